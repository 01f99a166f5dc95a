"""The tables of a slipway-launch report."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from seabook.inputs.keys import look_up, split_unit
from seabook.physics.launch import Launch

from .evidence import WAYS, Evidence
from .inputs import Inputs


def value_table(values: Mapping[str, Any]) -> pd.DataFrame:
    """Numbers under keys that end in their unit, less those that do not apply."""
    rows = [
        (split_unit(key)[0].capitalize(), value, split_unit(key)[1])
        for key, value in values.items()
        if isinstance(value, float) and np.isfinite(value)
    ]
    return pd.DataFrame(rows, columns=["Quantity", "Value", "Unit"])


def coefficient_table(case: Inputs, evidence: Evidence) -> pd.DataFrame:
    rows = [
        (
            c.name or c.key,
            look_up(case.model_dump(), c.key),
            *c.between,
            evidence.values[c.key],
            *evidence.ranges[c.key],
        )
        for c in case.calibrate
    ]
    return pd.DataFrame(
        rows,
        columns=["Coefficient", "Stated", "Lower bound", "Upper bound", "Fitted", "Least in a fold", "Most in a fold"],
    )


def error_table(scores: Mapping[str, Any]) -> pd.DataFrame:
    rows = [(title, *(scores[f"{way}_{kind}_deg"] for kind in ("rms", "worst", "bias"))) for way, title in WAYS.items()]
    return pd.DataFrame(rows, columns=["Prediction", "RMS (°)", "Worst (°)", "Bias (°)"]).round(2)


def trial_table(evidence: Evidence) -> pd.DataFrame:
    names = {
        "angle_deg": "Angle (°)", "freeboard_m": "Freeboard (m)", "release_distance_m": "Release (m)",
        "max_rotation_deg": "Measured (°)", "unfitted": "Unfitted (°)", "held_out": "Left out (°)",
        "fitted_draft_m": "Draft (m)", "max_draft_m": "Observed draft (m)",
    }  # fmt: skip
    return evidence.tests[[name for name in names if name in evidence.tests]].rename(columns=names)


def history_table(motion: Launch) -> pd.DataFrame:
    columns = {"time_s": motion.time, "x_m": motion.x, "z_m": motion.z, "rotation_deg": np.degrees(motion.rotation)}
    return pd.DataFrame(
        columns | {"draft_m": motion.draft, "ramp_load_n": motion.ramp_load, "edge_load_n": motion.edge_load}
    )
