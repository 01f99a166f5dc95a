"""Fatigue of steel by Miner's rule, from a stress spectrum or a stress record. Stresses are in Pa."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gamma, gammaincc

from seabook.errors import InputError, warn
from seabook.physics import Array
from seabook.physics.waves import Moments, Spectrum


@dataclass(frozen=True)
class SnCurve:
    """EN 1993-1-9 for direct stress: slope 3 to five million cycles, slope 5 to a hundred million, then no damage.

    References
    ----------
    de Reus (2016), eqs. 4.36 to 4.44.
    """

    strength: float  #: the range that is borne two million times, Pa

    def __post_init__(self) -> None:
        if not 1e5 <= self.strength <= 1e10:
            raise InputError(f"`strength` is {self.strength:g}, but it takes Pa. For MPa, use SnCurve.of(71).")

    @classmethod
    def of(cls, category: float, thickness: float = 0.0, partial_factor: float = 1.0) -> "SnCurve":
        """The curve of a detail category, MPa. A butt weld's ``thickness``, m, lowers it above 25 mm."""
        if not 1 <= category <= 2000:
            raise InputError(f"`category` is {category:g}, but it takes MPa, such as 71. For Pa, use SnCurve(71e6).")
        if not 0 <= thickness <= 1:
            raise InputError(f"`thickness` is {thickness:g}, but it takes metres, from 0 to 1. Is it in mm?")
        return cls(1e6 * category * (0.025 / max(thickness, 0.025)) ** 0.2 / partial_factor)

    @property
    def knee(self) -> float:
        """The constant-amplitude fatigue limit."""
        return float(self.strength * (2 / 5) ** (1 / 3))

    @property
    def cut_off(self) -> float:
        """The stress range below which a cycle does no damage."""
        return float(self.knee * (5 / 100) ** (1 / 5))

    def damage(self, ranges: ArrayLike) -> Array:
        """Fatigue damage of one cycle of each stress range, in Pa."""
        ratio = np.asarray(ranges) / self.knee
        return np.where(ratio * self.knee < self.cut_off, 0, np.minimum(ratio**3, ratio**5) / 5e6)

    def mean_damage(self, scale: Array, shape: float) -> Array:
        """Mean damage of one cycle whose range has the Weibull distribution 1 − exp(−(range/scale)^shape)."""
        ratio = np.maximum(scale / self.knee, 1e-6)
        knee, cut_off = ratio**-shape, (self.cut_off / self.knee / ratio) ** shape
        steep, flat = 1 + 3 / shape, 1 + 5 / shape
        above = ratio**3 * gamma(steep) * gammaincc(steep, knee)
        between = ratio**5 * gamma(flat) * (gammaincc(flat, cut_off) - gammaincc(flat, knee))
        return np.asarray((above + between) / 5e6)


@dataclass(frozen=True)
class OneSlope:
    """A curve on which a range R, in any unit, is borne ``intercept`` · R^−``slope`` times, as a T–N curve is."""

    slope: float
    intercept: float

    def mean_damage(self, scale: Array, shape: float) -> Array:
        """Mean damage of one cycle whose range has the Weibull distribution 1 − exp(−(range/scale)^shape)."""
        return np.asarray(scale**self.slope * gamma(1 + self.slope / shape) / self.intercept)


def narrow_band(stress: Moments, curve: SnCurve | OneSlope, duration: float) -> Array:
    """Damage in ``duration`` s with one Rayleigh range for each zero crossing. It errs on the safe side.

    References
    ----------
    de Reus (2016), eq. 4.58, with the cut-off added.
    """
    return duration * stress.crossing_rate * curve.mean_damage(np.sqrt(8) * stress.std, 2)


def dirlik(stress: Moments, curve: SnCurve | OneSlope, duration: float) -> Array:
    """Damage in ``duration`` s by Dirlik's (1985) fit to rainflow counts, which holds for wide spectra too."""
    m0, m1, m2, m4 = (np.maximum(stress.order(n), 1e-30) for n in (0, 1, 2, 4))
    regularity, mean = np.minimum(m2 / np.sqrt(m0 * m4), 1), m1 / m0 * np.sqrt(m2 / m4)
    with np.errstate(all="ignore"):
        d1 = np.maximum(2 * (mean - regularity**2) / (1 + regularity**2), 0)
        rest = 1 - regularity - d1 + d1**2
        r = (regularity - mean - d1**2) / rest
        d2 = rest / (1 - r)
        d3, size = 1 - d1 - d2, 2 * np.sqrt(m0)
        # An exponential and two Rayleigh distributions. Dirlik's Q reduces to 1.25 D1.
        parts = (d1, 1.25 * d1 * size, 1), (d2, np.sqrt(2) * np.abs(r) * size, 2), (d3, np.sqrt(2) * size, 2)
        cycle = sum(share * curve.mean_damage(scale, shape) for share, scale, shape in parts)
    damage = duration * np.sqrt(m4 / m2) / (2 * np.pi) * cycle
    return np.asarray(
        damage
        if (regularity < 0.9999).all()
        else np.where(regularity < 0.9999, damage, narrow_band(stress, curve, duration))
    )


def rainflow_cycles(record: ArrayLike) -> tuple[Array, Array]:
    """The ranges in a record, and for each whether it is a whole cycle, 1, or a half, 0.5."""
    import rainflow

    values = np.asarray(record, dtype=float)
    if not np.isfinite(values).all():
        raise ValueError("the stress record has values that are not numbers. Cut them out, or count each piece alone.")
    cycles = np.array([(cycle[0], cycle[2]) for cycle in rainflow.extract_cycles(values.tolist())]).reshape(-1, 2)
    return cycles[:, 0], cycles[:, 1]


def rainflow_damage(record: ArrayLike, curve: SnCurve) -> float:
    """The damage that a stress record, in Pa, does by rainflow counting."""
    ranges, counts = rainflow_cycles(record)
    if 0 < ranges.max(initial=0) < 3000:
        warn(f"The largest stress range of the record is {ranges.max():.3g} Pa. Is the record in MPa?")
    return float(counts @ curve.damage(ranges))


counted = rainflow_damage


def stress_moments(
    omega: ArrayLike, rao: ArrayLike, hs: ArrayLike, tp: ArrayLike, sea: Spectrum | None = None
) -> Moments:
    """Spectral moments of the stress in long-crested seas, from its RAO. Waves beyond its frequencies are left out.

    Parameters
    ----------
    omega : rad/s, in any order
    rao : stress amplitude per metre of wave amplitude at each, Pa/m; its phase is not used
    hs, tp : m and s, broadcast together
    sea : the shape of the spectrum; JONSWAP with γ = 3.3 if left out
    """
    order = np.argsort(omega)
    known, size = np.asarray(omega, dtype=float)[order], np.abs(rao)[order]
    fine = np.union1d(known, np.linspace(known[0], known[-1], 600))
    variances = np.asarray(hs)[..., None] ** 2 * (sea or Spectrum()).variances(fine, tp)
    return Moments.of(fine, variances * np.interp(fine, known, size) ** 2)
