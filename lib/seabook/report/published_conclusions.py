"""The conclusions of a source, tested on the recorded results."""

from collections import Counter
from typing import Any

import pandas as pd

from seabook.errors import InputError
from seabook.inputs.published import Conclusion, Condition
from seabook.markup import count, is_number, plain

from .session import current
from .tables import save_table, show_with_notes

_LABEL = "published_conclusions"
_CAPTION = "What the source concludes, and whether this case confirms it on the source's own measure."
_VERDICTS = ("confirmed", "partly confirmed", "not confirmed", "not tested")


def show_conclusions() -> None:
    """Test the case's ``published_conclusions``, show them, and record them among the results under that key."""
    session = current()
    conclusions = session.case.published_conclusions if session.case else []
    rows = [_tested(conclusion, f"{_LABEL}.{index}") for index, conclusion in enumerate(conclusions)]
    if rows:
        session.results[_LABEL] = rows
        frame = pd.DataFrame(rows)
        save_table(frame, _LABEL)
        frame["claim"] += " " + frame.pop("source") + "."
        headings = ["Conclusion", "Measure", "Here", "Verdict", "Note"]
        show_with_notes(frame.set_axis(headings, axis=1), _LABEL, _CAPTION)


def conclusions_summary() -> str:
    """A sentence for the findings, or nothing if the case has no conclusions."""
    if f"tbl-{_LABEL}" not in current().shown:
        return ""
    verdicts = Counter(row["verdict"] for row in current().results[_LABEL])
    counted = ", ".join(f"{verdicts[verdict]} {verdict}" for verdict in _VERDICTS if verdicts[verdict])
    return f"Of {count(verdicts.total(), 'published conclusion')} (@tbl-{_LABEL}): {counted}."


def _tested(conclusion: Conclusion, key: str) -> dict[str, str]:
    outcomes = [_outcome(condition, f"{key}.holds_if.{n}") for n, condition in enumerate(conclusion.holds_if)]
    holds = [is_true for is_true, _ in outcomes]
    if not holds or None in holds:
        verdict = "not tested"
    else:
        verdict = "confirmed" if all(holds) else "partly confirmed" if any(holds) else "not confirmed"
    return {
        "claim": conclusion.claim,
        "source": conclusion.source,
        "measure": conclusion.measure,
        "here": "; ".join(words for _, words in outcomes),
        "verdict": verdict,
        "note": conclusion.note,
    }


def _outcome(condition: Condition, key: str) -> tuple[bool | None, str]:
    """Whether a condition holds, None without a value, and the values in words."""
    value = current().result_at(condition.result, f"{key}.result")
    name = f"{condition.name}: " if condition.name else ""
    bounds = {side: bound for side in ("above", "below") if (bound := getattr(condition, side)) is not None}
    for side, bound in bounds.items():
        if isinstance(bound, str):
            bounds[side] = current().result_at(bound, f"{key}.{side}")
    if value is None or None in bounds.values():
        return None, f"{name}no value"
    if condition.equals is not None:
        is_equal = value == condition.equals
        return is_equal, name + _shown(value) + ("" if is_equal else f", not {_shown(condition.equals)}")
    if not all(map(is_number, (value, *bounds.values()))):
        raise InputError(f"`{key}` compares by size, so each of its results must be a single number.")
    holds = {side: value > bound if side == "above" else value < bound for side, bound in bounds.items()}
    words = " and ".join(f"{'' if holds[side] else 'not '}{side} {_shown(bound)}" for side, bound in bounds.items())
    return all(holds.values()), f"{name}{_shown(value)}, {words}"


def _shown(value: Any) -> str:
    return plain(value, 3)
