"""Which of a site's sea states are within the limits of some work."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from seabook.errors import InputError
from seabook.inputs.site import CURVES, Curves, SiteKeys, Task, WindowKeys
from seabook.markup import number
from seabook.physics import Array
from seabook.physics.weather import LimitingCurves, relative_heading
from seabook.physics.weather.windows import Flags

from .base import Caveat, Result, checked
from .limits import Limits
from .site_climate import PERIODS, Climate
from .site_windows import Windows
from .verdicts import Verdicts


def interpolated(curves: Curves) -> LimitingCurves:
    """Limiting curves as the kernel takes them."""
    return LimitingCurves(np.array(curves.tp_s), np.radians(curves.headings_deg), np.array(curves.hs_m, dtype=float))


@dataclass(frozen=True, eq=False, repr=False)
class Workability(Result):
    """A site's sea states against the limits of some work."""

    site: SiteKeys
    climate: Climate
    limits: Limits
    curves: Curves | None
    heading_deg: float | None = None
    """The compass bearing of the bow. Without it, limiting curves count at their worst heading."""
    headings: "pd.Series[float] | None" = None
    """`by_heading`, if these limits have curves, or else that of the first task that has."""
    tasks: list[tuple[Task, "Workability"]] = field(default_factory=list)

    def _quantities(self, states: pd.DataFrame, heading_deg: float | None) -> pd.DataFrame:
        """The quantities that the limits bound. Where the curves have no value, Hs over them is not known."""
        if self.curves:
            angle: Array | None = None if heading_deg is None else np.radians(heading_deg)
            if angle is not None and "direction_deg" in states:
                angle = relative_heading(np.radians(states["direction_deg"]), angle)
            allowed = interpolated(self.curves).at(states["tp_s"], angle)
            ratio = (states["hs_m"] / np.where(allowed < 1e-6, 0, allowed)).mask(states["hs_m"] == 0, 0)
            states = states.assign(**{CURVES: ratio.where(allowed >= 0)})
        return states[self.limits.quantities].round(9)  # so that a converted value at its limit stays there

    @cached_property
    def quantities(self) -> pd.DataFrame:
        """For each sea state, the value of each quantity that a limit bounds."""
        return self._quantities(self.climate.states, self.heading_deg)

    @cached_property
    def passes(self) -> Flags:
        """Whether each sea state is workable."""
        return self.limits.passes(self.quantities)

    @property
    def workable_share(self) -> float:
        """The share of the records, or of a scatter diagram's time, that is workable."""
        return self.climate.share_of(self.passes)

    @property
    def values(self) -> dict[str, Any]:
        values = self.climate.values | {"workable_share": self.workable_share}
        if self.headings is not None:
            best = self.headings.round(9).idxmax()
            values["best_wave_heading_deg" if self.heading_deg is None else "best_heading_deg"] = best
            values |= {"best_workable_share": self.headings.max(), "vessel_heading_deg": self.heading_deg}
        return values

    def by_heading(self) -> "pd.Series[float]":
        """The workable share at every 15° of the bow's bearing or, without directions, of the waves' heading."""
        headings = pd.Index(np.arange(0, 360, 15.0), name="heading_deg")
        passes = (self.limits.passes(self._quantities(self.climate.states, heading)) for heading in headings)
        return pd.Series(map(self.climate.share_of, passes), headings, name="workable_share")

    def exceedance(self) -> pd.DataFrame:
        """For each limit, the percentage of the time beyond it, and that in which it alone stops the work."""
        beyond = [~Limits([rule]).passes(self.quantities) for rule in self.limits]
        alone = np.sum(beyond, axis=0) == 1
        rows = [(100 * self.climate.share_of(flags), 100 * self.climate.share_of(flags & alone)) for flags in beyond]
        names = pd.Index([rule.label or rule.name or rule.quantity for rule in self.limits], name="limit")
        return pd.DataFrame(rows, names, ["exceeded_percent", "alone_percent"])

    def verdicts(self) -> Verdicts:
        """Each limit, and each of the tasks', against the worst value in the data, with the time that is beyond it."""
        every = pd.concat([self.quantities, self._quantities(self.climate.uncounted, self.heading_deg)])
        verdicts = Verdicts()
        for rule, percent in zip(self.limits, self.exceedance()["exceeded_percent"], strict=True):
            remark = {rule.quantity: Caveat("remark", f"Beyond it {number(percent, 3)}% of the time.")}
            verdicts += Limits([rule]).judge(every, remark if percent else None)
        return sum((part.verdicts() for task, part in self.tasks if task.limits), verdicts)

    def windows(self, duration_h: float | None = None) -> Windows:
        """The windows of a length, by default that of the longest task or one step, and the duration of the tasks."""
        if not (slots := self.climate.slots):
            raise InputError(f"{self.climate.name} is a scatter diagram, with no order in time. Windows need a series.")
        hours = checked(WindowKeys, {"duration_h": duration_h}, "windows").duration_h
        length = slots.steps(3600 * (hours or max((task.duration_h for task, _ in self.tasks), default=0)))
        if len(slots.known) * len(self.tasks) > 5e8:
            raise InputError(f"{len(slots.known):,} steps are too many for these `tasks`. Raise `step_h`.")
        tasks = [
            (slots.workable(part.passes), slots.steps(3600 * task.duration_h), task.can_pause)
            for task, part in self.tasks
        ]
        records = self.climate.states[["hs_m"]].assign(passes=self.passes)
        whole = slots.workable(self.passes), length, False
        return Windows(slots, records, length, tasks or [whole], self.site.outage_h)

    def checks(self) -> list[tuple[Any, ...]]:
        """For `report.verify`: the sum of a diagram's shares, and its slices against an exact cut at a limit of Hs."""
        diagram, checks = self.climate.diagram, list[tuple[Any, ...]]()
        if diagram and not diagram.is_counts:
            whole = min((1, 100, 1000), key=lambda value: abs(np.log(diagram.total / value)))
            note = "The cells are scaled to sum to one."
            checks.append(("Sum of the cells", "The whole time", whole, diagram.total, whole / 50, note))
        tops = [rule.at_most for rule in self.limits if rule.quantity == "hs_m" and rule.at_most]
        if diagram and tops:
            exact = 100 * diagram.scatter.below(min(tops)).shares.sum()
            sliced = 100 * self.climate.share_of(self.climate.states["hs_m"] <= min(tops))
            checks.append(("Time within the limit of Hs (%)", "Rows of the diagram, cut exactly", exact, sliced, 1.0))
        return checks

    def plot(self, ax: Any = None) -> Any:
        """The sea states, and over them the highest Hs that the limits on height and period allow."""
        ax, period = self.climate.plot(ax), self.climate.period
        left, right, _, top = ax.axis()
        across, heights = np.linspace(left, right, 400), np.linspace(0, 1.2 * top, 400)
        grid = pd.DataFrame({"hs_m": np.tile(heights, len(across))})
        if period:
            ratio = self.site.spectral_shape.period_ratio
            tp = np.repeat(across, len(heights)) / ratio(period[:2])
            grid = grid.assign(**{key: tp * ratio(key[:2]) for key in PERIODS})
        on_waves = Limits(rule for rule in self.limits if rule.quantity in (*grid, CURVES))
        waves = replace(self, limits=on_waves)
        tops = [
            (on_waves.passes(waves._quantities(grid, heading)).reshape(len(across), -1) * heights).max(axis=1)
            for heading in (
                self.curves.headings_deg[:: 1 + len(self.curves.headings_deg) // 37] if self.curves else [0]
            )
        ]
        ax.plot(across, np.max(tops, axis=0), color="C1", label="Limit, best heading" if self.curves else "Limit")
        if self.curves:
            ax.plot(across, np.min(tops, axis=0), "--", color="C1", label="Limit, worst heading")
        ax.legend(loc="upper left")
        return ax
