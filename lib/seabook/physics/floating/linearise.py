"""The compiled loop over sea states: solve, linearise the drag on the result, and repeat."""

import numpy as np
from numpy.typing import NDArray

from seabook.compiled import helper, njit
from seabook.physics import Array, ComplexArray

_TOLERANCE = 3e-3  # on the linearised drag
_MOST_STEPS = 80


@helper(fastmath=True)
def eliminate(table: Array | ComplexArray, n: int) -> None:
    """Gauss with pivoting on [matrix | right-hand sides], in place. The solutions replace the right-hand sides."""
    width = table.shape[1]
    for k in range(n):
        pivot, largest = k, -1.0
        for i in range(k, n):
            size = abs(table[i, k].real) + abs(table[i, k].imag)
            if size > largest:
                pivot, largest = i, size
        scale = 1 / table[pivot, k]
        for j in range(k, width):
            kept = table[pivot, j] * scale
            table[pivot, j] = table[k, j]
            table[k, j] = kept
        for i in range(k + 1, n):
            factor = table[i, k]
            if factor != 0:
                for j in range(k + 1, width):
                    table[i, j] -= factor * table[k, j]
    for k in range(n - 1, 0, -1):
        for j in range(n, width):
            for i in range(k):
                table[i, j] -= table[i, k] * table[k, j]


@njit(cache=True, fastmath=True)
def _solve(
    omega: Array,
    impedance: ComplexArray,
    loads: ComplexArray,
    rows: Array,
    flow: ComplexArray,
    linear: Array,
    headings: NDArray[np.int64],
    energy: Array,
    motions: ComplexArray,
) -> Array:
    """Fill in the motions by direction and frequency. Returns the variance of the relative velocity at each drag."""
    drags, n = rows.shape
    damping, variance = np.zeros((n, n)), np.zeros(drags)
    first, last = np.full(drags, n), np.zeros(drags, np.int64)  # the motions that each drag feels
    for d in range(drags):
        for i in range(n):
            if rows[d, i] != 0:
                first[d], last[d] = min(first[d], i), i + 1
                for j in range(n):
                    damping[i, j] += linear[d] * rows[d, i] * rows[d, j]
    table = np.empty((n, n + len(headings)), np.complex128)
    for w in range(len(omega)):
        if energy[0, w] == 0 and not energy[:, w].any():
            continue
        for i in range(n):
            for j in range(n):
                table[i, j] = impedance[w, i, j] + complex(0, omega[w] * damping[i, j])
        for s in range(len(headings)):
            for i in range(n):
                table[i, n + s] = loads[headings[s], w, i]
            for d in range(drags):
                push = flow[headings[s], w, d] * linear[d]
                for i in range(first[d], last[d]):
                    table[i, n + s] += complex(push.real * rows[d, i], push.imag * rows[d, i])
        eliminate(table, n)
        for s in range(len(headings)):
            for i in range(n):
                motions[s, w, i] = table[i, n + s]
            for d in range(drags):
                real, imag = flow[headings[s], w, d].real, flow[headings[s], w, d].imag
                for i in range(first[d], last[d]):
                    real += omega[w] * rows[d, i] * motions[s, w, i].imag
                    imag -= omega[w] * rows[d, i] * motions[s, w, i].real
                variance[d] += energy[s, w] * (real * real + imag * imag)
    return variance


def settle(
    omega: Array,
    impedance: ComplexArray,
    loads: ComplexArray,
    rows: Array,
    flow: ComplexArray,
    quadratic: Array,
    headings: NDArray[np.int64],
    energy: Array,
    linear: Array,
) -> tuple[ComplexArray, Array] | None:
    """Motions by direction and frequency, and linearised drags, in one sea state; None if they do not settle.

    ``energy`` is the wave variance by direction and frequency, and ``linear`` a first guess. A Gaussian velocity of
    standard deviation σ turns the force q r |r| into √(8/π) q σ r with the least mean square error.
    """
    motions = np.zeros((*energy.shape, rows.shape[1]), complex)
    for step in range(_MOST_STEPS):
        variance = _solve(omega, impedance, loads, rows, flow, linear, headings, energy, motions)
        wanted = quadratic * np.sqrt(8 / np.pi * variance)
        if (np.abs(wanted - linear) <= _TOLERANCE * wanted + 1e-9 * quadratic).all():
            return motions, linear
        # More damping gives less motion, so at a resonance full steps would overshoot.
        linear = wanted if step == 0 else linear + (0.85 if step < 3 else 0.5) * (wanted - linear)
    return None
