"""The `[tolerance]` table: a standard and class, explicit limits, or both."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from gmigen.files.forms import Number, Positive, Table, suggestion
from gmigen.geometry.involute import Involute
from gmigen.plan import Figures
from gmigen.standards import din3968, iso1328

LIMITED = (
    *("F_alpha", "f_f_alpha", "f_H_alpha", "F_beta", "f_f_beta", "f_H_beta"),
    *(
        "f_p",
        "f_u",
        "F_p",
        "F_pk",
        "F_r",
        "f_e",
        "F_e",
        "f_lead",
        "F_lead",
        "C_alpha",
        "C_beta",
        "S_alpha",
        "S_beta",
        "roundness",
        "cylindricity",
        "ball_form",
        "f_i",
        "F_i",
        "kickout",
        "flatness",
    ),
)


def _standard_name(value: object) -> object:
    names = {re.sub(r"\W", "", name): name for name in (*iso1328.CLASSES, din3968.DIN_3968)}
    return names.get(re.sub(r"\W", "", value.upper()), value) if isinstance(value, str) else value


def _class_name(value: object) -> object:
    word = value.strip().upper() if isinstance(value, str) else None
    return value if word is None else int(word) if re.fullmatch("[0-9]{1,2}", word) else word


class Tolerance(Table):
    standard: (
        Annotated[Literal["ISO 1328-1:2013", "ISO 1328-1:1995", "DIN 3968"], BeforeValidator(_standard_name)] | None
    ) = None
    grade: Annotated[Any, BeforeValidator(_class_name)] = Field(
        None, alias="class", json_schema_extra={"type": ["integer", "string"]}
    )
    limits_um: dict[str, Positive] = Field({}, description="By characteristic. These override the standard.")

    @field_validator("limits_um")
    @classmethod
    def _known_names(cls, given: dict[str, float]) -> dict[str, float]:
        limits = {}
        for key, value in given.items():
            # Letter case tells f_p from F_p, so it is forgiven only where it tells nothing.
            names = [key] if key in LIMITED else [name for name in LIMITED if name.lower() == key.lower()]
            if len(names) != 1:
                raise ValueError(f"{key} can't be given a limit. {suggestion(key, names or list(LIMITED))}")
            limits[names[0]] = value
        return limits

    @model_validator(mode="after")
    def _class_is_in_the_standard(self) -> Self:
        if self.grade is None:
            return self
        if self.standard is None:
            raise ValueError('a class needs its standard. Add one, such as standard = "ISO 1328-1:2013".')
        classes = list(iso1328.CLASSES.get(self.standard, din3968.CLASSES))
        if isinstance(self.grade, bool) or self.grade not in classes:
            listed = ", ".join(map(str, classes))
            raise ValueError(f"{self.standard} has no class {self.grade!r}. Use one of: {listed}.")
        return self

    def figures(self, table: dict[str, float] | None, scope: str, warnings: list[str]) -> Figures:
        """The limits in force, where `table` is the standard's, or None outside its `scope`."""
        if table is None and self.grade is not None:
            warnings.append(f"{self.standard} covers {scope}, so it gives no limits here. Use tolerance.limits_um.")
        limits = (table or {}) | self.limits_um
        return {"standard": self.standard, "class": self.grade, "tolerances_um": limits}


class GearTolerance(Tolerance):
    thickness_um: Annotated[list[Number], Field(min_length=2, max_length=2)] | None = Field(
        None, description="The least and the greatest deviation of the normal arc thickness."
    )

    @model_validator(mode="after")
    def _is_for_gears(self) -> Self:
        if self.standard == din3968.DIN_3968:
            raise ValueError(f"DIN 3968 is for hobs. Use {iso1328.ISO_2013} or {iso1328.ISO_1995}.")
        return self

    @property
    def edition(self) -> str:
        return self.standard or iso1328.ISO_2013

    def table(self, grade: int, flank: Involute, face_width: float) -> dict[str, float] | None:
        return iso1328.tolerances(
            self.edition,
            grade,
            teeth=flank.teeth,
            module=flank.module,
            helix_angle=flank.helix_angle,
            face_width=face_width,
        )

    def of_gear(self, flank: Involute, face_width: float, warnings: list[str]) -> Figures:
        table = None if self.grade is None else self.table(self.grade, flank, face_width)
        figures = self.figures(table, iso1328.RANGES[self.edition], warnings)
        if self.thickness_um:
            low, high = sorted(self.thickness_um)
            figures["tolerances_um"]["thickness_deviation"] = (high - low) / 2
            figures["thickness_deviation_um"] = (high + low) / 2
        return figures


class HobTolerance(Tolerance):
    @model_validator(mode="after")
    def _is_for_hobs(self) -> Self:
        if self.standard not in (None, din3968.DIN_3968):
            raise ValueError(f"{self.standard} is for gears. Use DIN 3968, or limits_um.")
        return self

    def of_hob(self, worm: Involute, warnings: list[str]) -> Figures:
        table = self.grade and din3968.tolerances(self.grade, module=worm.module, starts=worm.teeth)
        if table and din3968.is_inferred(self.grade, worm.module):
            warnings.append("The F_e limit of class AA for module 1.6 to 2.5 is inferred, as twice f_e.")
        return self.figures(table, din3968.RANGE, warnings)
