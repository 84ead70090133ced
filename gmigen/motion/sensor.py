"""A stylus at given head angles, and the bodies that move with it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from gmigen.errors import InputError, Problem
from gmigen.geometry.vectors import Array, floats, polar
from gmigen.motion.machine import Head, Machine, Stylus

BODIES = ("ball", "shank", "holder", "probe body", "head", "ram")


def stylus_axis(head: Head, tilt: ArrayLike, rotation: ArrayLike) -> Array:
    """The direction from the ball to the pivot, for head angles in degrees."""
    azimuth = np.radians(head.zero_azimuth + 180 + floats(rotation) * (-1 if head.clockwise else 1))
    return np.round(polar(np.sin(np.radians(tilt)), azimuth, np.cos(np.radians(tilt))), 15) + 0.0


@dataclass(frozen=True, eq=False)
class Sensor:
    name: str
    tilt: float
    rotation: float
    stylus: Stylus
    machine: Machine

    @cached_property
    def axis(self) -> Array:
        return stylus_axis(self.machine.head, self.tilt, self.rotation)

    @property
    def radius(self) -> float:
        return self.stylus.ball / 2

    @property
    def length(self) -> float:
        """From the ball's centre to the pivot."""
        return self.stylus.length + self.stylus.holder_length + self.machine.head.probe_length

    @property
    def margin(self) -> float:
        """The clearance that ball and shank must keep."""
        stylus = self.stylus
        return max(0.005, min(self.machine.probing.clearance, stylus.ball / 20, (stylus.ball - stylus.shank) / 7))

    @cached_property
    def bodies(self) -> Array:
        """For each of `BODIES`: where it starts and ends along the axis, its radius, and its clearance.

        Each is a cylinder with round ends. The ram stands upright on the pivot, whatever the axis.
        """
        stylus, head, wide = self.stylus, self.machine.head, self.machine.probing.clearance
        holder_end = stylus.length + stylus.holder_length
        return floats(
            [
                (0, 0, self.radius, self.margin),
                (0, stylus.length, stylus.shank / 2, self.margin),
                (stylus.length, holder_end, stylus.holder_diameter / 2, max(3 * self.margin, wide)),
                (holder_end, self.length, head.probe_diameter / 2, max(0.5, wide)),
                (self.length, self.length, head.diameter / 2, max(1, wide)),
                (self.length, self.length, head.ram_diameter / 2, max(1, wide)),
            ]
        )

    @cached_property
    def overhang(self) -> float:
        """How far the lowest body hangs below the ball's centre."""
        return float((self.bodies[:, 2:3] - self.bodies[:, :2] * self.axis[2]).max())

    @property
    def swing(self) -> float:
        """The radius about the pivot that a change of head angles may sweep."""
        return self.length + self.radius


def _label(machine: Machine, stylus: Stylus, tilt: float, rotation: float, number: int) -> str:
    """−22.5° is written M22_5."""
    values = {"tilt": tilt, "rotation": rotation, "ball": stylus.ball, "length": stylus.length, "number": number}
    words = {key: f"{value + 0.0:g}".replace("-", "M").replace(".", "_") for key, value in values.items()}
    name = machine.dmis.sensor_name.format(**words)
    return {key.upper(): own for key, own in machine.dmis.sensor_names.items()}.get(name.upper(), name)


def named_sensors(machine: Machine, stylus: Stylus, angles: Sequence[tuple[float, float]]) -> list[Sensor]:
    """A recalled name stands for one stylus at one head position, so no other may get it."""

    def names(one: Stylus) -> list[str]:
        return [_label(machine, one, *pair, number) for number, pair in enumerate(angles, 1)]

    own, message = {name.upper() for name in names(stylus)}, None
    others = [other for other in machine.stock.styli if other != stylus and machine.dmis.recall_sensors]
    if len(own) < len(angles):
        message = "two head positions get one name. Put {tilt} and {rotation} in it."
    elif any(name.upper() in own for other in others for name in names(other)):
        message = "two styli get one name, so the machine might recall the wrong one. Put {ball} and {length} in it."
    if message:
        raise InputError(machine.name, [Problem("dmis.sensor_name", message)])
    return [Sensor(name, *pair, stylus, machine) for name, pair in zip(names(stylus), angles, strict=True)]


def head_angles(head: Head, stride: int) -> Array:
    """Every `stride`th tilt and rotation, straight down first."""
    step = head.step * stride
    tilts = np.arange(1, math.floor(head.max_tilt / step + 1e-9) + 1) * step
    rotations = np.arange(math.floor(-180 / step) + 1, math.floor(180 / step + 1e-9) + 1) * step
    return floats([(0, 0), *((tilt, rotation) for tilt in tilts for rotation in rotations)])
