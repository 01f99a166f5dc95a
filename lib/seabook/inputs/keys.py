"""Dotted keys, such as ``hose.modules`` or ``segments.0.length_m``, into nested dicts and lists."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from seabook.errors import InputError, suggest
from seabook.markup import is_number

_UNITS = {
    "n_m_per_rad": "N m/rad", "n_m2": "N m²", "m_s2": "m/s²", "m2": "m²", "m3": "m³", "m4": "m⁴", "years": "years",
    "n_s_per_m": "N s/m", "n_s2_per_m2": "N s²/m²", "n_m_s": "N m s", "n_m_s2": "N m s²", "kg_m2": "kg m²",
    "deg_s": "°/s", "kg_per_m2": "kg/m²", "kg_per_s": "kg/s",
    "n_per_m": "N/m", "kg_per_m": "kg/m", "kg_m3": "kg/m³", "rad_s": "rad/s", "m_s": "m/s", "per_s": "1/s",
    "per_m": "1/m", "n_m": "N m", "percent": "%", "deg": "°", "rad": "rad", "kg": "kg", "kn": "kN", "pa": "Pa",
    "m2_s_per_rad": "m² s/rad", "m2_per_hz": "m²/Hz", "hz": "Hz", "pa_m": "Pa m",
    "mm": "mm", "cm": "cm", "kpa": "kPa", "mpa": "MPa", "days": "days",
    "si": "SI", "m": "m", "n": "N", "s": "s", "h": "h",
}  # fmt: skip
LARGER_UNITS = {
    "N": ((1e7, 1e6, "MN"), (2e3, 1e3, "kN")),
    "N m": ((1e7, 1e6, "MN m"), (2e3, 1e3, "kN m")),
    "N/m": ((1e7, 1e6, "MN/m"), (1e4, 1e3, "kN/m")),
    "N m²": ((1e7, 1e6, "MN m²"), (2e3, 1e3, "kN m²")),
    "N m/rad": ((1e7, 1e6, "MN m/rad"), (1e4, 1e3, "kN m/rad")),
    "N s/m": ((1e4, 1e3, "kN s/m"),),
    "N s²/m²": ((1e4, 1e3, "kN s²/m²"),),
    "N m s": ((1e7, 1e6, "MN m s"), (1e4, 1e3, "kN m s")),
    "N m s²": ((1e7, 1e6, "MN m s²"), (1e4, 1e3, "kN m s²")),
    "kg m²": ((1e4, 1e3, "t m²"),),
    "Pa": ((1e10, 1e9, "GPa"), (1e6, 1e6, "MPa"), (1e4, 1e3, "kPa")),
    "kg": ((5e3, 1e3, "t"),),
    "currency": ((999_500, 1e6, "million"),),
}
"""By unit: the size from which a larger unit is used, how large that is, and its symbol."""
# What comes before an ending that is only a part of a unit, as in cost_per_kg, moment_kn_m or speed_km_h.
_UNKNOWN_UNIT = re.compile(r"_(per|kg|t|kn|mn|km|mm|m2|m3|ft|kw)_$")
_UNKNOWN_RATIO = re.compile(r"_(m|mm|deg|rad|s|pa|si)_per_[ms]$")  # as in heave_m_per_m, which is not in 1/m
_KNOTS = re.compile(r"(speed|wind|current)_kn$")
_PURE_NUMBER = re.compile(r"unity_check|share|sobol|score|\.(count|points|seeds)$")


def split_unit(key: str) -> tuple[str, str]:
    """A key's words and the unit that it ends in: ``span_m`` gives ``span`` and ``m``."""
    suffix = max((s for s in _UNITS if key.endswith("_" + s)), key=len, default="")
    if suffix and (_UNKNOWN_UNIT.search(key[: -len(suffix)]) or _KNOTS.search(key)):
        suffix = ""
    if suffix.startswith("per_") and _UNKNOWN_RATIO.search(key):
        suffix = ""
    words = (key[: -len(suffix) - 1] if suffix else key).replace("_", " ").replace(".", " ")
    unit = "currency" if key.endswith(("cost_p50", "cost_p90")) else _UNITS.get(suffix, "")
    return re.sub(r"(?<=\bend )[ab]\b", lambda end: end[0].upper(), words), unit


