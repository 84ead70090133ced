"""What another package needs to add a kind of artifact. Like `gmigen` itself, these names are public."""

from gmigen.artifacts.base import Artifact, Spec
from gmigen.artifacts.datums import Mount, MountedSpec, clock, spot
from gmigen.faults import PartErrors
from gmigen.files.forms import Angle, Count, Length, Table
from gmigen.geometry.solids import Cylinder, HalfSpace, Hollow, Intersection, Solid, Union
from gmigen.plan import AlignmentStep, Body, Probing, Style, Trace

__all__ = [
    "AlignmentStep",
    "Angle",
    "Artifact",
    "Body",
    "Count",
    "Cylinder",
    "HalfSpace",
    "Hollow",
    "Intersection",
    "Length",
    "Mount",
    "MountedSpec",
    "PartErrors",
    "Probing",
    "Solid",
    "Spec",
    "Style",
    "Table",
    "Trace",
    "Union",
    "clock",
    "spot",
]
