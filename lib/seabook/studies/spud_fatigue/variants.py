"""Changes to the spud, the soil, the depth and the ladder, one at a time."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from seabook.errors import InputError
from seabook.markup import number
from seabook.physics.weather import Scatter

from .keys import SpudKeys, SweepKeys, second_moment
from .stress import SpudStress
from .structure import Dredger


def stiffer(spud: SpudKeys, factor: float, by_diameter: bool) -> tuple[str, dict[str, float]]:
    """Words for a spud whose mean wall has so many times the EI, and the keys that change."""
    wall, size, walls = spud.mean_wall, spud.diameter_m, np.array([segment.wall_m for segment in spud.segments])

    def excess(scale: float) -> float:
        changed = second_moment(size * scale, wall) if by_diameter else second_moment(size, wall * scale)
        return changed / second_moment(size, wall) - factor

    ends = (2 * walls.max() / size, 10.0) if by_diameter else (1e-3, size / 2 / walls.max())
    if excess(ends[0]) * excess(ends[1]) > 0:
        raise InputError(f"`stiffness_factors`: no tube of this kind has {factor:g} times the EI. Leave that out.")
    scale = brentq(excess, *ends)
    if by_diameter:
        return f"{size * scale:.2f} m", {"spud.diameter_m": size * scale}
    changes = {f"spud.segments.{i}.wall_m": wall for i, wall in enumerate(scale * walls)}
    return f"from {1000 * scale * walls.min():.0f} mm", changes


def soil_in_words(soil: str | float) -> str:
    """How the soil holds the tip, for a table or a key of the results."""
    return soil if isinstance(soil, str) else f"{number(soil / 1e6)} MN m/rad"


def variants(dredger: Dredger, asked: SweepKeys) -> Iterator[tuple[str, float | str, str, Dredger]]:
    """For each change: what it changes, its value, words for that, and the changed dredger."""
    ladder = dredger.keys.ladder
    for change in ("EI by diameter", "EI by walls"):
        for factor in asked.stiffness_factors:
            size, keys = stiffer(dredger.keys.spud, factor, change == "EI by diameter")
            yield change, factor, f"× {factor:g} ({size})", dredger.changed(**keys)
    for soil in asked.soils:
        yield "Soil", soil, soil_in_words(soil), dredger.changed(soil=soil)
    for depth in asked.depths_m:
        sine = np.sin(dredger.ladder_angle(ladder)) + (depth - dredger.depth) / ladder.length_m if ladder else 0
        keys = {"ladder.angle_deg": np.degrees(np.arcsin(np.clip(sine, 0, 1)))} if ladder else {}
        yield "Depth", depth, f"{depth:g} m", dredger.changed(barge=dredger.barge.at_depth(depth), **keys)
    for angle in asked.ladder_angles_deg:
        yield "Ladder angle", angle, f"{angle:g}°", dredger.changed(**{"ladder.angle_deg": angle})
    for factor in asked.cutter_factors if ladder else ():
        rates = {"ladder.cutter_stiffness_n_per_m": factor * np.array(ladder and ladder.cutter_stiffness_n_per_m)}
        yield "Cutter stiffness", factor, f"× {factor:g}" if factor else "out of the cut", dredger.changed(**rates)


def sweep(stress: SpudStress, asked: SweepKeys, scatter: Scatter | None) -> pd.DataFrame:
    """A row for the dredger as it is, then one for each change, with the site's share within the limiting Hs."""
    rows: list[dict[str, Any]] = []
    for change, value, label, dredger in [("None", "", "", stress.dredger), *variants(stress.dredger, asked)]:
        if rows and dredger.keys == stress.dredger.keys and dredger.depth == stress.dredger.depth:
            rows.append(rows[0] | {"change": change, "value": value, "to": label})
            continue
        other = replace(stress, dredger=dredger)
        rows.append({"change": change, "value": value, "to": label} | other.values)
        if scatter and (fine := scatter.split(columns=2)):
            tp = fine.periods.mean(axis=1) / stress.sea.keys.spectral_shape.period_ratio(scatter.period)
            rows[-1]["workable_share"] = fine.below(other.in_seas(0, tp, stress.state[2]).limiting_hs_m()).shares.sum()
    return pd.DataFrame(rows)


def by_change(table: pd.DataFrame) -> dict[str, Any]:
    """A sweep's table as results: for each kind of change, a list of each quantity."""
    kept = table[1:].filter(["value", "yield_probability", "damage", "limiting_hs_m", "workable_share"])
    groups = kept.groupby(table["change"], sort=False)
    return {str(change).lower().replace(" ", "_"): rows.to_dict("list") for change, rows in groups}
