"""Which column of a table is which, and the numbers in them."""

import re
import unicodedata
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from gmigen.geometry.vectors import Array, floats
from gmigen.results.origin import Origin
from gmigen.results.sheets import NUMBER, Row, Sheet

_ABSCISSAE = {"height": "mm", "roll_length": "mm", "angle": "deg", "action": "mm", "tooth": ""}
_UNITS = {
    **{
        unit: unit for unit in ("mm", "um", "nm", "cm", "m", "in", "uin", "mil", "thou", "deg", "rad", "urad", "arcsec")
    },
    **{"inch": "in", "inches": "in", "micron": "um", "microns": "um", "degree": "deg", "degrees": "deg", "grad": "deg"},
}
_GROUPED = re.compile(r"[-+−]?[1-9][0-9]{0,2},[0-9]{3}")
_SEPARATED = re.compile(r"[-+−]?[0-9]{1,3}(?:[.,'’\s][0-9]{3})+(?:[.,][0-9]*)?")
_SPREADSHEET_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/?[AV]|#{4,}")
_HEADER_ROWS = 1000
WANTED = "Head the columns trace,position,deviation_um."


class Heading(NamedTuple):
    """`Deviation (µm)` has the name deviation and the unit um."""

    text: str
    name: str
    unit: str

    @classmethod
    def of(cls, text: str) -> "Heading":
        plain = unicodedata.normalize("NFKC", text[:100].replace("º", "°")).lower().replace("μ", "u")
        words = re.findall(r"[^\W_]+", plain.replace("°", " deg"))
        unit = _UNITS.get(words[-1], "") if words else ""
        while words and words[-1] in _UNITS:
            words.pop()
        return cls(text[:40], "_".join(words), unit)

    def suits(self, abscissa: str) -> bool:
        """Whether this can head the positions of a trace with that abscissa."""
        own = Heading.of(abscissa)
        return self.unit in ("", own.unit) and (self.name == own.name or self.name not in _ABSCISSAE)


class Layout(NamedTuple):
    """`header` is the row that names the columns, if there is one."""

    header: Row | None
    rows: list[Row]
    width: int
    trace: int | None
    position: int
    deviation: int

    def heading(self, column: int) -> Heading:
        return Heading.of(self.header[1][column] if self.header else "")


def _is_comment(cells: list[str]) -> bool:
    return cells[0].startswith("#") and not _SPREADSHEET_ERROR.fullmatch(cells[0])


def _below(header: Row, rows: list[Row]) -> tuple[Row, list[Row]]:
    """The header, joined with a row of units that follows it, and the rows of data."""
    line, cells = header
    rows = [row for row in rows if row[1] != cells and not _is_comment(row[1])]
    if rows and not any(Heading.of(cell).name for cell in rows[0][1]):
        return (line, [" ".join(pair).strip() for pair in zip_longest(cells, rows[0][1], fillvalue="")]), rows[1:]
    return header, rows


def _named(header: Row, rows: list[Row], origin: Origin) -> Layout | None:
    line, cells = header
    names = [Heading.of(cell).name for cell in cells]

    def columns(*wanted: str) -> list[int]:
        return [at for at, name in enumerate(names) if name in wanted]

    traces, positions, deviations = columns("trace"), columns("position") or columns(*_ABSCISSAE), columns("deviation")
    deviations = [at for at in deviations if Heading.of(cells[at]).unit == "um"] or deviations
    if not positions or not deviations:
        return None
    for found in (traces, positions, deviations):
        if len(found) > 1:
            both = f"{cells[found[0]][:40]!r} and {cells[found[1]][:40]!r}"
            raise origin.error(line, f"the columns {both} say the same thing. Remove or rename one.")
    return Layout(*_below(header, rows), len(cells), traces[0] if traces else None, positions[0], deviations[0])


def _is_data(cells: list[str]) -> bool:
    numeric = all(NUMBER.fullmatch(cell) or _SEPARATED.fullmatch(cell) for cell in cells[-2:])
    return len(cells) > 1 and numeric and not _is_comment(cells)


