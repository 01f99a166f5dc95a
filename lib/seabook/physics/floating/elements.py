"""What joins bodies to each other and to the ground, and the slender members that waves load."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from seabook.physics import Array
from seabook.physics.sampling import wet_strips

from .mass import Body, lever, skew


@dataclass(frozen=True, eq=False)
class Point:
    """A place on a body, or on the ground."""

    body: int | None
    position: Array  #: m

    def motion(self, bodies: Sequence[Body]) -> Array:
        """The matrix from the motions of all bodies to the six of this point."""
        matrix = np.zeros((6, 6 * len(bodies)))
        if self.body is not None:
            matrix[:, 6 * self.body : 6 * self.body + 6] = lever(self.position - bodies[self.body].centre)
        return matrix


@dataclass(frozen=True, eq=False)
class Spring:
    """Springs along and about x, y and z at one point. A hinge is stiff in all but one."""

    at: Point
    rates: ArrayLike  #: three in N/m, and perhaps three more in N m/rad
    other: int | None = None  #: the body at its other end; None for the ground

    def loads(self, bodies: Sequence[Body]) -> Array:
        """The matrix from the motions of all bodies to its forces and moments."""
        rates = np.asarray(self.rates, dtype=float)
        return np.asarray(rates[:, None] * self._stretch(bodies)[: len(rates)])

    def stiffness(self, bodies: Sequence[Body]) -> Array:
        loads = self.loads(bodies)
        return self._stretch(bodies)[: len(loads)].T @ loads

    def _stretch(self, bodies: Sequence[Body]) -> Array:
        return self.at.motion(bodies) - Point(self.other, self.at.position).motion(bodies)


@dataclass(frozen=True, eq=False)
class SteadyLoad:
    """A force of fixed direction, such as a hanging weight, whose lever arm turns with the body."""

    at: Point
    force: Array  #: N

    def stiffness(self, bodies: Sequence[Body]) -> Array:
        if self.at.body is None:
            return np.zeros((6 * len(bodies), 6 * len(bodies)))
        product = np.outer(self.force, self.at.position - bodies[self.at.body].centre)
        turn = self.at.motion(bodies)[3:]
        return np.asarray(turn.T @ (np.trace(product) * np.eye(3) - (product + product.T) / 2) @ turn)


@dataclass(frozen=True, eq=False)
class LoadedJoint:
    """Coupled springs at one point, which bear a load at rest. Their axes turn with the ``other`` body."""

    at: Point
    other: int | None  #: None for the ground
    rates: Array  #: 6×6, in N/m, N/rad and N m/rad
    load: Array  #: the force, N, and the moment, N m, on the body of ``at``

    def steady_loads(self) -> list[SteadyLoad]:
        """Its force on each of the two bodies."""
        return [SteadyLoad(self.at, self.load[:3]), SteadyLoad(Point(self.other, self.at.position), -self.load[:3])]

    def stiffness(self, bodies: Sequence[Body]) -> Array:
        base = Point(self.other, self.at.position).motion(bodies)
        stretch = self.at.motion(bodies) - base
        turning = base[3:].T @ np.hstack([skew(self.load[:3]), skew(self.load[3:]) / 2]) @ stretch
        arms = sum(load.stiffness(bodies) for load in self.steady_loads())
        return np.asarray(stretch.T @ self.rates @ stretch + arms - turning - turning.T)


@dataclass(frozen=True, eq=False)
class _Straight:
    a: Point
    b: Point

    @property
    def length(self) -> float:
        return float(np.linalg.norm(self.b.position - self.a.position))

    @property
    def axis(self) -> Array:
        return (self.b.position - self.a.position) / self.length

    def _stretch(self, bodies: Sequence[Body]) -> Array:
        return (self.b.motion(bodies) - self.a.motion(bodies))[:3]


@dataclass(frozen=True, eq=False)
class Bar(_Straight):
    """A straight link between two pins, which pulls and pushes."""

    ea: float  #: N
    tension: float = 0.0  #: at rest, N

    def lengthening(self, bodies: Sequence[Body]) -> Array:
        """The row from the motions of all bodies to the change in the distance between its ends, m."""
        return self.axis @ self._stretch(bodies)

    def swing(self, bodies: Sequence[Body]) -> Array:
        """The matrix from the motions of all bodies to the turn of its axis about x, y and z, rad."""
        return np.asarray(skew(self.axis) @ self._stretch(bodies) / self.length)

    def pull(self, bodies: Sequence[Body]) -> Array:
        """The row from the motions of all bodies to the change in its tension, N."""
        return self.ea / self.length * self.lengthening(bodies)

    def steady_loads(self) -> list[SteadyLoad]:
        """Its force at rest on each end."""
        force = self.tension * self.axis
        return [SteadyLoad(self.a, force), SteadyLoad(self.b, -force)]

    def stiffness(self, bodies: Sequence[Body]) -> Array:
        along, stretch = np.outer(self.axis, self.axis), self._stretch(bodies)
        rates = (self.ea * along + self.tension * (np.eye(3) - along)) / self.length
        return np.asarray(stretch.T @ rates @ stretch + sum(load.stiffness(bodies) for load in self.steady_loads()))


@dataclass(frozen=True, eq=False)
class Wire(Bar):
    """A straight line that only pulls. In small motions it stays as it is at rest: taut, or slack and of no effect."""

    slack: float | None = None  #: how much longer it is than the distance between its ends, m; None if it is taut

    def swing(self, bodies: Sequence[Body]) -> Array:
        """The matrix from the motions of all bodies to the turn of its axis about x, y and z, rad."""
        return np.asarray(skew(self.axis) @ self._stretch(bodies) / self.length)

    def pull(self, bodies: Sequence[Body]) -> Array:
        return super().pull(bodies) * (self.slack is None)

    def stiffness(self, bodies: Sequence[Body]) -> Array:
        return super().stiffness(bodies) * (self.slack is None)


@dataclass(frozen=True, eq=False)
class Beam(_Straight):
    """A massless round beam of stepped section that is free to twist."""

    segments: Sequence[tuple[float, float]]  #: length, m, and EI, N m², from end a; the last reaches to end b
    fixity: tuple[float, float] = (np.inf, np.inf)  #: rotational spring at each end, N m/rad: 0 is a pin
    axial: float = 0.0  #: N/m; 0 lets it slide

    def moment(self, bodies: Sequence[Body], distance: float) -> Array:
        """The matrix from the motions of all bodies to the bending moment, N m, ``distance`` m from end a."""
        share = distance / self.length
        return np.tensordot(np.array([1 - share, -share]) @ self._end_rates(), self._end_rotations(bodies), 1)

    def thrust(self, bodies: Sequence[Body]) -> Array:
        """The row from the motions of all bodies to its axial force, N."""
        return self.axial * self.axis @ self._stretch(bodies)

    def stiffness(self, bodies: Sequence[Body]) -> Array:
        rotations, stretch = self._end_rotations(bodies), self.axis @ self._stretch(bodies)
        bending = np.einsum("aki,ab,bkj->ij", rotations, self._end_rates(), rotations)
        return np.asarray(bending + self.axial * np.outer(stretch, stretch))

    def bending_rates(self) -> Array:
        """The 6×6 stiffness of end a against end b, without the axial part."""
        alone = replace(self, a=Point(0, self.a.position), b=Point(None, self.b.position), axial=0.0)
        return alone.stiffness([Body(0.0, self.a.position, np.zeros((3, 3)))])

    def _end_rotations(self, bodies: Sequence[Body]) -> Array:
        """Of each end against the chord."""
        across = np.eye(3) - np.outer(self.axis, self.axis)
        chord = np.cross(self.axis, self._stretch(bodies), axis=0) / self.length
        return np.stack([across @ end.motion(bodies)[3:] - chord for end in (self.a, self.b)])

    def _end_rates(self) -> Array:
        """End moments per end rotation: the inverse of the unit-load integrals."""
        lengths, rigidity = np.array(self.segments, dtype=float).T
        edges = np.minimum(np.concatenate([[0], np.cumsum(lengths[:-1]), [np.inf]]) / self.length, 1)
        s0, s1, s2 = (self.length * np.diff(edges**n / n) @ (1 / rigidity) for n in (1, 2, 3))
        flexibility = np.array([[s0 - 2 * s1 + s2, s2 - s1], [s2 - s1, s2]])
        fixity, rates = np.array(self.fixity, dtype=float), np.zeros((2, 2))
        held = np.ix_(fixity > 0, fixity > 0)
        rates[held] = np.linalg.inv(flexibility[held] + np.diag(1 / fixity[fixity > 0]))
        return rates


@dataclass(frozen=True, eq=False)
class Member:
    """A straight slender part of a body, which takes Morison's load across its axis where it is under water."""

    body: int
    start: Array  #: m
    end: Array  #: m
    diameter: float  #: m
    drag: float = 1.0  #: Cd
    added_mass: float = 1.0  #: Ca; the inertia coefficient is one more
    is_buoyant: bool = False  #: whether it is a closed cylinder, on whose ends and waterline the water presses too
    is_flooded: bool = False  #: whether it is an open tube, whose water moves with it across its axis
    is_drag_only: bool = False  #: whether the hull's coefficients already hold its added mass and its wave load

    def strips(self, count: int = 12) -> tuple[Array, Array]:
        """Gauss points along the wet part, m, and the length that each stands for."""
        return wet_strips(self.start, self.end, count)

    def normals(self) -> Array:
        """Two unit vectors across it, the first horizontal."""
        axis = (self.end - self.start) / np.linalg.norm(self.end - self.start)
        level = np.cross([0, 0, 1], axis) if abs(axis[2]) < 1 - 1e-9 else np.array([0.0, 1.0, 0.0])
        level /= np.linalg.norm(level)
        return np.array([level, np.cross(axis, level)])
