"""The wavemaker and the motion platform."""

import numpy as np
import pytest
from claims import claim
from scipy.spatial.transform import Rotation
from seabook.errors import InputError
from seabook.physics import GRAVITY
from seabook.physics import wavemaker as theory
from seabook.physics.tripod import Load, Tripod


@claim(
    "Four wedge wavemakers, a blunt one too",
    "A separate panel solution, and a separate collocation",
    "Within {within:%}",
    within=0.002,
)
@pytest.mark.parametrize(
    ("depth", "draft", "width", "period", "by_modes", "by_panels"),
    [
        (1, 0.5, 0.25, 1.5, 0.496, 0.497),
        (1, 0.5, 0.25, 1, 0.849, 0.857),
        (0.71, 0.2, 0.1, 0.85, 0.605, 0.608),
        (1, 0.5, 0.5, 1, 1.422, 1.631),
    ],
)
def test_wedges_against_an_independent_solution(depth, draft, width, period, by_modes, by_panels, within):
    sizes = theory.wavenumber_in(2 * np.pi / period, depth), depth, draft, width
    assert (theory.collocation(*sizes), theory.panels(*sizes).ratio) == pytest.approx((by_modes, by_panels), rel=within)


@claim("The wavemaker's panels on a piston, kh from 0.2 to 6", "Its closed form", "Within {within:%}", within=0.001)
@pytest.mark.parametrize("kh", [0.2, 0.5, 1, 2, 4, 6])
def test_the_panels_on_a_piston(kh, within):
    closed = 2 * (np.cosh(2 * kh) - 1) / (np.sinh(2 * kh) + 2 * kh)
    assert theory.piston(kh / 0.8, 0.8) == pytest.approx(closed)
    assert theory.panels(kh / 0.8, 0.8, 0.8, 0, 2, as_piston=True).ratio == pytest.approx(closed, rel=within)


def test_long_waves_take_the_displaced_volume_and_short_ones_twice_the_stroke():
    assert theory.panels(0.02, 1, 0.5, 0.3).ratio == pytest.approx(0.02 * 0.3, rel=0.002)
    assert (theory.piston(0.01, 1), theory.flap(0.01, 1), theory.piston(900, 1)) == pytest.approx(
        (0.01, 0.005, 2), rel=1e-3
    )
    assert theory.flap(2, 1) == pytest.approx(4 * np.sinh(2) / 2 * (2 * np.sinh(2) - np.cosh(2) + 1) / (np.sinh(4) + 4))


@claim("The waves of random wedges", "The work that the wedge does", "Within {within:%}", "consistency", within=0.002)
@pytest.mark.parametrize("seed", range(8))
def test_random_wedges_conserve_energy_and_can_be_sized_back(seed, within):
    rng = np.random.default_rng(seed)
    k, draft, slenderness = rng.uniform(0.5, 5), rng.uniform(0.1, 0.7), rng.uniform(1, 5)
    wave = theory.panels(k, 1, draft, draft / slenderness)
    assert wave.ratio**2 * (1 + 2 * k / np.sinh(2 * k)) / 2 == pytest.approx(
        wave.force.imag * k**2 * np.tanh(k), rel=within
    )
    assert theory.width_for(wave.ratio, k, 1, slenderness) == pytest.approx(draft / slenderness, rel=1e-3)


def test_a_current_in_deep_water_and_its_blocking_at_a_quarter_of_the_celerity():
    still = GRAVITY / 6
    for current in (0.4, -0.24 * still):
        assert 6 / theory.wavenumber_in(6, 50, current) == pytest.approx(
            current + still / 2 + np.sqrt(current * still + still**2 / 4)
        )
    for depth, current in ((50, -0.251 * still), (0.1, -1.1)):
        with pytest.raises(InputError, match="blocks"):
            theory.wavenumber_in(6, depth, current)


def random_platform(seed):
    rng = np.random.default_rng(seed)
    tripod = Tripod(*rng.uniform([0.15, 0.1, 0.4, 0.25, 0], [0.3, 0.2, 0.7, 0.4, 0.1]), side=(-1) ** seed)
    load = Load(rng.uniform(5, 50), rng.uniform(-0.1, 0.1, 3), rng.uniform(0.05, 0.3, 3))
    return tripod, load, rng.uniform(-1, 1, (20, 5)) * [0.1, 0.1, 0.1, 0.35, 0.35]


def assembled(tripod, pose):
    """The platform's turn, its origin, and the pins and joints in space, without the kernel's geometry."""
    turn = Rotation.from_euler("xy", pose[3:])
    spokes = Rotation.from_euler("z", [[0], [120], [240]], degrees=True).apply([1, 0, 0])
    drop = np.sqrt((tripod.retracted + tripod.stroke / 2) ** 2 - (tripod.base_radius - tripod.platform_radius) ** 2)
    origin = pose[:3] + np.array([0, 0, tripod.side * (drop + tripod.offset)])
    joints = origin + turn.apply(tripod.platform_radius * spokes - [0, 0, tripod.side * tripod.offset])
    return turn, origin, joints.mean(axis=0) * [1, 1, 0] + tripod.base_radius * spokes, joints


