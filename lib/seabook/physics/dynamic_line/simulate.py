"""A line at rest, and then in time."""

from dataclasses import dataclass, field, replace

import numpy as np
from scipy.spatial.transform import Rotation

from seabook.errors import ConvergenceError
from seabook.physics import GRAVITY, Array
from seabook.physics.line import solve_shape
from seabook.physics.waves.nearby import NearbyWaves

from . import banded, seabed, stepping
from .fatigue import DamageCounter, Fatigue
from .forces import NODAL_COLUMNS, SLID, Work
from .model import BODY_MASS, EA, EI, LENGTH, MASS, REEL, LineModel
from .newton import Problem
from .paths import Path
from .stepping import CHANNELS, Control, Sea, State
from .water import Water, wave_table

_CHUNK = 500  # steps between two looks from Python
_AHEAD = 4 * _CHUNK  # steps for which the places of the ends are worked out at once
_MOST_TRACED = 100_000  # steps times nodes between two countings of fatigue
_FINE = 1e-4  # the force that may be left at a node, over its mean weight
_FEW_WAVES = 100  # which are summed as they are


@dataclass(frozen=True, eq=False)
class End:
    position: Array  #: at rest, m
    path: Path = field(default_factory=Path)
    clamp: Array | None = None  #: the direction, from A towards B, in which it holds the line; None for a pin
    gauge: float = 0.0  #: length of line over which its slope is taken, m; at least an element
    turn: Path | None = None  #: of a clamp in time: its rotation about x, y and z, rad

    def directions(self, time: Array) -> Array:
        """The unit vector of its clamp at each time; zero for a pin."""
        unit = np.zeros(3) if self.clamp is None else self.clamp / np.linalg.norm(self.clamp)
        return (
            np.tile(unit, (len(time), 1)) if self.turn is None else Rotation.from_rotvec(self.turn.at(time)).apply(unit)
        )


@dataclass(frozen=True)
class Winch:
    """At end B. It follows the x of ``plan`` as the length to pay out, m, and may compensate for that end's motion."""

    plan: Path = field(default_factory=Path)
    compensation: str | None = None  #: ``waterline`` or ``sheave``
    synchronise: bool = False  #: whether it also lets end A rise and fall with the waves
    nominal_angle: float = 0.0  #: of the line from the vertical, for the waterline set-point, rad
    speed: float = np.inf  #: greatest, m/s
    acceleration: float = np.inf  #: greatest, m/s²
    response: float = 0.0  #: time in which it makes up an error, s


@dataclass(frozen=True, eq=False)
class Run:
    """Forces in N and lengths in m. The channels are those of `stepping.CHANNELS`, and the two ends' ``pull``."""

    time: Array  #: of the rows that were kept, s
    history: dict[str, Array]  #: by channel
    least: dict[str, float]  #: of each channel over every step
    greatest: dict[str, float]
    tension: Array  #: at rest, least and greatest, by element
    height: Array  #: least and greatest, by node
    curvature: Array  #: greatest, by node, 1/m
    frame_times: Array
    frames: Array  #: positions by frame and node
    speeds: Array  #: of the nodes at the end, m/s
    steps: int
    corrections: int
    cuts: int  #: how often a step was halved
    peaks: "Peaks | None" = None
    damage: Array | None = None  #: by node, if fatigue was counted


@dataclass(frozen=True, eq=False)
class Peaks:
    """The extremes of each channel in each short stretch of a run. Unlike the history, they miss no step."""

    time: Array  #: of the middle of each stretch, s
    least: dict[str, Array]
    greatest: dict[str, Array]


