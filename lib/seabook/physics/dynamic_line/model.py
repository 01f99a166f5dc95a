"""What a line is made of, and the tables of elements and nodes that stand for it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from seabook.physics import GRAVITY, SEAWATER_DENSITY, Array
from seabook.physics.line import Line, Mesh, PointLoad, Segment, mesh_line

# Columns of the elements. Those from MASS to ADDED are per metre, and a drag is a force over a speed squared.
LENGTH, EA, EI, RELAXATION, PUSHES, DIAMETER, FLUX, THRUST, REEL, MASS, WATER, DRAG, FRICTION, ADDED = range(14)
# Columns of the nodes, for what is attached there.
BODY_MASS, BODY_WATER, BODY_ADDED, RADIUS, BODY_DRAG, BODY_AXIAL, SLAM, EXIT, BODY_ADDED_ALONG = range(9)

_GROWTH = 0.15  # of an element over its neighbour, away from a fine zone


@dataclass(frozen=True)
class Section:
    """A stretch of one make."""

    length: float  #: unstretched, m
    diameter: float  #: that displaces water and meets the flow, m
    mass: float  #: in air, with any contents, kg/m
    ea: float  #: N
    ei: float = 0.0  #: N m²
    drag: float = 1.2  #: across it, on its diameter
    axial_drag: float = 0.008  #: on its surface
    added_mass: float = 1.0  #: across it
    relaxation: float = 0.0  #: internal damping over stiffness, in stretching and bending, s
    pushes: bool = False  #: whether it takes compression, or goes slack
    flux: float = 0.0  #: of its contents from A to B, kg/s
    speed: float = 0.0  #: of its contents, m/s
    blends: bool = False  #: whether it may share an element with its neighbours, where it is shorter than one


@dataclass(frozen=True)
class Attachment:
    """A module or a body at one point. It passes through the surface as a sphere of its volume."""

    at: float  #: unstretched distance from end A, m
    mass: float  #: kg
    volume: float  #: m³
    drag_area: float = 0.0  #: Cd A across the line, m²
    axial_drag_area: float | None = None  #: along it; the same if None
    added_mass: float = 1.0  #: coefficient
    slam: float = 0.0  #: coefficient on its waterplane as it enters the water
    exit: float = 0.0  #: likewise as it leaves
    axial_added_mass: float | None = None  #: coefficient along the line; the same as across it if None


@dataclass(frozen=True, eq=False)
class LineModel:
    elements: Array
    nodes: Array
    string: Mesh  #: the same without bending and wholly under water, for a first shape
    #: by node or for all: the curvature of the softest part there over the mean; 1 where nothing blends
    sharpness: Array = field(default_factory=lambda: np.ones(1))
    joint: int | None = None  #: the node beyond which it is a riser, whose loads are recorded apart

    @property
    def arc(self) -> Array:
        return self.string.arc


def graded(line: Line, size: float, zones: Array) -> Mesh:
    """Elements that grow smoothly up to ``size`` from ``zones``: rows of a start, an end and a size, all in m."""
    joints = np.cumsum([0, *(segment.length for segment in line.segments)])
    breaks = np.unique(np.clip([*joints, *(load.at for load in line.point_loads)], 0, joints[-1]))
    breaks = breaks[np.diff(breaks, prepend=-np.inf) > 1e-9 * joints[-1]]
    spread = np.outer(zones[:, 2], np.geomspace(0.5, 2000, 40))
    around = [*breaks, *zones[:, :2].ravel(), *(zones[:, :1] - spread).ravel(), *(zones[:, 1:2] + spread).ravel()]
    arc = np.unique(np.clip([*around, *np.arange(0, joints[-1], size)], 0, joints[-1]))
    wanted = np.full(len(arc), float(size))
    for start, end, fine in zones:
        within = slice(np.searchsorted(arc, start), np.searchsorted(arc, end, "right"))
        wanted[within] = np.minimum(wanted[within], fine)
    wanted = np.minimum.accumulate(wanted - _GROWTH * arc) + _GROWTH * arc
    wanted = np.minimum.accumulate((wanted + _GROWTH * arc)[::-1])[::-1] - _GROWTH * arc
    number = np.append(0, np.cumsum(2 * np.diff(arc) / (wanted[1:] + wanted[:-1])))  # of elements up to each place
    shares = [np.linspace(a, b, int(np.ceil(b - a)) + 1)[1:] for a, b in pairwise(np.interp(breaks, arc, number))]
    nodes = np.interp(np.concatenate([[0], *shares]), number, arc)
    owners = np.searchsorted(joints, (nodes[1:] + nodes[:-1]) / 2) - 1
    pieces = [replace(line.segments[i], length=length) for i, length in zip(owners, np.diff(nodes), strict=True)]
    return mesh_line(replace(line, segments=tuple(pieces)), 1)


def _segments(sections: Sequence[Section], size: float, density: float) -> tuple[Segment, ...]:
    """The stretches whose ends get a node. Parts that blend are merged where they are short beside ``size``.

    The part at each end, where a clamp bends the line most, stays apart unless it is a sliver.
    """
    groups = [[sections[0]]]
    for i, (before, section) in enumerate(pairwise(sections), 1):
        is_at_end = i == 1 or (i == len(sections) - 1 and section.length >= size / 4)
        are_short = max(before.length, section.length) < size and not is_at_end
        is_sliver = sum(part.length for part in groups[-1]) < size / 4
        if before.blends and section.blends and (are_short or is_sliver):
            groups[-1].append(section)
        else:
            groups.append([section])
    segments = []
    for group in groups:
        length = sum(part.length for part in group)
        net_mass = sum(part.length * (part.mass - density * np.pi / 4 * part.diameter**2) for part in group)
        compliance = sum(part.length / part.ea for part in group)
        segments.append(Segment(length, GRAVITY * net_mass / length, length / compliance))
    return tuple(segments)


def _elements(sections: Sequence[Section], arc: Array, density: float) -> tuple[Array, Array]:
    """The table of the elements between nodes at ``arc``, and the least EI within each.

    An element that spans several sections has their mean mass and drag, and their stiffnesses in series.
    """
    rows = []
    for s in sections:
        water = density * np.pi / 4 * s.diameter**2
        drags = density / 2 * s.diameter * np.array([s.drag, np.pi * s.axial_drag])
        solid = s.ea, s.ei, s.relaxation, s.pushes, s.diameter
        rows.append((0, *solid, s.flux, s.flux * s.speed, 0, s.mass, water, *drags, s.added_mass * water))
    joints = np.cumsum([s.length for s in sections])
    cuts = np.union1d(arc, joints)
    is_piece = np.diff(cuts) > 1e-11 * arc[-1]
    lengths, middles = np.diff(cuts)[is_piece, None], (cuts[1:] + cuts[:-1])[is_piece] / 2
    pieces, firsts = np.array(rows, dtype=float)[np.searchsorted(joints, middles)], np.searchsorted(middles, arc[:-1])
    whole = np.add.reduceat(lengths, firsts)
    elements = np.add.reduceat(lengths * pieces, firsts) / whole
    with np.errstate(divide="ignore"):
        elements[:, [EA, EI]] = whole / np.add.reduceat(lengths / pieces[:, [EA, EI]], firsts)
    elements[:, PUSHES] = np.minimum.reduceat(pieces[:, PUSHES], firsts)
    elements[:, LENGTH] = np.diff(arc)
    return elements, np.minimum.reduceat(pieces[:, EI], firsts)


def _sharpness(elements: Array, least_ei: Array) -> Array:
    """By node, the curvature that its moment gives the softest part beside it, over its mean curvature."""
    softest = np.minimum(np.append(least_ei, np.inf), np.append(np.inf, least_ei))
    with np.errstate(divide="ignore", invalid="ignore"):
        flexibility = np.convolve(elements[:, LENGTH] / elements[:, EI], [1, 1])
        return np.where(softest > 0, np.convolve(elements[:, LENGTH], [1, 1]) / flexibility / softest, 1.0)


def lump(
    sections: Sequence[Section],
    attachments: Sequence[Attachment],
    size: float,
    density: float = SEAWATER_DENSITY,
    zones: Array | None = None,
) -> LineModel:
    """Elements of about ``size``, m, with a node at every joint and attachment, and `graded` towards any ``zones``.

    Short sections that blend share their elements. A winch at end B changes the length of the elements beyond the last
    joint or attachment.
    """
    loads = tuple(PointLoad(a.at, GRAVITY * (a.mass - density * a.volume)) for a in attachments)
    line = Line(_segments(sections, size, density), loads)
    count = max(int(np.ceil(line.length / size - 1e-9)), 2)
    string = mesh_line(line, count) if zones is None else graded(line, size, zones)
    elements, least_ei = _elements(sections, string.arc, density)
    middle = string.arc[1:] - string.length / 2
    marks = [line.length - line.segments[-1].length, *(a.at for a in attachments if a.at < middle[-1])]
    reeled = string.length * (middle > max(marks))
    elements[:, REEL] = reeled / reeled.sum()
    nodes = np.zeros((len(string.arc), BODY_ADDED_ALONG + 1))
    for a in attachments:
        areas = a.drag_area, a.drag_area if a.axial_drag_area is None else a.axial_drag_area
        radius, water = (3 * a.volume / 4 / np.pi) ** (1 / 3), density * a.volume
        added_along = water * (a.added_mass if a.axial_added_mass is None else a.axial_added_mass)
        row = nodes[np.abs(string.arc - a.at).argmin()]
        row += (
            a.mass,
            water,
            a.added_mass * water,
            0,
            *(density / 2 * np.array([*areas, a.slam, a.exit])),
            added_along,
        )
        row[RADIUS] = np.cbrt(row[RADIUS] ** 3 + radius**3)
    blends = any(section.blends for section in sections)
    return LineModel(elements, nodes, string, _sharpness(elements, least_ei) if blends else np.ones(len(nodes)))
