"""Starts the kernel that runs a case: ``python -m seabook.workbook.kernel FOLDER <ipykernel's arguments>``.

It notes in FOLDER every file that the notebook opens or imports, which is how a build knows what a report
depends on. It also sees to it that the kernel, and all that it starts, ends with the command that ran it.
"""

import gc
import json
import os
import shutil
import signal
import sys
from pathlib import Path

from seabook.tracking import on_open


def _end_with_parent(folder: Path) -> None:
    """Fork a watcher on the parent's pipe. Being a process, it works while a cell holds the interpreter."""
    if os.fork() == 0:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        os.read(0, 1)
        shutil.rmtree(folder, ignore_errors=True)
        os.killpg(0, signal.SIGKILL)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)


if __name__ == "__main__":
    gc.set_threshold(50_000)  # imports and plots make many objects and little garbage
    scratch = Path(sys.argv.pop(1))
    if hasattr(os, "fork"):  # on Windows, ipykernel watches its parent itself
        _end_with_parent(scratch)

    from ipykernel.kernelapp import IPKernelApp

    application = IPKernelApp.instance()
    application.initialize()
    sys.path[:0] = json.loads((scratch / "job.json").read_text("utf-8"))["import_path"]
    log = (scratch / "opened").open("a", buffering=1, encoding="utf-8")
    on_open(lambda path, writes: log.write(json.dumps([path, writes]) + "\n"))
    application.start()
