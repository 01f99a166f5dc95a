"""Which files a process reads, and whether they have changed since."""

import hashlib
import os
import sys
import sysconfig
import time
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

PACKAGE = Path(__file__).resolve().parent
"""Seabook's own code."""
LISTING = "*"
"""Stands for the names of the files in a folder."""
LARGE_BYTES = 2**26
"""A larger file of a report is read again only if its time has changed."""
_LISTING_EVENT = "seabook.listing"
_STANDARD = Path(sysconfig.get_path("stdlib"))
_COARSEST_TICK_NS = 2_000_000_000  # of a file system's clock


def on_open(note: Callable[[str, bool], object]) -> None:
    """From now on, call ``note(path, writes)`` the first time that Python opens or imports each file."""
    seen = set()

    def hook(event: str, arguments: tuple[Any, ...]) -> None:
        if event in ("open", _LISTING_EVENT) and not isinstance(arguments[0], int):
            writes = bool(arguments[2] & (os.O_WRONLY | os.O_RDWR))
            entry = (os.path.abspath(os.fsdecode(arguments[0])), writes)  # noqa: PTH100
            if entry not in seen:
                seen.add(entry)
                note(*entry)

    sys.addaudithook(hook)


def listed_files(folder: Path) -> list[Path]:
    """The files in a folder, in order. To `on_open` this is a reading of ``folder / LISTING``."""
    sys.audit(_LISTING_EVENT, str(folder / LISTING), "r", os.O_RDONLY)
    return sorted(path for path in folder.iterdir() if path.is_file())


def site_of(path: Path) -> int | None:
    """Among a path's parts, the folder of installed packages that it lies in."""
    return next((i for i, part in enumerate(path.parts[:-1]) if part in ("site-packages", "dist-packages")), None)


def is_library(path: Path) -> bool:
    """Whether a file belongs to Python or to an installed package other than Seabook."""
    is_installed = site_of(path) is not None or path.is_relative_to(_STANDARD)
    return is_installed and not path.is_relative_to(PACKAGE)


def installed() -> str:
    """A text that changes when a package is installed, upgraded or removed."""
    records = list[tuple[str, int]]()
    for folder in sys.path:
        with suppress(OSError), os.scandir(folder) as entries:
            records += [(entry.path, entry.stat().st_mtime_ns) for entry in entries if entry.name.endswith("-info")]
    return hashlib.sha256(ascii(sorted(records)).encode()).hexdigest()


def source_of(path: Path) -> Path:
    """The module that a file of bytecode was compiled from; any other path as it is."""
    is_bytecode = path.suffix == ".pyc" and path.parent.name == "__pycache__"
    return path.parent.parent / f"{path.name.partition('.')[0]}.py" if is_bytecode else path


def file_digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def current_digest(path: Path) -> str:
    """As `file_digest`, but this process reads a file only once for as long as it stays untouched."""
    status = path.stat()
    if time.time_ns() - max(status.st_mtime_ns, status.st_ctime_ns) < _COARSEST_TICK_NS:
        return file_digest(path)  # a second change within the tick would not show in its times
    return _digest_in_state(path, (status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns))


@lru_cache(maxsize=20_000)
def _digest_in_state(path: Path, _state: tuple[int, ...]) -> str:
    return file_digest(path)