def _unnamed(rows: list[Row], origin: Origin) -> Layout | None:
    """Two columns of numbers, perhaps after one of trace names, under any header or none."""
    first = next((at for at, (_, cells) in enumerate(rows[:_HEADER_ROWS]) if _is_data(cells)), None)
    if first is None:
        return None
    line, cells = rows[first]
    width, used = len(cells), [at for at, cell in enumerate(cells) if cell]
    if len(used) > 3 or (len(used) == 3 and NUMBER.fullmatch(cells[used[0]])):
        raise origin.error(line, f"there are {len(used)} columns, and no header says which is which. {WANTED}")
    # A first point with an empty or unreadable cell is no title.
    while first and len(above := rows[first - 1][1]) <= width and any(map(NUMBER.fullmatch, above[width - 2 :])):
        if _is_comment(above):
            break
        first -= 1
    header = rows[first - 1] if first and len(rows[first - 1][1]) == width else None
    data = [row for row in rows[first:] if not _is_comment(row[1])]
    layout = Layout(header, data, width, used[0] if len(used) == 3 else None, width - 2, width - 1)
    left, right = layout.heading(width - 2), layout.heading(width - 1)
    if header and right.name == "nominal":
        raise origin.error(header[0], "this is a nominal curve. Give what the instrument measured, as deviation_um.")
    if left.name == "deviation" or right.name in ("position", *_ABSCISSAE):
        return layout._replace(position=width - 1, deviation=width - 2)
    return layout


def layout_of(sheet: Sheet, origin: Origin) -> Layout | None:
    """None where the sheet holds no table."""
    for at, row in enumerate(sheet.rows[:_HEADER_ROWS]):
        if any("deviation" in cell.lower() for cell in row[1]) and (found := _named(row, sheet.rows[at + 1 :], origin)):
            return found
    return _unnamed(sheet.rows, origin)


def _not_a_number(cell: str) -> str:
    if not cell:
        return "the position is empty. Fill it in, or remove the row."
    if _SEPARATED.fullmatch(cell):
        return f"{cell[:40]!r} has a thousands separator. Write the numbers without."
    return f"{cell[:40]!r} is not a number. Write a plain number, or leave the deviation of a missing point empty."


def _check_commas(columns: list[list[str]], lines: list[int], delimiter: str, origin: Origin) -> None:
    """Refuse commas that may be thousands separators."""
    cells = [(line, cell) for column in columns for line, cell in zip(lines, column, strict=True)]
    commas = [(line, cell) for line, cell in cells if "," in cell]
    point = next(((line, cell) for line, cell in cells if "." in cell), None)
    line, cell = commas[0]
    if point:
        found = f"{cell[:40]!r} has a comma and {point[1][:40]!r} on line {point[0]} a point"
        raise origin.error(line, f"{found}, so one may be a thousands separator. Use one decimal mark, and no other.")
    throughout = delimiter == ";" and any(all("," in cell for cell in column) for column in columns)
    if not throughout and all(_GROUPED.fullmatch(cell) for _, cell in commas):
        found = f"{cell!r} may be {cell.replace(',', '.')} or, with a thousands separator, {cell.replace(',', '')}"
        raise origin.error(line, f"{found}. Write the numbers with a decimal point and no separator.")


def numbers(columns: list[list[str]], lines: list[int], delimiter: str, origin: Origin) -> Array:
    """One row of the result for each of `columns`."""
    for line, *cells in zip(lines, *columns, strict=True):
        for cell in cells:
            if not NUMBER.fullmatch(cell):
                raise origin.error(line, _not_a_number(cell))
    if any("," in cell for column in columns for cell in column):
        _check_commas(columns, lines, delimiter, origin)
    values = floats([[float(cell.replace(",", ".").replace("−", "-")) for cell in column] for column in columns])
    if (huge := np.argwhere(np.abs(values) > 1e6)).size:
        column, at = huge[0]
        remedy = "If it stands for a missing point, leave the deviation empty."
        raise origin.error(lines[at], f"{columns[column][at][:40]!r} is too large to have been measured. {remedy}")
    return values
