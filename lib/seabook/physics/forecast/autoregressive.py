"""A least-squares autoregressive predictor that sets its own lag, smoothing and order."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import make_interp_spline

from seabook.compiled import njit
from seabook.physics import Array

from .stream import REFIT, Predictor, believed, noise, thinned, typical_period

_LAGS_PER_PERIOD = 11
_ORDERS = (2, 4, 6, 8, 12, 16, 20, 24, 32)
_QUIET = 0.004  # noise over signal, below which averaging gains less than its delay costs
_PHASES = 2


class Autoregressive(Predictor):
    """The lag is an eleventh of the waves' period, in whole samples, so the sampling rate hardly matters.

    A noisy signal is first averaged over up to one lag. Each order is fitted forward and backward in time, and the
    forecasts of the best order by Akaike's criterion and of its neighbours are averaged. After a bad sample there is
    no forecast until all lags are sound again. The fit is renewed every ``interval`` s.
    """

    def __init__(self, step: float, leads: ArrayLike, warmup: float = 120.0, interval: float = REFIT) -> None:
        super().__init__(step, leads, warmup)
        self._between_fits = max(round(interval / step), 1)
        self.lag, self.width, self.mean = 1, 1, 0.0  # the first two in samples
        self.weights = np.zeros((0, len(self.leads)))
        self._sound = 0

    def refit(self, past: Array) -> int:
        past = believed(past)
        period = typical_period(past, self.step)
        if np.isnan(period):
            self.weights = self.weights[:0]
            return self._between_fits
        # Slow drift would hide the waves, so the period is taken again on the signal's rate of change.
        span = max(round(period / 16 / self.step), 1)
        period = float(np.fmin(period, typical_period(past[span:] - past[:-span], self.step)))
        self.mean, self.lag = float(thinned(past).mean()), max(round(period / _LAGS_PER_PERIOD / self.step), 1)
        self.width = int(np.clip((noise(past) / thinned(past).std() / _QUIET) ** (2 / 3), 1, max(self.lag / 2, 1)))
        self.weights = self._weights(_fits(_averaged(past - self.mean, self.width), self.lag))
        return self._between_fits

    def _weights(self, fits: list[Array]) -> Array:
        """From the lags, newest first, to the leads: each model run forward, and a spline through its path."""
        order = max(map(len, fits), default=0)
        if not order:
            return self.weights[:0]
        ahead = (self.leads / self.step + (self.width - 1) / 2) / self.lag
        paths = np.zeros((len(fits), order + int(ahead.max()) + 6, order))
        for path, fit in zip(paths, fits, strict=True):
            path[:order] = np.eye(order)[::-1]
            for i in range(order, len(path)):
                path[i] = fit @ path[i - len(fit) : i][::-1]
        spline = make_interp_spline(np.arange(paths.shape[1]) + 1 - order, paths.mean(axis=0), 5)
        return np.ascontiguousarray(spline(ahead).T)

    def _answer(self, start: int, out: Array) -> None:
        self._sound = _apply(self._samples, start, self.lag, self.width, self.mean, self.weights, self._sound, out)


def _fits(signal: Array, lag: int) -> list[Array]:
    """Coefficients, newest lag first, of the orders that are worth averaging."""
    every, found = max(lag // _PHASES, 1), []
    for most in _ORDERS[::-1]:
        ends = np.arange(len(signal) - 1, most * lag - 1, -every)
        rows = signal[ends[:, None] - lag * np.arange(most + 1)]
        rows = rows[np.isfinite(rows.sum(axis=1))]
        count = len(rows) * every / lag
        if count >= 4 * most:
            break
    else:
        return []
    products = rows.T @ rows
    products += products[::-1, ::-1] + 1e-9 * products[0, 0] * np.eye(most + 1)
    for order in (own for own in _ORDERS if own <= most):
        fit = np.linalg.solve(products[1 : order + 1, 1 : order + 1], products[1 : order + 1, 0])
        left = max(products[0, 0] - fit @ products[1 : order + 1, 0], 1e-300)
        found.append((count * np.log(left) + 2 * order * count / (count - order - 1), fit))
    best = int(np.argmin([score for score, _ in found]))
    return [_stable(fit) for _, fit in found[max(best - 1, 0) : best + 3]]


@njit(cache=True)
def _averaged(values: Array, width: int) -> Array:
    """Over the last ``width`` values; NaN unless all of them are known."""
    out, total, sound = np.full(len(values), np.nan), 0.0, 0
    for i in range(len(values)):
        total, sound = (0.0, 0) if np.isnan(values[i]) else (total + values[i], sound + 1)
        if sound > width:
            total -= values[i - width]
        if sound >= width:
            out[i] = total / width
    return out


def _stable(fit: Array) -> Array:
    """Damped just enough that no forecast grows without bound."""
    return np.asarray(fit / max(np.abs(np.roots(np.r_[1, -fit])).max(initial=0), 1) ** np.arange(1, len(fit) + 1))


@njit(cache=True, fastmath={"reassoc", "contract"})
def _apply(
    samples: Array, start: int, lag: int, width: int, mean: float, weights: Array, sound: int, out: Array
) -> int:
    for row in range(len(out)):
        sound = 0 if np.isnan(samples[start + row]) else sound + 1
        is_known = len(weights) > 0 and min(sound, start + row + 1) >= (len(weights) - 1) * lag + width
        out[row] = mean if is_known else np.nan
        for j in range(len(weights) if is_known else 0):
            total = 0.0
            for k in range(width):
                total += samples[start + row - j * lag - k]
            for k in range(out.shape[1]):
                out[row, k] += (total / width - mean) * weights[j, k]
    return sound
