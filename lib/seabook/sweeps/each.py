"""Runs a notebook's function over seeds and sea states, on the engine of the sweeps."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

import pandas as pd

from seabook.errors import InputError, warn
from seabook.inputs import Work
from seabook.inputs.work import DEFAULT_LIMIT_H
from seabook.models.base import Result
from seabook.report.session import current

from .engine import run_outputs
from .models import FunctionModel


@dataclass(frozen=True)
class _Call(FunctionModel):
    """A function that came with the work. What it returns travels whole, as the rows of a table."""

    def work(self, seconds: float) -> Work:
        return Work(seconds, f"It has {self.runs:,} runs: take fewer seeds or sea states, or shorter runs.")

    def _outputs(self, point: Mapping[str, Any]) -> dict[str, Any]:
        returned = self.function(**point)
        if isinstance(returned, pd.DataFrame):
            return {"rows": returned.to_dict("records")}
        if isinstance(returned, Result):
            doubts = [caveat.reason for caveat in returned.caveats.values() if caveat.kind != "remark"]
            return {"rows": [returned.values | {"caveat": " ".join(dict.fromkeys(doubts))}]}
        return {"rows": [dict(returned) if isinstance(returned, Mapping) else {"value": returned}]}


def run_each(
    function: Callable[..., Any], points: pd.DataFrame | Mapping[str, Iterable[Any]], jobs: int | None = None
) -> pd.DataFrame:
    """Call a function at each point, on the cores or the Dask cluster that the command line names.

    Parameters
    ----------
    function : takes a point's values as keywords. It may be defined in a notebook and use that notebook's models, but
        must read no file and draw random numbers only from a seed that it is given. It returns values by key, a
        model's result, or a DataFrame for several rows.
    points : a row for each run, or lists by keyword, of which every combination is run
    jobs : the cores to use in place of ``--jobs``. Work of a few seconds stays in this process.

    Returns
    -------
    The points in order, with their values and ``error``: empty, or why the run failed and has no values. A model's
    result adds ``caveat``: empty, or why it cannot be relied on.

    Examples
    --------
    >>> run_each(lambda hs_m, seed: {"crest_m": hs_m + seed}, {"hs_m": [1, 2], "seed": range(2)}).crest_m.tolist()
    [1, 2, 2, 3]
    """
    if not isinstance(points, pd.DataFrame):
        points = pd.DataFrame(product(*points.values()), columns=list(points))
    if points.empty:
        raise InputError("run_each has no points to run. Give each keyword at least one value.")
    points = points.reset_index(drop=True)
    limit_h = getattr(current().case, "work_limit_h", DEFAULT_LIMIT_H)
    name = getattr(function, "__name__", "the function")
    model = _Call(name, {}, (), len(points), limit_h, vectorised=False, carried=function)
    outputs = run_outputs(model, points, jobs, resume=False).reindex(columns=["rows", "error"])
    rows = []
    for point, returned, error in zip(points.to_dict("records"), outputs["rows"], outputs["error"], strict=True):
        if error or not returned:
            rows.append(point | {"error": error or "it returned no rows"})
        else:
            rows += [point | {"error": ""} | row for row in returned]
    if failures := [error for error in outputs["error"] if error]:
        warn(f"{len(failures):,} of {len(points):,} runs failed, and count as not evaluated. The first: {failures[0]}")
    runs = pd.DataFrame(rows)
    return runs[[*runs.columns.drop("error"), "error"]]
