"""Puts the views of a drawing on a figure at one scale, with no text over another. Sizes on paper are in points."""

from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any

import numpy as np
import shapely

from seabook.markup import number
from seabook.physics import Array

from .plots import label

AXES, INK = "xyz", "0.15"
ACROSS, UP = 0, 1
_WIDTH = 6.3 * 72
_FONT, _TIER, _CLEAR, _ARROW = 8.5, 13.0, 14.0, 56.0
_MARGINS = np.array([[46.0, 30.0], [8.0, 16.0]])  # left of and below each view, then right of and above it
_INWARD = np.array([[1], [-1]])
_WATER, _GROUND = "#e6f1f8", "#e4dccb"
_PAPER = {"facecolor": "white", "edgecolor": "none", "alpha": 0.75, "pad": 0.6}


@dataclass
class Part:
    points: Array  #: in a view, m; rows of NaN part its pieces
    name: str
    style: dict[str, Any]
    is_filled: bool = False


@dataclass(eq=False)
class Mark:
    point: Array  #: x, y and z, m
    text: str


@dataclass
class Dimension:
    ends: Array  #: in a view, m
    along: int  #: `ACROSS` or `UP`
    text: str


@dataclass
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
        points = np.vstack([part.points for part in self.parts] + [item.ends for item in self.dimensions])
        return np.array([np.nanmin(points, axis=0), np.nanmax(points, axis=0)])

    @property
    def bands(self) -> Array:
        """The room at those corners: for the arrows at the left, and for the dimensions at the right and the top."""
        tiers = [sum(item.along == along for item in self.dimensions) for along in (UP, ACROSS)]
        return np.array([[_ARROW * bool(self.arrows), 0], _TIER * np.array(tiers)])


def lay_out(
    views: list[View], headings: dict[str, str], water: tuple[float, float | None] | None, tallest: float
) -> Any:
    """The figure of these views, with the level and the depth of any water, m, and at most so many inches tall."""
    import matplotlib.pyplot as plt  # slow to import

    fig = plt.figure(figsize=(_WIDTH / 72, tallest), dpi=72, layout="none")
    views = [replace(view, parts=[*view.parts], dimensions=[*view.dimensions]) for view in views]
    upright = [view for view in views if "z" in view.plane]
    level, seabed = _add_water(upright, *water) if water and upright else (None, None)
    for view in views:
        ax = fig.add_axes((0, 0, 1, 1), label=view.name, title=view.name.capitalize() if len(views) > 1 else "")
        ax.set_xlabel(label(headings[view.plane[ACROSS]], 40, 1) + " (m)", labelpad=2)
        ax.set_ylabel(label(headings[view.plane[UP]], 40, 1) + " (m)", labelpad=2)
        ax.grid(visible=False)
        for part in view.parts:
            _draw(ax, part)
    below = _legend(fig)
    grids = [[(0, i) for i in range(len(views))], [(i, 0) for i in range(len(views))]]
    grids = [[(0, 0), (0, 1), (1, 0)], *grids] if len(views) == len(AXES) else grids[::-1]
    options = [_arrange(fig, views, grid, 72 * tallest - below) for grid in grids]
    best = max(scale for scale, _ in options)
    scale, frames = next(option for option in options if option[0] > 0.8 * best)
    height = below + frames[:, 1, UP].max() + _MARGINS[1, UP]
    fig.set_figheight(height / 72)
    named: set[Mark] = set()
    for view, ax, frame in zip(views, fig.axes, frames + np.array([0, below]), strict=True):
        ax.set_position(np.array([frame[0], frame[1] - frame[0]]).ravel() / np.tile([_WIDTH, height], 2))
        bounds, bands = _shared(view, views)
        limits = bounds.mean(axis=0) + (frame - (frame + bands * _INWARD).mean(axis=0)) / scale
        ax.set(xlim=limits[:, ACROSS], ylim=limits[:, UP])
        ax.ticklabel_format(style="plain", useOffset=False)
        digits = max(len(number(limit, 1)) for limit in limits[:, ACROSS])
        ax.locator_params(axis="x", nbins=int(np.clip(np.ptp(frame[:, ACROSS]) / (12 + 5 * digits), 2, 10)))
        if level is not None and "z" in view.plane:
            ax.axhspan(limits[0, UP], level, color=_WATER, lw=0, zorder=0)
            ax.axhline(level, color="#3b8fc4", lw=0.7, zorder=0.8)
        if seabed is not None and "z" in view.plane:
            ax.axhspan(limits[0, UP], seabed, color=_GROUND, lw=0, zorder=0)
            ax.axhline(seabed, color="#8a7a55", lw=0.7, zorder=0.8)
        taken = _add_dimensions(ax, view, frame)
        _add_arrows(ax, view, frame)
        _name_marks(ax, view, frame + np.array([view.bands[0], [0, 0]]), taken, named)
    return fig


