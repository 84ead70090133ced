"""A user's text made safe for each kind of output, and numbers without exponents."""

import re
import textwrap

from gmigen.files.writing import ascii_text

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_DMIS_WIDTH = 60


def printable(text: str) -> str:
    """`text` with a replacement mark for each character that XML or a terminal can't hold."""
    return _NOT_XML.sub("\ufffd", text)


def _dmis_safe(text: str) -> str:
    return re.sub(r"['$]", "_", ascii_text(text))


def dmis_text(text: str) -> str:
    """For a quoted string or a comment on one line."""
    return _dmis_safe(text)[:_DMIS_WIDTH]


def dmis_lines(text: str) -> list[str]:
    return textwrap.wrap(_dmis_safe(text), _DMIS_WIDTH + 8)


def csv_text(text: str) -> str:
    """A cell that a spreadsheet won't run as a formula. The CSV writer still has to quote it."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) or text[:1] in ("\t", "\r") else text


def fixed(value: float, places: int = 6) -> str:
    return f"{value:z.{places}f}"


def trimmed(value: float, places: int = 9) -> str:
    """With no trailing zeros."""
    return f"{value:z.{places}f}".rstrip("0").rstrip(".")
