"""The platform's workspace, and a ship's motion fitted into it."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from scipy.interpolate import CubicSpline

from seabook import report
from seabook.decision.search import furthest
from seabook.errors import InputError
from seabook.physics import Array
from seabook.physics.sampling import faded_in_and_out
from seabook.physics.tripod import Tripod
from seabook.readers.records import Record, read_motion

from .inputs import Inputs

AXES = ("gantry_x", "gantry_y", "leg_1", "leg_2", "leg_3")
MOTIONS = ("surge_m", "sway_m", "heave_m", "roll_deg", "pitch_deg")
CHECKS = {
    "leg_stroke": "Leg stroke",
    "gantry_stroke": "Gantry stroke",
    "joint_angle": "Joint angle",
    "leg_speed": "Leg speed",
    "gantry_speed": "Gantry speed",
}

_MARGIN = 0.98  # of each limit, that a fitted motion uses
_MOST_ROWS = 1_000_000


def tripod(case: Inputs) -> Tripod:
    own = case.platform
    made = Tripod(
        own.base_radius_m,
        own.platform_radius_m,
        own.retracted_m,
        own.stroke_m,
        own.joint_offset_m,
        -1 if own.hanging else 1,
    )
    if (level := np.degrees(made.joint_angle(0, 0, 0))) >= _MARGIN * own.joint_limit_deg:
        raise InputError(
            f"`platform.joint_limit_deg` must be well above {level:.3g}, the joints' angle when the platform is level."
        )
    return made


def heave_left(case: Inputs, made: Tripod, roll: Array, pitch: Array, joints: bool = True) -> tuple[Array, Array]:
    """The lowest and highest heave, m, at which these tilts, in degrees, can be made with either sign."""
    limit = np.radians(case.platform.joint_limit_deg) if joints else np.pi
    both = np.array(
        [made.heave_range(np.radians(a * roll), np.radians(b * pitch), limit) for a in (1, -1) for b in (1, -1)]
    )
    low, high = both[:, 0].max(axis=0), both[:, 1].min(axis=0)
    return np.where(low <= high, low, np.nan), np.where(low <= high, high, np.nan)


def workspace(case: Inputs) -> dict[str, Any]:
    """Extensions are those of the platform from its retracted, level position."""
    made, tilt = tripod(case), case.tilt_deg
    rolls, pitches, names = tilt * np.array([1, 0, 1]), tilt * np.array([0, 1, 1]), ("roll", "pitch", "both")
    retracted, found = np.min(made.side * np.array(made.heave_range(0, 0))), dict[str, Any]()
    for key, own, joints in (
        ("extension_m", made, True),
        ("extension_by_stroke_m", made, False),
        ("extension_without_offset_m", replace(made, offset=0), False),
    ):
        ranges = np.sort(made.side * np.array(heave_left(case, own, rolls, pitches, joints)), axis=0) - retracted
        found[key] = dict(zip(names, ranges.T, strict=True))
    angles = np.linspace(0, 60, 601)
    shift = np.hypot(*made.shift(np.radians(rolls), np.radians(pitches))[:, :2].T)
    return found | {
        "max_origin_shift_m": shift[:2].max(),
        "origin_shift_at_both_m": shift[2],
        "joint_angle_at_both_deg": np.degrees(made.joint_angle(0, np.radians(tilt), np.radians([tilt, -tilt])).max()),
        "max_tilt_on_both_deg": angles[np.isfinite(heave_left(case, made, angles, angles)[0])].max(),
    }


def ship(case: Inputs) -> Record | None:
    """The record's window, from time 0 and about its mean."""
    if not case.record:
        return None
    record = read_motion(case.record.path, case.table_format, turns=True)
    start, end = case.window_s or (0, np.inf)
    inside = (record.time - record.time[0] >= start) & (record.time - record.time[0] <= end)
    if inside.sum() < 20:
        raise InputError(
            f"{record.name}: has {inside.sum()} rows to replay, and 20 are needed. Widen `window_s`, or use a "
            "longer record."
        )
    time, signal = record.time[inside], record.signal[inside]
    steps = np.diff(time)
    if steps.max() > 3.5 * np.median(steps):
        at = time[steps.argmax()] - record.time[0]
        raise InputError(
            f"{record.name}: has a gap of {steps.max():.3g} s at {at:g} s. Set `window_s` to a stretch without one."
        )
    return replace(record, time=time - time[0], signal=signal - signal.mean(axis=0))


@dataclass(frozen=True, eq=False)
class Replay:
    time: Array  #: s
    poses: Array
    axes: Array
    gain: float  #: on the amplitudes, beyond Froude's scale
    slowing: float  #: likewise on the time
    wanted: dict[str, float]  #: unity checks at Froude's scale
    unity: dict[str, float]  #: and as fitted
    notes: tuple[str, ...]

    @property
    def is_safe(self) -> bool:
        return max(self.unity.values()) <= 1


