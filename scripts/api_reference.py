"""Writes ``docs/api.md`` from the docstrings of `seabook.models`: ``python -m scripts.api_reference``."""

import inspect
import pkgutil
import re
from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import Any

from seabook import models
from seabook.inputs import Block, Case
from seabook.inputs.describe import model_entries
from seabook.markup import plain
from seabook.models.base import Caveat, Model, Result
from seabook.models.verdicts import Verdict, Verdicts

PAGE = Path(__file__).resolve().parents[1] / "docs" / "api.md"
_OPENING = """# API reference

`python -m scripts.api_reference` makes this page from the docstrings, and `make test` runs its examples.
[Models](models.md) says what they have in common.
"""
_FIRST = ("Sea", "Vessel", "Line")  # the other models take some of their keys


def kinds_of(base: type) -> list[type]:
    """The public models or results, by name."""
    for module in pkgutil.iter_modules(models.__path__):
        import_module(f"{models.__name__}.{module.name}")
    classes, waiting = [], base.__subclasses__()
    while waiting:
        classes.append(waiting.pop())
        waiting += classes[-1].__subclasses__()
    public = [cls for cls in classes if cls.__module__.startswith(models.__name__) and cls.__name__[0] != "_"]
    return sorted(public, key=lambda cls: cls.__name__)


def prose(value: Any) -> str:
    """A docstring as Markdown."""
    text, *sections = re.split(r"\n+(\w+)\n-{4,}\n", (inspect.getdoc(value) or "").replace("``", "`"))
    parts = [text]
    for title, body in zip(sections[::2], sections[1::2], strict=True):
        if title == "Examples":
            parts.append(f"```pycon\n{body.strip()}\n```")
        elif title == "Parameters":
            parts.append(re.sub(r"^(\S.*?) : ", r"- `\1`: ", body, flags=re.M))
        else:
            parts.append(f"{title}: {body}")
    return "\n\n".join(parts)


def is_public(cls: type, name: str) -> bool:
    """A class lists in ``_INTERNAL`` the members that only the library's other modules are to use."""
    return name[0] != "_" and name not in getattr(cls, "_INTERNAL", ())


def members(cls: type) -> Iterator[str]:
    """The public methods and properties that a class adds to those of every model or result."""
    for name, member in vars(cls).items():
        function = getattr(member, "__func__", member)
        if not is_public(cls, name) or (issubclass(cls, Result) and name in vars(Result) and not member.__doc__):
            continue
        if isinstance(member, property | cached_property):
            yield f"**`.{name}`** {prose(member)}"
        elif inspect.isfunction(function):
            shown = [p.replace(annotation=p.empty) for p in inspect.signature(function).parameters.values()]
            arguments = str(inspect.Signature([p for p in shown if p.name not in ("self", "cls")]))
            arguments = re.sub(r"=\{.+\}", "=…", re.sub(r"<class '(\w+)'>", r"\1", arguments))
            yield f"**`.{name}{arguments}`** {prose(function)}"


def key_table(model: Any, printed: dict[str, str]) -> str:
    """The keys of a model. Those within a block are named in its row.

    ``printed`` has each row so far with its model. Such a row is referred to, and not printed again.
    """
    entries, rows = list(model_entries(model.Keys)), ["| Key | Default | Meaning |", "|---|---|---|"]
    of_a_report = Case.model_fields if issubclass(model.Keys, Case) else ()
    shared: dict[str, list[str]] = {}
    for entry in (entry for entry in entries if "." not in entry.key and entry.key not in of_a_report):
        keys_within = [other.key.rpartition(".") for other in entries]
        inner = [f"`{name}`" for block, _, name in keys_within if block == entry.key]
        default = "" if entry.value in (None, [], {}) or isinstance(entry.value, Block) else plain(entry.value, 7)
        default = "required" if entry.origin == "required" else default
        meaning = entry.meaning + (f" Its keys: {', '.join(inner)}." if inner else "")
        row = f"| `{entry.key}` | {default} | {meaning.replace('|', '/')} |"
        if printed.setdefault(row, model.__name__) == model.__name__:
            rows.append(row)
        else:
            shared.setdefault(printed[row], []).append(f"`{entry.key}`")
    rows[2:2] = [f"| {', '.join(keys)} |  | As in [{name}](#{name.lower()}). |" for name, keys in shared.items()]
    return "\n".join(rows)


def section(cls: Any, level: int, printed: dict[str, str]) -> Iterator[str]:
    yield f"{'#' * level} {cls.__name__}"
    if cls.__name__ in models.__all__ or (issubclass(cls, Model) and cls is not Model):
        yield f"`from {models.__name__ if cls.__name__ in models.__all__ else cls.__module__} import {cls.__name__}`"
    yield prose(cls)
    if hasattr(cls, "Keys"):
        yield key_table(cls, printed)
    if is_dataclass(cls):
        yield "Fields: " + ", ".join(f"`{field.name}`" for field in fields(cls) if is_public(cls, field.name)) + "."
    yield from members(cls)


def page() -> str:
    parts, printed = [_OPENING.strip()], dict[str, str]()
    main = [getattr(models, name) for name in dict.fromkeys([*_FIRST, *models.__all__])]
    for cls in (*main, *(cls for cls in kinds_of(Model) if cls not in main), Model, Result):
        parts += section(cls, 2, printed)
    for cls in (*kinds_of(Result), Verdicts, Verdict, Caveat):
        parts += section(cls, 3, printed)
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
