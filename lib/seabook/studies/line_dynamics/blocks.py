"""The groups of keys in a line-dynamics case. z is the height above the seabed."""

from math import pi
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from seabook.inputs import (
    Block,
    Count,
    DataFile,
    Name,
    NonNegative,
    Number,
    Positive,
    Range,
    Values,
    Vector,
)
from seabook.inputs.sea import Heading, SpectrumKeys, WaveHeight, WavePeriod

Limit = Literal[
    "end_a_tension_n", "tipping_moment_n_m", "end_moment_n_m", "slope_deg", "lead_tension_n", "tension_n",
    "compression_n", "bend_radius_m", "clearance_m",
]  # fmt: skip
Compared = Literal[
    "max_end_a_tension_n", "max_end_moment_n_m", "max_lead_tension_n", "min_clearance_m", "max_tension_n"
]
Speed = Annotated[float, Range(above=0, at_most=20)]


class Make(Block):
    """What a line is made of."""

    diameter_m: Positive
    """Outside."""
    mass_kg_per_m: Positive
    """Empty, in air."""
    ea_n: Positive
    """Axial stiffness."""
    ei_n_m2: NonNegative = 0.0
    """Bending stiffness. Without any, the line goes slack and takes no compression."""
    damping_s: Annotated[float, Range(at_least=0, at_most=1)] = 0.01
    """Internal damping over stiffness."""
    drag_coefficient: NonNegative = 1.2
    """Across it, on its diameter."""
    axial_drag_coefficient: NonNegative = 0.008
    """Along it, on its surface."""
    added_mass_coefficient: NonNegative = 1.0
    """Across it."""


class Segment(Make):
    length_m: Annotated[float, Range(at_least=0.001, at_most=100_000)]
    """Unstretched."""
    bore_m: NonNegative = 0.0
    """Diameter that the contents fill."""

    @model_validator(mode="after")
    def _has_a_wall(self) -> Self:
        if self.bore_m >= self.diameter_m:
            raise ValueError(f"`bore_m` must be below `diameter_m`, {self.diameter_m:g}.")
        return self


class Attached(Block):
    """Equal modules or weights, each at the centre of its share of a stretch."""

    count: Annotated[int, Range(at_least=1, at_most=2000)] = 1
    """How many."""
    from_m: NonNegative
    """Start of the stretch, along the unstretched line from end A."""
    to_m: NonNegative | None = None
    """Its end. Leave it out for one body at `from_m`."""
    mass_kg: Positive
    """Of each, in air."""
    volume_m3: NonNegative
    """That each displaces."""
    drag_area_m2: NonNegative = 0.0
    """Drag coefficient times area, of each."""
    added_mass_coefficient: NonNegative = 1.0
    """On its volume."""


class Move(Block):
    by_m: Vector
    """Displacement in a straight line."""
    speed_m_s: Speed


class Zigzag(Block):
    lane_m: NonNegative
    """Length of the straight lanes, which lie across the advance."""
    radius_m: Positive
    """Of the half circles between them."""
    speed_m_s: Speed
    """Along the track."""
    laps: Annotated[float, Range(above=0, at_most=1000)] = 1.0
    """Of two lanes each."""
    direction_deg: Heading = 0.0
    """Of the advance, from x towards y."""
    swath_m: Positive | None = None
    """Width that is collected, for the production."""
    yield_kg_per_m2: Positive | None = None
    """Mass collected from the seabed."""

    @property
    def lap(self) -> float:
        return 2 * (self.lane_m + pi * self.radius_m)

    @property
    def advance(self) -> float:
        """Mean speed of the work, m/s."""
        return 4 * self.radius_m * self.speed_m_s / self.lap


class Oscillation(Block):
    amplitude_m: Vector
    """Along x, y and z."""
    period_s: Positive
    """Of the oscillation."""


class End(Block):
    """Its motions add up."""

    at_m: Vector
    """At the start."""
    clamped: bool = False
    """Whether it holds the line's direction."""
    direction: Vector | None = None
    """Of a clamp, from A towards B; as the line lies at rest if left out."""
    moves: Annotated[list[Move], Field(max_length=200)] = []
    """One after another."""
    zigzag: Zigzag | None = None
    """After the moves."""
    follows: bool = False
    """Whether it keeps up with the advance of the other end's zigzag."""
    oscillation: Oscillation | None = None
    """Such as a vessel's heave."""
    path: DataFile | None = None
    """A table of time and x, y, z. The end moves as they change from the first row."""

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.at_m[2] < 0:
            raise ValueError("needs the z of `at_m` to be at least 0: it is the height above the seabed.")
        if self.direction is not None and not (self.clamped and any(self.direction)):
            raise ValueError("needs `clamped: true` with a `direction`, which must not be zero.")
        return self


class Winch(Block):
    pay_out_m: Number
    """At end B; negative to haul in."""
    speed_m_s: Speed


class Current(Block):
    height_m: NonNegative = 0.0
    """Above the seabed."""
    speed_m_s: Annotated[float, Range(at_least=0, at_most=20)]
    direction_deg: Heading = 0.0
    """To which it flows, from x towards y."""


class Waves(SpectrumKeys):
    height_m: WaveHeight
    """Hs, or the height of a regular wave."""
    period_s: WavePeriod
    """Tp, or its period."""
    direction_deg: Heading = 0.0
    """To which they travel."""
    regular: bool = False
    seed: Count = 0
    """Of an irregular sea."""


class Limits(Block):
    end_a_tension_n: Positive | None = None
    """Pull on end A."""
    tipping_moment_n_m: Positive | None = None
    """That pull times `tipping_arm_m`."""
    end_moment_n_m: Positive | None = None
    """In a clamp."""
    slope_deg: Annotated[float, Range(above=0, at_most=90)] | None = None
    """Least angle of the line above the horizontal at end A."""
    lead_tension_n: Positive | None = None
    """Between end A and the first attachment."""
    tension_n: Positive | None = None
    """Anywhere."""
    compression_n: Positive | None = None
    """Anywhere."""
    bend_radius_m: Positive | None = None
    """Least."""
    clearance_m: Positive | None = None
    """Least height of a sag above the seabed."""


class Reach(Block):
    offsets_m: Annotated[Values[Number], Field(max_length=50)] = [0.0]
    """End A drives towards +y along each of these x, measured from end B."""
    from_m: Positive
    """Distance from end B at which each drive starts."""
    speed_m_s: Speed
    """Of the drives."""
    without: list[Limit] = []
    """Limits that do not set the range."""


class Lanes(Block):
    lengths_m: Annotated[Values[NonNegative], Field(max_length=50)] = []
    """For which the lap and the speed of the advance are listed."""
    leads_m: Annotated[Values[Positive], Field(max_length=20)] = []
    """By which end A starts ahead of end B. For each, the longest lane within the limits is found."""
    without: list[Limit] = []
    """Limits that do not set it."""


class PublishedLanes(Block):
    source: Name
    values: dict[Literal["lap_m", "lap_s", "advance_m_s"], list[Positive]]
    """One for each of `lanes.lengths_m`."""


class PublishedRun(Block):
    source: Name
    values: dict[Compared, Positive]
