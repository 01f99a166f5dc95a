"""Changes one value in the text of a YAML file, and leaves all other characters as they are."""

import re
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from ruamel.yaml import YAML, events

from seabook.errors import InputError
from seabook.readers.yaml_file import as_typed, parse_mapping, with_plain_spaces

Keys = tuple[str | int, ...]
"""The way to a value. A dotted key would not do, since a name may hold dots."""
ABSENT: Any = object()
"""In place of a value that is not there, or is to be removed."""
_MOST_SINGLY = 12  # items of a list that are changed one by one, which keeps the comments between them


def members(value: Any) -> dict[Any, Any]:
    """A mapping's values by key, or a list's by place."""
    return dict(enumerate(value)) if isinstance(value, list) else value if isinstance(value, dict) else {}


def value_at(data: Any, keys: Keys) -> Any:
    for key in keys:
        data = members(data).get(key, ABSENT)
    return data


def with_value(data: Any, keys: Keys, value: Any) -> Any:
    """A copy of ``data`` with one value set, added or removed."""
    if not keys:
        return value
    items = members(data) | {keys[0]: with_value(value_at(data, keys[:1]), keys[1:], value)}
    kept = {key: item for key, item in items.items() if item is not ABSENT}
    return list(kept.values()) if isinstance(keys[0], int) else kept


