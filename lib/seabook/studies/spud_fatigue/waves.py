"""One sea as its separate waves, for loads that the water makes directly as well as through the motions."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from seabook.physics import Array, ComplexArray
from seabook.physics.floating import Response, raos
from seabook.physics.floating.response import spectral_moments
from seabook.physics.floating.system import Link
from seabook.physics.waves.statistics import ORDERS

from .stress import SpudStress

AT_REST = 0
_TURNS, _TILTS = np.radians(np.mgrid[0:180:5, 0:180:5]).reshape(2, -1)
_DIRECTIONS = np.array([np.cos(_TILTS) * np.cos(_TURNS), np.cos(_TILTS) * np.sin(_TURNS), np.sin(_TILTS)]).T


class Waves:
    """The waves of one sea. A quantity has a row for its value `AT_REST`, then its change per metre of each wave."""

    def __init__(self, stress: SpudStress) -> None:
        self.system, self.duration, (hs, tp, heading) = stress.system, stress.duration, stress.state
        hull, spectrum = self.system.hull, stress.sea.keys.spectral_shape
        offsets, shares = spectrum.directions()
        self._headings = np.cos(hull.headings - (np.radians(heading) + offsets)[:, None]).argmax(axis=1)
        self.variances = np.append(
            0, hs**2 * np.outer(shares, spectrum.variances(hull.omega, tp, stress.trial != "cut"))
        )
        self.omega = np.append(0, np.tile(hull.omega, len(offsets)))[:, None]
        self.linear_drag = stress.response.linear_drag
        self._motions = raos(self.system, self.linear_drag)
        self.motions = self._rows(self._motions)
        self.flow = self._rows(self.system.flow)

    def _rows(self, values: ComplexArray) -> ComplexArray:
        by_wave = values[self._headings].reshape(len(self.variances) - 1, values.shape[-1])
        return np.insert(by_wave, AT_REST, 0, axis=0)

    def steady(self, vector: ArrayLike) -> ComplexArray:
        """A vector that the waves do not change."""
        return np.outer(np.arange(len(self.variances)) == AT_REST, np.asarray(vector, complex))

    def of(self, rows: Array) -> ComplexArray:
        """The quantities that a matrix makes of the motions."""
        return np.asarray(self.motions @ rows.T)

    def turn(self, body: int) -> ComplexArray:
        """A body's rotation about x, y and z, rad."""
        return self.motions[:, 6 * body + 3 : 6 * body + 6]

    def shift(self, body: int, place: Array) -> ComplexArray:
        """The displacement of a place on a body, m."""
        arm = place - self.system.bodies[body].centre
        return np.asarray(self.motions[:, 6 * body : 6 * body + 3] + np.cross(self.turn(body), arm))

    def left_on_hull(self, without: Sequence[Link]) -> ComplexArray:
        """The six loads of water and inertia on the hull, and of its links but these, about its centre of gravity."""
        system, rows = self.system, self.system.drags.rows
        impedance = system.impedance - sum(link.stiffness(system.bodies) for link in without)
        linear = self._rows(system.loads - np.einsum("wij,hwj->hwi", impedance, self._motions))
        drag = self.linear_drag * (self.flow - 1j * self.omega * self.of(rows))
        return np.asarray((linear + drag @ rows)[:, :6])

    def std(self, vector: ComplexArray) -> float:
        """The root of the summed variances of a vector's parts."""
        return float(np.sqrt(self.variances @ np.sum(np.abs(vector) ** 2, axis=1)))

    def maximum(self, vector: ComplexArray) -> float:
        """A vector's value at rest plus its most probable largest amplitude, in the direction where that is most."""
        covariance = spectral_moments(self.omega.T ** np.array(ORDERS)[:, None], vector, self.variances)
        at_rest = vector[AT_REST].real
        directions = np.vstack([_DIRECTIONS, at_rest / (np.linalg.norm(at_rest) or 1)])
        amplitudes = Response(covariance, self.linear_drag).of(directions).maximum(self.duration)
        return float(np.max(np.abs(directions @ at_rest) + amplitudes))
