"""Turns a case's keys into its typed model, or into errors that name the key and the mend."""

from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from seabook.errors import InputError, suggest

from .fields import brief
from .keys import assign_all, is_published, is_within

M = TypeVar("M", bound=BaseModel)

_EXPECTED = {
    "string_type": "text",
    "string_too_short": "text",
    "list_type": "a list",
    "tuple_type": "a list",
    "dict_type": "a mapping of `name: value`",
    "model_type": "a mapping of `key: value`",
    "bool_type": "true or false",
    "bool_parsing": "true or false",
}
_MOST_ERRORS = 12


def validate(model: type[M], data: Mapping[str, Any], origin: str, folders: Sequence[Path] = ()) -> M:
    """Check ``data`` against a model. Errors begin with ``origin``; data files are sought in ``folders``."""
    try:
        return model.model_validate(dict(data), context={"folders": list(folders)})
    except ValidationError as failure:
        raise InvalidCase(model, failure, data, origin) from None


def variant_of(
    case: M, changes: Mapping[str, Any], origin: str, without: Collection[str], folders: Sequence[Path] = ()
) -> M:
    """The case with some dotted keys changed, less its published values, its assumptions and the keys ``without``."""
    own = {key: value for key, value in case.model_dump(exclude={"assumed", *without}).items() if not is_published(key)}
    try:
        changed = assign_all(own, changes)
    except InputError as error:
        raise InputError(f"{origin}: {error}") from None
    return validate(type(case), changed, origin, folders)


class InvalidCase(InputError):
    """Every mistake in a case, a line each."""

    def __init__(self, model: type[BaseModel], failure: ValidationError, data: Any, origin: str) -> None:
        errors = sorted(failure.errors(), key=lambda error: error["type"] != "extra_forbidden")
        self.lines = {f"{origin}: {_explain(model, e, data)}": ".".join(map(str, e["loc"])) for e in errors}
        super().__init__(self.without(()))

    def without(self, keys: Collection[str]) -> str:
        """The message, less what it says of these dotted keys."""
        lines = [line for line, at in self.lines.items() if not any(is_within(at, key) for key in keys)]
        more = [f"… and {len(lines) - _MOST_ERRORS} more."] * (len(lines) > _MOST_ERRORS)
        return "\n".join(lines[:_MOST_ERRORS] + more)


def block_in(annotation: Any) -> type[BaseModel] | None:
    """The model that a field holds, be it optional, in a list or in a mapping."""
    if isinstance(annotation, type) and not get_args(annotation) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(block_in, get_args(annotation))), None)


def _explain(model: type[BaseModel], error: ErrorDetails, data: Any) -> str:
    path: list[str] = []
    for part in error["loc"]:
        if isinstance(part, int) and not isinstance(data, list | tuple):
            continue  # one value or a range, read as a list
        if str(part).startswith("<"):
            continue  # the tag of one form among several that a key can take
        path.append(str(part))
        data = data.get(part) if isinstance(data, dict) else data[part] if isinstance(part, int) else None
    for name in path[:-1]:
        if name in model.model_fields:
            model = block_in(model.model_fields[name].annotation) or model
    key, kind, value = ".".join(path), error["type"], error["input"]
    if kind == "extra_forbidden":
        return f"unknown key `{key}`. {suggest(path[-1], model.model_fields)}"
    if kind == "missing":
        field = model.model_fields.get(path[-1])
        return f"`{key}` is missing." + (f" Add it: {field.description}" if field and field.description else "")
    if kind == "value_error":
        message = str(error["ctx"]["error"])
        return f"`{key}`{'' if message.startswith(('must', 'needs')) else ':'} {message}" if key else message
    if kind == "literal_error":
        return f"`{key}` must be {error['ctx']['expected']}, not {brief(value)}."
    if kind in _EXPECTED:
        return f"`{key}` must be {_EXPECTED[kind]}, not {brief(value)}."
    if kind in ("too_short", "too_long"):
        bound = error["ctx"].get("min_length") or error["ctx"]["max_length"]
        return f"`{key}` must have at {'least' if kind == 'too_short' else 'most'} {bound} item{'s' * (bound > 1)}."
    return f"`{key}`: {error['msg']}."
