"""A regular wave of small amplitude: elevation Re exp(i(ωt − k(x cos β + y sin β))), with z up from still water."""

import numpy as np
from numpy.typing import ArrayLike

from seabook.physics import GRAVITY, Array, ComplexArray


def wavenumber(omega: ArrayLike, depth: float = np.inf, gravity: float = GRAVITY) -> Array:
    """k, rad/m, from ω² = g k tanh(k d), for ``omega`` above zero, rad/s, in ``depth`` m of water."""
    deep = np.asarray(omega, dtype=float) ** 2 / gravity
    if np.isinf(depth):
        return deep
    target = deep * depth
    x = target / np.sqrt(np.tanh(target))  # within 5%, so five Newton steps reach round-off
    for _ in range(5):
        t = np.tanh(x)
        x = x - (x * t - target) / (t + x * (1 - t * t))
    return np.asarray(x / depth)


def group_velocity(omega: ArrayLike, depth: float = np.inf) -> Array:
    """Speed at which wave energy travels, m/s."""
    k = wavenumber(omega, depth)
    twice = np.minimum(2 * k * depth, 100)
    return np.asarray(omega) / k * (1 + twice / np.sinh(twice)) / 2


def pressure_field(
    omega: ArrayLike, depth: float, headings: ArrayLike, points: Array
) -> tuple[ComplexArray, ComplexArray]:
    """Dynamic pressure head per metre of amplitude, m/m, and its gradient, 1/m.

    Their axes are heading (rad), frequency (rad/s), point (m), and for the gradient x, y, z.
    """
    k, beta = np.atleast_1d(wavenumber(omega, depth))[:, None], np.atleast_1d(headings)[:, None, None]
    x, y, z = np.asarray(points, dtype=float).reshape(-1, 3).T
    phase = np.exp(-1j * k * (x * np.cos(beta) + y * np.sin(beta))) / (1 + np.exp(-2 * k * depth))
    direct, reflected = np.exp(k * z), np.exp(-k * (z + 2 * depth))
    head = phase * (direct + reflected)
    slopes = -1j * k * np.cos(beta) * head, -1j * k * np.sin(beta) * head, k * phase * (direct - reflected)
    return head, np.stack(slopes, axis=-1)


def particle_velocity(omega: ArrayLike, depth: float, headings: ArrayLike, points: Array) -> ComplexArray:
    """Velocity of the water per metre of amplitude, 1/s, by heading, frequency, point (below z = 0) and x, y, z."""
    return 1j * GRAVITY / np.atleast_1d(omega)[:, None, None] * pressure_field(omega, depth, headings, points)[1]


def breaking_height(period: ArrayLike, depth: float = np.inf) -> Array:
    """Highest regular wave of this period, s: Miche's steepness limit, and at most 0.78 of the depth. In m."""
    k = wavenumber(2 * np.pi / np.asarray(period), depth)
    return np.minimum(0.142 * 2 * np.pi / k * np.tanh(k * depth), 0.78 * depth)
