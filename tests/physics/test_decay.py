import numpy as np
import pandas as pd
import pytest
import scipy.signal
from claims import claim
from scipy.signal import lfilter
from seabook.errors import InputError
from seabook.physics import decay
from seabook.physics.decay import extremes
from seabook.physics.decay.coefficients import added_inertia, damping_from_ratio
from seabook.physics.scaling import froude_factor
from support import basin_record, exact_decay, public_data


def analyse(time, signal, model="quadratic"):
    window = decay.find_decay(time, signal)
    decay.confirm_decay(time, signal, window)
    inside = (time >= window.start) & (time <= window.end)
    return window, decay.fit_decay(time[inside], signal[inside], model)


def test_linear_decay_matches_the_closed_form():
    omega, ratio = 3.0, 0.07
    time = np.sort(np.append(0, np.random.default_rng(0).uniform(0, 20, 300)))
    damped = omega * np.sqrt(1 - ratio**2)
    exact = np.exp(-ratio * omega * time) * (np.cos(damped * time) + ratio * omega / damped * np.sin(damped * time))
    assert decay.simulate(decay.Oscillator(omega, b1=2 * ratio * omega), time, 1.0) == pytest.approx(exact, abs=1e-7)


@pytest.mark.parametrize("law", [{"b2": 0.02}, {"bp": 0.02, "exponent": 0.6}, {"bp": 0.02, "exponent": 2}])
def test_equivalent_damping_loses_as_much_in_a_cycle(law):
    oscillator = decay.Oscillator(2 * np.pi, **law)
    after = decay.simulate(oscillator, np.array([0.0, 1.0]), 0.3)[1]
    assert 2 * np.log(0.3 / after) == pytest.approx(oscillator.equivalent_damping((0.3 + after) / 2), rel=2e-3)


@claim(
    "KVLCC2 roll decay, with no window given",
    "A record measured by SSPA (Alexandersson and Kjellberg 2021, doi:10.17632/2stvkyngj9.1)",
    "The period of 2.544 s within {period:%}; R² of {r2} or more",
    kind="calibration",
    needs="data",
    period=0.001,
    r2=0.995,
)
def test_kvlcc2_needs_no_window(period, r2):
    data = pd.read_csv(public_data("decay/model_test_21337.csv"))
    window, fit = analyse(data.time.to_numpy(), data.phi.to_numpy())
    assert 24.8 < window.start < 26.3 and window.end > 88
    assert fit.oscillator.period == pytest.approx(2.544, rel=period)
    assert fit.r2 >= r2
    assert fit.correlation("b1", "b2") < -0.9
    assert fit.inflation > 10


def test_kvlcc2_at_speed_ends_before_the_carriage_brakes():
    data = pd.read_csv(public_data("decay/model_test_21340.csv"))
    window, fit = analyse(data.time.to_numpy(), data.phi.to_numpy())
    assert 23 < window.start < 24.5 and 70 < window.end < 78.5
    assert fit.r2 >= 0.995


@claim(
    "b₁ and b₂ from 25 simulated raw records: 20 cycles, 1% noise, lead-in, offset, drift and jitter",
    "The values put in, integrated by SciPy",
    "Within {within:%}",
    within=0.05,
)
@pytest.mark.parametrize("seed", range(25))
def test_raw_records_give_back_their_damping(seed, within):
    rng = np.random.default_rng(seed)
    period, x0 = rng.uniform(0.8, 12), rng.choice([-1, 1]) * 10 ** rng.uniform(-2, 0.5)
    b1, b2 = rng.uniform(0.15, 0.3) / period, rng.uniform(0.08, 0.2) / abs(x0)
    time, signal = basin_record(
        rng,
        exact_decay(period, b1, b2, x0, 20),
        20 * period,
        rate=rng.uniform(60, 200) / period,
        lead=rng.uniform(3, 10) * period,
        hold=rng.uniform(0, 2) * period,
        offset=rng.normal() * x0,
        drift=rng.uniform(-0.01, 0.01) * x0 / period,
        jitter=0.9,
    )
    found = analyse(time, signal)[1].oscillator
    assert (found.b1, found.b2) == pytest.approx((b1, b2), rel=within)
    assert found.period == pytest.approx(period, rel=1e-3)


