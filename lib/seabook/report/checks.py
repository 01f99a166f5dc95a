"""The verification table: checks that always apply, and the case's published values."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from seabook.errors import InputError, SeabookError, suggest
from seabook.inputs.published import KIND_NAMES, CheckKind, Published, shown_row
from seabook.markup import count, is_number, number
from seabook.models.base import Check

from .blocks import strict_json, warn
from .published_conclusions import show_conclusions
from .session import current
from .tables import save_table, show_with_notes

_TALLIED = {
    "independent": ("independent value", "in agreement"),
    "consistency": ("consistency check", "met"),
    "calibration": ("calibration", "within tolerance"),
}


def verify(
    quantity: str,
    source: str,
    reference: float,
    computed: float,
    tolerance: float,
    note: str = "",
    kind: CheckKind = "consistency",
) -> bool:
    """Check a result against a reference, within an absolute tolerance. A miss is also a warning.

    Only an ``independent`` check counts as agreement: its reference is a measurement, another code or a closed form,
    and nothing was chosen to meet it. If something was, it is a ``calibration``. A model against itself, as in a finer
    mesh or a balance of forces, shows only ``consistency``.
    """
    if kind not in KIND_NAMES:
        raise SeabookError(f"the check '{quantity}' is of the kind '{kind}'. {suggest(kind, KIND_NAMES)}")
    if any(np.size(value) != 1 for value in (reference, computed, tolerance)):
        raise SeabookError(f"the check '{quantity}' takes single numbers. Pick one of the array, or its worst.")
    reference, computed, tolerance = (np.asarray(value).item() for value in (reference, computed, tolerance))
    check = Check(quantity, source, reference, computed, tolerance, note, kind)
    _record(check)
    if not check.is_met:
        warn(check.miss)
    return check.is_met


def verify_all(checks: Iterable[Sequence[Any]]) -> None:
    """Record each of a model's checks, which are the arguments of `verify`."""
    for check in checks:
        verify(*check)


def verification() -> None:
    """Show the checks made so far with the case's ``published`` values, and then its ``published_conclusions``."""
    session = current()
    for index, published in enumerate(session.case.published if session.case else []):
        _compare(published, f"published.{index}")
    if session.checks:
        _show_checks(session.checks)
    show_conclusions()


def tally(checks: Sequence[Mapping[str, Any]]) -> str:
    """How many checks of each kind are within their tolerance, in a sentence or two."""
    parts = []
    for kind, (noun, verb) in _TALLIED.items():
        agree = [check["agrees"] for check in checks if check["kind"] == kind]
        if agree:
            parts.append(f"{sum(agree)} of {count(len(agree), noun)} {verb}")
        elif kind == "independent":
            parts.append("no check of this case is against independent evidence")
    notes = [check["note"] for check in checks if not check["agrees"]]
    return "; ".join(parts) + (". The table's notes explain the rest." if notes and all(notes) else ".")


def _show_checks(checks: list[dict[str, Any]]) -> None:
    save_table(pd.DataFrame(checks), "verification")
    in_order = sorted(checks, key=lambda check: list(KIND_NAMES).index(check["kind"]))
    shown = pd.DataFrame([shown_row(check) for check in in_order])
    shown.loc[shown["Source"] == shown["Source"].shift(), "Source"] = "as above"
    caption = (
        "Verification: each result beside its reference. Only an independent reference is evidence of agreement. "
        "Consistency sets the model against itself, and a calibration against a value that it was chosen to meet."
    )
    shown = shown.rename(columns={"Reason": "Note"})
    show_with_notes(shown, "verification", caption, right=("Reference", "Computed", "Tolerance"))


def _record(check: Check) -> None:
    row = {"quantity": check.quantity, "source": check.source, "published": check.reference, "computed": check.computed}
    row |= {"tolerance": check.tolerance, "agrees": check.is_met, "note": check.note, "kind": check.kind}
    checks = current().checks
    checks[:] = [c for c in checks if (c["quantity"], c["source"]) != (check.quantity, check.source)]
    checks.append(strict_json(row, check.quantity))


def _compare(published: Published, key: str) -> None:
    recorded = current().result_at(published.result, f"{key}.result")
    computed = (
        recorded if isinstance(recorded, list) else [recorded] * (len(published.value) if recorded is None else 1)
    )
    if not all(value is None or is_number(value) for value in computed):
        raise InputError(f"`{key}.result` must name a number or a list of numbers; '{published.result}' is neither.")
    computed = [*computed, *[None] * len(published.value)]
    for n, (value, result) in enumerate(zip(published.value, computed, strict=False), 1):
        quantity = published.quantity
        if len(published.value) > 1:
            quantity = quantity.replace("{n}", str(n)) if "{n}" in quantity else f"{quantity}, {n}"
        tolerance = max(published.tolerance, abs(value) * published.tolerance_percent / 100)
        result = math.nan if result is None else result
        check = Check(quantity, published.source, value, result, tolerance, published.note, published.kind)
        _record(check)
        if not check.is_met and not published.note:
            warn(
                f"{quantity}: {number(result)} differs from the {number(value)} of {published.source}, and the case "
                "gives no reason."
            )
