"""Numba's ``njit``, with its machine code kept in sealed files.

Numba's own cache fails on import where neither the installation nor the home folder can be written, raises on a
file that is empty or cut, and runs one that is corrupt or left from other source code.
"""

import gc
import hashlib
import inspect
import os
import pickle
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from copy import copy
from importlib.util import resolve_name
from pathlib import Path
from types import ModuleType
from typing import Any

import llvmlite.binding as llvm
import numba
from numba.core.caching import NullCache
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler, CompileResult
from numba.core.dispatcher import Dispatcher
from numba.core.serialize import dumps
from numba.core.types import unliteral

from seabook import cache as files


def njit(*, cache: bool = False, **options: Any) -> Callable[[Callable[..., Any]], Any]:
    """A decorator that compiles a function on its first call. It takes the options of ``numba.njit``."""

    def decorate(function: Callable[..., Any]) -> Any:
        dispatcher: Any = numba.njit(**{"no_cfunc_wrapper": True, "pipeline_class": _Compiler, **options})(function)
        if dispatcher is function:  # NUMBA_DISABLE_JIT is set
            return function
        # Numba would compile it anew for each constant that a caller passes.
        typed = dispatcher.get_call_template
        dispatcher.get_call_template = lambda given, named: typed(tuple(map(unliteral, given)), named)
        if options.get("no_cpython_wrapper"):  # a call from Python would crash
            dispatcher._insert, dispatcher._compile_for_args = lambda *_: None, lambda *_: function
        if cache:
            with suppress(OSError, KeyError, AttributeError):  # code without a source file is compiled each time
                dispatcher._cache = _SealedCache(function)
        return dispatcher

    return decorate


def helper(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    """As `njit`, for a function that is compiled only as a part of the kernels that call it. Python interprets it.

    Unless it is given ``_nrt=True`` it can make no array, as it counts no references to them: that can take as long as
    the arithmetic, and longer to compile.
    """
    return njit(no_cpython_wrapper=True, error_model="numpy", **{"_nrt": False, **options})


def abreast(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    """A `helper` whose loops take four turns at once. No turn of a loop may touch what another turn of it writes.

    That is a promise which the compiler cannot check. Short inner loops of a fixed length are free of it.
    """
    llvm.set_option("seabook", "--enable-mem-access-versioning=false")  # or it bets that a table has one column
    return helper(pipeline_class=_AbreastCompiler, **options)


class _Part(JITCodeLibrary):
    """Code that is optimised and made into machine code within its kernel, and not again at each level of calls."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _AbreastPart(_Part):
    """Marks its loops as Clang does under ``#pragma omp simd``, for which Numba has no word."""

    _MARKS = """
        !999998 = distinct !{}
        !999999 = distinct !{
            !999999, !{!"llvm.loop.parallel_accesses", !999998},
            !{!"llvm.loop.vectorize.width", i32 4}, !{!"llvm.loop.interleave.count", i32 1}
        }"""

    def add_ir_module(self, ir_module: Any) -> None:
        text = re.sub(r"(?m)^  (store|\S+ = load|\S+ = call) .*", r"\g<0>, !llvm.access.group !999998", str(ir_module))
        text = re.sub(r"(?m)^  br label .*", r"\g<0>, !llvm.loop !999999", text)
        self.add_llvm_module(llvm.parse_assembly(text + self._MARKS))


class _Compiler(Compiler):
    part = _Part

    def compile_extra(self, function: Callable[..., Any]) -> Any:
        if self.state.flags.no_cpython_wrapper:
            generator = copy(self.state.targetctx.codegen())
            generator.set_env = lambda *_: None  # which writes into the machine code
            self.state.library = self.part(generator, function.__qualname__)
        was_collecting = gc.isenabled()
        gc.disable()  # which would take a tenth of the time
        try:
            return super().compile_extra(function)
        finally:
            if was_collecting:
                gc.enable()


class _AbreastCompiler(_Compiler):
    part = _AbreastPart


class _SealedCache(NullCache):
    """A file per signature. It notices a change in the function's file, in what that imports, and in its closure."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self._source = Path(inspect.getfile(function))
        modules: set[ModuleType] = set()
        _gather(sys.modules[function.__module__], modules)
        files_read = {self._source, *(Path(str(module.__file__)) for module in modules)}
        self._digests = sorted(_digest(path.read_bytes()) for path in files_read)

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
    if module in modules or module.__name__ == __name__:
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
