"""The points at which a case asks for its model."""

import pandas as pd

from seabook.decision import effects, sweep
from seabook.errors import InputError
from seabook.inputs.fields import expand, range_ends

from .inputs import Inputs


def axes_of(case: Inputs) -> sweep.Axes:
    return {
        key: sweep.Interval(*range_ends(values))
        if case.sampling == "latin_hypercube" and isinstance(values, dict) and values.keys() == {"from", "to"}
        else expand(values)
        for key, values in case.vary.items()
    }


def lay_out(case: Inputs) -> pd.DataFrame:
    """A row per point and a column per varied key."""
    sweep.check_size((case.sobol_samples or 0) * (len(case.vary) + 2))
    if case.samples:
        return sweep.latin_hypercube(axes_of(case), case.samples, case.seed)
    try:
        values = {key: expand(written) for key, written in case.vary.items()}
    except ValueError as error:
        raise InputError(f"`vary`: {error}") from None
    return pd.DataFrame(values) if case.sampling == "list" else sweep.grid(values)


def sobol_points(case: Inputs, samples: int) -> pd.DataFrame:
    return sweep.from_unit_cube(axes_of(case), effects.sobol_cube(len(case.vary), samples, case.seed))
