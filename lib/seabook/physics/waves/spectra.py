"""The shapes of sea states: the JONSWAP family, and a spectrum from a table."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from seabook.physics import GRAVITY, Array

_RATIO = np.append(np.geomspace(0.02, 0.3, 2001)[:-1], np.geomspace(0.3, 300, 6001))
"""Frequency over that of the peak. A table may hold swell far below its peak, where JONSWAP has nothing."""


@cache
def _running_area(spectrum: "Spectrum") -> Array:
    shape = spectrum.shape(_RATIO)
    return np.concatenate([[0], np.cumsum(np.diff(_RATIO) * (shape[1:] + shape[:-1]) / 2)])


def jonswap(omega: ArrayLike, hs: float, tp: float, gamma: float = 3.3) -> Array:
    """Spectral density, m² s/rad, scaled so that its area is exactly Hs²/16. ``gamma`` 1 gives Bretschneider's.

    References
    ----------
    in het Panhuis (2016), eq. 2.10. The exponent of γ is exp(−(ω/ωp − 1)²/(2σ²)).
    """
    return Spectrum(gamma).density(omega, hs, tp)


def highest_hs(tp: ArrayLike, depth: float = np.inf) -> Array:
    """The highest sea that breaking allows, m: 0.6 of the depth, and a steepness of 1/15 to 1/25.

    References
    ----------
    DNV-RP-C205, section 3.5.4, for the steepness: 1/15 up to Tp 8 s and 1/25 from 15 s.
    """
    tp = np.asarray(tp, dtype=float)
    return np.minimum(np.interp(tp, [8, 15], [1 / 15, 1 / 25]) * GRAVITY * tp**2 / (2 * np.pi), 0.6 * depth)


@dataclass(frozen=True)
class Spectrum:
    """The shape of a sea state, apart from its height, period and mean heading."""

    gamma: float = 3.3
    spreading: float | None = None  #: n of cosⁿ about the mean heading; None for long crests
    table: tuple[tuple[float, ...], tuple[float, ...]] | None = None
    """In place of ``gamma``: rising frequencies over that of the peak, and the density at each in any unit."""

    @property
    def band(self) -> tuple[float, float]:
        """The frequencies over that of the peak between which a train of waves is drawn."""
        return (max(self.table[0][0], _RATIO[0]), self.table[0][-1]) if self.table else (0.5, 4)

    def shape(self, ratio: Array) -> Array:
        """The density, to no scale, at frequencies over that of the peak."""
        if self.table:
            return np.asarray(np.interp(ratio, *self.table, left=0, right=0))
        ratio = np.maximum(ratio, 0.1)
        peak = np.exp(-(((ratio - 1) / np.where(ratio <= 1, 0.07, 0.09)) ** 2) / 2)
        return np.asarray(ratio**-5 * np.exp(-1.25 * ratio**-4) * self.gamma**peak)

    def density(self, omega: ArrayLike, hs: float, tp: float) -> Array:
        """The spectral density, m² s/rad, at ``omega``, rad/s, of a sea of this Hs, m, and Tp, s."""
        peak = 2 * np.pi / tp
        return np.asarray(hs**2 / 16 * self.shape(np.asarray(omega) / peak) / (peak * _running_area(self)[-1]))

    def period_ratio(self, kind: str) -> float:
        """``tz`` (zero crossing), ``te`` (energy) or ``tp`` over the peak period."""
        m = {n: float(np.gradient(_RATIO) @ (_RATIO**n * self.shape(_RATIO))) for n in (-1, 0, 2)}
        return float({"tp": 1.0, "tz": np.sqrt(m[0] / m[2]), "te": m[-1] / m[0]}[kind])

    def share_below(self, omega: ArrayLike, tp: ArrayLike) -> Array:
        """Share of the wave energy at frequencies below ``omega``, rad/s."""
        area = _running_area(self)
        return np.asarray(np.interp(np.asarray(omega) * np.asarray(tp) / (2 * np.pi), _RATIO, area / area[-1]))

    def share_missed(self, omega: Array, tp: ArrayLike) -> Array:
        """Share of the wave energy outside the range of ``omega``."""
        return 1 - self.share_below(omega.max(), tp) + self.share_below(omega.min(), tp)

    def variances(self, omega: Array, tp: ArrayLike, tails: bool = False) -> Array:
        """Variance of the elevation that each rising frequency stands for, m² at Hs 1 m; a row for each ``tp``.

        With ``tails``, the first and the last frequency also take all the energy beyond them.
        """
        ends = (0.0, np.inf) if tails else (omega[0], omega[-1])
        edges = np.concatenate([ends[:1], (omega[1:] + omega[:-1]) / 2, ends[1:]])
        return np.diff(self.share_below(edges, np.asarray(tp, dtype=float)[..., None])) / 16

    def frequencies(self, tp: float, band: tuple[float, float], places: Array) -> Array:
        """One frequency, rad/s, in each of as many bands of equal energy as there are ``places`` within them, 0 to 1.

        Together they span ``band``, in multiples of the peak frequency.
        """
        grid = 2 * np.pi / tp * np.geomspace(*band, 400)
        below = self.share_below(grid, tp)
        return np.asarray(
            np.interp(below[0] + (np.arange(len(places)) + places) / len(places) * np.ptp(below), below, grid)
        )

    def directions(self) -> tuple[Array, Array]:
        """Offsets from the mean heading, rad, and the share of the energy in each."""
        if self.spreading is None:
            return np.zeros(1), np.ones(1)
        step = 15 if self.spreading <= 20 else 5
        offsets = np.radians(np.arange(step - 90, 90, step))
        weights = np.cos(offsets) ** self.spreading
        return offsets, weights / weights.sum()

    def headings_for(self, means: ArrayLike) -> Array:
        """Every heading, rad from 0 to 2π, that seas about these mean headings hold."""
        return np.unique(wrap(np.add.outer(np.atleast_1d(means), self.directions()[0])))


def wrap(heading: ArrayLike) -> Array:
    """Headings in rad from 0 to 2π, rounded so that equal ones compare equal."""
    return np.radians(np.round(np.degrees(heading), 6) % 360).round(9)
