"""Compiled steps in time, by the generalised-α method in the form of Arnold and Brüls (2007), and to rest."""

from typing import NamedTuple

import numpy as np

from seabook.compiled import helper, njit
from seabook.physics import GRAVITY, Array

from .forces import Work
from .model import EI, MASS, RADIUS, RELAXATION, THRUST, WATER
from .newton import DERIVE, RESIDUAL_ONLY, WELL_WITHIN, Problem, balance, converge
from .seabed import drag_anchors
from .water import RISE, SURFACE, flow, inner

CHANNELS = (
    "a_x", "a_y", "a_z", "force_a_x", "force_a_y", "force_a_z", "force_b_x", "force_b_y", "force_b_z", "moment_a",
    "moment_b", "max_tension", "min_tension", "max_curvature", "dip", "paid_out", "surface_a", "slope_a",
    "lead_tension", "b_x", "b_y", "b_z", "riser_max_tension", "riser_min_tension",
)  # fmt: skip
"""What is recorded at each step, in SI. A force is that on the support or free end. The dip is the lowest sag.

Of a line that hangs from a riser, the place of B and the force on it are those of the riser's foot.
"""

_B_X, _RISER_MAX, _RISER_MIN = map(CHANNELS.index, ("b_x", "riser_max_tension", "riser_min_tension"))

MOST_CUTS = 10
"""A step that does not converge is halved up to this often."""

NO_CONTROL, WATERLINE, SHEAVE = range(3)

_SERVES, _WAIT = range(2)  # the items of `State.matrix`
_STEPS_AFTER_MISS = 8  # each with a matrix of its own, once a kept one has needed a second correction


class Sea(NamedTuple):
    level: float
    ramp: float
    current: Array
    waves: Array
    eddies: Array


class Control(NamedTuple):
    mode: int
    synchronise: bool
    cos_nominal: float
    speed: float
    acceleration: float
    response: float
    home: Array  #: of end B


class State(NamedTuple):
    motion: Array  #: position, velocity, acceleration and the method's own acceleration, by node
    trial: Array  #: the same, for the step in hand
    reel: Array  #: length paid out, its speed and its acceleration, and how far the waves have lifted end A
    envelopes: Array  #: least and greatest tension by element, height by node, and greatest curvature by node
    counts: Array  #: corrections, and cuts of the step
    matrix: Array  #: the step that the last matrix still serves, s, or zero; and the steps until one is kept again
    trace: Array  #: if wanted, by step and by the rows of `Work.edges`: unit vector, unstretched length and tension


@inner
def _alphas(radius: float) -> tuple[float, float]:
    return (2 * radius - 1) / (radius + 1), radius / (radius + 1)


@inner
def predict(old: Array, new: Array, first: int, last: int, h: float, radius: float) -> tuple[float, float]:
    """Carry the nodes from ``first`` to before ``last`` through a step at their old acceleration.

    Returns the change of a velocity and of an acceleration with a correction of the position.
    """
    alpha_m, alpha_f = _alphas(radius)
    gamma = 0.5 + alpha_f - alpha_m
    beta = (gamma + 0.5) ** 2 / 4
    for i in range(first, last):
        for j in range(3):
            own = (old[2, i, j] - alpha_m * old[3, i, j]) / (1 - alpha_m)
            new[0, i, j] = old[0, i, j] + h * old[1, i, j] + h * h * ((0.5 - beta) * old[3, i, j] + beta * own)
            new[1, i, j] = old[1, i, j] + h * ((1 - gamma) * old[3, i, j] + gamma * own)
            new[2, i, j] = old[2, i, j]
    return gamma / (h * beta), (1 - alpha_m) / (h * h * beta * (1 - alpha_f))


@inner
def conclude(old: Array, new: Array, first: int, last: int, radius: float) -> None:
    """Give the same nodes the method's own acceleration, once they balance."""
    alpha_m, alpha_f = _alphas(radius)
    for i in range(first, last):
        for j in range(3):
            new[3, i, j] = ((1 - alpha_f) * new[2, i, j] + alpha_f * old[2, i, j] - alpha_m * old[3, i, j]) / (
                1 - alpha_m
            )


