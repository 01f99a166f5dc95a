"""Prose with computed numbers, notes, warnings, and results for ``results.json``."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from IPython.display import display

from seabook.errors import SeabookError
from seabook.markup import fill, with_keys

from .session import current, show


def text(template: str, /, **values: Any) -> None:
    """A paragraph of Markdown. See `fill` for ``{fields}``; ``@fig-label`` and ``@tbl-label`` refer."""
    if template:
        show(current().link(fill(template, **values)))


def note(*messages: str) -> None:
    """Plain-text remarks that a reviewer should see, but that are no cause for doubt."""
    for message in messages:
        show(f"> **Note.** {with_keys(message)}", kind="note")


def warn(*messages: str) -> None:
    """Plain-text warnings: shown here, repeated under the findings and listed in ``results.json``."""
    for message in messages:
        if message not in current().warnings:
            current().warnings.append(message)
        show(f"> **Warning.** {with_keys(message)}", kind="warning")


def result(**values: Any) -> None:
    """Record results under keys that end in their unit. NaN and infinity are stored as null."""
    current().results.update({key: strict_json(value, key) for key, value in values.items()})


def strict_json(value: Any, key: str) -> Any:
    if getattr(value, "ndim", None) == 0:  # xarray's single value would give its dimensions and attributes too
        value = value.item()
    elif hasattr(value, "to_dict"):
        value = value.to_dict()
    elif hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(name): strict_json(item, key) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [strict_json(item, key) for item in value]
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if not isinstance(value, str | int | None):
        raise SeabookError(f"the result `{key}` holds a {type(value).__name__}. Give numbers, text, lists or dicts.")
    return value


@contextmanager
def progress(name: str, start: float = 0.0, end: float = 1.0) -> Iterator[Callable[[float], None]]:
    """For a long cell: call what this gives with the share done. That counts from ``start`` to ``end`` of the cell."""
    session, role = current(), {"seabook": {"kind": "lab_only"}}
    slot = None if session.job else display({"text/plain": name}, metadata=role, raw=True, display_id=True)

    def advance(share: float) -> None:
        if slot:
            slot.update({"text/plain": f"{name}: {share:.0%}"}, metadata=role, raw=True)
        else:
            Path(session.option("scratch"), "progress").write_text(str(start + (end - start) * share), "ascii")

    yield advance
