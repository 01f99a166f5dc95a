"""Finds the free part of a raw record: after the lead-in and the push, before any disturbance."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import uniform_filter1d

from seabook.errors import InputError
from seabook.physics import Array

from .extremes import NO_OSCILLATION, Extremes, detrend, find_extremes
from .fit import Fit, fit_decay

_FEWEST_SWINGS = 3


@dataclass(frozen=True)
class Window:
    """The stretch of a record in which the body swings freely."""

    start: float  #: s
    end: float  #: s
    others: tuple[float, ...] = ()  #: start times, s, of further decays of like size in the record


def find_decay(time: Array, signal: Array) -> Window:
    """The strongest run of evenly timed, shrinking swings in a record.

    The window opens at the first free peak. It opens a swing earlier, just after the release, if the
    equation fitted to the rest also explains that swing. It needs a cycle and a half clear of the noise,
    and about eight samples in a cycle.
    """
    turns = find_extremes(time, signal)
    swing = np.abs(np.diff(turns.value))
    runs = sorted(_free_runs(turns), key=lambda run: -np.sum(swing[run[0] : run[1]] ** 2))
    if not runs or swing[runs[0][0]] < 0.15 * swing.max():
        raise InputError(f"{NO_OSCILLATION}: it takes a cycle and a half of even, shrinking swings")
    first, last = runs[0]
    others = sorted(float(turns.time[a]) for a, _ in runs[1:] if _is_release(swing, a, swing[first]))
    end = _end(turns, first, last)
    for start in (_leaving(turns, first), float(turns.time[first + 1])):
        if _is_free(time, signal, start, end, turns.period):
            break
    return Window(start, end, tuple(others))


def confirm_decay(time: Array, signal: Array, window: Window, strict: bool = True) -> Fit:
    """The equation fitted to the window. Raises `InputError` unless it finds a true oscillation there.

    A wandering signal can pass for a decay over a cycle or two. So if ``strict``, which is for a window that nobody
    has looked at, a short decay must also fit closely and be the main event of the record.
    """
    inside = (time >= window.start) & (time <= window.end)
    fit = fit_decay(time[inside], signal[inside])
    eighth = len(fit.time) * fit.oscillator.period / np.ptp(fit.time) / 8
    misfit = float(np.std(uniform_filter1d(fit.residual, max(int(eighth), 1))))  # white noise is no misfit
    swings = np.split(np.abs(fit.motion), np.flatnonzero(np.diff(np.sign(fit.motion))) + 1)
    peaks = sum(swing.max() > 3 * misfit for swing in swings)
    share = misfit**2 / np.var(fit.motion)
    doubtful = peaks < 8 and (share > 0.02 or np.ptp(fit.motion) < 0.5 * np.ptp(detrend(signal)))
    if peaks < 3 or share > 0.3 or (strict and doubtful):
        raise InputError(f"{NO_OSCILLATION}: the decay equation does not follow the motion for a cycle and a half")
    return fit


def _is_release(swing: Array, index: int, reference: float) -> bool:
    before = swing[max(index - 4, 0) : max(index - 1, 0)]
    return swing[index] > 0.4 * reference and (index < 4 or swing[index] > 1.3 * before.min())


def _free_runs(turns: Extremes) -> list[tuple[int, int]]:
    """First and last extreme of each run of swings that could be a free decay."""
    swing, duration = np.abs(np.diff(turns.value)), np.diff(turns.time)
    # Noise moves a low peak further in time than a high one.
    slack = 0.15 + np.minimum(np.sqrt(2 * turns.noise / swing), 0.3)
    runs, first = [], 0
    while first < len(swing):
        last = first + 1  # the first swing may last any time: it includes the hold before release
        clean = [first] * (not turns.gapped[first])
        while last < len(swing):
            if not turns.gapped[last]:
                earlier = duration[[i for i in clean[-6:] if i != first]]
                if len(earlier):
                    timed = abs(duration[last] / np.median(earlier) - 1) < slack[last]
                else:
                    timed = 0.6 < duration[last] / (turns.period / 2) < 1.6
                ceiling = 1.1 * swing[clean[-2:]].max() + 5 * turns.noise + 0.01 * swing[first] if clean else np.inf
                collapsed = last - 1 in clean and swing[last] < 0.1 * swing[last - 1]  # as in a hold after a push
                if not timed or collapsed or swing[last] > ceiling:
                    break
                clean.append(last)
            last += 1
        # While a model is pumped up by hand its swings still grow.
        largest = swing[clean].max(initial=0) - 4 * turns.noise
        top = next((i for i in clean if swing[i] >= 0.995 * largest), first)
        is_long = sum(i >= top for i in clean) >= _FEWEST_SWINGS
        if is_long:
            runs.append((top, clean[-1] + 1))
        first = last if is_long else top + 1
    return runs


def _leaving(turns: Extremes, index: int) -> float:
    """The last time at which the signal is still within a twentieth of a swing from an extreme."""
    if turns.time[index + 1] - turns.smooth_time[0] < 0.55 * turns.period:
        return float(turns.smooth_time[0])  # the record starts at the release
    between = (turns.smooth_time >= turns.time[index]) & (turns.smooth_time <= turns.time[index + 1])
    progress = (turns.smooth[between] - turns.value[index]) / (turns.value[index + 1] - turns.value[index])
    return float(turns.smooth_time[between][progress < 0.05].max(initial=turns.time[index]))


def _end(turns: Extremes, first: int, last: int) -> float:
    """The end of a run, with the quiet tail that pins down offset and drift, and clear of any disturbance."""
    swing = np.abs(np.diff(turns.value))
    end = float(turns.time[last])
    cautious = float(turns.time[max(last - 2, first + _FEWEST_SWINGS)])
    if last < len(swing) and swing[last - 1] > max(30 * turns.noise, 0.03 * swing[first]):
        return cautious  # the rhythm broke while the swings were still large
    tail = (turns.smooth_time > end) & (turns.smooth_time <= 2 * end - turns.time[first])
    middle = turns.value[last - 1 : last + 1].mean()
    outside = np.abs(turns.smooth[tail] - middle) > swing[last - 1] + 6 * turns.noise
    if outside.any():
        return max(cautious, float(turns.smooth_time[tail][outside][0]) - turns.period)
    return float(turns.smooth_time[tail].max(initial=end))


def _is_free(time: Array, signal: Array, start: float, end: float, period: float) -> bool:
    """Whether the half cycle after ``start`` fits the equation as well as the motion that follows it."""
    misfit = []
    for opening in (start, start + period / 2):
        inside = (time >= opening) & (time <= min(end, start + 8 * period))
        try:
            fit = fit_decay(time[inside], signal[inside])
        except InputError:
            return True  # too short to spare a swing
        misfit.append((np.sum(fit.residual**2), len(fit.residual)))
    (whole, count), (rest, rest_count) = misfit
    added = max(count - rest_count, 1)
    allowed = (1.5 + 4 / np.sqrt(added)) * rest / rest_count + 1e-8 * np.ptp(fit.measured) ** 2
    return bool((whole - rest) / added <= allowed)
