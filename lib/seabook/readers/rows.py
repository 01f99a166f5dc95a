"""The rows of a text file or a spreadsheet, as numbered lists of cells."""

import csv
import re
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook

from seabook.errors import InputError, suggest

from .cells import is_value
from .text import File, detect_encoding, lines_of, read_blocks, read_lines

SAMPLE_ROWS = 1000
"""The header must stand within these first rows."""
MAX_SPREADSHEET_BYTES = 2**30
"""Once unpacked."""
DELIMITERS = ("\t", ";", "|", ",", " ")
"""Those that are looked for."""

Row = tuple[int, list[str]]

_PACKED_TABLE = re.compile(r"(?!(.*/)?(meta|__MACOSX)/).*\.(csv|tsv|txt|dat|asc|lvm)", re.I)
_PACKINGS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_PHYPHOX_SHEETS = ("Metadata Device", "Metadata Time")
_LOGGER_TAG = re.compile(r"(?:Separator|X_Columns|NO_OF_FRAMES|NO_OF_SAMPLES)([\t,;])\w", re.I)
_WITH_DECIMAL_COMMA = re.compile(r"\s*[-+]?\d+(,\d+)?(e[-+]?\d+)?\s*", re.I)
_WORDS = re.compile(r'"([^"]*)"|(\S+)')


@dataclass(frozen=True)
class TableFormat:
    """What a file cannot always tell about itself. Each field is also a case key."""

    sheet: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    day_first: bool | None = None


@dataclass(frozen=True)
class Source:
    """A table's rows, which can be gone through more than once."""

    name: str
    rows: Callable[[], Iterator[Row]]
    delimiter: str = ""  #: a space stands for any run of blanks; empty in a spreadsheet
    notes: tuple[str, ...] = ()
    ends_in_newline: Callable[[], bool] = lambda: True
    is_padded: bool = False  #: whether a run of tabs counts as one

    @property
    def keeps_empty_cells(self) -> bool:
        """If not, there is no telling which cell a short row lacks."""
        return self.delimiter != " " and not self.is_padded


def cell_at(cells: list[str], index: int) -> str:
    """A cell of a row, which is empty if the row is too short."""
    return cells[index] if index < len(cells) else ""


def is_archive(path: Path) -> bool:
    """Whether a file is a spreadsheet or a zip archive, by its first bytes and not by its name."""
    try:
        with path.open("rb") as stream:
            return stream.read(4) in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}).") from error


def open_source(path: Path, form: TableFormat) -> Source:
    """The rows of a text file, of a spreadsheet's sheet, or of a text file in a zip archive."""
    if not is_archive(path):
        return _text(path, form)
    if path.suffix.lower() == ".qtm":
        raise InputError(f"{path.name}: is a Qualisys capture. Export it from there as TSV or for MATLAB.")
    if member := _member(path, form.sheet):
        source = _text(member, form)
        return replace(source, name=f"{path.name} ({source.name})")
    return _spreadsheet(path, form.sheet)


def _member(path: Path, sheet: str | None) -> zipfile.Path | None:
    """The table in a zip archive, outside the folder ``meta`` that phyphox adds. None in a spreadsheet."""
    try:
        with zipfile.ZipFile(path) as archive:
            entries = archive.infolist()
    except zipfile.BadZipFile:
        return None
    if any(
        entry.filename in ("[Content_Types].xml", "mimetype", "xl/workbook.xml", "content.xml") for entry in entries
    ):
        return None
    names = [entry.filename for entry in entries if _PACKED_TABLE.fullmatch(entry.filename)]
    if not names:
        raise InputError(f"{path.name}: is a zip archive without a CSV or text file. Unpack it, and name the table.")
    if any(entry.flag_bits & 1 or entry.compress_type not in _PACKINGS for entry in entries):
        raise InputError(f"{path.name}: has a password, or is packed in a way that cannot be read. Unpack it.")
    wanted = (sheet or "").strip().casefold()
    chosen = [name for name in names if wanted in ("", name.casefold(), Path(name).stem.casefold())]
    if len(chosen) != 1:
        held = "several tables" if chosen else f"no table '{sheet}'"
        raise InputError(f"{path.name}: holds {held}. Set `sheet` to one of: {', '.join(names[:40])}.")
    return zipfile.Path(path, chosen[0])


