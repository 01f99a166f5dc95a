"""The checks of a hose-sweep report, and its sentences that depend on how the numbers fall."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from seabook import report
from seabook.decision.ranking import ranks
from seabook.inputs.keys import split_unit
from seabook.markup import Markdown, count, fill, listing

from .analysis import AXES, Sieve, shape_of
from .inputs import Inputs


def design(values: Any) -> str:
    """A design in words."""
    return (
        f"{values['length_m']:g} m of hose with end B {values['height_m']:g} m up and "
        f"{count(int(values['modules']), 'module')}, "
        f"{values['modules_per_section']:g} per section, after section {values['start_section']:g}"
    )


def strictest(sieved: Sieve) -> Markdown:
    row = sieved.funnel.loc[sieved.funnel["fail_alone"].idxmax()]
    if not row["fail_alone"]:
        return fill("No limit removes any combination.")
    return fill(
        "The strictest limit is “{name}”, which {share:.0%} of the combinations fail.",
        name=row["limit"],
        share=row["fail_alone"] / len(sieved.passed),
    )


def winner(case: Inputs, ranked: pd.DataFrame) -> Markdown:
    if ranked.empty:
        return fill("**There is no winner**: widen the ranges or ease a limit.")
    conditions = len(set(case.conditions.span_m)) * len(set(case.conditions.contents_density_kg_m3))
    text = "The winner is **{design}**, with {score:.2f} of {most} points"
    scores = ranked["total_score"]
    tied = int(np.sum(ranks(scores.to_numpy()) == 1))
    if tied > 1:
        text += f". It is only the first of {tied:,} with that score: let the scores tell them apart."
    else:
        text += "; the runner-up has {second:.2f}." if len(ranked) > 1 else "."
    return fill(
        text,
        design=design(ranked.iloc[0]),
        score=scores.iloc[0],
        second=scores.iloc[:2].min(),
        most=conditions * sum(s.points for s in case.scores),
    )


def margins(designs: pd.DataFrame, steps: pd.DataFrame) -> Markdown:
    """How near the winner is to failing, and to the edge of what was tried."""
    best, others = steps.iloc[0], steps.iloc[1:]
    edges = [
        axis
        for axis in AXES
        if designs[axis].nunique() > 1 and best[axis] in (designs[axis].min(), designs[axis].max())
    ]
    sentences = []
    if len(others):
        sentences.append(
            fill(
                "Of its {n}, {failed} a limit.",
                n=count(len(others), "one-step neighbour"),
                failed=count(int((~others["feasible"]).sum()), "fails", "fail"),
            )
        )
    if edges:
        sentences.append(
            fill(
                "It lies at the edge of the swept range in {axes}, so a better design may lie beyond.",
                axes=listing(split_unit(axis)[0] for axis in edges),
            )
        )
    return Markdown(" ".join(sentences))


def variants(summaries: Mapping[str, Mapping[str, Any]], base: Mapping[str, Any]) -> Markdown:
    sentences = []
    for name, own in summaries.items():
        outcome = (
            "the winner stays"
            if own["winner"] == base["winner"]
            else f"the winner is {design(own['winner'])}"
            if own["winner"]
            else ""
        )
        sentences.append(
            fill(
                "In the variant “{name}”, {n} feasible and {outcome}.",
                name=name,
                n=count(own["feasible_designs"], "design is", "designs are"),
                outcome=outcome if own["winner"] else "there is no winner",
            )
        )
    return Markdown(" ".join(sentences))


def check(case: Inputs, runs: pd.DataFrame, ranked: pd.DataFrame) -> None:
    """Solve the winner again in each condition: by itself, and on a finer mesh."""
    if ranked.empty:
        report.warn("No design meets every limit in every condition.")
        return
    own = runs[runs["design"] == ranked.index[0]]
    conditions = list(zip(own["span_m"], own["contents_density_kg_m3"], strict=True))
    same, finer = (
        [shape_of(case, ranked.iloc[0], *condition, refinement) for condition in conditions] for refinement in (1, 8)
    )
    force = max(shape.max_tension for shape in finer)
    report.verify(
        "Winner: largest net force on a node (N)",
        "Equilibrium",
        0.0,
        max(shape.imbalance for shape in same),
        1e-4 * force,
    )
    reaction = max(max(shape.end_tensions) for shape in finer) / 1000
    computed = own[["end_a_tension_n", "end_b_tension_n"]].to_numpy().max() / 1000
    note = "Raise `elements_per_section`." if abs(computed - reaction) > 0.02 * reaction else ""
    report.verify(
        "Winner: largest reaction (kN)", "Eight times as many elements", reaction, computed, 0.02 * reaction, note
    )
    sag = min(shape.z[np.argmax(shape.z[: len(shape.z) // 2]) :].min() for shape in finer)
    report.verify(
        "Winner: lowest sag (m)",
        "Eight times as many elements",
        sag,
        own["sag_height_m"].min(),
        0.005 * ranked["length_m"].iloc[0],
    )
