"""The drawing of a line at rest."""

from typing import Any

import numpy as np
import pandas as pd

from seabook.physics import Array
from seabook.physics.line import Line, Shape

from . import plots


def draw(ax: Any, string: Line, shape: Shape, segments: pd.DataFrame, style: dict[str, Any]) -> Any:
    """What `LineAtRest.plot` draws: the segments, what they carry, the ends and the seabed."""
    ax = plots.axes_or_new(ax)

    def between(start: float, end: float) -> tuple[Array, Array]:
        arc = np.clip(shape.mesh.arc, start, end)
        arc = arc[np.diff(arc, prepend=-1) > 0]
        return np.interp(arc, shape.mesh.arc, shape.x), np.interp(arc, shape.mesh.arc, shape.z)

    if style or len(segments) > 7:
        curves = ax.plot(shape.x, shape.z, **style)
    else:
        for name, length, end in zip(segments.index, segments.length_m, segments.length_m.cumsum(), strict=True):
            curves = ax.plot(*between(end - length, end), lw=1.6, label=plots.label(name, 24))
    for i, load in enumerate(string.spread_loads):
        band = {"color": curves[0].get_color()} if style else {"color": "C4", "label": None if i else "Buoyancy"}
        ax.plot(*between(load.start, load.end), lw=4.5, alpha=0.5, zorder=1.5, **band)
    for name, marker, colour, sign in (("Buoy or module", "o", "C4", -1), ("Weight", "v", "0.15", 1)):
        if places := [load.at for load in string.point_loads if sign * load.weight > 0]:
            x, z = (np.interp(places, shape.mesh.arc, along) for along in (shape.x, shape.z))
            ax.plot(x, z, marker, color=colour, ms=5.5, label=None if style else name)
    ax.plot(shape.x[[0, -1]], shape.z[[0, -1]], "s", color="0.1", ms=3.5)
    if np.isfinite(shape.seabed):
        ax.axhline(shape.seabed, color="#8a7450", lw=2.5, alpha=0.6, zorder=1, label=None if style else "Seabed")
    ax.set(xlabel="Distance from end A (m)", ylabel="Height above end A (m)", aspect="equal")
    return ax
