"""The highest sea in which a line on a vessel stays within its limits, by wave period and heading."""

import warnings
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from seabook.errors import ConvergenceError, SeabookWarning, warn
from seabook.models.limits import Limits
from seabook.models.line_dynamics import MovingLine
from seabook.models.line_dynamics_refine import FINER, finer, solve
from seabook.models.line_dynamics_rig import STORM_H, Resolution, Rig
from seabook.models.line_dynamics_run import LineRun
from seabook.models.line_groups import Group, groups_of, worst_group
from seabook.models.line_storm import Storm, all_seeds
from seabook.physics.waves import highest_hs
from seabook.sweeps import run_each
from seabook.sweeps.allowable import AllowableHs

from .keys import LimitingSeas
from .runs import on_cores

_RUNGS = np.geomspace(1 / 64, 1, 128)  # the heights that are tried, over the highest; 3.3% apart
_SHARES = (1.0, 0.9, 0.8, 0.65, 0.5)  # of the heights from the groups, tried in turn in whole storms
_UNKNOWN: dict[str, Any] = {"hs_m": 0.0, "bound_by": "not evaluated", "stopped_at_hs_m": np.nan}


@dataclass(frozen=True, eq=False)
class LimitingHs(AllowableHs):
    """The limiting heights, with the whole storms that confirm them."""

    storms: dict[str, Storm]
    """By the name of its sea, the storm at the lowest height that each limit sets."""
    share: float
    """The heights over those that the wave groups gave. It is below 1 if whole storms broke a limit there."""


def _in_sea(rig: Rig, hs_m: float, tp_s: float, heading_deg: float) -> Rig:
    """The rig in another sea, whose heading is that on the vessel."""
    keys = rig.keys
    assert keys.waves
    bow = (keys.end_b if keys.end_b.vessel else keys.end_a).bow_deg or 0
    sea = {"hs_m": hs_m, "tp_s": tp_s, "heading_deg": (heading_deg + bow) % 360}
    waves = keys.waves.model_copy(update=sea | dict.fromkeys(("height_m", "period_s", "direction_deg")))
    return Rig(keys.model_copy(update={"waves": waves}), rig.motions, rig.vessels)


class _Ladder:
    """The seas of one period and heading. `rung` is the highest that has not been found to fail, or −1."""

    def __init__(self, rig: Rig, limits: Limits, up_to_hs_m: float, tp_s: float, heading_deg: float) -> None:
        assert rig.keys.depth_m
        self.heights = _RUNGS * min(up_to_hs_m, float(highest_hs(tp_s, rig.keys.depth_m)))
        self.storms = [_in_sea(rig, height, tp_s, heading_deg) for height in self.heights.tolist()]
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
                height = float(ladder.heights[ladder.rung]) if ladder.rung >= 0 else 0.0
                return {"hs_m": height, "resolution": resolution} | ladder.stop
            resolution = finer(run, *changes)
    return _UNKNOWN | {"governing": f"It has not converged. Lower `{FINER[changes[0]]}`."}


def _confirmed(rig: Rig, limits: Limits, cells: pd.DataFrame) -> LimitingHs:
    """Run whole storms at the lowest height that each limit sets, and lower every height until those pass."""
    allowed = cells[cells.hs_m > 0].sort_values("hs_m", kind="stable")
    lowest = allowed[allowed.bound_by == "limit"].drop_duplicates("governing")
    cells = cells.drop(columns="resolution")
    shares, storms = list(_SHARES), {}
    for cell in (lowest if len(lowest) else allowed[:1]).to_dict("records"):
        while shares:
            sea = _in_sea(rig, shares[0] * cell["hs_m"], cell["tp_s"], cell["heading_deg"])
            if storm := _storm_within(sea, limits, cell["resolution"]):
                storms[f"Hs {sea.sea.hs_m:.2f} m, Tp {cell['tp_s']:g} s at {cell['heading_deg']:g}°"] = storm
                break
            shares.pop(0)
    if not shares:
        why = "Whole storms fail, or break a limit, even at half the height that the wave groups give."
        return LimitingHs(cells.assign(**_UNKNOWN, governing=why), {}, 0.0)
    lowered = {key: shares[0] * cells[key] for key in ("hs_m", "stopped_at_hs_m")}
    return LimitingHs(cells.assign(**lowered), storms, shares[0])


def _storm_within(rig: Rig, limits: Limits, resolution: Resolution) -> Storm | None:
    """The storm of all its seeds, unless a run fails or the extremes at its percentile break a limit."""
    try:
        with warnings.catch_warnings(action="ignore", category=SeabookWarning):  # its groups found the vessel sound
            storm = all_seeds([replace(rig, seed=seed) for seed in range(rig.seeds)], resolution, on_cores)
    except ConvergenceError:
        return None
    return replace(storm, limits=limits) if limits.judge(storm.values).all_met else None


def limiting_seas(seas: LimitingSeas, system: MovingLine, limits: Limits) -> LimitingHs:
    """The limiting Hs and what sets it, for each period and heading, in storms of 3 h or more. Fatigue sets none."""
    keys, limits = system.keys, limits.without("max_damage")
    changes = {"element_m": seas.element_m or keys.element_m, "duration_h": max(keys.duration_h or 0, STORM_H)}
    rig = replace(system.rig, keys=keys.model_copy(update=changes | {"fatigue": None}))
    cells = run_each(partial(_limiting_height, rig, limits, seas), seas.axes)
    cells = cells.reindex(columns=[*seas.axes, *_UNKNOWN, "governing", "resolution", "error"])
    allowed = _confirmed(rig, limits, cells.fillna(_UNKNOWN | {"governing": cells.pop("error")}))
    if len(unknown := allowed.cells[allowed.cells.bound_by == "not evaluated"]):
        first = f"The first: {unknown.governing.iloc[0]}"
        warn(f"{len(unknown)} of {len(cells)} limiting heights end at a sea that is not evaluated. {first}")
    return allowed
