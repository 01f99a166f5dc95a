"""Drawings to scale, with dimensions and axes."""

import warnings
from collections.abc import Callable
from itertools import product
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from seabook.errors import InputError, suggest
from seabook.markup import number
from seabook.physics import Array

from .drawing_layout import GROUND, GROUND_FILL, lay_out
from .drawing_view import AXES, INK, Dimension, Mark, Part, View
from .plots import label

_PLANES = {"side": "xz", "front": "yz", "plan": "xy"}
_TRACED = "color", "lw", "ls", "alpha", "marker", "ms", "mfc", "markevery", "zorder"


class Drawing:
    """Views of one scene at one scale, in m. Add its parts in any order, and then ask for its `figure`.

    The views are any of "side" (x and z), "front" (y and z) and "plan" (x and y). A point is [x, y, z], or [x, z] where
    y is 0. ``height`` is the most that the figure may take, in inches, and ``x``, ``y`` and ``z`` name the axes.
    A part's ``name`` goes to the legend, and parts of one name share a colour. ``only`` keeps a part to one view,
    and ``style`` goes to Matplotlib.

    Examples
    --------
    >>> drawing = Drawing("side", "plan")
    >>> drawing.block([0, -4, -2], [24, 4, 1], "Barge")
    >>> drawing.dimension([0, -4, 1], [24, -4, 1], "x", "Length")
    >>> drawing.water(depth_m=10)
    >>> [text.get_text() for text in drawing.figure().axes[0].texts]
    ['Depth 10 m', 'Length 24 m']
    """

    def __init__(self, *views: str, height: float = 4.3, x: str = "x", y: str = "y", z: str = "z") -> None:
        self._views = [View(name, plane) for name, plane in _PLANES.items()]
        self._views = [view for view in self._views if any(view in self._only(name) for name in views or [""])]
        self._height, self._headings = height, {"x": x, "y": y, "z": z}
        self._colours: dict[str, str] = {}
        self._level: float | None = None
        self._seabed: float | None = None

    def line(self, points: ArrayLike, name: str = "", only: str = "", **style: Any) -> None:
        """A line through points, such as a wire."""
        for view in self._only(only):
            view.parts.append(Part(view.project(_points(points)), name, self._coloured(name, style)))

    def shape(self, corners: ArrayLike, name: str = "", only: str = "", **style: Any) -> None:
        """A flat, filled shape with these corners, such as a section."""
        self.solid([_points(corners)], name, only, **style)

    def solid(self, panels: ArrayLike, name: str = "", only: str = "", **style: Any) -> None:
        """The filled outline of a surface of panels, each with the same number of corners."""
        for view in self._only(only):
            view.parts.append(Part(_outline(view.project(_points(panels))), name, self._coloured(name, style), True))

    def block(self, corner: ArrayLike, opposite: ArrayLike, name: str = "", only: str = "", **style: Any) -> None:
        """A box along the axes, between two opposite corners."""
        self._convex(np.array(list(product(*_points([corner, opposite]).T))), name, only, style)

    def tube(
        self, start: ArrayLike, end: ArrayLike, diameter_m: float, name: str = "", only: str = "", **style: Any
    ) -> None:
        """A round bar between two points, such as a spud."""
        ends, angles = _points([start, end]), np.linspace(0, 2 * np.pi, 25)
        across = np.linalg.svd(np.diff(ends, axis=0)).Vh[1:]
        rim = diameter_m / 2 * np.column_stack([np.cos(angles), np.sin(angles)]) @ across
        self._convex(np.vstack([rim + point for point in ends]), name, only, style)

    def mark(self, point: ArrayLike, text: str = "", name: str = "", only: str = "", **style: Any) -> None:
        """A point, with a text beside it in the first view that has room. ``marker=""`` leaves only the text."""
        style = {"marker": "o", "ms": 3.5, "ls": ""} | (style if name else {"color": INK} | style)
        self.line(_points([point]), name, only, **style)
        mark = Mark(_points(point), label(text, 24, 2))
        for view in self._only(only):
            view.marks.append(mark)

    def centre_of_gravity(self, point: ArrayLike, text: str = "", only: str = "") -> None:
        """The mark of a centre of gravity."""
        halved = {"fillstyle": "left", "markerfacecoloralt": "white", "mew": 0.7}
        self.mark(point, text, "Centre of gravity", only, color=INK, ms=6, zorder=4, **halved)

    def dimension(self, start: ArrayLike, end: ArrayLike, along: str, name: str = "", only: str = "") -> None:
        """The distance between two points along "x", "y" or "z", in the first view that shows it, unless it is 0.

        Along "line" it is their true distance, written beside the middle of the line between them.
        """
        if along not in (*AXES, "line"):
            raise InputError(f'a dimension runs along "x", "y", "z" or "line", and not along "{along}".')
        ends, views = _points([start, end]), [view for view in self._only(only) if along in view.plane]
        spans = np.ptp(ends, axis=0)
        length = float(np.linalg.norm(spans) if along == "line" else spans[AXES.index(along)])
        if length <= 1e-9 * np.abs(ends).max():
            return
        size = f"{number(length)} m"
        if along == "line":
            self.line(ends, only=only, color=INK, lw=0.5, marker=".", ms=3, zorder=3)
            self.mark(ends.mean(axis=0), f"{name[:22]} {size}".strip(), only=only, marker="")
        elif views:
            text = f"{label(name, 30, 1)} {size}".strip()
            views[0].dimensions.append(Dimension(views[0].project(ends), views[0].plane.index(along), text))

    def water(self, level_m: float = 0.0, depth_m: float | None = None) -> None:
        """Still water at this z, with a `seabed` at any depth that is given."""
        self._level = level_m
        if depth_m and np.isfinite(depth_m):
            self.seabed(level_m - depth_m)

    def seabed(self, level_m: float) -> None:
        """A flat seabed at this z, measured from any water or from z = 0. One far below all else is only stated."""
        self._seabed = level_m

    def ground(self, corners: ArrayLike, name: str = "", only: str = "side") -> None:
        """Land or a wall, as a shape of which only so much shows as lies within the view."""
        for view in self._only(only):
            style = GROUND | {"facecolor": GROUND_FILL}
            view.parts.append(Part(view.project(_points(corners)), name, style, is_filled=True, is_framed=False))

    def trace(self, plot: Callable[..., Any], *arguments: Any, **style: Any) -> None:
        """Put the curves of ``plot(ax, *arguments, **style)``, such as a model's, in the first view."""
        from matplotlib.figure import Figure

        ax = Figure().add_axes((0, 0, 1, 1))
        plot(ax, *arguments, **style)
        for curve in ax.lines:
            if curve.get_transform() is ax.transData and np.size(curve.get_xydata()):
                name = str(curve.get_label()).replace(r"\$", "$")
                looks = {key: getattr(curve, f"get_{key}")() for key in _TRACED}
                self._views[0].parts.append(Part(np.array(curve.get_xydata()), "" if name[:1] == "_" else name, looks))

    def heading(self, towards_deg: float, name: str = "Waves") -> None:
        """An arrow in the plan, or else in the side view, for what travels in this direction from x to y."""
        view = (self._only("plan") or self._views)[0]
        direction = view.project(np.array([np.cos(np.radians(towards_deg)), np.sin(np.radians(towards_deg)), 0]))
        view.arrows.append((direction, f"{label(name, 12, 2)}\n{number(towards_deg)}°"))

    def figure(self) -> Any:
        """The Matplotlib figure, with axes for each view, for `report.figure`."""
        if not all(any(part.is_framed for part in view.parts) for view in self._views):
            raise InputError("a view of the drawing is empty. Add a line, a shape or a mark to it.")
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")  # `report.figure` looks for another font
            return lay_out(self._views, self._headings, self._level, self._seabed, self._height)

    def _ipython_display_(self) -> None:
        self.figure()

    def _only(self, name: str) -> list[View]:
        if name and name not in _PLANES:
            raise InputError(f"a drawing has no view called {name}. {suggest(name, list(_PLANES))}")
        return [view for view in self._views if name in ("", view.name)]

    def _coloured(self, name: str, style: dict[str, Any]) -> dict[str, Any]:
        if "color" in style:
            return style
        return style | {"color": self._colours.setdefault(name, f"C{len(self._colours)}")}

    def _convex(self, points: Array, name: str, only: str, style: dict[str, Any]) -> None:
        for view in self._only(only):
            rim = shapely.get_coordinates(shapely.multipoints(view.project(points)).convex_hull)
            view.parts.append(Part(rim, name, self._coloured(name, style), True))


