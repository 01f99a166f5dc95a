"""The compiled equilibrium of a hull in six motions, on lines that are exact elastic catenaries.

A pose is the displacement of the centre of gravity in the sea's axes, and roll, pitch and yaw, which turn the hull as
Rz Ry Rx. Loads and stiffnesses are in level axes that turn with the yaw. The hydrostatics are linear.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seabook.compiled import helper, njit
from seabook.physics import Array
from seabook.physics.line.catenary import solve_catenary

CAPSIZED = 1.0
"""The roll or the pitch, rad, from which a pose is no rest."""

_TOLERANCE = 1e-8  # on a step, over the reach of the lines
_MOST_STEPS = 600
_BOLD_STEPS = 12  # after which hardly any overshoot is allowed, since steps may go to and fro as a weight lifts off
_LONGEST_STEP = 0.1  # of the reach of the lines, and in rad

_compiled = njit(cache=True, error_model="numpy", nogil=True)
_inlined = helper(forceinline=True)


class Spread(NamedTuple):
    """A hull and its lines. Places have their z from still water."""

    pieces: Array  #: of all the lines, one after another, as `solve_catenary` takes them
    starts: NDArray[np.int64]  #: the first piece of each line, and the end of the last
    anchors: Array  #: m
    arms: Array  #: from the centre of gravity to each fairlead, in the hull's axes, m
    centre: Array  #: of gravity as drawn, m
    depth: float  #: m
    friction: float
    restoring: Array  #: hydrostatic, 6×6, about the centre of gravity
    buoyed: Array  #: the six loads of buoyancy and weight on the hull as drawn


class Steady(NamedTuple):
    """Steady loads on a hull, in the sea's axes."""

    force: Array  #: of fixed direction, N
    arm: Array  #: from the centre of gravity to where that force acts, in the hull's axes, m
    load: Array  #: six further loads about the centre of gravity, at a yaw of zero
    per_yaw: Array  #: their change with the yaw, per rad


@_inlined
def _heel(pose: Array) -> tuple[float, ...]:
    """The cosine and the sine of the roll, and those of the pitch."""
    return np.cos(pose[3]), np.sin(pose[3]), np.cos(pose[4]), np.sin(pose[4])


@_inlined
def _heeled(arm: Array, heel: tuple[float, ...]) -> tuple[float, float, float]:
    cos_roll, sin_roll, cos_pitch, sin_pitch = heel
    y, z = arm[1] * cos_roll - arm[2] * sin_roll, arm[1] * sin_roll + arm[2] * cos_roll
    return arm[0] * cos_pitch + z * sin_pitch, y, z * cos_pitch - arm[0] * sin_pitch


@_inlined
def _add_force(arm: tuple[float, ...], force: tuple[float, ...], load: Array, stiffness: Array) -> None:
    """Add a force of fixed direction, whose arm turns with the hull."""
    for i in range(3):
        j, k = (i + 1) % 3, (i + 2) % 3
        load[i] += force[i]
        load[3 + i] += arm[j] * force[k] - arm[k] * force[j]
        stiffness[3 + i, 3 + i] += arm[j] * force[j] + arm[k] * force[k]
        stiffness[3 + i, 3 + j] -= arm[i] * force[j]
        stiffness[3 + i, 3 + k] -= arm[i] * force[k]


@_inlined
def _wrench(arm: tuple[float, ...], x: float, y: float, z: float) -> tuple[float, ...]:
    """The six loads of a force at the end of an arm. They also take six motions to that of its end along the force."""
    return x, y, z, arm[1] * z - arm[2] * y, arm[2] * x - arm[0] * z, arm[0] * y - arm[1] * x


