"""Compiled Newton iteration on the banded equations of one step."""

from typing import NamedTuple

import numpy as np

from seabook.compiled import helper
from seabook.physics import Array

from .banded import correct, factorise
from .forces import Work, add_local_loads, bend, immerse, stretch
from .water import FAST, inner

DERIVE, RESIDUAL_ONLY = True, False
"""What `balance` fills in."""

WELL_WITHIN = 0.02
"""Of the tolerance: what one correction leaves of a smooth motion's residual."""


class Problem(NamedTuple):
    elements: Array
    nodes: Array
    first: int  #: the first node that is free: 0 or 1
    gauge: int  #: the node to which the slope from end A is taken
    bends: bool
    soil: tuple[float, float, float]
    tolerance: float  #: on the force at a node, N
    lead: int  #: the node up to which the lead tension is taken
    sharpness: Array  #: by node, as in `LineModel`
    joint: int  #: the node at which the line itself ends: the last, unless it hangs from a riser


@helper(fastmath=FAST, forceinline=False)  # merged into each of its callers, it would double the compilation
def balance(
    problem: Problem, motion: Array, reel: Array, rates: tuple[float, float], derive: bool, work: Work
) -> float:
    """Fill in the residual, and its derivative if asked. Returns its largest size on a free node."""
    elements, residual = problem.elements, work.residual
    stretch(elements, motion[0], motion[1], reel, rates[0], work)
    if problem.bends:
        bend(elements, rates[0], derive, work)
    immerse(elements, motion, reel, rates, work)
    add_local_loads(elements, problem.nodes, motion, reel, problem.soil, rates, work)
    largest = 0.0
    for e in range(len(elements)):
        for j in range(3):
            residual[e, j] -= work.pulls[e, j]
            residual[e + 1, j] += work.pulls[e, j]
            if e >= problem.first and not abs(residual[e, j]) <= largest:
                largest = abs(residual[e, j]) if np.isfinite(residual[e, j]) else np.inf
    return largest


@inner
def converge(
    problem: Problem, motion: Array, reel: Array, rates: tuple[float, float], most: int, derive: bool, work: Work
) -> tuple[int, float]:
    """Correct ``motion`` until it balances. Returns the number of corrections, or −1 if ``most`` do not do it, and
    the largest force that is left, N.

    Unless it is to ``derive`` a matrix it starts on the last one, and must then come as close as a new one would have.
    A matrix is kept for as long as it cuts the residual tenfold.
    """
    before = size = np.inf
    tolerance = problem.tolerance if derive else WELL_WITHIN * problem.tolerance
    for done in range(most + 1):
        size = balance(problem, motion, reel, rates, derive, work)
        if size <= tolerance and done:
            return done, size
        if done == most or size == np.inf:
            break
        if not derive and size > 0.1 * before:
            derive, tolerance = balance(problem, motion, reel, rates, DERIVE, work) >= 0, problem.tolerance
        if derive and not factorise(problem.first, problem.bends, work):
            break
        correct(problem.first, motion, rates, work)
        before, derive = size, derive and done > 1
    return -1, size
