"""Measured curves as titled SVG figures, each role in the layout that inspectors know."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeVar

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from gmigen.evaluation.outcome import Chart
from gmigen.geometry.vectors import floats
from gmigen.report import curve_panels as panels
from gmigen.report.charts import ABSCISSAS, BLUE, MUTED, TEXT_WIDTH_MM, chart_svg
from gmigen.report.curve_form import round_figures, rows_figure
from gmigen.report.curve_layout import DASHED, Columns, CurveFigure, by_flank, panel, same_scale, thinned
from gmigen.report.curve_panels import Row, panels_svg
from gmigen.report.curve_upright import upright_figures

__all__ = ["CurveFigure", "band_figure", "curve_figures"]

K = TypeVar("K", bound=Hashable)
Limits = Mapping[str, float]

_ORDER = ("profile", "helix", "pitch", "ball-pitch", "runout", "action", "lead", "cut-profile")
_UPRIGHT = {
    "profile": ("Profile", "F_alpha"),
    "helix": ("Helix", "F_beta"),
    "cut-profile": ("Profile that the hob cuts", "F_alpha"),
}
_INSTRUMENT = {
    "instrument-helix": ("Helix curve and instrument error", "F_beta"),
    "instrument-profile": ("Profile curve and instrument error", "F_alpha"),
}
_EDGES = {"action": ("Line of action", "e"), "lead": ("Lead", "lead")}
_ROUND = {"sphere": ("Form of the balls", "sphere"), "disc": ("Roundness", "circle")}


def _grouped(charts: Iterable[Chart], key: Callable[[Chart], K]) -> dict[K, list[Chart]]:
    groups: dict[K, list[Chart]] = {}
    for chart in charts:
        groups.setdefault(key(chart), []).append(chart)
    return groups


def _figure(
    title: str, charts: Sequence[Chart], rows: list[Row], caption: str, along: str | None = None
) -> CurveFigure:
    columns = by_flank(charts) if len(charts) > 1 else Columns(tuple(charts))
    title += f": {charts[0].where}" if charts[0].where else ""
    caption += " The band is the tolerance." if any(row.limit for row in rows) else ""
    return CurveFigure(title, panels_svg(columns, rows, along), caption.strip(), columns)


def _pitch(charts: Sequence[Chart], limits: Limits) -> Iterator[CurveFigure]:
    rows = [
        Row("Single", panels.single_pitch, limits.get("f_p"), 22),
        Row("Cumulative", panels.cumulative_pitch, limits.get("F_p")),
    ]
    caption = "A long pitch is positive, and so is a flank that lies clockwise of its place."
    for group in _grouped(charts, lambda chart: chart.where).values():
        yield _figure("Pitch", group, rows, caption, "Ball" if group[0].role == "ball-pitch" else None)


def _edges(charts: Sequence[Chart], limits: Limits) -> Iterator[CurveFigure]:
    title, suffix = _EDGES[charts[0].role]
    rows = [
        Row("Each edge", panels.residual, limits.get(f"F_{suffix}")),
        Row("Edge to\nedge", panels.edge_steps, limits.get(f"f_{suffix}"), 16),
    ]
    caption = "Plus material is up." + " The hob's tip is to the right." * (suffix == "e")
    starts = _grouped(charts, lambda chart: chart.tooth)
    for start, group in starts.items():
        yield _figure(title + f", start {start}" * (len(starts) > 1), group, rows, caption)


def _alone(chart: Chart, figures: Mapping[str, Any], limits: Limits) -> Iterator[CurveFigure]:
    title, caption, along = chart.trace, "", None
    rows = [Row("Curve", panels.against_nominal, None, 38)] if chart.nominal_um.any() else []
    match chart.role:
        case role if role in _INSTRUMENT:
            title, total = _INSTRUMENT[role]
            rows.append(Row("Error", panels.residual, limits.get(total), 32))
            caption = "The error is measured less nominal, with its mean line. Shaded ends are not evaluated."
        case "runout":
            title, along = "Runout", "Space, after the tooth of this number"
            rows, caption = [Row("Radial", panels.bars_in_range, limits.get("F_r"))], "Outward is positive."
        case "kickout":
            title, along = "Kickout", "Space, after the tooth of this number"
            rows = [Row("Deviation", panels.bars_about_zero, limits.get("kickout"))]
            caption = f"Each space's kickout less the nominal {chart.nominal_um[0]:.2f} µm."
        case "tip-radius":
            title, rows, caption = "Tip radius", [Row("Deviation", panels.bars_about_zero)], "Outward is positive."
        case "carriage":
            title, caption = "Roll chart against the true curve", "The true curve is turned to line up with the chart."
            rows.append(Row("Difference", panels.residual))
        case "roll":
            title, rows = "Roll chart", [Row("Deviation", panels.residual, limits.get("F_i"), 40)]
        case _:
            rows.append(Row("Deviation", panels.residual, None, 32))
    yield _figure(title, [chart], rows, caption, along)
    teeth = figures.get("teeth") or 1
    if chart.role == "carriage" and np.ptp(chart.position) > 16 * 360 / teeth:
        svg = panels_svg(Columns((panels.first_pitches(chart, teeth),)), [Row("Curve", panels.against_nominal)])
        yield CurveFigure("The first four pitches" + f": {chart.where}" * bool(chart.where), svg, "")


def _of_role(role: str, charts: list[Chart], figures: Mapping[str, Any], limits: Limits) -> Iterator[CurveFigure]:
    if role in _UPRIGHT:
        title, total = _UPRIGHT[role]
        yield from upright_figures(title, charts, limits.get(total), internal=bool(figures.get("internal")))
    elif role in ("pitch", "ball-pitch"):
        yield from _pitch(charts, limits)
    elif role in _EDGES:
        yield from _edges(charts, limits)
    elif role in _ROUND:
        parts = _grouped(charts, lambda chart: f"Ball {chart.tooth}" if role == "sphere" else "Rim")
        yield from round_figures(_ROUND[role][0], parts, _ROUND[role][1])
    elif role in ("plane", "cylinder"):
        limit, caption = limits.get("flatness") if role == "plane" else None, f"From the least-squares {role}."
        yield rows_figure(f"Form of the {role}", charts, limit, f"{caption} Plus material is up.")
    else:
        for chart in charts:
            yield from _alone(chart, figures, limits)


def curve_figures(
    charts: Sequence[Chart], figures: Mapping[str, Any], limits: Limits | None = None
) -> list[CurveFigure]:
    """Every chart, on as many figures as that takes. `limits` are in µm by characteristic; `{}` draws no bands.

    By default the limits are those in `figures`.
    """
    limits = figures.get("tolerances_um") or {} if limits is None else limits
    roles = _grouped((chart for chart in charts if len(chart.position)), lambda chart: chart.role)
    ordered = sorted(roles, key=lambda role: _ORDER.index(role) if role in _ORDER else len(_ORDER))
    return [figure for role in ordered for figure in _of_role(role, roles[role], figures, limits)]


def band_figure(
    title: str,
    abscissa: str,
    position: ArrayLike,
    value_um: ArrayLike,
    uncertainty_um: ArrayLike,
    *,
    nominal_um: ArrayLike | None = None,
    caption: str = "The band is the expanded uncertainty.",
) -> CurveFigure:
    """A curve within plus and minus `uncertainty_um`, which is one value or one for each point."""
    along, values = floats(position), floats(value_um)
    x, y = thinned(along, values)
    half = np.interp(x, along, np.broadcast_to(floats(uncertainty_um), values.shape))

    def draw(figure: Figure) -> None:
        axes = panel(figure, 15, 8.5, TEXT_WIDTH_MM - 17, 41.5)
        axes.fill_between(x, y - half, y + half, color=BLUE, alpha=0.18, linewidth=0, label="uncertainty")
        axes.plot(x, y, marker="o" if len(x) <= 80 else "", ms=2, label="value")
        if nominal_um is not None:
            axes.plot(*thinned(along, floats(nominal_um)), color=MUTED, lw=0.7, linestyle=DASHED, label="nominal")
        axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=3, borderpad=0, borderaxespad=0.3)
        axes.set(xlabel=ABSCISSAS.get(abscissa, abscissa), ylabel="µm")
        axes.margins(x=0.015)
        same_scale([axes])

    return CurveFigure(title, chart_svg(draw, fit=False), caption)
