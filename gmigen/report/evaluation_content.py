"""What an evaluation report says and in what order, whatever its format."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from gmigen.evaluation.outcome import Characteristic, Evaluation, Verdict
from gmigen.report import evaluation_tables as tables
from gmigen.report.curve_charts import curve_figures
from gmigen.report.curve_layout import signed
from gmigen.report.evaluation_tables import Table
from gmigen.report.notation import MARKS, Cell, limit_of, plain, prose, symbol, words_for
from gmigen.version import VERSION

_PART_DATA = {
    "teeth": "Teeth",
    "starts": "Starts",
    "gashes": "Gashes",
    "normal_module_mm": "Normal module",
    "pressure_angle_deg": "Pressure angle",
    "helix_angle_deg": "Helix angle",
    "lead_angle_deg": "Lead angle",
    "hand": "Hand",
    "face_width_mm": "Face width",
    "profile_shift": "Profile shift",
    "reference_diameter_mm": "Reference Ø",
    "base_diameter_mm": "Base Ø",
    "tip_diameter_mm": "Tip Ø",
    "control_diameter_mm": "Control Ø",
    "measuring_diameter_mm": "Measuring Ø",
    "outside_diameter_mm": "Outside Ø",
    "action_length_mm": "Line of action",
    "cam_mm": "Cam",
    "wedge_angle_deg": "Wedge angle",
    "diameter_mm": "Diameter",
    "eccentricity_um": "Eccentricity",
    "kickout_um": "Kickout",
    "probe_diameter_mm": "Probe Ø",
}
_OF_BALLS = {"ball_diameter_mm": "Ball Ø", "centre_distance_mm": "Centre distance"}
"""A gear has these keys too, for other things."""
_SUFFIXES = {"mm": " mm", "um": " µm", "deg": "°"}
_KINDS = {
    "features": "Features reported by the machine",
    "pointed-tooth": "Pointed-tooth gear",
    "wedge": "Wedge artifact",
    "double-ball": "Double-ball artifact",
    "multiball": "Multiball artifact",
}
_TO_A_TENTH = ("gear", "hob", "shaving-cutter")
"""Of a µm. Other kinds are reported to a hundredth."""
_SIZES = ("tooth_thickness", "thickness_deviation", "span", "over_balls", "over_pins")
_NAMED_FAILURES, _NAMED_SOURCES, _A_SERIES = 8, 4, 4


@dataclass(frozen=True)
class Section:
    """`figure` names an SVG, whose `table` stays beneath it."""

    title: str
    figure: str | None = None
    table: Table | None = None
    note: str = ""
    points: Sequence[Cell] = ()


@dataclass(frozen=True)
class Tile:
    label: str
    value: str
    remark: str
    verdict: Verdict = None


@dataclass(frozen=True)
class Content:
    name: str
    subtitle: str
    simulated: bool
    tiles: Sequence[Tile]
    facts: Sequence[tuple[str, str]]
    notices: Sequence[Cell]
    sections: Sequence[Section]
    footer: str


def _facts(evaluation: Evaluation) -> Iterator[tuple[str, str]]:
    for key, label in (_PART_DATA | (_OF_BALLS if "ball" in evaluation.kind else {})).items():
        value = evaluation.figures.get(key)
        if isinstance(value, int | float):
            digits = signed(f"{value:z.4f}".rstrip("0").rstrip("."))
            label = "Balls" if (key, evaluation.kind) == ("teeth", "multiball") else label
            yield label, digits + _SUFFIXES.get(key.rpartition("_")[2], "")
        elif value:
            yield label, str(value)


def _tiles(evaluation: Evaluation) -> Iterator[Tile]:
    verdicts = Counter(row.verdict for row in evaluation.characteristics)
    verdicts.update(row.verdict for row in evaluation.comparison)
    judged, verdict, figures = verdicts["pass"] + verdicts["fail"], evaluation.verdict, evaluation.figures
    words, remark = {
        "pass": ("PASS", f"{judged} of {judged} values within their limits"),
        "fail": (f"{MARKS['fail']} FAIL", f"{verdicts['fail']} of {judged} values out of tolerance"),
        "incomplete": ("INCOMPLETE", "no verdict can be given"),
        None: ("Not judged", "no limits apply"),
    }[verdict]
    if verdict == "pass" and evaluation.absent_traces:
        words, remark = "PASS IN PART", f"{len(evaluation.absent_traces)} of the job's traces are not measured"
    yield Tile("Verdict", words, remark, verdict)
    if evaluation.standard:
        reached = ("None" if evaluation.complete else "Not known") if evaluation.class_reached is None else None
        yield Tile("Class reached", reached or str(evaluation.class_reached), evaluation.standard)
    if figures.get("class") is not None:
        yield Tile("Class required", str(figures["class"]), str(figures.get("standard") or ""))


def _notices(evaluation: Evaluation) -> Iterator[Cell]:
    if failed := [row for row in evaluation.characteristics if row.verdict == "fail"]:
        listed = Cell((("", "Out of tolerance: "),), "fail")
        for count, row in enumerate(failed[:_NAMED_FAILURES]):
            where = row.trace or row.where
            listed += plain(", " * bool(count)) + symbol(row.name) + plain(f" of {where}" if where else "")
        yield listed + plain(f" and {len(failed) - _NAMED_FAILURES} more." if len(failed) > _NAMED_FAILURES else ".")
    if any(row.verdict == "fail" for row in evaluation.comparison):
        yield Cell((("", "The results disagree with the certificate: see the comparison."),), "fail")
    if not evaluation.complete:
        words = "These results are incomplete, and nothing has been filled in. The warnings say what is missing."
        yield Cell((("", words),), "incomplete")


def _charted(
    evaluation: Evaluation, places: int, files: dict[str, bytes]
) -> tuple[list[Section], list[Characteristic]]:
    """A section for each figure, and the characteristics that belong under none."""
    left: dict[tuple[str | None, str | None], list[Characteristic]] = {}
    runout = next((chart.trace for chart in evaluation.charts if chart.role == "runout"), None)
    for row in evaluation.characteristics:
        trace = row.trace or (runout if row.name in ("F_r", "eccentricity") else None)
        left.setdefault((trace, row.where), []).append(row)
    levels = Counter((chart.role, chart.tooth, chart.flank) for chart in evaluation.charts)
    stacked = {role for (role, _, _), count in levels.items() if count > 1}
    sections, shown = [], set()
    for figure in curve_figures(evaluation.charts, evaluation.figures):
        name, columns, table = f"figure-{len(files) + 1}.svg", figure.columns, None
        files[name], values = figure.svg, [left.pop((chart.trace, chart.where), []) for chart in columns.charts]
        if any(values):
            table = tables.beneath_chart(columns, values, places, columns.charts[0].role in stacked)
        shown |= {id(row) for rows in values for row in rows}
        sections.append(Section(figure.title, name, table, figure.caption))
    return sections, [row for row in evaluation.characteristics if id(row) not in shown]


def _tabled(evaluation: Evaluation, rows: list[Characteristic], places: int, title: str) -> Iterator[Section]:
    if evaluation.kind == "features":
        yield from [Section("Features", table=tables.by_place(rows, places))] if rows else []
        return
    counts = Counter(row.name for row in rows if row.where and not row.trace and row.name not in _SIZES)
    groups: dict[str, list[Characteristic]] = {title: [], "Means": [], "Sizes": [], "Twist": [], "One by one": []}
    for row in rows:
        if row.name.endswith(("alpha_mean", "beta_mean")):
            groups["Means"].append(row)
        elif row.name in ("S_alpha", "S_beta"):
            groups["Twist"].append(row)
        else:
            groups["Sizes" if row.name in _SIZES else "One by one" if counts[row.name] >= _A_SERIES else title].append(
                row
            )
    for heading, group in groups.items():
        if not group:
            continue
        first = group[0]
        if heading in (title, "Sizes"):
            yield Section(heading, table=tables.listing(group, evaluation.figures, places))
        elif heading == "Twist":
            yield Section(heading, table=tables.twist(group, places))
        elif all(row.name == first.name for row in group):
            note = "" if first.upper is None else f"Limits: {limit_of(first)}."
            yield Section(f"{words_for(first.name)}, one by one", table=tables.by_place(group, places), note=note)
        else:
            yield Section(heading, table=tables.by_place(group, places))


def _subtitle(evaluation: Evaluation) -> str:
    kind, sources = _KINDS.get(evaluation.kind, evaluation.kind.replace("-", " ").capitalize()), evaluation.sources
    kind = f"Internal {kind.lower()}" if evaluation.figures.get("internal") else kind
    named = ", ".join(sources) if len(sources) <= _NAMED_SOURCES else f"{len(sources)} files, listed at the end"
    return f"{kind} · from {named}" if sources else kind


def report_content(evaluation: Evaluation) -> tuple[Content, dict[str, bytes]]:
    """The report, and the SVG files that it names."""
    files: dict[str, bytes] = {}
    places = 1 if evaluation.kind in _TO_A_TENTH else 2
    charted, others = _charted(evaluation, places, files)
    if evaluation.kind in _TO_A_TENTH or not others:
        sections = [*charted, *_tabled(evaluation, others, places, "Other characteristics")]
    else:
        first, *rest = _tabled(evaluation, others, places, "Results")
        sections = [first, *charted, *rest]
    if evaluation.comparison:
        sections.append(Section("Comparison with the certificate", table=tables.comparison(evaluation.comparison)))
    if evaluation.diagnosis:
        note = "Each size holds only if the causes that it can't be told apart from are absent."
        sections.append(Section("Diagnosis", table=tables.diagnosis(evaluation.diagnosis), note=note))
    warnings = [Section("Warnings", points=[prose(line) for line in evaluation.warnings])] * bool(evaluation.warnings)
    sections = sections + warnings if evaluation.complete and evaluation.charts else warnings + sections
    if evaluation.method:
        sections.append(Section("Method", points=[prose(line) for line in evaluation.method]))
    if len(evaluation.sources) > _NAMED_SOURCES:
        sections.append(Section("Sources", points=[plain(source) for source in evaluation.sources]))
    verdicts, roles = {row.verdict for row in evaluation.characteristics}, {chart.role for chart in evaluation.charts}
    footer = [f"gmigen {VERSION}", *[f"{MARKS['fail']} marks a value out of tolerance"] * ("fail" in verdicts)]
    footer += [f"{MARKS['incomplete']} marks one from an incomplete trace"] * ("incomplete" in verdicts)
    footer += ["magnifications hold on A4 at 100 %"] * bool(roles & {"profile", "helix", "cut-profile"})
    content = Content(
        evaluation.name,
        _subtitle(evaluation),
        evaluation.simulated,
        list(_tiles(evaluation)),
        list(_facts(evaluation)),
        list(_notices(evaluation)),
        sections,
        " · ".join(footer),
    )
    return content, files
