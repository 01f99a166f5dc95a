"""What only the book has: its list of symbols, and its appendix of published values and misprints."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from seabook.markup import Markdown, count, pipe_table

from .settings import Settings

_LITERATURE = re.compile(r"\(\d{4}[a-z]?\)")


def symbols(settings: Settings) -> str:
    """A symbol is TeX, in which a bar would end the table's cell."""
    rows = [
        (Markdown("$" + re.sub(r"\s+", " ", tex.strip(" $").replace("|", r"\vert ")) + "$"), text)
        for tex, text in settings.symbols.items()
    ]
    return pipe_table(["Symbol", "Meaning"], rows) if rows else ""


def comparisons(documents: Sequence[Mapping[str, Any] | None]) -> str:
    """Every check against the case's `published` or against a source with a year, by the number of its chapter."""
    from seabook.report.checks import shown_row  # slow to import

    found: dict[bool, list[list[str]]] = {False: [], True: []}
    for number, document in enumerate(documents, 1):
        given = document["inputs"].get("published") if document else None
        sources = {own.get("source") for own in given or () if isinstance(own, dict)}
        for check in document["verification"] if document else ():
            if check["source"] in sources or _LITERATURE.search(check["source"]):
                shown = shown_row(check)
                cells = [shown[key] for key in ("Quantity", "Source", "Reference", "Computed", "Reason")]
                found[check["agrees"]].append([Markdown(f"[{number}](#c{number})"), *cells])
    total, text = len(found[True]) + len(found[False]), ""
    for agrees, rows in found.items():
        for above, row in reversed(list(pairwise(rows))):
            row[2], row[5] = ("as above" if row[i] and row[i] == above[i] else row[i] for i in (2, 5))
        heads = ["Chapter", "Quantity", "Source", "Published", "Computed", "Reason"][: 6 - agrees]
        table = pipe_table(heads, [row[: len(heads)] for row in rows], [False, False, False, True, True])
        text += f"\n\n## Values that {'agree' if agrees else 'differ'}\n\n{table}" if rows else ""
    opening = f"Of {count(total, 'published value')}, {len(found[True])} agree within their chapter's tolerance."
    return opening + text if total else ""


def misprints(settings: Settings) -> str:
    rows = [
        (source if i == 0 else "", place, finding)
        for source, found in settings.misprints.items()
        for i, (place, finding) in enumerate(found.items())
    ]
    return pipe_table(["Source", "Where", "Finding"], rows) if rows else ""
