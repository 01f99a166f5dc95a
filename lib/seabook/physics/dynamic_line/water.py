"""Current, waves, turbulence and the seabed."""

from dataclasses import dataclass, field, replace

import numpy as np
from numba import njit

from seabook.physics import Array
from seabook.physics.waves import Spectrum, wavenumber

SURFACE, RISE = 6, 7
"""Columns of `flow` after the water's velocity and acceleration: its surface, and the waves' own upward speed."""

_WAVES, _EDDIES = 40, 12
_SAME_HEIGHT = 1e-12


@dataclass(frozen=True, eq=False)
class Water:
    surface: float = np.inf  #: height of still water, m
    seabed: float = -np.inf  #: height of the flat bottom, m
    current: Array = field(default_factory=lambda: np.zeros((1, 3)))  #: rows of rising height, m, and x and y of m/s
    waves: Array = field(default_factory=lambda: np.zeros((0, 7)))  #: see `with_waves`
    eddies: Array = field(default_factory=lambda: np.zeros((0, 8)))  #: see `with_turbulence`
    ramp: float = 0.0  #: over which waves and turbulence build up, s
    soil_stiffness: float = 3e6  #: pressure per penetration, Pa/m
    friction: float = 0.0  #: on the seabed

    def with_waves(
        self, height: float, period: float, heading: float, spectrum: Spectrum | None = None, seed: int = 0
    ) -> "Water":
        """A regular wave, m, s and rad, or with a spectrum a long-crested sea of this Hs and Tp.

        The period is that in still water: the surface current carries the waves past.
        """
        rng, omega, amplitude = np.random.default_rng(seed), np.array([2 * np.pi / period]), np.array([height / 2])
        if spectrum:
            # One wave at random in each band of equal energy, so that the sea does not repeat.
            omega = spectrum.frequencies(period, (0.5, 4), rng.uniform(size=_WAVES))
            amplitude = np.full(_WAVES, height / np.sqrt(8 * _WAVES))
        k = wavenumber(omega, self.surface - self.seabed)
        x, y = k * np.cos(heading), k * np.sin(heading)
        u, v = (np.interp(self.surface, self.current[:, 0], self.current[:, i]) for i in (1, 2))
        phase = rng.uniform(0, 2 * np.pi, len(k))
        return replace(self, waves=np.column_stack([amplitude, omega + u * x + v * y, omega, x, y, k, phase]))

    def with_turbulence(self, deviations: Array, size: float, seed: int = 0) -> "Water":
        """Random eddies of about ``size``, m, that pass with the fastest current. ``deviations`` are in m/s."""
        rng, speed = np.random.default_rng(seed), max(np.hypot(*self.current[:, 1:].T).max(), *deviations)
        k = 2 * np.pi / size * np.geomspace(0.3, 3, _EDDIES) * rng.uniform(0.9, 1.1, _EDDIES)
        directions = rng.standard_normal((_EDDIES, 3))
        directions *= (k / np.linalg.norm(directions, axis=1))[:, None]
        sizes = (
            rng.choice([-1, 1], (_EDDIES, 3)) * np.outer(k ** (-1 / 3), deviations) * np.sqrt(2 / np.sum(k ** (-2 / 3)))
        )
        return replace(self, eddies=np.column_stack([sizes, k * speed, directions, rng.uniform(0, 2 * np.pi, _EDDIES)]))


@njit(error_model="numpy")
def flow(
    x: Array,
    time: float,
    strength: float,
    level: float,
    bed: float,
    current: Array,
    waves: Array,
    eddies: Array,
    out: Array,
) -> None:
    """The water at each node. The waves' flow is stretched to the moving surface, as Wheeler's is."""
    for i in range(len(x)):
        for j in range(8):
            out[i, j] = 0.0
        surface = level
        if len(waves) and strength > 0 and (x[i, 2] - level) * waves[0, 5] > -8:
            for w in range(len(waves)):
                angle = waves[w, 1] * time - waves[w, 3] * x[i, 0] - waves[w, 4] * x[i, 1] + waves[w, 6]
                surface += strength * waves[w, 0] * np.cos(angle)
            z = min(x[i, 2] - surface, 0.0) / (1 + (surface - level) / (level - bed))
            # A node that is well clear of the water needs only its surface.
            for w in range(len(waves) if x[i, 2] - surface < 0.5 / waves[0, 5] else 0):
                omega, k = waves[w, 2], waves[w, 5]
                angle = waves[w, 1] * time - waves[w, 3] * x[i, 0] - waves[w, 4] * x[i, 1] + waves[w, 6]
                direct, reflected, speed = np.exp(k * z), 0.0, strength * waves[w, 0] * omega
                if k * (level - bed) < 8:
                    image = np.exp(-2 * k * (level - bed))
                    reflected, speed = image / direct, speed / (1 - image)
                cos, sin, along, up = (
                    np.cos(angle),
                    np.sin(angle),
                    speed * (direct + reflected),
                    speed * (direct - reflected),
                )
                for j in range(2):
                    out[i, j] += along * cos * waves[w, 3 + j] / k
                    out[i, 3 + j] -= along * omega * sin * waves[w, 3 + j] / k
                out[i, 2] -= up * sin
                out[i, 5] -= up * omega * cos
        out[i, SURFACE], out[i, RISE] = surface, out[i, 2]
        for e in range(len(eddies)):
            angle = eddies[e, 3] * time + eddies[e, 4] * x[i, 0] + eddies[e, 5] * x[i, 1] + eddies[e, 6] * x[i, 2]
            size = strength * np.cos(angle + eddies[e, 7])
            for j in range(3):
                out[i, j] += size * eddies[e, j]
        above = 0
        while above < len(current) - 1 and current[above, 0] < x[i, 2]:
            above += 1
        below = max(above - 1, 0)
        share = min((x[i, 2] - current[below, 0]) / max(current[above, 0] - current[below, 0], _SAME_HEIGHT), 1.0)
        for j in range(2):
            out[i, j] += current[below, 1 + j] + share * (current[above, 1 + j] - current[below, 1 + j])
