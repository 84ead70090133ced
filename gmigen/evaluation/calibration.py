"""The figures that a CMM calibrates: of a wedge, of balls, of a disc, and a pointed gear's kickout."""

import math
from collections import defaultdict

import numpy as np

from gmigen.evaluation.findings import Findings, Residual
from gmigen.evaluation.outcome import Chart
from gmigen.geometry.fitting import fit_circle, fit_cylinder, fit_plane, fit_sphere
from gmigen.geometry.vectors import UP, Array, bisect, floats, norm, radius_of


def _chart_form(findings: Findings, residuals: list[Residual], form: Array) -> None:
    ends = np.cumsum([len(residual.position) for residual in residuals])[:-1]
    for residual, values in zip(residuals, np.split(1000 * form, ends), strict=True):
        findings.chart(residual, values)


def _points(residuals: list[Residual]) -> Array:
    return np.vstack([residual.points() for residual in residuals])


def evaluate_wedge(findings: Findings) -> None:
    found = findings.all_of("plane", "cylinder")
    rows, rings = ([residual for residual in found if residual.trace.role == role] for role in ("plane", "cylinder"))
    if not (rows and rings and rows[0].trace.probing):
        return
    on_plane, on_cylinder = _points(rows), _points(rings)
    (point, normal) = fit_plane(on_plane, rows[0].trace.probing.normals[0])
    (centre, axis, radius) = fit_cylinder(on_cylinder, UP)
    flatness, roundness = (on_plane - point) @ normal, norm(np.cross(on_cylinder - centre, axis)) - radius
    findings.add("wedge_angle", math.degrees(math.asin(normal @ axis)), unit="deg")
    findings.add("flatness", 1000 * np.ptp(flatness))
    findings.add("origin_height", 1000 * (centre + axis * ((point - centre) @ normal) / (axis @ normal))[2])
    findings.add("diameter", 2 * radius, unit="mm")
    findings.add("cylindricity", 1000 * np.ptp(roundness))
    _chart_form(findings, rows + rings, np.append(flatness, roundness))
    findings.states("The angle is between the least-squares plane and the least-squares cylinder's axis.")


def evaluate_balls(findings: Findings) -> None:
    balls, centres = defaultdict(list), []
    for residual in findings.all_of("sphere"):
        balls[residual.trace.tooth].append(residual)
    for ball, rings in balls.items():
        points = _points(rings)
        centre, radius = fit_sphere(points)
        centres.append(centre)
        findings.add("ball_diameter", 2 * radius, unit="mm", where=f"ball {ball}")
        findings.add("ball_form", 1000 * np.ptp(norm(points - centre)), where=f"ball {ball}")
        _chart_form(findings, rings, norm(points - centre) - radius)
        findings.states("Each ball is a least-squares sphere.")
    if len(centres) == 2:
        findings.add("centre_distance", float(radius_of(centres[1] - centres[0])), unit="mm")
    elif centres:
        findings.add("pitch_diameter", 2 * fit_circle(floats(centres), UP)[1], unit="mm")


def evaluate_disc(findings: Findings) -> None:
    if rings := findings.all_of("disc"):
        points = _points(rings)
        centre, radius = fit_circle(points, UP)
        offset, form = 1000 * float(radius_of(centre)), radius_of(points - centre) - radius
        findings.add("eccentricity", offset)
        findings.add("kickout", 2 * offset, about=findings.plan.figures["kickout_um"])
        findings.add("diameter", 2 * radius, unit="mm")
        findings.add("roundness", 1000 * np.ptp(form))
        _chart_form(findings, rings, form)
        findings.states("The rim is a least-squares circle, and the kickout is twice its offset from the datum.")


def _at_tip(residual: Residual, tip_roll: float) -> float:
    """The least-squares line through a flank's deviations, carried on to the tip."""
    arms = residual.position - residual.position.mean()
    return float(
        residual.value_um.mean() + (arms @ residual.value_um) / (arms @ arms) * (tip_roll - residual.position.mean())
    )


def evaluate_pointed_gear(findings: Findings) -> None:
    if not (flanks := findings.all_of("pointed-flank")):
        return
    gear, figures = findings.gear, findings.plan.figures
    tip_roll = gear.roll_at(figures["pointed_radius_mm"])
    left, right = (
        floats([_at_tip(residual, tip_roll) for residual in flanks if residual.trace.flank == flank])
        / 1000
        / gear.base_radius
        for flank in "LR"
    )
    rolls = bisect(lambda roll: gear.half_angle(roll) + (left + right) / 2, 0 * left, 2 * tip_roll)
    radii, angles = np.hypot(gear.base_radius, rolls), (left - right) / 2 - np.arange(gear.teeth) * gear.pitch_angle
    tips = radii * np.exp(1j * angles)
    following = np.roll(tips, -1)
    flat = np.abs((tips.conj() * following).imag) / np.abs(following - tips)  # From the axis, on both tips.
    kickout, teeth = 1000 * ((radii + np.roll(radii, -1)) / 2 - flat), np.arange(1.0, gear.teeth + 1)
    findings.add("kickout_mean", kickout.mean())
    findings.add("pointed_radius", radii.mean(), unit="mm")
    findings.add("tip_runout", 1000 * np.ptp(radii))
    for space, value in enumerate(kickout, 1):
        findings.add("kickout", value, where=f"space {space}", about=figures["kickout_um"])
    nominal = np.full(gear.teeth, figures["kickout_um"])
    findings.charts.append(Chart("kickout", "kickout", "tooth", teeth, nominal, kickout - nominal))
    findings.charts.append(
        Chart("tip-radius", "tip-radius", "tooth", teeth, 0 * teeth, 1000 * (radii - figures["pointed_radius_mm"]))
    )
    findings.states(
        "Each tip is where its fitted flanks meet, so a worn tip is lower. The kickout of a space is the fall of a "
        "flat from the mean of the two tips to rest on both."
    )
