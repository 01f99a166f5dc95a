"""The runs of a line-dynamics case, the production of its zigzag, and its results."""

from collections.abc import Sequence
from typing import Any

from .inputs import BASE, Inputs
from .outcome import Outcome, simulate
from .reach import Edge, edge, edges, lane_edges, lane_of, straight_y

__all__ = ["Inputs", "edges", "evaluate", "every_run", "lane_edges", "production", "results", "simulate"]


def every_run(case: Inputs) -> dict[str, Outcome]:
    return {name: simulate(own) for name, own in case.runs.items()}


def production(case: Inputs, lane: float | None = None) -> dict[str, float]:
    """Of end A's zigzag, or of the same with another lane, m."""
    if not (z := case.end_a.zigzag):
        return {}
    z = z if lane is None else z.model_copy(update={"lane_m": lane})
    found = {"lap_m": z.lap, "lap_s": z.lap / z.speed_m_s, "advance_m_s": z.advance}
    if z.swath_m:
        # Lanes closer than the swath pass over ground that is already cleared.
        found["lap_area_m2"] = z.lap * min(z.swath_m, 2 * z.radius_m)
        if z.yield_kg_per_m2:
            found["production_kg_per_s"] = found["lap_area_m2"] * z.yield_kg_per_m2 / found["lap_s"]
    return found


def _summary(own: Outcome) -> dict[str, Any]:
    found = own.extremes | production(own.made.case)
    found |= {"max_unity_check": max(own.unity.values(), default=None), "at_rest": own.at_rest}
    return found | ({"stations": own.stations} if own.made.case.stations_m else {})


def results(runs: dict[str, Outcome], reach: list[Edge], lanes: Sequence[Edge] = ()) -> dict[str, Any]:
    base, case = runs[BASE], runs[BASE].made.case
    found = _summary(base) | {"unity_checks": base.unity, "elements": len(base.made.line.elements)}
    found["variants"] = {name: _summary(own) for name, own in runs.items() if name != BASE}
    found["range_m"] = min((own.distance for own in reach if own.distance is not None), default=None)
    if case.range:
        found["ranges_m"] = [own.distance for own in reach]
        found["straight_y_m"] = [straight_y(case, own.x) for own in reach]
        if case.range.without:
            found["range_within_all_limits_m"] = edge(case, min(case.range.offsets_m, key=abs), []).distance
    if lanes:
        found["longest_lanes_m"] = [lane_of(case, own) for own in lanes]
    return found


def evaluate(case: Inputs) -> dict[str, Any]:
    """The extremes and unity checks of a case's own run, for a sweep."""
    base = simulate(case)
    return _summary(base) | {"unity_checks": base.unity}
