"""A large hull from CAD, from its file to its report."""

import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import psutil

from .timing import ROOT

_CASE = """\
hull: {file: ship.stl, unit: mm, draft_m: 6}
kg_m: 6
radii_of_gyration_m: [7, 25, 25]
frequencies_rad_s: {from: 0.3, to: 1.4, step: 0.1}
headings_deg: {from: 0, to: 180, step: 15}
"""


def _ship() -> np.ndarray:
    """A ship of 100 m with a transom and an open deck, in mm. A bulb and a skeg overlap it, and it has bulkheads."""
    from drawings import box, plate, sheet, sphere

    x, girth = np.meshgrid(np.linspace(-0.9, 1, 451), np.linspace(0, np.pi, 201), indexing="ij")
    width, depth = 10 * (1 - np.abs(x) ** 3), 9 - 5 * np.minimum(x + 0.4, 0) ** 2 / 0.25
    across, down = np.sign(np.cos(girth)) * np.abs(np.cos(girth)) ** 0.5, np.abs(np.sin(girth)).round(12) ** 0.5
    grid = np.stack([(x - 0.05) / 0.019, width * across.round(6), 9 - depth * down], axis=-1)
    transom = sheet(np.stack([grid[0], np.broadcast_to([-50, 0, 9], grid[0].shape)]))
    bulb, skeg = sphere(1, 72) * [6, 1.8, 2] + [48, 0, 2.5], box((-46, -25), (-0.4, 0.4), (0.5, 5))
    bulkheads = [plate((at, -6, 2), (at, 6, 2), (at, -6, 9)) for at in (-20, 0, 20)]
    triangles = np.concatenate([sheet(grid), transom, bulb, skeg, *bulkheads])
    is_turned = np.random.default_rng(0).random(len(triangles)) < 0.3
    triangles[is_turned] = triangles[is_turned, ::-1]
    return 1000 * triangles


def large_mesh() -> dict[str, Any]:
    sys.path.append(str(ROOT / "tests"))
    from drawings import binary_stl

    triangles = _ship()
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "ship.stl").write_bytes(binary_stl(triangles))
        Path(folder, "case.yaml").write_text(_CASE, "utf-8")
        command = [sys.executable, "-m", "seabook", "run", "vessel_response", "case.yaml", "--out", "report"]
        start = time.perf_counter()
        run = subprocess.Popen(command, cwd=folder, env=os.environ | {"SEABOOK_CACHE": str(Path(folder, "cache"))})
        memory = _peak_of_all_mb(run)
        seconds = time.perf_counter() - start
        results = json.loads(Path(folder, "report/results.json").read_text("utf-8"))["results"]
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    changes = {key: results[key] for key in ("remeshed_volume_change_percent", "remeshed_waterplane_change_percent")}
    errors = [results["mesh_error_percent"], results["energy_imbalance_percent"]]
    is_accurate = None not in errors and max(errors) < 10 and max(map(abs, changes.values())) < 1
    return {
        "ratio": 120 / seconds,
        "against": "the target of 2 minutes",
        "method": f"`seabook run` on a ship of {len(triangles):,} triangles with mixed normals, overlapping solids and "
        "bulkheads, at 12 frequencies and 13 headings, to the finished report with its check on a finer mesh. The "
        "cache is empty, so Capytaine's table is made too. The memory is that of all its processes together.",
        "seconds": seconds,
        "processor_seconds": usage.ru_utime + usage.ru_stime,
        "peak_mb": memory,
        "mesh_error_percent": results["mesh_error_percent"],
        "worst_error_percent": max(error for error in errors if error is not None),
        **changes,
        "left_out": "One run, with no peer and no sea states. The error is the larger of the change on a finer mesh at "
        "three frequencies and the imbalance of energy, and must be below 10%.",
        "met": seconds < 120 and memory < 2000 and is_accurate,
    }


def _peak_of_all_mb(run: subprocess.Popen[bytes]) -> int:
    """The greatest resident memory of a process and its children together, sampled until it ends."""
    parent, peak = psutil.Process(run.pid), 0
    while run.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(process.memory_info().rss for process in [parent, *parent.children(recursive=True)]))
        time.sleep(0.05)
    return round(peak / 1e6)
