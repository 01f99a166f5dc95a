"""A folder of generated files that is only ever replaced by a complete set.

New files are made in a draft folder inside it. Once all are there, one rename marks the draft as ready, and
its files are moved into place. If that is cut short, whoever next opens the folder finishes the move.
Files that Seabook did not make are never touched.

The stamp of a set holds a digest of each file and of itself, so that later damage to either shows.
"""

import errno
import hashlib
import json
import shutil
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from seabook.errors import InputError
from seabook.tracking import LARGE_BYTES, current_digest, file_digest


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._own = folder / ".seabook"
        self._draft, self._ready = self._own / "draft", self._own / "ready"

    @property
    def stamp(self) -> dict[str, Any] | None:
        """What the files were made from; None if there is no complete set."""
        return None if (self._ready / "stamp.json").exists() else _read(self._own / "stamp.json")

    @property
    def has_stamp_file(self) -> bool:
        """Whether a set was ever put here, even if its stamp can no longer be read."""
        return (self._own / "stamp.json").exists()

    def faults(self, stamp: Mapping[str, Any] | None, names: Iterable[str] | None = None) -> dict[str, str]:
        """What is wrong, in words, with each of the stamp's files, or of those named, that is not as it was made."""
        outputs = (stamp or {}).get("outputs", {})
        asked = outputs if names is None else [name for name in names if name in outputs]
        return {name: f"{name} {fault}" for name in asked if (fault := _fault(self.folder / name, *outputs[name]))}

    @contextmanager
    def locked(self, waiting: Callable[[], None] = lambda: None) -> Iterator[None]:
        """Keep other processes out. The system frees the lock if this one is killed."""
        try:
            self._own.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=self._own).close()
        except OSError as error:
            if error.errno == errno.ENOSPC:
                raise
            mend = "Work in a folder that you can write in, or give one to `seabook run` with --out."
            raise InputError(
                f"{self.folder}: cannot be made a folder for reports ({error.strerror}). {mend}"
            ) from error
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
        outputs = dict(stamp["outputs"]) if partial else {}
        for path in sorted(filter(Path.is_file, files.rglob("*"))):
            status = path.stat()
            outputs[path.relative_to(files).as_posix()] = [status.st_size, status.st_mtime_ns, file_digest(path)]
        whole = {**stamp, "made": sorted(outputs), "outputs": outputs}
        (self._draft / "stamp.json").write_text(json.dumps(whole | {"seal": _seal(whole)}), "utf-8")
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


def _fault(path: Path, size: int, changed_ns: int, digest: str) -> str:
    try:
        status = path.stat()
        is_trusted = size > LARGE_BYTES and status.st_mtime_ns == changed_ns
        if status.st_size == size and (is_trusted or current_digest(path) == digest):
            return ""
    except (FileNotFoundError, NotADirectoryError):
        return "is missing"
    except OSError:
        return "cannot be read"
    return "is damaged or was replaced" if status.st_size else "is empty"


def _seal(stamp: Mapping[str, Any]) -> str:
    return hashlib.sha256(json.dumps(stamp).encode()).hexdigest()


def _read(path: Path) -> dict[str, Any] | None:
    """A stamp, unless it is damaged. One from before stamps were sealed has no ``outputs`` and vouches for nothing."""
    try:
        return _unsealed(path.read_bytes())
    except OSError:
        return None


@lru_cache(maxsize=256)  # a build asks for each stamp several times
def _unsealed(content: bytes) -> dict[str, Any] | None:
    with suppress(ValueError, TypeError, KeyError, RecursionError):
        stamp = dict(json.loads(content))
        if "seal" in stamp or "outputs" in stamp:
            return stamp if stamp.pop("seal") == _seal(stamp) else None
        if isinstance(stamp["made"], list) and all(isinstance(name, str) for name in stamp["made"]):
            return stamp
    return None
