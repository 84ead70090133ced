"""Profiles and helices: total, form, slope and crowning; their means, and twist."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from gmigen.errors import InputError
from gmigen.evaluation.findings import Findings, Residual
from gmigen.evaluation.gaussian import gaussian_filter
from gmigen.geometry.vectors import Array, floats
from gmigen.standards import iso1328

ROLES = {"profile": "alpha", "instrument-profile": "alpha", "helix": "beta", "instrument-helix": "beta"}
FLANK_NAMES = {"L": "left", "R": "right"}


class Shape(NamedTuple):
    """`gradient` and `bow` are the least-squares line's slope and the parabola's square term."""

    total: float
    form: float
    gradient: float
    bow: float
    line: Array


def shape_of(position: Array, values: Array, span: tuple[float, float], plus_material: bool, to_ends: bool) -> Shape:
    """With `to_ends`, the curve is read between its points where an end of `span` falls there."""
    inside = (position >= span[0] - 1e-6) & (position <= span[1] + 1e-6)
    centred = position - position[inside].mean()
    gradient, level = np.polyfit(centred[inside], values[inside], 1)
    line = level + gradient * centred

    def spread(curve: Array) -> float:
        within = np.append(curve[inside], np.interp(span if to_ends else [], position, curve))
        return float(max(within.max(), curve.max() if plus_material else -np.inf) - within.min())

    bow = np.polyfit(centred[inside], values[inside], 2)[0]
    return Shape(spread(values), spread(values - line), float(gradient), float(bow), floats(line))


def _filtered(findings: Findings, residual: Residual, what: str) -> Array:
    trace, rules, figures = residual.trace, findings.rules, findings.plan.figures
    low, high = trace.evaluated or (residual.position[0], residual.position[-1])
    cutoff, unit = rules.cutoff, "°" if trace.abscissa == "angle_deg" else " mm"
    if cutoff is None and rules.prefiltered:
        findings.states(f"The instrument has filtered the {what} curves, and no filter is added.")
        return residual.value_um
    if cutoff is None:
        profiles = [t.evaluated for t in findings.plan.traces if t.role == "profile" and t.evaluated]
        cutoff = max(0.25, (profiles[0][1] - profiles[0][0] if profiles else 0) / 30)
        cutoff = max(cutoff, figures["face_width_mm"] / 30) if what == "helix" else cutoff
        cutoff = (high - low) / 30 if unit == "°" else cutoff
    elif unit == "°":
        cutoff = float(np.degrees(2 * cutoff / figures["base_diameter_mm"]))
    if rules.cutoff and cutoff > (high - low) / 3:
        found = f"{rules.cutoff:g} mm would smooth away the {what}'s form"
        raise InputError("--filter", f"{found}. The cut-off is in millimetres, and usually a thirtieth of the range.")
    if not cutoff:
        findings.states(f"The {what} curves are not filtered.")
    elif np.median(np.diff(residual.position)) > cutoff / 2 or np.ptp(residual.position) > 1e4 * cutoff:
        findings.states(f"The {what} has fewer points than a {cutoff:.3g}{unit} filter needs, and is not filtered.")
    else:
        findings.states(f"The {what} has a 50 % Gaussian filter with a cut-off of {cutoff:.3g}{unit}.")
        return gaussian_filter(residual.position, residual.value_um, cutoff)
    return residual.value_um


def _one(findings: Findings, residual: Residual) -> dict[str, float]:
    trace, rules, figures = residual.trace, findings.rules, findings.plan.figures
    letter = ROLES[trace.role]
    what, values = ("profile" if letter == "alpha" else "helix"), residual.value_um
    span = trace.evaluated or (float(trace.position[0]), float(trace.position[-1]))
    extended = (rules.slope_length or ("range" if findings.standard == iso1328.ISO_1995 else "extended")) == "extended"
    length = float(np.ptp(trace.extent if extended and trace.extent else span))
    reach = "from the control diameter to the tip" if letter == "alpha" else "over the face width"
    reach = reach if abs(length - np.ptp(span)) > 1e-3 else "over the evaluation range"
    findings.states(f"The {what}'s slope and crowning are given {reach}, as deviations from the design.")
    plus_material = figures.get("plus_material", True) if rules.plus_material is None else rules.plus_material
    findings.states(f"Plus material outside the evaluation range {'counts' if plus_material else 'is left out'}.")
    if trace.role.startswith("instrument") and np.ptp(residual.nominal_um) > 10:
        share = np.polyfit(residual.nominal_um, residual.nominal_um + values, 1)[0]
        if share < 0.2:
            why = "its sign reversed" if share < -0.5 else "other units than µm, or the nominal curve taken off"
            findings.warnings.append(f"{trace.name} is unlike its nominal curve. Has it {why}?")
    values = _filtered(findings, residual, what)
    shape = shape_of(residual.position, values, span, plus_material, not rules.prefiltered)
    # Positive with more material towards the tip; or with a larger helix angle, or right-handed on a spur gear.
    sign = findings.side if letter == "alpha" else findings.facing(trace) * (-1 if figures["hand"] == "left" else 1)
    found = {
        f"F_{letter}": shape.total,
        f"f_f_{letter}": shape.form,
        f"f_H_{letter}": sign * shape.gradient * length,
        f"C_{letter}": -shape.bow * length**2 / 4,
    }
    for name, value in found.items():
        findings.add(name, value, trace.name, whole=residual.whole)
    findings.chart(residual, values, mean_line_um=shape.line)
    return found


def _summarise(findings: Findings, letter: str, flank: str, rows: list[tuple[Residual, dict[str, float]]]) -> None:
    """A level is a profile's height or a helix's diameter. Levels are counted on each tooth, in the plan's order."""
    teeth: dict[int | None, list[tuple[float, dict[str, float]]]] = defaultdict(list)
    levels: dict[str, list[dict[str, float]]] = defaultdict(list)
    for residual, found in rows:
        teeth[residual.trace.tooth].append((residual.trace.level or 0.0, found))
        levels[residual.trace.name.partition(f"-{flank}")[2].lstrip("-") or "1"].append(found)
    name, whole = FLANK_NAMES[flank], all(residual.whole for residual, _ in rows)
    groups = {name: [found for _, found in rows]}
    groups |= {f"{name}, level {level}": group for level, group in levels.items() if len(levels) > 1}
    for where, group in groups.items():
        for key in group[0] if len(group) > 1 else ():
            findings.add(f"{key}_mean", float(np.mean([found[key] for found in group])), where=where, whole=whole)
    for tooth, stack in teeth.items():
        if len(stack) > 1:
            stack.sort(key=lambda level: level[0] * (1 if letter == "alpha" else findings.side))
            twist = stack[-1][1][f"f_H_{letter}"] - stack[0][1][f"f_H_{letter}"]
            findings.add(f"S_{letter}", twist, where=f"tooth {tooth}, {name}", whole=whole)
            findings.states("Twist is the slope at the top or tip level less that at the bottom or root level.")


def evaluate_flanks(findings: Findings) -> None:
    grouped = defaultdict(list)
    for residual in findings.of(*ROLES):
        grouped[ROLES[residual.trace.role], residual.trace.flank or "L"].append((residual, _one(findings, residual)))
    for (letter, flank), rows in grouped.items():
        _summarise(findings, letter, flank, rows)
