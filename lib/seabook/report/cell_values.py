"""What `seabook` calls in and after a notebook's parameters cell, where the defaults are real objects."""

from collections.abc import Iterable, Mapping
from typing import Any

from seabook.errors import InputError, warn
from seabook.inputs.fields import brief
from seabook.inputs.kinds import Mismatch, like
from seabook.inputs.plain_form import as_plain, as_stored

from .session import current

noted: dict[str, Any] = {}
"""The values that the cell gave to the names that the case leaves alone, before any later cell changed them."""


def from_case(namespace: Mapping[str, Any], name: str, value: Any, annotation: Any = None) -> Any:
    """The case's value for a name, in the type of the default that the cell has just given it."""
    default = namespace.get(name)
    is_plain = isinstance(as_plain(default), str | int | float | list | dict | None)
    if not is_plain:
        kind = type(default).__name__
        warn(f"`{name}` arrives as the case wrote it, and not as a {kind}. Make the {kind} from it in a later cell.")
    try:
        return like(default, value, annotation)
    except Mismatch as error:
        raise InputError(f"{current().job.get('origin', 'parameters')}: `{name}` {error}") from None


def note_reworked(namespace: Mapping[str, Any], name: str, value: Any) -> None:
    """Warn if the cell has changed the case's numbers, since the case may have meant the outcome."""
    outcome = as_stored(namespace.get(name))
    if not isinstance(value, str) and outcome != as_stored(value):
        warn(
            f"The parameters cell turns the case's `{name}` from {brief(value)} into {brief(outcome)}. "
            "If that is meant, give the outcome a name of its own."
        )


def note_values(namespace: Mapping[str, Any], names: Iterable[str]) -> None:
    """Keep these values for the design basis and for ``results.json``."""
    noted.update({name: as_stored(namespace.get(name)) for name in names})
