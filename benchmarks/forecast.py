"""The motion forecast."""

from typing import Any

import numpy as np
from scipy.signal import butter, sosfilt
from seabook.physics.forecast import Autoregressive, Modes, Predictor, Screen

from .timing import seconds

RATE, DURATION, WARMUP = 100, 1800, 120
LEADS = np.linspace(0, 10, 21)
HORIZONS = (1, 3, 10)
ALLOWED_EXCESS = 0.02
"""Of the default predictor's RMS error over the plain autoregression's, in standard deviations of the signal."""


def _errors(forecasts: np.ndarray, truth: np.ndarray) -> np.ndarray:
    """RMS error at each horizon of forecasts that are a second apart. One that is missing counts as zero."""
    made_at = np.arange(WARMUP, DURATION - max(HORIZONS))
    misses = np.nan_to_num(forecasts[made_at]) - truth[::RATE][made_at[:, None] + HORIZONS]
    return np.sqrt(np.mean(misses**2, axis=0)) / truth.std()


def _plain_autoregression(samples: np.ndarray, order: int = 12) -> np.ndarray:
    """Forecasts from one sample a second, by least squares for each horizon on all of the past, every 10 s."""
    pasts = np.lib.stride_tricks.sliding_window_view(np.r_[np.zeros(order - 1), samples], order)
    forecasts = np.full((len(samples), len(HORIZONS)), np.nan)
    for now in range(WARMUP, len(samples), 10):
        weights = [np.linalg.lstsq(pasts[: now - ahead], samples[ahead:now])[0] for ahead in HORIZONS]
        forecasts[now : now + 10] = pasts[now : now + 10] @ np.transpose(weights)
    return forecasts


def against_real_time() -> dict[str, Any]:
    rng = np.random.default_rng(0)
    truth = sosfilt(butter(3, [0.07, 0.16], "band", fs=RATE, output="sos"), rng.standard_normal(RATE * DURATION))
    signal = truth + 0.01 * truth.std() * rng.standard_normal(len(truth))

    def measure(kind: type[Predictor], block: int) -> tuple[float, np.ndarray]:
        forecasts = np.empty((len(signal), len(LEADS)))

        def work() -> None:
            screen, predictor = Screen(1 / RATE, WARMUP), kind(1 / RATE, LEADS, WARMUP)
            for start in range(0, len(signal), block):
                forecasts[start : start + block] = predictor.feed(screen.feed(signal[start : start + block]))

        return DURATION / seconds(work, 2), _errors(forecasts[::RATE, np.searchsorted(LEADS, HORIZONS)], truth)

    rates, errors = {}, {}
    for kind in (Autoregressive, Modes):
        for block in (100, 1):
            name = f"{kind.__name__.lower()}_in_blocks_of_{block}"
            rates[name], errors[name] = measure(kind, block)
    plain = _errors(_plain_autoregression(signal[::RATE]), truth)
    excess = max(float(np.max(error - plain)) for name, error in errors.items() if name.startswith("autoregressive"))
    modes_have_skill = all(error[:2].max() < 1 for name, error in errors.items() if name.startswith("modes"))
    return {
        "ratio": rates["autoregressive_in_blocks_of_1"],
        "against": "real time",
        "method": "Half an hour of a simulated 100 Hz signal, screened and forecast at 21 leads after every sample; "
        "warm, the better of two runs each. The ratio is the default predictor's, fed one sample at a time. The timed "
        "forecasts are scored at 1, 3 and 10 s, as RMS error over the standard deviation. The worst error is the most "
        f"by which the default predictor's exceeds a plain autoregression's, and may be {ALLOWED_EXCESS}. The modes "
        "must do better than zero at 1 and 3 s.",
        **rates,
        "relative_errors": {name: error.tolist() for name, error in (errors | {"plain": plain}).items()},
        "worst_error": excess,
        "left_out": "Compiling, reading a record, the bands and the Go calls. The signal has no gaps or spikes. The "
        "rate is a mean, so it does not show the longer wait at each refit. The modes' error at 10 s is not gated.",
        "met": min(rates.values()) >= 500 and excess <= ALLOWED_EXCESS and modes_have_skill,
    }
