"""A hull as flat panels, and its hydrostatics at any angle. In its own axes, z is up from its base."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

from seabook.physics import GRAVITY, Array
from seabook.physics.floating.panels import revolved
from seabook.physics.floating.prism import anticlockwise

from .kernel import wetted

_SIDES = 12  # of half a circle


@dataclass(frozen=True)
class Hydrostatics:
    """Of a hull floating upright."""

    draft: float  #: m
    waterplane_area: float  #: m²
    km: float  #: height of the metacentre above the base, m


@dataclass(frozen=True, eq=False)
class Hull:
    panels: Array  #: per triangle: x and z of three corners, area, and x and z of the outward normal
    outline: Array  #: x and z round the centre plane, anticlockwise
    width: float  #: greatest size across the plane of motion, m
    is_round: bool

    @cached_property
    def keel(self) -> tuple[float, float]:
        """x of the rear and front ends of the flat base, m."""
        base = self.outline[self.outline[:, 1] == 0, 0]
        return float(base.min()), float(base.max())

    @cached_property
    def base_length(self) -> float:
        return self.keel[1] - self.keel[0]

    @cached_property
    def time_scale(self) -> float:
        """√(base length / g), s."""
        return float(np.sqrt(self.base_length / GRAVITY))

    @cached_property
    def volume(self) -> float:
        """Of the whole hull, m³."""
        return self.displaced(-2 * np.abs(self.outline).max(), 0.0)[0]

    def panels_about(self, x: float, z: float) -> Array:
        return self.panels - np.array([x, z, x, z, x, z, 0, 0, 0])

    def wet_parts(self, level: float, rotation: float) -> Array:
        """See `kernel.wetted`; ``level`` is the height of the hull's origin above the water, m."""
        parts = np.zeros((len(self.panels), 7))
        wetted(self.panels, float(level), float(rotation), parts)
        return parts

    def displaced(self, level: float, rotation: float) -> tuple[float, float]:
        """Volume under water, m³, and how far seaward of the hull's origin its centre lies, m."""
        parts, (nx, nz) = self.wet_parts(level, rotation), self.panels[:, 7:].T
        volume = float((nx * np.sin(rotation) - nz * np.cos(rotation)) @ parts[:, 3])
        return volume, float(nx @ parts[:, 5] - nz @ parts[:, 4]) / volume if volume > 0 else 0.0

    def level_for(self, volume: float, rotation: float = 0.0) -> float:
        """Height of the hull's origin above the water, m, at which it displaces a volume below its own."""
        reach = 2 * np.abs(self.outline).max()
        return float(
            brentq(lambda level: self.displaced(level, rotation)[0] - volume, -reach, reach, xtol=1e-13 * reach)
        )

    def righting_arm(self, volume: float, centre: tuple[float, float], rotation: float) -> float:
        """GZ, m, with the centre of gravity at ``centre``; positive if it turns the hull back from a positive angle."""
        buoyancy = self.displaced(self.level_for(volume, rotation), rotation)[1]
        return float(buoyancy - centre[0] * np.cos(rotation) - centre[1] * np.sin(rotation))

    def hydrostatics(self, volume: float) -> Hydrostatics:
        level, angle = self.level_for(volume), 1e-4
        arms = [self.righting_arm(volume, (0, 0), side * angle) for side in (1, -1)]
        area = -self.panels[:, 8] @ self.wet_parts(level, 0.0)[:, 0]
        return Hydrostatics(-level, float(area), (arms[0] - arms[1]) / (2 * angle))


def _pieces(points: Array, longest: float) -> list[tuple[Array, Array]]:
    """The edges of a path, cut so that the water's speed varies little along each."""
    edges = []
    for a, b in pairwise(points):
        if length := np.hypot(*(b - a)):
            edges += list(pairwise(np.linspace(a, b, min(int(np.ceil(length / longest - 1e-9)), 6) + 1)))
    return edges


def _panels(quads: Array, copies: float) -> Array:
    """From quadrilaterals in x, y and z whose corners run anticlockwise seen from outside."""
    corners = np.concatenate([quads[:, [0, 1, 2]], quads[:, [0, 2, 3]]])
    normal = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    size = np.linalg.norm(normal, axis=1)
    keep = np.flatnonzero(size > 1e-12 * size.max())
    keep = keep[np.argsort(corners[keep, :, 2].min(axis=1), kind="stable")]  # the loads stop at the last wet panel
    flat = corners[keep][:, :, [0, 2]].reshape(-1, 6)
    return np.column_stack([flat, copies * size[keep] / 2, normal[keep][:, [0, 2]] / size[keep, None]])


def revolution(profile: Array) -> Hull:
    """A body of revolution from (radius, height) points, m, that rise from the rim of its base at height zero."""
    profile = np.asarray(profile, dtype=float)
    pieces = _pieces(np.vstack([[0, 0], profile, [0, profile[-1, 1]]]), profile[:, 0].max() / 3)
    half = revolved(np.array([pieces[0][0], *(end for _, end in pieces)]), 2 * _SIDES, _SIDES)
    return Hull(_panels(half, 2), np.vstack([profile, profile[::-1] * [-1, 1]]), 2 * profile[:, 0].max(), True)


def prism(section: Array, width: float) -> Hull:
    """A prism, ``width`` m across, from the (x, height) corners of its section, m. Its base is at height zero."""
    section = anticlockwise(np.asarray(section, dtype=float))
    edges = _pieces(np.vstack([section, section[0]]), np.ptp(section[:, 0]) / 6)
    quads = [[[a[0], 0, a[1]], [a[0], width, a[1]], [b[0], width, b[1]], [b[0], 0, b[1]]] for a, b in edges]
    return Hull(_panels(np.array(quads), 1), section, width, False)
