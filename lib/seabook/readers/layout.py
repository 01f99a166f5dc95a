"""Finds a table's header, units and first row of data among the titles and comments around them."""

import re
from collections import Counter
from collections.abc import Callable, Collection
from dataclasses import dataclass
from itertools import pairwise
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

    A row that holds the expected ``names`` is the header. Failing that, it is the row above the data and its units.
    """
    top = _Top(source, sample, is_datum)
    header = top.named_header(names)
    header = top.likely_header() if header is None else header
    if header is None:
        return [_column(i, "", "") for i in sorted(top.filled)], top.lines[top.first], False
    heading = top.labels(header)
    if (top.spaced and len(heading) != top.width) or any(i >= len(heading) for i in top.numeric):
        raise InputError(
            f"{source.name}, line {top.lines[header]}: the header has {len(heading)} names but the rows have "
            f"{top.width} cells. Name every column, quote names that hold spaces, and do not use a comma both between "
            "cells and as the decimal mark."
        )
    start, unit_of = top.below(header)
    label_of = {i: label for i, label in enumerate(heading) if label}
    columns = [_column(i, label_of.get(i, ""), unit_of.get(i, "")) for i in sorted(top.filled | label_of.keys())]
    return columns, top.lines[start], True


class _Top:
    """The first rows of a table that hold anything. The later of them show what a row of data looks like."""

    def __init__(self, source: Source, sample: list[Row], is_datum: Callable[[str], bool]) -> None:
        kept = [(line, [cell.strip() for cell in cells]) for line, cells in sample if any(map(str.strip, cells))]
        self.lines, self._rows = [line for line, _ in kept], [cells for _, cells in kept]
        self.spaced, self._is_datum = source.delimiter == " ", is_datum
        later = [cells for cells in self._rows[len(kept) // 3 :] if any(map(is_datum, cells))]
        if not later:
            raise InputError(
                f"{source.name}: holds no rows of data. Cells need bare numbers, with units in the header."
            )
        self.width = Counter(map(len, later)).most_common(1)[0][0]
        filled = Counter(i for cells in later for i, cell in enumerate(cells) if not is_missing(cell) or is_datum(cell))
        valued = Counter(i for cells in later for i, cell in enumerate(cells) if is_datum(cell))
        # A few stray cells beyond the usual width are a fault in their rows, not a column.
        self.filled = {i for i in filled if i < self.width or filled[i] > len(later) / 2}
        self.numeric = [i for i in valued if i < self.width and valued[i] > max(filled[i] / 2, len(later) / 20)]
        self._data = [self._is_data(cells) for cells in self._rows]
        # Three rows together, since a line such as "Scale,68" above the header may look like one.
        starts = [i for run in (3, 1) for i in range(len(kept)) if all(self._data[i : i + run])]
        self.first = starts[0] if starts else len(kept) - 1

    def _is_data(self, cells: list[str]) -> bool:
        own = [cells[i] for i in self.numeric if i < len(cells)]
        sound = all(self._is_datum(cell) or is_missing(cell) for cell in own)
        return sound and 2 * len(own) > len(self.numeric) and any(map(self._is_datum, own))

    def labels(self, row: int) -> list[str]:
        """A row's cells as headings: without a comment mark, and with ``roll (deg)`` in one piece again."""
        first, *rest = self._rows[row]
        cells = [_COMMENT.sub("", first, count=1) if is_comment([first]) else first, *rest]
        if self.spaced:
            cells = cells if cells[0] else cells[1:]
            for cut in (r"\0(?![(\[])", r"(?<=[)\]])\0"):
                if len(joined := re.split(cut, "\0".join(cells))) == self.width:
                    cells = joined
        return [" ".join(cell.replace("\0", " ").split()) for cell in cells]

    def named_header(self, names: Collection[str]) -> int | None:
        """The last of the rows that hold most of the names."""
        rows = [[_column(0, label, "") for label in self.labels(row)] for row in range(self.first + 1)]
        hits = [sum(any(column.is_called(name) for column in row) for name in names) for row in rows]
        if hits[-1] < len(names):  # a row that passes for data has to hold them all
            hits[-1] = 0
        return max(range(len(hits)), key=lambda row: (hits[row], row)) if any(hits) else None

    def likely_header(self) -> int | None:
        def is_heading(row: int) -> bool:
            cells = self.labels(row)
            named = sum(i < len(cells) and bool(cells[i]) for i in self.numeric)
            return 2 * named > len(self.numeric) and (not self.spaced or len(cells) == self.width)

        above = [row for row in range(self.first) if not _is_rule(self._rows[row]) and not self._data[row]][-3:]
        for row, following in reversed(list(pairwise(above))):
            if is_heading(row) and self._is_units(following):
                return row
        return above[-1] if above and is_heading(above[-1]) else None

    def _is_units(self, row: int) -> bool:
        cells = self.labels(row)
        return not any(map(is_value, cells)) and any(map(units.is_unit, cells))

    def below(self, header: int) -> tuple[int, dict[int, str]]:
        """The first row of data under a header, and the units in the rows between them."""
        row, unit_of = header + 1, dict[int, str]()
        while row < len(self._rows) - 1 and not self._data[row]:
            cells = self.labels(row)
            unnamed = fold(cells[min(*self.filled, len(cells) - 1)]) in ("", "unit", "units")
            if self._is_units(row) or (unnamed and not any(map(is_value, cells))):
                unit_of = dict(enumerate(cells)) | {i: unit for i, unit in unit_of.items() if unit}
            elif not _is_rule(self._rows[row]):
                break
            row += 1
        return min(row, len(self._rows) - 1), unit_of


def _is_rule(cells: list[str]) -> bool:
    return bool(re.fullmatch(r"[-=_*#: ]{3,}", "".join(cells)))


def _column(index: int, label: str, unit: str) -> Column:
    label = label or f"column {index + 1}"
    name, own_unit = units.split_label(label)
    return Column(index, label, name, unit.strip("()[]{} ") or own_unit)
