"""Mean drift from the far field, and the slow load of a sea, against closed forms and sums written out."""

from dataclasses import replace

import numpy as np
import pytest
from claims import claim
from scipy.special import jvp, yvp
from seabook.models import hydrodynamics
from seabook.physics import GRAVITY
from seabook.physics.floating import Revolution, far_field, panel_method
from seabook.physics.floating.drift import DriftLoads
from seabook.physics.floating.hulls import Sector
from seabook.physics.floating.panels import revolved
from seabook.physics.waves import Spectrum, WaveTrain

NO_LID = np.zeros((0, 4, 3))
OMEGA = np.linspace(0.2, 2.6, 13)
HEADINGS = np.array([0.0, 1.0])


def forms(mesh, k, depth, heading):
    omega = np.sqrt(GRAVITY * k * np.tanh(k * depth))
    solved = hydrodynamics._far_field(panel_method.Problem(omega, depth, mesh, np.zeros(3)))
    return solved.forms(omega, depth, np.array([heading]))[0]


@claim(
    "Mean drift of a cylinder that stands on the seabed, from kh = 0.25 to 2",
    "The closed form, from the diffraction series in Bessel functions",
    "Within {within:%}",
    within=0.01,
)
@pytest.mark.parametrize("kh", [0.25, 0.5, 1, 2])
def test_a_standing_cylinder_drifts_as_the_closed_form_says(kh, within):
    order = np.arange(30)  # its radius is the depth
    hankel = jvp(order, kh) ** 2 + yvp(order, kh) ** 2
    series = np.sum((1 - order[:-1] * order[1:] / kh**2) ** 2 / (hankel[:-1] * hankel[1:]))
    closed = 4 / (np.pi**2 * kh**3) * (1 + 2 * kh / np.sinh(2 * kh)) * series
    wall = Sector(revolved(np.linspace([1, -1], [1, 0], 11), 48, 1), NO_LID, turns=48)
    surge, sway, yaw, lost = forms(wall, kh, 1.0, 0.3)[:, 0, 0].real / closed
    assert [surge, sway] == pytest.approx([np.cos(0.3), np.sin(0.3)], rel=within)
    assert [yaw, lost] == pytest.approx([0, 0], abs=0.005)


def test_the_yaw_moment_of_a_round_hull_off_the_origin_is_that_of_its_force():
    offset = np.array([1.5, -0.8, 0])
    panels = Revolution(np.array([[1, 0], [1, 2.0]])).wetted(0.6, 0.4) + offset
    moving = np.array([1, 0.6j * np.cos(0.9), 0.6j * np.sin(0.9), 0.5 - 0.4j, 0, 0, 0])  # along the waves, and up
    for state in (np.eye(7)[0], moving):
        surge, sway, yaw, lost = (state.conj() @ forms(Sector(panels, NO_LID), 1.2, 1.5, 0.9) @ state).real
        force = np.array([surge + lost * np.cos(0.9), sway + lost * np.sin(0.9), 0])
        assert yaw == pytest.approx(np.cross(offset, force)[far_field.YAW], rel=0.02, abs=0.02 * np.hypot(*force[:2]))


def transfer(first, second, heading, is_full):
    """A QTF that splines hold exactly: linear on its diagonal, and Hermitian."""
    loads = np.arange(1, 7) * np.cos(np.arange(6) + heading)
    apart = (first - second)[..., None]
    remainder = (2j * apart + apart**2) * loads[::-1] * (first + second)[..., None]
    return (first + second)[..., None] / 2 * loads + is_full * remainder


def drift_loads(is_full):
    second = OMEGA if is_full else OMEGA[:, None]
    values = [transfer(OMEGA[:, None], second, heading, is_full) for heading in HEADINGS]
    return DriftLoads(OMEGA, HEADINGS, np.array(values), np.inf, np.zeros(3))


