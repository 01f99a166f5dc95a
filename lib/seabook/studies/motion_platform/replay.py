"""A ship's motion, fitted into what a platform can do."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy.interpolate import CubicSpline

from seabook.decision.search import furthest
from seabook.errors import InputError
from seabook.inputs.keys import split_unit
from seabook.models import Limits, Motion, plots
from seabook.models.base import Caveat, Result
from seabook.models.motion import COLUMNS
from seabook.models.verdicts import Verdicts
from seabook.physics import Array
from seabook.physics.sampling import faded_in_and_out
from seabook.readers.records import read_motion

from .keys import Keys
from .workspace import GANTRY, LEGS, MARGIN, Workspace

AXES = ["gantry_x", "gantry_y", "leg_1", "leg_2", "leg_3"]
_TRAVELS = ["leg_stroke_m", "gantry_stroke_m", "joint_angle_deg"]
_SPEEDS = ["leg_speed_m_s", "gantry_speed_m_s"]
_FORCES = ["leg_force_n", "gantry_force_n"]
_DEMANDS = _TRAVELS + _SPEEDS + _FORCES
_SLOWEST = 1000.0  # times, beyond which slowing is no mend for a force
_MOST_ROWS = 1_000_000


def ship_motion(case: Keys) -> Motion | None:
    """The window of the case's record, about its mean; None if it has no record."""
    if not case.record:
        return None
    record = read_motion(case.record.path, case.table_format, turns=True, columns=case.columns)
    time, (start, end) = record.time - record.time[0], case.window_s or (0, np.inf)
    inside = (time >= start) & (time <= end)
    if inside.sum() < 20:
        raise InputError(f"{record.name}: has {inside.sum()} rows to replay, and 20 are needed. Widen `window_s`.")
    steps = np.diff(time[inside])
    if steps.max() > max(3.5 * np.median(steps), _shortest_period(time[inside], record.signal[inside]) / 10):
        gap = f"a gap of {steps.max():.3g} s at {time[inside][steps.argmax()]:g} s"
        dropped = " ".join(note for note in record.notes if ": dropped " in note)
        raise InputError(f"{record.name}: has {gap}. Set `window_s` to a stretch without one. {dropped}".strip())
    return Motion.from_record(replace(record, time=time[inside], signal=record.signal[inside]), "record")


def _shortest_period(time: Array, places: Array) -> float:
    """The mean period, s, of the motion that swings most often; zero if none swings."""
    swings = places - places.mean(axis=0)
    crossings = max(np.diff(axis[abs(axis) > axis.std() / 4] > 0).sum() for axis in swings.T)
    return float(2 * np.ptp(time) / crossings) if crossings > 2 else 0.0


