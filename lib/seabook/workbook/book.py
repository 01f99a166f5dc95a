"""``seabook build``: bring the cases up to date, then bind them."""

from collections.abc import Mapping, Sequence
from typing import Any

from seabook.errors import InputError
from seabook.markup import listing
from seabook.tracking import current_digest

from . import changes, stamps
from .cases import Job
from .kept import Kept
from .launcher import Kernels
from .layout import Workbook
from .outcome import Outcome
from .plan import Plan, all_jobs, select
from .scheduler import Listener, Scheduler
from .settings import FORMATS, Settings
from .store import Store

_TEXT = ("notebook.ipynb", "results.json")  # the files that a chapter is bound from


def build(
    workbook: Workbook,
    settings: Settings,
    names: Sequence[str],
    listener: Listener,
    *,
    force: bool,
    workers: int,
    extra: Mapping[str, Any],
    kernels: Kernels | None = None,
) -> list[Outcome]:
    """Run the stale cases among ``names``, or among all, and bind the book."""
    workbook.check_folders()
    earlier = changes.earlier_reports(workbook, settings)
    store = Store(workbook.reports)

    def waiting() -> None:
        listener.expect_work()
        listener.say("Another build is at work here; waiting for it.")

    with store.locked(waiting):
        everything, chapters = all_jobs(workbook), chapter_jobs(workbook, settings)
        if not everything:
            raise InputError(f"{workbook.root} has no cases. Add one as params/STUDY/NAME.yaml.")
        wanted = select(workbook, names) if names else [job for job in everything if not job.study.only_when_named]
        forced = [job.id for job in wanted if force]
        outcomes = Scheduler(Plan.of(wanted), settings, listener, forced, workers, extra, kernels or Kernels()).run()
        if left_out := [job.id for job in everything if job.id not in {chapter.id for chapter in chapters}]:
            listener.say(f"Not among the chapters in params/book.yaml: {', '.join(left_out)}")
        is_idle = all(outcome.state == "current" for outcome in outcomes.values())
        states = Plan.of(chapters).states(outcomes if is_idle else None)
        states |= {name: outcome for name, outcome in outcomes.items() if not outcome.is_current}
        for name, state in states.items():
            if name in outcomes and outcomes[name].is_current and not state.is_current:
                outcomes[name] = Outcome(state.job, "failed", f"{name} went stale during the build: {state.reason}.")
                listener.finish(outcomes[name])
        if not names:
            outcomes |= _mend_exports([states[name] for name in states if name not in outcomes], settings, listener)
        parts = _parts(workbook, settings, chapters, listener)
        skipped = [job for job in chapters if job.study.only_when_named and job.id not in outcomes]
        unrun = [job for job in skipped if not Store(job.out).has_stamp_file]
        bound = {name: title for name, title in parts.items() if name not in {job.id for job in unrun}}
        in_book = [states[name] for name in bound]
        page = changes.page(earlier, in_book, settings) if earlier else ""
        _bind(store, in_book, list(bound.values()), _left_out(unrun), page, settings, listener, force)
    return list(outcomes.values())


def chapter_jobs(workbook: Workbook, settings: Settings) -> list[Job]:
    try:
        return select(workbook, settings.chapters) if settings.chapters else all_jobs(workbook)
    except InputError as error:
        raise InputError(f"params/book.yaml: `chapters`: {error}" if settings.chapters else str(error)) from None


def _mend_exports(states: Sequence[Outcome], settings: Settings, listener: Listener) -> dict[str, Outcome]:
    """Remake the exports of current cases that run only when named, as that takes no run. Returns failures."""
    style = stamps.style_digest(settings)
    jobs = [state.job for state in states if state.is_current and stamps.why_export(state.job, style)]
    outcomes = Scheduler(Plan.of(jobs), settings, listener).run()
    return {name: outcome for name, outcome in outcomes.items() if not outcome.is_current}


def _parts(workbook: Workbook, settings: Settings, chapters: Sequence[Job], listener: Listener) -> dict[str, str]:
    """The chapters in the book's order, each with the title of its part."""
    found, names = dict[str, str](), [job.id for job in chapters]
    for part in settings.parts:
        for name in part.chapters:
            try:
                found |= {job.id: found.get(job.id, part.title) for job in select(workbook, [name]) if job.id in names}
            except InputError as error:
                listener.say(f"Warning: params/book.yaml: `parts`: {error}")
    return found | {name: "Further cases" if found else "" for name in names if name not in found}


