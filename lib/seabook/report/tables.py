"""Numbered tables, and their CSV files."""

import re
from collections.abc import Collection, Sequence
from typing import Any

import pandas as pd

from seabook.markup import Markdown, column, escape, fill, is_number, pipe_table, plain, with_keys

from .session import check_label, current, show

MAX_ROWS = 2000
"""Rows that a report prints of one table. Its CSV file has them all."""

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_UNIT = re.compile(r"\([^()]{1,10}\)$")
_FIGURE = re.compile(r"[(<>≤≥ ]*[-−+]?[\d,.]+( ?%|×10\S+|\s±\s.*|\xa0\(\S+\))?|–|")


def table(
    frame: pd.DataFrame, label: str, caption: str, /, digits: int = 4, mixed: bool = False, **values: Any
) -> None:
    """Show a numbered table and save it as ``tables/<label>.csv``. Refer to it as ``@tbl-<label>``.

    The caption is a template, as in `text`. A column's largest number gets ``digits`` significant digits
    and the others the same decimals, unless the rows hold ``mixed`` quantities that each need their own.
    """
    save_table(frame, label)
    show_table(frame, label, fill(caption, **values), digits, mixed)


def save_table(frame: pd.DataFrame, label: str) -> None:
    """Save ``tables/<label>.csv`` at full precision, without showing it."""
    path = current().file("tables", f"{check_label(label)}.csv")
    if path:
        frame = _flat(frame)
        kinds = [pd.api.types.infer_dtype(part.astype(object)) for _, part in frame.items()]
        current().text_columns[label] = [column for column, kind in enumerate(kinds) if kind == "string"]
        parts = [part.map(_inert) if part.dtype.kind == "O" else part for _, part in frame.items()]
        # Python writes a float as NumPy does, and sooner.
        frame = pd.concat([part.astype(object) if part.dtype == "float64" else part for part in parts], axis=1)
        frame.to_csv(path, index=False, header=[_inert(name) for name in frame], lineterminator="\n")


def show_table(
    frame: pd.DataFrame, label: str, caption: str, digits: int = 4, mixed: bool = False, right: Collection[str] = ()
) -> None:
    """``frame.attrs["labels"]`` gives the words that the report prints for keys, in headings and in cells."""
    session, labels, frame = current(), frame.attrs.get("labels"), _flat(frame)
    if labels:
        frame = frame.rename(columns=labels).map(lambda cell: labels.get(cell, cell) if isinstance(cell, str) else cell)
    anchor = session.claim("tbl", label)
    if len(frame) > MAX_ROWS:
        caption += f" The first {MAX_ROWS:,} of {len(frame):,} rows; {escape(f'tables/{label}.csv')} has them all."
    columns, aligned = [], []
    for name, part in frame.head(MAX_ROWS).items():
        values = [None if value is pd.NA or value is pd.NaT else value for value in part.tolist()]
        columns.append([plain(value, digits) for value in values] if mixed else column(values, digits))
        aligned.append(
            name in right or all(v is None or is_number(v) or bool(_FIGURE.fullmatch(str(v))) for v in values)
        )
    body = pipe_table([_UNIT.sub(_unbroken, name) for name in frame.columns], zip(*columns, strict=True), aligned)
    caption = session.link(caption).replace("\n", " ")
    show(Markdown(f"**{session.name(anchor)}.** {caption}\n\n{body}"), kind="table", anchor=anchor, caption=caption)


def show_with_notes(frame: pd.DataFrame, label: str, caption: str, **style: Any) -> None:
    """A table whose column of notes, if it has one, is numbered and set out below it."""
    notes = list(dict.fromkeys(filter(None, frame.get("Note", []))))
    marks = [f"({notes.index(note) + 1})" if note else "" for note in frame.get("Note", [])]
    shown = frame.assign(Note=marks) if notes else frame.drop(columns="Note", errors="ignore")
    show_table(shown, label, caption, **style)
    show_notes(notes)


def show_notes(notes: Sequence[str]) -> None:
    """Numbered notes to the table above."""
    if notes:
        show(" ".join(with_keys(f"({n})\xa0{note}") for n, note in enumerate(notes, 1)), kind="table-notes")


def show_frame(frame: pd.DataFrame) -> bool:
    """A DataFrame that a cell displays by itself becomes a table like any other."""
    label, frame = f"table_{1 + sum(anchor.startswith('tbl-table_') for anchor in current().shown)}", _flat(frame)
    save_table(frame, label)
    # Nothing is known of its columns, so they keep their digits, and a year gets no thousands mark.
    shown = pd.concat([part.astype(str) if part.dtype.kind in "iu" else part for _, part in frame.items()], axis=1)
    show_table(shown, label, "", digits=7)
    return True


def _flat(frame: pd.DataFrame) -> pd.DataFrame:
    """Plain text headings, and an index that means something as leading columns."""
    if any(frame.index.names) or not frame.index.equals(pd.RangeIndex(len(frame))) or frame.columns.empty:
        frame = frame.rename_axis([name or "" for name in frame.index.names]).reset_index(allow_duplicates=True)
    names = [" ".join(map(str, name)).strip() if isinstance(name, tuple) else str(name) for name in frame.columns]
    return frame.set_axis(names, axis=1).reset_index(drop=True)


def _unbroken(unit: re.Match[str]) -> str:
    return unit[0].replace(" ", "\xa0")


def _inert(value: Any) -> Any:
    """A leading apostrophe keeps a spreadsheet from running text such as =1+1 as a formula."""
    return f"'{value}" if isinstance(value, str) and _FORMULA.match(value) else value
