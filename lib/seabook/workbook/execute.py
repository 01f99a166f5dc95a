"""Runs one notebook with papermill, in a kernel of the current interpreter."""

import json
import logging
import os
import re
import sys
import tempfile
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import nbformat
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode, v4

from seabook.errors import SeabookError
from seabook.inputs.parameters import with_overrides

from .cases import Job
from .connection import manager_class
from .launcher import START_LIMIT_S, Kernels
from .layout import Study
from .places import place_of

# Papermill would load Arrow and NumPy for a client of Hadoop, and does without them if it cannot.
_is_spared = "pyarrow.fs" not in sys.modules
sys.modules.setdefault("pyarrow.fs", None)  # type: ignore[arg-type]
try:
    from papermill.engines import NBClientEngine
    from papermill.translators import PythonTranslator
finally:
    if _is_spared:
        del sys.modules["pyarrow.fs"]

logging.getLogger("papermill").setLevel(logging.CRITICAL)
logging.getLogger("asyncio").setLevel(logging.CRITICAL)  # it reports the tasks of a kernel that was ended
logging.getLogger("blib2to3").setLevel(logging.CRITICAL)

_BAD_INPUT = ("InputError", "InvalidCase")
_OPENING = "import seabook.report\nimport seabook.report.cell_values as _seabook\n\nseabook.report.prepare()"
_CLOSING = "import seabook.report\n\nseabook.report.finish()"


class CellFailure(SeabookError):
    """A notebook stopped before its end."""

    def __init__(self, message: str, notebook: NotebookNode, bad_input: bool = False, trace: str = "") -> None:
        super().__init__(message)
        self.notebook, self.bad_input, self.trace = notebook, bad_input, trace


@dataclass(frozen=True)
class Execution:
    notebook: NotebookNode
    recorded: dict[str, Any]  #: results, warnings and verification
    read: set[Path]  #: files that the notebook imported or read, and did not write
    wrote: set[Path]
    from_cell: dict[str, Any]  #: the values that the parameters cell gave to the names that the case leaves alone


def execute(
    job: Job,
    parameters: Mapping[str, Any],
    context: Mapping[str, Any],
    time_limit: float,
    kernels: Kernels,
    progress: Callable[[float], None],
) -> Execution:
    """Run the job's notebook. ``context`` reaches `seabook.report` in the kernel."""
    notebook = _prepared(job, parameters)
    reached, pids = [0], []

    def on_cell_start(cell: NotebookNode, cell_index: int) -> None:
        reached[0] = cell_index
        progress(cell_index / len(notebook.cells))

    def started(pid: int) -> None:
        pids.append(pid)
        kernels.running.add(pid)
        if kernels.stopped.is_set():
            kernels.end(pid)

    # A socket's path may be only about 100 characters long.
    parent = "/tmp" if os.name == "posix" and len(os.fsencode(tempfile.gettempdir())) > 60 else None
    with tempfile.TemporaryDirectory(prefix="seabook-", dir=parent, ignore_cleanup_errors=True) as folder:
        scratch = Path(folder)
        context = {**context, "recorded": str(scratch / "recorded"), "import_path": job.workbook.import_path}
        context["scratch"] = folder
        (scratch / "job.json").write_text(json.dumps(context), "utf-8")
        ended = threading.Event()
        threading.Thread(target=_relay, args=(scratch / "progress", ended, progress), daemon=True).start()
        try:
            NBClientEngine.execute_notebook(
                notebook,
                "seabook",
                progress_bar=False,
                execution_timeout=max(round(time_limit), 1),
                start_timeout=START_LIMIT_S,
                kernel_manager_class=manager_class(job, scratch, kernels, started),
                resources={"metadata": {"path": str(job.workbook.root)}},
                shutdown_kernel="immediate",
                record_timing=False,
                on_cell_start=on_cell_start,
            )
        except CellTimeoutError:
            cause = f"it ran past the time limit of {time_limit:g} s. Raise `cell_time_limit_s` in params/book.yaml."
            raise CellFailure(f"{place_of(notebook, reached[0])}: {cause}", notebook) from None
        except (DeadKernelError, RuntimeError) as error:
            log = (scratch / "log").read_text("utf-8", "replace")
            cause = f"the kernel died, perhaps for lack of memory ({error})."
            raise CellFailure(f"{place_of(notebook, reached[0])}: {cause}", notebook, trace=log) from None
        finally:
            ended.set()
            for pid in pids:
                kernels.end(pid)
        _raise_for_errors(notebook, reached[0], (scratch / "recorded").exists())
        opened = [json.loads(line) for line in (scratch / "opened").read_text("utf-8").splitlines()]
        wrote = {Path(path) for path, writes in opened if writes}
        read = {Path(path) for path, _ in opened if not path.startswith(folder)} - wrote
        recorded = json.loads((scratch / "recorded").read_text("utf-8"))
    from_cell = recorded.pop("from_cell")
    return Execution(_tidied(notebook), recorded, read, wrote, from_cell)


