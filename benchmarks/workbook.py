"""The analyst's loop, side by side with an earlier release on that release's own cases; and today's whole book."""

import compileall
import hashlib
import json
import math
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil
from pypdf import PdfReader
from seabook.inputs.keys import leaves

from .timing import ROOT, seconds

RELEASE = "77482b3"
TARGETS = {"save_to_report": 3.5, "edit_to_book": 2.5, "cold_book": 1.7, "nothing_changed": 2.0}
"""How many times as fast as the release each has to be."""
MOST_MB = 2000
_LIGHT_CASE = "free_decay/gbf_heave"
_RUNS, _COLD_RUNS = 3, 2


class _Desk:
    """A workbook of the release's cases, with a library and empty caches of its own."""

    def __init__(self, folder: Path, library: Path, release: Path, studies: Sequence[str]) -> None:
        self.root = folder / "workbook"
        shutil.copytree(library, folder / "lib", ignore=shutil.ignore_patterns("__pycache__"))
        compileall.compile_dir(folder / "lib", quiet=1)
        self.environment = os.environ | {"PYTHONPATH": str(folder / "lib"), "PYTHONUNBUFFERED": "1"}
        self.environment |= {f"{name}_CACHE_DIR": str(folder / name) for name in ("NUMBA", "CAPYTAINE")}
        self.environment["SEABOOK_CACHE"] = str(folder / "cache")
        new = [sys.executable, "-m", "seabook", "new", str(self.root), *studies]
        subprocess.run(
            new, env=self.environment | {"PYTHONPATH": str(release / "lib")}, check=True, capture_output=True
        )

    def start(self, *options: str) -> subprocess.Popen[str]:
        command = [sys.executable, "-m", "seabook", "build", *options]
        return subprocess.Popen(command, cwd=self.root, env=self.environment, stdout=subprocess.PIPE, text=True)

    def compile(self) -> None:
        """The last step of installing."""
        subprocess.run(
            [sys.executable, "-m", "seabook", "compile"], env=self.environment, check=True, capture_output=True
        )
        shutil.rmtree(self.environment["SEABOOK_CACHE"])  # which has the panel solutions of its made-up hull

    def build(self) -> None:
        with self.start() as process:
            printed = process.communicate()[0]
        if process.returncode:
            raise RuntimeError(f"The build failed:\n{printed}")

    def edit(self) -> None:
        path = self.root / "params" / f"{_LIGHT_CASE}.yaml"
        path.write_text(path.read_text("utf-8").replace("title: ", "title: A ", 1), "utf-8")

    def edit_and_build(self) -> None:
        self.edit()
        self.build()

    def save_to_report(self) -> float:
        """The time from a save, made while the watcher is at rest, to the line that says the case ran."""
        with self.start("--watch") as process:
            try:
                _wait_for(process, "Watching")
                _wait_for_rest(process.pid)
                taken = seconds(lambda: (self.edit(), _wait_for(process, f"ran      {_LIGHT_CASE}")), 1)
                _wait_for(process, "Watching")
            finally:
                process.terminate()
        return taken

    def files(self) -> set[tuple[Path, int, str]]:
        """Each file but the locks, with when it was written and a digest of its content."""
        paths = (path for path in self.root.rglob("*") if path.is_file() and path.name != "lock")
        return {(path, path.stat().st_mtime_ns, hashlib.sha256(path.read_bytes()).hexdigest()) for path in paths}

    def results(self) -> dict[tuple[str, str], Any]:
        documents = (json.loads(path.read_bytes()) for path in self.root.glob("reports/*/*/results.json"))
        return {(f"{d['study']}/{d['case']}", key): value for d in documents for key, value in leaves(d["results"])}


def _wait_for(process: subprocess.Popen[str], words: str) -> None:
    for line in process.stdout or ():
        if line.startswith(words):
            return
        if line.startswith(("failed", "invalid")):
            break
    raise RuntimeError(f"The watcher did not say '{words}'.")


def _wait_for_rest(pid: int) -> None:
    before, used = -1.0, 0.0
    while abs(used - before) > 0.02:
        time.sleep(1)
        before, used = used, sum(sum(child.cpu_times()[:2]) for child in psutil.Process(pid).children(recursive=True))


def _differing(old: dict[tuple[str, str], Any], new: dict[tuple[str, str], Any]) -> list[str]:
    """The release's results that have changed by more than tests/released/corrected allows."""
    sys.path.append(str(ROOT / "tests"))
    from release import allowed_change

    differing = []
    for (case, key), before in old.items():
        relative, absolute, is_replaced = allowed_change(case, key, ())
        now = new.get((case, key), "gone")
        is_number = isinstance(before, int | float) and isinstance(now, int | float)
        is_same = math.isclose(now, before, rel_tol=relative, abs_tol=absolute) if is_number else now == before
        if not is_same and not is_replaced:
            differing.append(f"{case}: {key}")
    return differing


