"""The one table reader: CSV, TSV, whitespace text, gzip, xlsx, xls and ods, as people save them."""

import gc
import re
from collections import deque
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, dropwhile, islice
from operator import itemgetter
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from seabook.errors import InputError

from . import cells as cell
from .columns import Columns, dropped
from .layout import Column, Layout, find_layout, is_comment
from .rows import DELIMITERS, Row, Source, TableFormat, TextRows, cell_at, open_source
from .text import lines_of
from .times import Stamps

__all__ = ["Table", "dropped", "names_among"]

_CHUNK = 1000  # rows; few enough to stay in the processor's cache
_FOOTER_ROWS = 5
_LONG_FILE = 8_000_000  # bytes; a shorter one is read before compiled code has been loaded


@contextmanager
def _without_collection() -> Iterator[None]:
    """Rows hold no cycles, and looking for some would take a third of the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


class Table(Columns):
    """A file's columns. Its rows stay on disk until they are asked for, so a long record costs little memory.

    Parameters
    ----------
    path : the file, rows that have been taken from one, or rows whose columns are known
    names : columns that the caller expects; they help to tell the header from the titles above it
    is_datum : tells a cell of data from a name, where data is more than numbers and times
    """

    def __init__(
        self,
        path: Path | Source | Layout,
        form: TableFormat | None = None,
        names: Collection[str] = (),
        is_datum: Callable[[str], bool] = cell.is_value,
    ) -> None:
        self._form = form or TableFormat()
        if isinstance(path, Layout):
            layout = path
        else:
            layout = find_layout(path if isinstance(path, Source) else open_source(path, self._form), names, is_datum)
        super().__init__(layout.source.name, layout.columns, layout.source.notes, layout.has_header)
        self._source = layout.source
        self._first_line = layout.first_line
        self._decimal = self._form.decimal

    def rows(self) -> Iterator[Row]:
        """The rows of data with their line numbers, as text."""
        return filter(_is_filled, self._from_first())

    def _from_first(self) -> Iterator[Row]:
        return dropwhile(lambda row: row[0] < self._first_line, self._source.rows())

    def number(self, text: str, line: int, column: Column) -> float:
        """One cell's number; NaN if it is marked as missing."""
        try:
            return cell.to_number(text, self._decimal_mark())
        except InputError:
            raise
        except ValueError:
            mend = "Correct the cell or leave it empty."
            if cell.is_value(text):
                mend = f"The file's decimal mark was taken as '{self._decimal}': use one mark, or set `decimal`."
            where = f"{self.name}, line {line}, column '{column.label}'"
            raise InputError(f"{where}: '{text.strip()[:40]}' is not a number. {mend}") from None

    def every_row(self, columns: Sequence[Column]) -> tuple[NDArray[np.float64], list[int]]:
        """As `numbers`, for a short table from which no row may be dropped: a missing value is NaN."""
        rows = [row for row in self.rows() if not is_comment(row[1])]
        values = [
            [self.number(cells[c.index] if c.index < len(cells) else "", line, c) for line, cells in rows]
            for c in columns
        ]
        return np.array(values).T, [line for line, _ in rows]

    @_without_collection()
    def numbers(
        self, columns: Sequence[Column], partial: bool = False
    ) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
        """The columns' values, a row for each complete row of the file, and the line of each.

        A column of dates or clock times comes back as seconds from its earliest. Rows that lack a value, a cut
        last line and a footer are left out and counted in `notes`. Any other text is an error. With ``partial``, a
        missing value is NaN and its row stays.
        """
        parts, rest = self._clean_start(columns)
        lines = [self._first_line + np.arange(sum(map(len, parts)), dtype=np.int64)] if parts else []
        stamps: dict[int, Stamps] = {}
        for chunk in self._chunks(rest, columns):
            numbers, rows = list(map(itemgetter(0), chunk)), list(map(itemgetter(1), chunk))
            texts = [_cells_at(rows, column.index) for column in columns]
            if not lines:
                timed = [i for i, own in enumerate(texts) if any(map(cell.is_time, own[:20]))]
                stamps = {i: Stamps(f"{self.name}, column '{columns[i].label}'", self._form.day_first) for i in timed}
            values = np.zeros((len(chunk), len(columns)))
            for i, own in enumerate(texts):
                if i in stamps:
                    stamps[i].add(own, numbers)
                else:
                    values[:, i] = self._convert(own, numbers, columns[i])
            parts.append(values)
            lines.append(np.array(numbers, dtype=np.int64))
        if not parts:
            raise InputError(f"{self.name}: holds no rows of data.")
        values, at = np.concatenate(parts), np.concatenate(lines)
        for i, stamp in stamps.items():
            values[:, i] = stamp.seconds()
            self.dated.add(columns[i])
            self.starts[columns[i]] = stamp.start
        if partial:
            return values, at
        whole = ~np.isnan(values).any(axis=1)
        self.dropped(at[~whole], "with a missing value")
        return values[whole], at[whole]

    def _clean_start(self, columns: Sequence[Column]) -> tuple[list[NDArray[np.float64]], Iterator[Row]]:
        """The values in the clean chunks that a long text file opens with, and the rows after them.

        The last clean chunk is among those rows, since a doubtful row is judged with the rows before it.
        """
        text, above = self._source.rows, self._first_line - 1
        if not isinstance(text, TextRows) or text.size < _LONG_FILE or text.delimiter not in DELIMITERS or above < 0:
            return [], self._from_first()
        from .clean import CleanLines  # slow to import

        blocks = text.blocks()
        *titles, block = next(blocks).split("\n", above)
        mark = self._decimal or ("," if text.delimiter != "," and "," in block else ".")
        clean = CleanLines(text.delimiter, mark, self.columns[-1].index + 1, [column.index for column in columns])
        parts, count = list[NDArray[np.float64]](), 0
        recent = deque([(count, block)])  # blocks, each after so many rows
        while len(titles) == above and (values := clean.values(block)) is not None:
            parts.append(values)
            count += len(values)
            if count >= _CHUNK and self._decimal_mark() != mark:
                return [], self._from_first()
            block = next(blocks, "")
            recent.append((count, block))
            while recent[1][0] <= count - 2 * _CHUNK:
                recent.popleft()
        taken = (count // _CHUNK - 1) * _CHUNK
        if taken <= 0:
            return [], self._from_first()
        lines = islice(lines_of(chain((block for _, block in recent), blocks)), taken - recent[0][0], None)
        return [np.concatenate(parts)[:taken]], text.split(lines, above + taken)

    def _chunks(self, rows: Iterator[Row], columns: Sequence[Column]) -> Iterator[list[Row]]:
        held = list[Row]()
        while chunk := list(islice(rows, _CHUNK)):
            held += self._screened(chunk)
            if len(chunk) == _CHUNK and len(held) > 2 * _FOOTER_ROWS:  # the last few may yet prove to be a footer
                yield held[: -2 * _FOOTER_ROWS]
                del held[: -2 * _FOOTER_ROWS]
        if held := self._without_tail(held, columns):
            yield held

    def _screened(self, chunk: list[Row]) -> list[Row]:
        """Without comments or empty rows, and with no row that is out of step with the columns."""
        width, kept = self.columns[-1].index + 1, []
        rows = list(map(itemgetter(1), chunk))
        if set(map(len, rows)) == {width}:
            openings = sorted(map(itemgetter(0), rows))
            if openings[0][:1].isdigit() and openings[-1] < ":":  # each opens with a digit, as in most files
                return chunk
        for line, row in filter(_is_filled, chunk):
            if not row[0][:1].isdigit() and is_comment(row):
                continue
            if len(row) > width and any(map(cell.is_value, row[width:])) and cell.is_value(row[0]):
                raise InputError(
                    f"{self.name}, line {line}: has {len(row)} cells, not {width}. Mend or delete the row."
                )
            kept.append((line, row if len(row) >= width or self._source.keeps_empty_cells else [""]))
        return kept

    def _without_tail(self, chunk: list[Row], columns: Sequence[Column]) -> list[Row]:
        if len(chunk) > 3 and not self._source.ends_in_newline() and _is_cut([row for _, row in chunk[-9:]]):
            self.dropped([chunk.pop()[0]], "that is cut short")
        footer: list[int] = []
        while chunk and len(footer) < _FOOTER_ROWS:
            row = chunk[-1][1]
            opening = row[columns[0].index] if columns[0].index < len(row) else row[0]
            if cell.is_value(opening) or cell.is_missing(opening) or cell.is_value(row[0]):
                break
            footer.append(chunk.pop()[0])
        self.dropped(footer, "of text below the data")
        return chunk

    def _convert(self, texts: list[str], lines: list[int], column: Column) -> NDArray[np.float64]:
        joined = "\0".join(texts)
        point = self._decimal_mark() == "."
        if "_" not in joined and (point or "." not in joined):
            plain = (joined if point else joined.replace(",", ".")).replace("−", "-").split("\0")
            try:
                values = np.array(plain, dtype=float)
            except ValueError:
                pass
            else:
                if len(values) == len(texts) and not np.isinf(values).any():
                    return values
        return np.array([self.number(text, line, column) for text, line in zip(texts, lines, strict=True)])

    def _decimal_mark(self) -> str:
        if self._decimal is None:
            rows = (row for _, row in self.rows() if not is_comment(row) or len(row) > self.columns[-1].index)
            suspect = ",." if self._source.delimiter == ";" else ","  # semicolons come with decimal commas
            self._decimal, doubtful = cell.decimal_mark((text for row in rows for text in row), suspect)
            if doubtful:
                raise cell.unsettled_mark(self.name, doubtful)
            self._decimal = self._decimal or "."
        return self._decimal


def names_among(columns: Iterable[str | int | None]) -> list[str]:
    """Those of a case's columns that are given by name, not by number."""
    return [column for column in columns if isinstance(column, str) and not column.isdecimal()]


def _is_filled(row: Row) -> bool:
    return bool(row[1] and (row[1][0].strip() or "".join(row[1]).strip()))


def _is_cut(rows: list[list[str]]) -> bool:
    """Whether the last of these rows has fewer cells than the rest, or stops within its last number."""
    *before, last = rows
    if len(last) < min(map(len, before)):
        return True
    decimals = [len(re.sub(r"^[^.,]*", "", row[-1].strip())) for row in rows]
    unfinished = cell.is_value(before[-1][-1]) and not cell.is_value(last[-1])
    return unfinished or (
        decimals[-1] < min(decimals[:-1]) and (len(set(decimals[:-1])) == 1 or decimals[-1] + 3 < min(decimals[:-1]))
    )


def _cells_at(rows: list[list[str]], index: int) -> list[str]:
    """One cell of each row, which is empty where the row is too short."""
    try:
        return list(map(itemgetter(index), rows))
    except IndexError:
        return [cell_at(row, index) for row in rows]
