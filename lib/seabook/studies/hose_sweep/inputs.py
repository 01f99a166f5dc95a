"""The keys of a hose-sweep case."""

from math import prod
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from seabook.inputs import Block, Case, Count, NonNegative, Number, OneOrMany, Range, Values
from seabook.inputs.bounds import Bounds, Points
from seabook.inputs.validation import variant_of
from seabook.studies.line_statics.inputs import HoseBody, Several

Quantity = Literal[
    "end_a_angle_deg",
    "first_node_height_m",
    "first_element_tension_n",
    "tension_before_buoyancy_n",
    "max_tension_n",
    "horizontal_tension_n",
    "end_a_tension_n",
    "end_b_tension_n",
    "sag_height_m",
    "hog_height_m",
    "clearance_m",
    "length_m",
    "modules",
]


class Designs(Block):
    """Every combination of these values. Each is one value, a list, or {from, to, step}."""

    length_m: Values[Annotated[float, Range(above=0, at_most=20_000)]]
    """Nominal length, rounded up to whole sections."""
    height_m: Values[Number]
    """Height of end B above end A."""
    modules: Values[Count]
    """Number of buoyancy modules."""
    modules_per_section: Values[Several]
    """Modules clamped on each section."""
    start_section: Values[Count]
    """Bare sections between end A and the first module."""


class Conditions(Block):
    """A design has to work in every combination of these."""

    span_m: Values[NonNegative]
    """Horizontal distances between the ends."""
    contents_density_kg_m3: Values[NonNegative]
    """Densities of what fills the bore."""


class HoseLimit(Bounds):
    quantity: Quantity
    """What is limited."""


class HoseScore(Points):
    quantity: Quantity
    """What is scored."""


class Inputs(Case):
    """Many designs of one kind of hose."""

    subject = ("hose",)

    hose: HoseBody
    """What the hose and its modules are made of."""
    designs: OneOrMany[Designs] = Field(min_length=1)
    """The designs to try: one block of ranges, or several."""
    conditions: Conditions
    """The operating conditions."""
    seabed_below_a_m: NonNegative
    """Depth of the seabed below end A."""
    limits: list[HoseLimit] = Field(default_factory=list)
    """What a design must meet in every condition, in the order in which they are applied."""
    scores: list[HoseScore] = Field(min_length=1)
    """What earns points."""
    shortlist: Annotated[int, Range(at_least=1)] | None = None
    """Only this many designs, the best by their worst condition, are ranked by their total. By default all."""
    trade_off: list[Quantity] = Field(["max_tension_n", "clearance_m"], min_length=2, max_length=2)
    """The two quantities of the trade-off front."""
    elements_per_section: Annotated[int, Range(at_least=1, at_most=200)] = 5
    """Mesh of every hose."""
    variants: dict[str, dict[str, Any]] = Field(default_factory=dict, max_length=20)
    """What-ifs by name, each with the dotted keys that it changes. The sweep is repeated for each."""

    def variant(self, name: str) -> "Inputs":
        return variant_of(self, self.variants[name], f"`variants.{name}`", ["variants"])

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if (lowest := min(min(block.height_m) for block in self.designs)) < -self.seabed_below_a_m:
            raise ValueError(
                f"`height_m` must be at least {-self.seabed_below_a_m:zg}, or end B is below the seabed, not "
                f"{lowest:g}."
            )
        if self.trade_off[0] == self.trade_off[1]:
            raise ValueError("`trade_off` must name two different quantities.")
        for name in self.variants:
            self.variant(name)
        return self

    def check_data(self) -> None:
        from seabook.decision.sweep import check_size  # pandas is slow to import

        for case in (self, *map(self.variant, self.variants)):
            designs = sum(prod(len(values) for _, values in block) for block in case.designs)
            check_size(designs * prod(len(values) for _, values in case.conditions))
