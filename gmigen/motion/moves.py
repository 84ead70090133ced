"""Moves of the machine: whether they are clear, and how long they take."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from gmigen.geometry.vectors import UP, Array, Indices, floats, norm, radius_of, turned
from gmigen.motion.machine import Speeds
from gmigen.motion.scene import Scene
from gmigen.motion.sensor import BODIES, Sensor
from gmigen.motion.sweep import Sweeps, sweep

CLEAR, BEYOND_TRAVEL, SWING = -1, len(BODIES), len(BODIES) + 1
"""What `check` says of a move, besides the index of the body that is too close."""

SCAN_GIVE = 0.01
"""How far the smallest probe may give way in a scan."""
_CHUNK = 20_000


class Kind(IntEnum):
    TRAVEL = 0
    TOUCH = 1
    """It ends in contact."""
    RETRACT = 2
    """It starts in contact."""
    SCAN = 3
    INDEX = 4
    """The head swings about its pivot, and `sensor` is the new one."""


@dataclass(frozen=True, eq=False)
class Moves:
    """The ball's centre in machine coordinates, which are the part's when the table's `turn` is zero."""

    start: Array
    end: Array
    turn_start: Array
    turn_end: Array
    sensor: Indices
    kind: Indices

    @classmethod
    def of(cls, start: Array, end: Array, turns: tuple[Array, Array], sensor: Indices, kind: ArrayLike) -> "Moves":
        return cls(start, end, *turns, sensor, np.broadcast_to(np.asarray(kind, np.intp), len(start)))

    @classmethod
    def joined(cls, parts: Sequence["Moves"]) -> "Moves":
        return cls(*(np.concatenate(arrays) for arrays in zip(*(vars(part).values() for part in parts), strict=True)))

    def __len__(self) -> int:
        return len(self.kind)

    def __getitem__(self, chosen: Indices | slice) -> "Moves":
        return Moves(*(array[chosen] for array in vars(self).values()))


class Closest(NamedTuple):
    """The least clearance that is guaranteed, and where on which body's axis it is, in the part frame."""

    clearance: float
    move: int
    body: str
    point: Array


def check(
    scene: Scene,
    sensors: Sequence[Sensor],
    moves: Moves,
    *,
    caution: float = 1.0,
    ball_room: Array | None = None,
    measure: bool = False,
) -> tuple[Indices, Closest]:
    """What is wrong with each move. Clearances are `caution` times the sensor's, and `ball_room` at least."""
    verdict, closest = np.full(len(moves), CLEAR), Closest(math.inf, 0, BODIES[0], np.zeros(3))
    if not len(moves):
        return verdict, closest
    axes, bodies = floats([s.axis for s in sensors]), floats([s.bodies for s in sensors])
    pivot = axes * floats([s.length for s in sensors])[:, None]
    arrival = moves.end + pivot[moves.sensor]
    swings = np.flatnonzero(moves.kind == Kind.INDEX)
    room = scene.solid.distance(turned(arrival[swings], -moves.turn_end[swings]))
    verdict[swings[room < (1 + scene.askew) * floats([s.swing for s in sensors])[moves.sensor[swings]] + caution]] = (
        SWING
    )
    departure = np.where((moves.kind == Kind.INDEX)[:, None], arrival, moves.start + pivot[moves.sensor])
    verdict[scene.beyond_travel(arrival) | scene.beyond_travel(departure)] = BEYOND_TRAVEL
    swept = np.flatnonzero((verdict == CLEAR) & (moves.kind != Kind.INDEX))
    for first in range(0, len(swept), _CHUNK):
        chosen = swept[first : first + _CHUNK]
        part = moves[chosen]
        near, far, radius, needed = np.moveaxis(bodies[part.sensor], 2, 0)
        needed = needed * caution
        if ball_room is not None:
            needed[:, 0] = np.maximum(needed[:, 0], ball_room[chosen])
        needed[:, 0] = _ball_clearance(scene, part, radius[:, 0], needed[:, 0])
        axis = axes[part.sensor][:, None]
        # On a part that stands askew, a tilted stylus is off by more the further it is from the ball.
        spread = scene.askew * radius_of(axis)
        radius, taper = radius + near * spread, (far - near) * spread
        starts, lengths = part.start[:, None] + near[..., None] * axis, (far - near)[..., None] * axis
        lengths[:, -1] = np.maximum(scene.top - starts[:, -1:, 2] + np.abs(part.end - part.start)[:, 2:], 0) * UP
        shift = part.end - part.start
        lowest = starts[..., 2] + np.minimum(lengths[..., 2], 0) + np.minimum(shift[:, 2:], 0) - radius - taper
        move, body = np.nonzero(lowest < scene.top + np.maximum(needed, 5))
        turn, spin = part.turn_start[move], (part.turn_end - part.turn_start)[move]
        sizes = radius[move, body], taper[move, body], needed[move, body]
        each = Sweeps(starts[move, body], shift[move], lengths[move, body], turn, spin, *sizes)
        found = sweep(scene.solid, each, measure)
        verdict[chosen[move[found.failed][::-1]]] = body[found.failed][::-1]
        if found.least < closest.clearance:
            closest = Closest(found.least, int(chosen[move[found.closest]]), BODIES[body[found.closest]], found.point)
    return verdict, closest


def _ball_clearance(scene: Scene, moves: Moves, radius: Array, free: Array) -> Array:
    """A ball that is meant to touch may come as close as it is at contact, which is checked apart.

    In a scan the probe gives way, and takes up the sag between points.
    """
    meant = np.flatnonzero(moves.kind != Kind.TRAVEL)
    part, radius, needed = moves[meant], radius[meant], free.copy()
    leaving = part.kind == Kind.RETRACT
    contact = np.where(leaving[:, None], part.start, part.end)
    distance = scene.solid.distance(turned(contact, -np.where(leaving, part.turn_start, part.turn_end)))
    give = np.where(part.kind == Kind.SCAN, SCAN_GIVE + 0.04 * radius, 0.002)
    needed[meant] = np.clip(distance - radius, -0.3 * radius, 0) - give
    return needed


def travel_time(distance: Array, speeds: Speeds) -> Array:
    """From rest to rest."""
    ramps = speeds.move**2 / speeds.acceleration
    short = 2 * np.sqrt(distance / speeds.acceleration)
    return np.where(distance < ramps, short, (distance + ramps) / speeds.move)


def durations(moves: Moves, speeds: Speeds) -> Array:
    """Seconds for each move."""
    distance = norm(moves.end - moves.start)
    turning = np.degrees(np.abs(moves.turn_end - moves.turn_start)) / speeds.table
    kinds = [moves.kind == Kind.TOUCH, moves.kind == Kind.SCAN, moves.kind == Kind.INDEX]
    times = [distance / speeds.touch, distance / speeds.scan, np.full(len(moves), speeds.index_time)]
    return floats(np.maximum(np.select(kinds, times, travel_time(distance, speeds)), turning))
