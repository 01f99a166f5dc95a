"""What differs between two sets of values or of tables, as rows of a name, the old, the new and a remark."""

import csv
import math
from collections.abc import Collection, Iterator, Mapping
from itertools import accumulate, groupby, zip_longest
from pathlib import Path
from typing import Any

from seabook.inputs.keys import leaves
from seabook.markup import count, is_number, listing, plain

ABSENT = "(absent)"
_MOST_OF_A_LIST = 6  # numbers that differ in one list and are still shown one by one
_MOST_NAMES = 12  # of the results that were added or removed
_LONGEST_TEXT, _CONTEXT = 100, 20  # in characters
_COMPARED_ALREADY = ("input_keys", "verdicts")  # tables whose contents are in results.json too


def of_results(before: Any, after: Any, tolerance: float) -> Iterator[tuple[str, ...]]:
    """Results that one side alone has share a line, so that they do not hide those that changed."""
    old, new = dict(leaves(before)), dict(leaves(after))
    yield from of_values(
        {key: old[key] for key in old if key in new}, {key: new[key] for key in new if key in old}, tolerance
    )
    if added := _only_in(new, old):
        yield "Added", ABSENT, added
    if removed := _only_in(old, new):
        yield "Removed", removed, ABSENT


def _only_in(values: Mapping[str, Any], others: Mapping[str, Any]) -> str:
    """The outermost keys that the others lack, in words."""
    known = {block for key in others for block in _blocks(key)}
    lacking = [key for key, value in values.items() if key not in others and value is not None]
    outermost = [next((block for block in _blocks(key) if block not in known), key) for key in lacking]
    names = sorted(dict.fromkeys(map(_without_places, outermost)), key=lambda key: key.count("."))
    return listing(names, _MOST_NAMES)


def _blocks(key: str) -> Iterator[str]:
    return accumulate(key.split("."), "{}.{}".format)


def of_values(old: Mapping[str, Any], new: Mapping[str, Any], tolerance: float) -> Iterator[tuple[str, ...]]:
    """A value that is null on one side and absent on the other is the same. A long list of numbers is summed up."""
    keys = [key for key in {**new, **old} if not same(old.get(key), new.get(key), tolerance)]
    for stem, group in groupby(keys, _without_places):
        listed = list(group)
        pairs = [(old.get(key), new.get(key)) for key in listed]
        if len(listed) > _MOST_OF_A_LIST and all(is_number(v) or v is None for pair in pairs for v in pair):
            key = max(listed, key=lambda key: _distance(old.get(key), new.get(key)))
            listed, summary = [key], f"the largest of {len(listed):,} changes in {stem}"
        else:
            summary = ""
        for key in listed:
            digits = digits_apart(old.get(key), new.get(key))
            shown = [plain(side[key], digits) if key in side else ABSENT for side in (old, new)]
            yield key, *_where_they_part(shown), "; ".join(filter(None, [share(old.get(key), new.get(key)), summary]))


def digits_apart(old: Any, new: Any) -> int:
    """The significant digits, six or more, that tell two values apart."""
    return next((digits for digits in range(6, 17) if plain(old, digits) != plain(new, digits)), 17)


def as_line(name: str, old: str, new: str, remark: str = "") -> str:
    return f"{name}: {old} → {new}" + (f" ({remark})" if remark else "")


def _where_they_part(texts: list[str]) -> list[str]:
    """Two long texts, such as descriptions, from just before the first word that differs."""
    if max(map(len, texts)) <= _LONGEST_TEXT:
        return texts
    alike = next((place for place, (old, new) in enumerate(zip_longest(*texts)) if old != new), 0)
    start = texts[0].rfind(" ", 0, max(alike - _CONTEXT, 0)) + 1
    ends = [text[start:] for text in texts]
    return ["… " * bool(start) + end[:_LONGEST_TEXT] + " …" * (len(end) > _LONGEST_TEXT) for end in ends]


def _without_places(key: str) -> str:
    parts = key.split(".")
    while parts[1:] and parts[-1].isdecimal():
        parts.pop()
    return ".".join(parts)


def of_tables(before: Path, after: Path, tolerance: float) -> Iterator[tuple[str, ...]]:
    """The tables that both sides have and that differ, since some results stand only there."""
    for new in sorted(after.glob("*.csv")):
        old = before / new.name
        if new.stem in _COMPARED_ALREADY or not old.is_file() or old.read_bytes() == new.read_bytes():
            continue
        with (
            old.open(encoding="utf-8", errors="replace") as first,
            new.open(encoding="utf-8", errors="replace") as second,
        ):
            readers, rows, differing = (csv.reader(first), csv.reader(second)), [0, 0], 0
            has_new_headings = next(readers[0], None) != next(readers[1], None)
            for pair in zip_longest(*readers):
                rows = [amount + (row is not None) for amount, row in zip(rows, pair, strict=True)]
                differing += pair[0] != pair[1] and not _same_row(pair[0] or (), pair[1] or (), tolerance)
        if differing or has_new_headings:
            verb = "differs" if differing == 1 else "differ"
            remark = "the headings differ" if has_new_headings else f"{count(differing, 'row')} {verb}"
            yield f"tables/{new.name}", *(count(amount, "row") for amount in rows), remark


def _same_row(old: Collection[str], new: Collection[str], tolerance: float) -> bool:
    try:
        return all(a == b or same(float(a), float(b), tolerance) for a, b in zip(old, new, strict=True))
    except ValueError:
        return False


def same(old: Any, new: Any, tolerance: float) -> bool:
    if is_number(old) and is_number(new):
        return old == new or (tolerance > 0 and math.isclose(old, new, rel_tol=tolerance))
    return type(old) is type(new) and bool(old == new)


def _distance(old: Any, new: Any) -> float:
    return abs(new - old) if is_number(old) and is_number(new) else math.inf


def share(old: Any, new: Any) -> str:
    if not (is_number(old) and is_number(new) and old and old != new):
        return ""
    return f"{'+' if new > old else ''}{plain(100 * (new - old) / abs(old), 3)}%"
