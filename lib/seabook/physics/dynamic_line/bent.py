"""The static shape of a plane line with bending stiffness, which `settle` finds."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
from scipy.interpolate import CubicSpline

from seabook.errors import ConvergenceError, InputError
from seabook.physics import GRAVITY, SEAWATER_DENSITY, Array
from seabook.physics.line import Line, Mesh, Segment, Shape
from seabook.physics.line.catenary import LENGTH, WEIGHT
from seabook.physics.line.exact import solve_exact

from .model import BODY_MASS, BODY_WATER, EA, EI, MASS, WATER, Attachment, LineModel, Section, lump
from .simulate import End, settle, simulate
from .water import Water

Clamps = tuple[float | None, float | None]

_FIRST_ELEMENTS = 64
_SINKS = 1e-6  # of the line's length, into the seabed under its greatest weight


@dataclass(frozen=True)
class BentShape(Shape):
    """``horizontal`` and ``vertical`` are of the whole force in the line: its tension and its shear."""

    ei: Array  #: per element, N m²
    sharpness: Array  #: per node, the curvature of the softest part there over the mean
    clamps: Clamps  #: the slopes at which the ends are held, rad; None for a pin

    @property
    def _slope(self) -> Array:
        return np.unwrap(np.arctan2(np.diff(self.z), np.diff(self.x)))

    @property
    def end_slopes(self) -> tuple[float, float]:
        free = np.angle(np.exp(1j * self._slope[[0, -1]]))
        a, b = (float(slope if clamp is None else clamp) for slope, clamp in zip(free, self.clamps, strict=True))
        return a, b

    @property
    def turn(self) -> Array:
        a, b = self.end_slopes
        return np.angle(np.exp(1j * np.diff([a, *self._slope, b])))

    @property
    def moment(self) -> Array:
        with np.errstate(divide="ignore"):
            return 2 * np.sin(self.turn) / np.convolve(self.mesh.length / self.ei, [1, 1])

    @property
    def curvature(self) -> Array:
        """Per node, of the softest part there, 1/m; NaN at a kink in a part without stiffness."""
        mean = 2 * np.sin(self.turn) / np.convolve(self.mesh.length, [1, 1])
        return np.where(self.mesh.kinked, np.nan, mean * self.sharpness)

    @property
    def tension(self) -> Array:
        return self.horizontal * np.cos(self._slope) + self.vertical * np.sin(self._slope)

    @property
    def peak_tension(self) -> Array:
        peaks = self.tension
        peaks[[0, -1]] = np.maximum(peaks[[0, -1]], self.tensions_at_ends)
        return peaks

    @property
    def end_pulls(self) -> tuple[float, float]:
        held = float(self.vertical[0] - self.mesh.weight[0]), float(-self.vertical[-1] - self.mesh.weight[-1])
        lying = self.grounded[[0, -1]] & self.grounded[[1, -2]]
        a, b = (max(pull, 0.0) if lies else pull for pull, lies in zip(held, lying, strict=True))
        return a, b

    @property
    def pulls(self) -> tuple[Array, Array]:
        """Per element, the x and z of its force on its first node, N, from its stretch and the moments at its ends."""
        chord, cos, sin = np.hypot(np.diff(self.x), np.diff(self.z)), np.cos(self._slope), np.sin(self._slope)
        tension, shear = self.mesh.ea * (chord / self.mesh.length - 1), -np.diff(self.moment) / chord
        tension = np.where(self.ei > 0, tension, np.maximum(tension, 0))
        return tension * cos - shear * sin, tension * sin + shear * cos

    @property
    def round_off(self) -> float:
        return super().round_off + 2e-15 * float(np.max(self.ei / self.mesh.length**3) * self.mesh.length.sum())

    @property
    def imbalance(self) -> float:
        forward, upward = self.pulls
        lift = np.diff(upward) - self.mesh.weight[1:-1]
        return float(np.hypot(np.diff(forward), np.where(self.grounded[1:-1], np.maximum(lift, 0), lift)).max())


def bent_shapes(
    line: Line, ei: Array, span: float, rise: float, seabed_depth: float | None, clamps: Clamps
) -> Iterator[BentShape]:
    """Shapes on meshes that double without end, from the line without bending. ``ei`` is that of each segment."""
    string = solve_exact(line, span, rise, seabed_depth)
    if not string.horizontal and string.laid_length and span:
        raise InputError(
            "the line lies slack on the seabed, where with bending it would buckle sideways. Shorten it, raise "
            "`span_m`, or leave out `bending` and the clamps."
        )
    start: Shape = string
    if not string.max_tension:  # a weightless line has no slack shape, so it first sags as if it had weight
        start = solve_exact(Line((Segment(line.length, 1.0, 1e9 * line.length),)), span, rise, seabed_depth)
    weight = max(np.abs(string.mesh.weight).sum(), ei.max() / line.length**2) / line.length
    water = Water(seabed=string.seabed, soil_stiffness=weight / (_SINKS * line.length * _diameter(line, weight)))
    a, b = (
        End(np.array([x, 0.0, z]), clamp=None if slope is None else np.array([np.cos(slope), 0, np.sin(slope)]))
        for (x, z), slope in zip(((0.0, 0.0), (span, rise)), clamps, strict=True)
    )
    size, zones = line.length / _FIRST_ELEMENTS, _zones(line, ei, string, clamps, 1e-3 * weight * line.length)
    while True:
        model = _lumped(line, ei, weight, size, zones)
        guess = CubicSpline(start.mesh.arc, np.column_stack([start.x, 0 * start.x, start.z]))(model.arc)
        start = _read(model, _settled(model, a, b, water, guess), string.seabed, clamps)
        yield start
        size, zones = size / 2, zones * [1, 1, 0.5]


def _zones(line: Line, ei: Array, string: Shape, clamps: Clamps, least_tension: float) -> Array:
    """Where the elements are finest: at a clamp, a point load or a change of EI, the line turns within √(EI / T)."""
    joints = np.cumsum([part.length for part in line.segments])
    held = [at for at, slope in zip((0, line.length), clamps, strict=True) if slope is not None]
    places = np.array([*held, *(load.at for load in line.point_loads), *joints[:-1][np.diff(ei) != 0]])
    sides = np.searchsorted(joints[:-1], places + 1e-9 * line.length * np.array([[-1], [1]]))
    softer = np.where(ei > 0, ei, np.inf)[sides].min(axis=0)
    layer = np.sqrt(softer / (np.interp(places, string.mesh.arc[1:], string.peak_tension) + least_tension))
    return np.column_stack([places - 4 * layer, places + 4 * layer, layer / 3])[np.isfinite(layer)]


def _settled(model: LineModel, a: End, b: End, water: Water, guess: Array) -> Array:
    """`settle` leaves each node a force within round-off, and on a fine mesh those add up. Slow steps clear them."""
    positions, step = settle(model, a, b, water, guess), 100 * np.sqrt(model.arc[-1] / GRAVITY)
    with suppress(ConvergenceError):  # a shape that is unstable out of its plane allows no such step
        return simulate(model, a, b, water, 6 * step, step, start=positions, at_rest=False, radius=0.0).frames[-1]
    return positions


def _diameter(line: Line, weight: float) -> float:
    """That of a stand-in that keeps some mass where it floats most. At rest only its weight in water counts."""
    lift = weight + np.abs(line.pieces[:, WEIGHT]).max()
    return float(np.sqrt(lift / (GRAVITY * SEAWATER_DENSITY * np.pi / 4)))


def _lumped(line: Line, ei: Array, weight: float, size: float, zones: Array) -> LineModel:
    pieces, diameter = replace(line, point_loads=()).pieces, _diameter(line, weight)
    joints, displaced = np.append(0, np.cumsum(pieces[:, LENGTH])), SEAWATER_DENSITY * np.pi / 4 * diameter**2
    owners = np.searchsorted(np.cumsum([part.length for part in line.segments]), (joints[1:] + joints[:-1]) / 2)
    sections = [
        Section(length, diameter, displaced + net / GRAVITY, ea, stiffness, pushes=stiffness > 0, blends=True)
        for (length, net, ea, _), stiffness in zip(pieces, ei[owners], strict=True)
    ]
    bodies, gap = [], zones[:, 2].min(initial=size) / 50
    for load in line.point_loads:  # one that is all but on a node moves there, since a sliver would drown in round-off
        nearest = joints[np.abs(joints - load.at).argmin()]
        at, mass = nearest if abs(nearest - load.at) < gap else load.at, load.weight / GRAVITY
        bodies.append(Attachment(at, max(mass, 0), max(-mass, 0) / SEAWATER_DENSITY))
        joints = np.append(joints, at)
    return lump(sections, bodies, size, zones=zones)


def _read(model: LineModel, positions: Array, seabed: float, clamps: Clamps) -> BentShape:
    elements, length, ei = model.elements, model.string.length, model.elements[:, EI]
    masses = np.convolve(length * (elements[:, MASS] - elements[:, WATER]), [0.5, 0.5])
    weight = GRAVITY * (masses + model.nodes[:, BODY_MASS] - model.nodes[:, BODY_WATER])
    stiff_sides = np.convolve(ei > 0, [1, 1])
    kinked = np.pad((stiff_sides == 1)[1:-1], 1) | (model.string.kinked & (stiff_sides == 0))
    mesh, x, z = Mesh(length, elements[:, EA], weight, kinked), positions[:, 0], positions[:, 2]
    shape = BentShape(mesh, x, z, 0.0, 0 * length, seabed, ei, model.sharpness, clamps)
    forward, upward = shape.pulls
    return replace(shape, horizontal=float(np.median(forward)), vertical=upward)
