"""``seabook list`` and ``seabook check``: what can be said without running anything."""

from collections.abc import Sequence
from pathlib import Path

from seabook.errors import InputError
from seabook.inputs import Block, Case, validate
from seabook.inputs.case_file import read_case
from seabook.inputs.describe import model_entries
from seabook.inputs.validation import InvalidCase
from seabook.markup import plain
from seabook.workbook.book import chapter_jobs
from seabook.workbook.cases import Job
from seabook.workbook.layout import Study, Workbook
from seabook.workbook.outcome import Outcome
from seabook.workbook.plan import Plan, all_jobs
from seabook.workbook.settings import read_settings
from seabook.workbook.stamps import RESTYLED, style_digest, why_export

from .console import complain, say, show_table


def list_cases(workbook: Workbook, studies: Sequence[Study]) -> None:
    cases = {s.name: [Job.of(workbook, s, path) for path in workbook.case_files(s).values()] for s in studies}
    states = Plan.of([job for jobs in cases.values() for job in jobs]).states()
    style, rows = style_digest(read_settings(workbook)), list[Sequence[str]]()
    for name, jobs in cases.items():
        for state in (states[job.id] for job in jobs):
            if state.is_current and (reason := why_export(state.job, style)):
                word = "current" if reason == RESTYLED else "stale"
                rows.append((name, state.job.name, word, f"{reason}; it will only be exported again"))
            else:
                rows.append((name, state.job.name, state.state, state.reason))
        if not jobs:
            rows.append((name, "", "no cases", f"try `seabook run {name}`"))
    show_table(["Study", "Case", "State", "Why"], rows)


def list_inputs(study: Study) -> None:
    say(f"{study.name}: {study.title}\n")
    rows = [
        (
            e.key,
            e.unit,
            "required"
            if e.origin == "required"
            else ""
            if e.value in (None, [], {}) or isinstance(e.value, Block)
            else plain(e.value, 7),
            e.meaning,
        )
        for e in model_entries(study.model)
    ]
    show_table(["Input", "Unit", "Default", "Meaning"], rows)
    say("")


def check(workbook: Workbook, paths: Sequence[Path], study: str | None) -> int:
    """Validate the cases at ``paths``, or the whole workbook. Returns the exit status."""
    if not paths:
        chapter_jobs(workbook, read_settings(workbook))
    status = 0
    for item in paths or all_jobs(workbook):
        try:
            job = item if isinstance(item, Job) else _job_of(workbook, item.resolve(), study)
            say(f"ok       {job.origin}{_check(job)}")
        except InputError as error:
            complain(str(error))
            status = 2
    return status


def _check(job: Job) -> str:
    plan = Plan.of([job])
    states: dict[str, Outcome] = plan.states()
    if states[job.id].state == "invalid":
        raise InputError(states[job.id].reason)
    if waiting := [name for name in plan.needs[job.id] if not states[name].is_current]:
        try:
            validate(job.study.model, job.written, job.origin, job.folders)
        except InvalidCase as error:
            if message := error.without(job.references):
                raise InputError(message) from None
        return f" (the values from {waiting[0]} are checked once it has run)"
    _, work, doubts = job.checked(job.given())
    estimate = f" ({work})" if work and work.is_long else ""
    return estimate + "".join(f"\n         warning: {doubt}" for doubt in doubts)


def _job_of(workbook: Workbook, path: Path, name: str | None) -> Job:
    """A case's folder names its study. Elsewhere, the study is the one that knows most of its keys."""
    home = Workbook.around(path.parent)
    workbook = home if home.params.is_dir() else workbook
    if name or path.parent.name in workbook.studies:
        return Job.of(workbook, workbook.study(name or path.parent.name), path)
    keys = read_case(path).keys() - Case.model_fields.keys()
    studies = workbook.studies.values()
    known = sorted(((len(keys & study.model.model_fields.keys()), study.name) for study in studies), reverse=True)
    if known[0][0] == known[1][0]:
        raise InputError(f"{workbook.short(path)}: its keys do not tell which study it is for. Add --study NAME.")
    return Job.of(workbook, workbook.study(known[0][1]), path)
