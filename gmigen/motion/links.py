"""Safe ways from one approach point to the next.

A link withdraws along the stylus, perhaps rises to the clearance plane, changes head or table angle,
crosses, and comes in the same way. The shortest withdrawal that sweeps clear is taken.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gmigen.geometry.vectors import Array, Indices, Mask, dot, floats, norm, turned
from gmigen.motion.moves import CLEAR, Kind, Moves, check
from gmigen.motion.scene import Scene
from gmigen.motion.sensor import Sensor

CAUTION = 1.3
"""Planning keeps more clearance than the proof asks, so that rounding in the text can't tip a verdict."""
_SWING_ROOM = 3.0
WAYPOINTS = 7
CHANGE = 2
"""The leg on which the head or a CMM's table turns. The next one crosses."""


class Poses(NamedTuple):
    """Approach points in machine coordinates."""

    point: Array
    turn: Array
    sensor: Indices
    approach: Array

    def take(self, chosen: Indices | slice) -> "Poses":
        return Poses(self.point[chosen], self.turn[chosen], self.sensor[chosen], self.approach[chosen])


@dataclass(frozen=True, eq=False)
class Linker:
    scene: Scene
    sensors: Sequence[Sensor]

    def _waypoints(self, a: Poses, b: Poses, withdrawal: Array, rise: Mask) -> Array:
        length, axes = self.sensors[0].length, floats([sensor.axis for sensor in self.sensors])
        from_axis, to_axis, swings = axes[a.sensor], axes[b.sensor], a.sensor != b.sensor
        # With the same direction both ends come out to one plane, so that the crossing is square to the stylus.
        ahead = dot(b.point - a.point, from_axis) * (~swings & (a.turn == b.turn) & (withdrawal > 0) & ~rise)
        out = a.point + (withdrawal + np.maximum(ahead, 0))[:, None] * from_axis
        back = b.point + (withdrawal + np.maximum(-ahead, 0))[:, None] * to_axis
        high = self.scene.clearance_height + floats([sensor.overhang for sensor in self.sensors])
        swing_height = (
            self.scene.clearance_height + (1 + self.scene.askew) * self.sensors[0].swing - length * from_axis[:, 2]
        )
        up, over = out.copy(), back.copy()
        up[rise, 2] = np.maximum(out[:, 2], np.maximum(high[a.sensor], np.where(swings, swing_height, -np.inf)))[rise]
        over[rise, 2] = np.maximum(back[:, 2], high[b.sensor])[rise]
        return np.stack([a.point, out, up, up + length * (from_axis - to_axis), over, back, b.point], axis=1)

    def turns(self, a: Poses, b: Poses) -> Array:
        """The table's angle at each waypoint. A generating instrument turns as it crosses."""
        late = self.scene.machine.kinematics == "gmi"
        return np.where(np.arange(WAYPOINTS) <= CHANGE + late, a.turn[:, None], b.turn[:, None])

    def _crossing_room(self, a: Poses, b: Poses, withdrawal: Array) -> Array:
        """Away from the flanks there is no need to pass as close as between them."""
        return np.where(
            withdrawal > 0, np.clip(self.sensors[0].radius, 0.5, 2), 0.3 * np.minimum(a.approach, b.approach)
        )

    def _promising(self, a: Poses, b: Poses, withdrawal: Array, rise: Mask) -> Mask:
        """A quick look at the ball on the crossing, and at the room for the head to swing."""
        points, turns, sensor = self._waypoints(a, b, withdrawal, rise), self.turns(a, b), self.sensors[0]
        pivot = points[:, CHANGE] + sensor.length * floats([s.axis for s in self.sensors])[a.sensor]
        good: Mask = (a.sensor == b.sensor) | (
            self.scene.solid.distance(turned(pivot, -a.turn)) > (1 + self.scene.askew) * sensor.swing + _SWING_ROOM
        )
        room = sensor.radius + self._crossing_room(a, b, withdrawal)
        for leg, share in ((3, 0.5), (2, 0.5), (3, 0.25), (3, 0.75), (1, 0), (4, 1), (1, 0.1), (4, 0.9)):
            rows = np.flatnonzero(good)
            point = (1 - share) * points[rows, leg] + share * points[rows, leg + 1]
            turn = (1 - share) * turns[rows, leg] + share * turns[rows, leg + 1]
            good[rows] = self.scene.solid.distance(turned(point, -turn)) > room[rows]
        return good

    def _clear(self, a: Poses, b: Poses, points: Array, withdrawal: Array) -> Mask:
        turns, swings = self.turns(a, b), a.sensor != b.sensor
        moving = (norm(np.diff(points, axis=1)) > 0) | (np.diff(turns, axis=1) != 0)
        link, leg = np.nonzero(moving)
        sensor = np.where(leg < CHANGE, a.sensor[link], b.sensor[link])
        kind = np.where(swings[link] & (leg == CHANGE), Kind.INDEX, Kind.TRAVEL)
        moves = Moves.of(
            points[link, leg], points[link, leg + 1], (turns[link, leg], turns[link, leg + 1]), sensor, kind
        )
        room = self._crossing_room(a, b, withdrawal)[link] * ((leg > 0) & (leg < WAYPOINTS - 2))
        verdict, _ = check(self.scene, self.sensors, moves, caution=CAUTION, ball_room=room)
        return ~np.isin(np.arange(len(points)), link[verdict != CLEAR])

    def link(self, a: Poses, b: Poses, must_rise: Mask) -> tuple[Array, Mask]:
        """The waypoints of each link, and whether one was found."""
        count, radius = len(a.turn), self.sensors[0].radius
        furthest = 2 * self.scene.body.radius + self.scene.top - self.scene.body.bottom + 60
        ladder = np.append(0, 1.5 * radius * 1.3 ** np.arange(np.log(furthest / radius) / np.log(1.3)))
        withdrawals, rises = np.tile(ladder, 2), np.repeat([False, True], len(ladder))
        points = self._waypoints(a, b, np.zeros(count), np.zeros(count, bool))
        found = ~must_rise & (a.sensor == b.sensor)
        direct = np.flatnonzero(found)
        found[direct] = self._clear(a.take(direct), b.take(direct), points[direct], np.zeros(len(direct)))
        indirect = np.flatnonzero(~found)
        for pending in np.array_split(indirect, len(indirect) // 1000 + 1):
            row, level = np.nonzero((rises | ~must_rise[pending, None]) & (np.arange(len(rises)) > 0))
            options = np.zeros((len(pending), len(rises)), bool)
            options[row, level] = self._promising(
                a.take(pending[row]), b.take(pending[row]), withdrawals[level], rises[level]
            )
            while (rows := np.flatnonzero(options.any(axis=1))).size:
                level, links = options[rows].argmax(axis=1), pending[rows]
                tried = a.take(links), b.take(links)
                points[links] = self._waypoints(*tried, withdrawals[level], rises[level])
                found[links] = self._clear(*tried, points[links], withdrawals[level])
                options[rows, level] = False
                options[rows[found[links]]] = False
        return points, found
