"""Splits a MoorDyn input file, of version 1 or 2, into its tables and its options.

MoorDyn knows a column by its place, not by its name, so the cells tell the layout of a table where they can.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from seabook.errors import InputError

from .cells import tidy
from .text import read_text

_NUMBER = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+))(?:[ed]([-+]?\d+)|([-+]\d{3}))?", re.I | re.A)
_LARGEST = 1e40  # beyond any quantity in a deck, and safe to multiply
_COUNT = re.compile(r"n(types|connects|points|lines|bodies|rods|rodtypes)", re.I)
_SECTIONS = {
    "title": r"INPUT FILE",
    "types": r"LINE (TYPES?|DICTIONARY)",
    "rod types": r"ROD (TYPES?|DICTIONARY)",
    "bodies": r"BODIES|BODY (LIST|PROPERTIES)",
    "rods": r"RODS|ROD (LIST|PROPERTIES)",
    "points": r"POINTS|CONNECTIONS|NODES|(POINT|NODE|CONNECTION) (LIST|PROPERTIES)",
    "options": r"OPTIONS?",
    "outputs": r"OUTPUTS?",
    "failures": r"FAILURES?",
    "controls": r"CONTROLS?",
    "loads": r"EXTERNAL LOADS?",
    "lines": r"LINES|LINE (LIST|PROPERTIES)",
    "end": r"NEED THIS LINE|END",
}
_NEEDED = {"types": "LINE TYPES", "points": "POINTS", "lines": "LINES"}
_OPTIONS = {
    "depth": ("wtrdpth", "wtrdepth", "depth"),
    "density": ("rho", "rhow", "wtrdnsty", "wtrdens"),
    "gravity": ("g", "gravity"),
    "friction": ("frictioncoefficient", "mu_kt", "mu_ka"),
    "seabed": ("seafloorfile",),
    "flow": ("wavekin", "currents", "waterkin"),
}

TYPE_COLUMNS = "TypeName", "Diam", "Mass/m", "EA", "BA/-zeta", "EI", "Cd", "Ca", "CdAx", "CaAx"
POINT_COLUMNS = "ID", "Attachment", "X", "Y", "Z", "Mass", "Volume", "CdA", "Ca"
LINE_COLUMNS = "ID", "LineType", "AttachA", "AttachB", "UnstrLen", "NumSegs"
_OLD_COEFFICIENTS = "Ca", "CaAx", "Cd", "CdAx"
_OLD_LINE_COLUMNS = "ID", "LineType", "UnstrLen", "NumSegs", "AttachA", "AttachB"
_FORCES = "FX", "FY", "FZ"
_BODY_COLUMNS = "ID", "Attachment", "X0", "Y0", "Z0", "r0", "p0", "y0"


class _Words(NamedTuple):
    origin: str  #: the file and the number of its line
    words: list[str]


@dataclass(frozen=True)
class Row:
    """A row of a table, whose cells have the names of version 2."""

    origin: str  #: the file, the number of its line, and what the row describes
    cells: dict[str, str]
    rest: list[str]  #: the words after those cells

    def number(self, column: str) -> float:
        """The value in a column; 0 if this layout has no such column."""
        value = to_float(self.cells.get(column, "0"))
        if value is None:
            raise self.error(f"{column} is '{self.cells[column][:40]}'. Write a number, with a point for any decimals.")
        return value

    def error(self, text: str) -> InputError:
        return InputError(f"{self.origin}: {text}")


@dataclass(frozen=True)
class Deck:
    """The rows of each table, by their name or number where they have one."""

    types: dict[str, Row]
    bodies: dict[str, Row]
    points: dict[str, Row]
    lines: dict[str, Row]
    options: dict[str, list[Row]]  #: by the keys of `_OPTIONS`; the one cell of each has the option's own name
    others: dict[str, list[Row]]  #: rods, failures, controls, loads, and the rows under an unknown heading
    doubts: list[str]


def to_float(word: str) -> float | None:
    """A number as C or Fortran writes it; None for anything else."""
    if not (match := _NUMBER.fullmatch(word)):
        return None
    value = float(f"{match[1]}e{match[2] or match[3] or 0}")
    return value if abs(value) < _LARGEST else None


def identifier(word: str) -> str:
    """The number of a point or a line as plain digits, which a deck may write as ``P3``, ``Con3`` or ``03``."""
    match = re.fullmatch(r"(?:p|point|c|con|connect|l|line)?0*(\d+)(?:\.0*)?", word, re.I)
    return match[1] if match else word


def read_deck(path: Path) -> Deck:
    """The tables of a deck. Their numbers are checked only when they are asked for."""
    sections = _sections(path)
    headers = {
        name: _take_header(sections[name]) for name in _SECTIONS if name not in ("options", "outputs", "title", "end")
    }
    for name, title in _NEEDED.items():
        if not sections[name]:
            raise InputError(f"{path.name}: has no rows under a heading '--- {title} ---'. Is it a MoorDyn input file?")
    if "cb" in headers["types"]:
        raise InputError(f"{path.name}: has the column CB of a MAP++ file. Give a MoorDyn file, or `lines`.")
    points = _by_name([_point(row, headers["points"]) for row in sections["points"]], "ID")
    columns = _line_columns(sections["lines"], headers["lines"], points)
    lines = _by_name([_row(row, "Line", columns) for row in sections["lines"]], "ID")
    has_old_names = headers["types"][5:8] == ["ei", "can", "cat"]
    is_between_versions = has_old_names and columns == _OLD_LINE_COLUMNS
    types = _by_name([_line_type(row, headers["types"], is_between_versions) for row in sections["types"]], "TypeName")
    doubts = []
    if has_old_names and not is_between_versions:
        order = "read in the order Cd, Ca, CdAx, CaAx, as MoorDyn 2 does, though they are headed Can, Cat, Cdn, Cdt"
        doubts.append(f"{sections['types'][0].origin}: the coefficients are {order}. Check their order.")
    options = defaultdict(list)
    for origin, (value, *words) in sections["options"]:
        for meaning in (meaning for meaning, names in _OPTIONS.items() if words and words[0].lower() in names):
            options[meaning].append(Row(origin, {words[0]: value}, []))
    bodies = _by_name([_body(row) for row in sections["bodies"]], "ID")
    others = {
        name: [Row(origin, {}, words) for origin, words in sections[name]]
        for name in ("rods", "failures", "controls", "loads", "unknown")
    }
    return Deck(types, bodies, points, lines, options, others, doubts)


def _sections(path: Path) -> dict[str, list[_Words]]:
    """The words of each line of the file, without comments, by the section that it is in."""
    sections: dict[str, list[_Words]] = defaultdict(list)
    section = "title"
    for count, line in enumerate(read_text(path).split("\n"), 1):
        line = tidy(re.split("[#!%]", line)[0])
        words = [word for part in line.split() if (word := part.strip("\"',;"))]
        if "---" in line and sum(to_float(word) is not None for word in words) < 3:
            heading = " ".join(re.findall("[A-Z]+", line.upper()))
            names = (name for name, pattern in _SECTIONS.items() if re.search(rf"\b({pattern})\b", heading))
            section = next(names, "title" if section == "title" else "unknown")
        elif words and (section != "unknown" or sum(to_float(word) is not None for word in words) > 1):
            sections[section].append(_Words(f"{path.name}, line {count}", words))
    if section in _NEEDED and sections[section]:
        last = sections[section][-1].origin
        raise InputError(f"{last}: the file ends within a table. If it is not cut short, end it with a line of dashes.")
    return sections


def _take_header(rows: list[_Words]) -> list[str]:
    """Take any count and the lines of names and units off a table. Return the names, in small letters."""
    counted = rows.pop(0) if rows and len(rows[0].words) > 1 and _COUNT.fullmatch(rows[0].words[1]) else None
    header: list[list[str]] = []
    while rows and len(header) < 2 and all(to_float(word) is None for word in rows[0].words[:5]):
        header.append(rows.pop(0).words)
    if counted and to_float(counted.words[0]) != len(rows):
        count, name = counted.words[:2]
        raise InputError(f"{counted.origin}: {name} is {count}, but the table has {len(rows)} rows. Make them agree.")
    return [word.lower() for word in header[0]] if header else []


def _row(row: _Words, noun: str, columns: Sequence[str]) -> Row:
    origin = f"{row.origin} ({noun} {row.words[0][:40]})"
    if len(row.words) < len(columns):
        raise InputError(f"{origin}: has {len(row.words)} values. Give {len(columns)}: {', '.join(columns)}.")
    return Row(origin, dict(zip(columns, row.words, strict=False)), row.words[len(columns) :])


def _by_name(rows: list[Row], column: str) -> dict[str, Row]:
    named: dict[str, Row] = {}
    for row in rows:
        name = identifier(row.cells[column]) if column == "ID" else row.cells[column]
        if named.setdefault(name, row) is not row:
            raise row.error(f"has the same {column} as {named[name].origin}. Give each its own.")
    return named


def _width(words: list[str]) -> int:
    """The number of cells in a row that ends in numbers, without any remark after them."""
    return next((i for i, word in enumerate(words) if i > 5 and not re.match(r"[-+.]*\d", word)), len(words))


def _line_type(row: _Words, header: list[str], is_between_versions: bool) -> Row:
    """Version 1 has no EI, and its added masses before its drags. Early decks of version 2 have EI in that order."""
    width = _width(row.words)
    if width < len(TYPE_COLUMNS) and "ei" not in header:
        return _row(row, "line type", (*TYPE_COLUMNS[:5], *_OLD_COEFFICIENTS))
    if is_between_versions or header[5:6] == ["can"]:
        if header[5] == "can":
            raise InputError(f"{row.origin}: has {width} values under the 9 names of version 1. Make them agree.")
        return _row(row, "line type", (*TYPE_COLUMNS[:6], *_OLD_COEFFICIENTS))
    return _row(row, "line type", (*TYPE_COLUMNS, "Cl")[: max(width, len(TYPE_COLUMNS))])


def _point(row: _Words, header: list[str]) -> Row:
    """Version 1 has a force before the drag and the added mass, and its first decks have neither of those."""
    width, old_columns = _width(row.words), (*POINT_COLUMNS[:7], *_FORCES, *POINT_COLUMNS[7:])
    if width <= len(POINT_COLUMNS):
        return _row(row, "point", POINT_COLUMNS)
    return _row(row, "point", old_columns[:-2] if width == 10 and header[-1:] == ["fz"] else old_columns)


def _body(row: _Words) -> Row:
    """Early decks of version 2 join a body's attachment to its number, or give none for a free body."""
    first, *words = row.words
    if (match := re.fullmatch(r"(\d+)(\D*)", first)) and words and to_float(words[0]) is not None:
        row = _Words(row.origin, [match[1], match[2] or "free", *words])
    return _row(row, "body", _BODY_COLUMNS)


def _line_columns(rows: list[_Words], header: list[str], points: dict[str, Row]) -> Sequence[str]:
    """The layout in which more of the lines end at points, or else the one that the header names."""

    def fit(columns: Sequence[str]) -> tuple[int, bool]:
        first, length = columns.index("AttachA"), columns.index("UnstrLen")
        ends = sum(identifier(word) in points for row in rows for word in row.words[first : first + 2])
        return ends, "len" in "".join(header[length : length + 1])

    return max(LINE_COLUMNS, _OLD_LINE_COLUMNS, key=fit)
