"""A hull and the bodies tied to it, as one linear system with quadratic drag."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Protocol

import numpy as np

from seabook.physics import SEAWATER_DENSITY, Array, ComplexArray
from seabook.physics.waves import particle_velocity

from .coefficients import Coefficients
from .elements import Member, Point
from .immersed import Lump, wave_terms
from .mass import Body


class Link(Protocol):
    def stiffness(self, bodies: Sequence[Body]) -> Array: ...


@dataclass(frozen=True, eq=False)
class Drags:
    """Forces ``quadratic · r |r|`` on relative velocities r = flow − row · velocity, each in one direction."""

    rows: Array  #: by drag and motion
    quadratic: Array  #: SI
    places: Array  #: m
    directions: Array  #: of the flow that it feels; zero for the hull's own damping
    displaced: Array  #: mass of water in its strip, kg
    added: Array  #: added mass of its strip, kg
    waterplane: Array  #: how fast its buoyancy grows as the surface rises, N/m


@dataclass(frozen=True, eq=False)
class System:
    """Six motions for each body, about its centre of gravity. The first body is the hull.

    Phases are against the wave crest at the hull's centre of gravity.
    """

    bodies: Sequence[Body]
    hull: Coefficients  #: about its centre of gravity
    restoring: Array  #: hydrostatic, 6×6
    links: Sequence[Link] = ()
    members: Sequence[Member] = ()
    linear_damping: Array = field(default_factory=lambda: np.zeros(6))  #: viscous, of the hull's six motions, SI
    quadratic_damping: Array = field(default_factory=lambda: np.zeros(6))  #: likewise
    density: float = SEAWATER_DENSITY  #: kg/m³
    lumps: Sequence[Lump] = ()

    @property
    def size(self) -> int:
        return 6 * len(self.bodies)

    def at(self, omega: Array) -> "System":
        return replace(self, hull=self.hull.at(omega))

    def of_hull(self, matrix: Array) -> Array:
        """A 6×6 matrix of the hull, or several, padded to all motions."""
        padded = np.zeros((*matrix.shape[:-2], self.size, self.size), matrix.dtype)
        padded[..., :6, :6] = matrix
        return padded

    @cached_property
    def stiffness(self) -> Array:
        return self.of_hull(self.restoring) + sum(link.stiffness(self.bodies) for link in self.links)

    @cached_property
    def mass(self) -> Array:
        """With the added mass of members and lumps, but not the hull's."""
        matrix = self.drags.rows.T @ (self.drags.added[:, None] * self.drags.rows)
        for i, body in enumerate(self.bodies):
            matrix[6 * i : 6 * i + 6, 6 * i : 6 * i + 6] += body.matrix
        return matrix

    @cached_property
    def drags(self) -> Drags:
        found: list[tuple[Any, ...]] = [
            (np.eye(self.size)[i], self.quadratic_damping[i], np.zeros(3), np.zeros(3), 0.0, 0.0, 0.0)
            for i in np.flatnonzero(self.quadratic_damping)
        ]
        parts: list[Member | Lump] = [*self.members, *self.lumps]
        for part in parts:
            for term in wave_terms(part, self.density):
                row = term.direction @ Point(part.body, term.place).motion(self.bodies)[:3]
                masses = term.displaced, term.added
                found.append((row, term.quadratic, term.place, term.direction, *masses, term.waterplane))
        shapes = (-1, self.size), (-1,), (-1, 3), (-1, 3), (-1,), (-1,), (-1,)
        return Drags(*(np.array([own[i] for own in found], float).reshape(shape) for i, shape in enumerate(shapes)))

    @cached_property
    def flow(self) -> ComplexArray:
        """The water's velocity at each drag per metre of wave, 1/s, by heading, frequency and drag."""
        hull = self.hull
        velocity = particle_velocity(hull.omega, hull.depth, hull.headings, self.drags.places - hull.origin * [1, 1, 0])
        return np.ascontiguousarray(np.einsum("hwdi,di->hwd", velocity, self.drags.directions))

    @cached_property
    def loads(self) -> ComplexArray:
        """Wave loads other than drag, per metre of wave, by heading, frequency and motion."""
        rate, drags = 1j * self.hull.omega[:, None], self.drags
        pressures = self.flow * (rate * (drags.displaced + drags.added) + drags.waterplane / rate)
        own = np.pad(self.hull.excitation, [(0, 0), (0, 0), (0, self.size - 6)])
        return np.asarray(pressures @ drags.rows + own, complex)

    @cached_property
    def damping(self) -> Array:
        """Without drag, by frequency."""
        return self.of_hull(self.hull.damping + np.diag(self.linear_damping))

    @cached_property
    def impedance(self) -> ComplexArray:
        """Load per motion without drag, by frequency."""
        omega = self.hull.omega[:, None, None]
        inertia = self.mass + self.of_hull(self.hull.added_mass)
        return np.asarray(self.stiffness - omega**2 * inertia + 1j * omega * self.damping, complex)
