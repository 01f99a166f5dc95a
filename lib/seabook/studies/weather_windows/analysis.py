"""Workable time by heading and month, windows, waiting, and the duration of a sequence of tasks."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from seabook.physics import Array
from seabook.physics.weather import Slots, percentile
from seabook.physics.weather.windows import Flags, finishes, month_of, spells, window_starts

from .climate import Climate, passes, read
from .inputs import Inputs, Task

MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()  # noqa: SIM905
YEAR = "All"


def by_heading(case: Inputs, climate: Climate) -> "pd.Series[float]":
    """Workable share by the bow's bearing or, without directions, by the waves' heading. Empty without curves."""
    headings = np.arange(0, 360, 15.0) if any(limits.curves for limits in case.all_limits) else np.zeros(0)
    limits = next((own for own in case.all_limits if own.curves), case.limits)
    return pd.Series(
        [climate.weights @ passes(climate, limits, case.alpha, h) for h in headings], headings, dtype=float
    )


def heading_used(case: Inputs, climate: Climate, shares: "pd.Series[float]") -> float | None:
    """The bow's bearing; None where there are no curves or no directions."""
    if shares.empty or "direction" not in climate.values:
        return None
    return float(shares.round(9).idxmax()) if case.vessel_heading_deg is None else case.vessel_heading_deg


@dataclass(frozen=True, eq=False)
class Runs:
    """The same work started in every slot of a record."""

    hours: Array  #: until it is done, or until the record stops
    ended: Flags  #: whether it was done
    met_gap: Flags

    def percentile(self, starts: Flags, share: float) -> float:
        return percentile(self.hours[starts], self.ended[starts], share) if starts.any() else np.nan


def run(case: Inputs, slots: Slots, tasks: list[tuple[Flags, int, bool]]) -> Runs:
    start, finish, stop = np.arange(len(slots.known)), finishes(tasks), slots.horizon(3600 * case.outage_h)
    last, gaps = np.minimum(finish, stop), np.concatenate([[0], np.cumsum(~slots.known)])
    return Runs((last - start) * slots.step / 3600, finish <= stop, gaps[last] > gaps[start])


@dataclass(frozen=True, eq=False)
class Persistence:
    slots: Slots
    workable: Flags  #: by slot
    length: int  #: of a window, in slots
    window: Runs  #: of one window
    tasks: list[tuple[Flags, int, bool]]
    work: Runs  #: of the tasks

    @property
    def window_hours(self) -> float:
        return self.length * self.slots.step / 3600

    @property
    def net_hours(self) -> float:
        return sum(length for _, length, _ in self.tasks) * self.slots.step / 3600


def persistence(case: Inputs, climate: Climate, heading: float | None) -> Persistence | None:
    """None for a scatter diagram. Without `duration_h`, a window is as long as the longest task or one step."""
    if climate.time is None:
        return None
    slots = Slots.of(climate.time, case.step_h and 3600 * case.step_h)
    hours = case.duration_h or max((task.duration_h for task in case.tasks), default=slots.step / 3600)
    workable, length = slots.workable(passes(climate, case.limits, case.alpha, heading)), slots.steps(3600 * hours)
    tasks = [
        (
            slots.workable(passes(climate, task.limits, case.alpha, heading)) if task.limits else workable,
            slots.steps(3600 * task.duration_h),
            task.can_pause,
        )
        for task in case.tasks or [Task(name="", duration_h=hours)]
    ]
    window = run(case, slots, [(workable, length, False)])
    return Persistence(slots, workable, length, window, tasks, run(case, slots, tasks) if case.tasks else window)


def monthly(climate: Climate, workable: Flags, found: Persistence) -> pd.DataFrame:
    """A row for each month that has records, and one for all. Waiting and duration are by the month of the start."""
    assert climate.time is not None
    slots, months, rows = found.slots, month_of(climate.time), {}
    opens, (starts, lengths) = window_starts(found.workable, found.length), spells(found.workable)
    for month in [*np.unique(months), None]:
        own, within = (np.ones(len(all_), bool) if month is None else all_ == month for all_ in (months, slots.months))
        tried = within & slots.known
        rows[YEAR if month is None else MONTHS[month]] = {
            "records": int(own.sum()),
            "workable_share": workable[own].mean(),
            "window_share": opens[tried].mean() if tried.any() else np.nan,
            "windows": int(np.sum(within[starts] & (lengths >= found.length))),
            **{f"waiting_p{p}_h": found.window.percentile(tried, p / 100) - found.window_hours for p in (50, 90)},
            **{f"duration_p{p}_h": found.work.percentile(tried, p / 100) for p in (50, 90)},
        }
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("month")


def results(
    climate: Climate,
    workable: Flags,
    shares: "pd.Series[float]",
    heading: float | None,
    found: Persistence | None,
    months: pd.DataFrame | None,
) -> dict[str, Any]:
    records = len(climate.weights)
    if diagram := climate.diagram:
        records = int(diagram.total) if diagram.is_counts else int(np.count_nonzero(diagram.scatter.shares))
    values = {
        "records": records,
        "workable_share": float(np.average(workable, weights=None if climate.time is not None else climate.weights)),
        "mean_hs_m": climate.weights @ climate.values["hs"],
    }
    if not shares.empty:
        key = "best_heading_deg" if "direction" in climate.values else "best_wave_heading_deg"
        values |= {key: shares.round(9).idxmax(), "best_workable_share": shares.max(), "vessel_heading_deg": heading}
    if found and months is not None:
        gaps = spells(~found.slots.known)[1] * found.slots.step / 3600
        values |= {key: months[key][YEAR] for key in months.columns[2:]}
        values |= {"step_h": found.slots.step / 3600, "gaps": len(gaps), "gap_time_h": gaps.sum()}
        values["workable_time_share"] = found.workable[found.slots.known].mean()
        values |= {"longest_gap_h": gaps.max(initial=0), "net_duration_h": found.net_hours}
        values["by_month"] = months.drop(YEAR).to_dict("index")
    return values


def evaluate(case: Inputs) -> dict[str, Any]:
    """The results of a case, for a sweep."""
    climate = read(case)
    shares = by_heading(case, climate)
    heading = heading_used(case, climate, shares)
    workable, found = passes(climate, case.limits, case.alpha, heading), persistence(case, climate, heading)
    return results(climate, workable, shares, heading, found, monthly(climate, workable, found) if found else None)
