"""All that a certificate says, with each number as text. The PDF and the DCC are both set from it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gmigen.certificate import wording
from gmigen.certificate.calibration import Calibration
from gmigen.certificate.influences import SOURCES
from gmigen.certificate.lab import Lab, one_line
from gmigen.certificate.reference import REFERENCES
from gmigen.certificate.values import Budget, CertifiedValue, key_of, printed
from gmigen.certificate.wording import Statement
from gmigen.export.job_xml import Stored
from gmigen.files.text import fixed, trimmed
from gmigen.geometry.vectors import Array, floats
from gmigen.plan import Plan
from gmigen.report.notation import words_for

_KINDS = {
    "wedge": "Wedge artifact",
    "pointed-tooth": "Pointed-tooth gear",
    "double-ball": "Double-ball artifact",
    "multiball": "Multiball artifact",
}
_TITLES = {"kickout_micrometer": "Kickout by micrometer", "kickout_mean": "Mean kickout"}
_DEFINING = (
    *("wedge_angle_deg", "diameter_mm", "kickout_um", "teeth", "starts", "gashes", "normal_module_mm"),
    *("pressure_angle_deg", "helix_angle_deg", "hand", "face_width_mm", "outside_diameter_mm"),
)
_OF_BALLS = ("ball_diameter_mm", "centre_distance_mm", "measuring_diameter_mm")
"""A gear has these figures too, for things that are not its own."""
_CURVE_ROWS = 48
_MANY = 1000


class Fact(NamedTuple):
    """`unit` is a key's suffix, or "" for a count and None for a word."""

    key: str
    label: str
    value: str
    unit: str | None


@dataclass(frozen=True)
class BudgetLine:
    """`freedom` is a number, "∞", or "MC"."""

    contributions: Sequence[str]
    standard: str
    freedom: str


@dataclass(frozen=True)
class Row:
    of: CertifiedValue
    title: str
    place: str
    value: str
    uncertainty: str
    factor: str
    lower: str | None
    upper: str | None
    monte_carlo: bool
    budget: BudgetLine | None
    """Of the values that share a name, the one with the largest uncertainty has it."""


@dataclass(frozen=True, eq=False)
class TheoreticalCurve:
    """`table` has the position, the value and U for some of the points."""

    abscissa: str
    description: str
    position: Array
    value_um: Array
    uncertainty_um: Array
    factor: str
    table: Sequence[tuple[str, str, str]]


class Amended(NamedTuple):
    """The certificate that this one replaces."""

    number: str
    digest: str
    reason: str


class Standing(NamedTuple):
    released: bool
    simulated: bool
    signed: bool
    amends: Amended | None


@dataclass(frozen=True, eq=False)
class Content:
    """`sources` has the SHA-256 of the job's files and the results, by their names in the certificate's folder."""

    lab: Lab
    standing: Standing
    name: str
    kind: str
    kind_title: str
    nominal: Sequence[Fact]
    conditions: Sequence[Fact]
    inputs: Sequence[Fact]
    notices: Sequence[Statement]
    statements: Sequence[Statement]
    method: Sequence[str]
    rows: Sequence[Row]
    curve: TheoreticalCurve | None
    sources: Mapping[str, str]


def nominal_facts(plan: Plan) -> list[Fact]:
    """The figures that say which design of artifact this is."""
    facts = []
    for key in (*_DEFINING, *(() if "normal_module_mm" in plan.figures else _OF_BALLS)):
        name, _, unit = key.rpartition("_") if "_" in key else (key, "", "")
        label = "Balls" if (plan.kind, key) == ("multiball", "teeth") else words_for(name)
        if isinstance(value := plan.figures.get(key), str):
            facts.append(Fact(key, label, value, None))
        elif value is not None:
            facts.append(Fact(key, label, trimmed(value, 5), unit))
    return facts


def _facts(rows: Sequence[tuple[str, float | None, str]]) -> list[Fact]:
    keys = ("_".join(label.lower().replace(",", "").split()) for label, _, _ in rows)
    pairs = zip(keys, rows, strict=True)
    return [Fact(key, label, trimmed(value, 4), unit) for key, (label, value, unit) in pairs if value is not None]


def _conditions(lab: Lab) -> list[Fact]:
    given = lab.temperature
    return _facts(
        [
            ("Temperature of the artifact", given.part_c, "celsius"),
            ("Temperature of the room", given.room_c, "celsius"),
            ("Coefficient of expansion", given.expansion_ppm_per_k, "ppm_per_k"),
        ]
    )


