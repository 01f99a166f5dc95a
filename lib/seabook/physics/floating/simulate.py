"""A system in the time domain, with its drag quadratic and the hull's memory of its own waves (Cummins's equation)."""

from dataclasses import replace

import numpy as np

from seabook.compiled import helper, njit
from seabook.errors import ConvergenceError
from seabook.physics import Array
from seabook.physics.waves import WaveTrain

from .clearance import Clearance, guide_forces
from .memory import Memory, plain_memory
from .system import System

_STEPS_PER_PERIOD = 60
_MEMORY = 7  # peak periods
_START = 30  # peak periods that are run before the record begins


def time_step(system: System, period: float, steps: int = _STEPS_PER_PERIOD) -> float:
    """A step, s, that resolves the hull's highest frequency, and a peak period, s, in so many ``steps``."""
    return float(min(period / steps, 0.6 / system.hull.omega[-1]))


def simulate(system: System, train: WaveTrain, step: float, count: int, period: float) -> Array:
    """The motions, m and rad, at ``count`` times from zero that are ``step`` s apart, in a train of waves.

    The peak ``period``, s, sets the length of the hull's memory and of the run that leads up to the first time.
    Waves beyond the hull's frequencies are left out.
    """
    omega, lead = system.hull.omega, int(_START * period / step)
    train = train.within(omega[0], omega[-1])
    nearest = np.searchsorted((omega[1:] + omega[:-1]) / 2, train.omega)
    energy = np.bincount(nearest, np.abs(train.amplitude) ** 2, len(omega)).astype(float)
    memory = plain_memory(system.hull, step, int(_MEMORY * period / step), energy)
    return integrate(system, memory, wave_signals(system, train, step, count, lead))[0][lead:]


def wave_signals(system: System, train: WaveTrain, step: float, count: int, lead: int) -> Array:
    """The load on each motion, then the flow at each drag, by time. The waves rise in ``lead`` steps before zero."""
    train = replace(train, depth=system.hull.depth).within(*system.hull.omega[[0, -1]])
    transfer = np.zeros((len(train.omega), system.size + len(system.drags.rows)), complex)
    for heading in np.unique(train.heading):
        waves = train.heading == heading
        part = replace(system, hull=system.hull.towards(np.array([heading])).at(train.omega[waves]))
        vars(part)["drags"] = system.drags  # they are the same, and slow to build
        transfer[waves] = np.hstack([part.loads[0], part.flow[0]])
    signals = train.series(transfer * train.shift(system.hull.origin)[:, None], step, lead + count, -lead * step)
    signals[:lead] *= np.minimum(np.linspace(0, 3, lead), 1)[:, None]
    return signals


def integrate(
    system: System, memory: Memory, signals: Array, clearance: Clearance | None = None, substeps: int = 1
) -> tuple[Array, Array]:
    """From rest, the motions and the forces of a clearance's guides on its beam, at the end of each substep.

    The `wave_signals` are a step of the memory apart. They and the memory's load are interpolated over the substeps.
    """
    step, drags = memory.step / substeps, system.drags
    mass = system.mass + system.of_hull(memory.added_mass)
    damping = system.of_hull(memory.weights[0] + np.diag(system.linear_damping))
    inverse = np.linalg.inv(mass + step / 2 * damping + step**2 / 4 * system.stiffness).astype(float)
    history = np.ascontiguousarray(memory.weights[:0:-1].transpose(1, 0, 2).reshape(6, -1))
    guides = clearance or Clearance(np.zeros((0, system.size)), np.eye(2), 0.0)
    motions, forces = _integrate(
        step,
        substeps,
        (inverse, damping, np.ascontiguousarray(system.stiffness, float), history),
        (drags.rows, drags.quadratic),
        (guides.rows, guides.rates, float(guides.reach)),
        signals,
    )
    if not np.isfinite(motions).all():
        raise ConvergenceError("the simulation in time diverged. Look for a motion with a negative stiffness.")
    return motions, forces


@njit(cache=True, fastmath={"reassoc", "contract"})
def _integrate(
    step: float,
    substeps: int,
    matrices: tuple[Array, Array, Array, Array],
    drags: tuple[Array, Array],
    guides: tuple[Array, Array, float],
    signals: Array,
) -> tuple[Array, Array]:
    """Newmark's average acceleration. The drag is corrected twice, unless the step is divided.

    The guides act on the predicted motion, which is the central difference: an impact neither gains nor loses energy
    but for an error of the second order in the step.
    """
    inverse, damping, stiffness, history = matrices
    drag_rows, quadratic = drags
    guide_rows, rates, reach = guides
    n, span = len(inverse), history.shape[1]
    motions, forces = np.zeros((substeps * len(signals), n)), np.zeros((substeps * len(signals), len(guide_rows)))
    speeds, before, after = np.zeros(6 * len(signals) + span), np.zeros(signals.shape[1]), np.zeros(signals.shape[1])
    x, v, a, load, total = np.zeros(n), np.zeros(n), np.zeros(n), np.zeros(n), np.zeros(n)
    for sample in range(len(motions)):
        t, share = sample // substeps, (sample % substeps + 1) / substeps
        if sample % substeps == 0:
            past = speeds[6 * t : 6 * t + span]
            for i in range(len(after)):
                before[i], after[i] = after[i], signals[t, i] - (_row(history, i, past) if i < 6 else 0.0)
        for i in range(n):
            x[i] += step * v[i] + step**2 / 4 * a[i]
            v[i] += step / 2 * a[i]
            a[i] = 0.0
        if len(guide_rows):
            lower = complex(_row(guide_rows, 0, x), _row(guide_rows, 1, x))
            upper = complex(_row(guide_rows, 2, x), _row(guide_rows, 3, x))
            lower, upper = guide_forces(lower, upper, rates, reach)
            for j, force in enumerate((lower.real, lower.imag, upper.real, upper.imag)):
                forces[sample, j] = force
        for i in range(n):
            load[i] = before[i] + share * (after[i] - before[i]) - _row(damping, i, v) - _row(stiffness, i, x)
            for j in range(len(guide_rows)):
                load[i] -= guide_rows[j, i] * forces[sample, j]
        for _ in range(3 if substeps == 1 else 1):
            for i in range(n):
                total[i] = load[i]
            for d in range(len(quadratic)):
                relative = before[n + d] + share * (after[n + d] - before[n + d])
                for i in range(n):
                    relative -= drag_rows[d, i] * (v[i] + step / 2 * a[i])
                for i in range(n):
                    total[i] += drag_rows[d, i] * quadratic[d] * relative * abs(relative)
            for i in range(n):
                a[i] = _row(inverse, i, total)
        for i in range(n):
            x[i] += step**2 / 4 * a[i]
            v[i] += step / 2 * a[i]
            motions[sample, i] = x[i]
        for i in range(6):
            speeds[6 * t + span + i] = v[i]
    return motions, forces


@helper(forceinline=True)
def _row(matrix: Array, row: int, vector: Array) -> float:
    """One row of a matrix times a vector, without the cost of a call to BLAS."""
    total = 0.0
    for i in range(len(vector)):
        total += matrix[row, i] * vector[i]
    return total
