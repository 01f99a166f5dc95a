"""A campaign through a record of weather. Times are in whole seconds from the record's start, and not in its steps."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from seabook.physics import Array

from .windows import Flags, spells

NEVER = 1e15
"""A time, s, at which all weather is workable, so that work that never ends needs no rule of its own."""


class Spans(NamedTuple):
    """Stretches of time in their order, with both of their ends, s."""

    opens: Array
    closes: Array

    @classmethod
    def of(cls, workable: Flags, step: float, afterwards: bool) -> "Spans":
        """The workable spells of a record with a ``step``, s. ``afterwards`` is whether work can go on past its end."""
        edges = np.r_[np.round(step * np.arange(len(workable) + 1)), NEVER, 2 * NEVER]
        first, lengths = spells(np.r_[workable, afterwards, True])
        return cls(edges[first], edges[first + lengths])


def openings(tasks: Sequence[tuple[Spans, float, float]]) -> Spans:
    """The times at which tasks can start that follow each other without a break.

    A task is its workable spells, its planned time and its contingency, s. Its weather has to hold from its planned
    start until the end that it has if it and all tasks before it use their contingency.
    """
    allowed, planned_start, latest_end = [], 0.0, 0.0
    for workable, planned, contingency in tasks:
        latest_end += planned + contingency
        first, last = workable.opens - planned_start, workable.closes - latest_end
        allowed.append(Spans(first[first <= last], last[first <= last]))
        planned_start += planned
    opens = np.unique(np.concatenate([spans.opens for spans in allowed]))
    # Each opening lasts until the first of the spans that hold it closes. Before a task's first span, none holds it.
    ends = [np.r_[-np.inf, spans.closes][np.searchsorted(spans.opens, opens, "right")] for spans in allowed]
    closes = np.min(ends, axis=0)
    return Spans(opens[opens <= closes], closes[opens <= closes])


def finish_unbroken(starts: Spans, duration: float, ready: Array) -> Array:
    """When work of a ``duration``, s, ends that takes the first of its `openings` once it is ``ready``."""
    return np.asarray(np.maximum(ready, starts.opens[np.searchsorted(starts.closes, ready)]) + duration)


def finish_with_pauses(workable: Spans, duration: float, ready: Array) -> Array:
    """When work of a ``duration``, s, ends that uses every workable spell once it is ``ready``."""
    worked = np.cumsum(workable.closes - workable.opens)
    first = np.searchsorted(workable.closes, ready)
    target = worked[first] - (workable.closes[first] - np.maximum(ready, workable.opens[first])) + duration
    last = np.searchsorted(worked, target)
    return np.asarray(workable.closes[last] - (worked[last] - target))


def operational_height(design: ArrayLike, heights: Array, alphas: Array) -> Array:
    """A limiting Hs times its alpha factor, m, which is linear between the rising ``heights`` of a table's row.

    Above the last height the factor is the last. Below the first the margin in metres stays that of the first.
    """
    design = np.asarray(design, dtype=float)
    below_table = np.maximum(design - (1 - alphas[0]) * heights[0], 0)
    return np.where(design < heights[0], below_table, design * np.interp(design, heights, alphas))


def share_done(least: Array, most: Array, durations: Array) -> Array:
    """The share of some runs that end within each of ``durations``, where a run is known to last ``least`` to ``most``.

    A run for which the two differ counts as the known runs that last at least as long, as in Kaplan and Meier's
    estimate, but never beyond ``most``. If over a quarter of the runs are such, the known ones are too few to stand
    for them, and each counts as ``most``.
    """
    surely_done = np.searchsorted(np.sort(most), durations, "right") / len(most)
    ends, cut_short = np.sort(least[least == most]), np.sort(least[least != most])
    if len(cut_short) > len(most) / 4:
        return np.asarray(surely_done)
    running = np.arange(len(ends), 0, -1) + len(cut_short) - np.searchsorted(cut_short, ends, "right")
    estimate = np.r_[0, 1 - np.cumprod(1 - 1 / running)]
    return np.asarray(np.maximum(surely_done, estimate[np.searchsorted(ends, durations, "right")]))
