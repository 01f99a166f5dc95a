"""A sound surface of any triangles as the panels that the waves need."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import igl
import numpy as np

from seabook.physics import Array

from ..hulls import Meshed, Sector
from ..hydrostatics import integrate
from ..panels import area_vectors, areas, below, lid, middle, spread, tidied
from .flips import evened
from .tiles import tiled
from .triangles import Surface, halved, welded

_CHANGE = 0.004  # the most that thinning may change volume and waterplane, at the size of panel for long waves
# What a move along the surface costs in thinning, against the same move off it:
_BY_FORM = 1e-8
_BY_LENGTH = 0.01
_MOST_CHANGE = 0.007  # where the panels would otherwise be costly
_COSTLY = 1.6e6
_MOST_TRIANGLES = 2000  # of a hull with no symmetry


@dataclass(frozen=True, eq=False)
class Remeshed(Meshed):
    """A hull whose small triangles are merged and whose large ones are cut up, with any symmetry made exact."""

    _parts: dict[float, "_Part"] = field(default_factory=dict, init=False, repr=False)

    def wetted(self, draft: float, size: float) -> Array:
        return self.sector(draft, size, None).whole() + self._part(draft).middle

    def sector(self, draft: float, size: float, lid_size: float | None) -> Sector:
        part = self._part(draft)
        # The gap between a curve and its chords goes with the square of their length.
        change = _CHANGE * min(size**2 * self.panel_count / part.area, _MOST_CHANGE / _CHANGE)
        bare = Sector(part.panels(change, size), np.zeros((0, 4, 3)), part.mirrors)
        if bare.cost > _COSTLY and change < _MOST_CHANGE:
            bare = replace(bare, hull=part.panels(min(2 * change, _MOST_CHANGE), size))
        bare = replace(bare, hull=bare.hull + part.offset(bare.whole()).clip(-size / 20, size / 20))
        return Sector(bare.hull, lid(bare.whole(), lid_size, part.mirrors), part.mirrors) if lid_size else bare

    def _part(self, draft: float) -> "_Part":
        if draft not in self._parts:
            self._parts[draft] = _Part(below(self.panels, draft))
        return self._parts[draft]


def mirror_axes(panels: Array) -> tuple[int, ...]:
    """The axes along which a surface is its own mirror image, about the middle of its box, however it is meshed."""
    corners = halved(panels)[0]
    low, high = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    surface = Surface.of(corners - (low + high) / 2)
    points, slack, axes = surface.spots()[1], np.sqrt(surface.areas.sum()) / 1000, []
    for axis in range(3):
        apart = surface.nearest(points * np.where(np.arange(3) == axis, -1, 1))[0]
        if apart.mean() < slack / 2 and apart.max() < 5 * slack:
            axes.append(axis)
    return tuple(axes)


class _Step(NamedTuple):
    surface: Surface
    change: float  #: of its volume, waterplane or form, as a share
    apart: float  #: its greatest distance from the exact surface, m


class _Part:
    """The half or quarter of a wetted hull that its symmetry repeats, about its middle, in ever fewer triangles."""

    def __init__(self, wetted: Array) -> None:
        self.middle, self.area = middle(wetted), float(areas(wetted).sum())
        self.mirrors = tuple(axis for axis in mirror_axes(wetted) if axis < 2)
        panels = wetted - self.middle
        for axis in self.mirrors:
            turn = np.roll(np.eye(3), 2 - axis, axis=0) * [[-1], [1], [-1]]  # puts the side to keep under z = 0
            panels = below(panels @ turn.T, 0) @ turn
        self._still = integrate(wetted - self.middle)
        self._scale = float(np.sqrt(self.area))
        self._exact = welded(halved(panels)[0], 1e-5 * self._scale)[0]

    def panels(self, change: float, size: float) -> Array:
        """Few of about ``size``, m, that keep its form within this share, and within a tenth of that size.

        Thinning by form alone keeps flats flat and corners sharp, but leaves slivers on a slender hull. Where those
        cost many panels, the thinning that takes short edges first is used.
        """
        true, even = (self._fewest(steps, change, size) for steps in self._ladders)
        return true if len(true) <= 1.5 * len(even) else even

    def offset(self, panels: Array) -> Array:
        """The shift, m, that makes an even pressure on these panels act at the exact centre of the waterplane.

        The stiffness comes from the exact surface. A centre that is off by a hair would make a long wave trim the hull.
        """
        area, y_moment, x_moment = self._still.waterplane[0] * [1, 1, -1]
        if area < 1e-4 * self.area:
            return np.zeros(3)
        vectors = area_vectors(panels)
        roll, pitch, _ = np.cross(spread(panels)[0], vectors).sum(axis=0) / vectors[:, 2].sum()
        shift = np.array([x_moment / area + pitch, y_moment / area - roll, 0])
        shift[list(self.mirrors)] = 0
        return shift

    def _fewest(self, steps: list[_Step], change: float, size: float) -> Array:
        affordable = [
            step for step in steps if len(step.surface.faces) * 2 ** (len(self.mirrors) / 2) < _MOST_TRIANGLES
        ]
        fitting = [step for step in affordable if step.change <= change and step.apart <= size / 10]
        choices = fitting[-3:] or affordable[:1] or steps[-1:]
        tilings = [tiled(step.surface, size, self.mirrors) for step in choices]
        return next(tiling for tiling in tilings if len(tiling) <= 1.1 * min(map(len, tilings)))

    @cached_property
    def _ladders(self) -> list[list[_Step]]:
        start = self._ladder(_Step(self._exact, 0.0, 0.0), _BY_LENGTH / 10, 3 * _MOST_TRIANGLES)[-1]
        return [self._ladder(start, evenness, 2) for evenness in (_BY_FORM, _BY_LENGTH)]

    def _ladder(self, start: _Step, evenness: float, least: int) -> list[_Step]:
        """Ever thinner surfaces, down to ``least`` triangles or until the form is lost."""
        spots, exact = self._exact.spots()[1], self._measures(self._exact)
        floors = exact[0] * np.array([1, 0.1 / self._scale, 0])  # a hull under water has no waterplane
        steps, surface = [start], start.surface
        while (count := len(surface.faces)) > least and (steps[-1].change < 0.05 or count > _MOST_TRIANGLES / 2):
            surface = self._collapsed(surface, max(count // 10, min(int(0.7 * count), 3 * _MOST_TRIANGLES)), evenness)
            if not 0 < len(surface.faces) < count:
                break
            surface = evened(surface, max(surface.nearest(spots)[0].mean(), 1e-6 * self._scale))
            apart = surface.nearest(spots)[0]
            changes = np.abs(self._measures(surface) - exact) / np.maximum(exact, floors) * [1, 1, 0.5]
            steps.append(_Step(surface, max(*changes, apart.mean() * exact[2] / exact[0] / 2), apart.max()))
        return steps

    @staticmethod
    def _measures(surface: Surface) -> Array:
        still = integrate(tidied(surface.corners[:, [0, 1, 2, 2]]))
        return np.array([still.volume, still.waterplane_area, surface.areas.sum()])

    def _collapsed(self, surface: Surface, count: int, evenness: float) -> Surface:
        """By Garland and Heckbert's quadrics, with the rim held in the waterplane and the planes of symmetry."""
        faces, sources = igl.split_nonmanifold(surface.faces[surface.areas > 1e-14 * self.area])
        # libigl weighs a point's distance from each face by the face's area, and its distance from where it was by
        # 1e-10. So the unit of length sets the balance between the two.
        unit = np.sqrt(evenness * surface.areas.sum() / len(sources) / 1e-10)
        before = surface.points[sources]
        points, faces, _, _ = igl.qslim(
            np.asfortranarray(before / unit), np.asfortranarray(faces, dtype=np.int32), count
        )
        points, faces = np.ascontiguousarray(points) * unit, np.ascontiguousarray(faces)
        thin = Surface(points, faces)
        rims = thin.sides[thin.sharers == 1]
        old_rims = surface.points[surface.sides[surface.sharers == 1]]
        if len(rims) and len(old_rims):
            nearest = Surface.of(old_rims[:, [0, 1, 1]]).nearest(points[rims].mean(axis=1))[1]
            for axis in (2, *self.mirrors):
                points[rims[~old_rims[nearest, :, axis].any(axis=1)], axis] = 0
        points[:, 2] = np.minimum(points[:, 2], 0)
        points[:, self.mirrors] = np.maximum(points[:, self.mirrors], 0)
        return Surface(points, faces)
