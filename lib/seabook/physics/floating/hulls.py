"""Hull forms, each of which can be panelled at any draft and size. Their z starts at the keel."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import ClassVar

import numpy as np

from seabook.physics import Array

from .panels import (
    area_vectors,
    areas,
    below,
    lid,
    middle,
    mirrored,
    patch,
    revolved,
    sector,
    subdivided,
    symmetry,
)

LARGEST_COST = 2.5e7
"""The greatest `Sector.cost` that the panel method is given, which takes about 1.5 GB."""


@dataclass(frozen=True, eq=False)
class Sector:
    """The part of a wetted hull that symmetry repeats, about the hull's middle at the waterline."""

    hull: Array
    lid: Array  #: over the waterplane, against irregular frequencies; may be empty
    mirrors: tuple[int, ...] = ()  #: axes in whose zero plane it is mirrored
    turns: int = 1  #: copies round the z axis

    @property
    def copies(self) -> int:
        return self.turns << len(self.mirrors)

    @property
    def count(self) -> int:
        """Panels on the whole hull, without the lid."""
        return len(self.hull) * self.copies

    @property
    def images(self) -> Array:
        """The 3×3 matrix of each copy, on one axis for the turns and one for each mirror."""
        angle = 2 * np.pi * np.arange(self.turns) / self.turns
        cos, sin, zero = np.cos(angle), np.sin(angle), 0 * angle
        images = np.moveaxis(np.array([[cos, -sin, zero], [sin, cos, zero], [zero, zero, zero + 1]]), -1, 0)
        for axis in self.mirrors:
            images = np.stack([images, images * np.where(np.arange(3) == axis, -1, 1)], axis=-3)
        return images

    def whole(self) -> Array:
        """The panels of the whole hull."""
        copies = [(self.hull @ image.T)[:, :: round(np.linalg.det(image))] for image in self.images.reshape(-1, 3, 3)]
        return np.concatenate(copies)

    @property
    def cost(self) -> int:
        """Entries of the influence matrix, which time and memory follow."""
        return (len(self.hull) + len(self.lid)) ** 2 * self.copies


class Hull(ABC):
    panel_count: ClassVar[int] = 320
    """Wetted area over that of a panel, by default and in long waves."""

    @abstractmethod
    def surface(self) -> Array:
        """Panels of the whole hull, however large, for hydrostatics."""

    @abstractmethod
    def wetted(self, draft: float, size: float) -> Array:
        """Panels of about ``size``, m, on the part under water, with z from the waterline."""

    def sector(self, draft: float, size: float, lid_size: float | None) -> Sector:
        wetted = self.wetted(draft, size)
        wetted = wetted - middle(wetted)
        axes = symmetry(wetted)
        return Sector(sector(wetted, axes), lid(wetted, lid_size, axes) if lid_size else wetted[:0], axes)

    @property
    def is_closed(self) -> bool:
        """Whether the hull is known up to its deck, as large angles of heel need."""
        surface = self.surface()
        return bool(np.linalg.norm(area_vectors(surface).sum(axis=0)) < 1e-3 * areas(surface).sum())


def graded_cuts(length: float, size: float, least: int = 1, both_ends: bool = False) -> Array:
    """Fractions of a length that crowd towards its end, or both ends, where the flow turns a corner."""
    even = np.linspace(0, 1, max(int(np.ceil(length / size - 1e-9)), least) + 1)
    return (even + ((1 - np.cos(np.pi * even)) / 2 if both_ends else np.sin(np.pi * even / 2))) / 2


