"""What became of a launch: its histories, its peaks, how far they can be relied on, and its pictures."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd

from seabook.inputs.launch import Mast
from seabook.physics import GRAVITY, Array, launch
from seabook.physics.launch.set_up import SetUp
from seabook.physics.sampling import evenly

from .base import Caveat, Result
from .limits import unconverged
from .plots import axes_or_new
from .verdicts import Verdict, Verdicts

_SEA, _GROUND = "#dcecf5", "#d9cdb4"
_AFLOAT = "heave_period_s", "pitch_period_s", "underwater_length_m"


@dataclass(frozen=True, eq=False, repr=False)
class LaunchHistory(Result):
    """One launch from its release. x points out to sea from the slipway's edge, and z up from still water."""

    set_up: SetUp
    motion: launch.Launch
    mast: Mast | None = None
    depth_m: float | None = None
    finer: "LaunchHistory | None" = None  #: the same launch at half the time step
    allowance_deg: float = 0.0

    @property
    def floats(self) -> bool:
        """Whether the hull can displace its own mass."""
        return self.set_up.body.mass < self.set_up.water.density * self.set_up.body.hull.volume

    @cached_property
    def outcome(self) -> str:
        """``floats``, or ``sticks``, ``sinks``, ``capsizes``, ``grounds``, ``hits the quay`` or ``does not finish``."""
        motion, hull, end = self.motion, self.set_up.body.hull, np.s_[-len(self.motion.time) // 20 :]
        if (clearance := motion.quay_clearance) is None or motion.in_contact[end].all():
            return "does not finish" if motion.vx[end].min() > 1e-5 * GRAVITY * hull.time_scale else "sticks"
        failures = {
            "sinks": not self.floats,
            "capsizes": motion.max_rotation > np.pi / 2,
            "grounds": motion.draft.max() > (self.depth_m or np.inf),
            "hits the quay": clearance < 1e-4 * hull.base_length,
            "does not finish": motion.time[-1] - motion.last_contact < self.set_up.swinging(0.75)
            and not motion.is_at_rest,
        }
        return next((name for name, happens in failures.items() if happens), "floats")

    @cached_property
    def series(self) -> pd.DataFrame:
        """The histories. Sustained loads, and those on mast and hinge, are running means over a tenth of √(L/g)."""
        return pd.DataFrame(self._columns())

    def _columns(self) -> dict[str, Array]:
        motion, mast, sustained = self.motion, self.mast, self.set_up.sustained
        columns = {"time_s": motion.time, "x_m": motion.x, "z_m": motion.z, "rotation_deg": np.degrees(motion.rotation)}
        columns |= {"draft_m": motion.draft, "ramp_load_n": motion.ramp_load, "edge_load_n": motion.edge_load}
        columns |= {f"sustained_{key}": sustained(columns[key]) for key in ("ramp_load_n", "edge_load_n")}
        columns |= {"speed_m_s": np.hypot(motion.vx, motion.vz), "pressure_pa": motion.pressure}
        if motion.slipway.arm.length:
            columns["hinge_load_n"] = self._arm_load() * np.hypot(1, motion.slipway.friction)
        if mast:
            columns["mast_moment_n_m"] = sustained(motion.mast_moment(mast.foot_m, mast.top_m, mast.mass_kg_per_m))
        return columns

    @cached_property
    def values(self) -> dict[str, Any]:
        """The outcome, the peaks and the natural periods."""
        peaks, slipway = {key: np.abs(column).max() for key, column in self._columns().items()}, self.set_up.slipway
        reach = np.radians(self.allowance_deg) * self.set_up.body.hull.base_length / 2
        draft, clearance = self.motion.draft.max(), self.motion.quay_clearance
        splash = self.motion.splash_height
        return {
            "outcome": self.outcome,
            "max_rotation_deg": peaks["rotation_deg"] + self.allowance_deg,
            "max_draft_m": max(draft, 0.0) + reach,
            "bottom_clearance_m": self.depth_m - draft - reach if self.depth_m else None,
            "quay_clearance_m": None if clearance is None else clearance - reach,
            "max_speed_m_s": peaks["speed_m_s"],
            "max_edge_load_n": peaks["sustained_edge_load_n"],
            **self._arm_peaks(),
            "max_mast_moment_n_m": peaks.get("mast_moment_n_m"),
            "max_pressure_pa": peaks["pressure_pa"],
            "splash_height_m": None if splash is None else splash + reach,
            "splashes": splash is not None and bool(splash + reach > 0),
            "underwater_length_m": max(-slipway.freeboard, 0.0) / np.sin(slipway.angle),
            "heave_period_s": self.set_up.periods[0],
            "pitch_period_s": self.set_up.periods[1],
        }

    def _arm_peaks(self) -> dict[str, float | None]:
        """The arm spreads its load, but not while it is on its stop, nor once the keel's rear end is at its hinge."""
        motion, way, (rear, front) = self.motion, self.set_up.slipway, self.set_up.body.hull.keel
        if not way.arm.length:
            return {}
        load, hinge_at = self._arm_load(), motion.hinge_along_keel
        is_on_stop = motion.rotation > way.angle + way.arm.max_tilt - 1e-4
        is_spread = ~is_on_stop & (self.set_up.sustained((hinge_at < rear).astype(float)) == 0)
        peak = np.argmax(load * is_spread)
        bearing = min(way.arm.length, 2 * (hinge_at[peak] - rear), 2 * (front - hinge_at[peak]))
        return {
            "max_hinge_load_n": load.max() * np.hypot(1, way.friction),
            "line_load_n_per_m": load[peak] / bearing if is_spread[peak] and bearing > 0 else None,
            "max_point_load_n": load[~is_spread].max(initial=0),
        }

    def _arm_load(self) -> Array:
        """The sustained normal force on the rocker arm, N, which includes that of a keel's end that lands on it."""
        has_passed = self.motion.hinge_along_keel < self.set_up.body.hull.keel[0]
        return self.set_up.sustained(self.motion.edge_load + self.motion.ramp_load * has_passed)

    def with_allowance(self, rotation_deg: float) -> Self:
        """This launch with an error added to its rotation, and at half the base's length to draft, splash and gaps."""
        return replace(self, allowance_deg=rotation_deg, finer=self.finer and self.finer.with_allowance(rotation_deg))

    @property
    def caveats(self) -> dict[str, Caveat]:
        """No peak of a launch that fails can meet a limit, nor can one that moves when the time step is halved."""
        peaks = {key: value for key, value in self.values.items() if key not in ("outcome", "splashes", *_AFLOAT)}
        if self.outcome == "does not finish":
            return dict.fromkeys(
                peaks, Caveat("sample", "The launch is not over. Raise `duration_s` or `time_step_s`.")
            )
        if self.outcome != "floats":
            kind: Any = "missing" if self.outcome == "sticks" else "sample"
            return dict.fromkeys(peaks, Caveat(kind, f"The structure {self.outcome}."))
        caveats = {} if self.depth_m else {"bottom_clearance_m": Caveat("missing", "No depth of water is given.")}
        if not self.finer:
            return caveats
        change = "when the time step is halved. Lower `time_step_s`."
        if self.finer.outcome != "floats":
            return dict.fromkeys(peaks, Caveat("unconverged", f"The structure {self.finer.outcome} {change}"))
        body = self.set_up.body
        floors = {key: body.hull.base_length / 10 for key in peaks if key.endswith(("clearance_m", "height_m"))}
        floors |= {key: body.mass * GRAVITY / 10 for key in peaks if key.endswith("load_n")}
        return caveats | unconverged(peaks, self.finer.values, change, floors)

    @property
    def failure(self) -> Verdicts:
        """A verdict against a launch that does not end afloat, whatever its limits. Otherwise there is none."""
        if self.outcome == "floats":
            return Verdicts()
        verdict = "not evaluated" if self.outcome == "does not finish" else "not met"
        return Verdicts([Verdict("outcome", "A launch that ends afloat", "outcome", "≥", 1, None, verdict)])

    @property
    def first_swing(self) -> int:
        """The row of `series` at which the launch itself is over: about half a period after the last contact."""
        end = self.motion.last_contact + self.set_up.swinging(0.6)
        return min(int(np.searchsorted(self.motion.time, end)), len(self.motion.time) - 1)

    def righting_arms(self) -> pd.DataFrame:
        """The righting arm of the floating hull as it leans out to sea."""
        body, angles = self.set_up.body, np.linspace(0, 90, 46)
        volume = launch.floating_volume(body, self.set_up.water)
        arms = [body.hull.righting_arm(volume, body.centre, angle) for angle in np.radians(angles)]
        return pd.DataFrame({"rotation_deg": angles, "righting_arm_m": arms})

    def _scene(self, end: int) -> tuple[tuple[float, float, float, float], Array]:
        """The left, right, bottom and top of a view of the launch up to a step, and the corners of the slipway."""
        (x, z), slipway = (corners[:end] for corners in self.motion.outline), self.set_up.slipway
        pad = 0.06 * max(np.ptp(x), np.ptp(z))
        view = x.min() - pad, max(x.max(), 0) + pad, min(z.min(), 0, slipway.freeboard) - pad, z.max() + pad
        far, edge = 20 * np.abs(view).max(), slipway.freeboard
        return view, np.array([[0, edge], [-far, edge + far * np.tan(slipway.angle)], [-far, -far], [0, -far]])

    def plot(self, ax: Any = None) -> Any:
        """The hull at equal steps of time and at its greatest rotation, to scale. Returns the axes."""
        ax, motion, end = axes_or_new(ax), self.motion, self.first_swing
        (left, right, low, high), ground = self._scene(end)
        ax.axhspan(ground.min(), 0, color=_SEA, lw=0)
        ax.fill(*ground.T, color=_GROUND, lw=0)
        if self.depth_m and self.depth_m < 3 * abs(low):
            ax.axhspan(ground.min(), -self.depth_m, color=_GROUND, lw=0)
            low = min(low, -1.1 * self.depth_m)
        (x, z), peak = motion.outline, np.argmax(np.abs(motion.rotation[: end + 1]))
        for step in evenly(end + 1, 9):
            ax.fill(x[step], z[step], fill=False, color="C0", lw=0.7, alpha=0.75)
        ax.fill(x[peak], z[peak], fill=False, color="C1", lw=1.4, label="At the greatest rotation")
        if (way := self.set_up.slipway).arm.length:
            tilt = np.clip(motion.rotation[motion.in_contact].max(initial=0) - way.angle, 0, way.arm.max_tilt)
            ax.plot(*way.arm_ends(0).T, color="C2", lw=2, label="Rocker arm, at rest and tilted")
            ax.plot(*way.arm_ends(tilt).T, "C2", *way.hinge, "C2o", lw=2, ms=3)
        ax.plot(motion.x[:end], motion.z[:end], color="0.15", lw=0.9, ls="--", label="Path of the centre of gravity")
        ax.set(xlim=(left, right), ylim=(low, high), aspect="equal")
        ax.set(xlabel="Distance from the edge (m)", ylabel="Height above the water (m)")
        ax.grid(visible=False)
        return ax

    def animation(self) -> str:
        """The launch as an SVG that plays by itself, in ten seconds."""
        motion, end = self.motion, min(2 * self.first_swing, len(self.motion.time) - 1)
        (left, right, low, high), ground = self._scene(end)
        width, steps, far = max(right - left, 2 * (high - low)), evenly(end + 1, 200), -ground.min()
        hull, slipway = (
            " ".join(f"{x:.5g},{-z:.5g}" for x, z in corners)
            for corners in (motion.body.hull.outline - motion.body.centre, ground)
        )
        moving = '<animateTransform attributeName="transform" dur="10s" additive="sum" repeatCount="indefinite"'
        path = ";".join(f"{motion.x[step]:.5g} {-motion.z[step]:.5g}" for step in steps)
        turn = ";".join(f"{angle:.2f}" for angle in np.degrees(motion.rotation[steps]))
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="600" height="{600 * (high - low) / width:.0f}" '
            f'viewBox="{(left + right - width) / 2:.5g} {-high:.5g} {width:.5g} {high - low:.5g}">'
            f'<polygon points="{hull}" fill="#777">{moving} type="translate" values="{path}"/>'
            f'{moving} type="rotate" values="{turn}"/></polygon>'
            f'<rect x="{-far:.5g}" width="{3 * far:.5g}" height="{far:.5g}" fill="#56b4e9" opacity="0.35"/>'
            f'<polygon points="{slipway}" fill="{_GROUND}"/></svg>'
        )
