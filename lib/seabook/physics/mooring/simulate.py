"""A moored hull in time: Cummins's equation, coupled both ways to lines of lumped masses. z is up from still water."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce

import numpy as np
from scipy.spatial.transform import Rotation

from seabook.errors import ConvergenceError
from seabook.physics import GRAVITY, Array
from seabook.physics.dynamic_line import End, Fatigue, LineModel, Water, Winch
from seabook.physics.dynamic_line.fatigue import DamageCounter
from seabook.physics.dynamic_line.simulate import Solver, from_rest
from seabook.physics.floating import System
from seabook.physics.floating.mass import lever
from seabook.physics.floating.memory import Memory
from seabook.physics.waves import WaveTrain

from . import stepping
from .coupling import Scratch
from .flow_load import HEADINGS, FlowLoad
from .hull_in_time import YAW, Hull, Motion, Strips, Waves
from .hull_waves import SharedWaves
from .sampled_flow import STRIDE, Flow
from .tether import CHANNELS, Tether

_LOOSER = 30  # than the tolerance of a line alone: a mooring line's tension is many times the weight of a node
_STRIPS = (3, 12)  # the fewest and the most along a member


@dataclass(frozen=True, eq=False)
class Leg:
    """A line from a pin at its anchor, end A, to a pin at its fairlead, end B."""

    name: str
    model: LineModel
    anchor: Array  #: m
    fairlead: Array  #: with the hull as it is drawn, m
    per_tension: Array | float = 0.0  #: one over the breaking load, by element
    off_seabed: Array | float = 0.0  #: by node, 1 where it must stay clear of the seabed
    fatigue: Fatigue | None = None
    soil_stiffness: float = Water.soil_stiffness  #: under it, Pa/m


@dataclass(frozen=True, eq=False)
class Loads:
    """What acts on the hull apart from its lines and the waves' first order. In SI, about its centre of gravity."""

    steady: Array = field(default_factory=lambda: np.zeros(6))  #: in axes that turn with its yaw
    force: Array = field(default_factory=lambda: np.zeros(3))  #: in the axes of the sea
    arm: Array = field(default_factory=lambda: np.zeros(3))  #: to where that force acts, in the hull's axes
    flows: Sequence[tuple[FlowLoad, Array]] = ()  #: wind and current, each with the x and y of its speed
    drift: Array | None = None  #: at time zero and after each step, in the axes of its first yaw


@dataclass(frozen=True, eq=False)
class MooredRun:
    """What happened after each step."""

    time: Array  #: s
    poses: Array  #: by step: the move of the centre of gravity, m, and the roll, pitch and yaw, rad
    lines: dict[str, Array]  #: by channel of `tether.CHANNELS`, then by line and step
    shapes: list[Array]  #: by line: the positions and the velocities of its nodes at the end
    velocity: Array  #: of the pose at the end
    damage: list[Array | None]  #: by line and node, where fatigue was counted
    corrections: int
    cuts: int  #: how often a step was halved


