"""``python -m scripts.mutants [WORD...]`` shows that each deliberate error in ``tests/mutants`` makes its test fail.

Each error goes into a copy of the library. With words, only the errors whose kernel or description holds one are tried.
"""

import gc
import importlib
import multiprocessing
import os
import runpy
import shutil
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

import pytest
from ruamel.yaml import YAML

ROOT = Path(__file__).resolve().parents[1]
LIBRARY = ROOT / "lib" / "seabook"
PASSED, CAUGHT = "passed", "failed an assertion"
_SECONDS_PER_TEST = 600
_SLOW_IMPORTS = (
    "capytaine", "IPython.display", "matplotlib.pyplot", "nbformat", "pandas", "pydantic.main", "scipy.integrate",
    "scipy.signal", "scipy.stats", "xarray",
)  # fmt: skip


@dataclass(frozen=True)
class Mutant:
    """One deliberate error."""

    kernel: str  #: its file, within the library
    error: str  #: what is wrong, in words
    right: str  #: a text that occurs once in that file
    wrong: str  #: what takes its place
    test: str  #: the one that must then fail, within ``tests``
    interpreted: bool = False  #: whether the test runs without Numba, which for a small one is quicker than compiling


def listed() -> list[Mutant]:
    """The errors of all kernels."""
    lists = [YAML(typ="safe").load(path) for path in sorted((ROOT / "tests" / "mutants").glob("*.yaml"))]
    return [Mutant(kernel, **row) for by_kernel in lists for kernel, rows in by_kernel.items() for row in rows]


class _Outcomes:
    """A plugin of pytest that notes how each test ends. Of a test with parameters, the first case to fail counts."""

    def __init__(self) -> None:
        self.by_test: dict[str, str] = {}

    def pytest_runtest_makereport(self, item: pytest.Item, call: pytest.CallInfo[Any]) -> None:
        test = item.nodeid.removeprefix("tests/").partition("[")[0]
        if self.by_test.setdefault(test, PASSED) == PASSED and call.excinfo:
            is_caught = call.when == "call" and call.excinfo.errisinstance((AssertionError, pytest.fail.Exception))
            self.by_test[test] = CAUGHT if is_caught else f"raised {call.excinfo.exconly()[:200]}"


def _run_here(folder: Path, arguments: list[str], environment: dict[str, str], answer: Connection) -> None:
    import numba.extending

    os.environ.pop("NUMBA_CACHE_DIR", None)
    os.environ.update(environment, PYTHONPATH=str(folder), PYTEST_DISABLE_PLUGIN_AUTOLOAD="1")
    numba.core.config.reload_config()
    if numba.config.DISABLE_JIT:  # Python cannot call an intrinsic. The library's only one gives back its argument.
        numba.extending.intrinsic = lambda _: lambda argument: argument
    sys.path.insert(0, str(folder))
    if importlib.import_module("seabook").__path__ != [str(folder / "seabook")]:
        raise ImportError("the tests would not run on the copy of the library")
    sys.stdout = sys.stderr = (folder / "pytest.log").open("w", encoding="utf-8")
    outcomes = _Outcomes()
    pytest.main([*arguments, "--tb=no", "-p", "no:cacheprovider", f"--basetemp={folder / 'tests'}"], [outcomes])
    answer.send(outcomes.by_test)


def run(folder: Path, tests: Sequence[str], interpreted: bool, cache: Path | None = None) -> dict[str, str]:
    """How each test ends on the library in ``folder``. With a ``cache`` of its own, it stops at the first failure."""
    arguments = [f"{ROOT / 'tests'}/{test}" for test in tests]
    environment = {"NUMBA_DISABLE_JIT": str(int(interpreted))}
    if cache:
        arguments.append("--exitfirst")
        environment["SEABOOK_CACHE"] = str(cache)
    context = multiprocessing.get_context("fork")
    reader, writer = context.Pipe(duplex=False)
    process = context.Process(target=_run_here, args=(folder, arguments, environment, writer))
    process.start()
    writer.close()
    try:
        outcomes = reader.recv() if reader.poll(_SECONDS_PER_TEST * len(tests)) else {}
    except EOFError:
        outcomes = {}
    process.kill()
    process.join()
    return {test: outcomes.get(test, "did not run to its end") for test in tests}


def run_mutated(mutant: Mutant, sound: Path) -> str:
    """How its test ends on a copy of the library in ``sound``, with nothing stored that the error would change."""
    source = (sound / "seabook" / mutant.kernel).read_text("utf-8")
    if source.count(mutant.right) != 1:
        return "was not run, since the text is not in the kernel just once"
    stale = shutil.ignore_patterns(f"{Path(mutant.kernel).stem}.*.pyc")  # machine code is renewed by itself
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copytree(sound / "seabook", folder / "seabook", ignore=stale)
        (folder / "seabook" / mutant.kernel).write_text(source.replace(mutant.right, mutant.wrong), "utf-8")
        # Of the user's cache it gets only Capytaine's own table. The library is not imported into this process.
        table = runpy.run_path(str(LIBRARY / "cache.py"))["folder"]() / "green"
        if table.exists():
            shutil.copytree(table, folder / "cache" / "green")
        return run(folder, [mutant.test], mutant.interpreted, folder / "cache")[mutant.test]


def warm_up() -> None:
    """Load the slow libraries once, for all the processes that are forked from this one."""
    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MPLBACKEND="agg", NUMBA_DISABLE_JIT="0")
    for name in _SLOW_IMPORTS:
        importlib.import_module(name)
    importlib.import_module("numba").njit(lambda: 0)()
    gc.freeze()  # or each process would copy all their memory as it collects its garbage


def main(words: Sequence[str]) -> int:
    """Print a line for each error. Returns 0 if each test passes as it is, and fails an assertion with its error."""
    mutants = [m for m in listed() if not words or any(word in f"{m.kernel} {m.error}" for word in words)]
    warm_up()
    caught = 0
    with tempfile.TemporaryDirectory() as name:
        sound = Path(name)
        shutil.copytree(LIBRARY, sound / "seabook")
        unmutated = {}
        for interpreted in {mutant.interpreted for mutant in mutants}:
            tests = sorted({mutant.test for mutant in mutants if mutant.interpreted == interpreted})
            unmutated[interpreted] = run(sound, tests, interpreted)
        for mutant in mutants:
            before = unmutated[mutant.interpreted][mutant.test]
            outcome = run_mutated(mutant, sound) if before == PASSED else f"{before} without the error"
            caught += outcome == CAUGHT
            verdict = "caught" if outcome == CAUGHT else f"NOT CAUGHT, as {mutant.test} {outcome}"
            print(f"{mutant.kernel}: {mutant.error}: {verdict}", flush=True)
    print(f"{caught} of {len(mutants)} errors were caught.")
    return int(not mutants or caught < len(mutants))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
