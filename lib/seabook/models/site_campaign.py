"""How long a campaign takes at a site and what it costs, by the month of its start."""

from collections import deque
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal

import numpy as np
import pandas as pd

from seabook.errors import InputError, warn
from seabook.inputs.campaign import AlphaTable, CampaignKeys
from seabook.inputs.site import NAMES
from seabook.markup import count, listing
from seabook.physics import Array
from seabook.physics.weather import Slots
from seabook.physics.weather.campaign import NEVER, Spans, finish_unbroken, finish_with_pauses, openings, share_done
from seabook.physics.weather.windows import Flags, Places

from . import plots
from .base import Caveat, Check, Result
from .labels import with_unit
from .limits import Limits
from .site_climate import Climate
from .site_tasks import TaskWeather
from .site_windows import MONTHS
from .verdicts import Verdicts

_DAY_S = 86_400
_PERCENTS = (50, 90)
_FEWEST_YEARS = 5


@dataclass(frozen=True, eq=False, repr=False)
class Campaign(Result):
    """A campaign that is started in every step of a series in turn, at most once an hour."""

    keys: CampaignKeys
    climate: Climate
    slots: Slots
    alpha_table: AlphaTable | None
    tasks: dict[str, TaskWeather]
    """By name, the weather of each task that has limits."""

    def __post_init__(self) -> None:
        months = np.take(MONTHS, self.slots.months[self._start_slots])
        if self.keys.start_month and self.keys.start_month not in months:
            raise InputError(f"`start_month` is {self.keys.start_month}, but {self.climate.name} has no data for it.")
        if len(months) * self.keys.cycles * len(self.keys.windows) > 5e9:
            raise InputError(f"{len(months):,} starts are too many for so many `cycles`. Join several into one.")
        if (lost := np.mean(~self.slots.known & ~self._outages)) > 0.01:
            warn(
                f"Gaps make up {lost:.0%} of the record and count as bad weather, so the campaign comes out too "
                "long. If the record's interval changes, set `step_h` to the longest."
            )
        if (days := round(self.slots.known.sum() * self.slots.step / _DAY_S)) < 4.9 * 365.25:
            warn(f"The record holds {count(days, 'day')} of data, so P50 and P90 rest on few storms.")

    @cached_property
    def _start_slots(self) -> Places:
        """No campaign starts in an outage."""
        return np.flatnonzero(~self._outages)[:: max(round(3600 / self.slots.step), 1)]

    @cached_property
    def _outages(self) -> Flags:
        return self.slots.outages(_DAY_S * self.keys.outage_days)

    @cached_property
    def _passes(self) -> dict[str, Flags]:
        return {name: weather.operational.passes for name, weather in self.tasks.items()}

    def _spells(self, passes: Mapping[str, Flags], name: str, hopeful: bool = False) -> Spans:
        """The workable spells of a task. If ``hopeful``, so are outages and all time after the record."""
        if name not in passes:
            return Spans.of(np.ones(0, bool), self.slots.step, True)
        return Spans.of(self.slots.workable(passes[name]) | (hopeful & self._outages), self.slots.step, hopeful)

    def _finishes(
        self, starts: Places, passes: Mapping[str, Flags], hopeful: bool = False, contingency: bool = True
    ) -> Iterator[Array]:
        """For each start the time, s, at which each group of tasks in turn is done."""
        stages = {}
        contingency_h = self.keys.contingencies_h if contingency else {}
        for window in self.keys.windows:
            tasks = [
                (
                    self._spells(passes, task.name, hopeful),
                    round(3600 * task.duration_h),
                    round(3600 * contingency_h.get(task.name, 0)),
                )
                for task in window
            ]
            spans = self._spells(passes, window[0].name, hopeful) if window[0].can_pause else openings(tasks)
            stages[window[0].name] = spans, sum(planned for _, planned, _ in tasks)
        now = np.round(self.slots.step * starts)
        for _, (first, *_) in self.keys.sequence():
            now = (finish_with_pauses if first.can_pause else finish_unbroken)(*stages[first.name], now)
            yield now

    def _runs(self, starts: Places, passes: Mapping[str, Flags], contingency: bool = True) -> pd.DataFrame:
        time = (self.slots.start + self.slots.step * starts).astype("datetime64[s]")
        runs = pd.DataFrame({"month": np.take(MONTHS, self.slots.months[starts])}, pd.Index(time, name="start_utc"))
        for key, hopeful in (("least_days", True), ("most_days", False)):
            end = deque(self._finishes(starts, passes, hopeful, contingency), maxlen=1).pop()
            runs[key] = np.where(end < NEVER, (end - np.round(self.slots.step * starts)) / _DAY_S, np.inf)
        return runs

    @cached_property
    def starts(self) -> pd.DataFrame:
        """For each start, the least and the most that it takes. They differ if it needs weather that is not known."""
        return self._runs(self._start_slots, self._passes)

    @cached_property
    def _is_chosen(self) -> Flags:
        """Whether each start is in `start_month`, or else true."""
        return np.isin(self.starts["month"], self.keys.start_month or MONTHS)

    def _percentiles(self, runs: pd.DataFrame) -> dict[str, float]:
        """Each month is estimated by itself, and weighs no more for being in the record more often."""
        durations = np.unique(runs["most_days"])
        months = [month for _, month in runs.groupby("month")]
        shares = [
            share_done(month["least_days"].to_numpy(), month["most_days"].to_numpy(), durations) for month in months
        ]
        in_a_month = 28 * _DAY_S / max(self.slots.step, 3600)
        done = np.average(shares, axis=0, weights=[min(len(month), in_a_month) for month in months])
        reached = {percent: durations[np.argmax(done >= percent / 100 - 1e-9)] for percent in _PERCENTS}
        return {f"duration_p{percent}_days": days if days < np.inf else np.nan for percent, days in reached.items()}

    @cached_property
    def net_duration_days(self) -> float:
        """The planned time of all tasks, without waiting or contingency."""
        return sum(round(3600 * task.duration_h) for _, window in self.keys.sequence() for task in window) / _DAY_S

    def costs(self, duration_days: float) -> "pd.Series[float]":
        """The cost of each item, if the campaign takes so long."""
        net, amounts = self.net_duration_days, []
        for item in self.keys.costs:
            waiting_rate = item.day_rate if item.waiting_day_rate is None else item.waiting_day_rate
            sums = item.fixed + item.per_cycle * self.keys.cycles + item.per_trip * self.keys.trips
            amounts.append(sums + item.day_rate * net + waiting_rate * (duration_days - net))
        return pd.Series(amounts, pd.Index([item.name for item in self.keys.costs], name="item"), float).round(6)

    @cached_property
    def by_month(self) -> pd.DataFrame:
        """A row for each month of the start, and one for ``All``. NaN where the record is too short to tell."""
        rows = {}
        for month in [*(month for month in MONTHS if month in set(self.starts["month"])), "All"]:
            runs = self.starts if month == "All" else self.starts[self.starts["month"] == month]
            row = rows[month] = self._percentiles(runs)
            if self.keys.costs:  # cost only rises with duration, so the two have their percentiles at the same starts
                row |= {f"cost_p{p}": self.costs(row[f"duration_p{p}_days"]).sum(skipna=False) for p in _PERCENTS}
            row["cut_short_share"] = (runs["least_days"] < runs["most_days"]).mean()
        return pd.DataFrame.from_dict(rows, orient="index").rename_axis("month")

    def _relaxations(self) -> Iterator[tuple[str, Collection[str], dict[str, Flags]]]:
        """Each limit with the tasks that have it at that value, and the sea states that they pass without it."""
        sharing: dict[tuple[str, str], list[str]] = {}
        for task in (task for window in self.keys.windows for task in window):
            for key, bound in (pair for pair in task.limits or () if pair[1] is not None):
                sharing.setdefault((key, repr(bound)), []).append(task.name)
        for (key, bound), names in sharing.items():
            label = "Limiting curves" if key == "curves" else f"{NAMES[key]} ≤ {with_unit(key, float(bound))}"
            works = {name: self.tasks[name].operational for name in names}
            yield label, names, {name: work.limits.without(key).passes(work.quantities) for name, work in works.items()}
        reduced = {name: task.design.passes for name, task in self.tasks.items() if min(task.alphas, default=1) < 1}
        if reduced:
            yield "Alpha factors", list(reduced), reduced

    @cached_property
    def by_limit(self) -> pd.DataFrame:
        """What a start in `start_month` would take without each limit in turn, the one that saves the most first.

        Tasks that share a limit lose it together. The last rows are for no alpha factors and for no contingency.
        ``saved_days`` is the mean over the starts whose duration is known. The savings do not add up.
        """
        starts, before = self._start_slots[self._is_chosen], self.starts[self._is_chosen]
        is_known = before["least_days"] == before["most_days"]
        trials = [
            (name, tasks, self._runs(starts, self._passes | passes)) for name, tasks, passes in self._relaxations()
        ]
        if padded := [name for name, hours in self.keys.contingencies_h.items() if hours]:
            trials.append(("Contingency", padded, self._runs(starts, self._passes, contingency=False)))
        rows = [
            {"limit": name, "tasks": list(tasks), "is_margin": name in ("Alpha factors", "Contingency")}
            | {"saved_days": (before["most_days"] - runs["most_days"])[is_known].mean(), **self._percentiles(runs)}
            for name, tasks, runs in trials
        ]
        order = {"is_margin": True, "saved_days": False, "duration_p50_days": True}
        return pd.DataFrame(rows).sort_values(list(order), ascending=list(order.values()), ignore_index=True)

    @property
    def _chosen_row(self) -> dict[str, float]:
        return {key: float(column[self.keys.start_month or "All"]) for key, column in dict(self.by_month).items()}

    @property
    def values(self) -> dict[str, Any]:
        planned = {"net_duration_days": self.net_duration_days, "trips": self.keys.trips}
        months = {"by_month": self.by_month.drop("All").to_dict("index")}
        return self.climate.values | planned | self._chosen_row | months

    @property
    def caveats(self) -> Mapping[str, Caveat]:
        """No limit is met unless the record has five years of starts in `start_month`, or else in every month."""
        months = [self.keys.start_month] if self.keys.start_month else list(MONTHS)
        starts = self.starts["month"].value_counts().reindex(months, fill_value=0)
        years = round(starts.min() * max(self.slots.step, 3600) / (30 * _DAY_S))
        reason = None
        if absent := list(starts.index[starts == 0]):
            reason = f"The record has no start in {listing(absent, 12)}. Set `start_month`."
        elif years < _FEWEST_YEARS:
            held = count(years, "year") if years else "under a year"
            reason = f"The record has {held} of such starts, and a verdict needs {_FEWEST_YEARS}. Give a longer series."
        too_short = Caveat("missing", "Too many starts outlast the record. Give a longer series.")
        unknown = {key: too_short for key, value in self._chosen_row.items() if np.isnan(value)}
        return (dict.fromkeys(self._chosen_row, Caveat("sample", reason)) if reason else {}) | unknown

    def verdicts(self) -> Verdicts:
        """The verdict on each of the campaign's own limits. Those on the weather only make it wait."""
        return Limits(self.keys.rules()).judge(self)

    def typical_start(self, percent: Literal[50, 90] = 50) -> pd.Timestamp | None:
        """The start in `start_month` whose known duration is nearest to P50 or P90; None if there is none."""
        known = self.starts[self._is_chosen].query("least_days == most_days")["most_days"]
        miss = (known - self.values[f"duration_p{percent}_days"]).abs().dropna()
        return pd.Timestamp(miss.idxmin()) if len(miss) else None

    def timeline(self, start: Any) -> pd.DataFrame:
        """When each task is at work, in days from the first start at or after a date. Unknown weather stops it."""
        slot = self._start_slots[self.starts.index >= pd.to_datetime(start, utc=True).tz_localize(None)][:1]
        if not len(slot):
            raise InputError(f"{self.climate.name} has no record at or after {start}.")
        spells = {window[0].name: self._spells(self._passes, window[0].name) for window in self.keys.windows}
        origin = ready = round(self.slots.step * slot.item())
        rows = []
        for (cycle, window), (end,) in zip(self.keys.sequence(), self._finishes(slot, self._passes), strict=True):
            if window[0].can_pause:
                opens, closes = np.clip(spells[window[0].name], ready, end)
                rows += [(cycle, window[0].name, *span) for span in np.column_stack([opens, closes])[opens < closes]]
            else:
                edges = np.cumsum([0, *(round(3600 * task.duration_h) for task in window)])
                spans = pairwise(end - edges[-1] + edges)
                rows += [(cycle, task.name, *span) for task, span in zip(window, spans, strict=True)]
            ready = end
        worked = pd.DataFrame(rows, columns=["cycle", "task", "from_days", "to_days"])
        worked = worked[worked["to_days"] < NEVER / 2]
        return worked.assign(**{key: (worked[key] - origin) / _DAY_S for key in ("from_days", "to_days")})

    def checks(self) -> list[Check]:
        """For `report.verify`: the work in the time line of the P90 start, or else P50, and its records read again."""
        if (start := self.typical_start(90) or self.typical_start(50)) is None:
            return []
        worked, breaches = self.timeline(start), 0
        days = (self.slots.start + self.slots.step * self.slots.index - start.timestamp()) / _DAY_S
        for name, begun, ended in worked[["task", "from_days", "to_days"]].itertuples(index=False):
            during = np.searchsorted(days, [begun + (0.5 - self.slots.step) / _DAY_S, ended - 0.5 / _DAY_S])
            breaches += int(np.sum(~self._passes[name][slice(*during)])) if name in self.tasks else 0
        total = (worked["to_days"] - worked["from_days"]).sum()
        return [
            Check("Work in the time line (days)", "The planned times", self.net_duration_days, total, 1e-6),
            Check("Records beyond a task's limits while it is at work", "None may be", 0, breaches, 0),
        ]

    def plot(self, ax: Any = None, start: Any = None) -> Any:
        """The `timeline` from a date, by default the `typical_start`, with a row for each task and one for waiting."""
        ax, worked = plots.axes_or_new(ax), self.timeline(start or self.typical_start() or self.starts.index[0])
        ready = worked["to_days"].shift(fill_value=0)
        waits = pd.DataFrame({"from_days": ready, "to_days": worked["from_days"]})[ready < worked["from_days"]]
        rows = [(name, spans, "C0") for name, spans in worked.groupby("task", sort=False)]
        rows.append(("Waiting for weather", waits, "C1"))
        for place, (_, spans, colour) in enumerate(rows):
            bars = np.column_stack([spans["from_days"], spans["to_days"] - spans["from_days"]])
            ax.broken_barh(bars, (place - 0.35, 0.7), color=colour, lw=0.2)
        ax.set_yticks(range(len(rows)), [plots.label(name, 30) for name, *_ in rows])
        ax.set(xlabel="Time from the start (days)", xmargin=0, ylim=(len(rows) - 0.5, -0.5))
        return ax
