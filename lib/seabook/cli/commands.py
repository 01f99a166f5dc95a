"""The commands and their options. Exit status: 0 done, 1 a study failed, 2 bad input or usage, 3 a limit unmet."""

import atexit
import gc
import os
import signal
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Annotated, Any

import typer

from seabook import __version__
from seabook.errors import InputError, SeabookError
from seabook.inputs import validate
from seabook.markup import listing
from seabook.readers.yaml_file import parse_value
from seabook.workbook import book, diff, scaffold
from seabook.workbook.cases import Job, example_job, find_case
from seabook.workbook.changes import as_text
from seabook.workbook.launcher import Kernels
from seabook.workbook.layout import Workbook
from seabook.workbook.outcome import Outcome
from seabook.workbook.plan import Plan, select
from seabook.workbook.scheduler import Scheduler
from seabook.workbook.settings import FORMATS, Settings, read_settings
from seabook.workbook.verdicts import unmet_in

from . import inspect
from .console import Display, IdleDisplay, NotIdle, complain, say
from .receipt import Receipt
from .watch import watch

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)

Studies = Annotated[list[str] | None, typer.Argument(metavar="[STUDY]...", show_default=False)]
Jobs = Annotated[int | None, typer.Option("--jobs", "-j", min=1, metavar="N", help="Cores to use. [default: all]")]
Address = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Send sweeps to this Dask scheduler.")]
ShowCode = Annotated[bool, typer.Option("--show-code", help="Print the notebooks' code in the reports.")]
Formats = Annotated[
    list[str] | None,
    typer.Option("--format", metavar="NAME", help=f"One of {', '.join(FORMATS)}; repeat it. [default: html and pdf]"),
]
Template = Annotated[
    str | None, typer.Option(metavar="FILE", help="Make Word files too, on this .docx or .dotx template.")
]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with 3 unless every limit is met.")]
Debug = Annotated[bool, typer.Option("--debug", help="Show tracebacks.")]


def _version(asked: bool) -> None:
    if asked:
        say(f"seabook {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Print the version.")] = False,
    debug: Debug = False,
) -> None:
    """Turn notebooks and case files into engineering reports."""


@app.command()
def build(
    context: typer.Context,
    studies: Studies = None,
    force: Annotated[bool, typer.Option("--force", help="Run cases that are current too.")] = False,
    jobs: Jobs = None,
    watching: Annotated[bool, typer.Option("--watch", help="Build again whenever a file is saved.")] = False,
    scheduler: Address = None,
    show_code: ShowCode = False,
    debug: Debug = False,
    strict: Strict = False,
    formats: Formats = None,
    word_template: Template = None,
) -> None:
    """Run the stale cases of the workbook in this folder, and bind the book."""
    workbook = _workbook()
    if watching:
        watch(workbook, [a for a in sys.argv[1:] if a != "--watch"])
    extra, receipt = _resources(jobs, scheduler), Receipt(sys.argv[1:])
    with Display(_debugging()) as display:
        settings = _settings(workbook, show_code, formats, word_template)
        outcomes = book.build(
            workbook,
            settings,
            studies or [],
            display,
            force=force,
            workers=jobs or extra["jobs"] + 1,  # one more fills the pauses in which a case waits
            extra=extra,
            kernels=context.obj,
        )
    asked = select(workbook, studies) if studies else [outcome.job for outcome in outcomes]
    status = _status(outcomes) or (_verdict_status(asked) if strict else 0)

    def again() -> list[str]:
        afresh, idle = Workbook.around(Path.cwd()), IdleDisplay()
        settings = _settings(afresh, show_code, formats, word_template)
        book.build(afresh, settings, studies or [], idle, force=False, workers=1, extra={})
        return idle.lines

    if not (status or force or context.obj):
        with suppress(NotIdle, SeabookError, OSError):  # something has changed meanwhile, which is for the next build
            receipt.write(again)
    raise typer.Exit(status)


@app.command()
def run(
    study: Annotated[str, typer.Argument(metavar="STUDY")],
    case: Annotated[
        Path | None, typer.Argument(metavar="[CASE.yaml]", help="[default: the study's first case]")
    ] = None,
    parameters: Annotated[
        list[str] | None, typer.Option("-p", metavar="KEY VALUE", help="Set a dotted key to a YAML value.")
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="[default: reports/STUDY/CASE]")] = None,
    jobs: Jobs = None,
    scheduler: Address = None,
    show_code: ShowCode = False,
    debug: Debug = False,
    strict: Strict = False,
    formats: Formats = None,
    word_template: Template = None,
) -> None:
    """Make the report of one case, in any folder."""
    workbook, changes = _workbook(), dict(map(_parameter, parameters or []))
    found = workbook.study(study)
    if case is None:
        job = example_job(workbook, found, changes)
    else:
        job = replace(Job.of(workbook, found, find_case(workbook, found, case)), changes=changes)
    job = replace(job, out=out.resolve()) if out else job
    extra = _resources(jobs, scheduler)
    settings = _settings(workbook, show_code, formats, word_template)
    with Display(_debugging()) as display:
        outcomes = Scheduler(Plan.of([job]), settings, display, [job.id], extra["jobs"], extra).run()
    if outcomes[job.id].is_current:
        first, *others = (f"report.{suffix}" for suffix in settings.formats)
        say(f"Report: {workbook.short(job.out / first)}, with {listing([*others, 'results.json'])} beside it")
    raise typer.Exit(_status(outcomes.values()) or (_verdict_status([job]) if strict else 0))


