"""What play in the keeper does to the spud's stress, its damage and the limiting wave height."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from seabook.errors import ConvergenceError
from seabook.models import Limits, Sea
from seabook.models.base import Caveat, Check, Result
from seabook.models.limits import TOLERANCE
from seabook.models.verdicts import Verdicts
from seabook.physics import Array
from seabook.physics.extremes import Estimate, storm_maximum
from seabook.physics.floating import respond
from seabook.physics.waves import highest_hs
from seabook.sweeps import run_each

from .life import AT_REST, caveats, on_slack_wires
from .loads import Loads
from .rattle import SHORT_STRETCH, STRETCHES, Rattle, Setting, margin
from .stress import SpudStress, greatest
from .structure import Dredger

CLOSED, GIVEN = "Gap closed", "The whole gap"
FINER = {
    "Half the time step": "Lower `time_step_s`",
    "Contact ten times as stiff": "Raise `spud.keeper_stiffness_n_per_m`",
}
SETTINGS = {CLOSED: Setting(play=0), "A quarter of the gap": Setting(play=0.25), GIVEN: Setting()}
SETTINGS |= dict(zip(FINER, (Setting(division=2), Setting(contact=10)), strict=True))
_LOADS = ("keeper_force_n", "keeper_moment_n_m", "door_force_n", "wire_slackness")
_BY_FACTOR = ("yield_probability", "limiting_hs_m", "yielding_hs_m", "lowest_limiting_hs_m")
_LINEAR = Caveat("sample", "It is that of a tight keeper: the play is not simulated for it.")


class Play(Result):
    """A dredger whose keeper has play, simulated in one sea beside the linear model of a `tight` keeper.

    Its `values` are the worse of the two, since a steady load can hold the spud against the doors.
    """

    def __init__(self, dredger: Dredger, sea: Sea, jobs: int | None = None) -> None:
        self.dredger, self.jobs, self.tight = dredger, jobs, SpudStress(dredger.without_play(), sea)

    def rattle(self, setting: str = GIVEN) -> Rattle:
        """The dredger in time in its one sea, as one of the `SETTINGS` has it."""
        _, tp, heading = self.tight.state
        return Rattle.of(
            self.dredger, self.tight.sea.keys.spectral_shape, tp, np.radians([heading]), SETTINGS[setting]
        )[0]

    @cached_property
    def _runs(self) -> dict[str, dict[str, Array]]:
        """By setting, what was counted, with the seeds along the first axis."""
        rattles, hs = {name: self.rattle(name) for name in SETTINGS}, self.tight.state[0]
        curves, spacing = [section.curve for section in self.dredger.sections], self.dredger.keys.spud.door_spacing
        points = {"setting": list(SETTINGS), "seed": range(self.dredger.keys.seeds)}
        runs = run_each(lambda setting, seed: rattles[setting].count(hs, seed, curves, spacing), points, self.jobs)
        if failure := runs["error"].max():
            raise ConvergenceError(f"the keeper's play could not be simulated: {failure}")
        return {
            str(name): {str(key): np.array(list(part[key])) for key in part} for name, part in runs.groupby("setting")
        }

    def weakest(self, setting: str = GIVEN) -> tuple[int, int]:
        """The section and place with most damage, or if there is none, where a tight keeper has it."""
        rates = self._runs[setting]["damage_rate"].mean(axis=0)
        return greatest(rates) if rates.any() else self.tight.weakest

    def estimates(self, setting: str = GIVEN) -> dict[str, Estimate]:
        """With 95% intervals: the stress and the damage at the `weakest` place, and the most probable maxima."""
        runs, duration, (section, place) = self._runs[setting], self.tight.duration, self.weakest(setting)
        means = {
            "stress_std_pa": runs["std"][:, section, place],
            "damage": duration * runs["damage_rate"][:, section, place],
        }
        estimates = {}
        for key, by_seed in means.items():
            mean = float(by_seed.mean())
            estimates[key] = Estimate(mean, max(mean - margin(by_seed), 0), mean + margin(by_seed))
        section, place = greatest(runs["peaks"].mean(axis=(0, -1)))
        peaks = {"max_stress_pa": runs["peaks"][:, section, place]} | {key: runs[key] for key in _LOADS}
        stretches = max(STRETCHES * duration / runs["duration"].mean(), 1)
        return estimates | {key: storm_maximum(maxima, stretches) for key, maxima in peaks.items()}

    def _factors(self, seas: pd.DataFrame, setting: str = GIVEN) -> pd.DataFrame:
        """For each ``tp_s`` and ``heading_deg``, what `Rattle.factor` gives. A failed search has no values."""
        tp, headings = seas["tp_s"].to_numpy(), seas["heading_deg"].to_numpy()
        limits = self.tight.in_seas(0, tp, headings).limiting_hs_m()
        peaks = self.tight.in_seas(limits, tp, headings).moments.maximum(SHORT_STRETCH * tp[:, None, None])
        heights = limits * np.minimum(self.dredger.keys.spud.yield_pa / np.maximum(peaks.max(axis=(1, 2)), 1), 6)
        rattles, spectrum, seeds = {}, self.tight.sea.keys.spectral_shape, self.dredger.keys.seeds
        for period in np.unique(tp):
            rows = np.flatnonzero(tp == period)
            rattles |= zip(
                rows,
                Rattle.of(self.dredger, spectrum, period, np.radians(headings[rows]), SETTINGS[setting]),
                strict=True,
            )
        runs = run_each(lambda row: rattles[row].factor(heights[row], seeds), {"row": range(len(tp))}, self.jobs)
        return runs.reindex(columns=["factor", "least", "wires"]).set_index(pd.MultiIndex.from_frame(seas))

    @cached_property
    def factors(self) -> pd.DataFrame:
        """By setting, the ``factor`` of the play on the limiting Hs of the one sea, and the ``least`` of its interval."""
        sea = pd.DataFrame([self.tight.state[1:]], columns=["tp_s", "heading_deg"])
        factors = pd.DataFrame({name: self._factors(sea, name).iloc[0] for name in SETTINGS if name != CLOSED}).T
        if np.isnan(factors["factor"][GIVEN]):
            raise ConvergenceError("the limiting wave height with the keeper's play was not found. Raise `seeds`.")
        return factors

    def _lowered(self, hs: Any, tp: Any, heading: Any, factor: Any, chance: float | None = None) -> Any:
        """A tight keeper's limit, lowered by a factor. One that breaking waves set is first raised to where it yields."""
        reserve = self.dredger.keys.spud.yield_pa / np.maximum(self.tight.in_seas(hs, tp, heading).level(chance), 1)
        return hs * np.minimum(factor * np.where(hs < highest_hs(tp, self.dredger.depth), 1, reserve), 1)

    @cached_property
    def values(self) -> dict[str, Any]:
        """The worse of a tight and a loose keeper. Those that guard against yield take the least factor on Hs."""
        (hs, tp, heading), least = self.tight.state, self.factors["least"][GIVEN]
        linear = self.tight.values | Loads(self.tight).values | {"door_force_n": 0}
        estimates = {key: estimate for key, estimate in self.estimates().items() if key != "stress_std_pa"}
        values = {key: max(estimate.value, linear[key]) for key, estimate in estimates.items() if key in linear}
        values["yield_probability"] = self.tight.in_seas(hs / min(least, 1), tp, heading).yield_probability.max()
        for key, chance in (("limiting_hs_m", None), ("yielding_hs_m", 1 - np.exp(-1))):
            values[key] = float(self._lowered(linear[key], tp, heading, least, chance))
        return values

    def limits_by_sea(self, curves: xr.DataArray) -> xr.Dataset:
        """For a tight keeper's limiting ``curves``: the factors of the play, and the ``limiting_hs_m`` with the least.

        The ``checks`` among its ``attrs`` are those of the finer settings at the lowest limit.
        """
        tp, headings = curves.tp_s.values[:, None], curves.heading_deg.values
        left, right = (
            self.tight.in_seas(self.tight.state[0], tp, side).level() for side in (headings, -headings % 360)
        )
        twins = np.minimum(headings, -headings % 360) if np.allclose(left, right, rtol=2e-3) else headings
        seas = pd.MultiIndex.from_product([tp.ravel(), twins], names=["tp_s", "heading_deg"])
        factors = self._factors(seas.unique().to_frame(index=False)).reindex(seas)
        by_sea = xr.Dataset({key: curves.copy(data=factors[key].to_numpy().reshape(curves.shape)) for key in factors})
        heights = self._lowered(curves.values, tp, headings, by_sea["least"].values)
        lowest = np.nan_to_num(heights, nan=np.inf).argmin()
        sea, factor = seas[[lowest]].to_frame(index=False), factors["factor"].iloc[lowest]
        finer = {name: self._factors(sea, name)["factor"].iloc[0] for name in FINER}
        checks = [_check("Factor on the lowest limiting Hs", name, finer[name], factor) for name in FINER]
        return by_sea.assign(limiting_hs_m=curves.copy(data=heights)).assign_attrs(checks=checks)

    def _checks(self) -> Iterator[tuple[tuple[str, ...], Check]]:
        """Each check, after the values that rest on it."""
        (hs, tp, heading), everything = self.tight.state, tuple(self.values) + _BY_FACTOR
        row = self.tight.rows[self.tight.weakest]
        spectral = respond(self.tight.system, self.tight.sea.keys.spectral_shape, hs, tp, np.radians(heading)).of(row)
        linear, closed = float(spectral.std) / 1e6, self._runs[CLOSED]["std"].mean(axis=0)[self.tight.weakest] / 1e6
        quantity, mend = (
            "Standard deviation of stress with the gap closed (MPa)",
            "Raise `spud.keeper_stiffness_n_per_m`, or solve more `frequencies_rad_s`.",
        )
        check = Check(quantity, "The linear model in the same waves", linear, closed, TOLERANCE * linear)
        yield everything, check if check.is_met else check._replace(note=mend)

        def measures(setting: str) -> Array:
            runs = self._runs[setting]
            std, peaks = runs["std"].mean(axis=0)[self.weakest()], runs["peaks"].mean(axis=(0, -1)).max()
            return np.array([std / 1e6, peaks / 1e6, self.estimates(setting)["damage"].value])

        (std, peak, damage), (std_floor, peak_floor, damage_floor) = measures(GIVEN), measures(CLOSED)
        for name in FINER:
            finer_std, finer_peak, finer_damage = measures(name)
            yield everything, _check("Standard deviation of stress with play (MPa)", name, finer_std, std, std_floor)
            yield (
                ("max_stress_pa", *_LOADS),
                _check("Mean peak of stress with play (MPa)", name, finer_peak, peak, peak_floor),
            )
            if 4e6 * std > self.dredger.sections[self.weakest()[0]].curve.cut_off:
                yield ("damage",), _check("Damage with play", name, finer_damage, damage, 3 * max(damage, damage_floor))
            yield _BY_FACTOR, _check("Factor on the limiting Hs", name, *self.factors["factor"][[name, GIVEN]])

    def checks(self) -> list[Check]:
        """The closed gap against the linear model, and the results against a finer step and a stiffer contact."""
        return [check for _, check in self._checks()]

    @cached_property
    def caveats(self) -> dict[str, Caveat]:
        """The values that a check leaves open, or that rest on a slack wire."""
        marks = {
            key: slack for key in self.values if "hs_m" not in key and (slack := on_slack_wires(key, 0, self.values))
        }
        return marks | {key: _unconverged(check) for keys, check in self._checks() if not check.is_met for key in keys}

    def curves_caveat(self, by_sea: xr.Dataset) -> Caveat | None:
        """Why the `limits_by_sea` are not converged, if they are not."""
        misses = [_unconverged(check) for check in by_sea.attrs["checks"] if not check.is_met]
        return misses[0] if misses else self.caveats.get("lowest_limiting_hs_m")

    def judge(self, limits: Limits, trials: dict[str | None, dict[str, Any]], by_sea: xr.Dataset) -> Verdicts:
        """The verdicts with play, from what was `tried` on a tight keeper. None is met on that keeper alone."""
        values = trials[None] | self.values | {"lowest_limiting_hs_m": by_sea["limiting_hs_m"].values}
        values["lowest_slack_hs_m"] /= max(float(by_sea["wires"].max()), 1)
        linear, estimates, marks = caveats(limits, trials), self.estimates(), {}
        for rule in limits:
            key, bound = rule.quantity, max(map(abs, rule.signs.values()))
            reasons = [linear.get(key), self.caveats.get(key), on_slack_wires(key, bound, values)]
            if key == "lowest_limiting_hs_m":
                reasons.append(self.curves_caveat(by_sea))
            elif key not in (*self.values, *AT_REST):
                reasons.append(_LINEAR)
            elif key in estimates and values[key] <= bound < estimates[key].high:
                reasons.append(Caveat("sample", "With the play its 95% interval reaches the limit. Raise `seeds`."))
            if given := [reason for reason in reasons if reason]:
                marks[key] = max(given, key=lambda reason: reason.kind == "unconverged")
        return limits.judge(values, marks)

    def for_sweep(self) -> dict[str, Any]:
        """The `values`, with none where there is a caveat, and those that no keeper changes."""
        std = np.nan if "max_stress_pa" in self.caveats else self.estimates()["stress_std_pa"].value
        at_rest = {key: value for key, value in self.tight.values.items() if key in AT_REST}
        values = {key: np.nan if key in self.caveats else value for key, value in self.values.items()}
        return at_rest | values | {"simulated": {"stress_std_pa": std}}


def _check(quantity: str, setting: str, finer: float, used: float, floor: float = 0.0) -> Check:
    """Within 5% of the value, or of a ``floor`` if that is more."""
    check = Check(quantity, setting, float(finer), float(used), TOLERANCE * max(used, floor))
    return check if check.is_met else check._replace(note=f"{FINER[setting]} or raise `seeds`.")


def _unconverged(check: Check) -> Caveat:
    return Caveat("unconverged", check.miss)