@_compiled
def pull(spread: Spread, pose: Array, forces: Array, load: Array, stiffness: Array) -> int:
    """Fill in the ``load`` and the ``stiffness`` of the lines about the centre of gravity.

    ``forces`` holds the horizontal and the vertical tension at each fairlead: a guess or zeros, and then the solution.
    Returns the number of a line that has none, or −1.
    """
    load[:] = 0.0
    stiffness[:] = 0.0
    cos, sin, failed = np.cos(pose[5]), np.sin(pose[5]), -1
    heel = _heel(pose)
    for n in range(len(spread.anchors)):
        arm, anchor = _heeled(spread.arms[n], heel), spread.anchors[n]
        east, north = spread.centre[0] + pose[0] - anchor[0], spread.centre[1] + pose[1] - anchor[1]
        x, y = arm[0] + cos * east + sin * north, arm[1] + cos * north - sin * east
        span, seabed = np.sqrt(x * x + y * y), -spread.depth - anchor[2]
        rise = max(spread.centre[2] + pose[2] + arm[2] - anchor[2], seabed)
        pieces = spread.pieces[spread.starts[n] : spread.starts[n + 1]]
        line = solve_catenary(pieces, span, rise, seabed, spread.friction, forces[n, 0], forces[n, 1])
        forces[n, 0], forces[n, 1] = line.horizontal, line.vertical_b
        failed = failed if line.converged else n
        x, y = (x / span, y / span) if span else (1.0, 0.0)
        _add_force(arm, (-line.horizontal * x, -line.horizontal * y, -line.vertical_b), load, stiffness)
        out, up, across = _wrench(arm, x, y, 0.0), _wrench(arm, 0.0, 0.0, 1.0), _wrench(arm, -y, x, 0.0)
        swinging = line.horizontal / span if span else line.horizontal_by_span
        for j in range(6):
            level = line.horizontal_by_span * out[j] + line.horizontal_by_rise * up[j]
            vertical = line.vertical_by_span * out[j] + line.vertical_by_rise * up[j]
            for i in range(6):
                stiffness[i, j] += out[i] * level + up[i] * vertical + across[i] * swinging * across[j]
    return failed


@_compiled
def balance(spread: Spread, steady: Steady, pose: Array, forces: Array, load: Array, stiffness: Array) -> int:
    """As `pull`, with buoyancy, weight and the ``steady`` loads too."""
    failed = pull(spread, pose, forces, load, stiffness)
    cos, sin, force = np.cos(pose[5]), np.sin(pose[5]), steady.force
    turned = (cos * force[0] + sin * force[1], cos * force[1] - sin * force[0], force[2])
    _add_force(_heeled(steady.arm, _heel(pose)), turned, load, stiffness)
    for i in range(2, 5):
        floating = spread.buoyed[i]
        for j in range(2, 5):
            floating -= spread.restoring[i, j] * pose[j]
            stiffness[i, j] += spread.restoring[i, j]
        load[i] += floating
        if i > 2:  # a moment of the buoyancy turns with the yaw
            stiffness[7 - i, 5] += floating if i == 4 else -floating
    for i in (0, 3):
        by_x, by_y, by_z = steady.per_yaw[i], steady.per_yaw[i + 1], steady.per_yaw[i + 2]
        x, y = steady.load[i] + by_x * pose[5], steady.load[i + 1] + by_y * pose[5]
        load[i] += cos * x + sin * y
        load[i + 1] += cos * y - sin * x
        load[i + 2] += steady.load[i + 2] + by_z * pose[5]
        stiffness[i, 5] -= cos * by_x + sin * by_y
        stiffness[i + 1, 5] -= cos * by_y - sin * by_x
        stiffness[i + 2, 5] -= by_z
    return failed


@_inlined
def _solve(table: Array, step: Array) -> bool:
    """Eliminate [matrix | load] in place, without pivoting. False if a pivot shows that the matrix does not restore."""
    for k in range(6):
        if not table[k, k] > 0:
            return False
        for i in range(k + 1, 6):
            factor = table[i, k] / table[k, k]
            for j in range(k + 1, 7):
                table[i, j] -= factor * table[k, j]
    for k in range(5, -1, -1):
        step[k] = table[k, 6]
        for j in range(k + 1, 6):
            step[k] -= table[k, j] * step[j]
        step[k] /= table[k, k]
    return True


