"""Refines the mesh and the time step of a moving line until its results hold."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cache, partial
from itertools import count
from typing import TypeVar

import numpy as np
import pandas as pd

from seabook.errors import ConvergenceError
from seabook.physics.dynamic_line.model import EI

from .base import Caveat
from .labels import scaled
from .limits import TOLERANCE, Limits, unconverged
from .line_dynamics_rig import Resolution, Rig
from .line_dynamics_run import LineRun, Values

R = TypeVar("R", bound=LineRun)
Comparisons = Mapping[str, tuple[Values, Values]]

FINER = {"time step": "time_step_s", "element length": "element_m"}
"""What is halved to check a run, and the key that sets it."""

CHECKED = 5.5
"""The work of a run with its two checks, over that of the run."""

_MOST_GROWTH = 8  # of the work of a refined run over that of the first
_QUICK_S = 3  # a run that takes less is always worth refining to


def solve(rig: Rig, resolution: Resolution) -> LineRun:
    """One run, unchecked."""
    mesh = rig.mesh(resolution)
    return LineRun(rig, resolution, mesh, rig.run(mesh, resolution))


def finer(run: LineRun, *changes: str) -> Resolution:
    """The resolution of a run with half its time step, half its element length, or both."""
    resolution = run.resolution
    if "time step" in changes:
        resolution = replace(resolution, time_step_s=resolution.time_step_s / 2)
    if "element length" not in changes:
        return resolution
    element, arc, raw = resolution.element_m / 2, run.mesh.arc, run.raw
    # A line bends sharply within √(EI/T) of a clamp or a point load, and the mesh must follow that.
    bending = np.sqrt(run.mesh.elements[:, EI] / np.maximum(np.abs(raw.tension).max(axis=0), 1e-9))
    bending = np.minimum(np.append(bending, np.inf), np.append(np.inf, bending))
    sharp = np.clip(0.4 * bending * element / run.rig.keys.element, element / 100, element / 2)
    is_held = np.count_nonzero(run.mesh.nodes, axis=1) > 0
    is_held[[0, -1]] = run.rig.keys.end_a.clamped, run.rig.keys.end_b.clamped
    sizes = np.where(is_held & (bending > 0), sharp, element / 2)
    is_point = is_held | np.isin(np.arange(len(arc)), [0, int(raw.curvature.argmax()), len(arc) - 1])
    touches = (np.minimum(raw.height[0, 1:], raw.height[0, :-1]) <= 0) & (raw.height[1, 1:] + raw.height[1, :-1] > 0)
    touchdown = np.column_stack([arc[:-1], arc[1:], np.full(len(touches), element / 2)])[touches]
    zones = np.vstack([np.column_stack([arc, arc, sizes])[is_point], touchdown])
    return Resolution(resolution.time_step_s, element, tuple(map(tuple, zones.tolist())))


def watched(run: LineRun) -> set[str]:
    """The results that must hold: the peak tension, the bending of a stiff line, and all that a limit bounds."""
    bends = {"min_bend_radius_m", "max_end_moment_n_m"} if run.mesh.elements[:, EI].all() else {"max_end_moment_n_m"}
    return {"max_tension_n", *bends, *run.limits.quantities}


def floors_of(run: LineRun) -> dict[str, float]:
    """The sizes against which small results are measured: those of the line, and less where there is a limit."""
    length = run.rig.keys.length
    floors = {key: 0.4 * run.max_tension_n for key in run.values if key.endswith("_n")}
    floors |= {"min_clearance_m": length / 75, "min_slope_deg": 20, "max_damage": run.max_damage or 0}
    floors["max_end_moment_n_m"] = run.mesh.elements[:, EI].max() / length
    for rule in run.limits:
        floor = np.inf if rule.quantity == "max_damage" else floors.get(rule.quantity, 0) / 4
        floors[rule.quantity] = min([floor, *(abs(bound) for bound in rule.signs.values() if bound)])
    return floors


def _compared(run: LineRun, change: str) -> list[Values]:
    """The results before and after one halving. A radius beyond the line's own length is as good as straight."""
    key, length = "min_bend_radius_m", run.rig.keys.length
    return [{**values, key: min(values[key] or length, length)} for values in run.comparisons[change]]


