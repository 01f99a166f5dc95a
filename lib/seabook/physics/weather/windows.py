"""Persistence: how long good weather lasts, how long one waits for it, and how long work takes."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from seabook.physics import Array

Flags = NDArray[np.bool_]
Places = NDArray[np.intp]


def usual_step(time: Array) -> float:
    """The interval of a record with gaps, s. Readings that come in pairs, as from some buoys, count as one."""

    def commonest(intervals: Array) -> tuple[float, float]:
        values, counts = np.unique(np.maximum(np.round(intervals / 60), 1) * 60, return_counts=True)
        return float(values[counts.argmax()]), counts.max() / len(intervals)

    single, share = commonest(np.diff(time))
    if share < 0.6 and len(time) > 4:
        double, double_share = commonest(time[2:] - time[:-2])
        single = double if double_share > 0.75 else single
    return single


@dataclass(frozen=True, eq=False)
class Slots:
    """A record on a regular clock. Each reading stands for one step; a step without any is a gap."""

    start: float  #: s from 1970
    step: float  #: s
    index: Places  #: the slot of each reading

    @classmethod
    def of(cls, time: Array, step: float | None = None) -> "Slots":
        step = step or usual_step(time)
        return cls(float(time[0]), step, np.floor((time - time[0]) / step + 0.25).astype(np.intp))

    @cached_property
    def known(self) -> Flags:
        return np.bincount(self.index) > 0

    @cached_property
    def months(self) -> Places:
        """Of each slot, from 0 for January."""
        return month_of(self.start + self.step * np.arange(len(self.known)))

    def steps(self, duration: float) -> int:
        """Slots that cover ``duration`` s."""
        return max(int(np.ceil(duration / self.step - 1e-9)), 1)

    def workable(self, passes: Flags) -> Flags:
        """The slots in which there is a reading, and every reading passes."""
        return self.known & (np.bincount(self.index, ~passes) == 0)

    def outages(self, outage: float) -> Flags:
        """The slots in a gap that is longer than ``outage`` s."""
        _, lengths = spells(~self.known)
        flags = ~self.known
        flags[~self.known] = np.repeat(lengths * self.step > outage, lengths)
        return flags

    def horizon(self, outage: float) -> Places:
        """For each slot, where the record next ends or breaks off for longer than ``outage`` s."""
        starts, _ = spells(self.outages(outage))
        stops = np.append(starts, len(self.known))
        return stops[np.searchsorted(stops, np.arange(len(self.known)))]


def month_of(time: Array) -> Places:
    """From 0 for January, for times in s from 1970."""
    return time.astype("datetime64[s]").astype("datetime64[M]").astype(np.intp) % 12


def spells(flags: Flags) -> tuple[Places, Places]:
    """The first slot and the length of every unbroken run."""
    turns = np.flatnonzero(np.diff(flags, prepend=False, append=False))
    return turns[::2], turns[1::2] - turns[::2]


def window_starts(workable: Flags, length: int) -> Flags:
    """The slots from which ``length`` in a row are workable."""
    count = np.concatenate([[0], np.cumsum(workable)])
    starts = np.zeros(len(workable), bool)
    starts[: max(len(count) - length, 0)] = count[length:] - count[: max(len(count) - length, 0)] == length
    return starts


def finishes(tasks: Sequence[tuple[Flags, int, bool]]) -> Places:
    """For a start in each slot, the slot at which a sequence of tasks is done; beyond the record if it never is.

    A task is its workable slots, the number that it needs, and whether it may stop and resume.
    """
    size = len(tasks[0][0])
    now = np.arange(size)
    for workable, length, can_pause in tasks:
        usable = np.flatnonzero(workable if can_pause else window_starts(workable, length))
        ends = np.append(usable + (1 if can_pause else length), size + 1)
        now = ends[np.minimum(np.searchsorted(usable, now) + (length - 1 if can_pause else 0), len(usable))]
    return now


def percentile(durations: Array, ended: Flags, share: float) -> float:
    """The duration within which ``share`` of all runs end; NaN if the record is too short to tell.

    A run that has not ``ended`` is known only to last longer than its duration. Leaving those out would drop the
    longest runs, so they count as in Kaplan and Meier's estimate.
    """
    if not len(durations):
        return np.nan
    values = np.unique(durations)
    group = np.searchsorted(values, durations)
    running = np.cumsum(np.bincount(group)[::-1])[::-1]
    reached = np.cumprod(1 - np.bincount(group, ended) / running) <= 1 - share + 1e-12
    return float(values[reached.argmax()]) if reached.any() else np.nan
