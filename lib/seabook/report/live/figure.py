"""A whole figure: its panels, texts and legends, each where Matplotlib has put it."""

import base64
import json
import zlib
from itertools import combinations
from typing import Any

import numpy as np
from IPython.core.formatters import BaseFormatter
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.text import Annotation, Text
from matplotlib.transforms import Bbox

from .marks import Panel
from .space import Space
from .styles import CLEAR, Spec, colour, font, require, style_of, words

MIME_TYPE = "application/vnd.seabook.plot"
_FONTS = "STIX Two Text, STIXGeneral, Times New Roman, Liberation Serif, serif"
_MOST_TRACES = 1000
_ANCHORS = {"center": "middle", "center_baseline": "middle", "baseline": "bottom"}


def live_form(fig: Figure) -> str | None:
    """The plot of a figure that has been drawn, as compressed JSON in Base64; None if it has to stay a picture."""
    try:
        with np.errstate(all="ignore"):
            text = json.dumps(plot_of(fig), separators=(",", ":"), allow_nan=False)
    except Exception:  # any artist may be in a figure, and its picture serves where this fails
        return None
    return base64.b64encode(zlib.compress(text.encode(), 1)).decode()


class PlotFormatter(BaseFormatter):
    """Adds the live form to a figure that a cell displays by itself."""

    format_type = MIME_TYPE

    def __call__(self, shown: object) -> str | None:
        return live_form(shown) if isinstance(shown, Figure) else None


def plot_of(fig: Any) -> Spec:
    """Plotly's data and layout, the notes for the reader and the size in points. Raises NoLiveForm if there is none."""
    layout: Spec = {"font": {"family": _FONTS}, "margin": dict.fromkeys("lrtb", 4), "annotations": []}
    layout |= {"hovermode": "closest", "hoverdistance": 30, "showlegend": True}
    plot: Spec = {"data": [], "layout": layout, "notes": [], "points": (fig.get_size_inches() * 72).tolist()}
    axes, legends = [ax for ax in fig.axes if ax.get_visible()], []
    for one, other in combinations(axes, 2):
        is_apart = not one.get_position().padded(-1e-6).overlaps(other.get_position())
        require(is_apart or one._twinned_axes.joined(one, other), "axes upon one another")
    for part in _shown(fig, [fig.patch, *fig.axes]):
        require(type(part) in (Text, Legend), type(part).__name__)
        if isinstance(part, Legend):
            legends.append(part)
        else:
            layout["annotations"].append(_fixed_text(part, fig))
    for ax in axes:
        require(ax.axison or ax.name == "3d" or not ax.has_data(), "a drawing without axes")
        require(colour(ax.get_facecolor()) in (colour("white"), CLEAR), "a coloured ground")
        titles = [ax.title, ax._left_title, ax._right_title]
        layout["annotations"] += [_title(title, ax) for title in titles if title.get_text()]
        parts = _shown(ax, [ax.patch, *titles, *ax.spines.values(), *ax._axis_map.values()])
        legends += [part for part in parts if isinstance(part, Legend)]
        parts = [part for part in parts if not isinstance(part, Legend)]
        if ax.name == "3d":
            _add_space(plot, ax, parts)
        else:
            _add_panel(plot, ax, parts, axes)
    require(any("hovertemplate" in trace for trace in plot["data"]), "no data")
    require(len(plot["data"]) <= _MOST_TRACES, "too many curves")
    for number, legend in enumerate(legends, 2):
        _add_legend(plot, legend, f"legend{number}")
    return plot | {"notes": list(dict.fromkeys(plot["notes"]))}


def _shown(parent: Any, frame: list[Any]) -> list[Any]:
    """What a figure or axes draw besides their frame, from the back to the front."""
    known = set(map(id, frame))
    parts = [part for part in parent.get_children() if id(part) not in known and part.get_visible()]
    return sorted(parts, key=lambda part: part.get_zorder())


