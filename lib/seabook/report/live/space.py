"""Three-dimensional axes as plotly's scene, with their lines, markers and surfaces."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from mpl_toolkits.mplot3d import art3d  # type: ignore[import-untyped]

from seabook.physics import Array

from .marks import MOST_POINTS, marked
from .scales import Scale
from .styles import CLEAR, NoLiveForm, Spec, colour, require, style_of, words

_SYMBOLS = ("circle", "square", "diamond")
_DISTANCE = 1.75  # of the camera from the middle of a box whose diagonal is _DIAGONAL
_DIAGONAL = 1.5


class Space:
    def __init__(self, ax: Any) -> None:
        self.ax, self.scales = ax, [Scale(ax, letter) for letter in "xyz"]
        require(not any(scale.names or scale.is_date or scale.is_log for scale in self.scales), "a scale in space")
        limits = np.array([scale.limits for scale in self.scales])
        self.ranges = limits + 0.01 * np.diff(limits) * [-1, 1]  # plotly cuts off what lies on a wall

    def layout(self) -> Spec:
        up, around, sides = np.radians(self.ax.elev), np.radians(self.ax.azim), self.ax.get_box_aspect()
        eye = _DISTANCE * np.array([np.cos(up) * np.cos(around), np.cos(up) * np.sin(around), np.sin(up)])
        scene = {
            "camera": {"eye": _by_letter(eye)},
            "aspectratio": _by_letter(sides / np.linalg.norm(sides) * _DIAGONAL),
        }
        for scale, ends in zip(self.scales, self.ranges, strict=True):
            wall = {"showbackground": True, "backgroundcolor": "#f3f3f3", "gridcolor": "#ccc", "tickfont": {"size": 7}}
            scene[f"{scale.letter}axis"] = scale.layout() | wall | {"range": ends.tolist(), "ticks": ""}
        return scene

    def traces(self, artist: Any) -> Iterator[Spec]:
        name = artist.get_label() or "_"
        if isinstance(artist, art3d.Line3D):
            points, style = np.column_stack(artist.get_data_3d()).astype(float), style_of(artist)
            if "lines" in style["mode"]:
                yield self._line(points, style["line"], name)
            if "marker" in style:
                yield self._dots(marked(artist, points), style["marker"], name)
        elif isinstance(artist, art3d.Line3DCollection):
            require(len(artist.get_edgecolor()) == 1, "lines of several colours in space")
            yield self._line(_parted(artist._segments3d), style_of(artist)["line"], name)
        elif isinstance(artist, art3d.Path3DCollection):  # its public colours and sizes are sorted by depth
            points = np.ma.filled(np.ma.column_stack(artist._offsets3d).astype(float), np.nan)
            shades, sizes = np.resize(artist._facecolors, (len(points), 4)), np.resize(artist._sizes3d, len(points))
            require(len(artist._facecolors), "hollow markers in space")
            look = {"color": [colour(shade) for shade in shades], "size": (2 * np.sqrt(sizes)).tolist(), "opacity": 1}
            yield self._dots(points, look | {"symbol": style_of(artist)["marker"]["symbol"]}, name)
        elif isinstance(artist, art3d.Poly3DCollection):
            yield from self._surface(artist, name)
        else:
            raise NoLiveForm(type(artist).__name__)

    def _trace(self, points: Array, name: str) -> Spec:
        require(len(points) <= MOST_POINTS, "too many points")
        require(not ((points < self.ranges.min(1)) | (points > self.ranges.max(1))).any(), "points beyond the box")
        title = "" if name.startswith("_") else words(name)
        rows = [f"<b>{title}</b>"] * bool(title) + [f"{scale.heading}%{{{scale.letter}}}" for scale in self.scales]
        trace = {scale.letter: scale.values(values) for scale, values in zip(self.scales, points.T, strict=True)}
        return trace | {"hovertemplate": "<br>".join(rows) + "<extra></extra>", "legendgroup": title}

    def _dots(self, points: Array, marker: Spec, name: str) -> Spec:
        require(marker["symbol"] in _SYMBOLS, "a marker in space")
        return self._trace(points, name) | {"type": "scatter3d", "mode": "markers", "marker": marker}

    def _line(self, points: Array, pen: Spec, name: str) -> Spec:
        line = {"color": pen["color"], "width": 2 * pen["width"], "dash": "solid" if pen["dash"] == "solid" else "dash"}
        return self._trace(points, name) | {"type": "scatter3d", "mode": "lines", "line": line}

    def _surface(self, surface: Any, name: str) -> Iterator[Spec]:
        """Each face is cut into a fan of triangles."""
        unused = np.broadcast_to(surface._invalid_vertices, surface._faces.shape[:2])
        faces = [np.asarray(face)[~mask] for face, mask in zip(surface._faces, unused, strict=True)]
        starts = np.cumsum([0, *map(len, faces)]).tolist()
        fans = [(n, starts[n], starts[n] + k) for n, face in enumerate(faces) for k in range(1, len(face) - 1)]
        owners, firsts, seconds = np.array(fans).T
        corners, sums = np.vstack(faces), np.zeros((len(faces), 3))
        areas = np.cross(corners[seconds] - corners[firsts], corners[seconds + 1] - corners[firsts])
        np.add.at(sums, owners, areas)
        require(np.linalg.norm(areas, axis=1).sum() <= 1.02 * np.linalg.norm(sums, axis=1).sum(), "a concave face")
        if len(shades := surface._facecolor3d):
            mesh = {"type": "mesh3d", "i": firsts.tolist(), "j": seconds.tolist(), "k": (seconds + 1).tolist()}
            mesh |= {"facecolor": [colour(shade, 1) for shade in shades[owners % len(shades)]], "opacity": shades[0][3]}
            yield self._trace(corners, name) | mesh | {"lighting": {"ambient": 1, "diffuse": 0, "specular": 0}}
        if len(surface._edgecolor3d) and (pen := style_of(surface)["line"])["width"] and pen["color"] != CLEAR:
            yield self._line(_parted([[*face, face[0]] for face in faces]), pen, name)


def _by_letter(values: Array) -> Spec:
    return dict(zip("xyz", values.tolist(), strict=True))


def _parted(pieces: Any) -> Array:
    return np.vstack([[*piece, [np.nan] * 3] for piece in pieces])
