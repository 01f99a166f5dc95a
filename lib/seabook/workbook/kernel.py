"""The process of a kernel: ``python -m seabook.workbook.kernel [REQUEST]``.

It notes in the request's folder every file that the notebook opens or imports, which is how a build knows what a
report depends on. It also sees to it that the kernel, and all that it starts, ends with the command that ran it.

Without a request it is a template: it imports what every notebook does, runs no cell, and forks for each request
that comes in on its standard input. The fork is a kernel, or a further template with more imports.
"""

import gc
import json
import os
import shutil
import signal
import socket
import sys
import time
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from seabook.tracking import on_open, source_of

_LONGEST_REQUEST = 2**17
_opened: list[tuple[str, bool]] = []
_log: list[Any] = []


def _note(path: str, writes: bool) -> None:
    _opened.append((path, writes))
    for stream in _log:
        stream.write(json.dumps([path, writes]) + "\n")


def _import(statements: list[str]) -> None:
    with suppress(Exception):  # the notebook meets the same error, and reports it in its place
        exec("\n".join(statements), {})
        if registry := sys.modules.get("numba.core.registry"):
            registry.cpu_target.target_context.refresh()  # the first call of a solver would, and it is slow


@cache  # a template's forks inherit the answers
def _source(name: str) -> Path | None:
    path = source_of(Path(name))
    return path if path.parent.name != "__pycache__" and path.parts[1] not in ("proc", "dev") else None


def _changed_at(paths: list[Path]) -> list[int]:
    """When each file last changed, in nanoseconds; 0 for one that is not there."""
    times = []
    for path in paths:
        try:
            times.append(path.stat().st_ctime_ns)
        except OSError:
            times.append(0)
    return times


def _next_request(started_ns: int) -> dict[str, Any]:
    """Serve as a template, and return in each fork. It ends once a file that it has loaded is no longer the same."""
    written = {path for path, writes in _opened if writes}
    loaded = [source for path, _ in _opened if path not in written and (source := _source(path))]
    loaded += [Path("matplotlibrc"), *map(Path, sys.path)]
    as_loaded, now = _changed_at(loaded), time.time_ns()
    gc.freeze()  # the forks then share its memory
    with socket.socket(fileno=os.dup(0)) as requests:
        while not any(started_ns < changed <= now for changed in as_loaded):
            request, lines, _, _ = socket.recv_fds(requests, _LONGEST_REQUEST, 1)
            if not request or _changed_at(loaded) != as_loaded:
                for line in lines:
                    os.close(line)
                break
            if os.fork() == 0:
                os.dup2(lines[0], 0)
                os.close(lines[0])
                return dict(json.loads(request))
            os.close(lines[0])
    os.close(0)
    with suppress(ChildProcessError):
        while True:
            os.wait()
    os._exit(0)


def _leave_template(folder: Path) -> None:
    """Become a process group of its own, which the command knows, with a log of its own."""
    os.setsid()
    with (folder / "log").open("ab") as log:
        os.dup2(log.fileno(), 1)
        os.dup2(log.fileno(), 2)
    os.write(0, str(os.getpid()).encode())


def _end_with_parent(folder: Path) -> None:
    """Fork a watcher on the parent's pipe. Being a process, it works while a cell holds the interpreter."""
    if os.fork() == 0:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        with suppress(OSError):
            os.read(0, 1)
        shutil.rmtree(folder, ignore_errors=True)
        os.killpg(0, signal.SIGKILL)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)


def main() -> None:
    started_ns = time.time_ns()
    gc.set_threshold(50_000)  # imports and plots make many objects and little garbage
    request = json.loads(sys.argv.pop()) if sys.argv[1:] else {}
    is_template = not request
    if not is_template and hasattr(os, "fork"):  # on Windows, ipykernel watches its parent itself
        _end_with_parent(Path(request["folder"]))

    from ipykernel.kernelapp import IPKernelApp

    sys.modules["debugpy"] = None  # type: ignore[assignment]  # nobody debugs this kernel, and that is slow to load
    import_module("ipykernel.debugger")
    del sys.modules["debugpy"]
    on_open(_note)
    _import(["import seabook.report", *request.get("imports", [])])
    if is_template:
        _import(["from seabook.report.figures import load_fonts", "load_fonts()"])
    while "folder" not in request:
        request = _next_request(started_ns)
        if "imports" in request:
            _import(request["imports"])
    folder = Path(request["folder"])
    if is_template:
        _leave_template(folder)
        _end_with_parent(folder)

    os.environ.update(SEABOOK_JOB=str(folder / "job.json"))
    os.environ.update(IPYTHONDIR=str(folder / "ipython"))  # a user's start-up files must not change a report
    options = ["--InlineBackend.figure_formats=retina", "--HistoryManager.enabled=False"]
    sys.argv[1:] = ["-f", str(folder / "kernel.json"), *options]
    application = IPKernelApp.instance()
    application.initialize()
    sys.path[:0] = json.loads((folder / "job.json").read_text("utf-8"))["import_path"]
    # Forks would draw the same random numbers, and pandas, loaded before the shell, takes this for a terminal.
    import_module("numpy.random").seed()
    import_module("pandas").set_option("display.max_columns", 20)
    log = (folder / "opened").open("a", buffering=1, encoding="utf-8")
    log.write("".join(json.dumps(entry) + "\n" for entry in _opened))
    _log.append(log)
    application.start()


if __name__ == "__main__":
    main()
