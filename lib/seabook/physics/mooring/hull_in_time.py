"""The compiled equation of a moored hull in one step, apart from its lines.

Its pose is the move of its centre of gravity along the axes of the sea, and its roll, pitch and yaw. The linear theory
of its flow holds in the axes of its slow motion, which is its pose with the waves filtered out. The whole pose would
add a part of the drift force, which is given apart.
"""

from typing import NamedTuple

import numpy as np

from seabook.physics import Array
from seabook.physics.dynamic_line.stepping import Sea, strength
from seabook.physics.dynamic_line.water import SURFACE, cos_and_sin, inner

from .sampled_flow import Flow

ROLL, PITCH, YAW = 3, 4, 5
LOAD = 6
"""The column of `Motion.equation` that follows its matrix."""

YAW_SPACING = np.radians(3)
"""Between the headings of the hull for which the wave loads are taken."""

_SLOW = (0, 1, YAW)  # the motions that are filtered
_BUTTERWORTH = (0.924, 0.383)  # the damping ratios of the two stages of a filter of the fourth order
_ENCOUNTER, _K_X, _K_Y = 1, 3, 4  # columns of a table of waves


class Strips(NamedTuple):
    """Short lengths of the hull's slender members."""

    arms: Array  #: from the centre of gravity, m
    rows: Array  #: by strip, direction across it and motion: its speed in that direction
    drag: Array  #: force over speed squared when wholly wet, kg/m
    heights: Array  #: through which the surface rises to wet it, m


class Hull(NamedTuple):
    """In SI and about its centre of gravity."""

    centre: Array  #: of gravity at rest
    inertia: Array  #: with the added mass at infinite frequency
    damping: Array  #: linear, with the present part of the memory
    quadratic: Array  #: damping of each motion
    stiffness: Array
    memory: Array  #: by load, and by the six velocities of each earlier step from the oldest on
    steady: Array  #: a load that turns with the hull
    force: Array  #: of fixed direction
    flows: Array  #: the loads of wind and of current, each as the table of a `FlowLoad`
    speeds: Array  #: the x and y of each of those flows
    arms: Array  #: to where the speed of each flow is taken, and last to where the force acts
    cutoff: float  #: of the slow motion, rad/s
    tolerance: Array  #: on each load
    strips: Strips
    fairleads: Array  #: by line: its arm from the centre of gravity


class Motion(NamedTuple):
    """Arrays that are changed in place."""

    now: Array  #: rows of the pose, its velocity, its acceleration and the method's own acceleration
    trial: Array  #: the same, for the step in hand
    slow: Array  #: rows of the x, y and yaw after each stage of the filter, and of their rates
    velocities: Array  #: the six of each step in a row, in the slow axes, after zeros as long as the memory
    remembered: Array  #: the load of the memory at the start and at the end of the step
    axes: Array  #: rows of the hull's x, y and z, and of the axis of its pitch
    relative: Array  #: rows of the trial's velocity and acceleration in the slow axes
    equation: Array  #: of a correction in the slow axes: 6×6 of stiffness, and the load that is out of balance
    flow: Flow


class Waves(NamedTuple):
    """The wave loads for some steps."""

    yaw: float  #: about which they hold, rad
    loads: Array  #: by that yaw less a spacing, itself and more, and by load: real and then imaginary parts by wave
    phases: Array  #: room for the cosines and then the negative sines of the waves in the sea's table
    drift: Array  #: by step from the start of the first, with its force in the axes of the sea


@inner
def slow_yaw(motion: Motion) -> float:
    return float(motion.slow[1, 2])


@inner
def turned(x: float, y: float, cos: float, sin: float) -> tuple[float, float]:
    return cos * x - sin * y, sin * x + cos * y


@inner
def orient(pose: Array, axes: Array) -> None:
    """The hull yaws, then pitches, and then rolls."""
    cos_yaw, sin_yaw = np.cos(pose[YAW]), np.sin(pose[YAW])
    cos_pitch, sin_pitch = np.cos(pose[PITCH]), np.sin(pose[PITCH])
    cos_roll, sin_roll = np.cos(pose[ROLL]), np.sin(pose[ROLL])
    forward = cos_yaw * cos_pitch, sin_yaw * cos_pitch, -sin_pitch
    level = -sin_yaw, cos_yaw, 0.0
    upward = cos_yaw * sin_pitch, sin_yaw * sin_pitch, cos_pitch
    for j in range(3):
        axes[0, j], axes[3, j] = forward[j], level[j]
        axes[1, j], axes[2, j] = turned(level[j], upward[j], cos_roll, -sin_roll)


