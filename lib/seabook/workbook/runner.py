"""Brings one case's report up to date."""

import json
import shutil
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

import nbformat

from seabook.inputs import Case

from . import provenance, stamps
from .cases import Job
from .execute import CellFailure, execute
from .launcher import Kernels
from .moves import moved
from .outcome import Outcome, failed_notebook
from .settings import Settings
from .store import Store
from .verdicts import unmet

FORMAT = 1
"""Of ``results.json``."""


def run_case(
    job: Job,
    case: Case,
    given: Mapping[str, Any],
    settings: Settings,
    style: stamps.Style,
    extra: Mapping[str, Any],
    kernels: Kernels,
    progress: Callable[[float], None],
) -> Outcome:
    """Execute and export. The folder keeps its last report unless all of that succeeds."""
    store, started = Store(job.out), time.time_ns()
    with store.locked():
        draft = store.draft()
        context = {
            "out": str(draft),
            "keep": str(job.out / ".seabook" / "keep"),
            "given": given,
            "validated": job.for_table(case, given),
            "origin": job.origin,
            "folders": [str(folder) for folder in job.folders],
            "parameters_cell": job.study.parameters_cell,
            "taken": {key: str(reference) for key, reference in job.references.items()},
            **extra,
        }
        try:
            run = execute(
                job,
                job.injected(case, given),
                context,
                _time_limit(case, settings),
                kernels,
                lambda done: progress(0.8 * done),
            )
        except CellFailure as failure:
            if (path := failed_notebook(job)) and not kernels.stopped.is_set():
                with suppress(OSError):  # the disk may be what failed
                    (draft / path.name).write_text(nbformat.v4.writes(failure.notebook), "utf-8")
                    (draft / path.name).replace(path)
            raise
        from .chapter import attach_pictures  # the scheduler loads these two while the notebook runs
        from .export import Chapter, export

        pictures = attach_pictures(run.notebook, [job.study.path.parent, job.workbook.root])
        stamp = stamps.run_stamp(job, given, run.read | pictures, run.wrote, started)
        inputs = job.stored_inputs(case, given) | run.from_cell
        run.notebook.metadata["seabook_tables"] = run.recorded.pop("text_columns")
        document = {"format": FORMAT, "study": job.study.name, "case": job.name, "inputs": inputs, **run.recorded}
        document["provenance"] = provenance.record(job, inputs, stamp)
        text = json.dumps(document, indent=2, ensure_ascii=False, allow_nan=False)
        (draft / "results.json").write_text(text + "\n", "utf-8")
        (draft / "notebook.ipynb").write_text(nbformat.v4.writes(run.notebook), "utf-8")
        progress(0.85)
        chapter = Chapter.load(job.id, draft, settings)
        warnings = export([chapter], settings, draft / "report", book=False)
        for name, content in chapter.rendered.pictures.items() if chapter.rendered else ():
            (draft / name).parent.mkdir(exist_ok=True)
            (draft / name).write_bytes(content)
        moves = moved(job.out / "results.json", document["results"])
        store.publish(stamp | {"style": style.digests})
        warnings += stamps.strays(store, "report")
        shutil.rmtree(context["keep"], ignore_errors=True)
    return Outcome(
        job, "ran", moves=moves, warnings=[*document["warnings"], *warnings], unmet=unmet(document["limits"])
    )


def _time_limit(case: Case, settings: Settings) -> float:
    """The seconds that a cell may run. A case that is allowed more work gets the time for it, unless the book says."""
    if "cell_time_limit_s" in settings.model_fields_set:
        return settings.cell_time_limit_s
    return settings.cell_time_limit_s * max(case.work_limit_h, 1)


def export_again(job: Job, settings: Settings, style: stamps.Style, reason: str) -> Outcome:
    """Make the exports that are due from the stored run, and remove stale ones that are not asked for."""
    from .export import Chapter, export

    store = Store(job.out)
    with store.locked():
        due = style.due(store, "report")
        settings = settings.model_copy(update={"formats": [suffix for suffix in settings.formats if suffix in due]})
        warnings = export([Chapter.load(job.id, job.out, settings)], settings, store.draft() / "report", book=False)
        store.publish(style.stamped(store.stamp or {}, "report", due), partial=True)
    return Outcome(job, "exported", reason, warnings=warnings)
