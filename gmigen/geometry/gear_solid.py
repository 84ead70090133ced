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
    modifications: Excess | None = None
    most_excess: float = 0.0
    errors: Excess | None = None
    """Planted for a simulation, on top of the modifications. `distance` does not allow for them."""

    def distance(self, points: Array) -> Array:
        return self._measure(points, lambda near, _: self.most_excess)

    def gap(self, points: Array) -> Array:
        return self._measure(points, self._excess)

    def _measure(self, points: Array, excess: Callable[[Nearest, Array], Array | float]) -> Array:
        radius, half = radius_of(points), self.face_width / 2
        inner, outer = sorted((self.body_radius, self.tip_radius))
        result = ring_distance(radius, points[:, 2], inner, outer, -half, half)
        close = np.flatnonzero(result < 2 * self.flank.module)
        points, radius = points[close], radius[close]
        near = self.flank.nearest(radius, azimuth_of(points), points[:, 2])
        side = self.flank.side
        teeth = near.distance.copy()
        low = np.flatnonzero(side * (radius - self.fillet.form_radius) < teeth)
        if low.size:
            teeth[low] = np.minimum(teeth[low], self._from_fillet(radius[low], np.abs(near.angle[low])))
        # The fillet moves with the flank, so that a relief or a thinner tooth leaves no step between them.
        teeth = np.minimum(teeth - excess(near, points[:, 2]), side * (radius - self.fillet.root_radius))
        result[close] = np.maximum(result[close], teeth)
        return result

    def _excess(self, near: Nearest, height: Array) -> Array | float:
        if not (self.modifications or self.errors):
            return 0.0
        lean, side, facing = self.flank.base_helix_angle, self.flank.side, np.where(near.angle < 0, -1.0, 1.0)
        tooth, gap = self.flank.tooth_number(near.pitches), near.distance

        def at_foot(excess: Excess) -> Array:
            roll, level = near.roll - side * gap * math.cos(lean), height + facing * gap * math.sin(lean)
            return excess(tooth, facing * side, roll, level) * math.cos(lean)

        if self.modifications:
            for _ in range(3):  # The modification is that at the foot of the normal, which it moves.
                gap = near.distance - at_foot(self.modifications)
        return near.distance - gap + (at_foot(self.errors) if self.errors else 0.0)

    def _from_fillet(self, radius: Array, angle: Array) -> Array:
        """The fillet is hollow, so its material lies behind its chords, from each chord's top downward."""
        ends, side, twist = self.fillet.points, self.flank.side, abs(self.flank.twist)
        chords = np.diff(ends, axis=0)
        real = norm(chords) > 1e-9
        (down_x, down_y, _), (top_x, top_y, _) = unit(chords[real]).T[..., None], ends[:-1][real].T[..., None]
        x, y = radius * np.cos(angle), radius * np.sin(angle)
        out = side * (down_y * (x - top_x) - down_x * (y - top_y))
        above = down_x * (top_x - x) + down_y * (top_y - y)
        inside, out, above = np.minimum(np.maximum(out, above), 0), np.maximum(out, 0), np.maximum(above, 0)
        flat = np.sqrt(out**2 + above**2)
        if twist:  # On a helix a chord also closes in with height, as fast as its normal's lever about the axis.
            moment = out * side * (down_x * x + down_y * y) + above * (down_y * x - down_x * y)
            lever = np.abs(moment) / np.maximum(flat, 1e-12) + flat * (1 + twist * radius)
            flat /= np.sqrt(1 + (twist * lever) ** 2)
        return floats((flat + inside).min(axis=0, initial=np.inf))
