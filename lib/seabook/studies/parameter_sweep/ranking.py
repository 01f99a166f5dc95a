"""Sieves and ranks the runs of a sweep, and finds which inputs matter."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from seabook.decision import effects
from seabook.decision.ranking import Method, dominated_by
from seabook.errors import InputError, suggest, warn
from seabook.inputs.sweep import SweepKeys
from seabook.markup import count
from seabook.models.base import Caveat, Result
from seabook.models.limits import Limits
from seabook.models.verdicts import Verdicts
from seabook.physics.sampling import evenly
from seabook.sweeps.engine import RESERVED, run_points
from seabook.sweeps.models import Model, StudyModel
from seabook.sweeps.points import sobol_points


def charted(case: SweepKeys, runs: pd.DataFrame) -> list[str]:
    """The outputs that the report shows. Raises `InputError` for a quantity that the runs lack."""
    numeric = [name for name in runs.columns if runs[name].dtype.kind in "if" and name not in RESERVED]
    named = {key: [item.quantity for item in getattr(case, key)] for key in ("objectives", "constraints")}
    for key, names in (named | {"outputs": case.outputs}).items():
        for name in (name for name in names if name not in numeric):
            hint = suggest(name, numeric)
            raise InputError(f"`{key}` names '{name}', which is no numeric output or varied key. {hint}")
    outputs = [name for name in numeric if name not in case.vary]
    asked = [name for name in dict.fromkeys(named["objectives"] + named["constraints"]) if name in outputs]
    return case.outputs or asked[:4] or [name for name in outputs if runs[name].nunique() > 1][:3] or outputs[:3]


@dataclass(frozen=True, eq=False)
class Ranking(Result):
    """The runs of a sweep, with ``feasible`` and, given objectives, ``score`` and ``on_front``."""

    runs: pd.DataFrame
    limits: Limits

    @cached_property
    def best(self) -> pd.DataFrame:
        """The first ten runs by score."""
        return self.runs.loc[self.runs["score"].dropna().nlargest(10).index if "score" in self.runs else []]

    @property
    def funnel(self) -> pd.DataFrame:
        """For each limit in turn, how many of the sound runs it removes, leaves, and would fail by itself."""
        return self.limits.funnel(self.runs.loc[self.runs["error"] == "", self.limits.quantities])

    @property
    def values(self) -> dict[str, Any]:
        best = self.best.drop(columns=["error", "feasible", "on_front"], errors="ignore").head(1).to_dict("records")
        return {
            "runs": len(self.runs),
            "failed_runs": (self.runs["error"] != "").sum(),
            "feasible_runs": self.runs["feasible"].sum(),
            "front_runs": self.runs["on_front"].sum() if "on_front" in self.runs else None,
            "best": best[0] if best else None,
        }

    def verdicts(self, model: Model | None = None, varied: Iterable[str] = ()) -> Verdicts:
        """The limits, and those within a study's base, at the best point or else the one that breaks the fewest.

        Without the study's own ``max_unity_check``, an output can break a limit of the base but not meet it.
        """
        point, caveat = self._judged_point()
        limits, caveats = self.limits, dict.fromkeys(self.limits.quantities, caveat) if caveat else {}
        if not isinstance(model, StudyModel) or point.empty:
            return limits.judge(point, caveats)
        if isinstance(doubt := point.iloc[0].get("caveat"), str) and doubt:  # the study does not vouch for this point
            reason = f"{caveat.reason} {doubt}" if caveat else doubt
            caveats = dict.fromkeys([*limits.quantities, "max_unity_check"], Caveat("sample", reason))
        within = Limits.from_case(model.case_at(point[list(varied)].to_dict("records")[0]))
        if within and "max_unity_check" in point:
            if any(rule.quantity == "max_unity_check" and rule.at_most == 1 for rule in limits):
                return limits.judge(point, caveats)
            rule = {"name": "base", "label": "Highest unity check of the model", "quantity": "max_unity_check"}
            return (limits + Limits([rule | {"at_most": 1}])).judge(point, caveats)
        outputs = point.drop(columns=list(varied)).dropna(axis="columns")
        reason = "The sweep cannot show that the model's own limits are met. Run the chosen point as a case."
        unsettled = {key: Caveat("sample" if key in outputs else "missing", reason) for key in within.quantities}
        return limits.judge(point, caveats) + within.judge(outputs, unsettled)

    def _judged_point(self) -> tuple[pd.DataFrame, Caveat | None]:
        sound = self.runs[self.runs["error"] == ""]
        if len(self.best) or sound.empty:
            return self.best.head(1), None
        met = sum((Limits([rule]).passes(sound) for rule in self.limits), np.zeros(len(sound)))
        if sound["feasible"].any():
            caveat = Caveat("remark", f"At the first of {count(sound['feasible'].sum(), 'feasible point')}.")
        elif met.max() == len(self.limits):
            caveat = Caveat("sample", "No point that meets the constraints has a value for every objective.")
        else:
            caveat = Caveat("remark", "No point is feasible. This is at the first that breaks the fewest constraints.")
        return sound.iloc[[int(met.argmax())]], caveat


def rank(case: SweepKeys, runs: pd.DataFrame, limits: Limits) -> Ranking:
    """A run is feasible if it ran, meets every limit and has a value for every objective."""
    names = [objective.quantity for objective in case.objectives]
    feasible = (runs["error"] == "") & limits.passes(runs) & runs[names].notna().all(axis=1)
    runs = runs.assign(feasible=feasible)
    if failed := (runs["error"] != "").sum():
        warn(f"{failed:,} of {len(runs):,} runs failed, and every figure leaves them out.")
    if not feasible.any():
        warn("No run meets every constraint and has a value for every objective.")
    elif names:
        matrix = runs.loc[feasible, names].to_numpy(dtype=float)
        lower = np.array([objective.goal == "min" for objective in case.objectives])
        weights = np.array([objective.weight for objective in case.objectives])
        runs = runs.assign(score=np.nan, on_front=False)
        runs.loc[feasible, "score"] = Method(case.method, "minmax", lower).scores(matrix, weights)
        runs.loc[feasible, "on_front"] = dominated_by(matrix, lower) < 0
    return Ranking(runs, limits)


def levels_of(case: SweepKeys, runs: pd.DataFrame) -> pd.DataFrame:
    """Per run, the level of each input that does vary."""
    bins = int(np.clip(np.sqrt(len(runs)) / 1.5, 3, 16))
    varying = [key for key in case.vary if runs[key].nunique() > 1]
    binned = len(varying) > 1 and (case.sampling != "grid" or len(runs) > 2000)
    return pd.DataFrame({key: effects.levels(runs[key], bins if binned else 1000) for key in varying}, runs.index)


def shares(runs: pd.DataFrame, levels: pd.DataFrame, outputs: list[str]) -> pd.DataFrame:
    """The share of each output's variance (column) that each input (row) explains by itself."""
    columns = {name: [effects.explained_share(levels[key], runs[name]) for key in levels.columns] for name in outputs}
    return pd.DataFrame(columns, levels.columns)


