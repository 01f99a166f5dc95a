"""Which inputs of a sweep matter: main effects, two-way maps and Sobol indices."""

import numpy as np
import pandas as pd

from . import Array

MOST_LEVELS = 40
"""An input with more values than this is cut into equal bins."""


def levels(values: pd.Series, bins: int) -> pd.Series:
    """Each run's level of an input: its value, or the middle of its bin."""
    if values.dtype.kind not in "if":
        return values.astype(str)
    if values.nunique() <= min(MOST_LEVELS, max(len(values) // 2, bins)):
        return values
    low, width = values.min(), (values.max() - values.min()) / bins
    return low + width * (np.minimum((values - low) // width, bins - 1) + 0.5)


def main_effect(level: pd.Series, output: pd.Series) -> pd.DataFrame:
    """Per level of an input: the mean, least and greatest output over all else that varies, and the runs."""
    return output.groupby(level).agg(["mean", "min", "max", "count"])


def explained_share(level: pd.Series, output: pd.Series) -> float:
    """Share of the output's variance that lies between the levels of one input. NaN for a constant output."""
    total = float(np.nanvar(output))
    return float(np.nanvar(output.groupby(level).transform("mean").where(output.notna()))) / total if total else np.nan


def _problem(inputs: int) -> dict[str, object]:
    return {"num_vars": inputs, "names": [str(i) for i in range(inputs)], "bounds": [[0, 1]] * inputs}


def sobol_cube(inputs: int, samples: int, seed: int = 0) -> Array:
    """The ``samples × (inputs + 2)`` points in the unit cube at which `sobol_indices` needs the output."""
    from SALib.sample import sobol  # slow to import

    return np.asarray(sobol.sample(_problem(inputs), samples, calc_second_order=False, seed=seed))


def sobol_indices(output: Array, inputs: int, seed: int = 0) -> pd.DataFrame:
    """Per input, the first-order and total shares of the variance, with the half-widths of their 95% intervals."""
    from SALib.analyze import sobol

    found = sobol.analyze(_problem(inputs), output, calc_second_order=False, seed=seed + 1)  # it takes 0 as no seed
    names = {"S1": "first_order", "S1_conf": "first_order_margin", "ST": "total", "ST_conf": "total_margin"}
    return pd.DataFrame({name: found[key] for key, name in names.items()})
