"""How far end A can go within the limits: on a straight drive, and in the lanes of a zigzag."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from typing import Any

import numpy as np
import pandas as pd

from seabook.decision.search import furthest
from seabook.errors import warn
from seabook.markup import listing
from seabook.models.base import as_written
from seabook.models.limits import Limits
from seabook.models.line_dynamics import MovingLine
from seabook.models.line_dynamics_refine import converged, solve
from seabook.models.line_dynamics_rig import Resolution
from seabook.models.line_dynamics_run import LineRun

from .keys import Lanes, Reach

HALVINGS = 7
_HOLD_S, _HOLD_IN_PHASES_S = 30, 100  # the longest that a run goes on after end A has stopped
_STILL: dict[str, Any] = {"moves": [], "path": None, "zigzag": None, "follows": False}


@dataclass(frozen=True)
class Search:
    """A way outward at an ``x``, m from end B, from a y of ``start``. ``ends`` gives each end's changes for a y.

    The way is also tried with each of ``run_ups``, m, before its start, so that it ends in another phase of a motion.
    """

    system: MovingLine
    x: float
    start: float
    ends: Callable[[float, float], tuple[dict[str, Any], dict[str, Any]]]
    run_ups: tuple[float, ...] = (0.0,)

    @property
    def far(self) -> float:
        """A y that is beyond the line's length."""
        return straight_y(self.system, self.x, 1.02)

    def out_to(self, y: float, run_up: float = 0.0) -> MovingLine:
        """The line as end A goes out to a y. End B keeps any oscillation."""
        keys = self.system.keys
        a, b = (
            as_written(end) | _STILL | new for end, new in zip(keys.ends.values(), self.ends(y, run_up), strict=True)
        )
        dropped = dict.fromkeys(("winch", "duration_h", "seeds", "percentile"))
        longest = _HOLD_S if len(self.run_ups) == 1 else _HOLD_IN_PHASES_S
        hold = longest if keys.hold_s is None else min(keys.hold_s, longest)
        return self.system.changed(end_a=a, end_b=b, hold_s=hold, **dropped)

    @cached_property
    def _run(self) -> Callable[[float, float, Resolution], LineRun]:
        """The run out to a y with a run-up, which is not made again if it is among the last few."""
        return lru_cache(8)(lambda y, run_up, resolution: solve(self.out_to(y, run_up).rig, resolution))

    def _bisect(
        self, limits: Limits, resolution: Resolution, run_ups: list[float], near: float | None = None
    ) -> tuple[float | None, str | None]:
        """The last y that passes, and the limit that stops the next. The run-up that breaks it goes to the front.

        The guess ``near`` is not used under waves or an oscillation, where a y can pass although a shorter one fails.
        """

        def broken(y: float) -> str | None:
            for run_up in run_ups:
                verdicts = limits.judge(self._run(y, run_up, resolution))
                if missed := [verdict for verdict in verdicts if verdict.margin < 0]:
                    run_ups.insert(0, run_ups.pop(run_ups.index(run_up)))
                    return max(missed, key=lambda verdict: verdict.severity).label
            return None

        good, limit = furthest(broken, self.start, self.far, HALVINGS, None if self.system.rig.period else near)
        return (None, why) if good == self.start and (why := broken(good)) else (float(good), limit)

    def edge(self, limits: Limits, near: float | None = None) -> dict[str, Any]:
        """The last y within the limits, which is sought again if the refined run that ends there says otherwise."""
        y, limit, unjudged = None, None, []
        run_ups = list(self.run_ups)
        if self.far > self.start:
            first = self.out_to(self.far).rig.first_resolution
            y, limit = self._bisect(limits, first, run_ups, near)
            way = self.start if y is None else y, run_ups[0]
            run = converged(self.out_to(*way).rig, first, limits, run_at=partial(self._run, *way))
            if any(verdict.margin < 0 for verdict in run.verdicts) == (y is not None):
                y, limit = self._bisect(limits, run.resolution, run_ups, way[0])
            unjudged = [f"{v.label.lower()} ({v.verdict})" for v in run.verdicts if v.verdict not in ("met", "not met")]
        if unjudged:
            warn(f"The reach at x = {self.x:g} m may be too long, since there is no verdict on {listing(unjudged)}.")
        return {"x_m": self.x, "y_m": y, "set_by": limit or "The line's length", "no_verdict": listing(unjudged)}


