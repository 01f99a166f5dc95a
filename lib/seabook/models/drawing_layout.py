"""Puts the views of a drawing on a figure at one scale. Sizes on paper are in points."""

from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np

from seabook.markup import number
from seabook.physics import Array

from . import drawing_view
from .drawing_view import ACROSS, ARROW, CLEAR, FONT, UP, Dimension, Mark, Part, View, text_size
from .plots import label

_WIDTH = 6.3 * 72
_MARGINS = np.array([[54.0, 30.0], [14.0, 16.0]])  # left of and below each view, then right of and above it
_GRIDS = {
    1: [[(0, 0)]],
    2: [[(0, 0), (1, 0)], [(0, 0), (0, 1)]],
    3: [[(0, 0), (0, 1), (1, 0)], [(0, 0), (0, 1), (0, 2)]],
}
"""By the number of views, the row and the column of each. The second way is taken if its scale is clearly larger."""
_WATER: dict[str, Any] = {"color": "#3b8fc4", "lw": 0.7, "zorder": 0.6}
GROUND: dict[str, Any] = {"color": "#8a7a55", "lw": 0.7, "zorder": 0.7}
_WATER_FILL, GROUND_FILL = "#e6f1f8", "#e4dccb"


def lay_out(
    views: list[View], headings: dict[str, str], level: float | None, seabed: float | None, tallest: float
) -> Any:
    """The figure of these views, with the z of any water and seabed, m, and if possible at most so many inches tall."""
    import matplotlib.pyplot as plt  # slow to import

    fig = plt.figure(figsize=(_WIDTH / 72, tallest), dpi=72, layout="none")
    views = [replace(view, parts=[*view.parts], dimensions=[*view.dimensions]) for view in views]
    upright = [view for view in views if "z" in view.plane]
    seabed = _add_water(upright, level, seabed) if upright else None
    for view in views:
        ax = fig.add_axes((0, 0, 1, 1), label=view.name, title=view.name.capitalize() if len(views) > 1 else "")
        ax.set_xlabel(label(headings[view.plane[ACROSS]], 40, 1) + " (m)", labelpad=2)
        ax.set_ylabel(label(headings[view.plane[UP]], 40, 1) + " (m)", labelpad=2)
        ax.grid(visible=False)
        for part in view.parts:
            _draw(ax, part)
    below = _legend(fig)
    options = [_arrange(fig, views, grid, 72 * tallest - below) for grid in _GRIDS[len(views)]]
    best = max(scale for scale, _ in options)
    scale, frames = next(option for option in options if option[0] > 0.8 * best)
    height = below + frames[:, 1, UP].max() + _MARGINS[1, UP]
    fig.set_figheight(height / 72)
    named: set[Mark] = set()
    for view, ax, frame in zip(views, fig.axes, frames + np.array([0, below]), strict=True):
        ax.set_position(np.array([frame[0], frame[1] - frame[0]]).ravel() / np.tile([_WIDTH, height], 2))
        bounds, bands = _shared(view, views)
        limits = bounds.mean(axis=0) + (frame - frame.mean(axis=0) + bands / 2) / scale
        ax.set(xlim=limits[:, ACROSS], ylim=limits[:, UP])
        ax.ticklabel_format(style="plain", useOffset=False)
        digits = max(len(number(limit, 1)) for limit in limits[:, ACROSS])
        ax.locator_params(axis="x", nbins=int(np.clip(np.ptp(frame[:, ACROSS]) / (12 + 5 * digits), 2, 10)))
        for z, fill, style in ((level, _WATER_FILL, _WATER), (seabed, GROUND_FILL, GROUND)):
            if z is not None and view in upright:
                ax.axhspan(limits[0, UP], z, color=fill, lw=0, zorder=style["zorder"])
                ax.axhline(z, **style)
        drawing_view.add_arrows(ax, view, frame)
        frame[1, ACROSS] -= ARROW * bool(view.arrows)
        drawing_view.name_marks(ax, view, frame, drawing_view.add_dimensions(ax, view, frame), named)
    return fig


def _add_water(views: list[View], level: float | None, seabed: float | None) -> float | None:
    """Make room in the upright views for water and seabed, and return the seabed unless it is too far down to draw."""
    (_, lowest), (right, _) = views[0].bounds
    size = max(np.ptp(view.bounds, axis=0).max() for view in views)
    lines = [] if level is None else [(level, "Still water", _WATER)]
    if seabed is not None and lowest - seabed > 0.6 * size:
        place = f"at z = {number(seabed)} m" if level is None else f"{number(level - seabed)} m deep"
        views[0].parts.append(Part(np.array([[right, lowest]]), f"Seabed {place}, not drawn", GROUND | {"ls": ""}))
        seabed = None
    elif seabed is not None:
        lines.append((seabed, "Seabed", GROUND))
        top, name = (0.0, "To the seabed") if level is None else (level, "Depth")
        if top > seabed:
            ends = np.array([[right, seabed], [right, top]])
            views[0].dimensions.append(Dimension(ends, UP, f"{name} {number(top - seabed)} m"))
    for view, (z, name, style) in product(views, lines):
        view.parts.append(Part(np.array([[view.bounds[1, ACROSS], z]]), name, style))
    return seabed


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
        style = {"fontsize": FONT, "handlelength": 1.5, "columnspacing": 1.2, "borderaxespad": 0, "labelspacing": 0.3}
        legend = fig.legend([entries[name] for name in names], names, loc="lower center", ncols=columns, **style)
        box = legend.get_window_extent()
        if box.width <= _WIDTH or columns == 1:
            return float(box.height)
        legend.remove()
    return 0.0


def _shared(view: View, views: list[View]) -> tuple[Array, Array]:
    """The bounds and the bands of a view, widened to those of the views that have the same axis the same way."""
    bounds, bands = view.bounds, view.bands
    for other, way in product(views, (ACROSS, UP)):
        if other.plane[way] == view.plane[way]:
            bounds[:, way] = min(bounds[0, way], other.bounds[0, way]), max(bounds[1, way], other.bounds[1, way])
            bands[way] = max(bands[way], other.bands[way])
    return bounds, bands


def _arrange(fig: Any, views: list[View], grid: list[tuple[int, int]], tallest: float) -> tuple[float, Array]:
    """The greatest scale at which the views fit in these rows and columns, points per m, and the corners of each."""
    rows, columns = np.array(grid).T
    bounds, bands = zip(*(_shared(view, views) for view in views), strict=True)
    spans, extras = np.ptp(bounds, axis=1), np.array(bands) + 2 * CLEAR
    least = np.full((len(views), 2), 60.0)
    for view, ax, room in zip(views, fig.axes, least, strict=True):
        texts = [(ACROSS, ax.get_xlabel(), 10.0), (UP, ax.get_ylabel(), 10.0)]
        for along, text, font in texts + [(item.along, item.text, FONT) for item in view.dimensions]:
            room[along] = max(room[along], text_size(fig, text, font)[ACROSS] + 4)
        room += [ARROW * bool(view.arrows), view.bands[UP]]
        room[UP] = max(room[UP], ARROW * len(view.arrows))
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
