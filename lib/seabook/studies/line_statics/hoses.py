"""Many hoses at once, each on a fixed mesh: the ``hose`` model of a parameter sweep."""

from collections.abc import Mapping
from typing import Annotated, Any

import numpy as np
import pandas as pd

from seabook.inputs import Case, NonNegative, Number, Range
from seabook.physics import Array
from seabook.physics.line import survey

from .inputs import HoseInputs


class Inputs(Case):
    """The keys of a line-statics case with a hose, and its mesh."""

    hose: HoseInputs
    span_m: NonNegative
    rise_m: Number
    seabed_below_a_m: NonNegative | None = None
    elements_per_section: Annotated[int, Range(at_least=1, at_most=200)] = 5


def named(found: Mapping[str, Array], seabed_depth: float | Array | None) -> dict[str, Array]:
    """What `survey` found, under keys that end in their unit."""
    columns = {"end_a_angle_deg": np.degrees(found["end_a_angle"])}
    columns |= {
        f"{k}_{'n' if 'tension' in k else 'm'}": column
        for k, column in found.items()
        if k not in ("end_a_angle", "dip_height")
    }
    return columns if seabed_depth is None else columns | {"clearance_m": found["dip_height"] + seabed_depth}


def evaluate_many(case: Inputs, varied: Mapping[str, np.ndarray]) -> pd.DataFrame:
    """A row per point. ``varied`` holds, by dotted key, values that are each within their own valid range."""
    values: dict[str, Any] = dict(case) | dict(varied)
    hose = case.hose.made_up({key.removeprefix("hose."): column for key, column in varied.items()})
    seabed = np.inf if values["seabed_below_a_m"] is None else values["seabed_below_a_m"]
    found = survey(hose, values["span_m"], values["rise_m"], values["elements_per_section"], seabed)
    count = len(next(iter(varied.values())))
    faults = {
        "only smeared buoyancy can be swept with this model; use line_statics": case.hose.buoyancy != "smeared",
        "the modules do not fit on the hose": ~hose.fits,
        "the bore is not inside the hose": hose.inner_diameter >= hose.outer_diameter,
        "end B is below the seabed": values["rise_m"] < -seabed,
        "no equilibrium found": np.isnan(found["max_tension"]),
    }
    fault = np.select([np.broadcast_to(mask, count) for mask in faults.values()], range(1, len(faults) + 1))
    columns = {k: np.where(fault, np.nan, column) for k, column in named(found, values["seabed_below_a_m"]).items()}
    return pd.DataFrame(columns | {"error": np.array(["", *faults], dtype=object)[fault]})
