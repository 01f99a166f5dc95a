"""The highest sea in which a line on a vessel stays within its limits, by wave period and heading."""

import warnings
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from seabook.errors import ConvergenceError, SeabookWarning, warn
from seabook.models.base import Check
from seabook.models.labels import scaled
from seabook.models.limits import Limits
from seabook.models.line_dynamics import MovingLine
from seabook.models.line_dynamics_refine import FINER, finer, floors_of, solve
from seabook.models.line_dynamics_rig import STORM_H, Resolution, Rig
from seabook.models.line_dynamics_run import LineRun
from seabook.models.line_groups import Group, groups_of, worst_group
from seabook.models.line_storm import Storm
from seabook.physics.waves import highest_hs
from seabook.sweeps import run_each
from seabook.sweeps.allowable import AllowableHs

from .keys import LimitingSeas

_RUNGS = np.geomspace(1 / 64, 1, 128)  # the heights that are tried, over the highest; 3.3% apart
_UNKNOWN = {"hs_m": 0.0, "bound_by": "not evaluated", "stopped_at_hs_m": np.nan}


class _Ladder:
    """The seas of one period and heading. `rung` is the highest that has not been found to fail, or −1."""

    def __init__(self, rig: Rig, limits: Limits, up_to_hs_m: float, tp_s: float, heading_deg: float) -> None:
        assert rig.keys.waves and rig.keys.depth_m
        self.heights = _RUNGS * min(up_to_hs_m, float(highest_hs(tp_s, rig.keys.depth_m)))
        bow = (rig.keys.end_b if rig.keys.end_b.vessel else rig.keys.end_a).bow_deg or 0
        sea = {"tp_s": tp_s, "heading_deg": (heading_deg + bow) % 360, "height_m": None, "period_s": None}
        self.storms = []
        for height in self.heights.tolist():
            waves = rig.keys.waves.model_copy(update=sea | {"hs_m": height, "direction_deg": None})
            self.storms.append(replace(rig, keys=rig.keys.model_copy(update={"waves": waves}), transfers={}))
        self.limits, self.rung = limits, len(_RUNGS) - 1
        self.stop = {"bound_by": "highest tried", "stopped_at_hs_m": np.nan, "governing": ""}
        self.last_passed: LineRun | None = None

    def _passes(self, rung: int, group: Group, resolution: Resolution, is_guess: bool) -> bool:
        """A guess saves time by moving the vessel as in the highest sea, whose drag damps it most."""
        rig = worst_group(replace(self.storms[rung], transfers=self.storms[-1 if is_guess else rung].transfers), group)
        try:
            run = solve(rig, resolution)
        except ConvergenceError as error:
            bound_by, why = "not evaluated", f"A run failed: {error}"
        else:
            worst = self.limits.judge(run.values).governing
            assert worst
            if rig.unsound and not is_guess:
                bound_by, why = "not evaluated", " ".join(sorted(rig.unsound))
            elif worst.verdict != "met":
                bound_by, why = "limit" if worst.verdict == "not met" else "not evaluated", worst.label
            else:
                self.last_passed = run
                return True
        self.stop = {"bound_by": bound_by, "stopped_at_hs_m": self.heights[rung], "governing": why}
        self.rung = rung - 1
        return False

    def descend(self, group: Group, resolution: Resolution, is_guess: bool = False) -> int:
        """Go down to the highest sea that this group passes, and return by how many rungs.

        A guess bisects the whole ladder. Any other search first takes steps that double, since it starts near its end.
        """
        start, passed = self.rung, -1
        while passed < self.rung:
            rung = (passed + self.rung + 1) // 2
            if passed < 0 and not is_guess:
                rung = max(2 * self.rung - start, 0)
            if self._passes(rung, group, resolution, is_guess):
                passed = rung
        return start - self.rung


def _limiting_height(rig: Rig, limits: Limits, seas: LimitingSeas, tp_s: float, heading_deg: float) -> dict[str, Any]:
    """The cell of one period and heading. It is refined until a finer run lowers it by no more than one rung."""
    with warnings.catch_warnings():
        # These would be about the seas that are tried on the way. What matters in them makes a vessel unsound.
        warnings.simplefilter("ignore", SeabookWarning)
        ladder = _Ladder(rig, limits, seas.up_to_hs_m, tp_s, heading_deg)
        groups, resolution = groups_of(ladder.storms[-1], seas.groups), ladder.storms[-1].first_resolution
        governing = groups[0]
        ladder.descend(governing, resolution, is_guess=True)
        for _ in range(rig.keys.refinements + 1):
            for group in groups:
                if ladder.descend(group, resolution):
                    governing = group
            run = ladder.last_passed
            changes = [change for change in FINER if run and ladder.descend(governing, finer(run, change)) > 1]
            if not (run and changes):
                return {"hs_m": float(ladder.heights[ladder.rung]) if ladder.rung >= 0 else 0.0} | ladder.stop
            resolution = finer(run, *changes)
    return _UNKNOWN | {"governing": f"It has not converged. Lower `{FINER[changes[0]]}`."}


def limiting_seas(seas: LimitingSeas, system: MovingLine, limits: Limits) -> AllowableHs:
    """The limiting Hs and what sets it, for each period and heading, in storms of 3 h or more. Fatigue sets none."""
    keys = system.keys
    changes = {"element_m": seas.element_m or keys.element_m, "duration_h": max(keys.duration_h or 0, STORM_H)}
    rig = replace(system.rig, keys=keys.model_copy(update=changes))
    search = partial(_limiting_height, rig, limits.without("max_damage"), seas)
    cells = run_each(search, {"tp_s": sorted(set(seas.tp_s)), "heading_deg": sorted(set(seas.headings_deg))})
    cells = cells.reindex(columns=["tp_s", "heading_deg", *_UNKNOWN, "governing", "error"])
    cells = cells.fillna(_UNKNOWN | {"governing": cells.pop("error")})
    if len(unknown := cells[cells.bound_by == "not evaluated"]):
        first = f"The first: {unknown.governing.iloc[0]}"
        warn(f"{len(unknown)} of {len(cells)} limiting heights end at a sea that is not evaluated. {first}")
    return AllowableHs(cells)


def groups_against_storm(seas: LimitingSeas, storm: Storm) -> Iterator[Check]:
    """In the case's own sea, the worst of the groups beside the whole storms, for each result that has a limit."""
    rig = replace(storm.rig, seed=0)
    runs = [solve(worst_group(rig, group), storm.resolution) for group in groups_of(rig, seas.groups)]
    values, floors = pd.DataFrame([run.values for run in runs], dtype=float), floors_of(storm)
    for key in storm.extremes.index.intersection(storm.limits.without("max_damage").quantities):
        value, low, high = storm.extremes[["percentile", "percentile_low", "percentile_high"]].loc[key].to_numpy()
        worst = values[key].min() if key.startswith("min") else values[key].max()
        allowed = max(high - value if worst > value else value - low, 0.05 * max(abs(value), floors.get(key, 0)))
        sizes, name = scaled(key, np.array([value, worst, allowed]), storm.NAMES)
        side = "high" if (worst > value) == key.startswith("min") else "low"
        note = f"So the limiting heights may be too {side}. Try one under `waves`, as a whole storm."
        check = Check(f"Wave groups: {name}", "Whole storms", sizes[0], sizes[1], sizes[2])
        yield check if check.is_met else check._replace(note=note)
