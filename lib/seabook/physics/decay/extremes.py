"""The crests and troughs of a noisy, unevenly sampled oscillation."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.ndimage import median_filter, percentile_filter, uniform_filter1d

from seabook.compiled import njit
from seabook.errors import InputError
from seabook.physics import Array

NO_OSCILLATION = "no decaying oscillation found"
_SAMPLES_PER_PERIOD = 400


@dataclass(frozen=True)
class Extremes:
    """Crests and troughs in turn, with the smoothed, evenly sampled signal that they were read from."""

    time: Array
    value: Array
    period: float  #: rough, s
    noise: float  #: standard deviation of the noise left in ``smooth``
    smooth_time: Array
    smooth: Array
    gapped: np.ndarray  #: per swing, whether it runs into a gap in the record, and so tells nothing


def thin(time: Array, signal: Array, step: float) -> tuple[Array, Array]:
    """Means over each ``step``, s, of a record that is sampled much more finely than that."""
    if np.median(np.diff(time)) > step / 2:
        return time, signal
    starts = np.flatnonzero(np.diff((time - time[0]) // step, prepend=-1))
    counts = np.diff(starts, append=len(time))
    return time[0] + np.add.reduceat(time - time[0], starts) / counts, np.add.reduceat(signal, starts) / counts


def outline(time: Array, values: Array, blocks: int = 1200) -> tuple[Array, Array]:
    """The lowest and highest sample of each block, with which a long record plots the same in a small file."""
    size = len(time) // blocks
    if size < 3:
        return time, values
    grid = values[: len(time) // size * size].reshape(-1, size)
    picked = np.sort(np.column_stack([grid.argmin(axis=1), grid.argmax(axis=1)]), axis=1)
    picked = (picked + size * np.arange(len(grid))[:, None]).ravel()
    return time[picked], values[picked]


def find_gaps(time: Array, period: float) -> Array:
    """Start and end, s, of each pause in the sampling that is long enough to hide a peak."""
    before = np.flatnonzero(np.diff(time) > period / 3)
    return np.column_stack([time[before], time[before + 1]])


def find_spikes(signal: Array) -> np.ndarray:
    """Mask of the samples, alone or in pairs, that jump far out of line with their neighbours."""
    typical = median_filter(signal, 5, mode="mirror")
    step = percentile_filter(np.abs(np.diff(signal, prepend=signal[0])), 70, size=21, mode="mirror")
    return np.abs(signal - typical) > np.maximum(8 * step, 0.05 * np.ptp(typical))


def find_extremes(time: Array, signal: Array, period: float | None = None) -> Extremes:
    """Every turn of the signal that stands clear of its noise. The record's first sample may count as one."""
    period = period or _rough_period(time, signal)
    time, signal = thin(time, signal, period / _SAMPLES_PER_PERIOD)
    grid, even = _resample(time, signal)
    step = grid[1] - grid[0]
    width = min(int(period / 3 / step) | 1, (len(grid) - 1) | 1)
    if width >= 7:
        smooth, gain = _smoothed(even, width)
        noise = _spread(even - smooth) * np.sqrt(gain / (1 - gain))
    else:  # too few samples in a cycle to smooth; the quietest part tells the noise
        smooth, noise = even, min(_noise(part) for part in np.array_split(even, max(len(even) // 30, 1)))
    turns = _zigzag(smooth, max(7 * noise, 0.002 * np.ptp(smooth)))
    refined = np.array([_vertex(smooth, i, 2 * np.pi * step / period) for i in turns]).reshape(-1, 2)
    at, gaps = grid[0] + refined[:, 0] * step, find_gaps(time, period)
    gapped = np.searchsorted(gaps[:, 0], at[1:] + period / 8) > np.searchsorted(gaps[:, 1], at[:-1] - period / 8)
    return Extremes(at, refined[:, 1], period, noise, grid, smooth, gapped)


def detrend(signal: Array) -> Array:
    """The signal less its straight line. SciPy has this and the next, in a package that takes a second to load."""
    position, level = np.linspace(-1, 1, len(signal)), signal - signal.mean()
    return level - position * (position @ level) / (position @ position)


def _smoothed(signal: Array, width: int) -> tuple[Array, float]:
    """By Savitzky and Golay's filter of the fourth order, with the share of the variance of white noise that passes."""
    powers, half = np.vander(np.linspace(-1, 1, width), 5), width // 2
    fit = np.linalg.pinv(powers)
    start, end = powers[:half] @ (fit @ signal[:width]), powers[half + 1 :] @ (fit @ signal[-width:])
    return np.concatenate([start, np.correlate(signal, fit[-1]), end]), float(fit[-1] @ fit[-1])


def _resample(time: Array, signal: Array) -> tuple[Array, Array]:
    grid = np.linspace(time[0], time[-1], len(time))
    return grid, np.interp(grid, time, signal)


def _spread(values: Array) -> float:
    """A standard deviation that ignores the largest tenth of the values."""
    return float(np.quantile(np.abs(values), 0.9) / 1.645)


def _noise(signal: Array) -> float:
    return _spread(np.diff(signal, 4)) / np.sqrt(70)


def _rough_period(time: Array, signal: Array) -> float:
    """Period from the large swings. A cosine takes a sixth of it to cross the middle half of a swing.

    Unlike a spectrum or the spacing of peaks, that is blind to how long the body was held before release.
    """
    if len(time) < 12:
        raise InputError(f"{NO_OSCILLATION}: there are only {len(time)} samples")
    grid, even = _resample(time, signal)
    noise = _noise(signal)
    even = detrend(median_filter(even, 3) if len(even) > 200 else even)
    if np.ptp(even) <= 1e-12 * np.abs(signal).max():
        raise InputError(f"{NO_OSCILLATION}: the signal is constant or a straight line")
    for width in (1, 3, 9, 27, 81):
        smooth = uniform_filter1d(even, width)
        if width < len(even) / 8 and np.ptp(smooth) > 30 * noise / np.sqrt(width):
            break
    else:
        raise InputError(f"{NO_OSCILLATION}: nothing stands clear of the noise")
    for share in (0.35, 0.12):  # the larger first, so that a steady ripple such as mains hum does not count
        turns = _zigzag(smooth, max(share * np.ptp(smooth), 7.5 * noise / np.sqrt(width)))
        if len(turns) >= 7:
            break
    if len(turns) < 3:
        raise InputError(f"{NO_OSCILLATION}: the signal does not swing back and forth")
    crossings, sizes = [], np.abs(np.diff(smooth[turns]))
    for a, b in pairwise(turns):
        progress = np.maximum.accumulate((smooth[a : b + 1] - smooth[a]) / (smooth[b] - smooth[a]))
        crossings.append(np.ptp(np.interp([0.25, 0.75], progress, grid[a : b + 1])))
    return 6 * float(np.quantile(crossings, 0.5, weights=np.sqrt(sizes), method="inverted_cdf"))


def _vertex(signal: Array, i: int, phase_step: float) -> tuple[float, float]:
    """Position, in samples, and height of the cosine's crest through a turn and its two neighbours."""
    if not 0 < i < len(signal) - 1:
        return i, signal[i]
    phase_step = min(phase_step, 2.0)
    cosine = (2 * signal[i] - signal[i - 1] - signal[i + 1]) / (2 - 2 * np.cos(phase_step))
    sine = (signal[i + 1] - signal[i - 1]) / (2 * np.sin(phase_step))
    if cosine == 0:
        return i, signal[i]
    crest = signal[i] - cosine + np.copysign(np.hypot(cosine, sine), cosine)
    return i + np.arctan(sine / cosine) / phase_step, crest


@njit(cache=True)
def _zigzag(signal: Array, threshold: float) -> np.ndarray:
    """Indices of the turns from which the signal goes on to retreat by more than ``threshold``."""
    turns = []
    high = low = direction = 0
    for i in range(1, signal.size):
        if signal[i] > signal[high]:
            high = i
        if signal[i] < signal[low]:
            low = i
        if direction >= 0 and signal[i] < signal[high] - threshold:
            turns.append(high)
            direction, low = -1, i
        elif direction <= 0 and signal[i] > signal[low] + threshold:
            turns.append(low)
            direction, high = 1, i
    return np.array(turns, dtype=np.int64)
