"""The launch model."""

from typing import Any

from seabook.inputs import validate
from seabook.inputs.case_file import read_case
from seabook.studies.slipway_launch import analysis
from seabook.studies.slipway_launch.inputs import Inputs

from .timing import ROOT, seconds


def against_real_time() -> dict[str, Any]:
    case = validate(Inputs, read_case(ROOT / "params/slipway_launch/gbf.yaml"), "gbf")
    made = analysis.set_up(case)
    simulated = float(analysis.run(case, made).time[-1])
    ratio = simulated / seconds(lambda: analysis.run(case, made), 50)
    return {
        "ratio": ratio,
        "against": "real time",
        "method": "Simulated seconds per second, on one core: the shipped case at its default step, the best of 50.",
        "met": ratio >= 2000,
    }