class Replay(Result):
    """A ``series`` such as `Motion.rows` gives, at Froude's scale and then made smaller or slower to keep to limits.

    It fades in from the level mid position and back to it, each over a twentieth of its length. `wanted` has the
    verdicts at Froude's scale, and `verdicts` those on the commands. With a payload, `forces` has those of the axes by
    time. They come from the smooth motion, so a long time step of the commands does not hide them.
    """

    def __init__(self, workspace: Workspace, series: Any, limits: Limits | None = None) -> None:
        self.case = case = workspace.case
        self.tripod, self.load = workspace.tripod, workspace.load
        time, *motions = plots.as_frame(series).reindex(columns=["time_s", *COLUMNS], fill_value=0).to_numpy().T
        scaled = np.column_stack([*np.divide(motions[:3], case.scale), *np.radians(motions[3:])])
        curve, length = CubicSpline((time - time[0]) / np.ptp(time), scaled), np.ptp(time) / case.scale**0.5

        def sampled(steps: int) -> Array:
            share = np.linspace(0, 1, steps + 1)
            return np.asarray(curve(share) * faded_in_and_out(share, 1 / 20)[:, None])

        poses = sampled(min(4 * len(time), max(len(time), 100_000)))
        self.limits = Limits(rule for rule in limits or Limits(case.replay_limits()) if rule.quantity in _DEMANDS)

        shares = np.linspace(0, 1, len(poses))
        smooth = CubicSpline(shares, poses)
        rates, accelerations = smooth(shares, 1), smooth(shares, 2)

        def forces(gain: float, duration: float) -> Array | None:
            motion = gain * poses, gain * rates / duration, gain * accelerations / duration**2
            return self.tripod.forces(self.load, *motion) if self.load else None

        def worst(gain: float, keys: list[str], slowing: float = 1.0) -> float:
            keys = [key for key in keys if key in self.limits.quantities]
            demands = self._demands(gain * poses, slowing * length) if set(keys) - set(_FORCES) else {}
            demands |= _peaks(forces(gain, slowing * length)) if set(keys) & set(_FORCES) else {}
            verdicts = self.limits.judge(demands)
            return max((verdict.unity_check or 0 for verdict in verdicts if verdict.quantity in keys), default=0)

        shrunk = {"time": _TRAVELS, "amplitude": _TRAVELS + _SPEEDS, "none": []}[case.fit]
        if case.fit == "amplitude" and worst(0, _FORCES) < MARGIN:  # the weight alone cannot be made smaller
            shrunk = _DEMANDS
        self.gain = 1.0
        if worst(1, shrunk) > MARGIN:
            self.gain = furthest(lambda gain: worst(gain, shrunk) > MARGIN, 0, 1, 20)[0]
        self.slowing = max(1, worst(self.gain, _SPEEDS) / MARGIN) if case.fit == "time" else 1.0

        def overloads(pace: float) -> bool:
            return worst(self.gain, _FORCES, 1 / pace) > MARGIN

        if case.fit == "time" and overloads(1 / self.slowing) and not overloads(1 / _SLOWEST):
            self.slowing = 1 / furthest(overloads, 1 / _SLOWEST, 1 / self.slowing, 14)[0]
        step = case.time_step_s or self.slowing * length / (len(time) - 1)
        if not 20 <= (steps := round(self.slowing * length / step)) <= _MOST_ROWS:
            raise InputError(f"`time_step_s` cuts the replay into {steps:,} steps. Keep to 20 to {_MOST_ROWS:,}.")
        self.time, self.poses = step * np.arange(steps + 1.0), self.gain * sampled(steps)
        commanded = forces(self.gain, self.time[-1])
        self.forces = pd.DataFrame(commanded, columns=[f"{axis}_n" for axis in AXES])
        self.forces.insert(0, "time_s", np.linspace(0, self.time[-1], len(self.forces)))
        self.demands = self._demands(self.poses, self.time[-1]) | _peaks(commanded)
        self.wanted = self.limits.judge(self._demands(poses, length) | _peaks(forces(1, length)))
        self.verdicts = self.limits.judge(self.demands)

    def _demands(self, poses: Array, duration: float) -> dict[str, float]:
        """A stroke is twice the furthest travel from the middle."""
        axes, tripod = self.tripod.inverse(poses), self.tripod
        speeds = np.abs(np.diff(axes, axis=0)) * (len(axes) - 1) / duration
        legs, gantry = np.abs(axes[:, 2:] - tripod.retracted - tripod.stroke / 2), np.abs(axes[:, :2])
        sizes = 2 * legs, 2 * gantry, np.degrees(tripod.joint_angle(*poses[:, 2:].T)), speeds[:, 2:], speeds[:, :2]
        return {key: float(size.max()) for key, size in zip(_TRAVELS + _SPEEDS, sizes, strict=True)}

    @property
    def values(self) -> dict[str, Any]:
        """The factors beyond Froude's scale, what the commands demand, and the unity checks."""
        fitted = {"amplitude_factor": self.gain, "time_factor": self.slowing, "duration_s": self.time[-1]}
        checks = {"unity_checks": _by_quantity(self.verdicts), "unity_checks_at_scale": _by_quantity(self.wanted)}
        return fitted | self.demands | checks

    @property
    def caveats(self) -> dict[str, Caveat]:
        """A remark on the demands of a replay that no longer follows Froude's law."""
        remark = f"As commanded: at {self.gain:.0%} of the amplitude, and in {self.slowing:.3g} times the time."
        return dict.fromkeys(_DEMANDS if self.gain < 1 or self.slowing > 1 else (), Caveat("remark", remark))

    def commands(self) -> pd.DataFrame:
        """By time: the pose, the gantry's position from mid-stroke, each leg's length, and the voltages."""
        rig, axes, (low, high) = self.case.platform, self.tripod.inverse(self.poses), self.case.platform.voltages
        shares = np.hstack([axes[:, :2] / rig.gantry_stroke_m + 0.5, (axes[:, 2:] - rig.retracted_m) / rig.stroke_m])
        columns = [self.time, self.poses[:, :3], np.degrees(self.poses[:, 3:]), axes, low + (high - low) * shares]
        names = ["time_s", "surge_m", "sway_m", "heave_m", *COLUMNS[3:]]
        names += [f"{axis}_{unit}" for unit in "mv" for axis in AXES]
        return pd.DataFrame(np.column_stack(columns), columns=names)


def _peaks(forces: Array | None) -> dict[str, float]:
    if forces is None:
        return {}
    return {key: float(np.abs(forces[:, axes]).max()) for key, axes in zip(_FORCES, (LEGS, GANTRY), strict=True)}


def _by_quantity(verdicts: Verdicts) -> dict[str, float | None]:
    ranked = sorted(verdicts, key=lambda verdict: (_DEMANDS.index(verdict.quantity), verdict.severity))
    return {split_unit(verdict.quantity)[0].replace(" ", "_"): verdict.unity_check for verdict in ranked}
