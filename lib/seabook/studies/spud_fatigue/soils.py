"""The main results for another way in which the soil may hold the spud."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from .life import SpudLife
from .loads import Loads
from .stress import SpudStress
from .variants import stiffer

MEANS = {"ei_alone": "EI alone", "by_diameter": "By the diameter", "by_walls": "By the walls"}
"""The ways to change a spud's EI. The first changes the modulus and keeps the section, as no steel tube can."""


def on_soil(
    stress: SpudStress, soil: str | float, tp_s: Sequence[float], factors: Sequence[float], life: SpudLife | None
) -> dict[str, Any]:
    """The results in the one sea, by period at its height and heading, at the site, and by the factor on EI."""
    if soil != stress.dredger.keys.soil:
        stress = replace(stress, dredger=stress.dredger.changed(soil=soil))
        life = life and replace(life, stress=stress)
    (hs, _, heading), periods = stress.state, np.unique(tp_s)
    seas = stress.in_seas(hs, periods, heading)
    damage = seas.damage().max(axis=(-2, -1))
    values = stress.values | Loads(stress).values
    values["most_damaging_tp_s"] = float(periods[damage.argmax()]) if damage.any() else None
    values["lowest_yielding_hs_m"] = float(seas.limiting_hs_m(1 - np.exp(-1)).min())
    values["by_period"] = {"tp_s": periods.tolist(), "damage": damage.tolist()}
    if life:
        values["life_years"] = life.values["life_years"]
    return values | {"stiffness": {means: _by_stiffness(stress, means, factors) for means in MEANS if factors}}


def _by_stiffness(stress: SpudStress, means: str, factors: Sequence[float]) -> dict[str, list[float]]:
    spud, others = stress.dredger.keys.spud, []
    for factor in factors:
        keys = {"spud.modulus_pa": factor * spud.modulus_pa}
        if means != "ei_alone":
            keys = stiffer(spud, factor, means == "by_diameter")[1]
        others.append(stress if factor == 1 else replace(stress, dredger=stress.dredger.changed(**keys)))
    return {
        "factor": list(factors),
        "damage": [float(other.damage().max()) for other in others],
        "yield_probability": [float(other.yield_probability.max()) for other in others],
        "horizontal_motion_m": [other.horizontal_motion_m for other in others],
    }
