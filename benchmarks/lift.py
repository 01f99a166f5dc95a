"""A lift's table of allowable seas."""

import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import suppress
from multiprocessing import get_context
from threading import Event
from typing import Any

import psutil
from seabook.inputs import validate
from seabook.inputs.case_file import extended
from seabook.models import Lift, Limits, Sea
from seabook.studies.lift.inputs import Inputs
from seabook.sweeps import allowable_hs, run_each

from .timing import ROOT

TABLE = {
    "tp_s": [4, 5, 6, 7, 8, 9, 10, 12],
    "headings_deg": [0, 30, 60, 90, 120, 150, 180],
    "hs_m": {"from": 0.25, "to": 3, "step": 0.25},
    "seeds": 10,
    "lowering": {"air_hold_s": 60, "seabed_hold_s": 120},
}
CORES, MOST_S, MOST_MB = 2, 180, 1000


def _peak_mb_until(done: Event) -> int:
    """The greatest memory of this process and its children together. On Linux, pages that they share count once."""
    peak = 0
    while not done.wait(0.5):
        with suppress(psutil.Error):  # a child has just ended
            sizes = [each.memory_full_info() for each in [psutil.Process(), *psutil.Process().children(recursive=True)]]
            peak = max(peak, sum(getattr(size, "pss", size.rss) for size in sizes))
    return round(peak / 1e6)


def _case() -> Inputs:
    folders = [ROOT / "params/lift", ROOT]
    return validate(Inputs, extended({"extends": "subsea_module.yaml", **TABLE}, folders, "lift"), "lift", folders)


def _error_in_design_sea() -> float:
    """How far the worst lowerings move at half the time step. It leaves the panels solved and the kernels compiled."""
    case = _case()
    design = Lift.from_case(case).in_sea(Sea.from_case(case, **dict(case.design_sea)), case.seeds)
    halved = design.halved(["max_daf", "max_swing_deg", "max_landing_speed_m_s"])
    return max(abs(design.worst(key).values[key] / finer - 1) for key, finer in halved.items())


def table() -> dict[str, Any]:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        error = pool.submit(_error_in_design_sea).result()
    case = _case()
    lift, limits = Lift.from_case(case), Limits.from_case(case)

    def rising_seas(tp_s: float, heading_deg: float) -> Any:
        sea = Sea.from_case(case, hs_m=min(case.hs_m), tp_s=tp_s, heading_deg=heading_deg)
        return lift.in_rising_seas(sea, case.hs_m, limits, case.seeds)

    started, used = time.perf_counter(), sum(psutil.Process().cpu_times()[:4])
    done = Event()
    with ThreadPoolExecutor(1) as gauge:
        peak = gauge.submit(_peak_mb_until, done)
        try:
            runs = run_each(rising_seas, {"tp_s": case.tp_s, "heading_deg": case.headings_deg}, jobs=CORES)
        finally:
            done.set()
    cells = allowable_hs(runs, limits).cells
    seconds = time.perf_counter() - started
    processor_s = sum(psutil.Process().cpu_times()[:4]) - used
    memory = peak.result()
    unsound = int(((runs.error != "") | runs.caveat.str.contains("half the time step")).sum())
    return {
        "ratio": MOST_S / seconds,
        "against": "3 minutes",
        "method": "The module of lift/subsea_module at 8 periods, 7 headings and 10 seeds, with Hs in steps of 0.25 m: "
        f"{case.seeds * len(runs):,} lowerings of {lift.duration_s:.0f} s in spread seas, and each entry's check at "
        "half the time step. One run on two cores, with the start of the processes. The memory is that of all "
        "together, sampled twice a second. The error is the design sea's, against half the step.",
        "left_out": "The panel solution, the compilation and the report. No other program runs this table.",
        "seconds": seconds,
        "processor_seconds": processor_s,
        "peak_mb": memory,
        "entries_not_evaluated": int((cells.bound_by == "not evaluated").sum()),
        "runs_failed_or_not_converged": unsound,
        "worst_error_percent": 100 * error,
        "met": seconds < MOST_S and memory < MOST_MB and error < 0.05 and not unsound,
    }
