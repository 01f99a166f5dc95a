"""The keys of a concept-screening case."""

from fractions import Fraction
from itertools import combinations
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from seabook.errors import suggest
from seabook.inputs import Block, DataFile, Name, NonNegative, Number, OneOrMany, Range, TableCase, Usual
from seabook.inputs.bounds import Bounds
from seabook.readers.layout import fold
from seabook.readers.score_cells import symbol_value


def _score(value: Any) -> Any:
    return symbol if isinstance(value, str | bool) and (symbol := symbol_value(str(value))) is not None else value


def _ratio(value: Any) -> Any:
    try:
        return float(Fraction(value.replace(" ", ""))) if isinstance(value, str) else value
    except (ValueError, ZeroDivisionError):
        return value


def _by_option(value: Any) -> Any:
    """A matrix written as a list of rows, with or without a header row, as a mapping by option."""
    if isinstance(value, list) and value and all(isinstance(row, list) and len(row) == len(value[0]) for row in value):
        value = [dict(zip(map(str, value[0]), row, strict=True)) for row in value[1:]]
    if isinstance(value, list) and all(isinstance(row, dict) and row for row in value):
        rows = {str(next(iter(row.values()))): dict(list(row.items())[1:]) for row in value}
        if len(rows) < len(value):
            raise ValueError("two options have the same name.")
        return rows
    return value


Score = Annotated[Number, BeforeValidator(_score, json_schema_input_type=float | str)]
Ratio = Annotated[float, Range(at_least=0.01, at_most=100), BeforeValidator(_ratio, json_schema_input_type=float | str)]
Matrix = Annotated[
    Annotated[DataFile, Tag("<file>")] | Annotated[dict[str, dict[str, Score]], Tag("<inline>")],
    Discriminator(lambda value: "<file>" if isinstance(value, str) else "<inline>"),
    BeforeValidator(_by_option),
]


class Requirement(Bounds):
    """An option that fails it is out, whatever its other scores."""

    column: Name
    """The column of the matrix that it applies to; yes counts as 1 and no as 0."""


class Chart(Block):
    """A morphological chart."""

    functions: dict[str, Annotated[list[Name], Field(min_length=1)]] = Field(min_length=1)
    """The possible solutions of each function."""
    rejected: dict[str, dict[str, Name]] = Field(default_factory=dict)
    """Per function, solutions that are ruled out, each with its reason."""
    incompatible: list[dict[str, OneOrMany[Name]]] = Field(default_factory=list)
    """Choices that cannot go together, each as {function: solutions, function: solutions}."""
    names: dict[str, OneOrMany[Name]] = Field(default_factory=dict)
    """The matrix's name for a concept, with solutions that single it out. Others are C1, C2 and so on."""

    @model_validator(mode="after")
    def _known(self) -> Self:
        for function, solutions in self.functions.items():
            if len(set(solutions)) < len(solutions):
                raise ValueError(f"'{function}' lists a solution twice.")
        rules: list[tuple[str, Any]] = [("incompatible", rule) for rule in self.incompatible]
        for key, rule in [("rejected", self.rejected), *rules]:
            if key == "incompatible" and len(rule) < 2:
                raise ValueError("each entry of `incompatible` needs two functions or more.")
            for function, named in rule.items():
                _require(key, [function], list(self.functions), "function")
                _require(key, list(named), self.functions[function], f"solution of '{function}'")
        return self


class Keys(TableCase):
    """Options scored against weighted criteria."""

    subject = ("matrix",)

    matrix: Matrix | None = None
    """Table of options against criteria, either way round, scored in numbers or ++, +, 0, S, -, --."""
    ranked_options: OneOrMany[Name] = Field(default_factory=list)
    """The options of the matrix that are ranked. If left out, all but its weights, directions and totals."""
    weights: dict[str, NonNegative] = Field(default_factory=dict)
    """A mark per criterion; only their proportions affect the ranking."""
    pairwise: dict[str, dict[str, Ratio]] = Field(default_factory=dict)
    """In place of weights: how many times one criterion matters more than another, from 1/9 to 9."""
    lower_is_better: OneOrMany[Name] = Field(default_factory=list)
    """Criteria, such as a cost, on which less is better."""
    method: Literal["weighted_sum", "topsis", "promethee"] = "weighted_sum"
    """The method that names the winner. The other two are shown beside it."""
    normalisation: Literal["none", "minmax", "vector"] | None = None
    """How criteria are put on one scale. By default none for the weighted sum and minmax for TOPSIS."""
    indifference: dict[str, NonNegative] = Field(default_factory=dict)
    """PROMETHEE: per criterion, the lead that counts for nothing."""
    preference: dict[str, NonNegative] = Field(default_factory=dict)
    """PROMETHEE: per criterion, the lead that counts in full."""
    requirements: list[Requirement] = Field(default_factory=list)
    """Bounds on columns of the matrix. An option that fails one is knocked out."""
    chart: Chart | None = None
    """The morphological chart that generates the concepts."""
    weight_uncertainty_percent: Annotated[float, Range(at_least=0, below=100), Usual(least=1)] = 30.0
    """Uncertainty of each weight, as a share of itself."""
    score_uncertainty_percent: Annotated[float, Range(at_least=0, at_most=100), Usual(least=1)] = 15.0
    """Uncertainty of each score, as a share of its criterion's range over the options."""
    samples: Annotated[int, Range(at_least=100, at_most=1_000_000)] = 10_000
    """Number of random trials."""
    seed: Annotated[int, Range(at_least=0)] = 0
    """Seed of the random trials."""

    @property
    def criteria(self) -> list[str]:
        compared = [name for first, others in self.pairwise.items() for name in (first, *others)]
        return list(self.weights or dict.fromkeys(compared))

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.matrix is None:
            if self.chart:  # `check_data` answers with the concepts that are to be scored
                return self
            raise ValueError("`matrix` is missing. Add a table of option names, then a column per criterion.")
        self.require_one("weights", "pairwise")
        for first, second in combinations(self.criteria, 2):
            if fold(first) == fold(second):
                raise ValueError(f"'{first}' and '{second}' name the same criterion. Spell it one way.")
        if self.weights and not any(self.weights.values()):
            raise ValueError("`weights` must have at least one above 0.")
        for key in ("lower_is_better", "indifference", "preference"):
            _require(key, getattr(self, key), self.criteria, "criterion in `weights` or `pairwise`")
        for name, full in self.preference.items():
            if full < (least := self.indifference.get(name, 0)):
                raise ValueError(f"`preference.{name}` must be at least its `indifference`, {least:g}.")
        return self


def _require(key: str, names: list[str], known: list[str], kind: str) -> None:
    for name in names:
        if name not in known:
            raise ValueError(f"`{key}` names '{name}', which is no {kind}. {suggest(name, known)}")
