"""Works through a plan: validates each stale case, then runs it, several at a time."""

import time
import traceback
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from functools import partial
from importlib import import_module
from typing import Any, Protocol

from seabook.errors import InputError, SeabookError

from . import stamps
from .cases import Job
from .launcher import Kernels
from .outcome import Outcome, failed_notebook
from .plan import Plan
from .settings import Settings

REMINDER_S = 30
"""How often long work says how far it is."""


def time_left(seconds: float) -> str:
    if seconds < 90:
        return f"about {max(round(seconds / 10), 1) * 10} s left"
    return f"about {seconds / 60:.0f} min left" if seconds < 7200 else f"about {seconds / 3600:.0f} h left"


class Listener(Protocol):
    """Hears of progress, from any thread."""

    def expect_work(self) -> None: ...
    def advance(self, name: str, done: float) -> None: ...
    def finish(self, outcome: Outcome) -> None: ...
    def say(self, message: str) -> None: ...


@dataclass
class Scheduler:
    plan: Plan
    settings: Settings
    listener: Listener
    forced: Collection[str] = ()
    workers: int = 1
    extra: Mapping[str, Any] = field(default_factory=dict)  #: handed to each notebook's run
    kernels: Kernels = field(default_factory=Kernels)  #: they end with the run

    def run(self) -> dict[str, Outcome]:
        settled: dict[str, Outcome] = {}
        waiting, running = list(self.plan.jobs.values()), dict[Future[Outcome], Job]()
        queued, warm_studies = list[tuple[Job, Callable[[], Outcome]]](), set[str]()
        self.kernels.most_templates = self.workers + 2
        style = stamps.style_digest(self.settings)
        started = reminded = time.monotonic()
        finished = 0

        def settle(outcome: Outcome) -> None:
            settled[outcome.job.id] = outcome
            if outcome.is_current and (failed := failed_notebook(outcome.job)):
                failed.unlink(missing_ok=True)
            self.listener.finish(outcome)

        with ThreadPoolExecutor(self.workers) as pool:
            try:
                while waiting or queued or running:
                    ready = [job for job in waiting if all(name in settled for name in self.plan.needs[job.id])]
                    waiting = [job for job in waiting if job.id not in {other.id for other in ready}]
                    steps = [(job, self._next_step(job, settled, style)) for job in ready]
                    for _, step in steps:  # bad input is reported before any kernel starts
                        if isinstance(step, Outcome):
                            settle(step)
                    queued += [(job, step) for job, step in steps if callable(step)]
                    while queued and len(running) < self.workers:
                        job, start = queued.pop(
                            _next_in_line([job for job, _ in queued], running.values(), warm_studies)
                        )
                        running[pool.submit(_guarded, job, start)] = job
                    if not ready:
                        import_module("seabook.workbook.export")  # half a second, in which the first kernel works
                        done, _ = wait(running, 0.5, FIRST_COMPLETED)
                        for future in done:
                            warm_studies.add(running.pop(future).study.name)
                            settle(future.result())
                        finished, now = finished + len(done), time.monotonic()
                        left = len(running) + len(queued) + len(waiting)
                        if done and left and now - reminded > REMINDER_S:
                            estimate = time_left((now - started) * left / finished)
                            self.listener.say(f"{finished} of {finished + left} cases done, {estimate}")
                            reminded = now
            except BaseException:
                pool.shutdown(wait=False, cancel_futures=True)
                raise
            finally:
                self.kernels.stop()
        return settled

    def _next_step(self, job: Job, settled: dict[str, Outcome], style: stamps.Style) -> Outcome | Callable[[], Outcome]:
        state = self.plan.state(job, settled)
        if state.state == "invalid":
            return state
        if not all(settled[name].is_current for name in self.plan.needs[job.id]):
            return Outcome(job, "failed", f"{job.id} was not run: {state.reason}.")
        holds = state.is_current and job.id not in self.forced
        why_export = stamps.why_export(job, style) if holds else None
        if holds and not why_export:
            return state

        self.listener.expect_work()
        if why_export:
            from .runner import export_again  # slow to import

            return partial(export_again, job, self.settings, style, why_export)
        self.kernels.prepare(job)
        given = job.given()
        try:
            case, work, doubts = job.checked(given)
        except Exception as error:
            return _failure(job, error)

        # Papermill takes half a second to import, in which the kernels' template does its own imports.
        from .runner import run_case

        if work and work.is_long:
            self.listener.say(f"{job.id} will take {work}.")

        def step() -> Outcome:
            progress = partial(self.listener.advance, job.id)
            progress(0.0)
            extra = {**self.extra, "doubts": doubts}
            outcome = run_case(job, case, given, self.settings, style, extra, self.kernels, progress)
            outcome.reason = state.reason
            return outcome

        return step


def _next_in_line(queued: Sequence[Job], running: Iterable[Job], warm_studies: Collection[str]) -> int:
    """A study's first case compiles and solves what its others then find in the caches, so they wait if they can.

    They go first once it is done, while their template is at hand.
    """
    warming = {job.study.name for job in running if job.study.name not in warm_studies}
    ranks = [(job.study.name in warming, job.study.name not in warm_studies) for job in queued]
    return ranks.index(min(ranks))


def _guarded(job: Job, step: Callable[[], Outcome]) -> Outcome:
    started = time.monotonic()
    try:
        outcome = step()
    except Exception as error:
        outcome = _failure(job, error)
    outcome.seconds = time.monotonic() - started
    return outcome


def _failure(job: Job, error: Exception) -> Outcome:
    trace = getattr(error, "trace", "") or "".join(traceback.format_exception(error))
    if isinstance(error, InputError):
        return Outcome(job, "invalid", str(error), trace)
    if hasattr(error, "notebook"):
        path = failed_notebook(job)
        kept = f"\nThe notebook as far as it ran is {job.workbook.short(path)}." if path and path.exists() else ""
        state: Any = "invalid" if getattr(error, "bad_input", False) else "failed"
        return Outcome(job, state, f"{job.id} failed {error}{kept}", trace)
    cause = str(error) if isinstance(error, SeabookError | OSError) else f"{type(error).__name__}: {error}"
    return Outcome(job, "failed", f"{job.id} failed: {cause}", trace)
