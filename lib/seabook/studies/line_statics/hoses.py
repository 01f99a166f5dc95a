"""Many hoses at once, on a fixed mesh or exactly: the ``hose`` model of a parameter sweep."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

import numpy as np
import pandas as pd

from seabook.inputs import Case, Range, Work
from seabook.inputs.line import Doubts, Ends, HoseKeys
from seabook.models.line_rest import by_key
from seabook.physics.line import survey


class Inputs(Ends, Case):
    """The keys of a line-statics case with a hose, and its mesh."""

    hose: HoseKeys
    """The lazy-wave hose."""
    elements_per_section: Annotated[int, Range(at_least=1, at_most=200)] = 5
    """Elements in each section of the hose."""
    solution: Literal["mesh", "exact"] = "mesh"
    """Whether each hose is solved on its elements, or as exact elastic catenaries."""

    def find_doubts(self) -> Doubts:
        if self.hose.ei_n_m2:
            yield "hose.ei_n_m2", "is left out by this model. Sweep `line_statics` with `bending` to include it."

    def estimate_work(self) -> Work:
        if self.solution == "exact":
            return Work(5e-6, "Lower `samples`.")
        return Work(7e-8 * self.hose.sections * self.elements_per_section, "Lower `elements_per_section`.")

    def evaluate_many(self, varied: Mapping[str, np.ndarray]) -> pd.DataFrame:
        """A row per point. ``varied`` holds, by dotted key, values that are each within their own valid range."""
        values: dict[str, Any] = dict(self) | dict(varied)
        hose = self.hose.made_up({key.removeprefix("hose."): column for key, column in varied.items()})
        seabed = np.inf if values["seabed_below_a_m"] is None else values["seabed_below_a_m"]
        places, exact = (values["span_m"], values["rise_m"]), self.solution == "exact"
        solved = survey(hose, *places, values["elements_per_section"], seabed, exact)
        count = len(next(iter(varied.values())))
        faults = {
            "only smeared buoyancy can be swept with this model; use line_statics": self.hose.buoyancy != "smeared",
            "the modules do not fit on the hose": ~hose.fits,
            "the bore is not inside the hose": hose.inner_diameter >= hose.outer_diameter,
            "end B is below the seabed": values["rise_m"] < -seabed,
            "no equilibrium found": np.isnan(solved["max_tension"]),
        }
        fault = np.select([np.broadcast_to(mask, count) for mask in faults.values()], range(1, len(faults) + 1))
        columns = {key: np.where(fault, np.nan, row) for key, row in by_key(solved, values["seabed_below_a_m"]).items()}
        return pd.DataFrame(columns | {"error": np.array(["", *faults], dtype=object)[fault]})
