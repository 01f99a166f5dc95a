"""A model's keys and a case's values, laid out for people."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from seabook.markup import is_number, plain

from .keys import assign_all, is_published, split_unit
from .model import Case, TableCase
from .validation import block_in

_RANGE_WORDS = {"from": "{}", "to": "to {}", "step": "by {}", "count": "({} values)"}


@dataclass(frozen=True)
class Entry:
    """One input."""

    key: str
    value: Any
    unit: str
    meaning: str
    origin: str  #: required, default, given or assumed


def _ordered(model: type[BaseModel]) -> list[tuple[str, FieldInfo]]:
    """A study's own keys before those that all cases share."""
    shared = (
        TableCase.model_fields if issubclass(model, TableCase) else Case.model_fields if issubclass(model, Case) else {}
    )
    return sorted(model.model_fields.items(), key=lambda item: item[0] in shared)


def _entry(key: str, value: Any, field: FieldInfo, origin: str) -> Entry:
    meaning = " ".join((field.description or "").split())
    return Entry(key, value, split_unit(key.rpartition(".")[2])[1], meaning, origin)


def defaults(model: type[BaseModel]) -> dict[str, Any]:
    """The default of each top-level key; None where there is none."""
    return {
        name: None if field.is_required() else field.get_default(call_default_factory=True)
        for name, field in _ordered(model)
    }


def model_entries(model: type[BaseModel], prefix: str = "") -> Iterator[Entry]:
    """Every key that a model takes, with its default."""
    for name, field in _ordered(model):
        yield _entry(prefix + name, defaults(model)[name], field, "required" if field.is_required() else "default")
        if block := block_in(field.annotation):
            yield from model_entries(block, f"{prefix}{name}.")


def _is_one_block(value: Any, written: Any) -> bool:
    """Whether a list holds a single block, with more keys than suit a row of a table."""
    if not (isinstance(value, list) and isinstance(written, list) and len(value) == len(written) == 1):
        return False
    return isinstance(value[0], BaseModel) and isinstance(written[0], dict) and len(written[0]) > 3


def case_entries(
    block: BaseModel, given: Mapping[str, Any], prefix: str = "", whole: Collection[str] = ()
) -> Iterator[Entry]:
    """The inputs that a case runs with: values as the user wrote them, and defaults where the case is silent.

    The one large block of a list gets an entry for each of its keys. A list or a block may be kept ``whole``.
    """
    for name, field in _ordered(type(block)):
        value, written = getattr(block, name), given.get(name)
        if (not prefix and (name in Case.model_fields or is_published(name))) or (
            written is None and value in (None, [], {}, "")
        ):
            continue
        if isinstance(value, BaseModel) and not (prefix + name in whole and written):
            yield from case_entries(value, written or {}, f"{prefix}{name}.", whole)
        elif prefix + name not in whole and _is_one_block(value, written):
            yield from case_entries(value[0], given[name][0], f"{prefix}{name}.0.", whole)
        else:
            shown = value if written is None or isinstance(value, int | float) else written
            yield _entry(prefix + name, shown, field, "default" if written is None else "given")


def written_entries(
    values: Mapping[str, Any], model: type[BaseModel] | None, without: Collection[str]
) -> Iterator[Entry]:
    """The inputs that a mapping gives for a model, or for a function, less the dotted keys ``without``.

    Within a list or a mapping of names, such a key keeps its place and reads 'varied'.
    """
    meanings = {entry.key: entry.meaning for entry in model_entries(model)} if model else {}

    def entries(key: str, value: Any) -> Iterator[Entry]:
        if key in without or value is None:
            return
        in_model = key.replace(".0.", ".").removesuffix(".0")
        if isinstance(value, list) and len(value) == 1 and isinstance(value[0], dict) and len(value[0]) > 3 and model:
            yield from entries(f"{key}.0", value[0])
        elif isinstance(value, dict) and all(f"{in_model}.{name}" in meanings for name in value):
            for name, item in value.items():
                yield from entries(f"{key}.{name}", item)
        else:
            varied = {other: "varied" for other in without if other.startswith(f"{key}.")}
            shown = assign_all({key: value}, varied)[key]
            yield Entry(key, shown, split_unit(key.rpartition(".")[2])[1], meanings.get(in_model, ""), "given")

    for key, value in values.items():
        if not (is_published(key) or (model and key in Case.model_fields)):
            yield from entries(key, value)


def as_range(value: Any) -> Any:
    """A range, or a long list in even steps, as one would say it."""
    if isinstance(value, list) and len(value) > 6 and all(map(is_number, value)):
        steps = {round(b - a, 9) for a, b in pairwise(value)}
        value = (
            {"from": value[0], "to": value[-1], "step": steps.pop()} if len(steps) == 1 and 0 not in steps else value
        )
    if not isinstance(value, dict) or not {"from", "to"} <= value.keys() <= _RANGE_WORDS.keys():
        return value
    return " ".join(text.format(plain(value[key], 7)) for key, text in _RANGE_WORDS.items() if key in value)
