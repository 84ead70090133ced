"""Setting and instrument errors fitted to the residual of a wedge or a ball."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gmigen.evaluation.findings import Findings, Residual
from gmigen.evaluation.outcome import Cause
from gmigen.geometry.fitting import rigid_response
from gmigen.geometry.vectors import Array, dot, floats, polar

_ALIKE = 0.99
"""Two errors whose curves correlate this well can't be told apart."""
_VISIBLE_UM = 0.01
_TYPICAL = {"um": 20.0, "deg": 0.002, "ppm": 200.0}
"""An error is left out if at this size it would not be visible."""


class _Candidate(NamedTuple):
    name: str
    unit: str
    effect: Array
    """On the chart in µm, for each unit."""


def _candidates(findings: Findings, residual: Residual) -> list[_Candidate]:
    trace, probing = residual.trace, residual.trace.probing
    assert probing is not None and probing.tangency is not None
    rigid, per_degree = rigid_response(probing.points, probing.normals), 1000 * math.pi / 180
    centres = probing.points + findings.plan.figures["probe_diameter_mm"] / 2 * probing.normals
    x_axis, y_axis = polar(1, probing.tangency, 0), polar(1, probing.tangency + math.pi / 2, 0)
    own = []
    if trace.role == "instrument-helix":
        bow = -((2 * probing.points[:, 2] / findings.plan.figures["face_width_mm"]) ** 2)
        own = [
            ("wedge_angle", "deg", np.sign(probing.normals[0, 1]) * rigid["RX"] * per_degree),
            ("plane_bow", "um", bow),
        ]
    normal = [
        *own,
        ("eccentricity_x", "um", rigid["X"]),
        ("eccentricity_y", "um", rigid["Y"]),
        ("tilt_about_x", "deg", rigid["RX"] * per_degree),
        ("tilt_about_y", "deg", rigid["RY"] * per_degree),
        ("initial_angle", "deg", rigid["RZ"] * per_degree),
        ("origin_height", "um", rigid["Z"]),
        ("probe_radius", "um", np.ones(len(centres))),
        ("base_radius", "um", -dot(probing.normals, x_axis)),
        ("scale_y", "ppm", dot(probing.normals, y_axis) * dot(centres, y_axis) / 1000),
        ("scale_z", "ppm", probing.normals[:, 2] * centres[:, 2] / 1000),
        ("rotary_scale", "ppm", rigid["RZ"] * probing.tangency / 1000),
    ]
    effects = (np.interp(residual.position, trace.position, probing.gain * values) for _, _, values in normal)
    return [
        _Candidate(name, unit, effect - effect.mean()) for (name, unit, _), effect in zip(normal, effects, strict=True)
    ]


def _fit(columns: list[Array], values: Array) -> tuple[float, float]:
    """The first column's coefficient and its standard error."""
    scales = floats([np.linalg.norm(column) for column in columns])
    matrix = np.stack(columns, axis=1) / scales
    inverse = np.linalg.pinv(matrix)
    left = values - matrix @ (inverse @ values)
    variance = left @ left / (len(values) - len(columns) - 1)
    return float(inverse[0] @ values / scales[0]), float(np.sqrt(variance * inverse[0] @ inverse[0]) / scales[0])


def diagnose(findings: Findings, residual: Residual) -> list[Cause]:
    """Errors that look alike form a group. Each is fitted beside one error from every other group."""
    if residual.trace.probing is None or len(residual.position) < 15:
        return []
    every, values = _candidates(findings, residual), residual.value_um - residual.value_um.mean()
    groups: list[list[_Candidate]] = []
    for candidate in (c for c in every if np.ptp(c.effect) * _TYPICAL[c.unit] > _VISIBLE_UM):
        alike = [g for g in groups if any(abs(np.corrcoef(candidate.effect, c.effect)[0, 1]) > _ALIKE for c in g)]
        groups = [g for g in groups if all(g is not other for other in alike)] + [
            [*(c for g in alike for c in g), candidate]
        ]
    causes = {c.name: Cause(c.name, None, None, c.unit, ()) for c in every}
    for group in groups:
        others = [other[0] for other in groups if other is not group]
        for candidate in group:
            kept, mimics = _independent(candidate, others, groups)
            value, error = _fit([candidate.effect, *(c.effect for c in kept)], values)
            names = [c.name for c in group if c is not candidate] + mimics
            causes[candidate.name] = Cause(candidate.name, value, error, candidate.unit, tuple(names))
    findings.states("Each cause is fitted as if those that it is confounded with were absent.")
    return [
        replace(
            cause,
            confounded_with=tuple(n for n in causes if n in cause.confounded_with or name in causes[n].confounded_with),
        )
        for name, cause in causes.items()
    ]


def _independent(
    candidate: _Candidate, others: list[_Candidate], groups: list[list[_Candidate]]
) -> tuple[list[_Candidate], list[str]]:
    """Several unlike errors may together mimic `candidate`. Those that complete such a set are left out, and named."""
    kept: list[_Candidate] = []
    mimics: list[str] = []
    for other in others:
        basis = np.stack([c.effect / np.linalg.norm(c.effect) for c in (*kept, other)], axis=1)
        explained = basis @ np.linalg.lstsq(basis, candidate.effect)[0]
        if np.linalg.norm(explained) > _ALIKE * np.linalg.norm(candidate.effect):
            mimics += [c.name for group in groups if group[0] is other for c in group]
        else:
            kept.append(other)
    return kept, mimics
