"""One recovery: the steady tow that it starts from, its run, and what is measured on it."""

from dataclasses import dataclass, replace

import numpy as np

from seabook.errors import ConvergenceError, InputError
from seabook.inputs.sea import SeaState
from seabook.physics import GRAVITY, Array
from seabook.physics import dynamic_line as dynamic
from seabook.physics.dynamic_line import Path, paths
from seabook.physics.dynamic_line.tow import steady_tow
from seabook.physics.waves import Spectrum
from seabook.readers.records import Record, read_motion
from seabook.studies.line_dynamics.setup import section

from .inputs import Inputs

SLACK = 0.1
"""Share of the body's weight in water below which the cable counts as slack, as in DNV-RP-N103."""


@dataclass(frozen=True, eq=False)
class Rig:
    case: Inputs
    body: dynamic.Attachment
    line: dynamic.LineModel
    water: dynamic.Water  #: with the mean flow alone
    tow: Array  #: as from `steady_tow`
    record: Record | None

    @property
    def weights(self) -> tuple[float, float]:
        """Of the body in water and in air, N."""
        return GRAVITY * (self.body.mass - self.case.water_density_kg_m3 * self.body.volume), GRAVITY * self.body.mass

    @property
    def angle(self) -> float:
        """Of the cable at the sheave in the steady tow, from the vertical, rad."""
        return float(np.arctan2(*np.abs(self.tow[-1, 1:3] - self.tow[-2, 1:3])))

    @property
    def shape(self) -> Array:
        x, z = (np.interp(self.line.arc, self.tow[:, 0], self.tow[:, i]) for i in (1, 2))
        return np.column_stack([x, 0 * x, z])


def rig(case: Inputs) -> Rig:
    own, density = case.body, case.water_density_kg_m3
    area, coefficients = (
        np.pi / 4 * own.diameter_m**2,
        (own.added_mass_coefficient, own.slam_coefficient, own.exit_coefficient),
    )
    body = dynamic.Attachment(
        0, own.mass_kg, 2 / 3 * area * own.diameter_m, own.drag_coefficient * area, None, *coefficients
    )
    current = np.array(sorted([-row.depth_m, -row.speed_m_s, 0] for row in case.flow) or [[0.0, 0, 0]])
    water = dynamic.Water(0.0, -(case.depth_m or np.inf), current, ramp=case.lead_in_s / 2)
    try:
        tow = steady_tow(section(case.cable, 1), body, water, -case.start_depth_m, case.sheave_height_m, density)
    except ConvergenceError as error:
        raise InputError(f"`start_depth_m`: {error}") from None
    length, hauled = tow[-1, 0], case.winch.haul_m_s * case.duration_s
    if hauled > 0.9 * length:
        raise InputError(
            f"`winch.haul_m_s` times `duration_s` hauls in {hauled:.3g} m of a cable of {length:.3g} m. Lower one."
        )
    record = (
        read_motion(case.ship_motion.record.path, case.table_format)
        if case.ship_motion and case.ship_motion.record
        else None
    )
    if record and np.ptp(record.time) < case.lead_in_s + case.duration_s:
        raise InputError(
            f"{record.name}: covers {np.ptp(record.time):g} s, less than `lead_in_s` and `duration_s` together."
        )
    line = dynamic.lump([section(case.cable, length)], [body], length / case.elements, density)
    return Rig(case, body, line, water, tow, record)


def _ship(made: Rig, seed: int) -> Path:
    case, given = made.case, made.case.ship_motion
    if made.record:
        spare = np.ptp(made.record.time) - case.lead_in_s - case.duration_s
        start = made.record.time[0] + spare * (seed - case.first_seed) / (case.seeds - 1)
        return paths.recorded(made.record.time - start, made.record.signal, made.water.ramp)
    if given and given.amplitude_m and given.period_s:
        return paths.random_motion(given.amplitude_m, given.period_s, made.water.ramp, seed)
    return Path()


def recover(
    made: Rig, control: str = "none", sea: SeaState | None = None, waves: str = "", seed: int = 0
) -> dynamic.Run:
    """Without a sea, the intended recovery: in the mean flow, from a sheave that stands still."""
    case, water, given, ship = made.case, made.water, made.case.winch, Path()
    if sea:
        spectrum = Spectrum(1.0) if waves == "irregular" else None
        water = water.with_waves(*sea.scaled(case.scale), np.radians(case.heading_deg), spectrum, 3 * seed + 1)
        if any(case.turbulence_m_s):
            water = water.with_turbulence(
                np.array(case.turbulence_m_s), case.eddy_size_m or case.start_depth_m, 3 * seed + 2
            )
        ship = _ship(made, seed)
    ramp = max(case.duration_s / 30, 2 * given.haul_m_s / given.max_acceleration_m_s2)
    haul = paths.straight([-2 * given.haul_m_s * case.duration_s, 0, 0], given.haul_m_s, ramp)
    winch = dynamic.Winch(
        Path(duration=case.lead_in_s - ramp / 2).then(haul),
        None if control == "none" else control.removesuffix("_sync"),
        control.endswith("_sync"),
        made.angle if given.nominal_angle_deg is None else np.radians(given.nominal_angle_deg),
        given.max_speed_m_s,
        given.max_acceleration_m_s2,
        given.response_s or 0.3 / case.scale**0.5,
    )
    sheave, duration = dynamic.End(made.shape[-1], ship), case.lead_in_s + case.duration_s
    return dynamic.simulate(
        made.line, None, sheave, water, duration, case.step, winch, made.shape, rows=10**6, frames=2
    )


def places(run: dynamic.Run) -> Array:
    return np.column_stack([run.history[f"a_{axis}"] for axis in "xyz"])


def wet_share(made: Rig, run: dynamic.Run) -> Array:
    """Of the body's volume."""
    sunk = np.clip((run.history["surface_a"] - run.history["a_z"]) / (made.case.body.diameter_m / 2), -1, 1)
    return np.asarray((1 + sunk) ** 2 * (2 - sunk) / 4)


def measure(made: Rig, run: dynamic.Run, intended: dynamic.Run) -> dict[str, float]:
    """Over the recovery. The tension is that at the body; its dynamic part is without the body's weight."""
    during, (in_water, in_air) = run.time >= made.case.lead_in_s, made.weights
    tension, wet = run.history["pull_a"][during], wet_share(made, run)[during]
    away = np.linalg.norm(places(run) - places(intended), axis=1)[during]
    pull, slack = (
        np.column_stack([run.history[f"force_a_{axis}"][during] for axis in "xyz"]),
        tension < SLACK * in_water,
    )
    swing = np.degrees(np.arctan2(np.hypot(*pull.T[:2]), pull[:, 2]))[(wet == 0) & ~slack]
    return {
        "mean_tension_n": tension.mean(),
        "std_tension_n": tension.std(),
        "dynamic_tension_n": np.std(tension - in_air + wet * (in_air - in_water)),
        "max_tension_n": tension.max(),
        "slack_events": np.count_nonzero(np.diff(slack.astype(int), prepend=0) > 0),
        "re_entries": np.count_nonzero(np.diff((wet > 0.5).astype(int)) > 0),
        "deviation_m": np.sqrt(np.mean(away**2)),
        "swing_deg": swing.max(initial=0),
        "recovered": float(wet[-1] == 0),
    }


def with_step(made: Rig, step: float) -> Rig:
    return replace(made, case=made.case.model_copy(update={"time_step_s": step}))