@inner
def _dot(first: Array, second: Array) -> float:
    total = 0.0
    for i in range(len(first)):
        total += first[i] * second[i]
    return total


@inner
def remember(hull: Hull, motion: Motion, number: int, h: float) -> None:
    """At the start of the step of this number: filter the pose, and sum the memory for the end of the step."""
    slow, span = motion.slow, hull.memory.shape[1]
    x, y = turned(motion.now[1, 0], motion.now[1, 1], np.cos(slow_yaw(motion)), -np.sin(slow_yaw(motion)))
    past = motion.velocities[6 * number : 6 * number + span]
    for i in range(6):
        past[span - 6 + i] = x if i == 0 else y if i == 1 else motion.now[1, i]
    for i in range(6):
        motion.remembered[0, i], motion.remembered[1, i] = motion.remembered[1, i], _dot(hull.memory[i], past)
    for j in range(3):
        target = motion.now[0, _SLOW[j]]
        for stage in range(2):
            pull = hull.cutoff * (target - slow[stage, j]) - 2 * _BUTTERWORTH[stage] * slow[2 + stage, j]
            slow[2 + stage, j] += h * hull.cutoff * pull
            slow[stage, j] += h * slow[2 + stage, j]
            target = slow[stage, j]


@inner
def _apply(hull: Hull, motion: Motion, drift: Array, n: int, share: float) -> None:
    """Start the load with all but the waves, the inertia and the damping. Its force is in the axes of the sea."""
    trial, axes, load = motion.trial, motion.axes, motion.equation[:, LOAD]
    cos, sin = axes[3, 1], -axes[3, 0]
    for i in range(6):
        load[i] = hull.steady[i]
    for k in range(len(hull.flows)):
        x, y, z = hull.arms[k, 0], hull.arms[k, 1], hull.arms[k, 2]
        u, v = turned(hull.speeds[k, 0] - trial[1, 0], hull.speeds[k, 1] - trial[1, 1], cos, -sin)
        u -= trial[1, PITCH] * z - trial[1, YAW] * y
        v -= trial[1, YAW] * x - trial[1, ROLL] * z
        table = hull.flows[k]
        place = np.arctan2(v, u) / (2 * np.pi) % 1.0 * (len(table) - 1)
        row = max(min(int(place), len(table) - 2), 0)
        for i in range(6):
            load[i] += (u * u + v * v) * (table[row, i] + (place - row) * (table[row + 1, i] - table[row, i]))
    load[0], load[1] = turned(load[0], load[1], cos, sin)
    arm = arm_of(hull.arms, len(hull.flows), axes)
    for j in range(3):
        moment = arm[(j + 1) % 3] * hull.force[(j + 2) % 3] - arm[(j + 2) % 3] * hull.force[(j + 1) % 3]
        load[j] += hull.force[j]
        load[ROLL] += moment * axes[0, j]
        load[PITCH] += moment * axes[3, j]
        load[YAW] += moment * (j == 2)
    for i in range(6):
        load[i] += (1 - share) * drift[n, i] + share * drift[n + 1, i]
        for j in range(6):
            load[i] -= hull.stiffness[i, j] * trial[0, j]


@inner
def _excite(hull: Hull, motion: Motion, sea: Sea, waves: Waves, time: float) -> None:
    """Add the wave loads at the place and the heading of the slow motion."""
    x, y = hull.centre[0] + motion.slow[1, 0], hull.centre[1] + motion.slow[1, 1]
    off = (slow_yaw(motion) - waves.yaw) / YAW_SPACING
    side, size = 2 if off > 0 else 0, strength(sea, time)
    cosines, sines = waves.phases[: len(sea.waves)], waves.phases[len(sea.waves) :]
    for w in range(len(sines)):
        sines[w] = sea.waves[w, _K_X] * x + sea.waves[w, _K_Y] * y - sea.waves[w, _ENCOUNTER] * time
    for w in range(len(sines)):  # apart from the table, the processor takes several waves at once
        cosines[w], sines[w] = cos_and_sin(sines[w])
    for i in range(6):
        middle, beside = _dot(waves.loads[1, i], waves.phases), _dot(waves.loads[side, i], waves.phases)
        motion.equation[i, LOAD] += size * (middle + abs(off) * (beside - middle))


