"""The motion forecast."""

from typing import Any

import numpy as np
from scipy.signal import butter, sosfilt
from seabook.physics.forecast import Autoregressive, Modes, Predictor, Screen

from .timing import seconds


def against_real_time() -> dict[str, Any]:
    rng, duration, leads = np.random.default_rng(0), 1800, np.linspace(0, 10, 21)
    signal = sosfilt(butter(3, [0.07, 0.16], "band", fs=100, output="sos"), rng.standard_normal(100 * duration))
    signal += 0.01 * signal.std() * rng.standard_normal(len(signal))

    def rate(kind: type[Predictor], block: int) -> float:
        def work() -> None:
            screen, predictor = Screen(0.01), kind(0.01, leads)
            for start in range(0, len(signal), block):
                predictor.feed(screen.feed(signal[start : start + block]))

        return duration / seconds(work, 2)

    rates = {
        f"{kind.__name__.lower()}_in_blocks_of_{block}": rate(kind, block)
        for kind in (Autoregressive, Modes)
        for block in (100, 1)
    }
    return {
        "ratio": rates["autoregressive_in_blocks_of_1"],
        "against": "real time",
        "method": "Half an hour of a simulated 100 Hz signal, screened and forecast at 21 leads after every sample; "
        "warm. The ratio is the default predictor's, fed one sample at a time.",
        **rates,
        "met": min(rates.values()) >= 500,
    }