def straight_y(system: MovingLine, x: float, stretch: float = 1.0) -> float:
    """The y, m from end B, at which the line is straight; zero if it cannot reach that x."""
    rise = system.rig.place("end_b")[2] - system.rig.place("end_a")[2]
    return float(np.sqrt(max((stretch * system.keys.length) ** 2 - rise**2 - x**2, 0)))


def drive(system: MovingLine, reach: Reach, x: float) -> Search:
    """A straight drive along y, past an end B that stays in place."""
    start = float(np.sqrt(max(reach.from_m**2 - x**2, 0)))
    period = max((end.oscillation.period_s for end in system.keys.ends.values() if end.oscillation), default=0)

    def ends(y: float, run_up: float) -> tuple[dict[str, Any], dict[str, Any]]:
        at = [*(system.rig.place("end_b")[:2] + np.array([x, start - run_up])), system.rig.place("end_a")[2]]
        return {"at_m": at, "moves": [{"by_m": [0, y - start + run_up, 0], "speed_m_s": reach.speed_m_s}]}, {}

    run_ups = np.linspace(0, reach.speed_m_s * period, reach.phases, endpoint=False)
    return Search(system, x, start, ends, tuple(run_ups))


def lap(system: MovingLine, lead: float) -> Search:
    """One lap of the zigzag, whose y is the top of its turn. End B keeps up with the advance, a ``lead`` behind."""
    zigzag = system.keys.end_a.zigzag
    assert zigzag
    ahead = lead * np.exp(1j * np.radians(zigzag.direction_deg))
    at = [*(system.rig.place("end_b")[:2] + np.array([ahead.real, ahead.imag])), system.rig.place("end_a")[2]]

    def ends(top: float, _: float) -> tuple[dict[str, Any], dict[str, Any]]:
        lanes = as_written(zigzag) | {"lane_m": 2 * (top - zigzag.radius_m), "laps": 1}
        return {"at_m": at, "zigzag": lanes}, {"follows": True}

    return Search(system, lead, zigzag.radius_m, ends)


def _edges(searches: list[Search], limits: Limits) -> pd.DataFrame:
    """Each search starts as far from end B as the one before it ended."""
    edges, distance = [], None
    for search in searches:
        edges.append(edge := search.edge(limits, distance and np.sqrt(max(distance**2 - search.x**2, 0))))
        distance = edge["y_m"] and np.hypot(search.x, edge["y_m"])
    frame = pd.DataFrame(edges, columns=["x_m", "y_m", "set_by", "no_verdict"])
    return frame.astype({"x_m": float, "y_m": float})


def drives(reach: Reach | None, system: MovingLine, limits: Limits) -> pd.DataFrame:
    """For each drive, where end A must stop, what stops it, and the limits that have no verdict there."""
    searches = [drive(system, reach, x) for x in reach.offsets_m] if reach else []
    frame = _edges(searches, limits.without(*reach.without) if reach else limits)
    return frame.assign(distance_m=np.hypot(frame.x_m, frame.y_m))


def longest_lanes(lanes: Lanes | None, system: MovingLine, limits: Limits) -> pd.DataFrame:
    """The same for each lead of a zigzag, which is its ``x_m``, with the longest lane."""
    searches = [lap(system, lead) for lead in lanes.leads_m] if lanes else []
    frame = _edges(searches, limits.without(*lanes.without) if lanes else limits)
    return frame.assign(lane_m=2 * (frame.y_m - [search.start for search in searches]))