def simulate(
    system: System,
    memory: Memory,
    lines: Sequence[Leg],
    water: Water,
    loads: Loads,
    pose: Array,
    steps: int,
    radius: float = 0.4,
) -> MooredRun:
    """Let a hull go from a ``pose``, with its lines at rest there, for so many ``steps`` of its ``memory``.

    Parameters
    ----------
    system : of the hull alone, with wave loads at all headings near those that it meets
    water : with its surface at zero
    radius : of the method, at infinite frequency: 1 damps nothing, and 0 all that the step cannot follow
    """
    step, centre, train = memory.step, system.bodies[0].centre, water.train or WaveTrain.calm()
    waves = SharedWaves(train, system, step)
    solvers = [_at_rest(line, centre, pose, water, waves.steps) for line in lines]
    hull = _hull(system, memory, loads, lines, sum(solver.problem.tolerance for solver in solvers), train)
    places = np.vstack([_placed(centre, pose, hull.strips.arms), *(solver.state.motion[0] for solver in solvers)])
    flow = Flow(places, np.zeros((len(places), 8)), np.zeros((4, len(places), 8)), float(water.seabed), waves.shallow)
    motion = _released(pose, hull.memory.shape[1] + 6 * steps, flow)
    tethers = list(_tethers(lines, solvers, flow.water, len(hull.strips.arms)))  # which owns what the kernel borrows
    listed = reduce(stepping.append, tethers[1:], stepping.start_list(tethers[0]))
    counters = {
        k: DamageCounter(line.fatigue, solvers[k].state.motion[0]) for k, line in enumerate(lines) if line.fatigue
    }
    drift = np.zeros((steps + 1, 6)) if loads.drift is None else loads.drift.copy()
    drift[:, :3] = Rotation.from_euler("z", pose[YAW]).apply(drift[:, :3])
    scratch = Scratch(np.zeros((len(lines), 6, 3)), np.zeros((len(lines), 2)), np.zeros((6, 7)), np.zeros(6))
    record = stepping.Record(np.zeros((steps, 6)), np.zeros((len(lines), steps, len(CHANNELS))), np.zeros(2))
    sea, time, done = solvers[0].sea, step * np.arange(1.0, steps + 1), 0
    while done < steps:
        count = min(waves.steps, steps - done)
        slow_x, slow_y, slow_yaw = motion.slow[1]
        points = np.vstack([[centre[0] + slow_x, centre[1] + slow_y, 0], places])
        table, yaw, wave_loads = waves.about(step * (done + (count + STRIDE) / 2), points, slow_yaw)
        stretch = Waves(yaw, wave_loads, np.empty(2 * len(table)), drift[done : done + count + 1])
        clock = done, float(step), float(radius)
        count = stepping.advance(hull, motion, listed, sea._replace(waves=table), stretch, scratch, record, clock)
        if count < 0:
            worst = int(np.argmax(scratch.sizes[:, 0] / [solver.problem.tolerance for solver in solvers]))
            raise ConvergenceError(
                f"at {step * (done - 1 - count):.4g} s the motion of the hull and of line '{lines[worst].name}' does "
                f"not converge, even at 1/{1 << stepping.MOST_CUTS} of the time step. Look for a hull that capsizes, "
                "or add damping or bending stiffness to that line."
            )
        for k, counter in counters.items():
            counter.add(time[done : done + count], solvers[k].state.trace[:count])
        done += count
    return MooredRun(
        time,
        record.poses,
        dict(zip(CHANNELS, np.moveaxis(record.lines, -1, 0), strict=True)),
        [solver.state.motion[:2] for solver in solvers],
        motion.now[1],
        [counters[k].damage if k in counters else None for k in range(len(lines))],
        int(record.counts[0]),
        int(record.counts[1]),
    )


def _placed(centre: Array, pose: Array, arms: Array) -> Array:
    """Where points are that lie at these arms from the centre of gravity, m."""
    return np.asarray(centre + pose[:3] + arms @ Rotation.from_euler("xyz", pose[3:]).as_matrix().T)


def _at_rest(line: Leg, centre: Array, pose: Array, water: Water, traced: int) -> Solver:
    ends = End(line.anchor), End(_placed(centre, pose, line.fairlead - centre))
    try:
        solver = from_rest(line.model, *ends, replace(water, soil_stiffness=line.soil_stiffness), None, Winch())
    except ConvergenceError as error:
        raise ConvergenceError(f"line '{line.name}': {error}") from None
    solver.problem = solver.problem._replace(tolerance=_LOOSER * solver.problem.tolerance)
    if line.fatigue:
        solver.state = solver.state._replace(trace=np.zeros((traced, *solver.state.trace.shape[1:])))
    return solver


