"""The compiled Newton iteration that holds a hull and its lines together.

Each line is condensed to its fairlead, so the hull feels the mass and the stiffness of its lines within the step, and
neither a heavy chain nor a taut tendon limits that step.
"""

from typing import Any, NamedTuple

import numpy as np

from seabook.compiled import helper
from seabook.physics import Array
from seabook.physics.dynamic_line.banded import condense, end_stiffness, factorise, follow
from seabook.physics.dynamic_line.newton import DERIVE, RESIDUAL_ONLY, balance
from seabook.physics.dynamic_line.water import inner
from seabook.physics.floating.linearise import eliminate

from .hull_in_time import (
    LOAD,
    PITCH,
    ROLL,
    YAW,
    Hull,
    Motion,
    arm_of,
    orient,
    slow_yaw,
    turned,
)
from .tether import Tether, passing, pull

inlined = helper(_nrt=True, forceinline=True)  # a loop over a list counts references
_MOST_CORRECTIONS = 20


class Scratch(NamedTuple):
    """Arrays of the iteration that are filled in place."""

    levers: Array  #: by line and motion of the hull in its slow axes: the move of the fairlead
    sizes: Array  #: by line: its largest residual now and one correction earlier, N
    table: Array  #: `Motion.equation` with the lines condensed into it; its last column ends as the correction
    unbalanced: Array  #: the load on the hull


@inner
def hold(line: Tether, hull: Hull, motion: Motion, scratch: Scratch) -> None:
    """Put end B at its fairlead."""
    lever, trial, last = scratch.levers[line.number], line.state.trial, len(line.work.tension)
    axes, pose, arm = motion.axes, motion.trial, arm_of(hull.fairleads, line.number, motion.axes)
    lever[YAW, 0], lever[YAW, 1] = -arm[1], arm[0]
    for j in range(3):
        after, before = (j + 1) % 3, (j + 2) % 3
        lever[ROLL, j] = axes[0, after] * arm[before] - axes[0, before] * arm[after]
        lever[PITCH, j] = axes[3, after] * arm[before] - axes[3, before] * arm[after]
        trial[0, last, j] = hull.centre[j] + pose[0, j] + arm[j]
        for k in range(1, 3):
            turning = lever[ROLL, j] * pose[k, ROLL] + lever[PITCH, j] * pose[k, PITCH] + lever[YAW, j] * pose[k, YAW]
            trial[k, last, j] = pose[k, j] + turning


@inner
def _join(line: Tether, scratch: Scratch, rates: tuple[float, float], is_first: bool) -> bool:
    """Add the line's condensed load and stiffness to the hull's table. False if it has no stable stiffness.

    Its matrix is kept for as long as it cuts the residual tenfold.
    """
    problem, work, lever, sizes = line.problem, line.work, scratch.levers[line.number], scratch.sizes[line.number]
    if is_first or sizes[0] > max(problem.tolerance, 0.1 * sizes[1]):
        sizes[0] = balance(problem, line.state.trial, line.state.reel, rates, DERIVE, work)
        if sizes[0] == np.inf or not factorise(problem.first, problem.bends, work):
            return False
    condensed = condense(problem.first, work)
    for j in range(3):
        row = end_stiffness(work, j)
        for i in range(6):
            scratch.table[i, LOAD] += lever[i, j] * (condensed[j] - passing(line, len(work.tension) - 1, j))
            rate = row[0] * lever[i, 0] + row[1] * lever[i, 1] + row[2] * lever[i, 2]
            for m in range(6):
                scratch.table[i, m] += lever[m, j] * rate
    return True


@inner
def _move_hull(motion: Motion, scratch: Scratch, rates: tuple[float, float]) -> None:
    """Make the correction that the solved table holds, and take its load off the hull's equation."""
    equation, table = motion.equation, scratch.table
    x, y = turned(table[0, LOAD], table[1, LOAD], np.cos(slow_yaw(motion)), np.sin(slow_yaw(motion)))
    for i in range(6):
        move = x if i == 0 else y if i == 1 else table[i, LOAD]
        motion.trial[0, i] += move
        motion.trial[1, i] += rates[0] * move
        motion.trial[2, i] += rates[1] * move
        for j in range(6):
            equation[i, LOAD] -= equation[i, j] * table[j, LOAD]
        scratch.unbalanced[i] = equation[i, LOAD]
    orient(motion.trial[0], motion.axes)


@inner
def _move_line(line: Tether, hull: Hull, motion: Motion, scratch: Scratch, rates: tuple[float, float]) -> bool:
    """Follow the hull's correction, and add the line's load to that on the hull. Returns whether the line balances."""
    problem, work, lever, sizes = line.problem, line.work, scratch.levers[line.number], scratch.sizes[line.number]
    x = y = z = 0.0
    for i in range(6):
        move = scratch.table[i, LOAD]
        x, y, z = x + lever[i, 0] * move, y + lever[i, 1] * move, z + lever[i, 2] * move
    follow(problem.first, (x, y, z), line.state.trial, rates, work)
    hold(line, hull, motion, scratch)
    sizes[1] = sizes[0]
    sizes[0] = balance(problem, line.state.trial, line.state.reel, rates, RESIDUAL_ONLY, work)
    for j in range(3):
        for i in range(6):
            scratch.unbalanced[i] += lever[i, j] * pull(line, j)
    return bool(sizes[0] <= problem.tolerance)


@inner
def _start_table(motion: Motion, scratch: Scratch) -> None:
    for i in range(6):
        for j in range(LOAD + 1):
            scratch.table[i, j] = motion.equation[i, j]


@inner
def _hull_balances(hull: Hull, scratch: Scratch) -> bool:
    balances = True
    for i in range(6):
        balances &= abs(scratch.unbalanced[i]) <= hull.tolerance[i]
    return balances


@inlined
def converge(hull: Hull, motion: Motion, lines: Any, scratch: Scratch, rates: tuple[float, float]) -> int:
    """Correct the trial until hull and lines balance. Returns the number of corrections, or −1."""
    for done in range(_MOST_CORRECTIONS):
        _start_table(motion, scratch)
        for line in lines:
            if not _join(line, scratch, rates, done == 0):
                return -1
        eliminate(scratch.table, 6)
        _move_hull(motion, scratch, rates)
        is_balanced = True
        for line in lines:
            is_balanced &= _move_line(line, hull, motion, scratch, rates)
        if is_balanced and _hull_balances(hull, scratch):
            return done + 1
    return -1
