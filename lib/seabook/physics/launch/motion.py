"""One launch from release to rest, and what an engineer reads from it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seabook.errors import ConvergenceError
from seabook.physics import GRAVITY, Array

from .body import Body, Water, fluid_table
from .kernel import integrate


@dataclass(frozen=True)
class RockerArm:
    """A beam without mass, in line with the slipway at rest, whose middle is at the slipway's edge."""

    length: float = 0.0  #: m
    hinge_depth: float = 0.0  #: under the middle of its sliding surface, m
    max_tilt: float = 0.0  #: from the slipway's angle to its stop, rad


@dataclass(frozen=True)
class Slipway:
    angle: float  #: rad
    freeboard: float  #: height of its edge above the water, m; negative under water
    release_distance: float  #: along it from the edge back to abreast of the centre of gravity, m
    friction: float
    arm: RockerArm = RockerArm()  #: one of no size is a plain edge

    @property
    def hinge(self) -> tuple[float, float]:
        """x and z of the arm's hinge, m."""
        return -self.arm.hinge_depth * np.sin(self.angle), self.freeboard - self.arm.hinge_depth * np.cos(self.angle)

    def arm_ends(self, tilt: float) -> Array:
        """x and z of the inner end of the arm's sliding surface and of its tip, m, at a tilt from rest, rad."""
        cos, sin = np.cos(self.angle + tilt), np.sin(self.angle + tilt)
        middle = self.hinge + self.arm.hinge_depth * np.array([sin, cos])
        return middle + np.outer([-0.5, 0.5], [self.arm.length * cos, -self.arm.length * sin])