def _spreadsheet(path: Path, sheet: str | None) -> Source:
    try:
        size = path.stat().st_size
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive:
                size = sum(entry.file_size for entry in archive.infolist())
        if size > MAX_SPREADSHEET_BYTES:
            raise InputError(f"{path.name}: unpacks to more than 1 GB. Save the sheet as CSV.")
        with path.open("rb") as stream:
            book = CalamineWorkbook.from_filelike(stream)
        names = [n for n in book.sheet_names if sheet is None or n.strip().casefold() == sheet.strip().casefold()]
        if not names:
            raise InputError(f"{path.name}: has no sheet '{sheet}'. {suggest(sheet, book.sheet_names)}")
        filled = [found for found in map(book.get_sheet_by_name, names) if found.height]
    except (CalamineError, zipfile.BadZipFile) as error:
        raise InputError(f"{path.name}: is not a readable xlsx, xls or ods file ({error}). Save it again.") from error
    filled = [found for found in filled if found.name not in _PHYPHOX_SHEETS] or filled
    if len(filled) > 1:
        raise InputError(
            f"{path.name}: has several sheets. Set `sheet` to one of: {', '.join(s.name for s in filled)}."
        )
    grid = filled[0].to_python(skip_empty_area=False) if filled else []
    return Source(path.name, lambda: ((n, [_cell_text(c) for c in row]) for n, row in enumerate(grid, 1)))


def _cell_text(value: Any) -> str:
    if isinstance(value, float):
        # A fourth decimal keeps a true number such as 1.234 from being read as a thousands group.
        return str(int(value)) if value.is_integer() else re.sub(r"\.\d{3}$", r"\g<0>0", repr(value))
    return str(value)


def _text(path: File, form: TableFormat) -> Source:
    encoding, guessed = (form.encoding, False) if form.encoding else detect_encoding(path)
    sample = list(islice(read_lines(path, encoding), SAMPLE_ROWS))
    declared = re.fullmatch(r'"?sep=(.)"?\s*', sample[0], re.I) if sample else None
    delimiter = form.delimiter or (declared[1] if declared else _find_delimiter(sample))
    rows = TextRows(path, encoding, delimiter, bool(declared))
    note = f"{path.name} is not UTF-8 and was read as {encoding}; if names look wrong, set `encoding`."
    return Source(path.name, rows, delimiter, (note,) * guessed, lambda: rows.ends_in_newline)


@dataclass
class TextRows:
    """The rows of a text file as they are written there. Call it to go through them."""

    path: File
    encoding: str
    delimiter: str
    declares_delimiter: bool  #: in its first line, which is then no row
    ends_in_newline: bool = True  #: known once the last line has been read

    def __call__(self) -> Iterator[Row]:
        return islice(self.split(lines_of(self.blocks())), int(self.declares_delimiter), None)

    @property
    def size(self) -> int:
        """Of the file, or of the archive that holds it, in bytes."""
        return Path(self.path if isinstance(self.path, Path) else str(self.path.root.filename)).stat().st_size

    def blocks(self) -> Iterator[str]:
        """Its text, some thousands of whole lines at a time."""
        for block in read_blocks(self.path, self.encoding):
            self.ends_in_newline &= block.endswith("\n")
            yield block

    def split(self, lines: Iterable[str], before: int = 0) -> Iterator[Row]:
        """The rows in some of its lines, which have so many lines ``before`` them."""
        try:
            yield from _split(lines, self.delimiter, before)
        except csv.Error as error:
            raise InputError(f'{self.path.name}: a cell never ends ({error}). Look for a stray quote (").') from error


def _split(lines: Iterable[str], delimiter: str, before: int = 0) -> Iterator[Row]:
    if delimiter == " ":
        for number, line in enumerate(lines, before + 1):
            yield number, [a or b for a, b in _WORDS.findall(line)] if '"' in line else line.split()
    else:
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
        for cells in reader:
            yield before + reader.line_num, cells


def _find_delimiter(sample: list[str]) -> str:
    """The delimiter that splits the later lines most evenly into clean cells. Ties go to the rarer one."""
    # A logger's header may be longer than its data, and shows the delimiter itself.
    if tagged := next(filter(None, map(_LOGGER_TAG.match, sample[:20])), None):
        return tagged[1]
    is_catman = bool(sample) and sample[0].startswith("HBM_CATMAN")
    if is_catman and any("\t" in line or line.strip() == "CHANNELS: 1" for line in sample):
        return "\t"
    lines = [line for line in sample if line.strip(" \t\n,;|")]
    lines = lines[len(lines) // 3 :]
    # One column with decimal commas would pass for two of whole numbers, but those do not open with a zero.
    if all(map(_WITH_DECIMAL_COMMA.fullmatch, lines)) and any(re.search(r",0\d|-0,", line) for line in lines):
        return ";"

    def merit(delimiter: str) -> float:
        try:
            rows = [cells for _, cells in _split(lines, delimiter)]
        except csv.Error:
            return 0.0
        width, count = Counter(len(cells) for cells in rows).most_common(1)[0] if rows else (0, 0)
        cells = [cell.strip() for row in rows for cell in row if cell.strip()]
        if width < 2 or not cells:
            return 0.0
        clean = sum(is_value(cell) or not re.search(r"[;\t|]|,$|\d[ ,]+[-+]?\d", cell) for cell in cells)
        return count / len(rows) * clean / len(cells)

    merits = {
        delimiter: merit(delimiter) * bias for delimiter, bias in zip(DELIMITERS, (1.3, 1.3, 1.3, 1.1, 1), strict=True)
    }
    return max(merits, key=lambda d: merits[d]) if any(merits.values()) else ","