class Solver:
    def __init__(
        self, line: LineModel, a: End | None, b: End, water: Water, shape: Array, winch: Winch, fine: float
    ) -> None:
        count, elements = len(line.elements), line.elements
        weight = GRAVITY * (elements[:, MASS] @ elements[:, LENGTH] + line.nodes[:, BODY_MASS].sum())
        round_off = (
            2e-15
            * (np.abs(shape).max() + line.arc[-1])
            * (elements[:, EA] + 16 * elements[:, EI] / elements[:, LENGTH] ** 2)
        )
        tolerance = float(fine * weight / count + 4 * (round_off / elements[:, LENGTH]).max())
        gauge = max(int(np.abs(line.arc - (a.gauge if a else 0)).argmin()), 1)
        soil = float(water.seabed), float(water.soil_stiffness), float(water.friction)
        bodies = np.flatnonzero(line.nodes.any(axis=1))
        lead, bends = max(int(bodies[0]), 1) if len(bodies) else count, bool(elements[:, EI].any())
        first, sharpness = int(a is not None), line.sharpness * np.ones(count + 1)
        joint = line.joint or count
        self.problem = Problem(elements, line.nodes, first, gauge, bends, soil, tolerance, lead, sharpness, joint)
        self.sea = Sea(float(water.surface), float(water.ramp), water.current.astype(float), water.waves, water.eddies)
        mode = (None, "waterline", "sheave").index(winch.compensation)
        limits = map(float, (np.cos(winch.nominal_angle), winch.speed, min(winch.acceleration, 1e300), winch.response))
        self.control = Control(mode, winch.synchronise, *limits, np.array(b.position, dtype=float))  # type: ignore[call-arg, arg-type]
        motion = np.zeros((4, count + 1, 3))
        motion[0] = shape
        envelopes = np.repeat([[np.inf], [-np.inf], [np.inf], [-np.inf], [0]], count + 1, axis=1)
        counts, matrix = np.zeros((2, 2))
        self.state = State(motion, motion.copy(), np.zeros(4), envelopes, counts, matrix, np.zeros((0, count + 2, 5)))
        sizes = (count + 1, 8), (count + 1, 3), (count,), (count + 2, 8), (count, 3), (count + 2, 3, 3)
        blocks = (count + 1, 3, 3), (count + 1, 3, 3), (count + 4, banded.ROWS, 3)
        self.work = Work(
            *(np.zeros(size) for size in (*sizes, *blocks, (count + 1, seabed.COLUMNS), (count + 1, NODAL_COLUMNS)))
        )
        self.work.nodal[1:, SLID] = np.cumsum(elements[:, REEL])
        self.work.grip[:, seabed.ANCHOR : seabed.ANCHOR + 2] = shape[:, :2]
        for row, end in ((0, a), (-1, b)):
            if end and end.clamp is not None:
                self.work.edges[row, :4] = *(end.clamp / np.linalg.norm(end.clamp)), np.inf

    def __call__(self, ends: Array, clock: tuple[float, float, float], count: int) -> tuple[int, Array]:
        rows = np.zeros((count, len(CHANNELS)))
        done = stepping.run(
            self.problem, self.sea, self.control, self.state, self.work, ends, np.array(clock, float), rows
        )
        return done, rows

    def rest(self) -> Array:
        """Bring the line to rest, and return what is recorded there."""
        lengths = self.problem.elements[:, LENGTH]
        done, rows = self(np.zeros((0, 3, 13)), (0, 0.1 * np.sqrt(lengths.mean() / GRAVITY), 0), 1)
        if not done:
            raise ConvergenceError(
                "the line finds no position of rest. Check its length against its ends, its weight and the current."
            )
        return rows


class _WavesNearLine:
    """The table of waves for each chunk of steps. Of a dense train, a few waves stand for all near the line."""

    def __init__(self, water: Water, step: float) -> None:
        self.water, self.step, self.steps = water, step, _CHUNK
        self.train = water.train if len(water.waves) > _FEW_WAVES else None
        self.nearby: NearbyWaves | None = None
        if self.train:
            omega = np.average(self.train.omega, weights=np.abs(self.train.amplitude) ** 2)
            self.steps = min(int(4 * np.pi / omega / step) + 1, _CHUNK)
            self.slack = GRAVITY / omega**2  # room for the nodes to move in, m

    def about(self, time: float, nodes: Array, ends: Array) -> Array:
        if not self.train:
            return self.water.waves
        points, travel = nodes - [0, 0, self.water.surface], np.ptp(ends[:, 0, :7], axis=0).max()
        if not self.nearby or np.abs(points - self.nearby.points).max() + travel + self.slack / 2 > self.nearby.margin:
            self.nearby = NearbyWaves(self.train, points, self.slack + 1.5 * travel, self.steps * self.step)
        return wave_table(self.nearby.about(time))


