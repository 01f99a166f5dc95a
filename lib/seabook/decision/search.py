"""How far one input can go before a limit stops it."""

from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


def furthest(broken: Callable[[float], T | None], good: float, bad: float, halvings: int) -> tuple[float, T | None]:
    """By bisection, the last value that passes on the way from ``good`` to ``bad``, and what stops the next.

    ``broken`` gives the limit that a value breaks, or None. Neither end is tried.
    """
    limit = None
    for _ in range(halvings):
        middle = (good + bad) / 2
        if why := broken(middle):
            bad, limit = middle, why
        else:
            good = middle
    return good, limit
