"""A hook and a load that hang from a moving crane tip, on a wire and slings that only pull. z is up from still water.

Each is a point mass. The load is a stack of parts, on which the water acts as far as each is wet.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seabook.compiled import njit
from seabook.physics import GRAVITY, STEEL_DENSITY, Array
from seabook.physics.dynamic_line.water import FAST, inner
from seabook.physics.waves import WaveTrain

# Columns of the parts. A foot is above the load's centre, and a drag or an exit is a force over a speed squared.
FOOT, HEIGHT, DISPLACED, ADDED_X, ADDED_Y, ADDED_Z, DRAG_X, DRAG_Y, DRAG_Z, ENTRY_DEPTH, EXIT = range(11)
# Columns of the drive, m: the crane tip, the wire that the winch has paid out, and what a compensator should add.
TIP_X, TIP_Y, TIP_Z, PAID_OUT, WANTED = range(5)

CHANNELS = (
    "x_m", "y_m", "z_m", "velocity_z_m_s", "stroke_m", "max_wire_tension_n", "min_wire_tension_n", "max_sling_pull_n",
    "min_sling_pull_n", "snap_n",
)  # fmt: skip
"""What `lower` records: the load's centre and the compensator at each row, and the extremes since the row before."""
X, Y, Z, RISE, STROKE, MAX_WIRE, MIN_WIRE, MAX_SLINGS, MIN_SLINGS, SNAP = range(len(CHANNELS))

LEVELS = 16
_FASTEST_ENTRY = 30.0  # m/s
_BRAKING_S = 0.5  # in which a compensator stops from full speed at the end of its stroke
_CATCH_UP_S = 1.0  # in which a compensator makes up for what its limits have cost it

Triple = tuple[float, float, float]


class Rig(NamedTuple):
    """What hangs from the crane, in SI."""

    load_mass: float
    hook_mass: float
    wire_mass: float  #: per metre; its speed is linear in the way from the tip to the hook
    wire_ea: float
    crane_flexibility: float  #: m/N, along the wire
    sling_length: float  #: from the hook to the load's centre, unstretched
    sling_stiffness: float  #: of all slings together, along that line
    damping_ratio: float  #: of the load in air, on the wire alone and on the slings alone
    tugger_damping: float  #: on the dry load's level speed relative to the tip
    half_stroke: float
    compensator_speed: float
    density: float


class Flow(NamedTuple):
    """The undisturbed waves under the crane tip, at the rows of the drive."""

    surface: Array
    water: NDArray[np.float32]  #: by row and level: velocity along x, y and z, and then acceleration
    reach: float  #: depth of the last level; the others lie at the squares of equal shares of it
    depth: float


def flow_under(train: WaveTrain, place: Array, reach: float, step: float, count: int) -> Flow:
    """The waves at a place's x and y down to ``reach``, m, at ``count`` times that are ``step`` apart, s."""
    water = np.empty((count, LEVELS + 1, 6), np.float32)
    for level, share in enumerate(np.linspace(0, 1, LEVELS + 1)):
        velocity = train.velocity([place[0], place[1], -reach * share**2])
        water[:, level] = train.series(np.hstack([velocity, 1j * train.omega[:, None] * velocity]), step, count)
    return Flow(train.series(train.shift(place), step, count), water, reach, train.depth)


def longest_step(rig: Rig, wire_length: float) -> float:
    """A time step, s, that is stable for the hook between its wire and slings, and that resolves the load's bounce."""
    wire = 1 / (wire_length / rig.wire_ea + rig.crane_flexibility)
    damping = 2 * rig.damping_ratio * np.sqrt(rig.load_mass) * (np.sqrt(wire) + np.sqrt(rig.sling_stiffness))
    mass = rig.hook_mass + rig.wire_mass * wire_length / 3
    fastest = np.sqrt((wire + rig.sling_stiffness) / mass + rig.sling_stiffness / rig.load_mass + (damping / mass) ** 2)
    bounce = np.sqrt(1 / (1 / wire + 1 / rig.sling_stiffness) / rig.load_mass)
    return float(min(1.3 / fastest, 0.15 / bounce))


@inner
def _between(drive: Array, rates: Array, row: int, column: int, share: float, step: float) -> tuple[float, float]:
    """A column and its rate by Hermite's cubic, since a kink would make the wire ring."""
    first, last = rates[row, column], rates[row + 1, column]
    mean = (drive[row + 1, column] - drive[row, column]) / step
    square, cube = 3 * mean - 2 * first - last, first + last - 2 * mean
    value = drive[row, column] + step * share * (first + share * (square + share * cube))
    return value, first + share * (2 * square + 3 * share * cube)


