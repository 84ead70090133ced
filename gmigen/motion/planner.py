"""The choice of stylus: the largest ball that reaches everything, on the shortest shank, in few directions."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from gmigen.artifacts.base import Artifact, Probe
from gmigen.errors import InputError, Problem
from gmigen.files.forms import validate
from gmigen.geometry.vectors import radius_of
from gmigen.motion.machine import Machine, Stylus
from gmigen.motion.moves import SCAN_GIVE
from gmigen.motion.route import Route
from gmigen.motion.router import Router
from gmigen.motion.scene import Scene
from gmigen.motion.sensor import Sensor, head_angles
from gmigen.motion.targets import Targets, Unreachable, approach_distances, gather
from gmigen.plan import AlignmentStep, Feature, Plan

Finish = Callable[[Router, list[AlignmentStep]], Route]


def _styli(machine: Machine, probe: Probe | None, source: str) -> list[list[Stylus]]:
    """The styli to try: a list for each ball, largest first, with the shortest first."""
    stock = sorted(machine.stock.styli, key=lambda stylus: (-stylus.ball, stylus.length))
    if probe is None:
        return [[s for s in stock if s.ball == ball] for ball in dict.fromkeys(s.ball for s in stock)]
    nearest = min((s.ball for s in stock), key=lambda ball: abs(ball - probe.diameter))
    given = {"shank": probe.shank_diameter, "length": probe.length, "holder_diameter": probe.holder_diameter}
    own = {"ball": probe.diameter} | {key: value for key, value in given.items() if value}
    alike = [s.model_dump() | {"shank": s.shank * probe.diameter / s.ball} | own for s in stock if s.ball == nearest]
    return [list(dict.fromkeys(validate(Stylus, values, f"{source}: probe") for values in alike))]


def _check_pairing(artifact: Artifact[Any], plan: Plan, scene: Scene) -> None:
    machine, probed = scene.machine, [trace.probing for trace in plan.traces if trace.probing]
    if machine.kinematics == "gmi" and any(probing.tangency is None for probing in probed):
        reason = f"a generating instrument follows a line of action, and this {plan.kind} has none. Use a CMM."
        raise InputError(artifact.source, [Problem("--machine", reason)])
    for trace in plan.traces if machine.style == "scanning" else ():
        if (probing := trace.probing) and probing.path == "curve":
            sag = float(np.abs(scene.solid.gap((probing.points[1:] + probing.points[:-1]) / 2)).max())
            if sag > SCAN_GIVE:
                found = f"a scan of {trace.name} would be {1000 * sag:.0f} µm off the surface between its points"
                raise InputError(artifact.source, [Problem("inspection", f"{found}. Ask for more points.")])
    travel, height = machine.travel, scene.clearance_height - scene.table
    width = 2 * max(float(radius_of(probing.points).max()) for probing in probed)
    if width > min(travel.x, travel.y) or height > travel.z:
        size = f"the set-up is {width:.0f} mm across and {height:.0f} mm high"
        has = f"{machine.name} has a travel of {travel.x:g} × {travel.y:g} × {travel.z:g} mm"
        raise InputError(artifact.source, [Problem("--machine", f"{size}, and {has}. Give a larger machine's file.")])


class _Search:
    def __init__(self, artifact: Artifact[Any], plan: Plan, scene: Scene) -> None:
        self.artifact, self.plan, self.scene, self.machine = artifact, plan, scene, scene.machine
        self._known: dict[float, tuple[list[AlignmentStep], Targets]] = {}

    def _targets(self, reach: float) -> tuple[list[AlignmentStep], Targets]:
        if reach not in self._known:
            aligns = self.machine.kinematics != "gmi" and not self.machine.dmis.part_frame
            steps = self.artifact.alignment(reach) if aligns else []
            features = [step for step in steps if isinstance(step, Feature)]
            self._known = {reach: (steps, gather(features, self.plan.traces, self.machine))}
        return self._known[reach]

    def fits(self, stylus: Stylus, comfortable: bool) -> np.ndarray:
        sensor = Sensor("", 0, 0, stylus, self.machine)
        return approach_distances(self.scene, self._targets(stylus.length)[1], sensor, comfortable)

    def _choices(self, styli: list[Stylus]) -> Iterator[tuple[Stylus, np.ndarray, bool]]:
        """Straight down if that will do, then every other head position, then all, and at last in pieces."""
        head, is_gmi = self.machine.head, self.machine.kinematics == "gmi"
        every = head_angles(head, 1)
        first = every[np.all(every == (90, 0), axis=1)] if is_gmi else every[:1]
        for angles in (first, head_angles(head, 2), every):
            yield from ((stylus, angles, False) for stylus in styli if len(angles))
        if not is_gmi:
            yield styli[-1], every, True

    def route(self, styli: list[Stylus], comfortable: bool, finish: Finish) -> Route:
        approaches: dict[Stylus, np.ndarray] = {}
        for stylus, angles, may_split in self._choices(styli):
            if stylus not in approaches:
                approaches[stylus] = self.fits(stylus, comfortable)
            alignment, targets = self._targets(stylus.length)
            router = Router(self.scene, targets, stylus, approaches[stylus], angles)
            try:
                router.find_directions(may_split)
                return finish(router, alignment)
            except Unreachable as error:
                failure = error
        raise failure

    def largest_fitting_ball(self) -> str:
        for styli in _styli(self.machine, None, ""):
            try:
                self.fits(styli[0], comfortable=False)
            except Unreachable:
                continue
            return f"The largest stock ball that fits is {styli[0].ball:g} mm."
        return "No stock ball fits."


def plan_route(artifact: Artifact[Any], plan: Plan, scene: Scene, finish: Finish = Router.route) -> Route:
    """`finish` orders and links the visits, once a stylus is found that reaches them."""
    _check_pairing(artifact, plan, scene)
    search, probe = _Search(artifact, plan, scene), artifact.probe(scene.machine.style)
    balls, failures = _styli(scene.machine, probe, artifact.source), []
    for styli in balls:
        try:
            return search.route(styli, probe is None and styli is not balls[-1], finish)
        except Unreachable as error:
            failures.append(error)
    failure = next((error for error in failures if not error.ball), failures[-1])
    remedy = "Try a longer or thinner stylus, another machine, or less clamping in the way."
    travel = scene.machine.travel
    if min(travel.x, travel.y) < 2 * scene.body.radius + 200 or travel.z < scene.top - scene.table + 200:
        remedy = f"The travel of {scene.machine.name} leaves the head little room. {remedy}"
    if failure.ball:
        remedy = (
            search.largest_fitting_ball() if probe else "Give a smaller one as [probe], or probe further from the root."
        )
    key, lead = ("probe.diameter" if failure.ball else "probe", "") if probe else ("probe", "no stock stylus will do: ")
    raise InputError(artifact.source, [Problem(key, f"{lead}{failure}. {remedy}")])
