"""Least-squares fits of the integrated decay equation, with confidence intervals."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.optimize import least_squares
from scipy.special import chdtri, stdtrit  # the quantiles of χ² and of t; scipy.stats takes half a second to import

from seabook.errors import ConvergenceError, InputError, SeabookError
from seabook.physics import Array

from .extremes import NO_OSCILLATION, find_extremes, thin
from .oscillator import Oscillator, simulate

MODELS = {"linear": ("b1",), "quadratic": ("b1", "b2"), "power": ("bp", "exponent")}
"""The damping laws, each with the coefficients of `Oscillator` that it fits."""

_ACROSS_CUSPS = 1e-3  # a change in an unknown of order one
_BOUNDS = {"omega": (0.3, 3.0), "exponent": (0.0, 4.0)}


@dataclass(frozen=True)
class Fit:
    """An oscillator fitted to the samples ``measured = motion + baseline + residual``."""

    model: str
    oscillator: Oscillator
    names: tuple[str, ...]  #: the fitted coefficients, in the order of ``covariance``
    covariance: Array
    freedom: float  #: degrees of freedom behind the covariance
    inflation: float  #: by how much correlated residuals raised the covariance; 1 for white noise
    time: Array
    measured: Array
    motion: Array
    baseline: Array  #: offset and drift
    velocity: float  #: at the first sample, m/s (rad/s)

    @property
    def residual(self) -> Array:
        return self.measured - self.baseline - self.motion

    @property
    def rms(self) -> float:
        """Root mean square of the residual, m (rad)."""
        return float(np.sqrt(np.mean(self.residual**2)))

    @property
    def r2(self) -> float:
        """Share of the variance that the oscillator explains, once offset and drift are removed."""
        return float(1 - self.rms**2 / np.var(self.measured - self.baseline))

    def predict(self, time: Array) -> Array:
        """Motion plus baseline at rising times from the first sample on, also beyond the last."""
        motion = simulate(self.oscillator, np.append(self.time[0], time), self.motion[0], self.velocity)[1:]
        drift = (self.baseline[-1] - self.baseline[0]) / (self.time[-1] - self.time[0])
        return motion + self.baseline[0] + drift * (time - self.time[0])

    def margin(self, confidence: float = 0.95, **weights: float) -> float:
        """Half-width of the confidence interval of a weighted sum of coefficients: ``margin(b1=1)``."""
        vector = np.array([weights.get(name, 0.0) for name in self.names])
        deviation = np.sqrt(max(vector @ self.covariance @ vector, 0.0))
        return float(stdtrit(self.freedom, (1 + confidence) / 2) * deviation)

    def margin_of(self, quantity: Callable[[Oscillator], float], confidence: float = 0.95) -> float:
        """The same for any smooth function of the oscillator, such as its period, to first order."""
        slopes = {}
        for name, deviation in zip(self.names, np.sqrt(np.diag(self.covariance).clip(0)), strict=True):
            step = max(1e-3 * deviation, 1e-9 * abs(getattr(self.oscillator, name)), 1e-30)
            moved = replace(self.oscillator, **{name: getattr(self.oscillator, name) + step})
            slopes[name] = (quantity(moved) - quantity(self.oscillator)) / step
        return self.margin(confidence, **slopes)

    def correlation(self, first: str, second: str) -> float:
        """Correlation between the estimates of two coefficients."""
        i, j = self.names.index(first), self.names.index(second)
        scale = np.sqrt(self.covariance[i, i] * self.covariance[j, j])
        return float(self.covariance[i, j] / scale) if scale else 0.0


def fit_decay(
    time: Array, signal: Array, model: str = "quadratic", *, exponent: float | None = None, baseline: bool = True
) -> Fit:
    """Fit one of `MODELS` to a free decay, with its starting position and velocity.

    Parameters
    ----------
    time : s, rising; it need not be even
    signal : m or rad, free from the first sample to the last (see `find_decay`)
    exponent : holds the power law's exponent, which is otherwise fitted between 0 and 4
    baseline : whether to fit an offset and a steady drift too
    """
    turns = find_extremes(time, signal)
    clean = np.flatnonzero(~turns.gapped)[:7]
    if len(clean) < 2:
        raise InputError(f"{NO_OSCILLATION}: there is not one whole cycle")
    period = 2 * float(np.median(np.diff(turns.time)[clean[1:]]))
    time, signal = thin(time, signal, period / 400)
    # In units of a radian of phase and of the amplitude, every unknown is of order one.
    rate, size = 2 * np.pi / period, np.ptp(signal) / 2
    phase, level = (time - time[0]) * rate, (signal - np.median(signal)) / size

    swing = np.abs(np.diff(turns.value))[clean]
    decay = float(np.clip(2 * np.log(swing[1] / swing[-1]) / (np.pi * max(len(swing) - 2, 1)), 0.01, 0.8))
    first = phase <= phase[min(np.searchsorted(phase, 2 * np.pi) + 4, len(phase) - 1)]
    basis = np.column_stack([np.cos(phase[first]), np.sin(phase[first])])
    x0, v0 = np.linalg.lstsq(basis * np.exp(-decay / 2 * phase[first, None]), level[first])[0]
    start = {"b1": decay, "b2": 0.0, "bp": 1.5 * decay, "exponent": 0.6}
    free = {"omega": 1.0} | {name: start[name] for name in MODELS[model]} | {"x0": x0, "v0": v0}
    held = {}
    if model == "power" and exponent is not None:
        held["exponent"] = exponent
        del free["exponent"]
    if baseline:
        free |= {"offset": 0.0, "drift": 0.0}
    else:
        held["offset"] = -float(np.median(signal)) / size

    values, jacobian, residual = _solve(phase, level, free, held)
    motion, line = _curves(phase, values)
    names = tuple(name for name in free if name in ("omega", *MODELS[model]))
    n = values.get("exponent", 1.0)
    units = {"omega": rate, "b1": rate, "b2": 1 / size, "bp": rate / size**n, "exponent": 1.0}
    oscillator = Oscillator(**{k: float(values[k] * unit) for k, unit in units.items() if k in values})
    to_si = np.eye(len(names), len(free)) * np.array([units[name] for name in names])[:, None]
    if "exponent" in names:
        to_si[names.index("bp"), names.index("exponent")] = -oscillator.bp * np.log(size)
    inflation, freedom = _colour(phase, residual, len(free))
    variance = inflation * np.sum(residual**2) / max(len(phase) - len(free), 1)
    covariance = variance * to_si @ np.linalg.pinv(jacobian.T @ jacobian, hermitian=True) @ to_si.T
    curves = time, signal, motion * size, line * size + np.median(signal)
    return Fit(model, oscillator, names, covariance, freedom, inflation, *curves, values["v0"] * size * rate)


def fit_laws(time: Array, signal: Array, **options: Any) -> dict[str, Fit]:
    """`fit_decay` under each law. The quadratic one must converge; another that does not is left out."""
    fits = {"quadratic": fit_decay(time, signal, "quadratic", **options)}
    for law in MODELS.keys() - fits.keys():
        with suppress(ConvergenceError):
            fits[law] = fit_decay(time, signal, law, **options)
    return {law: fits[law] for law in MODELS if law in fits}


def held_out_rms(time: Array, signal: Array, law: str, **options: Any) -> float:
    """The RMS error, m (rad), on the last third of a decay of a law fitted to the rest. NaN if that is too short."""
    early = time <= time[0] + 2 / 3 * np.ptp(time)
    try:
        predicted = fit_decay(time[early], signal[early], law, **options).predict(time[~early])
    except SeabookError:
        return np.nan
    return float(np.sqrt(np.mean((predicted - signal[~early]) ** 2)))


def mean_over(fits: Sequence[Fit], quantity: Callable[[Oscillator], float]) -> tuple[float, float, float]:
    """A quantity's mean over repeats, the half-width of its 95% interval, and its standard deviation between them.

    The interval is the wider of that from the fits and that from the repeats. One fit has a deviation of NaN.
    """
    values = [quantity(fit.oscillator) for fit in fits]
    margin = float(np.linalg.norm([fit.margin_of(quantity) for fit in fits])) / len(fits)
    if len(fits) == 1:
        return values[0], margin, np.nan
    between = float(stdtrit(len(fits) - 1, 0.975) * np.std(values, ddof=1) / np.sqrt(len(fits)))
    return float(np.mean(values)), max(margin, between), float(np.std(values, ddof=1))


def _curves(phase: Array, values: dict[str, float]) -> tuple[Array, Array]:
    oscillator = Oscillator(**{k: v for k, v in values.items() if k in Oscillator.__annotations__})
    motion = simulate(oscillator, phase, values["x0"], values["v0"], step=2 * np.pi / 200)
    # A trial with negative damping may blow up; a large finite miss sends the optimiser back.
    motion = np.clip(np.nan_to_num(motion, nan=1e3), -1e3, 1e3)
    return motion, values["offset"] + values.get("drift", 0.0) * phase / phase[-1]


def _solve(
    phase: Array, level: Array, free: dict[str, float], held: dict[str, float]
) -> tuple[dict[str, float], Array, Array]:
    """Fit ever longer stretches, so that an error in the period never slips the phase by half a cycle."""
    names, vector = list(free), np.array(list(free.values()))
    bounds = np.array([_BOUNDS.get(name, (-np.inf, np.inf)) for name in names]).T

    def misfit(trial: Array, count: int) -> Array:
        values = held | dict(zip(names, trial, strict=True))
        motion, line = _curves(phase[:count], values)
        return motion + line - level[:count]

    reach = 8 * np.pi
    while True:
        count = min(max(int(np.searchsorted(phase, reach)), 4 * len(names)), len(phase))
        last = count == len(phase)
        result = least_squares(misfit, vector, bounds=bounds, args=(count,), ftol=1e-6, max_nfev=300 if last else 30)
        vector, reach = result.x, 3 * reach
        if last:
            break
    if not result.success:
        raise ConvergenceError("the fit of the decay equation did not settle")
    jacobian = result.jac
    if "bp" in names:  # a fit tends to end with a step on the cusp of |x|ⁿ, where the optimiser's own slopes are noise
        shifts = _ACROSS_CUSPS * np.eye(len(names))
        jacobian = np.column_stack([misfit(vector + s, count) - misfit(vector - s, count) for s in shifts])
        jacobian /= 2 * _ACROSS_CUSPS
    return held | dict(zip(names, vector, strict=True)), jacobian, result.fun


def _colour(phase: Array, residual: Array, unknowns: int) -> tuple[float, float]:
    """Variance factor and degrees of freedom that allow for correlated residuals.

    Only noise near the natural frequency can pass for a change in the coefficients. If the residual has
    significantly more power there than white noise of its size would, that power sets the intervals.
    """
    white = 1.0, max(len(phase) - unknowns, 1.0)
    spacing = 2 * np.pi / phase[-1]
    each_side = int(np.clip(0.5 / spacing, 3, 10))
    frequencies = 1 + spacing * np.arange(-each_side, each_side + 1)
    frequencies = frequencies[frequencies > spacing / 2]
    power = np.abs([np.exp(1j * frequency * phase) @ residual for frequency in frequencies]) ** 2
    freedom = max(2 * len(frequencies) - (unknowns - 2), 2)
    factor = 2 * power.sum() / freedom / max(np.sum(residual**2), 1e-300)
    return (float(factor), float(freedom)) if factor * freedom > chdtri(freedom, 0.01) else white
