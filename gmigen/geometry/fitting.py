"""Least-squares planes, circles, cylinders and spheres."""

import numpy as np

from gmigen.geometry.vectors import Array, floats, norm, unit


def fit_plane(points: Array, towards: Array) -> tuple[Array, Array]:
    """A point on the plane, and its normal on the side of `towards`."""
    centre = points.mean(axis=0)
    normal = np.linalg.svd(points - centre, full_matrices=False)[2][2]
    return centre, floats(normal if normal @ towards >= 0 else -normal)


def fit_sphere(points: Array) -> tuple[Array, float]:
    """Centre and radius, in as many dimensions as `points` has: a circle for two."""
    mean = points.mean(axis=0)
    local, ones = points - mean, np.ones((len(points), 1))
    centre = np.linalg.lstsq(np.hstack([2 * local, ones]), norm(local) ** 2)[0][:-1]
    for _ in range(3):
        arms = local - centre
        centre = centre + np.linalg.lstsq(np.hstack([unit(arms), ones]), norm(arms))[0][:-1]
    return mean + centre, float(norm(local - centre).mean())


def _across(axis: Array) -> Array:
    first = unit(np.cross(axis, np.eye(3)[np.argmin(np.abs(axis))]))
    return np.stack([first, np.cross(axis, first)])


def fit_circle(points: Array, axis: Array) -> tuple[Array, float]:
    """Centre and radius of the points as seen along `axis`."""
    plane = _across(axis)
    centre, radius = fit_sphere(points @ plane.T)
    return centre @ plane + axis * (points @ axis).mean(), radius


def fit_cylinder(points: Array, axis: Array) -> tuple[Array, Array, float]:
    """A point on the axis, its direction and the radius, starting from a roughly right `axis`."""
    centre, radius = fit_circle(points, axis)
    for _ in range(5):
        plane = _across(axis)
        arms, height = (points - centre) @ plane.T, (points - centre) @ axis
        columns = np.hstack([unit(arms), unit(arms) * height[:, None], np.ones((len(points), 1))])
        step = np.linalg.lstsq(columns, norm(arms))[0]
        centre, axis, radius = centre + step[:2] @ plane, unit(axis + step[2:4] @ plane), float(step[4])
    return centre, axis, radius


def rigid_response(points: Array, normals: Array) -> dict[str, Array]:
    """The normal deviation of each point for a unit shift (X, Y, Z) or small turn (RX, RY, RZ) of the part."""
    columns = np.hstack([normals, np.cross(points, normals)]).T
    return dict(zip(("X", "Y", "Z", "RX", "RY", "RZ"), columns, strict=True))
