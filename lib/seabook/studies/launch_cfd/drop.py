"""A hull that is dropped or thrown into the water, and what the launch model expects of it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from seabook.errors import InputError
from seabook.models.launch import Launch
from seabook.physics import GRAVITY, Array, launch
from seabook.physics.launch.set_up import SetUp

from .floating import Floating, State

_GAP = 4  # between hull and water, in cells of the coarser mesh, above which the fall needs no CFD
_SWINGS = 0.9  # after the entry: past the swing to the other side
_SPRAY = 0.25  # how far above its highest wetted point the hull is kept, in its lengths


@dataclass(frozen=True, eq=False)
class Drop:
    """The launch model's motion from the release. It says where the mesh has to be fine, and nothing else to CFD."""

    afloat: Floating
    set_up: SetUp
    expected: launch.Launch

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
        return State(*(float(getattr(self.expected, name)[self.first]) for name in State._fields))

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
    """Run the launch model from the case's release, with its slipway far out of reach."""
    case, hull, start = afloat.case, afloat.body.hull, afloat.released
    slipway = {"angle_deg": 45, "freeboard_m": -900 * hull.base_length, "release_distance_m": 0, "friction": 0}
    set_up = Launch(slipway=slipway, hydrodynamics=case.hydrodynamics).set_up(afloat.vessel)

    def follow(duration: float) -> launch.Launch:
        if duration > set_up.most_steps * set_up.step:
            raise InputError(f"the drop lasts {duration:.3g} s, too long to follow. Lower `duration_s` or `release`.")
        return launch.simulate(set_up.body, set_up.water, set_up.slipway, duration, set_up.step, start=np.array(start))

    fall = (start.vz + np.sqrt(start.vz**2 + 2 * GRAVITY * max(start.z, 0))) / GRAVITY  # of the centre of gravity
    falling = follow(fall + hull.time_scale)
    entry = float(falling.time[np.argmax(falling.draft > 0)])
    if case.duration_s and case.duration_s < (least := entry + 0.1 * hull.time_scale):
        raise InputError(f"`duration_s` must be above {least:.3g}, since the hull meets the water at {entry:.3g} s.")
    return Drop(afloat, set_up, follow(case.duration_s or entry + set_up.swinging(_SWINGS)))
