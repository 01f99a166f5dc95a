"""A line as its maker describes it, and the string of elements that stands for it."""

from dataclasses import dataclass

import numpy as np

from seabook.physics import Array


@dataclass(frozen=True)
class Segment:
    """A uniform stretch of line."""

    length: float  #: unstretched, m
    weight: float  #: in water, N/m; negative if it floats
    ea: float  #: axial stiffness, N


@dataclass(frozen=True)
class PointLoad:
    """A clump weight, or with a negative weight a buoy."""

    at: float  #: unstretched distance from end A, m
    weight: float  #: in water, N


@dataclass(frozen=True)
class SpreadLoad:
    """A weight, or with a negative one a lift, smeared evenly over a stretch."""

    start: float  #: unstretched distance from end A, m
    end: float  #: m
    weight: float  #: in water, in all, N


@dataclass(frozen=True)
class Line:
    """Segments in order from end A, and what is attached to them."""

    segments: tuple[Segment, ...]
    point_loads: tuple[PointLoad, ...] = ()
    spread_loads: tuple[SpreadLoad, ...] = ()

    @property
    def length(self) -> float:
        """Unstretched, m."""
        return sum(segment.length for segment in self.segments)

    @property
    def weight(self) -> float:
        """Net weight in water, N."""
        attached = sum(p.weight for p in self.point_loads) + sum(s.weight for s in self.spread_loads)
        return attached + sum(segment.length * segment.weight for segment in self.segments)

    @property
    def pieces(self) -> Array:
        """The uniform pieces between its joints and loads, as `solve_catenary` takes them."""
        joints, breaks = _breaks(self)
        length = np.diff(breaks)
        middle = breaks[1:] - length / 2
        weight, ea = np.array([(s.weight, s.ea) for s in self.segments], float)[np.searchsorted(joints, middle) - 1].T
        for spread in self.spread_loads:
            covered = (middle > spread.start) & (middle < spread.end)
            weight[covered] += spread.weight / length[covered].sum()
        loads = np.zeros(len(breaks))
        for point in self.point_loads:
            loads[np.abs(breaks - point.at).argmin()] += point.weight
        pieces = np.column_stack([np.append(length, 0), np.append(weight, 0), np.append(ea, ea[-1]), loads])
        return pieces if loads[-1] else pieces[:-1]


@dataclass(frozen=True)
class Mesh:
    """Straight elastic elements with all loads lumped on their nodes."""

    length: Array  #: per element, unstretched, m
    ea: Array  #: per element, N
    weight: Array  #: per node, N, downward
    kinked: np.ndarray  #: per node, whether a point load bends the line sharply there

    @property
    def arc(self) -> Array:
        """Unstretched distance of each node from end A, m."""
        return np.concatenate([[0.0], np.cumsum(self.length)])


def _breaks(line: Line) -> tuple[Array, Array]:
    """The distances from end A of the joints, and of those and the loads, m. Both include the ends."""
    joints = np.cumsum([0.0] + [segment.length for segment in line.segments])
    marks = [p.at for p in line.point_loads] + [at for s in line.spread_loads for at in (s.start, s.end)]
    breaks = np.unique(np.clip(np.concatenate([joints, marks]), 0, joints[-1]))
    return joints, breaks[np.diff(breaks, prepend=-np.inf) > 1e-9 * joints[-1]]


def mesh_line(line: Line, elements: int) -> Mesh:
    """About ``elements`` elements of like length, with a node at every joint and attachment."""
    joints, breaks = _breaks(line)
    # A short stretch gets a share of its own, so that refining the mesh always refines it too.
    counts = np.ceil(np.maximum(np.diff(breaks) / joints[-1], 1 / 256) * elements - 1e-9).astype(int)
    length = np.repeat(np.diff(breaks) / counts, counts)
    middle = np.cumsum(length) - length / 2
    owner = np.searchsorted(joints, middle) - 1
    load = np.array([segment.weight for segment in line.segments], dtype=float)[owner] * length
    for spread in line.spread_loads:
        covered = length * ((middle > spread.start) & (middle < spread.end))
        load += spread.weight * covered / covered.sum()
    weight = (np.append(load, 0.0) + np.append(0.0, load)) / 2
    kinked = np.zeros(len(weight), dtype=bool)
    for point in line.point_loads:
        node = counts[: np.abs(breaks - point.at).argmin()].sum()
        weight[node] += point.weight
        kinked[node] = True
    return Mesh(length, np.array([segment.ea for segment in line.segments], float)[owner], weight, kinked)
