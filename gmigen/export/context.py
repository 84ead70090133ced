"""What every template is given. Its names are public: docs/templates.md lists them."""

import hashlib
import json
import math
from collections.abc import Iterator, Mapping
from types import SimpleNamespace as Record
from typing import Any

import numpy as np

from gmigen.export.labels import point_label
from gmigen.files.forms import INCH
from gmigen.files.writing import safe_name
from gmigen.geometry.fitting import fit_plane
from gmigen.geometry.vectors import UP, floats, norm
from gmigen.motion import route as steps
from gmigen.motion.machine import Machine
from gmigen.motion.route import Route, Touch
from gmigen.motion.sensor import Sensor
from gmigen.plan import Adjust, Clock, Feature, Level, Origin, Plan, Trace
from gmigen.version import JOB_FORMAT, VERSION

CONTEXT_VERSION = 1

_TOTALS = {"profile": "F_alpha", "helix": "F_beta", "pitch": "F_p", "action": "F_e", "lead": "F_lead"}
"""The limit that the machine shows each point of a trace against."""


def _sensor(sensor: Sensor) -> Record:
    direction = (-sensor.axis).tolist()
    return Record(
        name=sensor.name, tilt=sensor.tilt, rotation=sensor.rotation, direction=direction, length=sensor.length
    )


def _trace(trace: Trace) -> Record:
    probing, edges = trace.probing, trace.edges
    columns: dict[str, Any] = {
        "position": trace.position,
        "nominal_um": trace.nominal_um,
        "point": probing and probing.points,
        "normal": probing and probing.normals,
        "gain": probing and probing.gain,
        "tangency": None if probing is None or probing.tangency is None else np.degrees(probing.tangency),
        "edge": edges and edges[0],
        "edge_normal": edges and edges[1],
    }
    lists = ([None] * len(trace.position) if values is None else values.tolist() for values in columns.values())
    points = [Record(**dict(zip(columns, row, strict=True))) for row in zip(*lists, strict=True)]
    keys = ("name", "role", "abscissa", "tooth", "flank", "level", "evaluated", "extent")
    return Record(**{key: getattr(trace, key) for key in keys}, path=probing and probing.path, points=points)


def _on_machine(point: list[float], turn: float) -> list[float]:
    cos, sin = math.cos(turn), math.sin(turn)
    return [cos * point[0] - sin * point[1], sin * point[0] + cos * point[1], point[2]]


