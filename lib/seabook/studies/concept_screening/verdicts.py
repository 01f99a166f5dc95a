"""The checks of a concept-screening report, and its sentences that depend on how the numbers fall."""

import numpy as np
import pandas as pd

from seabook import report
from seabook.decision.sensitivity import Flip, reweighted
from seabook.markup import Markdown, count, fill, listing, number

from .analysis import METHODS, Flips, Ranking, method_of, random_trials
from .inputs import Inputs
from .problem import Problem


def lead(case: Inputs, problem: Problem, ranking: Ranking) -> Markdown:
    """Who wins, and by how much."""
    scores, leaders = ranking.scores[ranking.method], ranking.leaders()
    out = f" The requirements knock out {listing(problem.knocked_out)}." if problem.knocked_out else ""
    if len(scores) == 1:
        return fill("**{winner}** is the only option left. {out}", winner=ranking.winner, out=out)
    values = {"leaders": listing(leaders), "n": len(scores), "best": scores.iloc[0], "out": out}
    values["method"] = METHODS[case.method].replace("Weighted", "weighted")
    if len(leaders) > 1:
        return fill("**{leaders}** tie for first place among {n} options by {method}, at {best}. {out}", **values)
    text = "**{leaders}** ranks first of {n} options by {method}, with {own} against {next} for {second}. {out}"
    digits = next(
        d
        for d in range(3 + (abs(scores.iloc[0]) >= 1000), 17)
        if number(scores.iloc[0], d) != number(scores.iloc[1], d)
    )
    return fill(
        text, second=scores.index[1], own=number(scores.iloc[0], digits), next=number(scores.iloc[1], digits), **values
    )


def agreement(ranking: Ranking) -> Markdown:
    """Whether the methods agree on the winner."""
    others = [
        f"{title} puts {listing(ranking.leaders(name))} first"
        for name, title in METHODS.items()
        if ranking.leaders(name) != ranking.leaders()
    ]
    return fill("{others}.", others="; ".join(others)) if others else fill("All three methods agree on first place.")


def _nearest(problem: Problem, turning: Flips) -> tuple[str, Flip] | None:
    shares = problem.weights / problem.weights.sum()
    found = [(name, flip) for name, pair in turning.items() for flip in pair if flip]
    return min(found, key=lambda item: abs(item[1].share - shares[item[0]]), default=None)


def robustness(problem: Problem, ranking: Ranking, turning: Flips, shares: pd.DataFrame) -> Markdown:
    """How sure the winner is."""
    if len(shares) == 1:
        return Markdown("")
    leader = shares[1][ranking.leaders()].idxmax()
    own, rivals = shares[1][leader], shares[1].drop(leader)
    verdict = (
        "The choice is firm"
        if own >= 0.9
        else "The choice is likely but not certain"
        if own >= 0.6
        else "The choice is open"
    )
    text: str = fill(
        "{verdict}: {winner} comes first in {own:.0%} of the random trials", verdict=verdict, winner=leader, own=own
    )
    text += (
        fill(", and {rival} in {share:.0%}.", rival=rivals.idxmax(), share=rivals.max())
        if rivals.max() >= 0.005
        else "."
    )
    if len(ranking.leaders()) > 1:
        return Markdown(text)
    if not (nearest := _nearest(problem, turning)):
        return Markdown(f"{text} No change to a single weight unseats it.")
    name, flip = nearest
    change = fill(
        "The smallest change of one weight that unseats it takes {name} from {now:.1%} to {then:.1%} of the "
        "total, where {rival} takes over.",
        name=name,
        now=problem.weights[name] / problem.weights.sum(),
        then=flip.share,
        rival=problem.scores.index[flip.option],
    )
    return Markdown(f"{text} {change}")


def basis(case: Inputs) -> Markdown:
    """A caution where the scores or weights are assumed."""
    assumed = [
        what
        for what, keys in (("scores", {"matrix"}), ("weights", {"weights", "pairwise"}))
        if keys & case.assumed.keys()
    ]
    return (
        fill(
            "The {what} are **assumed** (@tbl-inputs), and the ranking is no better than they are.",
            what=listing(assumed),
        )
        if assumed
        else Markdown("")
    )


def check(case: Inputs, problem: Problem, ranking: Ranking, turning: Flips, shares: pd.DataFrame) -> None:
    """The checks that apply to any ranking."""
    matrix, weights, method = problem.scores.to_numpy(), problem.weights.to_numpy(), method_of(case)
    if nearest := _nearest(problem, turning):
        name, flip = nearest
        scores = method.scores(matrix, reweighted(weights, case.criteria.index(name), flip.share))
        gap = scores[problem.scores.index.get_loc(ranking.winner)] - scores[flip.option]
        report.verify(
            "Winner's lead at the nearest flip",
            "Ranking repeated at that weight",
            0.0,
            round(gap, 12),
            1e-9 * max(np.abs(scores).max(), 1),
        )
    again = random_trials(case.model_copy(update={"seed": case.seed + 1}), problem, ranking)
    tolerance = 4 * np.sqrt(0.5 / case.samples)  # standard errors of the difference, at their largest
    note = f"{count(case.samples, 'trial')} each."
    report.verify(
        "Winner's share of first places",
        "The trials with another seed",
        again[1].iloc[0],
        shares[1].iloc[0],
        tolerance,
        note,
    )
    if problem.consistency_ratio is not None:
        report.verify(
            "Consistency ratio of the pairwise judgements", "Saaty (2004)", 0.0, problem.consistency_ratio, 0.1
        )
