"""Weather windows in a long record."""

import tempfile
from collections import deque
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from seabook.inputs import validate
from seabook.inputs.case_file import read_case
from seabook.studies.weather_windows.inputs import Inputs

from scripts.site_data import simulate

from .timing import ROOT, seconds


def counted_plainly(table: pd.DataFrame, case: Inputs) -> dict[str, float]:
    """The workable share, and the P50 and P90 of the tasks, by a walk back through an hourly table without gaps."""

    def workable(limits: Any) -> np.ndarray:
        bounds = {key: bound * (case.alpha if key == "hs_m" else 1) for key, bound in limits if bound}
        return np.all([table[key] <= round(bound, 9) for key, bound in bounds.items()], axis=0)

    finish = np.append(np.arange(len(table) + 1.0), np.inf)  # by the hour at which the later tasks may begin
    for task in reversed(case.tasks):
        hours, ahead, later = int(task.duration_h), deque[int](maxlen=int(task.duration_h)), finish
        finish, is_workable = np.full_like(later, np.inf), workable(task.limits or case.limits)
        for hour in reversed(range(len(table))):
            if is_workable[hour]:
                ahead.appendleft(hour)
            elif not task.can_pause:
                ahead.clear()
            finish[hour] = later[ahead[-1] + 1] if len(ahead) == hours else finish[hour + 1]
    durations = finish[: len(table)] - np.arange(len(table))
    p50, p90 = np.quantile(durations[np.isfinite(durations)], [0.5, 0.9], method="inverted_cdf")
    return {"workable_share": workable(case.limits).mean(), "duration_p50_h": p50, "duration_p90_h": p90}


def thirty_years() -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "site.csv")
        table = simulate(30, 1)
        table.to_csv(path, index=False)
        table.columns = pd.Index(["time", "hs_m", "tp_s", "direction_deg", "wind_m_s"])
        given = read_case(ROOT / "params/weather_windows/cable_landing.yaml") | {"metocean": str(path)}
        case = validate(Inputs, given, "cable landing")
        taken, plain = seconds(case.evaluate), seconds(lambda: pd.read_csv(path, parse_dates=["time"]))
        results = case.evaluate()
    error = max(abs(float(results[key] / value) - 1) for key, value in counted_plainly(table, case).items())
    return {
        "ratio": plain / taken,
        "against": "pandas, only reading the file",
        "method": "Reading 30 simulated years of hourly CSV, and the cable landing's windows, waits and durations; "
        "the best of three runs on each side. The error is that of the workable share and of the P50 and P90 duration, "
        "against a plain walk through the hours.",
        "seconds": taken,
        "worst_error": error,
        "left_out": "Gaps, limiting curves and the report. Pandas only reads, so the ratio is not of equal work. The "
        "walk drops the last starts, which do not finish, where Seabook counts them as unfinished.",
        "met": taken < 2 and error < 0.005,
    }
