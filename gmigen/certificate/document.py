"""The certificate's PDF: the content in tables, with charts and the DCC embedded."""

from collections.abc import Iterable, Sequence
from typing import Any

from matplotlib.figure import Figure

from gmigen.certificate.content import Content, Fact, Row, TheoreticalCurve
from gmigen.certificate.folder import XML
from gmigen.certificate.influences import SOURCES
from gmigen.certificate.values import Key, key_of
from gmigen.evaluation.findings import Findings
from gmigen.report.charts import ABSCISSAS, BLUE, TEXT_WIDTH_MM, chart_svg
from gmigen.report.curve_charts import band_figure, curve_figures
from gmigen.report.curve_layout import panel, signed
from gmigen.report.notation import Cell, full_name, plain, prose, symbol, words_for
from gmigen.report.pdf import compile_pdf
from gmigen.version import VERSION

_UNITS = {
    "um": "µm",
    "deg": "°",
    "celsius": "°C",
    "kelvin": "K",
    "ppm": "µm/m",
    "ppm_per_k": "µm/(m·K)",
    "urad": "µrad",
    "arcsec": "″",
}
_HEADLINES = (
    *("wedge_angle", "flatness", "kickout_micrometer", "kickout_mean", "kickout", "pointed_radius", "centre_distance"),
    *("pitch_diameter", "F_e", "f_e", "F_alpha", "F_beta", "F_p", "f_p", "ball_diameter", "diameter", "roundness"),
    *("f_f_beta", "f_f_alpha", "tip_runout"),
)
_SHORT, _LONGEST = 16, 36
"""Rows in a table that is not split, and in each part of one that is."""


def _unit(unit: str | None) -> str:
    return _UNITS.get(unit or "", unit or "")


def _with_unit(number: str, unit: str | None) -> str:
    shown = _unit(unit)
    return (signed(number) + "\u00a0" * (shown not in ("", "°", "″")) + shown) if unit is not None else number


def _facts(facts: Iterable[Fact]) -> list[tuple[str, str]]:
    return [(fact.label, _with_unit(fact.value, fact.unit)) for fact in facts]


def _stem(row: Row) -> str:
    """A mean over the teeth stands in the table of the values that it is the mean of."""
    return row.of.name.removesuffix("_mean") if row.of.where else row.of.name


def _title(row: Row, of_mean: bool = False) -> Cell:
    stem = _stem(row)
    if symbol(stem) == plain(words_for(stem)):
        return plain(row.title)
    return full_name(stem) + plain(", mean" * (of_mean and stem != row.of.name))


def _limit(row: Row) -> str:
    if row.upper is None or row.lower is None:
        return f"≤ {row.upper}" if row.upper else ""
    return f"±{row.upper}" if row.lower == f"-{row.upper}" else f"{signed(row.lower)} to {signed(row.upper)}"


def _line(row: Row) -> dict[str, Any]:
    return {
        "title": _title(row, of_mean=True).runs,
        "place": row.place if _stem(row) == row.of.name else f"mean, {row.place}",
        "value": signed(row.value),
        "uncertainty": row.uncertainty,
        "unit": _unit(row.of.unit),
        "factor": row.factor,
        "mc": row.monte_carlo,
        "limit": _limit(row),
        "decision": row.of.decision,
        "budget": row.budget and vars(row.budget),
    }


