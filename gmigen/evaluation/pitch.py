"""Pitch, runout by a computed ball, and the size of the teeth."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gmigen.evaluation.findings import Findings, Residual
from gmigen.evaluation.outcome import Chart
from gmigen.geometry import sizes
from gmigen.geometry.vectors import Array, dot, floats, vectors
from gmigen.standards.iso1328 import sector_pitches

ROLES = ("pitch", "ball-pitch")


def add_pitch(findings: Findings, residual: Residual, where: str | None = None) -> None:
    name = residual.trace.name
    index = -findings.facing(residual.trace) * residual.value_um  # Each flank's place, clockwise.
    single = index - np.roll(index, 1)
    found = {"f_p": np.abs(single).max(), "f_u": np.abs(single - np.roll(single, 1)).max(), "F_p": np.ptp(index)}
    if pitches := sector_pitches(len(index)):
        found["F_pk"] = np.abs(index - np.roll(index, pitches)).max()
        findings.states(f"F_pk is the largest deviation of a sector of {pitches} pitches.")
    for key, value in found.items():
        findings.add(key, value, name, where=where)
    findings.chart(replace(residual, nominal_um=0 * index), index - index[-1], where=where)


def _both_flanks(findings: Findings) -> list[Residual] | None:
    """The flanks that face clockwise, then the others, where the points that were touched are known."""
    found = [residual for residual in findings.of("pitch") if residual.whole and residual.trace.probing]
    return sorted(found, key=lambda residual: findings.facing(residual.trace)) if len(found) == 2 else None


def _ball_rise(findings: Findings, flanks: Sequence[Residual]) -> Array:
    """How far outward a ball that touches on the measuring circle lies, in the space after each tooth."""
    gear, radius = findings.gear, (flanks[0].trace.level or 0) / 2
    half_space = gear.pitch_angle / 2 - float(gear.half_angle(gear.roll_at(radius)))
    wedge_angle = math.acos(gear.base_radius / radius) + gear.side * half_space
    narrowing = (flanks[0].value_um + np.roll(flanks[1].value_um, -1)) * gear.base_radius / radius
    return floats(gear.side * narrowing / (2 * math.sin(wedge_angle)))


def _offset(findings: Findings, flanks: Sequence[Residual], rise: Array) -> Array:
    """The teeth's centre from the datum axis, in µm."""
    height = np.mean([flank.points()[:, 2] for flank in flanks], axis=0)
    angles = -(np.arange(len(rise)) + 0.5) * findings.gear.pitch_angle + findings.gear.twist * height
    x, y, _ = np.linalg.lstsq(vectors(np.cos(angles), np.sin(angles), 1), rise)[0]
    return vectors(x, y, 0)


def centre_on_teeth(findings: Findings) -> None:
    """Where the teeth are the datum, all of them fix the axis, and not only the few that were aligned on."""
    if findings.plan.figures.get("datum") != "teeth" or not (flanks := _both_flanks(findings)):
        return
    offset = _offset(findings, flanks, _ball_rise(findings, flanks))
    for name, residual in findings.residuals.items():
        if probing := residual.trace.probing:
            effect = np.interp(residual.position, residual.trace.position, probing.gain * dot(probing.normals, offset))
            findings.residuals[name] = replace(residual, value_um=residual.value_um - effect)
    findings.states("The teeth are the datum, so their eccentricity is taken out of every curve.")


def _add_sizes(findings: Findings, flanks: Sequence[Residual]) -> None:
    gear, figures = findings.gear, findings.plan.figures
    arc = float(np.mean(flanks[0].value_um + flanks[1].value_um))
    change = arc * 2 * gear.radius / (flanks[0].trace.level or 1) * math.cos(gear.helix_angle)
    actual, ball = replace(gear, thickness=gear.thickness + change / 1000), figures["ball_diameter_mm"]
    findings.add("thickness_deviation", change, about=figures.get("thickness_deviation_um"))
    found = [
        ("tooth_thickness", actual.thickness, None),
        (
            "span",
            sizes.span(actual, figures["span_teeth"]) if figures["span_feasible"] else None,
            f"{figures['span_teeth']} teeth",
        ),
        ("over_balls", sizes.over_balls(actual, ball), f"{ball:g} mm"),
        ("over_pins", sizes.over_balls(actual, ball, pins=True), f"{ball:g} mm"),
    ]
    for name, value, where in found:
        if value is not None:
            findings.add(name, value, unit="mm", where=where)
    findings.states("Sizes are computed from the mean thickness, and hold only if both flanks share one zero.")


def evaluate_pitch(findings: Findings) -> None:
    for residual in findings.of(*ROLES):
        if residual.whole:
            add_pitch(findings, residual)
    for residual in findings.of("runout"):
        findings.add("F_r", np.ptp(residual.value_um), whole=residual.whole)
        findings.chart(residual)
    if flanks := _both_flanks(findings):
        rise = _ball_rise(findings, flanks)
        findings.add("F_r", np.ptp(rise))
        findings.add("eccentricity", np.hypot(*_offset(findings, flanks, rise)[:2]))
        findings.charts.append(Chart("runout", "runout", "tooth", flanks[0].position, 0 * rise, rise - rise.mean()))
        findings.states("Runout is that of a computed ball, which touches both flanks on the measuring circle.")
        _add_sizes(findings, flanks)


def separate_orientations(findings: Findings, runs: Sequence[Findings]) -> None:
    """Run k has the artifact turned counter-clockwise by k balls, so each ball meets each place of the instrument."""
    for trace in (trace for trace in findings.plan.traces if trace.role == "ball-pitch"):
        found = [run.residuals[trace.name] for run in runs if trace.name in run.residuals]
        if len(found) < len(runs) or not all(residual.whole for residual in found):
            findings.lacks(f"{trace.name} is not whole in every orientation, so it is not separated.")
            continue
        values = floats([residual.value_um - residual.value_um.mean() for residual in found])
        by_ball = [np.roll(row, turn) for turn, row in enumerate(values)]
        add_pitch(findings, replace(found[0], value_um=np.mean(by_ball, axis=0)), "artifact")
        add_pitch(findings, replace(found[0], value_um=values.mean(axis=0)), "instrument")
    findings.states("The artifact's pitch errors are the mean by ball, and the instrument's the mean by place.")
