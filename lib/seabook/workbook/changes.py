"""The differences between two revisions in words: for the terminal, and as a page of the book."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import groupby
from pathlib import Path

from seabook.errors import InputError
from seabook.markup import Markdown, count, escape, listing, pipe_table

from .diff import Change, Stored, compare, read_reports
from .diff_values import as_line
from .layout import Workbook
from .outcome import Outcome
from .settings import Settings

_NO_CHANGE = "No verdict, input or result differs."
_NOUNS = {"Verdicts": "verdict", "Cases": "case", "Inputs": "input", "Results": "result", "Warnings": "warning"}
_MOST_RESULTS = 8  # of one case, on the book's page
_BOOK_TOLERANCE = 1e-4  # a report prints four digits
_LONGEST_CELL = 300


def as_text(changes: Sequence[Change]) -> str:
    """A line for each change, under its section and its case."""
    lines = []
    for section, of_section in groupby(changes, lambda change: change.section):
        lines.append(section)
        for case, of_case in groupby(of_section, lambda change: change.case):
            lines.append(f"  {case}")
            lines += [f"    {as_line(change.item, change.old, change.new, change.remark)}" for change in of_case]
        lines.append("")
    return "\n".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", line) for line in [*lines, _tally(changes)])


def earlier_reports(workbook: Workbook, settings: Settings) -> dict[str, Stored] | None:
    """The reports that `changes_since` names, if it names any."""
    if not settings.changes_since:
        return None
    places = [folder / Path(settings.changes_since).expanduser() for folder in (workbook.params, workbook.root)]
    place = next((place for place in places if place.exists()), places[-1]).resolve()
    try:
        if place == workbook.root.resolve() or place.is_relative_to(workbook.reports.resolve()):
            raise InputError("a build changes that folder. Name a copy of reports/ that lies outside it.")
        return read_reports(place)
    except InputError as error:
        raise InputError(f"params/book.yaml: `changes_since`: {error}") from None


def page(earlier: Mapping[str, Stored], chapters: Sequence[Outcome], settings: Settings) -> str:
    """Markdown on what differs between those reports and the book's chapters."""
    from .quantities import Quantities  # slow to import

    numbers = {chapter.job.id: number for number, chapter in enumerate(chapters, 1)}
    behind = [chapter.job.id for chapter in chapters if not chapter.is_current]
    now = {c.job.id: Stored.read(c.job.out / "results.json") for c in chapters if c.is_current}
    changes = compare({name: stored for name, stored in earlier.items() if name not in behind}, now, _BOOK_TOLERANCE)
    name = Path(str(settings.changes_since)).name
    text: str = escape(f"This revision is compared with the reports in “{name}”. {_tally(changes)}")
    if behind:
        text += f" Not compared, as they are not current: {escape(listing(behind, 20))}."
    changed = {change.case for change in changes if change.section != "Cases"}
    jobs = [chapter.job for chapter in chapters if chapter.job.id in changed]
    quantities = {job.id: Quantities(earlier[job.id], now[job.id], job.study.typed_model) for job in jobs}
    shown, rows = Counter[str](), dict[str, list[list[str]]]()
    for change in changes:
        shown[change.case] += change.section == "Results"
        if change.section != "Results" or shown[change.case] <= _MOST_RESULTS:
            number = numbers.get(change.case)
            case = Markdown(f"[{escape(change.case)}](#c{number})") if number else change.case
            worded = quantities[change.case].in_words(change) if change.case in quantities else change
            cells = [worded.item, worded.old, worded.new, worded.remark]
            cells = [cell if len(cell) <= _LONGEST_CELL else f"{cell[:_LONGEST_CELL]} …" for cell in cells]
            rows.setdefault(change.section, []).append([case, *cells])
    for section, table in rows.items():
        width = 5 if any(row[-1] for row in table) else 4
        headings = ["Case", _NOUNS[section].capitalize() if section != "Cases" else "Is", "Was", "Now", "Change"]
        text += f"\n\n{pipe_table(headings[:width], [row[:width] for row in table])}"
    if max(shown.values(), default=0) > _MOST_RESULTS:
        text += f"\n\nOnly the first {_MOST_RESULTS} results of a case are listed; `seabook diff` gives them all."
    return text


def _tally(changes: Sequence[Change]) -> str:
    sections = Counter(change.section for change in changes)
    if not changes:
        return _NO_CHANGE
    return f"Changed: {listing(count(amount, _NOUNS[section]) for section, amount in sections.items())}."
