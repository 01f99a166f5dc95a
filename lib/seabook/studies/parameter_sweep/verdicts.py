"""The checks of a parameter-sweep report, and its sentences that depend on how the numbers fall."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from seabook import report
from seabook.markup import Markdown, count, fill, listing, plain
from seabook.physics.sampling import evenly

from .analysis import Judged
from .engine import run_points
from .inputs import Inputs
from .models import Model

_SAMPLING = {"grid": "on a grid", "list": "from a list", "latin_hypercube": "in a Latin hypercube"}


def _amount(case: Inputs, key: str, value: Any) -> str:
    """A value with the unit that its key ends in."""
    unit = case.named(key)[1]
    return plain(value) + (unit if unit in ("", "°", "%") else f"\xa0{unit}")


def tally(case: Inputs, results: Mapping[str, Any]) -> Markdown:
    text = "The model {model} ran at {points} {how}"
    text += ", of which **{failed_runs} failed**." if results["failed_runs"] else ", and none failed."
    text += " The constraints leave {feasible_runs}." * bool(case.constraints)
    return fill(text, model=case.model, points=count(results["runs"], "point"), how=_SAMPLING[case.sampling], **results)


def best(case: Inputs, judged: Judged) -> Markdown:
    if not case.objectives:
        return Markdown("")
    if judged.best.empty:
        return fill("**No point is feasible**, so there is no best one.")
    row = judged.best.iloc[0]

    def values(names: list[str]) -> str:
        return listing((f"{case.named(name)[0]} {_amount(case, name, row[name])}" for name in names), 12)

    outputs = [objective.quantity for objective in case.objectives if objective.quantity not in case.vary]
    text = "The best point is **{point}**" + (", with {outputs}." if outputs else ".")
    tied = int(np.isclose(judged.runs["score"], row["score"], rtol=1e-12).sum())
    text += " It is the first of {tied} with that score." * (tied > 1)
    text += " The trade-off front has {front}." * (len(case.objectives) > 1)
    return fill(
        text,
        point=values(list(case.vary)),
        outputs=values(outputs),
        tied=tied,
        front=count(int(judged.runs["on_front"].sum()), "point"),
    )


def drivers(case: Inputs, runs: pd.DataFrame, explained: pd.DataFrame, indices: Mapping[str, pd.DataFrame]) -> Markdown:
    """Each output's range, and the input that explains most of it."""
    sentences = []
    for name in explained.columns:
        low, high, own = runs[name].min(), runs[name].max(), explained[name].dropna()
        own = indices[name]["first_order"] if name in indices else own  # the better estimate, where there is one
        text = "{name} runs from {low} to {high}" if low < high else "{name} stays at {low}"
        text += ", and depends most on {key} ({share:.0%} of the variance)" * (len(own) > 1)
        key = case.named(str(own.idxmax()))[0] if len(own) else ""
        values = {"low": plain(low) if low < high else _amount(case, name, low), "high": _amount(case, name, high)}
        sentences.append(fill(text, name=case.named(name)[0], key=key, share=own.max(), **values))
    for name in runs.select_dtypes(object).columns.difference([*case.vary, "error"])[:2]:
        counts = runs[name].value_counts()
        if len(counts) <= 6:
            tallies = listing(f"{value} in {count(n, 'run')}" for value, n in counts.items())
            sentences.append(fill("{name} is {tallies}", name=case.named(name)[0], tallies=tallies))
    return Markdown(f"Over the sweep, {'; '.join(sentences)}." if sentences else "")


def check(
    case: Inputs, model: Model, runs: pd.DataFrame, outputs: list[str], indices: Mapping[str, pd.DataFrame]
) -> None:
    """Run a few points again: a model that keeps state, or draws unseeded random numbers, shows here."""
    sound = runs[runs["error"] == ""]
    first = sound.iloc[evenly(len(sound), min(3, 1 + len(sound) // 10))[::-1]]
    again = run_points(model, first[list(case.vary)], jobs=1, resume=False).reindex(columns=outputs).astype(float)
    scale = runs[outputs].abs().max().replace(0, 1)
    change = ((again - first[outputs]).abs() / scale).mask(again.isna() != first[outputs].isna(), 1.0)
    largest = float(np.nan_to_num(change.to_numpy(dtype=float)).max(initial=0))
    report.verify("Largest relative change of an output", f"{count(len(first), 'point')} run again", 0.0, largest, 1e-9)
    for name, own in indices.items():
        margin = own[["first_order_margin", "total_margin"]].to_numpy().max()
        report.verify(
            f"Widest 95% margin of a Sobol index of {name}",
            "An endless sample",
            0.0,
            margin,
            0.1,
            "Raise sobol_samples." * bool(margin > 0.1),
        )
    if failed := len(runs) - len(sound):
        report.warn(f"{failed:,} of {len(runs):,} runs failed, and every figure leaves them out.")
    if not runs["feasible"].any():
        report.warn("No run meets every constraint.")
