"""A vessel's particulars, weights and natural modes."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from seabook.markup import Markdown, fill, number
from seabook.physics import GRAVITY, Array
from seabook.physics.floating import MOTIONS, System, modes
from seabook.report.tables import quantity_table

from .afloat import Vessel, list_and_trim
from .inputs import VesselKeys
from .solution import Solution

_PARTICULARS = {
    "draft_m": ("Draft", "m"),
    "displacement_kg": ("Displacement", "t"),
    "mass_kg": ("Mass", "t"),
    "lcg_m": ("Centre of gravity, x", "m"),
    "tcg_m": ("Centre of gravity, y", "m"),
    "kg_m": ("Centre of gravity above the keel, KG", "m"),
    "kb_m": ("Centre of buoyancy above the keel, KB", "m"),
    "waterplane_area_m2": ("Waterplane area", "m²"),
    "gm_transverse_m": ("Transverse GM", "m"),
    "gm_longitudinal_m": ("Longitudinal GM", "m"),
    "list_deg": ("List to starboard", "°"),
    "trim_deg": ("Trim by the bow", "°"),
    "max_gz_m": ("Greatest righting arm", "m"),
    "vanishing_angle_deg": ("Angle of vanishing stability", "°"),
}


def particulars(vessel: Vessel) -> dict[str, Any]:
    body, known = vessel.body, vessel.buoyancy_centre
    heel, trim = np.degrees(list_and_trim(vessel))
    return {
        "draft_m": vessel.draft,
        "displacement_kg": vessel.displacement,
        "mass_kg": body.mass,
        "lcg_m": vessel.stated[0],
        "tcg_m": vessel.stated[1],
        "kg_m": body.centre[2] + vessel.draft,
        "radii_of_gyration_m": body.radii_of_gyration,
        "kb_m": None if known is None else known[2] + vessel.draft,
        "waterplane_area_m2": vessel.restoring[2, 2] / vessel.density / GRAVITY,
        "gm_transverse_m": vessel.gm[0],
        "gm_longitudinal_m": vessel.gm[1],
        "list_deg": None if known is None else heel,
        "trim_deg": None if known is None else trim,
    }


def particulars_table(results: Mapping[str, Any]) -> pd.DataFrame:
    radii = dict(zip(MOTIONS[3:], results["radii_of_gyration_m"], strict=True))
    return quantity_table({**results, **radii}, _PARTICULARS | {m: (f"Radius of gyration in {m}", "m") for m in radii})


def weight_table(case: VesselKeys) -> pd.DataFrame:
    rows = [
        (item.name, item.mass_kg / 1000, *(" to ".join(map(number, own)) for own in (item.x_m, item.y_m, item.z_m)))
        for item in case.weights
    ]
    return pd.DataFrame(rows, columns=["Item", "Mass (t)", "x (m)", "y (m)", "z (m)"])


def curves_result(periods: Array, headings_deg: Array, heights: Array) -> dict[str, Any]:
    """Limiting Hs, m, by period and heading, in the form that a weather-windows case takes."""
    axes = {"tp_s": periods.tolist(), "headings_deg": headings_deg.tolist()}
    return axes | {"hs_m": heights.round(3).tolist(), "symmetric": False}


def motion_name(index: int, bodies: Sequence[str] = ()) -> str:
    """``bodies`` names those after the hull."""
    return f"{bodies[index // 6 - 1]} {MOTIONS[index % 6]}" if index >= 6 else MOTIONS[index]


def mode_table(system: System, bodies: Sequence[str] = (), shortest: float = 0.0) -> pd.DataFrame:
    """The natural modes with a period above ``shortest``, s."""
    low, high = system.hull.omega[[0, -1]]
    rows = [
        (
            motion_name(m.motion, bodies),
            2 * np.pi / m.omega,
            m.omega,
            100 * m.damping_ratio,
            bool(low <= m.omega <= high),
        )
        for m in modes(system)
        if 2 * np.pi / m.omega > shortest
    ]
    return pd.DataFrame(
        rows, columns=["Mainly", "Period (s)", "Frequency (rad/s)", "Damping (% of critical)", "In range"]
    )


def levelling(vessel: Vessel) -> Markdown:
    """A sentence on where the centre of gravity is taken, if that is not where the case has it."""
    text = (
        "For the motions the hull is ballasted level, which puts its centre of gravity at x = {x:.2f} m and y = "
        "{y:.2f} m."
    )
    return fill(
        text if np.abs(vessel.imbalance).max() > 0.005 else "", x=vessel.body.centre[0], y=vessel.body.centre[1]
    )


def origin_of(solutions: Sequence[Solution]) -> Markdown:
    """A sentence on where the coefficients come from."""
    database, problems = solutions[0].vessel.database, [problem for own in solutions for problem, _ in own.solved]
    if database:
        text = "The coefficients are read from a database of {source}, with {count} frequencies."
        return fill(text, source=database.source, count=len(database.coefficients.omega))
    counts, lidded = [p.mesh.count for p in problems], [p.omega for p in problems if len(p.mesh.lid)]
    text = "The panel method solved {count} frequencies on {low}"
    text += " panels" if min(counts) == max(counts) else " panels for long waves and up to {high} for short ones"
    text += ", with a lid from {lid:3} rad/s." if lidded else ", all well below the first irregular frequency."
    return fill(text, count=len(solutions[0].solved), low=min(counts), high=max(counts), lid=min(lidded, default=0))
