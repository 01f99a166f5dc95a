"""The tables of a tool-workability report."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from seabook.markup import fixed, listing, number
from seabook.physics import Array
from seabook.report.tables import long_table

from . import analysis
from .analysis import DIRECTIONS, Assessment, Grid
from .inputs import Inputs

_INITIALS = {
    "horizontal": "H",
    "vertical": "V",
    "total": "T",
    "keel clearance": "K",
    "spud lift-off": "L",
    "breaking waves": "B",
}


def words(name: str) -> str:
    """A mooring's key as it reads in a sentence."""
    return name.replace("_", " ")


def joint_table(case: Inputs) -> pd.DataFrame:
    rows = [
        (j.name, j.plane, j.turns, np.degrees(analysis.play(j)), 100 * analysis.offset(case, [j])) for j in case.joints
    ]
    return pd.DataFrame(rows, columns=["Joint", "Plane", "Turns the", "Play (°)", "At the tip (cm)"])


def mooring_table(case: Inputs) -> pd.DataFrame:
    rows = [
        (
            words(name),
            "; ".join(f"({number(x)}, {number(y)})" for x, y in own.spuds_m) or ("legs" if own.jacked_up else "none"),
            own.ei_n_m2 and own.ei_n_m2 / 1e6,
            *((" and ".join(map(number, own.guides_m)), own.penetration_m) if own.spuds_m else (None, None)),
            own.vertical_stiffness_n_per_m / 1e6 or None,
            own.preload_n and own.preload_n / 1e3,
        )
        for name, own in case.moorings.items()
    ]
    names = [
        "Mooring",
        "Spuds at x, y (m)",
        "EI (MN m²)",
        "Guides (m)",
        "Penetration (m)",
        "Vertical (MN/m)",
        "Preload (kN)",
    ]
    return pd.DataFrame(rows, columns=names).dropna(axis=1, how="all")


def comparison(results: Mapping[str, Any]) -> pd.DataFrame:
    columns = {
        "Pontoon (cm)": ("pontoon_amplitude_m", 100),
        "All sources (cm)": ("tip_amplitude_m", 100),
        "Vertical spud force (kN)": ("spud_force_n", 1e-3),
        "Limit at the longest Tp (m)": ("limiting_hs_m", 1),
        "Workable (%)": ("workable_share", 100),
    }
    frame = pd.DataFrame(
        {name: pd.Series(results[key], dtype=float) * factor for name, (key, factor) in columns.items()}
    )
    frame["Vertical spud force (kN)"] = frame["Vertical spud force (kN)"].where(lambda force: force > 0)
    return frame.dropna(axis=1, how="all").rename(index=words).rename_axis("Mooring")


def _span(grid: Grid, limits: Mapping[str, Array], period: int, heading: int) -> str:
    """The limit at the worst depth, with the initial of what sets it."""
    lowest = {name: own[:, period, heading].min() for name, own in limits.items()}
    name = min(lowest, key=lambda key: lowest[key])
    return (
        f"≥ {number(grid.heights[-1])}"
        if lowest[name] >= grid.heights[-1]
        else f"{fixed(lowest[name], 2)} {_INITIALS[name]}"
    )


def limit_table(grid: Grid, found: Mapping[str, Assessment]) -> pd.DataFrame:
    """At the best and the worst heading of each period."""
    rows = []
    for name, own in found.items():
        heights = analysis.governing(own.limits).min(axis=0)
        for which, picked in (("best", heights.argmax(axis=1)), ("worst", heights.argmin(axis=1))):
            rows.append((words(name), which, *(_span(grid, own.limits, i, h) for i, h in enumerate(picked))))
    return pd.DataFrame(rows, columns=["Mooring", "Heading", *(f"Tp {period:g} s" for period in grid.periods)])


def initials(found: Mapping[str, Assessment]) -> str:
    return listing(
        f"{letter} {name}" for name, letter in _INITIALS.items() if any(name in own.limits for own in found.values())
    )


def all_limits(grid: Grid, found: Mapping[str, Assessment]) -> pd.DataFrame:
    axes, frames = {"depth_m": grid.depths, "tp_s": grid.periods, "heading_deg": grid.headings_deg}, {}
    for name, own in found.items():
        columns = {f"{key.replace(' ', '_').replace('-', '_')}_hs_m": heights for key, heights in own.limits.items()}
        frames[name] = long_table(axes, {"limiting_hs_m": analysis.governing(own.limits)} | columns)
    return _by_mooring(frames)


def _by_mooring(frames: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    return pd.concat(frames, names=["mooring"]).reset_index(0).reset_index(drop=True)


def all_amplitudes(case: Inputs, grid: Grid, bent: Array, found: Mapping[str, Assessment]) -> pd.DataFrame:
    axes = {"depth_m": grid.depths, "hs_m": grid.heights, "tp_s": grid.periods, "heading_deg": grid.headings_deg}
    frames = {}
    for name, own in found.items():
        columns = {"bending_m": bent[2], "pontoon_m": own.motion.tool[2]}
        columns |= {f"{direction}_m": own.amplitudes[i] for i, direction in enumerate(DIRECTIONS)}
        columns |= {"keel_clearance_m": np.where(np.isinf(own.motion.clearance), np.nan, own.motion.clearance)}
        flags = {"breaking": grid.breaking, "keel_limit": own.motion.clearance < case.criteria.keel_clearance_m}
        columns |= flags | {"workable": own.workable(grid)}
        frames[name] = long_table(axes, columns)
    frame = _by_mooring(frames)
    return frame[frame["hs_m"].isin(case.hs_m)].reset_index(drop=True)


def flag_table(amplitudes: pd.DataFrame) -> pd.DataFrame:
    """Percent of the grid at each depth in which waves break and, of the rest, in which the keel comes too close."""
    breaking = amplitudes.groupby("depth_m")["breaking"].mean()
    rest = amplitudes[~amplitudes["breaking"] & amplitudes["keel_clearance_m"].notna()]
    keel = {
        f"Keel, {words(str(name))} (%)": own.groupby("depth_m")["keel_limit"].mean()
        for name, own in rest.groupby("mooring", sort=False)
    }
    return (100 * pd.DataFrame({"Waves break (%)": breaking} | keel)).round().rename_axis("Depth (m)")
