"""A case's inputs as short tables by subject, in engineers' units and with their sources."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from seabook.inputs.describe import Entry, as_range, case_entries
from seabook.inputs.keys import leaves
from seabook.inputs.parameters import parse_cell
from seabook.inputs.plain_form import as_plain
from seabook.markup import Markdown, as_heading, escape, in_sentence, is_number, plain
from seabook.models.labels import unit_for, words

from . import cell_values, glossary
from .session import current, show
from .tables import save_table, show_notes, show_table

_DIGITS = 7  # an input is shown as it was given
_LINKED_DIGITS = 5
_LONGEST_VALUE = 400
_MOST_ITEM_COLUMNS = 9
_SHORTEST_TABLE = 3


@dataclass(frozen=True)
class _Input:
    entry: Entry  #: its origin may also be derived, linked, assumed or partly assumed
    source: str = ""  #: the document or the other case that it comes from
    reasons: tuple[str, ...] = ()  #: why it, or a part of it, is assumed


def inputs(
    elsewhere: Mapping[str, str] | None = None, unused: Collection[str] = (), symbols: Mapping[str, str] | None = None
) -> None:
    """Show the design basis, whose first table is ``@tbl-inputs``, and save every key as ``tables/input_keys.csv``.

    ``elsewhere`` gives, for a key that has a table of its own, that table's label. A key whose last part is among
    ``unused`` has no bearing on this study, and is left out unless the case gives it. ``symbols`` gives TeX by key.
    """
    session, elsewhere = current(), elsewhere or {}
    if session.case is None:
        return
    entries = case_entries(session.case.model_copy(update=cell_values.noted), session.given, whole=elsewhere)
    traced = [_traced(e) for e in entries if e.origin != "default" or e.key.rpartition(".")[2] not in unused]
    listed = [(i.entry.key, plain(i.entry.value, 17), i.entry.unit, i.entry.origin, i.entry.meaning) for i in traced]
    save_table(pd.DataFrame(listed, columns=["key", "value", "unit", "origin", "meaning"]), "input_keys")

    lists = [item for item in traced if item.entry.key not in elsewhere and _items_table(item.entry) is not None]
    labels = dict(elsewhere) | {item.entry.key: f"inputs_list_{number}" for number, item in enumerate(lists, 1)}
    for number, (subject, items) in enumerate(_by_subject(traced).items(), 1):
        notes = list(dict.fromkeys(reason for item in items for reason in item.reasons))
        rows = [_row(item, labels, symbols or {}, notes) for item in items]
        frame = pd.DataFrame(rows, columns=["Quantity", "Symbol", "Value", "Unit", "Source"])
        show_table(frame, "inputs" if number == 1 else f"inputs_{number}", f"{escape(subject)}.")
        show_notes(notes)
    for item in lists:
        caption = f"{escape(_quantity(item.entry))}."
        show_table(_items_table(item.entry), labels[item.entry.key], caption, _DIGITS, mixed=True)
    show(
        "Every key, with its meaning and its value in the case file, is in `tables/input_keys.csv`.", kind="table-notes"
    )


def _within(key: str, block: str) -> bool:
    return f"{key}.".startswith(f"{block}.")


def _traced(entry: Entry) -> _Input:
    """An input with where it comes from."""
    session, key = current(), entry.key
    assert session.case is not None
    origin, reasons = entry.origin, []
    if key in cell_values.noted and parse_cell(session.job["parameters_cell"])[key].is_derived:
        origin = "derived"
    documents = session.case.input_sources
    cited = [other for other in documents if other == key or (origin == "given" and _within(key, other))]
    sources = [documents[max(cited, key=len)]] if cited else []
    for other, case in session.taken.items():
        if _within(key, other):
            origin, sources = "linked", [case]
        elif _within(other, key):
            sources.append(f"partly {case}")
    for other, reason in session.case.assumed.items():
        if _within(key, other):
            origin = "assumed"
            reasons.append(as_heading(reason))
        elif _within(other, key):
            origin = origin if origin == "assumed" else "partly assumed"
            reasons.append(f"`{other}`: {reason}" if reason else f"`{other}`.")
    entry = replace(entry, value=as_plain(entry.value), origin=origin)
    return _Input(entry, "; ".join(dict.fromkeys(sources)), tuple(filter(None, reasons)))


def _by_subject(traced: Sequence[_Input]) -> dict[str, list[_Input]]:
    """Subjects with few inputs share a table. That of the analysis comes last, and leaves out its defaults."""
    subjects: dict[str, list[_Input]] = {}
    for item in traced:
        subject = glossary.subject(item.entry.key)
        if subject != glossary.ANALYSIS or item.entry.origin != "default":
            subjects.setdefault(subject, []).append(item)
    tables = {name: items for name, items in subjects.items() if name and len(items) >= _SHORTEST_TABLE}
    others = [item for name, items in subjects.items() if name not in tables for item in items]
    analysis = {glossary.ANALYSIS: tables.pop(glossary.ANALYSIS)} if glossary.ANALYSIS in tables else {}
    return tables | ({"Further inputs" if tables else "Inputs": others} if others else {}) | analysis


def _quantity(entry: Entry) -> str:
    case = current().case
    is_own_key = entry.key in cell_values.noted or not type(case).__module__.startswith("seabook.studies")
    return glossary.quantity(entry, is_own_key and "." not in entry.key)


def _row(item: _Input, labels: Mapping[str, str], symbols: Mapping[str, str], notes: list[str]) -> list[str]:
    entry = item.entry
    if (label := labels.get(entry.key)) and entry.value:
        value, unit = Markdown(current().link(f"see @tbl-{label}")), ""
    else:
        digits = _LINKED_DIGITS if entry.origin == "linked" else _DIGITS
        size, unit = _unit(entry.key, entry.value)
        value = Markdown(escape(_shortened(_in_words(entry.value, size, digits))))
    source = escape(item.source or as_heading(entry.origin))
    if "assumed" in entry.origin:
        marks = ", ".join(str(notes.index(reason) + 1) for reason in item.reasons)
        source = Markdown(f"**{as_heading(entry.origin)}**" + (f" \\({marks}\\)" if marks else ""))
    tex = glossary.symbol(entry.key, symbols)
    return [_quantity(entry), Markdown(f"${tex}$" if tex else ""), value, unit, source]


def _unit(key: str, value: Any) -> tuple[float, str]:
    """The unit in which engineers give the numbers of a key: its size in the key's own unit, and its symbol."""
    numbers = [abs(leaf) for _, leaf in leaves(value) if is_number(leaf)]
    size, unit = unit_for(key.rpartition(".")[2], numbers)
    if unit == "m" and 0 < max(numbers, default=0) < 0.1:
        return 1e-3, "mm"
    return size, "SI" if key.endswith("_si") else unit


