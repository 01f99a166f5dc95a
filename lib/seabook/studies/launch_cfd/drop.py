"""A hull that is dropped or thrown into the water, and what the launch model expects of it."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from seabook.errors import ConvergenceError, InputError
from seabook.models.launch import Launch
from seabook.physics import GRAVITY, Array, launch
from seabook.physics.launch.set_up import SetUp

from .floating import Floating, State

_GAP = 4  # between hull and water, in cells of the coarser mesh, above which the fall needs no CFD
_SWINGS = 0.9  # after the entry: past the swing to the other side
_SPRAY = 0.25  # how far above its highest wetted point the hull is kept, in its lengths
_TRIALS = (1, 0), (10, 0), (10, 1), (50, 1)  # for the launch model: parts of its usual step, and a tilt in degrees
_JOLT = 0.1  # a slam is resolved once no step changes the vertical speed by this share of its greatest


@dataclass(frozen=True, eq=False)
class Drop:
    """The launch model's motion from the release. It says where the mesh has to be fine, and nothing else to CFD."""

    afloat: Floating
    set_up: SetUp
    expected: launch.Launch
    tilt: float  #: added to the release in the launch model alone, which cannot take a face that lands flat, rad

    @cached_property
    def first(self) -> int:
        """The step of the launch model at which CFD takes over. Until then the hull falls freely."""
        return int(np.argmax(self.expected.draft > -_GAP * self.afloat.length / min(self.afloat.case.meshes)))

    @property
    def first_draft(self) -> float:
        """The depth of the hull's lowest point when CFD takes over, m."""
        return float(self.expected.draft[self.first])

    @property
    def start(self) -> State:
        state = State(*(float(getattr(self.expected, name)[self.first]) for name in State._fields))
        return state._replace(rotation=state.rotation - self.tilt)

    @property
    def start_time(self) -> float:
        return float(self.expected.time[self.first])

    @property
    def duration(self) -> float:
        """The time that CFD simulates, s."""
        return float(self.expected.time[-1]) - self.start_time

    @property
    def depth(self) -> float:
        return self.afloat.case.depth_m or float(self.expected.draft.max()) + 2 * self.afloat.length

    @cached_property
    def top(self) -> float:
        """The height above the base at which the hull is cut off, or its own height, m."""
        outline, motion = self.afloat.body.hull.outline, self.expected
        points = np.linspace(outline, np.roll(outline, 1, axis=0), 20).reshape(-1, 2)
        is_wetted = motion.place(points)[1].min(axis=0) < 0
        return float(min(points[is_wetted, 1].max(initial=0) + _SPRAY * self.afloat.length, outline[:, 1].max()))

    @cached_property
    def surface(self) -> Array:
        """The hull's triangles, upright and about its centre of gravity, m."""
        afloat = self.afloat
        return afloat.surface(self.top) + np.array([0, 0, afloat.draft - afloat.body.centre[1]])

    def track(self, time: Array, x: Array, z: Array, rotation: Array) -> pd.DataFrame:
        """A motion of the centre of gravity as the report has it: from floating upright, and with the draft."""
        body = self.afloat.body
        heave = z + self.afloat.draft - body.centre[1]
        track = pd.DataFrame({"time_s": time, "surge_m": x, "heave_m": heave, "pitch_deg": np.degrees(rotation)})
        return track.assign(draft_m=-self.place(body.hull.outline - body.centre, track)[1].min(axis=1))

    @cached_property
    def expected_track(self) -> pd.DataFrame:
        return self.track(self.expected.time, self.expected.x, self.expected.z, self.expected.rotation)

    @property
    def fall_track(self) -> pd.DataFrame:
        """From the release until CFD takes over."""
        motion = self.expected
        return self.track(motion.time, motion.x, motion.z, motion.rotation - self.tilt)[: self.first + 1]

    def poses(self, track: pd.DataFrame) -> tuple[Array, Array, Array]:
        """x and z of the centre of gravity along a track, m, and the rotation, rad."""
        surge, heave, pitch = track[["surge_m", "heave_m", "pitch_deg"]].to_numpy().T
        return surge, heave + self.afloat.body.centre[1] - self.afloat.draft, np.radians(pitch)

    def place(self, points: Array, track: pd.DataFrame) -> tuple[Array, Array]:
        """x and z of points given from the centre of gravity: a row per time, a column per point."""
        (x, z, rotation), (along, up) = np.array(self.poses(track))[..., None], points.T
        cos, sin = np.cos(rotation), np.sin(rotation)
        return x + along * cos + up * sin, z - along * sin + up * cos


def extremes(track: pd.DataFrame) -> dict[str, float]:
    """The greatest rotation and draft of a track, its release included, and the pitch either way."""
    pitch = track["pitch_deg"]
    return {
        "max_rotation_deg": pitch.abs().max(),
        "max_draft_m": track["draft_m"].max(),
        "min_pitch_deg": pitch.min(),
        "max_pitch_deg": pitch.max(),
    }


def dropped(afloat: Floating) -> Drop:
    """Run the launch model from the case's release, with its slipway far out of reach and its slam resolved."""
    slipway = {"angle_deg": 45, "freeboard_m": -900 * afloat.body.hull.base_length, "release_distance_m": 0}
    usual = Launch(slipway=slipway | {"friction": 0}, hydrodynamics=afloat.case.hydrodynamics).set_up(afloat.vessel)
    for parts, tilt_deg in _TRIALS:
        set_up, tilt = replace(usual, step=usual.step / parts), np.radians(tilt_deg)
        with suppress(ConvergenceError):
            motion = _follow(afloat, set_up, afloat.released._replace(rotation=afloat.released.rotation + tilt))
            if np.abs(np.diff(motion.vz)).max() < _JOLT * np.hypot(motion.vx, motion.vz).max() + GRAVITY * set_up.step:
                return Drop(afloat, set_up, motion, tilt)
    raise InputError("the hull lands too hard for the launch model to follow. Lower `release`, or give it more pitch.")


def _follow(afloat: Floating, set_up: SetUp, start: State) -> launch.Launch:
    """The launch model's motion, for the case's duration or until the hull has swung both ways."""
    wanted, time_scale = afloat.case.duration_s, afloat.body.hull.time_scale

    def simulate(duration: float) -> launch.Launch:
        if duration > set_up.most_steps * set_up.step:
            raise InputError(f"the drop lasts {duration:.3g} s, too long to follow. Lower `duration_s` or `release`.")
        return launch.simulate(set_up.body, set_up.water, set_up.slipway, duration, set_up.step, start=np.array(start))

    fall = (start.vz + np.sqrt(start.vz**2 + 2 * GRAVITY * max(start.z, 0))) / GRAVITY  # of the centre of gravity
    falling = simulate(fall + time_scale)
    entry = float(falling.time[np.argmax(falling.draft > 0)])
    if wanted and wanted < (least := entry + 0.1 * time_scale):
        raise InputError(f"`duration_s` must be above {least:.3g}, since the hull meets the water at {entry:.3g} s.")
    return simulate(wanted or entry + set_up.swinging(_SWINGS))
