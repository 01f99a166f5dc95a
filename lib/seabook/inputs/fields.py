"""Field types whose errors say what is allowed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real
from operator import ge, gt, le, lt
from pathlib import Path
from typing import Annotated, Any, TypeVar

from pydantic import BeforeValidator, Field, GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import core_schema

from seabook.errors import suggest
from seabook.readers.yaml_file import as_typed

MAX_VALUES = 1_000_000
"""In one range."""

_RANGE_KEYS = ("from", "to", "step", "count")
T = TypeVar("T")


@dataclass(frozen=True)
class Range:
    """Annotates a float or an int with its valid range: ``Annotated[float, Range(above=0)]``."""

    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None

    def wording(self, whole: bool = False) -> str:
        bounds = [f"{name.replace('_', ' ')} {b:,.10g}" for name, b in vars(self).items() if b is not None]
        text = " ".join(["a whole number" if whole else "a number", " and ".join(bounds)]).strip()
        return text.replace("number at", "number of at")

    def allows(self, number: Any, whole: bool = False) -> Any:
        """For a number, or for each of an array of them."""
        allowed = (abs(number) < math.inf) & (number % 1 == 0 if whole else True)
        for test, bound in zip((gt, ge, lt, le), (self.above, self.at_least, self.below, self.at_most), strict=True):
            allowed &= True if bound is None else test(number, bound)
        return allowed

    def check(self, value: Any, whole: bool = False) -> float:
        try:
            # Papermill's own YAML reader leaves 1e6 as text, and word processors supply the minus.
            number = float(value.replace("−", "-") if isinstance(value, str) else value)
        except (TypeError, ValueError, OverflowError):
            number = math.nan
        if isinstance(value, bool) or not self.allows(number, whole):
            typed = isinstance(value, str) and any(map(str.isdigit, value)) and math.isnan(number)
            hint = " Write it with a decimal point, and with no unit or thousands mark." if typed else ""
            raise ValueError(f"must be {self.wording(whole)}, not {brief(value)}.{hint}")
        return int(number) if whole else number

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        bounds: dict[str, Any] = {"gt": self.above, "ge": self.at_least, "lt": self.below, "le": self.at_most}
        inner = core_schema.int_schema(**bounds) if source is int else core_schema.float_schema(**bounds)
        return core_schema.no_info_before_validator_function(lambda value: self.check(value, source is int), inner)


def brief(value: Any) -> str:
    """A value as an error message quotes it."""
    text = str(value).lower() if isinstance(value, bool) else "empty" if value is None else repr(value)
    return text if len(text) <= 60 else text[:57] + "…"


Number = Annotated[float, Range()]
Positive = Annotated[float, Range(above=0)]
NonNegative = Annotated[float, Range(at_least=0)]
Count = Annotated[int, Range(at_least=0, at_most=1_000_000)]
Vector = Annotated[list[Number], Field(min_length=3, max_length=3)]
"""x, y and z."""
Sizes = Annotated[list[NonNegative], Field(min_length=3, max_length=3)]
"""Along or about x, y and z."""
Pair = Annotated[list[Number], Field(min_length=2, max_length=2)]
Name = Annotated[str, BeforeValidator(lambda v: as_typed(v) if isinstance(v, Real) and not isinstance(v, bool) else v)]
"""Text, even where it looks like a number."""


def range_ends(written: dict[str, Any]) -> tuple[float, float]:
    """The checked ``from`` and ``to`` of a range."""
    if unknown := written.keys() - _RANGE_KEYS:
        raise ValueError(f"a range has no key '{min(unknown)}'. {suggest(min(unknown), _RANGE_KEYS)}")
    if not {"from", "to"} <= written.keys() or {"step", "count"} <= written.keys():
        raise ValueError("a range needs `from` and `to`, and may have either `step` or `count`.")
    start = _range_part(written, "from", Range())
    return start, _range_part(written, "to", Range(at_least=start))


def _range_part(written: dict[str, Any], key: str, valid: Range) -> float:
    try:
        return valid.check(written.get(key, 1), whole=key == "count")
    except ValueError as error:
        raise ValueError(f"the range's `{key}` {error}") from None


def expand(value: Any) -> Any:
    """A list from one value, a list, or a range: ``{from: 3, to: 8}`` with a ``step`` (1) or a ``count``."""
    if not isinstance(value, dict):
        return value if isinstance(value, list | tuple) else [value]
    start, end = range_ends(value)
    if "count" in value:
        steps = _range_part(value, "count", Range(at_least=2)) - 1
        step = (end - start) / steps
    else:
        step = _range_part(value, "step", Range(above=0))
        steps = (end - start) / step
    if steps >= MAX_VALUES:
        raise ValueError(f"the range has {steps + 1:,.0f} values and the limit is {MAX_VALUES:,}. Take a larger step.")
    digits = 13 - math.floor(math.log10(max(abs(start), abs(end), step) or 1))  # 0.3, not 0.30000000000000004
    values = [round(start + i * step, digits) + 0.0 for i in range(int(steps + 1e-9) + 1)]
    return [int(v) for v in values] if start.is_integer() and step.is_integer() else values


class _Listed:
    """Lets a list be written as one bare value, or as a range."""

    def __init__(self, ranges: bool) -> None:
        self.ranges = ranges

    def _read(self, value: Any) -> Any:
        values = expand(value) if self.ranges or not isinstance(value, dict) else [value]
        if self.ranges and not values:
            raise ValueError("needs at least one value.")
        return values

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        return core_schema.no_info_before_validator_function(self._read, handler(source))

    def __get_pydantic_json_schema__(
        self, schema: core_schema.CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        many = handler(schema)
        ends = {name: {"type": "number"} for name in _RANGE_KEYS}
        span = {"type": "object", "properties": ends, "required": ["from", "to"], "additionalProperties": False}
        return {"anyOf": [many["items"], many, *[span] * self.ranges]}


OneOrMany = Annotated[list[T], _Listed(ranges=False)]
Values = Annotated[list[T], _Listed(ranges=True)]


def find_file(name: str, folders: Sequence[Path]) -> Path | None:
    """The first of the folders that has this file. Backslashes, as typed on Windows, work everywhere."""
    for folder in folders:
        for spelling in dict.fromkeys([name, name.replace("\\", "/")]):
            try:
                if (path := folder / (Path(spelling).expanduser() if "~" in spelling else spelling)).is_file():
                    return path.resolve()
            except (OSError, ValueError, RuntimeError):
                continue
    return None


class DataFile(str):
    """A file's name as the case gives it, with the `path` at which it was found."""

    path: Path

    @classmethod
    def _find(cls, name: str, info: core_schema.ValidationInfo) -> "DataFile":
        folders = (info.context or {}).get("folders") or [Path.cwd()]
        path = find_file(name, folders)
        if path is None:
            tried = [folder / name for folder in dict.fromkeys(folders)]
            near = [p.name for t in tried if t.parent.is_dir() for p in t.parent.iterdir() if p.is_file()]
            hint = suggest(Path(name).name, near)
            hint = (
                hint
                if hint.startswith("Did")
                else "A relative path starts beside the case file or at the workbook's root."
            )
            raise ValueError(f"there is no file '{name}'. {hint}")
        found = cls(name)
        found.path = path
        return found

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        return core_schema.with_info_after_validator_function(cls._find, core_schema.str_schema(min_length=1))
