"""The statistics of many lowerings in one sea, and in seas of rising height."""

from collections.abc import Iterable
from functools import cached_property
from statistics import mode
from typing import Any

import numpy as np
import pandas as pd

from seabook.errors import InputError, SeabookError
from seabook.inputs.lift import NAMES
from seabook.physics.extremes import storm_maximum
from seabook.physics.waves import highest_hs

from .base import Caveat, Result
from .labels import as_markdown, unit_for, with_unit
from .lift_run import Exposure, Lowering
from .limits import Limits, unconverged

_FEWEST_WAVES = 3  # in the hold above the seabed


class Lowerings(Result):
    """A lowering for each seed, as `Lift.in_sea` gives them. Its `values` are percentiles of a lowering's extremes."""

    NAMES = NAMES

    def __init__(self, exposure: Exposure, scale: float, percentile: float) -> None:
        if not 37 <= percentile < 100:
            raise InputError(f"`percentile` must be from 37 to below 100, not {percentile:g}.")
        self._exposure, self._scale = exposure, scale
        self.runs = [exposure.lower(seed, scale) for seed in range(exposure.count)]
        self.statistics = {key: self._statistic(key, percentile / 100) for key in NAMES}
        """By key: the ``value``, the worse end of its 95% interval as ``bound``, the ``worst`` and its ``seed``."""
        snap, slack = self.statistics["max_snap_n"], self.statistics["min_tension_share"]
        if slack["bound"] == 0:  # the seeds may have missed a snap by luck, and any pull of the slings could be one
            pull = (
                self.statistics["max_sling_tension_n"]["bound"] * exposure.plan.keys.slings.count * exposure.plan.sine
            )
            snap |= {"bound": max(snap["bound"], pull), "stage": snap["stage"] or slack["stage"]}

    def _statistic(self, key: str, chance: float) -> dict[str, Any]:
        """By Gumbel's distribution, but no milder than the seeds' own percentile."""
        sizes, stages = zip(*(run.extremes[key] for run in self.runs), strict=True)
        sign = 1 if key.startswith("max_") else -1
        maxima = sign * np.array(sizes)
        fitted = storm_maximum(maxima, 1, chance)
        levels = np.maximum([fitted.value, fitted.high], np.quantile(maxima, chance))
        worst_seeds = np.argsort(-maxima)[: len(maxima) // 4 + 1]
        seed = int(worst_seeds[0])
        if key == "max_snap_n":  # most lowerings have none, so no distribution fits
            levels, worst_seeds = np.full(2, maxima[seed]), worst_seeds[:1]
        if key == "max_stroke_m":
            levels = np.minimum(levels, self._exposure.plan.rig.half_stroke)
        value, bound = np.maximum(sign * levels, -np.inf if key == "min_clearance_m" else 0.0).tolist()
        stage = mode(stages[each] for each in worst_seeds) if any(sizes) or sign < 0 else ""
        return {"value": value, "bound": bound, "worst": sizes[seed], "seed": seed, "stage": stage}

    @property
    def values(self) -> dict[str, Any]:
        """The percentile of each extreme. That of the snap load is the worst of the seeds."""
        return {key: statistic["value"] for key, statistic in self.statistics.items()}

    def table(self) -> pd.DataFrame:
        """The `statistics` with their names, in the units that engineers use."""
        rows = []
        for key, statistic in self.statistics.items():
            sizes = np.array([statistic[column] for column in ("value", "bound", "worst")])
            size, unit = unit_for(key, self._exposure.plan.weight if key.endswith("_n") else sizes)
            rows.append((NAMES[key], unit, *(sizes / size), statistic["stage"]))
        return pd.DataFrame(rows, columns=["Quantity", "Unit", "Percentile", "95% bound", "Worst seed", "Stage"])

    def _repr_markdown_(self) -> str:
        return as_markdown(self.table())

    def worst(self, key: str) -> Lowering:
        """The lowering with the worst value of a key."""
        return self.runs[int(self.statistics[key]["seed"])]

    def still_water(self) -> Lowering:
        """The same lowering without waves."""
        return self._exposure.lower(0, 0.0)

    def halved(self, keys: Iterable[str] = NAMES) -> dict[str, float]:
        """For each key, its worst lowering's value at half the time step."""
        seeds = {key: self.statistics[key]["seed"] for key in keys}
        again = {seed: self._exposure.lower(seed, self._scale, 2).values for seed in set(seeds.values())}
        return {key: again[seed][key] for key, seed in seeds.items()}

    @cached_property
    def _beyond_model(self) -> Caveat | None:
        if self.statistics["min_clearance_m"]["bound"] < 0:
            return Caveat("sample", "The load could strike the seabed. Raise `lowering.clearance_m`.")
        if reason := self._exposure.plan.heavy_wire or self._exposure.plan.too_shallow(self._exposure.sea.periods_s):
            return Caveat("sample", reason)
        return self._exposure.seakeeping(self._scale).unsound

    def _unsound(self, keys: Iterable[str]) -> dict[str, Caveat]:
        plan, finer = self._exposure.plan, self.halved(key for key in keys if key in NAMES)
        used = {key: self.statistics[key]["worst"] for key in finer}
        floors = {"min_tension_share": 0.2, "max_snap_n": plan.weight, "max_swing_deg": 1.0}
        floors |= {"max_stroke_m": 0.01, "min_clearance_m": plan.keys.lowering.clearance_m}
        moving = unconverged(used, finer, "at half the time step. Lower `time_step_s`.", floors)
        unsound = dict.fromkeys(NAMES, self._beyond_model) if self._beyond_model else {}
        shortest = _FEWEST_WAVES * max(self._exposure.sea.periods_s)
        if "max_landing_speed_m_s" in finer and plan.keys.lowering.seabed_hold_s < shortest:
            reason = f"The load hangs above the seabed for under {_FEWEST_WAVES} waves. Raise `lowering.seabed_hold_s`."
            unsound.setdefault("max_landing_speed_m_s", Caveat("sample", reason))
        return unsound | moving

    @cached_property
    def caveats(self) -> dict[str, Caveat]:
        """By key, the values that move at half the time step, or that lie beyond the model."""
        return self._unsound(NAMES)

    def caveats_for(self, limits: Limits) -> dict[str, Caveat]:
        """Its `caveats` after the sea and the stage, and no verdict where the 95% interval reaches past a limit."""
        caveats, sea = dict.fromkeys(NAMES, Caveat("remark", "")), self._exposure.sea
        bounds = {key: statistic["bound"] for key, statistic in self.statistics.items()}
        for at_value, at_bound in zip(limits.judge(self.values), limits.judge(bounds), strict=True):
            if (at_value.verdict, at_bound.verdict) == ("met", "not met"):
                reach = with_unit(at_bound.quantity, bounds[at_bound.quantity])
                caveats[at_bound.quantity] = Caveat(
                    "sample", f"Its 95% interval reaches {reach}. More `seeds` narrow it."
                )
        where = f"Hs {sea.hs_m:.3g} m, Tp {sea.periods_s[0]:g} s, heading {np.degrees(sea.keys.heading):g}°"
        for key, caveat in (caveats | self.caveats).items():
            place = f"{where}, {self.statistics[key]['stage']}".rstrip(", ")
            caveats[key] = Caveat(caveat.kind, f"{place}. {caveat.reason}".strip())
        return caveats


def rising(exposure: Exposure, heights: list[float], limits: Limits, percentile: float) -> pd.DataFrame:
    """A row for each of some rising heights of the sea, m, up to the first whose percentiles break a limit."""
    if not heights or heights[0] <= 0:
        raise InputError("`hs_m` needs one or more heights above 0.")
    rows = list[dict[str, Any]]()
    allowable, highest = 0, None  # how many seas meet the limits, and the lowerings in the last of those
    breaking = 1.25 * float(highest_hs(exposure.sea.periods_s[0], exposure.plan.depth))
    for height in heights:
        rows.append({"hs_m": height, "caveat": ""} | dict.fromkeys(NAMES, np.nan))
        try:
            if height > breaking:
                raise InputError("So steep a sea breaks, and linear waves are no model of it.")
            lowerings = Lowerings(exposure, height / exposure.sea.hs_m, percentile)
        except SeabookError as error:
            rows[-1]["caveat"] = str(error)
            break
        for key, statistic in lowerings.statistics.items():
            rows[-1] |= {key: statistic["bound"], f"{key}_estimate": statistic["value"]}
            rows[-1][f"{key}_stage"] = statistic["stage"]
        if allowable == len(rows) - 1 and limits.judge(rows[-1]).all_met:
            allowable, highest = len(rows), lowerings
        if not limits.judge(lowerings.values).all_met:
            break
    for row in reversed(rows[:allowable]):
        lowerings = highest or Lowerings(exposure, row["hs_m"] / exposure.sea.hs_m, percentile)
        highest = None
        reasons = [
            f"{NAMES[key]}: {caveat.reason}" if caveat.kind == "unconverged" else caveat.reason
            for key, caveat in sorted(lowerings._unsound(limits.quantities).items())
        ]
        row["caveat"] = " ".join(dict.fromkeys(reasons))
        if not row["caveat"]:
            break
    return pd.DataFrame(rows)
