"""Current, waves, turbulence and the seabed."""

from dataclasses import dataclass, field, replace
from math import factorial

import numpy as np

from seabook.compiled import helper
from seabook.errors import InputError
from seabook.physics import Array
from seabook.physics.waves import Spectrum, WaveTrain

SURFACE, RISE = 6, 7
"""Columns of `flow` after the water's velocity and acceleration: its surface, and the waves' own upward speed."""

FAST = {"contract", "reassoc", "arcp", "nsz"}
"""The liberties that the compiler may take with arithmetic. Infinities still count."""

inner = helper(fastmath=FAST, forceinline=True)
"""A helper that is merged into its caller, since a call would copy some ten numbers for each array in its tuples."""

_WAVES, _EDDIES = 40, 12
_BATCH = 4  # waves that the processor takes at once
_SAME_HEIGHT = 1e-12
_TAYLOR = tuple(1 / factorial(n) for n in range(14))


@dataclass(frozen=True, eq=False)
class Water:
    surface: float = np.inf  #: height of still water, m
    seabed: float = -np.inf  #: height of the flat bottom, m
    current: Array = field(default_factory=lambda: np.zeros((1, 3)))  #: rows of rising height, m, and x and y of m/s
    waves: Array = field(default_factory=lambda: np.zeros((0, 7)))  #: see `wave_table`
    eddies: Array = field(default_factory=lambda: np.zeros((0, 8)))  #: see `with_turbulence`
    ramp: float = 0.0  #: over which waves and turbulence build up, s
    soil_stiffness: float = 3e6  #: pressure per penetration, Pa/m
    friction: float = 0.0  #: on the seabed
    train: WaveTrain | None = None  #: that `waves` was made from

    def with_train(self, train: WaveTrain) -> "Water":
        """These waves, in this water's depth and carried past by its surface current."""
        if not np.isfinite(self.surface):
            raise InputError("waves need a surface. Give the water one first, as in Water(surface=30, seabed=0).")
        current = np.array([np.interp(self.surface, self.current[:, 0], self.current[:, i]) for i in (1, 2)])
        train = replace(train, depth=self.surface - self.seabed, current=current)
        return replace(self, waves=wave_table(train), train=train)

    def with_waves(
        self, height: float, period: float, heading: float, spectrum: Spectrum | None = None, seed: int = 0
    ) -> "Water":
        """A regular wave, m, s and rad, or with a spectrum a sea of this Hs and Tp in 40 waves.

        The period is that in still water: the surface current carries the waves past.
        """
        rng = np.random.default_rng(seed)
        if spectrum:
            return self.with_train(WaveTrain.sparse(spectrum, height, period, heading, rng, _WAVES))
        return self.with_train(WaveTrain.regular(height, period, heading, rng))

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


def wave_table(train: WaveTrain) -> Array:
    """A row for each wave: amplitude, frequency at a fixed point and in still water, x, y and size of k, and phase."""
    k = train.wavenumbers
    sizes = np.abs(train.amplitude), train.encounter, train.omega
    return np.column_stack([*sizes, k, np.hypot(*k.T), np.angle(train.amplitude)])


@inner
def cos_and_sin(angle: float) -> tuple[float, float]:
    """As the library's to 1e-11, but by a series, so that the processor can take several waves at once."""
    x = (angle - 2 * np.pi * np.rint(angle / (2 * np.pi))) / 4
    cos, sin = _TAYLOR[12], _TAYLOR[13]
    for n in (10, 8, 6, 4, 2, 0):
        cos, sin = _TAYLOR[n] - cos * (x * x), _TAYLOR[n + 1] - sin * (x * x)
    cos, sin = 2 * cos * cos - 1, 2 * x * sin * cos
    return 2 * cos * cos - 1, 2 * sin * cos


@inner
def _decay(exponent: float) -> float:
    """The exponential of a number that is at most zero, likewise by a series."""
    x, power = max(exponent, -40.0) / 32, 0.0
    for n in range(8, -1, -1):
        power = _TAYLOR[n] + power * x
    return power**32


@helper(fastmath=FAST, _nrt=True)
def _in_waves(
    x: Array, time: float, strength: float, level: float, bed: float, waves: Array, felt: float, out: Array
) -> None:
    """The waves' surface and flow at each node. The flow is stretched to the moving surface, as Wheeler's is."""
    height, omega, phase, k, along_x, along_y, speed, image, cosines, sines, decays = np.empty((11, len(waves)))
    longest = np.inf
    for w in range(len(k)):
        height[w], omega[w], phase[w] = strength * waves[w, 0], waves[w, 2], waves[w, 1] * time + waves[w, 6]
        k[w], along_x[w], along_y[w] = waves[w, 5], waves[w, 3] / waves[w, 5], waves[w, 4] / waves[w, 5]
        image[w] = np.exp(-2 * k[w] * (level - bed)) if k[w] < 8 / (level - bed) else 0.0
        speed[w] = height[w] * omega[w] / (1 - image[w])
        longest = min(longest, k[w])
    for i in range(len(x)):
        if (x[i, 2] - level) * longest <= -8:
            continue
        count = len(k)
        while count > _BATCH and k[count - _BATCH] * (level - x[i, 2]) > felt:
            count -= _BATCH
        east, north, rise = x[i, 0], x[i, 1], 0.0
        for w in range(count):
            cos, sin = cos_and_sin(phase[w] - k[w] * (along_x[w] * east + along_y[w] * north))
            cosines[w], sines[w] = cos, sin
            rise += height[w] * cos
        out[i, SURFACE] += rise
        if x[i, 2] - level - rise >= 0.5 / longest:  # a node that is well clear of the water needs only its surface
            continue
        z = min(x[i, 2] - level - rise, 0.0) / (1 + rise / (level - bed))
        for w in range(count):  # in a loop of its own, the processor overlaps these long chains of products
            decays[w] = _decay(k[w] * z)
        u = v = up = du = dv = dup = 0.0
        for w in range(count):
            level_speed = speed[w] * (decays[w] + image[w] / decays[w])
            upward_speed = speed[w] * (decays[w] - image[w] / decays[w])
            u += level_speed * cosines[w] * along_x[w]
            v += level_speed * cosines[w] * along_y[w]
            up -= upward_speed * sines[w]
            du -= level_speed * omega[w] * sines[w] * along_x[w]
            dv -= level_speed * omega[w] * sines[w] * along_y[w]
            dup -= upward_speed * omega[w] * cosines[w]
        out[i, 0], out[i, 1], out[i, 2], out[i, 3], out[i, 4], out[i, 5] = u, v, up, du, dv, dup


@helper()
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
    felt: float,
) -> None:
    """The water at each node: its waves and its eddies at this ``strength``, and its current.

    If the waves are in rising order of k, those that lie ``felt`` times 1/k above a node can be left out of its sums.
    """
    for i in range(len(x)):
        for j in range(8):
            out[i, j] = level if j == SURFACE else 0.0
    if len(waves) and strength > 0:
        _in_waves(x, time, strength, level, bed, waves, felt, out)
    for i in range(len(x)):
        out[i, RISE] = out[i, 2]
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
