"""Compiles a kernel's helpers only as parts of that kernel, which halves the wait. It rests on Numba's internals."""

import gc
import re
from collections.abc import Callable
from copy import copy
from typing import Any

import llvmlite.binding as llvm
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

# LLVM would bet that a table has one column, and take a loop's turns abreast only then. This holds for every kernel of
# a process, so that none depends on what was imported before it.
llvm.set_option("seabook", "--enable-mem-access-versioning=false")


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


class PartsCompiler(Compiler):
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


class AbreastCompiler(PartsCompiler):
    part = _AbreastPart
