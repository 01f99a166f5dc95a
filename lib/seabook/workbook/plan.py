"""The cases of a command, the cases that they depend on, and the state of each."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter

from seabook.errors import InputError

from . import stamps
from .cases import Job, case_job
from .layout import Workbook
from .outcome import Outcome, failed_notebook


def all_jobs(workbook: Workbook) -> list[Job]:
    workbook.check_folders()
    return [Job.of(workbook, s, path) for s in workbook.studies.values() for path in workbook.case_files(s).values()]


def select(workbook: Workbook, names: Iterable[str]) -> list[Job]:
    """The cases of each ``study`` or ``study/case``, in the order given."""
    jobs = []
    for name in names:
        if "/" in name.rstrip("/"):
            jobs.append(case_job(workbook, name))
        else:
            study = workbook.study(name.rstrip("/"))
            if not (files := workbook.case_files(study)):
                raise InputError(f"the study '{study.name}' has no cases. Add one as params/{study.name}/NAME.yaml.")
            jobs += [Job.of(workbook, study, path) for path in files.values()]
    return list({job.id: job for job in jobs}.values())


@dataclass
class Plan:
    """Jobs in an order in which each comes after those that it takes results from."""

    jobs: dict[str, Job] = field(default_factory=dict)
    needs: dict[str, list[str]] = field(default_factory=dict)
    unreadable: dict[str, str] = field(default_factory=dict)  #: why a case cannot even be planned

    @classmethod
    def of(cls, wanted: Sequence[Job]) -> "Plan":
        plan, queue = cls(), list(wanted)
        for job in queue:
            if job.id not in plan.jobs:
                plan.jobs[job.id], plan.needs[job.id] = job, []
                try:
                    upstream = [_upstream(job, key) for key in job.references]
                except InputError as error:
                    plan.unreadable[job.id] = str(error)
                else:
                    plan.needs[job.id] = list(dict.fromkeys(other.id for other in upstream))
                    queue += upstream
        while True:
            try:
                plan.jobs = {name: plan.jobs[name] for name in TopologicalSorter(plan.needs).static_order()}
                return plan
            except CycleError as error:
                cycle = error.args[1][::-1]
                for name in cycle:
                    plan.needs[name] = []
                    plan.unreadable[name] = (
                        f"{plan.jobs[name].origin}: cases take results from each other in a cycle: "
                        f"{' → '.join(cycle)}. Give one of them a plain value."
                    )

    def state(self, job: Job, settled: dict[str, Outcome]) -> Outcome:
        """Current, stale or unreadable, given the outcomes of the jobs before it. Validates nothing."""
        if job.id in self.unreadable:
            return Outcome(job, "invalid", self.unreadable[job.id])
        if waiting := [name for name in self.needs[job.id] if not settled[name].is_current]:
            return Outcome(job, "stale", f"it takes results from {waiting[0]}, which is not current")
        try:
            reason = stamps.why_stale(job, job.given())
        except InputError as error:
            return Outcome(job, "invalid", str(error))
        if reason and (failed := failed_notebook(job)) and failed.exists():
            reason = f"{reason}; its last run failed".removeprefix("not run yet; ")
        return Outcome(job, "stale" if reason else "current", reason or "")

    def states(self, known: Mapping[str, Outcome] | None = None) -> dict[str, Outcome]:
        """The state of every job. Those that are ``known`` are not looked at again."""
        settled: dict[str, Outcome] = {}
        for job in self.jobs.values():
            settled[job.id] = (known or {}).get(job.id) or self.state(job, settled)
        return settled


def _upstream(job: Job, key: str) -> Job:
    try:
        return job.source(job.references[key].case)
    except InputError as error:
        raise InputError(f"{job.origin}: `{key}.from_case`: {error}") from None
