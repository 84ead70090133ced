"""Reads `job.xml` back into the plan, machine and sensors that it was written from."""

from dataclasses import dataclass
from typing import Any, cast

import numpy as np
from lxml import etree

from gmigen import limits
from gmigen.errors import InputError, Problem, ProofError
from gmigen.files.forms import validate
from gmigen.files.reading import packaged, parse_json, parse_xml
from gmigen.geometry.vectors import Array
from gmigen.motion.machine import Machine, Stylus
from gmigen.motion.sensor import Sensor
from gmigen.plan import Plan, Probing, Trace
from gmigen.version import JOB_FORMAT

NAMESPACE = "{urn:gmigen:job}"
_REMEDY = "Undo the edit, or generate the job again."


@dataclass(frozen=True, eq=False)
class Stored:
    """What `job.xml` holds."""

    id: str
    spec: dict[str, Any]
    machine: Machine
    plan: Plan
    sensors: tuple[Sensor, ...]
    root: etree._Element

    def child(self, tag: str) -> etree._Element:
        return _child(self.root, tag)


def _child(parent: etree._Element, tag: str) -> etree._Element:
    return next(parent.iterchildren(NAMESPACE + tag))


def numbers(elements: list[etree._Element], name: str, source: str) -> Array:
    """One attribute of each element, as rows of numbers."""
    texts = [element.get(name) for element in elements]
    if None in texts:
        line = f"line {elements[texts.index(None)].sourceline}"
        raise InputError(source, [Problem(line, f"{name} is missing. {_REMEDY}")])
    return np.array(" ".join(cast(list[str], texts)).split(), dtype=float).reshape(len(elements), -1)


def _trace(element: etree._Element, source: str) -> Trace:
    points = list(element.iterchildren(NAMESPACE + "point"))
    given: dict[str, Any] = dict(element.attrib)

    def column(name: str) -> Array:
        values = numbers(points, name, source)
        return values[:, 0] if values.shape[1] == 1 else values

    probing = None
    if path := given.pop("path", None):
        tangency = np.radians(column("tangency")) if points[0].get("tangency") else None
        probing = Probing(column("at"), column("normal"), column("gain"), tangency, path)
    for key in ("evaluated", "extent"):
        given[key] = tuple(map(float, given[key].split())) if key in given else None
    for key, convert in (("tooth", int), ("level", float)):
        given[key] = convert(given[key]) if key in given else None
    edges = (column("edge"), column("edge_normal")) if points[0].get("edge") else None
    return Trace(position=column("position"), nominal_um=column("nominal_um"), probing=probing, edges=edges, **given)


def _validate(root: etree._Element, source: str) -> None:
    if root.tag != NAMESPACE + "job":
        raise InputError(source, "this is not a gmigen job. Give the folder that `gmigen generate` wrote.")
    if root.get("format") != str(JOB_FORMAT):
        raise InputError(
            source, f"this release reads job format {JOB_FORMAT}, not {root.get('format')}. Upgrade gmigen."
        )
    schema = etree.XMLSchema(etree.fromstring(packaged("schemas", f"job-{JOB_FORMAT}.xsd").encode()))
    if not schema.validate(root):
        errors, moves = list(schema.error_log)[:10], root.find(NAMESPACE + "moves")
        problems = [Problem(f"line {e.line}", f"{e.message.replace(NAMESPACE, '')} {_REMEDY}") for e in errors]
        in_moves = moves is not None and errors[0].line >= (moves.sourceline or 0)
        raise (ProofError if in_moves else InputError)(source, problems)


def read_job_xml(data: bytes, source: str) -> Stored:
    if data.count(b"<point") > 2 * limits.POINTS:
        raise InputError(source, f"it holds more than the limit of {limits.POINTS:,} points. Is it the right file?")
    root = parse_xml(data, source)
    _validate(root, source)

    def table(tag: str) -> dict[str, Any]:
        value = parse_json(_child(root, tag).text or "", f"{source}, in <{tag}>")
        if not isinstance(value, dict):
            raise InputError(source, f"<{tag}> does not hold a JSON object. {_REMEDY}")
        return value

    def children(tag: str) -> list[etree._Element]:
        return list(_child(root, tag).iterchildren(NAMESPACE + "*"))

    spec, machine = table("spec"), validate(Machine, table("machine"), source)
    gear_data = {value.attrib["key"]: parse_json(value.text or "", source) for value in children("gear-data")}
    traces = tuple(_trace(element, source) for element in children("traces"))
    warnings = tuple(warning.text or "" for warning in children("warnings"))
    plan = Plan(
        root.attrib["name"], root.attrib["kind"], root.attrib["units"], table("figures"), traces, gear_data, warnings
    )
    # An unfit stylus is for the proof to find, so it is not validated here.
    sizes: dict[str, Any] = {key: float(value) for key, value in _child(root, "stylus").items()}
    stylus = Stylus.model_construct(**sizes)
    sensors = tuple(
        Sensor(e.attrib["name"], float(e.attrib["tilt"]), float(e.attrib["rotation"]), stylus, machine)
        for e in children("stylus")
    )
    return Stored(root.attrib["id"], spec, machine, plan, sensors, root)
