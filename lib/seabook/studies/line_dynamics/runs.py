"""The variants of a case, the production of its zigzag, and the results that it records."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, get_args

import numpy as np
import pandas as pd

from seabook.errors import ConvergenceError
from seabook.inputs.keys import look_up
from seabook.inputs.motion import Zigzag
from seabook.markup import NO_VALUE, number
from seabook.models.base import as_written
from seabook.models.labels import readable, scaled
from seabook.models.limits import Limits
from seabook.models.line_dynamics import MovingLine
from seabook.models.line_dynamics_run import LineRun
from seabook.models.line_storm import Storm
from seabook.models.verdicts import Verdicts
from seabook.sweeps import run_each

from .keys import BASE, Compared, Keys
from .reach import drives, straight_y

_MOST_UNITY = 99.0  # results.json has no infinity


def on_cores(function: Callable[[int], Any], seeds: range) -> list[Any]:
    """What a function gives for each seed, on the cores or the cluster of the command. A storm needs them all."""
    runs = run_each(lambda seed: {"run": function(seed)}, {"seed": seeds})
    if failure := max(runs.error):
        raise ConvergenceError(f"a seed of the storm failed: {failure}")
    return list(runs.run)


def variant_runs(case: Keys, system: MovingLine, limits: Limits) -> dict[str, LineRun]:
    """By name, the runs of a moving line and its limits with the changes of each of the case's variants."""
    runs = {}
    for name, changes in case.variants.items():
        whole = case.variant(name)
        keys = [key for key in changes if key.split(".")[0] in system.Keys.model_fields]
        varied = system.changed(**{key: changes[key] and look_up(as_written(whole), key) for key in keys})
        varied.name = name
        varied.form = whole.table_format
        bounds = {key: bound for key, bound in whole.limits if bound != getattr(case.limits, key)}
        runs[name] = varied.run(limits.without(*bounds) + Limits(**bounds), on_cores)
    return runs


def _located(run: LineRun) -> Verdicts:
    """Its verdicts, each with the sea, and the place along the line if that can vary, at the head of its note."""
    places = {
        "max_tension_n": run.envelopes.max_tension_n.idxmax(),
        "max_compression_n": run.envelopes.min_tension_n.idxmin(),
        "min_bend_radius_m": run.nodes.max_curvature_per_m.idxmax(),
    }
    if run.max_damage:
        places["max_damage"] = run.nodes.damage.idxmax()
    waves, located = run.rig.keys.waves, []
    for verdict in run.verdicts:
        parts = []
        if waves and waves.height:
            sea = "H {:g} m, T {:g} s" if waves.regular else "Hs {:g} m, Tp {:g} s"
            parts.append(f"{sea.format(waves.height, waves.period)} at {np.degrees(waves.heading):g}°")
        if verdict.value and verdict.quantity in places:
            parts.append(f"{float(places[verdict.quantity]):.0f} m from end A")
        located.append(replace(verdict, note=f"{', '.join(parts)}. {verdict.note}".strip()) if parts else verdict)
    return Verdicts(located)


def verdicts(runs: Mapping[str, LineRun]) -> Verdicts:
    """The verdicts of the case's own run. Where a variant misses a limit by more, its verdict stands instead."""
    misses = {
        name: Verdicts(replace(v, label=f"{v.label} in '{name}'") for v in _located(run) if v.verdict != "met")
        for name, run in runs.items()
        if name != BASE and not run.verdicts.all_met
    }
    worst = Verdicts.worst_of({BASE: _located(runs[BASE])} | misses)
    for name in misses:  # the label names a variant, so its note need not
        worst = Verdicts(replace(v, note=v.note.removeprefix(f"{name}.").strip()) for v in worst)
    return worst


def production(zigzag: Zigzag | None, lane_m: float | None = None) -> dict[str, float]:
    """The lap, the advance and the yield of a zigzag, or of the same with another lane."""
    if not zigzag:
        return {}
    zigzag = zigzag if lane_m is None else zigzag.model_copy(update={"lane_m": lane_m})
    results = {"lap_m": zigzag.lap, "lap_s": zigzag.lap / zigzag.speed_m_s, "advance_m_s": zigzag.advance}
    if zigzag.swath_m:
        # Lanes closer than the swath pass over ground that is already cleared.
        results["lap_area_m2"] = zigzag.lap * min(zigzag.swath_m, 2 * zigzag.radius_m)
        if zigzag.yield_kg_per_m2:
            results["production_kg_per_s"] = results["lap_area_m2"] * zigzag.yield_kg_per_m2 / results["lap_s"]
    return results


