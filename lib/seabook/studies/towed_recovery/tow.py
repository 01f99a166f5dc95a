"""One recovery: its sea, its sheave, the steady tow that it starts from, and what is measured on it."""

from functools import cached_property
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from seabook.errors import ConvergenceError, InputError
from seabook.models import Motion, Sea
from seabook.models.line_parts import section
from seabook.physics import GRAVITY
from seabook.physics import dynamic_line as dynamic
from seabook.physics.dynamic_line import Path, paths
from seabook.physics.dynamic_line.tow import steady_tow
from seabook.readers.records import read_motion

from .keys import Keys

PLACE = ["x_m", "y_m", "z_m"]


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


class Tow:
    """The body and the cable of a case. `steady` has rows of length from the body, x, z and tension in the tow."""

    def __init__(self, case: Keys) -> None:
        self.case, body, density = case, case.body, case.water_density_kg_m3
        drag_area = body.drag_coefficient * np.pi / 4 * body.diameter_m**2
        coefficients = body.added_mass_coefficient, body.slam_coefficient, body.exit_coefficient
        self.body = dynamic.Attachment(0, body.mass_kg, body.volume, drag_area, None, *coefficients)
        self.weight_in_air_n = GRAVITY * body.mass_kg
        self.weight_in_water_n = GRAVITY * (body.mass_kg - density * body.volume)
        self.added_mass_kg = body.added_mass_coefficient * density * body.volume
        current = np.array(sorted([-row.depth_m, -row.speed_m_s, 0] for row in case.flow) or [[0.0, 0, 0]])
        self.water = dynamic.Water(0.0, -(case.depth_m or np.inf), current, ramp=case.lead_in_s / 2)
        try:
            levels = -case.start_depth_m, case.sheave_height_m
            self.steady = steady_tow(section(case.cable, 1), self.body, self.water, *levels, density)
        except ConvergenceError as error:
            raise InputError(f"`start_depth_m`: {error}") from None
        self.length_m = length = float(self.steady[-1, 0])
        self.angle_deg = float(np.degrees(np.arctan2(*np.abs(self.steady[-1, 1:3] - self.steady[-2, 1:3]))))
        self.nominal_angle_deg = self.angle_deg if (given := case.winch.nominal_angle_deg) is None else given
        if (hauled := case.winch.haul_m_s * case.duration_s) > 0.9 * length:
            raise InputError(f"`winch.haul_m_s` times `duration_s` hauls in {hauled:.3g} m of {length:.3g} m of cable.")
        self.line = dynamic.lump([section(case.cable, length)], [self.body], length / case.elements, density)

    def _winch(self, control: str) -> dynamic.Winch:
        case, winch = self.case, self.case.winch
        ramp = max(case.duration_s / 30, 2 * winch.haul_m_s / winch.max_acceleration_m_s2)
        haul = paths.straight([-2 * winch.haul_m_s * case.duration_s, 0, 0], winch.haul_m_s, ramp)
        plan, point = Path(duration=case.lead_in_s - ramp / 2).then(haul), control.removesuffix("_sync")
        angle = np.radians(self.nominal_angle_deg)
        drive = winch.max_speed_m_s, winch.max_acceleration_m_s2, winch.response_s or 0.3 / case.scale**0.5
        return dynamic.Winch(plan, None if point == "none" else point, point != control, angle, *drive)

    def recover(self, control: str, sea: Sea | None, sheave: Motion, seed: int = 0) -> pd.DataFrame:
        """One recovery, by the time from the start of the haul. ``tension_n`` and ``lift_n`` act on the body."""
        case, water, duration = self.case, self.water, self.case.lead_in_s + self.case.duration_s
        if sea:
            water = water.with_train(sea.realise(duration, 3 * seed + 1, components=40).train)
        if sea and any(case.turbulence_m_s):
            eddies = np.array(case.turbulence_m_s), case.eddy_size_m or case.start_depth_m
            water = water.with_turbulence(*eddies, 3 * seed + 2)
        x, z = (np.interp(self.line.arc, self.steady[:, 0], column) for column in self.steady.T[1:3])
        shape, winch = np.column_stack([x, 0 * x, z]), self._winch(control)
        end = dynamic.End(shape[-1], sheave.path)
        run = dynamic.simulate(self.line, None, end, water, duration, case.step, winch, shape, rows=10**6, frames=2)
        channels = {"a_x": "x_m", "a_y": "y_m", "a_z": "z_m", "surface_a": "surface_m", "force_a_z": "lift_n"}
        channels |= {"pull_a": "tension_n", "pull_b": "sheave_tension_n", "max_tension": "cable_tension_n"}
        columns = {key: run.history[channel] for channel, key in channels.items()}
        sunk = np.clip((columns["surface_m"] - columns["z_m"]) / (case.body.diameter_m / 2), -1, 1)
        aside = np.hypot(run.history["force_a_x"], run.history["force_a_y"])
        columns["wet_share"] = (1 + sunk) ** 2 * (2 - sunk) / 4
        columns["swing_deg"] = np.degrees(np.arctan2(aside, columns["lift_n"]))
        return pd.DataFrame(columns, pd.Index(run.time - case.lead_in_s, name="time_s"))

    @cached_property
    def intended(self) -> pd.DataFrame:
        """The recovery in the mean flow alone, from a sheave that stands still."""
        return self.recover("none", None, Motion())

    def measure(self, recovery: pd.DataFrame) -> dict[str, float]:
        """The measures of a recovery, over its haul. The dynamic tension is without the body's weight."""
        haul, in_air, in_water = recovery.loc[0.0:], self.weight_in_air_n, self.weight_in_water_n
        tension, wet = haul["tension_n"].to_numpy(), haul["wet_share"].to_numpy()
        away = np.linalg.norm(haul[PLACE].to_numpy() - self.intended.loc[0.0:][PLACE].to_numpy(), axis=1)
        slack = tension < self.case.limits.slack_ratio * in_water
        settled = tension[haul.index >= self.case.settling_s]
        return {
            "mean_tension_n": settled.mean(),
            "std_tension_n": settled.std(),
            "dynamic_tension_n": np.std(tension - in_air + wet * (in_air - in_water)),
            "max_tension_n": tension.max(),
            "slack_events": np.count_nonzero(np.diff(slack.astype(int), prepend=0) > 0),
            "re_entries": np.count_nonzero(np.diff((wet > 0.5).astype(int)) > 0),
            "deviation_m": np.sqrt(np.mean(away**2)),
            "swing_deg": haul["swing_deg"].to_numpy()[(wet == 0) & ~slack].max(initial=0),
            "recovered": float(wet[-1] == 0),
            "slack_ratio": tension.min() / in_water,
            "snap_ratio": tension.max() / in_air,
            "max_cable_tension_n": recovery[["tension_n", "sheave_tension_n", "cable_tension_n"]].to_numpy().max(),
        }

    def checks(self) -> list[tuple[Any, ...]]:
        """For `report.verify`: the steady tow against its equilibrium, and a calm lift against the weight."""
        case, calm, source = self.case, self.intended, "The cable's equilibrium, integrated"
        lag, pull, start = -self.steady[0, 1], self.steady[-1, 3], calm.iloc[0]
        checks = [
            ("Steady tow: lag of the body (m)", source, lag, -start["x_m"], 0.005 * self.length_m),
            ("Steady tow: pull on the sheave (N)", source, pull, start["sheave_tension_n"], 0.01 * pull),
        ]
        past = -np.asarray(np.gradient(calm[PLACE], calm.index, axis=0))
        past[:, 0] += np.interp(calm["z_m"], *self.water.current[:, :2].T)
        drag = case.water_density_kg_m3 / 2 * self.body.drag_area * np.linalg.norm(past, axis=1) * past[:, 2]
        on_node = (
            GRAVITY * self.line.string.length[0] * case.cable.mass_kg_per_m / 2
        )  # the body's node holds some cable
        for name, weight, wet in (("water", self.weight_in_water_n, 1), ("air", self.weight_in_air_n, 0)):
            if (rows := (calm.index > case.duration_s / 15) & (calm["wet_share"] == wet)).mean() > 0.1:
                lift, quantity = (calm["lift_n"] + wet * drag)[rows].median(), f"Calm lift in {name}, less drag (N)"
                checks.append((quantity, "The body's weight", weight, lift, 0.02 * weight + on_node))
        return checks