@inner
def strength(sea: Sea, time: float) -> float:
    """How far the waves have built up, from 0 to 1."""
    return 1.0 if time >= sea.ramp else float(np.sin(np.pi / 2 * time / sea.ramp) ** 2)


@helper()
def _step(
    problem: Problem, sea: Sea, state: State, reel: Array, time: float, h: float, radius: float, work: Work
) -> int:
    """From ``state.motion`` to ``state.trial``, whose held ends are already at ``time``.

    A matrix with which one correction came well within the tolerance also starts the next step, which saves a third.
    """
    old, new, last = state.motion, state.trial, len(problem.elements)
    rates = predict(old, new, problem.first, last, h, radius)
    size = strength(sea, time)
    flow(new[0], time, size, sea.level, problem.soil[0], sea.current, sea.waves, sea.eddies, work.water, np.inf)
    derive = state.matrix[_SERVES] != h
    done, left = converge(problem, new, reel, rates, 15, derive, work)
    state.matrix[_WAIT] = state.matrix[_WAIT] - 1 if derive or done == 1 else _STEPS_AFTER_MISS
    is_kept = done == 1 and left < WELL_WITHIN / 2 * problem.tolerance and state.matrix[_WAIT] <= 0
    state.matrix[_SERVES] = h if is_kept else 0.0
    conclude(old, new, problem.first, last, radius)
    return done


@inner
def _place(trial: Array, node: int, ends: Array, n: int, column: int, share: float, h: float) -> None:
    """An end between its rows n and n + 1 of position, velocity and acceleration, by Hermite's cubic."""
    for j in range(3):
        x0, x1, v0, v1 = (
            ends[n, 0, column + j],
            ends[n + 1, 0, column + j],
            ends[n, 1, column + j],
            ends[n + 1, 1, column + j],
        )
        rise = (x1 - x0) / h
        square, cube = 3 * rise - 2 * v0 - v1, v0 + v1 - 2 * rise
        trial[0, node, j] = x0 + h * share * (v0 + share * (square + share * cube))
        trial[1, node, j] = v0 + share * (2 * square + 3 * share * cube)
        trial[2, node, j] = (1 - share) * ends[n, 2, column + j] + share * ends[n + 1, 2, column + j]


@inner
def _turn(edge: Array, ends: Array, n: int, column: int, share: float) -> None:
    """The direction of a clamp between its rows n and n + 1, and how fast that turns."""
    for j in range(3):
        edge[j] = ends[n, 0, column + j] + share * (ends[n + 1, 0, column + j] - ends[n, 0, column + j])
        edge[5 + j] = ends[n + 1, 1, column + j]


@inner
def trace(work: Work, row: Array) -> None:
    """A pinned end takes the direction of its element, so that it shows no bend."""
    last = len(work.tension)
    for i in range(last + 2):
        element = min(max(i, 1), last)
        for j in range(3):
            row[i, j] = work.edges[i if work.edges[i, 3] else element, j]
        row[i, 3], row[i, 4] = work.edges[i, 4], work.tension[element - 1]


@inner
def _command(problem: Problem, control: Control, state: State, ends: Array, n: int, h: float, work: Work) -> float:
    """The winch's acceleration for the next step: the set-point's speed, and a pull towards it, within its limits.

    The set-points are McPhee's (2019), eqs. 3.15 and 3.16. Synchronisation follows eq. 2.29.
    """
    reel, target, speed = state.reel, ends[n, 0, 6], ends[n + 1, 1, 6]
    if control.mode != NO_CONTROL:
        radius = max(problem.nodes[0, RADIUS], 1e-9)
        wet = min(max((work.water[0, SURFACE] - state.motion[0, 0, 2] + radius) / (2 * radius), 0.0), 1.0)
        rise = wet * work.water[0, RISE] if control.synchronise else 0.0
        for j in range(3):
            gain = work.edges[len(problem.elements), j] if control.mode == SHEAVE else (j == 2) / control.cos_nominal
            target += gain * (ends[n, 0, 3 + j] - control.home[j] - (reel[3] if j == 2 else 0.0))
            speed += gain * (ends[n + 1, 1, 3 + j] - (rise if j == 2 else 0.0))
        reel[3] += h * rise
    error = target - reel[0]
    speed += np.sign(error) * min(
        abs(error) / max(control.response, 2 * h), np.sqrt(control.acceleration * abs(error) + 1e-300)
    )
    speed = min(max(speed, -control.speed), control.speed)
    return min(max((speed - reel[1]) / h, -control.acceleration), control.acceleration)


