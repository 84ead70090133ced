"""How many seeded random specs give a proven job, and why the rest are refused."""

import argparse
import concurrent.futures
import time
import tomllib

import gmigen
from benchmarks import EXAMPLES
from benchmarks.random_specs import FAMILIES, random_spec

GANTRY = EXAMPLES / "machines" / "gantry.toml"


def outcome(family, seed, machine):
    """proven, gantry (too large for `machine`, and proven with the example gantry's travel), or the refusal.

    A `ProofError` is not caught: the planner must never offer a program that the proof rejects.
    """
    large = {"based_on": machine, "travel": tomllib.loads(GANTRY.read_text(encoding="utf-8"))["travel"]}
    for result, settings in (("proven", machine), ("gantry", large)):
        try:
            gmigen.generate(random_spec(family, seed), settings, sheet=False)
        except gmigen.InputError as error:
            refusal = f"refused: {error}"
            if "travel" not in refusal:
                break
        else:
            return result
    return refusal


def timed(task):
    start = time.perf_counter()
    return outcome(*task), time.perf_counter() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--families", nargs="+", default=list(FAMILIES))
    parser.add_argument("--machines", nargs="+", default=["cmm", "cmm-rotary", "gmi"])
    options = parser.parse_args()
    with concurrent.futures.ProcessPoolExecutor() as pool:
        for family in options.families:
            for machine in options.machines:
                results, seconds = zip(
                    *pool.map(timed, [(family, n, machine) for n in range(options.count)]), strict=True
                )
                for seed, result in enumerate(results):
                    if result.startswith("refused"):
                        print(f"  {seed}: {result}")
                counts = f"{results.count('proven')} proven, {results.count('gantry')} more with a gantry's travel"
                print(f"{family} on {machine}: {counts}, of {options.count}; slowest {max(seconds):.1f} s", flush=True)


if __name__ == "__main__":
    main()
