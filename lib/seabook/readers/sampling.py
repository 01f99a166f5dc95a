"""The time of each sample of a record: from a column, or from a sampling rate."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from seabook.errors import InputError, warn

from . import units
from .columns import Columns, dropped
from .lab.recording import Recording, is_named_time
from .layout import Column, fold

Array = NDArray[np.float64]

_NUMBER = r"#|no\.?|nr\.?|number|index|id|count|counter"
_COUNTER = re.compile(rf"(frames?|samples?|scans?|packet|row|n|{_NUMBER})( ?({_NUMBER}))?")
_EPOCHS = {"a spreadsheet's": (20_000, 80_000), "MATLAB's": (715_000, 770_000)}  # days


@dataclass(frozen=True)
class Timing:
    """What a case says about a record's time, and the keys by which it does."""

    column: str | int | None = None
    rate: float | None = None  #: Hz
    column_key: str = "time_column"
    rate_key: str = "sample_rate_hz"

    @property
    def mend(self) -> str:
        return f"Set `{self.column_key}`, or `{self.rate_key}` if the samples are evenly spaced."


class Clock:
    """Where the times of some signals come from: a `column`, a `step` in s, or a column that counts such steps."""

    def __init__(self, recording: Recording, gauges: Sequence[Column], timing: Timing) -> None:
        self._recording, self._table = recording, recording.table
        self._gauges, self._timing = gauges, timing
        channels = [recording.channel(gauge) for gauge in gauges]
        if len({channel.step for channel in channels} - {None}) > 1:
            rates = " and ".join(
                f"'{gauge.label}' at {1 / channel.step:.6g} Hz"
                for gauge, channel in zip(gauges, channels, strict=True)
                if channel.step
            )
            raise InputError(f"{self._table.name}: has {rates}. Use signals of one rate, or export them at one.")
        self._channel = channels[0]
        self.step = 1 / timing.rate if timing.rate else self._channel.step
        self.column = self._found() if timing.column is None else self._named(timing.column)
        if self.column in gauges:
            raise InputError(
                f"{self._table.name}: '{gauges[gauges.index(self.column)].label}' is taken both as the time and as a "
                f"signal. Choose another signal. Or: {timing.mend}"
            )
        if not self.column and not self.step:
            raise InputError(
                f"{self._table.name}: has no time column for '{gauges[0].label}', and states no sampling rate. "
                + timing.mend
            )

    def _named(self, name: str | int) -> Column | None:
        clock = self._channel.clock
        named = self._table.called(name)
        if clock in named or (clock and not named and fold(str(name)) in ("t", "time")):
            return clock
        if named and all(fold(column.name) == "x value" for column in named):  # LabVIEW's, but not this signal's
            return clock
        if not named and self.step and not self._recording.is_plain and fold(str(name)) in ("t", "time"):
            return self._counter()
        column = self._table.column(name, self._timing.column_key)
        step = self._recording.channel(column).step
        if step and self._channel.step and step != self._channel.step:
            raise InputError(
                f"{self._table.name}: '{column.label}' has steps of {step:g} s, but '{self._gauges[0].label}' of "
                f"{self._channel.step:g} s. Leave `{self._timing.column_key}` out."
            )
        return column

    def _found(self) -> Column | None:
        if self._timing.rate:
            return self._counter()
        if not self._recording.is_plain:
            return self._channel.clock or (self._counter() if self.step else None)
        columns = [column for column in self._table.columns if column not in self._gauges]
        timed = [column for column in columns if is_named_time(column.name, column.unit)]
        first = self._table.columns[0]
        if first in columns and (first in timed or re.search("time|date", fold(first.name))):
            clock_times = [column for column in timed if fold(column.name) == "time"]
            return clock_times[0] if clock_times and fold(first.name) == "date" else first
        if timed and fold(timed[0].name) in ("t", "time", "timestamp"):
            return timed[0]
        unit = units.lookup(first.unit)
        if first in self._gauges or (unit and unit[1] not in ("time", "ratio")):
            return timed[0] if timed else self._counter() if self.step else None
        if _is_counter(first):
            return timed[0] if timed else first
        if self.step and not np.mean(np.diff(self._table.numbers([first], partial=True)[0][:, 0]) > 0) > 0.9:
            return None
        return first

    def _counter(self) -> Column | None:
        """The first column, if it numbers the samples."""
        first = self._table.columns[0]
        is_text_table = self._recording.is_plain or fold(first.name) == "frame"
        return first if is_text_table and _is_counter(first) and first not in self._gauges else None

    def seconds(self, readings: Array | None, count: int) -> Array:
        """The time of each of ``count`` rows, given what `column` holds in them."""
        table, column = self._table, self.column
        if column is None or readings is None:
            return self._stepped(np.arange(count, dtype=float))
        known = readings[~np.isnan(readings)]
        is_whole = column not in table.dated and bool((known == np.round(known)).all())
        if self._timing.rate and not is_whole:
            raise InputError(
                f"{table.name}: '{column.label}' does not count samples, so `{self._timing.rate_key}` has no use with "
                f"it. Leave that or `{self._timing.column_key}` out."
            )
        steps_by_one = is_whole and len(known) > 1 and np.median(np.abs(np.diff(known))) == 1
        if self._timing.rate or (steps_by_one and self._may_count(column)):
            if self.step:
                return self._stepped(readings - known.min())
            counts = f"{table.name}: '{column.label}' counts the rows, and the file states no sampling rate."
            if fold(column.name).startswith("frame"):
                raise InputError(f"{counts} Set `{self._timing.rate_key}`.")
            warn(f"{counts} They were taken as seconds. If they are not, set `{self._timing.rate_key}`.")
        if self._timing.column is None and not is_named_time(column.name, column.unit) and column.label != "Delta_X":
            table.notes.append(f"{table.name}: took '{column.label}' as the time.")
        if column in table.dated:
            return readings
        self._refuse_dates(column, known)
        time = self._unrounded(readings * seconds_per_unit(table, column))
        self._compare_with_rate(column, time[~np.isnan(time)])
        return time

    def _may_count(self, column: Column) -> bool:
        """Whether a column that steps by one numbers the samples, rather than the seconds."""
        is_unnamed = column.label.startswith("column ") and (bool(self.step) or self._table.has_header)
        is_labview_default = fold(column.name) == "x value" and not self.step
        return _is_counter(column) or is_unnamed or is_labview_default

    def _compare_with_rate(self, column: Column, time: Array) -> None:
        if not self.step or not self._recording.is_plain or len(time) < 2:
            return
        steps = np.abs(np.diff(time))
        if all(abs(step / self.step - 1) > 0.1 for step in (np.median(steps), steps.mean())):
            warn(
                f"{self._table.name}: states a rate of {1 / self.step:.6g} Hz, but '{column.label}' was taken as the "
                f"time and has steps of {steps.mean():.3g} s. Check its unit. Or: {self._timing.mend}"
            )

    def _stepped(self, numbers: Array) -> Array:
        assert self.step
        name, stated = self._table.name, self._channel.step
        source = f"`{self._timing.rate_key}`" if self._timing.rate else "the file"
        self._table.notes.append(
            f"{name}: the times follow from the rate of {1 / self.step:.6g} Hz that {source} gives."
        )
        if stated and abs(self.step / stated - 1) > 0.01:
            warn(f"{name}: states a rate of {1 / stated:.6g} Hz, but {source} is {1 / self.step:.6g}, which was used.")
        return numbers * self.step

    def _refuse_dates(self, column: Column, known: Array) -> None:
        if column.unit or len(known) < 2 or np.median(np.abs(np.diff(known))) >= 1e-4:
            return
        for whose, (least, most) in _EPOCHS.items():
            if least < known[0] < most:
                raise InputError(
                    f"{self._table.name}: '{column.label}' holds numbers such as {known[0]:.6f}, which look like "
                    f"{whose} dates. Name the column '{column.label}_days' if they are, or '{column.label}_s' if not."
                )

    def _unrounded(self, time: Array) -> Array:
        """Even times, where the header states a step and the column holds the same times with too few decimals."""
        rows = np.flatnonzero(~np.isnan(time))
        if not self.step or len(rows) < 10:
            return time
        known = time[rows]
        grains = (10.0**power for power in range(0, -7, -1))
        grain = next((size for size in grains if np.abs(known / size - np.round(known / size)).max() < 1e-3), 0.0)
        step, start = np.polyfit(rows, known, 1)
        miss = np.abs(known - start - step * rows).max()
        if abs(step / self.step - 1) > 0.01 or not 0.05 * self.step < miss < 0.75 * grain:
            return time
        name = self._table.name
        self._table.notes.append(f"{name}: its times are rounded to {grain:g} s, and were spaced evenly as it states.")
        return np.where(np.isnan(time), np.nan, known[0] + step * (np.arange(len(time)) - rows[0]))


