"""The static shape of a line and what an engineer reads from it."""

from dataclasses import dataclass

import numpy as np

from seabook.errors import ConvergenceError, InputError
from seabook.physics import Array

from .mesh import Line, Mesh, mesh_line
from .solver import equilibrium


@dataclass(frozen=True)
class Shape:
    """A meshed line in equilibrium."""

    mesh: Mesh
    x: Array  #: per node, m from end A towards end B
    z: Array  #: per node, m above end A
    horizontal: float  #: horizontal tension, N; zero in a slack line
    vertical: Array  #: per element, N; positive where the line climbs towards B
    seabed: float  #: level of the bottom, m above end A; minus infinity for none

    @property
    def tension(self) -> Array:
        """Per element, N."""
        return np.hypot(self.horizontal, self.vertical)

    @property
    def peak_tension(self) -> Array:
        """Per element, the largest within it, N."""
        return self.tension

    @property
    def moment(self) -> Array | None:
        """Per node, N m, positive in a sag. None for a line without bending stiffness."""
        return None

    @property
    def grounded(self) -> np.ndarray:
        """Per node, whether it lies on the seabed."""
        return self.z < self.seabed + 1e-8 * self.mesh.length.sum()

    @property
    def laid_length(self) -> float:
        """Unstretched length that lies on the seabed, m."""
        return float(self.mesh.length[self.grounded[:-1] & self.grounded[1:]].sum())

    @property
    def end_pulls(self) -> tuple[float, float]:
        """Upward pull of the line on the supports at A and at B, N. The seabed carries a grounded end."""
        a = float(self.vertical[0] - self.mesh.weight[0])
        b = float(-self.vertical[-1] - self.mesh.weight[-1])
        return (max(a, 0.0) if self.grounded[0] else a), (max(b, 0.0) if self.grounded[-1] else b)

    @property
    def end_tensions(self) -> tuple[float, float]:
        """Size of the support reactions at A and at B, N."""
        a, b = np.hypot(self.horizontal, self.end_pulls)
        return float(a), float(b)

    @property
    def end_slopes(self) -> tuple[float, float]:
        """At A and at B, rising towards B, rad."""
        pull_a, pull_b = self.end_pulls
        return float(np.arctan2(pull_a, self.horizontal)), float(np.arctan2(-pull_b, self.horizontal))

    @property
    def tensions_at_ends(self) -> Array:
        """The part of each reaction that is along the line, N: all of it, unless the line carries shear."""
        return self.horizontal * np.cos(self.end_slopes) + np.sin(self.end_slopes) * self.end_pulls * np.array([1, -1])

    @property
    def max_tension(self) -> float:
        """Largest tension in an element or at a support, N."""
        return float(max(self.peak_tension.max(), *self.tensions_at_ends, 0.0))

    @property
    def resolution(self) -> float:
        """A slack line lands on a node, so its forces are known only to about one node's weight, N. Else zero."""
        return 0.0 if self.horizontal else float(np.abs(self.mesh.weight[~self.mesh.kinked]).max())

    @property
    def turn(self) -> Array:
        """Per node, the angle between its two elements, rad; positive in a sag."""
        return np.pad(np.diff(np.arctan2(np.diff(self.z), np.diff(self.x))), 1)

    @property
    def curvature(self) -> Array:
        """Per node, 1/m; NaN at the ends and under point loads, where a string has a kink and no radius."""
        chord = np.hypot(np.diff(self.x), np.diff(self.z))
        curvature = np.full(len(self.x), np.nan)
        if self.horizontal > 0:
            curvature[1:-1] = self.turn[1:-1] / ((chord[:-1] + chord[1:]) / 2)
        return np.where(self.mesh.kinked, np.nan, curvature)

    @property
    def sag(self) -> float | None:
        """Height above A of the lowest dip between the ends, m. None if the line has no dip."""
        level = np.where(self.grounded, self.seabed, self.z)
        level = level[np.diff(level, prepend=np.inf) != 0]
        dips = level[1:-1][(level[1:-1] < level[:-2]) & (level[1:-1] < level[2:])]
        return float(dips.min()) if len(dips) else None

    @property
    def round_off(self) -> float:
        """The force that is lost in the last digits of the coordinates, N. It counts in a very stiff line."""
        return 1e-15 * float(np.max(self.mesh.ea / self.mesh.length) * self.mesh.length.sum())

    @property
    def imbalance(self) -> float:
        """Largest net force on a node, N, with tensions worked out afresh from the stretch of the elements."""
        dx, dz = np.diff(self.x), np.diff(self.z)
        chord = np.maximum(np.hypot(dx, dz), 1e-300)
        pull = self.mesh.ea * np.maximum(chord / self.mesh.length - 1, 0) / chord
        lift = np.diff(pull * dz) - self.mesh.weight[1:-1]
        lift = np.where(self.grounded[1:-1], np.maximum(lift, 0), lift)  # the seabed can only push
        return float(np.hypot(np.diff(pull * dx), lift).max(initial=0.0))


def seabed_level(span: float, rise: float, seabed_depth: float | None) -> float:
    """The height of the seabed above end A, m, once the ends are found to be possible."""
    seabed = -np.inf if seabed_depth is None else -float(seabed_depth)
    if span < 0 or min(rise, 0) < seabed:
        raise InputError("the span must be zero or more, and both ends on or above the seabed")
    return seabed


def solve_shape(mesh: Mesh, span: float, rise: float, seabed_depth: float | None = None) -> Shape:
    """Equilibrium of a line, slack or taut, that has no bending stiffness.

    Parameters
    ----------
    span : horizontal distance from A to B, m, zero or more
    rise : height of B above A, m
    seabed_depth : depth below A of a flat, frictionless seabed, m
    """
    seabed = seabed_level(span, rise, seabed_depth)
    h, vertical, x, z, closed = equilibrium(mesh.length, mesh.ea, mesh.weight, float(span), float(rise), seabed)
    if not closed:
        raise ConvergenceError(f"no equilibrium found for a span of {span:g} m and a rise of {rise:g} m")
    return Shape(mesh, x, np.maximum(z, seabed), h, vertical, seabed)


def refine(
    line: Line, span: float, rise: float, seabed_depth: float | None = None, tolerance: float = 2e-5
) -> list[Shape]:
    """Shapes on meshes that double from 32 elements until the answer no longer depends on them.

    That is when two doublings in a row move each support reaction, and the lowest and highest points, by
    less than ``tolerance`` of the largest reaction and of the length.
    """
    shapes: list[Shape] = []
    for power in range(5, 19):
        shapes.append(solve_shape(mesh_line(line, 2**power), span, rise, seabed_depth))
        forces = np.array([(*s.end_tensions, s.horizontal) for s in shapes[-3:]])
        levels = np.array([(s.z.min(), s.z.max()) for s in shapes[-3:]])
        floor = 1e-3 * np.abs(shapes[-1].mesh.weight).sum() + 1e-6
        change = max(np.ptp(forces, axis=0).max() / (forces.max() + floor), np.ptp(levels, axis=0).max() / line.length)
        if power >= 10 and change < tolerance:
            return shapes
    if change > 1e-3 and np.ptp(forces, axis=0).max() > 4 * shapes[-1].resolution:
        raise ConvergenceError(f"the shape still moves by {change:.1%} at {2**power:,} elements")
    return shapes
