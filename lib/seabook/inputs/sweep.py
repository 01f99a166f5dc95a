"""The keys of a parameter-sweep case."""

from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, PrivateAttr, ValidationInfo, model_validator

from seabook.readers.units import split_label

from .block import Block
from .bounds import Bounds
from .fields import Name, OneOrMany, Positive, Range, brief, expand, range_ends
from .keys import split_unit
from .model import Case


def _axis(value: Any) -> Any:
    if isinstance(value, dict) and not value.keys() & {"step", "count"}:
        range_ends(value)
        return value
    values = expand(value)
    if not values:
        raise ValueError("needs at least one value.")
    for item in values:
        if not isinstance(item, str | int | float) or item != item:
            raise ValueError(f"must hold numbers or text, not {brief(item)}. A dotted key reaches into a list.")
    return value


def _by_key(value: Any) -> Any:
    """A list of points as a list of values per key."""
    if not isinstance(value, list) or not value:
        return value
    for number, point in enumerate(value):
        if not isinstance(point, dict) or point.keys() != value[0].keys():
            raise ValueError(f"every point must be a mapping with the same keys, and point {number} is not.")
    return {key: [point[key] for point in value] for key in value[0]}


class Constraint(Bounds):
    quantity: Name
    """An output of the model, or a varied key."""


class Objective(Block):
    quantity: Name
    """An output of the model, or a varied key."""
    goal: Literal["min", "max"]
    """Whether less or more is better."""
    weight: Positive = 1.0
    """Weight of this objective against the others."""


class SweepKeys(Case):
    """A model, the inputs that stay, and those that vary."""

    subject = ("model",)

    model: str
    """A study's name, `hose`, or your own function as module:function or file.py:function."""
    base: Annotated[
        dict[str, Any],
        BeforeValidator(
            lambda v: {"extends": v} if isinstance(v, str) else v, json_schema_input_type=str | dict[str, Any]
        ),
    ] = Field(default_factory=dict)
    """The model's fixed inputs: a case file, or keys, which may include `extends`."""
    vary: Annotated[
        dict[str, Annotated[Any, AfterValidator(_axis)]],
        BeforeValidator(_by_key, json_schema_input_type=dict[str, Any] | list[dict[str, Any]]),
    ] = Field(min_length=1, max_length=100)
    """Per dotted key, a list or a range {from, to} with a step or count. Or a list of whole points."""
    sampling: Literal["grid", "list", "latin_hypercube"] = "grid"
    """Every combination; the lists side by side; or random points, for which a bare range is continuous."""
    samples: Annotated[int, Range(at_least=2, at_most=10_000_000)] | None = None
    """Number of points of a Latin hypercube."""
    seed: Annotated[int, Range(at_least=0)] = 0
    """Seed of the random points."""
    vectorised: bool = False
    """Whether your own function takes and returns arrays, a value per point."""
    constraints: list[Constraint] = Field(default_factory=list)
    """What a point must meet to be feasible."""
    objectives: list[Objective] = Field(default_factory=list, max_length=20)
    """What feasible points are ranked by."""
    method: Literal["weighted_sum", "topsis"] = "weighted_sum"
    """How the objectives, each scaled by its range, are combined."""
    outputs: OneOrMany[Name] = Field(default_factory=list, max_length=6)
    """The outputs to chart. By default those of the objectives and constraints, or else the first three."""
    labels: dict[str, Name] = Field(default_factory=dict)
    """What figures and sentences call a key, with its unit in brackets."""
    sobol_samples: Annotated[int, Range(at_least=16)] | None = None
    """A power of two. Adds Sobol indices, at the cost of this many further runs times (varied keys + 2)."""

    _folders: list[Path] = PrivateAttr(default_factory=list)

    @property
    def folders(self) -> list[Path]:
        """Where the base case and the user's module are sought."""
        return self._folders

    def named(self, key: str) -> tuple[str, str]:
        """The words and the unit that the report uses for a key."""
        words, unit = split_unit(key)
        if label := self.labels.get(key):
            words, unit = split_label(label) if label.endswith((")", "]")) else (label, "")
        return words, "" if unit == "SI" else unit

    @model_validator(mode="before")
    @classmethod
    def _points_are_a_list(cls, data: Any) -> Any:
        if isinstance(data, dict) and isinstance(data.get("vary"), list) and not data.get("sampling"):
            return data | {"sampling": "list"}
        return data

    @model_validator(mode="after")
    def _consistent(self, info: ValidationInfo) -> Self:
        self._folders = (info.context or {}).get("folders") or [Path.cwd()]
        if (self.sampling == "latin_hypercube") != (self.samples is not None):
            raise ValueError("`samples` and `sampling: latin_hypercube` go together. Give both or neither.")
        if self.sampling == "list" and len(lengths := {len(expand(values)) for values in self.vary.values()}) > 1:
            raise ValueError(
                f"`sampling: list` needs lists of one length in `vary`, not {min(lengths)} and {max(lengths)}."
            )
        if self.sobol_samples and (self.sobol_samples.bit_count() != 1 or self.sampling == "list"):
            raise ValueError(
                "`sobol_samples` must be a power of two, such as 1024, and needs a grid or a Latin hypercube."
            )
        if len({objective.quantity for objective in self.objectives}) < len(self.objectives):
            raise ValueError("`objectives` names a quantity twice. Keep one.")
        return self
