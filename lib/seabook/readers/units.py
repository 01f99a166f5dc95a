"""Units as people write them in tables."""

import math
import re

_SPELLINGS = {
    ("s", "time", 1.0): "sec secs second seconds",
    ("ms", "time", 1e-3): "msec msecs millis millisec millisecs millisecond milliseconds",
    ("us", "time", 1e-6): "μs usec microsecond microseconds",
    ("ns", "time", 1e-9): "nanosecond nanoseconds",
    ("min", "time", 60.0): "mins minute minutes",
    ("h", "time", 3600.0): "hr hrs hour hours",
    ("d", "time", 86_400.0): "day days",
    ("m", "length", 1.0): "metre metres meter meters",
    ("cm", "length", 1e-2): "centimetre centimetres centimeter centimeters",
    ("mm", "length", 1e-3): "millimetre millimetres millimeter millimeters",
    ("ft", "length", 0.3048): "foot feet",
    ("in", "length", 0.0254): "inch inches",
    ("rad", "angle", 1.0): "rads radian radians",
    ("mrad", "angle", 1e-3): "",
    ("deg", "angle", math.pi / 180): "° º ˚ degr degs degree degrees",
    ("%", "ratio", 1e-2): "percent pct",
    ("-", "ratio", 1.0): "– —",
    ("m/s", "speed", 1.0): "mps",
    ("kt", "speed", 1852 / 3600): "kts knot knots",
    ("km/h", "speed", 1 / 3.6): "kph",
    ("mph", "speed", 0.44704): "",
    ("cm/s", "speed", 1e-2): "",
    ("mm/s", "speed", 1e-3): "",
    ("rad/s", "angular speed", 1.0): "",
    ("deg/s", "angular speed", math.pi / 180): "dps",
    ("m/s2", "acceleration", 1.0): "",
    ("Hz", "frequency", 1.0): "",
    ("V", "voltage", 1.0): "volt volts",
    ("N", "force", 1.0): "",
    ("kN", "force", 1e3): "",
    ("Pa", "stress", 1.0): "N/m2 N/m²",
    ("kPa", "stress", 1e3): "",
    ("MPa", "stress", 1e6): "N/mm2 N/mm²",
    ("microstrain", "strain", 1e-6): "microstrains µstrain ustrain µε µe ue µm/m um/m",
    ("mm/m", "strain", 1e-3): "",
    ("m/m", "strain", 1.0): "mm/mm",
    ("kg", "mass", 1.0): "",
}
MOTIONS = ("m", "cm", "mm", "rad", "deg", "m/s", "cm/s", "mm/s", "rad/s", "deg/s", "m/s2")
"""The units in which a case may give a motion or its rate."""

_UNITS = {word.casefold(): unit for unit, words in _SPELLINGS.items() for word in (unit[0], *words.split())}
_BRACKETED = re.compile(r"(.*?)\s*[(\[{]([^()\[\]{}]*)[)\]}]")
_WIDE = str.maketrans("\uff08\uff09\uff3b\uff3d", "()[]")
_SECOND = "(?:s|sec|second)"
_PER_SECOND = re.compile(rf"(.+?)(?:(?: ?/ ?|[ _]per[ _]|_){_SECOND}|[ .·*]?{_SECOND}(?:\^|\*\*)?(?:-1|⁻¹))")
_PER_SECOND_SQUARED = re.compile(rf"m(?:[/_]{_SECOND}(?:\^?2|\*\*2|²|/s)|[ .·*]?s(?:\^|\*\*)?(?:-2|⁻²))")
_RATE_SUFFIX = re.compile(r"(.+?)[ _]((?:[cm]?m|deg|rad)_(?:per_)?s2?)", re.I)
_SUFFIXED = re.compile(r"(.+?)(?: in |, ?| ?/ ?|[ _])([^\s_]+)")


def lookup(text: str) -> tuple[str, str, float] | None:
    """A unit's usual symbol, what it measures and its size in SI; None if it is unknown."""
    text = text.strip(" ()[]{}.").casefold()
    if text in _UNITS:
        return _UNITS[text]
    if _PER_SECOND_SQUARED.fullmatch(text):
        return _UNITS["m/s2"]
    if (rate := _PER_SECOND.fullmatch(text)) and rate[1] in _UNITS:
        return _UNITS.get(f"{_UNITS[rate[1]][0]}/s")
    return None


def to_si(unit: str) -> float:
    """Size in SI of a known unit."""
    return _UNITS[unit.casefold()][2]


def is_unit(text: str) -> bool:
    """Whether a cell could stand in a row of units."""
    match = _BRACKETED.fullmatch(text)
    return bool(lookup(text) or (match and not match[1]))


def split_label(label: str) -> tuple[str, str]:
    """Name and unit of a heading such as ``roll (deg)``, ``roll [°]`` or ``roll_deg``. The unit may be empty."""
    if (match := _BRACKETED.fullmatch(label.translate(_WIDE))) and match[1]:
        return match[1], match[2].strip()
    if (match := _RATE_SUFFIX.fullmatch(label)) and (unit := lookup(match[2])):
        return match[1], unit[0]
    if (
        (match := _SUFFIXED.fullmatch(label))
        and lookup(match[2])
        and match[2].casefold() not in ("in", "v", "n", "h", "d")
    ):
        return match[1], match[2]
    return label, ""
