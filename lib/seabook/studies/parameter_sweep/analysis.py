"""Sieves and ranks the runs of a sweep, and finds which inputs matter."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from seabook import report
from seabook.decision import effects, sweep
from seabook.decision.ranking import Method, dominated_by
from seabook.errors import InputError, suggest
from seabook.markup import count

from .engine import RESERVED, run_points
from .inputs import Inputs
from .models import Model
from .points import sobol_points


def charted(case: Inputs, runs: pd.DataFrame) -> list[str]:
    """The outputs that the report shows. Raises `InputError` for a quantity that the runs lack."""
    numeric = [name for name in runs.columns if runs[name].dtype.kind in "if" and name not in RESERVED]
    named = {
        "objectives": [o.quantity for o in case.objectives],
        "constraints": [c.quantity for c in case.constraints],
        "outputs": case.outputs,
    }
    for key, names in named.items():
        for name in (name for name in names if name not in numeric):
            raise InputError(
                f"`{key}` names '{name}', which is no numeric output or varied key. {suggest(name, numeric)}"
            )
    outputs = [name for name in numeric if name not in case.vary]
    asked = [name for name in dict.fromkeys(named["objectives"] + named["constraints"]) if name in outputs]
    return case.outputs or asked[:4] or [name for name in outputs if runs[name].nunique() > 1][:3] or outputs[:3]


@dataclass(frozen=True)
class Judged:
    runs: pd.DataFrame  #: with ``feasible``, and given objectives ``score`` and ``on_front``
    funnel: pd.DataFrame
    best: pd.DataFrame  #: the first ten by score


def judge(case: Inputs, runs: pd.DataFrame) -> Judged:
    """A run is feasible if it ran, meets every constraint and has a value for every objective."""
    ran, names = (runs["error"] == "").to_numpy(), [objective.quantity for objective in case.objectives]
    limits = [constraint.limit(constraint.quantity) for constraint in case.constraints]
    limits += [sweep.Limit(f"{name} has a value", name) for name in names if runs[name][ran].isna().any()]
    passed, funnel = sweep.funnel(runs.loc[ran, list({limit.quantity for limit in limits})], limits)
    feasible = ran.copy()
    feasible[ran] = passed
    runs = runs.assign(feasible=feasible)
    if not names or not feasible.any():
        return Judged(runs, funnel, runs.head(0))
    matrix, lower = (
        runs.loc[feasible, names].to_numpy(dtype=float),
        np.array([o.goal == "min" for o in case.objectives]),
    )
    runs["score"], runs["on_front"] = np.nan, False
    runs.loc[feasible, "score"] = Method(case.method, "minmax", lower).scores(
        matrix, np.array([o.weight for o in case.objectives])
    )
    runs.loc[feasible, "on_front"] = dominated_by(matrix, lower) < 0
    return Judged(runs, funnel, runs.loc[runs["score"].dropna().nlargest(10).index])


def levels_of(case: Inputs, runs: pd.DataFrame) -> pd.DataFrame:
    """Per run, the level of each input that does vary."""
    bins = int(np.clip(np.sqrt(len(runs)) / 1.5, 3, 16))
    varying = [key for key in case.vary if runs[key].nunique() > 1]
    binned = len(varying) > 1 and (case.sampling != "grid" or len(runs) > 2000)
    return pd.DataFrame({key: effects.levels(runs[key], bins if binned else 1000) for key in varying}, runs.index)


def shares(runs: pd.DataFrame, levels: pd.DataFrame, outputs: list[str]) -> pd.DataFrame:
    """The share of each output's variance (column) that each input (row) explains by itself."""
    found = {name: [effects.explained_share(levels[key], runs[name]) for key in levels.columns] for name in outputs}
    return pd.DataFrame(found, levels.columns)


def sobol(case: Inputs, model: Model, outputs: list[str]) -> dict[str, pd.DataFrame]:
    """Sobol indices per output, from runs of their own. They need a value at every point."""
    if not case.sobol_samples:
        return {}
    runs, indices = run_points(model, sobol_points(case, case.sobol_samples)), {}
    for name in outputs:
        values = runs[name].to_numpy(dtype=float) if name in runs else np.full(len(runs), np.nan)
        if missing := int(np.isnan(values).sum()):
            report.warn(
                f"No Sobol indices for {name}: it has no value in {count(missing, 'run')} of their sample. Narrow "
                "the ranges."
            )
        elif np.ptp(values) > 0:
            indices[name] = effects.sobol_indices(values, len(case.vary), case.seed).set_axis(list(case.vary))
    return indices


def results(judged: Judged, explained: pd.DataFrame, indices: dict[str, pd.DataFrame]) -> dict[str, Any]:
    runs = judged.runs
    best = judged.best.drop(columns=["error", "feasible", "on_front"], errors="ignore").head(1).to_dict("records")
    return {
        "runs": len(runs),
        "failed_runs": (runs["error"] != "").sum(),
        "feasible_runs": runs["feasible"].sum(),
        "front_runs": runs["on_front"].sum() if "on_front" in runs else None,
        "best": best[0] if best else None,
        "ranges": {name: {"min": runs[name].min(), "max": runs[name].max()} for name in explained.columns},
        "main_effect_shares": explained,
        "sobol": {name: own.to_dict("index") for name, own in indices.items()},
    }
