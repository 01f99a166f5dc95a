"""The checks of a weather-windows report, and its sentences that depend on how the numbers fall."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from seabook import report
from seabook.markup import Markdown, count, fill, listing, number
from seabook.physics.sampling import evenly

from .analysis import MONTHS, YEAR, Persistence
from .climate import Climate
from .inputs import Inputs
from .tables import rules


def source(climate: Climate, found: Persistence | None, results: Mapping[str, Any]) -> Markdown:
    """What the data is, and what it lacks."""
    if climate.time is None or not found:
        text = "{name} is a scatter diagram of Hs against {period}, with a mean Hs of {mean_hs_m:3} m."
        return fill(text, name=climate.name, period=str(climate.period).capitalize(), **results)
    first, last = climate.time[[0, -1]].astype("datetime64[s]").astype("datetime64[D]").astype(str)
    text = (
        "{name} has {records} valid records from {first} to {last}, on a step of {step_h:3} h, with a mean Hs of "
        "{mean_hs_m:3} m."
    )
    if results["gaps"]:
        text += (
            " It has {many}, together {gap_time_h} h and the longest {longest_gap_h} h. No gap counts as workable and "
            "no window spans one; {met:.1%} of the simulated starts run into one."
        )
    else:
        text += " It has no gaps."
    met = found.work.met_gap[found.slots.known].mean()
    return fill(text, name=climate.name, first=first, last=last, many=count(results["gaps"], "gap"), met=met, **results)


def remarks(case: Inputs, climate: Climate, found: Persistence | None) -> list[str]:
    notes = list(climate.notes)
    if any(limits.curves for limits in case.all_limits) and "direction" not in climate.values:
        notes.append("The data has no wave directions, so the limiting curves count at their worst heading.")
    if not found:
        return [*notes, "A scatter diagram has no order in time, so it gives no months, windows or waiting times."]
    step = found.slots.step / 3600
    asked = [*filter(None, [case.duration_h]), *(task.duration_h for task in case.tasks)]
    if any(abs(hours / step - round(hours / step)) > 1e-6 for hours in asked):
        notes.append(f"Durations are rounded up to whole steps of {number(step, 3)} h.")
    if (years := found.slots.known.sum() * step / 8766) < 4.9:
        notes.append(
            f"The record holds {number(12 * years, 2)} months of data, so a month's figures rest on few storms."
        )
    return notes


def cautions(case: Inputs, climate: Climate, found: Persistence | None, months: pd.DataFrame | None) -> list[str]:
    warnings = []
    longest = min((limits.curves.tp_s[-1] for limits in case.all_limits if limits.curves), default=np.inf)
    if np.isfinite(longest) and (beyond := climate.weights @ (climate.values["tp"] > longest * (1 + 1e-9))) > 0.05:
        warnings.append(
            f"In {beyond:.0%} of the time Tp is beyond the {longest:g} s of the limiting curves, and counts as not "
            "workable. Extend the curves."
        )
    if not found or months is None:
        return warnings
    if (lost := 1 - found.slots.known.mean()) > 0.05:
        warnings.append(
            f"Gaps make up {lost:.0%} of the record, so windows come out too few and waits too long. If its interval "
            "changes, set step_h to the longest."
        )
    if absent := [name for name in MONTHS if name not in months.index]:
        warnings.append(f"The record has no data for {listing(absent, 12)}, so its figures are not those of a year.")
    if np.isnan(months["duration_p90_h"][YEAR]):
        share = 1 - found.work.ended[found.slots.known].mean()
        warnings.append(f"In {share:.0%} of the starts the record ends before the work does, so there is no P90.")
    return warnings


def _walk(found: Persistence, start: int) -> int:
    """The slot at which the tasks are done, found one slot at a time."""
    now = start
    for workable, length, can_pause in found.tasks:
        done = 0
        while done < length and now < len(workable):
            done = done + 1 if workable[now] else done * can_pause
            now += 1
    return now


def check(case: Inputs, climate: Climate, found: Persistence | None, results: Mapping[str, Any]) -> None:
    if climate.diagram and not climate.diagram.is_counts:
        total = climate.diagram.total
        whole = min((1, 100, 1000), key=lambda value: abs(np.log(total / value)))
        report.verify(
            "Sum of the cells", "The whole time", whole, total, whole / 50, "The cells are scaled to sum to one."
        )
    if climate.diagram and case.limits.hs_m:
        limit = case.alpha * case.limits.hs_m
        exact, sliced = (
            climate.diagram.scatter.below(limit).shares.sum(),
            climate.weights @ (climate.values["hs"] <= limit),
        )
        report.verify(
            "Time within the limit of Hs (%)", "Rows of the diagram, cut exactly", 100 * exact, 100 * float(sliced), 1.0
        )
    if not found:
        return
    by_time, note = 100 * found.workable[found.slots.known].mean(), "They differ if the records are unevenly spaced."
    report.verify("Workable records (%)", "Workable time", by_time, 100 * results["workable_share"], 2.0, note)
    ended = np.flatnonzero(found.work.ended & found.slots.known)
    if len(starts := ended[evenly(len(ended), 40)]):
        walked = np.mean([_walk(found, start) - start for start in starts]) * found.slots.step / 3600
        name = f"Mean duration from {count(len(starts), 'start')} (h)"
        report.verify(name, "Stepping through the record", float(walked), found.work.hours[starts].mean(), 0.01)


def _span(hours: float) -> str:
    if np.isnan(hours):
        return "more than the record can tell"
    return f"{number(hours, 3)}\xa0h" if hours < 100 else f"{hours / 24:.1f}\xa0days"


def summary(
    case: Inputs, results: Mapping[str, Any], found: Persistence | None, months: pd.DataFrame | None
) -> Markdown:
    text = "With {rules}, **{share:.1%} of the time is workable**"
    values: dict[str, Any] = {"rules": listing(rules(case.limits, case.alpha).values())}
    values["share"] = by_time = results.get("workable_time_share", results["workable_share"])
    if abs(by_time - results["workable_share"]) > 0.0005:
        text += " ({workable_share:.1%} of the records)"
    if months is not None and np.ptp(months["workable_share"]) > 0.01:
        shares = months["workable_share"].drop(YEAR)
        text += ", from {low:.0%} in {worst} to {high:.0%} in {best}"
        values |= {"low": shares.min(), "worst": shares.idxmin(), "high": shares.max(), "best": shares.idxmax()}
    text += "."
    if "best_heading_deg" in results:
        text += " That is with the bow at {vessel_heading_deg}°"
        is_best = results["best_workable_share"] <= results["workable_share"] + 1e-9 or case.vessel_heading_deg is None
        text += ", the best bearing." if is_best else "; at {best_heading_deg}° it would be {best_workable_share:.1%}."
    elif "best_wave_heading_deg" in results:
        text += (
            " If the waves always came at the best heading, {best_wave_heading_deg}°, it would be "
            "{best_workable_share:.1%}."
        )
    if found and not results["window_share"]:
        text += " **No window of {hours} h occurs** in the record."
        values["hours"] = found.window_hours
    elif found and months is not None:
        text += (
            " A window of {hours} h is open {window_share:.0%} of the time; the wait for one is {wait50} (P50) "
            "and {wait90} (P90)."
        )
        values |= {"hours": found.window_hours} | {f"wait{p}": _span(results[f"waiting_p{p}_h"]) for p in (50, 90)}
        if case.tasks:
            text += " The {net_duration_h} h of tasks take **{all50} (P50) and {all90} (P90)**"
            values |= {f"all{p}": _span(results[f"duration_p{p}_h"]) for p in (50, 90)}
            if len(late := months["duration_p90_h"].drop(YEAR).dropna()) > 1:
                text += "; P90 is shortest for a start in {month}, at {least}"
                values |= {"month": late.idxmin(), "least": _span(late.min())}
            text += "."
    if "metocean" in case.assumed:
        text += " The weather is assumed" + (": {reason}" if case.assumed["metocean"] else ".")
    return fill(text, **results, **values, reason=case.assumed.get("metocean"))
