"""Reading a long record, and a build with nothing to do."""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from seabook.readers.records import read_record

from .timing import peak_mb, seconds


def long_record() -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:
        paths = {rows: Path(folder, f"{rows}.csv") for rows in (500_000, 5_000_000)}
        for rows, path in paths.items():
            with path.open("w") as file:
                file.write("time,heave,roll,pitch\n")
                for start in range(0, rows, 100_000):
                    time = np.arange(start, start + 100_000) / 1000
                    np.savetxt(file, np.column_stack([time, np.sin(time), np.cos(time), np.sin(2 * time)]), "%.6f", ",")
        tenth, whole = (seconds(partial(read_record, path, "time", "roll", "rad"), 2) for path in paths.values())
        memory = peak_mb()
        plain = seconds(partial(pd.read_csv, paths[5_000_000], usecols=["time", "roll"]), 2)
    return {
        "ratio": plain / whole,
        "against": "pandas.read_csv, which needs a clean file",
        "method": "Two of four columns of a CSV file of five million rows.",
        "seconds": whole,
        "time_for_ten_times_the_rows": whole / tenth,
        "peak_mb": memory,
        "met": whole / tenth < 13 and memory < 1500,
    }


def unchanged_build() -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:

        def seabook(*arguments: str) -> None:
            subprocess.run([sys.executable, "-m", "seabook", *arguments], cwd=folder, check=True, capture_output=True)

        seabook("new", ".")
        first, again = seconds(partial(seabook, "build"), 1), seconds(partial(seabook, "build"))
    return {
        "ratio": first / again,
        "against": "the first build of the same workbook",
        "method": "The whole command on the shipped cases, on all cores.",
        "seconds": again,
        "first_build_seconds": first,
        "met": again < 2,
    }
