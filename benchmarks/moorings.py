"""A moored vessel at rest, and in waves by the frequency method."""

import json
import subprocess
import sys
import time
from typing import Any

import numpy as np
from seabook.models import Mooring

from .timing import ROOT

sys.path.append(str(ROOT / "tests"))

_RUNS = 3


def against_moorpy() -> dict[str, Any]:
    from moorings import in_moorpy, ring

    chain = {"length_m": 850, "diameter_m": 0.333, "mass_kg_per_m": 685, "ea_n": 3.27e9}
    hull = {"hull": {"profile_m": [[30, 0], [30, 20]], "draft_m": 10}, "kg_m": 10, "radii_of_gyration_m": [18, 18, 21]}
    mooring = Mooring(**hull, depth_m=200, lines=ring(3, 30, 0, 807, [chain]))
    forces, directions = np.linspace(2e5, 3e6, 15), np.arange(0, 360, 15)
    mooring.offsets(forces[:1], directions[:1])
    ours, theirs, errors = np.inf, np.inf, []
    for _ in range(_RUNS):
        start = time.process_time()
        table = mooring.offsets(forces, directions)
        ours, seconds = min(ours, time.process_time() - start), 0.0
        for row in table.itertuples():
            angle = np.radians(row.direction_deg)
            peer = in_moorpy(mooring, row.force_n * np.array([np.cos(angle), np.sin(angle)]))
            peer.initialize()
            start = time.process_time()
            peer.solveEquilibrium(tol=1e-3)
            seconds += time.process_time() - start
            offset = np.hypot(*(peer.bodyList[0].r6[:2] - [row.x_m, row.y_m])) / row.offset_m
            errors.append(max(offset, abs(max(line.TB for line in peer.lineList) / row.max_tension_n - 1)))
        theirs = min(theirs, seconds)
    return {
        "ratio": theirs / ours,
        "against": "MoorPy",
        "method": f"A round hull, free in six motions, on three chains under {len(table)} forces, warm; the best of "
        f"{_RUNS} runs on each side. Both start each time from the hull at rest. "
        "MoorPy's tolerance is 1 mm, and ours is 0.01 mm.",
        "left_out": "Making the systems, on both sides. No force was left out.",
        "microseconds_each": 1e6 * ours / len(table),
        "worst_error_percent": 100 * max(errors),
        "met": bool(theirs / ours >= 500 and max(errors) < 0.005),
    }


def against_raft() -> dict[str, Any]:
    from moorings import spar

    seas = [(2, 8), (3, 9), (4, 10), (5, 11), (6, 12), (7, 13), (8, 14)]
    command = [ROOT / ".venv-raft/bin/python", ROOT / "benchmarks/raft_spar.py", json.dumps(seas)]
    peer = json.loads(subprocess.check_output(command, text=True))[1:]
    mooring, times, errors = Mooring(**spar()), [], []
    mooring.response(hs_m=seas[0][0], tp_s=seas[0][1], gamma=1.12)
    for (height, period), theirs in zip(seas[1:], peer, strict=True):
        start = time.process_time()
        stds = mooring.response(hs_m=height, tp_s=period, gamma=1.12).values["motion_std_si"]
        times.append(time.process_time() - start)
        errors.append({motion: abs(stds[motion] / theirs[motion] - 1) for motion in ("surge", "heave", "pitch")})
    ratios = [theirs["seconds"] / ours for theirs, ours in zip(peer, times, strict=True)]
    worst = {motion: 100 * max(error[motion] for error in errors) for motion in errors[0]}
    return {
        "ratio": float(np.median(ratios)),
        "against": "RAFT 2.0.4",
        "method": f"The OC3 spar in {len(times)} seas, once each on both sides after one to warm up; the "
        "median. RAFT has 100 frequencies and quasi-static lines. Ours has dynamic lines, and its extremes too.",
        "left_out": "Making the models, and with that our panel solution, which is cached. Neither has wave drift.",
        "least_ratio": min(ratios),
        "seconds": float(np.median(times)),
        "worst_error_percent": worst,
        "met": bool(np.median(ratios) >= 20 and max(worst["surge"], worst["pitch"]) < 10),
    }
