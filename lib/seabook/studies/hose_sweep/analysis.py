"""Solves every design in every condition, then sieves and ranks the designs."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from seabook.decision import sweep
from seabook.decision.ranking import dominated_by
from seabook.physics.line import Shape, solve_shape, survey
from seabook.studies.line_statics.hoses import named

from .inputs import Designs, Inputs

AXES = list(Designs.model_fields)


def design_grid(case: Inputs) -> pd.DataFrame:
    return pd.concat([sweep.grid(dict(block)) for block in case.designs]).drop_duplicates(ignore_index=True)


def solve(case: Inputs, designs: pd.DataFrame) -> pd.DataFrame:
    """A row per design and condition, with its quantities and its score. ``design`` is the row in ``designs``."""
    runs = (
        designs.rename_axis("design")
        .reset_index()
        .merge(sweep.grid(dict(case.conditions)).drop_duplicates(), how="cross")
    )
    values = {name: runs[name].to_numpy() for name in runs.columns}
    # Solved without contact, so that a negative clearance tells how far a design is from clearing the seabed.
    found = survey(case.hose.made_up(values), values["span_m"], values["height_m"], case.elements_per_section)
    runs = runs.assign(**named(found, case.seabed_below_a_m))
    return runs.assign(score=sweep.score_runs(runs, [sweep.Score(**dict(score)) for score in case.scores]))


def limits_of(case: Inputs, runs: pd.DataFrame) -> list[sweep.Limit]:
    """The case's limits, between the two without which the model does not hold."""
    solved = [sweep.Limit("Modules fit on the hose", "max_tension_n")] * bool(runs["max_tension_n"].isna().any())
    afloat = sweep.Limit("Nowhere on the seabed", "lowest_height_m", at_least=-case.seabed_below_a_m)
    return [*solved, *(limit.limit(limit.quantity) for limit in case.limits), afloat]


@dataclass(frozen=True)
class Sieve:
    """What the limits leave."""

    passed: np.ndarray  #: per run
    funnel: pd.DataFrame  #: per limit
    designs: pd.DataFrame  #: with ``feasible``, ``worst_score`` and ``total_score``


def sieve(case: Inputs, designs: pd.DataFrame, runs: pd.DataFrame) -> Sieve:
    limits = limits_of(case, runs)
    passed, funnel = sweep.funnel(runs, limits)
    passes = np.logical_and.accumulate([limit.passes(runs).reshape(len(designs), -1).all(axis=1) for limit in limits])
    scores = runs["score"].to_numpy().reshape(len(designs), -1)
    judged = designs.assign(feasible=passes[-1], worst_score=scores.min(axis=1), total_score=scores.sum(axis=1))
    return Sieve(passed, funnel.assign(designs_left=passes.sum(axis=1)), judged)


def shortlist(case: Inputs, designs: pd.DataFrame) -> pd.DataFrame:
    """Feasible designs, best first by their worst condition."""
    return (
        designs[designs["feasible"]].sort_values("worst_score", ascending=False, kind="stable").iloc[: case.shortlist]
    )


def rank(case: Inputs, designs: pd.DataFrame) -> pd.DataFrame:
    """The shortlist, best first by total score."""
    return shortlist(case, designs).sort_values("total_score", ascending=False, kind="stable")


def lower_is_better(case: Inputs, quantity: str) -> bool:
    scored = [score.best < score.worst for score in case.scores if score.quantity == quantity]
    return scored[0] if scored else "tension" in quantity or quantity in AXES


def trade_off(case: Inputs, runs: pd.DataFrame, designs: pd.DataFrame) -> pd.DataFrame:
    """Per feasible design, the two trade-off quantities in their worst conditions, and whether it is on the front."""
    lower = np.array([lower_is_better(case, name) for name in case.trade_off])
    worst = runs.groupby("design").agg(
        {name: "max" if low else "min" for name, low in zip(case.trade_off, lower, strict=True)}
    )
    worst = worst[designs["feasible"]]
    return worst.assign(on_front=dominated_by(worst.to_numpy(dtype=float), lower) < 0 if len(worst) else False)


def one_step(case: Inputs, designs: pd.DataFrame, winner: pd.Series) -> pd.DataFrame:
    """The winner and its neighbours, each with the axis that moved and the first limit that it fails."""
    steps = sweep.neighbours(designs[AXES], winner)
    near = pd.DataFrame([dict(winner[AXES]), *(point for _, point in steps)])
    runs = solve(case, near)
    fails = {limit.name: np.any(~limit.passes(runs).reshape(len(near), -1), axis=1) for limit in limits_of(case, runs)}
    first = [next((name for name, failed in fails.items() if failed[i]), "") for i in range(len(near))]
    return sieve(case, near, runs).designs.assign(moved=["", *(axis for axis, _ in steps)], fails=first)


def shape_of(case: Inputs, design: pd.Series, span: float, density: float, refinement: int = 1) -> Shape:
    hose = case.hose.made_up(dict(design) | {"contents_density_kg_m3": density})
    return solve_shape(
        hose.mesh(refinement * case.elements_per_section), span, design["height_m"], case.seabed_below_a_m
    )


def summary(case: Inputs, runs: pd.DataFrame, sieved: Sieve) -> dict[str, Any]:
    ranked = rank(case, sieved.designs)
    return {
        "combinations": len(runs),
        "designs": len(sieved.designs),
        "feasible_combinations": sieved.passed.sum(),
        "feasible_designs": sieved.designs["feasible"].sum(),
        "winner": ranked[AXES].head(1).to_dict("records")[0] if len(ranked) else None,
        "winner_score": ranked["total_score"].iloc[0] if len(ranked) else None,
    }


def evaluate(case: Inputs) -> dict[str, Any]:
    """The headline results of a whole sweep."""
    designs = design_grid(case)
    runs = solve(case, designs)
    return summary(case, runs, sieve(case, designs, runs))


def results(case: Inputs, runs: pd.DataFrame, sieved: Sieve) -> dict[str, Any]:
    ranked = rank(case, sieved.designs)
    columns = [*AXES, "worst_score", "total_score"]
    return summary(case, runs, sieved) | {
        "combinations_left": dict(zip(sieved.funnel["limit"], sieved.funnel["left"], strict=True)),
        "winner_condition_scores": runs["score"][runs["design"].isin(ranked.index[:1])].to_numpy(),
        "best_by_total": ranked[columns].head(10).to_dict("list"),
        "best_by_worst": shortlist(case, sieved.designs)[columns].head(10).to_dict("list"),
    }
