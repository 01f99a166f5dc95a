"""What differs between two folders of reports: verdicts, inputs and results."""

import csv
import json
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from seabook.errors import InputError
from seabook.inputs.keys import is_published, leaves
from seabook.markup import plain

from .diff_values import ABSENT, of_results, of_tables, of_values, same, share
from .first_page import value_and_bound

SECTIONS = ("Verdicts", "Cases", "Inputs", "Results", "Warnings")
TOLERANCE = 1e-9
"""Relative difference below which two results count as the same."""
_FORMAT = 1
_NOT_RECORDED = "(not recorded)"


@dataclass(frozen=True)
class Change:
    section: str  #: one of `SECTIONS`
    case: str
    item: str
    old: str
    new: str
    remark: str = ""


@dataclass(frozen=True)
class Stored:
    """The folder of one case, and the contents of its ``results.json``."""

    folder: Path
    document: dict[str, Any]

    @classmethod
    def read(cls, file: Path) -> "Stored":
        mend = "Build that report again, or take it from a backup."
        try:
            document = json.loads(file.read_bytes())
        except (ValueError, RecursionError) as error:
            raise InputError(f"{file} is not valid JSON ({error}). {mend}") from None
        if isinstance(document, dict) and document.get("format", _FORMAT) != _FORMAT:
            raise InputError(f"{file} has format {plain(document['format'])}. Compare it with a newer Seabook.")
        kinds = {"study": str, "case": str, "inputs": dict, "results": dict, "warnings": list, "verification": list}
        for key, kind in kinds.items():
            if not (isinstance(document, dict) and isinstance(document.get(key), kind)):
                raise InputError(f"{file} is not a report's results: `{key}` is missing or damaged. {mend}")
        return cls(file.parent, document)

    @property
    def name(self) -> str:
        return f"{self.document['study']}/{self.document['case']}"


def read_reports(place: Path) -> dict[str, Stored]:
    """By name, the cases of a workbook, of a folder of reports or of one study, or the one case that a path holds."""
    if place.is_file():
        return {(stored := Stored.read(place)).name: stored}
    if not place.is_dir():
        raise InputError(f"there is no folder '{place}'. Give a folder of reports, or that of one case.")
    if (place / "results.json").is_file():
        return read_reports(place / "results.json")
    top = place / "reports" if (place / "reports").is_dir() else place
    files = sorted([*top.glob("*/results.json"), *top.glob("*/*/results.json")])
    reports: dict[str, Stored] = {}
    for file in files:
        if not any(part.startswith(".") for part in file.relative_to(top).parts):
            stored = Stored.read(file)
            if (twin := reports.setdefault(stored.name, stored)) is not stored:
                raise InputError(f"{twin.folder} and {stored.folder} both hold {stored.name}. Give one of the two.")
    if not reports:
        raise InputError(
            f"there is no results.json in or under '{place}'. Give a folder of reports, or that of one case."
        )
    return reports


def compare_places(old: Path, new: Path, tolerance: float = TOLERANCE) -> list[Change]:
    """Two single cases are compared whatever their names. One beside a whole folder is compared with its namesake."""
    before, after = read_reports(old), read_reports(new)
    is_single = [place.is_file() or (place / "results.json").is_file() for place in (old, new)]
    if all(is_single):
        before = dict(zip(after, before.values(), strict=True))
    elif any(is_single):
        (name,) = before if is_single[0] else after
        if name not in before or name not in after:
            raise InputError(
                f"'{new if is_single[0] else old}' has no case {name}. Give the folder of the case to compare."
            )
        before, after = {name: before[name]}, {name: after[name]}
    return compare(before, after, tolerance)


def compare(old: Mapping[str, Stored], new: Mapping[str, Stored], tolerance: float = TOLERANCE) -> list[Change]:
    """Every difference, with the changed verdicts first."""
    changes = []
    for name in dict.fromkeys([*new, *old]):
        if name in old and name in new:
            try:
                changes += [Change(row[0], name, *row[1:]) for row in _of_case(old[name], new[name], tolerance)]
            except (KeyError, TypeError, AttributeError, csv.Error) as error:
                folders = f"{old[name].folder} or {new[name].folder}"
                raise InputError(f"the report in {folders} is damaged ({error!r}). Build it again.") from None
        else:
            states = [_state(reports[name]) if name in reports else ABSENT for reports in (old, new)]
            changes.append(Change("Cases", name, "added" if name in new else "removed", *states))
    return sorted(changes, key=lambda change: SECTIONS.index(change.section))


