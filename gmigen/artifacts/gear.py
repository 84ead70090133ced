"""Spur and helical gears, external and internal: profile, helix, pitch and runout."""

import math
from dataclasses import replace
from typing import Annotated, Literal, TypeVar

import numpy as np
from pydantic import Field

from gmigen import limits
from gmigen.artifacts.base import PointCount
from gmigen.artifacts.gear_data import GearData, basic_figures
from gmigen.artifacts.mesh import Mate, Mesh, mesh_with
from gmigen.artifacts.modifications import Modifications
from gmigen.artifacts.size_figures import Size
from gmigen.artifacts.tolerance import GearTolerance
from gmigen.artifacts.toothed import Toothed, ToothedSpec
from gmigen.files.forms import Choice, Count, Length, Offset, Table
from gmigen.geometry.involute import FLANKS
from gmigen.geometry.vectors import Array, azimuth_of, bisect, floats
from gmigen.plan import Figures, Style, Trace
from gmigen.standards import iso1328

Check = Annotated[Literal["profile", "helix", "pitch", "runout"], Choice]


class GearInspection(Table):
    checks: list[Check] = Field(["profile", "helix", "pitch", "runout"], min_length=1)
    teeth: Annotated[list[Count], Field(min_length=1, max_length=limits.TEETH)] | None = Field(
        None, description="For profile and helix; three, evenly spread, by default."
    )
    flanks: Annotated[Literal["left", "right", "both"], Choice] = "both"
    measuring_diameter: Length | None = Field(None, description="For helix and pitch; 2 modules off the tip's.")
    measuring_height: Offset = Field(0, description="For profile and pitch.")
    profile_heights: list[Offset] = Field([], max_length=50, description="Further levels, for twist.")
    helix_diameters: list[Length] = Field([], max_length=50, description="Further levels, for twist.")
    control_diameter: Length | None = Field(None, description="Where the profile's evaluation starts.")
    profile_end_diameter: Length | None = Field(None, description="Where it ends.")
    helix_range: Annotated[list[Offset], Field(min_length=2, max_length=2)] | None = Field(
        None, description="The heights between which a helix is evaluated."
    )
    profile_points: PointCount | None = Field(None, description="25 if touched, 151 if scanned.")
    helix_points: PointCount | None = Field(None, description="21 if touched, 151 if scanned.")


class InspectedSpec(ToothedSpec):
    gear: GearData
    modifications: Modifications = Field(default_factory=Modifications)
    inspection: GearInspection = Field(default_factory=GearInspection)
    tolerance: GearTolerance = Field(default_factory=GearTolerance)


class GearSpec(InspectedSpec):
    mate: Mate | None = None


S = TypeVar("S", bound=InspectedSpec)


