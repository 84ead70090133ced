"""What an evaluation gives."""

import csv
import io
from dataclasses import asdict, dataclass
from typing import Any, Literal

from gmigen.files.text import csv_text, printable
from gmigen.geometry.vectors import Array

Verdict = Literal["pass", "fail", "incomplete"] | None
"""None where there is no limit."""

EVALUATION_FORMAT = 1


@dataclass(frozen=True)
class Characteristic:
    """`unit` is um, mm, deg or ratio. `where` tells apart values that have the same name and trace."""

    name: str
    trace: str | None
    value: float
    unit: str
    lower: float | None = None
    upper: float | None = None
    verdict: Verdict = None
    where: str | None = None


@dataclass(frozen=True, eq=False)
class Chart:
    """A curve as it was judged: `residual_um` is measured less nominal, after any filter."""

    trace: str
    role: str
    abscissa: str
    position: Array
    nominal_um: Array
    residual_um: Array
    tooth: int | None = None
    flank: str | None = None
    level: float | None = None
    evaluated: tuple[float, float] | None = None
    mean_line_um: Array | None = None
    where: str | None = None


@dataclass(frozen=True)
class Cause:
    """The size of a setting or instrument error, if none of those it is `confounded_with` is present.

    `value` is None for an error that would not show in this curve.
    """

    name: str
    value: float | None
    standard_error: float | None
    unit: str
    confounded_with: tuple[str, ...]


@dataclass(frozen=True)
class Comparison:
    """An instrument's value against a certified one. `bias` and the uncertainties are in `unit`."""

    name: str
    trace: str | None
    where: str | None
    unit: str
    value: float
    certified: float
    certified_uncertainty: float
    bias: float
    e_n: float | None
    u95: float | None
    verdict: Verdict


@dataclass(frozen=True, eq=False)
class Evaluation:
    """`method` states the settings that were used. Where it is not `complete`, the warnings say what is missing."""

    name: str
    kind: str
    figures: dict[str, Any]
    characteristics: tuple[Characteristic, ...]
    charts: tuple[Chart, ...]
    method: tuple[str, ...]
    warnings: tuple[str, ...]
    complete: bool = True
    class_reached: int | str | None = None
    standard: str | None = None
    simulated: bool = False
    sources: tuple[str, ...] = ()
    diagnosis: tuple[Cause, ...] = ()
    comparison: tuple[Comparison, ...] = ()
    absent_traces: tuple[str, ...] = ()
    """Those of the job that the results leave out. The verdict and the class say nothing about them."""

    @property
    def verdict(self) -> Verdict:
        verdicts = {c.verdict for c in self.characteristics} | {c.verdict for c in self.comparison}
        if "fail" in verdicts:
            return "fail"
        return "incomplete" if not self.complete else "pass" if "pass" in verdicts else None

    def to_dict(self) -> dict[str, Any]:
        """What `evaluate --json` prints."""
        plain = ("name", "kind", "verdict", "complete", "simulated", "standard", "class_reached")
        lists = {key: list(getattr(self, key)) for key in ("sources", "absent_traces", "method", "warnings")}
        rows = {key: list(map(asdict, getattr(self, key))) for key in ("characteristics", "diagnosis", "comparison")}
        curves = [
            {key: getattr(chart, key) for key in ("trace", "where", "abscissa")}
            | {"position": chart.position.round(6).tolist(), "residual_um": chart.residual_um.round(4).tolist()}
            for chart in self.charts
        ]
        return (
            {"format": EVALUATION_FORMAT}
            | {key: getattr(self, key) for key in plain}
            | rows
            | lists
            | {"curves": curves}
        )

    def to_csv(self) -> str:
        """The characteristics, a row each."""
        text = io.StringIO()
        table = csv.writer(text, lineterminator="\r\n")
        table.writerow(Characteristic.__dataclass_fields__)
        for row in self.characteristics:
            table.writerow(csv_text(printable(cell)) if isinstance(cell, str) else cell for cell in vars(row).values())
        return text.getvalue()