@inner
def _record_riser(problem: Problem, state: State, work: Work, row: Array) -> None:
    """The line's pull on the riser's foot, with the load of its last half element, and the riser's own tension."""
    joint, last, acceleration = problem.joint, len(problem.elements), state.motion[2]
    element, half = problem.elements[joint - 1], work.edges[joint, 4] / 2
    top = np.sqrt(row[6] ** 2 + row[7] ** 2 + row[8] ** 2)
    row[_RISER_MAX], row[_RISER_MIN] = top, top
    for e in range(joint, last):
        row[_RISER_MAX], row[_RISER_MIN] = max(row[_RISER_MAX], work.tension[e]), min(row[_RISER_MIN], work.tension[e])
    for j in range(3):
        pull = work.pulls[joint - 1, j] + element[THRUST] * work.edges[joint, j]
        row[6 + j] = -pull - half * element[MASS] * acceleration[joint, j]
    row[8] -= half * GRAVITY * (element[MASS] - element[WATER])


@inner
def _record(problem: Problem, state: State, work: Work, row: Array) -> None:
    x, edges, envelopes, last = state.motion[0], work.edges, state.envelopes, len(problem.elements)
    for j in range(3):
        # The contents' momentum passes on through the ends, and does not pull on them.
        held = problem.elements[0, THRUST] * edges[1, j] - work.residual[0, j]
        row[j], row[3 + j] = x[0, j], held if problem.first else work.pulls[0, j]
        row[6 + j] = -work.residual[last, j] - problem.elements[last - 1, THRUST] * edges[last, j]
    row[9], row[10], row[11], row[12], row[13], row[14] = 0.0, 0.0, -np.inf, np.inf, 0.0, np.inf
    for j in range(3):
        row[_B_X + j] = x[problem.joint, j]
    if problem.joint < last:
        _record_riser(problem, state, work, row)
    g = problem.gauge
    row[15], row[16] = state.reel[0], work.water[0, SURFACE]
    row[17] = np.arctan2(x[g, 2] - x[0, 2], np.hypot(x[g, 0] - x[0, 0], x[g, 1] - x[0, 1]))
    # The lead tension is carried on over the last half element.
    row[18] = 1.5 * work.tension[problem.lead - 1] - 0.5 * work.tension[max(problem.lead - 2, 0)]
    for i in range(problem.lead):
        row[18] = max(row[18], work.tension[i])
    for i in range(last + 1):
        envelopes[2, i], envelopes[3, i] = min(envelopes[2, i], x[i, 2]), max(envelopes[3, i], x[i, 2])
        if i < last:
            tension = work.tension[i]
            envelopes[0, i], envelopes[1, i] = min(envelopes[0, i], tension), max(envelopes[1, i], tension)
            if i < problem.joint:
                row[11], row[12] = max(row[11], tension), min(row[12], tension)
            if i and x[i - 1, 2] >= x[i, 2] <= x[i + 1, 2]:
                row[14] = min(row[14], x[i, 2])
        if edges[i, 3] and edges[i + 1, 3]:
            turn = (edges[i + 1, 0] - edges[i, 0]) ** 2 + (edges[i + 1, 1] - edges[i, 1]) ** 2
            curvature = 2 * np.sqrt(turn + (edges[i + 1, 2] - edges[i, 2]) ** 2) / (edges[i, 4] + edges[i + 1, 4])
            sharpest = curvature * problem.sharpness[i]
            envelopes[4, i], row[13] = max(envelopes[4, i], sharpest), max(row[13], sharpest)
            if i == 0 or i == last:  # The moment in a clamp includes the damping, as a tension does.
                element, damped = problem.elements[min(i, last - 1)], 0.0
                for j in range(3):
                    turning = edges[i + 1, 5 + j] - edges[i, 5 + j]
                    damped += (edges[i + 1, j] - edges[i, j] + element[RELAXATION] * turning) ** 2
                row[9 + (i > 0)] = 2 * element[EI] * np.sqrt(damped) / (edges[i, 4] + edges[i + 1, 4])