def axes_of(tripod, pose):
    _, _, pins, joints = assembled(tripod, pose)
    return np.r_[pins.mean(axis=0)[:2], np.linalg.norm(joints - pins, axis=1)]


@claim(
    "The legs and the gantry of random platforms, and their pose from those",
    "The joints placed in space with SciPy's rotations",
    "Within {gap} m and rad",
    gap=1e-9,
)
@pytest.mark.parametrize("seed", range(6))
def test_random_platforms_against_their_joints_in_space(seed, gap):
    tripod, _, poses = random_platform(seed)
    axes = np.array([axes_of(tripod, pose) for pose in poses])
    assert np.abs(tripod.inverse(poses) - axes).max() < gap
    assert np.abs(tripod.forward(axes) - poses).max() < gap


@claim(
    "The actuators' forces under a moving payload",
    "Lagrange's equations, from its energy",
    "Within {within:%} of its weight",
    within=1e-5,
)
@pytest.mark.parametrize("seed", range(4))
def test_the_forces_of_a_moving_payload_follow_from_its_energy(seed, within):
    tripod, load, (pose, rate, acceleration, *_) = random_platform(seed)
    rate, acceleration = 8 * rate, 50 * acceleration

    def slopes(function, at, step):
        return np.array([function(at + nudge) - function(at - nudge) for nudge in step * np.eye(5)]) / (2 * step)

    def lagrangian(pose, rate):
        (before, start), (after, end) = (assembled(tripod, pose + dt * rate)[:2] for dt in (-1e-4, 1e-4))
        start, end = start + before.apply(load.centre), end + after.apply(load.centre)
        speed, spin = (end - start) / 2e-4, (before.inv() * after).as_rotvec() / 2e-4
        return load.mass * ((speed @ speed + spin**2 @ load.gyration**2) / 2 - GRAVITY * (start + end)[2] / 2)

    def momentum(time):
        then = pose + rate * time + acceleration * time**2 / 2
        return slopes(lambda tried: lagrangian(then, tried), rate + acceleration * time, 0.1)

    needed = (momentum(2e-4) - momentum(-2e-4)) / 4e-4 - slopes(lambda tried: lagrangian(tried, rate), pose, 1e-4)
    expected = np.linalg.solve(slopes(lambda tried: axes_of(tripod, tried), pose, 1e-6), needed)
    assert tripod.forces(load, pose, rate, acceleration) == pytest.approx(expected, abs=within * GRAVITY * load.mass)


@claim(
    "The legs' forces at rest, with roll and pitch up to 20°",
    "A balance of all six forces and moments on pins without play",
    "Within {within:%} of the greatest",
    within=0.05,
)
@pytest.mark.parametrize("seed", range(6))
def test_the_forces_at_rest_are_those_of_legs_on_pins(seed, within):
    tripod, load, poses = random_platform(seed)
    for pose in poses:
        turn, origin, pins, joints = assembled(tripod, pose)
        middle = pins.mean(axis=0)
        pins, points = pins - middle, np.vstack([joints, origin + turn.apply(load.centre)]) - middle
        sideways = np.cross([0, 0, 1], pins)
        for _ in range(3):  # slide and yaw the platform until each leg lies square to its pin
            slopes = np.column_stack([sideways[:, :2], np.cross(points[:3], sideways)[:, 2]])
            x, y, yaw = np.linalg.solve(slopes, -np.sum(points[:3] * sideways, axis=1))
            points = Rotation.from_euler("z", yaw).apply(points) + np.array([x, y, 0])
        joints, centre = points[:3], points[3]
        along = (joints - pins) / np.linalg.norm(joints - pins, axis=1, keepdims=True)
        directions, arms = np.r_[along, sideways], np.r_[joints, joints] - centre
        wrenches = np.hstack([directions, np.cross(arms, directions)])
        expected = np.linalg.solve(wrenches.T, [0, 0, GRAVITY * load.mass, 0, 0, 0])[:3]
        assert tripod.forces(load, pose)[2:] == pytest.approx(expected, abs=within * np.abs(expected).max())


@pytest.mark.parametrize("seed", range(6))
def test_the_heave_range_of_random_platforms_ends_on_a_stop(seed):
    tripod = random_platform(seed)[0]
    lengths = np.linalg.norm(tripod.legs(np.array(tripod.heave_range(0.2, -0.1)), 0.2, -0.1), axis=-1)
    assert (lengths.min(), lengths.max()) == pytest.approx((tripod.retracted, tripod.retracted + tripod.stroke))


def test_bow_down_lengthens_the_hanging_forward_leg_and_the_gantry_cancels_the_offset():
    tripod, tilt = Tripod(0.1405, 0.1405, 0.4183, 0.2, 0.05082), np.radians(20)
    x, y, forward, port, starboard = tripod.inverse(np.array([0, 0, 0, 0, tilt]))
    drop = 0.5183 + 0.05082 * (1 - np.cos(tilt)) + 0.1405 * np.sin(tilt)
    assert (x, y, port) == pytest.approx((0.01738, 0, starboard), abs=2e-6)
    assert forward == pytest.approx(np.hypot(drop, 0.1405 * (1 - np.cos(tilt))))
    assert np.isnan(tripod.heave_range(tilt, tilt, np.radians(25))).all()
