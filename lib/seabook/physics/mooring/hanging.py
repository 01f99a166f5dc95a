"""One line of a moored hull, at rest between its anchor and where its fairlead is."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from seabook.errors import ConvergenceError
from seabook.physics import Array
from seabook.physics.line.catenary import (
    ARC,
    GROUNDED,
    HORIZONTAL,
    VERTICAL,
    Catenary,
    X,
    Z,
    along,
    solve_catenary,
    trace_catenary,
)


@dataclass(frozen=True, eq=False)
class Hanging:
    """Places are in the sea's axes, with z from still water.

    The line's own axes are x level from the anchor towards the fairlead, y across and z up.
    """

    pieces: Array  #: as `solve_catenary` takes them
    anchor: Array  #: m
    fairlead: Array  #: m
    depth: float  #: m
    friction: float

    @cached_property
    def _ends(self) -> tuple[float, float, float, float]:
        x, y, z = (self.fairlead - self.anchor).tolist()
        seabed = float(-self.depth - self.anchor[2]) + 0.0
        return float(np.hypot(x, y)), max(z, seabed), seabed, float(self.friction)

    @cached_property
    def solved(self) -> Catenary:
        """Its forces and its stiffness."""
        solved: Catenary = solve_catenary(self.pieces, *self._ends, 0.0, 0.0)
        if not solved.converged:
            raise ConvergenceError("a line finds no shape between its anchor and its fairlead. Check its segments.")
        return solved

    @cached_property
    def trace(self) -> Array:
        """Its curves, as `trace_catenary` gives them."""
        return np.asarray(trace_catenary(self.pieces, *self._ends, self.solved))

    @property
    def length(self) -> float:
        """Unstretched, m."""
        return float(self.trace[-1, ARC])

    @property
    def span(self) -> float:
        """The level distance between its ends, m."""
        return self._ends[0]

    @cached_property
    def axes(self) -> Array:
        """Its own axes, in rows."""
        x, y = (self.fairlead - self.anchor)[:2] / self._ends[0] if self._ends[0] else (1.0, 0.0)
        return np.array([[x, y, 0], [-y, x, 0], [0, 0, 1.0]])

    @property
    def slope(self) -> float:
        """The angle of its chord above level, rad."""
        return float(np.arctan2(self._ends[1], self._ends[0]))

    @property
    def force(self) -> Array:
        """The pull of the fairlead on the line, in its own axes, N."""
        return np.array([self.solved.horizontal, 0.0, self.solved.vertical_b])

    @property
    def tension(self) -> float:
        """At the fairlead, N."""
        return float(np.hypot(self.solved.horizontal, self.solved.vertical_b))

    @property
    def anchor_load(self) -> float:
        """The pull on the anchor, N."""
        return float(np.hypot(self.solved.horizontal_a, self.solved.vertical_a))

    @property
    def direction(self) -> Array:
        """The unit vector of `force`."""
        return self.force / self.tension if self.tension else np.array([0.0, 0.0, 1.0])

    @cached_property
    def stiffness(self) -> Array:
        """The change of `force` with the place of the fairlead, in its own axes, N/m."""
        line, span = self.solved, self._ends[0]
        across = line.horizontal / span if span else line.horizontal_by_span
        rows = [line.horizontal_by_span, 0, line.horizontal_by_rise], [0, across, 0]
        return np.array([*rows, [line.vertical_by_span, 0, line.vertical_by_rise]])

    def moved(self, shift: Array) -> "Hanging":
        """With its fairlead moved along its own axes, m."""
        return replace(self, fairlead=self.fairlead + shift @ self.axes)

    def at(self, arcs: Array) -> Array:
        """The columns of `along` at unstretched distances from the anchor, m."""
        return np.asarray(along(self.trace, arcs))

    def places(self, points: Array) -> Array:
        """Where the rows of `at` are, m."""
        return np.asarray(self.anchor + points[:, [X, Z]] @ self.axes[::2])

    def tensions(self, starts: Array, ends: Array) -> Array:
        """The greatest tension, N, on each stretch from an unstretched distance in ``starts`` to one in ``ends``, m."""
        inside = 1e-9 * self.length
        arcs = np.sort(np.concatenate([starts + inside, ends - inside, *(self.trace[:, ARC] + [[-inside], [inside]])]))
        points = self.at(arcs)
        tensions = np.hypot(points[:, HORIZONTAL], points[:, VERTICAL])
        return np.maximum.reduceat(tensions, np.searchsorted(arcs, starts))

    def clearance(self, stretches: Array) -> float:
        """The least height over the seabed, m, of its sags and of some stretches: rows of a start and an end, m.

        A sag is a low point between two higher ones. It is infinite where there is nothing to be judged.
        """
        heights, arcs = self.trace[:, Z], self.trace[:, ARC]
        higher = np.minimum(np.maximum.accumulate(heights), np.maximum.accumulate(heights[::-1])[::-1])
        is_judged = heights < higher - 1e-9 * self.length
        is_judged |= ((arcs[:, None] >= stretches[:, 0]) & (arcs[:, None] <= stretches[:, 1])).any(axis=1)
        judged = np.append(heights[is_judged], self.at(stretches.ravel())[:, Z])
        return float(max(judged.min(initial=np.inf) - self._ends[2], 0.0))

    def nodes(self, elements: int) -> Array:
        """The unstretched distances of nodes, m, that crowd where it hangs and turns. It lifts off at a node."""
        arcs = np.union1d(np.linspace(0, self.length, 200), self.trace[:, ARC])
        points = self.at(arcs)
        lengths = np.diff(arcs) * np.where(points[:-1, GROUNDED], 0.15, 1.0)
        turns = np.abs(np.diff(np.arctan2(points[:, VERTICAL], points[:, HORIZONTAL])))
        measure = np.append(0, np.cumsum(lengths / lengths.sum() + 0.3 * turns / max(turns.sum(), 1.0)))
        nodes = np.interp(np.linspace(0, measure[-1], elements + 1), measure, arcs)
        is_marked = np.diff(self.trace[:-1, GROUNDED]) != 0 if len(self.trace) > elements / 3 else slice(None)
        for mark in self.trace[1:-1, ARC][is_marked]:
            nodes[1 + np.abs(nodes[1:-1] - mark).argmin()] = mark
        return np.unique(nodes)
