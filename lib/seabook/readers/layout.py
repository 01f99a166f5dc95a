"""Finds a table's header, units and first row of data among the titles and comments around them."""

import re
from collections import Counter
from collections.abc import Callable, Collection
from dataclasses import dataclass
from unicodedata import normalize

from seabook.errors import InputError

from . import units
from .cells import is_missing, is_value
from .rows import Row, Source

_COMMENT = re.compile(r"\s*(#(?!N/A|VALUE|DIV)|%|//|!)+\s*")


@dataclass(frozen=True)
class Column:
    """A column that holds something."""

    index: int  #: among a row's cells
    label: str  #: as in the file; "column 2" if it has none
    name: str  #: the label without its unit
    unit: str  #: empty if the file gives none

    def is_called(self, name: str) -> bool:
        return fold(name) in (fold(self.label), fold(self.name), fold(f"{self.name} {self.unit}"))


def fold(name: str) -> str:
    """A name without what people vary: letter case, spaces, underscores and the kind of bracket."""
    return " ".join(re.sub(r"[\s_()\[\]\ufeff\u200b]+", " ", normalize("NFKC", name)).casefold().split())


def is_comment(cells: list[str]) -> bool:
    return bool(_COMMENT.match(cells[0]))


def find_layout(
    source: Source, sample: list[Row], names: Collection[str], is_datum: Callable[[str], bool] = is_value
) -> tuple[list[Column], int, bool]:
    """The columns, the line of the first data row, and whether there is a header.

    A row that holds the expected ``names`` is the header. Failing that, it is the row above the data.
    """
    rows = [(line, [cell.strip() for cell in cells]) for line, cells in sample if any(map(str.strip, cells))]
    later = [cells for _, cells in rows[len(rows) // 3 :] if any(map(is_datum, cells))]
    if not later:
        raise InputError(f"{source.name}: holds no rows of data.")
    width = Counter(map(len, later)).most_common(1)[0][0]
    filled = Counter(i for cells in later for i, cell in enumerate(cells) if not is_missing(cell) or is_datum(cell))
    valued = Counter(i for cells in later for i, cell in enumerate(cells) if is_datum(cell))
    numeric = [i for i in valued if i < width and valued[i] > max(filled[i] / 2, len(later) / 20)]

    def is_data(cells: list[str]) -> bool:
        own = [cells[i] for i in numeric if i < len(cells)]
        return (
            2 * len(own) > len(numeric) and any(map(is_datum, own)) and all(is_datum(c) or is_missing(c) for c in own)
        )

    def labels(cells: list[str]) -> list[str]:
        return _labels(cells, width, source.delimiter == " ")

    def hits(cells: list[str]) -> int:
        return sum(any(_column(0, label, "").is_called(name) for label in labels(cells)) for name in names)

    runs = (i for i in range(len(rows)) if all(is_data(cells) for _, cells in rows[i : i + 3]))
    first = next(runs, None) or next((i for i, row in enumerate(rows) if is_data(row[1])), len(rows) - 1)
    first = 0 if is_data(rows[0][1]) and all(is_data(cells) for _, cells in rows[:3]) else first
    found = [hits(cells) for _, cells in rows[: first + 1]]
    if max(found) and not (max(found) == found[-1] and len(names) > found[-1] and first):
        header = max(range(len(found)), key=lambda i: (found[i], i))
    else:
        header = first - 1
        while header > 0 and (
            _is_units(labels(rows[header][1])) or _is_rule(rows[header][1]) or is_data(rows[header][1])
        ):
            header -= 1
        heading = labels(rows[header][1]) if header >= 0 else []
        if sum(i < len(heading) and bool(heading[i]) for i in numeric) < len(numeric) / 2 + 0.5 or (
            source.delimiter == " " and len(heading) != width
        ):
            return [_column(i, "", "") for i in sorted(filled)], rows[first][0], False

    heading, unit_row, start = labels(rows[header][1]), [""], header + 1
    while start < len(rows) - 1 and not is_data(rows[start][1]):
        below = labels(rows[start][1])
        unnamed = fold(below[min(*filled, len(below) - 1)]) in ("", "unit", "units")
        if _is_units(below) or (unnamed and not any(map(is_value, below))):
            unit_row = below
        elif not _is_rule(rows[start][1]):
            break
        start += 1
    if (source.delimiter == " " and len(heading) != width) or any(i >= len(heading) for i in numeric):
        raise InputError(
            f"{source.name}, line {rows[header][0]}: the header has {len(heading)} names but the rows have {width} "
            "cells. Name every column, quote names that hold spaces, and do not use a comma both between cells "
            "and as the decimal mark."
        )
    heading, unit_row = ([*cells, *[""] * (max(filled) + 1)] for cells in (heading, unit_row))
    # A few stray cells beyond the header are a fault in their rows, not a column.
    used = sorted(
        {i for i in filled if i < width or filled[i] > len(later) / 2} | {i for i, label in enumerate(heading) if label}
    )
    columns = [_column(i, heading[i], unit_row[i] if i < len(unit_row) else "") for i in used]
    return columns, rows[min(start, len(rows) - 1)][0], True


def _labels(cells: list[str], width: int, spaced: bool) -> list[str]:
    """A header row's cells, without a comment mark, and with ``roll (deg)`` in one piece again."""
    cells = [_COMMENT.sub("", cells[0], count=1) if is_comment(cells) else cells[0], *cells[1:]]
    if spaced:
        cells = cells if cells[0] else cells[1:]
        if len(cells) > width:
            cells = re.split(r"\0(?![(\[])", "\0".join(cells))
    return [" ".join(cell.replace("\0", " ").split()) for cell in cells]


def _is_units(cells: list[str]) -> bool:
    given = [cell for cell in cells if cell]
    return not any(map(is_value, given)) and 2 * sum(map(units.is_unit, given)) >= len(given) > 0


def _is_rule(cells: list[str]) -> bool:
    return bool(re.fullmatch(r"[-=_*#: ]{3,}", "".join(cells)))


def _column(index: int, label: str, unit: str) -> Column:
    label = label or f"column {index + 1}"
    name, own_unit = units.split_label(label)
    return Column(index, label, name, unit.strip("()[]{} ") or own_unit)
