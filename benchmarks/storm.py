"""A line through a whole storm."""

import time
from typing import Any

from seabook.models import Line, Sea
from seabook.models.line_dynamics import MovingLine
from seabook.models.line_dynamics_refine import FINER, finer, solve

from .timing import peak_mb


def one_seed() -> dict[str, Any]:
    cable = Line(
        segments=[{"length_m": 100, "diameter_m": 0.161, "mass_kg_per_m": 36.66, "ea_n": 4.69e8, "ei_n_m2": 19_920}]
    )
    keys = {"end_a": {"at_m": [0, 0, 0]}, "end_b": {"at_m": [88, 0, 28]}, "sea": Sea(hs_m=5, tp_s=10, depth_m=25)}
    cable.simulate(**keys, element_m=10, refinements=0)  # loads the compiled solver
    start = time.process_time()
    rig = MovingLine(cable, **keys).rig
    run = solve(rig, rig.first_resolution)
    seconds = time.process_time() - start
    peaks = run.raw.peaks
    worst_event = rig.about(peaks.time[peaks.greatest["pull_b"].argmax()])
    used, refined = (solve(worst_event, sizes).max_tension_n for sizes in (run.resolution, finer(run, *FINER)))
    error = abs(used / refined - 1)
    return {
        "ratio": rig.duration / seconds,
        "against": "real time",
        "method": f"One seed of 3 h at Hs 5 m in {len(rig.water.waves):,} waves, on a stiff cable of "
        f"{len(run.mesh.elements)} elements that all feel them, at the storm's default step of "
        f"{run.resolution.time_step_s:g} s. Processor time of one run, warm, with the drawing of the waves. The "
        "error is that of the peak tension about the worst event, against half the step and half the element length.",
        "left_out": "The checks of convergence and the further seeds. No other program runs this storm.",
        "seconds": seconds,
        "peak_mb": peak_mb(),
        "max_tension_n": run.max_tension_n,
        "worst_error_percent": 100 * error,
        "met": seconds < 20 and peak_mb() < 500 and error < 0.05,
    }
