"""Every control in every sea, over the same seeds."""

import os
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from seabook.errors import ConvergenceError
from seabook.inputs.tow import ENOUGH_SEEDS
from seabook.markup import listing
from seabook.models import Limits, Motion, Sea
from seabook.models.base import Caveat
from seabook.models.limits import unconverged
from seabook.models.verdicts import Verdicts
from seabook.physics.extremes import mean_margin

from .tow import Tow

SET_UP = ["sea_state", "waves", "control"]
COMPARED = ("std_tension_n", "dynamic_tension_n", "max_tension_n", "deviation_m", "re_entries")


def by_set_up(runs: pd.DataFrame) -> pd.DataFrame:
    """For each sea and control, the mean over the seeds of each measure, and its margin."""
    groups = runs.drop(columns="seed").groupby(SET_UP, sort=False)
    return groups.mean().join(groups.agg(mean_margin).drop(columns="recovered").add_prefix("margin_")).reset_index()


def effects(runs: pd.DataFrame, measures: Any = COMPARED) -> pd.DataFrame:
    """What each control changes against its plainer one, in percent: pairs within each seed, over all seas.

    A change ``is_clear`` if its interval leaves out zero.
    """
    means, rows = runs.groupby(["control", "seed"], sort=False)[list(measures)].mean(), []
    for control in runs["control"].unique():
        plainer = control.removesuffix("_sync") if control.endswith("_sync") else "none"
        for key in measures if control != "none" and plainer in means.index else ():
            change = 100 * (means[key][control] - means[key][plainer]) / (means[key][plainer].mean() or np.nan)
            margin = mean_margin(change)
            rows.append((control, plainer, key, change.mean(), margin, abs(change.mean()) > margin))
    return pd.DataFrame(rows, columns=["control", "against", "measure", "change_percent", "margin_percent", "is_clear"])


def std_changes(runs: pd.DataFrame) -> dict[str, Any]:
    """The tension's standard deviation under each control against that under each other one, in percent."""
    spread = runs.groupby("control", sort=False)["std_tension_n"].mean()
    return {control: (100 * (spread[control] / spread.drop(control) - 1)).to_dict() for control in spread.index}


