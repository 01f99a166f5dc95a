"""Quantities that are out of scale, as they are when tonnes are typed for kilograms or millimetres for metres."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any, get_args

from seabook.errors import InputError
from seabook.markup import is_number, number

from .block import Block
from .keys import is_published, leaves, look_up, split_unit

_IF_TOO_LARGE = {"m": "mm", "m²": "mm²", "m³": "litres", "s": "ms", "h": "s", "rad": "degrees", "m/s": "mm/s"}
_IF_TOO_SMALL = {
    "kg": "tonnes", "kg/m": "t/m", "kg/m³": "t/m³", "kg m²": "t m²", "N": "kN", "N/m": "kN/m", "N m": "kN m",
    "N m²": "kN m²", "N m/rad": "kN m/rad", "Pa": "MPa", "°": "radians", "m": "km",
}  # fmt: skip


@dataclass(frozen=True)
class Usual:
    """Annotates a number with the sizes that it has in practice: ``Annotated[Positive, Usual(0.001, 3)]``.

    A size outside them, other than zero, gets a warning. Use `Range` for sizes that are impossible.
    """

    least: float = 0.0
    most: float = float("inf")


def unit_hint(key: str, too_large: bool) -> str:
    """A sentence that asks after the unit in which a value of this key was probably typed."""
    unit = split_unit(key.rpartition(".")[2])[1]
    typed = (_IF_TOO_LARGE if too_large else _IF_TOO_SMALL).get(unit)
    return f"Is it in {typed}? The key takes {unit}." if typed else "Check its unit."


def doubts_about(value: Any, key: str = "") -> list[str]:
    """A warning for each unlikely value in a case or a block, which names its dotted key."""
    return [f"`{at}` {sentence}" for at, sentence in _doubts(value, f"{key}." if key else "")]


def unusual(block: Block, sizes: Mapping[str, Usual]) -> Iterator[tuple[str, str]]:
    """For `find_doubts`: the dotted keys that are outside sizes which depend on the rest of the block."""
    values = block.model_dump()
    for key, usual in sizes.items():
        with suppress(InputError):  # the key lies in a block that is left out
            yield from _outside(usual, key, look_up(values, key))


def _doubts(value: Any, prefix: str) -> Iterator[tuple[str, str]]:
    if isinstance(value, Block):
        for name, usual in _usual_by_key(type(value)).items():
            if usual:
                yield from _outside(usual, prefix + name, getattr(value, name))
            if not is_published(name):
                yield from _doubts(getattr(value, name), f"{prefix}{name}.")
        yield from ((prefix + key, sentence) for key, sentence in value.find_doubts())
    elif isinstance(value, Mapping) or (isinstance(value, list) and value and isinstance(value[0], Block)):
        for place, item in value.items() if isinstance(value, Mapping) else enumerate(value):
            yield from _doubts(item, f"{prefix}{place}.")


@cache
def _usual_by_key(block: type[Block]) -> dict[str, Usual | None]:
    return {name: _usual_in(field.annotation, *field.metadata) for name, field in block.model_fields.items()}


def _usual_in(*annotations: Any) -> Usual | None:
    for annotation in annotations:
        if usual := annotation if isinstance(annotation, Usual) else _usual_in(*get_args(annotation)):
            return usual
    return None


def _outside(usual: Usual, key: str, value: Any) -> Iterator[tuple[str, str]]:
    sizes = [abs(size) for _, size in leaves(value) if is_number(size) and size]
    if sizes and max(sizes) > usual.most:
        yield key, f"is {number(max(sizes))}, and is seldom above {number(usual.most)}. {unit_hint(key, True)}"
    elif sizes and min(sizes) < usual.least:
        yield key, f"is {number(min(sizes))}, and is seldom below {number(usual.least)}. {unit_hint(key, False)}"
