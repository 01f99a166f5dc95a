"""A case's inputs and results under the names and in the units of its design basis, for a reader who knows no keys."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from seabook.inputs import Case
from seabook.inputs.describe import Entry
from seabook.inputs.keys import larger_unit, leaves, number_unit, split_unit
from seabook.markup import as_heading, in_sentence, is_number, plain
from seabook.report import glossary

from .diff import Change, Stored
from .diff_values import digits_apart

_KEY = re.compile(r"[a-z][a-z\d_.]*")  # any other name is the user's own


class Quantities:
    """Those of one case in two revisions. ``model`` has the typed inputs of its study."""

    def __init__(self, old: Stored, new: Stored, model: type[Case]) -> None:
        file = new.folder / "tables" / "input_keys.csv"
        rows = pd.read_csv(file, dtype=str, keep_default_na=False).to_dict("records") if file.is_file() else []
        entries = [Entry(row["key"], None, row["unit"], row["meaning"], "given") for row in rows if row["meaning"]]
        own = {entry.key for entry in entries if not glossary.is_shipped(entry.key, model)}
        helped = {e.key: glossary.own_quantity(e) if e.key in own else glossary.quantity(e, "") for e in entries}
        self._units = {("Inputs", entry.key): entry.unit for entry in entries}
        self._names, self._values = dict[tuple[str, str], str](), dict[str, list[dict[str, Any]]]()
        for section, known in (("Inputs", helped), ("Results", {})):
            sides = [side.document[section.lower()] for side in (old, new)]
            self._values[section] = [dict(leaves(side)) for side in sides]
            self._names |= {(section, key): name for side in sides for key, name in _names(side, known)}

    def in_words(self, change: Change) -> Change:
        """The change with words for its keys. One that is of no input or result stays as it is."""
        section, key = change.section, change.item
        if section == "Results" and key in ("Added", "Removed"):
            old, new = (
                "; ".join(self._names.get((section, name), name) for name in re.split(", | and ", listed))
                for listed in (change.old, change.new)
            )
            return replace(change, old=old, new=new)
        if (section, key) not in self._names or len({split_unit(part)[1] for part in key.split(".")} - {""}) > 1:
            return change
        name = self._names[section, key]
        values: list[Any] = [side.get(key) for side in self._values[section]]
        shown, numbers = [change.old, change.new], [value for value in values if is_number(value)]
        if numbers and (unit := self._units.get((section, key)) or number_unit(key, numbers[0])):
            size, symbol = larger_unit(unit, max(map(abs, numbers)))
            values = [value / size if is_number(value) and size != 1 else value for value in values]
            digits = digits_apart(*values)
            shown = [plain(v, digits) if is_number(v) else text for v, text in zip(values, shown, strict=True)]
            name += f" ({symbol or unit})"
        remark = change.remark.partition(" in ")[0]  # without the key of a list that it sums up
        return replace(change, item=name, old=shown[0], new=shown[1], remark=remark)


def _names(data: Any, known: Mapping[str, str], key: str = "", name: str = "") -> Iterator[tuple[str, str]]:
    """Every dotted key with its words. An item of a list goes by its own name, or else by its place from 1."""
    for part, item in data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else ():
        if isinstance(part, int):
            word = item["name"] if isinstance(item, dict) and item.get("name") else f"item {part + 1}"
        else:
            pieces = re.split(r"\.(?=[A-Za-z])", part)  # a sweep's results go by whole dotted keys
            word = ", ".join(in_sentence(glossary.heading(text)) if _KEY.fullmatch(text) else text for text in pieces)
        inner_key, inner_name = (f"{key}.{part}", f"{name}, {word}") if key else (str(part), as_heading(word))
        yield inner_key, known.get(inner_key, inner_name)
        yield from _names(item, known, inner_key, inner_name)
