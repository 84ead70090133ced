"""The theoretical curves that instruments are checked against, as they follow from an artifact's sizes."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from gmigen.artifacts.double_ball import BallProfile
from gmigen.artifacts.wedge import WedgeHelix
from gmigen.certificate.values import CertifiedValue, Key
from gmigen.evaluation.findings import involute_of
from gmigen.geometry.vectors import Array
from gmigen.plan import Figures

Stated = Mapping[Key, CertifiedValue]


@dataclass(frozen=True)
class Reference:
    """`sizes` names the figure that each certified value replaces. A measured curve gives the first of them.

    `form` is the value that says how far the real surface is from the ideal one, and `gain` enlarges it in the
    chart.
    """

    sizes: Mapping[Key, str]
    curve: Callable[[Figures, Array], Array]
    form: Key
    gain: Callable[[Figures], float]

    def calibrated(self, figures: Figures, values: Stated) -> Figures:
        return figures | {figure: values[key].value for key, figure in self.sizes.items() if key in values}

    def shifts(self, figures: Figures, values: Stated, position: Array) -> list[Array]:
        """How the calibrated curve moves, in µm, when each size grows by its expanded uncertainty."""
        figures = self.calibrated(figures, values)
        return [
            self.curve(figures | {figure: figures[figure] + values[key].uncertainty}, position)
            - self.curve(figures, position)
            for key, figure in self.sizes.items()
            if key in values
        ]


def _wedge(figures: Figures) -> WedgeHelix:
    return WedgeHelix(involute_of(figures), math.radians(figures["wedge_angle_deg"]), figures["probe_diameter_mm"] / 2)


def _wedge_helix(figures: Figures, height: Array) -> Array:
    return 1000 * _wedge(figures).deviation(height)


def _wedge_gain(figures: Figures) -> float:
    return float(_wedge(figures).probing(np.zeros(1)).gain[0])


def _ball_profile(figures: Figures, angle: Array) -> Array:
    reach = (figures["ball_diameter_mm"] + figures["probe_diameter_mm"]) / 2
    profile = BallProfile(figures["centre_distance_mm"], figures["base_diameter_mm"] / 2, reach)
    return 1000 * profile.deviation(np.radians(angle))


REFERENCES = {
    "instrument-helix": Reference({Key("wedge_angle"): "wedge_angle_deg"}, _wedge_helix, Key("flatness"), _wedge_gain),
    "instrument-profile": Reference(
        {Key("centre_distance"): "centre_distance_mm", Key("ball_diameter", None, "ball 2"): "ball_diameter_mm"},
        _ball_profile,
        Key("ball_form", None, "ball 2"),
        lambda figures: 1.0,
    ),
}
"""By the role of the trace."""
