"""A build with nothing to do."""

import hashlib
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

from .timing import seconds


def unchanged_build(studies: Sequence[str] = ()) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:

        def seabook(*arguments: str) -> None:
            subprocess.run([sys.executable, "-m", "seabook", *arguments], cwd=folder, check=True, capture_output=True)

        seabook("new", ".", *studies)
        first = seconds(partial(seabook, "build"), 1)
        before = _files(Path(folder))
        again = seconds(partial(seabook, "build"), 1)
        changed = sorted({name for name, _, _ in before ^ _files(Path(folder))})
    return {
        "ratio": first / again,
        "against": "the first build of the same workbook",
        "method": "The whole command on the shipped cases, on all cores, once on each side. The error is the number "
        "of files that the second build adds, removes or writes again.",
        "seconds": again,
        "first_build_seconds": first,
        "worst_error": len(changed),
        "changed_files": changed,
        "left_out": "The CFD cases, which run only when named. The first build takes any panel solutions and compiled "
        "solvers that the cache holds.",
        "met": again < 2 and not changed,
    }


def _files(folder: Path) -> set[tuple[str, int, str]]:
    """The name of each file but the locks, when it was written, and a digest of its content."""
    return {
        (str(path.relative_to(folder)), path.stat().st_mtime_ns, hashlib.sha256(path.read_bytes()).hexdigest())
        for path in folder.rglob("*")
        if path.is_file() and path.name != "lock"
    }
