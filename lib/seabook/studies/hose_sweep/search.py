"""Solves every design in every condition, then sieves, ranks and judges the designs."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from seabook.decision import sweep
from seabook.decision.ranking import dominated_by
from seabook.models.base import Caveat, Check
from seabook.models.limits import Limits, unconverged
from seabook.models.line_rest import LineAtRest, by_key
from seabook.models.verdicts import Verdicts
from seabook.physics.line import hose_line, solve_shape, survey
from seabook.physics.line.exact import solve_exact

from .keys import Designs, Keys

AXES = list(Designs.model_fields)


def design_grid(case: Keys) -> pd.DataFrame:
    """A row for each design that the case's ranges give."""
    return pd.concat([sweep.grid(dict(block)) for block in case.designs]).drop_duplicates(ignore_index=True)


def exactly(case: Keys) -> Keys:
    """The case with its hoses solved as exact catenaries."""
    return case.model_copy(update={"solution": "exact"})


def solve(case: Keys, designs: pd.DataFrame, refinement: int = 1) -> pd.DataFrame:
    """A row per design and condition, with its quantities and its score. ``design`` is the row in ``designs``."""
    conditions = sweep.grid(dict(case.conditions)).drop_duplicates()
    runs = designs[AXES].rename_axis("design").reset_index().merge(conditions, how="cross")
    values = {name: runs[name].to_numpy() for name in runs.columns}
    hoses = case.hose.made_up(values)
    # Solved without contact, so that a negative clearance tells how far a design is from clearing the seabed.
    elements = refinement * case.elements_per_section
    solved = survey(hoses, values["span_m"], values["height_m"], elements, exact=case.solution == "exact")
    solved["first_node_height"] *= refinement  # so that it stands for the same slope on any mesh
    runs = pd.DataFrame(values | by_key(solved, case.seabed_below_a_m))
    runs["score"] = sweep.score_runs(runs, [sweep.Score(**dict(score)) for score in case.scores])
    return runs


def at_rest(case: Keys, run: Any) -> LineAtRest:
    """The shape of one design in one condition, both given by their keys, solved as in the sweep."""
    hose, ends = case.hose.made_up(dict(run)), (run["span_m"], run["height_m"], case.seabed_below_a_m)
    if case.solution == "exact":
        return LineAtRest(hose_line(hose), [solve_exact(hose_line(hose), *ends)])
    shape = solve_shape(hose.mesh(case.elements_per_section), *ends)
    return LineAtRest(hose_line(hose), [shape])


def best_first(case: Keys, designs: pd.DataFrame, by: str = "total_score") -> pd.DataFrame:
    """The shortlist of feasible designs, which their worst score picks, in the order of a score."""
    feasible = designs[designs["feasible"]].sort_values("worst_score", ascending=False, kind="stable")
    return feasible.iloc[: case.shortlist].sort_values(by, ascending=False, kind="stable")


def front_of(case: Keys, runs: pd.DataFrame, designs: pd.DataFrame) -> pd.DataFrame:
    """Per feasible design, the two trade-off quantities in their worst conditions, and whether it is on the front."""
    scored = {score.quantity: score.best < score.worst for score in reversed(case.scores)}
    is_cost = {key: scored.get(key, "tension" in key or key in AXES) for key in case.trade_off}
    worst = runs.groupby("design").agg({key: "max" if cost else "min" for key, cost in is_cost.items()})
    worst = worst[designs["feasible"]]
    return worst.assign(on_front=dominated_by(worst.to_numpy(dtype=float), np.array([*is_cost.values()])) < 0)


