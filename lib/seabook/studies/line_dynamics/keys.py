"""The keys of a line-dynamics case, beyond those of its moving line."""

from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PrivateAttr, ValidationInfo, model_validator

from seabook.errors import suggest
from seabook.inputs import Block, Name, NonNegative, Number, Positive, Range, TableCase, Usual, Values
from seabook.inputs.line import Doubts
from seabook.inputs.motion import Speed
from seabook.inputs.moving_line import MovingLineKeys
from seabook.inputs.scale import unusual
from seabook.inputs.sea import WaveHeight
from seabook.inputs.sea_grid import SeaGrid
from seabook.inputs.validation import variant_of

BASE = "As given"
"""The name of the case's own run among its variants."""

Limit = Literal[
    "end_a_tension_n", "end_b_tension_n", "tipping_moment_n_m", "end_moment_n_m", "slope_deg", "lead_tension_n",
    "tension_n", "compression_n", "bend_radius_m", "clearance_m", "max_strain_percent", "max_damage",
]  # fmt: skip
Compared = Literal[
    "max_end_a_tension_n", "max_end_moment_n_m", "max_lead_tension_n", "min_clearance_m", "max_tension_n"
]


class LineLimits(Block):
    end_a_tension_n: Positive | None = None
    """Greatest pull on end A."""
    end_b_tension_n: Positive | None = None
    """Greatest pull on end B."""
    tipping_moment_n_m: Positive | None = None
    """Greatest pull on end A times `tipping_arm_m`."""
    end_moment_n_m: Positive | None = None
    """Greatest moment in a clamp."""
    slope_deg: Annotated[float, Range(above=0, at_most=90)] | None = None
    """Least angle of the line above the horizontal at end A."""
    lead_tension_n: Positive | None = None
    """Greatest tension between end A and the first attachment."""
    tension_n: Positive | None = None
    """Greatest tension anywhere in the line."""
    compression_n: Positive | None = None
    """Greatest compression anywhere in the line."""
    bend_radius_m: Annotated[Positive, Usual(most=1000)] | None = None
    """Least radius to which the line may bend."""
    clearance_m: Annotated[Positive, Usual(most=500)] | None = None
    """Least height of a sag above the seabed."""
    max_strain_percent: Positive | None = None
    """Greatest stretch anywhere in the line."""
    max_riser_tension_n: Positive | None = None
    """Greatest tension anywhere in the riser."""
    max_damage: Positive | None = None
    """Greatest fatigue damage of one storm or run, on the curve under `fatigue`."""


class Reach(Block):
    offsets_m: Values[Number] = Field([0.0], max_length=50)
    """End A drives towards +y along each of these x, measured from end B."""
    from_m: Positive
    """Distance from end B at which each drive starts."""
    speed_m_s: Speed
    """Speed of the drives."""
    without: list[Limit] = Field(default_factory=list)
    """Limits that do not set the range."""
    phases: Annotated[int, Range(at_least=1, at_most=16)] = 1
    """Number of phases of an end's `oscillation` at which each drive stops. The worst counts."""


class LimitingSeas(SeaGrid):
    up_to_hs_m: Annotated[WaveHeight, Usual(most=20)] = 6.0
    """Highest Hs that is tried. The search goes down from it in steps of 3%."""
    groups: Annotated[int, Range(at_least=4, at_most=100)] = 4
    """Number of wave groups for each motion in each sea state. The worst counts."""
    element_m: Positive | None = None
    """First length of an element in the search, which is refined until the heights hold; the line's if left out."""


class Lanes(Block):
    lengths_m: Values[NonNegative] = Field(default_factory=list, max_length=50)
    """Lanes for which the lap and the speed of the advance are listed."""
    leads_m: Values[Number] = Field(default_factory=list, max_length=20)
    """Distances by which end A starts ahead of end B, negative if behind. For each, the longest lane is found."""
    without: list[Limit] = Field(default_factory=list)
    """Limits that do not set the longest lane."""


class PublishedLanes(Block):
    source: Name
    values: dict[Literal["lap_m", "lap_s", "advance_m_s"], list[Positive]]
    """Published values, one for each of `lanes.lengths_m`."""


class PublishedRun(Block):
    source: Name
    values: dict[Compared, Positive]


