"""What only the book has: its list of symbols, and its appendix of published values and misprints."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from seabook.markup import Markdown, pipe_table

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

    rows, before, agree = [], dict[str, str](), 0
    for number, document in enumerate(documents, 1):
        given = document["inputs"].get("published") if document else None
        sources = {own.get("source") for own in given or () if isinstance(own, dict)}
        for check in document["verification"] if document else ():
            if check["source"] in sources or _LITERATURE.search(check["source"]):
                row = shown_row(check)
                source, reason = (
                    "as above" if row[key] and row[key] == before.get(key) else row[key] for key in ("Source", "Reason")
                )
                verdict = f"{row['Verdict']}. {reason}" if reason and not check["agrees"] else row["Verdict"]
                rows.append(
                    [
                        Markdown(f"[{number}](#c{number})"),
                        row["Quantity"],
                        source,
                        row["Reference"],
                        row["Computed"],
                        verdict,
                    ]
                )
                before, agree = row, agree + check["agrees"]
    if not rows:
        return ""
    heads = ["Chapter", "Quantity", "Source", "Published", "Computed", "Verdict"]
    table = pipe_table(heads, rows, [False, False, False, True, True, False])
    return f"Of {len(rows)} published values, {agree} agree within the tolerance that their chapter gives.\n\n{table}\n"


def misprints(settings: Settings) -> str:
    rows = [
        (source if i == 0 else "", place, finding)
        for source, found in settings.misprints.items()
        for i, (place, finding) in enumerate(found.items())
    ]
    return pipe_table(["Source", "Where", "Finding"], rows) if rows else ""
