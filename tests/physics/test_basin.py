"""The wavemaker and the motion platform."""

import numpy as np
import pytest
from seabook.errors import InputError
from seabook.physics import GRAVITY
from seabook.physics import wavemaker as theory
from seabook.physics.tripod import Tripod


@pytest.mark.parametrize(
    ("depth", "draft", "width", "period", "by_modes", "by_panels"),
    [
        (1, 0.5, 0.25, 1.5, 0.496, 0.497),
        (1, 0.5, 0.25, 1, 0.849, 0.857),
        (0.71, 0.2, 0.1, 0.85, 0.605, 0.608),
        (1, 0.5, 0.5, 1, 1.422, 1.631),
    ],
)
def test_wedges_against_an_independent_solution(depth, draft, width, period, by_modes, by_panels):
    sizes = theory.wavenumber_in(2 * np.pi / period, depth), depth, draft, width
    assert (theory.collocation(*sizes), theory.panels(*sizes).ratio) == pytest.approx((by_modes, by_panels), rel=0.002)


def test_long_waves_take_the_displaced_volume_and_short_ones_twice_the_stroke():
    assert theory.panels(0.02, 1, 0.5, 0.3).ratio == pytest.approx(0.02 * 0.3, rel=0.002)
    assert (theory.piston(0.01, 1), theory.flap(0.01, 1), theory.piston(900, 1)) == pytest.approx(
        (0.01, 0.005, 2), rel=1e-3
    )
    assert theory.flap(2, 1) == pytest.approx(4 * np.sinh(2) / 2 * (2 * np.sinh(2) - np.cosh(2) + 1) / (np.sinh(4) + 4))


@pytest.mark.parametrize("seed", range(8))
def test_random_wedges_conserve_energy_and_can_be_sized_back(seed):
    rng = np.random.default_rng(seed)
    k, draft, slenderness = rng.uniform(0.5, 5), rng.uniform(0.1, 0.7), rng.uniform(1, 5)
    wave = theory.panels(k, 1, draft, draft / slenderness)
    assert wave.ratio**2 * (1 + 2 * k / np.sinh(2 * k)) / 2 == pytest.approx(
        wave.force.imag * k**2 * np.tanh(k), rel=0.002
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


@pytest.mark.parametrize("seed", range(6))
def test_random_platforms_invert_and_their_heave_range_ends_on_a_stop(seed):
    rng = np.random.default_rng(seed)
    made = Tripod(*rng.uniform([0.15, 0.1, 0.4, 0.25, 0], [0.3, 0.2, 0.7, 0.4, 0.1]), side=(-1) ** seed)
    poses = rng.uniform(-1, 1, (200, 5)) * [0.1, 0.1, 0.1, 0.35, 0.35]
    assert np.abs(made.forward(made.inverse(poses)) - poses).max() < 1e-9
    lengths = np.linalg.norm(made.legs(np.array(made.heave_range(0.2, -0.1)), 0.2, -0.1), axis=-1)
    assert (lengths.min(), lengths.max()) == pytest.approx((made.retracted, made.retracted + made.stroke))


def test_bow_down_lengthens_the_hanging_forward_leg_and_the_gantry_cancels_the_offset():
    made, tilt = Tripod(0.1405, 0.1405, 0.4183, 0.2, 0.05082), np.radians(20)
    x, y, forward, port, starboard = made.inverse(np.array([0, 0, 0, 0, tilt]))
    drop = 0.5183 + 0.05082 * (1 - np.cos(tilt)) + 0.1405 * np.sin(tilt)
    assert (x, y, port) == pytest.approx((0.01738, 0, starboard), abs=2e-6)
    assert forward == pytest.approx(np.hypot(drop, 0.1405 * (1 - np.cos(tilt))))
    assert np.isnan(made.heave_range(tilt, tilt, np.radians(25))).all()
