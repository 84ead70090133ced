"""A kind and an exporter from another package, a user's DMIS template, and a host program."""

import runpy
import tomllib

import pytest

import gmigen
from tests.support import EXAMPLES, example, loop


@pytest.fixture
def plugin(tmp_path, monkeypatch):
    """Lays out the example package's metadata as an installer would."""
    project = tomllib.loads((EXAMPLES / "plugin" / "pyproject.toml").read_text())["project"]
    metadata = tmp_path / "gmigen_ring_example-1.0.dist-info"
    metadata.mkdir()
    (metadata / "METADATA").write_text(f"Name: {project['name']}\nVersion: 1.0\n")
    groups = project["entry-points"].items()
    (metadata / "entry_points.txt").write_text(
        "".join(f"[{group}]\n{name} = {to}\n" for group, one in groups for name, to in one.items())
    )
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.syspath_prepend(EXAMPLES / "plugin")


def test_a_kind_and_an_exporter_from_outside(plugin):
    job = gmigen.generate(tomllib.loads(gmigen.starter_spec("ring-gauge")), exporters=["point-list"])
    assert len(job.files["points.xyz"].splitlines()) == 36
    assert (job.manifest["proven"], job.manifest["unproven"]) == (["part.dmi"], ["points.xyz"])
    assert job.files["setup.pdf"].startswith(b"%PDF")
    assert loop(job, {"part": {"diameter_um": 3}}).charts[0].residual_um == pytest.approx(-1.5, abs=0.002)


def test_without_the_package_the_kind_is_unknown():
    with pytest.raises(gmigen.InputError, match="not a kind"):
        gmigen.starter_spec("ring-gauge")


@pytest.mark.parametrize(
    ("footer", "listed"), [("GOTO/0,0,400", "proven"), ("GOHOME", "unproven"), ("GOTO/0,0,-20", None)]
)
def test_a_users_dmis_is_proven_marked_or_refused(footer, listed, tmp_path):
    template = tmp_path / "site.dmi.j2"
    template.write_text('{% extends "dmis/points.j2" %}\n{% block footer %}\n' + footer + "\n{% endblock %}\n")
    if listed is None:
        with pytest.raises(gmigen.ProofError, match=r"WA-30\.site\.dmi: line \d+: the ball hits"):
            gmigen.generate(example("wedge"), sheet=False, template=template)
    else:
        assert "WA-30.site.dmi" in gmigen.generate(example("wedge"), sheet=False, template=template).manifest[listed]


def test_the_host_program(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(EXAMPLES / "host.py"), run_name="__main__")
    printed = capsys.readouterr()
    lines = printed.out.splitlines()
    assert (lines[:2], len(lines), printed.err) == (["helix-T1-L 4.0 um pass", "helix-T1-R 0.0 um pass"], 8, "")
    assert lines[-1].startswith("gear.face_width: 0 can't be used")
    assert list(tmp_path.iterdir()) == []
