"""The equation of a free decay, x″ + b1 x′ + b2 x′|x′| + bp |x|ⁿ x′ + ω² x = 0, and its solution."""

from dataclasses import dataclass

import numpy as np
from scipy.special import beta

from seabook.compiled import helper, njit
from seabook.physics import Array

from .coefficients import Value, linearised_damping

_STEPS_PER_PERIOD = 400


@dataclass(frozen=True)
class Oscillator:
    """Coefficients per unit of total inertia, for a motion x in m or rad."""

    omega: float  #: undamped natural frequency, rad/s
    b1: float = 0.0  #: linear damping, 1/s
    b2: float = 0.0  #: quadratic damping, 1/m (1/rad)
    bp: float = 0.0  #: amplitude-power damping, 1/(s mⁿ)
    exponent: float = 1.0  #: n

    @property
    def period(self) -> float:
        """Undamped natural period, s."""
        return 2 * np.pi / self.omega

    def equivalent_damping(self, amplitude: Value) -> Value:
        """The b1, 1/s, that alone would dissipate as much in a cycle of this amplitude, m (rad)."""
        power_mean = 2 / np.pi * float(beta((self.exponent + 1) / 2, 1.5))
        power = self.bp * power_mean * amplitude**self.exponent
        return self.b1 + linearised_damping(self.b2, amplitude, self.omega) + power

    def damping_ratio(self, amplitude: Value) -> Value:
        """The equivalent damping at this amplitude, m (rad), as a share of critical damping."""
        return self.equivalent_damping(amplitude) / (2 * self.omega)


def simulate(oscillator: Oscillator, time: Array, x0: float, v0: float = 0.0, step: float | None = None) -> Array:
    """The motion, m (rad), from position ``x0`` and velocity ``v0`` at ``time[0]``.

    Fourth-order Runge–Kutta at a fixed ``step``, s (by default a 400th of the period), interpolated
    to ``time``, which must rise but need not be even.
    """
    o = oscillator
    elapsed = np.asarray(time, dtype=float) - time[0]
    coefficients = (float(o.omega) ** 2, float(o.b1), float(o.b2), float(o.bp), float(o.exponent))
    return _integrate(coefficients, elapsed, float(x0), float(v0), step or o.period / _STEPS_PER_PERIOD)


@helper()
def _acceleration(c: tuple[float, ...], x: float, v: float) -> float:
    damping = c[1] + c[2] * abs(v)
    if c[3] != 0.0:
        damping += c[3] * abs(x) ** c[4]
    return -damping * v - c[0] * x


@njit(cache=True)
def _integrate(c: tuple[float, ...], elapsed: Array, x: float, v: float, h: float) -> Array:
    out = np.empty(elapsed.size)
    done = 0
    steps = 0
    while done < elapsed.size:
        a1 = _acceleration(c, x, v)
        a2 = _acceleration(c, x + h / 2 * v, v + h / 2 * a1)
        a3 = _acceleration(c, x + h / 2 * v + h * h / 4 * a1, v + h / 2 * a2)
        a4 = _acceleration(c, x + h * v + h * h / 2 * a2, v + h * a3)
        x_next = x + h * v + h * h / 6 * (a1 + a2 + a3)
        v_next = v + h / 6 * (a1 + 2 * a2 + 2 * a3 + a4)
        while done < elapsed.size and elapsed[done] <= (steps + 1) * h:
            s = elapsed[done] / h - steps  # cubic Hermite interpolation within the step
            out[done] = x + s * s * (3 - 2 * s) * (x_next - x) + h * s * (1 - s) * ((1 - s) * v - s * v_next)
            done += 1
        x, v = x_next, v_next
        steps += 1
    return out
