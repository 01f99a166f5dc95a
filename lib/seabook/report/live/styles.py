"""Matplotlib's texts, colours, strokes and markers as plotly.js takes them. Lengths stay in points."""

import re
from typing import Any

import numpy as np
from matplotlib._mathtext_data import tex2uni
from matplotlib.cbook import is_math_text
from matplotlib.collections import Collection, LineCollection, PathCollection
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle
from matplotlib.text import Text

Spec = dict[str, Any]
CLEAR = "rgba(0,0,0,0)"

_SYMBOLS = {"o": "circle", ".": "circle", "s": "square", "D": "diamond", "d": "diamond-tall", "*": "star"}
_SYMBOLS |= {"^": "triangle-up", "v": "triangle-down", "<": "triangle-left", ">": "triangle-right", "p": "pentagon"}
_SYMBOLS |= {"h": "hexagon", "P": "cross", "X": "x", "+": "cross-thin", "x": "x-thin", "|": "line-ns", "_": "line-ew"}
_STEPS = {"default": "linear", "steps": "vh", "steps-pre": "vh", "steps-post": "hv", "steps-mid": "hvh"}
_ACCENTS = {"dot": "\u0307", "ddot": "\u0308", "hat": "\u0302", "bar": "\u0304", "tilde": "\u0303"}
_UPRIGHT = re.compile(
    r"\\(?:mathdefault|mathrm|mathit|text|rm|left|right|(?=max|min|sin|cos|tan|log|ln|exp))(?:\b|(?<=\\))"
)


class NoLiveForm(Exception):
    """A part of the figure cannot be shown as it is printed."""


def require(condition: object, otherwise: str) -> None:
    if not condition:
        raise NoLiveForm(otherwise)


def words(text: str) -> str:
    """A label in plotly's markup, in which no tag, field or formula of the text itself is left to act."""
    parts = re.split(r"(?<!\\)\$", text) if is_math_text(text) else [text]
    return "".join(_math(part) if n % 2 else _inert(part.replace(r"\$", "$")) for n, part in enumerate(parts))


def _inert(text: str) -> str:
    return re.sub("[&<>%$]", lambda sign: f"&#{ord(sign[0])};", text).replace("\n", "<br>")


def _math(tex: str) -> str:
    tex = re.sub(r"\\[,;: ]", " ", _UPRIGHT.sub("", tex)).replace(r"^\circ", "°").replace(r"\%", "%").replace("-", "−")
    tex = re.sub(rf"\\({'|'.join(_ACCENTS)})\b *(\{{[^{{}}]*\}}|\\[a-zA-Z]+|\w)", lambda m: m[2] + _ACCENTS[m[1]], tex)
    tex = re.sub(r"\\([a-zA-Z]+)", lambda name: chr(tex2uni[name[1]]) if name[1] in tex2uni else name[0], tex)
    tex = _inert(tex)
    for sign, tag in (("_", "sub"), (r"\^", "sup")):
        tex = re.sub(sign + r"(\{(?:[^{}]|\{[^{}]*\})*\}|[^{&])", rf"<{tag}>\1</{tag}>", tex)
    require(not re.search(r"[\\_^]", tex), "a formula")
    return re.sub("[{}]", "", tex)


def colour(value: Any, alpha: float | None = None) -> str:
    *shares, opacity = to_rgba(value, alpha)
    return f"rgba({','.join(str(round(255 * share)) for share in shares)},{opacity:.3f})" if opacity else CLEAR


def colours(values: Any) -> str | list[str]:
    """One colour if these are all alike, or else each."""
    return [colour(value) for value in values] if len(values) > 1 else colour(values[0]) if len(values) else CLEAR


def font(text: Text) -> Spec:
    weight = "bold" if text.get_fontweight() == "bold" else "normal"
    return {"size": text.get_fontsize(), "color": colour(text.get_color(), text.get_alpha()), "weight": weight}


def stroke(shade: str, width: float, dashes: Any) -> Spec:
    dash = ",".join(f"{1.5 * length:.1f}px" for length in dashes) if dashes else "solid"
    return {"color": shade, "width": float(width), "dash": dash}


def style_of(artist: Any, index: int = 0) -> Spec:
    """How a line, a patch or one member of a collection is drawn, in a plot or in its legend."""
    if isinstance(artist, Line2D):
        return _line_style(artist)
    if isinstance(artist, PathCollection):
        return _scatter_style(artist)
    if isinstance(artist, Collection):
        parts: Any = artist.get_facecolor(), artist.get_edgecolor(), artist.get_linewidth(), artist.get_linestyle()
        parts = [part[index % len(part)] if len(part) else "none" for part in parts]
        face, edge, width, (_, dashes) = parts
    else:
        face, edge, width = artist.get_facecolor(), artist.get_edgecolor(), artist.get_linewidth()
        dashes = artist._dash_pattern[1]
    style = {"mode": "lines", "line": stroke(colour(edge), width, dashes)}
    if isinstance(artist, LineCollection):
        return style
    if hatch := artist.get_hatch():
        require(len(set(hatch)) == 1 and hatch[0] in "/\\x-|+.", "a hatching")
        ink = colour(edge if to_rgba(edge)[3] else "k")
        style["fillpattern"] = {"shape": hatch[0], "fgcolor": ink, "bgcolor": colour(face), "size": 12 / len(hatch)}
    return style | {"fill": "toself", "fillcolor": colour(face), "hoveron": "points"}


def _line_style(line: Any) -> Spec:
    alpha, sign = line.get_alpha(), line.get_marker()
    is_drawn, is_marked = line.get_linestyle() != "None", sign not in ("None", "none", "", " ", None)
    pen = stroke(colour(line.get_color(), alpha), line.get_linewidth(), line._dash_pattern[1])
    style = {"mode": "+".join(["lines"] * is_drawn + ["markers"] * is_marked) or "none"}
    if is_marked:
        require(sign in _SYMBOLS and line.get_fillstyle() in ("full", "none"), "a marker")
        face, edge = colour(line.get_markerfacecolor(), alpha), colour(line.get_markeredgecolor(), alpha)
        style |= _marker(sign, line.get_markersize(), face, edge, line.get_markeredgewidth())
    return style | {"line": pen | {"shape": _STEPS[line.get_drawstyle()]}}


def _scatter_style(points: Any) -> Spec:
    (path,) = points.get_paths()
    shapes = ((sign, MarkerStyle(sign)) for sign in _SYMBOLS)
    sign = next(
        (s for s, m in shapes if np.array_equal(m.get_transform().transform(m.get_path().vertices), path.vertices)), ""
    )
    require(sign, "a marker")
    face, edge = colours(points.get_facecolor()), colours(points.get_edgecolor())
    sizes = np.sqrt(points.get_sizes()).squeeze()
    edge = face if sign in "+x|_" else edge
    return {"mode": "markers"} | _marker(sign, sizes, face, edge, points.get_linewidth()[0])


def _marker(sign: str, size: Any, face: Any, edge: Any, edge_width: float) -> Spec:
    size = np.multiply(size, 0.5 if sign == "." else 1).round(2).tolist()
    outline = {"color": edge, "width": float(edge_width)}
    return {"marker": {"symbol": _SYMBOLS[sign], "size": size, "color": face, "line": outline, "opacity": 1}}
