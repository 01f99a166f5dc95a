"""Estimates from seeds: the largest value in a storm, from the maxima of stretches of it, and a mean's interval."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from seabook.physics import Array

MOST_PROBABLE = float(np.exp(-1))
"""The chance that a storm stays below its most probable maximum."""

_TRIALS = 4000


@dataclass(frozen=True)
class Estimate:
    """A value with its 95% interval."""

    value: float
    low: float
    high: float


def storm_maximum(maxima: ArrayLike, stretches: float, chance: float = MOST_PROBABLE) -> Estimate:
    """The level that a storm stays below with this ``chance``, by Gumbel's distribution.

    ``maxima`` are those of three or more independent stretches of one length, and a storm is so many ``stretches``
    long. The interval is that of the sampling alone. For a least value, change the signs.
    """
    observed = np.asarray(maxima, dtype=float).ravel()
    if len(observed) < 3 or not np.isfinite(observed).all():
        raise ValueError("a storm's maximum needs the finite maxima of three or more stretches.")
    reduced = np.log(stretches) - np.log(-np.log(chance))
    level, scale = _fitted(observed, reduced)
    low, high = level + scale * _errors(len(observed), float(reduced))
    return Estimate(float(level), float(low), float(high))


def mean_margin(by_seed: ArrayLike) -> float:
    """Half the width of Student's 95% interval of the mean of the known values; NaN if there are fewer than two."""
    from scipy.special import stdtrit  # slow to import

    values = np.asarray(by_seed, dtype=float)
    values = values[~np.isnan(values)]
    if len(values) < 2:
        return np.nan
    return float(stdtrit(len(values) - 1, 0.975) * values.std(ddof=1) / np.sqrt(len(values)))


@lru_cache
def _errors(count: int, reduced: float) -> Array:
    """The 95% interval of an estimate's error over its scale, which is the same for every Gumbel population."""
    levels, scales = _fitted(np.random.default_rng(0).gumbel(size=(_TRIALS, count)), reduced)
    return np.asarray(np.quantile((reduced - levels) / scales, [0.025, 0.975]))


def _fitted(maxima: Array, reduced: float) -> tuple[Array, Array]:
    """The level at a reduced variate and the scale, by the unbiased L-moments of the last axis."""
    count = maxima.shape[-1]
    scale = np.sort(maxima) @ np.linspace(-1, 1, count) / count / np.log(2)
    return maxima.mean(axis=-1) + scale * (reduced - np.euler_gamma), scale
