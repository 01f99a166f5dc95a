"""What only the book has: its list of symbols, and its appendix of published values and misprints."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from seabook.inputs.published import shown_row
from seabook.markup import Markdown, count, pipe_table

from .settings import Settings

_LITERATURE = re.compile(r"\(\d{4}[a-z]?\)")
_DIFFER = "Values that differ"
_AGREE = "Independent values that agree"
_NO_EVIDENCE = "Calibrations and restated inputs"
_LAST_COLUMN = {_DIFFER: ["Reason"], _AGREE: [], _NO_EVIDENCE: ["Kind"]}


def symbols(settings: Settings) -> str:
    """A symbol is TeX, in which a bar would end the table's cell."""
    rows = [
        (Markdown("$" + re.sub(r"\s+", " ", tex.strip(" $").replace("|", r"\vert ")) + "$"), text)
        for tex, text in settings.symbols.items()
    ]
    return pipe_table(["Symbol", "Meaning"], rows) if rows else ""


def comparisons(documents: Sequence[Mapping[str, Any] | None]) -> str:
    """Every check against the case's `published` or against a source with a year, by the number of its chapter."""
    groups: dict[str, list[list[str]]] = {heading: [] for heading in (_DIFFER, _AGREE, _NO_EVIDENCE)}
    independent = 0
    for number, document in enumerate(documents, 1):
        given = document["inputs"].get("published") if document else None
        sources = {row.get("source") for row in given or () if isinstance(row, dict)}
        for check in document["verification"] if document else ():
            if check["source"] in sources or _LITERATURE.search(check["source"]):
                is_independent = check.get("kind") == "independent"
                independent += is_independent
                heading = _DIFFER if not check["agrees"] else _AGREE if is_independent else _NO_EVIDENCE
                shown = shown_row(check)
                cells = [shown[key] for key in ("Quantity", "Source", "Reference", "Computed", *_LAST_COLUMN[heading])]
                groups[heading].append([Markdown(f"[{number}](#c{number})"), *cells])
    total = sum(map(len, groups.values()))
    text = (
        f"Of {count(total, 'published value')}, {independent} are independent of the model, and {len(groups[_AGREE])} "
        "of those agree within their chapter's tolerance. The others were calibrated to, or only restate the inputs."
    )
    for heading, rows in groups.items():
        for above, row in reversed(list(pairwise(rows))):
            for column in (2, 5) if heading == _DIFFER else (2,):
                if row[column] and row[column] == above[column]:
                    row[column] = "as above"
        heads = ["Chapter", "Quantity", "Source", "Published", "Computed", *_LAST_COLUMN[heading]]
        text += f"\n\n## {heading}\n\n{pipe_table(heads, rows, [False, False, False, True, True])}" if rows else ""
    return text if total else ""


def misprints(settings: Settings) -> str:
    rows = [
        (source if i == 0 else "", place, finding)
        for source, found in settings.misprints.items()
        for i, (place, finding) in enumerate(found.items())
    ]
    return pipe_table(["Source", "Where", "Finding"], rows) if rows else ""
