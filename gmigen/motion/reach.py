"""Which stylus directions can make which visits. This is a quick sieve: every move is swept afterwards."""

from collections.abc import Sequence

import numpy as np

from gmigen.geometry.vectors import Array, Mask, dot, radius_of, turned
from gmigen.motion.scene import Scene
from gmigen.motion.sensor import Sensor
from gmigen.motion.targets import Targets, Visit

_CAUTION = 2.0
"""More than the sweep will ask, so that few of the directions that pass here fail there."""
_PAIRS = 60_000


def _stays_clear(scene: Scene, starts: Array, axes: Array, span: tuple[float, float], room: float) -> Mask:
    """Whether there is `room` all along each axis, walked in steps of the distance that is free."""
    clear, walking = np.ones(len(starts), bool), np.arange(len(starts))
    along, spread = np.full(len(starts), span[0]), scene.askew * radius_of(axes)
    while walking.size:
        points = starts[walking] + along[:, None] * axes[walking]
        spare = scene.solid.distance(points) - room - along * spread[walking]
        clear[walking[spare < 0]] = False
        above = (points[:, 2] > scene.top + room) & (axes[walking, 2] >= 0)
        going = (spare >= 0) & (along < span[1]) & ~above
        step = np.maximum(1.5 * spare, 0.5 * room + 0.08 * (along - span[0]))
        walking, along = walking[going], np.minimum(along + step, span[1])[going]
    return clear


def _fits(scene: Scene, sensor: Sensor, contact: Array, approach: Array, normals: Array, axes: Array) -> Mask:
    walks = [
        (contact, (max(near, min(far, sensor.radius)), far), radius + _CAUTION * margin)
        for near, far, radius, margin in sensor.bodies[1:5]
    ]
    # The ball must also be able to leave, along the stylus.
    walks.insert(1, (approach, (sensor.radius, sensor.stylus.length), sensor.radius + 1.6 * sensor.margin))
    alive = np.flatnonzero(dot(normals, axes) > -0.2)
    for starts, span, room in walks:
        alive = alive[_stays_clear(scene, starts[alive], axes[alive], span, room)]
    upright = np.broadcast_to([0.0, 0.0, 1.0], (len(alive), 3))
    room = sensor.bodies[5, 2] + _CAUTION * sensor.bodies[5, 3]
    alive = alive[_stays_clear(scene, contact[alive] + sensor.length * axes[alive], upright, (0, np.inf), room)]
    fits = np.zeros(len(axes), bool)
    fits[alive] = True
    return fits


def reachable(
    scene: Scene, targets: Targets, visits: Sequence[Visit], sensor: Sensor, approach: Array, axes: Array
) -> Mask:
    """A row for each visit and a column for each of `axes`, tried at a visit's ends and middle."""
    ends = np.array([(visit.first, visit.last, (visit.first + visit.last) // 2) for visit in visits])
    table = np.ones((len(visits), len(axes)), bool)
    for column in range(3):
        rows, columns = np.nonzero(table & (ends[:, column, None] != ends[:, :column]).all(axis=1)[:, None])
        for first in range(0, len(rows), _PAIRS):
            row, axis = rows[first : first + _PAIRS], columns[first : first + _PAIRS]
            touch = ends[row, column]
            contact = targets.points[touch] + sensor.radius * targets.normals[touch]
            away = contact + approach[touch, None] * targets.directions[touch]
            in_part = turned(axes[axis], targets.base[touch]) if targets.base.any() else axes[axis]
            table[row, axis] = _fits(scene, sensor, contact, away, targets.normals[touch], in_part)
            if scene.machine.kinematics != "cmm-rotary":  # There the table's angle is chosen later.
                pivots = turned(away + (sensor.length + 10) * in_part, -targets.base[touch])
                table[row, axis] &= ~scene.beyond_travel(pivots)
    return table