def _tables(rows: Sequence[Row]) -> dict[str, Any]:
    """Values that have no others of their name share one table. Each series has its own, and those stand abreast."""
    groups: dict[str, list[Row]] = {}
    for row in rows:
        groups.setdefault(_stem(row), []).append(row)
    series = [group for group in groups.values() if len(group) > 1 and len(rows) > _SHORT]
    abreast = 2 if len(series) % 2 == 0 or any(row.of.decision or row.of.trace for g in series for row in g) else 3
    parts = []
    for group in series:
        size = len(group) if len(group) <= _SHORT else min(-(-len(group) // abreast), _LONGEST)
        head = _line(group[0]) | {"title": _title(group[0]).runs}
        parts += [head | {"lines": [*map(_line, group[at : at + size])]} for at in range(0, len(group), size)]
    apart = {id(row) for group in series for row in group}
    return {"single": [_line(row) for row in rows if id(row) not in apart], "series": parts, "abreast": abreast}


def _headlines(rows: Sequence[Row]) -> list[dict[str, Any]]:
    """The leading values; of a series, the largest. A mean kickout stands for those of the spaces."""
    tiles, keys = [], {key_of(row.of) for row in rows}
    for name in (name for name in _HEADLINES if name != "kickout" or Key(name) in keys):
        if found := [row for row in rows if row.of.name == name]:
            row = max(found, key=lambda row: row.of.value)
            remark = f"U = {_with_unit(row.uncertainty, row.of.unit)}" + f", {row.place}" * bool(row.place)
            title = _title(row) + plain(", largest" * (len(found) > 1))
            tiles.append({"title": title.runs, "value": _with_unit(row.value, row.of.unit), "remark": remark})
    return tiles[:3]


def _band_svg(curve: TheoreticalCurve) -> bytes:
    """The band by itself, since it is thinner than the curve's own line."""

    def draw(figure: Figure) -> None:
        axes = panel(figure, 15, 8.5, TEXT_WIDTH_MM - 17, 20)
        axes.fill_between(curve.position, -curve.uncertainty_um, curve.uncertainty_um, color=BLUE, alpha=0.25, lw=0)
        axes.set(xlabel=ABSCISSAS[curve.abscissa], ylabel="µm")
        axes.margins(x=0.015, y=0.15)

    return chart_svg(draw, height_mm=30, fit=False)


def _charts(content: Content, findings: Findings, files: dict[str, bytes]) -> dict[str, Any]:
    judged = any(row.of.decision for row in content.rows)
    charts, curve = [], None
    for number, figure in enumerate(curve_figures(findings.charts, findings.plan.figures, None if judged else {})):
        files[name := f"chart-{number}.svg"] = figure.svg
        title = figure.title.replace("instrument error", "its deviation")
        charts.append({"file": name, "title": title, "caption": figure.caption.replace("The error", "The deviation")})
    if given := content.curve:
        figure = band_figure("", given.abscissa, given.position, given.value_um, given.uncertainty_um)
        files |= {"curve.svg": figure.svg, "band.svg": _band_svg(given)}
        table = [[signed(number) for number in row] for row in given.table]
        along = ABSCISSAS[given.abscissa]
        curve = {"description": given.description, "along": along, "factor": given.factor, "table": table}
    return {"charts": charts, "curve": curve}


def write_pdf(content: Content, findings: Findings, dcc: bytes, digest: str, source: object) -> bytes:
    """`source` is named if the text has a character that no font has."""
    files, standing = {XML: dcc}, content.standing
    marks = ["DRAFT"] * (not standing.released) + ["SIMULATED"] * standing.simulated
    first = list(dict.fromkeys(row.of.name for row in content.rows))
    budgeted = sorted((row for row in content.rows if row.budget), key=lambda row: first.index(row.of.name))
    data = {
        **content.lab.model_dump(mode="json"),
        **_charts(content, findings, files),
        **_tables(content.rows),
        **{key: _facts(getattr(content, key)) for key in ("nominal", "conditions", "inputs")},
        **{key: [one._asdict() for one in getattr(content, key)] for key in ("notices", "statements")},
        "name": content.name,
        "kind": content.kind_title,
        "mark": " · ".join(marks) or None,
        "signed": standing.signed,
        "headlines": _headlines(content.rows),
        "method": [prose(sentence).runs for sentence in content.method],
        "origins": [origin.capitalize() for origin in SOURCES],
        "budgets": [_line(row) | {"place": row.place} for row in budgeted],
        "sources": [*content.sources.items(), (f"Content of {XML}", digest)],
        "version": VERSION,
        "dcc": XML,
    }
    return compile_pdf("certificate.typ", data, files, source=source, standard="a-3b")
