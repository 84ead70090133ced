"""The features that a DMIS program declares and measures."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gmigen.geometry.fitting import fit_circle, fit_cylinder, fit_plane
from gmigen.geometry.vectors import Array, floats, unit
from gmigen.virtual.dmis_text import NotUnderstood
from gmigen.virtual.frames import Frame
from gmigen.virtual.recording import Contacts, Point, Recorder

FEWEST_POINTS = {"POINT": 1, "PLANE": 3, "CIRCLE": 3, "CYLNDR": 5, "LINE": 2, "GCURVE": 2}

World = Callable[[Contacts], Array]
"""Where the machine reads the ball's centre to be, at each touch."""


class Nominal(NamedTuple):
    """In the frame that is current when the feature is measured."""

    shape: str
    point: Point
    axis: Point


@dataclass(frozen=True)
class Measured:
    label: str
    nominal: Nominal
    axis: Point
    """The nominal's, in the frame of the table."""
    touches: slice


class Output(NamedTuple):
    feature: Measured
    frame: Frame
    unit: float
    places: int
    limits: list[tuple[str, float, float]]


class Readings:
    """Asks the world about touches only when their results are needed, so that it gets them in bulk."""

    def __init__(self, recorder: Recorder, world: World) -> None:
        self.recorder, self.world = recorder, world
        self.centres: Array = np.zeros((0, 3))
        self.offsets: Array = np.zeros((0, 3))

    def _catch_up(self, count: int) -> None:
        if count > len(self.centres):
            contacts = self.recorder.contacts(len(self.centres))
            self.centres = np.vstack([self.centres, self.world(contacts)])
            self.offsets = np.vstack([self.offsets, contacts.radius[:, None] * contacts.direction])

    def points(self, feature: Measured) -> Array:
        """The touched points, compensated along their nominal normals."""
        self._catch_up(feature.touches.stop)
        return self.centres[feature.touches] - self.offsets[feature.touches]

    def normals(self, feature: Measured) -> Array:
        self._catch_up(feature.touches.stop)
        return unit(self.offsets[feature.touches])

    def actual(self, feature: Measured) -> tuple[Array, Array]:
        """The feature's point and direction, in the frame of the table."""
        points, axis, shape = self.points(feature), floats(feature.axis), feature.nominal.shape
        centres = self.centres[feature.touches]
        if shape == "POINT":
            return points[0], axis
        spread = np.linalg.svd(points - points.mean(axis=0), compute_uv=False)
        if shape == "GCURVE" or spread[0 if shape == "LINE" else 1] < 0.01:
            raise NotUnderstood(f"the points of {feature.label} fix no position or direction")
        if shape == "LINE":
            return points.mean(axis=0), unit(points[-1] - points[0])
        if shape == "PLANE":
            return fit_plane(points, axis)
        return (fit_circle(centres, axis)[0], axis) if shape == "CIRCLE" else fit_cylinder(centres, axis)[:2]