@inner
def arm_of(arms: Array, k: int, axes: Array) -> tuple[float, float, float]:
    """One of the arms that are fixed in the hull, along the axes of the sea."""
    x, y, z = arms[k, 0], arms[k, 1], arms[k, 2]
    return (
        x * axes[0, 0] + y * axes[1, 0] + z * axes[2, 0],
        x * axes[0, 1] + y * axes[1, 1] + z * axes[2, 1],
        x * axes[0, 2] + y * axes[1, 2] + z * axes[2, 2],
    )


@inner
def place_strips(hull: Hull, motion: Motion) -> None:
    """Where the trial pose puts them."""
    orient(motion.trial[0], motion.axes)
    for s in range(len(hull.strips.arms)):
        arm = arm_of(hull.strips.arms, s, motion.axes)
        for j in range(3):
            motion.flow.places[s, j] = hull.centre[j] + motion.trial[0, j] + arm[j]


@inner
def _drag(strips: Strips, motion: Motion, cos: float, sin: float, rate: float) -> None:
    """Add Morison's drag on the members, as far as the moving surface wets them."""
    arms, rows, drag, heights = strips
    places, water, equation, velocity = motion.flow.places, motion.flow.water, motion.equation, motion.relative[0]
    for s in range(len(arms)):
        wet = min(max((water[s, SURFACE] - places[s, 2]) / heights[s] + 0.5, 0.0), 1.0)
        u, v = turned(water[s, 0], water[s, 1], cos, -sin)
        first = rows[s, 0, 0] * u + rows[s, 0, 1] * v + rows[s, 0, 2] * water[s, 2]
        second = rows[s, 1, 0] * u + rows[s, 1, 1] * v + rows[s, 1, 2] * water[s, 2]
        for i in range(6):
            first -= rows[s, 0, i] * velocity[i]
            second -= rows[s, 1, i] * velocity[i]
        linear = wet * drag[s] * np.sqrt(first * first + second * second)
        for i in range(6):
            equation[i, LOAD] += linear * (first * rows[s, 0, i] + second * rows[s, 1, i])
            for j in range(6):
                equation[i, j] += 2 * rate * linear * (rows[s, 0, i] * rows[s, 0, j] + rows[s, 1, i] * rows[s, 1, j])


@inner
def linearise(
    hull: Hull, motion: Motion, sea: Sea, waves: Waves, time: float, n: int, share: float, rates: tuple[float, float]
) -> None:
    """Fill in the equation about the trial pose, at a ``share`` of the ``n``-th step of these waves."""
    equation, cos, sin = motion.equation, np.cos(slow_yaw(motion)), np.sin(slow_yaw(motion))
    velocity, acceleration = motion.relative[0], motion.relative[1]
    for i in range(6):
        velocity[i], acceleration[i] = motion.trial[1, i], motion.trial[2, i]
    velocity[0], velocity[1] = turned(velocity[0], velocity[1], cos, -sin)
    acceleration[0], acceleration[1] = turned(acceleration[0], acceleration[1], cos, -sin)
    _apply(hull, motion, waves.drift, n, share)
    equation[0, LOAD], equation[1, LOAD] = turned(equation[0, LOAD], equation[1, LOAD], cos, -sin)
    for i in range(6):
        viscous = hull.quadratic[i] * abs(velocity[i])
        equation[i, LOAD] -= (1 - share) * motion.remembered[0, i] + share * motion.remembered[1, i]
        equation[i, LOAD] -= viscous * velocity[i]
        for j in range(6):
            equation[i, LOAD] -= hull.inertia[i, j] * acceleration[j] + hull.damping[i, j] * velocity[j]
            equation[i, j] = rates[1] * hull.inertia[i, j] + rates[0] * hull.damping[i, j] + hull.stiffness[i, j]
        equation[i, i] += 2 * rates[0] * viscous
    _excite(hull, motion, sea, waves, time)
    _drag(hull.strips, motion, cos, sin, rates[0])
