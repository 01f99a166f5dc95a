"""``seabook build --watch``."""

import os
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from seabook.tracking import PACKAGE
from seabook.workbook.layout import Workbook

from .console import say


def watch(workbook: Workbook, arguments: Sequence[str]) -> NoReturn:
    """Build now and after every save. Each build is a new process, so that it sees edited code."""
    import watchfiles

    workbook.check_folders()

    def matters(_: object, name: str) -> bool:
        path = Path(name)
        parts = path.relative_to(workbook.root if path.is_relative_to(workbook.root) else PACKAGE).parts
        generated = path.is_relative_to(workbook.reports) or name.endswith(("~", ".swp")) or _is_own_output(path)
        return not generated and not any(part.startswith(".") or part == "__pycache__" for part in parts)

    # The watcher starts before the first build, so that a save during a build is not missed.
    saves = watchfiles.watch(workbook.root, PACKAGE, watch_filter=matters, yield_on_timeout=True, rust_timeout=200)
    for number, changes in enumerate(saves):
        if changes or number == 0:
            _build([a for a in arguments if a != "--force" or number == 0])
            say("Watching for changes. Ctrl-C stops.")
    sys.exit(0)


def _is_own_output(path: Path) -> bool:
    """Whether a file is a log of this very command, which would set off one build after another."""
    with suppress(OSError):
        return path.suffix == ".log" or any(os.path.samestat(path.stat(), os.fstat(stream)) for stream in (1, 2))
    return False


def _build(arguments: Sequence[str]) -> None:
    with subprocess.Popen([sys.executable, "-P", "-m", "seabook", *arguments]) as process:
        try:
            process.wait()
        except KeyboardInterrupt:
            process.terminate()
            process.wait()
            raise
