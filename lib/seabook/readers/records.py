"""Measured signals against time, in time order."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from seabook.errors import InputError, suggest, warn

from . import seapath, units
from .columns import Columns
from .lab import open_recording
from .lab.matlab import is_mat_file
from .layout import Column, fold
from .motions import read_motion
from .rows import TableFormat, is_archive
from .sampling import Timing, time_order
from .signals import Record, read_columns
from .table import names_among

__all__ = ["Record", "check_unit", "read_motion", "read_record", "read_signals"]

_RATE_NAME = re.compile(r"\b(rate|vel|velocity|speed|gyro\w*|acc|accel\w*)\b")
_RATE_UNIT = re.compile(r"/|\bper\b|\^|[²⁻]|^(g|rpm)$", re.I)


def read_record(
    path: Path,
    time_column: str | int | None,
    signal_column: str | int,
    unit: str,
    form: TableFormat | None = None,
    rate: float | None = None,
) -> Record:
    """Read one signal, by name or by number from 1. Time is in seconds unless the file says otherwise.

    Without a ``time_column``, the time follows from the ``rate``, Hz, or else from what the file holds or states.
    """
    recording = open_recording(path, form, names_among([time_column, signal_column]))
    gauge = recording.table.column(signal_column, "signal_column")
    size = check_unit(recording.table, gauge, unit)
    is_rate = "/" in unit  # a gyroscope may write zero for any small rate
    record = read_columns(recording, [gauge], Timing(time_column, rate), may_rest=is_rate)
    return replace(record, signal=record.signal[:, 0] * size)


def read_signals(
    path: Path,
    time_column: str | int | None,
    columns: Sequence[str | int],
    form: TableFormat | None = None,
    rate: float | None = None,
) -> tuple[Record, list[tuple[str, str]]]:
    """Signals in the file's own units, with the name and unit of each. The file may also be a Seapath's log."""
    if not is_mat_file(path) and not is_archive(path) and seapath.is_log(path):
        names = [fold(units.split_label(str(column))[0]) for column in columns]
        for name in set(names) - seapath.UNITS.keys():
            raise InputError(f"{path.name}: a Seapath log has no '{name}'. {suggest(name, seapath.UNITS)}")
        values, lines, notes = seapath.read_log(path, names)
        order = time_order(path.name, notes, values[:, 0], lines, "Log a time stamp before each sentence.")
        signals = values[order][:, [1 + list(seapath.UNITS).index(name) for name in names]]
        return Record(path.name, values[order, 0], signals, tuple(notes)), [(n, seapath.UNITS[n]) for n in names]
    recording = open_recording(path, form, names_among([time_column, *columns]))
    gauges = [recording.table.column(column, "signal_column") for column in columns]
    if len(set(gauges)) < len(gauges):
        raise InputError(f"{recording.table.name}: one column is named twice among the signals. Change one.")
    return read_columns(recording, gauges, Timing(time_column, rate)), [(gauge.name, gauge.unit) for gauge in gauges]


def check_unit(table: Columns, column: Column, unit: str) -> float:
    """Size in SI of the case's ``unit``, which the file must not contradict."""
    found, stated = units.lookup(column.unit), units.lookup(unit)
    is_rate = "/" in unit
    contradicts = f"{table.name}: column '{column.label}' is in {column.unit}, but the case says `unit: {unit}`."
    if found and found[0] not in (unit, "-"):
        is_motion = found[1] in ("length", "angle", "speed", "angular speed", "acceleration")
        is_of_a_gauge = stated and {found[1], stated[1]} <= {"stress", "strain"}
        can_be_set = is_of_a_gauge or (is_motion and found[0] in units.MOTIONS)
        mend = f"Set `unit: {found[0]}`" if can_be_set else "Convert the column"
        raise InputError(f"{contradicts} {mend}, or correct the heading if that is wrong.")
    if column.unit and not found:
        if _RATE_UNIT.search(column.unit) and not is_rate:
            raise InputError(f"{contradicts} That is no {stated[1] if stated else 'such unit'}: convert the column.")
        warn(f"{table.name}: '{column.unit}' is not a known unit; '{column.name}' was read in {unit}.")
    if not found and not is_rate and _RATE_NAME.search(fold(column.name)):
        warn(f"{table.name}: '{column.label}' was read in {unit}. If it is a rate, set `unit` to that, as in {unit}/s.")
    return units.to_si(unit)
