"""Compiled Newton iteration on the banded equations of one step."""

from typing import NamedTuple

import numpy as np
from numba import njit

from seabook.physics import Array

from .forces import Work, bend, immerse, stretch

_FAST = {"contract", "reassoc", "arcp", "nsz"}


class Problem(NamedTuple):
    elements: Array
    nodes: Array
    first: int  #: the first node that is free: 0 or 1
    gauge: int  #: the node to which the slope from end A is taken
    bends: bool
    soil: tuple[float, float, float]
    tolerance: float  #: on the force at a node, N


@njit(fastmath=_FAST, error_model="numpy")
def balance(
    problem: Problem, motion: Array, reel: Array, rates: tuple[float, float], derive: bool, work: Work
) -> float:
    """Fill in the residual, and its derivative if asked. Returns its largest size on a free node."""
    elements, residual = problem.elements, work.residual
    residual[:] = 0.0
    stretch(elements, motion[0], motion[1], reel, rates[0], derive, work)
    if problem.bends:
        bend(elements, rates[0], derive, work)
    immerse(elements, problem.nodes, motion, reel, problem.soil, rates, derive, work)
    largest = 0.0
    for e in range(len(elements)):
        for j in range(3):
            residual[e, j] -= work.pulls[e, j]
            residual[e + 1, j] += work.pulls[e, j]
            if e >= problem.first and not abs(residual[e, j]) <= largest:
                largest = abs(residual[e, j]) if np.isfinite(residual[e, j]) else np.inf
    return largest


@njit(fastmath=_FAST, error_model="numpy")
def _factorise(problem: Problem, work: Work) -> bool:
    """Spread the blocks over the band and turn it into L D Lᵀ. False if it is not positive definite."""
    band, own, cross, count = work.band, work.own, work.cross, len(problem.elements)
    for i in range(problem.first, count):
        for j in range(3):
            row = 3 * i + j + 8
            for k in range(3):
                if k <= j:
                    band[row, j - k] = work.inertia[i, j, k] + own[i + 1, j, k] + (own[i, j, k] if i else 0.0)
                    band[row, j - k] -= cross[i, j, k] + cross[i, k, j]
                band[row, 3 + j - k] = cross[i - 1, k, j] + cross[i, k, j] - own[i, j, k] if i > problem.first else 0.0
                band[row, 6 + j - k] = -cross[i - 1, k, j] if i > problem.first + 1 else 0.0
            for k in range(7 + j, 9):
                band[row, k] = 0.0
    scaled = work.edges[0, 8:]
    for row in range(3 * problem.first + 8, 3 * count + 8):
        pivot, reach = band[row, 0], (row - 8) % 3 + (6 if problem.bends else 3)
        for d in range(reach, 0, -1):
            value = band[row, d]
            for far in range(d + 1, reach + 1):
                value -= scaled[far] * band[row - d, far - d]
            scaled[d], band[row, d] = value, value * band[row - d, 0]
            pivot -= value * band[row, d]
        if not pivot > 0:
            return False
        band[row, 0] = 1 / pivot
    return True


@njit(fastmath=_FAST, error_model="numpy")
def _correct(problem: Problem, motion: Array, rates: tuple[float, float], work: Work) -> None:
    band, start, end = work.band, 3 * problem.first + 8, 3 * len(problem.elements) + 8
    for row in range(start, end):
        value = -work.residual[(row - 8) // 3, (row - 8) % 3]
        for d in range(8, 0, -1):
            value -= band[row, d] * band[row - d, 9]
        band[row, 9] = value
    for row in range(end - 1, start - 1, -1):
        value = band[row, 9] * band[row, 0]
        for d in range(8, 0, -1):
            value -= band[row + d, d] * band[row + d, 9]
        band[row, 9], i, j = value, (row - 8) // 3, (row - 8) % 3
        motion[0, i, j] += value
        motion[1, i, j] += rates[0] * value
        motion[2, i, j] += rates[1] * value


@njit(error_model="numpy")
def converge(problem: Problem, motion: Array, reel: Array, rates: tuple[float, float], most: int, work: Work) -> int:
    """Correct ``motion`` until it balances. Returns the number of corrections, or −1 if ``most`` do not do it.

    The matrix is kept for as long as it cuts the residual tenfold.
    """
    before, derive = np.inf, True
    for done in range(most + 1):
        size = balance(problem, motion, reel, rates, derive, work)
        if size <= problem.tolerance and done:
            return done
        if done == most or size == np.inf:
            break
        if not derive and size > 0.1 * before:
            derive = balance(problem, motion, reel, rates, True, work) >= 0
        if derive and not _factorise(problem, work):
            break
        _correct(problem, motion, rates, work)
        before, derive = size, derive and done > 1
    return -1
