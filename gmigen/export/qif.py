"""The QIF 3.0 plan. QIF has no gear features: a trace is a curve of points, and its deviations are user-defined."""

import itertools
import re
import uuid
from collections.abc import Iterator, Mapping
from types import SimpleNamespace as Record
from typing import Any, Literal, NamedTuple

from markupsafe import Markup

from gmigen.export.rendering import render


class _Characteristic(NamedTuple):
    name: str
    meaning: str
    signed: bool = False
    """Whether the limit applies to either side."""
    scope: Literal["trace", "part"] = "trace"
    target: str | None = None
    """The figure that holds its nominal value, where that is not zero."""


_PROFILE = (
    _Characteristic("F_alpha", "Total profile deviation"),
    _Characteristic("f_f_alpha", "Profile form deviation"),
    _Characteristic("f_H_alpha", "Profile slope deviation", signed=True),
)
_HELIX = (
    _Characteristic("F_beta", "Total helix deviation"),
    _Characteristic("f_f_beta", "Helix form deviation"),
    _Characteristic("f_H_beta", "Helix slope deviation", signed=True),
)
_PITCH = (
    _Characteristic("f_p", "Largest single pitch deviation"),
    _Characteristic("f_u", "Largest difference between adjacent pitches"),
    _Characteristic("F_p", "Total cumulative pitch deviation"),
    _Characteristic("F_pk", "Sector pitch deviation"),
    _Characteristic("F_r", "Runout, from the pitch of both flanks", scope="part"),
)
_KICKOUT = (_Characteristic("kickout", "Rise and fall of a flat resting on the part", True, "part", "kickout_um"),)
_BY_ROLE: dict[str, tuple[_Characteristic, ...]] = {
    "profile": _PROFILE,
    "instrument-profile": _PROFILE,
    "helix": _HELIX,
    "instrument-helix": _HELIX,
    "pitch": _PITCH,
    "ball-pitch": _PITCH,
    "action": (
        _Characteristic("f_e", "Largest step between cutting edges along the line of action"),
        _Characteristic("F_e", "Total deviation along the line of action"),
    ),
    "lead": (
        _Characteristic("f_lead", "Largest step in lead between cutting edges"),
        _Characteristic("F_lead", "Total lead deviation"),
    ),
    "plane": (
        _Characteristic("flatness", "Flatness of the plane", scope="part"),
        _Characteristic("wedge_angle", "Angle between the plane and the axis", True, "part", "wedge_angle_deg"),
    ),
    "pointed-flank": _KICKOUT,
    "disc": _KICKOUT,
}
_JOB_IDS = uuid.uuid5(uuid.NAMESPACE_URL, "urn:gmigen:job")
_POINT = "<Point>%.7f %.7f %.7f</Point><Normal>%.12f %.12f %.12f</Normal>"
"""Twelve places keep a normal within QIF's 1e-8 of unit length."""
_DEFINING = 10 * " " + '<DefiningPoint id="%d">%s<SequenceNumber>%d</SequenceNumber></DefiningPoint>'
_TARGET = 8 * " " + '<MeasurePoint id="%d">%s</MeasurePoint>'


def _feature(trace: Record, ids: Iterator[int]) -> Record:
    """The curve is what the trace is about, such as a hob's cutting edges; the targets are where the ball touches.

    The elements of single points are written here, because a template's loop is several times slower.
    """
    targets = [_POINT % (*p.point, *p.normal) for p in trace.points]
    curve = [_POINT % (*p.edge, *p.edge_normal) for p in trace.points] if trace.points[0].edge else targets
    return Record(
        trace=trace,
        count=len(targets),
        **{key: next(ids) for key in ("nominal", "item", "point_set", "method")},
        curve=Markup("\n".join([_DEFINING % (next(ids), point, n) for n, point in enumerate(curve, 1)])),
        targets=Markup("\n".join([_TARGET % (next(ids), point) for point in targets])),
    )


def _definition(characteristic: _Characteristic, figures: Mapping[str, Any], ids: Iterator[int]) -> Record:
    """Limits and targets in millimetres, or degrees."""
    angular = (characteristic.target or "").endswith("_deg")
    limit, target = figures.get("tolerances_um", {}).get(characteristic.name), figures.get(characteristic.target or "")
    upper = None if limit is None else limit / 1000
    return Record(
        id=next(ids),
        name=characteristic.name,
        meaning=characteristic.meaning,
        type="UserDefinedAngular" if angular else "UserDefinedLinear",
        target=target if angular or target is None else target / 1000,
        upper=upper,
        lower=-upper if upper and characteristic.signed else 0,
    )


def _characteristics(
    features: list[Record], figures: Mapping[str, Any], ids: Iterator[int]
) -> tuple[list[Record], list[Record]]:
    """The definitions, and an item for each trace that one applies to, or one for the whole part."""
    applies: dict[_Characteristic, list[Record]] = {}
    for feature in features:
        for characteristic in _BY_ROLE.get(feature.trace.role, ()):
            applies.setdefault(characteristic, []).append(feature)
    definitions, items = [], []
    for characteristic, found in applies.items():
        if characteristic.name == "F_r" and len({feature.trace.flank for feature in found}) < 2:
            continue
        definitions.append(definition := _definition(characteristic, figures, ids))
        whole = characteristic.scope == "part"
        for group in [found] if whole else [[feature] for feature in found]:
            name = characteristic.name if whole else f"{characteristic.name} {group[0].trace.name}"
            items.append(Record(id=next(ids), nominal=next(ids), name=name, definition=definition, features=group))
    return definitions, items


def _standard(name: str | None, ids: Iterator[int]) -> Record:
    """QIF wants one even where the limits are the spec's own."""
    match = re.fullmatch(r"(ISO|DIN) ([^:]+)(?::(\d+))?", name or "")
    body, designator, year = match.groups() if match else (None, name or "Limits given in the spec", None)
    return Record(id=next(ids), body=body, designator=designator, year=year)


def qif_plan(context: Mapping[str, Any]) -> bytes:
    """The plan of the job with this template context, in millimetres. It lists the traces that the job probes."""
    ids, figures = itertools.count(1), context["figures"]
    standard, curve_definition = _standard(figures.get("standard"), ids), next(ids)
    features = [_feature(trace, ids) for trace in context["traces"] if trace.path]
    definitions, items = _characteristics(features, figures, ids)
    plan = Record(
        qpid=uuid.uuid5(_JOB_IDS, context["job"].id),
        standard=standard,
        curve_definition=curve_definition,
        features=features,
        definitions=definitions,
        characteristics=items,
        id_max=next(ids) - 1,
    )
    return render("plan.qif.j2", {**context, "qif": plan}).encode()
