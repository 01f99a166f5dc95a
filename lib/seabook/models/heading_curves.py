"""Values by wave period and heading, such as limiting wave heights, as plots and as results."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.ticker import MaxNLocator

from seabook.physics import Array

from . import plots


def rings(ax: Any, values: xr.DataArray, title: str = "", limit: float | None = None) -> Any:
    """On polar axes, a curve round ``heading_deg`` for each ``tp_s``, and perhaps a limit. Returns the axes."""
    for place, colour in plots.shaded(len(values.tp_s)):
        if (curve := values.isel(tp_s=place)).notnull().any():
            _ring(ax, np.radians(curve.heading_deg.values), curve.values, color=colour, label=f"Tp {curve.tp_s:g} s")
    if limit:
        ax.plot(np.linspace(0, 2 * np.pi, 73), np.full(73, limit), "--", color="C1", lw=1, label="Limit")
    _turn_to_headings(ax).set_ylim(0, 1.05 * max(float(values.fillna(0).max()), limit or 0, 1e-3))
    for text in ax.get_yticklabels():
        text.set(va="center", ha="center", bbox={"fc": "white", "ec": "none", "pad": 0.4, "alpha": 0.85})
    ax.set_title(plots.label(title.replace("_", " "), 26), loc="center", fontsize=9)
    return ax


def as_curves(heights: xr.DataArray, symmetric: bool = False) -> dict[str, Any]:
    """Limiting wave heights in the form that `Site.workability` and a weather_windows case take.

    NaN marks a cell that was not evaluated. With ``symmetric``, headings from 0° to 180° hold for both sides.
    """
    axes = {"tp_s": heights.tp_s.values.tolist(), "headings_deg": heights.heading_deg.values.tolist()}
    cells = heights.transpose("tp_s", "heading_deg").values.round(3)
    return axes | {"hs_m": cells.tolist(), "symmetric": symmetric}


def _turn_to_headings(ax: Any) -> Any:
    """Polar axes of wave heading, with the bow up. A heading is drawn on the side that its waves come from."""
    ax.set_theta_zero_location("S")
    ax.set_thetagrids(range(0, 360, 45), ["0°", "", "90°", "", "180°", "", "270°", ""], fontsize=8)
    ax.tick_params(axis="x", pad=-2)
    ax.tick_params(axis="y", labelsize=8)
    ax.yaxis.set_major_locator(MaxNLocator(3))
    ax.set_rlabel_position(135)
    ax.set_axisbelow(False)
    ax.grid(color="0.5", alpha=0.25)
    ax.spines["polar"].set_color("0.7")
    return ax


def _ring(ax: Any, headings: Array, values: Array, **style: Any) -> None:
    """A curve round the headings, rad, that is closed if they go all the way round."""
    angles, first = np.unique((headings % (2 * np.pi)).round(9), return_index=True)
    closed = len(angles) > 3 and np.diff(angles, append=angles[0] + 2 * np.pi).max() < np.pi / 2 + 1e-6
    order = np.append(first, first[:1] if closed else []).astype(int)
    ax.plot(headings[order], values[order], **({} if closed else {"marker": "."}) | style)