def first_shape(line: LineModel, a: End | None, b: End, water: Water) -> Array:
    """The plane catenary between the ends, or without an end A, the line hanging straight down."""
    if a is None:
        return np.asarray(b.position - np.outer(line.arc[-1] - line.arc, [0, 0, 1]))
    reach = b.position - a.position
    span = float(np.hypot(*reach[:2]))
    depth = a.position[2] - water.seabed
    plane = solve_shape(line.string, max(span, 1e-3 * line.arc[-1]), reach[2], depth if np.isfinite(depth) else None)
    forward = reach[:2] / span if span else np.array([1.0, 0.0])
    shape = a.position + np.column_stack([np.outer(plane.x, forward), plane.z])
    return np.asarray(shape + np.outer(line.arc / line.arc[-1], b.position - shape[-1]))


def settle(line: LineModel, a: End | None, b: End, water: Water, guess: Array | None = None) -> Array:
    """The positions of the nodes at rest, m, with bending, current and the flow of the contents.

    Friction holds the line where it was laid: at ``guess``, or else where it comes to rest in still water.
    """
    return _rested(line, a, b, water, guess).state.motion[0]


def _rested(line: LineModel, a: End | None, b: End, water: Water, guess: Array | None) -> Solver:
    if guess is None and water.friction:
        guess = settle(line, a, b, replace(water, current=np.zeros((1, 3)), friction=0.0))
    solver = Solver(line, a, b, water, first_shape(line, a, b, water) if guess is None else guess, Winch(), 1e-6)
    solver.rest()
    return solver


def from_rest(line: LineModel, a: End | None, b: End, water: Water, guess: Array | None, winch: Winch) -> Solver:
    """The solver of a line that has come to rest as in `settle`, with the tolerance of a run in time."""
    rested = _rested(line, a, b, water, guess)
    solver = Solver(line, a, b, water, rested.state.motion[0], winch, _FINE)
    solver.work.grip[:] = rested.work.grip
    return solver


