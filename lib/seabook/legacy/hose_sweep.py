"""The calls of the released hose-sweep notebook."""

from typing import Any

import pandas as pd

from seabook import report
from seabook.inputs.describe import as_range
from seabook.markup import plain
from seabook.models import Limits
from seabook.studies.hose_sweep import search

analysis_design_grid = search.design_grid
analysis_solve = search.solve
analysis_rank = search.best_first
analysis_trade_off = search.front_of


def analysis_evaluate(case: Any) -> Any:
    return case.evaluate()


def analysis_sieve(case: Any, designs: Any, runs: Any) -> Any:
    return search.Sieve(case, runs, Limits.from_case(case))


def analysis_results(case: Any, runs: Any, sieved: Any) -> Any:
    return sieved.values


def analysis_one_step(case: Any, designs: Any, winner: Any) -> Any:
    return analysis_sieve(case, designs, search.solve(case, designs)).neighbours(winner)


def figures_funnel(sieved: Any) -> Any:
    return report.bars(report.subplots()[1], sieved.funnel.set_index("limit")["removed"], "Combinations removed").figure


def figures_trade_off(case: Any, front: Any, winner: Any) -> Any:
    kinds = front.assign(kind=front["on_front"].map({False: "Feasible", True: "On the front"}))
    return report.lines(
        report.subplots()[1], kinds, case.trade_off[0], case.trade_off[1], "kind", ls="", marker="."
    ).figure


def figures_winner_shapes(case: Any, winner: Any) -> Any:
    fig, ax = report.subplots()
    for _, run in search.solve(case, winner.to_frame().T.infer_objects()).head(40).iterrows():
        search.at_rest(case, run).plot(ax, lw=1)
    return fig


def figures_step_shapes(case: Any, steps: Any) -> Any:
    fig, ax = report.subplots()
    for _, step in steps.dropna().assign(**{key: max(values) for key, values in case.conditions}).iterrows():
        search.at_rest(case, step).plot(ax, color="C0" if step["moved"] else "k", ls="-" if step["feasible"] else "--")
    return fig


def tables_block_table(case: Any) -> Any:
    return pd.DataFrame([{key: plain(as_range(values)) for key, values in block} for block in case.designs])


def tables_score_table(case: Any) -> Any:
    return pd.DataFrame(map(dict, case.scores))


def tables_funnel_table(case: Any, sieved: Any) -> Any:
    return report.readable(sieved.funnel)


def tables_ranking_table(ranked: Any) -> Any:
    return report.readable(ranked[[*search.AXES, "worst_score", "total_score"]])


def tables_condition_table(case: Any, runs: Any, design: Any) -> Any:
    keys = [*dict(case.conditions), *dict.fromkeys(rule.quantity for rule in (*case.limits, *case.scores)), "score"]
    return report.readable(runs.loc[runs["design"] == design, keys])


def tables_step_table(steps: Any) -> Any:
    return report.readable(steps.drop(columns=["feasible", "moved"]).reset_index(drop=True))


def tables_variant_table(summaries: Any) -> Any:
    rows = [
        {"variant": name, **(each["winner"] or {}), "score": each["winner_score"]} for name, each in summaries.items()
    ]
    return report.readable(pd.DataFrame(rows))


def verdicts_strictest(sieved: Any) -> Any:
    return report.fill(
        "No limit is stricter than “{name}”.", name=sieved.funnel.set_index("limit")["fail_alone"].idxmax()
    )


def verdicts_winner(case: Any, ranked: Any) -> Any:
    design = ranked[[*search.AXES, "total_score"]].head(1).to_dict("records")
    return report.fill("The winner is **{design}**." if design else "**There is no winner.**", design=design)


def verdicts_margins(designs: Any, steps: Any) -> Any:
    return report.fill("Neighbours that fail a limit: {n} of {all}.", n=(~steps["feasible"]).sum(), all=len(steps) - 1)


def verdicts_variants(summaries: Any, base: Any) -> Any:
    changed = [name for name, each in summaries.items() if each["winner"] != base["winner"]]
    return report.fill("The winner changes in these variants: {names}." if changed else "", names=changed)


def verdicts_check(case: Any, runs: Any, ranked: Any) -> None:
    sieved = analysis_sieve(case, None, runs)
    report.warn(*["No design meets every limit in every condition."] if ranked.empty else [])
    report.limits(sieved.verdicts())
    report.verify_all(sieved.checks())
