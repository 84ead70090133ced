"""A route for one stylus: a direction for each visit, their order, and the links between them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gmigen.geometry.vectors import Array, Indices, Mask, azimuth_of, turned, wrapped
from gmigen.motion import ordering
from gmigen.motion.links import CAUTION, Linker, Poses
from gmigen.motion.machine import Stylus
from gmigen.motion.moves import CLEAR, Kind, Moves, check
from gmigen.motion.reach import reachable
from gmigen.motion.route import Route
from gmigen.motion.scene import Scene
from gmigen.motion.sensor import Sensor, named_sensors, stylus_axis
from gmigen.motion.steps import StepWriter
from gmigen.motion.targets import Targets, Unreachable, Visit
from gmigen.plan import AlignmentStep, Feature, Trace

_REPAIRS = 12


class Stop(NamedTuple):
    visit: int
    column: int
    backwards: bool


class Router:
    """`angles` are the stylus directions to choose from, as head angles. A table stands in for rotation."""

    def __init__(self, scene: Scene, targets: Targets, stylus: Stylus, approach: Array, angles: Array) -> None:
        self.scene, self.targets, self.approach, self.angles = scene, targets, approach, angles
        self.machine, self.sensor = scene.machine, Sensor("", 0, 0, stylus, scene.machine)
        self.axes = stylus_axis(self.machine.head, angles[:, 0], angles[:, 1])
        self.contact = targets.points + self.sensor.radius * targets.normals
        self.away = self.contact + approach[:, None] * targets.directions
        self.by_hand = np.array([isinstance(g, Feature) and bool(g.prompt) for g in targets.groups])

    def _unreachable(self, visit: Visit) -> Unreachable:
        stylus = self.sensor.stylus
        what = f"a stylus with a {stylus.ball:g} mm ball, {stylus.length:g} mm long,"
        return Unreachable(f"{what} has no clear way to {self.targets.describe(visit.first)}")

    def find_directions(self, may_split: bool) -> None:
        """Fill `table` with the directions that can make each of `visits`. A sample goes first, to fail early."""
        waiting = self.targets.visits()
        stride, rows = max(len(waiting) // 8, 1), {}
        rounds = [waiting[::stride], [visit for n, visit in enumerate(waiting) if n % stride]]
        alive = np.ones(len(self.axes), bool)
        while rounds:
            visits, halves = rounds.pop(0), []
            if not visits:
                continue
            table = np.zeros((len(visits), len(self.axes)), bool)
            table[:, alive] = reachable(self.scene, self.targets, visits, self.sensor, self.approach, self.axes[alive])
            if self.machine.kinematics == "gmi":  # One direction must do for all, so the rest need not be tried.
                table = np.logical_and.accumulate(table)
                alive = table[-1]
            for visit, row in zip(visits, table, strict=True):
                if row.any():
                    rows[visit] = row
                elif may_split and visit.last - visit.first > (3 if self.targets.scanned[visit.group] else 0):
                    middle = (visit.first + visit.last) // 2
                    halves += [visit._replace(last=middle), visit._replace(first=middle + 1)]
                else:
                    raise self._unreachable(visit)
            rounds.insert(0, halves)
        self.visits = sorted(rows)
        self.table: Mask = np.array([rows[visit] for visit in self.visits])

    def _usable(self) -> Mask:
        """The table, cut down to the one direction of an instrument or the one tilt of a rotary CMM."""
        table, (tilt, rotation) = self.table, self.angles.T
        if self.machine.kinematics == "cmm":
            options = [np.ones(len(tilt), bool)]
        elif self.machine.kinematics == "cmm-rotary":
            options = [tilt == value for value in np.unique(tilt)]
        else:
            from_radial = 3 * np.abs(tilt - 90) + np.abs(rotation) + 1000 * (~table).sum(axis=0)
            options = [np.arange(len(tilt)) == from_radial.argmin()]
        served = np.array([table[:, option].any(axis=1) for option in options])
        upright = np.zeros(len(table), bool)
        if self.machine.kinematics == "cmm-rotary" and not served.all(axis=1).any():
            # A bore can't be probed from the side, so the alignment may have the vertical sensor as well.
            upright = table[:, 0] & [isinstance(self.targets.groups[visit.group], Feature) for visit in self.visits]
        best = int((served | upright).sum(axis=1).argmax())
        if not (served[best] | upright).all():
            raise self._unreachable(self.visits[int((served[best] | upright).argmin())])
        usable: Mask = table & options[best]
        usable[upright] = np.arange(len(tilt)) == 0
        return usable

    def order(self) -> list[Stop]:
        table, targets = self._usable(), self.targets
        group, first, last = np.array(self.visits).T
        is_trace = np.array([isinstance(g, Trace) for g in targets.groups])[group]
        ordered = [n for n in range(len(targets.groups)) if targets.path(n) == "ordered"]
        weight, liking = np.where(last > first, 2.0, 1.0), 1 - self.angles[:, 0] / 1e4
        free = np.flatnonzero(is_trace & ~np.isin(group, ordered))
        chains = [np.flatnonzero(group == n) for n in ordered]
        measuring = ordering.batches(table, free, chains, weight, liking, None)
        found: list[ordering.Batch] = []
        liking[0] = 2  # The datums are best taken with one sensor, and the operator aims best straight down.
        for feature in np.unique(group[~is_trace]):
            current = found[-1].column if found else None
            found += ordering.batches(table, free[:0], [np.flatnonzero(group == feature)], weight, liking, current)
        ends = np.stack([self.away[first], self.away[last]], axis=1)
        reversible = (last > first) & ~targets.scanned[group]
        stops: list[Stop] = []
        for batch in found + measuring:
            start = ends[stops[-1].visit, 1 - stops[-1].backwards] if stops else None
            tour = ordering.tour(batch, ends, reversible, start, self.scene.solid, self.sensor.radius)
            stops += [Stop(visit, batch.column, backwards) for visit, backwards in tour]
        return stops

    def _sensors(self, columns: Indices) -> tuple[list[Sensor], Indices]:
        """The sensors in order of first use, and which one each entry of `columns` has."""
        angles = self.angles * (1, self.machine.kinematics != "cmm-rotary") + 0.0
        numbers: dict[tuple[float, float], int] = {}
        index = np.zeros(len(angles), np.intp)
        for column in dict.fromkeys(columns.tolist()):
            index[column] = numbers.setdefault((float(angles[column, 0]), float(angles[column, 1])), len(numbers))
        return named_sensors(self.machine, self.sensor.stylus, list(numbers)), index[columns]

    def _turns(self, touches: Indices, columns: Indices) -> Array:
        """The table's angle at each touch, always reached the short way."""
        angle = -self.targets.base[touches]
        if self.machine.kinematics == "cmm-rotary":
            tilt = self.angles[columns, 0]
            offset = azimuth_of(self.axes[columns]) - azimuth_of(stylus_axis(self.machine.head, tilt, 0))
            angle = np.radians(np.round(np.degrees(angle - np.where(tilt > 0, offset, 0)), 4))
        return np.unwrap(np.append(0, wrapped(angle)))[1:]

    def attempt(
        self, alignment: Sequence[AlignmentStep], stops: list[Stop], must_rise: Mask | None = None
    ) -> Route | Indices:
        """The route through `stops`, or those that can't be made. `must_rise` marks stops to enter from above."""
        spans = [(self.visits[s.visit], -1 if s.backwards else 1) for s in stops]
        touches = np.concatenate([np.arange(v.first, v.last + 1)[::way] for v, way in spans])
        stop = np.repeat(np.arange(len(stops)), [v.last - v.first + 1 for v, _ in spans])
        columns, group = np.array([s.column for s in stops])[stop], self.targets.group[touches]
        (sensors, sensor), turn = self._sensors(columns), self._turns(touches, columns)
        poses = Poses(turned(self.away[touches], turn), turn, sensor, self.approach[touches])
        contact = turned(self.contact[touches], turn)
        gliding = np.append(False, np.diff(stop) == 0) & self.targets.scanned[group]
        glides, pecks = np.flatnonzero(gliding), np.flatnonzero(~(gliding & np.append(gliding[1:], False)))
        probing = [
            Moves.of(poses.point[pecks], contact[pecks], (turn[pecks], turn[pecks]), sensor[pecks], Kind.TOUCH),
            Moves.of(contact[glides - 1], contact[glides], (turn[glides - 1], turn[glides]), sensor[glides], Kind.SCAN),
        ]
        verdict, _ = check(self.scene, sensors, Moves.joined(probing), caution=CAUTION)
        if (verdict != CLEAR).any():
            return np.unique(stop[np.append(pecks, glides)[verdict != CLEAR]])
        # The way in from above is the second half of a link from the first touch to itself; likewise the way out.
        entered = np.flatnonzero(~self.by_hand[group] & ~gliding)
        origin = np.append(np.maximum(entered - 1, entered[0]), len(stop) - 1)
        goal = np.append(entered, len(stop) - 1)
        rise = origin == goal
        if must_rise is not None:
            rise |= must_rise[stop[goal]] & (stop[origin] != stop[goal])
        linker = Linker(self.scene, sensors)
        waypoints, found = linker.link(poses.take(origin), poses.take(goal), rise)
        if not found.all():
            suspects = np.unique(np.append(origin[~found], goal[~found]))
            _, free = linker.link(poses.take(suspects), poses.take(suspects), np.ones(len(suspects), bool))
            return np.unique(stop[suspects if free.all() else suspects[~free]])
        turns = linker.turns(poses.take(origin), poses.take(goal))
        writer = StepWriter(
            self.targets, sensors, touches, poses, dict(zip(entered.tolist(), range(len(entered)), strict=True))
        )
        steps = writer.steps(alignment, gliding, waypoints, turns)
        return Route(tuple(sensors), tuple(steps), tuple(self._warnings(group, sensor)))

    def _warnings(self, group: Indices, sensor: Indices) -> Iterator[str]:
        pairs = np.unique(np.stack([group, sensor]), axis=1)[0]
        mixed = [self.targets.groups[n] for n in np.flatnonzero(np.bincount(pairs) > 1)]
        if names := [trace.name for trace in mixed if isinstance(trace, Trace)]:
            listed = ", ".join(names[:4]) + (f" and {len(names) - 4} more" if len(names) > 4 else "")
            yield (
                f"The head changes its angles within {listed}, so the sensors' qualification errors enter "
                "those results. A rotary table avoids that."
            )

    def route(self, alignment: Sequence[AlignmentStep]) -> Route:
        for _ in range(_REPAIRS):
            stops = self.order()
            result = self.attempt(alignment, stops)
            if isinstance(result, Route):
                return result
            for failed in result:
                self.table[stops[failed].visit, stops[failed].column] = False
        raise self._unreachable(self.visits[stops[failed].visit])