class Inspected(Toothed[S]):
    """Teeth that get a gear's inspection."""

    def prepare(self) -> None:
        gear = self.spec.gear
        flank = gear.involute()
        tip, self.modifications = gear.tip_radius(flank), self.spec.modifications
        if flank.internal and tip < (least := flank.radius_at(0.5 * flank.module)):
            if gear.tip_diameter and tip < flank.base_radius:
                self.refuse("gear.tip_diameter", f"it is inside the base circle ({2 * flank.base_radius:.3f} mm).")
            elif not gear.tip_diameter:
                tip = least
                self.warnings.append(f"The standard tip is too near the base circle; {2 * tip:.3f} mm is assumed.")
        if not flank.internal and flank.half_angle(flank.roll_at(tip)) < 0 < flank.base_half_angle:
            point = flank.radius_at(float(bisect(flank.half_angle, 0.0, flank.roll_at(tip))))
            self.refuse("gear.tip_diameter", f"the teeth run to a point at {2 * point:.3f} mm. Give a smaller tip.")
        self.shape(gear, flank, tip, gear.tip_chamfer, gear.outside_diameter and gear.outside_diameter / 2)
        if not 0 < flank.thickness < math.pi * flank.module and abs(flank.profile_shift) > 5:
            self.refuse("gear", f"the thickness amounts to a profile shift of {flank.profile_shift:.2f}. Check it.")
        # A ball needs a little flank around it: short of the tip's edge, and off the base circle.
        edge = math.sqrt(max(self.tip_roll**2 - flank.side * 0.06 * flank.base_radius * flank.module, 0))
        self.reachable = self.control_roll, max(edge, 0.8 * flank.module) if flank.internal else edge
        self.find_active_profile()
        self._set_ranges()

    def find_active_profile(self) -> None:
        """Move `control_roll` to where the flank starts to work, if that is known."""

    def _roll_on_flank(self, key: str, diameter: float, ends: tuple[float, float] | None = None) -> float:
        roll, (low, high) = self.flank.roll_at(diameter / 2), sorted(ends or self.reachable)
        if not low - 1e-9 <= roll <= high + 1e-9:
            span = f"{2 * self.flank.radius_at(low):.3f} to {2 * self.flank.radius_at(high):.3f} mm"
            self.refuse(key, f"{diameter:g} mm is off the flank that can be used. Choose from {span}.")
        return roll

    def _set_ranges(self) -> None:
        flank, asked = self.flank, self.spec.inspection
        if asked.control_diameter:
            self.control_roll = self._roll_on_flank("inspection.control_diameter", asked.control_diameter)
        low, high = sorted((self.control_roll, self.reachable[1]))
        standard = flank.roll_at(self.tip_radius - flank.side * flank.module)
        self.measuring_roll = min(max(standard, low + 0.1 * (high - low)), high - 0.1 * (high - low))
        if asked.measuring_diameter:
            self.measuring_roll = self._roll_on_flank("inspection.measuring_diameter", asked.measuring_diameter)
        share = iso1328.profile_share(self.spec.tolerance.edition)
        self.end_roll = min(max(self.control_roll + share * (self.tip_roll - self.control_roll), low), high)
        if asked.profile_end_diameter:
            key, ends = "inspection.profile_end_diameter", (low + 0.1 * (high - low), high)
            self.end_roll = self._roll_on_flank(
                key, asked.profile_end_diameter, (low, high) if flank.internal else ends
            )
        self.helix_rolls = [self._roll_on_flank("inspection.helix_diameters", d) for d in asked.helix_diameters]
        for given in (self.modifications.of(1), self.modifications.of(-1)):
            inside = self.control_roll + 1e-6 * flank.side, self.tip_roll - 1e-6 * flank.side
            if given.tip_relief_um and given.tip_relief_diameter:
                ends = self.reachable[0], inside[1]
                self._roll_on_flank("modifications.tip_relief_diameter", given.tip_relief_diameter, ends)
            if given.root_relief_um and given.root_relief_diameter:
                self._roll_on_flank("modifications.root_relief_diameter", given.root_relief_diameter, inside)
            for key, value in given:
                if key.endswith("_um") and 0 < abs(value) < 0.1:
                    self.warnings.append(f"modifications.{key} is only {value:g} µm. Was it meant in millimetres?")
        self.problems[:] = dict.fromkeys(self.problems)
        standard_range = iso1328.helix_range(self.face_width, flank.module)
        self.helix_range = (min(asked.helix_range), max(asked.helix_range)) if asked.helix_range else standard_range
        self.highest = (standard_range[1] + self.face_width / 2) / 2
        heights = {
            "measuring_height": [asked.measuring_height],
            "profile_heights": asked.profile_heights,
            "helix_range": asked.helix_range or [],
        }
        for key, values in heights.items():
            if any(abs(value) > self.highest for value in values):
                self.refuse(f"inspection.{key}", f"this is off the face. Keep within ±{self.highest:.3f} mm.")
        if self.helix_range[1] - self.helix_range[0] < 0.1 * self.face_width:
            self.refuse("inspection.helix_range", "this is less than a tenth of the face width. Widen it.")
        if any(not 1 <= tooth <= flank.teeth for tooth in asked.teeth or ()):
            self.refuse("inspection.teeth", f"teeth are numbered from 1 to {flank.teeth}. Remove the others.")

    def outline(self) -> Figures:
        return basic_figures(self.spec.gear.involute(), self.spec.gear.face_width)

    @property
    def size(self) -> Size:
        """A drawing that gives the thickness as a size has its ball or tooth count reported too."""
        asked, gear = self.spec.size, self.spec.gear
        given = {
            "span_teeth": asked.span_teeth or gear.span_teeth,
            "ball_diameter": asked.ball_diameter or gear.ball_diameter,
        }
        return asked.model_copy(update=given)

    def figures(self) -> Figures:
        end = {"profile_end_diameter_mm": 2 * self.flank.radius_at(self.end_roll)}
        return super().figures() | end | self.spec.tolerance.of_gear(self.flank, self.face_width, self.warnings)

    def helix_heights(self, tooth: int, count: int) -> tuple[Array, Literal["curve", "row"]]:
        return np.linspace(-self.highest, self.highest, count), "curve"

    def traces(self, style: Style) -> list[Trace]:
        asked, touched = self.spec.inspection, style == "points"
        teeth = list(dict.fromkeys(asked.teeth or self.spread_teeth(3)))
        flanks = list(FLANKS) if asked.flanks == "both" else [asked.flanks[0].upper()]
        heights = list(dict.fromkeys([asked.measuring_height, *asked.profile_heights])) * ("profile" in asked.checks)
        rolls = list(dict.fromkeys([self.measuring_roll, *self.helix_rolls])) * ("helix" in asked.checks)
        counts = (asked.profile_points or (25 if touched else 151), asked.helix_points or (21 if touched else 151))
        self.check_points(len(teeth) * len(flanks) * (len(heights) * counts[0] + len(rolls) * counts[1]))
        places = [(tooth, flank) for tooth in teeth for flank in flanks]
        traces = [self._profile(*place, *level, counts[0]) for place in places for level in enumerate(heights)]
        traces += [self._helix(*place, *level, counts[1]) for place in places for level in enumerate(rolls)]
        pitched = list(FLANKS) if "runout" in asked.checks else flanks if "pitch" in asked.checks else []
        return traces + [self._pitch(flank) for flank in pitched]

    def _profile(self, tooth: int, flank: str, level: int, height: float, count: int) -> Trace:
        height = float(self.height_on(floats([tooth]), height)[0])
        low, high = sorted((self.control_roll, self.reachable[1]))
        rolls = np.linspace(low, high, count)
        nominal, probing = self.probing(tooth, flank, rolls, height)
        name = f"profile-T{tooth}-{flank}" + (f"-{level + 1}" if level else "")
        trace = Trace(name, "profile", "roll_length_mm", rolls, nominal, replace(probing, path="curve"))
        evaluated = min(self.control_roll, self.end_roll), max(self.control_roll, self.end_roll)
        extent = min(self.control_roll, self.tip_roll), max(self.control_roll, self.tip_roll)
        return replace(trace, tooth=tooth, flank=flank, level=height, evaluated=evaluated, extent=extent)

    def _helix(self, tooth: int, flank: str, level: int, roll: float, count: int) -> Trace:
        heights, path = self.helix_heights(tooth, count)
        nominal, probing = self.probing(tooth, flank, roll, heights)
        name = f"helix-T{tooth}-{flank}" + (f"-{level + 1}" if level else "")
        trace = Trace(name, "helix", "height_mm", heights, nominal, replace(probing, path=path))
        diameter, extent = 2 * self.flank.radius_at(roll), (-self.face_width / 2, self.face_width / 2)
        return replace(trace, tooth=tooth, flank=flank, level=diameter, evaluated=self.helix_range, extent=extent)

    def _pitch(self, flank: str) -> Trace:
        teeth = np.arange(1.0, self.flank.teeth + 1)
        heights = self.height_on(teeth, self.spec.inspection.measuring_height)
        nominal, probing = self.probing(teeth, flank, self.measuring_roll, heights)
        to_arc = self.measuring_radius / self.flank.base_radius
        probing = replace(probing, gain=probing.gain * to_arc, tangency=azimuth_of(probing.points), path="ordered")
        level = 2 * self.measuring_radius
        return Trace(f"pitch-{flank}", "pitch", "tooth", teeth, nominal * to_arc, probing, flank=flank, level=level)


class Gear(Inspected[GearSpec]):
    spec_model = GearSpec
    mesh: Mesh | None = None

    def find_active_profile(self) -> None:
        if self.spec.mate is None:
            return
        mesh = mesh_with(self.flank, self.spec.mate)
        if isinstance(mesh, str):
            self.refuse("mate", mesh)
            return
        self.mesh, start, side = mesh, mesh.active_start_roll, self.flank.side
        if side * (start - self.flank.roll_at(self.form_radius)) < 0:
            self.warnings.append("The mate's tip reaches past the root form diameter, into the fillet.")
        if side * (self.reachable[1] - start) < 0.1 * self.flank.module:
            self.refuse("mate", "its tips do not reach these teeth. Check centre_distance and tip_diameter.")
        elif side * (start - self.control_roll) > 0:
            self.control_roll = start

    def figures(self) -> Figures:
        if self.mesh is None or self.spec.mate is None:
            return super().figures()
        pair = self.mesh.figures(self.tip_roll, min(self.face_width, self.spec.mate.face_width or math.inf))
        if pair["total_contact_ratio"] < 1:
            self.warnings.append("The contact ratio is below 1, so the pair does not turn evenly.")
        return super().figures() | pair
