"""The seas in which a tool can work, from its motion and the limits on that."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from seabook.models import Limits, plots
from seabook.models.base import Caveat, Check, Result
from seabook.models.limits import unconverged
from seabook.models.trials import TRIALS
from seabook.models.verdicts import Verdicts
from seabook.models.vessel_checks import check_frequency_step
from seabook.physics.waves import limiting_hs

from .rig import AXES, Rig


@dataclass(frozen=True, eq=False)
class Workability(Result):
    """A tool's ``motion`` by mooring in some `sea_states`, against limits on its quantities.

    A limit on ``<mooring>.<quantity>`` holds for that mooring alone.
    """

    rig: Rig
    states: xr.Dataset
    motion: xr.Dataset
    limits: Limits

    def _limits_on(self, mooring: str) -> Limits:
        others = self.rig.keys.moorings.keys() - {mooring}
        return Limits(rule for rule in self.limits if rule.quantity.rpartition(".")[0] not in others)

    @cached_property
    def by_criterion(self) -> xr.Dataset:
        """The limiting Hs of each criterion alone, by mooring, depth, period and heading."""
        heights, template, parts = self.states.hs_m.values, self.motion.total_m.isel(hs_m=0, drop=True), []
        for mooring, motion in self.motion.groupby("mooring"):
            for rule in self._limits_on(mooring):
                key = rule.quantity.rpartition(".")[2]
                for sign, bound in rule.signs.items() if key in motion else ():
                    excess = (motion[key].clip(max=1e30).broadcast_like(motion.total_m) - bound).transpose("hs_m", ...)
                    lowest = limiting_hs(heights, excess.values * (1 if sign in "<≤" else -1), 0)
                    name = "spud_lift_off" if key == "spud_force_n" else key.removesuffix("_m")
                    parts.append(excess.isel(hs_m=0, drop=True).copy(data=lowest).expand_dims(criterion=[name]))
            if "wire_slackness" in motion:
                excess = (motion.wire_slackness - 1).transpose("hs_m", ...)
                taut = excess.isel(hs_m=0, drop=True).copy(data=limiting_hs(heights, excess.values, 0))
                parts.append(taut.expand_dims(criterion=["slack_wire"]))
        breaking = self.states.highest_hs_m.clip(max=heights[-1]).broadcast_like(template)
        parts = [part.reindex_like(template) for part in [*parts, breaking.expand_dims(criterion=["breaking_waves"])]]
        lowest_of_each = xr.concat(parts, "criterion").groupby("criterion").min()
        return lowest_of_each.transpose("criterion", *template.dims).to_dataset("criterion")

    def limiting_hs_m(self, *without: str) -> xr.DataArray:
        """The limiting Hs under all criteria, or all but some, by mooring, depth, period and heading."""
        return self.by_criterion.drop_vars(without, errors="ignore").to_array().min("variable").rename("limiting_hs_m")

    @cached_property
    def at_one_metre(self) -> xr.Dataset:
        """The motion at Hs 1 m by period and heading: the greatest over the depths in which the waves do not break."""
        return self.motion.where(~self.states.breaking).sel(hs_m=1.0, drop=True).max("depth_m")

    @cached_property
    def by_mooring(self) -> pd.DataFrame:
        """Each mooring's worst amplitudes at Hs 1 m, its workable share and its limit at the longest period."""
        worst = self.at_one_metre.max(AXES[2:]).rename(total_m="tip_amplitude_m", pontoon_m="pontoon_amplitude_m")
        parts = {"vertical_m": "vertical_amplitude_m", "horizontal_m": "horizontal_amplitude_m"}
        worst = worst.rename(parts)[["pontoon_amplitude_m", "tip_amplitude_m", *parts.values(), "spud_force_n"]]
        worst["limiting_hs_m"] = self.limiting_hs_m().isel(tp_s=-1, drop=True).min(["depth_m", "heading_deg"])
        for key, without in (("workable_share", ""), ("workable_share_without_lift_off", "spud_lift_off")):
            worst[key] = (self.states.hs_m <= self.limiting_hs_m(without) + 1e-9).where(self.states.counted).mean(AXES)
        return worst.to_dataframe()

    @property
    def values(self) -> dict[str, Any]:
        """The backlash, the greatest bending at Hs 1 m, the headings that matter, and the columns of `by_mooring`."""
        plays = {joint.name: np.degrees(joint.play_from_clearance) for joint in self.rig.keys.joints if joint.across_m}
        values = {"backlash_m": max(self.rig.backlash_m.values()), "backlash_by_plane_m": self.rig.backlash_m}
        values |= {"play_from_clearance_deg": plays, "bending_m": float(self.at_one_metre.bending_m.max())}
        values["bending_headings_deg"] = _extreme_headings(self.at_one_metre.bending_m)
        values["pontoon_headings_deg"] = {
            name: _extreme_headings(self.at_one_metre.pontoon_m.sel(mooring=name)) for name in self.rig.keys.moorings
        }
        return values | {str(key): column.to_dict() for key, column in self.by_mooring.items()}

    @property
    def initials(self) -> dict[str, str]:
        """The letters that stand for each criterion in `spans`."""
        names = [str(name).replace("_", " ") for name in self.by_criterion]
        return {name: "".join(word[0] for word in name.upper().split()) for name in names}

    def spans(self) -> pd.DataFrame:
        """By period, the limit at the worst depth and the best and the worst heading, with what sets it."""
        limits, letters, rows = self.by_criterion.to_array().min("depth_m"), list(self.initials.values()), []
        top = self.states.hs_m.values[-1]
        for mooring, by_period in zip(self.rig.keys.moorings, limits.transpose(..., "variable").values, strict=True):
            for name, pick in (("best", np.argmax), ("worst", np.argmin)):
                picked = [by_heading[pick(np.nanmin(by_heading, axis=1))] for by_heading in by_period]
                cells = [
                    f"{np.nanmin(hs):.2f} {letters[np.nanargmin(hs)]}" if np.nanmin(hs) < top else f"≥ {top:g}"
                    for hs in picked
                ]
                rows.append((mooring.replace("_", " "), name, *cells))
        return pd.DataFrame(rows, columns=["Mooring", "Heading", *(f"Tp {tp:g} s" for tp in self.states.tp_s.values)])

    def every_limit(self) -> pd.DataFrame:
        """A row for each mooring, depth, period and heading, with every criterion's limit and the lowest."""
        limits = self.by_criterion.rename({name: f"{name}_hs_m" for name in self.by_criterion})
        return plots.as_frame(self.limiting_hs_m().to_dataset().merge(limits))

    def every_sea(self, keel_clearance_m: float) -> pd.DataFrame:
        """A row for each mooring and given sea, with the motion, and flags for breaking, the keel and workability."""
        motion = self.motion.assign(
            keel_clearance_m=self.motion.keel_clearance_m.where(np.isfinite),
            breaking=self.states.breaking,
            keel_limit=self.motion.keel_clearance_m < keel_clearance_m,
            workable=self.states.hs_m <= self.limiting_hs_m() + 1e-9,
        )
        return motion.sel(hs_m=self.states.given).to_dataframe(["mooring", *AXES]).reset_index()

    def _counted(self, mooring: str) -> dict[str, np.ndarray]:
        motion, counted = self.motion.sel(mooring=mooring).transpose(*AXES), self.states.counted.values
        return {f"{prefix}{key}": motion[key].values[counted] for key in motion for prefix in ("", f"{mooring}.")}

    def verdicts(self, trials: Mapping[str, xr.Dataset]) -> dict[str, Verdicts]:
        """By mooring, the verdicts on the worst counted sea. ``trials`` has the motion in each of the `TRIALS`."""
        by_mooring, counted = {}, self.states.counted.to_series()
        seas = [f"Depth {h:g} m, Hs {hs:g} m, Tp {tp:g} s, heading {to:g}°" for h, hs, tp, to in counted.index[counted]]
        for mooring in self.rig.keys.moorings:
            limits, values, caveats = self._limits_on(mooring), self._counted(mooring), {}
            for rule in (rule for rule in limits if rule.quantity in values):
                if not len(passes := Limits([rule]).passes(pd.DataFrame(values))):
                    caveats[rule.quantity] = Caveat("missing", "The waves break in every sea state. Lower `hs_m`.")
                elif not passes.all():
                    caveats[rule.quantity] = Caveat("remark", f"It is broken in {1 - passes.mean():.0%} of the seas.")
                elif reason := self._lets_go(mooring, values):
                    caveats[rule.quantity] = Caveat("sample", reason)
            used, floors = _worst(limits, values), {r.quantity: max(map(abs, r.signs.values())) for r in limits}
            for trial, motion in trials.items():
                other = _worst(limits, replace(self, motion=motion)._counted(mooring))
                caveats |= unconverged(used, other, TRIALS[trial], floors)
            by_mooring[mooring.replace("_", " ").capitalize()] = limits.judge(values, caveats).located(values, seas)
        return by_mooring

    def _lets_go(self, mooring: str, values: Mapping[str, np.ndarray]) -> str:
        """Why the linear motion on a mooring does not hold in every counted sea; nothing if it does."""
        lifts = values["spud_force_n"] > (self.rig.keys.moorings[mooring].preload_n or np.inf)
        slack = values.get("wire_slackness", np.zeros(1)) > 1
        for event, is_beyond in (("A spud lifts off", lifts), ("A wire goes slack", slack)):
            if is_beyond.any():
                return f"{event} in {is_beyond.mean():.0%} of the seas, which a linear model does not follow."
        return ""

    def check_frequencies(self, thinned: xr.Dataset) -> Iterator[Check]:
        """The pontoon's greatest part in the tool's motion, against that on every other frequency."""
        for name in self.rig.keys.moorings:
            thin, full = (work._counted(name)["pontoon_m"] for work in (replace(self, motion=thinned), self))
            if full.any():
                quantity = f"Pontoon's greatest part, {name.replace('_', ' ')} (cm)"
                yield check_frequency_step(quantity, 100 * thin.max(), 100 * full.max())

    def plot(self, ax: Any = None, mooring: str | None = None) -> Any:
        """Draw each criterion's limit at the worst heading and depth, for the first mooring or another."""
        lowest = self.by_criterion.sel(mooring=mooring or self.motion.mooring[0]).min(["depth_m", "heading_deg"])
        return plots.lines(ax, lowest, "tp_s", list(map(str, lowest)), ylabel="Limiting Hs (m)", marker=".")


def _extreme_headings(amplitudes: xr.DataArray) -> dict[str, float | None]:
    """The headings, folded into 0° to 180°, with the greatest and the least amplitude at their worst period."""
    by_heading = amplitudes.max("tp_s").to_series().dropna().round(9).rename(lambda angle: min(angle, 360 - angle))
    if not by_heading.any():
        return {"worst": None, "best": None}
    return {"worst": float(by_heading.idxmax()), "best": float(by_heading.idxmin())}


def _worst(limits: Limits, values: Mapping[str, np.ndarray]) -> dict[str, float | None]:
    return {verdict.quantity: verdict.value for verdict in limits.judge(values)}