def _add_water(views: list[View], level: float, depth: float | None) -> tuple[float, float | None]:
    """Make room in the upright views for the water, and return its level and that of the seabed if it is drawn."""
    bounds = views[0].bounds
    size = max(np.ptp(view.bounds, axis=0).max() for view in views)
    seabed = level - depth if depth and bounds[0, UP] - (level - depth) <= 0.6 * size else None
    for view in views:
        name = f"Still water, {number(depth)} m deep" if depth and seabed is None else "Still water"
        view.parts.append(Part(np.array([[view.bounds[1, ACROSS], level]]), name, {"color": "#3b8fc4", "lw": 0.7}))
        if seabed is not None:
            view.parts.append(Part(np.array([[view.bounds[1, ACROSS], seabed]]), "Seabed", {"color": "#8a7a55"}))
    if depth and seabed is not None:
        ends = np.array([[bounds[1, ACROSS], seabed], [bounds[1, ACROSS], level]])
        views[0].dimensions.append(Dimension(ends, UP, f"Depth {number(depth)} m"))
    return level, seabed


def _draw(ax: Any, part: Part) -> None:
    from matplotlib.colors import to_rgba
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    if not part.is_filled:
        ax.plot(*part.points.T, label=label(part.name, 32, 2), **{"lw": 1.1} | part.style)
        return
    pieces = np.split(part.points, np.flatnonzero(np.isnan(part.points[:, ACROSS])))
    path = Path.make_compound_path(*(Path(piece[np.isfinite(piece[:, ACROSS])]) for piece in pieces))
    style = dict(part.style)
    colour = style.pop("color")
    style = {"facecolor": to_rgba(colour, 0.3), "edgecolor": colour, "lw": 0.8, "joinstyle": "round"} | style
    ax.add_artist(PathPatch(path, label=label(part.name, 32, 2), **style))


def _legend(fig: Any) -> float:
    """Put one legend under all the views, and return its height."""
    entries = {name: handle for ax in fig.axes for handle, name in zip(*ax.get_legend_handles_labels(), strict=True)}
    names = list(entries)[:16]
    for columns in range(min(len(names), 5), 0, -1):
        style = {"fontsize": _FONT, "handlelength": 1.5, "columnspacing": 1.2, "borderaxespad": 0, "labelspacing": 0.3}
        legend = fig.legend([entries[name] for name in names], names, loc="lower center", ncols=columns, **style)
        box = legend.get_window_extent()
        if box.width <= _WIDTH or columns == 1:
            return float(box.height)
        legend.remove()
    return 0.0


def _size(fig: Any, text: str, font: float = _FONT) -> Array:
    probe = fig.text(0, 0, text, fontsize=font)
    size = np.array(probe.get_window_extent().size)
    probe.remove()
    return size


def _shared(view: View, views: list[View]) -> tuple[Array, Array]:
    """The bounds and the bands of a view, widened to those of the views that have the same axis the same way."""
    bounds, bands = view.bounds, view.bands
    for other, way in product(views, (ACROSS, UP)):
        if other.plane[way] == view.plane[way]:
            bounds[:, way] = min(bounds[0, way], other.bounds[0, way]), max(bounds[1, way], other.bounds[1, way])
            bands[:, way] = np.maximum(bands[:, way], other.bands[:, way])
    return bounds, bands


def _arrange(fig: Any, views: list[View], grid: list[tuple[int, int]], tallest: float) -> tuple[float, Array]:
    """The greatest scale at which the views fit in these rows and columns, points per m, and the corners of each."""
    rows, columns = np.array(grid).T
    bounds, bands = np.moveaxis([_shared(view, views) for view in views], 1, 0)
    spans, extras = np.ptp(bounds, axis=1), bands.sum(axis=1) + 2 * _CLEAR
    least = np.full((len(views), 2), 60.0)
    for view, ax, room in zip(views, fig.axes, least, strict=True):
        room[UP] = max(room[UP], _ARROW * len(view.arrows))
        texts = [(ACROSS, ax.get_xlabel(), 10.0), (UP, ax.get_ylabel(), 10.0)]
        for along, text, font in texts + [(item.along, item.text, _FONT) for item in view.dimensions]:
            room[along] = max(room[along], _size(fig, text, font)[ACROSS] + 4)
        room[UP] += view.bands[1, UP]
    for scale in _WIDTH / (spans.max() or 1.0) * 0.98 ** np.arange(200):
        sizes = np.maximum(scale * spans + extras, least) + _MARGINS.sum(axis=0)
        widths = np.array([sizes[columns == i, ACROSS].max() for i in range(columns.max() + 1)])
        heights = np.array([sizes[rows == i, UP].max() for i in range(rows.max() + 1)])
        if widths.sum() <= _WIDTH and heights.sum() <= max(tallest, len(heights) * (least[:, UP].max() + 50)):
            break
    widths += (_WIDTH - widths.sum()) / len(widths)
    lower_left = np.column_stack([(widths.cumsum() - widths)[columns], (heights.sum() - heights.cumsum())[rows]])
    upper_right = lower_left + np.column_stack([widths[columns], heights[rows]])
    return float(scale), np.stack([lower_left + _MARGINS[0], upper_right - _MARGINS[1]], axis=1)


