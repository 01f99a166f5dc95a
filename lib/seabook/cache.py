"""What is slow to compute, kept on disk by the content of its inputs and shared by all studies.

Every entry is sealed: it ends in a digest of its key and its content. One that is empty, cut, corrupt or made for
another key counts as absent.
"""

import atexit
import hashlib
import io
import os
import pickle
import shutil
import stat
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from platformdirs import user_cache_path, user_config_path

T = TypeVar("T")

_SEAL_BYTES = hashlib.sha256().digest_size
_FOLDERS_OF_LIBRARIES = {"MPLCONFIGDIR": "matplotlib", "CAPYTAINE_CACHE_DIR": "capytaine"}


def folder() -> Path:
    """``SEABOOK_CACHE`` if that is set, else the user's cache folder. It can be deleted at any time.

    Where that cannot be written, it is a private folder among the temporary files.
    """
    chosen = os.environ.get("SEABOOK_CACHE")
    wanted = Path(chosen).absolute() if chosen else _in_home(user_cache_path, "seabook")
    return (wanted if wanted and is_writable(wanted) else _temporary_folder()).resolve()


def shelter_libraries() -> None:
    """Give a folder in the cache to the libraries that write in the home folder on import, if they cannot."""
    with suppress(OSError):  # with no temporary folder either, a library says what it lacks once it is needed
        try:
            Path.home()
        except RuntimeError:  # a user id without an account, as in a container; Jupyter cannot do without a home
            os.environ["HOME"] = str(folder())
        places = _in_home(user_cache_path), _in_home(user_config_path)
        if not all(place and is_writable(place) for place in places):
            for variable, name in _FOLDERS_OF_LIBRARIES.items():
                os.environ.setdefault(variable, str(folder() / name))


def is_writable(path: Path) -> bool:
    """Whether files can be made in a folder. The folder is made if need be."""
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError:
        return False
    return os.access(path, os.W_OK | os.X_OK)


def _in_home(locate: Callable[..., Path], name: str | None = None) -> Path | None:
    """One of the user's standard folders; None for an account that has no home."""
    with suppress(RuntimeError, KeyError, OSError):
        path = locate(name, appauthor=False)
        return path if path.is_absolute() else None
    return None


def _temporary_folder() -> Path:
    """Compiled code is loaded from the cache, so a folder that another user could have filled is never taken."""
    if not hasattr(os, "getuid"):  # Windows gives each user their own temporary files
        return Path(tempfile.gettempdir(), "seabook-cache")
    path = Path(tempfile.gettempdir(), f"seabook-cache-{os.getuid()}")
    with suppress(OSError):
        path.mkdir(mode=0o700, exist_ok=True)
        status = path.lstat()
        if stat.S_ISDIR(status.st_mode) and status.st_uid == os.getuid() and stat.S_IMODE(status.st_mode) == 0o700:
            return path
    return _folder_of_this_process()


@cache
def _folder_of_this_process() -> Path:
    path = tempfile.mkdtemp(prefix="seabook-cache-")
    atexit.register(shutil.rmtree, path, ignore_errors=True)
    os.environ["SEABOOK_CACHE"] = path  # for the kernels and workers that it starts
    return Path(path)


def _seal(key: str, content: bytes) -> bytes:
    digest = hashlib.sha256(key.encode("utf-8", "backslashreplace") + b"\0")
    digest.update(content)
    return digest.digest()


def read_sealed(path: Path, key: str) -> bytes | None:
    """What `write_sealed` put in a file under this key; None if the file holds anything else."""
    try:
        stored = path.read_bytes()
    except OSError:
        return None
    content = stored[:-_SEAL_BYTES]
    return content if stored[-_SEAL_BYTES:] == _seal(key, content) else None


def write_sealed(path: Path, key: str, content: bytes) -> None:
    """Replace a file in one step. If that fails, as on a full disk, it only costs time later."""
    draft = path.with_name(f"{os.urandom(8).hex()}.part")
    try:
        draft.write_bytes(content + _seal(key, content))
        draft.replace(path)
    except OSError:
        with suppress(OSError):
            draft.unlink()


@contextmanager
def locked(name: str) -> Iterator[Path | None]:
    """A path in the cache that no other process is using; None if the cache cannot be written."""
    from filelock import FileLock  # slow to import

    with ExitStack() as stack:
        try:
            path = folder() / name
            path.parent.mkdir(parents=True, exist_ok=True)
            stack.enter_context(FileLock(f"{path}.lock"))
        except OSError:
            yield None
        else:
            yield path


def remember(kind: str, inputs: tuple[Any, ...], compute: Callable[[], dict[str, Any]]) -> dict[str, Any]:
    """The arrays that ``compute`` returns for these numbers, texts and arrays. Only the first caller computes them."""
    import numpy as np

    digest = hashlib.sha256()
    for part in inputs:
        digest.update(
            repr(part.shape).encode() + part.tobytes() if isinstance(part, np.ndarray) else repr(part).encode()
        )
    key = digest.hexdigest()
    with locked(f"{kind}/{key[:32]}.npz") as path:
        if path is None:
            return compute()
        if content := read_sealed(path, key):
            return dict(np.load(io.BytesIO(content)))
        arrays = compute()
        archive = io.BytesIO()
        np.savez(archive, **arrays)
        write_sealed(path, key, archive.getvalue())
        return arrays


def remember_small(kind: str, key: str, compute: Callable[[], T]) -> T:
    """What ``compute`` returns for this text. Entries of a kind share 4,096 files, so they cannot pile up."""
    try:
        path = folder() / kind / _seal(key, b"").hex()[:3]
        path.parent.mkdir(exist_ok=True)
    except OSError:
        return compute()
    if content := read_sealed(path, key):
        return pickle.loads(content)
    value = compute()
    write_sealed(path, key, pickle.dumps(value))
    return value
