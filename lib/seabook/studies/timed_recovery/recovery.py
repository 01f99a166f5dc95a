"""One recovery: the waves that move both the sheave and the body, the calls of the forecast, and the haul."""

from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Any, get_args

import numpy as np
import pandas as pd

from seabook.errors import ConvergenceError, InputError
from seabook.models import Sea, Vessel
from seabook.models.base import Check
from seabook.models.tow import PLACE, SteadyTow
from seabook.models.waves import Waves
from seabook.physics import GRAVITY, Array, ComplexArray
from seabook.physics.dynamic_line import paths
from seabook.physics.forecast import Autoregressive, Modes, decision

from .keys import Criterion, Keys

_MOST_SHIFT = 0.15  # of the peak frequency by the tow speed, for a hull that is solved at rest
_MOST_FROUDE = 0.1
_PREDICTORS: dict[str, Any] = {"autoregressive": partial(Autoregressive, interval=60.0), "modes": Modes}


@dataclass(frozen=True, eq=False)
class Seaway:
    """One seed of one sea, in axes that move with the tow and have the sheave at rest above their origin."""

    waves: Waves
    time_s: Array  #: from the moment at which the crew is ready
    sheave_m: Array  #: x, y and z about its place at rest
    surface_m: Array  #: where the body comes out
    caveat: str  #: why the vessel's motion cannot be relied on, or empty


