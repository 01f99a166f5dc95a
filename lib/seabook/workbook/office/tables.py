"""A case's stored results and tables as rows of typed values, for its sheets in Excel."""

import csv
import io
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from seabook.inputs.keys import is_published, is_within, leaves, number_unit, with_reasons

# Only what Python itself writes for a number, so that 007, 1.10 and 1e5 stay text.
_NUMBER = re.compile(r"-?(0|[1-9][0-9]*)(\.(0|[0-9]*[1-9]))?(e[+-][0-9]{2,3})?")
_MADE_INERT = re.compile(r"^'(?=\s*[=+\-@]|[\t\r])")
_WORDS = {"": None, "True": True, "False": False}
_LIMIT_COLUMNS = {"label": "Quantity", "name": "Name", "value": "Value", "sign": "Must be", "limit": "Limit"}
_LIMIT_COLUMNS |= {"unit": "Unit", "unity_check": "Unity check", "verdict": "Verdict", "note": "Note"}
_CHECK_COLUMNS = {"quantity": "Quantity", "source": "Source", "kind": "Kind", "published": "Reference"}
_CHECK_COLUMNS |= {"computed": "Computed", "tolerance": "Tolerance", "agrees": "Agrees", "note": "Note"}


@dataclass(frozen=True)
class Table:
    name: str
    about: str
    header: Sequence[str]
    rows: Iterable[Sequence[Any]]


@dataclass(frozen=True)
class SavedTable:
    """A CSV file, with what the executed notebook says of it."""

    label: str
    content: bytes
    caption: str  #: in Markdown
    text_columns: Collection[int]

    def read(self) -> Table:
        lines = csv.reader(io.TextIOWrapper(io.BytesIO(self.content), "utf-8", newline=""))
        header = [_MADE_INERT.sub("", name) for name in next(lines, [])]
        rows = ([_value(cell, column in self.text_columns) for column, cell in enumerate(line)] for line in lines)
        without_links = re.sub(r"(?<!\\)\[([^\]]*)\]\(#[^)]*\)", r"\1", self.caption)
        caption = re.sub(r"\\([!-/:-@\[-`{-~])|[*`]", lambda mark: mark[1] or "", without_links)
        return Table(self.label, f"{caption} (tables/{self.label}.csv)".strip(), header, rows)


def saved_tables(folder: Path, notebook: NotebookNode) -> list[SavedTable]:
    """The tables that a run saved in this folder, in the order in which it saved them."""
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    roles = [output.get("metadata", {}).get("seabook", {}) for output in outputs]
    captions = {role["anchor"]: role["caption"] for role in roles if role.get("kind") == "table"}
    return [
        SavedTable(label, (folder / f"{label}.csv").read_bytes(), captions.get(f"tbl-{label}", ""), set(columns))
        for label, columns in notebook.metadata.get("seabook_tables", ())
    ]


def tables_of(document: Mapping[str, Any], saved: Sequence[SavedTable]) -> Iterator[Table]:
    """What ``results.json`` holds, then each saved table."""
    inputs = {key: value for key, value in document["inputs"].items() if not is_published(key)}
    reasons = with_reasons(inputs.pop("assumed", None) or {})
    given = [(key, value) for key, value in leaves(inputs) if value is not None]
    input_rows = [(key, value, number_unit(key, value), _assumption(key, reasons)) for key, value in given]
    yield Table("Inputs", "Every input that has a value, by its key.", ["Key", "Value", "Unit", "Assumed"], input_rows)
    result_rows = [(key, value, number_unit(key, value)) for key, value in leaves(document["results"])]
    yield Table("Results", "Every result, by its key.", ["Key", "Value", "Unit"], result_rows)
    limits = [limit | {"unit": number_unit(limit["quantity"], limit["limit"])} for limit in document["limits"]]
    yield _records("Limits", "The verdict on each limit.", _LIMIT_COLUMNS, limits)
    yield _records("Verification", "Each check of the model.", _CHECK_COLUMNS, document["verification"])
    if warnings := document["warnings"]:
        yield Table("Warnings", "Read these before using the numbers.", ["Warning"], [[text] for text in warnings])
    yield from (table.read() for table in saved)


def _records(name: str, about: str, columns: Mapping[str, str], records: Sequence[Mapping[str, Any]]) -> Table:
    return Table(name, about, list(columns.values()), [[record.get(key) for key in columns] for record in records])


def _assumption(key: str, reasons: Mapping[str, str | None]) -> str:
    """The reason given for this input or for the nearest block that holds it; empty if it is not assumed."""
    blocks = [block for block in reasons if is_within(key, block)]
    return (reasons[max(blocks, key=len)] or "yes") if blocks else ""


def _value(cell: str, is_text: bool) -> Any:
    if not is_text and _NUMBER.fullmatch(cell):
        return int(cell) if cell.lstrip("-").isdecimal() else float(cell)
    return _WORDS[cell] if cell in _WORDS and not is_text else _MADE_INERT.sub("", cell)
