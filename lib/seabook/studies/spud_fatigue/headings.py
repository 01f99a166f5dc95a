"""Which headings are simulated with play, and what the others take from them."""

from itertools import pairwise

import numpy as np
import pandas as pd

from seabook.physics import Array

_WIDEST = 30  # degrees between two simulated headings that stand for those between them


def thinned(headings: Array) -> list[float]:
    """The fewest of some headings, in rising order, that leave each of the others between two that are near."""
    first, *others = np.unique(headings).tolist()
    kept = [first]
    for heading, following in pairwise([*others, np.inf]):
        if following - kept[-1] > _WIDEST:
            kept.append(heading)
    return kept


def filled(runs: pd.DataFrame, seas: list[tuple[float, float]]) -> pd.DataFrame:
    """For each period and heading, the worse of the runs on either side. It has no values if one of them failed."""
    rows = []
    for tp, heading in seas:
        at_period = runs.loc[[tp]].droplevel(0)
        beside = pd.concat([at_period.loc[:heading].tail(1), at_period.loc[heading:].head(1)])
        marks = {"wires": beside["wires"].max(), "is_simulated": heading in at_period.index}
        rows.append(beside.min(skipna=False).to_dict() | marks)
    return pd.DataFrame(rows, pd.Index(seas))