def _add_space(plot: Spec, ax: Any, parts: list[Any]) -> None:
    space, name = Space(ax), _numbered("scene", 1 + sum("scene" in key for key in plot["layout"]))
    box = ax.get_position(original=True)  # all its room, and not the square that Matplotlib cuts from that
    domain = {"x": [0, 1], "y": [0, 1]} if len(ax.figure.axes) == 1 else {"x": [box.x0, box.x1], "y": [box.y0, box.y1]}
    plot["layout"][name] = space.layout() | {"domain": domain}
    plot["data"] += [trace | {"scene": name, "showlegend": False} for part in parts for trace in space.traces(part)]


def _add_panel(plot: Spec, ax: Any, parts: list[Any], axes: list[Any]) -> None:
    require(ax.name == "rectilinear", f"{ax.name} axes")
    panel, is_colour_bar = Panel(ax, plot["notes"]), hasattr(ax, "_colorbar")
    flat = [other for other in axes if other.name == ax.name]
    number = flat.index(ax) + 1
    first_twin = next(n for n, other in enumerate(flat, 1) if other is ax or ax._twinned_axes.joined(ax, other))
    refs = {"xaxis": _numbered("x", number), "yaxis": _numbered("y", number)}
    for scale, across, sides in ((panel.x, "yaxis", ("bottom", "top")), (panel.y, "xaxis", ("left", "right"))):
        letter, side = scale.letter, sides[scale.axis.majorTicks[0].label2.get_visible()]
        require(ax.spines[side].get_position() == ("outward", 0), "an axis set apart")
        axis: Spec = scale.layout()
        axis |= {"anchor": refs[across], "side": side, "fixedrange": is_colour_bar, "automargin": True}
        axis |= {"domain": np.clip(getattr(ax.get_position(), f"interval{letter}"), 0, 1).tolist(), "ticklen": 3}
        axis |= {"showline": not is_colour_bar, "visible": ax.axison and scale.axis.get_visible()}
        axis["title"]["standoff"] = 4
        if (first := next(n for n, other in enumerate(flat, 1) if other in scale.siblings())) < number:
            axis["matches"] = _numbered(letter, first)
        if first_twin < number:
            axis["overlaying"] = _numbered(letter, first_twin)
        if letter == "y" and ax.get_aspect() != "auto" and len(panel.x.siblings()) == len(scale.siblings()) == 1:
            axis |= {"scaleanchor": refs["xaxis"], "scaleratio": ax.get_aspect()}
        plot["layout"][_numbered(f"{letter}axis", number)] = axis
    traces: list[Spec] = []
    for part in parts:
        if isinstance(part, Text):
            plot["layout"]["annotations"] += _placed_text(part, panel, refs)
        else:
            traces += [trace | refs | {"showlegend": False} for trace in panel.traces(part)]
    for trace in traces if is_colour_bar else ():
        trace.pop("hovertemplate", None)
        trace["hoverinfo"] = "skip"
    plot["data"] += traces


def _numbered(name: str, number: int) -> str:
    return f"{name}{number}" if number > 1 else name


def _text(text: Any) -> Spec:
    across, upward, box = text.get_horizontalalignment(), text.get_verticalalignment(), text.get_bbox_patch()
    note = {"text": words(text.get_text()), "font": font(text), "textangle": -text.get_rotation(), "showarrow": False}
    note |= {"xanchor": across, "align": across, "yanchor": _ANCHORS.get(upward, upward), "borderpad": 0}
    return note | {"xref": "paper", "yref": "paper", "bgcolor": colour(box.get_facecolor()) if box else CLEAR}


def _fixed_text(text: Any, fig: Any) -> Spec:
    x, y = fig.transFigure.inverted().transform(text.get_transform().transform(text.get_position()))
    return _text(text) | {"x": x, "y": y}


def _title(title: Any, ax: Any) -> Spec:
    x, y = ax.figure.transFigure.inverted().transform(ax.transAxes.transform(title.get_position()))
    return _text(title) | {"x": x, "y": y, "yshift": 2}


