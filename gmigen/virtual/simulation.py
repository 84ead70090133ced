"""Runs a job's program on a faulty part and machine, and writes what a real one would."""

import csv
import io
import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from gmigen.artifacts.base import Artifact
from gmigen.errors import InputError, Problem
from gmigen.export.job import Job, program, stored
from gmigen.export.rendering import dmis_bytes
from gmigen.faults import Errors
from gmigen.files.reading import decode
from gmigen.files.text import csv_text, fixed
from gmigen.files.writing import safe_name
from gmigen.geometry.solids import Moved
from gmigen.geometry.vectors import UP, Array, dot, floats, polar, rotation, turned
from gmigen.virtual.axis_moves import run_axis_moves
from gmigen.virtual.dmis import DmisMachine
from gmigen.virtual.features import Output
from gmigen.virtual.proof import artifact_of
from gmigen.virtual.recording import Contacts, Recorder

SIMULATED = "SIMULATED BY GMIGEN"
"""The mark that simulated results carry."""


class FaultyWorld:
    """Finds each touch by contact between the true ball and the faulty surface."""

    def __init__(self, artifact: Artifact[Any], errors: Errors, source: str) -> None:
        setup, self.errors, self.source = errors.setup, errors.machine, source
        lean = rotation(polar(1, math.radians(setup.tilt_direction + 90), 0), math.radians(setup.tilt))
        pose = lean @ rotation(UP, math.radians(setup.rotation))
        self.part = Moved(artifact.body(errors.part).solid, setup.shift + setup.height_um / 1000 * UP, pose)
        m = errors.machine
        reading = [
            [m.scale_x_ppm, m.squareness_xy_urad, m.squareness_xz_urad],
            [0, m.scale_y_ppm, m.squareness_yz_urad],
            [0, 0, m.scale_z_ppm],
        ]
        self.to_true = np.linalg.inv(np.eye(3) + 1e-6 * floats(reading)).T
        self.random, self.hand = np.random.default_rng(errors.seed), np.random.default_rng([errors.seed, 1])
        self.setup = setup

    def travel(self, centres: Array, directions: Array, contacts: Contacts) -> Array:
        """How far out along `directions` from `centres` the machine reads the touch to be."""
        turn = contacts.turn
        true_turn = turn + sum(
            math.radians(h.amplitude_arcsec / 3600) * np.sin(h.order * turn + math.radians(h.phase))
            for h in self.errors.rotary
        )
        start, way = (turned(turned(v, turn) @ self.to_true, -true_turn) for v in (centres, directions))
        radius, distance = contacts.radius + self.errors.probe_radius_um / 1000, np.zeros(len(turn))
        for _ in range(12):
            off, normals = self.part.contact(start + distance[:, None] * way, radius)
            distance -= off / np.maximum(dot(normals, way), 0.1)
            if np.abs(off).max(initial=0) < 1e-7:
                break
        missed = (np.abs(off) > 1e-5) | ((np.abs(distance) > contacts.approach) & ~contacts.by_hand)
        if missed.any():
            remedy = "A real machine would stop there. Plant smaller errors."
            where = f"line {contacts.line[missed][0]}"
            raise InputError(
                self.source, [Problem(where, f"the surface is not within the approach distance. {remedy}")]
            )
        return distance + self.random.normal(0, self.errors.noise_um / 1000, len(turn))

    def __call__(self, contacts: Contacts) -> Array:
        by_hand, part = contacts.by_hand[:, None], self.part
        centres = np.where(by_hand, contacts.centre @ part.matrix.T + part.shift, contacts.centre)
        directions = np.where(by_hand, contacts.direction @ part.matrix.T, contacts.direction)
        aim = self.hand.normal(0, self.setup.hand_scatter_mm, centres.shape)
        centres = centres + by_hand * (aim - dot(aim, directions)[:, None] * directions)
        shake = contacts.by_hand * self.hand.normal(0, self.setup.hand_noise_um / 1000, len(centres))
        return floats(centres + (self.travel(centres, directions, contacts) + shake)[:, None] * directions)


