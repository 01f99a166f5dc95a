"""Numba's ``njit``, with its machine code kept in sealed files, and decorators for the parts of a kernel."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numba
from numba.core.types import unliteral

from .parts import AbreastCompiler, PartsCompiler
from .sealed import SealedCache


def njit(*, cache: bool = False, **options: Any) -> Callable[[Callable[..., Any]], Any]:
    """A decorator that compiles a function on its first call. It takes the options of ``numba.njit``."""

    def decorate(function: Callable[..., Any]) -> Any:
        dispatcher: Any = numba.njit(**{"no_cfunc_wrapper": True, "pipeline_class": PartsCompiler, **options})(function)
        if dispatcher is function:  # NUMBA_DISABLE_JIT is set
            return function
        # Numba would compile it anew for each constant that a caller passes.
        typed = dispatcher.get_call_template
        dispatcher.get_call_template = lambda given, named: typed(tuple(map(unliteral, given)), named)
        if options.get("no_cpython_wrapper"):  # a call from Python would crash
            dispatcher._insert, dispatcher._compile_for_args = lambda *_: None, lambda *_: function
        if cache:
            with suppress(OSError, KeyError, AttributeError):  # code without a source file is compiled each time
                dispatcher._cache = SealedCache(function)
                dispatcher.compile = partial(dispatcher._cache.alone, dispatcher.compile)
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
    return helper(pipeline_class=AbreastCompiler, **options)
