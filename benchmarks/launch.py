"""The launch model."""

import time
from dataclasses import replace
from typing import Any

from seabook.inputs import validate
from seabook.inputs.case_file import read_case
from seabook.models.launch_history import LaunchHistory
from seabook.studies.slipway_launch import assessment
from seabook.studies.slipway_launch.inputs import Inputs

from .timing import ROOT

PEAKS = "max_rotation_deg", "max_draft_m", "max_speed_m_s", "max_edge_load_n", "max_pressure_pa"


def _speed_and_error(name: str) -> tuple[float, float]:
    """A case's simulated seconds per CPU second, and the most that a peak moves at an eighth of the step."""
    case = validate(Inputs, read_case(ROOT / f"params/slipway_launch/{name}.yaml"), name)
    set_up = assessment.set_up(case)
    timed, finer = (LaunchHistory(each, each.run()).values for each in (set_up, replace(set_up, step=set_up.step / 8)))
    start = time.process_time()
    simulated = sum(set_up.run().time[-1] for _ in range(20))
    speed = simulated / (time.process_time() - start)
    return float(speed), float(max(abs(timed[key] / finer[key] - 1) for key in PEAKS))


def against_real_time() -> dict[str, Any]:
    speeds, errors = zip(*map(_speed_and_error, ("gbf", "gbf_rocker_arm")), strict=True)
    return {
        "ratio": speeds[0],
        "against": "real time",
        "method": "Simulated seconds per CPU second over 20 launches of the shipped case at its default step; warm. "
        "The error is that of the peaks of rotation, draft, speed, edge load and pressure, against an eighth of the "
        "step, over an edge and over a rocker arm.",
        "ratio_with_a_rocker_arm": speeds[1],
        "worst_error_percent": 100 * max(errors),
        "left_out": "Compiling, panelling the hull, the second run at half the step, and reading the peaks and "
        "clearances from the motion. The error is that of the time step alone, and not the model's against tests.",
        "met": min(speeds) >= 2000 and max(errors) < 0.01,
    }
