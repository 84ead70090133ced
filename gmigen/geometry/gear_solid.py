"""The solid of a cylindrical gear."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gmigen.geometry.fillet import Fillet
from gmigen.geometry.involute import Involute, Nearest
from gmigen.geometry.solids import Solid, ring_distance
from gmigen.geometry.vectors import Array, azimuth_of, floats, norm, radius_of, unit

Excess = Callable[[Array, Array, Array, Array], Array]
"""Material added to the flank along the line of action, by tooth, flank sign, roll length and height."""


@dataclass(frozen=True)
class GearSolid(Solid):
    """Teeth on a disc or in a ring. `body_radius` is the bore's, or the rim's on an internal gear."""

    flank: Involute
    fillet: Fillet
    tip_radius: float
    body_radius: float
    face_width: float
    excess: Excess | None = None
    most_excess: float = 0.0

    def distance(self, points: Array) -> Array:
        return self._measure(points, lambda near, _: near.distance - self.most_excess)

    def gap(self, points: Array) -> Array:
        return self._measure(points, self._modified)

    def _measure(self, points: Array, from_flank: Callable[[Nearest, Array], Array]) -> Array:
        radius, half = radius_of(points), self.face_width / 2
        inner, outer = sorted((self.body_radius, self.tip_radius))
        result = ring_distance(radius, points[:, 2], inner, outer, -half, half)
        close = np.flatnonzero(result < 2 * self.flank.module)
        points, radius = points[close], radius[close]
        near = self.flank.nearest(radius, azimuth_of(points), points[:, 2])
        side = self.flank.side
        teeth = np.minimum(from_flank(near, points[:, 2]), side * (radius - self.fillet.root_radius))
        low = np.flatnonzero(side * (radius - self.fillet.form_radius) < teeth)
        if low.size:
            teeth[low] = np.minimum(teeth[low], self._from_fillet(radius[low], np.abs(near.angle[low])))
        result[close] = np.maximum(result[close], teeth)
        return result

    def _modified(self, near: Nearest, height: Array) -> Array:
        if self.excess is None:
            return near.distance
        lean, facing = self.flank.base_helix_angle, np.where(near.angle < 0, -1.0, 1.0)
        tooth, gap = self.flank.tooth_number(near.pitches), near.distance
        for _ in range(3):  # The excess is that at the foot of the normal, which it moves.
            roll = near.roll - self.flank.side * gap * math.cos(lean)
            excess = self.excess(tooth, facing * self.flank.side, roll, height + facing * gap * math.sin(lean))
            gap = near.distance - excess * math.cos(lean)
        return gap

    def _from_fillet(self, radius: Array, angle: Array) -> Array:
        """The fillet is hollow, so its material lies behind its chords, and below each chord's top."""
        ends, side, twist = self.fillet.points, self.flank.side, abs(self.flank.twist)
        chords = np.diff(ends, axis=0)
        real = norm(chords) > 1e-9
        along, tops = unit(chords[real]), ends[:-1][real]
        nx, ny = side * along[:, 1:2], -side * along[:, 0:1]
        x, y = radius * np.cos(angle), radius * np.sin(angle)
        flat = nx * (x - tops[:, 0:1]) + ny * (y - tops[:, 1:2])
        if twist:  # On a helix a chord also closes in with height, as fast as its lever about the axis.
            lever = np.abs(ny * x - nx * y) + np.abs(flat) * (1 + twist * radius)
            flat /= np.sqrt(1 + (twist * lever) ** 2)
        above = side * (radius - radius_of(tops)[:, None])
        return floats(np.maximum(flat, above).min(axis=0, initial=np.inf))
