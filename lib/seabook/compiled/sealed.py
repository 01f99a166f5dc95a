"""Machine code kept in sealed files.

Numba's own cache fails on import where neither the installation nor the home folder can be written, raises on a
file that is empty or cut, and runs one that is corrupt or left from other source code.
"""

import hashlib
import inspect
import os
import pickle
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from importlib.util import resolve_name
from pathlib import Path
from types import ModuleType
from typing import Any

import numba
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.compiler_lock import global_compiler_lock
from numba.core.dispatcher import Dispatcher
from numba.core.serialize import dumps

from seabook import cache as files

_held: list[Path | None] = []


class SealedCache(NullCache):
    """A file per signature. It notices a change in the function's file, in what that imports, and in its closure."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self._source = Path(inspect.getfile(function))
        modules: set[ModuleType] = set()
        _gather(sys.modules[function.__module__], modules)
        files_read = {self._source, *(Path(str(module.__file__)) for module in modules)}
        self._digests = sorted(_digest(path.read_bytes()) for path in files_read)

    def alone(self, load_or_compile: Callable[[Any], Any], signature: Any) -> Any:
        """Wait for another process that is compiling this kernel, and so find its code in the cache."""
        with global_compiler_lock, ExitStack() as stack:
            if not _held:  # one lock at a time, or two processes could wait for each other
                name = _digest(os.fsencode(self._source) + self._function.__qualname__.encode())[:16]
                _held.append(stack.enter_context(files.locked(f"compiling/{name}")))
                stack.callback(_held.clear)
            return load_or_compile(signature)

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        with suppress(Exception):  # code that cannot be loaded, whatever the cause, is compiled again
            name, key = self._entry(signature, context.codegen())
            for folder in self._folders():
                if content := files.read_sealed(folder / name, key):
                    return CompileResult._rebuild(context, *pickle.loads(content))
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        with suppress(Exception):  # and so is code that could not be kept
            if not result.library.has_dynamic_globals:  # addresses that hold only in this process
                name, key = self._entry(signature, result.codegen)
                folder = next(filter(files.is_writable, self._folders()))
                files.write_sealed(folder / name, key, dumps(result._reduce()))

    def _entry(self, signature: Any, generator: Any) -> tuple[str, str]:
        """The name of the file, and the key that seals it. Code that is out of date is thus overwritten."""
        function = self._function
        variant = [function.__module__, function.__qualname__, signature, generator.magic_tuple(), sys.version]
        closure = [cell.cell_contents for cell in function.__closure__ or ()]
        name = f"{self._source.stem}.{function.__name__}.{_digest(repr(variant).encode())[:16]}.nbc"
        return name, repr([variant, self._digests, closure, numba.__version__])

    def _folders(self) -> Iterator[Path]:
        """Where ``NUMBA_CACHE_DIR`` says or else beside the source, and failing that in Seabook's cache."""
        installation = _digest(os.fsencode(self._source.parent))[:16]
        chosen = os.environ.get("NUMBA_CACHE_DIR")
        yield Path(chosen, installation) if chosen else self._source.parent / "__pycache__"
        yield files.folder() / "compiled" / installation


def _gather(module: ModuleType, modules: set[ModuleType]) -> None:
    """Add a module, and those of its own library that it imports. What a package only passes on is left out."""
    if module in modules:
        return
    modules.add(module)
    if hasattr(module, "__path__"):
        return
    written = re.findall(r"^from (\S+) import", Path(str(module.__file__)).read_text("utf-8"), re.MULTILINE)
    names = {resolve_name(name, module.__package__) for name in written}
    for value in vars(module).values():
        if isinstance(value, ModuleType | Dispatcher):
            names.add(value.__name__ if isinstance(value, ModuleType) else value.__module__)
    for name in names:
        if name.partition(".")[0] == module.__name__.partition(".")[0]:
            _gather(sys.modules[name], modules)


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
