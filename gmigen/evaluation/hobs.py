"""A hob's line of action and lead, and the gear profile that it would cut."""

import math

import numpy as np

from gmigen.evaluation.findings import Findings, Residual, involute_of
from gmigen.evaluation.flanks import shape_of
from gmigen.evaluation.outcome import Chart

_NAMES = {"action": "e", "lead": "lead"}


def _add_cut_profile(findings: Findings, residual: Residual) -> None:
    """Plus material on the hob takes as much from the gear, and the hob's tip cuts the gear's root."""
    trace, figures = residual.trace, findings.plan.figures
    lean, on_reference = 1.0, 0.0
    if figures["gear"]:
        gear = involute_of(figures["gear"])
        lean = math.cos(gear.base_helix_angle)
        on_reference = gear.roll_at(gear.radius) + lean * gear.profile_shift * gear.module / math.sin(
            gear.pressure_angle
        )
    roll, values = (on_reference - lean * residual.position)[::-1], -residual.value_um[::-1] / lean
    name, span = trace.name.replace("action", "cut", 1), (float(roll[0]), float(roll[-1]))
    shape, length = shape_of(roll, values, span, False, False), lean * figures["action_length_mm"]
    for key, value in (("F_alpha", shape.total), ("f_f_alpha", shape.form), ("f_H_alpha", shape.gradient * length)):
        findings.add(key, value, name, whole=residual.whole)
    chart = Chart(
        name, "cut-profile", "roll_length_mm", roll, 0 * roll, values, trace.tooth, trace.flank, None, span, shape.line
    )
    findings.charts.append(chart)
    findings.states("The cut profile is what this hob's edges give on a perfect machine; its slope is over E.")


def evaluate_hob(findings: Findings) -> None:
    for residual in findings.of(*_NAMES):
        trace, suffix = residual.trace, _NAMES[residual.trace.role]
        if len(residual.position) < 3:
            continue
        # A step across a missing edge would be two steps.
        neighbours = np.diff(np.searchsorted(trace.position, residual.position)) == 1
        steps = np.abs(np.diff(residual.value_um))[neighbours]
        findings.add(f"f_{suffix}", steps.max(initial=0), trace.name, whole=residual.whole)
        findings.add(f"F_{suffix}", np.ptp(residual.value_um), trace.name, whole=residual.whole)
        findings.chart(residual)
        findings.states(f"Edges are probed {findings.plan.figures['setback_mm']:g} mm back, less the nominal relief.")
        if trace.role == "action":
            _add_cut_profile(findings, residual)