def simulate(
    line: LineModel,
    a: End | None,
    b: End,
    water: Water,
    duration: float,
    step: float,
    winch: Winch | None = None,
    start: Array | None = None,
    at_rest: bool = True,
    rows: int = 4000,
    frames: int = 60,
    radius: float = 0.4,
    fatigue: Fatigue | None = None,
) -> Run:
    """Move the ends along their paths. No end A leaves that end free.

    Parameters
    ----------
    duration, step : s
    start : positions of the nodes, m, from which to seek the rest; or if not ``at_rest``, from which to let go
    rows, frames : at most so many rows of history and shapes are kept
    radius : of the method, at infinite frequency: 1 damps nothing, and 0 all that the step cannot follow
    fatigue : what to count by rainflow along the line
    """
    winch, steps = winch or Winch(), max(round(duration / step), 1)
    if at_rest or start is None:
        solver = from_rest(line, a, b, water, start, winch)
    else:
        solver = Solver(line, a, b, water, start, winch, _FINE)
    kept, shapes, frame_times = [], [solver.state.motion[0].copy()], [0.0]
    least, greatest = np.full(len(CHANNELS) + 2, np.inf), np.full(len(CHANNELS) + 2, -np.inf)
    if at_rest:
        kept.append(np.column_stack([[0.0], _with_pulls(solver.rest())]))
        least, greatest = kept[0][0, 1:].copy(), kept[0][0, 1:].copy()
    still, every, per_frame = solver.work.tension.copy(), -(-steps // rows), -(-steps // max(frames - 1, 1))
    reeled = line.elements[:, REEL] > 0
    waves, peaks, done, ahead = _WavesNearLine(water, step), [], 0, np.zeros((0, 3, 13))
    chunk = min(waves.steps, max(_MOST_TRACED // len(line.nodes), 1)) if fatigue else waves.steps
    fatigue = fatigue and replace(fatigue, per_curvature=fatigue.per_curvature * line.sharpness)
    if counter := fatigue and DamageCounter(fatigue, solver.state.motion[0]):
        solver.state = solver.state._replace(trace=np.zeros((chunk, len(line.nodes) + 1, 5)))
    while done < steps:
        count = min(chunk, steps - done, per_frame - done % per_frame)
        numbers = done + np.arange(count + 1)
        if len(ahead) <= count:
            ahead = _ends(a, b, winch, step * np.arange(done, min(done + _AHEAD, steps) + 1.0), step)
        ends, ahead, middle = ahead[: count + 1], ahead[count:], step * (done + count / 2)
        solver.sea = solver.sea._replace(waves=waves.about(middle, solver.state.motion[0], ends))
        made, block = solver(ends, (step * done, step, radius), count)
        if made < count or solver.state.reel[0] < -0.98 * line.elements[reeled, LENGTH].sum():
            why = (
                "the winch has hauled in all of the line that it can"
                if solver.state.reel[0] < -0.9 * line.elements[reeled, LENGTH].sum()
                else (
                    f"the line's motion does not converge, even at 1/{1 << stepping.MOST_CUTS} of the time step. "
                    "Look for a "
                    "jump in a path, or add damping or bending stiffness"
                )
            )
            raise ConvergenceError(f"at {step * (done + made):.4g} s {why}.")
        block = _with_pulls(block)
        peaks.append((middle, block.min(axis=0), block.max(axis=0)))
        if counter:
            counter.add(step * numbers[1:].astype(float), solver.state.trace[:count])
        kept.append(np.column_stack([step * numbers[1:], block])[numbers[1:] % every == 0])
        done += count
        if done % per_frame == 0 or done == steps:
            shapes.append(solver.state.motion[0].copy())
            frame_times.append(step * done)
    names, table, envelopes = (*CHANNELS, "pull_a", "pull_b"), np.concatenate(kept), solver.state.envelopes
    middles, lows, highs = map(np.array, zip(*peaks, strict=True))
    least, greatest = np.minimum(least, lows.min(axis=0)), np.maximum(greatest, highs.max(axis=0))
    return Run(
        table[:, 0],
        dict(zip(names, table[:, 1:].T, strict=True)),
        dict(zip(names, least.tolist(), strict=True)),
        dict(zip(names, greatest.tolist(), strict=True)),
        np.vstack([still, envelopes[:2, :-1]]),
        envelopes[2:4],
        envelopes[4],
        np.array(frame_times),
        np.array(shapes),
        solver.state.motion[1],
        steps,
        int(solver.state.counts[0]),
        int(solver.state.counts[1]),
        Peaks(middles, dict(zip(names, lows.T, strict=True)), dict(zip(names, highs.T, strict=True))),
        counter.damage if counter else None,
    )


def _with_pulls(block: Array) -> Array:
    """With the size of the force on each support."""
    return np.column_stack([block, np.linalg.norm(block[:, 3:6], axis=1), np.linalg.norm(block[:, 6:9], axis=1)])


def _ends(a: End | None, b: End, winch: Winch, time: Array, step: float) -> Array:
    """Position, velocity and acceleration of A, of B, of the length paid out and of the two clamps, at each time."""
    small = step / 20
    around = np.concatenate([time - small, time, time + small])
    moves = [(a.path if a else Path()).at(around), b.path.at(around), winch.plan.at(around)[:, :1]]
    moves += [end.directions(around) if end else np.zeros((len(around), 3)) for end in (a, b)]
    before, now, after = np.split(np.hstack(moves), 3)
    start = np.concatenate([a.position if a else np.zeros(3), b.position, np.zeros(7)])
    return np.stack([start + now, (after - before) / (2 * small), (after - 2 * now + before) / small**2], axis=1)
