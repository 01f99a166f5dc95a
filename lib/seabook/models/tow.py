"""A sphere in a steady tow, the haul that brings it out of the water, and what is measured on that."""

from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from seabook.errors import ConvergenceError, InputError
from seabook.inputs.tow import TowKeys
from seabook.physics import GRAVITY
from seabook.physics import dynamic_line as dynamic
from seabook.physics.dynamic_line import Path, paths
from seabook.physics.dynamic_line.tow import steady_tow

from .drawing import Drawing
from .line_parts import section

PLACE = ["x_m", "y_m", "z_m"]


class SteadyTow:
    """The body and the cable of a case. `steady` has rows of length from the body, x, z and tension in the tow."""

    def __init__(self, case: TowKeys) -> None:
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
        self.ramp_s = max(case.duration_s / 30, 2 * case.winch.haul_m_s / case.winch.max_acceleration_m_s2)
        self.line = dynamic.lump([section(case.cable, length)], [self.body], length / case.elements, density)

    def _winch(self, control: str, start: float) -> dynamic.Winch:
        case, winch = self.case, self.case.winch
        haul = paths.straight([-2 * winch.haul_m_s * case.duration_s, 0, 0], winch.haul_m_s, self.ramp_s)
        plan, point = Path(duration=start - self.ramp_s / 2).then(haul), control.removesuffix("_sync")
        angle = np.radians(self.nominal_angle_deg)
        drive = winch.max_speed_m_s, winch.max_acceleration_m_s2, case.response
        return dynamic.Winch(plan, None if point == "none" else point, point != control, angle, *drive)

    def haul(self, control: str, water: dynamic.Water, sheave: Path, wait_s: float = 0.0) -> pd.DataFrame:
        """One recovery, by the time from the end of the lead-in. ``tension_n`` and ``lift_n`` act on the body.

        The winch compensates from the first, and gathers speed over `ramp_s`, with ``wait_s`` in the middle of that.
        """
        case, start = self.case, self.case.lead_in_s + wait_s
        duration = start + case.duration_s
        x, z = (np.interp(self.line.arc, self.steady[:, 0], column) for column in self.steady.T[1:3])
        shape, winch = np.column_stack([x, 0 * x, z]), self._winch(control, start)
        end = dynamic.End(shape[-1], sheave)
        run = dynamic.simulate(self.line, None, end, water, duration, case.step, winch, shape, rows=10**7, frames=2)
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
        return self.haul("none", self.water, Path())

    def events(self, recovery: pd.DataFrame) -> dict[str, float]:
        """The peaks, the slack and the re-entries of a recovery after its lead-in, and whether it ends in the air."""
        haul, in_air, in_water = recovery.loc[0.0:], self.weight_in_air_n, self.weight_in_water_n
        tension, wet = haul["tension_n"].to_numpy(), haul["wet_share"].to_numpy()
        slack = tension < self.case.limits.slack_ratio * in_water
        return {
            "max_tension_n": tension.max(),
            "slack_events": np.count_nonzero(np.diff(slack.astype(int), prepend=0) > 0),
            "re_entries": np.count_nonzero(np.diff((wet > 0.5).astype(int)) > 0),
            "swing_deg": haul["swing_deg"].to_numpy()[(wet == 0) & ~slack].max(initial=0),
            "recovered": float(wet[-1] == 0),
            "slack_ratio": tension.min() / in_water,
            "snap_ratio": tension.max() / in_air,
            "max_cable_tension_n": recovery[["tension_n", "sheave_tension_n", "cable_tension_n"]].to_numpy().max(),
        }

    def draw(self, drawing: Drawing) -> Drawing:
        """Put the steady tow and the calm path of the haul on a drawing, with the sheave above the origin."""
        case, cable, angles = self.case, self.steady[:, 1:3], np.linspace(0, 2 * np.pi, 37)
        body, sheave = cable[0], cable[-1]
        drawing.water(depth_m=case.depth_m)
        drawing.line(cable, "Cable")
        drawing.line(self.intended[["x_m", "z_m"]].to_numpy()[::10], "Haul in calm water", ls="--", lw=0.6)
        drawing.shape(
            body + case.body.diameter_m / 2 * np.column_stack([np.cos(angles), np.sin(angles)]), "Body", "side"
        )
        drawing.mark(sheave, "Sheave")
        drawing.dimension(sheave, [0, 0], "z", "Height")
        drawing.dimension(body, [body[0], 0], "z", "Depth")
        drawing.dimension(body, sheave, "x", "Lag")
        return drawing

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
