"""A model chain whose top is driven in a circle, as Bergdahl, Palm, Eskilsson and Lindahl (2016) measured it."""

import numpy as np
import pandas as pd
from claims import claim
from seabook.models import Line
from seabook.models.line_dynamics import MovingLine
from seabook.models.line_dynamics_refine import solve
from support import public_data

MASS_KG_PER_M, LINK_M = 0.0818, 0.0022
DIAMETER_M = np.sqrt(4 * MASS_KG_PER_M / 7800 / np.pi)  # of a rod with the volume of the steel
CHAIN = {
    "length_m": 33,
    "diameter_m": DIAMETER_M,
    "mass_kg_per_m": MASS_KG_PER_M,
    "ea_n": 1e4,
    "drag_coefficient": 2.5 * LINK_M / DIAMETER_M,
    "axial_drag_coefficient": 0.5 * LINK_M / (np.pi * DIAMETER_M),
    "added_mass_coefficient": 3.8,
}


def mean_peak_tension(period, radius, folder):
    time = np.linspace(0, 7 * period, 7 * 48 + 1)
    size = radius * np.sin(np.pi / 2 * np.minimum(time / (2 * period), 1)) ** 2
    angle = 2 * np.pi * time / period
    circle = folder / f"circle_{period}_{radius}.csv"
    pd.DataFrame({"time": time, "x": size * np.sin(angle), "z": size * np.cos(angle)}).to_csv(circle, index=False)
    rig = MovingLine(
        Line(segments=[CHAIN], water_density_kg_m3=1000),
        end_a={"at_m": [0, 0, 0]},
        end_b={"at_m": [32.554, 0, 3.3], "path": circle, "path_origin": "first_row"},
        depth_m=3,
        seabed_friction=0.3,
        element_m=0.5,
        time_step_s=0.01,
        ramp_s=0.1,
        hold_s=0,
    ).rig
    tension = solve(rig, rig.first_resolution).history.end_b_tension_n
    return np.mean([tension.sel(time_s=slice(cycle * period, (cycle + 1) * period)).max() for cycle in (4, 5)])


@claim(
    "Peak tensions of a model chain in 30 tests, with nothing fitted",
    "Measured by Bergdahl, Palm, Eskilsson and Lindahl (2016), as tabulated in CableDyn (Apache-2.0)",
    "Within {rms:%} RMS",
    needs="data",
    rms=0.05,
)
def test_the_thirty_peaks_with_nothing_fitted(tmp_path, rms):
    measured = pd.read_csv(public_data("lines/bergdahl_peaks.csv"))
    computed = [mean_peak_tension(row.period_s, row.radius_m, tmp_path) for row in measured.itertuples()]
    errors = computed / measured["mean_cycle_max_n"] - 1
    assert len(errors) == 30 and np.sqrt(np.mean(errors**2)) < rms
