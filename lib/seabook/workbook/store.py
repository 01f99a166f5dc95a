"""A folder of generated files that is only ever replaced by a complete set.

New files are made in a draft folder inside it. Once all are there, one rename marks the draft as ready, and
its files are moved into place. If that is cut short, whoever next opens the folder finishes the move.
Files that Seabook did not make are never touched.
"""

import json
import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from seabook.errors import InputError


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._own = folder / ".seabook"
        self._draft, self._ready = self._own / "draft", self._own / "ready"

    @property
    def stamp(self) -> dict[str, Any] | None:
        """What the files were made from; None if there is no complete set."""
        return None if (self._ready / "stamp.json").exists() else _read(self._own / "stamp.json")

    @contextmanager
    def locked(self, waiting: Callable[[], None] = lambda: None) -> Iterator[None]:
        """Keep other processes out. The system frees the lock if this one is killed."""
        try:
            self._own.mkdir(parents=True, exist_ok=True)
        except (FileExistsError, NotADirectoryError, PermissionError) as error:
            raise InputError(f"{self.folder}: cannot be made a folder for reports ({error.strerror}).") from error
        lock = FileLock(self._own / "lock")
        try:
            lock.acquire(blocking=False)
        except Timeout:
            waiting()
            lock.acquire()
        try:
            self._move_in()
            yield
        finally:
            shutil.rmtree(self._draft, ignore_errors=True)
            lock.release()

    def draft(self) -> Path:
        """An empty folder for the next set."""
        shutil.rmtree(self._draft, ignore_errors=True)
        (self._draft / "files").mkdir(parents=True)
        return self._draft / "files"

    def publish(self, stamp: Mapping[str, Any], partial: bool = False) -> None:
        """Put the draft in place. Unless it is ``partial``, what the last set had beyond it goes."""
        files = self._draft / "files"
        made = {path.relative_to(files).as_posix() for path in files.rglob("*") if path.is_file()}
        made |= set(stamp["made"] if partial else ())
        (self._draft / "stamp.json").write_text(json.dumps({**stamp, "made": sorted(made)}), "utf-8")
        self._draft.rename(self._ready)
        self._move_in()

    def _move_in(self) -> None:
        if stamp := _read(self._ready / "stamp.json"):
            for name in stamp["made"]:
                if (self._ready / "files" / name).exists():
                    (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
                    (self._ready / "files" / name).replace(self.folder / name)
            for name in set((_read(self._own / "stamp.json") or {}).get("made", [])) - set(stamp["made"]):
                if (self.folder / name).resolve().is_relative_to(self.folder.resolve()):
                    (self.folder / name).unlink(missing_ok=True)
                    with suppress(OSError):  # and the folders that this leaves empty
                        for parent in Path(name).parents[:-1]:
                            (self.folder / parent).rmdir()
            (self._ready / "stamp.json").replace(self._own / "stamp.json")
        shutil.rmtree(self._ready, ignore_errors=True)


def _read(path: Path) -> dict[str, Any] | None:
    with suppress(OSError, ValueError, TypeError):
        return dict(json.loads(path.read_bytes()))
    return None