@claim(
    "Slow drift of two waves in time, by Newman's approximation and by a full QTF",
    "The closed form",
    "Within {within:%} of its range",
    within=1e-4,
)
@pytest.mark.parametrize("is_full", [False, True])
def test_two_waves_beat(is_full, within):
    a, omega = np.array([1.5 * np.exp(0.4j), 0.7 * np.exp(2j)]), np.array([0.93, 0.71])
    times = np.linspace(-30, 200, 77)
    own = [transfer(w, w, 1.0, is_full).real for w in omega[:, None]]
    beat = a[0] * a[1].conj() * np.exp(0.22j * times)[:, None] * transfer(omega[:1], omega[1:], 1.0, is_full)
    closed = 1.5**2 * own[0] + 0.7**2 * own[1] + 2 * beat.real
    loads = drift_loads(is_full).in_time(WaveTrain(a, omega, np.ones(2)), times)
    assert np.abs(loads - closed).max() < within * np.ptp(closed, axis=0).max()


@pytest.mark.parametrize("is_full", [False, True])
def test_waves_from_two_headings_in_a_current_are_the_double_sum(is_full):
    rng = np.random.default_rng(2)
    train = WaveTrain(rng.normal(size=(9, 2)) @ [1, 1j], rng.uniform(0.5, 1, 9), rng.choice(HEADINGS, 9))
    train, times = replace(train, current=np.array([0.5, 0.2])), np.arange(0, 100, 3.0)
    waves = train.amplitude * np.exp(1j * np.outer(times, train.encounter))
    total = np.zeros((len(times), 6))
    for i, j in np.ndindex(9, 9):
        (first, second), headings = train.omega[[[i], [j]]], train.heading[[i, j]]
        pair = (transfer(first, first, headings[0], False) + transfer(second, second, headings[1], False)) / 2
        pair = pair + sum(transfer(first, second, h, is_full) - transfer(first, second, h, False) for h in headings) / 2
        total += ((waves[:, i] * waves[:, j].conj())[:, None] * pair).real
    assert drift_loads(is_full).in_time(train, times) == pytest.approx(total, abs=1e-3 * np.abs(total).max())


@claim(
    "Mean and cross-spectra of the slow drift, in waves from two headings",
    "Those of its time histories over 12 seeds",
    "Within {mean:%} and {spectrum:%}",
    kind="consistency",
    mean=0.001,
    spectrum=0.05,
)
@pytest.mark.parametrize("is_full", [False, True])
def test_the_spectrum_is_that_of_the_time_history(is_full, mean, spectrum):
    loads, repeat, count = drift_loads(is_full), 6000, 4096
    grid, shares = np.arange(0.3, 1.5, 0.005), np.array([0.382, 0.618])
    variances = np.outer(shares, 4 * Spectrum().variances(grid, 10))
    measured, means = 0, []
    for rng in map(np.random.default_rng, range(12)):
        train = WaveTrain.dense(Spectrum(), 2, 10, 0, rng, repeat, (0.3, 1.495))
        train = replace(train, heading=1.0 * (np.arange(len(train.omega)) * 0.618034 % 1 < shares[1]))
        history = loads.in_time(train, np.arange(count) * repeat / count)
        lines = np.fft.rfft(history, axis=0)[1:289].reshape(2, -1, 6) * 2 / count
        measured = measured + np.einsum("bwi,bwj->bij", lines, lines.conj()) / 2 / 12
        means.append(history.mean(axis=0))
    step = 2 * np.pi / repeat
    density = loads.slow_spectrum(grid, variances, step * np.arange(1, 289))
    bands = step * density.reshape(2, -1, 6, 6).sum(axis=1)
    assert (np.abs(measured - bands).max(axis=(1, 2)) < spectrum * np.abs(bands).max(axis=(1, 2))).all()
    expected = loads.mean(grid, variances)
    assert np.abs(np.mean(means, axis=0) - expected).max() < mean * np.abs(expected).max()