def _left_out(jobs: Sequence[Job]) -> str:
    studies = " ".join(dict.fromkeys(job.study.name for job in jobs))
    names = ", ".join(job.id for job in jobs)
    return f"Left out, as they run only when named: {names}. To add them, run: seabook build {studies}" if jobs else ""


def _bind(
    store: Store,
    states: Sequence[Outcome],
    parts: Sequence[str],
    left_out: str,
    page_of_changes: str,
    settings: Settings,
    listener: Listener,
    force: bool,
) -> None:
    """A chapter that is not current keeps its last good text, and is marked so wherever it appears."""
    contents = [_text_digests(state, settings) for state in states]
    notices = [_notice(state, bool(files)) for state, files in zip(states, contents, strict=True)]
    identity: list[Any] = [[state.job.id for state in states], contents, notices, settings.title, settings.subtitle]
    identity += [parts, left_out, settings.parts, settings.highlights, settings.symbols, settings.misprints]
    identity += [_table_digests(state.job) for state in states]
    identity += [settings.conclusion, page_of_changes]
    if left_out:
        listener.say(left_out)
    style, stamp = stamps.style_digest(settings), {"book": stamps.digest(identity)}
    behind = f" ({sum(map(bool, notices))} of {len(notices)} chapters marked as not current)" if any(notices) else ""
    book_files = ", ".join(f"reports/book.{suffix}" for suffix in settings.formats)
    due, last = dict.fromkeys(FORMATS, ""), store.stamp or {}
    if not force and "outputs" in last and last.get("book") == stamp["book"]:
        stamp, due = last, style.due(store, "book")
        if not due:
            listener.say(f"The book needs no new binding: {book_files}{behind}")
            return
        listener.say(f"The book is bound again: {listing(dict.fromkeys(due.values()))}.")
    listener.expect_work()
    dropped = [suffix for suffix in due if suffix not in settings.formats and f"book.{suffix}" in last.get("made", ())]
    settings = settings.model_copy(update={"formats": [suffix for suffix in settings.formats if suffix in due]})

    from .export import Chapter, export  # slow to import

    chapters, kept = [], Kept(store.folder / ".seabook" / "chapters", style.digests["pdf"])
    for state, files, notice in zip(states, contents, notices, strict=True):
        if not files:
            chapters.append(Chapter(state.job.id, notice=notice))
        else:
            with Store(state.job.out).locked():
                chapters.append(Chapter.load(state.job.id, state.job.out, settings, notice, kept))
    target = store.draft() / "book"
    warnings = export(
        chapters, settings, target, book=True, parts=parts, left_out=left_out, changes=page_of_changes, kept=kept
    )
    store.publish(style.stamped(stamp, "book", due), partial=True)
    for suffix in dropped:
        listener.say(f"Removed reports/book.{suffix}, which is out of date. `--format {suffix}` makes it anew.")
    for warning in [*warnings, *stamps.strays(store, "book")]:
        listener.say(f"Warning: {warning}")
    listener.say(f"Bound the book: {book_files}{behind}")


def _text_digests(state: Outcome, settings: Settings) -> list[str]:
    """The digests of the files that a chapter is bound from; none if one of them is missing or damaged."""
    job = state.job
    store = Store(job.out)
    if not all((job.out / name).is_file() for name in _TEXT):
        return []
    if not state.is_current:
        stamp = store.stamp or {}
        is_sound = not store.faults(stamp, _TEXT) if "outputs" in stamp else _opens(job, settings)
        if not is_sound:
            return []
    return [current_digest(job.out / name) for name in _TEXT]


def _table_digests(job: Job) -> list[str]:
    """The digests of a case's tables, as its stamp has them. A table that is only saved shows in no other file."""
    outputs = (Store(job.out).stamp or {}).get("outputs", {})
    return [digest for name, (_, _, digest) in outputs.items() if name.startswith("tables/")]


def _opens(job: Job, settings: Settings) -> bool:
    """Whether a stored report that no stamp vouches for can be read."""
    from . import provenance
    from .export import Chapter  # slow to import

    try:
        chapter = Chapter.load(job.id, job.out, settings)
        return bool(chapter.document and chapter.title and provenance.markdown([chapter.document]))
    except Exception:  # damage shows as any kind of error
        return False


def _notice(state: Outcome, has_text: bool) -> str:
    if state.is_current:
        return ""
    why = {"invalid": "its inputs were refused", "failed": "its last run failed"}.get(state.state, state.reason)
    if not has_text:
        return f"Missing: this case has no report ({why})."
    return f"Out of date: {why}. This chapter is from an earlier run; do not rely on its results."
