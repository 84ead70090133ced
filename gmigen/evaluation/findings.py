"""The working state of an evaluation: residual curves in, characteristics out."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from gmigen.evaluation.outcome import Characteristic, Chart, Verdict
from gmigen.geometry.involute import FLANKS, Involute
from gmigen.geometry.vectors import Array
from gmigen.plan import Plan, Trace
from gmigen.standards import iso1328

SIGNED = frozenset({"f_H_alpha", "f_H_beta", "C_alpha", "C_beta", "S_alpha", "S_beta"})
"""Their limit is plus or minus."""
_PLACES = {"um": 5, "mm": 8, "deg": 8, "ratio": 6}


@dataclass(frozen=True)
class Rules:
    """`cutoff` is the Gaussian filter's: None for the standard's, 0 for no filter."""

    cutoff: float | None = None
    slope_length: Literal["extended", "range"] | None = None
    plus_material: bool | None = None
    prefiltered: bool = False


@dataclass(frozen=True, eq=False)
class Residual:
    """Measured less nominal, at the positions that were measured. `whole` says that none is missing."""

    trace: Trace
    position: Array
    nominal_um: Array
    value_um: Array
    whole: bool

    def points(self) -> Array:
        """The measured points, of a `whole` trace that is taken point by point."""
        probing = self.trace.probing
        assert probing is not None
        return probing.points + (self.value_um / 1000 / probing.gain)[:, None] * probing.normals


def involute_of(figures: dict[str, Any]) -> Involute:
    module, helix = figures["normal_module_mm"], math.radians(figures["helix_angle_deg"])
    thickness = figures.get("tooth_thickness_mm") or math.pi * module / 2
    pressure, hand = math.radians(figures["pressure_angle_deg"]), -1 if figures["hand"] == "left" else 1
    return Involute(figures["teeth"], module, pressure, hand * helix, thickness, figures["internal"])


@dataclass
class Findings:
    plan: Plan
    rules: Rules
    residuals: dict[str, Residual] = field(default_factory=dict)
    characteristics: list[Characteristic] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    method: dict[str, None] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    absent: list[str] = field(default_factory=list)
    complete: bool = True

    @property
    def standard(self) -> str:
        return self.plan.figures.get("standard") or iso1328.ISO_2013

    @property
    def side(self) -> int:
        return -1 if self.plan.figures.get("internal") else 1

    @cached_property
    def gear(self) -> Involute:
        return involute_of(self.plan.figures)

    @cached_property
    def _limits(self) -> dict[str, float]:
        return dict(self.plan.tolerances)

    def facing(self, trace: Trace) -> int:
        """+1 for a flank that faces counter-clockwise."""
        return FLANKS[trace.flank or "L"] * self.side

    def of(self, *roles: str) -> Iterator[Residual]:
        return (residual for residual in self.residuals.values() if residual.trace.role in roles)

    def all_of(self, *roles: str) -> list[Residual]:
        """The traces of these roles if every point of every one is there, and otherwise none."""
        found = [self.residuals.get(trace.name) for trace in self.plan.traces if trace.role in roles]
        whole = [residual for residual in found if residual and residual.whole]
        if len(whole) < len(found) and any(found):
            self.lacks(f"Nothing is worked out from the {' and '.join(roles)} traces, since that needs all of them.")
        return whole if len(whole) == len(found) else []

    def lacks(self, warning: str) -> None:
        self.complete = False
        self.warnings.append(warning)

    def states(self, sentence: str) -> None:
        self.method[sentence] = None

    def add(
        self,
        name: str,
        value: float,
        trace: str | None = None,
        *,
        unit: str = "um",
        where: str | None = None,
        whole: bool = True,
        about: float | None = None,
    ) -> None:
        """The limit is the plan's of the same name: an upper one, or plus and minus `about` a nominal value."""
        value, limit = round(float(value), _PLACES[unit]) + 0.0, self._limits.get(name)
        about = 0.0 if name in SIGNED else about
        lower, upper = (None, limit) if about is None or limit is None else (about - limit, about + limit)
        verdict: Verdict = None if whole else "incomplete"
        if upper is not None:
            verdict = "fail" if value > upper or (lower is not None and value < lower) else verdict or "pass"
        self.characteristics.append(Characteristic(name, trace, value, unit, lower, upper, verdict, where))

    def chart(self, residual: Residual, values: Array | None = None, **more: Any) -> None:
        trace, values = residual.trace, residual.value_um if values is None else values
        place = {key: getattr(trace, key) for key in ("tooth", "flank", "level", "evaluated")} | more
        self.charts.append(
            Chart(trace.name, trace.role, trace.abscissa, residual.position, residual.nominal_um, values, **place)
        )
