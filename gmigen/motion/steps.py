"""Turns poses and the links between them into the steps of a route."""

from collections.abc import Iterator, Sequence

import numpy as np

from gmigen.geometry.vectors import Array, Indices, Mask, norm, turned
from gmigen.motion.links import CHANGE, WAYPOINTS, Poses
from gmigen.motion.route import Automatic, Begin, End, Goto, Scan, Select, Step, Touch, Turn
from gmigen.motion.sensor import Sensor
from gmigen.motion.targets import Targets
from gmigen.plan import AlignmentStep, Feature


class StepWriter:
    """`links` gives the link that leads to each touch that the machine travels to."""

    def __init__(
        self, targets: Targets, sensors: list[Sensor], touches: Indices, poses: Poses, links: dict[int, int]
    ) -> None:
        self.sensors, self.poses, self.links = sensors, poses, links
        self.stepwise = sensors[0].machine.kinematics == "cmm-rotary"
        group = targets.group[touches]
        owners = [targets.groups[n] for n in group.tolist()]
        columns = (
            touches - targets.bounds[group],
            targets.points[touches],
            targets.normals[touches],
            targets.directions[touches],
        )
        self.touches = list(map(Touch, owners, *(c.tolist() for c in (*columns, poses.approach, poses.turn))))
        self.scanned = targets.scanned[group]
        self.sensor, self.turn = -1, 0.0

    def _change(self, at: int) -> Iterator[Step]:
        if self.poses.sensor[at] != self.sensor:
            self.sensor = int(self.poses.sensor[at])
            yield Select(self.sensors[self.sensor])
        if self.stepwise and self.poses.turn[at] != self.turn:
            goal = float(self.poses.turn[at])
            if abs(goal - self.turn) > 3:  # Near half a turn, the short way would be anyone's guess.
                yield Turn((goal + self.turn) / 2)
            self.turn = goal
            yield Turn(self.turn)

    def steps(
        self, alignment: Sequence[AlignmentStep], gliding: Mask, waypoints: Array, turns: Array
    ) -> Iterator[Step]:
        in_part = turned(waypoints, -turns)
        # The last leg of a link is the touch's own move to its approach point.
        goes = (norm(np.diff(waypoints, axis=1)) > 0) | (np.diff(turns, axis=1) != 0)
        goes[:, CHANGE] = False
        goes &= (np.cumsum(goes[:, ::-1], axis=1)[:, ::-1] > 1) | (np.arange(WAYPOINTS - 1) < CHANGE)
        goes[0], goes[-1] = (np.arange(WAYPOINTS - 1) == CHANGE + 1, goes[-1] & (np.arange(WAYPOINTS - 1) < CHANGE))
        goes[0, CHANGE + 2] = bool(norm(waypoints[0, -2] - waypoints[0, -1]))

        def gotos(link: int, legs: range) -> Iterator[Step]:
            return (Goto(in_part[link, n + 1].tolist(), float(turns[link, n + 1])) for n in legs if goes[link, n])

        def arrive(at: int) -> Iterator[Step]:
            link = self.links.get(at)
            yield from gotos(link, range(CHANGE)) if link else ()
            yield from self._change(at)
            if link == 0:
                yield Automatic()
            yield from gotos(link, range(CHANGE, WAYPOINTS - 1)) if link is not None else ()

        at = 0
        for step in alignment:
            if not isinstance(step, Feature):
                yield step
                continue
            for number in range(len(step.points)):
                yield from arrive(at)
                yield from [Begin(step)] * (number == 0)
                yield self.touches[at]
                at += 1
            yield End(step)
        while at < len(self.touches):
            yield from arrive(at)
            end = at + 1
            while end < len(gliding) and gliding[end]:
                end += 1
            yield Scan(tuple(self.touches[at:end])) if self.scanned[at] else self.touches[at]
            at = end
        yield from gotos(-1, range(CHANGE))
