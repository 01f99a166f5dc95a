"""A model's keys and a case's values, laid out for people."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from seabook.markup import is_number, plain

from .keys import is_published, split_unit
from .model import Case, TableCase
from .validation import block_in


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


def _few_large_blocks(value: Any, written: Any) -> bool:
    if not (isinstance(value, list) and isinstance(written, list) and len(value) == len(written) <= 3):
        return False
    pairs = list(zip(value, written, strict=True))
    return all(isinstance(own, BaseModel) and isinstance(keys, dict) for own, keys in pairs) and any(
        len(keys) > 4 for keys in written
    )


def case_entries(
    block: BaseModel, given: Mapping[str, Any], prefix: str = "", whole: Collection[str] = ()
) -> Iterator[Entry]:
    """The inputs that a case runs with: values as the user wrote them, and defaults where the case is silent.

    A few large blocks in a list get an entry for each of their keys. A list or a block may be kept ``whole``.
    """
    for name, field in _ordered(type(block)):
        value, written = getattr(block, name), given.get(name)
        if (not prefix and (name in Case.model_fields or is_published(name))) or (
            written is None and value in (None, [], {}, "")
        ):
            continue
        if isinstance(value, BaseModel) and not (prefix + name in whole and written):
            yield from case_entries(value, written or {}, f"{prefix}{name}.", whole)
        elif prefix + name not in whole and _few_large_blocks(value, written):
            for i, own in enumerate(value):
                yield from case_entries(own, (written or [])[i], f"{prefix}{name}.{i}.", whole)
        else:
            shown = value if written is None or isinstance(value, int | float) else written
            yield _entry(prefix + name, shown, field, "default" if written is None else "given")


def written_entries(
    values: Mapping[str, Any], model: type[BaseModel] | None, without: Collection[str]
) -> Iterator[Entry]:
    """The inputs that a mapping gives for a model, or for a function, less the dotted keys ``without``."""
    meanings = {entry.key: entry.meaning for entry in model_entries(model)} if model else {}

    def entries(key: str, value: Any) -> Iterator[Entry]:
        in_model = ".".join(part for part in key.split(".") if not part.isdecimal())
        is_block = isinstance(value, dict) and all(f"{in_model}.{name}" in meanings for name in value)
        if key in without or value is None:
            return
        holds_left_out = isinstance(value, dict | list) and any(other.startswith(f"{key}.") for other in without)
        if is_block or holds_left_out:
            for name, item in value.items() if isinstance(value, dict) else enumerate(value):
                yield from entries(f"{key}.{name}", item)
        else:
            yield Entry(key, value, split_unit(in_model.rpartition(".")[2])[1], meanings.get(in_model, ""), "given")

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
    if not isinstance(value, dict) or not {"from", "to"} <= value.keys() <= {"from", "to", "step"}:
        return value
    return " ".join(
        f"{word}{plain(value[key], 7)}" for key, word in (("from", ""), ("to", "to "), ("step", "by ")) if key in value
    )
