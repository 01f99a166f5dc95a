"""A case's inputs as short tables by subject, in engineers' units and with their sources."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import pandas as pd

from seabook.inputs import Case
from seabook.inputs.describe import Entry, as_range, case_entries, written_entries
from seabook.inputs.keys import is_within, larger_unit, leaves, split_unit, with_reasons
from seabook.inputs.parameters import parse_cell
from seabook.inputs.plain_form import as_plain
from seabook.markup import Markdown, as_heading, escape, fill, in_sentence, is_number, plain
from seabook.models.labels import words

from . import cell_values, glossary
from .session import current, show
from .tables import save_table, show_notes, show_table

_DIGITS = 7  # an input is shown as it was given
_LINKED_DIGITS = 5
_LONGEST_VALUE = 400
_LONGEST_MAPPING = 60  # characters, that still stand in a row of the design basis
_MOST_ITEM_COLUMNS = 9  # beyond which a few items stand side by side instead
_SHORTEST_TABLE = 3


@dataclass(frozen=True)
class _Input:
    entry: Entry  #: its origin may also be derived, linked, assumed or partly assumed
    source: str = ""  #: the document or the other case that it comes from
    reasons: tuple[str, ...] = ()  #: why it, or a part of it, is assumed
    is_shown: bool = True


def inputs(
    elsewhere: Mapping[str, str] | None = None,
    unused: Collection[str] = (),
    symbols: Mapping[str, str] | None = None,
    units: Mapping[str, str] | None = None,
) -> None:
    """Show the design basis, whose first table is ``@tbl-inputs``, and save every key as ``tables/input_keys.csv``.

    ``elsewhere`` gives, for a key that has a table of its own, that table's label. A key that is, or ends in, one of
    ``unused`` has no bearing on this study, and is left out unless the case gives it. ``symbols`` gives TeX by key,
    and ``units`` the unit of a key that does not end in it.
    """
    session, elsewhere = current(), elsewhere or {}
    if session.case is None:
        return
    case, in_cell, traced = session.case, parse_cell(session.job.get("parameters_cell", "")), []
    for entry in case_entries(case.model_copy(update=cell_values.noted), session.given, whole=elsewhere):
        entry = replace(entry, unit=(units or {}).get(entry.key, entry.unit))
        if entry.key in cell_values.noted and in_cell[entry.key].is_derived:
            entry = replace(entry, origin="derived")
        if entry.origin != "default" or {entry.key, entry.key.rpartition(".")[2]}.isdisjoint(unused):
            traced.append(_traced(entry, case.assumed, case.input_sources, session.taken))
    values = [i.entry.value if is_number(i.entry.value) else plain(i.entry.value, 17) for i in traced]
    listed = [
        (i.entry.key, v, i.entry.unit, i.entry.origin, i.entry.meaning) for i, v in zip(traced, values, strict=True)
    ]
    save_table(pd.DataFrame(listed, columns=["key", "value", "unit", "origin", "meaning"]), "input_keys")
    _show(traced, "inputs", "{subject}.", elsewhere, symbols or {})
    show("Every key, with its meaning and its value as given, is in `tables/input_keys.csv`.", kind="table-notes")


def show_fixed(base: Mapping[str, Any], model: type[Case] | None, varied: Collection[str]) -> None:
    """Show the design basis of the study or the function that a sweep runs, less what varies."""
    assumed, documents = with_reasons(base.get("assumed") or {}), base.get("input_sources") or {}
    if (sweep := current().case) and "base" in sweep.assumed:
        assumed = dict.fromkeys(base.keys() - assumed.keys(), sweep.assumed["base"]) | assumed
    traced = [_traced(entry, assumed, documents, {}) for entry in written_entries(base, model, varied)]
    _show(traced, "inputs_fixed", "{subject}: what stays fixed.", {}, {})


def _show(
    traced: Sequence[_Input], label: str, caption: str, elsewhere: Mapping[str, str], symbols: Mapping[str, str]
) -> None:
    """A table for each subject with the reasons for its assumptions, and then one for each list of blocks."""
    traced = [item for item in traced if item.is_shown]
    lists = [item for item in traced if item.entry.key not in elsewhere and _items_table(item.entry) is not None]
    labels = dict(elsewhere) | {item.entry.key: f"{label}_list_{number}" for number, item in enumerate(lists, 1)}
    for number, (subject, items) in enumerate(_by_subject(traced).items(), 1):
        notes = list(dict.fromkeys(reason for item in items for reason in item.reasons))
        rows = [_row(item, subject, labels, symbols, notes) for item in items]
        for row, (above, item) in zip(rows[1:], pairwise(items), strict=True):
            if item.source and item.source == above.source and "assumed" not in above.entry.origin + item.entry.origin:
                row[-1] = "As above"
        frame = pd.DataFrame(rows, columns=["Quantity", "Symbol", "Value", "Unit", "Source"])
        show_table(frame, label if number == 1 else f"{label}_{number}", fill(caption, subject=subject))
        show_notes(notes)
    for item in lists:
        quantity = f"{escape(_quantity(item.entry, ''))}."
        show_table(_items_table(item.entry), labels[item.entry.key], quantity, _DIGITS, mixed=True)


def _traced(entry: Entry, assumed: Mapping[str, str], documents: Mapping[str, str], taken: Mapping[str, str]) -> _Input:
    """An input with where it comes from. The mappings give reasons, documents and other cases by dotted key."""
    key, origin, reasons = entry.key, entry.origin, []
    cited = [other for other in documents if other == key or (origin == "given" and is_within(key, other))]
    sources = [documents[max(cited, key=len)]] if cited else []
    for other, case in taken.items():
        if is_within(key, other):
            origin, sources = "linked", [case]
        elif is_within(other, key):
            sources.append(f"partly {case}")
    for other, reason in assumed.items():
        if is_within(key, other):
            origin = "assumed"
            reasons.append(as_heading(reason or ""))
        elif is_within(other, key):
            origin = origin if origin == "assumed" else "partly assumed"
            reasons.append(f"`{other}`: {reason}" if reason else f"`{other}`.")
    is_shown = _is_own(entry) or glossary.is_shown(entry)
    entry = replace(entry, value=as_plain(entry.value), origin=origin)
    return _Input(entry, "; ".join(dict.fromkeys(sources)), tuple(filter(None, reasons)), is_shown)


def _by_subject(traced: Sequence[_Input]) -> dict[str, list[_Input]]:
    """Subjects with few inputs share a table. That of the analysis comes last."""
    subjects: dict[str, list[_Input]] = {}
    for item in traced:
        subjects.setdefault(glossary.subject(item.entry.key), []).append(item)
    tables = {name: items for name, items in subjects.items() if name and len(items) >= _SHORTEST_TABLE}
    others = [item for name, items in subjects.items() if name not in tables for item in items]
    analysis = {glossary.ANALYSIS: tables.pop(glossary.ANALYSIS)} if glossary.ANALYSIS in tables else {}
    return tables | ({"Further inputs" if tables else "Inputs": others} if others else {}) | analysis


def _is_own(entry: Entry) -> bool:
    """Whether an input is one that the analyst has declared, and not one of a shipped study or model."""
    model = type(current().case)
    # A sweep shows the keys of another study, which its own model lacks.
    is_study = any(base.__module__.startswith("seabook.studies") for base in model.__mro__)
    return entry.key in cell_values.noted or not (is_study or glossary.is_shipped(entry.key, model))


def _quantity(entry: Entry, subject: str) -> str:
    return glossary.own_quantity(entry) if _is_own(entry) else glossary.quantity(entry, subject)


def _value(entry: Entry) -> Any:
    return entry.value if _is_own(entry) else glossary.spelled_out(entry.key, entry.value)


def _row(
    item: _Input, subject: str, labels: Mapping[str, str], symbols: Mapping[str, str], notes: list[str]
) -> list[str]:
    entry = item.entry
    if (label := labels.get(entry.key)) and entry.value:
        value, unit = Markdown(current().link(f"see @tbl-{label}")), ""
    else:
        digits = _LINKED_DIGITS if entry.origin == "linked" else _DIGITS
        size, unit = _unit(entry.unit, entry.value)
        value = Markdown(escape(_shortened(_in_words(_value(entry), size, digits))))
    source = escape(item.source or as_heading(entry.origin))
    if "assumed" in entry.origin:
        marks = ", ".join(str(notes.index(reason) + 1) for reason in item.reasons)
        source = Markdown(f"**{as_heading(entry.origin)}**" + (f" \\({marks}\\)" if marks else ""))
        if entry.origin == "partly assumed" and item.source:
            source = Markdown(f"{source}; else {escape(item.source)}")
    tex = glossary.symbol(entry.key, symbols)
    return [_quantity(entry, subject), Markdown(f"${tex}$" if tex else ""), value, unit, source]


def _unit(unit: str, value: Any) -> tuple[float, str]:
    """The unit in which engineers give some numbers: its size in their own ``unit``, and its symbol.

    Nothing within a mapping is converted, as it may hold counts and other units.
    """
    items = value if isinstance(value, list) else [value]
    if unit == "SI" or any(isinstance(as_range(item), dict) for item in items):
        return 1, unit
    largest = max((abs(leaf) for key, leaf in leaves(value) if is_number(leaf) and "count" not in key), default=0)
    return (1e-3, "mm") if unit == "m" and 0 < largest < 0.1 else larger_unit(unit, largest)


def _in_words(value: Any, size: float, digits: int) -> str:
    """A value in a unit of this size. Keys within it become words, and those with a unit bring their own."""
    if isinstance(as_range(value), dict):
        parts = []
        for key, item in value.items():
            item_size, unit = _unit(split_unit(str(key))[1], item)
            text = _in_words(item, item_size, digits)
            text = f"({text})" if isinstance(as_range(item), dict) else text
            name = in_sentence(words(key)) if unit else str(key).replace("_", " ")
            name += ":" if name[-1:].isdecimal() else ""
            parts.append(f"{name} {text}{unit if unit in ('', '°') else f' {unit}'}")
        return "; ".join(parts)
    if isinstance(value, list) and any(isinstance(item, list | dict) for item in value):
        return ", ".join(f"({_in_words(item, size, digits)})" for item in value)
    text = "none" if value == [] else plain(as_range(_divided(value, size)), digits)
    return text.replace(", ", "; ") if isinstance(value, list) and re.search(r"\d,\d", text) else text


def _divided(value: Any, size: float) -> Any:
    """A number, a list or a range in a unit of this size."""
    if isinstance(value, dict):
        return {key: item if key == "count" else _divided(item, size) for key, item in value.items()}
    if isinstance(value, list):
        return [_divided(item, size) for item in value]
    return value / size if is_number(value) and size != 1 else value


def _shortened(text: str) -> str:
    if len(text) <= _LONGEST_VALUE:
        return text
    return text[:_LONGEST_VALUE].rpartition(" ")[0] + " … (whole in results.json)"


def _items_table(entry: Entry) -> Any:
    """A list of blocks or a mapping of names, with a row for each item; None for a value that fits in a cell."""
    named = _value(entry) if isinstance(as_range(entry.value), dict) else None
    items = list(named.values()) if named else _value(entry)
    if not (isinstance(items, list) and items):
        return None
    if all(isinstance(as_range(item), dict) for item in items):
        keys = dict.fromkeys(key for item in items for key in item)
        columns = [
            _column(glossary.heading(str(key)), split_unit(str(key))[1], [item.get(key) for item in items])
            for key in keys
        ]
    elif named and (len(_in_words(named, 1, _DIGITS)) >= _LONGEST_MAPPING or not (entry.unit or _is_own(entry))):
        columns = [_column("Value", entry.unit, items)]
    else:
        return None
    if named or not all(isinstance(item.get("name"), str) for item in items):
        columns.insert(0, pd.Series(list(named or range(1, len(items) + 1)), name="Name" if named else "Number"))
    table = pd.concat(sorted(columns, key=lambda column: column.name not in ("Name", "Number")), axis=1)
    if len(columns) > max(_MOST_ITEM_COLUMNS, len(items)):
        return table.iloc[:, 1:].set_axis(table.iloc[:, 0].astype(str)).T.rename_axis("Quantity")
    return table


def _column(heading: str, unit: str, values: list[Any]) -> pd.Series:
    size, unit = _unit(unit, values)
    cells = [None if value is None else _shortened(_in_words(value, size, _DIGITS)) for value in values]
    return pd.Series(cells, name=heading + (f" ({unit})" if unit else ""))