def _in_words(value: Any, size: float, digits: int) -> str:
    """A value in a unit of this size. Keys within it become words, and those with a unit bring their own."""
    if isinstance(value, dict) and isinstance(as_range(value), dict):
        parts = []
        for key, item in value.items():
            item_size, unit = _unit(str(key), item)
            text = _in_words(item, item_size if unit else size, digits)
            text = f"({text})" if isinstance(item, dict) else text
            name = in_sentence(words(key)) if unit else str(key).replace("_", " ")
            parts.append(f"{name} {text}{unit if unit in ('', '°') else f' {unit}'}")
        return "; ".join(parts)
    if isinstance(value, list) and any(isinstance(item, list | dict) for item in value):
        return ", ".join(f"({_in_words(item, size, digits)})" for item in value)
    return plain(as_range(_divided(value, size)), digits)


def _divided(value: Any, size: float) -> Any:
    if isinstance(value, dict):
        return {key: _divided(item, size) for key, item in value.items()}
    if isinstance(value, list):
        return [_divided(item, size) for item in value]
    return value / size if is_number(value) and size != 1 else value


def _shortened(text: str) -> str:
    if len(text) <= _LONGEST_VALUE:
        return text
    return text[:_LONGEST_VALUE].rpartition(" ")[0] + " … (whole in results.json)"


def _items_table(entry: Entry) -> Any:
    """A list or a mapping of several blocks, with a row for each; None for any other value."""
    named = entry.value if isinstance(entry.value, dict) else None
    items = list(named.values()) if named else entry.value
    if not (isinstance(items, list) and len(items) > 1 and all(isinstance(item, dict) for item in items)):
        return None
    keys = list(dict.fromkeys(key for item in items for key in item))
    if len(keys) > min(_MOST_ITEM_COLUMNS, 2 * min(map(len, items)) + 3):
        return None
    columns = [pd.Series(list(named) if named else range(1, len(items) + 1), name="Name" if named else "Number")]
    for key in keys:
        values = [item.get(key) for item in items]
        size, unit = _unit(str(key), values)
        cells = [None if value is None else _shortened(_in_words(value, size, _DIGITS)) for value in values]
        columns.append(pd.Series(cells, name=words(str(key)) + (f" ({unit})" if unit else "")))
    return pd.concat(columns, axis=1)
