"""Starts and ends the kernels of one command. On Linux each is forked from a template that has its imports loaded."""

import json
import os
import signal
import socket
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

from .cases import Job

KERNEL = [sys.executable, "-P", "-m", "seabook.workbook.kernel"]
START_LIMIT_S = 180
_SOLVERS = ("import filelock, numba.core.registry, scipy.interpolate",)  # a second, which nearly every study needs
_LABELS = ("import xarray", "xarray.DataArray([0])")  # most need these, so they pay from the second study on


def imports_ahead(job: Job) -> tuple[str, ...]:
    """What a job's kernel imports before its first cell, however it is started."""
    return (*(_SOLVERS if job.study.uses_solvers else ()), *job.study.opening_imports)


def environment() -> dict[str, str]:
    """That of every kernel."""
    # Cases run side by side, and a sum split over threads differs in its last digits.
    one_thread = {"OPENBLAS_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}
    fixed = {
        "MPLBACKEND": "module://matplotlib_inline.backend_inline",
        "PYTHONHASHSEED": "0",
        "OMP_WAIT_POLICY": "passive",  # a thread that spins takes the core of the case beside it
    }
    return {**one_thread, **os.environ, **fixed}


class Fork:
    """A forked kernel, with as much of `subprocess.Popen` as Jupyter uses. It ends when its ``stdin`` is closed."""

    stdout = stderr = None

    def __init__(self, pid: int, line: socket.socket) -> None:
        self.pid, self.stdin = pid, line

    def poll(self) -> int | None:
        with suppress(OSError):
            state = Path(f"/proc/{self.pid}/stat").read_bytes().rpartition(b") ")[2][:1]
            return 1 if state in b"ZX" else None
        return 1

    wait = poll

    def send_signal(self, number: int) -> None:
        os.kill(self.pid, number)

    def kill(self) -> None:
        self.send_signal(signal.SIGKILL)


class Kernels:
    """The templates and running kernels of one command, so that an interruption can end them all."""

    def __init__(self) -> None:
        self.stopped = threading.Event()
        self.running: set[int] = set()
        self.most_templates = 4  #: of studies
        self._lock = threading.RLock()
        self._processes: list[subprocess.Popen[bytes]] = []
        self._common: socket.socket | None = None
        self._shared: dict[tuple[str, ...], socket.socket] = {}  # between the common template and a study's
        self._of_study: dict[tuple[str, ...], socket.socket] = {}  # by its imports, the last used last

    def prepare(self, job: Job) -> None:
        """Start the template of this job if there is room for it. This does not wait."""
        with self._lock:
            if len(self._of_study) < self.most_templates:
                self.template_for(job)

    def _start_common(self, job: Job) -> None:
        with self._lock:
            can_fork = sys.platform == "linux" and Path("/proc/self/stat").exists()
            if can_fork and not self._common and not self.stopped.is_set():
                self._common, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
                options: dict[str, Any] = {"cwd": job.workbook.root, "env": environment(), "start_new_session": True}
                options |= dict.fromkeys(("stdout", "stderr"), subprocess.DEVNULL)
                with theirs:
                    self._processes.append(subprocess.Popen(KERNEL, stdin=theirs.fileno(), **options))

    def template_for(self, job: Job) -> socket.socket | None:
        """The line to a template with the imports of the job's notebook; None where kernels are not forked."""
        with self._lock:
            self._start_common(job)
            if not self._common:
                return None
            imports, parent = imports_ahead(job), self._common
            at_hand = self._of_study.pop(imports, None)
            if job.study.uses_solvers and not at_hand:
                for shared in (_SOLVERS, _LABELS) if self._of_study else (_SOLVERS,):
                    parent = self._shared[shared] = self._shared.get(shared) or _ask(parent, imports=shared)
            self._of_study[imports] = at_hand or _ask(parent, imports=imports)
            while len(self._of_study) > self.most_templates:
                self._of_study.pop(next(iter(self._of_study))).close()
            return self._of_study[imports]

    def fork(self, job: Job, folder: Path) -> Fork | None:
        """A kernel for the job; None if it has to be started plainly, as when the template's code has been edited."""
        with self._lock:
            if not (template := self.template_for(job)):
                return None
            line = _ask(template, folder=str(folder))
        with suppress(OSError, ValueError):
            line.settimeout(START_LIMIT_S)
            return Fork(int(line.recv(32)), line)
        line.close()
        self._dismiss()
        return None

    def _dismiss(self) -> None:
        """A template ends once its line is closed and its kernels have ended."""
        with self._lock:
            for line in filter(None, [self._common, *self._shared.values(), *self._of_study.values()]):
                line.close()
            self._common, self._shared, self._of_study = None, {}, {}

    def stop(self) -> None:
        self.stopped.set()
        for pid in list(self.running):
            self.end(pid)
        self._dismiss()
        while self._processes:
            process = self._processes.pop()
            try:
                process.wait(0.2)
            except subprocess.TimeoutExpired:  # it is still importing
                os.killpg(process.pid, signal.SIGKILL)
                process.wait()

    def end(self, pid: int) -> None:
        if pid in self.running:
            self.running.discard(pid)
            with suppress(OSError):
                os.killpg(pid, signal.SIGKILL) if hasattr(os, "killpg") else os.kill(pid, signal.SIGTERM)


def _ask(template: socket.socket, **request: Any) -> socket.socket:
    """The line to a new fork of a template. It is closed at the other end if the template has gone."""
    ours, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
    with theirs, suppress(OSError):
        socket.send_fds(template, [json.dumps(request).encode()], [theirs.fileno()])
    return ours
