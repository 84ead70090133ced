"""Any name is safe, and an interrupted write leaves the old folder whole, or none."""

import errno
import itertools
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

import gmigen
from gmigen.files.writing import safe_name, write_folder
from tests.support import example, loop

OLD, NEW = {"a": b"old", "sub/b": b"old"}, {"a": b"new", "sub/c": b"new"}


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    "name", ["a'b\"c$", "line\r\nGOTO/0,0,0", "../../up", "Ritzel Ø é 歯車", "=1+1", "<&>{{7*7}}", "CON", "x" * 200]
)
def test_any_name_stays_text(name, tmp_path):
    job = gmigen.generate(example("wedge", name=name), sheet=False)
    job.write(tmp_path / "job")
    assert [path.name for path in tmp_path.iterdir()] == ["job"]
    assert etree.fromstring(job.files["job.xml"]).get("name") == json.loads(job.files["manifest.json"])["name"] == name
    head = job.files[job.program_name].decode("ascii").replace("$\r\n  ", "").split("\r\n")
    assert re.fullmatch(r"DMISMN/'[^'$]*',05.2", head[0])
    assert head[1].startswith("FILNAM")
    assert loop(gmigen.load_job(tmp_path / "job")).name == name


@settings(derandomize=True, database=None)
@given(st.text() | st.sampled_from(["nul", "COM1.txt", "..", " . ", "-rf"]))
def test_a_file_name_is_safe_on_windows(name):
    found = safe_name(name)
    assert re.fullmatch(r"\w([\w.-]{0,64}\w)?", found, re.ASCII)
    assert found.split(".")[0].upper() not in ("CON", "NUL", "PRN", "AUX", "COM1", "LPT1")


@pytest.mark.parametrize(
    "fault", [KeyboardInterrupt(), OSError(errno.ENOSPC, "No space left on device")], ids=["ctrl-c", "full"]
)
@pytest.mark.parametrize("step", range(4))
def test_a_fault_at_any_step_leaves_the_old_folder(fault, step, tmp_path, monkeypatch):
    write_folder(tmp_path / "job", OLD)
    calls = itertools.count()

    def failing(real):
        def call(*arguments):
            if next(calls) == step:
                raise fault
            return real(*arguments)

        return call

    monkeypatch.setattr(os, "fsync", failing(os.fsync))
    monkeypatch.setattr(Path, "rename", failing(Path.rename))
    with pytest.raises(gmigen.InputError if isinstance(fault, OSError) else KeyboardInterrupt):
        write_folder(tmp_path / "job", NEW)
    assert contents(tmp_path) == {f"job/{name}": data for name, data in OLD.items()}


KILLED = """
import itertools, os, sys
from gmigen.files.writing import write_folder
calls = itertools.count()
def dying(real):
    return lambda *a, **k: os._exit(9) if next(calls) == int(sys.argv[2]) else real(*a, **k)
os.fsync, os.rename, os.unlink = map(dying, (os.fsync, os.rename, os.unlink))
write_folder(sys.argv[1], {new!r})
"""


@pytest.mark.parametrize(("step", "left"), [(1, OLD), (2, OLD), (3, {}), (4, NEW)])
def test_a_kill_leaves_a_whole_folder_or_none(step, left, tmp_path):
    write_folder(tmp_path / "job", OLD)
    assert subprocess.run([sys.executable, "-c", KILLED.format(new=NEW), tmp_path / "job", str(step)]).returncode == 9
    assert contents(tmp_path / "job") == left
    assert left or OLD in map(contents, tmp_path.iterdir())
