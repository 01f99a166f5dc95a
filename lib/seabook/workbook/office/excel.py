"""Writes the numbers of a report or a book as one Excel workbook."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from itertools import chain, count, islice
from pathlib import Path
from typing import Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from seabook.errors import SeabookError

from .tables import Table

MOST_ROWS, MOST_COLUMNS, LONGEST_TEXT, LONGEST_NAME = 1_048_576, 16_384, 32_767, 31
"""Excel's limits for a sheet, a cell and a sheet's name."""
_LARGEST_WHOLE = 10**15  # Excel shows no more digits of a whole number
_SAMPLE_ROWS = 200  # that set the widths of the columns
_CONTENTS_WIDTHS = (30, 44, 10, 90)


class _Exact(float):
    """XlsxWriter formats a number with 16 digits, and it can take 17 to give the same number back."""

    def __format__(self, spec: str) -> str:
        return float.__repr__(self).upper().removesuffix(".0")


def write(target: Path, details: Sequence[Sequence[str]], cases: Sequence[tuple[str, str, Iterable[Table]]]) -> None:
    """``details`` are names and values for the first sheet. Each case has its name, a notice and its tables."""
    book = _Book(target)
    entries: list[tuple[Any, ...]] = []
    for number, (case, notice, tables) in enumerate(cases, 1):
        prefix = f"{number} " if len(cases) > 1 else ""
        if notice:
            entries.append((None, case, None, notice))
        for table in tables:
            try:
                entries += [(name, case, rows, about) for name, rows, about in book.add(table, prefix)]
            except csv.Error:  # a cell is too long even to be read
                raise _too_long(table.name) from None
    book.finish(details, entries)


def _too_long(name: str) -> SeabookError:
    return SeabookError(
        f"the sheet '{name}' has a text longer than the {LONGEST_TEXT:,} characters that a cell holds in Excel. "
        "Shorten it, or leave xlsx out of the formats."
    )


def _print_across(sheet: Any) -> None:
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)


class _Book:
    def __init__(self, target: Path) -> None:
        self._book = xlsxwriter.Workbook(target, {"constant_memory": True, "tmpdir": target.parent, "use_zip64": True})
        self._book.set_properties({"created": datetime(1980, 1, 1)})
        # With the prefix, text stays text even when its cell is edited.
        text = {"quote_prefix": True, "text_wrap": True, "valign": "top", "indent": 1}
        self._text = self._book.add_format(text)
        self._heading = self._book.add_format(text | {"bold": True, "bottom": 1, "bg_color": "#EEF4F9"})
        self._number = self._book.add_format({"valign": "top"})
        self._link = self._book.add_format({"valign": "top", "indent": 1, "font_color": "#14466B", "underline": 1})
        self._contents = self._book.add_worksheet("Contents")
        self._taken = {"contents", "history"}  # Excel keeps the second name for itself

    def add(self, table: Table, prefix: str) -> Iterator[tuple[str, int, str]]:
        """Write a table on as many sheets as it needs. Yields the name, the rows and the subject of each."""
        rows, start = iter(table.rows), 0
        sample = list(islice(rows, _SAMPLE_ROWS))
        rows = chain(sample, rows)
        groups = [slice(first, first + MOST_COLUMNS) for first in range(0, len(table.header), MOST_COLUMNS)]
        upcoming = list(islice(rows, 1))
        while upcoming or not start:
            sheets = [
                self._sheet(prefix + table.name, table.header[group], [row[group] for row in sample])
                for group in groups
            ]
            written = 0
            for written, row in enumerate(islice(chain(upcoming, rows), MOST_ROWS - 1), 1):
                for sheet, group in zip(sheets, groups, strict=True):
                    self._row(sheet, written, row[group], self._text)
            upcoming = list(islice(rows, 1))
            for sheet, group in zip(sheets, groups, strict=True):
                sheet._opt_close()  # a book has more sheets than a process may have open files
                about = table.about
                if start or upcoming:
                    about += f" Rows {start + 1:,} to {start + written:,}."
                if len(groups) > 1:
                    about += f" Columns {group.start + 1:,} to {min(group.stop, len(table.header)):,}."
                yield sheet.name, written, about
            start += max(written, 1)

    def finish(self, details: Sequence[Sequence[str]], entries: Sequence[Sequence[Any]]) -> None:
        """Fill the sheet of contents, and save."""
        for column, width in enumerate(_CONTENTS_WIDTHS):
            self._contents.set_column(column, column, width)
        self._row(self._contents, 0, ["Sheet", "Case", "Rows", "Holds"], self._heading)
        self._contents.freeze_panes(1, 0)
        _print_across(self._contents)
        for place, entry in enumerate([*entries, [], *details], 1):
            self._row(self._contents, place, entry, self._text)
            if place <= len(entries) and (name := entry[0]):
                self._contents.write_url(place, 0, f"internal:'{name}'!A1", self._link, name)
        try:
            self._book.close()
        except FileCreateError as error:
            raise SeabookError(f"the Excel file could not be written: {error}") from error

    def _sheet(self, wanted: str, header: Sequence[str], sample: Sequence[Sequence[Any]]) -> Any:
        legal = re.sub(r"[^\w ]", "_", wanted)
        endings = chain([""], (f" ({number})" for number in count(2)))
        names = (legal[: LONGEST_NAME - len(ending)] + ending for ending in endings)
        name = next(name for name in names if name.lower() not in self._taken)
        self._taken.add(name.lower())
        sheet = self._book.add_worksheet(name)
        for column, cells in enumerate(zip(header, *sample, strict=False)):
            longest = max(len(cell) for cell in cells if isinstance(cell, str))
            sheet.set_column(column, column, min(max(longest + 4, 14), 70))
        self._row(sheet, 0, header, self._heading)
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        _print_across(sheet)
        return sheet

    def _row(self, sheet: Any, place: int, values: Sequence[Any], text_style: Any) -> None:
        for column, value in enumerate(values):
            if isinstance(value, bool):
                sheet.write_boolean(place, column, value, self._number)
            elif isinstance(value, float) or (isinstance(value, int) and abs(value) < _LARGEST_WHOLE):
                sheet.write_number(place, column, _Exact(value), self._number)
            elif value is not None and (text := str(value)):
                if len(text.encode("utf-16-le")) // 2 > LONGEST_TEXT:
                    raise _too_long(sheet.name)
                if text.startswith("<r>") and text.endswith("</r>"):  # which XlsxWriter would take for its own XML
                    sheet.write_rich_string(place, column, text[0], text[1], text[2:], text_style)
                else:
                    sheet.write_string(place, column, text, text_style)
