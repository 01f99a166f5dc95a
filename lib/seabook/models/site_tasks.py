"""The weather in which each task of a campaign can go on, with its alpha factor and its heading."""

from dataclasses import dataclass, replace

import numpy as np

from seabook.errors import InputError, warn
from seabook.inputs.campaign import AlphaTable, CampaignKeys, CampaignTask
from seabook.inputs.site import CURVES, Curves, SiteKeys, TaskLimits
from seabook.physics.weather.campaign import operational_height
from seabook.readers.alpha_table import read_alpha_table

from .base import checked
from .limits import Limits
from .site_climate import Climate
from .site_workability import Workability, interpolated


@dataclass(frozen=True)
class TaskWeather:
    """A site's sea states against the limits of one task."""

    design: Workability
    """With the limits as they are given."""
    operational: Workability
    """With alpha applied."""
    alphas: list[float]
    """The factor on each limiting Hs that is above zero."""
    reference_period_h: float | None
    """The planned time and the contingency of its whole window; None if it can pause."""


def alpha_table(keys: CampaignKeys) -> AlphaTable | None:
    """The campaign's table of alpha factors, as it is written out or from its file."""
    if keys.alpha_file:
        return checked(AlphaTable, read_alpha_table(keys.alpha_file.path), str(keys.alpha_file))
    return keys.alpha_table


def task_weather(
    site: SiteKeys, climate: Climate, keys: CampaignKeys, table: AlphaTable | None
) -> dict[str, TaskWeather]:
    """By name, each task that has limits."""
    weather = {}
    contingency_h = keys.contingencies_h
    for window in keys.windows:
        period = None if window[0].can_pause else sum(task.duration_h + contingency_h[task.name] for task in window)
        bearing = None
        for task in window:
            if not task.limits:
                continue
            given = _held_to_waves(task.limits, task.wave_heading_deg)
            reduced, alphas = _with_alpha(given, *_alpha_row(task, period or 0, keys.alpha, table))
            operational = Workability(site, climate, Limits(reduced.rules()), reduced.curves)
            if given.curves and task.wave_heading_deg is None:
                bearing = _bearing(task, operational, bearing)
                operational = replace(operational, heading_deg=bearing)
            design = replace(operational, limits=Limits(given.rules()), curves=given.curves)
            weather[task.name] = TaskWeather(design, operational, alphas, period)
            _warn_of_curves(task, operational)
    return weather


def _held_to_waves(limits: TaskLimits, heading_deg: float | None) -> TaskLimits:
    """For a vessel that turns with the waves, limits whose curves have those of one heading all round."""
    if heading_deg is None or not limits.curves:
        return limits
    periods = limits.curves.tp_s
    heights = interpolated(limits.curves).at(periods, np.radians(heading_deg))
    cells = [[None if height < 0 else height] * 3 for height in heights.tolist()]
    return limits.model_copy(update={"curves": Curves(tp_s=periods, headings_deg=[0, 90, 180], hs_m=cells)})


def _alpha_row(
    task: CampaignTask, period_h: float, alpha: float | None, table: AlphaTable | None
) -> tuple[list[float], list[float]]:
    """The heights and the factors of the first row of the table whose reference period is long enough."""
    if task.alpha or not table or not (task.limits and (task.limits.hs_m or task.limits.curves)):
        return [0.0], [task.alpha or alpha or 1.0]
    for longest, factors in zip(table.reference_period_h, table.factors, strict=True):
        if period_h <= longest + 1e-9:
            return table.hs_m, factors
    raise InputError(
        f"the window of “{task.name}” has a reference period of {period_h:g} h, and the table of alpha factors ends at "
        f"{table.reference_period_h[-1]:g} h. Add a row, shorten the window, or give the task its own `alpha`."
    )


def _with_alpha(limits: TaskLimits, heights: list[float], factors: list[float]) -> tuple[TaskLimits, list[float]]:
    """The limits with each limiting Hs times its factor, and those factors."""
    alphas = []

    def reduced(design: float | None) -> float | None:
        if not design:
            return design
        alphas.append(float(operational_height(design, np.array(heights), np.array(factors))) / design)
        return alphas[-1] * design

    curves = limits.curves
    if curves:
        curves = curves.model_copy(update={"hs_m": [list(map(reduced, row)) for row in curves.hs_m]})
    return limits.model_copy(update={"hs_m": reduced(limits.hs_m), "curves": curves}), alphas


def _bearing(task: CampaignTask, work: Workability, before: float | None) -> float | None:
    """The bearing of the bow: the task's own, that of the task before it in its window, or the best."""
    if "direction_deg" not in work.climate.states:
        if task.vessel_heading_deg is not None:
            mend = "Set `columns.direction` or `wave_direction_deg`, or leave it out."
            raise InputError(f"`vessel_heading_deg` of “{task.name}” needs the direction of the waves. {mend}")
        return None
    if task.vessel_heading_deg is not None:
        return task.vessel_heading_deg
    return float(work.by_heading().round(9).idxmax()) if before is None else before


def _warn_of_curves(task: CampaignTask, work: Workability) -> None:
    if not work.curves:
        return
    if (unknown := work.climate.share_of(work.quantities[CURVES].isna())) > 0.05:
        warn(
            f"In {unknown:.0%} of the time the sea is beyond the last period of the curves of “{task.name}”, "
            f"{work.curves.tp_s[-1]:g} s, or beside a cell that was not evaluated, and counts as not workable. Extend "
            "the curves."
        )
    if (shorter := work.climate.share_of(work.passes & (work.climate.states["tp_s"] < work.curves.tp_s[0]))) > 0.05:
        warn(
            f"In {shorter:.0%} of the time “{task.name}” counts as workable in a shorter Tp than the first of its "
            f"curves, {work.curves.tp_s[0]:g} s, whose limit is taken there. Extend the curves."
        )
