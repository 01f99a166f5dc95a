"""A gantry that carries a platform on three legs, after McPhee (2019), section 5.4.

A pose is surge, sway and heave, m, and roll and pitch, rad, of the platform's origin, with z up and zero at mid-stroke.
The axes are the gantry's x and y and the three legs' lengths, m. Both lie along the last dimension of an array.
The centre of the legs' joints stays on the gantry's axis, and the platform does not yaw.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seabook.errors import ConvergenceError
from seabook.physics import GRAVITY, Array

_RING = np.array([[1, 0, 0], [-0.5, np.sqrt(3) / 2, 0], [-0.5, -np.sqrt(3) / 2, 0]])
_Y = np.array([0.0, 1, 0])
_HEAVE, _ROLL, _PITCH = 2, 3, 4  # places in a pose


def _rotation(roll: ArrayLike, pitch: ArrayLike) -> Array:
    """Roll about x, and then pitch about the fixed y."""
    roll, pitch = np.broadcast_arrays(roll, pitch)
    cr, sr, cp, sp = np.cos(roll), np.sin(roll), np.cos(pitch), np.sin(pitch)
    return np.stack([cp, sp * sr, sp * cr, 0 * cr, cr, -sr, -sp, cp * sr, cp * cr], axis=-1).reshape(*cr.shape, 3, 3)


@dataclass(frozen=True, eq=False)
class Load:
    """The rigid body that the legs carry, in the platform's axes."""

    mass: float  #: kg
    centre: Array  #: of gravity, from the platform's origin, m
    gyration: Array  #: radii about that centre, m

    def needs(self, pose: Array, rate: Array, acceleration: Array) -> tuple[Array, Array]:
        """The force, N, and its moment about the origin, N m, that hold it up and move it so: Newton and Euler."""
        rotation = _rotation(pose[..., _ROLL], pose[..., _PITCH])
        rolling, pitching = rate[..., _ROLL, None] * rotation[..., 0], rate[..., _PITCH, None] * _Y
        spin = rolling + pitching
        spin_rate = acceleration[..., _ROLL, None] * rotation[..., 0] + acceleration[..., _PITCH, None] * _Y
        spin_rate += np.cross(pitching, rolling)
        arm = rotation @ self.centre
        turning = np.cross(spin_rate, arm) + np.cross(spin, np.cross(spin, arm))
        force = self.mass * (acceleration[..., :_ROLL] + turning + [0, 0, GRAVITY])
        inertia = self.mass * (rotation * self.gyration**2) @ np.swapaxes(rotation, -1, -2)
        momentum, torque = (np.einsum("...ij,...j->...i", inertia, vector) for vector in (spin, spin_rate))
        return force, torque + np.cross(spin, momentum) + np.cross(arm, force)


