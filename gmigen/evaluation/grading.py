"""The finest class of the standard that every characteristic meets."""

import math

from gmigen.evaluation.findings import Findings
from gmigen.standards import din3968, iso1328


def _tables(findings: Findings) -> tuple[str, dict[int | str, dict[str, float] | None]]:
    figures = findings.plan.figures
    if "starts" in figures:
        size = {"module": figures["normal_module_mm"], "starts": figures["starts"]}
        return din3968.DIN_3968, {grade: din3968.tolerances(grade, **size) for grade in din3968.CLASSES}
    gear, standard = figures.get("gear") or figures, findings.standard
    if "normal_module_mm" not in gear or standard not in iso1328.CLASSES:
        return standard, {}
    size = {
        "teeth": gear["teeth"],
        "module": gear["normal_module_mm"],
        "helix_angle": math.radians(gear["helix_angle_deg"]),
        "face_width": gear["face_width_mm"],
    }
    return standard, {grade: iso1328.tolerances(standard, grade, **size) for grade in iso1328.CLASSES[standard]}


def class_reached(findings: Findings) -> tuple[str | None, int | str | None]:
    """The standard, if it has anything to say, and the class; None if the results are incomplete or meet none."""
    standard, tables = _tables(findings)
    names = {name for table in tables.values() for name in table or ()}
    judged = [c for c in findings.characteristics if c.name in names]
    if not judged or not findings.complete:
        return standard if judged else None, None
    for grade, table in tables.items():
        if table and all(abs(c.value) <= table.get(c.name, math.inf) for c in judged):
            return standard, grade
    findings.warnings.append(f"The results meet no class of {standard}.")
    return standard, None
