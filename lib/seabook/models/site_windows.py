"""Weather windows in a series, the wait for one, and the duration of a sequence of tasks."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, get_args

import numpy as np
import pandas as pd

from seabook.errors import warn
from seabook.inputs.campaign import Month
from seabook.markup import count, listing
from seabook.physics.sampling import evenly
from seabook.physics.weather import Slots, percentile
from seabook.physics.weather.windows import Flags, finishes, month_of, spells, window_starts

from . import plots
from .base import Result

MONTHS: tuple[str, ...] = get_args(Month)


@dataclass(frozen=True, eq=False, repr=False)
class Windows(Result):
    """How the workable time of a series hangs together. The work is started in every step of it in turn."""

    slots: Slots
    records: pd.DataFrame
    """The ``hs_m`` of each record by its time, and whether it ``passes``."""
    length: int
    """The steps in one window."""
    tasks: list[tuple[Flags, int, bool]]
    """For each task its workable steps, the number of them that it needs, and whether it may pause."""
    outage_h: float

    def __post_init__(self) -> None:
        if (lost := 1 - self.slots.known.mean()) > 0.05:
            warn(
                f"Gaps make up {lost:.0%} of the record, so windows come out too few and waits too long. If its "
                "interval changes, set `step_h` to the longest."
            )
        if absent := [name for name in MONTHS if name not in self.by_month.index]:
            warn(f"The record has no data for {listing(absent, 12)}, so its figures are not those of a year.")
        if np.isnan(self.by_month["duration_p90_h"]["All"]):
            share = 1 - self.starts["done"].mean()
            warn(f"In {share:.0%} of the starts the record ends before the work does, so there is no P90.")

    @property
    def step_h(self) -> float:
        """The time that one record stands for."""
        return self.slots.step / 3600

    @property
    def window_h(self) -> float:
        """The length of one window, rounded up to whole steps."""
        return self.length * self.step_h

    @cached_property
    def workable(self) -> Flags:
        """Whether each step is workable. A gap is not."""
        return self.slots.workable(self.records["passes"].to_numpy())

    def _started(self, tasks: list[tuple[Flags, int, bool]]) -> pd.DataFrame:
        start, finish = np.arange(len(self.workable)), finishes(tasks)
        last = np.minimum(finish, self.slots.horizon(3600 * self.outage_h))
        gaps = np.concatenate([[0], np.cumsum(~self.slots.known)])
        runs = {"duration_h": (last - start) * self.step_h, "done": finish == last, "met_gap": gaps[last] > gaps[start]}
        return pd.DataFrame({key: column[self.slots.known] for key, column in runs.items()}, start[self.slots.known])

    @cached_property
    def starts(self) -> pd.DataFrame:
        """For a start in each step with a record, the time until the tasks are ``done`` or the record stops."""
        return self._started(self.tasks)

    @cached_property
    def by_month(self) -> pd.DataFrame:
        """A row for each month that has records, and one for ``All``. Times go by the month of the start."""
        waits = self._started([(self.workable, self.length, False)])
        months, rows = month_of(self.records.index.to_numpy()), {}
        opens, (first, lengths) = window_starts(self.workable, self.length)[self.slots.known], spells(self.workable)
        groups = months, self.slots.months[self.slots.known], self.slots.months[first]
        for month in [*np.unique(months), 12]:
            recorded, started, begun = ((group == month) | (month == 12) for group in groups)
            row = rows[(*MONTHS, "All")[month]] = {
                "records": int(recorded.sum()),
                "workable_share": self.records["passes"].to_numpy()[recorded].mean(),
                "window_share": opens[started].mean() if started.any() else np.nan,
                "windows": int(np.sum(begun & (lengths >= self.length))),
            }
            for name, runs, net in (("waiting", waits, self.window_h), ("duration", self.starts, 0)):
                hours, done = runs["duration_h"].to_numpy()[started], runs["done"].to_numpy()[started]
                row |= {f"{name}_p{p}_h": percentile(hours, done, p / 100) - net for p in (50, 90)}
        return pd.DataFrame.from_dict(rows, orient="index").rename_axis("month")

    @property
    def values(self) -> dict[str, Any]:
        gaps = self.gaps()["length_h"]
        return {key: self.by_month[key]["All"] for key in self.by_month.columns[2:]} | {
            "step_h": self.step_h,
            "gaps": len(gaps),
            "gap_time_h": gaps.sum(),
            "workable_time_share": self.workable[self.slots.known].mean(),
            "longest_gap_h": max(gaps, default=0.0),
            "by_month": self.by_month.drop("All").to_dict("index"),
            "net_duration_h": sum(length for _, length, _ in self.tasks) * self.step_h,
        }

    def _spans(self, flags: Flags, least: int) -> pd.DataFrame:
        first, lengths = spells(flags)
        time = (self.slots.start + self.slots.step * first).astype("datetime64[s]")
        spans = pd.DataFrame({"start_utc": time.astype(str), "length_h": lengths * self.step_h})
        return spans[lengths >= least].reset_index(drop=True)

    def spells(self) -> pd.DataFrame:
        """The start and the length of every workable spell that holds a window."""
        return self._spans(self.workable, self.length)

    def gaps(self) -> pd.DataFrame:
        """The start and the length of every gap in the series."""
        return self._spans(~self.slots.known, 1)

    def _step_through(self, start: int) -> int:
        now = start
        for workable, length, can_pause in self.tasks:
            worked = 0
            while worked < length and now < len(workable):
                worked = worked + 1 if workable[now] else worked if can_pause else 0
                now += 1
        return now - start

    def checks(self) -> list[tuple[Any, ...]]:
        """For `report.verify`: the open windows from the spells, and some durations found one step at a time."""
        in_spells = (self.spells()["length_h"] - self.window_h + self.step_h).sum()
        opened = self.by_month["window_share"]["All"] * len(self.starts) * self.step_h
        name = "Time in which a window opens (h)"
        checks: list[tuple[Any, ...]] = [(name, "Lengths of the workable spells", in_spells, opened, 0.01)]
        done = self.starts["duration_h"][self.starts["done"]]
        if len(picked := done.iloc[evenly(len(done), 40)]):
            stepped = self.step_h * np.mean([self._step_through(start) for start in picked.index])
            name = f"Mean duration from {count(len(picked), 'start')} (h)"
            checks.append((name, "Stepping through the record", stepped, picked.mean(), 0.01))
        return checks

    def plot(self, ax: Any = None) -> Any:
        """Hs through up to a year of the series, with its workable time and its gaps."""
        from matplotlib.dates import AutoDateLocator, ConciseDateFormatter  # slow to import

        ax, known = plots.axes_or_new(ax), self.slots.known[: int(366 * 24 / self.step_h)]
        time = (self.slots.start + self.slots.step * np.arange(len(known))).astype("datetime64[s]")
        hs = self.records["hs_m"].groupby(self.slots.index).max().reindex(range(len(known)))
        ax.plot(time, hs, color=plots.MUTED, lw=0.6, label="Not workable", rasterized=True)
        ax.plot(time, hs.where(self.workable[: len(known)]), color="C0", lw=0.8, label="Workable", rasterized=True)
        if not known.all():
            ax.plot(time[~known], np.zeros(len(known))[~known], "|", color="C1", ms=7, label="Gap", rasterized=True)
        locator = AutoDateLocator(maxticks=9)
        ax.xaxis.set(major_locator=locator, major_formatter=ConciseDateFormatter(locator))
        ax.set(ylabel="Hs (m)", ylim=(0, None), xmargin=0)
        ax.legend()
        return ax
