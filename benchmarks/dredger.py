"""The stress in a dredger's spud in many sea states."""

from typing import Any

import numpy as np
from seabook.inputs import validate
from seabook.inputs.case_file import read_case
from seabook.models import Sea
from seabook.physics.fatigue import dirlik
from seabook.studies.spud_fatigue.checks import Simulation
from seabook.studies.spud_fatigue.inputs import Inputs
from seabook.studies.spud_fatigue.stress import SpudStress
from seabook.studies.spud_fatigue.structure import Dredger

from .timing import ROOT, peak_mb, seconds

CHECKED = [(0.4, 5, 180), (0.8, 8, 135), (2.0, 11, 90), (1.2, 14, 30)]
"""The Hs, m, Tp, s, and heading, degrees, of the seas that are also simulated in time."""


def dredger() -> dict[str, Any]:
    case = validate(Inputs, read_case(ROOT / "params/spud_fatigue/csd650.yaml"), "csd650", [ROOT])
    angles, heights, periods = np.arange(0, 360, 15.0), np.linspace(0.2, 2, 10), np.linspace(5, 14, 10)
    results = {}

    def work() -> None:
        stress = SpudStress(Dredger.from_case(case), Sea.from_case(case))
        seas = stress.in_seas(heights[:, None, None], periods[:, None], angles)
        results.update(std=seas.moments.std, narrow=seas.damage(), dirlik=seas.damage(dirlik))
        results["yield"] = seas.yield_probability

    taken, memory, errors = seconds(work), peak_mb(), []
    for state in CHECKED:
        sea = Sea.from_case(case, **dict(zip(("hs_m", "tp_s", "heading_deg"), state, strict=True)))
        stress = SpudStress(Dredger.from_case(case), sea)
        simulated, axes = Simulation(stress), (heights, periods, angles)
        at = (*(np.abs(axis - value).argmin() for axis, value in zip(axes, state, strict=True)), *stress.weakest)
        counted = simulated.values["damage"] * stress.duration / simulated.duration
        errors.append([results["std"][at] / simulated.values["stress_std_pa"] - 1, results["dirlik"][at] / counted - 1])
    in_stress, in_damage = np.abs(errors).max(axis=0).tolist()
    return {
        "ratio": 10 / taken,
        "against": "the target of 10 s",
        "method": "The shipped dredger in 100 sea states at 24 headings, each with its own linearised drag, and the "
        "yield probability and both damages at 72 places on the spud; the best of three runs. The errors are against "
        "a simulation in time with quadratic drag, counted by rainflow.",
        "seconds": taken,
        "peak_mb": memory,
        "worst_error": {"stress_std": in_stress, "damage": in_damage},
        "left_out": "The panel solution, and the loads on keeper, hinge and ladder. Only four of the 2,400 seas are "
        "simulated for the errors, each at its weakest place, and with the same panel solution.",
        "met": taken < 10 and memory < 1000 and in_stress < 0.05 and in_damage < 0.15,
    }