def sobol(case: SweepKeys, model: Model, outputs: list[str]) -> dict[str, pd.DataFrame]:
    """Sobol indices per output, from runs of their own. They need a value at every point."""
    if not case.sobol_samples:
        return {}
    runs, indices = run_points(model, sobol_points(case, case.sobol_samples)), {}
    for name, values in runs.reindex(columns=outputs).astype(float).items():
        if missing := int(values.isna().sum()):
            warn(f"No Sobol indices for {name}: it has no value in {count(missing, 'run')}. Narrow the ranges.")
        elif values.nunique() > 1:
            table = effects.sobol_indices(values.to_numpy(), len(case.vary), case.seed)
            indices[str(name)] = table.set_axis(list(case.vary))
    return indices


def change_on_rerun(case: SweepKeys, model: Model, runs: pd.DataFrame, outputs: list[str]) -> float:
    """The largest relative change of an output at up to three points. State or unseeded random numbers show here."""
    sound = runs[runs["error"] == ""]
    first = sound.iloc[evenly(len(sound), min(3, 1 + len(sound) // 10))[::-1]]
    again = run_points(model, first[list(case.vary)], jobs=1, resume=False).reindex(columns=outputs).astype(float)
    scale = runs[outputs].abs().max().replace(0, 1)
    change = ((again - first[outputs]).abs() / scale).mask(again.isna() != first[outputs].isna(), 1.0)
    return float(np.nan_to_num(change.to_numpy(dtype=float)).max(initial=0))