@dataclass(frozen=True)
class Box(Hull):
    """A barge, perhaps with a well that is open to the bow. All in m."""

    length: float
    beam: float
    height: float | None = None  #: to the deck; None if unknown
    middle: float = 0.0  #: x of midships
    well_length: float = 0.0
    well_width: float = 0.0

    @lru_cache(maxsize=32)  # noqa: B019
    def sector(self, draft: float, size: float, lid_size: float | None) -> Sector:
        """Equal boxes share their meshes, since a sweep makes the same vessel many times."""
        return super().sector(draft, size, lid_size)

    @property
    def is_closed(self) -> bool:
        return self.height is not None

    def surface(self) -> Array:
        height = self.height or 10 * max(self.length, self.beam)
        shell = self._shell(height, np.inf)
        bottom = shell[shell[..., 2].max(axis=1) == 0]
        return np.concatenate([shell, bottom[:, ::-1] + [0, 0, height]])

    def wetted(self, draft: float, size: float) -> Array:
        return below(self._shell(draft, size), draft)

    def _shell(self, height: float, size: float) -> Array:
        bow, side, has_well = self.length / 2, self.beam / 2, self.well_length > 0
        xs, ys = [-bow, bow - self.well_length, bow], [0, self.well_width / 2, side]
        if not has_well:  # a quarter, to be mirrored twice
            xs, ys = [0, bow], [0, side]
        # Roll's wave load is a small difference between sides and bottom, so the girth gets more than its share.
        up, parts = graded_cuts(height, size, int(np.clip(3 * height / size + 0.5, 2, 6)), both_ends=True), []
        for i, (x0, x1) in enumerate(pairwise(xs)):
            for j, (y0, y1) in enumerate(pairwise(ys)):
                if has_well and (i, j) == (1, 0):
                    continue
                along = graded_cuts(x1 - x0, size, 2, has_well)
                across = graded_cuts(y1 - y0, size, int(np.clip(1.5 * (y1 - y0) / size + 0.5, 2, 6)), y0 > 0)
                a, b, c, d = np.array([[x0, y0, 0], [x0, y1, 0], [x1, y1, 0], [x1, y0, 0]], dtype=float)
                parts.append(patch(np.array([a, b, c, d]), across, along))
                walls = [
                    (c, b, 1 - along[::-1], y1 == side),
                    (d, c, across, x1 == bow or j == 0),
                    (b, a, 1 - across[::-1], x0 == -bow),
                    (a, d, along, (i, j) == (1, 1)),
                ]
                rise = np.array([0, 0, height])
                parts += [patch(np.array([p, q, q + rise, p + rise]), cuts, up) for p, q, cuts, wet in walls if wet]
        half = mirrored(np.concatenate(parts), 1)
        return (half if has_well else mirrored(half, 0)) + np.array([self.middle, 0, 0])


@dataclass(frozen=True, eq=False)
class Revolution(Hull):
    """A body of revolution about the z axis."""

    profile: Array  #: radius and height, m, from the rim of the base up; the top is closed

    panel_count: ClassVar[int] = 1600  # its symmetry makes them cheap

    def surface(self) -> Array:
        return revolved(self._outline, 96, 96)

    def wetted(self, draft: float, size: float) -> Array:
        outline, sides = self._meridian(draft, size)
        return revolved(outline, sides, sides)

    def sector(self, draft: float, size: float, lid_size: float | None) -> Sector:
        outline, sides = self._meridian(draft, size)
        radius = outline[-1, 0]
        disc = np.linspace([0, 0], [radius, 0], int(np.ceil(radius / lid_size)) + 1) if lid_size else outline[:0]
        return Sector(revolved(outline, sides, 1), revolved(disc, sides, 1), turns=sides)

    @property
    def _outline(self) -> Array:
        return np.vstack([[0, 0], self.profile, [0, self.profile[-1, 1]]])

    def _meridian(self, draft: float, size: float) -> tuple[Array, int]:
        points = [np.zeros(2)]
        for a, b in pairwise(self._outline):
            if a[1] < draft * (1 - 1e-9) and not np.array_equal(a, b):
                b = np.array([np.interp(draft, (a[1], b[1]), (a[0], b[0])), draft]) if b[1] > draft else b
                cuts = graded_cuts(float(np.hypot(*(b - a))), size, both_ends=a[0] > 0)
                points += list(a + np.outer(cuts[1:], b - a))
        outline = np.array(points) - [0, draft]
        outline[-1, 1] = 0
        return outline, 4 * max(int(np.ceil(np.pi / 2 * outline[:, 0].max() / size)), 5)


@dataclass(frozen=True, eq=False)
class Meshed(Hull):
    """A hull given as panels. Those that are too large are cut up; none are merged."""

    panels: Array

    def surface(self) -> Array:
        return self.panels

    def wetted(self, draft: float, size: float) -> Array:
        return subdivided(below(self.panels, draft), 1.3 * size)


@dataclass(frozen=True, eq=False)
class Mended(Meshed):
    """A hull from a file. Its `panels` give the hydrostatics, and `solved` gives those of the panel method."""

    solved: Hull
    is_remeshed: bool
    notes: list[str]  #: on what was read and mended
    doubts: list[str]

    def wetted(self, draft: float, size: float) -> Array:
        return self.solved.wetted(draft, size)

    def sector(self, draft: float, size: float, lid_size: float | None) -> Sector:
        return self.solved.sector(draft, size, lid_size)
