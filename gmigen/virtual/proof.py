"""The proof: a job's own program text is run against the part's solid, and must be found clear."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from gmigen.artifacts.base import Artifact
from gmigen.artifacts.registry import artifact_from
from gmigen.errors import InputError, Problem, ProofError
from gmigen.export.job import JOB_XML, Job, changed_files, program, stored
from gmigen.faults import PartErrors
from gmigen.files.reading import decode
from gmigen.geometry.vectors import Array, Indices, Mask, dot, norm
from gmigen.motion.moves import BEYOND_TRAVEL, CLEAR, SWING, Closest, Kind, Moves, check, durations
from gmigen.motion.scene import Scene, set_up
from gmigen.motion.sensor import BODIES, Sensor
from gmigen.motion.targets import gouges
from gmigen.plan import Plan
from gmigen.virtual.axis_moves import run_axis_moves
from gmigen.virtual.dmis import DmisMachine
from gmigen.virtual.recording import Contacts, Recorder

LANDING = 0.0005
"""How far from the surface, and from its planned point, a touch may be."""
_AIM = np.cos(np.radians(0.5))
_LINES_PER_FAULT = 3


@dataclass(frozen=True)
class Proof:
    """A program was found clear. Nothing comes closer than `min_clearance_mm`, but the ball at its touches."""

    min_clearance_mm: float
    closest_body: str
    closest_line: int
    cycle_time_s: float
    probing_time_s: float
    moves: int
    touches: int
    warnings: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Run:
    """A proof with all that it saw, for drawings."""

    proof: Proof
    artifact: Artifact[Any]
    scene: Scene
    sensors: list[Sensor]
    moves: Moves
    lines: Indices
    contacts: Contacts
    closest: Closest


def artifact_of(job: Job) -> Artifact[Any]:
    artifact = artifact_from(stored(job).spec, f"the spec in {JOB_XML}")
    if not artifact.is_prepared:
        raise InputError(artifact.source, artifact.problems)
    return artifact


def _planned(plan: Plan, contacts: Contacts) -> tuple[Array, Mask]:
    """The plan's point for each touch, or NaN; and which of the plan's points are touched."""
    sizes = np.array([len(trace.position) * bool(trace.probing) for trace in plan.traces] + [0])
    trace = np.where(contacts.trace < len(plan.traces), contacts.trace, -1)
    known = (contacts.number >= 0) & (contacts.number < sizes[trace])
    points = np.vstack([*(t.probing.points for t in plan.traces if t.probing), np.full(3, np.nan)])
    index = np.where(known, (np.cumsum(sizes) - sizes)[trace] + contacts.number, -1)
    return points[index], np.isin(np.arange(len(points) - 1), index)


def _touch_faults(scene: Scene, contacts: Contacts, planned: Array) -> Iterator[tuple[Mask, str]]:
    """In order of cause: a touch gets the first message that applies."""
    part, radius = scene.body.solid, contacts.radius
    if scene.machine.kinematics == "gmi":
        off, normals = part.contact(contacts.centre, radius)
        points = contacts.centre - radius[:, None] * normals
        yield (dot(normals, contacts.direction) < 0.15, "the probe's direction does not point out of the material")
    else:
        points = contacts.centre - radius[:, None] * contacts.direction
        off, normals = part.gap(points), part.normals(points)
        wrong = (np.abs(off) <= LANDING) & (dot(normals, contacts.direction) < _AIM)
        yield wrong, "i, j, k is not the surface's outward normal at this point"
    yield ~(np.abs(off) <= LANDING), "the ball does not land on the surface at this point"
    yield ((contacts.trace >= 0) & ~(norm(points - planned) <= 4 * LANDING), "this is not the point that the plan has")
    yield (gouges(scene, contacts.centre, radius), "the ball is too large: it touches elsewhere before this point")


def _move_fault(verdict: int, kind: int, approach_line: int | None) -> str:
    if verdict == BEYOND_TRAVEL:
        return "this move takes the head past the machine's travel"
    if verdict == SWING:
        return "the stylus has no room to swing as the head turns here; move further away first"
    body = BODIES[verdict]
    if kind in (Kind.TOUCH, Kind.SCAN) and body != "ball":
        return f"the {body} touches before the ball, or comes too close; use other head angles or another stylus"
    hint = "add a move that goes round"
    if kind != Kind.TRAVEL or approach_line:
        where = f" of line {approach_line}" if approach_line else ""
        hint = f"shorten the approach distance{where}" + (f", or {hint}" if kind == Kind.TRAVEL else "")
    return f"the {body} hits the part or its clamping, or comes too close; {hint}"


def _listed(faults: dict[int, str]) -> list[Problem]:
    """In line order. One cause often spoils hundreds of lines, so only the first few of each sort are named."""
    seen: Counter[str] = Counter()
    problems = []
    for line, message in sorted(faults.items()):
        seen[sort := message.split(";")[0]] += 1
        if seen[sort] <= _LINES_PER_FAULT:
            problems.append(Problem(f"line {line}", f"{message}."))
    more = len(faults) - len(problems)
    return problems + [Problem("", f"and {more} more lines like these.")] * (more > 0)


def prove(job: Job, name: str | None = None) -> Run:
    """`name` is that of another DMIS program among the job's files."""
    held, (data, source), artifact = stored(job), program(job, name), artifact_of(job)
    scene = set_up(artifact.body(PartErrors()), held.machine)
    recorder, stopped, approach_lines = Recorder((scene.top + scene.clearance_height) / 2), None, {}
    speeds, remarks = held.machine.speeds, []
    try:
        if held.machine.kinematics == "gmi":
            run_axis_moves(held, recorder, source)
        else:
            machine = DmisMachine(held, recorder, lambda contacts: contacts.centre)
            approach_lines = machine.approach_lines
            machine.run(decode(data, source), source)
            speeds, remarks = speeds.model_copy(update={"move": machine.speed}), list(machine.remarks)
    except ProofError as error:  # What ran before it may be at fault too, and comes first.
        stopped = error
    moves, lines, contacts = recorder.moves(), np.array(recorder.lines, np.intp), recorder.contacts()
    planned, touched = _planned(held.plan, contacts)
    faults: dict[int, str] = {}
    for failing, message in _touch_faults(scene, contacts, planned):
        faults = dict.fromkeys(contacts.line[failing].tolist(), message) | faults
    # A retract that goes back the way that the touch came, no further, needs no sweep of its own.
    repeated = (moves.kind == Kind.RETRACT) & np.roll(moves.kind == Kind.TOUCH, 1)
    repeated &= norm(moves.end - np.roll(moves.start, 1, axis=0)) == 0
    swept = np.flatnonzero(~repeated & ~np.isin(lines, list(faults)))
    verdict, closest = check(scene, recorder.sensors, moves[swept], measure=not faults and not stopped)
    for move in sorted(np.flatnonzero(verdict != CLEAR), key=lambda at: moves.kind[swept[at]] != Kind.TOUCH):
        line = int(lines[swept[move]])
        faults.setdefault(line, _move_fault(verdict[move], moves.kind[swept[move]], approach_lines.get(line)))
    problems = _listed(faults)
    if problems or stopped:
        raise ProofError(source, [*problems, *(stopped.problems if stopped else ())])
    if not len(contacts.line):
        raise ProofError(source, "the program measures nothing. Generate it again.")
    warnings = [f"{name} is not as it was generated." for name in changed_files(job)] + remarks
    if not touched.all():
        warnings.append(f"The program leaves out {(~touched).sum()} of the plan's {len(touched)} points.")
    seconds, closest = durations(moves, speeds), closest._replace(move=int(swept[closest.move]))
    seconds[np.isin(lines, contacts.line[contacts.by_hand])] = 0
    probing = np.isin(moves.kind, (Kind.TOUCH, Kind.RETRACT, Kind.SCAN))
    proof = Proof(
        min_clearance_mm=float(np.floor(closest.clearance * 1000) / 1000),
        closest_body=closest.body,
        closest_line=int(lines[closest.move]),
        cycle_time_s=round(float(seconds.sum()), 1),
        probing_time_s=round(float(seconds[probing].sum()), 1),
        moves=len(moves),
        touches=len(contacts.line),
        warnings=tuple(warnings),
    )
    return Run(proof, artifact, scene, recorder.sensors, moves, lines, contacts, closest)
