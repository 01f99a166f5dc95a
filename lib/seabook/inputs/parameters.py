"""The ``parameters`` cell of a notebook, and the model that checks a case against it."""

import ast
import re
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any, TypeVar

from pydantic import BeforeValidator, Field, create_model

from .fields import Name, Number, Range, brief
from .model import Case

C = TypeVar("C", bound=Case)


@dataclass(frozen=True)
class Parameter:
    """A name that the cell assigns."""

    default: Any  #: None if it is not a plain literal
    comment: str = ""


def parse_cell(source: str) -> dict[str, Parameter]:
    """The names that a cell assigns, without running it. Raises SyntaxError for a cell that is not Python."""
    lines = [re.sub(r"^[%!].*", "", line) for line in source.splitlines()]
    found = {}
    for node in ast.parse("\n".join(lines)).body:
        if not isinstance(node, ast.Assign | ast.AnnAssign) or node.value is None:
            continue
        try:
            default = ast.literal_eval(node.value)
        except (ValueError, TypeError):
            default = None
        tail = lines[(node.end_lineno or node.lineno) - 1].encode()[node.end_col_offset :].decode()
        for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
            if isinstance(target, ast.Name):
                found[target.id] = Parameter(default, tail.partition("#")[2].strip())
            elif isinstance(target, ast.Tuple):
                values = default if isinstance(default, tuple | list) else [None] * len(target.elts)
                found |= {
                    t.id: Parameter(v) for t, v in zip(target.elts, values, strict=False) if isinstance(t, ast.Name)
                }
    return {name: parameter for name, parameter in found.items() if not name.startswith("_")}


def _whole_if_it_can_be(value: Any) -> Any:
    number = Range().check(value)
    return int(value if isinstance(value, int) else number) if number.is_integer() else number


def _list(value: Any) -> Any:
    if not isinstance(value, list | tuple):
        raise ValueError(f"must be a list, not {brief(value)}.")
    return value


def _annotation(default: Any) -> Any:
    """A value must be of the same kind as the one in the cell. A cell's 2 does not rule out 2.5."""
    kinds: dict[type, Any] = {
        bool: bool,
        int: Annotated[Any, BeforeValidator(_whole_if_it_can_be)],
        float: Number,
        str: Name,
        list: Annotated[Any, BeforeValidator(_list)],
        tuple: Annotated[Any, BeforeValidator(_list)],
        dict: dict[Any, Any],
    }
    return kinds.get(type(default), Any)


def with_parameters(model: type[C], parameters: Mapping[str, Parameter]) -> type[C]:
    """``model`` with a key for each name that the cell assigns beyond it."""
    extra: dict[str, Any] = {
        name: (_annotation(p.default), Field(p.default, description=p.comment))
        for name, p in parameters.items()
        if name not in model.model_fields
    }
    if not extra:
        return model
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a parameter may well be called `copy` or `schema`
        return create_model(model.__name__, __base__=model, **extra)
