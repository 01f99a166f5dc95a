"""Every predictor on one record, and how each did."""

from collections.abc import Callable, Mapping
from functools import cached_property, partial
from typing import Any

import numpy as np
import pandas as pd

from seabook.errors import InputError
from seabook.physics import Array
from seabook.physics.forecast import Autoregressive, Modes, Persistence, Predictor, Screen, Zero, decision
from seabook.physics.forecast.stream import MEMORY, believed, typical_period

from .keys import Keys
from .record import Signals

Predictors = Mapping[str, Callable[[float, Array, float], Predictor]]
"""By name, what makes a predictor from a step, leads and a warm-up."""

_PER_PERIOD = 16  # leads and calls in one of the signal's periods
_BLOCK = 20_000
_MOST_VALUES = 40_000_000


def predictors_of(case: Keys) -> Predictors:
    """The four predictors that a case can choose from."""
    modes = partial(Modes, window=case.fft_window_s, sensitivity=case.peak_sensitivity)
    return {"autoregressive": Autoregressive, "modes": modes, "persistence": Persistence, "zero": Zero}


class Forecast:
    """The forecasts that the ``chosen`` predictor makes at the samples `rows`, for the `leads`, s.

    `predicted` and its `errors` are by row, lead and signal. `scores` has every predictor's RMS error by lead, over
    the first signal's standard deviation and on the rows that all of them have.
    """

    def __init__(self, case: Keys, signals: Signals, predictors: Predictors | None = None, chosen: str = "") -> None:
        self.case, self.signals = case, signals
        self.predictors = predictors or predictors_of(case)
        self.chosen = chosen or case.predictor
        first = int(case.warmup_s / signals.step + 1e-6)
        period = np.fmin.reduce([typical_period(believed(early), signals.step) for early in signals.screened[:first].T])
        spacing = float(np.fmin(period / _PER_PERIOD, case.go_horizon / 4))
        grid = np.linspace(0, case.go_horizon, min(int(np.ceil(case.go_horizon / spacing)), 48) + 1)
        self.period = float(np.nan_to_num(period, nan=10))
        self.leads: Array = np.unique(np.round(np.r_[grid, case.horizons_s], 9))
        self.horizons = np.abs(self.leads[:, None] - sorted(set(case.horizons_s))).argmin(axis=0)  # among the leads
        self.every = max(int(min(spacing, 0.5) / signals.step), 1)
        self.rows = np.arange(first, len(signals.time), self.every)
        self.time = signals.time[self.rows]
        if len(self.rows) * len(self.leads) * len(signals.limits) > _MOST_VALUES:
            raise InputError(f"`record` needs over {_MOST_VALUES:,} forecasts, which would fill the memory. Split it.")
        truth = signals.at(self.rows, self.leads)
        self.predicted = np.stack([self.run(self.chosen, column) for column in signals.screened.T], axis=-1)
        self.errors = truth - self.predicted
        if np.isnan(self.errors).all():
            raise InputError(f"{case.record}: no stretch after the warm-up is sound for long enough to forecast.")
        self.deviation = float(np.nanstd(signals.screened[first:, 0]))
        misses = {
            name: self.errors[..., 0] if name == self.chosen else truth[..., 0] - self.run(name, signals.screened[:, 0])
            for name in self.predictors
        }
        misses = {name: miss for name, miss in misses.items() if np.isfinite(miss).any()}
        common = np.isfinite(sum(misses.values()))
        squares = {name: pd.DataFrame(miss**2).where(common).mean().to_numpy() for name, miss in misses.items()}
        self.scores = pd.DataFrame(squares, pd.Index(self.leads, name="horizon_s")) ** 0.5 / self.deviation

    def _predictor(self, name: str) -> Predictor:
        return self.predictors[name](self.signals.step, self.leads, self.case.warmup_s)

    def run(self, name: str, values: Array) -> Array:
        """The forecasts of a named predictor on the samples of one signal, by row and lead."""
        predictor, block = self._predictor(name), self.every * (_BLOCK // self.every + 1)
        predictor.feed(values[: self.rows[0]])
        starts = range(self.rows[0], len(values), block)
        return np.concatenate([predictor.feed(values[at : at + block])[:: self.every].copy() for at in starts])

    def in_rows(self, seconds: float) -> int:
        """The number of forecasts in so much time."""
        return int(np.ceil(seconds / (self.every * self.signals.step) - 1e-3))

    def delay(self, lead: float) -> int:
        """The rows after which an error at this lead is known. Its cubic needs two samples more."""
        return self.in_rows(lead + 2 * self.signals.step)

    @cached_property
    def band(self) -> Array:
        """Half the width of the first signal's 95% band, by row and lead."""
        pairs = zip(self.errors[..., 0].T, map(self.delay, self.leads), strict=True)
        return np.column_stack([decision.band(errors, delay, self.in_rows(MEMORY / 2)) for errors, delay in pairs])

    def table(self, places: Any = slice(None)) -> pd.DataFrame:
        """The first signal's forecasts at these places among the leads, with their band and what was measured."""
        index = pd.MultiIndex.from_product([pd.Index(self.time), self.leads[places]], names=["time_s", "horizon_s"])
        forecast, errors = self.predicted[:, places, 0].ravel(), self.errors[:, places, 0].ravel()
        columns = {"forecast": forecast, "band": self.band[:, places].ravel(), "measured": forecast + errors}
        return pd.DataFrame(columns, index).dropna(subset="forecast").reset_index()

    def coverage(self) -> "pd.Series[float]":
        """The share of the errors that lie within the band, by horizon."""
        excess = pd.DataFrame(np.abs(self.errors[:, self.horizons, 0]) - self.band[:, self.horizons])
        return ((excess <= 0).sum() / excess.count()).set_axis(self.leads[self.horizons])

    def checks(self) -> list[tuple[Any, ...]]:
        """For `report.verify`: that the forecasts are causal, and that the band keeps its promise on this record."""
        sound = np.flatnonzero(np.isfinite(self.predicted[:, 0, 0]))
        row, signals = sound[min(len(sound) // 2, 2000)], self.signals
        screen, predictor = Screen(signals.step, self.case.warmup_s), self._predictor(self.chosen)
        again = [predictor.feed(screen.feed(value)) for value in signals.raw[: self.rows[row] + 1, 0]][-1][0, -1]
        name = f"Forecast made at {self.time[row] - signals.time[0]:.0f} s"
        source = "The record cut off there, fed sample by sample"
        margin = 2 + 300 * np.sqrt(0.95 * 0.05 * self.period / np.ptp(self.time))  # 3 standard errors, a trial a wave
        return [(name, source, again, self.predicted[row, -1, 0], 1e-6 * self.deviation)] + [
            (f"Within the band at {horizon:g} s (%)", "The band's promise", 95, 100 * share, margin)
            for horizon, share in self.coverage().dropna().items()
        ]

    def plot(self, ax: Any) -> None:
        """Draw one forecast from the middle of the record with its band, and in black what came true."""
        whole = np.flatnonzero(np.isfinite(self.band + self.errors[..., 0]).all(axis=1))
        row = whole[len(whole) // 2] if len(whole) else np.flatnonzero(np.isfinite(self.predicted[:, 0, 0]))[0]
        since, forecast = self.signals.time - self.time[row], self.predicted[row, :, 0]
        near, colour = np.abs(since) <= self.leads[-1] + self.signals.step, f"C{list(self.scores).index(self.chosen)}"
        ax.plot(since[near], self.signals.screened[near, 0], "k", lw=0.9)
        ax.plot(self.leads, forecast, color=colour)
        ax.fill_between(self.leads, forecast - self.band[row], forecast + self.band[row], color=colour, alpha=0.2, lw=0)
        ax.set(xlabel=f"Time from {-since[0]:.0f} s (s)", ylabel=self.signals.heading(0))