def _state(stored: Stored) -> str:
    tally = _tally(stored.document.get("limits", []))
    return f"limits: {tally}" if tally else "present"


def _tally(limits: Iterable[Mapping[str, Any]]) -> str:
    verdicts = Counter(limit["verdict"] for limit in limits)
    return ", ".join(f"{amount} {verdict}" for verdict, amount in verdicts.items())


def _of_case(old: Stored, new: Stored, tolerance: float) -> Iterator[tuple[str, ...]]:
    before, after = old.document, new.document
    yield from _of_limits(before, after, tolerance)
    checks = [_numbered({**c, "name": c["quantity"]} for c in d["verification"]) for d in (before, after)]
    for key in (key for key in checks[1] if key in checks[0] and checks[0][key]["agrees"] != checks[1][key]["agrees"]):
        yield "Verdicts", f"Check: {key[0]}", *("agrees" if side[key]["agrees"] else "differs" for side in checks)
    given = [{key: value for key, value in d["inputs"].items() if not is_published(key)} for d in (before, after)]
    yield from (("Inputs", *row) for row in of_values(dict(leaves(given[0])), dict(leaves(given[1])), 0))
    yield from (("Inputs", *row) for row in _of_sources(before.get("provenance", {}), after.get("provenance", {})))
    yield from (("Results", *row) for row in of_results(before["results"], after["results"], tolerance))
    yield from (("Results", *row) for row in of_tables(old.folder / "tables", new.folder / "tables", tolerance))
    for text in dict.fromkeys([*after["warnings"], *before["warnings"]]):
        if (text in before["warnings"]) != (text in after["warnings"]):
            yield "Warnings", text, *("present" if text in side["warnings"] else ABSENT for side in (before, after))


def _numbered(entries: Any) -> dict[tuple[str, int], Any]:
    """Entries by their name, and by their place among those that share it."""
    seen, numbered = Counter[str](), {}
    for entry in entries:
        seen[entry["name"]] += 1
        numbered[entry["name"], seen[entry["name"]]] = entry
    return numbered


def _of_limits(before: Mapping[str, Any], after: Mapping[str, Any], tolerance: float) -> Iterator[tuple[str, ...]]:
    """The first reports of format 1 hold no verdicts. Beside one of those, the limits that are met share a line."""
    sides = [_numbered(document.get("limits", [])) for document in (before, after)]
    missing = ABSENT if "limits" in before and "limits" in after else _NOT_RECORDED
    if missing == _NOT_RECORDED and any(sides):
        yield "Verdicts", "All limits", *(_tally(side.values()) or missing for side in sides)
        sides = [{key: limit for key, limit in side.items() if limit["verdict"] != "met"} for side in sides]
    for key in dict.fromkeys([*sides[1], *sides[0]]):
        old, new = (side.get(key, {}) for side in sides)
        shown = [_limit_in_words(limit) if limit else missing for limit in (old, new)]
        if old.get("verdict") != new.get("verdict"):
            yield "Verdicts", (new or old).get("label", key[0]), *shown
        elif not all(same(old[field], new[field], tolerance) for field in ("value", "limit")):
            yield "Results", f"Limit: {new.get('label', key[0])}", *shown, share(old["value"], new["value"])


def _limit_in_words(limit: Mapping[str, Any]) -> str:
    value, bound = value_and_bound({"quantity": limit["name"], "sign": "", **limit})
    return f"{limit['verdict']} ({value}; limit {bound.strip()})".replace("\xa0", " ")


def _of_sources(before: Mapping[str, Any], after: Mapping[str, Any]) -> Iterator[tuple[str, ...]]:
    """The data files, modules and notebook that kept their name and changed their contents."""
    old, new = (
        {side.get("notebook", ""): side.get("notebook_sha256", ""), **side.get("files_sha256", {})}
        for side in (before, after)
    )
    for name in new:
        if name in old and old[name] != new[name]:
            yield f"Contents of {name}", f"SHA-256 {old[name][:8]}", f"SHA-256 {new[name][:8]}"
