"""From a case to its launch, its outcome and its unity checks."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from seabook.errors import InputError
from seabook.physics import GRAVITY, launch
from seabook.physics.launch import simple

from .inputs import BodyKeys, Inputs

DEFAULT_ALLOWANCE_DEG = 18.0
"""Just above the worst error of the uncalibrated model on Overkamp's 18 tests."""
SWINGS = 15
MAX_STEPS = 500_000


@dataclass(frozen=True)
class SetUp:
    body: launch.Body
    water: launch.Water
    slipway: launch.Slipway
    step: float  #: s
    periods: tuple[float, float]  #: heave and pitch, s

    @property
    def length(self) -> float:
        """Of the base, m."""
        return float(np.ptp(self.body.hull.keel))

    @property
    def time_scale(self) -> float:
        """√(base length / g), s."""
        return float(np.sqrt(self.length / GRAVITY))

    @property
    def floats(self) -> bool:
        return self.body.mass < self.water.density * self.body.hull.volume

    def swinging(self, periods: float) -> float:
        """So many of the longer natural period, s."""
        return float(periods * min(max(self.periods), 25 * self.time_scale))

    def duration(self, periods: float) -> float:
        """Of a dry slide off the slipway and so many swings, s."""
        distance = self.slipway.release_distance + self.length / 2
        speed = simple.dry_sliding_speed(self.slipway.angle, self.slipway.friction, distance)
        return min(2 * distance / speed if speed else 0, 100 * self.time_scale) + self.swinging(periods)


@lru_cache(maxsize=8)
def _hull(points: tuple[tuple[float, ...], ...], width: float | None) -> launch.Hull:
    return launch.prism(np.array(points), width) if width else launch.revolution(np.array(points))


def body_of(case: BodyKeys, skid_height: float = 0.0) -> launch.Body:
    hull = _hull(tuple(map(tuple, case.hull.profile_m or case.hull.section_m)), case.hull.width_m)
    lcg = float(np.mean(hull.keel)) if case.lcg_m is None else case.lcg_m
    if not hull.keel[0] < lcg < hull.keel[1]:
        raise InputError(f"`lcg_m` must lie over the base, between {hull.keel[0]:g} and {hull.keel[1]:g}.")
    gyration, size = np.sqrt(case.inertia_kg_m2 / case.mass_kg), np.hypot(*np.ptp(hull.outline, axis=0))
    if gyration > 3 * size:
        raise InputError(
            f"`inertia_kg_m2` over `mass_kg` gives a radius of gyration of {gyration:.3g} m, on a hull that is "
            f"{size:.3g} m across. Check both: the mass is in kg, not in tonnes."
        )
    return launch.Body(hull, case.mass_kg, case.inertia_kg_m2, (lcg, case.kg_m), skid_height)


def set_up(case: Inputs) -> SetUp:
    body, h = body_of(case, case.skid_height_m), case.hydrodynamics
    hull = body.hull
    water = launch.Water(
        density=case.water_density_kg_m3,
        added=(h.surge_added_mass_kg, h.heave_added_mass_kg, h.pitch_added_inertia_kg_m2),
        damping=(0.0, h.heave_damping_n_s_per_m, h.pitch_damping_n_m_s),
        quadratic=(0.0, h.heave_quadratic_damping_n_s2_per_m2, h.pitch_quadratic_damping_n_m_s2),
        drag=h.drag_coefficient,
        impact=h.impact_coefficient,
        munk=h.munk_share,
    )
    way, beat = case.slipway, float(np.sqrt(np.ptp(hull.keel) / GRAVITY))
    slipway = launch.Slipway(np.radians(way.angle_deg), way.freeboard_m, way.release_distance_m, way.friction)
    made = SetUp(body, water, slipway, case.time_step_s or beat / 150, launch.natural_periods(body, water))
    shortest = (case.duration_s or made.duration(SWINGS)) / MAX_STEPS
    if not shortest <= made.step <= beat / 10:
        raise InputError(f"`time_step_s` must be from {shortest:.2g} to {beat / 10:.2g} for this hull and duration.")
    return made


def run(case: Inputs, made: SetUp, periods: float = SWINGS, to_peak: bool = False) -> launch.Launch:
    """The slide and so many swings. A slide that takes longer than expected is followed until it ends or stops."""
    duration, swinging = case.duration_s or made.duration(periods), made.swinging(periods)
    while True:
        motion = launch.simulate(made.body, made.water, made.slipway, duration, made.step, to_peak=to_peak)
        left = motion.time[motion.in_contact].max(initial=0)
        at_rest = np.hypot(motion.vx, motion.vz)[-len(motion.time) // 20 :].max() < 1e-5 * np.sqrt(
            GRAVITY * made.length
        )
        stopped_early = motion.time[-1] < duration - made.step
        if (
            case.duration_s
            or stopped_early
            or at_rest
            or duration - left > swinging / 2
            or 2 * duration > MAX_STEPS * made.step
        ):
            return motion
        duration *= 2