@dataclass(frozen=True)
class Tripod:
    base_radius: float  #: m
    platform_radius: float
    retracted: float  #: of a leg, from the base to its universal joint
    stroke: float
    offset: float = 0.0  #: from the universal joints to the platform, along its normal
    side: int = -1  #: −1 if the platform hangs below the base, and 1 if it stands above

    @property
    def home(self) -> float:
        """From the base to the plane of the joints, level and at mid-stroke."""
        return float(np.sqrt((self.retracted + self.stroke / 2) ** 2 - (self.base_radius - self.platform_radius) ** 2))

    def shift(self, roll: ArrayLike, pitch: ArrayLike) -> Array:
        """How far a tilt about the joints' centre moves the origin, in x, y and z."""
        return np.asarray(self.side * self.offset * (_rotation(roll, pitch)[..., 2] - [0, 0, 1]))

    def legs(self, heave: ArrayLike, roll: ArrayLike, pitch: ArrayLike) -> Array:
        """Each leg as a vector from the base."""
        centre = self.side * self.home + np.asarray(heave) - self.shift(roll, pitch)[..., 2]
        joints = self.platform_radius * _RING @ np.swapaxes(_rotation(roll, pitch), -1, -2)
        return np.asarray(joints - self.base_radius * _RING + centre[..., None, None] * [0, 0, 1])

    def inverse(self, pose: Array) -> Array:
        """The gantry's share cancels the shift."""
        heave, roll, pitch = np.moveaxis(pose[..., 2:], -1, 0)
        lengths = np.linalg.norm(self.legs(heave, roll, pitch), axis=-1)
        return np.concatenate([pose[..., :2] - self.shift(roll, pitch)[..., :2], lengths], axis=-1)

    def forward(self, axes: Array) -> Array:
        """By Newton's method, from the level pose."""
        pose = np.zeros(np.shape(axes))
        for _ in range(40):
            miss = self.inverse(pose) - axes
            if np.abs(miss).max() < 1e-13 * self.home:
                return pose
            slopes = np.stack(
                [self.inverse(pose + own) - self.inverse(pose - own) for own in 1e-6 * np.eye(5)], axis=-1
            )
            pose -= np.linalg.solve(slopes / 2e-6, miss[..., None])[..., 0]
        raise ConvergenceError("no pose of the platform has these leg lengths.")

    def forces(self, load: Load, pose: Array, rate: ArrayLike = 0.0, acceleration: ArrayLike = 0.0) -> Array:
        """What the axes exert on the load, N: the gantry along x and y, and each leg as a push. A pull is negative.

        The legs balance the vertical force and the moments of roll and pitch about the joints' centre. What keeps that
        centre on the gantry's axis and stops the yaw takes the rest, and does no work.
        """
        pose, rate, acceleration = np.broadcast_arrays(pose, rate, acceleration)
        force, moment = load.needs(pose, rate, acceleration)
        rotation = _rotation(pose[..., _ROLL], pose[..., _PITCH])
        moment += np.cross(self.side * self.offset * rotation[..., 2], force)
        legs = self.legs(pose[..., _HEAVE], pose[..., _ROLL], pose[..., _PITCH])
        along = legs / np.linalg.norm(legs, axis=-1, keepdims=True)
        levers = np.cross(self.platform_radius * _RING @ np.swapaxes(rotation, -1, -2), along)
        per_newton = np.stack(
            [along[..., 2], np.sum(levers * rotation[..., None, :, 0], axis=-1), levers @ _Y], axis=-2
        )
        needed = np.stack([force[..., 2], np.sum(moment * rotation[..., 0], axis=-1), moment @ _Y], axis=-1)
        return np.concatenate([force[..., :2], np.linalg.solve(per_newton, needed[..., None])[..., 0]], axis=-1)

    def joint_angle(self, heave: ArrayLike, roll: ArrayLike, pitch: ArrayLike) -> Array:
        """The greatest between a leg and the platform's normal, rad."""
        legs = self.legs(heave, roll, pitch)
        along = self.side * np.sum(legs * _rotation(roll, pitch)[..., None, :, 2], axis=-1)
        return np.asarray(np.arccos(np.clip(along / np.linalg.norm(legs, axis=-1), -1, 1)).max(axis=-1))

    def heave_range(self, roll: ArrayLike, pitch: ArrayLike, joint_limit: float = np.pi) -> tuple[Array, Array]:
        """The lowest and highest heave at a tilt; NaN where stroke or joints allow none."""
        legs = self.legs(0.0, roll, pitch)
        lean, reach = np.sum(legs[..., :2] ** 2, axis=-1), self.side * legs[..., 2]
        near, far = (
            np.sqrt(np.maximum(own**2 - lean, 0)) - reach for own in (self.retracted, self.retracted + self.stroke)
        )
        least, most = near.max(axis=-1), far.min(axis=-1)
        tried = self.side * np.linspace(least, most, 101)
        allowed = (self.joint_angle(tried, roll, pitch) <= joint_limit) & (least <= most)
        return np.fmin.reduce(np.where(allowed, tried, np.nan)), np.fmax.reduce(np.where(allowed, tried, np.nan))
