"""Natural modes, transfer functions and the response to sea states."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq

from seabook.errors import ConvergenceError
from seabook.physics import Array, ComplexArray
from seabook.physics.waves import Moments, Spectrum
from seabook.physics.waves.spectra import wrap
from seabook.physics.waves.statistics import ORDERS

from .mass import lever
from .system import System

_SINE_OVER_GAUSS = 8 * np.sqrt(2) / (3 * np.pi) / np.sqrt(8 / np.pi)  # linearised drag at one standard deviation


@dataclass(frozen=True)
class Mode:
    omega: float  #: undamped, rad/s
    damping_ratio: float  #: without quadratic drag
    motion: int  #: the one with the most kinetic energy


@dataclass(frozen=True, eq=False)
class Response:
    """Of a system to an array of sea states."""

    covariance: Array  #: spectral moments of the products of two motions: by order, sea state and both motions
    linear_drag: Array  #: by sea state and drag, SI

    def of(self, rows: Array) -> Moments:
        """Of quantities that are linear in the motions, with all phases kept: by sea state, then as ``rows``."""
        flat = rows.reshape(-1, rows.shape[-1])
        products = (flat[:, :, None] * flat[:, None]).reshape(len(flat), -1)
        values = self.covariance.reshape(-1, products.shape[1]) @ products.T
        return Moments(np.maximum(values, 0).reshape(self.covariance.shape[:-2] + rows.shape[:-1]))


def modes(system: System) -> list[Mode]:
    """The modes that have a stiffness, slowest first. Outside the hull's frequencies its added mass is held."""
    known = system.hull.omega
    spline = CubicSpline(known, system.hull.added_mass) if len(known) > 1 else lambda _: system.hull.added_mass[0]

    # Slightly unequal, so that the roll and the pitch of a round hull do not mix.
    stiffness = system.stiffness * (1 + 1e-7 * np.arange(system.size))

    def matrices(omega: ArrayLike) -> tuple[Array, Array]:
        """The inertia, and the stiffness over it, at one frequency or at each of several."""
        inertia = system.mass + system.of_hull(spline(np.clip(omega, known[0], known[-1])))
        return inertia, np.asarray(np.linalg.solve(inertia, np.broadcast_to(stiffness, inertia.shape)))

    def excess(omega: ArrayLike) -> Array:
        return np.sort(np.linalg.eigvals(matrices(omega)[1]).real) - np.square(omega)[..., None]

    grid = np.concatenate([[1e-3], np.linspace(known[0], known[-1], 2 * len(known)), [1e6]])
    on_grid = excess(grid)
    crossings, found = np.argwhere((on_grid[:-1] > 0) & (on_grid[1:] <= 0)), []
    roots = [brentq(lambda w, j=j: excess(w)[j], grid[i], grid[i + 1], rtol=1e-7) for i, j in crossings]
    dampings = system.at(np.array(roots)).damping if roots else ()
    for j, omega, damping in zip(crossings[:, 1], roots, dampings, strict=True):
        inertia, matrix = matrices(omega)
        values, shapes = np.linalg.eig(matrix)
        shape = shapes.real[:, values.real.argsort()[j]]
        ratio = shape @ damping @ shape / (2 * omega * shape @ inertia @ shape)
        found.append(Mode(omega, max(float(ratio), 0.0), _leading(system, shape, inertia)))
    return sorted(found, key=lambda mode: mode.omega)


def _leading(system: System, shape: Array, inertia: Array) -> int:
    """Bodies that move as one with the hull count towards the hull's motion."""
    rigid = np.vstack([lever(body.centre - system.bodies[0].centre) for body in system.bodies])
    apart = shape - rigid @ shape[:6]
    if apart @ inertia @ apart < 0.3 * shape @ inertia @ shape:
        shape, inertia = shape[:6], rigid.T @ inertia @ rigid
    return int(np.argmax(shape * (inertia @ shape)))


def frequency_grid(system: System, step: float = 0.025) -> Array:
    """Frequencies over the hull's range, ``step`` apart in proportion, and closer round each sharp resonance."""
    low, high = system.hull.omega[[0, -1]]
    parts = [np.geomspace(low, high, int(np.log(high / low) / step) + 2)]
    for mode in modes(system):
        if mode.damping_ratio < 1.5 * step:
            width = max(mode.damping_ratio, 1e-4)
            reach = np.arcsinh(2.5 * step / width)
            parts.append(mode.omega * (1 + width * np.sinh(np.linspace(-reach, reach, int(reach / 0.15) + 2))))
    return np.unique(np.clip(np.concatenate(parts), low, high))