def _add_dimensions(ax: Any, view: View, frame: Array) -> list[Any]:
    """Give each dimension a tier of its own, the shortest innermost. Returns the boxes of their lines and texts."""
    to_data = ax.transData.inverted().transform
    tiers = ax.transData.transform(view.bounds[1]) + _CLEAR
    upright = [_size(ax.figure, item.text)[ACROSS] + 4 for item in view.dimensions if item.along == UP]
    tiers[UP] = max(tiers[UP], frame[0, UP] + max(upright, default=0))
    room = frame.copy()  # upright texts stay below the level ones
    room[1, UP] = tiers[UP] if view.bands[1, UP] else frame[1, UP]
    taken = []
    for item in sorted(view.dimensions, key=lambda item: np.ptp(item.ends[:, item.along])):
        ends, along, beside = ax.transData.transform(item.ends), item.along, 1 - item.along
        line = ends.copy()
        line[:, beside] = tiers[beside] + (_TIER - 2 if along == UP else 1)
        for start, end in zip(ends, line, strict=True):
            ax.plot(*to_data([start, end]).T, color="0.55", lw=0.35, zorder=0.9)
        ax.plot(*to_data(line).T, color=INK, lw=0.5, marker=(2, 0, -45), ms=5, mew=0.8)
        half = np.full(2, _TIER / 2)
        half[along] = _size(ax.figure, item.text)[ACROSS] / 2 + 2
        (low, high), (first, last) = np.sort(line[:, along]), room[:, along] + [half[along], -half[along]]
        # A text that is longer than its line would hide the ends, so it goes beyond one of them if it can.
        beyond = [spot for spot in (high + half[along] + 2, low - half[along] - 2) if first <= spot <= last]
        place = np.full(2, tiers[beside] + _TIER / 2)
        place[along] = beyond[0] if beyond and high - low < 2 * half[along] else np.clip((low + high) / 2, first, last)
        ax.text(*to_data(place), item.text, size=_FONT, ha="center", va="center", rotation=90 * along, bbox=_PAPER)
        taken += [shapely.box(*place - half, *place + half), shapely.linestrings(line).buffer(2)]
        tiers[beside] += _TIER
    return taken


def _add_arrows(ax: Any, view: View, frame: Array) -> None:
    to_data = ax.transData.inverted().transform
    for i, (direction, text) in enumerate(view.arrows):
        middle = np.array([frame[0, ACROSS] + _ARROW / 2 + 2, frame[1, UP] - _ARROW * i - 14])
        head, tail = to_data([middle + 13 * direction, middle - 13 * direction])
        ax.annotate("", head, tail, arrowprops={"arrowstyle": "-|>", "color": INK, "shrinkA": 0, "shrinkB": 0})
        ax.text(*to_data(middle - [0, 14]), text, size=_FONT, ha="center", va="top", linespacing=1.0)


def _name_marks(ax: Any, view: View, room: Array, taken: list[Any], named: set[Mark]) -> None:
    """Put each text that has no place yet near its mark: never over a text or a mark, and if possible over no line."""
    to_paper, to_data = ax.transData.transform, ax.transData.inverted().transform
    places = [to_paper(view.project(mark.point)) for mark in view.marks]
    taken += [shapely.box(*place - 3, *place + 3) for place in places]
    drawn = [to_paper(part.points[np.isfinite(part.points[:, ACROSS])]) for part in view.parts]
    lines = shapely.multilinestrings([shapely.linestrings(points) for points in drawn if len(points) > 1] or [None])
    sides = [(1, 1), (-1, 1), (1, -1), (-1, -1), (0, 1), (0, -1), (1, 0), (-1, 0)]
    gaps, sides = map(np.array, zip(*product([4, 10, 18, 28, 42, 60], sides), strict=True))
    for mark, place in zip(view.marks, places, strict=True):
        if not mark.text or mark in named:
            continue
        half = _size(ax.figure, mark.text) / 2 + 1
        middles = place + sides * (half + gaps[:, None])
        boxes = shapely.box(*(middles - half).T, *(middles + half).T)
        is_free = shapely.within(boxes, shapely.box(*room.ravel())) & shapely.disjoint(boxes, shapely.union_all(taken))
        if is_free.any():
            best = np.where(is_free, gaps + 30 * shapely.intersects(boxes, lines), np.inf).argmin()
            ax.text(*to_data(middles[best]), mark.text, size=_FONT, ha="center", va="center", bbox=_PAPER, zorder=5)
            ax.plot(*to_data([place, place + sides[best] * gaps[best]]).T, color=INK, lw=0.4)
            taken.append(boxes[best])
            named.add(mark)
