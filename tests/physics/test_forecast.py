"""Forecasts and calls, on simulated and on measured motion."""

import numpy as np
import pytest
from claims import claim
from scipy.interpolate import CubicSpline
from scipy.signal import butter, lfilter, sosfilt
from seabook.physics.forecast import Autoregressive, Modes, Persistence, Screen, Zero, decision
from seabook.physics.forecast.modes import _observe
from seabook.readers.records import read_signals
from support import public_data

LEADS = np.array([1.0, 3, 10])


def swell(seed, count=3000, rate=4):
    rng = np.random.default_rng(seed)
    signal = sosfilt(butter(2, [0.08, 0.14], "band", fs=rate, output="sos"), rng.standard_normal(count + 400))[400:]
    return signal / signal.std() + 0.01 * rng.standard_normal(count)


def relative_error(made, signal, step):
    time = step * np.arange(len(signal))
    truth = CubicSpline(time, signal, extrapolate=False)(time[:, None] + LEADS)
    return np.sqrt(np.nanmean((made - truth) ** 2, axis=0)) / signal.std()


@pytest.mark.parametrize("kind", [Autoregressive, Modes, Persistence, Zero])
def test_the_future_and_the_size_of_the_blocks_change_nothing(kind):
    signal = swell(1)
    signal[[900, 1300]] = np.nan, 40

    def forecasts(blocks):
        screen, predictor = Screen(0.25, 60), kind(0.25, LEADS, 60)
        return np.concatenate([predictor.feed(screen.feed(block)) for block in blocks])

    whole = forecasts([signal])
    np.testing.assert_array_equal(forecasts(signal), whole)
    np.testing.assert_array_equal(forecasts([signal[:1777], 5 * swell(2)])[:1777], whole[:1777])
    assert np.isnan(whole[[*range(240), 900, 1300]]).all() and np.isfinite(whole[[240, 899, 1299, 2999]]).all()


@pytest.mark.parametrize(("kind", "bound"), [(Autoregressive, 0.01), (Modes, 0.1)])
def test_two_sines_on_an_offset_for_longer_than_the_memory(kind, bound):
    time = np.arange(0, 3000, 0.5)
    signal = 7 + np.sin(0.7 * time) + 0.5 * np.cos(1.3 * time)
    assert relative_error(kind(0.5, LEADS).feed(signal), signal, 0.5).max() < bound


@claim(
    "The forecast's error on a random process of second order",
    "The least that is possible, in closed form",
    "Within {within:%}",
    within=0.05,
)
def test_the_autoregressive_error_is_near_the_least_possible(within):
    poles = [1, -2 * 0.95 * np.cos(0.6), 0.95**2]
    signal, echo = (
        lfilter([1], poles, np.random.default_rng(0).standard_normal(4000)),
        lfilter([1], poles, np.eye(10)[0]),
    )
    least = np.sqrt(np.cumsum(echo**2))[[0, 2, 9]] / signal.std()
    assert relative_error(Autoregressive(1, LEADS).feed(signal), signal, 1) == pytest.approx(least, rel=within)


def test_a_window_without_a_mode_grows_until_it_has_one():
    predictor = Modes(0.1, LEADS, warmup=5, window=5)
    made = predictor.feed(np.sin(2 * np.pi / 30 * np.arange(0, 200, 0.1)))
    assert predictor.searched > 250 and predictor.omega.size
    assert np.isnan(made[100]).all() and np.isfinite(made[700:]).all()


@claim(
    "The forecast of a measured ship, at 1 to 100 Hz",
    "A plain autoregression of order 12; the lag was chosen on this log",
    "At most {excess} standard deviations worse",
    "calibration",
    "data",
    excess=0.02,
)
@pytest.mark.parametrize(("rate", "noise"), [(1, 0), (2.5, 0), (20, 0.01), (100, 0)])
def test_the_measured_ship_at_any_rate(rate, noise, excess):
    record, _ = read_signals(public_data("motion/NBP1406_seap-2014-08-01"), None, ["roll", "pitch", "heave"])
    order_12 = [0.16, 0.64, 0.88], [0.09, 0.35, 0.94], [0.06, 0.31, 0.74]
    for own, reference in zip(record.signal.T, order_12, strict=True):
        signal = CubicSpline(np.arange(714), own)(np.arange(713 * rate) / rate)
        seen = signal + noise * signal.std() * np.random.default_rng(0).standard_normal(len(signal))
        made = Autoregressive(1 / rate, LEADS).feed(Screen(1 / rate).feed(seen))
        assert (relative_error(made, signal, 1 / rate) < np.add(reference, excess)).all()


def test_a_stuck_sensor_is_not_a_calm():
    signal = swell(3)
    signal[1000:1400] = signal[999]
    assert np.flatnonzero(np.isnan(Screen(0.25).feed(signal)[:1400])).tolist() == list(range(1039, 1400))


def test_the_thresholds_by_hand():
    made = np.array([[[0.0], [-1.1], [0.1], [0.2]], [[0.8], [0.8], [0.8], [np.nan]]])  # mean 0.35, SD 0.439
    calls = [decision.by_threshold(made, name).tolist() for name in ("maximum", "mean_1_sd", "mean_1_645_sd")]
    assert calls == [[False, False], [True, False], [False, False]]
    pair = np.full((1, 3, 2), 0.8)
    assert decision.by_threshold(pair, "maximum")[0] and not decision.by_threshold(pair, "maximum", resultant=True)[0]


def test_the_risk_criterion_stops_at_the_normal_quantile():
    made, errors = (
        np.tile(np.linspace(0, 1, 50), 200)[:, None, None],
        0.1 * np.random.default_rng(0).standard_normal((10_000, 1, 1)),
    )
    go = decision.by_risk(made, errors, 1, 1, 5000, 0.05)
    assert made[-50:][go[-50:]].max() == pytest.approx(1 - 0.1645, abs=0.025) and not go[:19].any()


def test_latching_ignores_a_flicker_holds_a_command_and_drops_it_on_bad_data():
    go, sound = (np.array([c == "1" for c in text]) for text in ("0101110000001111", "1111111111111110"))
    assert "".join(map(str, decision.latch(go, sound, 1, 3).astype(int))) == "0000111110000010"


def test_the_averaging_of_a_noisy_signal_does_not_delay_its_forecast():
    signal = np.sin(0.6 * np.arange(0, 200, 0.05))
    predictor = Autoregressive(0.05, LEADS)
    forecasts = predictor.feed(signal + 0.1 * np.random.default_rng(0).standard_normal(len(signal)))
    assert predictor.width > 5 and relative_error(forecasts, signal, 0.05).max() < 0.08


def test_the_observer_of_a_constant_is_the_mean_of_its_samples():
    samples, estimates = np.random.default_rng(0).normal(3, 1, 50), np.empty((50, 1))
    _observe(samples, np.zeros(0), np.zeros(1), np.full((1, 1), 1e9), np.zeros(1), 1.0, np.ones((1, 1)), estimates)
    assert estimates[:, 0] == pytest.approx(np.cumsum(samples) / np.arange(1, 51))
