"""A score sheet: options down the first column, then a column per criterion."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from seabook.errors import InputError

from .cells import is_value, tidy
from .layout import Column, fold, is_comment
from .rows import Row, TableFormat
from .table import Table

SYMBOLS = {"++": 2.0, "+": 1.0, "o": 0.0, "+/-": 0.0, "±": 0.0, "-": -1.0, "--": -2.0}
SYMBOLS |= {"yes": 1.0, "true": 1.0, "pass": 1.0, "no": 0.0, "false": 0.0, "fail": 0.0}

_SUMMARY = re.compile(
    r"((grand|weighted|criteri\w+) )?(weight(ing)?s?|totals?|sum|average|mean)( (scores?|factors?))?[ %:]*"
)
_REMARK = re.compile(r"\s*((sources?|notes?|legend|key)\b|\*)", re.I)


@dataclass(frozen=True)
class ScoreSheet:
    """The columns that were asked for, under the names they were asked by."""

    scores: pd.DataFrame  #: indexed by option
    units: dict[str, str]
    unused: tuple[str, ...]  #: the sheet's other columns
    notes: tuple[str, ...]


def symbol_value(text: str) -> float | None:
    """The number that ++, +, -, --, yes or no stands for; None for any other text."""
    # Word processors turn two hyphens into an em dash.
    return SYMBOLS.get(tidy(text.replace("—", "--")).replace(" ", "").casefold())


def read_scores(path: Path, criteria: Collection[str], form: TableFormat | None = None) -> ScoreSheet:
    """Read the named columns. Every option needs a score in each."""
    table = Table(path, form, criteria, _is_score)
    if not table.has_header:
        raise InputError(f"{table.name}: needs a header row that names the criteria: {', '.join(criteria)}.")
    columns = {name: table.column(name, "weights") for name in criteria}
    others = [column for column in table.columns if column not in columns.values()]
    if not others:
        raise InputError(f"{table.name}: has only criteria. Add a first column that names the options.")
    rows = _score_rows(table, list(columns.values()))
    # A column that only numbers the rows gives way to one of names.
    naming = next((c for c in others if not all(is_value(cells[c.index]) for _, cells in rows)), others[0])
    options = _options(table, rows, naming)
    rows = [row for row in rows if row[0] in options]
    scores = {name: _column_scores(table, column, rows, options) for name, column in columns.items()}
    unused = tuple(c.label for c in others if c.index > naming.index)
    frame = pd.DataFrame(scores, list(options.values()))
    return ScoreSheet(frame, {name: c.unit for name, c in columns.items()}, unused, tuple(table.notes))


def _is_score(text: str) -> bool:
    return is_value(text) or symbol_value(text) is not None


def _score_rows(table: Table, columns: list[Column]) -> list[Row]:
    """The rows, each at full width, without comments and remarks."""
    width, rows, remarks = table.columns[-1].index + 1, [], []
    for line, cells in table.rows():
        cells = [*cells, *[""] * (width - len(cells))]
        text = " ".join(cells)
        if not any(_is_score(cells[c.index]) for c in columns) and (is_comment(cells) or _REMARK.match(text)):
            remarks += [line] * (not is_comment(cells))
        elif any(map(str.strip, cells[width:])):
            raise InputError(
                f"{table.name}, line {line}: has more cells than the header. Quote names that hold a comma."
            )
        elif tidy(text).strip("- "):  # dashes alone are a rule, or units that say there are none
            rows.append((line, cells))
    table.dropped(remarks, "of remarks")
    return rows


def _options(table: Table, rows: list[Row], naming: Column) -> dict[int, str]:
    """The name of the option on each line."""
    options, seen, summing = {}, dict[str, int](), []
    for line, cells in rows:
        option = " ".join(cells[naming.index].split())
        if _SUMMARY.fullmatch(fold(option)):
            summing.append(line)
        elif not option or fold(option) in seen:
            problem = f"'{option}' is also on line {seen[fold(option)]}" if option else "the option has no name"
            raise InputError(f"{table.name}, line {line}: {problem}. Give each option a name of its own.")
        else:
            seen[fold(option)], options[line] = line, option
    table.dropped(summing, "of totals or weights")
    return options


def _column_scores(table: Table, column: Column, rows: list[Row], options: dict[int, str]) -> list[float]:
    symbols = {line: symbol_value(cells[column.index]) for line, cells in rows}
    numbers = {line: table.number(cells[column.index], line, column) for line, cells in rows if symbols[line] is None}
    on_symbol_scale = all(abs(value) <= 2 for value in numbers.values() if not np.isnan(value))
    scores = []
    for line, cells in rows:
        where = f"{table.name}, line {line}, column '{column.label}'"
        scores.append(numbers[line] if line in numbers else symbols[line] or 0.0)
        if np.isnan(scores[-1]):
            raise InputError(f"{where}: '{options[line]}' has no score. Give a number or one of ++, +, 0, -, --.")
        if line not in numbers and not on_symbol_scale:
            symbol = cells[column.index].strip()
            raise InputError(
                f"{where}: '{symbol}' would count as {scores[-1]:g} among numbers beyond ±2. Give a number."
            )
    return scores
