"""Go and No-Go by every criterion, and how each did."""

from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from scipy.ndimage import maximum_filter1d

from seabook.errors import InputError
from seabook.markup import count
from seabook.models.base import Caveat, Result
from seabook.physics import Array
from seabook.physics.forecast import decision
from seabook.physics.forecast.decision import Flags

from .forecast import Forecast
from .keys import GoTime

CRITERIA = {"risk": "Risk", "maximum": "Maximum", "mean_1_sd": "Mean + 1 SD", "mean_1_645_sd": "Mean + 1.645 SD"}

_THRESHOLDS = [name for name in CRITERIA if name != "risk"]


class Calls(Result):
    """At each forecast: `go` by criterion, and the `command` of the chosen one, latched if the case says so.

    `safe` is whether every sample of the Go horizon was within the limits, and `known` whether the record shows that.
    """

    def __init__(self, forecast: Forecast, criterion: str = "") -> None:
        self.forecast, case, signals = forecast, forecast.case, forecast.signals
        self.criterion = criterion or case.criterion
        self._within = within = forecast.leads <= case.go_horizon + 1e-8
        predicted, errors = (values[:, within] / signals.limits for values in (forecast.predicted, forecast.errors))
        timing = forecast.delay(case.go_horizon), forecast.every * signals.step, forecast.period
        self.go = {"risk": decision.by_recent_risk(predicted, errors, *timing, case.false_go_share, case.resultant)}
        self.go |= {name: decision.by_threshold(predicted, name, case.resultant) for name in _THRESHOLDS}
        self.command = self._latched(self.go[self.criterion], predicted)
        size = decision.magnitudes(signals.raw / signals.limits, case.resultant).max(axis=1)
        self._is_within_now = size[forecast.rows] <= 1
        self._largest = self._ahead(size)
        self._meets_gap = self._ahead(np.isnan(size)) > 0
        self.known = (self._largest > 1) | (self._ahead(np.isnan(size), beyond=1) == 0)
        self.safe = self.known & (self._largest <= 1)

    def _latched(self, go: Flags, predicted: Array) -> Flags:
        """The calls after the case's latching, if it has any."""
        if not (latch := self.forecast.case.latching):
            return go
        sound = np.asarray(np.isfinite(predicted).all(axis=(1, 2)))
        return decision.latch(go, sound, *map(self.forecast.in_rows, (latch.evaluate_s, latch.run_s)))

    def _ahead(self, values: Array | Flags, beyond: float = 0) -> Array:
        """The largest known magnitude within the Go horizon of each forecast."""
        samples = int(self.forecast.case.go_horizon / self.forecast.signals.step + 1e-2) + 1
        sizes = np.abs(np.nan_to_num(values.astype(float)))
        return maximum_filter1d(sizes, samples, origin=-(samples // 2), mode="constant", cval=beyond)[
            self.forecast.rows
        ]

    def score(self, go: Flags) -> dict[str, float]:
        """How some calls did. A window is an unbroken run of times at which a Go would have been right."""
        windows = np.cumsum(np.diff(self.safe.astype(int), prepend=0) > 0)
        false_times = self.forecast.time[go & self.known & ~self.safe]
        return {
            "go_share": float(go.mean()),
            "false_go_share": float(pd.Series(~self.safe[go & self.known]).mean()),
            "false_episodes": int(np.sum(np.diff(false_times, prepend=-np.inf) > self.forecast.case.go_horizon)),
            "missed_share": float(pd.Series(~go[self.safe]).mean()),
            "missed_windows": int(windows[-1] - len(np.unique(windows[go & self.safe]))),
            "windows": int(windows[-1]),
            "switches": int(np.count_nonzero(np.diff(go))),
            "go_time_error_share": float(abs(go.mean() - self._is_within_now.mean())),
        }

    @cached_property
    def go_time(self) -> dict[str, Any]:
        """The threshold criteria on the first signal by the measure of McPhee (2019), section 4.5.

        The desired time is that for which the signal itself is within its limit. The error is the difference of a
        criterion's total Go time from it, whenever that Go falls. Times without a forecast or a sample are left out.
        """
        forecast, signals = self.forecast, self.forecast.signals
        keys = forecast.case.go_time or GoTime()
        forecasts = forecast.run(keys.predictor, signals.screened[:, 0])
        predicted = forecasts[:, self._within, None] / signals.limits[0]
        size = (signals.raw[:, 0] if keys.one_sided else np.abs(signals.raw[:, 0])) / signals.limits[0]
        counted = np.isfinite(predicted).all(axis=(1, 2)) & np.isfinite(size[forecast.rows])
        if not counted.any():
            raise InputError(f"`go_time.predictor`: '{keys.predictor}' makes no forecast on this record. Take another.")
        is_false = self._ahead(size > 1) > 0
        row_s = forecast.every * signals.step
        desired = row_s * np.sum(counted & (size[forecast.rows] <= 1))
        criteria = {}
        for name in _THRESHOLDS:
            go = decision.by_threshold(predicted, name, signed=keys.one_sided) & counted
            criteria[name] = {
                "go_s": row_s * go.sum(),
                "error_s": abs(row_s * go.sum() - desired),
                "false_go_share": pd.Series(is_false[go]).mean(),
                "switches": np.count_nonzero(np.diff(go)),
                "latched_switches": np.count_nonzero(np.diff(self._latched(go, predicted))),
            }
        misses = signals.at(forecast.rows, forecast.leads[forecast.horizons])[..., 0] - forecasts[:, forecast.horizons]
        return {
            "duration_s": row_s * counted.sum(),
            "desired_s": desired,
            "criteria": criteria,
            "best": min(criteria, key=lambda name: criteria[name]["error_s"]),
            "mean_absolute_error": pd.DataFrame(misses).abs().mean().tolist(),
        }

    @property
    def values(self) -> dict[str, Any]:
        """The scores of the command, of each criterion and of each predictor, and the state of the record."""
        forecast, signals = self.forecast, self.forecast.signals
        relative = forecast.scores.iloc[forecast.horizons]
        values = self.score(self.command) | {
            "criteria": {name: self.score(go) for name, go in self.go.items()},
            "max_in_go": [pd.Series(self._ahead(column)[self.command]).max() for column in signals.raw.T],
            "max_resultant_in_go": pd.Series(self._largest[self.command]).max(),
            "safe_share": float(self.safe.mean()),
            "horizons_s": relative.index.to_numpy(),
            "relative_error": relative.to_dict("list"),
            "best_predictor": min(relative, key=lambda name: relative[name].mean()),
            "band_coverage": forecast.coverage().tolist(),
            "signal_std": forecast.deviation,
            "step_s": signals.step,
            "gaps": len(signals.gaps),
            "spikes": signals.spikes,
            "no_forecast_share": float(np.isnan(forecast.predicted).any(axis=(1, 2)).mean()),
        }
        return values | ({"go_time": self.go_time} if forecast.case.go_time else {})

    @property
    def caveats(self) -> dict[str, Caveat]:
        """With no Go there is nothing to judge, and a Go that runs into a gap may hide a larger motion."""
        episodes = int(self.score(self.command)["false_episodes"])
        blind = int(np.sum(self.command & self._meets_gap))
        if not self.command.any():
            caveat = Caveat("missing", "The command is never Go, so there is no motion to judge.")
        elif blind:
            caveat = Caveat("sample", f"The record has a gap within the horizon of {count(blind, 'Go call')}.")
        else:
            caveat = Caveat("remark", f"The Go calls are false in {count(episodes, 'episode')} of this one record.")
        largest = [f"max_in_go.{place}" for place in range(len(self.forecast.signals.limits))]
        return dict.fromkeys([*largest, "max_resultant_in_go", "false_go_share"], caveat)

    def doubts(self) -> list[str]:
        """The record's warnings, and those about calls that are withheld, never right or too often false."""
        case, values, doubts = self.forecast.case, self.values, self.forecast.signals.doubts()
        if (values["gaps"] or values["spikes"]) and values["no_forecast_share"] >= 0.0005:
            doubts.append(f"For want of sound data the call is No-Go {values['no_forecast_share']:.1%} of the time.")
        if not self.safe.any():
            doubts.append("The motion is never within its limits for a whole horizon. Check the unit of `limit`.")
        if self.criterion == "risk" and values["false_go_share"] > case.false_go_share:
            doubts.append(f"{values['false_go_share']:.1%} of the Go calls were false, above `false_go_share`.")
            if values["criteria"]["risk"]["false_go_share"] <= case.false_go_share:
                doubts[-1] += " Latching holds a Go for too long."
            if values["go_share"] * np.ptp(self.forecast.time) < 3 * case.go_horizon / case.false_go_share:
                doubts[-1] += " There is too little Go time to tell that from chance."
        return doubts

    def commands(self) -> pd.DataFrame:
        """The command, each criterion's call and whether a Go was safe, as 1 or 0 at each time."""
        calls = pd.DataFrame({"go": self.command} | self.go, pd.Index(self.forecast.time, name="time_s"), dtype=int)
        return calls.reset_index().assign(safe=pd.Series(self.safe, dtype="Int64").where(self.known))

    def plot(self, ax: Any) -> slice:
        """Draw the calls over the thirty periods in which the right one changes most often, and return those rows."""
        size = min(self.forecast.in_rows(30 * self.forecast.period), len(self.safe) - 1)
        changes = np.r_[0, np.cumsum(np.diff(self.safe) + 1e-3 * np.diff(self.command))]
        start = int((changes[size:] - changes[:-size]).argmax())
        part, time = slice(start, start + size), self.forecast.time - self.forecast.signals.time[0]
        rows = {"Hindsight": self.safe} | {CRITERIA[name]: go for name, go in self.go.items()}
        rows |= {"Latched": self.command} if self.forecast.case.latching else {}
        for level, go in enumerate(rows.values()):
            wrong = go & self.known & ~self.safe
            for half, colour in ((0.3 * (go & ~wrong)[part], "C2"), (0.42 * wrong[part], "C1")):
                ax.fill_between(time[part], level - half, level + half, step="mid", color=colour, lw=0)
        ax.set_yticks(range(len(rows)), list(rows))
        ax.set(xlabel="Time from the start (s)", ylim=(len(rows) - 0.5, -0.5))
        return part
