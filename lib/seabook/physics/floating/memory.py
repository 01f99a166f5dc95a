"""A hull's memory of its own waves, from added mass and damping at a few frequencies (Cummins's equation)."""

from dataclasses import dataclass

import numpy as np

from seabook.physics import Array, ComplexArray

from .coefficients import Coefficients

_TAIL_KNOTS = (1.0, 1.15, 1.4, 2.0, 3.0, 4.5)  # over the highest known frequency
_RIDGE = 1e-2  # the misfit of the added mass that a unit of fitted damping must gain
_FLOOR = 0.05  # the weight of a frequency without waves, over that of the peak
_LEAST_POWERS = (3, 3, 1, 1, 1, 3)  # of the frequency, with which the damping vanishes in long waves
_LEVEL = (0, 1, 5)  # surge, sway and yaw
_LONGEST = 60  # periods of the middle frequency
_SAMPLES = 8  # of the damping, within the narrowest feature that the memory can hold


@dataclass(frozen=True, eq=False)
class Memory:
    """The radiation load is −``added_mass`` · acceleration − Σ ``weights``[n] · (the velocity n steps ago)."""

    step: float  #: s
    added_mass: Array  #: at infinite frequency, 6×6
    weights: Array  #: the retardation function times the weights of its integral, by step, load and motion

    def at(self, omega: Array) -> ComplexArray:
        """The added mass A and the damping B that it gives at these frequencies, rad/s, as A − iB/ω."""
        phases = np.exp(-1j * np.outer(omega, self.step * np.arange(len(self.weights))))
        return np.asarray(self.added_mass + np.tensordot(phases / (1j * omega[:, None]), self.weights, 1))

    def errors(self, hull: Coefficients, mass: Array, energy: Array) -> tuple[float, float]:
        """The largest error of a radiation load over the inertia of a hull of this 6×6 mass: in waves, and when slow.

        The first is the root mean square over frequencies that have this ``energy``. The second is that of surge, sway
        and yaw at a quarter of the lowest frequency, against the added mass at the lowest and no damping.
        """
        known = hull.added_mass - 1j * hull.damping / hull.omega[:, None, None]
        wanted = np.concatenate([hull.added_mass[:1], known])
        sizes = np.sqrt(np.diag(mass) + np.abs(np.einsum("wii->wi", wanted)))
        misses = np.abs(self.at(np.append(hull.omega[0] / 4, hull.omega)) - wanted) / sizes[:, None] / sizes[:, :, None]
        in_waves = np.sqrt(np.average(misses[1:] ** 2, axis=0, weights=energy + 1e-30))
        return float(in_waves.max()), float(misses[0][np.ix_(_LEVEL, _LEVEL)].max())


def plain_memory(hull: Coefficients, step: float, length: int, energy: Array) -> Memory:
    """The memory over ``length`` steps from the damping alone, which suits any grid of frequencies.

    Its added mass is that of Ogilvie's relation, averaged over the frequencies that have ``energy``.
    """
    time = step * np.arange(length)
    omega = np.arange(0.5, 4000) * min(6 * hull.omega[-1], 0.9 * np.pi / step) / 4000
    ends = np.minimum(omega / hull.omega[0], 1) * np.minimum(hull.omega[-1] / omega, 1) ** 3
    damping = hull.at(omega).damping * ends[:, None, None] * 2 / np.pi * (omega[1] - omega[0])
    rule = step * np.where(time == 0, 0.5, 1) * np.sin(np.pi * np.minimum(1 - time / time[-1], 0.5)) ** 2
    weights = np.tensordot(rule[:, None] * np.cos(np.outer(time, omega)), damping, 1)
    added = hull.added_mass + np.tensordot(np.sin(np.outer(hull.omega, time)) / hull.omega[:, None], weights, 1)
    return Memory(step, np.average(added, axis=0, weights=energy + 1e-30), weights)


def fit_memory(hull: Coefficients, mass: Array, step: float, energy: Array) -> Memory:
    """The memory of a hull of this 6×6 ``mass``, at a ``step``, s, that fits best where the waves have ``energy``.

    Within the known frequencies it has their damping, and below them one that vanishes as a power of the frequency.
    The damping above them shows only in how the added mass varies (Kramers and Kronig), and is fitted to that. Any
    damping that would feed a motion is set to zero.
    """
    is_resolved = (hull.omega * step < np.pi / 2) | (np.arange(len(hull.omega)) < 2)
    hull, energy, known = hull.only(is_resolved), energy[is_resolved], hull.omega[is_resolved]
    duration = 2 * np.pi * min(1.5 / np.median(np.diff(known)), _LONGEST / np.median(known))
    time = step * np.arange(max(int(duration / step), 8))
    top = min(_TAIL_KNOTS[-1] * known[-1], 0.9 * np.pi / step)
    count = int(_SAMPLES * top * time[-1] / (2 * np.pi)) + 1
    omega = (np.arange(count) + 0.5) * top / count
    window = np.sin(np.pi * np.minimum(1 - time / time[-1], 0.5)) ** 2 * np.where(time == 0, 0.5, 1)
    to_weights = 2 / np.pi * top / count * step * window[:, None] * np.cos(np.outer(time, omega))
    to_added_mass = -np.sin(np.outer(known, time)) / known[:, None] @ to_weights

    sizes = np.sqrt(np.diag(mass) + np.abs(np.diag(hull.added_mass[0])))
    scale = np.outer(sizes, sizes)
    first, second = np.maximum(np.einsum("wii->wi", hull.damping[:2]), 1e-30)
    powers = np.clip(np.log(second / first) / np.log(known[1] / known[0]), _LEAST_POWERS, 7)
    ends = np.minimum((omega[:, None] / known[0]) ** powers, (known[-1] / omega[:, None]) ** 3).clip(max=1) ** 0.5
    damping = _symmetric(hull.at(omega).damping / scale) * ends[:, None] * ends[:, :, None]
    added_mass = _symmetric(hull.added_mass / scale)
    importance = _FLOOR + energy / (energy.max() or 1)
    importance[0] = 1  # it stands for the slow motions
    importance /= importance.sum()

    def unexplained(damping: Array) -> Array:
        return np.asarray(added_mass - np.tensordot(to_added_mass, damping, 1))

    humps = known[-1] * np.column_stack(
        [np.interp(omega / known[-1], _TAIL_KNOTS, hump) for hump in np.eye(len(_TAIL_KNOTS))[1:-1]]
    )
    effects = to_added_mass @ humps
    effects -= importance @ effects
    normal = effects.T * importance @ effects + _RIDGE**2 * np.eye(humps.shape[1])
    damping += np.tensordot(humps @ np.linalg.solve(normal, effects.T * importance), unexplained(damping), 1)
    values, vectors = np.linalg.eigh(damping)
    damping = vectors * np.maximum(values, 0)[:, None] @ vectors.transpose(0, 2, 1)
    infinite = np.tensordot(importance, unexplained(damping), 1)
    return Memory(step, scale * infinite, scale * np.tensordot(to_weights, damping, 1))


def _symmetric(matrices: Array) -> Array:
    return np.asarray((matrices + matrices.transpose(0, 2, 1)) / 2)
