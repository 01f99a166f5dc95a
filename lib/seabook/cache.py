"""Arrays that are slow to compute, kept on disk by the content of their inputs and shared by all studies."""

import hashlib
import os
import zipfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from filelock import FileLock
from platformdirs import user_cache_path


def folder() -> Path:
    """``SEABOOK_CACHE`` if that is set, else the user's cache folder. It can be deleted at any time."""
    return Path(os.environ.get("SEABOOK_CACHE") or user_cache_path("seabook", appauthor=False)).resolve()


@contextmanager
def locked(name: str) -> Iterator[Path | None]:
    """A path in the cache that no other process is using; None if the cache cannot be written."""
    path = folder() / name
    with ExitStack() as stack:
        try:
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
    with locked(f"{kind}/{digest.hexdigest()[:32]}.npz") as path:
        if path is None:
            return compute()
        with suppress(OSError, ValueError, EOFError, zipfile.BadZipFile), path.open("rb") as stream:
            return dict(np.load(stream))
        arrays = compute()
        with suppress(OSError):  # a full disk only costs time
            np.savez(path.with_suffix(".part.npz"), **arrays)
            path.with_suffix(".part.npz").replace(path)
        return arrays
