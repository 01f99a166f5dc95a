"""Fatigue against the standard's own points, numerical integration and rainflow counts."""

import numpy as np
import pytest
from claims import claim
from scipy.integrate import quad
from seabook.errors import InputError, SeabookWarning
from seabook.physics.fatigue import (
    SnCurve,
    counted,
    dirlik,
    narrow_band,
    rainflow_cycles,
    rainflow_damage,
    stress_moments,
)
from seabook.physics.waves import Moments, jonswap

CURVE = SnCurve.of(71)


def test_the_curve_passes_through_the_standards_points():
    assert (CURVE.knee, CURVE.cut_off) == pytest.approx((52.3e6, 28.7e6), rel=2e-3)
    assert 1 / CURVE.damage([71e6, CURVE.knee, CURVE.cut_off * (1 + 1e-9)]) == pytest.approx([2e6, 5e6, 1e8])
    assert CURVE.damage(0.999 * CURVE.cut_off) == 0
    assert [SnCurve.of(71, t).strength for t in (0.019, 0.04)] == pytest.approx([71e6, 64.63e6], rel=1e-4)


@claim("Fatigue by the narrow band, and by Dirlik for one tone", "Numerical integration", "Within {rel}", rel=1e-6)
@pytest.mark.parametrize("std", [4e6, 15e6, 80e6])
def test_the_closed_form_is_the_integral(std, rel):
    def density(s):
        return s / (4 * std**2) * np.exp(-(s**2) / (8 * std**2)) * CURVE.damage(s)

    expected = quad(density, CURVE.cut_off, 20 * std, points=[CURVE.knee], epsabs=0)[0] * 1000 / (2 * np.pi)
    one_tone = Moments.of(np.ones(1), np.array([std**2]))
    assert (
        narrow_band(one_tone, CURVE, 1000) == pytest.approx(expected, rel=rel, abs=0) == dirlik(one_tone, CURVE, 1000)
    )


def test_no_stress_does_no_damage():
    still = Moments.of(np.array([1.0, 2.0]), np.zeros((3, 2)))
    assert (
        not narrow_band(still, CURVE, 1e9).any()
        and not dirlik(still, CURVE, 1e9).any()
        and counted([5, 5, 5], CURVE) == 0
    )


@claim("A rainflow count", "The example of ASTM E1049", "Equal")
def test_the_example_of_astm_e1049():
    ranges, counts = rainflow_cycles([-2, 1, -3, 5, -1, 3, -4, 4, -2])
    assert np.bincount(ranges.astype(int), counts).tolist() == [0, 0, 0, 0.5, 1.5, 0, 0.5, 0, 1, 0.5]


@claim("Fatigue by Dirlik", "Rainflow counts of a narrow and a wide synthesised record", "Within {rel:%}", rel=0.1)
@pytest.mark.parametrize(("power", "excess"), [(-4, 1.0), (1.5, 1.1)])
def test_a_users_rao_against_the_count_of_a_synthesised_record(power, excess, rel):
    rng, omega = np.random.default_rng(0), 2 * np.pi * np.fft.rfftfreq(2**19, 0.1)
    known = np.linspace(0.3, 4, 60)
    rao = 6e7 * known**power * (known > 0.5)
    size = np.sqrt(2 * jonswap(omega, 1.5, 8) * omega[1]) * np.interp(omega, known, rao, 0, 0)
    record = np.fft.irfft(size * np.exp(2j * np.pi * rng.uniform(size=len(omega)))) * 2**18
    stress, duration = stress_moments(known[::-1], rao[::-1], 1.5, 8), 0.1 * 2**19
    assert stress.std == pytest.approx(record.std(), rel=0.01)
    assert dirlik(stress, CURVE, duration) == pytest.approx(counted(record, CURVE), rel=rel)
    assert narrow_band(stress, CURVE, duration) > 0.97 * excess * counted(record, CURVE)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: SnCurve.of(71e6), "`category` .* takes MPa"),
        (lambda: SnCurve(71), "`strength` .* takes Pa"),
        (lambda: SnCurve.of(71, thickness=30), "`thickness` .* takes metres"),
    ],
)
def test_a_curve_in_the_wrong_unit_is_refused(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_a_record_in_pascals_does_its_damage_and_one_in_megapascals_warns():
    record = np.tile([0.0, 71.0], 1001)[:-1]
    assert rainflow_damage(1e6 * record, CURVE) == pytest.approx(1000 / 2e6)
    with pytest.warns(SeabookWarning, match="in MPa"):
        rainflow_damage(record, CURVE)


def test_dirlik_is_the_integral_of_his_density_for_two_tones():
    stress = Moments.of(np.array([0.5, 3.0]), np.array([9e14, 1e14]))
    m0, m1, m2, m4 = (float(stress.order(n)) for n in (0, 1, 2, 4))
    gamma, mean = m2 / np.sqrt(m0 * m4), m1 / m0 * np.sqrt(m2 / m4)
    d1 = 2 * (mean - gamma**2) / (1 + gamma**2)
    r = (gamma - mean - d1**2) / (1 - gamma - d1 + d1**2)
    d2 = (1 - gamma - d1 + d1**2) / (1 - r)
    d3 = 1 - d1 - d2
    q = 1.25 * (gamma - d3 - d2 * r) / d1
    z = np.linspace(CURVE.cut_off * (1 + 1e-9) / (2 * np.sqrt(m0)), 12, 20_000)
    density = d1 / q * np.exp(-z / q) + d2 * z / r**2 * np.exp(-(z**2) / (2 * r**2)) + d3 * z * np.exp(-(z**2) / 2)
    per_peak = np.trapezoid(density * CURVE.damage(2 * np.sqrt(m0) * z), z)
    assert dirlik(stress, CURVE, 2 * np.pi) == pytest.approx(np.sqrt(m4 / m2) * per_peak, rel=1e-5)