def number_unit(key: str, value: Any) -> str:
    """The unit that a number's dotted key names; none where it names two, or where the number may be a pure one."""
    units = {split_unit(part)[1] for part in key.split(".")} - {""}
    return units.pop() if len(units) == 1 and is_number(value) and not _PURE_NUMBER.search(key) else ""


def larger_unit(unit: str, largest: float) -> tuple[float, str]:
    """The unit in which engineers would give values up to ``largest``: its size in ``unit``, and its symbol."""
    fitting = ((size, symbol) for start, size, symbol in LARGER_UNITS.get(unit, ()) if largest >= start)
    return next(fitting, (1.0, "" if unit in ("SI", "currency") else unit))


def is_published(key: str) -> bool:
    """Whether a top-level key cites a source or its values, which are no input and belong to one case alone."""
    return key.partition("_")[0] == "published" or key == "input_sources"


def is_within(key: str, block: str) -> bool:
    """Whether a dotted key is that of a block, or lies inside it."""
    return f"{key}.".startswith(f"{block}.")


def with_reasons(assumed: Any) -> Any:
    """``assumed`` as a mapping, also where it lists keys without their reasons."""
    return dict.fromkeys(map(str, assumed), "") if isinstance(assumed, list) else assumed


def look_up(data: Any, key: str) -> Any:
    """The value at a dotted key. A name that itself holds dots is found too."""
    if isinstance(data, list | tuple):
        data = {str(i): item for i, item in enumerate(data)}
    if not isinstance(data, Mapping):
        raise InputError(f"there is no '{key}' within a single value.")
    if key in data:
        return data[key]
    for name in data:
        if key.startswith(f"{name}."):
            return look_up(data[name], key[len(name) + 1 :])
    head = key.split(".")[0]
    raise InputError(f"there is no '{head}'. {suggest(head, data)}")


def assign(data: Any, key: str, value: Any) -> Any:
    """A copy of ``data`` with the value at a dotted key replaced or added."""
    names = [name for name in data if is_within(key, name)] if isinstance(data, Mapping) else []
    head = max(names, key=len, default=key.partition(".")[0])  # a name may itself hold dots
    rest = key[len(head) + 1 :]
    if isinstance(data, list):
        if not head.isdecimal() or int(head) >= len(data):
            raise InputError(f"'{head}' is not a place in a list of {len(data)}; places count from 0.")
        return [
            (assign(item, rest, value) if rest else value) if i == int(head) else item for i, item in enumerate(data)
        ]
    if not isinstance(data, Mapping | None):
        raise InputError(f"there is no '{head}' within the single value {data!r}.")
    data = dict(data or {})
    return data | {head: assign(data.get(head), rest, value) if rest else value}


def assign_all(data: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of ``data`` with several dotted keys set."""
    for key, value in changes.items():
        try:
            data = assign(data, key, value)
        except InputError as error:
            raise InputError(f"cannot set `{key}`: {error}") from None
    return dict(data)


def merge(base: Any, changes: Any) -> Any:
    """``changes`` laid over ``base``: mappings key by key, anything else whole. A null removes its key."""
    if not (isinstance(base, Mapping) and isinstance(changes, Mapping)):
        return changes
    merged = dict(base) | {key: merge(base.get(key), value) for key, value in changes.items()}
    return {key: value for key, value in merged.items() if value is not None or key not in changes}


def leaves(data: Any, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Every single value with its dotted key."""
    if isinstance(data, Mapping | list | tuple):
        for name, item in data.items() if isinstance(data, Mapping) else enumerate(data):
            yield from leaves(item, f"{prefix}.{name}" if prefix else str(name))
    else:
        yield prefix, data
