"""Numbers and users' text as Markdown in which they stay what they are."""

import math
import re
import string
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import ROUND_CEILING, Decimal
from numbers import Integral, Real
from typing import Any

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_PUNCTUATION = re.compile(f"[{re.escape(string.punctuation)}]")
_UNIT = re.compile(r"\} (?=(?:s|h|m|cm|kN|N|MPa|kg|t|deg|rad)\b|s⁻|\{unit\})")  # kept on the line of its number
_QUOTED_KEY = re.compile(r"(?<!`)\\`((?:[A-Za-z0-9 ]|\\[_.:]){1,80})\\`(?!\\`)")
_IN_NUMBER = re.compile(r"(?<=\d)\\(?=\.\d)|\\(?=\+\d)")  # signs left bare, so that a number can stand in a formula too
_OPEN_TEX_TEXT = re.compile(r"\\(?:text[a-z]*|mbox|mathrm)\{[^{}]*\Z")
_AS_TEX = str.maketrans(
    {sign: f"\\{sign}" for sign in "$#%&_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
)
NO_VALUE = "–"


class Markdown(str):
    """Text that is already Markdown, which `escape` leaves alone."""


def escape(text: object) -> Markdown:
    """One line of Markdown that shows this text letter for letter."""
    if isinstance(text, Markdown):
        return text
    line = re.sub(r"[\x00-\x20\x7f\x85\u2028\u2029]+", " ", str(text)).strip()
    return Markdown(_PUNCTUATION.sub(r"\\\g<0>", line))


def with_keys(message: str) -> Markdown:
    """As `escape`, but a key that a message names between backticks is set as code."""
    return Markdown(_QUOTED_KEY.sub(lambda key: "`" + key[1].replace("\\", "") + "`", escape(message)))


def number(value: float, digits: int = 4, trim: bool = True) -> str:
    """A number to so many significant digits, by default without trailing zeros: 2.544, 26,928, 1.88×10⁸."""
    if isinstance(value, Integral) and abs(value) < 1e9:
        return f"{value:,}".replace("-", "−")
    if not math.isfinite(value):
        return NO_VALUE if math.isnan(value) else "∞" if value > 0 else "−∞"
    mantissa, power = f"{value:.{digits - 1}e}".split("e")
    tidy = _trim if trim or not value else str
    if -4 <= int(power) < 6:
        return tidy(fixed(float(f"{mantissa}e{power}"), max(digits - 1 - int(power), 0)))
    return f"{tidy(mantissa).replace('-', '−')}×10{str(int(power)).translate(_SUPERSCRIPT)}"


def fixed(value: float, decimals: int) -> str:
    """A number to so many decimals."""
    return f"{value:z,.{decimals}f}".replace("-", "−") if math.isfinite(value) else number(value)


def rounded_up(unity_check: float | None) -> str | float | None:
    """A unity check to two decimals. It is rounded up, so that one just above 1 does not read as 1.00."""
    if unity_check is None or not 0 <= unity_check < 100:
        return unity_check
    return str(Decimal(str(unity_check)).quantize(Decimal("0.01"), ROUND_CEILING))


def interval(value: float, margin: float) -> str:
    """``value ± margin``, both rounded at the margin's second digit."""
    if not (math.isfinite(margin) and margin > 1e-7 * abs(value)):
        return number(value, 5)
    decimals = 1 - math.floor(math.log10(margin))
    power = math.floor(math.log10(max(abs(value), margin)))
    if not -4 <= power < 6:
        return f"({interval(value / 10**power, margin / 10**power)})×10{str(power).translate(_SUPERSCRIPT)}"
    return "\xa0±\xa0".join(fixed(round(x, decimals), max(decimals, 0)) for x in (value, margin))


def column(values: Sequence[Any], digits: int = 4) -> list[str]:
    """A table's column as text. Numbers of like size share their decimals, so that they line up."""
    sizes = [abs(v) for v in values if is_number(v) and math.isfinite(v) and v]
    if not sizes or not 1e-3 <= max(sizes) < 1e6 or max(sizes) > 1000 * min(sizes):
        short = all(float(f"{size:.{digits - 1}g}") == size for size in sizes)
        return [number(v, digits, short) if is_number(v) else plain(v, digits) for v in values]
    decimals = max(digits - 1 - math.floor(math.log10(max(sizes))), 0)
    while decimals and all(abs(round(s, decimals - 1) - s) < 1e-9 * s for s in sizes):
        decimals -= 1
    return [fixed(v, decimals) if is_number(v) else plain(v) for v in values]


def is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def plain(value: Any, digits: int = 4) -> str:
    """Any value as a reader would write it."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    elif getattr(value, "ndim", None) == 0:  # a single value of xarray
        value = value.item()
    if value is None:
        return NO_VALUE
    if isinstance(value, bool):
        return "yes" if value else "no"
    if is_number(value):
        return number(value, digits)
    if isinstance(value, Mapping):
        return "; ".join(f"{key}: {_nested(item, digits)}" for key, item in value.items())
    if isinstance(value, list | tuple):
        return ", ".join(_nested(item, digits) for item in value)
    return value if isinstance(value, str) else str(value)


def listing(names: Iterable[object], most: int = 8) -> str:
    """Names as in a sentence: a, b and c."""
    items = [plain(name) for name in names]
    if len(items) > most:
        items[most - 1 :] = [f"{len(items) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def in_sentence(heading: str) -> str:
    """A heading as it reads after the first word: 'Pull on end A' gives 'pull on end A'."""
    is_symbol = heading[1:2].isupper() or heading.partition(" ")[0].rstrip(",") in ("Hs", "Tp", "Tz", "Te")
    return heading if is_symbol else heading[:1].lower() + heading[1:]


def as_heading(words: str) -> str:
    return words[:1].upper() + words[1:]


def count(amount: int, noun: str, plural: str = "") -> str:
    """1 cycle, 8 cycles."""
    return f"{amount:,} {noun if amount == 1 else plural or noun + 's'}"


def pipe_table(header: Sequence[str], rows: Iterable[Sequence[str]], right: Sequence[bool] = ()) -> Markdown:
    """A table of text cells; ``right`` marks the columns that hold numbers."""
    rule = ["--:" if i < len(right) and right[i] else ":--" for i in range(len(header))]
    lines = [map(escape, header), rule, *(map(escape, row) for row in rows)]
    return Markdown("\n".join(f"| {' | '.join(line)} |" for line in lines))


class _Filler(string.Formatter):
    def parse(self, format_string: str) -> Iterator[tuple[str, str | None, str | None, str | None]]:
        """A backslash before its spec marks a field that stands in a formula's \\text, which has TeX's escapes."""
        before = ""
        for literal, name, spec, conversion in super().parse(format_string):
            before += literal
            yield literal, name, f"\\{spec}" if _OPEN_TEX_TEXT.search(before) else spec, conversion

    def format_field(self, value: Any, spec: str) -> str:
        if isinstance(value, str):
            is_in_formula = spec.startswith("\\") and not isinstance(value, Markdown)
            return " ".join(value.split()).translate(_AS_TEX) if is_in_formula else escape(value)
        spec = spec.removeprefix("\\")
        if not spec:
            text = plain(value)
        else:
            text = number(value, int(spec)) if spec.isdecimal() else format(value, spec).replace("-", "−")
        return _IN_NUMBER.sub("", escape(text))


def fill(template: str, /, **values: Any) -> Markdown:
    """Markdown from a template whose ``{fields}`` take escaped values.

    A number gets four significant digits, ``{x:3}`` gives three, and ``{x:.1%}`` works as in Python. With no
    values the template is taken as it is, so its braces need no doubling.
    """
    return Markdown(_Filler().format(_UNIT.sub("}\xa0", template), **values) if values else template)


def _nested(value: Any, digits: int) -> str:
    return f"({plain(value, digits)})" if isinstance(value, Mapping | list | tuple) else plain(value, digits)


def _trim(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text