class Keys(MovingLineKeys, TableCase):
    subject = ("segments", "hose")

    limits: LineLimits = LineLimits()
    """What the line must stay within."""
    range: Reach | None = None
    """Drives that find how far end A can go."""
    limiting_seas: LimitingSeas | None = None
    """Periods and headings for which the highest Hs within the limits is sought, for a line on a vessel."""
    lanes: Lanes | None = None
    """Other lanes for the zigzag of end A, with end B following."""
    variants: dict[Name, dict[str, Any]] = Field(default_factory=dict, max_length=100)
    """Further runs by name, each with its changed dotted keys."""
    published_runs: dict[Name, PublishedRun] = Field(default_factory=dict)
    """Results to set beside the variants of these names, or beside 'As given'."""
    published_lanes: PublishedLanes | None = None
    """Results to set beside the listed lanes."""

    _folders: list[Path] = PrivateAttr(default_factory=list)

    def variant(self, name: str) -> Self:
        """The whole case of one variant."""
        return variant_of(
            self, self.variants[name], f"`variants`, '{name}'", ["variants", "lanes", "limiting_seas"], self._folders
        )

    @model_validator(mode="after")
    def _keys_that_go_together(self, info: ValidationInfo) -> Self:
        self._folders = (info.context or {}).get("folders") or []
        limits = self.limits.model_dump(exclude_none=True).keys()
        for limit, needed in (
            ("tipping_moment_n_m", "tipping_arm_m"),
            ("max_damage", "fatigue"),
            ("max_riser_tension_n", "riser"),
        ):
            if limit in limits and not getattr(self, needed):
                raise ValueError(f"`limits.{limit}` needs `{needed}`.")
        if self.range and not limits - set(self.range.without):
            raise ValueError("`range` needs at least one of `limits` to set it.")
        if self.riser and (self.range or self.lanes):
            raise ValueError("`range` and `lanes` take no `riser`. Put end B at its foot, with an `oscillation`.")
        if self.range and self.range.phases > 1 and not (self.end_a.oscillation or self.end_b.oscillation):
            raise ValueError("`range.phases` needs an `oscillation` at an end.")
        if self.limiting_seas and not (self.is_storm and (self.end_a.vessel or self.end_b.vessel)):
            raise ValueError(
                "`limiting_seas` needs an end on a `vessel`, and a storm: irregular `waves` and no `hold_s`."
            )
        if self.limiting_seas and not (self.waves and self.waves.height and not self.waves.regular):
            raise ValueError("`limiting_seas` varies `waves.hs_m` and `waves.tp_s`. Give both, without `regular`.")
        if self.limiting_seas and not limits - {"max_damage"}:
            raise ValueError("`limiting_seas` needs at least one of `limits`, other than `max_damage`, to set them.")
        if self.limiting_seas and not 4 <= self.length / (self.limiting_seas.element_m or self.element) <= 20_000:
            raise ValueError(f"`limiting_seas.element_m` must cut the line's {self.length:g} m into 4 to 20,000 parts.")
        if self.lanes and not self.end_a.zigzag:
            raise ValueError("`lanes` needs `end_a.zigzag`.")
        if self.lanes and self.lanes.leads_m and not limits - set(self.lanes.without):
            raise ValueError("`lanes.leads_m` needs at least one of `limits` to set the longest lane.")
        listed = len(self.lanes.lengths_m) if self.lanes else 0
        if self.published_lanes and any(len(values) != listed for values in self.published_lanes.values.values()):
            raise ValueError(f"`published_lanes` needs {listed} values in each list, as `lanes.lengths_m` has.")
        if BASE in self.variants:
            raise ValueError(f"`variants` cannot hold '{BASE}', which is the case's own run. Rename it.")
        for name in self.published_runs.keys() - (names := {BASE, *self.variants}):
            raise ValueError(f"`published_runs` names '{name}', which is no variant. {suggest(name, sorted(names))}")
        return self

    def find_doubts(self) -> Doubts:
        yield from super().find_doubts()
        force = 0.01 * self.length * min(abs(self.weight_of(segment)) for segment in self.stretches)
        usual = {f"limits.{key}": Usual(force) for key, _ in self.limits if key.endswith("tension_n")}
        usual["limits.tipping_moment_n_m"] = Usual(force * (self.tipping_arm_m or 0))
        # A smaller moment would bend the line to a radius of more than its own length.
        usual["limits.end_moment_n_m"] = Usual(min(segment.ei_n_m2 for segment in self.stretches) / self.length)
        yield from unusual(self, usual)
