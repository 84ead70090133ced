"""The order of the visits: few stylus directions, few changes between them, and short hops."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gmigen.geometry.solids import Solid
from gmigen.geometry.vectors import Array, Indices, Mask, norm


class Batch(NamedTuple):
    """Visits made with one direction. Each chain keeps its order; the free ones may go anywhere."""

    column: int
    free: list[int]
    chains: list[list[int]]


def batches(
    table: Mask, free: Indices, chains: Sequence[Indices], weight: Array, liking: Array, current: int | None
) -> list[Batch]:
    """Takes, again and again, the direction that gets most done.

    `liking` scales each direction's worth, and is raised for those that are taken, since another
    direction is another sensor to qualify. Every visit must have a direction in `table`.
    """
    found, chains = [], list(chains)
    while len(free) or any(map(len, chains)):
        runs = [np.cumprod(table[chain], axis=0).sum(axis=0) for chain in chains]
        progress = sum(runs, np.zeros(len(liking)))
        done = (weight[free] @ table[free] + progress) * ((progress > 0) | (not progress.any()))
        worth = done * liking * np.where(np.arange(len(liking)) == current, 1.2, 1)
        current = int(worth.argmax())
        liking[current] = max(liking[current], 1.5)
        taken = [chain[: run[current]].tolist() for chain, run in zip(chains, runs, strict=True)]
        found.append(Batch(current, free[table[free, current]].tolist(), taken))
        free = free[~table[free, current]]
        chains = [chain[run[current] :] for chain, run in zip(chains, runs, strict=True)]
    return found


def tour(
    batch: Batch, ends: Array, reversible: Mask, start: Array | None, solid: Solid, radius: float
) -> list[tuple[int, bool]]:
    """Each visit of `batch` and whether it is made backwards, always going to the nearest next.

    `ends` holds the first and last approach point of every visit. A hop through material counts as
    the detour that it would be.
    """
    free = np.array([(visit, back) for visit in batch.free for back in range(1 + reversible[visit])], np.intp)
    free, chains, order = free.reshape(-1, 2), [chain[::-1] for chain in batch.chains], []
    while len(free) or any(chains):
        options = np.concatenate([np.array([(c[-1], 0) for c in chains if c], np.intp).reshape(-1, 2), free])
        entries, best = ends[options[:, 0], options[:, 1]], 0
        if start is not None and len(options) > 1:
            cost = norm(entries - start)
            near = np.argsort(cost, kind="stable")[:6]
            along = start + np.array([0.25, 0.5, 0.75])[:, None, None] * (entries[near] - start)
            blocked = (solid.distance(along.reshape(-1, 3)).reshape(3, -1) < radius).any(axis=0)
            best = near[np.argmin(cost[near] + blocked * 60 * radius)]
        visit, back = options[best].tolist()
        order.append((visit, bool(back)))
        start, free = ends[visit, 1 - back], free[free[:, 0] != visit]
        chains = [chain[:-1] if chain and chain[-1] == visit else chain for chain in chains]
    return order
