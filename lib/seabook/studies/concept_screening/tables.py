"""The tables of a concept-screening report."""

import pandas as pd

from seabook.markup import listing

from .analysis import METHODS, Flips, Ranking
from .inputs import Chart, Inputs
from .problem import Problem


def chart_table(chart: Chart) -> pd.DataFrame:
    rows = []
    for function, solutions in chart.functions.items():
        rejected = chart.rejected.get(function, {})
        reasons = "; ".join(f"{name} ({why})" if why else name for name, why in rejected.items())
        rows.append((function, "; ".join(s for s in solutions if s not in rejected), reasons))
    return pd.DataFrame(rows, columns=["Function", "Solutions kept", "Rejected"])


def incompatible_table(chart: Chart) -> pd.DataFrame:
    pairs = [[f"{function}: {' or '.join(names)}" for function, names in rule.items()] for rule in chart.incompatible]
    return pd.DataFrame([(first, ", with ".join(rest)) for first, *rest in pairs], columns=["Choice", "Cannot go with"])


def weight_table(case: Inputs, problem: Problem) -> pd.DataFrame:
    table = pd.DataFrame({"Weight": problem.weights, "Share (%)": 100 * problem.weights / problem.weights.sum()})
    table["Better is"] = ["lower" if name in case.lower_is_better else "higher" for name in table.index]
    return table.rename_axis("Criterion")


def score_table(problem: Problem) -> pd.DataFrame:
    units = {name: f"{name} ({unit})" for name, unit in problem.units.items() if unit and unit not in name}
    table = problem.sheet.rename(columns=units).rename_axis("Option")
    if problem.knocked_out:
        table["Knocked out by"] = [listing(problem.knocked_out.get(name, [])) for name in table.index]
    return table


def ranking_table(ranking: Ranking, shares: pd.DataFrame) -> pd.DataFrame:
    table = pd.DataFrame(index=ranking.scores.index).rename_axis("Option")
    for name in sorted(METHODS, key=lambda name: name != ranking.method):
        table[METHODS[name]] = ranking.scores[name]
        table[f"{METHODS[name].removesuffix(' II')} place"] = ranking.places[name]
    table["First in trials (%)"] = (100 * shares[1]).round(1)
    return table


def dominance_table(ranking: Ranking) -> pd.DataFrame:
    return pd.DataFrame(ranking.dominated.items(), columns=["Option", "Dominated by"])


def flip_table(problem: Problem, turning: Flips) -> pd.DataFrame:
    rows = []
    for name, pair in turning.items():
        row = [name, 100 * problem.weights[name] / problem.weights.sum()]
        for flip in pair:
            row += [100 * flip.share, problem.scores.index[flip.option]] if flip else [None, ""]
        rows.append(row)
    return pd.DataFrame(
        rows, columns=["Criterion", "Share (%)", "Loses below (%)", "Then first", "Loses above (%)", "Then first"]
    )
