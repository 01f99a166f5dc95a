"""A score sheet: options down the first column, then a column per criterion."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from seabook.errors import InputError

from .cells import is_value, tidy
from .layout import fold, is_comment
from .rows import TableFormat
from .table import Table

SYMBOLS = {"++": 2.0, "+": 1.0, "o": 0.0, "+/-": 0.0, "±": 0.0, "-": -1.0, "--": -2.0}
SYMBOLS |= {"yes": 1.0, "true": 1.0, "pass": 1.0, "no": 0.0, "false": 0.0, "fail": 0.0}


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
    table = Table(path, form, criteria, lambda text: is_value(text) or symbol_value(text) is not None)
    if not table.has_header:
        raise InputError(f"{table.name}: needs a header row that names the criteria: {', '.join(criteria)}.")
    columns = {name: table.column(name, "weights") for name in criteria}
    others = [column for column in table.columns if column not in columns.values()]
    if not others:
        raise InputError(f"{table.name}: has only criteria. Add a first column that names the options.")
    naming, summing = others[0], []
    scores: dict[str, list[float]] = {}
    seen: dict[str, int] = {}
    for line, cells in table.rows():
        cells = [*cells, *[""] * table.columns[-1].index]
        if is_comment(cells) and not any(
            is_value(cells[c.index]) or symbol_value(cells[c.index]) is not None for c in columns.values()
        ):
            continue
        if any(map(str.strip, cells[table.columns[-1].index + 1 :])):
            raise InputError(
                f"{table.name}, line {line}: has more cells than the header. Quote names that hold a comma."
            )
        option = " ".join(cells[naming.index].split())
        if not option and not seen and not any(map(is_value, cells)):
            continue  # units under the header
        if fold(option) in ("total", "sum", "average", "mean", "weight", "weights"):
            summing.append(line)
            continue
        if not option or fold(option) in seen:
            problem = f"'{option}' is also on line {seen[fold(option)]}" if option else "the option has no name"
            raise InputError(f"{table.name}, line {line}: {problem}. Give each option a name of its own.")
        seen[fold(option)], scores[option] = line, []
        for column in columns.values():
            value = symbol_value(cells[column.index])
            value = table.number(cells[column.index], line, column) if value is None else value
            if np.isnan(value):
                where = f"{table.name}, line {line}, column '{column.label}'"
                raise InputError(f"{where}: '{option}' has no score. Give a number or one of ++, +, 0, -, --.")
            scores[option].append(value)
    table.dropped(summing, "of totals or weights")
    unused = tuple(column.label for column in others[1:])
    frame = pd.DataFrame.from_dict(scores, orient="index", columns=list(columns))
    return ScoreSheet(frame, {name: c.unit for name, c in columns.items()}, unused, tuple(table.notes))
