"""A gear checker's software embeds gmigen: from the operator's form to a verdict, all in memory."""

import gmigen


def measure(job):
    """Here the host would drive its axes through job.files["job.xml"]. This one simulates a slope error."""
    return gmigen.simulate(job, {"part": {"flanks": [{"flank": "left", "helix_slope_um": 4}]}})


def inspect(form):
    spec = {"kind": "gear", "name": "From the form", "gear": form}
    spec["tolerance"] = {"standard": "ISO 1328-1:2013", "class": 6}
    try:
        job = gmigen.generate(spec, "gmi", sheet=False)
        evaluation = gmigen.evaluate(measure(job), job)
    except gmigen.GmigenError as error:
        return [f"{problem.where}: {problem.message}" for problem in error.problems]
    slopes = [c for c in evaluation.characteristics if c.name == "f_H_beta"]
    return [*(f"{c.trace} {c.value:z.1f} um {c.verdict}" for c in slopes), f"class {evaluation.class_reached}"]


if __name__ == "__main__":
    form = {"teeth": 40, "normal_module": 2, "pressure_angle": 20, "face_width": 18}
    print(*inspect(form), sep="\n")
    print(*inspect(form | {"face_width": 0}), sep="\n")
