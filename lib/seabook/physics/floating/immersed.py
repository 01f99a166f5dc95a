"""What the water does to the parts of further bodies: buoyancy at rest, and Morison's load in waves."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from seabook.physics import GRAVITY, Array

from .elements import Member, Point, SteadyLoad
from .mass import Body

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)
_UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True, eq=False)
class Lump:
    """A part of a body that is small beside the waves. It enters the water as a sphere of its volume does."""

    body: int
    centre: Array  #: m
    volume: float  #: m³
    added_mass: Array  #: along each of its axes, kg
    drag_areas: Array  #: drag coefficient times area, along each of its axes, m²
    axes: Array  #: unit vectors, in rows

    @property
    def radius(self) -> float:
        return float(np.cbrt(3 * self.volume / (4 * np.pi)))

    @property
    def wet_share(self) -> float:
        sunk = float(np.clip(-self.centre[2] / max(self.radius, 1e-9), -1, 1))
        return (1 + sunk) ** 2 * (2 - sunk) / 4


class Immersed(NamedTuple):
    """The pieces of a part that are under water, and those of its waterplane."""

    places: Array  #: m
    volumes: Array  #: m³
    cuts: Array  #: places on the waterplane, m
    areas: Array  #: m²


class WaveTerm(NamedTuple):
    """What the water's motion in one direction at one place does. The fields are those of `Drags`."""

    place: Array
    direction: Array
    quadratic: float = 0.0
    displaced: float = 0.0
    added: float = 0.0
    waterplane: float = 0.0


@dataclass(frozen=True, eq=False)
class Buoyancy:
    """The lift of a part at rest, and how that changes as its body moves."""

    body: int
    wet: Immersed
    density: float  #: kg/m³

    def steady_loads(self) -> list[SteadyLoad]:
        """Its lift, if it is in the water."""
        if (volume := self.wet.volumes.sum()) <= 0:
            return []
        centre = Point(self.body, self.wet.volumes @ self.wet.places / volume)
        return [SteadyLoad(centre, self.density * GRAVITY * volume * _UP)]

    def stiffness(self, bodies: Sequence[Body]) -> Array:
        x, y, _ = (self.wet.cuts - bodies[self.body].centre).T
        rises = np.zeros((len(x), 6 * len(bodies)))
        rises[:, 6 * self.body + 2 : 6 * self.body + 5] = np.column_stack([np.ones(len(x)), y, -x])
        waterplane = self.density * GRAVITY * (rises.T * self.wet.areas) @ rises
        return np.asarray(waterplane + sum(load.stiffness(bodies) for load in self.steady_loads()))


def immersed(part: Member | Lump) -> Immersed:
    """What lies under z = 0 of a closed cylinder at any angle, or of a lump."""
    if isinstance(part, Member):
        return _cylinder(part)
    area = np.pi * (part.radius**2 - part.centre[2] ** 2)
    count = int(area > 0)
    cuts = np.tile(part.centre * [1, 1, 0], (count, 1))
    return Immersed(part.centre[None], np.array([part.wet_share * part.volume]), cuts, np.full(count, area))


def _cylinder(member: Member) -> Immersed:
    """The sections that the surface cuts are circular segments. They are summed over the angle of their waterline."""
    low, high = sorted((member.start, member.end), key=lambda end: end[2])
    length, radius = float(np.linalg.norm(high - low)), member.diameter / 2
    axis = (high - low) / length
    cosine = max(float(np.hypot(*axis[:2])), 1e-12)
    level = np.array([-axis[1], axis[0], 0]) / cosine if cosine > 1e-12 else np.array([0.0, 1.0, 0.0])
    upwards, reach = np.cross(axis, level), radius * cosine
    first, last = np.arcsin(np.clip(-np.array([high[2], low[2]]) / reach, -1, 1))
    if axis[2] * length > 1e-7 * reach:
        sunk = float(np.clip((-low[2] - reach) / axis[2], 0, length))
        angles = first + (last - first) * (_NODES + 1) / 2
        along = (-low[2] - reach * np.sin(angles)) / axis[2]
        strips = reach / axis[2] * np.cos(angles) * (last - first) * _WEIGHTS / 2
    else:
        sunk = length * (last == np.pi / 2)
        angles, along = np.full(len(_NODES), last), length * (_NODES + 1) / 2
        strips = length * _WEIGHTS / 2 * (abs(last) < np.pi / 2)
    sections = radius**2 * (angles + np.pi / 2 + np.sin(angles) * np.cos(angles))
    is_cut = (strips > 0) & (sections > 0)
    angles, along, strips, sections = (values[is_cut] for values in (angles, along, strips, sections))
    middles, half_chords = low + np.outer(along, axis), radius * np.cos(angles)
    centroids = middles - np.outer(2 / 3 * half_chords**3 / sections, upwards)
    places = np.vstack([low + np.outer(sunk * (_NODES + 1) / 2, axis), centroids])
    volumes = np.concatenate([np.pi * radius**2 * sunk * _WEIGHTS / 2, sections * strips])
    # Two Gauss points on each chord give its second moment too.
    chords, aside = middles + np.outer(radius * np.sin(angles), upwards), np.outer(half_chords / np.sqrt(3), level)
    is_wet = volumes > 1e-11 * volumes.sum()
    cuts, areas = np.vstack([chords - aside, chords + aside]), np.tile(half_chords * strips / cosine, 2)
    return Immersed(places[is_wet], volumes[is_wet], cuts * [1, 1, 0], areas)


def wave_terms(part: Member | Lump, density: float) -> Iterator[WaveTerm]:
    """Morison's load on a part. The pressure of the waves acts on all sides of a buoyant one."""
    if isinstance(part, Lump):
        yield from _on_lump(part, density)
    else:
        yield from _on_member(part, density)
    if isinstance(part, Lump) or part.is_buoyant:
        for place, area in zip(*immersed(part)[2:], strict=True):
            yield WaveTerm(place, _UP, waterplane=density * GRAVITY * area)


def _on_lump(lump: Lump, density: float) -> Iterator[WaveTerm]:
    if not (share := lump.wet_share):
        return
    place = np.minimum(lump.centre, [np.inf, np.inf, 0])
    for axis, area, added in zip(lump.axes, lump.drag_areas, lump.added_mass, strict=True):
        yield WaveTerm(place, axis, share * density * area / 2, share * density * lump.volume, share * added)


def _on_member(member: Member, density: float) -> Iterator[WaveTerm]:
    section, normals = np.pi / 4 * member.diameter**2, member.normals()
    if member.is_buoyant:
        wet = immersed(member)
        places, lengths = wet.places, wet.volumes / section
    else:
        places, lengths = member.strips()
    for place, length in zip(places, lengths, strict=True):
        drag, water = density * member.drag * member.diameter * length / 2, density * section * length
        water = 0.0 if member.is_drag_only else water
        enclosed = water * member.is_flooded
        for normal in normals:
            yield WaveTerm(place, normal, drag, water - enclosed, member.added_mass * water + enclosed)
        if member.is_buoyant:
            yield WaveTerm(place, np.cross(*normals), displaced=water)
