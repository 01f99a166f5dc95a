"""The launch model."""

import time
from typing import Any

from seabook.inputs import validate
from seabook.inputs.case_file import read_case
from seabook.studies.slipway_launch import analysis
from seabook.studies.slipway_launch.inputs import Inputs

from .timing import ROOT


def against_real_time() -> dict[str, Any]:
    case = validate(Inputs, read_case(ROOT / "params/slipway_launch/gbf.yaml"), "gbf")
    made = analysis.set_up(case)
    analysis.run(case, made)
    start = time.process_time()
    simulated = sum(analysis.run(case, made).time[-1] for _ in range(20))
    ratio = float(simulated / (time.process_time() - start))
    return {
        "ratio": ratio,
        "against": "real time",
        "method": "Simulated seconds per CPU second over 20 launches of the shipped case at its default step; warm.",
        "met": ratio >= 2000,
    }