class _Steps:
    """Adds to a route what only the text needs: labels, prompts, settings and machine axes."""

    def __init__(self, plan: Plan, route: Route, machine: Machine, limits: Mapping[str, float]) -> None:
        self.numbers = {trace.name: number for number, trace in enumerate(plan.traces)}
        self.route, self.limits, self.generating = route, limits, machine.kinematics == "gmi"
        self.radius, self.previous = route.sensors[0].radius, ""
        self.approach, self.datums, self.by_hand, self.prompt = 0.0, 0, True, ""
        self.position: list[float] | None = None

    def _touch(self, touch: Touch) -> Record:
        owner, deflection, trace, limit = touch.owner, 0.0, None, None
        if isinstance(owner, Feature):
            label = owner.label
        else:
            trace, label = owner.name, point_label(self.numbers[owner.name], touch.number)
            limit = name if (name := owner.role.upper()) in self.limits else None
            if self.generating and owner.probing:
                lean = sum(n * d for n, d in zip(touch.normal, touch.direction, strict=True))
                deflection = float(owner.nominal_um[touch.number] / owner.probing.gain[touch.number]) / 1000 / lean
        zero = [
            p + self.radius * n - deflection * d
            for p, n, d in zip(touch.point, touch.normal, touch.direction, strict=True)
        ]
        at, along = _on_machine(zero, touch.turn), _on_machine(touch.direction, touch.turn)
        self.position = (
            None if self.by_hand else [p + (touch.approach + deflection) * d for p, d in zip(at, along, strict=True)]
        )
        first, self.previous = trace != self.previous, trace or ""
        return Record(
            op="touch",
            label=label,
            trace=trace,
            index=touch.number,
            first=first,
            limit=limit,
            point=touch.point,
            normal=touch.normal,
            approach=touch.approach,
            axes=[math.degrees(touch.turn), *at],
            along=along,
            deflection=deflection,
        )

    def _scan(self, scan: steps.Scan) -> Record:
        samples, points = ([self._touch(touch) for touch in scan.touches], floats([t.point for t in scan.touches]))
        label = point_label(self.numbers[samples[0].trace], samples[0].index, scan=True)
        spacing = float(norm(np.diff(points, axis=0)).mean())
        plane = fit_plane(np.vstack([points, points + floats([t.normal for t in scan.touches])]), UP)[1]
        return Record(
            op="scan", label=label, trace=samples[0].trace, samples=samples, spacing=spacing, plane=plane.tolist()
        )

    def _settings(self, touch: Touch) -> Iterator[Record]:
        if touch.approach != self.approach:
            self.approach = touch.approach
            yield Record(op="approach", distance=touch.approach)

    def _of(self, step: steps.Step) -> Iterator[Record]:
        match step:
            case Touch():
                yield from self._settings(step)
                yield self._touch(step)
            case steps.Scan():
                yield from self._settings(step.touches[0])
                yield self._scan(step)
            case steps.Goto(point, turn):
                self.position = _on_machine(point, turn)
                yield Record(op="goto", point=point, axes=[math.degrees(turn), *self.position])
            case steps.Select() | steps.Turn():
                if self.by_hand and self.prompt:
                    what = "head" if isinstance(step, steps.Select) else "table"
                    yield Record(op="prompt", text=f"Move the probe well clear. The {what} turns next")
                if isinstance(step, steps.Select):
                    self.position = None
                    yield Record(op="select", sensor=_sensor(step.sensor))
                else:
                    angle = math.degrees(step.angle)
                    yield Record(op="turn", c=angle, axes=self.position and [angle, *self.position])
            case steps.Automatic():
                self.by_hand = False
                yield Record(op="prompt", text="Raise the probe well above the part and the clamping")
                yield Record(op="automatic")
            case steps.Begin(feature):
                if feature.prompt:
                    self.prompt = feature.prompt
                    yield Record(op="prompt", text=feature.prompt)
                yield Record(
                    op="begin",
                    **{key: getattr(feature, key) for key in ("label", "shape", "diameter", "inner")},
                    centre=feature.centre.tolist(),
                    axis=feature.axis.tolist(),
                    length=float(np.ptp(feature.points @ feature.axis)),
                    count=len(feature.points),
                )
            case steps.End(feature):
                yield Record(op="end", label=feature.label)
            case Level(label):
                self.datums += 1
                yield Record(op="level", label=label, datum=chr(ord("A") + self.datums - 1))
            case Origin(label, axes, height):
                yield Record(op="origin", label=label, axes=axes, height=height)
            case Clock(label, angle):
                yield Record(op="clock", label=label, angle=math.degrees(angle))
            case Adjust(features, weights):
                spots = [Record(label=f.label, point=f.centre.tolist(), normal=f.axis.tolist()) for f in features]
                scaled = {move: (np.degrees(w) if move[0] == "R" else w).tolist() for move, w in weights.items()}
                yield Record(op="adjust", spots=spots, weights=scaled)

    def all(self) -> list[Record]:
        return [record for step in self.route.steps for record in self._of(step)]


def template_context(spec: Mapping[str, Any], plan: Plan, route: Route, machine: Machine) -> dict[str, Any]:
    settings = machine.model_dump(exclude_none=True)
    digest = hashlib.sha256(json.dumps([spec, settings, VERSION], sort_keys=True).encode()).hexdigest()
    roles = dict.fromkeys(trace.role for trace in plan.traces)
    limits = {
        role.upper(): plan.tolerances[name] / 1000
        for role in roles
        if (name := _TOTALS.get(role)) in plan.tolerances and name
    }
    records = _Steps(plan, route, machine, limits).all()
    spots = max((len(step.spots) for step in records if step.op == "adjust"), default=0)
    return {
        "version": CONTEXT_VERSION,
        "gmigen": VERSION,
        "job": Record(
            id=f"{int(digest, 16) % 10**14:014d}",
            format=JOB_FORMAT,
            name=plan.name,
            file_name=safe_name(plan.name),
            kind=plan.kind,
            units=plan.units,
            unit_mm=INCH if plan.units == "in" else 1.0,
        ),
        "spec": spec,
        "machine": machine.model_dump(),
        "figures": plan.figures,
        "gear_data": plan.gear_data,
        "warnings": [*plan.warnings, *route.warnings],
        "stylus": route.sensors[0].stylus.model_dump(),
        "sensors": [_sensor(sensor) for sensor in route.sensors],
        "traces": [_trace(trace) for trace in plan.traces],
        "steps": records,
        "point_limits": limits,
        "variables": ["VX", "VY", "VZ", "SHIFT", *(f"DEV{n + 1}" for n in range(spots))] if spots else [],
    }
