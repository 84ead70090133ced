"""Characteristics as people write them: symbols with subscripts, names, and numbers with their verdicts."""

import re
from dataclasses import dataclass

from gmigen.evaluation.outcome import Characteristic, Verdict
from gmigen.report.curve_layout import signed

MARKS = {"fail": "✗", "incomplete": "†"}
UNITS = {"um": "µm", "ratio": ""}

_SYMBOLS = {
    **{
        f"{name}_{letter}": (name[0], name[2:] + greek, words.format(what))
        for letter, greek, what in (("alpha", "α", "Profile"), ("beta", "β", "Helix"))
        for name, words in (
            ("F", "{} total"),
            ("f_f", "{} form"),
            ("f_H", "{} slope"),
            ("C", "{} crowning"),
            ("S", "{} twist"),
        )
    },
    "f_p": ("f", "p", "Pitch, single"),
    "f_u": ("f", "u", "Pitch, adjacent"),
    "F_p": ("F", "p", "Pitch, total"),
    "F_pk": ("F", "pk", "Pitch, sector"),
    "F_r": ("F", "r", "Runout"),
    "f_e": ("f", "e", "Action, edge step"),
    "F_e": ("F", "e", "Action, total"),
    "f_lead": ("f", "lead", "Lead, edge step"),
    "F_lead": ("F", "lead", "Lead, total"),
    "f_i": ("f", "i", "Composite, one pitch"),
    "F_i": ("F", "i", "Composite, total"),
    "F": ("F", "", "Range"),
}
_NAMES = {
    "kickout_mean": "Mean kickout",
    "over_balls": "Size by balls",
    "over_pins": "Size by pins",
    "origin_height": "Height of the origin",
    "eccentricity_x": "Eccentricity along X",
    "eccentricity_y": "Eccentricity along Y",
    "tilt_about_x": "Tilt about X",
    "tilt_about_y": "Tilt about Y",
    "scale_y": "Y scale",
    "scale_z": "Z scale",
}
_IN_PROSE = re.compile(rf"(?<!\S)({'|'.join(name for name in _SYMBOLS if '_' in name)})(?=[,.]?(?:\s|$))")


@dataclass(frozen=True)
class Cell:
    """Runs of (style, text), where a style is "", "symbol", "sub" or "quiet". No text here is ever markup."""

    runs: tuple[tuple[str, str], ...] = ()
    verdict: Verdict = None

    def __add__(self, other: "Cell") -> "Cell":
        return Cell(self.runs + other.runs, self.verdict or other.verdict)


def plain(text: object, style: str = "") -> Cell:
    return Cell(((style, str(text)),))


def words_for(name: str) -> str:
    if name in _SYMBOLS:
        return _SYMBOLS[name][2]
    return _NAMES.get(name) or name.replace("_", " ").capitalize()


def symbol(name: str) -> Cell:
    """Or the words, where there is no symbol."""
    if name not in _SYMBOLS:
        return plain(words_for(name))
    return Cell((("symbol", _SYMBOLS[name][0]), ("sub", _SYMBOLS[name][1])))


def full_name(name: str) -> Cell:
    return plain(f"{words_for(name)} ") + symbol(name) if name in _SYMBOLS else symbol(name)


def short_name(name: str) -> Cell:
    """For a row beneath a chart, whose title says the rest."""
    if name not in _SYMBOLS:
        return symbol(name)
    return symbol(name) + plain(" " + words_for(name).split(" ", 1)[-1].lower(), "quiet")


def prose(sentence: str) -> Cell:
    """A sentence, with the characteristics that it names set as symbols."""
    pieces = _IN_PROSE.split(sentence)
    return sum((symbol(piece) if odd % 2 else plain(piece) for odd, piece in enumerate(pieces)), Cell())


def number(value: float | None, places: int) -> str:
    return "–" if value is None else signed(f"{value:z.{places}f}")


def places_for(unit: str, micron_places: int) -> int:
    return {"um": micron_places, "mm": micron_places + 3, "deg": 5, "ppm": 1}.get(unit, 3)


def marked(text: str, verdict: Verdict) -> Cell:
    mark = MARKS.get(verdict or "")
    return Cell((("", f"{mark}\u00a0{text}" if mark else text),), verdict)


def value_of(row: Characteristic, micron_places: int) -> Cell:
    """A failure gets as many places as it takes not to read the same as its limit."""
    places = places_for(row.unit, micron_places)
    while row.verdict == "fail" and places < 8:
        if number(row.value, places) not in (number(row.lower, places), number(row.upper, places)):
            break
        places += 1
    return marked(number(row.value, places), row.verdict)


def limit_of(row: Characteristic) -> str:
    if row.upper is None:
        return "–" if row.lower is None else signed(f"≥ {row.lower:g}")
    if row.lower is None:
        return signed(f"{row.upper:g}")
    return f"±{row.upper:g}" if row.lower == -row.upper else signed(f"{row.lower:g} to {row.upper:g}")
