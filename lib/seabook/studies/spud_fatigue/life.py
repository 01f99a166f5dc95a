"""A year's work at a site, and the verdicts on the spud."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import xarray as xr

from seabook.markup import number
from seabook.models import Limits, plots
from seabook.models.base import Caveat, Result
from seabook.models.labels import dataset
from seabook.models.limits import unconverged
from seabook.models.slack import wires_of
from seabook.models.trials import TRIALS
from seabook.physics import Array
from seabook.physics.fatigue import dirlik
from seabook.physics.weather import Scatter

from .keys import WorkKeys
from .loads import Loads
from .stress import SLACK_IN_THE_SEA, SpudStress, greatest

YEAR = 365.25 * 86_400
_AT_THE_SITE = ("yearly_damage", "life_", "workable_share", "yields_per_year", "site_stress", "stop_for_design_life")
AT_REST = ("free_length_m", "mean_wall_m", "mean_ei_n_m2", "spud_stiffness_n_per_m", "hoist_tension_n")
_STEEP = ("yield_probability", "damage", "damage_dirlik", "life_years", "yearly_damage", "yields_per_year")


@dataclass(frozen=True, eq=False)
class SpudLife(Result):
    """A spud's damage in a year at a site, in slices of Hs up to the height at which work stops."""

    stress: SpudStress
    scatter: Scatter
    work: WorkKeys
    slices: int = 7

    @cached_property
    def _year(self) -> tuple[xr.Dataset, dict[str, Any]]:
        edges, headings = np.linspace(0, self.work.stop_hs_m, self.slices + 1), self.work.headings_deg
        worked = self.scatter.split(columns=2).regrouped(edges)
        hs, tp = worked.heights.mean(axis=1), worked.periods.mean(axis=1)
        tp = tp / self.stress.sea.keys.spectral_shape.period_ratio(worked.period)
        rows, columns = np.nonzero(worked.shares) if worked.shares.any() else np.zeros((2, 1), int)
        seas = self.stress.in_seas(hs[rows, None], tp[columns, None], headings)
        shares = np.repeat(worked.shares[rows, columns, None] / len(headings), len(headings), axis=1)
        counts, each = self.work.share_worked * YEAR / seas.duration * shares, seas.damage()
        damage = np.zeros((*worked.shares.shape, *each.shape[-2:]))
        damage[rows, columns] = np.einsum("sh,sh...->s...", counts, each)
        section, place = greatest(damage.sum(axis=(0, 1)))
        weakest, (low, high) = seas.dredger.sections[section], worked.heights[rows].T[..., None]
        # Near a slice's middle the stress is proportional to the height.
        level = np.maximum(seas.level(), 1) / hs[rows, None]
        allowed = np.clip((seas.dredger.keys.spud.yield_pa / level - low) / (high - low), 0, 1)
        taut = np.clip((hs[rows, None] / np.maximum(seas.slackness, 1e-9) - low) / (high - low), 0, 1)
        year = dataset({"share_of_time": worked.shares, "yearly_damage": damage[..., section, place]}, hs_m=hs, tp_s=tp)
        by_stop = damage.sum(axis=1).cumsum(axis=0).max(axis=(1, 2))
        year["life_years"] = xr.DataArray(_inverse(by_stop), {"stop_hs_m": edges[1:]})
        life, extremes = self.work.design_life_years, level * high * (shares > 0)
        sea, heading = greatest(extremes)
        year.attrs["worst_sea"] = float(high[sea, 0]), float(tp[columns[sea]]), headings[heading]
        return year, {
            "yearly_damage": by_stop[-1],
            "yearly_damage_dirlik": np.sum(
                counts * dirlik(seas.moments[..., section, place], weakest.curve, seas.duration)
            ),
            "life_years": _inverse(by_stop[-1]),
            "life_place": weakest.name,
            "workable_share": worked.shares.sum(),
            "yields_per_year": np.sum(counts * seas.yield_probability.max(axis=(-2, -1))),
            "site_stress_pa": extremes.max(),
            "life_within_limits_years": _inverse(np.tensordot(counts * allowed, each, 2).max()),
            "workable_share_within_limits": np.sum(shares * allowed),
            "stop_for_design_life_m": life and np.interp(life**-0.2, np.r_[0, by_stop] ** 0.2, edges),
        } | ({"slack_share": np.sum(shares * (1 - taut))} if wires_of(seas.system) else {})

    @property
    def by_sea(self) -> xr.Dataset:
        """The ``share_of_time`` and the ``yearly_damage`` at the governing place, by Hs and Tp."""
        return self._year[0].drop_dims("stop_hs_m")

    @property
    def worst_sea(self) -> tuple[float, ...]:
        """The Hs, m, Tp, s, and heading, degrees, of the worked sea that gives ``site_stress_pa``."""
        return tuple(self._year[0].attrs["worst_sea"])

    @property
    def by_stop(self) -> xr.DataArray:
        """The life against the height at which work would stop."""
        return self._year[0].life_years

    @property
    def values(self) -> dict[str, Any]:
        """The damage, the life and the yields in a year, with work stopping as planned or at the limiting Hs too."""
        return self._year[1]

    def doubts(self) -> list[str]:
        """A warning if the solved frequencies miss much of the seas that do the damage."""
        damage, omega = self.by_sea.yearly_damage.sum("hs_m"), self.stress.dredger.vessel.hydrodynamics.omega
        missed = self.stress.sea.keys.spectral_shape.share_missed(omega, damage.tp_s) @ damage.values
        share = missed / (float(damage.sum()) or 1)
        warning = f"The frequencies miss {share:.0%} of the energy of the seas that damage the spud here. Widen them."
        return [warning] if share > 0.05 else []

    def plot(self, ax: Any = None) -> Any:
        """Draw each sea's share of the damage on the given axes, and return them."""
        damage = self.by_sea.yearly_damage.where(self.by_sea.share_of_time > 0)
        shares = (100 * damage / damage.sum()).rename("share_of_the_damage_percent")
        return plots.heat_map(ax, shares, "tp_s", "hs_m", "share_of_the_damage_percent", cmap="OrRd")