def summary(run: LineRun) -> dict[str, Any]:
    """What is recorded of any run. The largest unity check is None where it would hide a limit without a verdict."""
    checks, keys = run.verdicts.unity_checks(_MOST_UNITY), run.rig.keys
    results = run.values | production(keys.end_a.zigzag) | {"at_rest": run.at_rest, "unity_checks": checks}
    results["max_unity_check"] = run.verdicts.max_unity_check(_MOST_UNITY)
    results |= {"elements": len(run.mesh.elements), "time_step_s": run.resolution.time_step_s}
    results |= {"not_converged": sorted(run.unconverged), "is_sample": bool(run.sample)}
    results["settled_at_s"] = run.settled_at_s
    if isinstance(run, Storm):
        results["storm"] = run.extremes.to_dict("index")
    return results | ({"stations": run.stations.to_dict("list")} if keys.stations_m else {})


def beside_published(case: Keys, runs: Mapping[str, LineRun]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The computed and the published results, by run and source."""
    index = pd.MultiIndex.from_tuples([(name, run.source) for name, run in case.published_runs.items()])
    published = pd.DataFrame([run.values for run in case.published_runs.values()], index.set_names(["run", "source"]))
    computed = pd.DataFrame([runs[name].values for name in case.published_runs], published.index, dtype=float)
    return computed[published.columns], published


def results(
    case: Keys,
    system: MovingLine,
    limits: Limits,
    runs: Mapping[str, LineRun],
    edges: pd.DataFrame,
    lanes: pd.DataFrame,
) -> dict[str, Any]:
    """All that a report records. Where ``range`` leaves limits out, the nearest drive is repeated with them all."""
    recorded = summary(runs[BASE]) | {"variants": {name: summary(run) for name, run in runs.items() if name != BASE}}
    extremes = pd.DataFrame([run.values for run in runs.values()], list(runs), dtype=float)[list(get_args(Compared))]
    changes = 100 * (extremes / extremes.loc[BASE].replace(0, np.nan) - 1)
    recorded["changes_percent"] = changes.drop(BASE).to_dict("index")
    recorded["range_m"] = min(edges.distance_m.dropna(), default=None) if case.range else None
    if case.range:
        recorded |= {"ranges_m": edges.distance_m.tolist(), "straight_y_m": [straight_y(system, x) for x in edges.x_m]}
        recorded["reaches_m"] = edges.y_m.tolist()
    if case.range and case.range.without:
        nearest = case.range.model_copy(update={"offsets_m": [min(case.range.offsets_m, key=abs)], "without": []})
        recorded["range_within_all_limits_m"] = min(drives(nearest, system, limits).distance_m.dropna(), default=None)
    if len(lanes):
        recorded |= {"longest_lanes_m": lanes.lane_m.tolist(), "lane_reaches_m": lanes.y_m.tolist()}
    return recorded


def side_by_side(runs: Mapping[str, LineRun]) -> pd.DataFrame:
    """A row for each run, with its main extremes, any production, its largest unity check and its worst verdict."""
    keys = [*get_args(Compared), "min_tension_n", "min_bend_radius_m", "production_kg_per_s", "max_unity_check"]
    frame = pd.DataFrame([summary(run) for run in runs.values()], pd.Index(runs, name="run")).reindex(columns=keys)
    worst = np.array([getattr(run.verdicts.governing, "verdict", None) for run in runs.values()])
    return frame.astype(float).assign(verdict=worst).dropna(axis=1, how="all")


def laps(zigzag: Zigzag, lanes_m: list[float]) -> pd.DataFrame:
    """The length, the time and the advance of a lap, for each length of lane."""
    frame = pd.DataFrame([production(zigzag, lane) for lane in lanes_m], pd.Index(lanes_m, name="lane_m"))
    return frame[["lap_m", "lap_s", "advance_m_s"]]


def in_brackets(computed: pd.DataFrame, published: pd.DataFrame, digits: int = 3) -> pd.DataFrame:
    """A table of results by key for a report, with any published value in brackets."""
    columns = {}
    for key in computed:
        pair, heading = scaled(
            key, np.array([computed[key], published.get(key, np.nan * computed[key])]), LineRun.NAMES
        )
        cells = [f"{number(ours, digits, False)}\xa0({number(theirs, digits, False)})" for ours, theirs in pair.T]
        columns[heading] = [cell.removesuffix(f"\xa0({NO_VALUE})") for cell in cells]
    return pd.concat([readable(computed[[]]), pd.DataFrame(columns)], axis=1)
