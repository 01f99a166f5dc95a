"""A hull's added mass, damping and wave loads against frequency."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import CubicSpline

from seabook.physics import GRAVITY, Array, ComplexArray
from seabook.physics.waves import group_velocity, wavenumber
from seabook.physics.waves.spectra import wrap

from .mass import lever

MOTIONS = ("surge", "sway", "heave", "roll", "pitch", "yaw")


class ByHeading:
    """A dataclass of wave loads, whose ``excitation`` has the headings on its first axis and six loads on its last."""

    headings: Array
    excitation: ComplexArray

    def _with(self, headings: Array, excitation: ComplexArray) -> Self:
        return replace(self, headings=headings, excitation=excitation)  # type: ignore[type-var]

    def gaps(self, headings: Array) -> Array:
        """For each of these, the distance between the known headings on either side, rad: zero for a known one."""
        ahead = (self.headings - headings[:, None] + 1e-6) % (2 * np.pi)
        return np.where(ahead.min(axis=1) < 2e-6, 0, 2 * np.pi + ahead.min(axis=1) - ahead.max(axis=1))

    def towards(self, headings: Array) -> Self:
        """At other headings, by a cubic spline round the circle."""
        known, first = np.unique(wrap(self.headings), return_index=True)
        values = self.excitation[np.append(first, first[0])]
        spline = CubicSpline(np.append(known, known[0] + 2 * np.pi), values, bc_type="periodic")
        return self._with(headings, spline(wrap(headings)))

    def mirrored(self, axis: int = 1) -> Self:
        """With the mirror image of each heading added, for a hull that is symmetric about the origin's centre plane.

        With an ``axis`` of 0 the plane is the one across the hull.
        """
        images, signs = (
            (-self.headings, [1, -1, 1, -1, 1, -1]) if axis else (np.pi - self.headings, [-1, 1, 1, 1, -1, -1])
        )
        return self._with(np.append(self.headings, images), np.concatenate([self.excitation, self.excitation * signs]))

    def turned(self, headings: Array) -> Self:
        """At any headings, from the first, for a body of revolution about the origin's vertical."""
        turn = (headings - self.headings[0])[:, None, None]
        x, y, z = np.moveaxis(self.excitation[0].reshape(-1, 2, 3), -1, 0)
        parts = x * np.cos(turn) - y * np.sin(turn), x * np.sin(turn) + y * np.cos(turn), z + 0 * turn
        return self._with(headings, np.stack(parts, axis=-1).reshape(-1, *self.excitation.shape[1:]))


@dataclass(frozen=True, eq=False)
class Coefficients(ByHeading):
    """In SI, for motions and moments about ``origin``, with phases against the wave crest above that point."""

    omega: Array  #: rising, rad/s
    headings: Array  #: rad
    added_mass: Array  #: by frequency, load and motion
    damping: Array  #: likewise
    excitation: ComplexArray  #: per metre of wave amplitude, by heading, frequency and load
    depth: float  #: m; infinite for deep water
    origin: Array  #: m

    def about(self, point: Array) -> "Coefficients":
        """The same about another point."""
        arm = lever(self.origin - point)
        crest = crest_phase(self.omega, self.depth, self.headings, point - self.origin)
        return replace(
            self,
            added_mass=arm.T @ self.added_mass @ arm,
            damping=arm.T @ self.damping @ arm,
            excitation=self.excitation @ arm / crest[..., None],
            origin=point,
        )

    def at(self, omega: ArrayLike) -> "Coefficients":
        """At other frequencies, by cubic splines. Beyond the range, the values at its ends are held."""
        omega = np.atleast_1d(np.asarray(omega, dtype=float))

        def spline(values: np.ndarray, axis: int) -> np.ndarray:
            if len(self.omega) == 1:
                return np.repeat(values, len(omega), axis)
            return np.asarray(CubicSpline(self.omega, values, axis)(np.clip(omega, self.omega[0], self.omega[-1])))

        damping = spline(self.damping, 0)
        own = np.einsum("wii->wi", damping)
        np.maximum(own, 0, out=own)  # a spline can dip below a damping that is all but zero
        return replace(
            self,
            omega=omega,
            added_mass=spline(self.added_mass, 0),
            damping=damping,
            excitation=spline(self.excitation, 1),
        )

    def only(self, index: slice | np.ndarray) -> "Coefficients":
        """At some of its frequencies."""
        return replace(
            self,
            omega=self.omega[index],
            added_mass=self.added_mass[index],
            damping=self.damping[index],
            excitation=self.excitation[:, index],
        )

    def radiated_damping(self, density: float) -> Array:
        """The damping of each motion that the wave loads imply, by frequency, given headings evenly round the circle.

        References
        ----------
        Newman (1977), section 6.18: the Haskind relation with the energy that the radiated waves carry away.
        """
        factor = wavenumber(self.omega, self.depth) / (4 * density * GRAVITY * group_velocity(self.omega, self.depth))
        return np.asarray(factor[:, None] * np.mean(np.abs(self.excitation) ** 2, axis=0))


def crest_phase(omega: Array, depth: float, headings: Array, offset: ArrayLike) -> ComplexArray:
    """The wave at a horizontal ``offset``, m, over that at the start of it, by heading and frequency."""
    x, y = np.asarray(offset)[:2]
    return np.exp(-1j * np.outer(x * np.cos(headings) + y * np.sin(headings), wavenumber(omega, depth)))