def _placed_text(text: Any, panel: Panel, refs: Spec) -> list[Spec]:
    """A text within axes. It moves with the data if it was placed by them."""
    ax, note, place = panel.ax, _text(text), text.get_unitless_position()
    transform: Any = text.get_transform()
    if isinstance(text, Annotation):
        systems: Spec = {"data": ax.transData, "axes fraction": ax.transAxes}
        transform = systems[text.xycoords] if isinstance(text.xycoords, str) else text.xycoords
        shift, place = place, (ax.convert_xunits(text.xy[0]), ax.convert_yunits(text.xy[1]))
        if text.anncoords != "offset points":
            beside: Any = systems[text.anncoords] if isinstance(text.anncoords, str) else text.anncoords
            shift = (beside.transform(shift) - transform.transform(place)) * 72 / ax.figure.dpi
        if text.arrowprops is None:
            note |= {"xshift": float(shift[0]), "yshift": float(shift[1])}
        else:
            head = text.arrowprops.get("arrowstyle", "->")
            require(text.get_text() and head in ("-", "->", "-|>"), "a dimension or an arrow")
            note |= {"showarrow": True, "arrowwidth": 1, "arrowhead": int(head != "-")}
            note |= {"ax": float(shift[0]), "ay": -float(shift[1])}
    (point,), shares = panel.in_data([place], transform), ax.transAxes.inverted().transform(transform.transform(place))
    is_within = (abs(shares - 0.5) <= 0.5 + 1e-9).all()
    is_clipped = text.get_clip_on() or (
        getattr(text, "xycoords", "") == "data" and text.get_annotation_clip() is not False
    )
    if not text.get_text() or not np.isfinite(shares).all() or (is_clipped and not is_within):
        return []
    for scale, value, share in zip((panel.x, panel.y), point, shares, strict=True):
        letter, ref = scale.letter, refs[f"{scale.letter}axis"]
        moves = letter in panel.follows(transform) and 1e-6 < share < 1 - 1e-6
        note |= {letter: scale.place(value) if moves else share, f"{letter}ref": ref if moves else f"{ref} domain"}
    return [note]


def _add_legend(plot: Spec, legend: Any, name: str) -> None:
    """Its own entries, on traces without data. It grows away from the nearest edge of what it belongs to."""
    to_shares = legend.figure.transFigure.inverted()
    box = legend.get_window_extent().transformed(to_shares)
    home = Bbox.union([ax.get_position() for ax in ([legend.axes] if legend.axes else legend.figure.axes)])
    layout: Spec = {"orientation": "h" if legend._ncols > 1 else "v", "bgcolor": CLEAR, "tracegroupgap": 0}
    layout |= {"title": {"text": words(legend.get_title().get_text())}, "itemdoubleclick": False, "maxheight": 1}
    for letter, anchors in (("x", ("left", "center", "right")), ("y", ("bottom", "middle", "top"))):
        (low, high), (start, end) = getattr(box, f"interval{letter}"), getattr(home, f"interval{letter}")
        offset = (low + high - start - end) / (end - start)
        side = 1 if abs(offset) < 0.15 else 2 * int((offset > 0) != (abs(offset) > 1))
        layout |= {letter: (low, (low + high) / 2, high)[side], f"{letter}anchor": anchors[side]}
    for handle, text in zip(legend.legend_handles, legend.get_texts(), strict=True):
        entry = words(text.get_text())
        trace = style_of(handle) | {"x": [None], "y": [None], "hoverinfo": "skip"}
        if "xaxis" not in plot["layout"]:
            trace = {key: trace[key] for key in ("mode", "line", "marker") if key in trace}
            trace |= {"type": "scatter3d", "x": [None], "y": [None], "z": [None]}
        plot["data"].append(trace | {"name": entry or " ", "legendgroup": entry, "legend": name})
        layout["font"] = font(text)
    plot["layout"][name] = layout
