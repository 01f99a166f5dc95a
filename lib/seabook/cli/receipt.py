"""What a build that had nothing to do looked at and printed. While all that is the same, the next need load nothing."""

import hashlib
import json
import os
import stat
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any

from seabook import cache
from seabook.tracking import LARGE_BYTES, PACKAGE, current_digest, installed

_stat = os.stat


class Receipt:
    """Of one command in one folder. It is kept in the cache, among at most 256."""

    def __init__(self, arguments: Sequence[str]) -> None:
        self._key = repr([arguments, Path.cwd(), Path.home(), PACKAGE, sys.version, installed()])
        self._path = cache.folder() / "receipts" / hashlib.sha256(os.fsencode(self._key)).hexdigest()[:2]

    def lines(self) -> list[str] | None:
        """What the command printed, if every file and folder that it looked at is as it was; else None."""
        if content := cache.read_sealed(self._path, self._key):
            lines, states, listings, digests = json.loads(content)
            with suppress(OSError):
                is_untouched = all(_state(path) == was for path, was in states.items())
                if is_untouched and all(_names(folder) == was for folder, was in listings.items()):
                    return list(lines) if _digests(states) == digests else None
        return None

    def write(self, idle_build: Callable[[], list[str]]) -> None:
        """Note all that ``idle_build`` opens, lists or asks the status of, each before it does so, and its lines."""
        states, listings, is_watching = dict[str, Any](), dict[str, Any](), True
        caches = os.fspath(cache.folder()) + os.sep

        def note(target: Any, is_listed: bool = False) -> None:
            if isinstance(target, str | os.PathLike):
                path = os.path.join(os.getcwd(), target)  # noqa: PTH109, PTH118
                if path not in states and not path.startswith(caches) and not path.endswith(f".seabook{os.sep}lock"):
                    states[path] = _state(path)
                if is_listed and path not in listings:
                    listings[path] = None  # listing it comes here again
                    listings[path] = _names(path)

        def hook(event: str, arguments: tuple[Any, ...]) -> None:
            if is_watching and event in ("open", "os.listdir", "os.scandir"):
                note(arguments[0], event != "open")

        def noted_stat(path: Any, **options: Any) -> os.stat_result:
            note(path)
            return _stat(path, **options)

        for name, module in list(sys.modules.items()):
            if name.partition(".")[0] == "seabook":
                note(getattr(module, "__file__", None))
        sys.addaudithook(hook)
        os.stat = noted_stat  # Python has no event for it, and pathlib asks it whether a file exists
        try:
            lines = idle_build()
        finally:
            os.stat, is_watching = _stat, False
        if cache.is_writable(self._path.parent):
            cache.write_sealed(self._path, self._key, json.dumps([lines, states, listings, _digests(states)]).encode())


def _state(path: str) -> list[int] | str | None:
    try:
        status = _stat(path)
    except (OSError, ValueError):
        return None
    if stat.S_ISREG(status.st_mode):
        return [status.st_size, status.st_ino, status.st_mtime_ns, status.st_ctime_ns]
    return stat.filemode(status.st_mode)


def _names(folder: str) -> list[str] | None:
    with suppress(OSError):
        return sorted(name for name in os.listdir(folder) if name != "__pycache__")  # noqa: PTH208
    return None


def _digests(states: dict[str, Any]) -> list[str]:
    """Of the files, since damage need not show in their times. A very large one is trusted, as in a build."""
    files = [Path(path) for path, state in states.items() if isinstance(state, list) and state[0] <= LARGE_BYTES]
    with ThreadPoolExecutor(2) as pool:
        halves = pool.map(lambda half: list(map(current_digest, half)), (files[::2], files[1::2]))
        return [digest for half in halves for digest in half]
