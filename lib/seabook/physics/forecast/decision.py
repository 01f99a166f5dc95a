"""From forecasts to Go and No-Go. No function here looks ahead.

Forecasts and errors are arrays by time, lead and signal, with each signal divided by its limit.
"""

import numpy as np
from numpy.typing import NDArray

from seabook.compiled import njit
from seabook.physics import Array

from .stream import MEMORY

Flags = NDArray[np.bool_]

SPREADS = {"mean_1_sd": 1.0, "mean_1_645_sd": 1.645}
"""Standard deviations above the mean, in McPhee's (2019) eqs. 4.9 and 4.10."""

_LEAST_WAVES = 15


def magnitudes(values: Array, resultant: bool) -> Array:
    """Of each signal, or of all as one vector."""
    return np.linalg.norm(values, axis=-1, keepdims=True) if resultant else np.abs(values)


def by_threshold(forecasts: Array, criterion: str, resultant: bool = False, signed: bool = False) -> Flags:
    """Go where every magnitude's ``maximum`` over the leads, or its mean plus one of `SPREADS`, is within 1.

    With ``signed`` the signals themselves are judged, so that the limit bounds them only from above.
    """
    size = forecasts if signed else magnitudes(forecasts, resultant)
    judged = size.max(axis=1) if criterion == "maximum" else size.mean(axis=1) + SPREADS[criterion] * size.std(axis=1)
    return np.asarray((judged <= 1).all(axis=1))


def by_risk(
    forecasts: Array, errors: Array, delay: int, every: int, memory: int, share: float, resultant: bool = False
) -> Flags:
    """Go where at most ``share`` of the past errors, laid on this forecast, would break a limit.

    An error is known ``delay`` rows after its forecast. Each ``every``-th is used, up to ``memory`` of them. One more
    break is counted than was seen, so too short a past gives No-Go.
    """
    rows = np.arange(0, len(errors), every)
    rows = rows[np.isfinite(errors[rows]).all(axis=(1, 2))]
    known = np.searchsorted(rows, np.arange(len(forecasts)) - delay, side="right")
    go = np.asarray(np.isfinite(forecasts).all(axis=(1, 2)))
    _risk(np.ascontiguousarray(forecasts), errors[rows], known, memory, share, resultant, go)
    return np.asarray(go)


def by_recent_risk(
    forecasts: Array, errors: Array, delay: int, step: float, period: float, share: float, resultant: bool = False
) -> Flags:
    """`by_risk` on the last ten minutes, for rows ``step`` s apart of a signal with this typical ``period``, s.

    Half of the accepted ``share`` of false calls is kept for the error of an estimate from some dozens of waves.
    """
    spans = np.array([min(period / 8, 1), MEMORY / 2, _LEAST_WAVES * period])
    every, memory, least = np.maximum(np.ceil(spans / step - 1e-3), 1).astype(int).tolist()
    go = by_risk(forecasts, errors, delay, every, max(memory // every, int(4 / share)), share / 2, resultant)
    seen = np.cumsum(np.isfinite(errors).all(axis=(1, 2)))  # a few waves say little, however many rows they fill
    go[: np.searchsorted(seen, least) + delay] = False
    return go


@njit(cache=True)
def _risk(
    forecasts: Array, errors: Array, known: NDArray[np.intp], memory: int, share: float, resultant: bool, go: Flags
) -> None:
    for row in range(len(go)):
        first = max(known[row] - memory, 0)
        spare = share * (known[row] - first + 1) - 1
        for past in range(first, known[row] if go[row] else 0):
            if spare < 0:
                break
            for lead in range(forecasts.shape[1]):
                size = 0.0
                for signal in range(forecasts.shape[2]):
                    square = (forecasts[row, lead, signal] + errors[past, lead, signal]) ** 2
                    size = size + square if resultant else max(size, square)
                if size > 1:
                    spare -= 1
                    break
        go[row] = go[row] and spare >= 0


def band(errors: Array, delay: int, memory: int) -> Array:
    """Half the width of a 95% band at each time, from the errors of the last ``memory`` rows that are known by then."""
    sums, counts = (np.cumsum(own, axis=0) for own in (np.nan_to_num(errors) ** 2, np.isfinite(errors)))
    sums[memory:], counts[memory:] = sums[memory:] - sums[:-memory], counts[memory:] - counts[:-memory]
    width = np.full(errors.shape, np.nan)
    width[delay:] = (1.96 * np.sqrt(np.maximum(sums, 0) / np.where(counts >= 20, counts, np.nan)))[
        : max(len(width) - delay, 0)
    ]
    return width


def latch(go: Flags, sound: Flags, evaluate: int, run: int) -> Flags:
    """A call that has stood for ``evaluate`` rows is held for ``run`` more (McPhee 2019, Figure 4.11).

    A row that is not ``sound`` gives No-Go at once, whatever is held.
    """
    out, command, target, stood, held = np.zeros(len(go), bool), False, False, 0, 0
    for row, (call, is_sound) in enumerate(zip(go.tolist(), sound.tolist(), strict=True)):
        if not is_sound:
            command, stood, held = False, 0, 0
        elif held:
            held -= 1
        else:
            target, stood = call, stood + 1 if call == target else 1
            if stood > evaluate:
                command, stood, held = target, 0, run
        out[row] = command
    return out