@inner
def copy_motion(source: Array, target: Array) -> None:
    for k in range(4):
        for i in range(source.shape[1]):
            for j in range(3):
                target[k, i, j] = source[k, i, j]


@helper(_nrt=True)
def _advance(
    problem: Problem, sea: Sea, control: Control, state: State, work: Work, ends: Array, clock: Array, rows: Array
) -> int:
    """A step for each of ``rows``. Returns how many were made. ``clock`` is the start, the step and ρ∞."""
    start, h, last, whole, reel = clock[0], clock[1], len(problem.elements), 1 << MOST_CUTS, np.zeros(3)
    for n in range(len(rows)):
        push = _command(problem, control, state, ends, n, h, work)
        done, part = 0, whole
        while done < whole:
            share = (done + part) / whole
            if problem.first:
                _place(state.trial, 0, ends, n, 0, share, h)
            _place(state.trial, last, ends, n, 3, share, h)
            _turn(work.edges[0], ends, n, 7, share)
            _turn(work.edges[last + 1], ends, n, 10, share)
            reel[1], reel[2] = state.reel[1] + push * share * h, push
            reel[0] = state.reel[0] + (state.reel[1] + reel[1]) / 2 * share * h
            corrections = _step(problem, sea, state, reel, start + (n + share) * h, part / whole * h, clock[2], work)
            if corrections >= 0:
                copy_motion(state.trial, state.motion)
                if problem.soil[2]:
                    drag_anchors(work.grip, state.motion[0], reel[0])
                state.counts[0] += corrections
                done += part
                part *= 2 if done % (2 * part) == 0 and corrections < 5 else 1
            elif part == 1:
                return n
            else:
                state.counts[1] += 1
                part //= 2
        state.reel[0], state.reel[1] = reel[0], reel[1]
        _record(problem, state, work, rows[n])
        if len(state.trace):
            trace(work, state.trace[n])
    return len(rows)


@helper()
def _rest(problem: Problem, sea: Sea, state: State, work: Work, h: float, row: Array) -> int:
    """Implicit steps from standstill, each longer than the last, until the line balances without inertia."""
    old, new = state.motion, state.trial
    for _ in range(3000):
        flow(old[0], 0.0, 0.0, sea.level, problem.soil[0], sea.current, sea.waves, sea.eddies, work.water, np.inf)
        if balance(problem, old, state.reel, (0.0, 0.0), RESIDUAL_ONLY, work) <= problem.tolerance:
            _record(problem, state, work, row)
            return 1
        copy_motion(old, new)
        corrections, _ = converge(problem, new, state.reel, (0.0, 1 / h**2), 25, DERIVE, work)
        if corrections >= 0:
            for i in range(old.shape[1]):
                for j in range(3):
                    old[0, i, j] = new[0, i, j]
            drag_anchors(work.grip, old[0], 0.0)
        h = min(h * (0.25 if corrections < 0 else 2.0 if corrections < 10 else 1.0), 1e6)
    return 0


@njit(cache=True, nogil=True)
def run(
    problem: Problem, sea: Sea, control: Control, state: State, work: Work, ends: Array, clock: Array, rows: Array
) -> int:
    """Steps along ``ends``, or without any, to rest."""
    if len(ends):
        return _advance(problem, sea, control, state, work, ends, clock, rows)
    return _rest(problem, sea, state, work, clock[1], rows[0])
