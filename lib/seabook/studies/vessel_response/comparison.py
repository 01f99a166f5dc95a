"""One motion's coefficients from several sources, side by side."""

from typing import Any

import numpy as np
import pandas as pd

from seabook.physics.decay import linearised_damping
from seabook.physics.floating import MOTIONS, Revolution
from seabook.physics.launch.simple import floating_cylinder
from seabook.studies.vessel.afloat import Vessel
from seabook.studies.vessel.solution import solve

from .inputs import Inputs, OtherSet


def _analytic(vessel: Vessel, motion: str) -> list[OtherSet]:
    """Overkamp's (2019) hand formulas, appendix C, for a hull that is an upright cylinder under water."""
    hull, body, draft, density = vessel.hull, vessel.body, vessel.draft, vessel.density
    if not isinstance(hull, Revolution) or motion not in ("heave", "pitch") or vessel.gm.min() <= 0:
        return []
    radius, kg = hull.profile[0, 0], body.centre[2] + draft
    if not np.isclose(np.pi * radius**2 * draft, vessel.volume, rtol=1e-3):
        return []
    hand = floating_cylinder(radius, vessel.displacement, body.inertia[1, 1], kg, density)
    if motion == "heave":
        values = [hand[f"heave_{key}"] for key in ("added_mass_kg", "stiffness_n_per_m", "radiation_damping_n_s_per_m")]
        values.append(density * np.pi * radius**2)  # eq. C.12
    else:
        arms = draft**3 / 4 + kg * draft**2 + 1.5 * kg**2 * draft + kg**3  # eq. C.10
        values = [
            hand["pitch_added_inertia_kg_m2"],
            hand["pitch_stiffness_n_m"],
            0,
            hand["surge_drag_n_s2_per_m2"] * arms,
        ]
    keys = ("added_mass_si", "stiffness_si", "damping_si", "quadratic_damping_si")
    return [OtherSet.model_validate({"source": "Analytic"} | dict(zip(keys, values, strict=True)))]


def compare(case: Inputs, vessel: Vessel) -> dict[str, dict[str, dict[str, Any]]]:
    """By motion and source. Each period is that of the motion by itself, with that source's coefficients."""
    found: dict[str, dict[str, dict[str, Any]]] = {}
    for motion, asked in case.compare.items():
        i = MOTIONS.index(motion)
        own = solve(case, vessel, case.depth_m, np.array([asked.frequency_rad_s])).coefficients(np.zeros(1))
        computed = OtherSet.model_construct(
            source="Computed",
            added_mass_si=own.added_mass[0, i, i],
            stiffness_si=vessel.restoring[i, i],
            damping_si=own.damping[0, i, i] + case.linear_damping_si.get(motion, 0),
            quadratic_damping_si=case.quadratic_damping_si.get(motion, 0),
        )
        found[motion] = {}
        for source in [*_analytic(vessel, motion), computed, *asked.others]:
            omega = np.sqrt(max(source.stiffness_si / (vessel.body.matrix[i, i] + source.added_mass_si), 0))
            found[motion][source.source] = source.model_dump(exclude={"source"}) | {
                "linearised_damping_si": linearised_damping(source.quadratic_damping_si, asked.amplitude_si, omega),
                "natural_period_s": 2 * np.pi / omega if omega else None,
            }
    return found


def table(motion: str, sets: dict[str, dict[str, Any]]) -> pd.DataFrame:
    mass, stiffness, damping = ("kg", "N/m", "N s/m") if motion in MOTIONS[:3] else ("kg m²", "N m/rad", "N m s")
    names = {
        "added_mass_si": f"Added mass ({mass})",
        "stiffness_si": f"Stiffness ({stiffness})",
        "damping_si": f"Linear damping ({damping})",
        "linearised_damping_si": f"Quadratic, linearised ({damping})",
        "natural_period_s": "Period (s)",
    }
    return pd.DataFrame(sets).T[list(names)].astype(float).rename(columns=names).rename_axis("Source")
