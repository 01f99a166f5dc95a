"""One recovery: its sea, its sheave, the steady tow that it starts from, and what is measured on it."""

from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from seabook.errors import InputError
from seabook.models import Motion, Sea
from seabook.models.tow import PLACE, SteadyTow
from seabook.readers.records import read_motion

from .keys import Keys


def seas_of(case: Keys, **irregular: Any) -> dict[tuple[str, str], Sea]:
    """The seas at the case's scale, by sea state and kind. ``irregular`` has more keys for the irregular ones."""
    seas: dict[tuple[str, str], Sea] = {}
    shapes = {"regular": {"regular": True}, "irregular": irregular or {"spectrum": "bretschneider"}}
    for state, kind in product(case.sea_states, case.waves):
        keys = dict(zip(("hs_m", "tp_s"), state.scaled(case.scale), strict=True)) | shapes[kind]
        try:
            seas[state.label, kind] = Sea(heading_deg=case.heading_deg, depth_m=case.depth_m, **keys)
        except InputError as error:
            raise InputError(f"`sea_states`, {state.label}, at a `scale` of {case.scale:g}: {error}") from None
    return seas


def sheave_motions(case: Keys) -> dict[int, Motion]:
    """The motion of the sheave for each seed: a random one, or another stretch of the record."""
    seeds, ship, build_up = range(case.first_seed, case.first_seed + case.seeds), case.ship_motion, case.lead_in_s / 2
    if not ship:
        return dict.fromkeys(seeds, Motion())
    if not ship.record:
        random = {"amplitude_m": ship.amplitude_m, "period_s": ship.period_s}
        return {seed: Motion.from_case(ship, random=random | {"seed": seed}, build_up_s=build_up) for seed in seeds}
    measured = read_motion(ship.record.path, case.table_format, columns=ship.columns, key="ship_motion.columns")
    record = Motion.from_record(measured, "ship_motion.record")
    rows, length, motions = record.rows(), case.lead_in_s + case.duration_s, {}
    if (span := float(rows.time_s[-1])) < length:
        raise InputError(f"{ship.record}: covers {span:g} s, less than `lead_in_s` and `duration_s` together.")
    for seed, start in zip(seeds, np.linspace(0, span - length, case.seeds), strict=True):
        stretch = rows.assign_coords(time_s=rows.time_s - start).sel(time_s=slice(-length, 2 * length))
        motions[seed] = Motion.from_series(stretch, build_up_s=build_up)
        motions[seed].notes = record.notes
    return motions


class Tow(SteadyTow):
    """The tow of a case, in waves and eddies and under a sheave that moves on its own."""

    case: Keys

    def recover(self, control: str, sea: Sea | None, sheave: Motion, seed: int = 0) -> pd.DataFrame:
        """One recovery, by the time from the start of the haul. ``tension_n`` and ``lift_n`` act on the body."""
        case, water, duration = self.case, self.water, self.case.lead_in_s + self.case.duration_s
        if sea:
            water = water.with_train(sea.realise(duration, 3 * seed + 1, components=40).train)
        if sea and any(case.turbulence_m_s):
            eddies = np.array(case.turbulence_m_s), case.eddy_size_m or case.start_depth_m
            water = water.with_turbulence(*eddies, 3 * seed + 2)
        return self.haul(control, water, sheave.path)

    def measure(self, recovery: pd.DataFrame) -> dict[str, float]:
        """The measures of a recovery, over its haul. The dynamic tension is without the body's weight."""
        haul, in_air, in_water = recovery.loc[0.0:], self.weight_in_air_n, self.weight_in_water_n
        tension, wet = haul["tension_n"].to_numpy(), haul["wet_share"].to_numpy()
        away = np.linalg.norm(haul[PLACE].to_numpy() - self.intended.loc[0.0:][PLACE].to_numpy(), axis=1)
        settled = tension[haul.index >= self.case.settling_s]
        events = self.events(recovery)
        return {
            "mean_tension_n": settled.mean(),
            "std_tension_n": settled.std(),
            "dynamic_tension_n": np.std(tension - in_air + wet * (in_air - in_water)),
            **{key: events[key] for key in ("max_tension_n", "slack_events", "re_entries")},  # the CSV files' order
            "deviation_m": np.sqrt(np.mean(away**2)),
        } | events