def raos(system: System, linear_drag: Array | None = None) -> ComplexArray:
    """Motions per metre of wave amplitude, by heading, frequency and motion.

    ``linear_drag`` is that of one sea state, or of one for each heading. Without it there is no drag.
    """
    rows, omega = system.drags.rows, system.hull.omega
    linear = np.broadcast_to(0.0 if linear_drag is None else linear_drag, (len(system.hull.headings), len(rows)))
    damping = np.einsum("hd,di,dj->hij", linear, rows, rows)[:, None]
    loads = system.loads + (linear[:, None] * system.flow) @ rows
    return np.linalg.solve(system.impedance + 1j * omega[:, None, None] * damping, loads[..., None])[..., 0]


def respond(
    system: System, spectrum: Spectrum, hs: ArrayLike, tp: ArrayLike, heading: ArrayLike, tails: bool = False
) -> Response:
    """The response to sea states, with the drag linearised for each.

    Parameters
    ----------
    system : on a `frequency_grid`, with the headings of `Spectrum.headings_for`
    hs, tp, heading : m, s and rad, broadcast together
    tails : whether waves beyond the system's frequencies act like its first and last, or are left out
    """
    hs, tp, heading = np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in (hs, tp, heading)))
    omega, drags, n = system.hull.omega, system.drags, system.size
    offsets, shares = spectrum.directions()
    powers = omega ** np.array(ORDERS)[:, None]
    place = {angle: i for i, angle in enumerate(wrap(system.hull.headings))}
    directions = {mean: np.array([place[angle] for angle in wrap(mean + offsets)]) for mean in np.unique(heading)}
    energies = {period: np.outer(shares, spectrum.variances(omega, period, tails)) for period in np.unique(tp)}
    covariance, linear_drag = np.zeros((len(ORDERS), hs.size, n, n)), np.zeros((hs.size, len(drags.rows)))
    last = None
    for i in np.lexsort((hs.ravel(), tp.ravel(), heading.ravel())):
        height, period, mean = hs.flat[i], tp.flat[i], heading.flat[i]
        if height == 0:
            continue
        guess = linear_drag[i] if last is None else linear_drag[last] * height / hs.flat[last]
        if last is not None and not len(guess) and (period, mean) == (tp.flat[last], heading.flat[last]):
            covariance[:, i] = covariance[:, last] * (height / hs.flat[last]) ** 2
            continue
        energy, last = height**2 * energies[period], i
        state = f"Hs {height:g} m, Tp {period:g} s and heading {np.degrees(mean):g}°"
        motions, linear_drag[i] = linearised(system, directions[mean], energy, guess, state)
        covariance[:, i] = spectral_moments(powers, motions, energy)
    return Response(covariance.reshape(len(ORDERS), *hs.shape, n, n), linear_drag.reshape(*hs.shape, len(drags.rows)))


def linearised(
    system: System, directions: np.ndarray, energy: Array, guess: Array, state: str, is_regular: bool = False
) -> tuple[ComplexArray, Array]:
    """The motions by direction and frequency in one sea, which ``state`` names, and the drags linearised for it.

    ``energy`` is the variance of its waves, m², by frequency for each of ``directions`` among the system's headings.
    """
    from .linearise import settle  # Numba is slow to import

    quadratic = system.drags.quadratic * (_SINE_OVER_GAUSS if is_regular else 1.0)
    arrays = system.hull.omega, system.impedance, system.loads, system.drags.rows, system.flow
    settled = settle(*arrays, quadratic, directions, energy, guess)
    if settled is None or not np.isfinite(settled[0]).all():
        raise ConvergenceError(
            f"the drag does not settle at {state}. Look for a motion with neither stiffness nor damping."
        )
    return settled


def spectral_moments(powers: Array, motions: ComplexArray, energy: Array) -> Array:
    """The moments of the products of two motions, by order and both motions, in waves of this variance, m².

    ``powers`` has the frequencies to the power of each of `ORDERS`, in rows.
    """
    flat = motions.reshape(-1, motions.shape[-1])
    return np.asarray((((powers[:, None] * energy).reshape(len(ORDERS), 1, -1) * flat.T.conj()) @ flat).real)