def inline(value: Any, in_brackets: bool = True) -> str:
    """A value as YAML on one line, with its numbers as they were typed."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{inline(key)}: {inline(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(inline, value)) + "]"
    if not isinstance(value, str):
        return "null" if value is None else str(value).lower() if isinstance(value, bool) else as_typed(value)
    if not value.isprintable():
        escapes = {"\n": r"\n", "\t": r"\t", '"': r"\"", "\\": r"\\"}
        return '"' + "".join(escapes.get(c, c if c.isprintable() else rf"\U{ord(c):08x}") for c in value) + '"'
    has_syntax = re.search(r"[][{},:#?]| $" if in_brackets else r": | #|[: ]$", value)
    is_word = value[:1].isalpha() and value.lower() not in ("true", "false", "null")
    return value if is_word and not has_syntax else "'" + value.replace("'", "''") + "'"


def _after_colon(value: Any, indent: int) -> str:
    """A value as it follows a key at this indentation: blocks and lists of them get a line for each entry."""
    margin = "\n" + " " * (indent + 2)
    if isinstance(value, dict) and value and not value.keys() & {"from", "from_case"}:
        return "".join(f"{margin}{inline(key)}:{_after_colon(item, indent + 2)}" for key, item in value.items())
    if isinstance(value, list) and any(isinstance(item, dict) for item in value):
        return "".join(f"{margin}- {inline(item)}" for item in value)
    if isinstance(value, str) and len(value) > 100 and value.isprintable() and value.split(" ") == value.split():
        lines = textwrap.wrap(value, 118 - indent, break_long_words=False, break_on_hyphens=False)
        return " >-" + "".join(margin + line for line in lines)
    return " " + inline(value, in_brackets=False)


@dataclass
class _Span:
    """Where a value stands in the text."""

    start: int
    end: int
    entry: int  #: where its key or its dash starts
    anchor: str = ""
    is_block: bool = False  #: it is a collection without brackets
    colon: int = 0  #: just past the colon of its key, if it has one
    parts: dict[str | int, "_Span"] = field(default_factory=dict)


def _span(text: str, event: Any, rest: Iterator[Any]) -> _Span:
    start = event.start_mark.index
    span = _Span(start, start + len(text[start : event.end_mark.index].rstrip()), start)
    if event.anchor and not isinstance(event, events.AliasEvent):
        span.anchor = f" &{event.anchor}"
    if not isinstance(event, events.CollectionStartEvent):
        return span
    span.is_block = not event.flow_style
    while not isinstance(inner := next(rest), events.CollectionEndEvent):
        if isinstance(event, events.MappingStartEvent):
            part = span.parts[str(getattr(inner, "value", "")).strip()] = _span(text, next(rest), rest)
            part.entry, part.colon = inner.start_mark.index, text.find(":", inner.end_mark.index) + 1
            if part.start == part.end:  # the parser puts an empty value at whatever follows it
                part.start = part.end = part.colon
        else:
            part = span.parts[len(span.parts)] = _span(text, inner, rest)
            part.entry = text.rfind("-", 0, part.start) if span.is_block else part.start
    span.end = part.end if span.is_block else inner.end_mark.index
    return span


def edited(text: str, keys: Keys, value: Any) -> str:
    """The text with one value set, added or removed. The outcome is read back, and refused if it is not as meant."""
    data = parse_mapping(text, "The case")
    old = value_at(data, keys)
    if old is value or (old is not ABSENT and value is not ABSENT and inline(old) == inline(value)):
        return text
    if members(old) and list(members(old)) == list(members(value)):
        changed = {key: item for key, item in members(value).items() if inline(item) != inline(old[key])}
        if len(changed) <= _MOST_SINGLY:
            for key, item in changed.items():
                text = edited(text, (*keys, key), item)
            return text
    wanted = with_value(data, keys, value)
    stream = YAML(typ="safe", pure=True).parse(with_plain_spaces(text))
    first = next((event for event in stream if isinstance(event, events.MappingStartEvent)), None)
    if first is None:
        return "\n".join([*text.splitlines(), textwrap.dedent(_after_colon(wanted, 0)).strip(), ""])
    way = [_span(text, first, stream)]
    while len(way) <= len(keys) and keys[len(way) - 1] in way[-1].parts:
        way.append(way[-1].parts[keys[len(way) - 1]])
    kept = way[:-1] if value is ABSENT else way
    depth = next((depth for depth, span in enumerate(kept) if span.anchor), 0)  # an anchor's aliases change with it
    for start, end, new in _splices(text, way, keys, wanted):
        with suppress(InputError):
            outcome = text[:start] + new + text[end:]
            read = parse_mapping(outcome, "The case")
            if value_at(read, keys[:depth]) == value_at(wanted, keys[:depth]):
                return outcome
    raise InputError(f"`{'.'.join(map(str, keys))}` cannot be changed here without harm to the rest. Edit the file.")


def _splices(text: str, way: list[_Span], keys: Keys, wanted: Any) -> Iterator[tuple[int, int, str]]:
    """Ways to make a change, the least first: each a start, an end and the text between them."""

    def column(index: int) -> int:
        return index - text.rfind("\n", 0, index) - 1

    def line_end(index: int) -> int:
        return (text + "\n").index("\n", index)

    depth, span = len(way) - 1, way[-1]
    if depth < len(keys) and span.parts:
        key, last = keys[depth], list(span.parts.values())[-1]
        item, indent = value_at(wanted, keys[: depth + 1]), column(last.entry)
        if span.is_block:
            line = f"- {inline(item)}" if isinstance(key, int) else f"{inline(key)}:{_after_colon(item, indent)}"
            yield line_end(last.end), line_end(last.end), "\n" + " " * indent + line
        else:
            yield last.end, last.end, ", " + (inline(item) if isinstance(key, int) else inline({key: item})[1:-1])
        return
    if depth == len(keys) and len(members(value_at(wanted, keys[:-1]))) < len(way[-2].parts):
        siblings = list(way[-2].parts.values())
        place, line_start = siblings.index(span), span.entry - column(span.entry)
        if way[-2].is_block and not text[line_start : span.entry].strip():
            yield line_start, line_end(span.end) + 1, ""
        if span is not siblings[-1]:
            yield span.entry, siblings[place + 1].entry, ""
        elif place:
            yield siblings[place - 1].end, span.end, ""
        if len(siblings) > 1:
            return
        depth -= 1
    span, value = way[depth], value_at(wanted, keys[:depth])
    if depth and span.colon and way[depth - 1].is_block:
        written = span.anchor + _after_colon(value, column(span.entry))
        keeps_place = not span.is_block and span.start > span.colon and "\n" not in written
        yield (span.start, span.end, written[1:]) if keeps_place else (span.colon, span.end, written)
    yield span.start, span.end, (" " * (span.start == span.colon > 0)) + f"{span.anchor} {inline(value)}".lstrip()
