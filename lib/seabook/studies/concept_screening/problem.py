"""From a case to the decision that it poses: concepts, scores, weights and who is knocked out."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pandas as pd

from seabook.decision.morphology import generate_concepts
from seabook.decision.weights import ahp
from seabook.errors import InputError, suggest
from seabook.inputs import DataFile
from seabook.markup import count, listing
from seabook.readers.score_sheet import ScoreSheet, read_scores

from .inputs import Chart, Inputs

MAX_OPTIONS = 500


@dataclass(frozen=True)
class Problem:
    """The options that are still in the running, and what became of the rest."""

    sheet: pd.DataFrame  #: every option, with the requirements' columns too
    scores: pd.DataFrame  #: options that meet the requirements, by criterion
    weights: pd.Series
    units: dict[str, str]
    knocked_out: dict[str, list[str]]  #: the requirements that each failed
    concepts: pd.DataFrame | None  #: from the chart: a row per concept, a column per function
    consistency_ratio: float | None
    notes: list[str]
    warnings: list[str]


def load_problem(case: Inputs) -> Problem:
    concepts = _concepts(case.chart) if case.chart else None
    if case.matrix is None:
        rows = concepts.head(60).iterrows() if concepts is not None else ()
        listed = "".join(f"\n  {name}: {', '.join(row)}" for name, row in rows)
        raise InputError(f"`matrix` is missing. Add a table with a row for each concept of the chart:{listed}")
    sheet = _sheet(case, list(dict.fromkeys([*case.criteria, *(r.column for r in case.requirements)])))
    options = sheet.scores.index
    if not 2 <= len(options) <= MAX_OPTIONS:
        raise InputError(f"`matrix` must have from 2 to {MAX_OPTIONS} options, not {len(options)}.")
    notes, warnings = list(sheet.notes), []
    if sheet.unused:
        warnings.append(f"These columns of the matrix have no weight and were left out: {listing(sheet.unused)}.")
    if concepts is not None:
        if unscored := [name for name in concepts.index if name not in options]:
            warnings.append(
                f"The matrix does not score {count(len(unscored), 'concept')} of the chart: {listing(unscored)}."
            )
        if foreign := [name for name in options if name not in concepts.index]:
            warnings.append(
                f"The chart does not generate these options, which are ranked all the same: {listing(foreign)}."
            )

    knocked_out: dict[str, list[str]] = {}
    for limit in (requirement.limit(requirement.column) for requirement in case.requirements):
        for name in options[~limit.passes(sheet.scores)]:
            knocked_out.setdefault(name, []).append(limit.name)
    if len(knocked_out) == len(options):
        failures = "; ".join(f"{name} fails {listing(failed)}" for name, failed in list(knocked_out.items())[:8])
        raise InputError(f"no option meets the `requirements`: {failures}. Ease one, or add options.")
    scores = sheet.scores.drop(index=list(knocked_out))[case.criteria]

    weights, ratio = np.array(list(case.weights.values())), None
    if case.pairwise:
        priorities = ahp(_ratios(case))
        weights, ratio = priorities.weights, priorities.consistency_ratio
        if ratio > 0.1:
            pair = listing(case.criteria[i] for i in priorities.least_consistent)
            warnings.append(
                f"The pairwise judgements contradict each other (consistency ratio {ratio:.2f}, above 0.1). "
                f"Review {pair} first."
            )
    spread = scores.max() - scores.min()
    if len(scores) > 1 and (flat := list(spread.index[spread == 0])):
        notes.append(f"Every option scores the same on {listing(flat)}, which therefore decides nothing.")
    spread = spread[(spread > 0) & (weights > 0)]
    raw = case.normalisation == "none" or (case.normalisation is None and case.method == "weighted_sum")
    if raw and case.method != "promethee" and len(spread) and spread.max() > 10 * spread.min():
        warnings.append(
            f"{spread.idxmax()} spans {spread.max() / spread.min():.0f} times the range of {spread.idxmin()}, so "
            "its unit rather than its weight decides. Set `normalisation: minmax`."
        )
    return Problem(
        sheet.scores,
        scores,
        pd.Series(weights, case.criteria),
        sheet.units,
        knocked_out,
        concepts,
        ratio,
        notes,
        warnings,
    )


def _sheet(case: Inputs, columns: list[str]) -> ScoreSheet:
    if isinstance(case.matrix, DataFile):
        return read_scores(case.matrix.path, columns, case.table_format)
    rows = case.matrix or {}
    for option, scores in rows.items():
        for name in (name for name in columns if name not in scores):
            raise InputError(
                f"`matrix.{option}` has no score for '{name}'. {suggest(name, scores.keys() - set(columns))}"
            )
    frame = pd.DataFrame.from_dict(rows, orient="index")
    return ScoreSheet(frame.reindex(columns=columns), {}, tuple(c for c in frame.columns if c not in columns), ())


def _ratios(case: Inputs) -> np.ndarray:
    ratios = np.eye(len(case.criteria))
    for (i, first), (j, second) in combinations(enumerate(case.criteria), 2):
        forward, backward = case.pairwise.get(first, {}).get(second), case.pairwise.get(second, {}).get(first)
        if not (forward or backward):
            raise InputError(f"`pairwise` does not compare '{first}' with '{second}'. Every pair needs a ratio.")
        if forward and backward and abs(forward * backward - 1) > 0.05:
            raise InputError(
                f"`pairwise` compares '{first}' and '{second}' twice, with ratios that disagree. Keep one."
            )
        ratios[i, j] = forward or 1 / (backward or 1)
        ratios[j, i] = 1 / ratios[i, j]
    return ratios


def _concepts(chart: Chart) -> pd.DataFrame:
    rejected = [{function: list(solutions)} for function, solutions in chart.rejected.items()]
    concepts = generate_concepts(chart.functions, [*rejected, *chart.incompatible])
    if not concepts:
        raise InputError("`chart` generates no concept: `rejected` and `incompatible` rule out every combination.")
    names: dict[int, str] = {}
    for name, solutions in chart.names.items():
        matches = [i for i, concept in enumerate(concepts) if set(solutions) <= set(concept.values())]
        if len(matches) != 1 or matches[0] in names:
            problem = (
                f"fits {count(len(matches), 'concept')}" if len(matches) != 1 else f"is also '{names[matches[0]]}'"
            )
            raise InputError(f"`chart.names.{name}` {problem}. List solutions that single out one concept of its own.")
        names[matches[0]] = name
    order = [*names, *(i for i in range(len(concepts)) if i not in names)]
    return pd.DataFrame([concepts[i] for i in order], [names.get(i, f"C{i + 1}") for i in order])