@claim(
    "95% intervals of a decay, under white and correlated noise",
    "The share of 200 simulated records in which they hold the truth",
    "95% ± {within:%}",
    within=0.045,
)
@pytest.mark.parametrize("memory", [0.0, 0.9])
def test_intervals_cover_the_truth_as_often_as_they_claim(memory, within):
    rng = np.random.default_rng(1)
    time = np.arange(0, 30, 0.04)
    clean, hits = exact_decay()(time), []
    for _ in range(200):
        noise = lfilter([np.sqrt(1 - memory**2)], [1, -memory], rng.standard_normal(len(time)))
        fit = decay.fit_decay(time, clean + 0.002 * noise)
        truth = {"omega": np.pi, "b1": 0.08, "b2": 0.4}
        hits.append([abs(getattr(fit.oscillator, k) - v) < fit.margin(**{k: 1}) for k, v in truth.items()])
    assert np.mean(hits, axis=0) == pytest.approx(0.95, abs=within)


def test_power_law_gives_back_its_exponent():
    curve = exact_decay(1.86, 0, 0, 0.5, 12, bp=1.4, exponent=0.6)
    time, signal = basin_record(np.random.default_rng(2), curve, 22, noise=0.002)
    fit = analyse(time, signal, "power")[1]
    assert (fit.oscillator.exponent, fit.oscillator.bp) == pytest.approx((0.6, 1.4), rel=0.03)
    assert abs(fit.oscillator.bp - 1.4) < 1.5 * fit.margin(bp=1)
    assert fit.rms < analyse(time, signal)[1].rms


@pytest.mark.parametrize(
    ("ratio", "samples", "noise", "lead"),
    [(0.2, 50, 0.005, 6), (0.3, 50, 0.002, 0), (0.003, 40, 0.01, 6), (0.03, 8, 0.003, 6), (0.03, 4000, 0.1, 6),
     (0.03, 50, 0.08, 6), (0.05, 50, 0.0, 0), (0.05, 50, 0.0, 200)],
)  # fmt: skip
def test_heavy_light_coarse_and_noisy_decays(ratio, samples, noise, lead):
    curve = exact_decay(2.0, 2 * ratio * np.pi, 0.0, 0.1, 30)
    time, signal = basin_record(np.random.default_rng(3), curve, 60, samples / 2, noise, lead, min(lead, 2))
    found = analyse(time, signal, "linear")[1].oscillator
    assert found.period == pytest.approx(2.0, rel=0.005)
    assert found.b1 == pytest.approx(2 * ratio * np.pi, rel=0.06)


def test_pumping_and_a_second_release_stay_out_of_the_window():
    time, curve = np.arange(0, 90, 0.02), exact_decay(cycles=25)
    pumping = 0.2 * (time / 10) * np.cos(np.pi * time)
    signal = np.select(
        [time < 10, time < 60], [pumping, curve(np.clip(time - 10, 0, 50))], 0.7 * curve(np.clip(time - 60, 0, 50))
    )
    window, fit = analyse(time, signal + np.random.default_rng(4).normal(0, 0.001, len(time)))
    assert 9.9 <= window.start <= 11.1 and window.end < 60
    assert window.others == pytest.approx([60], abs=1.1)
    assert (fit.oscillator.b1, fit.oscillator.b2) == pytest.approx((0.08, 0.4), rel=0.03)


@pytest.mark.parametrize("kind", ["flat", "ramp", "noise", "overdamped", "step", "short"])
def test_no_oscillation_is_an_error(kind):
    time = np.arange(0, 30, 0.02)
    noise = np.random.default_rng(5).standard_normal(len(time))
    signal = {
        "flat": np.full(len(time), 3.0),
        "ramp": 0.1 * time,
        "noise": noise,
        "overdamped": np.exp(-time) + 0.01 * noise,
        "step": (time > 10) + 0.01 * noise,
        "short": np.cos(time / 5),
    }[kind]
    with pytest.raises(InputError, match="no decaying oscillation"):
        decay.find_decay(time, signal)


def test_cycles_and_pq_regression_agree_with_the_equation():
    time = np.arange(0, 40, 0.02)
    cycles = decay.measure_cycles(time, exact_decay(b1=0.05, b2=0.25, cycles=20)(time))
    line = decay.pq_regression(cycles)
    assert cycles.period == pytest.approx(2.0, rel=2e-3)
    assert (line.b1, line.b2) == pytest.approx((0.05, 0.25), rel=0.02)  # first order in the damping


