"""Reading a long record, and a build with nothing to do."""

import hashlib
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from seabook.readers.records import read_record

from .timing import peak_mb, seconds

_RATE = 1000  # Hz
_DECIMALS = 6
_RUNS = 2


def long_record(rows: int = 5_000_000) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:
        short, long = _written(Path(folder, "short.csv"), rows // 10), _written(Path(folder, "long.csv"), rows)
        tenth, whole = (seconds(partial(read_record, path, "time", "roll", "rad"), _RUNS) for path in (short, long))
        memory = peak_mb()
        plain = seconds(partial(pd.read_csv, long, usecols=["time", "roll"]), _RUNS)
        record = read_record(long, "time", "roll", "rad")
    time, error = np.arange(rows) / _RATE, np.inf
    if len(record.time) == rows:
        error = float(max(np.abs(record.time - time).max(), np.abs(record.signal - np.cos(time)).max()))
    return {
        "ratio": plain / whole,
        "against": "pandas.read_csv, which needs a clean file",
        "method": f"Two of four columns of a CSV file of {rows:,} rows, the best of {_RUNS} runs on each side. The "
        f"error is that of every time and value against those written, which have {_DECIMALS} decimals.",
        "seconds": whole,
        "time_for_ten_times_the_rows": whole / tenth,
        "peak_mb": memory,
        "worst_error": error,
        "left_out": "Dates, gaps, bad rows and the other formats. Pandas checks neither the times nor the units, so "
        "the ratio is not of equal work.",
        "met": whole / tenth < 13 and memory < 1500 and error < 0.501 * 10**-_DECIMALS,
    }


def _written(path: Path, rows: int) -> Path:
    """A simulated record whose roll is the cosine of its time."""
    with path.open("w") as file:
        file.write("time,heave,roll,pitch\n")
        for start in range(0, rows, 100_000):
            time = np.arange(start, min(start + 100_000, rows)) / _RATE
            columns = np.column_stack([time, np.sin(time), np.cos(time), np.sin(2 * time)])
            np.savetxt(file, columns, f"%.{_DECIMALS}f", ",")
    return path


def unchanged_build(studies: Sequence[str] = ()) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:

        def seabook(*arguments: str) -> None:
            subprocess.run([sys.executable, "-m", "seabook", *arguments], cwd=folder, check=True, capture_output=True)

        seabook("new", ".", *studies)
        first = seconds(partial(seabook, "build"), 1)
        before = _files(Path(folder))
        again = seconds(partial(seabook, "build"), 1)
        changed = sorted({name for name, _, _ in before ^ _files(Path(folder))})
    return {
        "ratio": first / again,
        "against": "the first build of the same workbook",
        "method": "The whole command on the shipped cases, on all cores, once on each side. The error is the number "
        "of files that the second build adds, removes or writes again.",
        "seconds": again,
        "first_build_seconds": first,
        "worst_error": len(changed),
        "changed_files": changed,
        "left_out": "The CFD cases, which run only when named. The first build takes any panel solutions and compiled "
        "solvers that the cache holds.",
        "met": again < 2 and not changed,
    }


def _files(folder: Path) -> set[tuple[str, int, str]]:
    """The name of each file but the locks, when it was written, and a digest of its content."""
    return {
        (str(path.relative_to(folder)), path.stat().st_mtime_ns, hashlib.sha256(path.read_bytes()).hexdigest())
        for path in folder.rglob("*")
        if path.is_file() and path.name != "lock"
    }
