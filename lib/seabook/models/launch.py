"""The gravity launch of a vessel down a slipway, in surge, heave and pitch."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from seabook.errors import InputError, warn
from seabook.inputs.launch import LaunchKeys
from seabook.inputs.scale import unusual
from seabook.physics import launch
from seabook.physics.launch.set_up import SetUp

from .base import Model
from .launch_history import LaunchHistory
from .vessel import Vessel


class Launch(Model[LaunchKeys]):
    """A slipway, with the way in which the water acts on what slides down it. The vessel's x points out to sea.

    Examples
    --------
    >>> hull = {"length_m": 12, "beam_m": 40, "height_m": 4}
    >>> launch = Launch(slipway={"angle_deg": 8, "freeboard_m": 0.5, "release_distance_m": 15, "friction": 0.04})
    >>> launch.run(Vessel(hull=hull, mass_kg=5e5, inertia_kg_m2=8e6, kg_m=1.8, depth_m=8)).outcome
    'floats'
    """

    Keys = LaunchKeys

    def set_up(self, vessel: Vessel) -> SetUp:
        """The vessel on the slipway, as the solver takes it. Raises `InputError` for a launch that cannot be run."""
        keys, way, given = self.keys, self.keys.slipway, self.keys.hydrodynamics
        body = replace(plane_body(vessel), skid_height=keys.skid_height_m)
        for key in ("release_distance_m", "freeboard_m"):
            if (lengths := abs(getattr(way, key)) / body.hull.base_length) > 1000:
                raise InputError(f"`slipway.{key}` is {lengths:,.0f} times the hull's base. Is it in mm? It takes m.")
        if keys.mast and keys.mast.mass_kg_per_m * (keys.mast.top_m - keys.mast.foot_m) > body.mass:
            raise InputError("`mast.mass_kg_per_m` up to `mast.top_m` comes to more than `mass_kg`. Check all three.")
        water = launch.Water(
            density=vessel.keys.water_density_kg_m3,
            added=(given.surge_added_mass_kg, given.heave_added_mass_kg, given.pitch_added_inertia_kg_m2),
            damping=(0.0, given.heave_damping_n_s_per_m, given.pitch_damping_n_m_s),
            quadratic=(0.0, given.heave_quadratic_damping_n_s2_per_m2, given.pitch_quadratic_damping_n_m_s2),
            drag=given.drag_coefficient,
            impact=given.impact_coefficient,
            munk=given.munk_share,
        )
        slipway = launch.Slipway(np.radians(way.angle_deg), way.freeboard_m, way.release_distance_m, way.friction)
        if arm := way.rocker_arm:
            tilt = np.radians(90 - way.angle_deg if arm.max_tilt_deg is None else arm.max_tilt_deg)
            slipway = replace(slipway, arm=launch.RockerArm(arm.length_m, arm.hinge_depth_m, tilt))
        step, longest = keys.time_step_s or body.hull.time_scale / 150, body.hull.time_scale / 10
        set_up = SetUp(body, water, slipway, launch.natural_periods(body, water), step, keys.duration_s)
        if (keys.duration_s or 0) > (most := set_up.most_steps * max(step, body.hull.time_scale / 150)):
            raise InputError(f"`duration_s` must be at most {most:,.0f} for this hull. Is it in ms? It takes s.")
        shortest = (keys.duration_s or set_up.expected_duration()) / set_up.most_steps
        if not shortest <= step <= longest:
            raise InputError(f"`time_step_s` must be from {shortest:.2g} to {longest:.2g} for this hull and duration.")
        return set_up

    def run(self, vessel: Vessel) -> LaunchHistory:
        """Launch a vessel, and again at half the time step to see which peaks hold. Its `depth_m` is the seabed."""
        set_up, mast, depth = self.set_up(vessel), self.keys.mast, vessel.keys.depth_m
        sizes = self.keys.usual_sizes(set_up.body.hull.base_length, set_up.body.mass, set_up.body.inertia)
        warn(*(f"`{key}` {doubt}" for key, doubt in unusual(self.keys, sizes)))
        history = LaunchHistory(set_up, set_up.run(), mast, depth)
        if history.floats and not np.isfinite(set_up.periods[1]):
            warn("The structure is unstable upright: its centre of gravity is above its metacentre.")
        finer = replace(set_up, step=set_up.step / 2, duration=history.motion.time[-1])
        return replace(history, finer=LaunchHistory(finer, finer.run(), mast, depth))

    def screen(self, vessel: Vessel) -> LaunchHistory:
        """A quick launch for a sweep: at one time step, and cut short if it is well off the quay and still leaving."""
        set_up = self.set_up(vessel)
        motion = set_up.run(1.6)
        if motion.quay_distance[-1] < set_up.body.hull.base_length or motion.vx[-len(motion.time) // 4 :].min() <= 0:
            motion = set_up.run()
        return LaunchHistory(set_up, motion, self.keys.mast, vessel.keys.depth_m)


def plane_body(vessel: Vessel) -> launch.Body:
    """A vessel as a body that moves in its centre plane. With no `lcg_m`, its weight is over the middle of its base."""
    keys, form, mass = vessel.keys, vessel.keys.hull, vessel.body
    if not form or form.file or form.well_length_m or keys.bodies or abs(mass.centre[1]) > 1e-6:
        raise InputError(
            "plane motion needs a `hull` that is a prism, a body of revolution or a box with no well, with no "
            "`bodies` and no weight off its centre plane. Give a `section_m` and a `width_m` in place of a mesh."
        )
    points = form.profile_m or form.section_m
    if not points:
        if not form.height_m:
            raise InputError("`hull.height_m` is missing. Add it, since the deck may go under water.")
        stern, bow = (form.middle_x_m or 0) + np.array([-0.5, 0.5]) * (form.length_m or 0)
        points = [[stern, 0], [bow, 0], [bow, form.height_m], [stern, form.height_m]]
    if len(points) > 60 or (form.profile_m and not points[0][0]):
        raise InputError("plane motion needs a `hull` with a flat base, and with at most 60 points in its outline.")
    hull = _panelled(tuple(map(tuple, points)), form.width_m or form.beam_m)
    lcg = mass.centre[0] if keys.weights or keys.lcg_m is not None else np.mean(hull.keel)
    if hull.is_round and abs(lcg) > 1e-6:
        raise InputError("`lcg_m` is for a prism. A body of revolution has its centre of gravity on its axis.")
    if not hull.keel[0] < lcg < hull.keel[1]:
        raise InputError(f"`lcg_m` must lie over the base, between {hull.keel[0]:g} and {hull.keel[1]:g}.")
    size, radius = np.hypot(*np.ptp(hull.outline, axis=0)), mass.radii_of_gyration[1]
    if (density := mass.mass / hull.volume) < 1.2:
        mend = "Check both: masses are in kg, not in tonnes, and lengths in m."
        raise InputError(f"`mass_kg` gives the `hull` a density of {density:.2g} kg/m³, less than air has. {mend}")
    if not 0.02 * hull.base_length < radius < 3 * size:
        key = "radii_of_gyration_m" if keys.radii_of_gyration_m else "inertia_kg_m2"
        mend = "Check it and `mass_kg`: masses are in kg, not in tonnes."
        raise InputError(f"`{key}` gives a radius of gyration of {radius:.3g} m on a hull of {size:.3g} m. {mend}")
    if not 0 < mass.centre[2] < 5 * size:
        raise InputError(f"`kg_m` must be above the base, and in m: the hull is {size:.3g} m across.")
    return launch.Body(hull, mass.mass, float(mass.inertia[1, 1]), (float(lcg), float(mass.centre[2])))


@lru_cache(maxsize=8)
def _panelled(points: tuple[tuple[float, ...], ...], width: float | None) -> launch.Hull:
    return launch.prism(np.array(points), width) if width else launch.revolution(np.array(points))
