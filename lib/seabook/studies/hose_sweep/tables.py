"""The tables of a hose-sweep report."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from seabook.inputs.keys import split_unit
from seabook.markup import as_heading

from .analysis import AXES, Sieve
from .inputs import Inputs

_NAMES = {
    "modules_per_section": "Modules per section",
    "start_section": "After section",
    "contents_density_kg_m3": "Contents (kg/m³)",
}


def heading(key: str) -> tuple[str, float]:
    """A quantity's name and unit for people, and what to divide its values by."""
    words, unit = split_unit(key)
    unit, size = ("kN", 1000) if unit == "N" else (unit, 1)
    name = as_heading(words)
    return _NAMES.get(key, f"{name} ({unit})" if unit else name), size


def _readable(frame: pd.DataFrame) -> pd.DataFrame:
    columns = {heading(str(key)): part for key, part in frame.items()}
    return pd.DataFrame(
        {name: part / size if size != 1 else part for (name, size), part in columns.items()}
    ).reset_index(drop=True)


def block_table(case: Inputs) -> pd.DataFrame:
    def written(values: list[Any]) -> str:
        whole_run = len(values) > 3 and values == list(range(int(values[0]), int(values[-1]) + 1))
        return f"{values[0]:g} to {values[-1]:g}" if whole_run else ", ".join(f"{value:g}" for value in values)

    return _readable(pd.DataFrame([{key: written(values) for key, values in block} for block in case.designs]))


def score_table(case: Inputs) -> pd.DataFrame:
    rows = [
        (heading(s.quantity)[0], s.worst / heading(s.quantity)[1], s.best / heading(s.quantity)[1], s.points)
        for s in case.scores
    ]
    return pd.DataFrame(rows, columns=["Quantity", "No points at", "Full points at", "Points"])


def funnel_table(case: Inputs, sieved: Sieve) -> pd.DataFrame:
    rules = {limit.limit(limit.quantity).name: limit.rule(limit.quantity) for limit in case.limits}
    table = sieved.funnel.set_axis(
        ["Limit", "Combinations removed", "Combinations left", "Fail this limit in all", "Designs left"], axis=1
    )
    table.insert(1, "Rule", [rules.get(name, "always applied") for name in table["Limit"]])
    return table


def ranking_table(ranked: pd.DataFrame) -> pd.DataFrame:
    return _readable(ranked.assign(place=range(1, len(ranked) + 1))[["place", *AXES, "worst_score", "total_score"]])


def condition_table(case: Inputs, runs: pd.DataFrame, design: Any) -> pd.DataFrame:
    watched = [item.quantity for item in case.limits] + [item.quantity for item in case.scores]
    columns = ["span_m", "contents_density_kg_m3", *(q for q in dict.fromkeys(watched) if q not in AXES), "score"]
    return _readable(runs.loc[runs["design"] == design, columns])


def step_table(steps: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for _, step in steps.iterrows():
        axis = step["moved"]
        change = f"{heading(axis)[0]}: {steps[axis].iloc[0]:g} to {step[axis]:g}" if axis else "None (the winner)"
        scores = (step["worst_score"], step["total_score"]) if step["feasible"] else (None, None)
        rows.append((change, *scores, step["fails"]))
    return pd.DataFrame(rows, columns=["Change", "Worst score", "Total score", "First limit failed"])


def variant_table(summaries: Mapping[str, Mapping[str, Any]]) -> pd.DataFrame:
    rows = [
        {
            "variant": name,
            "feasible_designs": own["feasible_designs"],
            **(own["winner"] or dict.fromkeys(AXES)),
            "total_score": own["winner_score"],
        }
        for name, own in summaries.items()
    ]
    return _readable(pd.DataFrame(rows))