class Sieve:
    """What some limits leave of the runs that `solve` gives. A design must also fit its modules and clear the seabed.

    ``passed`` has a flag for each run and ``funnel`` a row for each limit. ``designs`` has each design's scores, and
    under ``fails`` the first limit that it breaks. ``ranked`` is the shortlist, with the winner first.
    """

    def __init__(self, case: Keys, runs: pd.DataFrame, limits: Limits) -> None:
        self.case, self.runs, self.limits = case, runs, limits
        fits = {"name": "Modules fit on the hose", "quantity": "max_tension_n", "at_least": 0}
        afloat = {"name": "Nowhere on the seabed", "quantity": "lowest_height_m", "at_least": -case.seabed_below_a_m}
        self.rules = Limits([fits] if runs["max_tension_n"].isna().any() else []) + limits + Limits([afloat])
        table, count = self._bounded(runs), runs["design"].nunique()
        funnel, scores = self.rules.funnel(table), runs["score"].to_numpy().reshape(count, -1)
        standing = np.logical_and.accumulate([rule.limit(rule.quantity).passes(table) for rule in self.rules])
        self.passed = standing[-1]
        left = np.asarray(standing.reshape(len(standing), count, -1).all(axis=2))
        self.funnel = funnel.assign(designs_left=left.sum(axis=1))
        judged = {"feasible": left[-1], "worst_score": scores.min(axis=1), "total_score": scores.sum(axis=1)}
        designs = runs.iloc[:: len(runs) // count][["design", *AXES]].set_index("design")
        self.designs = designs.assign(**judged, fails=np.append(funnel["limit"], "")[left.sum(axis=0)])
        self.ranked = best_first(case, self.designs)

    def _bounded(self, runs: pd.DataFrame) -> pd.DataFrame:
        """The columns that the limits bound, which may be named as for any line, such as ``min_clearance_m``."""
        names: dict[Any, Any] = {f"{end}{key}": key for end in ("min_", "max_", "") for key in runs}
        keys = self.rules.quantities if names.keys() >= set(self.rules.quantities) else runs  # all, for the error
        return pd.DataFrame({key: runs[names[key]] for key in keys}, copy=False)

    @property
    def chosen(self) -> pd.DataFrame:
        """The runs of the winner, or if there is none, of the design that misses its limits by the least."""
        if len(self.ranked):
            return self.runs[self.runs["design"] == self.ranked.index[0]]
        table, miss = self._bounded(self.runs), np.zeros(len(self.runs))
        for rule in self.rules:
            for sign, bound in rule.signs.items():
                beyond = (table[rule.quantity] - bound) * (1 if sign in "<≤" else -1)
                miss += (beyond.clip(lower=0) / max(1e-9, abs(bound), beyond.std())).fillna(np.inf).to_numpy()
        return self.runs[self.runs["design"] == pd.Series(miss).groupby(self.runs["design"]).max().idxmin()]

    def neighbours(self, centre: pd.Series) -> pd.DataFrame:
        """A design and those one step away from it, as in `designs`, each with the axis that ``moved``."""
        steps = [("", dict(centre[AXES])), *sweep.neighbours(self.designs[AXES], centre)]
        runs = solve(self.case, pd.DataFrame([point for _, point in steps]))
        return Sieve(self.case, runs, self.limits).designs.assign(moved=[axis for axis, _ in steps])

    def verdicts(self) -> Verdicts:
        """Each limit on the `chosen` design in its worst condition. Where the mesh misleads, a winner's is exact."""
        design, verdicts = self.chosen.head(1), Verdicts()
        runs = solve(self.case, design)
        swept, exact = self._bounded(runs), self._bounded(solve(exactly(self.case), design))
        conditions = [
            f"Span {run.span_m:g} m, contents {run.contents_density_kg_m3:g} kg/m³" for run in runs.itertuples()
        ]
        change = "in the exact solution. Set `solution` to exact."
        for rule in self.rules:
            key, limit = rule.quantity, Limits([rule])
            (used,), (true,) = limit.judge(swept), limit.judge(exact)
            moves = unconverged({key: used.value}, {key: true.value}, change, {key: abs(used.limit)})
            if used.verdict != true.verdict:
                moves[key] = Caveat("unconverged", f"The limit is {true.verdict} {change}")
            if rule not in self.limits and used.verdict == true.verdict == "met":
                continue
            if len(self.ranked):
                remark = "This is of the exact solution, since the sweep's mesh is too coarse for it." if moves else ""
                values = exact if moves else swept
                verdicts += limit.judge(values, {key: Caveat("remark", remark)}).located(values, conditions)
            elif moves and not used.verdict == true.verdict == "not met":
                verdicts += limit.judge(swept, moves).located(swept, conditions)
            else:
                nearest = Caveat("remark", "No design is feasible, and this one is the nearest.")
                verdicts += limit.judge(swept, {key: nearest}).located(swept, conditions)
        return verdicts

    def checks(self) -> Iterator[Check]:
        """The winner's balance of forces, and its reaction and its sag against the other way of solving it."""
        if self.ranked.empty:
            return
        runs, winner = self.chosen, self.ranked.head(1)
        if self.case.solution == "exact":
            fine = self.case.model_copy(update={"solution": "mesh", "elements_per_section": 1000})
            other, source, share, mend = solve(fine, winner), "1,000 elements a section", 1e-3, ""
        else:
            other, source, share = solve(exactly(self.case), winner), "Exact catenaries", 0.02
            mend = "Set `solution` to exact, or raise `elements_per_section`."
        imbalance = max(at_rest(self.case, run).shape.imbalance for _, run in runs.iterrows())
        reactions = ["end_a_tension_n", "end_b_tension_n"]
        used, reference = (table[reactions].to_numpy().max() / 1000 for table in (runs, other))
        yield Check("Winner: largest net force on a node (N)", "Equilibrium", 0.0, imbalance, 0.1 * reference)
        note = mend if abs(used - reference) > share * reference else ""
        yield Check("Winner: largest reaction (kN)", source, reference, used, share * reference, note)
        other_sag, sag = other["sag_height_m"].min(), runs["sag_height_m"].min()
        yield Check("Winner: lowest sag (m)", source, other_sag, sag, share / 4 * runs["length_m"].iloc[0])

    @property
    def summary(self) -> dict[str, Any]:
        """The counts, and the winner with its score."""
        return {
            "combinations": len(self.runs),
            "designs": len(self.designs),
            "feasible_combinations": self.passed.sum(),
            "feasible_designs": self.designs["feasible"].sum(),
            "winner": next(iter(self.ranked[AXES].head(1).to_dict("records")), None),
            "winner_score": next(iter(self.ranked["total_score"]), None),
        }

    @property
    def values(self) -> dict[str, Any]:
        """The `summary`, with what each limit leaves and the ten best designs."""
        columns = [*AXES, "worst_score", "total_score"]
        return self.summary | {
            "combinations_left": dict(zip(self.funnel["limit"], self.funnel["left"], strict=True)),
            "winner_condition_scores": self.chosen["score"].tolist() if len(self.ranked) else [],
            "best_by_total": self.ranked[columns].head(10).to_dict("list"),
            "best_by_worst": best_first(self.case, self.designs, "worst_score")[columns].head(10).to_dict("list"),
        }


def search(case: Keys, more: Limits | None = None) -> Sieve:
    """The whole sweep of a case, through its own limits and any ``more``."""
    return Sieve(case, solve(case, design_grid(case)), Limits.from_case(case) + (more or Limits()))