def _relay(path: Path, ended: threading.Event, progress: Callable[[float], None]) -> None:
    """Pass on what a long cell says of its progress, which then stands for the whole notebook's."""
    while not ended.wait(1):
        with suppress(OSError, ValueError):
            progress(float(path.read_text("ascii")))


def _prepared(job: Job, parameters: Mapping[str, Any]) -> NotebookNode:
    notebook = nbformat.from_dict(deepcopy(job.study.notebook))
    notebook.nbformat_minor = 5
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook.metadata.papermill = {}
    for number, cell in enumerate(notebook.cells, 1):
        cell.metadata = {"tags": [], **cell.get("metadata", {}), "papermill": {}, "seabook_cell": number}
    notebook.cells = [cell for cell in notebook.cells if "injected-parameters" not in cell.metadata.tags]
    added = [v4.new_code_cell(code, metadata={"tags": ["seabook"]}) for code in (_OPENING, _CLOSING)]
    _inject(notebook, job.study, parameters)
    notebook.cells = [added[0], *notebook.cells, added[1]]
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
    return notebook


def _inject(notebook: NotebookNode, study: Study, parameters: Mapping[str, Any]) -> None:
    """Add papermill's cell of parameters. A value that others are derived from is also set where the cell sets it."""
    own = [name for name in study.parameters if name not in study.typed_model.model_fields]
    overrides, lines = {}, ["# Parameters"]
    for name, value in parameters.items():
        code = written = PythonTranslator.translate(value)
        if name in own:
            arguments = filter(None, [f'globals(), "{name}"', code, study.parameters[name].annotation_code])
            code = f"_seabook.from_case({', '.join(arguments)})"
        overrides[name] = f"{name} = {code}"
        is_reworked = name in study.parameters and study.parameters[name].reworked_at
        lines.append(f'_seabook.note_reworked(globals(), "{name}", {written})' if is_reworked else overrides[name])
    if left := [name for name in own if name not in parameters]:
        lines.append(f"_seabook.note_values(globals(), {left})")
    index = next((i for i, cell in enumerate(notebook.cells) if "parameters" in cell.metadata.tags), -1)
    if index >= 0:
        notebook.cells[index].source = with_overrides(notebook.cells[index].source, overrides)
    if parameters or left:
        injected = v4.new_code_cell("\n".join(lines), metadata={"tags": ["injected-parameters"]})
        notebook.cells.insert(index + 1, injected)


def _raise_for_errors(notebook: NotebookNode, last: int, finished: bool) -> None:
    if finished:
        return
    errors = [output for output in notebook.cells[last].get("outputs", []) if output.output_type == "error"]
    name, value = (errors[0].ename, errors[0].evalue) if errors else ("Error", "the notebook stopped here")
    cause = value if name in (*_BAD_INPUT, "SeabookError", "ConvergenceError") else f"{name}: {value}"
    trace = re.sub(r"\x1b\[[\d;]*m", "", "\n".join(errors[0].traceback)) if errors else ""
    pointed = re.search(r"^-*> *\d+ +(.+)", trace, re.M)  # the traceback's arrow, in the cell itself
    raise CellFailure(
        f"{place_of(notebook, last, pointed[1] if pointed else '')}: {cause}", notebook, name in _BAD_INPUT, trace
    )


def _tidied(notebook: NotebookNode) -> NotebookNode:
    """Without papermill's clock readings, so that a rerun changes only what it must."""
    notebook.metadata.pop("papermill", None)
    for cell in notebook.cells:
        cell.metadata.pop("papermill", None)
    return notebook
