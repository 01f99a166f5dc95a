"""Writes ``params/data/simulated_gauge.csv`` from the shipped dredger in time: ``python -m scripts.spud_gauge``."""

import numpy as np
import pandas as pd
from seabook.inputs import validate
from seabook.inputs.case_file import read_case
from seabook.models import Sea
from seabook.studies.spud_fatigue.checks import Simulation
from seabook.studies.spud_fatigue.inputs import Inputs
from seabook.studies.spud_fatigue.stress import SpudStress
from seabook.studies.spud_fatigue.structure import Dredger

from .site_data import DATA

HEADING = """\
# Simulated, not measured: the case spud_fatigue/csd650_gauge in time, made by scripts/spud_gauge.py.
# To the waves it adds an offset of 120 microstrain, a swing of 40 in 150 s, and white noise of 2.
"""

if __name__ == "__main__":
    case = validate(Inputs, read_case(DATA.parent / "spud_fatigue/csd650_gauge.yaml"), "gauge", [DATA.parents[1]])
    stress = SpudStress(Dredger.from_case(case), Sea.from_case(case))
    simulated, time = Simulation(stress, seed=1), np.arange(0, 1200, 0.25)
    assert (simulated.section.height, stress.weakest[1]) == (case.gauge.height_m, case.gauge.angle_deg)
    waves = 1e6 * np.interp(time, *simulated.record.to_numpy().T) / case.spud.modulus_pa
    strain = waves + 120 + 40 * np.sin(2 * np.pi * time / 150) + 2 * np.random.default_rng(1).standard_normal(len(time))
    table = pd.DataFrame({"time (s)": time, "forward (microstrain)": strain.round(1)})
    (DATA / "simulated_gauge.csv").write_text(HEADING + table.to_csv(index=False, lineterminator="\n"), "utf-8")
