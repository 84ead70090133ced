"""Files of format 1 must open, whole, in every release. Never write those in format-1 again.

The certificate's results are simulated ones with their mark taken off, and its lab is made up.
"""

import math
from pathlib import Path

import pytest

import gmigen
from tests.support import value

FROZEN = Path(__file__).with_name("format-1")


def test_the_spec_and_the_machine_file():
    job = gmigen.generate(FROZEN / "gear.toml", FROZEN / "machine.toml", sheet=False)
    assert gmigen.info(FROZEN / "gear.toml")["reference_diameter_mm"] == pytest.approx(
        42.5 / math.cos(math.radians(12.5))
    )
    assert b"Clean the part" in job.files["FROZEN-17.dmi"]


@pytest.mark.parametrize(("folder", "results"), [("cmm-job", "cmm.dmo"), ("gmi-job", "gmi.csv")])
def test_the_jobs_and_their_results(folder, results):
    job = gmigen.load_job(FROZEN / folder)
    assert (gmigen.verify(job).warnings, len(job.files)) == ((), len(job.manifest["files"]) + 1)
    for measured in (FROZEN / results, gmigen.simulate(job, FROZEN / "errors.toml")):
        evaluation = gmigen.evaluate(measured, job)
        assert (evaluation.verdict, value(evaluation, "f_H_beta", "helix-T1-L")) == ("pass", pytest.approx(3, abs=0.02))


def test_the_certificate_and_the_lab_file():
    folder = FROZEN / "certificate"
    check, results = gmigen.verify_certificate(folder), next((folder / "results").iterdir())
    assert (check.number, check.released) == ("EXAMPLE-0001", True)
    for source in (folder, folder / "certificate.xml", folder / "certificate.pdf"):
        rows = gmigen.evaluate(results, folder / "job", certificate=source).comparison
        assert {row.name: row.certified for row in rows}["kickout"] == pytest.approx(22, abs=0.1)
    again = gmigen.certify(results, folder / "job", FROZEN / "lab.toml", trials=100)
    assert {found.name: found.value for found in again.values}["kickout"] == pytest.approx(22, abs=0.1)