def _points(given: Any) -> Array:
    if isinstance(given, list) and given and np.ndim(given[0]) == 1:
        given = [_points(point) for point in given]
    points = np.asarray(given, dtype=float)
    if points.shape[-1:] not in ((2,), (3,)) or not np.isfinite(points).all():
        raise InputError("a point of a drawing is [x, y, z] or [x, z], in finite numbers.")
    return np.insert(points, 1, 0, axis=-1) if points.shape[-1] == 2 else points


def _outline(panels: Array) -> Array:
    """The rings round all that flat panels cover, parted by NaN. Holes run clockwise.

    Uniting the panels takes a minute for a large mesh. Once all run the same way round, their inner edges cancel.
    """
    origin, grid = panels.min(axis=(0, 1)), 1e-7 * np.ptp(panels, axis=(0, 1)).max() or 1.0
    corners = np.round((panels - origin) / grid) @ [1, 1j]
    senses = np.sign((corners.conj() * np.roll(corners, -1, axis=1)).imag.sum(axis=1))
    points, numbers = np.unique(corners, return_inverse=True)
    first = numbers.reshape(corners.shape)
    second = np.roll(first, -1, axis=1)
    edges, which = np.unique(np.minimum(first, second) * len(points) + np.maximum(first, second), return_inverse=True)
    counts = np.bincount(which.ravel(), (senses[:, None] * np.sign(second - first)).ravel())
    ends, counts = points[np.column_stack(np.divmod(edges[counts != 0], len(points)))], counts[counts != 0]
    lines = shapely.union_all(shapely.linestrings(ends.real, ends.imag)) if len(ends) else shapely.LineString()
    covered = []
    for face in shapely.get_parts(shapely.polygonize([lines])):
        seen = ends - complex(*face.point_on_surface().coords[0])
        if abs(counts @ np.angle(seen[:, 1] * seen[:, 0].conj())) > np.pi:  # the edges wind round it
            covered.append(face)
    if not covered:  # seen on edge
        return shapely.get_coordinates(shapely.multipoints(panels.reshape(-1, 2)).convex_hull)
    pieces = map(shapely.geometry.polygon.orient, shapely.get_parts(shapely.union_all(covered).simplify(1e3)))
    return origin + grid * np.vstack([[*ring.coords, (np.nan, np.nan)] for ring in shapely.get_rings(list(pieces))])
