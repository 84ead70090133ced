"""Generating, proving and simulating jobs."""

import contextlib
from collections.abc import Mapping
from pathlib import Path

from gmigen.api.specs import Settings
from gmigen.artifacts.registry import load_artifact
from gmigen.export.context import template_context
from gmigen.export.job import JOB_XML, Job, load_job, with_manifest
from gmigen.export.nominal import nominal_files
from gmigen.export.rendering import dmis_bytes, render
from gmigen.faults import Errors, PartErrors
from gmigen.files.forms import validate
from gmigen.files.reading import FilePath, read_settings
from gmigen.files.writing import safe_name
from gmigen.motion.machine import load_machine
from gmigen.motion.planner import plan_route
from gmigen.motion.scene import set_up
from gmigen.virtual import simulation
from gmigen.virtual.proof import Proof, prove


def as_job(job: Job | FilePath) -> Job:
    return job if isinstance(job, Job) else load_job(job)


def generate(spec: Settings, machine: Settings = "cmm", *, sheet: bool = True) -> Job:
    """A job in memory, whose program text has been read back and proven. `Job.write` puts it in a folder."""
    artifact, chosen = load_artifact(spec), load_machine(machine)
    plan = artifact.plan(chosen.style)
    artifact.check_points(sum(len(trace.position) for trace in plan.traces if trace.probing))
    route = plan_route(artifact, plan, set_up(artifact.body(PartErrors()), chosen))
    context = template_context(artifact.data, plan, route, chosen)
    files = {JOB_XML: render("job.xml.j2", context).encode()} | nominal_files(plan)
    if chosen.kinematics != "gmi":
        files[f"{safe_name(plan.name)}.dmi"] = dmis_bytes(render(f"dmis/{chosen.dmis.dialect}.j2", context))
    del context
    job = Job(files, f"{artifact.source} (not written)")
    run = prove(job)
    figures = {
        key: getattr(run.proof, key) for key in ("min_clearance_mm", "cycle_time_s", "probing_time_s", "touches")
    }
    return with_manifest(job, {}, figures)


def verify(job: Job | FilePath) -> Proof:
    """Prove a job's program again, edited or not. `ProofError` names the lines that fail."""
    return prove(as_job(job)).proof


def simulate(job: Job | FilePath, errors: Settings | None = None) -> bytes:
    """What a machine would write for this job: DMIS output, or a generating instrument's charts as CSV."""
    source = "errors" if errors is None or isinstance(errors, Mapping) else errors
    data = (errors or {}) if errors is None or isinstance(errors, Mapping) else read_settings(errors)
    return simulation.simulate(as_job(job), validate(Errors, data, source), source)


def is_simulated(path: FilePath) -> bool:
    """Whether this is the file of an earlier simulation, and so no loss."""
    with contextlib.suppress(OSError), Path(path).open("rb") as file:
        return simulation.SIMULATED.encode() in file.read(400)
    return False
