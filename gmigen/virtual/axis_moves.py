"""Runs the axis moves in a generating instrument's `job.xml`."""

import math

from lxml import etree

from gmigen.errors import Problem, ProofError
from gmigen.export.job_xml import NAMESPACE, Stored
from gmigen.geometry.vectors import norm
from gmigen.virtual.dmis_text import NotUnderstood
from gmigen.virtual.recording import Contact, Point, Recorder, along, spun


def _axes(element: etree._Element) -> tuple[Point, float]:
    given = element.attrib
    return (float(given["x"]), float(given["y"]), float(given["z"])), math.radians(float(given["c"]))


def _direction(element: etree._Element, name: str) -> Point:
    i, j, k = map(float, element.attrib[name].split())
    if abs(math.hypot(i, j, k) - 1) > 1e-6:
        raise NotUnderstood(f"{name} is not a unit vector")
    return i, j, k


def run_axis_moves(job: Stored, recorder: Recorder, source: str) -> list[float]:
    """Returns the nominal deflection at each contact."""
    traces, deflections, line = {trace.name: n for n, trace in enumerate(job.plan.traces)}, [], 0
    try:
        for sensor, element in zip(job.sensors, job.child("stylus").iterchildren(NAMESPACE + "*"), strict=True):
            line = element.sourceline or 0
            if norm(sensor.axis + _direction(element, "direction")) > 1e-3:
                raise NotUnderstood("direction is not the one that this tilt and rotation give")
        for element in job.child("moves").iterchildren(NAMESPACE + "*"):
            line, tag = element.sourceline or 0, element.tag
            if tag == NAMESPACE + "move":
                recorder.travel(line, *_axes(element))
            elif tag == NAMESPACE + "select":
                chosen = [sensor for sensor in job.sensors if sensor.name == element.get("sensor")]
                if not chosen or recorder.position is not None:
                    raise NotUnderstood("one of the job's sensors must be selected, once, before the first move")
                recorder.select(line, chosen[0])
            else:
                trace, contacts = traces.get(element.get("trace", "")), []
                if trace is None:
                    raise NotUnderstood("this names no trace of the job")
                samples = list(element.iterchildren(NAMESPACE + "sample")) or [element]
                for index, sample in enumerate(samples, int(element.get("index", "0")[:9])):
                    line, (zero, turn) = sample.sourceline or 0, _axes(sample)
                    direction = _direction(sample, "along")
                    deflections.append(float(sample.attrib["deflection"]))
                    centre = along(zero, direction, deflections[-1])
                    contacts.append(Contact(line, spun(centre, -turn), spun(direction, -turn), turn, (trace, index)))
                line, approach = element.sourceline or 0, float(element.attrib["approach"])
                recorder.probe(contacts, approach, approach)
        recorder.finish()
    except NotUnderstood as error:
        raise ProofError(source, [Problem(f"line {line}", f"{error}. Mend the element.")]) from None
    return deflections