def _unity(case: Inputs, made: Tripod, time: Array, poses: Array) -> dict[str, float]:
    own, axes = case.platform, made.inverse(poses)
    speeds = np.abs(np.diff(axes, axis=0) / np.diff(time)[:, None])
    values = [
        np.abs(axes[:, 2:] - made.retracted - made.stroke / 2).max() / (made.stroke / 2),
        np.abs(axes[:, :2]).max() / (own.gantry_stroke_m / 2),
        np.degrees(made.joint_angle(*poses[:, 2:].T).max()) / own.joint_limit_deg,
        speeds[:, 2:].max() / own.speed_m_s,
        speeds[:, :2].max() / (own.gantry_speed_m_s or own.speed_m_s),
    ]
    return dict(zip(CHECKS, map(float, values), strict=True))


def replay(case: Inputs) -> Replay | None:
    """It fades in from the level mid position and back to it, each over a twentieth of its length."""
    made, record = tripod(case), ship(case)
    if not record:
        return None
    length = record.time[-1] / case.scale**0.5
    curve = CubicSpline(record.time / record.time[-1], record.signal / ([case.scale] * 3 + [1, 1]))

    def sampled(count: int) -> tuple[Array, Array]:
        share = np.linspace(0, 1, count + 1)
        return share, curve(share) * faded_in_and_out(share, 1 / 20)[:, None]

    share, poses = sampled(min(4 * len(record.time), max(len(record.time), 100_000)))
    limited = {"time": list(CHECKS)[:3], "amplitude": list(CHECKS), "none": []}[case.fit]

    def is_beyond(gain: float) -> bool:
        unity = _unity(case, made, length * share, gain * poses)
        return any(not unity[key] <= _MARGIN for key in limited)

    gain = furthest(is_beyond, 0, 1, 20)[0] if is_beyond(1) else 1.0
    fitted, wanted = (_unity(case, made, length * share, own * poses) for own in (gain, 1))
    slowing = max(1, fitted["leg_speed"] / _MARGIN, fitted["gantry_speed"] / _MARGIN) if case.fit == "time" else 1.0
    step = case.time_step_s or slowing * length / (len(record.time) - 1)
    if not 20 <= (count := round(slowing * length / step)) <= _MOST_ROWS:
        raise InputError(
            f"`time_step_s` cuts the replay's {slowing * length:.4g} s into {count:,} steps. Keep to 20 to "
            f"{_MOST_ROWS:,}."
        )
    time, poses = step * np.arange(count + 1.0), gain * sampled(count)[1]
    return Replay(
        time, poses, made.inverse(poses), gain, slowing, wanted, _unity(case, made, time, poses), record.notes
    )


def command_table(case: Inputs, run: Replay) -> pd.DataFrame:
    """A leg's length is from pin to joint, and the gantry's position from mid-stroke."""
    own, (low, high) = case.platform, case.platform.voltages
    shares = np.column_stack(
        [run.axes[:, :2] / own.gantry_stroke_m + 0.5, (run.axes[:, 2:] - own.retracted_m) / own.stroke_m]
    )
    values = [run.time, run.poses[:, :3], np.degrees(run.poses[:, 3:]), run.axes, low + (high - low) * shares]
    return pd.DataFrame(
        np.column_stack(values), columns=["time_s", *MOTIONS, *(f"{axis}_{unit}" for unit in "mv" for axis in AXES)]
    )


def results(case: Inputs, run: Replay | None) -> dict[str, Any]:
    found = workspace(case)
    if run:
        found |= {"amplitude_factor": run.gain, "time_factor": run.slowing, "duration_s": run.time[-1]}
        found |= {"unity_checks": run.unity, "unity_checks_at_scale": run.wanted}
    return found


def check(case: Inputs) -> None:
    made, rng = tripod(case), np.random.default_rng(0)
    tilt = np.radians(min(case.tilt_deg, 25))
    poses = rng.uniform(-1, 1, (500, 5)) * ([made.stroke / 4] * 3 + [tilt] * 2)
    miss = np.abs(made.forward(made.inverse(poses)) - poses).max()
    report.verify("Error in 500 poses (m, rad)", "Forward after inverse", 0, miss, 1e-9)
    moved = -made.side * made.inverse(np.array([0, 0, 0, 0, np.radians(case.tilt_deg)]))[0]
    report.verify(
        "Gantry's move at the tilt (m)", "Offset × sine", made.offset * np.sin(np.radians(case.tilt_deg)), moved, 1e-6
    )


def evaluate(case: Inputs) -> dict[str, Any]:
    """The results of a case, for a sweep."""
    return results(case, replay(case))