def outcome(case: Inputs, made: SetUp, motion: launch.Launch) -> str:
    """``floats``, or what goes wrong: ``sticks``, ``sinks``, ``capsizes``, ``grounds`` or ``hits the quay``."""
    clearance = motion.quay_clearance
    if clearance is None or motion.in_contact[-len(motion.time) // 20 :].all():
        return "sticks"
    if not made.floats:
        return "sinks"
    if motion.max_rotation > np.pi / 2:
        return "capsizes"
    if motion.draft.max() > (case.requirements.water_depth_m or np.inf):
        return "grounds"
    return "hits the quay" if clearance < 1e-4 * made.length else "floats"


def peaks(case: Inputs, made: SetUp, motion: launch.Launch) -> dict[str, Any]:
    mast, depth = case.mast, case.requirements.water_depth_m
    return {
        "outcome": outcome(case, made, motion),
        "max_rotation_deg": np.degrees(motion.max_rotation),
        "max_draft_m": max(motion.draft.max(), 0.0),
        "bottom_clearance_m": depth - motion.draft.max() if depth else None,
        "quay_clearance_m": motion.quay_clearance,
        "max_speed_m_s": np.hypot(motion.vx, motion.vz).max(),
        "max_edge_load_n": sustained(motion.edge_load, made).max(),
        "max_mast_moment_n_m": np.abs(mast_moment(case, made, motion)).max() if mast else None,
        "max_pressure_pa": motion.pressure.max(),
        "underwater_length_m": max(-made.slipway.freeboard, 0.0) / np.sin(made.slipway.angle),
        "heave_period_s": made.periods[0],
        "pitch_period_s": made.periods[1],
    }


def sustained(load: np.ndarray, made: SetUp) -> np.ndarray:
    """A running mean. A rigid body's blow on the slipway is an impulse, whose peak would grow as the step shrinks."""
    steps = max(round(made.time_scale / 10 / made.step), 1)
    return np.convolve(np.pad(load, (steps // 2, (steps - 1) // 2), "edge"), np.ones(steps) / steps, "valid")


def mast_moment(case: Inputs, made: SetUp, motion: launch.Launch) -> np.ndarray:
    mast = case.mast
    return sustained(motion.mast_moment(mast.foot_m, mast.top_m, mast.mass_kg_per_m), made) if mast else 0 * motion.time


def unity_checks(case: Inputs, made: SetUp, found: dict[str, Any], allowance_deg: float) -> pd.DataFrame:
    """Demand over capacity. The error in rotation also counts in draft and clearance, at half the base's length."""
    asked, reach = case.requirements, np.radians(allowance_deg) * made.length / 2
    draft, clearance = found["max_draft_m"], found["quay_clearance_m"] or 0.0
    room = asked.water_depth_m and max(asked.water_depth_m - asked.bottom_clearance_m, 1e-9)
    rows: list[tuple[str, Any, float, Any, float]] = [
        ("Rotation (°)", found["max_rotation_deg"], allowance_deg, asked.max_rotation_deg, 1),
        ("Draft (m)", draft, reach, asked.max_draft_m, 1),
        ("Draft, against depth less clearance (m)", draft, reach, room, 1),
        ("Clearance from the quay (m)", clearance, -reach, asked.quay_clearance_m, 1),
        ("Edge load (MN)", found["max_edge_load_n"], 0.0, asked.max_edge_load_n, 1e6),
        ("Mast moment (MN m)", found["max_mast_moment_n_m"], 0.0, asked.max_mast_moment_n_m, 1e6),
        ("Pressure (kPa)", found["max_pressure_pa"], 0.0, asked.max_pressure_pa, 1e3),
    ]
    checks = []
    for name, value, margin, limit, unit in (row for row in rows if row[3]):
        # A clearance that is used up gets 100 rather than infinity, so that it can be sorted and stored.
        unity = limit / max(value + margin, limit / 100) if name.startswith("Clearance") else (value + margin) / limit
        checks.append((name, value / unit, margin / unit, limit / unit, unity))
    return pd.DataFrame(checks, columns=["Requirement", "Predicted", "Allowance", "Limit", "Unity check"])


def judged(found: dict[str, Any], checks: pd.DataFrame) -> dict[str, Any]:
    worst = checks["Unity check"].max() if len(checks) else None
    return found | {"max_unity_check": worst, "acceptable": bool(found["outcome"] == "floats" and (worst or 0) <= 1)}


def allowance(case: Inputs, held_out_worst_deg: float | None = None) -> float:
    given = case.rotation_allowance_deg
    return given if given is not None else held_out_worst_deg or DEFAULT_ALLOWANCE_DEG


def hand_models(case: Inputs) -> dict[str, float]:
    """The thesis's separate models, on the inputs as stated."""
    made = set_up(case)
    body, way = made.body, made.slipway
    speed, rotation = simple.dry_tipping(body, way.angle, way.friction, way.freeboard)
    values = {
        "dry_sliding_speed_m_s": simple.dry_sliding_speed(way.angle, way.friction, way.release_distance)
        if way.freeboard >= 0
        else np.nan,
        "submerged_sliding_speed_m_s": simple.submerged_sliding_speed(
            body, made.water.density, way.angle, way.friction, case.sliding_drag_coefficient
        )
        if made.floats and way.freeboard < 0
        else np.nan,
        "tipping_speed_m_s": speed,
        "tipping_rotation_deg": np.degrees(rotation),
    }
    if body.hull.is_round:
        values |= simple.floating_cylinder(made.length / 2, body.mass, body.inertia, case.kg_m, made.water.density)
    return values


def evaluate(case: Inputs) -> dict[str, Any]:
    """One launch for a sweep, cut short if it is well away from the quay and still leaving. It calibrates nothing."""
    made = set_up(case)
    motion = run(case, made, 1.6)
    if motion.quay_distance[-1] < made.length or motion.vx[-len(motion.time) // 4 :].min() <= 0:
        motion = run(case, made)
    found = peaks(case, made, motion)
    return judged(found, unity_checks(case, made, found, allowance(case)))
