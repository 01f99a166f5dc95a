"""A metocean series from any table, NDBC's two formats among them."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from seabook.errors import InputError
from seabook.physics import Array

from . import units
from .layout import Column, fold
from .rows import TableFormat
from .table import Table, names_among

# What each quantity measures, its greatest believable value in SI (degrees for a direction), and its usual headings.
_QUANTITIES = {
    "hs": (
        "length",
        30,
        r"hs|hm0|hmo|hsig|h ?1/3|swh|wvht|vhm0|(sig(nificant|\.)? )?wave height( hs)?|significant height",
    ),
    "tp": ("time", 40, r"tp|dpd|pp1d|vtpk|(wave )?peak (wave )?period( tp)?|dominant (wave )?period"),
    "tz": (
        "time",
        40,
        r"tz|tm02|t02|apd|mp2|vtm02|(mean )?zero[- ](up|down)?[- ]?crossing (wave )?period|average period",
    ),
    "te": ("time", 40, r"te|tm-?10|vtm10|energy period"),
    "direction": ("angle", 360, r"mwd|vmdr|dp|mdir|dirm|(mean |peak )?(wave )?dir(ection)?"),
    "wind": ("speed", 80, r"wspd|ws|ws10|u10 speed|wind( speed)?"),
    "current": ("speed", 10, r"cspd|current( speed)?"),
}
_PARTS = (r"y{2}|y{4}|year|yr", r"mm|month|mo", r"dd|day|dy", r"hh|hour|hr", r"mm|min|minute|mn")
_CODES = (99, 99.9, 99.99, 999, 999.9, 9999)  # and any negative value
QUANTITIES = tuple(_QUANTITIES)


@dataclass(frozen=True, eq=False)
class Series:
    name: str
    time: Array  #: s from 1970 UTC, strictly rising
    values: dict[str, Array]  #: by quantity, in SI and a direction in degrees; NaN where missing
    notes: tuple[str, ...] = ()


def read_series(
    path: Path,
    columns: Mapping[str, str | int] | None = None,
    form: TableFormat | None = None,
    wanted: Collection[str] = QUANTITIES,
) -> Series:
    """Read the time, Hs, and whichever of the ``wanted`` quantities the file has.

    ``columns`` names or numbers a column for ``time`` or a quantity. The rest are found by their usual headings.
    """
    columns = columns or {}
    table = Table(path, form, names_among(columns.values()))
    found = {name: column for name in _QUANTITIES if name in {"hs", *wanted} if (column := _find(table, name, columns))}
    if "hs" not in found:
        labels = ", ".join(column.label for column in table.columns[:20])
        raise InputError(f"{table.name}: no column looks like Hs. Set `columns.hs` to one of: {labels}.")
    clock = _time_columns(table, columns.get("time"))
    values, lines = table.numbers([*clock, *found.values()], partial=True)
    time = _seconds(table, clock, values[:, : len(clock)], lines)
    table.dropped(lines[np.isnan(time)], "without a time")
    series = {
        name: _cleaned(table, name, column, own, lines)
        for (name, column), own in zip(found.items(), values[:, len(clock) :].T, strict=True)
    }
    if periods := [series[kind] for kind in ("tp", "tz", "te") if kind in series]:
        series["hs"][(series["hs"] == 0) & np.isnan(periods).all(axis=0)] = np.nan  # a dead sensor, not a calm
    # Of rows at one time, that with the highest sea is kept.
    order = np.lexsort((-np.nan_to_num(series["hs"], nan=-1), time))[: np.sum(~np.isnan(time))]
    repeated = np.diff(time[order], prepend=-np.inf) == 0
    if repeated.mean() > 0.6:
        raise InputError(f"{table.name}: most rows repeat a time. Set `columns.time` to a column with date and hour.")
    table.dropped(lines[order[repeated]], "with a repeated time")
    kept = order[~repeated]
    taken = ", ".join(f"{name} from '{column.label}'" for name, column in found.items())
    notes = (f"{table.name}: read {taken}.", *table.notes)
    return Series(table.name, time[kept], {name: own[kept] for name, own in series.items()}, notes)


def _find(table: Table, name: str, columns: Mapping[str, str | int]) -> Column | None:
    if name in columns:
        return table.column(columns[name], f"columns.{name}")
    named = [c for c in table.columns if re.fullmatch(rf"({_QUANTITIES[name][2]})( \d)?", fold(c.name))]
    if len(named) > 1:
        labels = " or ".join(f"'{column.label}'" for column in named)
        raise InputError(f"{table.name}: {name} could be {labels}. Set `columns.{name}`.")
    return named[0] if named else None


def _time_columns(table: Table, asked: str | int | None) -> list[Column]:
    """One column of dates, one of dates and one of clock times, or year, month, day, hour and perhaps minute."""
    parts: list[Column] = []
    for pattern in _PARTS:
        parts += [c for c in table.columns if c not in parts and re.fullmatch(pattern, fold(c.name))][:1]
    timed = [c for c in table.columns if re.search(r"date|time|^utc|^datum|^tijd", fold(c.name))]
    if asked is not None:
        column = table.column(asked, "columns.time")
        return parts if column in parts and len(parts) >= 4 else _with_clock(table, column)
    return parts if len(parts) >= 4 else _with_clock(table, (timed or table.columns)[0])


def _with_clock(table: Table, column: Column) -> list[Column]:
    first = next(table.rows())[1]
    is_clock = [bool(re.fullmatch(r"\s*\d\d?:\d\d(:\d\d)?( ?[AaPp][Mm])?\s*", cell)) for cell in first] + [False]
    if column.index < len(first) and is_clock[column.index]:  # its date stands before it
        return [c for c in table.columns if column.index - c.index in (0, 1)]
    follows = column.index < len(first) and ":" not in first[column.index] and is_clock[column.index + 1]
    return [c for c in table.columns if c.index - column.index in (0, int(follows))]


def _seconds(table: Table, clock: list[Column], values: Array, lines: np.ndarray) -> Array:
    if clock[0] in table.dated and len(clock) <= 2:
        day, *hour = (values[:, i] + table.starts[column] for i, column in enumerate(clock))
        return np.round(day + (hour[0] % 86_400 if hour else 0))
    if len(clock) == 1 and np.nanmin(values) > 1.9e9 and np.nanmax(values) < 2.2e11:  # 2024123118, or with minutes
        stamp = values[:, 0] * (100 if np.nanmax(values) < 2.2e9 else 1)
        values = np.column_stack([stamp // 1e8, *(stamp // 10**power % 100 for power in (6, 4, 2, 0))])
    if values.shape[1] < 4:
        raise InputError(
            f"{table.name}: column '{clock[0].label}' holds no dates. Set `columns.time` to one that has them, written "
            "as 2024-12-31 18:00."
        )
    year, month, day, hour, minute = np.pad(values, [(0, 0), (0, 5 - values.shape[1])]).T
    year = np.where(year < 100, year + np.where(year > 68, 1900, 2000), year)
    dates = pd.to_datetime(pd.DataFrame({"year": year, "month": month, "day": day}), errors="coerce")
    time = (dates - pd.Timestamp(0)).dt.total_seconds().to_numpy() + 3600 * hour + 60 * minute
    if (wrong := (np.isnan(time) | (hour > 24) | (minute > 59)) & ~np.isnan(values).any(axis=1)).any():
        raise InputError(f"{table.name}, line {lines[wrong.argmax()]}: is not a date and an hour. Correct the row.")
    return np.asarray(time)


def _cleaned(table: Table, name: str, column: Column, values: Array, lines: np.ndarray) -> Array:
    kind, greatest, headings = _QUANTITIES[name]
    written = re.sub(r"[\s.]*s(\*\*|\^)?[-⁻][1¹]$", "/s", column.unit.casefold())
    unit = units.lookup("kt" if written == "kn" else written)
    if written and not unit and kind != "angle" and not re.fullmatch(headings, written):
        raise InputError(
            f"{table.name}: the unit of '{column.label}' is not known. Convert that column to m, s or m/s and "
            "head it so."
        )
    if unit and unit[1] not in (kind, "ratio"):
        raise InputError(
            f"{table.name}: '{column.label}' is in {column.unit}, so it is not {name}. Set `columns.{name}`."
        )
    size = (np.degrees(unit[2]) if kind == "angle" else unit[2]) if unit and unit[1] == kind else 1.0
    coded = (np.isin(values.round(3), _CODES) & (values * size > greatest)) | (
        values < (-360 if kind == "angle" else 0)
    )
    coded |= (values > 1e4) | ((values == 0) & (kind == "time"))
    if kind == "angle" and np.isin(values[(values < 0) & ~coded], [-1, -9, -99, -99.9, -99.99]).all():
        coded |= values < 0  # else the directions run from −180°
    values = np.where(coded, np.nan, values * size)
    if (wrong := values > greatest * (1 + 1e-9)).any():
        raise InputError(
            f"{table.name}, line {lines[wrong.argmax()]}: {values[wrong.argmax()] / size:g} in '{column.label}' is too "
            f"large for {name}. Correct the cell, leave it empty, or give the column's unit in its heading."
        )
    if coded.any():
        table.notes.append(f"{table.name}: {coded.sum():,} values of '{column.label}' are codes for missing data.")
    return values
