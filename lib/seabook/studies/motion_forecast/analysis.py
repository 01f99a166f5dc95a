"""Every predictor and criterion on one record, and how each did."""

from dataclasses import dataclass
from typing import Any, get_args

import numpy as np
import pandas as pd
from scipy.ndimage import maximum_filter1d

from seabook import report
from seabook.errors import InputError
from seabook.physics import Array
from seabook.physics.forecast import Autoregressive, Modes, Persistence, Predictor, Screen, Zero, decision
from seabook.physics.forecast.decision import Flags
from seabook.physics.forecast.stream import MEMORY, believed, typical_period

from .inputs import Criterion, Inputs, PredictorName
from .signals import Signals, load

PREDICTORS = {
    "autoregressive": "Autoregressive",
    "modes": "Modes and observer",
    "persistence": "Persistence",
    "zero": "Zero",
}
CRITERIA = {"risk": "Risk", "maximum": "Maximum", "mean_1_sd": "Mean + 1 SD", "mean_1_645_sd": "Mean + 1.645 SD"}

_PER_PERIOD = 16  # leads and calls in one of the signal's periods
_LEAST_WAVES = 15
_BLOCK = 20_000


def predictor(case: Inputs, name: str, step: float, leads: Array) -> Predictor:
    if name == "modes":
        return Modes(step, leads, case.warmup_s, case.fft_window_s, case.peak_sensitivity)
    return {"autoregressive": Autoregressive, "persistence": Persistence, "zero": Zero}[name](
        step, leads, case.warmup_s
    )


@dataclass(frozen=True, eq=False)
class Forecasts:
    case: Inputs
    signals: Signals
    period: float  #: the shortest among the signals in the warm-up, s
    every: int  #: samples between two calls
    rows: np.ndarray  #: the samples at which they are made
    leads: Array  #: s; the first `within` of them are those of the Go horizon
    within: int
    made: Array  #: by the case's predictor, by row, lead and signal
    errors: Array  #: what came true, less that
    scores: dict[str, Array]  #: RMS error of the first signal by lead, over the rows that all predictors have

    @property
    def time(self) -> Array:
        return self.signals.time[self.rows]

    @property
    def horizons(self) -> np.ndarray:
        """The places of the case's horizons among the leads."""
        return np.abs(self.leads[:, None] - sorted(set(self.case.horizons_s))).argmin(axis=0)

    @property
    def deviation(self) -> float:
        return float(np.nanstd(self.signals.values[self.rows[0] :, 0]))

    def in_rows(self, seconds: float) -> int:
        return int(np.ceil(seconds / (self.every * self.signals.step) - 1e-3))

    def delay(self, lead: float) -> int:
        """Rows after which an error at this lead is known. Its cubic needs two samples more."""
        return self.in_rows(lead + 2 * self.signals.step)

    @property
    def band(self) -> Array:
        """Half the width of the first signal's 95% band, by row and lead."""
        own = [
            decision.band(self.errors[:, i, 0], self.delay(lead), self.in_rows(MEMORY / 2))
            for i, lead in enumerate(self.leads)
        ]
        return np.column_stack(own)


