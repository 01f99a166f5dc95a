"""``python -m scripts.evidence`` writes the accuracy tables of docs/evidence.md from the claims on the tests."""

import importlib.util
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PAGE = ROOT / "docs/evidence.md"
HEADINGS = {
    "independent": "Against independent evidence",
    "consistency": "Against itself, which shows only consistency",
    "calibration": "Against values that an input was chosen to meet, which proves nothing more",
}
SUBJECTS = {
    "Decay": "decay|video",
    "Launch": "launch|splash",
    "Screening and sweeps": "ranking|parameter_sweep",
    "Waves": "test_waves",
    "Vessels": "floating|hull_file|vessel|hydro|wamit|drift|aqwa|rigging|excavator",
    "Lines": "line|seabed|chain|hose|storm|orcaflex",
    "Moorings": "mooring",
    "Lifts": "lift",
    "Spuds and fatigue": "spud|dredger|fatigue|clearance",
    "Weather": "weather|campaign",
    "Recovery and forecast": "recovery|forecast",
    "Test basin": "basin",
}
"""In the page's order, each with a pattern that the name of a test's file has, or else the name of the test."""


def subject_of(path: Path, test: str) -> str:
    for name in (path.stem, test):
        found = [(match.start(), subject) for subject, words in SUBJECTS.items() if (match := re.search(words, name))]
        if found:
            return min(found)[1]
    raise LookupError(f"{path.name}::{test} has no subject. Add a word of its name to SUBJECTS in {__file__}.")


def claims() -> dict[str, dict[str, list[tuple[str, str, str]]]]:
    """By kind and subject, the rows that the tests hold, in the order of their files."""
    rows: dict[str, dict[str, list]] = {kind: {subject: [] for subject in SUBJECTS} for kind in HEADINGS}
    sys.path.insert(0, str(ROOT / "tests"))
    for path in sorted((ROOT / "tests").rglob("test_*.py"), key=lambda path: (path.parent.name != "physics", path)):
        if "@claim(" in path.read_text("utf-8"):
            spec = importlib.util.spec_from_file_location(f"claims_of_{path.stem}", path)
            assert spec and spec.loader
            module = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(module)
            for test in (test for name, test in vars(module).items() if name.startswith("test_")):
                for mark in reversed(getattr(test, "pytestmark", [])):
                    if mark.name == "claim":
                        rows[mark.kwargs["kind"]][subject_of(path, test.__name__)].append(mark.kwargs["row"])
    return rows


def page() -> str:
    """The page with its tables renewed."""
    tables = [
        f"### {HEADINGS[kind]}\n\n| What | Against | Result |\n|---|---|---|\n"
        + "".join(
            f"| **{subject}** | | |\n" + "".join(f"| {' | '.join(row)} |\n" for row in rows)
            for subject, rows in by_subject.items()
            if rows
        )
        for kind, by_subject in claims().items()
    ]
    between = r"(?<=<!-- claims -->\n).*(?=<!-- end of claims -->)"
    return re.sub(between, lambda _: "\n" + "\n".join(tables) + "\n", PAGE.read_text("utf-8"), flags=re.DOTALL)


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
