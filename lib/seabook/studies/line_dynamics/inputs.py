"""The keys of a line-dynamics case. z is the height above the seabed."""

from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PrivateAttr, ValidationInfo, model_validator

from seabook.errors import InputError, suggest
from seabook.inputs import (
    Block,
    Count,
    DataFile,
    Name,
    NonNegative,
    Number,
    Positive,
    Range,
    TableCase,
    Values,
    Vector,
    validate,
)
from seabook.inputs.keys import assign_all
from seabook.inputs.sea import Heading, SpectrumKeys, WaveHeight, WavePeriod

BASE = "As given"
"""The name of the case's own run among its variants."""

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


class Oscillation(Block):
    amplitude_m: Vector
    """Along x, y and z."""
    period_s: Positive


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


class PublishedRun(Block):
    source: Name
    values: dict[Compared, Positive]


class Inputs(TableCase):
    """A line between two ends that move."""

    subject = ("segments",)

    segments: Annotated[list[Segment], Field(min_length=1, max_length=200)]
    """Uniform stretches, from end A."""
    attachments: Annotated[list[Attached], Field(max_length=200)] = []
    """Buoyancy modules, couplings and weights."""
    contents_density_kg_m3: NonNegative = 0.0
    """Of what fills the bore."""
    flow_m_s: Annotated[float, Range(at_least=-50, at_most=50)] = 0.0
    """Of the contents from A to B, in the first bore."""
    end_a: End
    """The crawler or anchor."""
    end_b: End
    """The riser or vessel."""
    winch: Winch | None = None
    """Changes the length beyond the last joint or attachment."""
    depth_m: Positive | None = None
    """Of the water; left out, the line stays far under the surface."""
    water_density_kg_m3: Positive = 1025.0
    """Of the sea."""
    current: Annotated[list[Current], Field(max_length=100)] = []
    """Straight between these heights, and constant beyond them."""
    waves: Waves | None = None
    """They load the line. They do not move its ends."""
    seabed_friction: Annotated[float, Range(at_least=0, at_most=2)] = 0.0
    """Coefficient, where the line slides on the seabed."""
    limits: Limits | None = None
    """For the unity checks."""
    tipping_arm_m: Positive | None = None
    """Lever of the pull on end A."""
    slope_over_m: NonNegative = 0.0
    """Length of line from end A over which its slope is taken; at least one element."""
    range: Reach | None = None
    """To find how far end A can go."""
    ramp_s: Positive = 4.0
    """In which a move gains and loses its speed. Oscillations and waves build up over two periods."""
    hold_s: NonNegative = 100.0
    """Simulated after the last move. A run lasts at least five periods of any oscillation or wave."""
    time_step_s: Annotated[float, Range(at_least=1e-5, at_most=10)] = 0.1
    """The report checks it against half as much."""
    element_m: Positive | None = None
    """Length of an element; a 150th of the line if left out."""
    variants: dict[Name, dict[str, Any]] = Field(default_factory=dict, max_length=100)
    """Further runs by name, each with its changed dotted keys."""
    published_runs: dict[Name, PublishedRun] = Field(default_factory=dict)
    """Results to set beside the variants of these names, or beside 'As given'."""

    _folders: list[Path] = PrivateAttr(default_factory=list)

    @property
    def runs(self) -> dict[str, Self]:
        """Every run of the case by name, its own first."""
        own, found = self.model_dump(exclude={"variants", "published_runs", "assumed"}), {BASE: self}
        for name, changes in self.variants.items():
            try:
                changed = assign_all(own, changes)
            except InputError as error:
                raise InputError(f"`variants`, '{name}': {error}") from None
            found[name] = validate(type(self), changed, f"`variants`, '{name}'", self._folders)
        return found

    @property
    def length(self) -> float:
        return sum(segment.length_m for segment in self.segments)

    @property
    def element(self) -> float:
        return self.element_m or self.length / 150

    @model_validator(mode="after")
    def _a_possible_line(self) -> Self:
        for i, own in enumerate(self.attachments):
            if not own.from_m <= (own.from_m if own.to_m is None else own.to_m) <= self.length * (1 + 1e-9):
                raise ValueError(f"`attachments.{i}` needs `from_m` ≤ `to_m` ≤ the line's length, {self.length:g}.")
        chord = sum((a - b) ** 2 for a, b in zip(self.end_a.at_m, self.end_b.at_m, strict=True)) ** 0.5
        if chord > 1.5 * self.length:
            raise ValueError(
                f"`end_a.at_m` and `end_b.at_m` are {chord:g} m apart, too far for {self.length:g} m of line."
            )
        if not 4 <= self.length / self.element <= 20_000:
            raise ValueError(f"`element_m` must cut the line's {self.length:g} m into 4 to 20,000 elements.")
        if self.flow_m_s and not (self.contents_density_kg_m3 and all(s.bore_m for s in self.segments)):
            raise ValueError("`flow_m_s` needs `contents_density_kg_m3`, and a `bore_m` in every segment.")
        for key, end, other, segment in (("end_a", self.end_a, self.end_b, 0), ("end_b", self.end_b, self.end_a, -1)):
            if end.follows and not other.zigzag:
                raise ValueError(f"`{key}.follows` needs a `zigzag` at the other end.")
            if end.clamped and not self.segments[segment].ei_n_m2:
                raise ValueError(f"`{key}.clamped` needs an `ei_n_m2` in the segment at that end.")
        return self

    @model_validator(mode="after")
    def _keys_that_go_together(self, info: ValidationInfo) -> Self:
        self._folders = (info.context or {}).get("folders") or []
        limits = self.limits.model_dump(exclude_none=True) if self.limits else {}
        if self.waves and not self.depth_m:
            raise ValueError("`waves` need `depth_m`.")
        if len({row.height_m for row in self.current}) < len(self.current):
            raise ValueError("`current` gives one `height_m` twice. Give each row its own.")
        if "tipping_moment_n_m" in limits and not self.tipping_arm_m:
            raise ValueError("`limits.tipping_moment_n_m` needs `tipping_arm_m`.")
        if self.range and not limits.keys() - set(self.range.without):
            raise ValueError("`range` needs at least one of `limits` to set it.")
        if BASE in self.variants:
            raise ValueError(f"`variants` cannot hold '{BASE}', which is the case's own run. Rename it.")
        for name in self.published_runs.keys() - {BASE, *self.variants}:
            raise ValueError(
                f"`published_runs` names '{name}', which is no variant. {suggest(name, [BASE, *self.variants])}"
            )
        return self

    def check_data(self) -> None:
        from .setup import check  # numba is slow to import

        check(self)