def forecast(case: Inputs, signals: Signals) -> Forecasts:
    step, first = signals.step, int(case.warmup_s / signals.step + 1e-6)
    period = float(np.fmin.reduce([typical_period(believed(own[:first]), step) for own in signals.values.T]))
    spacing = float(np.fmin(period / _PER_PERIOD, case.go_horizon / 4))
    grid = np.linspace(0, case.go_horizon, min(int(np.ceil(case.go_horizon / spacing)), 48) + 1)
    leads: Array = np.unique(np.round(np.r_[grid, case.horizons_s], 9))
    every = max(int(min(spacing, 0.5) / step), 1)
    rows = np.arange(first, len(signals.values), every)

    def run(name: str, values: Array) -> Array:
        own, block = predictor(case, name, step, leads), every * (_BLOCK // every + 1)
        own.feed(values[:first])
        return np.concatenate(
            [own.feed(values[i : i + block])[::every].copy() for i in range(first, len(values), block)]
        )

    truth, made = signals.at(rows, leads), np.stack([run(case.predictor, own) for own in signals.values.T], axis=-1)
    if np.isnan(truth - made).all():
        raise InputError(
            f"{case.record}: no stretch after the warm-up is sound for long enough to forecast. Use a record with "
            "fewer gaps."
        )
    squares = {
        name: (truth[..., 0] - (made[..., 0] if name == case.predictor else run(name, signals.values[:, 0]))) ** 2
        for name in get_args(PredictorName)
    }
    squares = {name: own for name, own in squares.items() if np.isfinite(own).any()}
    common = np.isfinite(sum(squares.values()))
    scores = {name: np.sqrt(pd.DataFrame(own).where(common).mean().to_numpy()) for name, own in squares.items()}
    return Forecasts(
        case, signals, period, every, rows, leads, int(np.sum(leads <= grid[-1] + 1e-8)), made, truth - made, scores
    )


@dataclass(frozen=True, eq=False)
class Calls:
    go: dict[str, Flags]  #: by criterion, and as the ``command``
    safe: Flags  #: whether every sample of the Go horizon was within the limits
    known: Flags  #: whether the record shows that


def decide(found: Forecasts) -> Calls:
    case, signals = found.case, found.signals
    made, errors = (own[:, : found.within] / signals.limits for own in (found.made, found.errors))
    every = max(found.in_rows(np.fmin(found.period / 8, 1)), 1)
    risk = case.false_go_share / 2  # the other half is for the error of an estimate from some dozens of waves
    memory = max(found.in_rows(MEMORY / 2) // every, int(2 / risk))
    go = {"risk": decision.by_risk(made, errors, found.delay(case.go_horizon), every, memory, risk, case.resultant)}
    # Errors from a few waves say little, however many rows they fill.
    sound = np.cumsum(np.isfinite(errors).all(axis=(1, 2)))
    enough = int(np.searchsorted(sound, found.in_rows(_LEAST_WAVES * np.nan_to_num(found.period, nan=10))))
    go["risk"][: enough + found.delay(case.go_horizon)] = False
    go |= {name: decision.by_threshold(made, name, case.resultant) for name in get_args(Criterion)[1:]}
    go["command"] = go[case.criterion]
    if own := case.latching:
        sound = np.asarray(np.isfinite(made).all(axis=(1, 2)))
        go["command"] = decision.latch(go["command"], sound, found.in_rows(own.evaluate_s), found.in_rows(own.run_s))
    size = decision.magnitudes(signals.raw / signals.limits, case.resultant).max(axis=1)
    count = int(case.go_horizon / signals.step + 1e-2) + 1
    broken, missing = (
        maximum_filter1d(flags, count, origin=-(count // 2), mode="constant", cval=beyond)[found.rows]
        for flags, beyond in ((size > 1, False), (np.isnan(size), True))
    )
    return Calls(go, ~broken & ~missing, broken | ~missing)


def _share(part: Flags, whole: Flags) -> float:
    return float(np.sum(part & whole) / np.sum(whole)) if whole.any() else np.nan


def score(found: Forecasts, calls: Calls, go: Flags) -> dict[str, float]:
    """A window is an unbroken run of times at which a Go would have been right."""
    windows = np.cumsum(np.diff(calls.safe.astype(int), prepend=0) > 0)
    return {
        "go_share": float(go.mean()),
        "false_go_share": _share(~calls.safe, go & calls.known),
        "false_episodes": int(
            np.sum(np.diff(found.time[go & calls.known & ~calls.safe], prepend=-np.inf) > found.case.go_horizon)
        ),
        "missed_share": _share(~go, calls.safe),
        "missed_windows": int(windows[-1] - len(np.unique(windows[go & calls.safe]))),
        "windows": int(windows[-1]),
        "switches": int(np.count_nonzero(np.diff(go))),
    }


def results(found: Forecasts, calls: Calls) -> dict[str, Any]:
    signals, at = found.signals, found.horizons
    errors, band = np.abs(found.errors[:, at, 0]), found.band[:, at]
    relative = {name: own[at] / found.deviation for name, own in found.scores.items()}
    scored = {name: score(found, calls, go) for name, go in calls.go.items()}
    return scored.pop("command") | {
        "criteria": scored,
        "safe_share": float(calls.safe.mean()),
        "horizons_s": found.leads[at],
        "relative_error": relative,
        "best_predictor": min(relative, key=lambda name: relative[name].mean()),
        "band_coverage": [_share(e <= b, np.isfinite(e + b)) for e, b in zip(errors.T, band.T, strict=True)],
        "signal_std": found.deviation,
        "step_s": signals.step,
        "gaps": len(signals.gaps),
        "spikes": int(np.sum(np.isnan(signals.values).any(axis=1) & ~np.isnan(signals.raw).any(axis=1))),
        "no_forecast_share": float(np.isnan(found.made).any(axis=(1, 2)).mean()),
    }


def check(found: Forecasts, scored: dict[str, Any]) -> None:
    """That the forecasts are causal, and that the band keeps its promise on this record."""
    case, signals, sound = found.case, found.signals, np.flatnonzero(np.isfinite(found.made[:, 0, 0]))
    row = sound[min(len(sound) // 2, 2000)]
    screen, own = Screen(signals.step, case.warmup_s), predictor(case, case.predictor, signals.step, found.leads)
    again = [own.feed(screen.feed(value)) for value in signals.raw[: found.rows[row] + 1, 0]][-1]
    source = "The record cut off there, fed sample by sample"
    report.verify(
        f"Forecast made at {found.time[row] - signals.time[0]:.0f} s",
        source,
        again[0, -1],
        found.made[row, -1, 0],
        1e-6 * found.deviation,
    )
    waves = (found.time[-1] - found.time[0]) / np.nan_to_num(found.period, nan=10)
    for horizon, coverage in zip(scored["horizons_s"], scored["band_coverage"], strict=True):
        if np.isfinite(coverage):
            margin = 2 + 300 * np.sqrt(0.95 * 0.05 / waves)  # three standard errors, with one trial to a wave
            report.verify(f"Within the band at {horizon:g} s (%)", "The band's promise", 95, 100 * coverage, margin)


def evaluate(case: Inputs) -> dict[str, Any]:
    """The results of a case, for a sweep."""
    found = forecast(case, load(case))
    return results(found, decide(found))