def whole_book() -> dict[str, Any]:
    """``make report`` with empty caches, and the most memory that any one of its processes takes."""
    with tempfile.TemporaryDirectory() as name:
        desk, peak, started = _Desk(Path(name), ROOT / "lib", ROOT, ()), 0, time.perf_counter()
        shutil.copyfile(ROOT / "params/book.yaml", desk.root / "params/book.yaml")
        with ThreadPoolExecutor(1) as pool:
            building = pool.submit(desk.build)
            while not wait([building], 0.1).done:
                for child in psutil.Process().children(recursive=True):
                    with suppress(psutil.Error):  # it has just ended
                        peak = max(peak, child.memory_info().rss)
        building.result()
        taken, pages = time.perf_counter() - started, len(PdfReader(desk.root / "reports/book.pdf").pages)
        chapters = len(list(desk.root.glob("reports/*/*/results.json")))
    return {
        "ratio": MOST_MB / (peak / 1e6),
        "against": "2 GB in one process",
        "method": "One build of every shipped case on all cores, with empty caches. The resident memory of each "
        "process is read ten times a second.",
        "seconds": taken,
        "chapters": chapters,
        "pages": pages,
        "peak_mb": round(peak / 1e6),
        "left_out": "The CFD cases. The results, which `make test-books` checks; a case that fails ends this run.",
        "met": peak / 1e6 < MOST_MB,
    }


def analysts_loop(studies: Sequence[str] = ()) -> dict[str, Any]:
    """Given ``studies``, of which free_decay is one, it takes a book of only those, which meets no target."""
    try:
        archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return {"skipped": f"It needs git and the commit {RELEASE}, which a shallow clone or a download lacks."}
    with tempfile.TemporaryDirectory() as name:
        release = Path(name, "release")
        release.mkdir()
        subprocess.run(["tar", "x"], input=archive, cwd=release, check=True)
        cold, compiling = [], []
        for turn in range(_COLD_RUNS):
            old = _Desk(Path(name, f"old{turn}"), release / "lib", release, studies)
            new = _Desk(Path(name, f"new{turn}"), ROOT / "lib", release, studies)
            compiling.append(seconds(new.compile, 1))
            if turn == 0:
                uncompiled = seconds(_Desk(Path(name, "uncompiled"), ROOT / "lib", release, studies).build, 1)
            cold.append([seconds(desk.build, 1) for desk in (old, new)])
        runs = {"cold_book": cold}
        differing, before = _differing(old.results(), new.results()), new.files()
        runs["nothing_changed"] = [[seconds(desk.build, 1) for desk in (old, new)] for _ in range(_RUNS)]
        rewritten = sorted({str(path.relative_to(new.root)) for path, _, _ in before ^ new.files()})
        runs["edit_to_book"] = [[seconds(desk.edit_and_build, 1) for desk in (old, new)] for _ in range(_RUNS)]
        runs["save_to_report"] = [[desk.save_to_report() for desk in (old, new)] for _ in range(_RUNS)]
    times = {work: [statistics.median(side) for side in zip(*turns, strict=True)] for work, turns in runs.items()}
    ratios = {work: times[work][0] / times[work][1] for work in TARGETS}
    missed = [work for work, target in TARGETS.items() if ratios[work] < target]
    return {
        "ratio": min(ratios.values()),
        "ratios": ratios,
        "worst_ratios": {work: min(before / now for before, now in runs[work]) for work in TARGETS},
        "target": TARGETS,
        "missed": missed,
        "compile_seconds": statistics.median(compiling),
        "uncompiled_cold_book_seconds": uncompiled,
        "uncompiled_cold_book_ratio": cold[0][0] / uncompiled,
        "against": f"Seabook at {RELEASE}",
        "method": "The whole command on the notebooks and cases of that release, on all cores. The two sides take "
        f"turns: {_COLD_RUNS} at the cold book, with empty caches, and {_RUNS} at the rest. Each is as `make` installs "
        "it, which compiles today's solvers and not the release's; one more cold book has none compiled. "
        "A ratio is of the medians, and the worst is of one turn. The edit is to the title of "
        f"{_LIGHT_CASE}. The error is the number of results that differ, other than as corrected, and of files that a "
        "build with nothing to do writes.",
        "seconds": {work: times[work][1] for work in TARGETS},
        "seconds_of_the_release": {work: times[work][0] for work in TARGETS},
        "worst_error": len(differing) + len(rewritten),
        "differing_results": differing,
        "changed_files": rewritten,
        "left_out": "The install with its compilation; the CFD cases, which run only when named; and a save made "
        "before the watcher is at rest again. "
        "Today's reports also hold live plots and a design basis, so the ratios are not of equal work."
        + (f" Every study but {', '.join(studies)}." if studies else ""),
        "met": not (missed or differing or rewritten or studies),
    }
