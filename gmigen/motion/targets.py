"""Every touch of a job, grouped into visits, and the approach distance that fits each group."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gmigen.errors import InputError, Problem
from gmigen.geometry.vectors import Array, Indices, azimuth_of, dot, polar, radius_of
from gmigen.motion.machine import Machine
from gmigen.motion.scene import Scene
from gmigen.motion.sensor import Sensor
from gmigen.plan import Feature, Trace

GOUGE = 0.002
"""A ball at its touch is taken to be clear of all else if it is no deeper than this, plus 0.3 % of its radius."""


class Unreachable(Exception):
    """One stylus won't do. `ball` says that no stylus with this ball will."""

    def __init__(self, message: str, ball: bool = False) -> None:
        super().__init__(message)
        self.ball = ball


class Visit(NamedTuple):
    """Touches `first` to `last` of one group, taken one after the other with one sensor."""

    group: int
    first: int
    last: int


@dataclass(frozen=True, eq=False)
class Targets:
    """A group is a datum feature or a trace. The arrays hold the touches of all groups, end to end."""

    groups: tuple[Feature | Trace, ...]
    bounds: Indices
    group: Indices
    points: Array
    normals: Array
    directions: Array
    """The way the probe retracts: the normal, or the line of action in a generated scan."""
    base: Array
    """The polar angle that the table brings to the stylus, before any offset."""
    scanned: np.ndarray
    """For each group."""

    def describe(self, touch: int) -> str:
        group, point = self.groups[self.group[touch]], self.points[touch]
        name = group.name if isinstance(group, Trace) else f"datum feature {group.label}"
        return f"{name} (diameter {2 * radius_of(point):.2f} mm, height {point[2]:.2f} mm)"

    def path(self, group: int) -> str:
        item = self.groups[group]
        return item.probing.path if isinstance(item, Trace) and item.probing else "scattered"

    def visits(self) -> list[Visit]:
        found = []
        for group, (first, stop) in enumerate(zip(self.bounds[:-1].tolist(), self.bounds[1:].tolist(), strict=True)):
            whole = self.path(group) in ("curve", "row")
            found += [Visit(group, first, stop - 1)] if whole else [Visit(group, n, n) for n in range(first, stop)]
        return found


def gather(features: Sequence[Feature], traces: Sequence[Trace], machine: Machine) -> Targets:
    probed = [(trace, trace.probing) for trace in traces if trace.probing]
    parts = [(f.points, f.normals, f.normals, np.zeros(len(f.points))) for f in features]
    scanned = [False] * len(features)
    for _, probing in probed:
        scanned.append(probing.path == "curve" and machine.style != "points")
        directions, base = probing.normals, np.zeros(len(probing.points))
        if machine.kinematics == "gmi" and probing.tangency is not None:
            base = probing.tangency
            if scanned[-1]:
                directions = polar(1, base + np.pi / 2, 0)
                directions *= np.sign(dot(directions, probing.normals))[:, None]
        elif machine.kinematics == "cmm-rotary":
            base = azimuth_of(probing.points)
            if probing.path in ("curve", "row"):
                base = np.full_like(base, base[len(base) // 2])
        parts.append((probing.points, probing.normals, directions, base))
    sizes = [len(part[0]) for part in parts]
    points, normals, directions, base = (np.concatenate(arrays) for arrays in zip(*parts, strict=True))
    groups: tuple[Feature | Trace, ...] = (*features, *(trace for trace, _ in probed))
    group = np.repeat(np.arange(len(sizes)), sizes)
    return Targets(groups, np.cumsum([0, *sizes]), group, points, normals, directions, base, np.array(scanned))


def gouges(scene: Scene, centres: Array, radius: Array | float) -> np.ndarray:
    return scene.solid.gap(centres) < 0.997 * radius - GOUGE


def approach_distances(scene: Scene, targets: Targets, sensor: Sensor, comfortable: bool) -> Array:
    """For each touch, the longest approach at which its whole group still moves away from all material."""
    radius, longest = sensor.radius, scene.machine.probing.approach
    centres, ball = targets.points + radius * targets.normals, f"a {2 * radius:g} mm ball"
    deep = np.flatnonzero(gouges(scene, centres, radius))
    if not deep.size:  # A slightly larger ball must still be nearest to the same surface, or errors would shift it.
        nearest = scene.solid.normals(centres + 0.04 * radius * targets.normals)
        deep = np.flatnonzero(dot(nearest, targets.normals) < np.cos(np.radians(1.5)))
    if (covered := deep[scene.solid.gap(targets.points[deep]) < -GOUGE]).size:
        found = (
            f"a shaft, the support or an obstacle covers {targets.describe(covered[0])}. Move it, or make it smaller."
        )
        raise InputError(scene.machine.name, [Problem("clamping", found)])
    if deep.size:
        raise Unreachable(f"{ball} touches elsewhere before it reaches {targets.describe(deep[0])}", ball=True)
    shortest = min(max(3 * sensor.margin, min(0.5 * radius, 0.5) if comfortable else 0), longest)
    at_contact, lean = scene.solid.distance(centres), dot(targets.normals, targets.directions)
    approach, clear = np.zeros(len(targets.groups)), np.zeros(len(centres))
    growing = np.arange(len(centres))
    for distance in np.round(np.geomspace(shortest, longest, max(2, int(6 * np.log(longest / shortest)))), 3):
        away = scene.solid.distance(centres[growing] + distance * targets.directions[growing])
        stopped = targets.group[growing[away - at_contact[growing] < 0.6 * distance * lean[growing]]]
        going = ~np.isin(targets.group[growing], stopped)
        growing = growing[going]
        approach[targets.group[growing]], clear[growing] = distance, away[going] - radius
    if (tight := np.flatnonzero(clear < 1.7 * sensor.margin)).size:
        raise Unreachable(f"{ball} has no room to approach {targets.describe(tight[0])}", ball=True)
    return approach[targets.group]