class Recovery:
    """The tow of a case behind its vessel. A strategy is ``none``, ``compensation``, ``forecast`` or ``both``."""

    def __init__(self, case: Keys, vessel: Vessel) -> None:
        self.case = case
        self.vessel = vessel
        self.sheave_m = [*case.sheave_at_m, vessel.hydrostatics.draft + case.sheave_height_m]
        self._responses: dict[tuple[float, ...], tuple[ComplexArray, str]] = {}
        self.tow = SteadyTow(case)
        self.finer = SteadyTow(case.model_copy(update={"time_step_s": case.step / 2, "elements": 2 * case.elements}))
        self.speed_m_s = -float(np.interp(0, *self.tow.water.current[:, :2].T))
        self.froude_number = abs(self.speed_m_s) / np.sqrt(GRAVITY * vessel.hydrostatics.size)
        self.calm = self.tow.intended.loc[0.0:]
        if self.calm["wet_share"].iloc[-1] > 0:
            raise InputError("the haul ends with the body in the water. Raise `duration_s` or `winch.haul_m_s`.")
        self.exit_x_m = float(self.calm["x_m"][self.calm["z_m"] >= 0].iloc[0])

    @lru_cache(1)  # noqa: B019 - each strategy asks for the same one in turn
    def seaway(self, hs_m: float, tp_s: float, heading_deg: float, seed: int) -> Seaway:
        """The waves, which the tow carries past, and the motion that they give the sheave."""
        case, key = self.case, (hs_m, tp_s, heading_deg)
        flow = {"depth_m": 0, "speed_m_s": abs(self.speed_m_s), "direction_deg": 180 if self.speed_m_s > 0 else 0}
        sea = Sea.from_case(case, hs_m=hs_m, tp_s=tp_s, heading_deg=heading_deg, current=[flow])
        waves = sea.realise(case.go.history_s + case.longest_run_s + self.tow.ramp_s + tp_s, seed)
        if key not in self._responses:  # a seed changes only the phases of the waves
            moves, unsound = self.vessel._in_each_wave(waves, self.sheave_m, -np.array(case.sheave_at_m), 0.0)
            caveats = [unsound.reason] if unsound else []
            if self.shift(tp_s, heading_deg) > _MOST_SHIFT or self.froude_number > _MOST_FROUDE:
                caveats.append("The tow is too fast for a hull that is solved at rest. Lower the speed in `flow`.")
            self._responses[key] = moves[:, :3], " ".join(caveats)
        moves, caveat = self._responses[key]
        surface = waves.series(waves.train.shift([self.exit_x_m, 0]))
        return Seaway(waves, waves.time_s - case.go.history_s, waves.series(moves), surface, caveat)

    def shift(self, tp_s: float, heading_deg: float) -> float:
        """The share by which the tow speed moves the peak frequency, in deep water."""
        return float(abs(2 * np.pi / tp_s * self.speed_m_s / GRAVITY * np.cos(np.radians(heading_deg))))

    def crossing_s(self, hs_m: float) -> tuple[float, float]:
        """The times after a Go at which a calm haul brings the body within Hs/2 of still water, and beyond that."""
        within = self.calm.index[self.calm["z_m"].abs() <= (hs_m + self.case.body.diameter_m) / 2]
        return within[0] + self.tow.ramp_s / 2, within[-1] + self.tow.ramp_s / 2

    @lru_cache(1)  # noqa: B019
    def calls(self, seaway: Seaway, with_forecast: bool = True) -> pd.DataFrame:
        """At each sample of the wait: the signal's true ``speed_m_s``, whether a Go would be ``false``, and ``go``.

        A forecast adds the call of each criterion, and its RMS ``miss_m_s`` over the crossing. Without one it is Go.
        """
        rule, step = self.case.go, seaway.waves.time_step_s
        sheave, surface = seaway.sheave_m[:, 2], seaway.surface_m
        height = {"sheave": sheave, "surface": surface, "relative": surface - sheave}[rule.signal]
        speed = np.diff(height, prepend=height[0]) / step
        noise = rule.noise_m_s * np.random.default_rng([seaway.waves.seed, 1000]).standard_normal(len(speed))
        measured = (speed + noise) / rule.speed_m_s
        first, last = np.array(self.crossing_s(seaway.waves.sea.height)) / step
        leads = np.arange(int(first), int(np.ceil(last)) + 1)
        ahead = np.arange(np.searchsorted(seaway.time_s, rule.max_wait_s))[:, None] + leads
        calls = pd.DataFrame({"speed_m_s": speed[: len(ahead)]}, pd.Index(seaway.time_s[: len(ahead)], name="time_s"))
        calls["false"] = np.abs(speed[ahead]).max(axis=1) > rule.speed_m_s
        if not with_forecast:
            return calls.assign(go=True).loc[0.0:]
        predictor = _PREDICTORS[rule.predictor](step, step * leads, rule.history_s / 3)
        forecasts = predictor.feed(measured[: len(ahead)])[..., None]
        errors = measured[ahead, None] - forecasts  # each is used only once its last lead has passed
        calls["miss_m_s"] = rule.speed_m_s * np.sqrt(np.mean(errors**2, axis=(1, 2)))
        timing = int(leads[-1]), step, seaway.waves.sea.period
        calls["risk"] = decision.by_recent_risk(forecasts, errors, *timing, rule.false_go_share)
        for criterion in ("maximum", *decision.SPREADS):
            calls[criterion] = decision.by_threshold(forecasts, criterion)
        return calls.assign(go=calls[rule.criterion]).loc[0.0:]

    def haul(self, seaway: Seaway, strategy: str, go_s: float, finer: bool = False) -> pd.DataFrame:
        """The wait on the towing cable and the haul that starts at ``go_s``, by the time from being ready."""
        tow, lead_in = self.finer if finer else self.tow, self.case.lead_in_s
        water = tow.water.with_train(seaway.waves.train.from_time(self.case.go.history_s - lead_in))
        sheave = paths.replayed(seaway.time_s + lead_in, seaway.sheave_m, water.ramp, seaway.waves.time_step_s)
        control = self.case.compensation if strategy in ("compensation", "both") else "none"
        return tow.haul(control, water, sheave, go_s + tow.ramp_s / 2)

    def attempt(
        self, hs_m: float, tp_s: float, heading_deg: float, seed: int, strategy: str, finer: bool = False
    ) -> dict[str, Any]:
        """The measures of one recovery. Its ``outcome`` is recovered, still wet, no Go or failed."""
        seaway = self.seaway(hs_m, tp_s, heading_deg, seed)
        calls = self.calls(seaway, strategy in ("forecast", "both"))
        called: dict[str, Any] = {"caveat": seaway.caveat}
        if "miss_m_s" in calls:
            called["forecast_error"] = np.sqrt(np.mean(calls["miss_m_s"] ** 2) / np.mean(calls["speed_m_s"] ** 2))
        for name, go in calls.filter(["go", *get_args(Criterion)]).items():
            prefix = "" if name == "go" else f"{name}_"
            called[f"{prefix}wait_s"] = go.idxmax() if go.any() else self.case.go.max_wait_s
            called[f"{prefix}false_go"] = float(calls["false"][go.idxmax()]) if go.any() else np.nan
        if not calls["go"].any():
            return called | {"outcome": "no Go"}
        go_s = called["wait_s"]
        try:
            history = self.haul(seaway, strategy, go_s, finer).loc[0.0:]
        except ConvergenceError as error:
            return called | {"outcome": "failed", "error": str(error)}
        events = self.tow.events(history)
        events["slack_events_in_wait"] = self.tow.events(history.loc[:go_s])["slack_events"] if go_s else 0
        sheave = [np.interp(history.index, seaway.time_s, along) for along in seaway.sheave_m.T]
        cable = np.column_stack(sheave) + np.array([0, 0, self.case.sheave_height_m]) - history[PLACE].to_numpy()
        events["sheave_gap_m"] = np.linalg.norm(cable, axis=1).min()
        outcome, caveats = "recovered", [seaway.caveat]
        if not events.pop("recovered"):
            outcome = "still wet"
            caveats.append("A haul ends with the body in the water. Raise `duration_s` or `winch.haul_m_s`.")
        if events["sheave_gap_m"] < self.case.body.diameter_m:
            caveats.append("A haul brings the body up to the sheave, where its loads are wrong. Lower `duration_s`.")
        return called | events | {"outcome": outcome, "caveat": " ".join(caveats).strip()}

    def checks(self, seaway: Seaway) -> list[Check]:
        """For `report.verify_all`: that no call depends on the future, and that the sheave moves as it should."""
        now = self.case.go.max_wait_s / 2
        future = np.where(seaway.time_s > now, -3.0, 1.0)
        other = replace(seaway, sheave_m=future[:, None] * seaway.sheave_m, surface_m=future * seaway.surface_m)
        calls = [self.calls(sea).loc[:now, list(get_args(Criterion))].to_numpy() for sea in (seaway, other)]
        spectral = self.vessel.response(Sea.from_case(seaway.waves.sea), self.sheave_m)
        heave = float(spectral.standard_deviation_m.sel(axis="z"))
        return [
            Check("Calls that change with the future", "The past alone decides", 0, np.sum(calls[0] != calls[1]), 0),
            Check("Heave of the sheave, SD (m)", "Its spectrum", heave, seaway.sheave_m[:, 2].std(), 0.1 * heave),
        ]