def checks(run: LineRun) -> Iterator[tuple[str, str, float, float, float, str]]:
    """The arguments of `report.verify` for the balance at rest, and for each result against the finer runs."""
    keys, heights, history = run.rig.keys, run.raw.frames[0, :, 2], run.raw.history
    hangs_free = heights.min() > 0 and heights.max() < run.rig.water.surface - keys.element
    if hangs_free and not (keys.current or keys.flow_m_s):
        weight, carried = run.mesh.string.weight.sum(), -history["force_a_z"][0] - history["force_b_z"][0]
        forces = np.array([weight, carried, 1e-3 * (history["pull_a"][0] + history["pull_b"][0])]) / 1000
        yield "Carried by the ends at rest (kN)", "The line's weight in water", forces[0], forces[1], forces[2], ""
    tight = dict.fromkeys(("max_tension_n", "max_end_a_tension_n", "min_tension_n"), 0.02 * run.max_tension_n)
    tight["min_clearance_m"] = keys.length / 1500
    shown = [key for key, value in run.values.items() if value is not None and key in {*tight, *watched(run)}]
    for change, lever in FINER.items() if run.comparisons else ():
        used, halved = (pd.Series(values, dtype=float) for values in _compared(run, change))
        for key in shown:
            allowed = TOLERANCE * max(min(abs(used[key]), abs(halved[key])), floors_of(run).get(key, 0))
            allowed = min(allowed, tight.get(key, np.inf))
            sizes, name = scaled(key, np.array([halved[key], used[key], allowed]), run.NAMES)
            advice = f"Lower `{lever}`." if abs(sizes[0] - sizes[1]) > sizes[2] else ""
            if (key in tight or sizes[:2].any()) and not np.isnan(used[key]):
                yield name, f"Half the {change}", sizes[0], sizes[1], sizes[2], advice


def refine(
    run_at: Callable[[Resolution], R],
    compare: Callable[[R], Comparisons],
    first: Resolution,
    limits: Limits,
    whole: Rig,
) -> R:
    """The first run whose `watched` results hold, or else the last that the work on the ``whole`` rig allows."""
    resolution, allowed_s = first, max(_MOST_GROWTH * whole.seconds(whole.first_resolution), _QUICK_S)
    allowed_s = min(allowed_s, 3600 * whole.keys.work_limit_h / (2 if whole.keys.is_storm else 2 * CHECKED))
    for refinements in count():
        run, missed = replace(run_at(resolution), limits=limits), {}
        try:
            run = replace(run, comparisons=compare(run))
        except ConvergenceError as error:
            why = Caveat("unconverged", f"It could not be checked, since in a finer run {error}")
            return replace(run, unconverged={key: why for key, value in run.values.items() if value is not None})
        for change, lever in FINER.items():
            used, halved = _compared(run, change)
            missed[change] = unconverged(used, halved, f"at half the {change}. Lower `{lever}`.", floors_of(run))
        changes = [change for change in FINER if missed[change].keys() & watched(run)]
        resolution = finer(run, *changes)
        if not changes or refinements >= whole.keys.refinements or whole.seconds(resolution) > allowed_s:
            break
    return replace(run, unconverged=dict(sorted((missed["time step"] | missed["element length"]).items())))


def converged(
    rig: Rig,
    first: Resolution,
    limits: Limits,
    whole: Rig | None = None,
    run_at: Callable[[Resolution], LineRun] | None = None,
) -> LineRun:
    """A run that is checked against, and refined to, finer runs of its whole length. ``run_at`` may remember some."""
    run_at = run_at or cache(partial(solve, rig))

    def compare(run: LineRun) -> Comparisons:
        return {change: (run.values, run_at(finer(run, change)).values) for change in FINER}

    return refine(run_at, compare, first, limits, whole or rig)
