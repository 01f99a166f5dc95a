"""Line dynamics against MoorDyn: a slow drive, and a storm."""

import sys
import tempfile
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from seabook.models.line_dynamics import MovingLine
from seabook.models.line_dynamics_refine import solve
from seabook.models.line_dynamics_run import LineRun

from .timing import ROOT

RUNS = 2
_START_UP_S = 40


def _peers() -> Any:
    sys.path.append(str(ROOT / "tests"))
    import peers

    return peers


def _ours(system: MovingLine) -> tuple[LineRun, float]:
    """The run, and the least processor time of `RUNS`, s."""
    times = []
    for _ in range(RUNS):
        start = time.process_time()
        run = solve(system.rig, system.rig.first_resolution)
        times.append(time.process_time() - start)
    return run, min(times)


def _theirs(run: LineRun, steps: Iterable[float], steps_per_call: int, settle_s: float) -> tuple[Any, float]:
    """The quickest of `RUNS` in MoorDyn at the first of ``steps`` that is stable, and that step, s."""
    with tempfile.TemporaryDirectory() as folder:
        for step in steps:
            arguments = run, Path(folder), step, steps_per_call * step, settle_s
            with suppress(RuntimeError):
                first = _peers().moordyn_run(*arguments)
                if first.pull_b.max() < 2 * run.max_tension_n:  # an unstable run may end without an error
                    others = [_peers().moordyn_run(*arguments) for _ in range(RUNS - 1)]
                    return min([first, *others], key=lambda peer: peer.seconds), step
    raise RuntimeError("MoorDyn is stable at none of the steps.")


def against_moordyn() -> dict[str, Any]:
    system = MovingLine(**_peers().UNIFORM_JUMPER)
    solve(system.rig, system.rig.first_resolution)  # loads the compiled solver
    run, ours = _ours(system)
    _, tenfold = _ours(system.changed(element_m=system.keys.element / 10))
    peer, step = _theirs(run, (0.0045, 0.004, 0.0035, 0.003), 50, 20)
    peaks = (run.max_end_a_tension_n, peer.pull_a.max()), (run.max_end_b_tension_n, peer.pull_b.max())
    error = max(abs(peak / peer_peak - 1) for peak, peer_peak in peaks)
    gap = abs(run.min_clearance_m - peer.lowest.min())
    return {
        "ratio": peer.seconds / ours,
        "against": "MoorDyn",
        "method": f"A uniform jumper hose of {len(run.mesh.elements)} elements through a 50 m drive of "
        f"{run.rig.duration:g} s. Processor time, warm, the least of {RUNS} runs each. Ours steps at "
        f"{run.resolution.time_step_s:g} s and includes its static solution. MoorDyn steps at {step:g} s, the largest "
        "stable multiple of 0.5 ms. The errors are in the peak pull on either end, and in the lowest point.",
        "left_out": "Bending, waves, the seabed, our checks of convergence and MoorDyn's settling.",
        "seconds": ours,
        "time_for_ten_times_the_elements": tenfold / ours,
        "worst_error_percent": 100 * error,
        "worst_error_m": gap,
        "met": bool(peer.seconds / ours >= 20 and tenfold / ours < 13 and error < 0.01 and gap < 0.02),
    }


def storm_against_moordyn() -> dict[str, Any]:
    system = MovingLine(**_peers().HOSE_IN_A_STORM)
    still, _ = _ours(system.changed(waves=None))
    run, ours = _ours(system)
    in_still_water, step = _theirs(still, (0.008, 0.007, 0.006), 4, 0)  # at 0.009 s its pulls ring
    peer, _ = _theirs(run, [step], 4, 0)
    error, gap = _peers().apart_in_time(run, peer, _START_UP_S)
    return {
        "ratio": peer.seconds / ours,
        "against": "MoorDyn",
        "method": f"A hose with bending, of {len(run.mesh.elements)} elements, for {run.rig.duration:g} s in "
        f"{len(run.rig.water.waves)} waves of Hs 5 m, with one end moving in three directions. Each program sums the "
        f"waves at its own nodes. Processor time, warm, the least of {RUNS} runs each. Ours steps at "
        f"{run.resolution.time_step_s:g} s and includes its static solution. MoorDyn steps at {step:g} s, the largest "
        "stable multiple of 1 ms. The errors are the worst at any time: in the pull on either end, over its range, "
        "and in the lowest point. Most of MoorDyn's time goes into the waves. With them on a grid its time would lie "
        "between this and that in still water.",
        "left_out": f"The seabed, the surface, clamps, our checks of convergence, and in the errors the first "
        f"{_START_UP_S} s, in which our waves build up and MoorDyn's do not.",
        "seconds": ours,
        "ratio_to_moordyn_in_still_water": in_still_water.seconds / ours,
        "worst_error_percent": 100 * error,
        "worst_error_m": gap,
        "met": bool(peer.seconds / ours >= 20 and error < 0.05 and gap < 0.05),
    }
