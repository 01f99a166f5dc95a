"""The keys of a tool-workability case. x is forward, y to port and z up from the keel."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from seabook.inputs import Block, Case, Name, NonNegative, Positive, Range, Values, Vector
from seabook.inputs.fields import Pair, Sizes
from seabook.inputs.sea import Heading, SeaKeys, WaveHeight, WavePeriod
from seabook.studies.vessel.inputs import VesselKeys


class Excavator(Block):
    foot_m: Vector
    """Of the boom."""
    slew_deg: Heading = 0.0
    """Direction of the arm: 0 over the bow, 90 to port."""
    boom_m: Positive
    """Length of the boom."""
    stick_m: Positive
    """Length of the stick, which hangs straight down."""
    width_m: Positive
    """Of the tube that stands for both."""
    height_m: Positive
    """Of that tube, in the plane of the arm."""
    wall_m: Positive
    """Its thickness."""
    modulus_pa: Annotated[float, Range(at_least=1e9)] = 2.1e11
    """Young's modulus."""
    drag_coefficient: NonNegative = 2.0
    """Of the arm."""
    inertia_coefficient: NonNegative = 1.5
    """Of the arm."""

    @model_validator(mode="after")
    def _hollow(self) -> Self:
        if 2 * self.wall_m > min(self.width_m, self.height_m):
            raise ValueError("needs a `wall_m` of at most half its width and height.")
        return self


class Tool(Block):
    above_seabed_m: NonNegative
    """Height at which it works."""
    volume_m3: NonNegative
    """What it displaces."""
    areas_m2: Sizes
    """That face along the arm, across it and up."""
    drag_coefficient: NonNegative = 2.5
    """Of the tool."""
    inertia_coefficient: NonNegative = 2.5
    """Of the tool."""


class Joint(Block):
    name: Name
    plane: Literal["horizontal", "vertical"]
    turns: Literal["boom", "stick"]
    """What its play turns. The stick turns with the boom."""
    angle_deg: NonNegative | None = None
    """Play to either side; from the clearance if left out."""
    clearance_m: NonNegative | None = None
    across_m: Positive | None = None
    """The distance over which the clearance acts: a bush's width, a bearing's diameter."""
    wear_factor: Positive = 1.0
    """On the clearance."""

    @model_validator(mode="after")
    def _has_play(self) -> Self:
        if (self.clearance_m is None) != (self.across_m is None) or (self.angle_deg is None and self.across_m is None):
            raise ValueError("needs `angle_deg`, or both `clearance_m` and `across_m`.")
        return self


class Mooring(Block):
    """No spuds leave the pontoon free."""

    jacked_up: bool = False
    """Out of the water, so that it does not move."""
    spuds_m: list[Pair] = Field(default_factory=list)
    """x and y of each spud."""
    ei_n_m2: Positive | None = None
    """Of one spud."""
    guides_m: Pair = [0.0, 0.0]
    """z of the lower and the upper guide; a keeper that clamps the spud has both at one height."""
    penetration_m: NonNegative = 0.0
    """Depth under the seabed of the point about which a spud turns."""
    vertical_stiffness_n_per_m: NonNegative = 0.0
    """Of the wires that press one spud down; 0 for a gravity spud, which slides."""
    preload_n: Positive | None = None
    """On one spud. If given, lifting off is a criterion."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if bool(self.spuds_m) != bool(self.ei_n_m2) or (self.model_fields_set - {"jacked_up"} and not self.spuds_m):
            raise ValueError("needs `spuds_m` and `ei_n_m2` for a mooring on spuds.")
        if self.jacked_up and self.spuds_m:
            raise ValueError("needs no spuds once it is `jacked_up`. Leave them out.")
        if self.preload_n and not self.vertical_stiffness_n_per_m:
            raise ValueError("needs `vertical_stiffness_n_per_m` to go with `preload_n`.")
        return self


class Criteria(Block):
    horizontal_m: Positive | None = None
    """Greatest horizontal amplitude of the tool."""
    vertical_m: Positive | None = None
    """Greatest vertical amplitude."""
    total_m: Positive | None = None
    """Greatest amplitude in any direction."""
    keel_clearance_m: NonNegative = 0.0
    """Least water under the hull's corners as it moves."""

    @model_validator(mode="after")
    def _limits_the_tool(self) -> Self:
        if not (self.horizontal_m or self.vertical_m or self.total_m):
            raise ValueError("needs `horizontal_m`, `vertical_m` or `total_m`.")
        return self


class Inputs(Case, SeaKeys, VesselKeys):
    excavator: Excavator
    """The arm."""
    tool: Tool
    """What hangs at its tip."""
    joints: list[Joint] = Field(default_factory=list)
    """Where the arm has play."""
    moorings: Annotated[dict[Name, Mooring], Field(min_length=1, max_length=8)]
    """The ways of holding the pontoon, by name."""
    criteria: Criteria
    """What the work allows."""
    statistic: Literal["maximum", "significant"] = "maximum"
    """Which amplitude of the tool counts: the most probable maximum or the significant one."""
    depths_m: Annotated[Values[Positive], Field(max_length=12)]
    """Water depths."""
    hs_m: Annotated[Values[WaveHeight], Field(max_length=30)]
    """Significant wave heights. A limit is sought up to the last, or up to 1 m."""
    tp_s: Annotated[Values[WavePeriod], Field(max_length=30)]
    """Peak periods."""
    headings_deg: Annotated[Values[Heading], Field(max_length=73)]
    """Of the waves: 0 following, 90 from starboard, 180 head."""

    @model_validator(mode="before")
    @classmethod
    def _free_if_empty(cls, data: object) -> object:
        if isinstance(data, dict) and isinstance(data.get("moorings"), dict):
            return data | {"moorings": {name: own or {} for name, own in data["moorings"].items()}}
        return data

    def check_data(self) -> None:
        from .analysis import prepare  # SciPy is slow to import

        prepare(self)
