"""Ranks a problem by each method, and tests the winner."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from seabook.decision.ranking import Method, MethodName, dominated_by, ranks
from seabook.decision.sensitivity import Flip, flips, rank_shares

from .inputs import Inputs
from .problem import Problem, load_problem

METHODS: dict[MethodName, str] = {"weighted_sum": "Weighted sum", "topsis": "TOPSIS", "promethee": "PROMETHEE II"}


def method_of(case: Inputs, name: MethodName | None = None) -> Method:
    """The case's own method, or one of the others on the same criteria."""
    name = name or case.method
    # Beside another method, a raw sum of mixed units would be no fair second opinion.
    default: Any = "none" if name == case.method == "weighted_sum" else "minmax"
    lower = np.isin(case.criteria, case.lower_is_better)
    indifference, preference = (
        np.array([given.get(c, 0.0) for c in case.criteria]) for given in (case.indifference, case.preference)
    )
    return Method(name, case.normalisation or default, lower, indifference, preference)


@dataclass(frozen=True)
class Ranking:
    """A row per option, best first by the case's method; a column per method."""

    scores: pd.DataFrame
    places: pd.DataFrame
    method: str
    dominated: dict[str, str]  #: an option that is nowhere worse and somewhere better

    def leaders(self, method: str | None = None) -> list[str]:
        return list(self.places.index[self.places[method or self.method] == 1])

    @property
    def winner(self) -> str:
        """In a tie, the first of the leaders in the matrix."""
        return self.leaders()[0]


def rank(case: Inputs, problem: Problem) -> Ranking:
    matrix, options = problem.scores.to_numpy(), problem.scores.index
    scores = pd.DataFrame(
        {name: method_of(case, name).scores(matrix, problem.weights.to_numpy()) for name in METHODS}, options
    )
    places = scores.apply(lambda column: ranks(column.to_numpy()))
    order = places[case.method].sort_values(kind="stable").index
    counted = problem.weights.to_numpy() > 0
    better = dominated_by(matrix[:, counted], np.asarray(method_of(case).lower_is_better)[counted])
    dominated = {options[i]: options[j] for i, j in enumerate(better) if j >= 0}
    return Ranking(scores.loc[order], places.loc[order], case.method, dominated)


Flips = dict[str, tuple[Flip | None, Flip | None]]


def find_flips(case: Inputs, problem: Problem) -> Flips:
    """Per criterion, where the winner loses as its share falls and as it rises."""
    matrix, weights = problem.scores.to_numpy(), problem.weights.to_numpy()
    return {name: flips(method_of(case), matrix, weights, j) for j, name in enumerate(case.criteria)}


def random_trials(case: Inputs, problem: Problem, ranking: Ranking) -> pd.DataFrame:
    """Share of the trials in which each option (row, best first) takes each place (column)."""
    matrix = problem.scores.to_numpy()
    spreads = (case.weight_uncertainty_percent / 100, case.score_uncertainty_percent / 100 * np.ptp(matrix, axis=0))
    shares = rank_shares(method_of(case), matrix, problem.weights.to_numpy(), *spreads, case.samples, case.seed)
    return pd.DataFrame(shares, problem.scores.index, range(1, len(matrix) + 1)).loc[ranking.scores.index]


def results(problem: Problem, ranking: Ranking, turning: Flips, shares: pd.DataFrame) -> dict[str, Any]:
    def described(flip: Flip | None) -> dict[str, Any] | None:
        return {"share": flip.share, "winner": problem.scores.index[flip.option]} if flip else None

    return {
        "winner": ranking.winner,
        "tied_for_first": ranking.leaders()[1:],
        "ranking": list(ranking.scores.index),
        "scores": ranking.scores[ranking.method],
        "first_place_share": shares[1],
        "scores_by_method": ranking.scores,
        "weight_shares": problem.weights / problem.weights.sum(),
        "consistency_ratio": problem.consistency_ratio,
        "flips": {
            name: {"below": described(below), "above": described(above)} for name, (below, above) in turning.items()
        },
        "dominated": ranking.dominated,
        "knocked_out": problem.knocked_out,
        "concepts": None if problem.concepts is None else len(problem.concepts),
    }


def evaluate(case: Inputs) -> dict[str, Any]:
    """The winner, its lead and every option's score, for a sweep."""
    ranking = rank(case, load_problem(case))
    scores = ranking.scores[ranking.method]
    return {"winner": ranking.winner, "lead": scores.iloc[0] - scores.iloc[:2].min(), "scores": scores.to_dict()}
