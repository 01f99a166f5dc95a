"""What is drawn on flat axes, as plotly's traces."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PathCollection, PolyCollection, QuadMesh
from matplotlib.container import BarContainer
from matplotlib.image import AxesImage
from matplotlib.lines import AxLine, Line2D
from matplotlib.patches import FancyArrowPatch, Patch

from seabook.physics import Array

from .scales import Scale, digits_for, packed
from .styles import CLEAR, NoLiveForm, Spec, colour, require, style_of, words

MOST_POINTS = 30_000
"""Of one trace. A longer one that cannot be thinned keeps its figure a picture."""

_STRIPS = 12_000  # in which the long curves of a figure are thinned, shared among them
_FEWEST_STRIPS = 1000  # for one curve: more than its picture has pixels
_MOST_CELLS = 250_000
_MOST_STYLES = 100
_GAP = np.full((1, 2), np.nan)
_TEXT_FIELDS = {"x": "text", "y": "hovertext"}


def peaks(place: Array, values: Array, edges: Array) -> Any:
    """Which points of a curve to keep: its ends, the ends of its gaps, and its extremes between each two edges."""
    breaks = np.flatnonzero(np.diff(np.isfinite(values))) + 1
    starts = np.union1d(np.searchsorted(place, edges), [0, *breaks])
    starts, values = starts[starts < len(values)], np.where(np.isfinite(values), values, 0)
    kept = [np.array([0, len(values) - 1]), breaks - 1, breaks]
    for extreme in (np.minimum, np.maximum):
        hits = np.flatnonzero(
            values == np.repeat(extreme.reduceat(values, starts), np.diff(starts, append=len(values)))
        )
        kept.append(hits[np.searchsorted(hits, starts)])
    return np.unique(np.concatenate(kept))


def marked(line: Any, points: Array) -> Array:
    """Those points of a line that carry its marker."""
    every = line.get_markevery()
    start, step = every if isinstance(every, tuple) else (None, every)
    return points[slice(start, None, step) if isinstance(step, int | None) else every]


class Panel:
    """Flat axes. ``notes`` gathers what the reader has to be told of their live form."""

    def __init__(self, ax: Any, notes: list[str]) -> None:
        self.ax, self.notes, fig = ax, notes, ax.figure
        self.x = Scale(ax, "x", fig.get_supxlabel())
        self.y = Scale(ax, "y", fig.get_supylabel() or ax.get_title("left") or ax.get_title())
        self.groups = {id(part): group for group in ax.containers for part in group.get_children()}
        long_curves = sum(len(line.get_xydata()) > 2.5 * _FEWEST_STRIPS for each in fig.axes for line in each.lines)
        self.strips = max(_STRIPS // max(long_curves, 1), _FEWEST_STRIPS)

    def traces(self, artist: Any) -> Iterator[Spec]:
        require(artist.get_clip_path() is None, "a clipping path")
        if not artist.get_clip_on():
            box, room = artist.get_window_extent(), self.ax.bbox.padded(10)
            require((box.p0 >= room.p0).all() and (box.p1 <= room.p1).all(), "a part beyond its axes")
        group = self.groups.get(id(artist))
        name = (artist if group is None else group).get_label() or "_"
        if isinstance(artist, Line2D):
            yield from self._line(artist, name)
        elif isinstance(artist, QuadMesh | AxesImage):
            yield self._cells(artist)
        elif isinstance(group, BarContainer):
            yield from self._bars(group, name) if artist is next(filter(Patch.get_visible, group)) else ()
        elif isinstance(artist, Patch) and not isinstance(artist, FancyArrowPatch):
            yield self._trace(self._outline(artist), style_of(artist), name, self.follows(artist.get_data_transform()))
        elif type(artist) is PathCollection:
            yield self._scatter(artist, name)
        elif isinstance(artist, LineCollection | PolyCollection) and not np.any(artist.get_offsets()):
            members = [(style_of(artist, n), np.asarray(path.vertices)) for n, path in enumerate(artist.get_paths())]
            yield from self._joined(members, artist.get_transform(), name, self.follows(artist.get_transform()))
        else:
            raise NoLiveForm(type(artist).__name__)

    def follows(self, transform: Any) -> str:
        """The letters of the axes in whose units an artist with this transform is placed."""
        kinds = {"xy": self.ax.transData, "x": self.ax.get_xaxis_transform(), "y": self.ax.get_yaxis_transform()}
        return next((letters for letters, kind in kinds.items() if transform == kind), "")

    def in_data(self, points: Any, transform: Any) -> Array:
        points, letters = np.ma.filled(np.ma.asarray(points, float), np.nan), self.follows(transform)
        if letters == "xy":
            return np.asarray(points)
        placed = self.ax.transData.inverted().transform(transform.transform(points))
        return np.where([letter in letters for letter in "xy"], points, placed)

    def _trace(self, points: Array, style: Spec, name: str, read: str, more: str = "") -> Spec:
        """The axes whose letters are in ``read`` give their values on hover, and ``more`` is a further line there."""
        require(len(points) <= MOST_POINTS, "too many points")
        trace, title = dict(style), "" if name.startswith("_") else words(name)
        rows = [f"<b>{title.replace('<br>', ' ')}</b>"] if title else []
        for scale, values in zip((self.x, self.y), points.T, strict=True):
            trace[scale.letter], field = (
                scale.values(values),
                _TEXT_FIELDS[scale.letter] if scale.names else scale.letter,
            )
            if scale.letter in read:
                rows.append(f"{scale.heading}%{{{field}}}")
                trace |= {field: [scale.reading(value) for value in values.tolist()]} if scale.names else {}
        hover = {"hovertemplate": "<br>".join(filter(None, [*rows, more])) + "<extra></extra>"}
        return trace | (hover if read else {"hoverinfo": "skip"}) | ({"legendgroup": title} if title else {})

    def _line(self, line: Any, name: str) -> Iterator[Spec]:
        points, style, read = line.get_xydata(), style_of(line), self.follows(line.get_transform())
        is_plain = style["mode"] == "lines" and line.get_drawstyle() == "default"
        if is_plain and read in ("x", "y") and len(points) == 2:  # a limit, to be read anywhere along it
            points = np.linspace(points[0], points[1], 41)
        points = self.in_data(points, line.get_transform())
        if is_plain and len(points) > 2.5 * self.strips and (np.diff(points[:, 0]) >= 0).all():
            (x, y), (left, right) = points.T, self.x.limits
            in_view = (np.geomspace if self.x.is_log else np.linspace)(left, right, self.strips + 1)
            beyond = np.linspace(x[0], x[-1], self.strips // 10)
            points = points[peaks(x, y, np.union1d(in_view, beyond))]
            self.notes.append(f"Long curves are thinned to their highest and lowest point in {self.strips:,} strips.")
        read = "" if isinstance(line, AxLine) else read
        if line.get_markevery() is not None and "marker" in style:
            yield self._trace(points, style | {"mode": "lines" if "lines" in style["mode"] else "none"}, name, read)
            points, style = marked(line, points), style | {"mode": "markers"}
        yield self._trace(points, style, name, read)

    def _outline(self, patch: Any) -> Array:
        path = patch.get_path()
        if path.codes is not None:
            require(np.sum(path.codes == path.MOVETO) <= 1, "a shape in pieces")
            if np.isin(path.codes, (path.CURVE3, path.CURVE4)).any():
                return np.asarray(self.ax.transData.inverted().transform(patch.get_verts()))
        corners = path.vertices if path.codes is None else path.vertices[path.codes != path.CLOSEPOLY]
        if len(corners) < len(path.vertices):
            corners = np.vstack([corners, corners[0]])
        return self.in_data(patch.get_patch_transform().transform(corners), patch.get_data_transform())

    def _joined(self, members: list[tuple[Spec, Array]], transform: Any, name: str, read: str) -> Iterator[Spec]:
        """One trace for all the shapes that look alike."""
        alike: dict[str, tuple[Spec, list[Array]]] = {}
        for style, points in members:
            alike.setdefault(repr(style), (style, []))[1].extend([self.in_data(points, transform), _GAP])
        require(len(alike) <= _MOST_STYLES, "too many colours")
        for style, pieces in alike.values():
            yield self._trace(np.vstack(pieces), style, name, read)

    def _bars(self, bars: Any, name: str) -> Iterator[Spec]:
        """Their outlines, and unseen points along each that give its length, or its ends if it is a span of time."""
        boxes = [bar for bar in bars if bar.get_visible() and np.isfinite(bar.get_bbox().bounds).all()]
        require(all(self.follows(bar.get_data_transform()) == "xy" for bar in boxes), "bars in other coordinates")
        yield from self._joined([(style_of(bar), self._outline(bar)) for bar in boxes], self.ax.transData, name, "")
        is_upright, points, readings = bars.orientation == "vertical", [np.empty((0, 2))], []
        across, along = (self.x, self.y) if is_upright else (self.y, self.x)
        for bar in boxes:
            (side, start), (other_side, end) = bar.get_bbox().get_points()[:, :: 1 if is_upright else -1].tolist()
            ends = f"{along.reading(start)} to {along.reading(end)}"
            length = ends if along.is_date else along.reading(end - start) + (f" ({ends})" if start else "")
            lengthwise = np.linspace(start, end, 10)[1:]
            points.append(
                np.column_stack([np.full(9, (side + other_side) / 2), lengthwise])[:, :: 1 if is_upright else -1]
            )
            readings += [length] * len(lengthwise)
        unseen = {"mode": "markers", "marker": {"color": CLEAR}, "customdata": readings}
        unseen["hoverlabel"] = {"bgcolor": "white"}
        yield self._trace(np.vstack(points), unseen, name, across.letter, along.heading + "%{customdata}")

    def _scatter(self, dots: Any, name: str) -> Spec:
        points, style = self.in_data(dots.get_offsets(), dots.get_offset_transform()), style_of(dots)
        read, marker = self.follows(dots.get_offset_transform()), style["marker"]
        each = marker["size"], marker["color"], marker["line"]["color"]
        require(all(len(values) == len(points) for values in each if isinstance(values, list)), "styles that repeat")
        if dots.get_array() is None:
            return self._trace(points, style, name, read)
        values, reading = _coloured_values(dots)
        return self._trace(points, style | {"customdata": packed(values, True)}, name, read, reading)

    def _cells(self, mesh: Any) -> Spec:
        values, reading = _coloured_values(mesh)
        require(values.ndim == 2 and values.size <= _MOST_CELLS, "a picture")
        require(self.follows(mesh.get_transform()) == "xy", "cells in other coordinates")
        if isinstance(mesh, AxesImage):
            left, right, *heights = mesh.get_extent()
            heights = heights[::-1] if mesh.origin == "upper" else heights
            x, y = np.linspace(left, right, values.shape[1] + 1), np.linspace(heights[0], heights[1], len(values) + 1)
        else:
            corners = np.asarray(mesh.get_coordinates())
            x, y = corners[0, :, 0], corners[:, 0, 1]
            is_grid = np.array_equal(corners, np.stack(np.meshgrid(x, y), axis=-1))
            require(is_grid and values.shape == (len(y) - 1, len(x) - 1), "cells that are no rectangles")
        # Each cell gets the number of its printed colour, which holds for any norm and for what lies beyond it.
        shades = mesh.to_rgba(mesh.get_array(), mesh.get_alpha(), bytes=True).reshape(-1, 4)
        palette, numbers = np.unique(np.ascontiguousarray(shades).view("<u4"), return_inverse=True)
        names = [colour(shade / 255) for shade in palette.view("u1").reshape(-1, 4)]
        shown = np.where(shades[:, 3] > 0, numbers.ravel(), np.nan).reshape(values.shape)
        return {
            "type": "heatmap",
            "x": self.x.values(x),
            "y": self.y.values(y),
            "z": packed(shown),
            "zmin": 0,
            "zmax": len(names),
            "colorscale": [[n / len(names), name] for n, name in enumerate([*names, names[-1]])],
            "showscale": False,
            "hoverongaps": False,
            "customdata": packed(values, True),
            "cells": {"x": _cell_names(self.x, x), "y": _cell_names(self.y, y)},
            "hovertemplate": f"%{{text}}<br>{reading}<extra></extra>",
        }


def _coloured_values(artist: Any) -> tuple[Array, str]:
    """The values that an artist's colours stand for, and the line that gives one on hover."""
    bar, values = artist.colorbar, np.ma.filled(artist.get_array().astype(float), np.nan)
    heading = Scale(bar.ax, "y" if bar.orientation == "vertical" else "x").heading if bar else ""
    return values, f"{heading}%{{customdata:.{digits_for(*artist.get_clim())}~g}}"


def _cell_names(scale: Scale, edges: Array) -> list[str]:
    """The values midway between which these edges were set, or else each cell's range."""
    centres = [(edges[0] + edges[1]) / 2]
    for edge in edges[1:-1]:
        centres.append(2 * edge - centres[-1])
    tiny = 1e-9 * np.ptp(edges)
    if abs(2 * centres[-1] - edges[-2] - edges[-1]) < tiny and (np.diff(centres) * (edges[1] - edges[0]) > 0).all():
        return [scale.heading + scale.reading(centre if abs(centre) > tiny else 0) for centre in centres]
    return [f"{scale.heading}{scale.reading(low)} to {scale.reading(high)}" for low, high in pairwise(edges)]
