"""The tables of a vessel-response report."""

import numpy as np
import pandas as pd

from seabook.physics import Array, ComplexArray
from seabook.physics.floating import MOTIONS, Coefficients
from seabook.report.tables import long_table

from .analysis import Output, worst


def rao_table(omega: Array, headings_deg: Array, raos: ComplexArray, names: list[str]) -> pd.DataFrame:
    """In SI per metre of wave amplitude. The response is amplitude · cos(ωt + phase) under a crest at t = 0."""
    axes, values = {"omega_rad_s": omega, "heading_deg": headings_deg, "dof": np.array(names)}, raos.swapaxes(0, 1)
    return long_table(axes, {"amplitude_si": np.abs(values), "phase_deg": np.angle(values, deg=True)})


def point_table(omega: Array, headings_deg: Array, raos: ComplexArray, wanted: list[Output]) -> pd.DataFrame:
    """The same for the points and the wires."""
    own = [output for output in wanted[raos.shape[-1] :] if not output.order]
    return rao_table(omega, headings_deg, raos @ np.array([o.row for o in own]).T, [o.name for o in own])


def coefficient_table(hull: Coefficients) -> pd.DataFrame:
    axes = {"omega_rad_s": hull.omega, "load": np.array(MOTIONS), "motion": np.array(MOTIONS)}
    return long_table(axes, {"added_mass_si": hull.added_mass, "damping_si": hull.damping})


def worst_table(statistics: pd.DataFrame) -> pd.DataFrame:
    names = {
        "unit": "Unit",
        "significant_amplitude": "Significant amplitude",
        "most_probable_maximum": "Most probable maximum",
        "zero_crossing_period_s": "Mean period (s)",
        "tp_s": "At Tp (s)",
        "heading_deg": "At heading (°)",
    }
    table = worst(statistics)
    still = table["most_probable_maximum"] < 1e-4 * table.groupby("unit")["most_probable_maximum"].transform("max")
    table.loc[still, list(names)[1:]] = [0, 0, np.nan, np.nan, np.nan]
    return table[list(names)].rename(columns=names).rename_axis("Quantity")
