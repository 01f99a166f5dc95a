"""Plots of labelled data on given axes. Their words and units come from the data's keys."""

import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from seabook.markup import is_number, plain

from .labels import scaled, unit_for, with_unit, words

MUTED = "0.62"
"""The colour of context: raw data, rejected points, the seabed."""

_MOST_CURVES = 7


def label(text: object, width: int = 40, most_lines: int = 3) -> str:
    """A user's text, wrapped, for an axis or a legend. Matplotlib would read ``$x$`` as math and hide ``_x``."""
    wrapped = "\n".join(textwrap.wrap(str(text), width, max_lines=most_lines, placeholder=" …"))
    return (" " if wrapped.startswith("_") else "") + wrapped.replace("$", r"\$")


def axes_or_new(ax: Any = None, **options: Any) -> Any:
    """The axes that a caller gave, or else those of a new figure."""
    import matplotlib.pyplot as plt  # slow to import

    return plt.subplots(subplot_kw=options)[1] if ax is None else ax


def as_frame(data: Any) -> pd.DataFrame:
    """A DataFrame, Series, Dataset or DataArray as a table in which the axes are the first columns."""
    frame = data.to_dataframe() if hasattr(data, "to_dataframe") else pd.DataFrame(data)
    return frame.reset_index() if any(frame.index.names) else frame


def lines(
    ax: Any,
    data: Any,
    x: str,
    y: str | Sequence[str],
    by: str | None = None,
    names: Mapping[str, str] | None = None,
    ylabel: str | None = None,
    **style: Any,
) -> Any:
    """Curves of one or more keys ``y`` of one unit against the key ``x``. Returns the axes.

    ``by`` names a column with a curve for each of its values; of numbers, seven at most are drawn. ``names`` has words
    for keys, ``ylabel`` has those of the y axis without its unit, and ``style`` goes to Matplotlib's ``plot``.
    """
    ax, frame, keys = axes_or_new(ax), as_frame(data), [y] if isinstance(y, str) else list(y)
    across, x_heading = scaled(x, frame[x], names)
    size, unit = _shared_unit(ax, keys[0], frame[keys])
    for group, rows, colour in _groups(frame, by):
        for key in keys:
            name = ", ".join(filter(None, [group, words(key, names) if len(keys) > 1 else ""]))
            ax.plot(across[rows], frame[key][rows] / size, **{"label": label(name) or None} | colour | style)
    heading = (ylabel or words(keys[0], names)) + (f" ({unit})" if unit else "")
    ax.set(xlabel=label(x_heading, 60), ylabel=label(heading, 32))
    if len(ax.get_legend_handles_labels()[1]) > 1:
        ax.legend()
    return ax


def limit_line(ax: Any, key: str, value: float | None, name: str = "Limit") -> None:
    """A dashed level for a value of a key, in the unit in which `lines` has drawn on these axes."""
    if value is not None:
        ax.axhline(value / _shared_unit(ax, key, value)[0], color="0.3", lw=0.8, ls="--", label=label(name))


def bars(ax: Any, values: pd.Series, heading: str | None = None, **style: Any) -> Any:
    """A horizontal bar for each named value, from the top down. The name of the series is their key."""
    ax = axes_or_new(ax)
    lengths, own_heading = scaled(values.name or "value", values.to_numpy(dtype=float))
    ax.barh(np.arange(len(values)), lengths, **style)
    ax.set_yticks(np.arange(len(values)), [label(plain(name), 30) for name in values.index])
    ax.set(xlabel=label(heading or own_heading, 60), ylim=(len(values) - 0.4, -0.6))
    ax.grid(axis="y", visible=False)
    return ax


def heat_map(ax: Any, data: Any, x: str, y: str, z: str, names: Mapping[str, str] | None = None, **style: Any) -> Any:
    """The mean of the key ``z`` in colour over the keys ``x`` and ``y``, with its scale. Returns the axes."""
    ax, grid = axes_or_new(ax), as_frame(data).pivot_table(z, y, x, dropna=False, observed=True)
    places = []
    for key, index, axis in ((x, grid.columns, ax.xaxis), (y, grid.index, ax.yaxis)):
        is_numeric = index.dtype.kind in "iuf"
        values, heading = scaled(key, index.to_numpy(), names) if is_numeric else (np.arange(len(index)), words(key))
        if not is_numeric:
            axis.set_ticks(values, [label(plain(name), 16) for name in index])
        axis.set_label_text(label(heading))
        places.append(values)
    colours, heading = scaled(z, grid.to_numpy(dtype=float), names)
    mesh = ax.pcolormesh(*places, colours, **{"shading": "nearest", "rasterized": colours.size > 2500} | style)
    ax.figure.colorbar(mesh, ax=ax, label=label(heading, 32))
    ax.grid(visible=False)
    return ax


def legend_above(fig: Any, ax: Any, columns: int = 7) -> None:
    """One legend above a whole figure, with each name in these axes once, in place of those within its axes."""
    entries: dict[str, Any] = {}
    for handle, name in zip(*ax.get_legend_handles_labels(), strict=True):
        entries.setdefault(name, handle)
    handles, names = list(entries.values()), list(entries)
    for legend in filter(None, (panel.get_legend() for panel in fig.axes)):
        legend.remove()
    if handles:
        fig.legend(handles, names, loc="outside upper center", ncols=columns, columnspacing=1.1, handlelength=1.5)


def shaded(count: int) -> list[tuple[int, Any]]:
    """Up to seven places in a rising series, such as of periods, each with its colour."""
    from matplotlib import colormaps

    from seabook.physics.sampling import evenly

    picked = evenly(count, _MOST_CURVES)
    return list(zip(picked.tolist(), colormaps["viridis"](np.linspace(0, 0.88, len(picked))), strict=True))


def _shared_unit(ax: Any, key: str, values: Any) -> tuple[float, str]:
    """The first curve on some axes settles their unit, so that a later one is not drawn in N beside one in kN."""
    units: dict[str, tuple[float, str]] = vars(ax).setdefault("_seabook_units", {})
    return units.setdefault(unit_for(key)[1], unit_for(key, values))


def _groups(frame: pd.DataFrame, by: str | None) -> list[tuple[str, Any, dict[str, Any]]]:
    """For each curve its name, its rows, and its colour if the curves form a series."""
    if by is None:
        return [("", slice(None), {})]
    groups = frame[by].drop_duplicates().tolist()
    if not all(map(is_number, groups)):
        return [(plain(group), frame[by] == group, {}) for group in groups]
    groups.sort()
    prefix = f"{words(by)} " if len(words(by)) <= 2 or not unit_for(by)[1] else ""
    return [
        (prefix + with_unit(by, groups[place], 4), frame[by] == groups[place], {"color": colour})
        for place, colour in shaded(len(groups))
    ]