def _inverse(damage: Array) -> Array:
    with np.errstate(divide="ignore", over="ignore"):
        return 1 / damage


def tried(stress: SpudStress, curves: xr.DataArray, life: SpudLife | None) -> dict[str | None, dict[str, Any]]:
    """The results as they are, under None, and in each of the `TRIALS`. The site's are scaled from one slice of Hs."""
    used = stress.values | Loads(stress).values | (life.values if life else {})
    used["lowest_limiting_hs_m"] = float(curves.min())
    slack_heights = stress.in_seas(0, curves.tp_s.values[:, None], curves.heading_deg.values).slack_hs_m()
    used["lowest_slack_hs_m"] = float(slack_heights.min())
    results: dict[str | None, dict[str, Any]] = {None: used}
    rough = replace(life, slices=1).values if life else {}
    worst_headings = curves.idxmin("heading_deg").values
    for trial in TRIALS:
        other = replace(stress, trial=trial)
        lowest = float(other.in_seas(0, curves.tp_s.values, worst_headings).limiting_hs_m().min())
        results[trial] = other.values | Loads(other).values | {"lowest_limiting_hs_m": lowest}
        for key, value in replace(life, stress=other, slices=1).values.items() if life else ():
            if isinstance(value, float) and 0 < rough[key] < np.inf:
                results[trial][key] = used[key] * value / rough[key]
    return results


def caveats(limits: Limits, results: dict[str | None, dict[str, Any]]) -> dict[str, Caveat]:
    """The limited quantities that rest on slack wires, or that move by more than 5% in a trial.

    Probability, damage and life change many times as fast as the stress. They may also move by a factor that takes
    them less than halfway to their limit.
    """
    moved: dict[str, Caveat] = {}
    for rule in limits:
        key, bound = rule.quantity, max(map(abs, rule.signs.values()))
        if slack := on_slack_wires(key, bound, results[None]):
            moved[key] = slack
        for trial in (trial for trial in TRIALS if isinstance(results[trial].get(key), float)):
            used, other, limit = np.log(np.clip([results[None][key], results[trial][key], bound], 1e-12, 1e12))
            if key not in _STEEP or abs(other - used) > abs(limit - used) / 2:
                moved |= unconverged({key: results[None][key]}, results[trial], TRIALS[trial], {key: bound})
    return moved


def on_slack_wires(key: str, bound: float, used: dict[str, Any]) -> Caveat | None:
    """Why a limit on this quantity is not met, if a wire goes slack in the seas that it stands for."""
    if key in AT_REST or "slack" in key:
        return None
    if key.startswith(_AT_THE_SITE):
        text = f"A wire goes slack in seas that are worked, for {number(100 * used.get('slack_share', 0), 2)}% of the"
        return Caveat("sample", f"{text} time. Lower `site.stop_hs_m`.") if used.get("slack_share") else None
    if key.endswith("_hs_m"):
        height = used["lowest_slack_hs_m"]
        return Caveat("sample", f"A wire goes slack from Hs {height:.2f} m.") if height < bound else None
    return SLACK_IN_THE_SEA if used.get("wire_slackness", 0) > 1 else None