@app.command()
def check(
    cases: Annotated[list[Path] | None, typer.Argument(metavar="[CASE.yaml]...", help="[default: every case]")] = None,
    study: Annotated[
        str | None, typer.Option(metavar="NAME", help="The study, for cases outside params/STUDY/.")
    ] = None,
    debug: Debug = False,
) -> None:
    """Validate cases and their data files without running them."""
    raise typer.Exit(inspect.check(_workbook(), cases or [], study))


@app.command("list")
def list_(study: Annotated[str | None, typer.Argument(metavar="[STUDY]")] = None, debug: Debug = False) -> None:
    """Show the studies and the state of their cases; for one study, also its inputs."""
    workbook = _workbook()
    if study:
        inspect.list_inputs(workbook.study(study))
    inspect.list_cases(workbook, [workbook.study(study)] if study else list(workbook.studies.values()))


@app.command("diff")
def diff_(
    old: Annotated[Path, typer.Argument(metavar="OLD")],
    new: Annotated[Path, typer.Argument(metavar="NEW")],
    tolerance: Annotated[
        float, typer.Option(min=0, max=1, metavar="SHARE", help="Results that differ by a smaller share are the same.")
    ] = diff.TOLERANCE,
    debug: Debug = False,
) -> None:
    """Show the verdicts, inputs and results that differ between two folders of reports, or two cases' folders."""
    say(as_text(diff.compare_places(old, new, tolerance)))


@app.command()
def new(folder: Annotated[Path, typer.Argument(metavar="DIR")], studies: Studies = None, debug: Debug = False) -> None:
    """Start a workbook with editable notebooks and cases, or add studies to one."""
    scaffold.new_workbook(folder.resolve(), studies or [])
    say(f"Made the workbook in {folder}. Go there and run `seabook build`.")


@app.command()
def schema(debug: Debug = False) -> None:
    """Write a JSON Schema per study into schemas/, for completion in editors."""
    workbook = _workbook()
    workbook.check_folders()
    say("\n".join(map(workbook.short, scaffold.write_schemas(workbook))))


@app.command("compile")
def compile_(jobs: Jobs = None, debug: Debug = False) -> None:
    """Compile the solvers now, so that no study or notebook waits for that on their first use."""
    from .solvers import compile_all  # slow to import

    compile_all(_resources(jobs, None)["jobs"])


def spare_imports() -> None:
    """Keep out of this process what only costs it time."""
    gc.set_threshold(50_000)  # imports make many objects and little garbage
    # Jsonschema would build checkers of web addresses and durations on import, which takes nearly two seconds.
    for optional in ("rfc3987_syntax", "rfc3986_validator", "isoduration"):
        sys.modules.setdefault(optional, None)  # type: ignore[arg-type]


def run_command(kernels: Kernels | None) -> None:
    """Do what the arguments of this process ask, and exit."""
    spare_imports()
    atexit.register(gc.freeze)  # the last search for garbage is of no use to a process that ends
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        app(_pair_parameters(sys.argv[1:]), prog_name="seabook", obj=kernels)
    except Exception as error:
        if _debugging():
            raise
        explained = isinstance(error, SeabookError | OSError)
        complain(str(error) if explained else f"{type(error).__name__}: {error} (--debug shows where)")
        sys.exit(2 if isinstance(error, InputError) else 1)


def _debugging() -> bool:
    return "--debug" in sys.argv


def _workbook() -> Workbook:
    workbook = Workbook.around(Path.cwd())
    sys.path += workbook.import_path  # for an input model among the user's own modules
    return workbook


def _settings(workbook: Workbook, show_code: bool, formats: list[str] | None, template: str | None) -> Settings:
    """Those of ``book.yaml``, with the options in their place."""
    if unknown := [name for name in formats or () if name not in FORMATS]:
        raise InputError(f"--format {unknown[0]}: must be one of {', '.join(FORMATS)}.")
    options: dict[str, Any] = {"show_code": show_code, "formats": formats}
    if template is not None:
        validate(Settings, {"word_template": template}, "--word-template")
        options["word_template"] = str(Path(template).resolve())
        options["formats"] = [*(formats or read_settings(workbook, options).formats), "docx"]
    return read_settings(workbook, options)


def _resources(jobs: int | None, scheduler: str | None) -> dict[str, Any]:
    affinity: Callable[[int], Any] | None = getattr(os, "sched_getaffinity", None)
    return {"jobs": jobs or (len(affinity(0)) if affinity else os.cpu_count() or 1), "scheduler": scheduler}


def _status(outcomes: Iterable[Outcome]) -> int:
    return max({"invalid": 2, "failed": 1}.get(outcome.state, 0) for outcome in outcomes)


def _verdict_status(jobs: Iterable[Job]) -> int:
    """3 if the stored report of any of these cases has a limit that is anything but met."""
    complaints = [f"{job.id}: limits {words}." for job in jobs if (words := unmet_in(job.out))]
    for complaint in complaints:
        complain(complaint)
    return 3 if complaints else 0


def _pair_parameters(arguments: list[str]) -> list[str]:
    """Join ``-p KEY VALUE`` into one option: Typer has no repeatable option of two values."""
    paired, rest = [], iter(arguments)
    for argument in rest:
        paired += ["-p", "\0".join(islice(rest, 2))] if argument == "-p" else [argument]
    return paired


def _parameter(pair: str) -> tuple[str, Any]:
    key, found, text = pair.partition("\0")
    if not found or "=" in key:
        raise InputError(f"-p {key}: give the key and the value as two words, as in `-p scale 100`.")
    # A title is text as typed, even if it holds a colon or a hash.
    return key, text if key in ("title", "description") and text[:1] not in "'\"" else parse_value(text, f"-p {key}")
