"""Compiled steps of a hull and its lines together, by the method of the lines."""

from typing import Any, NamedTuple

import numpy as np
from numba import types
from numba.extending import intrinsic
from numba.typed import List

from seabook.compiled import njit
from seabook.physics import Array
from seabook.physics.dynamic_line import stepping as line_stepping
from seabook.physics.dynamic_line.seabed import drag_anchors
from seabook.physics.dynamic_line.stepping import MOST_CUTS, Sea, conclude, copy_motion, predict
from seabook.physics.dynamic_line.water import inner

from . import tether
from .coupling import Scratch, converge, hold, inlined
from .hull_in_time import (
    YAW_SPACING,
    Hull,
    Motion,
    Waves,
    linearise,
    place_strips,
    remember,
    slow_yaw,
)
from .sampled_flow import fill, sample
from .tether import Tether

Clock = tuple[int, float, float]
"""The number of the first step, the step in s, and the method's radius at infinite frequency."""


class Record(NamedTuple):
    """Arrays that are filled in place."""

    poses: Array  #: by step
    lines: Array  #: by line, step and channel
    counts: Array  #: corrections, and cuts of the step


@inner
def _predict(line: Tether, hull: Hull, motion: Motion, scratch: Scratch, h: float, radius: float) -> None:
    trial, lever = line.state.trial, scratch.levers[line.number]
    cos, sin = np.cos(slow_yaw(motion)), np.sin(slow_yaw(motion))
    lever[0, 0], lever[0, 1], lever[1, 0], lever[1, 1], lever[2, 2] = cos, sin, -sin, cos, 1.0
    predict(line.state.motion, trial, line.problem.first, len(line.work.tension), h, radius)
    hold(line, hull, motion, scratch)
    for i in range(trial.shape[1]):
        for j in range(3):
            motion.flow.places[line.first_place + i, j] = trial[0, i, j]


@inner
def _accept(line: Tether, radius: float, record: Record, number: int, n: int, is_whole: bool) -> None:
    """Keep the trial. At the end of the step of this ``number``, the ``n``-th of its stretch, record it."""
    problem, state, work = line.problem, line.state, line.work
    conclude(state.motion, state.trial, problem.first, len(work.tension), radius)
    copy_motion(state.trial, state.motion)
    if problem.soil[2]:
        drag_anchors(work.grip, state.motion[0], 0.0)
    if is_whole:
        tether.record(line, record.lines[line.number, number])
        if len(state.trace):
            line_stepping.trace(work, state.trace[n])


@inlined
def _advance(arrays: tuple[Hull, Motion, Sea, Waves, Scratch, Record], lines: Any, clock: Clock) -> int:
    """Steps while the wave loads last and hold at the slow yaw. Returns how many, or −1 less that on a failure."""
    hull, motion, sea, waves, scratch, record = arrays
    start, h, radius = clock
    whole = 1 << MOST_CUTS
    old, new = motion.now.reshape((4, 2, 3)), motion.trial.reshape((4, 2, 3))
    first, last = 0, 2  # the hull steps as two nodes would
    for n in range(len(waves.drift) - 1):
        if abs(slow_yaw(motion) - waves.yaw) > YAW_SPACING:
            return n
        remember(hull, motion, start + n, h)
        sample(motion.flow, sea, start + n, h)
        done, part = 0, whole if start + n else whole >> 6  # the first parts find the acceleration at a release
        while done < whole:
            share, length = (done + part) / whole, part / whole * h
            time = (start + n + share) * h
            rates = predict(old, new, first, last, length, radius)
            place_strips(hull, motion)
            for line in lines:
                _predict(line, hull, motion, scratch, length, radius)
            fill(motion.flow, sea, start + n, share, h)
            linearise(hull, motion, sea, waves, time, n, share, rates)
            corrections = converge(hull, motion, lines, scratch, rates)
            if corrections >= 0:
                done += part
                conclude(old, new, first, last, radius)
                copy_motion(new, old)
                for line in lines:
                    _accept(line, radius, record, start + n, n, done == whole)
                record.counts[0] += corrections
                part *= 2 if done % (2 * part) == 0 and corrections < 6 else 1
            elif part == 1:
                return -1 - n
            else:
                record.counts[1] += 1
                part //= 2
        for i in range(6):
            record.poses[start + n, i] = motion.now[0, i]
    return len(waves.drift) - 1


def _lending(_: Any, kind: Any) -> Any:
    """Nested tuples with their arrays as views that own nothing, so that no time goes into counting references to them.

    The caller must keep the arrays alive.
    """

    def lend(context: Any, builder: Any, kind: Any, value: Any) -> Any:
        if isinstance(kind, types.Array):
            view = context.make_array(kind)(context, builder, value)
            view.meminfo = view.meminfo.type(None)
            return view._getvalue()
        parts: Any = kind if isinstance(kind, types.BaseTuple) else ()
        for i, part in enumerate(parts):
            value = builder.insert_value(value, lend(context, builder, part, builder.extract_value(value, i)), i)
        return value

    return kind(kind), lambda context, builder, _, arguments: lend(context, builder, kind, arguments[0])


_lent: Any = intrinsic(_lending)


@njit(cache=True, nogil=True)
def advance(
    hull: Hull, motion: Motion, lines: Any, sea: Sea, waves: Waves, scratch: Scratch, record: Record, clock: Clock
) -> int:
    lent = _lent((hull, motion, sea, waves, scratch, record))
    return _advance(lent, lines, clock)


# Numba's own calls for a typed list would be compiled anew in every process. The list only borrows its lines.
@njit(cache=True)
def start_list(line: Tether) -> Any:
    lines = List()
    lines.append(_lent(line))
    return lines


@njit(cache=True)
def append(lines: Any, line: Tether) -> Any:
    lines.append(_lent(line))
    return lines
