"""A new kind, the ring gauge, and a new exporter, both from outside gmigen."""

import numpy as np

from gmigen.extension import Artifact, Cylinder, Length, Mount, MountedSpec, Probing, Table, Trace, clock, spot


class Ring(Table):
    bore_diameter: Length
    outside_diameter: Length
    width: Length


class RingSpec(MountedSpec):
    ring: Ring


class RingGauge(Artifact[RingSpec]):
    spec_model = RingSpec
    plantable = frozenset({"diameter_um"})

    @classmethod
    def starter(cls, kind):
        return f'kind = "{kind}"\n\n[ring]\nbore_diameter = 40\noutside_diameter = 70\nwidth = 20\n'

    def prepare(self):
        ring = self.spec.ring
        self.bore, self.rim = ring.bore_diameter / 2, ring.outside_diameter / 2
        if self.bore >= self.rim:
            self.refuse("ring.bore_diameter", "this leaves no wall. Make it less than outside_diameter.")
        self.mount = Mount(self.spec, ring.width, self.rim, flat=(self.bore, self.rim), bore_radius=self.bore)

    def figures(self):
        return {"wall_mm": self.rim - self.bore}

    def body(self, errors):
        half = self.spec.ring.width / 2
        return self.mount.body(Cylinder(self.rim, -half, half, bore_radius=self.bore + errors.diameter_um / 2000))

    def traces(self, style):
        degrees = np.arange(0.0, 360.0, 10.0)
        outward = np.column_stack([np.cos(np.radians(degrees)), np.sin(np.radians(degrees)), 0 * degrees])
        probing = Probing(self.bore * outward, -outward, gain=np.ones(len(degrees)), path="row")
        return [Trace("bore", "bore", "angle_deg", degrees, 0 * degrees, probing)]

    def alignment(self, reach):
        point = np.array([self.rim, 0, self.spec.ring.width / 4])
        mark = spot("M_MARK", point, np.array([1.0, 0, 0]), "Touch the rim at the marking")
        return [*self.mount.rough(reach), mark, clock(mark), *self.mount.fine(reach)]


def point_list(context):
    """An exporter takes the template context, and returns files by name."""
    touches = (step for step in context["steps"] if step.op == "touch" and step.trace)
    return {"points.xyz": "".join("{:.4f} {:.4f} {:.4f}\n".format(*step.point) for step in touches).encode()}
