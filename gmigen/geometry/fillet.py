"""The root fillet, which ends the involute and takes room from the ball."""

import math
from typing import NamedTuple

import numpy as np

from gmigen.geometry.involute import Involute
from gmigen.geometry.vectors import Array, azimuth_of, bisect, floats, polar, radius_of

_CHORDS = 5


class Fillet(NamedTuple):
    """Points in the transverse plane from the form circle to the root, beside a tooth on +X."""

    points: Array
    undercut: bool

    @property
    def form_radius(self) -> float:
        return float(radius_of(self.points[0]))

    @property
    def root_radius(self) -> float:
        return float(radius_of(self.points[-1]))


def root_fillet(flank: Involute, root_radius: float, tool_radius: float) -> Fillet:
    """The fillet that a tool with this tip radius leaves. A space that closes early gets a shallower root."""
    return (round_fillet if flank.internal else _trochoid)(flank, root_radius, tool_radius)


def _trochoid(flank: Involute, root_radius: float, tool_radius: float) -> Fillet:
    alpha, cos_beta = flank.pressure_angle, math.cos(flank.helix_angle)
    half_space = (math.pi * flank.module - flank.thickness) / 2
    depth = min(flank.radius - root_radius, half_space / math.tan(alpha))
    fitting = (half_space - depth * math.tan(alpha)) * math.cos(alpha) / (1 - math.sin(alpha))
    corner = min(tool_radius, fitting)
    centre_y = corner - depth
    centre_x = flank.thickness / 2 - centre_y * math.tan(alpha) + corner / math.cos(alpha)

    def cut(slope: Array) -> Array:
        """What the rack's corner cuts where its normal is at `slope` to the pitch line."""
        x, y = (centre_x - corner * np.cos(slope)) / cos_beta, centre_y - corner * np.sin(slope)
        along = y * cos_beta / np.tan(slope)
        angle = np.arctan2(along, flank.radius + y) - (along - x) / flank.radius
        return polar(np.hypot(along, flank.radius + y), angle, 0)

    def outside_flank(slope: Array) -> Array:
        point = cut(slope)
        roll = flank.roll_at(float(radius_of(point)))
        return azimuth_of(point) - flank.half_angle(roll) if roll > 0 else floats(-1.0)

    sine = math.sin(flank.transverse_pressure_angle)
    undercut = flank.radius * sine + (centre_y - corner * math.sin(alpha)) / sine < 0
    start = float(bisect(outside_flank, alpha, math.pi / 2)) if undercut else alpha
    # Even steps in the direction of the fillet itself, which turns with the gear as it is cut.
    slopes = np.linspace(start, math.pi / 2, 200)
    points = cut(slopes)
    steps = np.diff(points, axis=0)
    bend = np.concatenate([[0], np.cumsum(np.abs(np.diff(np.unwrap(azimuth_of(steps))))) + 1e-12])
    chosen = np.interp(np.linspace(0, bend[-1], _CHORDS + 1), bend, np.linspace(start, math.pi / 2, 199))
    return Fillet(cut(chosen), undercut)


def round_fillet(flank: Involute, root_radius: float, tool_radius: float) -> Fillet:
    """A circular arc between the flank and the root, as a form tool leaves it."""
    side = flank.side

    def past_middle(radius: Array, corner: Array) -> Array:
        roll = np.sqrt(np.maximum(radius**2 - flank.base_radius**2, 0))
        return flank.half_angle(roll) + corner / flank.base_radius - flank.pitch_angle / 2

    if past_middle(floats(root_radius), floats(0)) > 0:
        open_at = flank.base_radius if flank.internal else 2 * root_radius
        root_radius = float(bisect(lambda r: past_middle(r, floats(0)), open_at, root_radius))
    corner = float(bisect(lambda c: past_middle(root_radius + side * c, c), 0.0, tool_radius))
    roll = flank.roll_at(root_radius + side * corner)
    angle = float(flank.half_angle(roll)) + corner / flank.base_radius
    towards_flank = angle - side * math.atan(roll / flank.base_radius) - math.pi / 2
    towards_root = angle if flank.internal else angle - math.pi
    arc = polar(corner, np.linspace(towards_flank, towards_root, _CHORDS + 1), 0)
    return Fillet(polar(root_radius + side * corner, angle, 0) + arc, False)
