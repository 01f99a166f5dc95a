"""The allowance for the launch model's error, the sum of its verdicts, and the hand models beside it."""

from typing import Any

import numpy as np

from seabook.models.launch import Launch
from seabook.models.verdicts import Verdicts
from seabook.models.vessel import Vessel
from seabook.physics.launch import simple
from seabook.physics.launch.set_up import SetUp

from .keys import Keys

DEFAULT_ALLOWANCE_DEG = 18.0
"""Just above the worst error of the uncalibrated model on Overkamp's 18 tests."""


def set_up(case: Keys) -> SetUp:
    """The case's vessel on its slipway."""
    return Launch.from_case(case).set_up(Vessel.from_case(case))


def allowance(case: Keys, held_out_worst_deg: float | None = None) -> float:
    """The error to allow for in the rotation: the case's own, the worst on its tests, or else the default."""
    given = case.rotation_allowance_deg
    return given if given is not None else held_out_worst_deg or DEFAULT_ALLOWANCE_DEG


def summary(verdicts: Verdicts) -> dict[str, Any]:
    """Whether every verdict is met, and the highest unity check unless that would look clean when they are not."""
    return {"max_unity_check": verdicts.max_unity_check(most=100), "acceptable": verdicts.all_met}


def hand_models(case: Keys) -> dict[str, float]:
    """The separate models of Overkamp (2019), on the inputs as stated. One that does not apply gives NaN."""
    stated = set_up(case)
    body, way, density = stated.body, stated.slipway, stated.water.density
    values = dict.fromkeys(("dry_sliding_speed_m_s", "submerged_sliding_speed_m_s"), np.nan)
    if way.freeboard >= 0:
        values["dry_sliding_speed_m_s"] = simple.dry_sliding_speed(way.angle, way.friction, way.release_distance)
    elif body.mass < density * body.hull.volume:
        speed = simple.submerged_sliding_speed(body, density, way.angle, way.friction, case.sliding_drag_coefficient)
        values["submerged_sliding_speed_m_s"] = speed
    speed, rotation = simple.dry_tipping(body, way.angle, way.friction, way.freeboard)
    if way.arm.length:
        speed = rotation = np.nan
    values |= {"tipping_speed_m_s": speed, "tipping_rotation_deg": np.degrees(rotation)}
    if body.hull.is_round:
        values |= simple.floating_cylinder(body.hull.base_length / 2, body.mass, body.inertia, body.centre[1], density)
    return values
