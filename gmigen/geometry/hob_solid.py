"""The solid of a hob: a worm cut by rake faces, and relieved behind each."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gmigen.geometry.involute import Involute
from gmigen.geometry.solids import Solid, ring_distance
from gmigen.geometry.vectors import Array, azimuth_of, floats, norm, polar, radius_of

EdgeExcess = Callable[[Array, Array, Array, Array, Array], Array]
"""Material added normal to the flank, by start, flank sign, gash, and the edge's roll length and height."""


@dataclass(frozen=True)
class HobSolid(Solid):
    """The gashes' width is not known, so each tooth is taken to run on to the next rake face."""

    worm: Involute
    tip_radius: float
    root_radius: float
    bore_radius: float
    length: float
    gashes: int
    cam: float
    rake_angle: float
    gash_twist: float
    """The polar angle that a gash gains per millimetre of height."""
    excess: EdgeExcess | None = None

    @property
    def gash_angle(self) -> float:
        return 2 * math.pi / self.gashes

    @cached_property
    def _crossing(self) -> float:
        """The angle gained on the gashes for each radian along the thread."""
        return 1 - self.gash_twist / self.worm.twist

    @cached_property
    def drop(self) -> float:
        """The radial relief for each radian along the thread."""
        return self.cam * self._crossing / self.gash_angle

    @cached_property
    def core_radius(self) -> float:
        """The lowest that the relieved root gets."""
        return self.root_radius - self.cam

    def rake_face(self, radius: Array, height: Array) -> Array:
        """The polar angle of gash 1's rake face."""
        offset = self.tip_radius * math.sin(self.rake_angle)
        lean = np.arcsin(offset / np.maximum(radius, self.core_radius)) - self.rake_angle if offset else 0.0
        return floats(lean + self.gash_twist * height)

    def behind(self, edges: Array, sweep: Array | float) -> Array:
        """The relieved flank, `sweep` radians along the thread from points on cutting edges."""
        height = edges[:, 2] + sweep / self.worm.twist
        return polar(radius_of(edges) - self.drop * sweep, azimuth_of(edges) + sweep, height)

    def _sweep(self, radius: Array, past_face: Array) -> Array:
        """The inverse of `behind`, for points that lie `past_face` radians behind a rake face."""
        sweep = past_face / self._crossing
        if self.rake_angle:
            flat = np.zeros_like(radius)
            face, offset = self.rake_face(radius, flat), self.tip_radius * math.sin(self.rake_angle)
            for _ in range(4):
                edge = np.maximum(radius + self.drop * sweep, self.core_radius)
                miss = sweep * self._crossing + self.rake_face(edge, flat) - face - past_face
                sweep -= miss / (self._crossing - self.drop * offset / (edge * np.sqrt(edge**2 - offset**2)))
        return sweep

    def _tooth(self, points: Array, gash: Array, past_face: Array) -> Array:
        """Two rows, for the edge point that each point is swept from: its distance from the worm, and its radius."""
        radius, height = radius_of(points), points[:, 2]
        sweep = self._sweep(radius, past_face)
        edge = np.maximum(radius + self.drop * sweep, self.core_radius)
        near = self.worm.nearest(edge, azimuth_of(points), height)
        flank = near.distance
        if self.excess:
            start, side = self.worm.tooth_number(near.pitches), np.where(near.angle < 0, -1.0, 1.0)
            number = gash % self.gashes + 1
            flank = flank - self.excess(start, side, number, near.roll, height - sweep / self.worm.twist)
        return np.stack([flank, edge])

    def _place(self, points: Array) -> tuple[Array, Array]:
        """The rake face that each point lies behind, counted from 0, and by what angle."""
        angle = azimuth_of(points) - self.rake_face(radius_of(points), points[:, 2])
        gash = np.floor(angle / self.gash_angle)
        return gash, angle - gash * self.gash_angle

    def _steepness(self, points: Array, gash: Array, past_face: Array) -> Array:
        """The length of the gradient of each row of `_tooth`."""
        here, (_, angle) = self._tooth(points, gash, past_face), self._place(points)
        slopes = []
        for step in 1e-6 * np.eye(3):
            turn = self._place(points + step)[1] - angle
            turn -= self.gash_angle * np.rint(turn / self.gash_angle)
            slopes.append((self._tooth(points + step, gash, past_face + turn) - here) / 1e-6)
        return norm(np.stack(slopes, axis=-1))

    def steepness(self, points: Array) -> Array:
        """How far a cutting edge stands out for each unit that the relieved flank does at `points`."""
        return floats(self._steepness(points, *self._place(points))[0])

    @cached_property
    def _steepest(self) -> tuple[Array, Array]:
        """Radii, and bounds on those gradients outside each. They vary smoothly, with radius, sweep and flank."""
        radii = np.linspace(self.core_radius, self.tip_radius + self.cam, 24)
        sweeps = np.linspace(-1.25, 1.25, 11) * self.gash_angle
        heights = np.linspace(0.03, 1, 12) * self.worm.pitch_angle / abs(self.worm.twist)
        radius, past_face, height = (values.ravel() for values in np.meshgrid(radii, sweeps, heights, indexing="ij"))
        points = polar(radius, self.rake_face(radius, height) + past_face, height)
        found = self._steepness(points, np.zeros_like(radius), past_face).reshape(2, len(radii), -1).max(axis=2)
        return radii, 1.005 * np.maximum(np.maximum.accumulate(found[:, ::-1], axis=1)[:, ::-1], 1)

    def _from_tooth(self, points: Array, gash: Array, past_face: Array, exact: bool) -> Array:
        """Each surface's level over its gradient: here if `exact`, or else the steepest within that reach."""
        flank, edge = self._tooth(points, gash, past_face)
        levels, rows = np.stack([flank, edge - self.tip_radius, edge - self.root_radius]), [0, 1, 1]
        if exact:
            scale = np.maximum(self._steepness(points, gash, past_face), 0.5)[rows]
        else:
            radii, bounds = self._steepest
            lowest = np.maximum(np.searchsorted(radii, radius_of(points) - np.abs(levels)) - 1, 0)
            scale = np.take_along_axis(bounds[rows], lowest, axis=1)
        flank, tip, root = levels / scale
        return floats(np.minimum(np.maximum(flank, tip), root))

    def _from_face(self, radius: Array, angle: Array) -> Array:
        """A bound on the distance to a rake face that is `angle` ahead."""
        offset, core = self.tip_radius * math.sin(self.rake_angle), self.core_radius
        lean = np.arcsin(offset / np.maximum(radius, core))
        flat = radius * np.sin(np.minimum(angle - lean, math.pi / 2)) + offset
        flat = np.where(radius > core, flat, 0.0)
        return floats(flat / np.sqrt(1 + (self.gash_twist * (radius + np.abs(flat))) ** 2))

    def _measure(self, points: Array, exact: bool) -> Array:
        radius, half = radius_of(points), self.length / 2
        result = ring_distance(radius, points[:, 2], self.bore_radius, self.tip_radius, -half, half)
        close = np.flatnonzero(result < 2 * self.worm.module)
        points, radius = points[close], radius[close]
        gash, past = self._place(points)
        ahead = np.arange(-1 if exact else 0, 2)[:, None]
        each = (np.tile(points, (len(ahead), 1)), (gash + ahead).ravel(), (past - ahead * self.gash_angle).ravel())
        *previous, own, following = self._from_tooth(*each, exact).reshape(len(ahead), -1)
        if exact:  # The rake face is a surface from inside too, where it stands above the tooth before.
            own = np.minimum(np.maximum(own, self._from_face(radius, -np.minimum(past, 1))), previous[0])
        following = np.maximum(following, self._from_face(radius, self.gash_angle - past))
        teeth = np.minimum(np.minimum(own, following), self._from_face(radius, 2 * self.gash_angle - past))
        result[close] = np.maximum(result[close], np.minimum(teeth, radius - self.core_radius))
        return result

    def distance(self, points: Array) -> Array:
        return self._measure(points, exact=False)

    def gap(self, points: Array) -> Array:
        return self._measure(points, exact=True)
