"""Short-term statistics of a Gaussian response."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from seabook.physics import Array

ORDERS = (0, 1, 2, 4, 6)


@dataclass(frozen=True, eq=False)
class Moments:
    """Spectral moments ∫ ωⁿ S dω, with ω in rad/s, for arrays of responses."""

    values: Array  #: for n = 0, 1, 2, 4 and 6 along the first axis

    @classmethod
    def of(cls, omega: Array, variances: Array) -> "Moments":
        """From the variance at each frequency, along the last axis."""
        return cls(np.stack([variances @ omega**n for n in ORDERS]))

    def __getitem__(self, index: Any) -> "Moments":
        return Moments(np.stack([own[index] for own in self.values]))

    def order(self, n: int) -> Array:
        return np.asarray(self.values[ORDERS.index(n)])

    def derivative(self) -> "Moments":
        """Of the response's rate of change. What would need a higher or an odd moment is NaN."""
        known = dict(zip(ORDERS, self.values, strict=True))
        return Moments(np.stack([known.get(n + 2, np.full_like(known[0], np.nan)) for n in ORDERS]))

    @property
    def std(self) -> Array:
        return np.sqrt(self.order(0))

    @property
    def significant(self) -> Array:
        """Significant amplitude: twice the standard deviation."""
        return 2 * self.std

    @property
    def crossing_rate(self) -> Array:
        """Upward zero crossings per second; zero where nothing moves."""
        return np.sqrt(self.order(2) / np.maximum(self.order(0), 1e-300)) / (2 * np.pi)

    def maximum(self, duration: float) -> Array:
        """Most probable largest amplitude in ``duration`` s, which is exceeded with a chance of 63%."""
        return self.std * np.sqrt(2 * np.log(np.maximum(duration * self.crossing_rate, np.exp(1))))

    def chance_above(self, level: float, duration: float) -> Array:
        """Probability of at least one upward crossing of ``level`` in ``duration`` s, taken as rare events.

        References
        ----------
        de Reus (2016), eq. 4.35, which is the expected number of crossings and not their probability.
        """
        exponent = level**2 / np.maximum(2 * self.order(0), 1e-6 * level**2)
        return -np.expm1(-duration * self.crossing_rate * np.exp(-exponent))


def limiting_hs(heights: Array, response: Array, limit: float | Array) -> Array:
    """The wave height at which a response first reaches its limit, by linear interpolation.

    ``response`` has the rising ``heights``, m, along its first axis. The result is the first height where even
    that is too much, and the last where the limit is never reached.
    """
    excess = response - limit
    over = excess > 0
    upper = np.where(over.any(axis=0), over.argmax(axis=0), len(heights) - 1)
    lower = np.where(over.any(axis=0), np.maximum(upper - 1, 0), upper)
    below, above = (np.take_along_axis(excess, index[None], 0)[0] for index in (lower, upper))
    share = -below / np.where(upper > lower, above - below, np.inf)
    return np.asarray(heights[lower] + share * (heights[upper] - heights[lower]))
