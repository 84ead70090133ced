"""Measured curves against the plan's: the nominal is taken off, and what is missing is reported."""

from collections.abc import Mapping

import numpy as np

from gmigen.errors import InputError
from gmigen.evaluation.findings import Findings, Residual
from gmigen.geometry.vectors import Array, Indices, Mask, floats
from gmigen.plan import Trace
from gmigen.results.measured import Curve

CONTINUOUS = frozenset({"profile", "helix", "instrument-helix", "instrument-profile", "pointed-flank"})
"""These may be sampled anywhere. Any other trace exists only at its planned points."""
FREE = frozenset({"carriage", "roll"})
"""These are charted from an unknown starting angle, so no nominal is taken off."""


def _nearest(planned: Array, measured: Array) -> tuple[Indices, Array]:
    """The planned point nearest to each measured one, and how far off it is in planned steps."""
    order = np.argsort(planned, kind="stable")
    ranked = planned[order]
    index = np.searchsorted((ranked[1:] + ranked[:-1]) / 2, measured)
    step = float(np.median(np.diff(ranked))) if len(ranked) > 1 else 1.0
    return order[index], np.abs(measured - ranked[index]) / step


def nominal_at(trace: Trace, position: Array) -> Array:
    from scipy.interpolate import Akima1DInterpolator  # Slow to import, and most results need none.

    return floats(Akima1DInterpolator(trace.position, trace.nominal_um)(position, extrapolate=True))


def _gap_in(trace: Trace, position: Array, widest: float) -> str | None:
    """Where the evaluation range has no points over more than `widest` times their usual spacing."""
    low, high = trace.evaluated or (trace.position.min(), trace.position.max())
    low, high = max(low, trace.position.min()), min(high, trace.position.max())
    step = float(np.median(np.diff(position)))
    # An end counts as covered up to one step short.
    edges = np.concatenate([[low - (widest - 1.01) * step], position, [high + (widest - 1.01) * step]])
    gaps = np.flatnonzero((np.diff(edges) > widest * step) & (edges[1:] > low) & (edges[:-1] < high))
    return f"from {max(edges[gaps[0]], low):.3f} to {min(edges[gaps[0] + 1], high):.3f}" if gaps.size else None


def _continuous(findings: Findings, trace: Trace, curve: Curve, exact: bool) -> Residual | None:
    position, values = curve.position, curve.deviation_um
    index, off = _nearest(trace.position, position)
    planned, nominal = bool((off < 2e-3).all()), trace.nominal_um[index]
    if not planned and trace.nominal_um.any():
        known: Mask = ((position >= trace.position[0]) & (position <= trace.position[-1])) | (off < 0.5)
        position, values = position[known], values[known]
        nominal = nominal_at(trace, position)
    low, high = trace.evaluated or (trace.position[0], trace.position[-1])
    if ((position >= low - 1e-6) & (position <= high + 1e-6)).sum() < 3:
        findings.lacks(f"{trace.name} has fewer than 3 points with {trace.abscissa} from {low:.3f} to {high:.3f}.")
        return None
    missing = len(trace.position) - len(position) if planned and exact else 0
    gap = _gap_in(trace, position, 1.5 if planned else 3.0)
    if missing or gap:
        count = f"{missing} of its {len(trace.position)} points" if missing else "points"
        findings.lacks(f"{trace.name} is missing {count}" + (f", {gap}." if gap else "."))
    return Residual(trace, position, nominal, values - nominal, not (missing or gap))


def _discrete(findings: Findings, trace: Trace, curve: Curve, source: str) -> Residual:
    index, off = _nearest(trace.position, curve.position)
    if (off > 0.25).any() or len(set(index.tolist())) < len(index):
        stray = curve.position[np.argmax(off)]
        remedy = f"Use the positions in the job's nominal/{trace.name}.csv, or the job that was run."
        raise InputError(source, f"{trace.name} has no point at {trace.abscissa} {stray:g}. {remedy}")
    order = np.argsort(index)
    index, missing = index[order], np.delete(trace.position, index)
    if missing.size:
        listed = ", ".join(f"{position:g}" for position in missing[:6]) + (" and more" if missing.size > 6 else "")
        findings.lacks(
            f"{trace.name} is missing {missing.size} of its {len(trace.position)} points: {trace.abscissa} {listed}."
        )
    nominal = trace.nominal_um[index]
    return Residual(trace, trace.position[index], nominal, curve.deviation_um[order] - nominal, not missing.size)


def match(findings: Findings, curves: Mapping[str, Curve], source: str, whole_job: bool) -> None:
    """With `whole_job` the results come from running the job, so every probed point must be there."""
    absent = []
    for trace in findings.plan.traces:
        curve, residual = curves.get(trace.name), None
        if curve is None or not len(curve.position):
            absent += [trace.name] * bool(trace.probing)
        elif trace.role in FREE:
            residual = Residual(trace, curve.position, 0 * curve.position, curve.deviation_um, True)
        elif trace.role in CONTINUOUS:
            residual = _continuous(findings, trace, curve, whole_job)
        else:
            residual = _discrete(findings, trace, curve, source)
        if residual:
            findings.residuals[trace.name] = residual
    if absent and (whole_job or not any(findings.of(*FREE))):
        findings.absent += absent
        listed = ", ".join(absent[:6]) + (f" and {len(absent) - 6} more" if len(absent) > 6 else "")
        (findings.lacks if whole_job else findings.warnings.append)(f"There are no results for {listed}.")
