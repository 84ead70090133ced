import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks import fuzz
from gmigen.results.reader import read_results

quick = settings(derandomize=True, database=None, deadline=None, max_examples=100)


@pytest.mark.parametrize("target", fuzz.SEEDS)
def test_the_fuzzers_seeds_are_good(target):
    assert all(fuzz.accepts(*seed) for seed in fuzz.seeds(target))


@pytest.mark.parametrize("target", fuzz.SEEDS)
@settings(quick, max_examples=60)
@given(st.integers(0, 2**32))
def test_a_changed_file_is_read_or_refused(target, seed):
    draw = random.Random(seed)
    data, context = draw.choice(fuzz.seeds(target))
    fuzz.accepts(fuzz.mutated(data, draw), context)


@quick
@given(st.sampled_from([b"", b"FILNAM/'a'\n", b"HEADER KS.MK.FILE\n", b"PK\x03\x04"]), st.binary())
def test_any_bytes_are_read_or_refused(start, rest):
    fuzz.accepts(start + rest, None)


@quick
@given(
    points=st.dictionaries(st.integers(-(10**6), 10**6), st.integers(-(10**6), 10**6), min_size=1),
    marks=st.sampled_from([(",", "."), (";", ","), (";", "."), ("\t", ","), ("\t", "."), (" ", ","), (" ", ".")]),
    header=st.sampled_from([[], ["position", "deviation_um"], ["Angle_deg", "Deviation_µm"]]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    falling=st.booleans(),
)
def test_a_table_gives_back_its_numbers(points, marks, header, encoding, falling):
    (delimiter, decimal), pairs = marks, sorted((at / 100, value / 100) for at, value in points.items())
    rows = [[f"{number:.2f}".replace(".", decimal) for number in pair] for pair in pairs[:: -1 if falling else 1]]
    data = "\r\n".join(delimiter.join(row) for row in [header, *rows]).encode(encoding)
    curve = read_results(data, "chart", None).curves["roll"]
    assert list(zip(curve.position, curve.deviation_um, strict=True)) == pairs
