"""Settings files read alike however they were saved."""

import json
import re

import pytest

import gmigen
from gmigen.files.reading import packaged
from gmigen.motion.machine import load_machine
from tests.support import EXAMPLES, example

SPEC = (EXAMPLES / "gear.toml").read_text().replace("PINION-23", "Ritzel Ø 23 – Maß")
SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "windows-1252": lambda text: text.encode("cp1252", "replace"),
    "bom, then edited in windows-1252": lambda text: b"\xef\xbb\xbf" + text.encode("cp1252", "replace"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "upper case": lambda text: re.sub(r'(?m)^\[?\w+|"(right|gear|cmm|points)"', lambda m: m[0].upper(), text).encode(),
}


@pytest.mark.parametrize("form", SAVED)
def test_specs_and_machine_files(form, tmp_path):
    machine = packaged("templates", "machines/cmm.toml").replace('name = "cmm"', 'name = "Halle Süd"')
    for text, read in ((SPEC, gmigen.info), (machine, load_machine)):
        (tmp_path / "plain.toml").write_bytes(text.encode())
        (tmp_path / "saved.toml").write_bytes(SAVED[form](text))
        assert read(tmp_path / "saved.toml") == read(tmp_path / "plain.toml")


def test_json_with_the_same_keys(tmp_path):
    (tmp_path / "spec.json").write_text(json.dumps(example("hob")))
    assert gmigen.info(tmp_path / "spec.json") == gmigen.info(EXAMPLES / "hob.toml")


@pytest.mark.parametrize(
    ("text", "degrees"), [("14°30'", 14.5), ("20°", 20), ("17° 27′ 36″", 17.46), ("14d30'0''", 14.5)]
)
@pytest.mark.parametrize(("hand", "word"), [("RH", "right"), ("lh", "left")])
def test_angles_and_hands_as_drawings_give_them(text, degrees, hand, word):
    figures = gmigen.info(example("gear", gear={"helix_angle": text, "hand": hand}))
    assert (figures["helix_angle_deg"], figures["hand"]) == (pytest.approx(degrees), word)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("= 0.25", "= 0,25", "line 11: a decimal comma. Write: profile_shift = 0.25"),
        ("= 28.0", "= nan", "gear.face_width: nan can't be used"),
        ("= 28.0", "= -inf", "gear.face_width: -inf can't be used"),
        ('"right"', "right", "line 9: not valid TOML"),
        ("teeth = 23", "teeth = " + "9" * 5000, "too many digits"),
        ("teeth = 23", "teeth = 1979-05-27", "gear.teeth"),
    ],
)
def test_a_slip_is_shown_with_its_remedy(old, new, words, tmp_path):
    (tmp_path / "spec.toml").write_text(SPEC.replace(old, new), encoding="utf-8")
    with pytest.raises(gmigen.InputError, match=re.escape(words)):
        gmigen.info(tmp_path / "spec.toml")
