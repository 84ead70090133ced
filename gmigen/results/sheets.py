"""Delimited text and xlsx workbooks, as rows of text cells."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from gmigen.files.archive import unpacked
from gmigen.results.origin import Origin

NUMBER = re.compile(r"[-+−]?(?:[0-9]++(?:[.,][0-9]*+)?|[.,][0-9]++)(?:[eE][-+]?[0-9]++)?")
"""With a decimal point or a decimal comma."""

_DELIMITERS = "\t;|, "
_SPACED = re.compile(rf"(?:[^ ,]++|{NUMBER.pattern})(?<!,)(?: ++{NUMBER.pattern})++")
_SAMPLE_LINES = 300
_COLUMNS = 64
_WORKBOOK_ROWS = 1_048_576
_ABOVE_THE_TABLE = 1000
_DOCTYPES = [mark.encode(encoding) for mark in ("<!DOCTYPE", "<!ENTITY") for encoding in ("utf-8", "utf-16-le")]

Row = tuple[int, list[str]]
"""A line's number, and its cells without the empty ones at the end."""


class Sheet(NamedTuple):
    name: str
    rows: list[Row]
    """Those that are not empty."""
    delimiter: str
    text: str
    """All that it holds, to be searched for marks."""


def _row(line: int, values: Iterable[str]) -> Iterator[Row]:
    cells = [value.strip() for value in values]
    while cells and not cells[-1]:
        cells.pop()
    if cells:
        yield line, cells


def _split(lines: list[str], delimiter: str, origin: Origin) -> Iterator[Row]:
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=False)
    line = 1
    try:
        for values in reader:
            if reader.line_num > line + 20 or (reader.line_num > line and reader.line_num == len(lines)):
                raise csv.Error
            yield from _row(line, values)
            line = reader.line_num + 1
    except csv.Error:
        remedy = "Close the quotation mark, or check that this is the right file."
        raise origin.error(line, f"a cell that starts here has no end. {remedy}") from None


def _delimiter(lines: list[str]) -> str:
    """The first that sets a number apart in most lines. A comma may be a decimal one, so it is tried late."""
    sample = [line[:1000].strip(" ") for line in islice(filter(str.strip, reversed(lines)), _SAMPLE_LINES)]

    def parts(line: str, delimiter: str) -> bool:
        return delimiter in line and any(NUMBER.fullmatch(cell.strip().strip('"')) for cell in line.split(delimiter))

    counts = {delimiter: sum(parts(line, delimiter) for line in sample) for delimiter in _DELIMITERS}
    most = max(counts.values())
    if 2 * sum(bool(_SPACED.fullmatch(line)) for line in sample) > most:
        counts[","] = 0
    return next(delimiter for delimiter, count in counts.items() if 2 * count >= most) if most else ","


def text_sheet(text: str, origin: Origin) -> Sheet:
    origin.check_count(text.count("\n") - text.count("\n\n") - _ABOVE_THE_TABLE)
    origin.check_count(text.count("\n"), per_point=4)
    lines = [*text.split("\n"), ""]
    delimiter = _delimiter(lines)
    origin.check_count(text.count(delimiter), per_point=_COLUMNS)
    if delimiter == " ":
        lines = ["#" + line[1:].lstrip() if line.startswith("#") else line for line in lines]
    return Sheet("", list(_split(lines, delimiter, origin)), delimiter, text)


def _checked_workbook(data: bytes, origin: Origin) -> io.BytesIO:
    """A copy that holds only what has been checked, since openpyxl's parser would expand entities."""
    members, copy = unpacked(data, origin.source), io.BytesIO()
    if "[Content_Types].xml" not in members:
        raise origin.error(None, "this zip file is not an xlsx workbook. Unpack it, or save the table as xlsx or CSV.")
    origin.check_count(sum(content.count(b"row>") for content in members.values()) - _ABOVE_THE_TABLE)
    with zipfile.ZipFile(copy, "w") as archive:
        for name, content in members.items():
            if any(mark in content for mark in _DOCTYPES):
                raise origin.error(None, "it has a DOCTYPE, which gmigen does not follow. Save the table as CSV.")
            archive.writestr(zipfile.ZipInfo(name), content)
    return copy


def workbook_sheets(data: bytes, origin: Origin) -> list[Sheet]:
    import openpyxl

    checked, sheets = _checked_workbook(data, origin), []
    try:
        with warnings.catch_warnings(action="ignore"):
            for page in openpyxl.load_workbook(checked, read_only=True, data_only=True, keep_links=False).worksheets:
                # The size that a sheet declares is often wrong, so the bounds are given here.
                lines = page.iter_rows(max_row=_WORKBOOK_ROWS, max_col=_COLUMNS, values_only=True)
                rows: list[Row] = []
                texts = []
                for line, values in enumerate(lines, 1):
                    if values.count(None) < len(values):
                        cells = ["" if value is None else str(value) for value in values]
                        rows += _row(line, cells)
                        texts.append(" ".join(cells).rstrip())
                sheets.append(Sheet(page.title, rows, "", "\n".join(texts)))
    except Exception:  # openpyxl has no root error, and a damaged part can raise any kind
        raise origin.error(None, "this workbook is damaged. Open it and save it again, as xlsx or CSV.") from None
    return sheets
