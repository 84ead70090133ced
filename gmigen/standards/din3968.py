"""Tolerances of DIN 3968 for single-start hobs: items 14 (f_lead), 16 (f_e) and 17 (F_e)."""

DIN_3968 = "DIN 3968"
CLASSES = ("AA", "A", "B", "C")
RANGE = "single-start hobs of module 0.63 to 25 mm"

_MODULES_UP_TO = (1, 1.6, 2.5, 4, 6.3, 10, 16, 25)
_EDGE_TO_EDGE = {
    "AA": (4, 4, 4, 5, 6, 8, 10, 12),
    "A": (6, 7, 8, 9, 10, 12, 16, 20),
    "B": (12, 14, 16, 18, 20, 25, 32, 40),
    "C": (25, 28, 32, 36, 40, 50, 63, 80),
}
_TOTAL = {
    "AA": (8, 8, 8, 10, 12, 16, 20, 25),
    "A": _EDGE_TO_EDGE["B"],
    "B": _EDGE_TO_EDGE["C"],
    "C": (50, 56, 63, 71, 80, 100, 125, 160),
}


def tolerances(grade: str, *, module: float, starts: int) -> dict[str, float] | None:
    if starts != 1 or not 0.63 <= module <= 25:
        return None
    column = next(index for index, top in enumerate(_MODULES_UP_TO) if module <= top)
    step = float(_EDGE_TO_EDGE[grade][column])
    return {"f_lead": step, "F_e": float(_TOTAL[grade][column])} | ({} if grade == "C" else {"f_e": step})


def is_inferred(grade: str, module: float) -> bool:
    """Whether F_e is the one value that no source confirms; it is taken as twice f_e."""
    return grade == "AA" and 1.6 < module <= 2.5
