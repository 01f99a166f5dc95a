"""How far end A can go within the limits: on a straight drive, and in the lanes of a zigzag."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any

import numpy as np

from seabook.decision.search import furthest

from .blocks import Move
from .inputs import Inputs
from .outcome import simulate
from .setup import towards

_HALVINGS = 7
_STILL: dict[str, Any] = {"moves": [], "path": None}


@dataclass(frozen=True)
class Edge:
    """Where end A must stop, in m from end B: x along the advance of a zigzag, and y across it."""

    x: float
    y: float | None  #: None if it fails where it starts
    limit: str | None  #: that stops it; None if the line comes taut first

    @property
    def distance(self) -> float | None:
        return None if self.y is None else float(np.hypot(self.x, self.y))


def straight_y(case: Inputs, x: float, stretch: float = 1.0) -> float:
    """The y, m from end B, at which the line is straight; zero if it cannot reach that x."""
    return float(np.sqrt(max((stretch * case.length) ** 2 - (case.end_b.at_m[2] - case.end_a.at_m[2]) ** 2 - x**2, 0)))


def _search(
    case: Inputs, x: float, start: float, ends: Callable[[float], tuple[Any, Any]], without: Collection[str]
) -> Edge:
    """``ends`` gives the changes to each end that take end A out to a y."""

    def broken(y: float) -> str | None:
        a, b = (end.model_copy(update=_STILL | own) for end, own in zip((case.end_a, case.end_b), ends(y), strict=True))
        changes = {"end_a": a, "end_b": b, "winch": None, "hold_s": min(case.hold_s, 30)}
        return simulate(case.model_copy(update=changes)).broken(without)

    if (far := straight_y(case, x, 1.02)) <= start:
        return Edge(x, None, None)
    good, limit = furthest(broken, start, far, _HALVINGS)
    return Edge(x, None, why) if good == start and (why := broken(start)) else Edge(x, float(good), limit)


def edge(case: Inputs, x: float, without: list[str]) -> Edge:
    """Of a drive along y. End B stays in place, but keeps its oscillation."""
    assert case.range
    (bx, by, _), z, speed = case.end_b.at_m, case.end_a.at_m[2], case.range.speed_m_s
    start, alone = float(np.sqrt(max(case.range.from_m**2 - x**2, 0))), {"zigzag": None, "follows": False}

    def ends(y: float) -> tuple[Any, Any]:
        drive = {"at_m": [bx + x, by + start, z], "moves": [Move(by_m=[0, y - start, 0], speed_m_s=speed)]}
        return alone | drive, alone

    return _search(case, x, start, ends, without)


def edges(case: Inputs) -> list[Edge]:
    return [edge(case, x, [*case.range.without]) for x in case.range.offsets_m] if case.range else []


def lane_edges(case: Inputs) -> list[Edge]:
    """For each lead, the top of the turn in one lap with the longest lanes. End B keeps up with the advance."""
    if not (case.lanes and (zigzag := case.end_a.zigzag)):
        return []

    def lap(lead: float) -> Callable[[float], tuple[Any, Any]]:
        x, y, _ = case.end_b.at_m + lead * towards(zigzag.direction_deg)

        def ends(top: float) -> tuple[Any, Any]:
            own = zigzag.model_copy(update={"lane_m": 2 * (top - zigzag.radius_m), "laps": 1})
            return {"at_m": [x, y, case.end_a.at_m[2]], "zigzag": own, "follows": False}, {
                "zigzag": None,
                "follows": True,
            }

        return ends

    return [_search(case, lead, zigzag.radius_m, lap(lead), case.lanes.without) for lead in case.lanes.leads_m]


def lane_of(case: Inputs, found: Edge) -> float | None:
    return None if found.y is None or not case.end_a.zigzag else 2 * (found.y - case.end_a.zigzag.radius_m)
