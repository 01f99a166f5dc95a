"""Dimensional coefficients from a natural frequency and a damping ratio."""

from typing import TypeVar

import numpy as np

from seabook.physics import Array

Value = TypeVar("Value", float, Array)


def added_inertia(stiffness: float, omega: float, inertia: float) -> float:
    """Added mass, kg (inertia, kg m²), that gives a body its natural frequency.

    Parameters
    ----------
    stiffness : N/m (N m/rad for a rotation)
    omega : undamped natural frequency, rad/s
    inertia : the dry body's mass, kg (moment of inertia, kg m²)

    References
    ----------
    Overkamp (2019), eq. 5.3.
    """
    return stiffness / omega**2 - inertia


def damping_from_ratio(ratio: Value, stiffness: float, omega: Value) -> Value:
    """Linear damping, N s/m (N m s/rad), from its share of critical damping.

    Parameters
    ----------
    ratio : damping over critical damping; the logarithmic decrement over 2π while it is small
    stiffness : N/m (N m/rad for a rotation)
    omega : circular frequency, rad/s

    References
    ----------
    Overkamp (2019), eq. 5.2.
    """
    return 2 * ratio * stiffness / omega


def linearised_damping(quadratic: float, amplitude: Value, omega: float) -> Value:
    """Linear damping that dissipates as much per cycle as the force ``quadratic * v * |v|``.

    Parameters
    ----------
    quadratic : N s²/m² (N m s² for a rotation)
    amplitude : motion amplitude, m (rad)
    omega : circular frequency, rad/s

    References
    ----------
    Overkamp (2019), eq. 3.26.
    """
    return 8 / (3 * np.pi) * omega * amplitude * quadratic