def check_errors(artifact: Artifact[Any], errors: Errors, source: object) -> None:
    """An error that this kind can't have would be lost without a word."""
    known = ", ".join(sorted(key for key in artifact.plantable if key.endswith(("_um", "wedge_angle", "gashes"))))
    unknown = sorted(errors.part.planted() - artifact.plantable)
    message = f"a {artifact.spec.kind} can't have this error. It takes: {known or 'none'}."
    problems = [Problem(f"part.{key}", message) for key in unknown]
    figures = artifact.gear_data()
    for key, count in (("teeth", figures.get("teeth") or figures.get("starts")), ("gashes", figures.get("gashes"))):
        if count and any(not 1 <= n <= count for entry in errors.part.flanks for n in getattr(entry, key) or ()):
            problems.append(Problem(f"part.flanks.{key}", f"these are numbered from 1 to {count}. Remove the others."))
    if problems:
        raise InputError(source, problems)


def _reported(machine: DmisMachine, output: Output) -> Iterator[str]:
    def listed(values: Any, unit: float = 1.0) -> str:
        return ",".join([fixed(value / unit, output.places) for value in values])

    feature, nominal = output.feature, output.feature.nominal
    points = output.frame.inward(machine.readings.points(feature))
    head = f"FA({feature.label})=FEAT/{nominal.shape},CART"
    yield f"OUTPUT/FA({feature.label})" + "".join(f",{name}" for name, _, _ in output.limits)
    if nominal.shape == "POINT":
        point = points[0].tolist()
        yield f"{head},{listed(point, output.unit)},{listed(nominal.axis)}"
        deviation = sum((p - q) * n for p, q, n in zip(point, nominal.point, nominal.axis, strict=True))
        for name, low, high in output.limits:
            verdict = "INTOL" if low <= deviation <= high else "OUTOL"
            yield f"{name}=TOL/PROFP,{listed([deviation], output.unit)},{verdict}"
    elif nominal.shape == "GCURVE":
        normals = machine.readings.normals(feature) @ output.frame.axes.T
        data = "".join(
            f",PTDATA,{listed(p, output.unit)},{listed(n)}"
            for p, n in zip(points.tolist(), normals.tolist(), strict=True)
        )
        yield f"{head},{listed(nominal.point, output.unit)},{listed(nominal.axis)}{data}"
    else:
        yield f"$$ The result of a {nominal.shape} is not simulated"


def simulate(job: Job, errors: Errors, errors_source: object = "errors") -> bytes:
    """DMIS output for a CMM; for a generating instrument, its charts as CSV."""
    held, (data, source), artifact = stored(job), program(job), artifact_of(job)
    check_errors(artifact, errors, errors_source)
    world, recorder = FaultyWorld(artifact, errors, source), Recorder(-math.inf)
    if held.machine.kinematics != "gmi":
        machine = DmisMachine(held, recorder, world)
        machine.run(decode(data, source), source)
        lines = [f"FILNAM/'{safe_name(job.name)}.dmo',05.2", f"TEXT/OUTFIL,'{SIMULATED}'"]
        lines.append(f"UNITS/{'MM' if machine.unit == 1 else 'INCH'},ANGDEC")
        for output in machine.outputs:
            lines += [output] if isinstance(output, str) else _reported(machine, output)
        return dmis_bytes("\n".join([*lines, "ENDFIL"]))
    nominal = floats(run_axis_moves(held, recorder, source))
    contacts, text = recorder.contacts(), io.StringIO()
    deflection = nominal + world.travel(contacts.centre, contacts.direction, contacts)
    table = csv.writer(text, lineterminator="\r\n")
    table.writerow(["trace", "position", "deviation_um", "source"])
    for at in np.lexsort([contacts.number, contacts.trace]).tolist():
        trace, number = held.plan.traces[contacts.trace[at]], contacts.number[at]
        if trace.probing and number < len(trace.position):
            gain = trace.probing.gain[number] * (trace.probing.normals[number] @ contacts.direction[at])
            row = (
                fixed(trace.position[number], 0 if trace.abscissa == "tooth" else 9),
                fixed(1000 * gain * deflection[at], 4),
            )
            table.writerow([csv_text(trace.name), *row, f"{SIMULATED} JOB {held.id}"])
    return text.getvalue().encode()
