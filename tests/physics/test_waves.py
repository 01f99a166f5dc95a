"""Waves, spectra and short-term statistics against closed forms, a published table and simulation."""

import numpy as np
import pytest
from claims import claim
from scipy.integrate import quad
from seabook.physics.waves import (
    Moments,
    Spectrum,
    group_velocity,
    jonswap,
    limiting_hs,
    particle_velocity,
    wavenumber,
)


@claim("Wave numbers and lengths at seven frequencies in 18 m", "de Reus (2016), Table 3.2", "To its digits")
def test_dispersion_matches_table_3_2_of_de_reus_to_its_digits():
    table = {0.05: (0.0038, 1668.59), 0.3: (0.0232, 270.63), 0.75: (0.0681, 92.22), 1.0: (0.1065, 59.02)}
    table |= {1.25: (0.1603, 39.20), 1.6: (0.2610, 24.07), 2.0: (0.4077, 15.41)}
    k = wavenumber(list(table), 18, gravity=9.81)
    assert list(zip(k.round(4), (2 * np.pi / k).round(2), strict=True)) == list(table.values())


@pytest.mark.parametrize("depth", [0.01, 2, 50, 5000, np.inf])
def test_dispersion_and_group_velocity_hold_from_shallow_to_deep(depth):
    omega = np.geomspace(0.01, 30, 200)
    k = wavenumber(omega, depth)
    assert 9.80665 * k * np.tanh(k * depth) == pytest.approx(omega**2, rel=1e-12)
    slope = 2e-6 * omega / (wavenumber(omega * (1 + 1e-6), depth) - wavenumber(omega * (1 - 1e-6), depth))
    assert group_velocity(omega, depth) == pytest.approx(slope, rel=1e-6)


def test_the_water_follows_the_surface_and_slides_along_the_seabed():
    velocity = particle_velocity(0.8, 10, np.pi / 2, [[0, 0, 0], [0, 0, -10], [0, 5, 0]])[0, 0]
    k = wavenumber(0.8, 10)
    assert velocity[0] == pytest.approx([0, 0.8 / np.tanh(10 * k), 0.8j])  # forward under the crest, rising before it
    assert velocity[1, 2] == pytest.approx(0) and velocity[2] == pytest.approx(velocity[0] * np.exp(-5j * k))


@pytest.mark.parametrize(("gamma", "tz", "te"), [(1, 0.7104, 0.8572), (3.3, 0.7775, 0.9034)])
def test_a_spectrum_has_its_height_peak_and_textbook_periods(gamma, tz, te):
    assert 4 * np.sqrt(quad(jonswap, 0.1, 60, (2.5, 9, gamma), points=[0.7], limit=200)[0]) == pytest.approx(2.5, 1e-4)
    omega = np.linspace(0.3, 2, 5001)
    assert omega[jonswap(omega, 1, 9, gamma).argmax()] == pytest.approx(2 * np.pi / 9, abs=1e-3)
    assert [Spectrum(gamma).period_ratio(kind) for kind in ("tz", "te")] == pytest.approx([tz, te], abs=3e-4)


def test_stopping_at_two_radians_per_second_misses_short_seas():
    assert Spectrum().share_missed(np.array([0.05, 2]), [4, 3]) == pytest.approx([0.25, 0.79], abs=0.01)
    assert Spectrum().variances(np.linspace(0.5, 2, 20), 3, tails=True).sum() == pytest.approx(1 / 16)


def test_extremes_agree_with_simulated_storms():
    rng, omega = np.random.default_rng(0), 2 * np.pi * np.fft.rfftfreq(2**13, 0.25)
    variances = jonswap(omega, 4, 8) * omega[1] * (omega < 2.5)
    moments, duration = Moments.of(omega, variances), 2**11
    records = np.fft.irfft(np.sqrt(variances) * (rng.standard_normal((1000, len(omega), 2)) @ [1, 1j])) * 2**12
    assert records.std() == pytest.approx(moments.std, rel=0.01)
    assert np.mean(records.max(axis=1) > moments.maximum(duration)) == pytest.approx(0.63, abs=0.08)
    assert np.mean(records.max(axis=1) > 4) == pytest.approx(moments.chance_above(4, duration), abs=0.025)


def test_a_chance_stays_a_probability_at_any_level():
    moments = Moments.of(np.array([1.0]), np.array([[0], [1e-30], [1], [1e30]]))
    assert moments.chance_above(3.0, 1e4).tolist() == [0, 0, pytest.approx(1), 1]


def test_the_limiting_height_is_the_first_crossing():
    heights = np.array([0, 1, 2, 3.0])
    response = np.array([[0, 2, 4, 6], [5, 6, 7, 8], [0, 1, 1, 1], [0, 4, 2, 8.0]]).T
    assert limiting_hs(heights, response, 3.0).tolist() == [1.5, 0, 3, 0.75]
