"""Opens and closes a chapter: from a notebook's parameters to its validated case."""

import json
import warnings
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import pandas as pd
from IPython.core.getipython import get_ipython
from IPython.display import display
from pydantic_core import to_jsonable_python

from seabook.errors import SeabookWarning
from seabook.inputs import Case, validate
from seabook.inputs.case_file import workbook_root
from seabook.inputs.describe import case_entries, defaults
from seabook.inputs.parameters import parse_cell, with_parameters
from seabook.inputs.references import references_in, resolved
from seabook.inputs.scale import doubts_about
from seabook.markup import fill

from . import cell_values
from .blocks import strict_json, text, warn
from .checks import verification
from .conclusion import all_verdicts, limits, show_findings, unjudged
from .design_basis import inputs
from .figures import use_style
from .session import current, restart, show
from .tables import show_frame

C = TypeVar("C", bound=Case)


def prepare() -> None:
    """Give a notebook's plots the book's style, number the DataFrames that it displays, and take up its warnings."""
    use_style()
    if get_ipython() and getattr(warnings.showwarning, "func", None) is not _show_warning:
        warnings.simplefilter("always", SeabookWarning)
        warnings.showwarning = partial(_show_warning, warnings.showwarning)
    if (shell := get_ipython()) and shell.display_formatter:
        shell.display_formatter.ipython_display_formatter.for_type(pd.DataFrame, show_frame)


def _show_warning(show_others: Any, message: Warning | str, category: type[Warning], *where: Any, **more: Any) -> None:
    """A model's warning joins those of the report, once."""
    if not issubclass(category, SeabookWarning):
        show_others(message, category, *where, **more)
    elif str(message) not in current().warnings:
        warn(str(message))


def start(model: type[C], namespace: dict[str, Any]) -> C:
    """Validate the notebook's parameters, found in ``globals()``, and keep a place for the findings."""
    prepare()
    session = restart()
    if session.job:
        model = with_parameters(model, parse_cell(session.job["parameters_cell"]))
    known = to_jsonable_python(defaults(model), fallback=str)
    stated = session.job.get("given", {})
    from_cell = {key: namespace[key] for key in cell_values.noted if key in namespace}
    present = [key for key in known if key in namespace and key not in from_cell]
    given = {key: namespace[key] for key in present if key in stated or _differs(namespace[key], known[key])}
    if not session.job:
        given = _under_papermill(model, given, namespace)
        references = references_in(given, "parameters")
        session.taken = {key: str(reference) for key, reference in references.items()}
        given = resolved(given, references, "parameters", (workbook_root(Path.cwd()) / "reports").joinpath)
    folders = [Path(f) for f in session.job.get("folders", [])] or [Path.cwd(), Path.cwd().parent]
    case = validate(model, given, session.job.get("origin", "parameters"), folders).model_copy(update=from_cell)
    if not session.job and (work := case.estimate_work()):
        work.check(case.work_limit_h)
    session.case, session.given = case, given
    session.warnings += session.job.get("doubts") or doubts_about(case)
    waiting = {"text/markdown": "*The findings appear here once the last cell has run.*"}
    session.findings_slot = display(waiting, metadata={"seabook": {"kind": "lab_only"}}, raw=True, display_id=True)
    return case


def finish() -> None:
    """Run by `seabook` after the last cell: adds what the notebook left out, and hands over its results."""
    session = current()
    if session.case is None:
        model = with_parameters(Case, parse_cell(session.job["parameters_cell"]))
        session.given = session.job["given"] | session.job["validated"]
        session.case = validate(model, session.given, session.job["origin"])
        if session.case.description:
            show(fill("{text}", text=session.case.description), kind="lead")
    entries = case_entries(session.case.model_copy(update=cell_values.noted), session.given)
    if "tbl-inputs" not in session.shown and any(entries):
        text("## Design basis")
        inputs()
    if left_over := unjudged():
        text("## Limits that were not judged")
        limits(left_over, "unjudged")
    is_verified = not session.shown.isdisjoint({"tbl-verification", "tbl-published_conclusions"})
    if not is_verified and (session.checks or session.case.published or session.case.published_conclusions):
        text("## Verification")
        verification()
    if session.conclusion is not None or all_verdicts() or session.warnings:
        show_findings()
    recorded: dict[str, Any] = {"results": session.results, "warnings": session.warnings}
    recorded["verification"] = session.checks
    recorded["limits"] = all_verdicts().records()
    recorded["text_columns"] = list(session.text_columns.items())
    recorded["from_cell"] = cell_values.noted
    Path(session.job["recorded"]).write_text(json.dumps(strict_json(recorded, "results")), "utf-8")


def _differs(value: Any, default: Any) -> bool:
    return value is not None and to_jsonable_python(value, fallback=str) != default


def _under_papermill(model: type[Case], given: dict[str, Any], namespace: dict[str, Any]) -> dict[str, Any]:
    """Keep the parameters cell's own case out of one that plain papermill has injected."""
    assigned: set[str] = set()
    for source in namespace.get("In", []):
        with suppress(SyntaxError):
            names = parse_cell(source).keys()
            if source.startswith("# Parameters\n") and assigned:
                injected = {n: namespace[n] for n in names if n in model.model_fields or n not in assigned}
                return model.changed(given, injected)
            assigned |= names
    return given
