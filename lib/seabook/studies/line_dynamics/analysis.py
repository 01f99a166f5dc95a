"""The runs of a line-dynamics case, their extremes and unity checks, and the range."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from seabook.physics import Array
from seabook.physics.dynamic_line import Run

from .inputs import BASE, Inputs, Move
from .setup import SetUp, attachments, set_up

CHECKS = {
    "end_a_tension_n": ("Pull on end A", "max_end_a_tension_n"),
    "tipping_moment_n_m": ("Tipping moment", "max_tipping_moment_n_m"),
    "end_moment_n_m": ("End moment", "max_end_moment_n_m"),
    "slope_deg": ("Slope at end A", "min_slope_deg"),
    "lead_tension_n": ("Lead tension", "max_lead_tension_n"),
    "tension_n": ("Tension", "max_tension_n"),
    "compression_n": ("Compression", "max_compression_n"),
    "bend_radius_m": ("Bend radius", "min_bend_radius_m"),
    "clearance_m": ("Clearance", "min_clearance_m"),
}
"""For each limit, its name and the result that it bounds."""

FAILED = 99.0  # the unity check of a least value that has fallen to nothing
_HALVINGS = 7


@dataclass(frozen=True, eq=False)
class Outcome:
    made: SetUp
    run: Run

    def _lead(self, tension: Array) -> float | None:
        """The greatest up to the first attachment, carried on over the last half element."""
        places = [own.at for own in attachments(self.made.case)]
        node = int(np.abs(self.made.line.arc - min(places)).argmin()) if places else 0
        return float(max(tension[:node].max(), 1.5 * tension[node - 1] - 0.5 * tension[node - 2])) if node > 1 else None

    @property
    def clearance(self) -> Array:
        """Of the lowest sag in time; NaN while there is none."""
        return np.where(np.isfinite(dip := self.run.history["dip"]), np.maximum(dip, 0), np.nan)

    @property
    def at_rest(self) -> dict[str, float | None]:
        first = {name: float(values[0]) for name, values in self.run.history.items()}
        return {
            "end_a_tension_n": first["pull_a"],
            "lead_tension_n": self._lead(self.run.tension[0]),
            "max_tension_n": max(first["pull_a"], first["pull_b"], first["max_tension"]),
            "clearance_m": _clearance(first["dip"]),
            "slope_deg": float(np.degrees(first["slope_a"])),
        }

    @property
    def extremes(self) -> dict[str, Any]:
        least, most, arm = self.run.least, self.run.greatest, self.made.case.tipping_arm_m
        return {
            "max_tension_n": max(most["pull_a"], most["pull_b"], most["max_tension"]),
            "min_tension_n": least["min_tension"],
            "max_end_a_tension_n": most["pull_a"],
            "max_end_b_tension_n": most["pull_b"],
            "max_lead_tension_n": self._lead(self.run.tension[2]),
            "max_compression_n": max(-least["min_tension"], 0.0),
            "max_tipping_moment_n_m": arm and arm * most["pull_a"],
            "max_end_moment_n_m": max(most["moment_a"], most["moment_b"]),
            "min_slope_deg": float(np.degrees(least["slope_a"])),
            "min_bend_radius_m": 1 / most["max_curvature"] if most["max_curvature"] > 1e-9 else None,
            "min_clearance_m": _clearance(least["dip"]),
        }

    @property
    def unity(self) -> dict[str, float]:
        """Load over limit, or for a least value, limit over value."""
        limits, extremes, found = self.made.case.limits, self.extremes, {}
        for key, limit in (limits.model_dump(exclude_none=True) if limits else {}).items():
            result = CHECKS[key][1]
            if (value := extremes[result]) is not None:
                found[key] = (
                    value / limit if result.startswith("max") else limit / value if FAILED * value > limit else FAILED
                )
        return found


def _clearance(dip: float) -> float | None:
    """None for a line that has no sag between its ends."""
    return max(dip, 0.0) if np.isfinite(dip) else None


def simulate(case: Inputs) -> Outcome:
    made = set_up(case)
    return Outcome(made, made.run())


def every_run(case: Inputs) -> dict[str, Outcome]:
    return {name: simulate(own) for name, own in case.runs.items()}


@dataclass(frozen=True)
class Edge:
    """Where a drive along y must stop, in m from end B."""

    x: float
    y: float | None  #: None if the drive fails where it starts
    limit: str | None  #: that stops it; None if the line comes taut first

    @property
    def distance(self) -> float | None:
        return None if self.y is None else float(np.hypot(self.x, self.y))


def edge(case: Inputs, x: float, without: list[str]) -> Edge:
    """By bisection on the end of the drive. End B stays in place, but keeps its oscillation."""
    assert case.range
    (bx, by, bz), z, speed = case.end_b.at_m, case.end_a.at_m[2], case.range.speed_m_s
    still: dict[str, Any] = {"moves": [], "zigzag": None, "path": None, "follows": False}
    start, far = (
        np.sqrt(max(r**2 - x**2, 0))
        for r in (case.range.from_m, np.sqrt(max((1.02 * case.length) ** 2 - (bz - z) ** 2, 0)))
    )

    def broken(y: float) -> str | None:
        drive = {"at_m": [bx + x, by + start, z], "moves": [Move(by_m=[0, y - start, 0], speed_m_s=speed)]}
        ends = {"end_a": case.end_a.model_copy(update=still | drive), "end_b": case.end_b.model_copy(update=still)}
        own = case.model_copy(update=ends | {"winch": None, "hold_s": min(case.hold_s, 30)})
        unity = {key: value for key, value in simulate(own).unity.items() if key not in without}
        return max(unity, key=unity.__getitem__) if max(unity.values(), default=0) > 1 else None

    if far <= start:
        return Edge(x, None, None)
    good, limit = start, None
    for _ in range(_HALVINGS):
        middle = (good + far) / 2
        if why := broken(middle):
            far, limit = middle, why
        else:
            good = middle
    return Edge(x, None, why) if good == start and (why := broken(start)) else Edge(x, float(good), limit)


def edges(case: Inputs) -> list[Edge]:
    return [edge(case, x, [*case.range.without]) for x in case.range.offsets_m] if case.range else []


def production(case: Inputs) -> dict[str, float]:
    if not (z := case.end_a.zigzag):
        return {}
    lap = 2 * (z.lane_m + np.pi * z.radius_m)
    found = {"lap_m": lap, "lap_s": lap / z.speed_m_s, "advance_m_s": 4 * z.radius_m * z.speed_m_s / lap}
    if z.swath_m:
        # Lanes closer than the swath pass over ground that is already cleared.
        found["lap_area_m2"] = lap * min(z.swath_m, 2 * z.radius_m)
        if z.yield_kg_per_m2:
            found["production_kg_per_s"] = found["lap_area_m2"] * z.yield_kg_per_m2 / found["lap_s"]
    return found


def results(runs: dict[str, Outcome], reach: list[Edge]) -> dict[str, Any]:
    def summary(own: Outcome) -> dict[str, Any]:
        return (
            own.extremes
            | production(own.made.case)
            | {"max_unity_check": max(own.unity.values(), default=None), "at_rest": own.at_rest}
        )

    base, case = runs[BASE], runs[BASE].made.case
    found = summary(base) | {"unity_checks": base.unity, "elements": len(base.made.line.elements)}
    found["variants"] = {name: summary(own) for name, own in runs.items() if name != BASE}
    found["range_m"] = min((own.distance for own in reach if own.distance is not None), default=None)
    if case.range:
        found["ranges_m"] = [own.distance for own in reach]
        if case.range.without:
            found["range_within_all_limits_m"] = edge(case, min(case.range.offsets_m, key=abs), []).distance
    return found