def _tethers(lines: Sequence[Leg], solvers: Sequence[Solver], water: Array, first: int) -> Iterator[Tether]:
    """The lines as the kernel takes them. From its ``first`` row on, they share the table of the ``water``."""
    for number, (line, solver) in enumerate(zip(lines, solvers, strict=True)):
        count = len(line.model.nodes)
        work = solver.work._replace(water=water[first : first + count])
        watched = np.zeros(count - 1) + line.per_tension, np.zeros(count) + line.off_seabed
        is_lifted = np.append(line.anchor[2] > solver.problem.soil[0], line.model.string.weight[1:] < 0)
        may_sag = int(is_lifted.argmax()) if is_lifted.any() else count
        yield Tether(solver.problem, solver.state, work, number, first, may_sag, *watched)
        first += count


def _released(pose: Array, remembered: int, flow: Flow) -> Motion:
    now, slow = np.zeros((4, 6)), np.zeros((4, 3))
    now[0], slow[:2] = pose, pose[[0, 1, YAW]]
    return Motion(
        now,
        now.copy(),
        slow,
        velocities=np.zeros(remembered),
        remembered=np.zeros((2, 6)),
        axes=np.zeros((4, 3)),
        relative=np.zeros((2, 6)),
        equation=np.zeros((6, 7)),
        flow=flow,
    )


def _hull(
    system: System, memory: Memory, loads: Loads, lines: Sequence[Leg], tolerance: float, train: WaveTrain
) -> Hull:
    """``tolerance`` is the force that the lines together may leave out of balance, N."""
    # The slow motion stops at 0.4 of the frequency below which the waves have a quarter of their energy.
    order = np.argsort(train.omega)
    energy = np.cumsum(np.abs(train.amplitude[order]) ** 2)
    cutoff = 0.4 * train.omega[order][np.searchsorted(energy, energy[-1] / 4)] if energy.any() else np.inf
    body = system.bodies[0]
    fairleads = np.array([line.fairlead - body.centre for line in lines], dtype=float)
    reach = max(*body.radii_of_gyration, *np.linalg.norm(fairleads, axis=1))
    return Hull(
        np.array(body.centre, dtype=float),
        system.mass + memory.added_mass,
        memory.weights[0] + np.diag(system.linear_damping),
        np.array(system.quadratic_damping, dtype=float),
        np.array(system.stiffness, dtype=float, order="C"),
        np.ascontiguousarray(memory.weights[:0:-1].transpose(1, 0, 2).reshape(6, -1)),
        np.array(loads.steady, dtype=float),
        np.array(loads.force, dtype=float),
        np.reshape([load.table for load, _ in loads.flows], (-1, len(HEADINGS), 6)),
        np.array([speed for _, speed in loads.flows], dtype=float).reshape(-1, 2),
        np.array([*(load.arm for load, _ in loads.flows), loads.arm], dtype=float),
        float(min(cutoff, 0.3 / memory.step)),
        (tolerance + 1e-7 * GRAVITY * body.mass) * np.repeat([1.0, reach], 3),
        _strips(system),
        fairleads,
    )


def _strips(system: System) -> Strips:
    """Each member in even strips that are about as long as it is wide."""
    arms, rows, drags, heights = [], [], [], []
    for member in system.members:
        span = member.end - member.start
        length, normals = float(np.linalg.norm(span)), member.normals()
        count = int(np.clip(np.ceil(length / member.diameter), *_STRIPS)) if member.drag else 0
        for share in (np.arange(count) + 0.5) / max(count, 1):
            arms.append(member.start + share * span - system.bodies[0].centre)
            rows.append(normals @ lever(arms[-1])[:3])
            drags.append(system.density / 2 * member.drag * member.diameter * length / count)
            heights.append(abs(span[2]) / count + member.diameter * np.hypot(*span[:2]) / length)
    return Strips(np.reshape(arms, (-1, 3)), np.reshape(rows, (-1, 2, 6)), np.array(drags), np.array(heights))
