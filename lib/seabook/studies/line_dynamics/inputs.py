"""The keys of a line-dynamics case. z is the height above the seabed."""

from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import Field, PrivateAttr, ValidationInfo, model_validator

from seabook.errors import suggest
from seabook.inputs import Name, NonNegative, Positive, Range, TableCase
from seabook.inputs.validation import variant_of

from .blocks import Attached, Current, End, Lanes, Limits, PublishedLanes, PublishedRun, Reach, Segment, Waves, Winch

BASE = "As given"
"""The name of the case's own run among its variants."""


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
    lanes: Lanes | None = None
    """Other lanes for the zigzag of end A, with end B following."""
    stations_m: Annotated[list[NonNegative], Field(max_length=50)] = []
    """Places along the line, from end A, whose tension is listed."""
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

    published_lanes: PublishedLanes | None = None
    """To set beside the listed lanes."""

    _folders: list[Path] = PrivateAttr(default_factory=list)

    @property
    def runs(self) -> dict[str, Self]:
        """Every run of the case by name, its own first."""
        return {BASE: self} | {
            name: variant_of(self, changes, f"`variants`, '{name}'", ["variants", "lanes"], self._folders)
            for name, changes in self.variants.items()
        }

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
        if max(self.stations_m, default=0) > self.length * (1 + 1e-9):
            raise ValueError(f"`stations_m` must be at most the line's length, {self.length:g}.")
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
        if self.lanes and not self.end_a.zigzag:
            raise ValueError("`lanes` needs `end_a.zigzag`.")
        if self.lanes and self.lanes.leads_m and not limits.keys() - set(self.lanes.without):
            raise ValueError("`lanes.leads_m` needs at least one of `limits` to set the longest lane.")
        listed = len(self.lanes.lengths_m) if self.lanes else 0
        if self.published_lanes and any(len(own) != listed for own in self.published_lanes.values.values()):
            raise ValueError(
                f"`published_lanes` needs {listed} values in each list, one for each of `lanes.lengths_m`."
            )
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
