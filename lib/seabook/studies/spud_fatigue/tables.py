"""The tables of a spud-fatigue report."""

from dataclasses import replace

import numpy as np
import pandas as pd

from seabook.markup import number
from seabook.physics import Array
from seabook.physics.floating import raos
from seabook.report.tables import long_table

from .analysis import Year, curve_axes
from .dredger import AROUND, Dredger
from .storms import Storm


def chance(probability: float) -> str:
    """Two digits, and no false precision at either end."""
    return "< 10⁻⁹" if probability < 1e-9 else "> 0.99" if probability > 0.99 else number(probability, 2)


def station_table(found: Storm) -> pd.DataFrame:
    """From the keeper down, each at its worst place round the section."""
    dredger, narrow, wide = found.dredger, found.damage(), found.damage(wide=True)
    rows = []
    for i, station in enumerate(dredger.stations):
        place = found.stress.std[i].argmax()
        stress = found.stress[i, place]
        rows.append(
            {
                "Section": station.name,
                "Wall (mm)": 1000 * station.wall,
                "Strength (MPa)": station.curve.strength / 1e6,
                "σ (MPa)": float(stress.std) / 1e6,
                "Maximum (MPa)": float(stress.maximum(found.duration)) / 1e6,
                "Yield probability": chance(float(stress.chance_above(dredger.case.spud.yield_pa, found.duration))),
                "Damage, narrow band": narrow[i, place],
                "Damage, Dirlik": wide[i, place],
            }
        )
    return pd.DataFrame(rows[::-1])


def stress_raos(found: Storm) -> np.ndarray:
    """At the case's heading, Pa/m, by frequency, station and place."""
    dredger = found.dredger
    hull = dredger.coarse.hull.towards(np.radians([dredger.case.heading_deg]))
    system = replace(dredger.coarse, hull=hull.at(dredger.system.hull.omega))
    return np.einsum("wn,spn->wsp", raos(system, found.response.linear_drag)[0], dredger.rows)


def stress_rao_table(found: Storm) -> pd.DataFrame:
    dredger = found.dredger
    values, sections = stress_raos(found)[..., ::2], [station.name for station in dredger.stations]
    axes = {
        "omega_rad_s": dredger.system.hull.omega,
        "section": np.array(sections),
        "angle_deg": np.degrees(AROUND[::2]).round(6),
    }
    return long_table(axes, {"amplitude_pa_per_m": np.abs(values), "phase_deg": np.angle(values, deg=True)})


def limit_table(dredger: Dredger, curves: Array) -> pd.DataFrame:
    periods, angles = curve_axes(dredger.case)
    return long_table({"tp_s": periods, "heading_deg": angles}, {"limiting_hs_m": curves})


def damage_table(annual: Year) -> pd.DataFrame:
    axes = {"hs_m": annual.worked.heights.mean(axis=1), "tp_s": annual.tp}
    frame = long_table(axes, {"share_of_time": annual.worked.shares, "yearly_damage": annual.by_sea})
    return frame[frame["share_of_time"] > 0].reset_index(drop=True)


def sweep_table(table: pd.DataFrame) -> pd.DataFrame:
    shown = {
        "Change": table["change"].where(table["change"] != table["change"].shift(), ""),
        "To": table["label"],
        "σ (MPa)": (table["stress_std_pa"] / 1e6).round(),
        "Yield probability": table["yield_probability"].map(chance),
        "Damage": table["damage"].map(lambda damage: number(damage, 2, trim=False)),
        "Limiting Hs (m)": table["limiting_hs_m"].round(2),
        "Motion (m)": table["horizontal_motion_m"].round(2),
    }
    return pd.DataFrame(
        shown | ({"Workable (%)": (100 * table["workable_share"]).round()} if "workable_share" in table else {})
    )
