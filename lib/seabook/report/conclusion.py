"""The verdicts on a chapter's limits, and its findings."""

from typing import Any

from IPython.display import display

from seabook.markup import fill, rounded_up, with_keys
from seabook.models.base import Caveat
from seabook.models.limits import Limits
from seabook.models.verdicts import Verdicts

from .checks import tally
from .published_conclusions import conclusions_summary
from .session import current
from .tables import save_table, show_with_notes

_CAPTION = "The verdict on each limit. A unity check above 1 breaks it. Unity checks are rounded up."


def limits(verdicts: Verdicts, label: str = "verdicts", caption: str = _CAPTION, /, **values: Any) -> None:
    """Show verdicts as ``@tbl-<label>``, and record them for the findings, the book and ``results.json``.

    With no verdicts there is no table. A second call needs a label of its own.
    """
    current().verdicts[label] = verdicts
    if verdicts:
        frame = verdicts.table()
        save_table(frame, label)
        frame["Unity check"] = [rounded_up(verdict.unity_check) for verdict in verdicts]
        show_with_notes(frame, label, fill(caption, **values), digits=4, mixed=True, right=["Limit", "Unity check"])


def findings(template: str, /, **values: Any) -> None:
    """The chapter's conclusion. Call it last: it appears at the top, with the verdict, the checks and the warnings."""
    current().conclusion = current().link(fill(template, **values))
    show_findings()


def unjudged() -> Verdicts:
    """The limits that the case gives and that no cell has judged, each as not evaluated."""
    session = current()
    stated = Limits.from_case(session.case) if session.case else Limits()
    judged = {(verdict.name, verdict.limit) for verdicts in session.verdicts.values() for verdict in verdicts}
    left = Limits(
        rule
        for rule in stated
        if not any((rule.name or rule.quantity, bound) in judged for bound in rule.signs.values())
    )
    return left.judge({}, dict.fromkeys(left.quantities, Caveat("missing", "No cell of the notebook judges it.")))


def all_verdicts() -> Verdicts:
    """The verdicts on every limit of the case, and on those that the notebook has added."""
    return sum(current().verdicts.values(), Verdicts()) + unjudged()


def show_findings() -> None:
    """Show the findings as they now stand, in the place that is kept for them."""
    session = current()
    paragraphs = [session.conclusion or "", all_verdicts().summary()]
    if session.checks and "tbl-verification" in session.shown:
        paragraphs.append(session.link(f"Verification (@tbl-verification): {tally(session.checks)}"))
    paragraphs.append(session.link(conclusions_summary()))
    paragraphs += [f"**Warning.** {with_keys(message)}" for message in session.warnings]
    bundle = {"text/markdown": "**Findings.** " + "\n\n".join(filter(None, paragraphs))}
    role = {"seabook": {"kind": "findings"}}
    if session.findings_slot is None:
        session.findings_slot = display(bundle, metadata=role, raw=True, display_id=True)
    else:
        session.findings_slot.update(bundle, metadata=role, raw=True)
