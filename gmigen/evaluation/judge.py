"""From the curves of one or more results files to an evaluation."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from gmigen.errors import InputError
from gmigen.evaluation import calibration, pitch
from gmigen.evaluation.diagnosis import diagnose
from gmigen.evaluation.findings import Findings, Rules
from gmigen.evaluation.flanks import evaluate_flanks
from gmigen.evaluation.grading import class_reached
from gmigen.evaluation.hobs import evaluate_hob
from gmigen.evaluation.matching import FREE, match
from gmigen.evaluation.outcome import Evaluation
from gmigen.evaluation.roll_charts import evaluate_roll_chart
from gmigen.plan import Plan
from gmigen.results.measured import Curve, Results

_EVALUATORS = (
    pitch.centre_on_teeth,
    evaluate_flanks,
    pitch.evaluate_pitch,
    evaluate_hob,
    calibration.evaluate_wedge,
    calibration.evaluate_balls,
    calibration.evaluate_disc,
    calibration.evaluate_pointed_gear,
)
_KNOWN = frozenset({"pointed-flank", "plane", "cylinder", "sphere"})
"""Roles that are judged together. A trace of a role that no evaluator charts gets its range, F."""


def judge_curves(
    plan: Plan, curves: Mapping[str, Curve], rules: Rules, source: str = "", whole_job: bool = False
) -> Findings:
    """The characteristics of one set of curves. It is quick enough to be the model of a Monte Carlo trial."""
    findings = Findings(plan, rules)
    match(findings, curves, source, whole_job)
    for evaluator in _EVALUATORS:
        evaluator(findings)
    charted = {chart.trace for chart in findings.charts}
    for residual in findings.residuals.values():
        if residual.trace.role in FREE:
            evaluate_roll_chart(findings, residual)
        elif residual.trace.name not in charted and residual.whole and residual.trace.role not in _KNOWN:
            findings.add("F", np.ptp(residual.value_um), residual.trace.name)
            findings.chart(residual)
    return findings


def mean_curves(results: Sequence[Results]) -> dict[str, Curve]:
    """A trace that several files hold is averaged, at the positions that all of them have."""
    runs, curves = defaultdict(list), {}
    for one in results:
        for name, curve in one.curves.items():
            runs[name].append((one.source, curve))
    for name, found in runs.items():
        first = found[0][1]
        kept, total = np.ones(len(first.position), bool), first.deviation_um.copy()
        for source, curve in found[1:]:
            if not len(curve.position) or not len(first.position):
                raise InputError(source, f"{name} has no points in one of the runs. Evaluate them one by one.")
            step = np.median(np.diff(curve.position)) if len(curve.position) > 1 else 0.0
            nearest = curve.position[np.searchsorted((curve.position[1:] + curve.position[:-1]) / 2, first.position)]
            kept &= np.abs(nearest - first.position) <= 0.51 * step
            total += np.interp(first.position, curve.position, curve.deviation_um)
        curves[name] = Curve(first.position[kept], total[kept] / len(found))
    return curves


def _by_orientation(plan: Plan, results: Sequence[Results], rules: Rules) -> Findings:
    balls = [len(trace.position) for trace in plan.traces if trace.role == "ball-pitch"]
    if not balls or len(results) != balls[0]:
        wanted = f"one file for each of the {balls[0]} orientations" if balls else "a multiball job"
        raise InputError("--orientations", f"the separation needs {wanted}. Give that, or leave the option out.")
    findings = Findings(plan, rules)
    pitch.separate_orientations(findings, [judge_curves(plan, one.curves, rules, one.source) for one in results])
    return findings


def _by_chart(plan: Plan, results: Sequence[Results], rules: Rules, speeds: Sequence[float]) -> Findings:
    """Roll charts start at unknown angles, so each is judged alone."""
    free = {trace.name for trace in plan.traces if trace.role in FREE}
    charts = [one for one in results if free & set(one.curves)]
    if speeds and len(speeds) != len(charts):
        raise InputError("--speed", f"there are {len(speeds)} speeds and {len(charts)} roll charts. Give one for each.")
    others = [replace(one, curves={k: v for k, v in one.curves.items() if k not in free}) for one in results]
    whole_job = any(one.job_id for one in others)
    findings = Findings(plan, rules)
    if not charts or any(one.curves for one in others):
        findings = judge_curves(plan, mean_curves(others), rules, results[0].source, whole_job)
    for number, one in enumerate(charts):
        alone = Findings(plan, rules)
        match(alone, {name: one.curves[name] for name in free & set(one.curves)}, one.source, False)
        where = f"{speeds[number]:g} rpm" if speeds else one.source if len(charts) > 1 else None
        for residual in alone.residuals.values():
            evaluate_roll_chart(findings, residual, where)
    return findings


def judge(
    plan: Plan, results: Sequence[Results], rules: Rules, *, speeds: Sequence[float] = (), orientations: bool = False
) -> Evaluation:
    rules = replace(rules, prefiltered=all(one.filtered for one in results))
    findings = _by_orientation(plan, results, rules) if orientations else _by_chart(plan, results, rules, speeds)
    if not orientations and any(sum(name in one.curves for one in results) > 1 for name in findings.residuals):
        findings.states("Traces that stand in several files are averaged point by point.")
    for one in results:
        findings.warnings += [f"{one.source}: {warning}" for warning in one.warnings]
        if not one.complete:
            findings.lacks(f"{one.source}: the run stopped before its end.")
    if not findings.characteristics:
        raise InputError(results[0].source, " ".join(["nothing here can be evaluated.", *findings.warnings[:5]]))
    causes = [cause for r in findings.of("instrument-helix", "instrument-profile") for cause in diagnose(findings, r)]
    standard, grade = class_reached(findings)
    return Evaluation(
        plan.name,
        plan.kind,
        plan.figures,
        tuple(findings.characteristics),
        tuple(findings.charts),
        tuple(findings.method),
        tuple(findings.warnings),
        findings.complete,
        grade,
        standard,
        any(one.simulated for one in results),
        tuple(one.source for one in results),
        tuple(causes),
        absent_traces=tuple(findings.absent),
    )
