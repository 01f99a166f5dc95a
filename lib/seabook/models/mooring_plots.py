"""Drawings of a moored vessel on given axes. Each returns its axes."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd
from scipy.spatial import ConvexHull

from seabook.physics import Array

from .mooring_equilibrium import Equilibrium
from .mooring_lines import MooredLine
from .mooring_response import MooredResponse
from .plots import MUTED, axes_or_new, label

_AROUND = np.exp(1j * np.linspace(0, 2 * np.pi, 121))
_MOST_NAMES = 16  # of lines in a plan
_MOST_COLOURS = 7


def _colour(line: MooredLine) -> str:
    return "C1" if line.is_cable else "C0"


def _outline(state: Equilibrium) -> tuple[Array, Array]:
    """The hull's convex outline from above, at its keel and above the water. Without a hull it joins the fairleads."""
    afloat = state.hull.afloat
    points = np.array([line.drawn.fairlead for line in state.hull.lines if not line.is_cable])
    points = afloat.hull.surface().reshape(-1, 3) if afloat.hull else points
    if len(points) > 3:
        points = points[ConvexHull(points[:, :2], qhull_options="QJ").vertices]
    ring = np.vstack([points, points[:1]]) * [1, 1, 0]
    return state.place(ring - [0, 0, afloat.draft]), state.place(ring + np.array([0, 0, 0.05 * afloat.size]))


def plan(ax: Any, state: Equilibrium) -> Any:
    """From above and to scale: the hull, the lines with their names, and the anchors. Dots mark the touchdowns."""
    ax, keel = axes_or_new(ax), _outline(state)[0]
    ax.fill(*keel[:, :2].T, fc="0.85", ec="0.2", lw=0.8, zorder=3)
    for line, shape in zip(state.holding, state.hanging, strict=True):
        ax.plot(
            *np.array([shape.anchor, shape.fairlead])[:, :2].T, _colour(line), lw=1, marker="s", markevery=[0], ms=4
        )
        if laid := shape.solved.laid_length:
            ax.plot(*shape.places(shape.at(np.array([laid])))[0, :2], _colour(line) + ".")
        if len(state.holding) <= _MOST_NAMES:
            side = 1 if shape.anchor[1] >= 0 else -1
            style = {"textcoords": "offset points", "ha": "center", "va": "center", "fontsize": 7}
            ax.annotate(label(line.name, 24), shape.anchor[:2], (0, 9 * side), **style)
    ax.set(xlabel="x (m)", ylabel="y (m)")
    ax.margins(0.1)
    ax.set_aspect("equal", "datalim")
    return ax


def profiles(ax: Any, state: Equilibrium) -> Any:
    """Each line in its own plane, once for those that hang alike. Ticks mark joints, and rings what is attached."""
    ax, alike = axes_or_new(ax), dict[tuple[str, ...], list[int]]()
    for n, shape in enumerate(state.hanging):
        measures = shape.length, shape.tension, shape.solved.horizontal, shape.fairlead[2] - shape.anchor[2]
        alike.setdefault(tuple(f"{measure:.2g}" for measure in measures), []).append(n)
    for colour, (first, *others) in enumerate(alike.values()):
        line, shape = state.holding[first], state.hanging[first]
        name = line.name + (f" and {len(others)} like it" if others else "")
        attached = [at for bodies in (*line.keys.attachments, *line.keys.modules) for at in bodies.places[:200]]
        attached += [clump.at_m for clump in line.keys.clump_weights]
        parts: list[tuple[Any, dict[str, Any]]] = [
            (shape.nodes(150), {"lw": 1.2, "label": label(name) if len(alike) <= _MOST_COLOURS else None}),
            (line.stretches[1:40, 0], {"ls": "", "marker": "|", "ms": 8}),
            (attached, {"ls": "", "marker": "o", "ms": 3.5, "mfc": "none"}),
        ]
        for arcs, style in parts:
            places = shape.places(shape.at(np.sort(np.array(arcs, dtype=float))))
            ax.plot((places - shape.fairlead) @ shape.axes[0] * -1, places[:, 2], color=f"C{colour}", **style)
    ax.axhline(0, color=MUTED, lw=0.8, ls="--", zorder=1)
    ax.axhline(-state.hull.keys.depth_m, color=MUTED, lw=2, zorder=1)
    ax.set(xlabel="Distance from the fairlead (m)", ylabel="z (m)")
    if len(alike) <= _MOST_COLOURS:
        ax.legend(loc="upper right")
    return ax


def in_space(ax: Any, state: Equilibrium) -> Any:
    """In three dimensions, with the depth stretched if it would be too small to see."""
    ax, depth = axes_or_new(ax, projection="3d"), state.hull.keys.depth_m
    keel, deck = _outline(state)
    ax.plot_surface(*np.stack([keel, deck]).T, color="0.75", lw=0, alpha=0.9)
    ax.plot(*deck.T, color="0.2", lw=0.8)
    for line, shape in zip(state.holding, state.hanging, strict=True):
        x, y, z = shape.places(shape.at(shape.nodes(60))).T
        ax.plot(x, y, -depth, color=MUTED, lw=0.5)
        ax.plot(x, y, z, color=_colour(line), lw=1.1, marker="s", markevery=[0], ms=3)
    ax.set(xlabel="x (m)", ylabel="y (m)", zlabel="z (m)", zlim=(-depth, max(deck[:, 2].max(), 0)))
    along, across, height = np.ptp([ax.get_xlim(), ax.get_ylim(), ax.get_zlim()], axis=1)
    ax.set_box_aspect([along, across, max(height, 0.25 * max(along, across))], zoom=1.25)
    ax.view_init(24, -62)
    ax.locator_params(nbins=4)
    ax.set_zticks([-depth, 0])
    return ax


VIEWS = {"plan": plan, "profiles": profiles, "3d": in_space}


def offsets(
    ax: Any, responses: Iterable[tuple[tuple[str, str | None], MooredResponse]], watch_circle: pd.DataFrame | None
) -> Any:
    """A dot at each mean offset and a circle at each extreme one, and a cross at each mean with a line broken.

    Crosses that lie over five times as far out as the rest are left out, since they would shrink it to a dot.
    """
    ax, colours, responses = axes_or_new(ax), dict[str, str](), list(responses)
    extent = max((response.max_offset_m for (_, broken), response in responses if not broken), default=0.0)
    if watch_circle is not None:
        extent = max(extent, watch_circle["offset_m"].max())
        ax.plot(watch_circle["x_m"], watch_circle["y_m"], color="0.2", lw=1, label="Watch circle")
    for (name, broken), response in responses:
        colour = colours.setdefault(name, f"C{len(colours)}")
        if broken:
            if np.hypot(*response.offset_m) <= 5 * extent:
                ax.plot(*response.offset_m, "x", color=colour, ms=4)
            continue
        ax.plot(*response.offset_m, "o", color=colour, label=label(name, 24) if len(colours) <= _MOST_COLOURS else None)
        reach = response.max_offset_m * _AROUND
        ax.plot(reach.real, reach.imag, "--", color=colour, lw=0.8)
    ax.plot(0, 0, "k+")
    ax.set(xlabel="Offset along x (m)", ylabel="Offset along y (m)")
    ax.set_aspect("equal", "datalim")
    if ax.get_legend_handles_labels()[0]:
        ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return ax
