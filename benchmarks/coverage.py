"""How often a certificate's 95 % interval holds the true value, in seeded calibrations on the virtual machine.

Each calibration has its own faulty part, and its own machine, set-up and temperature, drawn from the distributions
that examples/lab.toml states. The simulator finds each touch by contact, so it shares nothing with the sensitivities.
"""

import argparse
import math
import tomllib

import numpy as np
from scipy.optimize import brentq

import gmigen
from benchmarks import EXAMPLES
from gmigen.certificate.calibration import Calibrator
from gmigen.certificate.lab import Lab
from gmigen.export.job import stored
from gmigen.files.forms import validate
from gmigen.results.reader import read_results

CASES = (("wedge", "cmm"), ("wedge", "gmi"), ("pointed-tooth", "cmm"))


def spec_of(kind):
    """The example; but the pointed gear has a third of the teeth, which takes a third of the time."""
    spec = tomllib.loads((EXAMPLES / f"{kind}.toml").read_text(encoding="utf-8"))
    if kind == "pointed-tooth":
        spec |= {"gear": spec["gear"] | {"teeth": 24, "bore_diameter": 0.25}, "pointed": {"kickout": 0.0026}}
    return spec


def example_lab():
    """The simulator's ball is perfectly round, so the budget is told so too."""
    data = tomllib.loads((EXAMPLES / "lab.toml").read_text(encoding="utf-8"))
    data["uncertainty"]["probe_form_um"] = 0
    return validate(Lab, data, "lab.toml")


def drawn_errors(lab, ball_radius, random):
    """The errors file of one calibration, less the part's own faults.

    The simulator knows no temperature. A warm part is a machine that reads long on every axis, with a ball that has
    grown as much.
    """
    given, heat, normal = lab.uncertainty, lab.temperature, random.normal
    expansion = normal(heat.expansion_ppm_per_k, heat.expansion_uncertainty_ppm_per_k)
    strain = expansion * (normal(heat.part_c, heat.uncertainty_k) - 20)
    freedom = given.repeatability_dof
    machine = {
        **{f"scale_{axis}_ppm": strain + normal(0, given.scale_ppm) for axis in "xyz"},
        **{f"squareness_{axes}_urad": normal(0, given.squareness_urad) for axes in ("xy", "xz", "yz")},
        "probe_radius_um": normal(0, given.probe_radius_um) - strain * ball_radius / 1000,
        "noise_um": given.repeatability_um * math.sqrt(freedom / random.chisquare(freedom)),
        "rotary": [
            {"order": order, "amplitude_arcsec": random.rayleigh(size), "phase": random.uniform(0, 360)}
            for order, size in enumerate(given.rotary_arcsec, 1)
        ],
    }
    setup = {
        "eccentricity_um": random.rayleigh(given.centring_um),
        "eccentricity_angle": random.uniform(0, 360),
        "tilt": math.degrees(1e-6 * random.rayleigh(given.tilt_urad)),
        "tilt_direction": random.uniform(0, 360),
        "rotation": math.degrees(1e-6 * normal(0, given.tilt_urad)),
        "height_um": normal(0, given.height_um),
    }
    return {"seed": int(random.integers(2**31)), "machine": machine, "setup": setup}


def faulty_wedge(figures, random):
    """The faults to plant, and the true values by name and place."""
    error = random.uniform(-0.005, 0.005)
    return {"wedge_angle": error}, {("wedge_angle", None): figures["wedge_angle_deg"] + error}


def faulty_pointed_gear(figures, random):
    """All teeth are too thick or too thin, and tooth 1 by an amount of its own."""
    thickness, own, teeth = random.uniform(-10, 10), random.uniform(-1, 1), figures["teeth"]
    base, pressure = figures["base_diameter_mm"] / 2, math.radians(figures["pressure_angle_deg"])
    half = (figures["tooth_thickness_mm"] + thickness / 1000) / figures["reference_diameter_mm"]

    def tip(half_angle):
        involute = half_angle + math.tan(pressure) - pressure
        return base / math.cos(brentq(lambda angle: math.tan(angle) - angle - involute, 0, 1.5, xtol=1e-14))

    def kickout(first, second):
        between = 2 * math.pi / teeth
        chord = math.sqrt(first**2 + second**2 - 2 * first * second * math.cos(between))
        return 1000 * ((first + second) / 2 - first * second * math.sin(between) / chord)

    usual, odd = tip(half), tip(half + own / 500 / figures["measuring_diameter_mm"])
    mean = (2 * kickout(odd, usual) + (teeth - 2) * kickout(usual, usual)) / teeth
    part = {"thickness_um": thickness, "flanks": [{"teeth": [1], "offset_um": own}]}
    return part, {("kickout", "space 1"): kickout(odd, usual), ("kickout_mean", None): mean}


def scaled_errors(job, count, seed=0):
    """For each true value, its error over U in each of `count` calibrations. Both are as a certificate prints them."""
    held, lab, random, calibrator, found = stored(job), example_lab(), np.random.default_rng(seed), None, {}
    faulty = faulty_wedge if held.plan.kind == "wedge" else faulty_pointed_gear
    for _ in range(count):
        part, true = faulty(held.plan.figures, random)
        errors = drawn_errors(lab, held.sensors[0].radius, random) | {"part": part}
        run = read_results(gmigen.simulate(job, errors), "simulated", held.plan)
        calibrator = calibrator or Calibrator(held, lab, run)
        for value in calibrator.calibrate([run]).values:
            if (key := (value.name, value.where)) in true:
                found.setdefault(value.name, []).append((value.value - true[key]) / value.uncertainty)
    return {name: np.array(ratios) for name, ratios in found.items()}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--kind", choices=sorted({kind for kind, _ in CASES}))
    parser.add_argument("--machine", choices=sorted({machine for _, machine in CASES}))
    options = parser.parse_args()
    for kind, machine in CASES:
        if options.kind in (None, kind) and options.machine in (None, machine):
            job = gmigen.generate(spec_of(kind), machine, sheet=False)
            for name, ratios in scaled_errors(job, options.count).items():
                held, halved = (100 * np.mean(np.abs(ratios) <= share) for share in (1, 0.5))
                print(f"{kind} on {machine}, {name}: {held:.1f} % of {len(ratios)} ({halved:.1f} % with U halved)")


if __name__ == "__main__":
    main()
