"""What play in the keeper does to the spud's stress, its damage and the limiting wave height."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike

from seabook.errors import ConvergenceError
from seabook.models import Limits, Sea
from seabook.models.base import Caveat, Check, Result
from seabook.models.limits import TOLERANCE
from seabook.models.verdicts import Verdicts
from seabook.physics import Array
from seabook.physics.extremes import Estimate, mean_margin, storm_maximum
from seabook.physics.floating import respond
from seabook.physics.waves import highest_hs
from seabook.sweeps import run_each

from .headings import filled, thinned
from .life import AT_REST, caveats, on_slack_wires
from .loads import Loads
from .rattle import SHORT_STRETCH, STRETCHES, Rattle, Setting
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
_MOST_RAISED = 6  # times a tight keeper's limit, for a sea that is simulated in the search for that with play
_SLIGHT = 1e-5  # a damage from too few cycles to be checked
_LINEAR = Caveat("sample", "The play is not simulated for it.")


class Play(Result):
    """A dredger whose keeper has play, simulated in one sea beside the linear model of a `tight` keeper.

    Its `values` are the worse of the two, since a steady load can hold the spud against the doors.
    """

    def __init__(self, dredger: Dredger, sea: Sea, jobs: int | None = None) -> None:
        self.dredger, self.jobs, self.tight = dredger, jobs, SpudStress(dredger.without_play(), sea)

    def rattles(self, tp_s: float, headings_deg: ArrayLike, setting: str = GIVEN) -> list[Rattle]:
        """For each heading, the dredger in time as one of the `SETTINGS` has it."""
        spectrum = self.tight.sea.keys.spectral_shape
        return Rattle.of(self.dredger, spectrum, tp_s, np.radians(headings_deg), SETTINGS[setting])

    @cached_property
    def _runs(self) -> dict[str, dict[Any, Array]]:
        """By setting, what was counted, with the seeds along the first axis."""
        (hs, tp, heading), spacing = self.tight.state, self.dredger.keys.spud.door_spacing
        rattles = {name: self.rattles(tp, [heading], name)[0] for name in SETTINGS}
        curves = [section.curve for section in self.dredger.sections]
        points = {"setting": list(SETTINGS), "seed": range(self.dredger.keys.seeds)}
        runs = run_each(lambda setting, seed: rattles[setting].count(hs, seed, curves, spacing), points, self.jobs)
        if failure := runs["error"].max():
            raise ConvergenceError(f"the keeper's play could not be simulated: {failure}")
        by_setting = runs.groupby("setting")
        return {str(name): {key: np.array(list(part[key])) for key in part} for name, part in by_setting}

    def weakest(self, setting: str = GIVEN) -> tuple[int, int]:
        """The section and place with most damage, or if there is none, where a tight keeper has it."""
        rates = self._runs[setting]["damage_rate"].mean(axis=0)
        return greatest(rates) if rates.any() else self.tight.weakest

    @property
    def places(self) -> dict[str, str]:
        """The section at which the play governs ``max_stress_pa`` and ``damage``, for those that it makes worse."""
        worst = {"max_stress_pa": greatest(self._runs[GIVEN]["peaks"].mean(axis=(0, -1))), "damage": self.weakest()}
        return {
            key: self.dredger.sections[section].name
            for key, (section, _) in worst.items()
            if self.values[key] > self.tight.values[key]
        }

    def estimates(self, setting: str = GIVEN) -> dict[str, Estimate]:
        """With 95% intervals: the stress and the damage at the `weakest` place, and the most probable maxima."""
        runs, duration, (section, place) = self._runs[setting], self.tight.duration, self.weakest(setting)
        stds, rates = runs["std"][:, section, place], runs["damage_rate"][:, section, place]
        estimates = {"stress_std_pa": _mean(stds), "damage": _mean(duration * rates)}
        section, place = greatest(runs["peaks"].mean(axis=(0, -1)))
        peaks = {"max_stress_pa": runs["peaks"][:, section, place]} | {key: runs[key] for key in _LOADS}
        stretches = max(STRETCHES * duration / runs["duration"].mean(), 1)
        return estimates | {key: storm_maximum(maxima, stretches) for key, maxima in peaks.items()}

    def _factors(self, seas: list[tuple[float, float]], setting: str = GIVEN) -> pd.DataFrame:
        """For each period and heading, what `Rattle.factor` gives. A failed search has no values."""
        (tp, headings), keys = np.array(seas, float).T, self.dredger.keys
        limits = self.tight.in_seas(0, tp, headings).limiting_hs_m()
        peaks = self.tight.in_seas(limits, tp, headings).moments.maximum(SHORT_STRETCH * tp[:, None, None])
        heights = limits * np.minimum(keys.spud.yield_pa / np.maximum(peaks.max(axis=(1, 2)), 1), _MOST_RAISED)
        rattles: dict[int, Rattle] = {}
        for period in np.unique(tp):
            rows = np.flatnonzero(tp == period)
            rattles.update(zip(rows.tolist(), self.rattles(period, headings[rows], setting), strict=True))
        seeds, points = keys.seeds, {"sea": range(len(seas))}
        runs = run_each(lambda sea: rattles[sea].factor(heights[sea], seeds), points, self.jobs)
        return runs.reindex(columns=["factor", "least", "wires"]).set_index(pd.Index(seas))

    @cached_property
    def factors(self) -> pd.DataFrame:
        """By setting, what `Rattle.factor` gives at the period and heading of the one sea."""
        _, tp, heading = self.tight.state
        rows = {name: self._factors([(tp, heading)], name).iloc[0] for name in SETTINGS if name != CLOSED}
        if rows[GIVEN].hasnans:
            raise ConvergenceError("the limiting wave height with the keeper's play was not found. Raise `seeds`.")
        return pd.DataFrame(rows).T

    def _lowered(self, hs: Any, tp: Any, heading: Any, factor: Any, chance: float | None = None) -> Any:
        """A tight keeper's limit, lowered by a factor. One set by breaking is first raised to where it yields."""
        reserve = self.dredger.keys.spud.yield_pa / np.maximum(self.tight.in_seas(hs, tp, heading).level(chance), 1)
        return hs * np.minimum(factor * np.where(hs < highest_hs(tp, self.dredger.depth), 1, reserve), 1)

    @cached_property
    def values(self) -> dict[str, Any]:
        """The worse of a tight and a loose keeper. Those that guard against yield take the least factor on Hs."""
        (hs, tp, heading), least = self.tight.state, self.factors["least"][GIVEN]
        linear = self.tight.values | Loads(self.tight).values | {"door_force_n": 0.0}
        estimates, keys = self.estimates(), ("damage", "max_stress_pa", *_LOADS)
        values = {key: max(estimates[key].value, linear[key]) for key in keys if key in linear}
        values["yield_probability"] = self.tight.in_seas(hs / min(least, 1), tp, heading).yield_probability.max()
        for key, chance in (("limiting_hs_m", None), ("yielding_hs_m", 1 - np.exp(-1))):
            values[key] = float(self._lowered(linear[key], tp, heading, least, chance))
        return values

    def limits_by_sea(self, curves: xr.DataArray) -> xr.Dataset:
        """For a tight keeper's limiting ``curves``: the factors of the play, and the ``limiting_hs_m`` with the least.

        Mirrored headings share a run if they stress a tight keeper alike. A heading between two near ones takes the
        worse of their factors, and ``is_simulated`` only if that would make it the lowest limit. The ``checks`` among
        the ``attrs`` are those of the finer settings at the lowest limit.
        """
        tp, headings = curves.tp_s.values[:, None], curves.heading_deg.values
        mirrors = np.where(np.isin(-headings % 360, headings), -headings % 360, headings)
        left, right = (self.tight.in_seas(self.tight.state[0], tp, side).level() for side in (headings, mirrors))
        twins = np.minimum(headings, mirrors) if np.allclose(left, right, rtol=1e-3) else headings
        seas = [(period, heading) for period in tp.ravel() for heading in twins]

        def lowered(factors: pd.DataFrame) -> Any:
            return self._lowered(curves.values, tp, headings, factors["least"].to_numpy().reshape(curves.shape))

        runs = self._factors([(period, heading) for period in tp.ravel() for heading in thinned(twins)])
        factors = filled(runs, seas)
        bounds = pd.Series(lowered(factors).ravel(), factors.index)
        if doubtful := sorted(set(bounds.index[bounds < bounds[factors["is_simulated"]].min()])):
            rows = factors.index.isin(doubtful)
            factors[rows] = filled(self._factors(doubtful), list(factors.index[rows]))
        by_sea = xr.Dataset({key: curves.copy(data=factors[key].to_numpy().reshape(curves.shape)) for key in factors})
        heights = lowered(factors)
        by_sea["wires"] = by_sea["wires"].fillna(1).clip(min=1)
        by_sea["slack_hs_m"] = self.tight.in_seas(0, tp, headings).slack_hs_m() / by_sea["wires"]
        lowest = np.nan_to_num(heights, nan=np.inf).argmin()
        finer = {name: self._factors([seas[lowest]], name)["factor"].iloc[0] for name in FINER}
        checks = [_check_factor("the lowest limiting Hs", name, finer[name], factors.iloc[lowest]) for name in FINER]
        return by_sea.assign(limiting_hs_m=curves.copy(data=heights)).assign_attrs(checks=checks)

    def _checks(self) -> Iterator[tuple[tuple[str, ...], Check]]:
        """Each check, after the values that rest on it. Damage may move thrice as far, as the cube of the stress."""
        (hs, tp, heading), everything, tight = self.tight.state, (*self.values, *_BY_FACTOR), self.tight
        response = respond(tight.system, tight.sea.keys.spectral_shape, hs, tp, np.radians(heading))
        linear = float(response.of(tight.rows[tight.weakest]).std) / 1e6
        closed = self._runs[CLOSED]["std"].mean(axis=0)[tight.weakest] / 1e6
        check = Check("Stress σ with the gap closed (MPa)", "The linear model", linear, closed, TOLERANCE * linear)
        mend = "Raise `spud.keeper_stiffness_n_per_m`, or solve more `frequencies_rad_s`."
        yield everything, check if check.is_met else check._replace(note=mend)

        stds = {name: runs["std"].mean(axis=0)[self.weakest()] / 1e6 for name, runs in self._runs.items()}
        peaks = {name: runs["peaks"].mean(axis=(0, -1)).max() / 1e6 for name, runs in self._runs.items()}
        damages = {name: runs["damage_rate"].mean(axis=0).max() * tight.duration for name, runs in self._runs.items()}
        strength, factors = self.dredger.keys.spud.yield_pa / 1e6, self.factors
        for name in FINER:
            yield everything, _check("Stress σ with play (MPa)", name, stds[name], stds[GIVEN], stds[CLOSED])
            check = _check("Mean peak of stress with play (MPa)", name, peaks[name], peaks[GIVEN], strength)
            yield ("max_stress_pa", *_LOADS), check
            if max(damages.values()) > _SLIGHT:
                floor = 3 * max(damages[GIVEN], damages[CLOSED])
                yield ("damage",), _check("Damage with play", name, damages[name], damages[GIVEN], floor)
            yield _BY_FACTOR, _check_factor("the limiting Hs", name, factors["factor"][name], factors.loc[GIVEN])

    def checks(self) -> list[Check]:
        """The closed gap against the linear model, and the results against a finer step and a stiffer contact."""
        return [check for _, check in self._checks()]

    @cached_property
    def caveats(self) -> dict[str, Caveat]:
        """The values that a check leaves open, or that rest on a wire that goes slack in the one sea."""
        in_the_sea = [key for key in self.values if not key.endswith("_hs_m")]
        marks = {key: slack for key in in_the_sea if (slack := on_slack_wires(key, 0, self.values))}
        return marks | {key: _unconverged(check) for keys, check in self._checks() if not check.is_met for key in keys}

    def curves_caveat(self, by_sea: xr.Dataset) -> Caveat | None:
        """Why the `limits_by_sea` are not converged, if they are not."""
        misses = [_unconverged(check) for check in by_sea.attrs["checks"] if not check.is_met]
        return misses[0] if misses else self.caveats.get("lowest_limiting_hs_m")

    def judge(self, limits: Limits, trials: dict[str | None, dict[str, Any]], by_sea: xr.Dataset) -> Verdicts:
        """The verdicts with play, from what was `tried` on a tight keeper. None is met on that keeper alone."""
        values = trials[None] | self.values | {"lowest_limiting_hs_m": by_sea["limiting_hs_m"].values}
        values["lowest_slack_hs_m"] = float(by_sea["slack_hs_m"].min())
        linear, estimates, marks = caveats(limits, trials), self.estimates(), {}
        of_the_stress = caveats(Limits(max_stress_pa=self.dredger.keys.spud.yield_pa), trials).get("max_stress_pa")
        for rule in limits:
            key, bound = rule.quantity, max(map(abs, rule.signs.values()))
            reasons = [linear.get(key), self.caveats.get(key), on_slack_wires(key, bound, values)]
            if key == "lowest_limiting_hs_m":
                reasons.append(self.curves_caveat(by_sea))
            elif key not in (*self.values, *AT_REST):
                reasons.insert(0, _LINEAR)
            elif key in estimates and values[key] <= bound < estimates[key].high:
                reasons.append(Caveat("sample", "With the play its 95% interval reaches the limit. Raise `seeds`."))
            if key in ("damage", "yield_probability"):  # their own trials only know how near a tight keeper comes
                reasons.append(of_the_stress)
            is_tight = key in trials[None] and np.min(values[key]) == trials[None][key]
            keeper = "With a tight keeper." if is_tight else "With the play in the keeper."
            worst = max(filter(None, reasons), key=lambda why: why.kind == "unconverged", default=Caveat("remark", ""))
            marks[key] = Caveat(worst.kind, f"{keeper} {worst.reason}".strip())
        return limits.judge(values, marks)

    def for_sweep(self) -> dict[str, Any]:
        """The `values`, with none where there is a caveat, and those that no keeper changes."""
        std = np.nan if "max_stress_pa" in self.caveats else self.estimates()["stress_std_pa"].value
        at_rest = {key: value for key, value in self.tight.values.items() if key in AT_REST}
        values = {key: np.nan if key in self.caveats else value for key, value in self.values.items()}
        return at_rest | values | {"simulated": {"stress_std_pa": std}}


def _mean(by_seed: Array) -> Estimate:
    mean = float(by_seed.mean())
    return Estimate(mean, max(mean - mean_margin(by_seed), 0), mean + mean_margin(by_seed))


def _check(quantity: str, setting: str, finer: float, used: float, floor: float = 0.0) -> Check:
    """Within 5% of the value, or of a ``floor`` if that is more."""
    check = Check(quantity, setting, float(finer), float(used), TOLERANCE * max(used, floor))
    return check if check.is_met else check._replace(note=f"{FINER[setting]} or raise `seeds`.")


def _check_factor(limit: str, setting: str, finer: float, used: Any) -> Check:
    """It may also move within its interval, since the limit takes the low end of that."""
    return _check(f"Factor on {limit}", setting, finer, used["factor"], (used["factor"] - used["least"]) / TOLERANCE)


def _unconverged(check: Check) -> Caveat:
    return Caveat("unconverged", check.miss)
