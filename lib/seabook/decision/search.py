"""How far one input can go before a limit stops it."""

from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


def furthest(
    broken: Callable[[float], T | None], good: float, bad: float, halvings: int, near: float | None = None
) -> tuple[float, T | None]:
    """By bisection, the last value that passes on the way from ``good`` to ``bad``, and what stops the next.

    ``broken`` gives the limit that a value breaks, or None. Neither end is tried. If all values pass up to an edge and
    none beyond it, a guess at that edge, ``near``, leads to the same answer in fewer trials.
    """
    low, high, limit = 0, 2**halvings, None
    cell = (bad - good) / high
    trial, stride = (0, high) if near is None else (min(max(round((near - good) / cell), 1), high - 1), 1)
    while high - low > 1:  # ever longer strides away from the guess, and then halvings
        trial = trial if low < trial < high else (low + high) // 2
        if why := broken(good + trial * cell):
            high, limit = trial, why
        else:
            low = trial
        trial, stride = trial - stride if why else trial + stride, 2 * stride
    return good + low * cell, limit