def _inputs(job: Stored, lab: Lab, calibration: Calibration) -> list[Fact]:
    given, noise = lab.uncertainty, calibration.repeatability
    rotary = () if job.machine.kinematics == "cmm" else given.rotary_arcsec or ()
    return _facts(
        [
            (f"One touch, {'pooled' if noise.runs == 1 else 'from the runs'}", round(noise.deviation, 3), "um"),
            ("Its degrees of freedom", noise.degrees_of_freedom, ""),
            ("Scale of each axis", given.scale_ppm, "ppm"),
            ("Squareness", given.squareness_urad, "urad"),
            *((f"Rotary table, order {order}", size, "arcsec") for order, size in enumerate(rotary, 1)),
            ("Probe radius", given.probe_radius_um, "um"),
            ("Probe form", given.probe_form_um, "um"),
            ("Temperature", lab.temperature.uncertainty_k, "kelvin"),
            ("Expansion", lab.temperature.expansion_uncertainty_ppm_per_k, "ppm_per_k"),
            ("Centring", given.centring_um, "um"),
            ("Height of the origin", given.height_um, "um"),
            ("Tilt", given.tilt_urad, "urad"),
        ]
    )


def _budget_line(budget: Budget) -> BudgetLine:
    standard, freedom = budget.standard, budget.degrees_of_freedom
    shown = "MC" if freedom is None else "∞" if freedom > _MANY else str(int(freedom + 1e-6))
    contributions = [printed(budget.contributions[source], standard) for source in SOURCES]
    return BudgetLine(contributions, printed(standard, standard), shown)


def title_of(name: str) -> str:
    of_mean = name not in _TITLES and name.endswith("_mean")
    return _TITLES.get(name) or words_for(name.removesuffix("_mean")) + ", mean" * of_mean


def _rows(calibration: Calibration) -> Iterator[Row]:
    pairs = list(zip(calibration.values, calibration.budgets, strict=True))
    widest = {value.name: value for value, _ in sorted(pairs, key=lambda pair: -pair[0].uncertainty)[::-1]}
    for value, budget in pairs:
        expanded = value.uncertainty
        lower, upper = (None if limit is None else trimmed(limit, 6) for limit in (value.lower, value.upper))
        numbers = printed(value.value, expanded), printed(expanded, expanded), fixed(value.coverage_factor, 2)
        place = ", ".join(filter(None, (value.trace, value.where)))
        line = _budget_line(budget) if widest[value.name] is value else None
        yield Row(value, title_of(value.name), place, *numbers, lower, upper, budget.degrees_of_freedom is None, line)


def _curve(plan: Plan, calibration: Calibration) -> TheoreticalCurve | None:
    """It follows from the values as they are printed, so that a reader can work it out again."""
    trace = next((trace for trace in plan.traces if trace.role in REFERENCES), None)
    if trace is None:
        return None
    reference, values = REFERENCES[trace.role], {key_of(value): value for value in calibration.values}
    figures, sizes = reference.calibrated(plan.figures, values), [key for key in reference.sizes if key in values]
    curve = reference.curve(figures, trace.position)
    band = floats(np.linalg.norm(reference.shifts(plan.figures, values, trace.position), axis=0))
    last, widest = len(curve) - 1, max(band.max(), 1e-3)
    step = next(n for n in range(-(-last // (_CURVE_ROWS - 1)), last + 1) if last % n == 0 or n > last / 20)
    chosen = sorted({*range(0, last, step), last})
    table = [(fixed(trace.position[n], 4), printed(curve[n], widest), printed(band[n], widest)) for n in chosen]
    description = (
        f"What a perfect instrument charts with a ball of {plan.figures['probe_diameter_mm']:g} mm and a base "
        f"diameter of {plan.figures['base_diameter_mm']:.4f} mm, on an ideal surface of the calibrated "
        f"{' and '.join(title_of(key.name).lower() for key in sizes)}. U is that of the calibration alone, and leaves "
        "out the form of the real surface."
    )
    factor = fixed(values[sizes[0]].coverage_factor, 2)
    return TheoreticalCurve(trace.abscissa, description, trace.position, curve, band, factor, table)


def content_of(
    job: Stored, lab: Lab, calibration: Calibration, standing: Standing, sources: Mapping[str, str]
) -> Content:
    plan, notices = job.plan, list(wording.notices(standing.released, standing.simulated))
    if old := standing.amends:
        text = f"This certificate replaces certificate {old.number}. The reason: {old.reason}"
        notices.append(Statement("amendment", "Amendment", text))
    fitted = any(trace.probing and trace.role in REFERENCES for trace in plan.traces)
    return Content(
        lab,
        standing,
        str(one_line(plan.name)) or "part",
        plan.kind,
        _KINDS.get(plan.kind, words_for(plan.kind.replace("-", " "))),
        nominal_facts(plan),
        _conditions(lab),
        _inputs(job, lab, calibration),
        notices,
        list(wording.statements(job, lab, calibration)),
        list(wording.method(job, lab, calibration, fitted)),
        list(_rows(calibration)),
        _curve(plan, calibration),
        sources,
    )
