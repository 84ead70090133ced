"""Measurements whose figures stand in the manual. Run each as `python -m benchmarks.NAME`."""

from pathlib import Path

EXAMPLES = Path(__file__).parent.parent / "examples"
