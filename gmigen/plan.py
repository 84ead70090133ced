"""What is to be measured, as plain data: traces, and the alignment that comes before them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from gmigen.geometry.solids import Solid
from gmigen.geometry.vectors import Array

Style = Literal["points", "scanning", "generating"]
"""How a machine measures: a CMM point by point, a scanning CMM, or a generating instrument."""

Figures = dict[str, Any]
"""Derived figures as `info --json` gives them. Keys end in their unit."""


@dataclass(frozen=True, eq=False)
class Probing:
    """Where the ball touches, for each point of a trace."""

    points: Array
    normals: Array
    gain: Array
    """The charted deviation for each unit of deviation along the normal."""
    tangency: Array | None = None
    """The polar angle that a generating instrument brings onto its X axis; None if it can't measure this."""
    path: Literal["curve", "row", "scattered", "ordered"] = "scattered"
    """A curve may be scanned; a row is touched in one visit; ordered points are taken first to last."""


@dataclass(frozen=True, eq=False)
class Trace:
    """A nominal curve. `role` tells the evaluation what it is, so that it need not know the kind."""

    name: str
    role: str
    abscissa: Literal["height_mm", "roll_length_mm", "angle_deg", "action_mm", "tooth"]
    position: Array
    nominal_um: Array
    probing: Probing | None = None
    """None for a curve that another instrument charts."""
    edges: tuple[Array, Array] | None = None
    """The points and normals that the curve is about, where those can't be touched themselves."""
    tooth: int | None = None
    """The tooth, start or ball."""
    flank: str | None = None
    level: float | None = None
    """Where the trace lies across its abscissa: a profile's height, or the diameter of a helix or pitch."""
    evaluated: tuple[float, float] | None = None
    """The evaluation range, lowest abscissa first."""
    extent: tuple[float, float] | None = None
    """What a slope may be extended over: from the control diameter to the tip, or the face width."""

    @property
    def surface(self) -> tuple[Array, Array] | None:
        return self.edges or ((self.probing.points, self.probing.normals) if self.probing else None)


@dataclass(frozen=True, eq=False)
class Plan:
    name: str
    kind: str
    units: str
    figures: Figures
    traces: tuple[Trace, ...]
    gear_data: Figures = field(default_factory=dict)
    """What the operator of a generating instrument types in."""
    warnings: tuple[str, ...] = ()

    @property
    def tolerances(self) -> Mapping[str, float]:
        """Limits in µm by characteristic."""
        return dict(self.figures.get("tolerances_um", {}))


@dataclass(frozen=True, eq=False)
class Body:
    """A part with its shafts: the solid, the cylinder that holds it, and the ring that it stands on."""

    solid: Solid
    radius: float
    bottom: float
    top: float
    seat: tuple[float, float]


@dataclass(frozen=True, eq=False)
class Feature:
    """Alignment step: measure a datum feature. With a `prompt`, the operator takes the points by hand."""

    label: str
    shape: Literal["point", "plane", "circle", "cylinder"]
    points: Array
    normals: Array
    centre: Array
    axis: Array
    diameter: float = 0.0
    inner: bool = False
    prompt: str = ""


@dataclass(frozen=True)
class Level:
    """Alignment step: Z takes the direction of a feature."""

    label: str


@dataclass(frozen=True)
class Origin:
    """Alignment step: the origin moves along `axes` to a feature, whose nominal `height` Z then allows for."""

    label: str
    axes: Literal["XY", "Z"]
    height: float = 0.0


@dataclass(frozen=True)
class Clock:
    """Alignment step: the frame turns about Z until a feature lies at its nominal polar angle."""

    label: str
    angle: float


@dataclass(frozen=True, eq=False)
class Adjust:
    """Alignment step: small moves of the frame, each a weighted sum of the deviations of point features.

    `weights` is keyed by X, Y, Z (millimetres) and RX, RY, RZ (radians).
    """

    features: tuple[Feature, ...]
    weights: Mapping[str, Array]


AlignmentStep = Feature | Level | Origin | Clock | Adjust
