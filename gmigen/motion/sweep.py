"""Sweeps round-ended cylinders along moves, with no gap between samples.

A move carries a cylinder's axis over a patch. The solid's distance at the middle of a cell of that
patch, less the cell's radius, is a clearance that holds all over the cell. A cell for which that is
too little is divided, until each is cleared or a point is found that is too close.
"""

from typing import NamedTuple

import numpy as np

from gmigen.geometry.solids import Solid
from gmigen.geometry.vectors import Array, Mask, dot, norm, radius_of, turned

_BATCH = 16_000
_TIGHTNESS = 0.75
"""The least clearance that is reported is guaranteed, and at least this share of the least one seen."""


class Sweeps(NamedTuple):
    """In machine coordinates: one end of the axis goes from `start` by `shift`, as the table turns by `spin`."""

    start: Array
    shift: Array
    axis: Array
    turn: Array
    spin: Array
    radius: Array
    taper: Array
    """How much larger the radius is at the far end of the axis."""
    needed: Array
    """The clearance to keep; negative for a ball that is meant to touch."""


class Swept(NamedTuple):
    failed: Mask
    least: float
    """The guaranteed clearance of those that are not meant to touch."""
    closest: int
    point: Array
    """Where on an axis the least clearance was seen, in the part frame."""


def sweep(solid: Solid, sweeps: Sweeps, measure: bool = False) -> Swept:
    """With `measure`, cells are divided further, to find the least clearance."""
    count = len(sweeps.start)
    along, across = norm(sweeps.shift), norm(sweeps.axis)
    skew, finest = 2 * np.abs(dot(sweeps.shift, sweeps.axis)), np.maximum(0.15 * np.abs(sweeps.needed), 3e-4)
    turning, free = bool(sweeps.turn.any() or sweeps.spin.any()), sweeps.needed > 0
    failed, least, seen, closest, point = np.zeros(count, bool), np.inf, np.inf, 0, np.zeros(3)
    # A cell is its middle and half-widths, along the move and along the axis.
    stack = [(np.arange(count), np.full((4, count), 0.5))]
    while stack:
        which, cells = stack.pop()
        if len(which) > _BATCH:
            stack.append((which[_BATCH:], cells[:, _BATCH:]))
            which, cells = which[:_BATCH], cells[:, :_BATCH]
        t, s, half_t, half_s = cells
        points = sweeps.start[which] + t[:, None] * sweeps.shift[which] + s[:, None] * sweeps.axis[which]
        moved, long = half_t * along[which], half_s * across[which]
        reach = np.sqrt(moved**2 + long**2 + half_t * half_s * skew[which])
        if turning:
            swung = half_t * np.abs(sweeps.spin[which]) * radius_of(points)
            points = turned(points, -sweeps.turn[which] - t * sweeps.spin[which])
            moved, reach = moved + swung, reach + swung
        clear = solid.distance(points) - sweeps.radius[which] - s * sweeps.taper[which]
        reach = reach + half_s * sweeps.taper[which]
        sure, needed, smallest = clear - reach, sweeps.needed[which], reach < finest[which]
        failed[which[~(clear >= needed) | (smallest & (sure < needed))]] = True
        wanted = needed
        if measure:
            counted = np.where(free[which] & ~failed[which], clear, np.inf)
            if counted.size and counted.min() < seen:
                nearest = int(counted.argmin())
                seen, closest, point = counted[nearest], int(which[nearest]), points[nearest]
            wanted = np.where(free[which] & ~smallest, np.maximum(needed, _TIGHTNESS * seen), needed)
            least = min(least, sure[(sure >= wanted) & free[which]].min(initial=np.inf))
        again = np.flatnonzero((sure < wanted) & ~failed[which])
        if again.size:
            room = np.maximum(clear[again] - wanted[again], 1e-9)
            parts = np.clip(np.ceil(reach[again] / room), 2, 4).astype(np.intp)
            stack.append((np.repeat(which[again], parts), _divided(cells[:, again], moved[again] < long[again], parts)))
    return Swept(failed, float(least), closest, point)


def _divided(cells: Array, along_axis: Mask, parts: np.ndarray) -> Array:
    pieces, counts = np.repeat(cells, parts, axis=1), np.repeat(parts, parts)
    columns = np.arange(len(counts))
    place = columns - np.repeat(np.cumsum(parts) - parts, parts)
    row = np.repeat(along_axis, parts).astype(np.intp)
    pieces[row + 2, columns] /= counts
    pieces[row, columns] += (2 * place + 1 - counts) * pieces[row + 2, columns]
    return pieces
