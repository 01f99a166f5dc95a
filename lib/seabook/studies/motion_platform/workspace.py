"""The poses that a platform can reach, and the forces that hold its payload there."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from seabook.decision.search import furthest
from seabook.errors import InputError
from seabook.models.base import Check, Result
from seabook.physics import GRAVITY, Array
from seabook.physics.tripod import Load, Tripod

from .keys import Keys

MARGIN = 0.98
"""The share of each limit that a fitted motion uses."""

GANTRY, LEGS = slice(0, 2), slice(2, 5)
"""The places of the gantry and of the legs among the five axes."""

_TILTS = {"roll": (1, 0), "pitch": (0, 1), "both": (1, 1)}


class Workspace(Result):
    """The heave that the platform of a case has left at each tilt. `tripod` is its mechanism, `load` its payload."""

    def __init__(self, case: Keys) -> None:
        self.case, rig = case, case.platform
        sizes = rig.base_radius_m, rig.platform_radius_m, rig.retracted_m, rig.stroke_m, rig.joint_offset_m
        self.tripod = Tripod(*sizes, side=-1 if rig.hanging else 1)
        self.load: Load | None = None
        if payload := case.payload:
            self.load = Load(payload.mass_kg, np.array(payload.centre_m), np.array(payload.radii_of_gyration_m))
        if (level := np.degrees(self.tripod.joint_angle(0, 0, 0))) >= MARGIN * rig.joint_limit_deg:
            raise InputError(f"`platform.joint_limit_deg` must be well above {level:.3g}, the joints' angle at rest.")

    def heave(self, roll_deg: ArrayLike, pitch_deg: ArrayLike, joints: bool = True, offset: bool = True) -> Array:
        """The lowest and the highest heave, m, at which these tilts can be made with either sign; NaN if at none."""
        tripod = self.tripod if offset else replace(self.tripod, offset=0)
        limit = np.radians(self.case.platform.joint_limit_deg) if joints else np.pi
        roll, pitch = np.radians(roll_deg), np.radians(pitch_deg)
        ranges = np.array([tripod.heave_range(a * roll, b * pitch, limit) for a in (1, -1) for b in (1, -1)])
        low, high = ranges[:, 0].max(axis=0), ranges[:, 1].min(axis=0)
        return np.where(low <= high, [low, high], np.nan)

    def _extensions(self, **without: bool) -> dict[str, Array]:
        side, tilts = self.tripod.side, self.case.tilt_deg * np.array([*_TILTS.values()]).T
        retracted = np.min(side * np.array(self.tripod.heave_range(0, 0)))
        return dict(zip(_TILTS, np.sort(side * self.heave(*tilts, **without), axis=0).T - retracted, strict=True))

    @property
    def values(self) -> dict[str, Any]:
        """The greatest tilts, and at the required one the origin's shift and the extensions from retracted."""
        tilt, angles = np.radians(self.case.tilt_deg), np.linspace(0, 60, 601)
        shifts = np.hypot(*self.tripod.shift(*tilt * np.array([*_TILTS.values()]).T)[:, :2].T)
        return {
            "extension_m": self._extensions(),
            "extension_by_stroke_m": self._extensions(joints=False),
            "extension_without_offset_m": self._extensions(joints=False, offset=False),
            "max_origin_shift_m": shifts[:2].max(),
            "origin_shift_at_both_m": shifts[2],
            "joint_angle_at_both_deg": np.degrees(self.tripod.joint_angle(0, tilt, [tilt, -tilt]).max()),
            "max_tilt_deg": furthest(lambda at: bool(np.isnan(self.heave([at, 0], [0, at])).any()), 0, 90, 16)[0],
            "max_tilt_on_both_deg": angles[np.isfinite(self.heave(angles, angles)[0])].max(),
        } | (self._holding(self.load) if self.load else {})

    def _holding(self, load: Load) -> dict[str, Any]:
        """The forces at rest: level, and the greatest at either end of the heave for any tilt up to the required."""
        rig = self.case.platform
        roll, pitch = np.meshgrid(*[np.radians(self.case.tilt_deg) * np.linspace(-1, 1, 41)] * 2)
        heave = np.array(self.tripod.heave_range(roll, pitch, np.radians(rig.joint_limit_deg)))
        poses = np.stack(np.broadcast_arrays(0, 0, heave, roll, pitch), axis=-1)[np.isfinite(heave)]
        return {
            "level_leg_forces_n": self.tripod.forces(load, np.zeros(5))[LEGS],
            "static_leg_force_n": np.abs(self.tripod.forces(load, poses)[:, LEGS]).max(),
        } | ({"one_leg_safety_factor": rig.force_n / (GRAVITY * load.mass)} if rig.force_n else {})

    def checks(self) -> list[Check]:
        """For `report.verify`: the legs and the gantry at the tilt against plane geometry, and any payload's forces."""
        rig, tripod, tilt = self.case.platform, self.tripod, np.radians(self.case.tilt_deg)
        base, top, cos, sin = rig.base_radius_m, rig.platform_radius_m, np.cos(tilt), np.sin(tilt)
        level = np.sqrt((rig.retracted_m + rig.stroke_m / 2) ** 2 - (base - top) ** 2)
        centre = tripod.side * (level + rig.joint_offset_m * (1 - cos))  # the height of the joints' centre
        forward = np.hypot(base - top * cos, centre - top * sin)
        aside = np.sqrt(3) / 2  # of the radius, at 120° from the bow
        port, starboard = (
            np.linalg.norm([(base - top) / 2, aside * (base - top * cos), centre + sign * aside * top * sin])
            for sign in (1, -1)
        )
        pitched = np.array([0, 0, 0, 0, tilt])
        gantry_x, _, leg_1, _, _ = tripod.inverse(pitched)
        _, _, _, leg_2, leg_3 = tripod.inverse(np.array([0, 0, 0, tilt, 0]))
        closed: list[tuple[str, str, Any, Any]] = [
            ("Forward leg at the pitch (m)", "Trigonometry", forward, leg_1),
            ("Port leg at the roll (m)", "Trigonometry", port, leg_2),
            ("Starboard leg at the roll (m)", "Trigonometry", starboard, leg_3),
            ("Gantry's move at the tilt (m)", "Offset × sine", rig.joint_offset_m * sin, -tripod.side * gantry_x),
        ]
        checks = [Check(*row, 1e-6, kind="independent") for row in closed]
        if load := self.load:
            weight, (x, _, z) = GRAVITY * load.mass, load.centre
            lever = tripod.side * weight * (1 + 2 * x / top) / 3 * (rig.retracted_m + rig.stroke_m / 2) / level
            in_leg_1 = tripod.forces(load, np.zeros(5))[LEGS][0]
            name = "Push of the forward leg, level (N)"
            checks.append(Check(name, "The lever rule", lever, in_leg_1, 1e-4 * weight, kind="independent"))
            nudge = 1e-5 * np.array([0, 0, 1, 0, 1 / top])  # up, and further into the pitch
            work = tripod.forces(load, pitched) @ (tripod.inverse(pitched + nudge) - tripod.inverse(pitched - nudge))
            gained = weight * (1 - (x * cos + z * sin) / top)
            checks.append(
                Check("Work per metre of rise, pitched (N)", "Virtual work", gained, float(work) / 2e-5, 1e-4 * weight)
            )
        return checks

    def plot(self, ax: Any) -> None:
        """Draw the heave that is left against the tilt, with dashes at the required one."""
        angles = np.linspace(0, 1.4 * self.case.tilt_deg, 81)
        for name, shares in _TILTS.items():
            low, high = 1000 * self.heave(*np.outer(shares, angles))
            outline = np.array([np.r_[angles, angles[::-1]], np.r_[low, high[::-1]]])
            ax.plot(*outline[:, np.isfinite(outline[1])], label=name.capitalize())
        ax.axvline(self.case.tilt_deg, color="0.3", ls="--", lw=0.7)
        ax.set(xlabel="Tilt either way (°)", ylabel="Heave from mid-stroke (mm)")
        ax.legend(loc="center left")
