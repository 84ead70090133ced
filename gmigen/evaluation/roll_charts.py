"""Charts from roll testers: total and tooth-to-tooth values, and a tester's response to a known kickout."""

import math
from dataclasses import replace

import numpy as np

from gmigen.evaluation.findings import Findings, Residual
from gmigen.geometry.vectors import Array, floats

_PHASES = 400
_SAME_SHAPE = 0.01
"""A chart this close to a scaled true curve (rms, as a share of its height) has kept its cusps."""


def largest_range(position: Array, values: Array, window: float) -> float:
    """The largest range of `values` within any stretch of `position` that is `window` long."""
    first = np.arange(len(values))
    count = np.searchsorted(position, position + window * (1 + 1e-9), "right") - first
    high, low, width, largest = values, values, 1, 0.0
    while width <= count.max():  # Here `high` and `low` are the extremes of `width` values from each on.
        starts = first[(count >= width) & (count < 2 * width)]
        ends = starts + count[starts] - width
        ranges = np.maximum(high[starts], high[ends]) - np.minimum(low[starts], low[ends])
        largest = max(largest, float(ranges.max(initial=0)))
        high, low, width = np.maximum(high[:-width], high[width:]), np.minimum(low[:-width], low[width:]), 2 * width
    return largest


def _folded(angle: Array, values: Array, period: float) -> Array:
    """The mean of all whole periods. Where there are several, a running mean first takes off the runout."""
    start, end = angle[0], angle[-1]
    if end - start > 2.5 * period:
        area = np.append(0, np.cumsum(np.diff(angle) * (values[1:] + values[:-1]) / 2))
        values = (
            values - (np.interp(angle + period / 2, angle, area) - np.interp(angle - period / 2, angle, area)) / period
        )
        start, end = start + period / 2, end - period / 2
    count = max(1, math.floor((end - start) / period + 1e-6))
    phases = start + period * (np.arange(count)[:, None] + np.arange(_PHASES) / _PHASES)
    mean = np.interp(phases, angle, values).mean(axis=0)
    return floats(mean - mean.mean())


def _add_response(findings: Findings, residual: Residual, period: float, where: str | None) -> Residual:
    trace, angle, kickout = residual.trace, residual.position, findings.plan.figures["kickout_um"]
    radius = 1000 * findings.plan.figures.get("pointed_radius_mm", 0) or kickout / 2

    def true_curve(shift: float) -> Array:
        return floats(radius * (1 - np.cos(np.radians((angle - shift + period / 2) % period - period / 2))))

    charted, shift = _folded(angle, residual.value_um, period), 0.0
    for _ in range(6):  # The true curve is sampled as the chart is, and moved until their first harmonics agree.
        true = _folded(angle, true_curve(shift), period)
        shift += period * float(np.angle(np.fft.rfft(true)[1] * np.conj(np.fft.rfft(charted)[1]))) / (2 * math.pi)
    scale = float(charted @ true / (true @ true))
    # A cusp that falls between two samples is no fault of the tester's response.
    response = (
        scale if np.std(charted - scale * true) < _SAME_SHAPE * np.ptp(charted) else float(np.ptp(charted)) / kickout
    )
    findings.add("response", response, trace.name, unit="ratio", where=where)
    findings.add("charted_kickout", response * kickout, trace.name, where=where)
    findings.states("The response is the mean charted kickout, less runout, over the true one.")
    nominal = true_curve(shift)
    return replace(
        residual, nominal_um=nominal, value_um=residual.value_um - nominal - np.mean(residual.value_um - nominal)
    )


def evaluate_roll_chart(findings: Findings, residual: Residual, where: str | None = None) -> None:
    trace, angle, teeth = residual.trace, residual.position, findings.plan.figures.get("teeth")
    period = 360 / (teeth or 1)
    step = float(np.median(np.diff(angle))) if len(angle) > 1 else math.inf
    if step > period / 8 or np.ptp(angle) + 1.5 * step < period * (3 if teeth and trace.role == "carriage" else 1):
        findings.lacks(f"{trace.name} is too short or too coarse. It needs 8 points a pitch, with position in degrees.")
        return
    if np.ptp(angle) > 360 * 100:
        findings.lacks(f"{trace.name} covers more than 100 turns. Its position must be in degrees.")
        return
    if np.diff(angle).max() > max(5 * step, period / 8):
        findings.lacks(f"{trace.name} is missing points after {angle[np.diff(angle).argmax()]:g}°.")
        return
    if np.ptp(angle) + 1.5 * step < 360:
        findings.warnings.append(f"{trace.name} covers {np.ptp(angle):.0f}°, so F_i is not that of a whole turn.")
    findings.add("F_i", np.ptp(residual.value_um), trace.name, where=where)
    if teeth:
        findings.add("f_i", largest_range(angle, residual.value_um, period), trace.name, where=where)
    else:
        findings.warnings += ["Give --teeth for the tooth-to-tooth value."] * (trace.role == "roll")
    findings.states("F_i is the range of the roll chart, and f_i the largest range within one pitch.")
    findings.chart(
        _add_response(findings, residual, period, where) if trace.role == "carriage" else residual, where=where
    )
