import hashlib
import json
import shutil

import pytest
from click.testing import CliRunner

import gmigen
from gmigen.api.certificates import certify, is_certificate, verify_certificate
from gmigen.certificate.checking import load_certified
from gmigen.cli import certificates as command
from gmigen.files import writing
from tests.certificate.making import LAB, disc_certificate, disc_results, job_of, lab, measured, pages_of


@pytest.fixture(scope="module")
def released():
    return disc_certificate(release=True)


@pytest.fixture(scope="module")
def draft():
    return disc_certificate()


@pytest.fixture
def folder(released, tmp_path):
    released.write(tmp_path / "issued")
    return tmp_path / "issued"


def edit(path, old, new):
    data = path.read_bytes()
    assert old in data
    path.write_bytes(data.replace(old, new, 1))


def renew(folder, name):
    record = json.loads((folder / "certificate.json").read_bytes())
    record["files"][name] = hashlib.sha256((folder / name).read_bytes()).hexdigest()
    (folder / "certificate.json").write_text(json.dumps(record))


def test_a_released_certificate(released, folder):
    check = verify_certificate(folder)
    assert (check.number, check.released, check.simulated, check.signer) == ("EXAMPLE-0001", True, False, None)
    text = " ".join(pages_of(released.files["certificate.pdf"]))
    assert "DRAFT" not in text
    assert "SIMULATED" not in text
    for digest in (hashlib.sha256(disc_results()).hexdigest(), job_of("eccentric-disc").manifest["files"]["job.xml"]):
        assert digest in text
        assert digest.encode() in released.files["certificate.xml"]
    assert check.digest in text


def test_simulated_results_are_not_released():
    job = job_of("eccentric-disc")
    with pytest.raises(gmigen.InputError, match="simulated results can't be released"):
        certify([disc_results(), gmigen.simulate(job)], job, LAB, release=True)


def test_any_changed_or_missing_file_is_found(released, folder):
    for name, data in released.files.items():
        if name != "certificate.json":
            (folder / name).write_bytes(data[:-9] + b"7" + data[-9:])
            with pytest.raises(gmigen.ProofError, match=f"{name}: this file has been changed"):
                verify_certificate(folder)
        (folder / name).unlink()
        with pytest.raises(gmigen.ProofError, match="missing"):
            verify_certificate(folder)
        (folder / name).write_bytes(data)


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [("certificate.xml", b"<si:value>50.0", b"<si:value>50.1"), ("results/1-results_1", b"CART,25.0", b"CART,25.1")],
)
def test_a_change_is_found_although_the_record_is_renewed(folder, name, old, new):
    edit(folder / name, old, new)
    renew(folder, name)
    with pytest.raises(gmigen.ProofError, match="changed"):
        verify_certificate(folder)


def test_another_pdf_is_found(folder, draft):
    (folder / "certificate.pdf").write_bytes(draft.files["certificate.pdf"])
    renew(folder, "certificate.pdf")
    with pytest.raises(gmigen.ProofError, match="differs from the copy"):
        verify_certificate(folder)


def test_a_document_alone(folder, tmp_path):
    pdf, xml = (shutil.copy(folder / f"certificate.{end}", tmp_path / f"mine.{end}") for end in ("pdf", "xml"))
    xml.write_bytes(xml.read_bytes().replace(b"\n", b"\r\n"))
    for path in (folder, folder / "certificate.json", pdf, xml):
        assert is_certificate(path)
        assert load_certified(path).digest == verify_certificate(path).digest
    assert "the pages" in verify_certificate(pdf).warnings[0]
    edit(xml, b"<si:value>50.0", b"<si:value>50.1")
    for read in (verify_certificate, load_certified):
        with pytest.raises(gmigen.ProofError, match="changed"):
            read(xml)


def test_other_things_are_no_certificates(folder, tmp_path):
    assert not any(map(is_certificate, (folder / "job", folder / "job" / "job.xml", LAB, tmp_path, tmp_path / "no")))
    (tmp_path / "torn.pdf").write_bytes((folder / "certificate.pdf").read_bytes()[:3000])
    for path in (LAB, folder / "job" / "job.xml", tmp_path / "torn.pdf", tmp_path / "no"):
        with pytest.raises(gmigen.InputError):
            verify_certificate(path)


def test_a_released_certificate_is_never_replaced(released, draft, folder):
    edit(folder / "certificate.json", b'"released": true', b'"released": false')
    for new in (released, draft):
        with pytest.raises(gmigen.InputError, match=r"never replaced.*--amends"):
            new.write(folder, force=True)
    with pytest.raises(gmigen.ProofError, match="disagrees"):
        verify_certificate(folder)
    (folder / "certificate.json").unlink()
    with pytest.raises(gmigen.InputError, match="never replaced"):
        draft.write(folder, force=True)


def test_a_draft_is_replaced_and_notes_are_kept(released, draft, tmp_path):
    draft.write(tmp_path)
    (tmp_path / "notes.txt").write_text("mine")
    with pytest.raises(gmigen.InputError, match="--force"):
        draft.write(tmp_path)
    draft.write(tmp_path, force=True)
    released.write(tmp_path)
    assert verify_certificate(tmp_path).released
    assert (tmp_path / "notes.txt").read_text() == "mine"


def test_a_full_disk_leaves_the_draft(released, draft, tmp_path, monkeypatch):
    draft.write(tmp_path / "c")

    def full(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(writing.os, "fsync", full)
    with pytest.raises(gmigen.InputError, match="No space"):
        released.write(tmp_path / "c")
    assert not verify_certificate(tmp_path / "c").released
    assert [path.name for path in tmp_path.iterdir()] == ["c"]


def test_an_amendment_names_what_it_replaces(released, draft, folder, tmp_path, dcc_faults):
    options = {"release": True, "amends": folder, "reason": "Wrong customer.", "number": "EXAMPLE-0001-A"}
    new = disc_certificate(**options, issued="2026-04-01")
    new.write(tmp_path / "new")
    assert verify_certificate(tmp_path / "new").amends == "EXAMPLE-0001"
    assert released.digest.encode() in new.files["certificate.xml"]
    assert dcc_faults(new.files["certificate.xml"]) == []
    first = pages_of(new.files["certificate.pdf"])[0]
    assert "replaces certificate EXAMPLE-0001. The reason: Wrong customer." in first
    assert "2026-04-01" in first
    draft.write(tmp_path / "draft")
    for change, message in [
        ({"number": None}, "Give a new one"),
        ({"reason": None}, "--reason"),
        ({"amends": tmp_path / "draft"}, "draft"),
    ]:
        with pytest.raises(gmigen.InputError, match=message):
            disc_certificate(**options | change)
    with pytest.raises(gmigen.InputError, match="another item"):
        certify(measured(job_of("wedge")), job_of("wedge"), lab(item={"serial": "2"}), **options)


@pytest.mark.parametrize(("fault", "status"), [(0, 0), (9, 1)])
def test_the_command(tmp_path, fault, status):
    job = job_of("hob")
    job.write(tmp_path / "job")
    (tmp_path / "run.dmo").write_bytes(measured(job, part={"flanks": [{"gashes": [2], "offset_um": fault}]}))
    arguments = [tmp_path / "run.dmo", "--job", tmp_path / "job", "--lab", LAB, "-o", tmp_path / "out", "--trials", 100]
    result = CliRunner().invoke(command.certify, [*map(str, arguments), *["--json"] * status], catch_exceptions=False)
    assert result.exit_code == status
    assert "not conforming" in result.stdout if status else "not conforming" not in result.stdout
    assert "results/1-run.dmo" in verify_certificate(tmp_path / "out").files