@dataclass(frozen=True)
class Launch:
    """Histories of the centre of gravity and of the loads, in SI units."""

    body: Body
    slipway: Slipway
    time: Array
    x: Array
    z: Array
    rotation: Array
    vx: Array
    vz: Array
    spin: Array
    ramp_load: Array  #: normal force on the ends of the keel
    edge_load: Array  #: normal force of the edge, or of the rocker arm, on the keel
    volume: Array  #: under water
    pressure: Array  #: greatest on any panel: still water plus impact
    energy: Array  #: of the body, its added mass and the water that it has raised

    @property
    def max_rotation(self) -> float:
        return float(np.abs(self.rotation).max())

    @property
    def in_contact(self) -> np.ndarray:
        return self.ramp_load + self.edge_load > 1e-6 * self.body.mass * GRAVITY

    @property
    def last_contact(self) -> float:
        """The last time at which the slipway bears the body, s."""
        return float(self.time[self.in_contact].max(initial=0))

    @property
    def is_at_rest(self) -> bool:
        """Whether the body lies still during the last twentieth of the time."""
        speed = np.hypot(self.vx, self.vz)[-len(self.time) // 20 :].max()
        return bool(speed < 1e-5 * np.sqrt(GRAVITY * self.body.hull.base_length))

    def place(self, points: Array) -> tuple[Array, Array]:
        """x and z of points of the hull: a row per time, a column per point."""
        px, pz = (points - self.body.centre).T[..., None]
        cos, sin = np.cos(self.rotation), np.sin(self.rotation)
        return (self.x + px * cos + pz * sin).T, (self.z - px * sin + pz * cos).T  # NumPy is quicker along time

    @cached_property
    def outline(self) -> tuple[Array, Array]:
        """The hull's outline, with its skids, at each time."""
        points = self.body.hull.outline
        return self.place(points - np.outer(points[:, 1] == 0, [0, self.body.skid_height]))

    @cached_property
    def draft(self) -> Array:
        """Depth of the lowest point, m."""
        return -self.outline[1].min(axis=1)

    @cached_property
    def splash_height(self) -> float | None:
        """How high the rear end of the base is above the water at most while the body turns back, m.

        Above zero the launch splashes, by the criterion of Overkamp (2019), section 4.4.4. None if it never turns back.
        """
        hull = self.body.hull
        heights = self.place(np.array([[hull.keel[0], 0.0]]))[1][:, 0]
        is_turning_back = self.spin * hull.time_scale < -1e-3  # a steady slide has a spin of rounding errors
        return float(heights[is_turning_back].max()) if is_turning_back.any() else None

    @cached_property
    def quay_distance(self) -> Array:
        """From the hull to the slipway and the upright quay wall under its edge, m; negative once inside them.

        The tip of a rocker arm counts as well, on its stop.
        """
        x, z = self.outline[0], self.outline[1] - self.slipway.freeboard
        cos, sin = np.cos(self.slipway.angle), np.sin(self.slipway.angle)
        corners = np.where((x * cos > z * sin) & (z > 0), np.sqrt(x**2 + z**2), np.maximum(x, x * sin + z * cos))
        distance = np.minimum(corners.min(axis=1), _distance_from_origin(x, z))
        if self.slipway.arm.length:
            tip_x, tip_z = self.slipway.arm_ends(self.slipway.arm.max_tilt)[1]
            distance = np.minimum(distance, _distance_from_origin(x - tip_x, self.outline[1] - tip_z))
            distance[self.in_contact] = np.minimum(distance[self.in_contact], 0)
        return distance

    @cached_property
    def quay_clearance(self) -> float | None:
        """Least distance to the slipway or quay, m, at the end of the first swing back or on any move towards them.

        Zero or less is a hit. None if the body never comes clear.
        """
        distance, length = self.quay_distance, np.ptp(self.body.hull.keel)
        if distance.min() < -1e-3 * length:  # a part other than the keel has gone through the slipway or the wall
            return float(distance.min())
        clear = np.flatnonzero(distance > 0.005 * length)
        if not len(clear):
            return None
        after, spin = distance[clear[0] :], self.spin[clear[0] :]
        nearing, reversals = np.flatnonzero(np.diff(after) < 0), np.flatnonzero(spin[:-1] * spin[1:] < 0)
        return float(after[min([*nearing[:1], *reversals[1:2], len(after) - 1]) :].min())

    @cached_property
    def hinge_along_keel(self) -> Array:
        """x in the hull's axes of the point of the keel that is abreast of the rocker arm's hinge, m."""
        x, z = self.slipway.hinge[0] - self.x, self.slipway.hinge[1] - self.z
        return self.body.centre[0] + x * np.cos(self.rotation) - z * np.sin(self.rotation)

    def mast_moment(self, foot: float, top: float, mass_per_length: float) -> Array:
        """Bending moment, N m, from weight and inertia at the foot of a uniform mast above the centre of gravity."""
        ax, az, turning = (np.gradient(rate, self.time[1] - self.time[0]) for rate in (self.vx, self.vz, self.spin))
        across, length = ax * np.cos(self.rotation) - (az + GRAVITY) * np.sin(self.rotation), top - foot
        return (
            mass_per_length * length**2 * ((across + turning * (foot - self.body.centre[1])) / 2 + turning * length / 3)
        )


def _distance_from_origin(x: Array, z: Array) -> Array:
    """To a polygon whose corners are in each row; negative if the origin is inside it."""
    dx, dz = np.roll(x, -1, axis=1) - x, np.roll(z, -1, axis=1) - z
    along = np.clip(-(x * dx + z * dz) / np.maximum(dx**2 + dz**2, 1e-300), 0, 1)
    distance = np.sqrt(((x + along * dx) ** 2 + (z + along * dz) ** 2).min(axis=1))
    crossings = ((z > 0) != (z + dz > 0)) & ((x * dz - z * dx) * dz > 0)
    return np.where(crossings.sum(axis=1) % 2, -distance, distance)


def simulate(
    body: Body,
    water: Water,
    slipway: Slipway,
    duration: float,
    step: float,
    *,
    to_peak: bool = False,
    start: Array | None = None,
) -> Launch:
    """Release a body from rest on a slipway.

    Parameters
    ----------
    duration, step : s
    to_peak : stop once the body has swung freely both ways, and less far than before
    start : x, z, rotation and their rates, in place of rest on the slipway
    """
    height, (cos, sin) = body.centre[1] + body.skid_height, (np.cos(slipway.angle), np.sin(slipway.angle))
    if start is None:
        back = slipway.release_distance
        start = np.array(
            [height * sin - back * cos, slipway.freeboard + height * cos + back * sin, slipway.angle, 0, 0, 0]
        )
    arm, keel = slipway.arm, np.subtract(body.hull.keel, body.centre[0])
    angles, tip = (slipway.angle, slipway.angle + arm.max_tilt), slipway.arm_ends(arm.max_tilt)[1]
    way = np.array([*keel, height, *angles, *slipway.hinge, arm.hinge_depth, *tip, arm.length / 2], dtype=float)
    dry, panels = np.array([body.mass, body.mass, body.inertia], dtype=float), body.hull.panels_about(*body.centre)
    arguments = (
        float(slipway.friction),
        np.asarray(start, dtype=float),
        float(step),
        max(round(duration / step), 2),
        to_peak,
    )
    radius = float(np.hypot(*(body.hull.outline - body.centre).T).max())
    rows = integrate(panels, radius, dry, fluid_table(body, water), way, *arguments)
    motion = Launch(body, slipway, *rows.T)
    at_stake = GRAVITY * max(body.mass, water.density * motion.volume[0]) * (abs(start[1]) + np.ptp(body.hull.keel))
    if not np.isfinite(rows).all() or motion.energy.max() - motion.energy[0] > 0.1 * at_stake:
        raise ConvergenceError(f"the launch is unstable with a time step of {step:g} s: take a shorter one")
    return motion