@_inlined
def _newton(load: Array, stiffness: Array, is_free: NDArray[np.bool_], soft: Array, table: Array, step: Array) -> None:
    """Newton's step. Springs from ``soft`` upwards are added until it leads towards a stable rest."""
    for power in range(40):
        for i in range(6):
            for j in range(6):
                table[i, j] = stiffness[i, j] if is_free[i] and is_free[j] else 0.0
            table[i, i] += soft[i] * 4.0**power
            table[i, 6] = load[i] if is_free[i] else 0.0
        if _solve(table, step) and _work(load, step) >= 0:
            return
    step[:] = np.nan


@_inlined
def _work(load: Array, step: Array) -> float:
    work = 0.0
    for i in range(6):
        work += load[i] * step[i]
    return work


@_compiled
def find_rest(spread: Spread, steady: Steady, start: Array, is_free: NDArray[np.bool_]) -> tuple[Array, Array, bool]:
    """The pose of rest, sought from ``start`` in the motions that are free; the ``forces`` of `pull`; and success."""
    pose, trial, forces = start.copy(), start.copy(), np.zeros((len(spread.anchors), 2))
    load, step, soft, stiffness, table = np.empty(6), np.empty(6), np.empty(6), np.empty((6, 6)), np.empty((6, 7))
    if balance(spread, steady, pose, forces, load, stiffness) >= 0:
        return pose, forces, False
    reach, pulls, squares = sum(spread.pieces[:, 0]) / len(spread.anchors), 0.0, 0.0
    for n, arm in enumerate(spread.arms):
        pulls += abs(forces[n, 0]) + abs(forces[n, 1])
        squares += arm[0] ** 2 + arm[1] ** 2 + arm[2] ** 2
    soft[:3] = 1e-9 * (pulls + abs(load[0]) + abs(load[1]) + abs(load[2]) + 1e-9) / reach
    soft[3:] = soft[0] * max(squares / len(spread.anchors), 1e-6 * reach**2)
    for steps in range(_MOST_STEPS):
        _newton(load, stiffness, is_free, soft, table, step)
        size = 0.0
        for i in range(6):
            size = max(size, abs(step[i]) / (reach if i < 3 else 1.0))
        if not size > _TOLERANCE:
            return pose, forces, not np.isnan(step[0])
        share, gain = min(_LONGEST_STEP / size, 1.0), _work(load, step)
        most_back = (2.0 if steps < _BOLD_STEPS else 0.1) * gain
        cos, sin = np.cos(pose[5]), np.sin(pose[5])
        for _ in range(40):
            for i in range(2, 6):
                trial[i] = pose[i] + share * step[i]
            trial[0] = pose[0] + share * (cos * step[0] - sin * step[1])
            trial[1] = pose[1] + share * (sin * step[0] + cos * step[1])
            # A step may overshoot, but not so far that the lines push back harder than the load has pulled.
            if balance(spread, steady, trial, forces, load, stiffness) < 0 and _work(load, step) > -most_back:
                break
            share /= 3
        pose, trial = trial, pose
    return pose, forces, False


@_compiled
def rest_under_each(spread: Spread, forces: Array, start: Array) -> tuple[Array, Array]:
    """The pose, and the tension at each fairlead, under each of some forces at the centre of gravity; NaN for none."""
    poses, tensions = np.full((len(forces), 6), np.nan), np.full((len(forces), len(spread.anchors)), np.nan)
    nothing, is_free = np.zeros(6), np.full(6, True)
    for n in range(len(forces)):
        pose, pulls, is_found = find_rest(spread, Steady(forces[n], nothing[:3], nothing, nothing), start, is_free)
        if is_found and max(abs(pose[3]), abs(pose[4])) < CAPSIZED:
            for i in range(6):
                poses[n, i] = pose[i]
            for i in range(len(pulls)):
                tensions[n, i] = np.hypot(pulls[i, 0], pulls[i, 1])
    return poses, tensions