class Comparison:
    """The recoveries of a tow in some seas, from a sheave's motion for each seed. `runs` has the measures of each."""

    def __init__(self, tow: Tow, seas: Mapping[tuple[str, str], Sea], sheaves: Mapping[int, Motion]) -> None:
        self.tow, self.seas, self.sheaves = tow, seas, sheaves
        finer = {"time_step_s": tow.case.step / 2, "elements": 2 * tow.case.elements}
        self._finer = Tow(tow.case.model_copy(update=finer))
        self._refined: dict[Any, dict[str, float]] = {}
        set_ups = [(*sea, control, seed) for sea, control, seed in product(seas, tow.case.controls, sheaves)]
        with ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
            measures = list(pool.map(lambda set_up: self._measure(tow, *set_up), set_ups))
        self.runs = pd.DataFrame(set_ups, columns=[*SET_UP, "seed"]).join(pd.DataFrame(measures))

    def _measure(self, tow: Tow, state: str, waves: str, control: str, seed: int) -> dict[str, float]:
        try:
            return tow.measure(tow.recover(control, self.seas[state, waves], self.sheaves[seed], seed))
        except ConvergenceError as error:
            raise ConvergenceError(f"{state}, {waves} waves, control {control}, seed {seed}: {error}") from None

    def at_angle(self, nominal_angle_deg: float, controls: Sequence[str]) -> pd.DataFrame:
        """The `runs`, with those of some controls made again for another nominal angle of the cable."""
        winch = self.tow.case.winch.model_copy(update={"nominal_angle_deg": nominal_angle_deg})
        tow = Tow(self.tow.case.model_copy(update={"winch": winch, "controls": controls}))
        again = Comparison(tow, self.seas, self.sheaves).runs
        return pd.concat([self.runs[~self.runs["control"].isin(controls)], again], ignore_index=True)

    def refined(self, row: Any) -> dict[str, float]:
        """The measures of one of the `runs` again, with half the time step and twice the elements."""
        if row not in self._refined:
            self._refined[row] = self._measure(self._finer, *self.runs.loc[row, [*SET_UP, "seed"]])
        return self._refined[row]

    @property
    def values(self) -> dict[str, Any]:
        """The steady tow, the extremes over all runs, and the means and the effects by control."""
        runs, tow = self.runs, self.tow
        means = runs.drop(columns=["sea_state", "waves", "seed"]).groupby("control", sort=False).mean()
        paired = effects(runs).set_index("measure").groupby("control")[["change_percent", "margin_percent"]]
        return {
            "runs": len(runs),
            "cable_length_m": tow.length_m,
            "tow_angle_deg": tow.angle_deg,
            "nominal_angle_deg": tow.nominal_angle_deg,
            "body_added_mass_kg": tow.added_mass_kg,
            "weight_in_water_n": tow.weight_in_water_n,
            "weight_in_air_n": tow.weight_in_air_n,
            **{key: runs[key].max() for key in ("max_tension_n", "snap_ratio", "max_cable_tension_n")},
            "max_tension_control": runs["control"][runs["max_tension_n"].idxmax()],
            "slack_ratio": runs["slack_ratio"].min(),
            "slack_events": runs["slack_events"].sum(),
            "controls": means.to_dict("index"),
            "effects": {control: changes.to_dict("index") for control, changes in paired},
            "std_change_percent": std_changes(runs),
        }

    def judge(self, limits: Limits) -> Verdicts:
        """Each limit on a measure, in its worst run. That run is refined, and too few seeds are only a sample."""
        verdicts, seeds = Verdicts(), len(self.sheaves)
        for rule in limits:
            limit, caveats = Limits([rule]), {}
            if (key := rule.quantity) in self.runs.select_dtypes("number"):
                worst = (self.runs[key] - limit.judge(self.runs).records()[0]["value"]).abs().idxmin()
                state, waves, control = self.runs.loc[worst, SET_UP]
                broken = f"{np.sum(~limit.passes(self.runs))} of {len(self.runs)} runs break it"
                note = f"{state}, {waves} waves, with control '{str(control).replace('_', ' ')}'; {broken}."
                if seeds < ENOUGH_SEEDS:
                    note += f" The {seeds} `seeds` are only a sample: it takes {ENOUGH_SEEDS} to show that it is met."
                change = "with half the time step and twice the elements. Lower `time_step_s`, and raise `elements`."
                floors = {key: max(map(abs, rule.signs.values()))}
                caveats = unconverged({key: self.runs[key][worst]}, self.refined(worst), change, floors)
                if key in caveats:
                    caveats[key] = Caveat("unconverged", f"{note} {caveats[key].reason}")
                caveats.setdefault(key, Caveat("sample" if seeds < ENOUGH_SEEDS else "remark", note))
            verdicts += limit.judge(self.runs, caveats)
        return verdicts

    def checks(self) -> list[tuple[Any, ...]]:
        """For `report.verify`: the checks of the tow, and the run with the highest peak against its refined one."""
        worst, checks = self.runs["max_tension_n"].idxmax(), self.tow.checks()
        for key, name, share in (("std_tension_n", "Tension SD", 0.02), ("max_tension_n", "Peak tension", 0.05)):
            coarse, fine = self.runs[key][worst], self.refined(worst)[key]
            note = "Lower `time_step_s`, and raise `elements`." if abs(coarse / fine - 1) > share else ""
            checks.append((f"{name} in the worst run (N)", "Half the step and mesh", fine, coarse, share * fine, note))
        return checks


def doubts(runs: pd.DataFrame) -> list[str]:
    """Warnings about recoveries that do not end in the air, and about a winch that may hunt."""
    warnings, slack = [], runs.groupby("control", sort=False)["slack_events"].sum()
    if wet := int((runs["recovered"] == 0).sum()):
        mend = "Raise `duration_s` or `winch.haul_m_s`."
        warnings.append(f"In {wet} of {len(runs)} runs the body is still in the water at the end. {mend}")
    if worse := [repr(name) for name, events in slack.items() if events > slack.get("none", 0) + 2]:
        mend = "If the winch hunts, raise `winch.response_s`."
        warnings.append(f"The cable goes slack more often under {listing(worse)} than without control. {mend}")
    return warnings
