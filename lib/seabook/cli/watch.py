"""``seabook build --watch``."""

import os
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from seabook.tracking import PACKAGE, installed
from seabook.workbook.layout import Workbook

from .console import say

_PYTHON = [sys.executable, "-P", "-m"]
_QUIET_MS = 25  # after which a save is taken as finished; a later change sets off the next build


def watch(workbook: Workbook, arguments: Sequence[str]) -> NoReturn:
    """Build now and after every save. Each build is a new process, started ahead, so that it sees edited code."""
    import watchfiles

    workbook.check_folders()

    def matters(_: object, name: str) -> bool:
        path = Path(name)
        parts = path.relative_to(workbook.root if path.is_relative_to(workbook.root) else PACKAGE).parts
        generated = path.is_relative_to(workbook.reports) or name.endswith(("~", ".swp")) or _is_own_output(path)
        return not generated and not any(part.startswith(".") or part == "__pycache__" for part in parts)

    # The watcher starts before the first build, so that a save during a build is not missed.
    saves = watchfiles.watch(
        workbook.root, PACKAGE, watch_filter=matters, step=_QUIET_MS, yield_on_timeout=True, rust_timeout=200
    )
    next(saves)
    _build(arguments)
    arguments = [argument for argument in arguments if argument != "--force"]
    while True:
        packages = installed()
        with subprocess.Popen([*_PYTHON, "seabook.cli.ahead", *arguments], stdin=subprocess.PIPE) as ahead:
            try:
                say("Watching for changes. Ctrl-C stops.")
                saved = [Path(name) for _, name in next(filter(None, saves))]
                is_sound = installed() == packages and not any(path.is_relative_to(PACKAGE) for path in saved)
                if is_sound and ahead.poll() is None:
                    ahead.communicate(b"\n")
                    continue
            finally:
                ahead.terminate()
                ahead.wait()
        _build(arguments)


def _is_own_output(path: Path) -> bool:
    """Whether a file is a log of this very command, which would set off one build after another."""
    with suppress(OSError):
        return path.suffix == ".log" or any(os.path.samestat(path.stat(), os.fstat(stream)) for stream in (1, 2))
    return False


def _build(arguments: Sequence[str]) -> None:
    with subprocess.Popen([*_PYTHON, "seabook", *arguments]) as process:
        try:
            process.wait()
        except KeyboardInterrupt:
            process.terminate()
            process.wait()
            raise