def _is_counter(column: Column) -> bool:
    return column.unit in ("", "-") and bool(_COUNTER.fullmatch(fold(column.name)))


def seconds_per_unit(table: Columns, column: Column) -> float:
    """Size in seconds of the unit of a column of times."""
    unit = units.lookup(column.unit)
    if unit and unit[1] != "time" and unit[0] != "-":
        raise InputError(f"{table.name}: column '{column.label}' is in {column.unit}, which is not a time.")
    if column.unit and not unit:
        mend = f"Head it '{column.name} (s)', or with ms, min or h."
        raise InputError(
            f"{table.name}: the unit of the column '{column.label}', '{column.unit}', is not known. {mend}"
        )
    return unit[2] if unit else 1.0


def time_order(name: str, notes: list[str], time: Array, lines: NDArray[np.int64], mend: str = "") -> NDArray[np.intp]:
    """The rows in rising time, without those that repeat one. What was done is added to ``notes``."""
    steps = np.diff(time)
    if (steps > 0).all():
        return np.arange(len(time))
    forward = 1 if np.sum(steps > 0) >= np.sum(steps < 0) else -1
    back = np.flatnonzero(forward * steps < 0)
    order = np.argsort(time, kind="stable")
    if len(time) > 50 and len(back) > 0.2 * len(steps):  # shuffled times are evenly spaced once sorted
        low, high = np.quantile(np.diff(time[order]), [0.25, 0.75])
        if not high < 2 * low:
            raise InputError(f"{name}: the column that is taken as the time rises and falls like a signal. {mend}")
    jumps = back[np.abs(steps[back]) > 10 * np.median(np.abs(steps))]
    if len(jumps):
        i = jumps[0]
        raise InputError(
            f"{name}, line {lines[i + 1]}: the time jumps from {time[i]:g} to {time[i + 1]:g}. "
            "Correct the row, or if the clock restarts put each run in its own file."
        )
    if forward < 0:
        notes.append(f"{name}: the rows run backward in time and were reversed.")
    if len(back):
        notes.append(f"{name}: rows out of time order were sorted ({len(back):,} steps back).")
    repeated = np.diff(time[order], prepend=-np.inf) == 0
    if repeated.mean() > 0.6:
        raise InputError(f"{name}: most rows repeat a time. Save the times with more decimals. Or: {mend}")
    notes += dropped(name, lines[order[repeated]], "with a repeated time")
    return order[~repeated]
