"""Values that a case takes from the results of other cases."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from seabook.errors import InputError

from .keys import assign_all, leaves, look_up


@dataclass(frozen=True)
class Reference:
    """``{from_case: study/case, result: key}`` in place of a value."""

    case: str
    result: str

    def __str__(self) -> str:
        return f"{self.result.removeprefix('inputs.')} of {self.case}"


def references_in(keys: Mapping[str, Any], origin: str) -> dict[str, Reference]:
    """By the dotted key that each stands at."""
    found = {}
    for key, case in leaves(keys):
        at, _, last = key.rpartition(".")
        if last == "from_case" and at:
            reference = look_up(keys, at)
            if reference.keys() != {"from_case", "result"}:
                raise InputError(f"{origin}: `{at}` must be {{from_case: study/case, result: key}}.")
            found[at] = Reference(str(case), str(reference["result"]))
    return found


def resolved(
    keys: Mapping[str, Any], references: Mapping[str, Reference], origin: str, report_of: Callable[[str], Path]
) -> dict[str, Any]:
    """The keys with each reference replaced by its value. ``report_of`` gives the folder of a case's report."""
    values = {}
    for key, reference in references.items():
        try:
            values[key] = look_up(_results(report_of(reference.case), reference.case), reference.result)
            if values[key] is None:
                raise InputError("it has no value in that case.")
        except InputError as error:
            what = f"`{key}` takes '{reference.result}' from the results of {reference.case}"
            raise InputError(f"{origin}: {what}, but {error}") from None
    return assign_all(keys, values)


def _results(folder: Path, case: str) -> Any:
    """The results of a case, and its inputs under ``inputs``."""
    try:
        stored = json.loads((folder / "results.json").read_bytes())
        return {"inputs": stored.get("inputs")} | stored["results"]
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(f"its results.json cannot be read. Run `seabook build --force {case}`.") from error
