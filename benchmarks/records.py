"""Reading a long record."""

import tempfile
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from seabook.readers.records import read_record

from .timing import cpu_seconds_in_turns, peak_mb

_RATE = 1000  # Hz
_DECIMALS = 6
_RUNS = 3


def long_record(rows: int = 5_000_000) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:
        short, long = _written(Path(folder, "short.csv"), rows // 10), _written(Path(folder, "long.csv"), rows)
        read = partial(read_record, time_column="time", signal_column="roll", unit="rad")
        [first] = cpu_seconds_in_turns([partial(read, long)], 1)
        record, memory = read(long), peak_mb()
        tenth, whole, plain = cpu_seconds_in_turns(
            [partial(read, short), partial(read, long), partial(pd.read_csv, long, usecols=["time", "roll"])], _RUNS
        )
    time, error = np.arange(rows) / _RATE, np.inf
    if len(record.time) == rows:
        error = float(max(np.abs(record.time - time).max(), np.abs(record.signal - np.cos(time)).max()))
    return {
        "ratio": plain / whole,
        "against": "pandas.read_csv, which needs a clean file",
        "method": f"Two of four columns of a CSV file of {rows:,} rows, from the file to the checked record; the best "
        f"of {_RUNS} runs on each side, in turns, in CPU time. The error is that of every time and value against those "
        f"written, which have {_DECIMALS} decimals.",
        "seconds": whole,
        "first_reading_seconds": first,
        "time_for_ten_times_the_rows": whole / tenth,
        "peak_mb": memory,
        "worst_error": error,
        "left_out": "The loading of the compiled reader, which the first reading includes. Dates, quotes, bad rows, "
        "files of whole numbers alone and the other formats, which are read at a seventh of pandas's rate or less. "
        "Pandas checks neither the times nor the units, so the ratio is not of equal work.",
        "met": plain / whole >= 2 / 3 and whole / tenth < 13 and memory < 1500 and error < 0.501 * 10**-_DECIMALS,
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
