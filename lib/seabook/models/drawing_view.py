"""One view of a drawing, and the texts on it, of which none lies over another. Sizes on paper are in points."""

from dataclasses import dataclass, field
from itertools import product
from typing import Any

import numpy as np
import shapely

from seabook.physics import Array

AXES, INK = "xyz", "0.15"
ACROSS, UP = 0, 1
FONT, CLEAR, ARROW = 8.5, 14.0, 56.0  # the size of texts, the margin round what is drawn, and the room for an arrow
_TIER = 14.0  # the room for a dimension
_PAPER = {"facecolor": "white", "edgecolor": "none", "alpha": 0.75, "pad": 0.6}


@dataclass
class Part:
    points: Array  #: in a view, m; rows of NaN part its pieces
    name: str
    style: dict[str, Any]
    is_filled: bool = False
    is_framed: bool = True  #: whether the view is made large enough to show all of it


@dataclass(eq=False)
class Mark:
    point: Array  #: x, y and z, m
    text: str


@dataclass
class Dimension:
    ends: Array  #: in a view, m
    along: int  #: `ACROSS` or `UP`
    text: str


@dataclass(eq=False)
class View:
    name: str
    plane: str  #: the axes that run across it and up it
    parts: list[Part] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    arrows: list[tuple[Array, str]] = field(default_factory=list)

    def project(self, points: Array) -> Array:
        return points[..., [AXES.index(axis) for axis in self.plane]]

    @property
    def bounds(self) -> Array:
        """The lower left and the upper right corner of all that it shows, m."""
        framed = [part.points for part in self.parts if part.is_framed]
        points = np.vstack(framed + [item.ends for item in self.dimensions])
        return np.array([np.nanmin(points, axis=0), np.nanmax(points, axis=0)])

    @property
    def bands(self) -> Array:
        """The room for its dimensions and arrows, to the right of those bounds and above them."""
        tiers = [sum(item.along == along for item in self.dimensions) for along in (UP, ACROSS)]
        return _TIER * np.array(tiers) + [ARROW * bool(self.arrows), 0]


def text_size(fig: Any, text: str, font: float = FONT) -> Array:
    probe = fig.text(0, 0, text, fontsize=font)
    size = np.array(probe.get_window_extent().size)
    probe.remove()
    return size


def add_dimensions(ax: Any, view: View, frame: Array) -> list[Any]:
    """Give each dimension a tier of its own, the shortest innermost. Returns the boxes of their lines and texts."""
    to_data = ax.transData.inverted().transform
    tiers = ax.transData.transform(view.bounds[1]) + CLEAR
    upright = [text_size(ax.figure, item.text)[ACROSS] + 4 for item in view.dimensions if item.along == UP]
    tiers[UP] = max(tiers[UP], frame[0, UP] + max(upright, default=0))
    room = frame.copy()  # upright texts stay below the level ones
    room[1, UP] = tiers[UP] if view.bands[UP] else frame[1, UP]
    taken = []
    for item in sorted(view.dimensions, key=lambda item: np.ptp(item.ends[:, item.along])):
        ends, along, beside = ax.transData.transform(item.ends), item.along, 1 - item.along
        line = ends.copy()
        line[:, beside] = tiers[beside] + (_TIER - 1 if along == UP else 1)
        for start, end in zip(ends, line, strict=True):
            ax.plot(*to_data([start, end]).T, color="0.55", lw=0.35, zorder=0.9)
        ax.plot(*to_data(line).T, color=INK, lw=0.5, marker=(2, 0, -45), ms=4.5, mew=0.8, zorder=4)
        half = np.full(2, _TIER / 2)
        half[along] = text_size(ax.figure, item.text)[ACROSS] / 2 + 2
        (low, high), (first, last) = np.sort(line[:, along]), room[:, along] + [half[along], -half[along]]
        # A text that is longer than its line would hide the ends, so it goes beyond one of them if it can.
        beyond = [spot for spot in (high + half[along] + 2, low - half[along] - 2) if first <= spot <= last]
        place = np.full(2, tiers[beside] + _TIER / 2)
        place[along] = beyond[0] if beyond and high - low < 2 * half[along] else np.clip((low + high) / 2, first, last)
        ax.text(*to_data(place), item.text, size=FONT, ha="center", va="center", rotation=90 * along, bbox=_PAPER)
        taken += [shapely.box(*place - half, *place + half), shapely.linestrings(line).buffer(2)]
        tiers[beside] += _TIER
    return taken


def add_arrows(ax: Any, view: View, frame: Array) -> None:
    """Put the arrows down the right edge of a view."""
    to_data = ax.transData.inverted().transform
    for i, (direction, text) in enumerate(view.arrows):
        middle = np.array([frame[1, ACROSS] - ARROW / 2, frame[1, UP] - ARROW * i - 14])
        head, tail = to_data([middle + 13 * direction, middle - 13 * direction])
        ax.annotate("", head, tail, arrowprops={"arrowstyle": "-|>", "color": INK, "shrinkA": 0, "shrinkB": 0})
        font = FONT * min(1, (ARROW - 2) / text_size(ax.figure, text)[ACROSS])
        ax.text(*to_data(middle - [0, 14]), text, size=font, ha="center", va="top", linespacing=1.0)


def name_marks(ax: Any, view: View, frame: Array, taken: list[Any], named: set[Mark]) -> None:
    """Put each text that has no place yet near its mark: never over a text or a mark, and if possible over no line."""
    to_paper, to_data = ax.transData.transform, ax.transData.inverted().transform
    places = [to_paper(view.project(mark.point)) for mark in view.marks]
    dots = shapely.union_all([shapely.box(*place - 3, *place + 3) for place in places])
    drawn = [to_paper(part.points[np.isfinite(part.points[:, ACROSS])]) for part in view.parts]
    lines = shapely.STRtree([shapely.linestrings(points) for points in drawn if len(points) > 1])
    shapely.prepare(dots)
    sides = [(1, 1), (-1, 1), (1, -1), (-1, -1), (0, 1), (0, -1), (1, 0), (-1, 0)]
    gaps, ways = map(np.array, zip(*product([4, 8, 13, 20, 28, 38, 50, 65], sides), strict=True))
    for mark, place in zip(view.marks, places, strict=True):
        if not mark.text or mark in named:
            continue
        half, tips = text_size(ax.figure, mark.text) / 2 + 1, place + ways * gaps[:, None]
        middles, others = tips + ways * half, shapely.GeometryCollection(taken)
        boxes = shapely.box(*(middles - half).T, *(middles + half).T)
        leaders = shapely.linestrings(np.stack([place + 3 * ways, tips], axis=1))
        shapely.prepare(others)
        is_covering = shapely.intersects(others, boxes) | shapely.intersects(dots, boxes)
        hidden = np.bincount(lines.query(boxes, "intersects")[0], minlength=len(boxes))
        crossings = 14 * hidden + 100 * shapely.intersects(others, leaders)
        costs = np.where(shapely.box(*frame.ravel()).contains(boxes) & ~is_covering, gaps + crossings, np.inf)
        if np.isfinite(costs[best := costs.argmin()]):
            ax.text(*to_data(middles[best]), mark.text, size=FONT, ha="center", va="center", bbox=_PAPER, zorder=5)
            ax.plot(*to_data([place, tips[best]]).T, color=INK, lw=0.4)
            taken += [boxes[best], leaders[best]]
            named.add(mark)
