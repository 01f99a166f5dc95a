"""What a report or a book opens with, as Markdown: the verdict on each limit, the signatures and the revisions."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from seabook.inputs.keys import larger_unit, split_unit
from seabook.markup import Markdown, count, escape, in_sentence, listing, pipe_table, plain, rounded_up, with_keys

from .settings import Settings
from .verdicts import UNCLEAN, Entries

_MOST_ROWS = 16  # of limits, that the first page of a book has room for
_MOST_NAMED = 3  # limits, in a row that several share
_LONGEST_TITLE = 70  # characters, which take two lines of a row
_LONGEST_CASE = 40
_LIMIT_HEADINGS = ["Limit", "Value", "Allowed", "Unity check", "Verdict", "Governing case and remarks"]
_SIGNED = ["Prepared by", "Checked by", "Approved by"]
_IS_NUMBER = [False, True, True, True]

Chapters = Sequence[tuple[str, Entries | None]]
"""The title of each chapter and its limits, or None if it is not current."""


def front_matter(settings: Settings, chapters: Chapters, case: str | None) -> dict[str, Any]:
    """The entries of the manifest for the front of the report of a ``case``, or without one, of the book."""
    issue = settings.issue
    details = {"Client": settings.client, "Project": settings.project, "Author": settings.author, "Case": case}
    details |= {"Document": settings.document_number, "Revision": issue.revision, "Date": issue.date}
    has_room = case or sum(len(entries or ()) for _, entries in chapters) <= _MOST_ROWS
    history = [[value or "" for value in revision.model_dump().values()] for revision in settings.revisions]
    return {
        "details": [[name, value] for name, value in details.items() if value],
        "footer": ", revision ".join(filter(None, [settings.document_number, issue.revision]))
        if settings.document_number
        else "",
        "signatures": pipe_table(_SIGNED, [[issue.prepared_by or "", issue.checked_by or "", issue.approved_by or ""]]),
        "revisions": pipe_table(["Revision", "Date", "Description", *_SIGNED], history) if history else "",
        "conclusion": "" if case else settings.conclusion,
        "verdicts": verdicts(chapters, book=not case),
        "all_verdicts": "" if has_room else _every_limit(chapters),
    }


def verdicts(chapters: Chapters, book: bool) -> str:
    """The tally, and a row for each limit. Where those are too many, a row for each chapter that has an unmet one."""
    limits = [limit for _, entries in chapters for limit in entries or ()]
    if not limits:
        return ""
    tally = _tally(limits, sum(entries is None for _, entries in chapters))
    if not book:
        return f"{tally}\n\n{pipe_table(_LIMIT_HEADINGS, map(_row, _merged(limits, _MOST_NAMED)), _IS_NUMBER)}"
    if len(limits) <= _MOST_ROWS:
        return f"{tally}\n\n{_every_limit(chapters)}"
    rows, clean = [], []
    for number, (title, entries) in enumerate(chapters, 1):
        if entries and (worst := max(_merged(entries, 2), key=_severity))["verdict"] != "met":
            met = sum(limit["verdict"] == "met" for limit in entries)
            where = worst["note"].partition(". ")[0].rstrip(".")
            is_news = len(where) <= _LONGEST_CASE and where not in worst["label"]
            governing = f"{worst['label']} ({where})" if is_news else worst["label"]
            rows.append([_link(number, title), f"{met} of {len(entries)}", governing, *_row(worst)[3:5]])
        elif entries:
            clean.append(f"[{number}](#c{number})")
    if clean:
        tally += f" All limits hold in chapter{'s' if clean[1:] else ''} {listing(clean, len(clean))}."
    tally += " [An appendix](#all-limits) gives each limit with its governing case."
    headings = ["Chapter", "Met", "Governing limit and case", "Unity check", "Verdict"]
    return f"{tally}\n\n{pipe_table(headings, rows, [False, True, False, True])}" if rows else tally


def _tally(limits: Entries, not_current: int) -> str:
    tally = Counter(limit["verdict"] for limit in limits)
    if tally["met"] == len(limits) and not not_current:
        return f"**Every limit is met**, {len(limits)} in all."
    counts = listing(f"{tally[verdict]} {verdict}" for verdict in ("met", *UNCLEAN) if tally[verdict])
    left_out = f" That leaves out {count(not_current, 'chapter')} whose results are not current." if not_current else ""
    return f"**Of {count(len(limits), 'limit')}: {counts}.**{left_out}"


def _every_limit(chapters: Chapters) -> str:
    rows = [
        [Markdown(f"[{number}](#c{number})"), *_row(limit)]
        for number, (_, entries) in enumerate(chapters, 1)
        for limit in _merged(entries or (), len(entries or ()))
    ]
    return pipe_table(["Chapter", *_LIMIT_HEADINGS], rows, [False, *_IS_NUMBER])


def _merged(limits: Entries, most_named: int) -> Entries:
    """Limits that have no value, all for the same reason, share one row after the others."""
    rows: list[Mapping[str, Any]] = []
    by_reason: dict[tuple[str, str], list[Mapping[str, Any]]] = defaultdict(list)
    for limit in limits:
        (by_reason[limit["verdict"], limit["note"]] if limit["value"] is None else rows).append(limit)
    for first, *others in by_reason.values():
        labels = listing([first["label"], *(in_sentence(limit["label"]) for limit in others)], most_named)
        rows.append({**first, "label": labels, "limit": None} if others else first)
    return rows


def _link(number: int, title: str) -> Markdown:
    short = title if len(title) <= _LONGEST_TITLE else f"{title[:_LONGEST_TITLE].rsplit(' ', 1)[0]} …"
    return Markdown(f"[{number}\\.\xa0{escape(short)}](#c{number})")


def _severity(limit: Mapping[str, Any]) -> tuple[int, float]:
    """A limit that is broken and has no unity check is broken beyond measure."""
    rank = ("met", *reversed(UNCLEAN)).index(limit["verdict"])
    return rank, math.inf if limit["unity_check"] is None else limit["unity_check"]


def value_and_bound(limit: Mapping[str, Any]) -> tuple[str, str]:
    """The value of an entry of ``limits`` and its bound, in engineers' units and with the digits to tell them apart."""
    value, bound = limit["value"], limit["limit"]
    size, unit = larger_unit(split_unit(limit["quantity"])[1], max(abs(value or 0), abs(bound or 0)))
    unit = unit if unit in ("", "°", "%") else f"\xa0{unit}"
    value, bound = (None if number is None else number / size for number in (value, bound))
    digits = next((n for n in range(3, 8) if plain(value, n) != plain(bound, n)), 3)
    shown_value = plain(value, digits) + ("" if value is None else unit)
    return shown_value, plain(None) if bound is None else f"{limit['sign']}\xa0{plain(bound, max(digits, 4))}{unit}"


def _row(limit: Mapping[str, Any]) -> list[str]:
    verdict = limit["verdict"] if limit["verdict"] == "met" else Markdown(f"[**{limit['verdict']}**]{{.unclean}}")
    unity_check = plain(rounded_up(limit["unity_check"]), 3)
    return [limit["label"], *value_and_bound(limit), unity_check, verdict, with_keys(limit["note"] or "As given.")]
