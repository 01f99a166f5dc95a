"""The head of an upright, massless beam, which has play in two round guides of the hull, one above the other."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from seabook.compiled import helper
from seabook.physics import Array

from .elements import Beam, Point
from .mass import Body

_PINNED = 1e-9  # the fixity below which a beam turns freely about its foot
_HALVINGS = 24  # of the interval in which the upper guide's hold is sought


@dataclass(frozen=True, eq=False)
class Clearance:
    """Its four displacements and forces are along x and y at the lower guide, then at the upper."""

    rows: Array  #: from the motions of all bodies to the displacements of the guides, m
    rates: Array  #: the 2×2 stiffness at the guides of the beam and the contacts in series, N/m
    reach: float  #: how far the beam can move from the middle of a guide, m

    @classmethod
    def of(cls, beam: Beam, bodies: Sequence[Body], height: float, gap: float, contact: float) -> Self:
        """For a beam from the ground up to the lower guide, which is rigid over the ``height``, m, to the upper.

        Each guide is wider than the beam by the ``gap``, m, and bears with the ``contact`` stiffness, N/m.
        """
        sway_and_tilt = np.ix_([0, 4], [0, 4])
        at_head = beam.stiffness([Body(0.0, beam.b.position, np.zeros((3, 3)))])[sway_and_tilt]
        from_guides = np.array([[1, 0], [-1 / height, 1 / height]])
        rates = from_guides.T @ at_head @ from_guides
        guides = [Point(0, beam.b.position + np.array([0, 0, rise])) for rise in (0, height)]
        rows = np.vstack([guide.motion(bodies)[:2] for guide in guides])
        return cls(rows, np.linalg.solve(np.eye(2) + rates / contact, rates), gap / 2)

    def highest_frequency(self, mass: Array) -> float:
        """That of bodies with this mass matrix on the beam alone, while both guides bear, rad/s."""
        stiffness = self.rows.T @ np.kron(self.rates, np.eye(2)) @ self.rows
        return float(np.sqrt(np.linalg.eigvals(np.linalg.solve(mass, stiffness)).real.max()))


@helper()
def guide_forces(lower: complex, upper: complex, rates: Array, reach: float) -> tuple[complex, complex]:
    """The forces of the guides on the beam, N, when they are displaced so far, m. Each is written as x + iy.

    The beam lies where it has the least strain energy. The upper guide's hold runs from 0, where it is free, to 1,
    where it acts as a pin. A beam that is pinned at its foot turns freely, so any contact is a full hold.
    """
    to_lower, to_upper = -rates[0, 1] / rates[0, 0], -rates[0, 1] / rates[1, 1]
    fixity = 1 - to_lower * to_upper
    hold, change = 1.0, 0.5
    at_lower, excess = lower, 0.0
    for _ in range(_HALVINGS if fixity > _PINNED and reach > 0 else 1):
        at_lower = _nearest(hold * to_lower * upper, lower, reach)
        excess = _size(to_upper * at_lower - upper) - reach
        hold += change if excess * (1 - hold) > hold * fixity * reach else -change
        change /= 2
    if excess < 0 and fixity <= _PINNED:
        return 0j, 0j  # exactly, so that rounding makes no cycles of stress
    at_upper = _nearest(to_upper * at_lower, upper, reach)
    return rates[0, 0] * at_lower + rates[0, 1] * at_upper, rates[0, 1] * at_lower + rates[1, 1] * at_upper


@helper()
def _nearest(place: complex, middle: complex, reach: float) -> complex:
    """The point of a disc that is nearest to a place."""
    distance = _size(place - middle)
    return place if distance <= reach else middle + (place - middle) * (reach / distance)


@helper()
def _size(vector: complex) -> float:
    """Several times as fast as ``abs``, which guards against overflow."""
    return float(np.sqrt(vector.real**2 + vector.imag**2))