def test_a_rebuilt_curve_passes_through_its_cycles():
    given = decay.Cycles.from_decrements(np.array([2.0, 1.9, 1.8, 1.85]), np.array([0.6, 0.4, 0.3, 0.2]), 0.5)
    found = decay.measure_cycles(*decay.rebuild_curve(given, 400))
    assert found.decrement == pytest.approx(given.decrement[:3], rel=0.01)
    assert found.period == pytest.approx(given.period[:3], rel=0.005)


def test_froude_factors_match_overkamp_table_4_1():
    powers = {(0, 0, 1): 0.5, (1, 0, 0): 3, (1, 0, -1): 2.5, (1, 0, -2): 2, (1, 2, 0): 5, (1, 2, -1): 4.5}
    for (mass, length, time), power in powers.items():
        assert froude_factor(100, mass=mass, length=length, time=time) == pytest.approx(100**power)


@pytest.mark.parametrize("length", [1.0, 1.5, 5.0])
@pytest.mark.parametrize("start", [6.5, 7.3, 8.0, 9.2, 10.0, 12.0, 15.0])
def test_a_dropout_neither_ends_the_window_nor_spoils_a_cycle(start, length):
    time, signal = basin_record(np.random.default_rng(6), exact_decay(cycles=20), 40, noise=0.003)
    kept = (time < start) | (time > start + length)
    window, fit = analyse(time[kept], signal[kept])
    assert window.end > 44 and not window.others
    assert (fit.oscillator.b1, fit.oscillator.b2) == pytest.approx((0.08, 0.4), rel=0.05)
    cycles = decay.measure_cycles(fit.time, fit.measured - fit.baseline, 2.0)
    assert len(cycles.period) >= 10 and cycles.period == pytest.approx(2.0, rel=0.03)


def test_a_change_of_sampling_rate_biases_nothing():
    time = np.concatenate([np.arange(0, 6, 0.001), np.arange(6, 40, 0.05)])
    found = decay.fit_decay(time, exact_decay(cycles=20)(time)).oscillator
    assert (found.b1, found.b2) == pytest.approx((0.08, 0.4), rel=1e-3)


def test_mains_hum_is_not_the_oscillation():
    time, signal = basin_record(np.random.default_rng(7), exact_decay(), 30, rate=1000)
    found = analyse(time, signal + 0.04 * np.sin(100 * np.pi * time))[1].oscillator
    assert (found.period, found.b1, found.b2) == pytest.approx((2.0, 0.08, 0.4), rel=0.05)


def test_the_roots_of_an_oscillator_give_back_its_added_mass_and_its_damping():
    root = np.roots([700 + 300, 250, 4e4])[0]
    assert added_inertia(4e4, abs(root), 700) == pytest.approx(300)
    assert damping_from_ratio(-root.real / abs(root), 4e4, abs(root)) == pytest.approx(250)


@pytest.mark.parametrize(("count", "width"), [(7, 7), (200, 7), (500, 41)])
def test_smoothing_and_the_straight_line_are_those_of_scipy(count, width):
    signal = np.random.default_rng(count).normal(3, 1, count).cumsum()
    smooth, gain = extremes._smoothed(signal, width)
    assert smooth == pytest.approx(scipy.signal.savgol_filter(signal, width, 4), rel=1e-8)
    assert gain == pytest.approx(np.sum(scipy.signal.savgol_coeffs(width, 4) ** 2), rel=1e-8)
    assert extremes.detrend(signal) == pytest.approx(scipy.signal.detrend(signal), abs=1e-9)


def test_the_interval_of_a_power_law_does_not_hang_on_round_off():
    cycles = decay.Cycles.from_decrements(np.array([0.969, 0.969, 0.929]), np.array([1.24, 0.73, 0.59]), 0.07)
    time, signal = decay.rebuild_curve(cycles)
    shaken = (signal * np.random.default_rng(seed).normal(1, 1e-11, len(signal)) for seed in range(5))
    margins = [decay.fit_decay(time, own, "power").margin(exponent=1) for own in shaken]
    assert margins == pytest.approx([margins[0]] * 5, rel=0.01)
