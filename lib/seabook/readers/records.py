"""A measured signal against time, in SI units and in time order."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from seabook.errors import InputError

from . import units
from .layout import Column
from .rows import TableFormat
from .table import Table


@dataclass(frozen=True)
class Record:
    """One signal, or several as its columns."""

    name: str
    time: NDArray[np.float64]  #: s, strictly rising
    signal: NDArray[np.float64]  #: SI
    notes: tuple[str, ...] = ()  #: what the reader guessed, dropped or reordered


def read_record(
    path: Path, time_column: str | int, signal_column: str | int, unit: str, form: TableFormat | None = None
) -> Record:
    """Read two columns, each by name or by number from 1. Time is in seconds unless the file says otherwise."""
    table = Table(path, form, [c for c in (time_column, signal_column) if isinstance(c, str) and not c.isdecimal()])
    clock, gauge = table.column(time_column, "time_column"), table.column(signal_column, "signal_column")
    if clock == gauge:
        raise InputError(f"{table.name}: `time_column` and `signal_column` are both '{clock.label}'. Change one.")
    size = check_unit(table, gauge, unit)
    values, lines = table.numbers([clock, gauge])
    factors = 1.0 if clock in table.dated else seconds_per_unit(table, clock), size
    if len(values) < 2:
        raise InputError(f"{table.name}: has fewer than two rows with both '{clock.label}' and '{gauge.label}'.")
    if not clock.unit and 20_000 < values[0, 0] < 80_000 and np.median(np.abs(np.diff(values[:, 0]))) < 1e-4:
        raise InputError(
            f"{table.name}: '{clock.label}' holds numbers such as {values[0, 0]:.6f}, which look like a spreadsheet's "
            f"dates. Head the column '{clock.label} (days)' if they are, or '{clock.label} (s)' if not."
        )
    order = _time_order(table, values[:, 0], lines)
    return Record(table.name, values[order, 0] * factors[0], values[order, 1] * factors[1], tuple(table.notes))


def read_motion(path: Path, form: TableFormat | None = None) -> Record:
    """A point's track: time in the first column, then any of x, y and z, or surge, sway and heave."""
    axes = ("x", "surge"), ("y", "sway"), ("z", "heave")
    table = Table(path, form, [name for names in axes for name in names])
    clock, *others = table.columns
    named = {i: [c for c in others if any(map(c.is_called, names))] for i, names in enumerate(axes)}
    if not table.has_header and len(others) == 3:
        named = {i: [column] for i, column in enumerate(others)}
    if not any(named.values()) or max(map(len, named.values())) > 1:
        raise InputError(
            f"{table.name}: needs time in its first column, and one column for any of x, y and z. "
            "Head them 'time (s)', 'x (m)', 'y (m)' and 'z (m)'."
        )
    gauges = {i: columns[0] for i, columns in named.items() if columns}
    values, lines = table.numbers([clock, *gauges.values()])
    if len(values) < 2:
        raise InputError(f"{table.name}: has fewer than two complete rows. A path needs a start and an end.")
    places = np.zeros((len(values), 3))
    for own, (i, column) in zip(values.T[1:], gauges.items(), strict=True):
        unit = units.lookup(column.unit or "m")
        if not unit or unit[1] != "length":
            raise InputError(f"{table.name}: column '{column.label}' must be a length. Head it '{column.name} (m)'.")
        places[:, i] = own * unit[2]
    order = _time_order(table, values[:, 0], lines)
    time = values[order, 0] * (1.0 if clock in table.dated else seconds_per_unit(table, clock))
    return Record(table.name, time, places[order], tuple(table.notes))


def seconds_per_unit(table: Table, column: Column) -> float:
    """Size in seconds of the unit of a column of times."""
    found = units.lookup(column.unit)
    if found and found[1] != "time" and found[0] != "-":
        raise InputError(f"{table.name}: column '{column.label}' is in {column.unit}, which is not a time.")
    if column.unit and not found:
        mend = f"Head it '{column.name} (s)', or with ms, min or h."
        raise InputError(
            f"{table.name}: the unit of the column '{column.label}', '{column.unit}', is not known. {mend}"
        )
    return found[2] if found else 1.0


def check_unit(table: Table, column: Column, unit: str) -> float:
    """Size in SI of the case's ``unit``, which the file must not contradict."""
    found = units.lookup(column.unit)
    if found and found[0] not in (unit, "-"):
        raise InputError(
            f"{table.name}: column '{column.label}' is in {column.unit}, but the case says `unit: {unit}`. "
            "Correct `unit`, or the heading if that is wrong."
        )
    if column.unit and not found:
        table.notes.append(f"{table.name}: '{column.unit}' is not a known unit; '{column.name}' was read in {unit}.")
    return units.to_si(unit)


def _time_order(table: Table, time: NDArray[np.float64], lines: NDArray[np.int64]) -> NDArray[np.intp]:
    steps = np.diff(time)
    forward = 1 if np.sum(steps > 0) >= np.sum(steps < 0) else -1
    back = np.flatnonzero(forward * steps < 0)
    jumps = back[np.abs(steps[back]) > 10 * np.median(np.abs(steps))]
    if len(jumps):
        i = jumps[0]
        raise InputError(
            f"{table.name}, line {lines[i + 1]}: the time jumps from {time[i]:g} to {time[i + 1]:g}. "
            "Correct the row, or if the clock restarts put each run in its own file."
        )
    if forward < 0:
        table.notes.append(f"{table.name}: the rows run backward in time and were reversed.")
    if len(back):
        table.notes.append(f"{table.name}: rows out of time order were sorted ({len(back):,} steps back).")
    order = np.argsort(time, kind="stable")
    repeated = np.diff(time[order], prepend=-np.inf) == 0
    if repeated.mean() > 0.6:
        raise InputError(f"{table.name}: most rows repeat a time. Check `time_column`, and save it with more decimals.")
    table.dropped(lines[order[repeated]], "with a repeated time")
    return order[~repeated]
