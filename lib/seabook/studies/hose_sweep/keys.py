"""The keys of a hose-sweep case."""

from math import prod
from typing import Annotated, Any, Literal

from pydantic import Field

from seabook.inputs import Block, Case, Count, NonNegative, Number, OneOrMany, Range, Usual, Values
from seabook.inputs.bounds import Bounds, Points
from seabook.inputs.line import Contents, HoseBody, HoseLength, Several

Quantity = Literal[
    "end_a_angle_deg", "first_node_height_m", "first_element_tension_n", "tension_before_buoyancy_n", "max_tension_n",
    "horizontal_tension_n", "end_a_tension_n", "end_b_tension_n", "sag_height_m", "hog_height_m", "clearance_m",
    "length_m", "modules",
]  # fmt: skip


class Designs(Block):
    """Every combination of these values. Each is one value, a list, or {from, to, step}."""

    length_m: Values[HoseLength]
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
    contents_density_kg_m3: Values[Contents]
    """Densities of what fills the bore."""


class HoseLimit(Bounds):
    quantity: Quantity
    """The quantity that is limited. The bounds are in its unit."""


class HoseScore(Points):
    quantity: Quantity
    """The quantity that is scored."""


class Keys(Case):
    """Many designs of one kind of hose."""

    subject = ("hose",)

    hose: HoseBody
    """What the hose and its modules are made of."""
    designs: OneOrMany[Designs] = Field(min_length=1)
    """The designs to try: one block of ranges, or several."""
    conditions: Conditions
    """The operating conditions."""
    seabed_below_a_m: Annotated[NonNegative, Usual(most=1000)]
    """Depth of the seabed below end A."""
    limits: list[HoseLimit] = Field(default_factory=list)
    """What a design must meet in every condition, in the order in which they are applied."""
    scores: list[HoseScore] = Field(min_length=1)
    """What earns points."""
    shortlist: Annotated[int, Range(at_least=1)] | None = None
    """Number of designs that are ranked by their total: the best by their worst condition. By default all."""
    trade_off: list[Quantity] = Field(["max_tension_n", "clearance_m"], min_length=2, max_length=2)
    """The two quantities of the trade-off front."""
    elements_per_section: Annotated[int, Range(at_least=1, at_most=200)] = 5
    """Elements in each section of every hose."""
    solution: Literal["mesh", "exact"] = "mesh"
    """Whether each hose is solved on its elements, as van Bergen (2022) does, or as exact elastic catenaries."""
    variants: dict[str, dict[str, Any]] = Field(default_factory=dict, max_length=20)
    """What-ifs by name, each with the dotted keys that it changes. The sweep is repeated for each."""
    combination_limit: Annotated[int, Range(at_least=1)] = 2_000_000
    """Most combinations of design and condition in one sweep. A million take about 1 GB of memory."""

    @property
    def combinations(self) -> int:
        """How many combinations of design and condition the ranges give, with any repeats."""
        sizes = [prod(len(values) for _, values in block) for block in (self.conditions, *self.designs)]
        return sizes[0] * sum(sizes[1:])

    def stated_limits(self) -> list[dict[str, Any]]:
        return [limit.model_dump(exclude_none=True) for limit in self.limits]