@inner
def _pull(span: Triple, parting: Triple, length: float, paying: float, stiffness: float, damping: float) -> Triple:
    """The force of a spring that only pulls on its lower end, from which ``span`` leads to its upper end."""
    distance = np.sqrt(span[0] ** 2 + span[1] ** 2 + span[2] ** 2)
    if distance <= length:
        return 0.0, 0.0, 0.0
    rate = (span[0] * parting[0] + span[1] * parting[1] + span[2] * parting[2]) / distance - paying
    per_metre = max(stiffness * (distance - length) + damping * rate, 0.0) / distance
    return per_metre * span[0], per_metre * span[1], per_metre * span[2]


@inner
def _sample(water: Array, row: int, share: float, level: int, lower: float, column: int) -> float:
    now = water[row, level, column] + lower * (water[row, level + 1, column] - water[row, level, column])
    then = water[row + 1, level, column] + lower * (water[row + 1, level + 1, column] - water[row + 1, level, column])
    return float(now + share * (then - now))


@njit(cache=True, fastmath=FAST, error_model="numpy")
def lower(
    rig: Rig,
    parts: Array,
    drive: Array,
    rates: Array,
    flow: Flow,
    strength: Array,
    start: Array,
    step: float,
    cuts: int,
) -> Array:
    """The `CHANNELS` at each row of the drive. Rows are ``step`` apart, s, and each is cut into so many leapfrog steps.

    ``rates`` are those of the drive, ``strength`` scales the flow at each row, and ``start`` has the places of the hook
    and of the load's centre, which are at rest.
    """
    record = np.zeros((len(drive), len(CHANNELS)))
    hook, load = start[0].copy(), start[1].copy()
    hook_speed, speed, force, inertia = np.zeros(3), np.zeros(3), np.zeros(3), np.zeros(3)
    h, stroke, snap_ends = step / cuts, 0.0, -1.0
    top_speed = rates[0, TIP_Z] - rates[0, PAID_OUT]  # of the wire as it leaves the tip, upward
    braking = 2 * rig.compensator_speed / _BRAKING_S
    floats = rig.density / STEEL_DENSITY
    sling_damping = 2 * rig.damping_ratio * np.sqrt(rig.sling_stiffness * rig.load_mass)
    for row in range(len(drive) - 1):
        max_wire = max_slings = snap = 0.0
        min_wire = min_slings = np.inf
        stiffness = 1 / (drive[row, PAID_OUT] / rig.wire_ea + rig.crane_flexibility)
        softening = 1 / (drive[row + 1, PAID_OUT] / rig.wire_ea + rig.crane_flexibility) - stiffness
        damping = 2 * rig.damping_ratio * np.sqrt(stiffness * rig.load_mass)
        for cut in range(cuts):
            share = cut / cuts
            x, u = _between(drive, rates, row, TIP_X, share, step)
            y, v = _between(drive, rates, row, TIP_Y, share, step)
            z, w = _between(drive, rates, row, TIP_Z, share, step)
            length, paying = _between(drive, rates, row, PAID_OUT, share, step)
            wanted, wanted_rate = _between(drive, rates, row, WANTED, share, step)
            out_speed = min(rig.compensator_speed, np.sqrt(braking * max(rig.half_stroke - stroke, 0.0)))
            in_speed = min(rig.compensator_speed, np.sqrt(braking * max(rig.half_stroke + stroke, 0.0)))
            stroking = min(max(wanted_rate + (wanted - stroke) / _CATCH_UP_S, -in_speed), out_speed)
            stroking = (min(max(stroke + h * stroking, -rig.half_stroke), rig.half_stroke) - stroke) / h

            span = x - hook[0], y - hook[1], z - hook[2]
            parting = u - hook_speed[0], v - hook_speed[1], w - hook_speed[2]
            wire = _pull(span, parting, length + stroke, paying + stroking, stiffness + share * softening, damping)
            span = hook[0] - load[0], hook[1] - load[1], hook[2] - load[2]
            parting = hook_speed[0] - speed[0], hook_speed[1] - speed[1], hook_speed[2] - speed[2]
            slings = _pull(span, parting, rig.sling_length, 0.0, rig.sling_stiffness, sling_damping)

            scale = strength[row] + share * (strength[row + 1] - strength[row])
            surface = scale * (flow.surface[row] + share * (flow.surface[row + 1] - flow.surface[row]))
            for j in range(3):
                force[j], inertia[j] = slings[j], rig.load_mass
            force[2] -= GRAVITY * rig.load_mass
            dry = 0.0
            for p in range(len(parts)):
                sunk = surface - load[2] - parts[p, FOOT]
                wet = min(max(sunk / parts[p, HEIGHT], 0.0), 1.0)
                dry = max(dry, 1 - wet)
                if sunk <= -h * _FASTEST_ENTRY:
                    continue
                entered = min(max(sunk / parts[p, ENTRY_DEPTH], 0.0), 1.0)
                under = (sunk - wet * parts[p, HEIGHT] / 2) / (1 + surface / flow.depth)  # Wheeler's stretching
                place = LEVELS * np.sqrt(min(max(under / flow.reach, 0.0), 1.0))
                level = min(int(place), LEVELS - 1)
                lower = (place * place - level * level) / (2 * level + 1)
                passing = (
                    scale * _sample(flow.water, row, share, level, lower, 0) - speed[0],
                    scale * _sample(flow.water, row, share, level, lower, 1) - speed[1],
                    scale * _sample(flow.water, row, share, level, lower, 2) - speed[2],
                )
                rush = np.sqrt(passing[0] ** 2 + passing[1] ** 2 + passing[2] ** 2)
                for j in range(3):
                    felt = entered if j == 2 else wet
                    added, drag = felt * parts[p, ADDED_X + j], felt * parts[p, DRAG_X + j] * rush
                    acceleration = scale * _sample(flow.water, row, share, level, lower, 3 + j)
                    force[j] += (wet * parts[p, DISPLACED] + added) * acceleration + drag * passing[j]
                    inertia[j] += added + h * drag  # the speed is that of half a step ago
                force[2] += GRAVITY * wet * parts[p, DISPLACED]
                # A slam is the momentum of the added mass that this step gains, however thin the layer is.
                gain = min(max((sunk + h * passing[2]) / parts[p, ENTRY_DEPTH], 0.0), 1.0) - entered
                caught = gain * (parts[p, ADDED_Z] if gain > 0 else -parts[p, EXIT] * parts[p, ENTRY_DEPTH])
                caught /= 1 + caught / inertia[2]  # the slam itself shortens the step's way
                force[2] += caught * passing[2] / h
                inertia[2] += caught
            force[0] += dry * rig.tugger_damping * (u - speed[0])
            force[1] += dry * rig.tugger_damping * (v - speed[1])
            inertia[0] += dry * rig.tugger_damping * h / 2
            inertia[1] += dry * rig.tugger_damping * h / 2

            sixth = rig.wire_mass * length / 6  # of the wire's mass: each end has two, and one couples them
            top_acceleration = (w - paying - stroking - top_speed) / h
            top_speed = w - paying - stroking
            half_weight = GRAVITY * (3 * sixth - floats * rig.wire_mass * max(-hook[2], 0.0) / 2)
            hook_weight = GRAVITY * rig.hook_mass * (1 - floats * min(max(surface - hook[2], 0.0), 1.0))
            hook_speed[2] -= h * (hook_weight + half_weight + sixth * top_acceleration) / (rig.hook_mass + 2 * sixth)
            for j in range(3):
                hook_speed[j] += h * (wire[j] - slings[j]) / (rig.hook_mass + 2 * sixth)
                speed[j] += h * force[j] / inertia[j]
                hook[j] += h * hook_speed[j]
                load[j] += h * speed[j]
            stroke += h * stroking

            tension = np.sqrt(wire[0] ** 2 + wire[1] ** 2 + wire[2] ** 2)
            pull = np.sqrt(slings[0] ** 2 + slings[1] ** 2 + slings[2] ** 2)
            rising = force[2] / inertia[2]
            max_wire = max(max_wire, tension + half_weight + sixth * (2 * top_acceleration + rising))
            min_wire = min(min_wire, tension - half_weight - sixth * (top_acceleration + 2 * rising))
            max_slings, min_slings = max(max_slings, pull), min(min_slings, pull)
            if tension == 0 or pull == 0:  # a snap is over within one bounce of the load
                snap_ends = (
                    row + share + 2 * np.pi * np.sqrt(inertia[2] * (1 / stiffness + 1 / rig.sling_stiffness)) / step
                )
            elif row + share < snap_ends:
                snap = max(snap, pull)
        out = record[row + 1]
        out[X], out[Y], out[Z], out[RISE], out[STROKE] = load[0], load[1], load[2], speed[2], stroke
        out[MAX_WIRE], out[MIN_WIRE], out[SNAP] = max_wire, max(min_wire, 0.0), snap
        out[MAX_SLINGS], out[MIN_SLINGS] = max_slings, min_slings
    for column in range(len(CHANNELS)):
        record[0, column] = record[1, column]
    return record
