"""What one run of a notebook has recorded so far."""

import json
import os
import re
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from IPython.display import display

from seabook.errors import InputError, SeabookError
from seabook.inputs import Case
from seabook.inputs.keys import look_up
from seabook.models.verdicts import Verdicts

_KINDS = {"fig": "Figure", "tbl": "Table"}


def _job() -> dict[str, Any]:
    """What `seabook` says about this run. Empty in JupyterLab and under plain papermill."""
    path = os.environ.get("SEABOOK_JOB")
    return json.loads(Path(path).read_text("utf-8")) if path else {}


@dataclass
class Session:
    job: dict[str, Any] = field(default_factory=_job)
    case: Case | None = None
    given: dict[str, Any] = field(default_factory=dict)
    taken: dict[str, str] = field(init=False)  #: by key, the result of another case that it is
    results: dict[str, Any] = field(default_factory=dict)
    checks: list[dict[str, Any]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    numbers: dict[str, int] = field(default_factory=dict)
    shown: set[str] = field(default_factory=set)
    text_columns: dict[str, list[int]] = field(default_factory=dict)  #: of each saved table, as CSV has no types
    verdicts: dict[str, Verdicts] = field(default_factory=dict)  #: by the label of their table
    conclusion: str | None = None  #: the findings in the notebook's own words
    findings_slot: Any = None

    def __post_init__(self) -> None:
        self.taken = self.job.get("taken", {})

    def name(self, anchor: str) -> str:
        """'Figure 2' for ``fig-record``, numbered on first mention. Export numbers them afresh."""
        kind = anchor[:3]
        number = self.numbers.setdefault(anchor, 1 + sum(a.startswith(kind) for a in self.numbers))
        return f"{_KINDS[kind]} {number}"

    def claim(self, kind: str, label: str) -> str:
        """The anchor of a figure or table that is about to be shown."""
        anchor = f"{kind}-{check_label(label)}"
        if self.job and anchor in self.shown:  # in JupyterLab a cell may well be run twice
            raise SeabookError(f"two {_KINDS[kind].lower()}s have the label '{label}'. Give each its own.")
        self.shown.add(anchor)
        return anchor

    def link(self, markdown: str) -> str:
        """Turn ``@fig-record`` and ``@tbl-cycles`` into links."""
        return re.sub(r"(?<![\\\w])@((?:fig|tbl)-\w+)", lambda m: f"[{self.name(m[1])}](#{m[1]})", markdown)

    def result_at(self, key: str, asked_by: str) -> Any:
        """The recorded result at a dotted key. None within a result that is empty in this run, such as the winner where
        nothing is feasible."""
        try:
            return look_up(self.results, key)
        except InputError as error:
            with suppress(InputError):
                if "." in key and self.result_at(key.rpartition(".")[0], asked_by) in (None, [], {}):
                    return None
            raise InputError(f"`{asked_by}` asks for '{key}', but among the results {error}") from None

    def option(self, name: str) -> Any:
        """From the command line, for long runs: ``jobs``, ``scheduler``, and the folder to ``keep`` partial work in."""
        return self.job.get(name)

    def file(self, folder: str, name: str) -> Path | None:
        """Where to save a file of the report; None if this run makes no report."""
        if not self.job:
            return None
        path = Path(self.job["out"], folder, name)
        path.parent.mkdir(exist_ok=True)
        return path


_current: list[Session] = []


def current() -> Session:
    return _current[0] if _current else restart()


def restart() -> Session:
    _current[:] = [Session()]
    return _current[0]


def check_label(label: str) -> str:
    if not re.fullmatch(r"\w+", label, re.ASCII):
        raise SeabookError(f"the label '{label}' names a file, so it may hold only letters, digits and _.")
    return label


def show(markdown: str, **role: Any) -> None:
    """Display Markdown. ``role`` tells the export what part of the report it is."""
    display({"text/markdown": str(markdown)}, metadata={"seabook": role}, raw=True)
