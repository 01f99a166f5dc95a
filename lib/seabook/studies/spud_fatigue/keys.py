"""The keys of a spud-fatigue case. x is forward, y to port and z up from the keel."""

from collections.abc import Iterator
from itertools import accumulate
from math import pi
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from seabook.inputs import Block, DataFile, NonNegative, Number, Positive, Range, TableCase, Usual, Values, Vector
from seabook.inputs.fields import OneOrMany, Sizes, brief
from seabook.inputs.sea import Depth, Heading, SeaKeys, WaveHeight, WavePeriod
from seabook.inputs.site import Columns, Point
from seabook.inputs.vessel import Triple, VesselKeys

from .gauge_keys import GaugeKeys
from .published_keys import PublishedRaos, PublishedWaves

Angle = Annotated[float, Range(at_least=0, at_most=80)]
Category = Annotated[float, Range(at_least=20, at_most=200)]
Force = Annotated[Positive, Usual(least=1e4)]
Headings = Annotated[Values[Heading], Field(max_length=73)]
Place = Annotated[Vector, Usual(most=300)]
_ALL_ROUND = [15.0 * i for i in range(24)]
LOADS = {
    "keeper_force_n": "Force on the keeper",
    "keeper_moment_n_m": "Moment on the keeper",
    "hinge_force_n": "Force on a pin of the hinge",
    "ladder_moment_n_m": "Bending moment in the ladder",
    "hoist_force_n": "Tension in the hoisting wire",
    "cutter_force_n": "Force of the soil on the cutter",
}
"""The words for each load on a dredger's parts, by its key."""


def second_moment(diameter: float, wall: Any) -> Any:
    """The second moment of area of a round tube's section, m⁴."""
    return pi / 64 * (diameter**4 - (diameter - 2 * wall) ** 4)


def _soil(value: Any) -> Any:
    if value in ("pinned", "clamped"):
        return value
    try:
        return Range(at_least=0).check(value)
    except ValueError:
        raise ValueError(f"must be pinned, clamped or a rotational stiffness in N m/rad, not {brief(value)}.") from None


Soil = Annotated[Literal["pinned", "clamped"] | float, BeforeValidator(_soil), Usual(least=2e6)]


class Segment(Block):
    length_m: Annotated[Positive, Usual(most=100)]
    """Length of this segment of the spud."""
    wall_m: Positive
    """Wall thickness of this segment."""


class SpudKeys(Block):
    keeper_m: Place
    """Where the keeper clamps the spud; with play, the place of its lower door."""
    keeper_play_m: Annotated[NonNegative, Usual(most=0.1)] = 0.0
    """Play in the keeper: the whole gap, by which each of its two doors is wider than the spud."""
    keeper_height_m: Annotated[Positive, Usual(most=15)] | None = None
    """Height of the keeper's upper door above its lower one, for the play; two diameters of the spud if left out."""
    keeper_stiffness_n_per_m: Annotated[float, Range(at_least=1e5, at_most=1e15), Usual(least=1e8)] | None = None
    """Contact stiffness of each door of a keeper with play; if left out, it adds under 0.5% to the spud's bending."""
    diameter_m: Annotated[Positive, Usual(most=5)]
    """Outside diameter of the spud."""
    segments: Annotated[list[Segment], Field(min_length=1, max_length=30)]
    """The spud's segments from the top down, with a butt weld between each two."""
    penetration_m: Annotated[NonNegative, Usual(most=20)] = 0.0
    """Depth under the seabed of the spud's tip, where the soil holds it."""
    modulus_pa: Annotated[float, Range(at_least=1e9), Usual(most=1e12)] = 2.1e11
    """Young's modulus of the spud."""
    yield_pa: Annotated[float, Range(at_least=1e7), Usual(most=2e9)] = 3.55e8
    """Yield stress of the spud."""
    detail_category: Category = 71.0
    """Detail category of the butt welds in EN 1993-1-9, in MPa."""
    plain_category: Category = 125.0
    """Detail category of the tube between the welds, in MPa."""
    stress_concentration: Annotated[float, Range(at_least=1, at_most=20), Usual(most=5)] = 1.0
    """Factor on the fatigue stress at a weld, as for a step in the wall."""
    partial_factor: Annotated[float, Range(at_least=1, at_most=10), Usual(most=3)] = 1.0
    """Factor by which the fatigue strength is divided."""

    @property
    def length(self) -> float:
        return sum(segment.length_m for segment in self.segments)

    @property
    def door_spacing(self) -> float:
        return self.keeper_height_m or 2 * self.diameter_m

    @property
    def mean_wall(self) -> float:
        return sum(segment.wall_m * segment.length_m for segment in self.segments) / self.length

    def walls(self, length: float) -> list[tuple[float, float, float]]:
        """The lower end, the upper end and the wall, m, of each segment in the first ``length`` m from the tip."""
        ends = [round(end, 9) for end in accumulate((part.length_m for part in self.segments[::-1]), initial=0.0)]
        parts = zip(ends, ends[1:], self.segments[::-1], strict=False)
        return [(low, min(high, length), segment.wall_m) for low, high, segment in parts if low <= length]

    @model_validator(mode="after")
    def _is_a_slender_tube(self) -> Self:
        if self.diameter_m > self.length:
            raise ValueError("needs a `diameter_m` below its length. Is it in mm? It and `wall_m` take m.")
        if max(segment.wall_m for segment in self.segments) > min(self.diameter_m / 2, 1):
            raise ValueError("needs every `wall_m` to be at most 1 m and half of `diameter_m`; both are in metres.")
        if self.keeper_play_m > min(self.diameter_m, self.door_spacing) / 4:
            raise ValueError(
                "needs a `keeper_play_m` of at most a quarter of `diameter_m` and of `keeper_height_m`. Is it in mm or "
                "cm? It takes m."
            )
        return self


class LadderKeys(Block):
    hinge_m: Place
    """Place of the hinge, from which the ladder points forward."""
    length_m: Annotated[Positive, Usual(most=150)]
    """Length of the ladder, from the hinge to the cutter."""
    angle_deg: Annotated[Angle, Usual(least=1.5)] | None = None
    """Angle of the ladder below the horizontal; with the cutter on the seabed if left out."""
    mass_kg: Positive
    """Mass of ladder and cutter."""
    centre_at_m: Positive
    """Distance from the hinge to the ladder's centre of gravity."""
    inertia_kg_m2: Triple
    """Inertia of the ladder about its own length, and in pitch and yaw."""
    weight_in_water_n: Number | None = None
    """Weight of the ladder in water; that of solid steel if left out."""
    diameter_m: Annotated[Positive, Usual(most=12)]
    """Diameter of the cylinder that stands for the ladder in the waves."""
    drag_coefficient: Annotated[NonNegative, Usual(most=6)] = 1.0
    """Drag coefficient of the ladder's cylinder."""
    added_mass_coefficient: Annotated[NonNegative, Usual(most=6)] = 1.0
    """Added-mass coefficient of the ladder's cylinder."""
    hinge_stiffness_n_per_m: Annotated[Positive, Usual(least=5e7)] = 1e10
    """Stiffness of each of the hinge's two pins."""
    hinge_width_m: Annotated[Positive, Usual(most=30)] = 3.0
    """Distance between the hinge's pins."""
    hoist_at_m: Positive
    """Distance from the hinge to where the hoisting wire holds the ladder."""
    hoist_top_m: Place
    """Place of the hoisting wire's sheaves on the barge."""
    hoist_ea_n: Annotated[Positive, Usual(least=3e6)]
    """Axial stiffness of all falls of the hoisting wire together."""
    cutter_stiffness_n_per_m: Annotated[Sizes, Usual(least=5e3)]
    """Stiffness of the soil on the cutter, along x, y and z. Side wires can be counted in y."""

    @model_validator(mode="after")
    def _fits_its_length(self) -> Self:
        if long := [key for key in ("centre_at_m", "hoist_at_m", "diameter_m") if getattr(self, key) > self.length_m]:
            raise ValueError(f"needs `{long[0]}` within its `length_m`. Is it in mm? The key takes m.")
        if max(self.inertia_kg_m2) > self.mass_kg * self.length_m**2:
            raise ValueError("has more `inertia_kg_m2` than its `mass_kg` can give. Is that in tonnes? It takes kg.")
        return self

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        if self.mass_kg < 30 * pi / 4 * self.diameter_m**2 * self.length_m:
            yield "mass_kg", "makes the ladder lighter than 30 kg/m³. Is it in tonnes? The key takes kg."
        if max(self.inertia_kg_m2) < self.mass_kg * (self.length_m / 30) ** 2:
            yield "inertia_kg_m2", "is too small for the ladder's mass and length. Is it in t m²? The key takes kg m²."
        if self.weight_in_water_n and not 0.02 < abs(self.weight_in_water_n) / self.mass_kg < 9.82:
            yield "weight_in_water_n", "does not fit the ladder's mass. Is it in kN? The key takes N."


class WorkKeys(Block):
    metocean: DataFile
    """A scatter diagram, or a series with a period."""
    columns: Columns | None = None
    """Which column of a series holds which quantity."""
    point: Point | None = None
    """Where the site is, for a file with several points."""
    scatter_period: Literal["tp", "tz", "te"] | None = None
    """The period of a scatter diagram that does not name it."""
    share_worked: Annotated[float, Range(above=0, at_most=1)] = 1.0
    """Share that is worked of the time that the weather allows."""
    stop_hs_m: WaveHeight
    """Significant wave height above which the spud is raised."""
    headings_deg: Headings = _ALL_ROUND
    """Headings of the site's waves on the dredger, all equally likely."""
    design_life_years: Annotated[Positive, Usual(most=200)] | None = None
    """The least fatigue life at the site. The height to stop at for it is found too."""


class SweepKeys(Block):
    stiffness_factors: Annotated[Values[Annotated[float, Range(at_least=0.05, at_most=10)]], Field(max_length=20)] = []
    """Factors to try on the spud's EI: once by its diameter and once by its walls."""
    soils: Annotated[OneOrMany[Soil], Field(max_length=20)] = []
    """Values of `soil` to try."""
    depths_m: Annotated[Values[Depth], Field(max_length=10)] = []
    """Depths to try. The ladder follows, with the cutter as far above the seabed as in the case."""
    ladder_angles_deg: Annotated[Values[Angle], Field(max_length=20), Usual(least=1.5)] = []
    """Angles of the ladder to try, at the case's depth."""
    cutter_factors: Annotated[Values[NonNegative], Field(max_length=20)] = []
    """Factors to try on the soil's stiffness at the cutter; 0 is a cutter out of the cut."""


class AllowedLoads(Block):
    keeper_force_n: Force | None = None
    """Greatest horizontal force of the spud on its keeper."""
    keeper_moment_n_m: Force | None = None
    """Greatest moment of the spud on its keeper."""
    hinge_force_n: Force | None = None
    """Greatest force on either pin of the ladder's hinge."""
    ladder_moment_n_m: Force | None = None
    """Greatest bending moment anywhere along the ladder."""
    hoist_force_n: Force | None = None
    """Greatest tension in all falls of the hoisting wire together."""
    cutter_force_n: Force | None = None
    """Greatest force of the soil on the cutter."""


class DredgerKeys(Block):
    spud: SpudKeys
    """The working spud."""
    ladder: LadderKeys | None = None
    """The ladder of a cutter suction dredger. The mass keys are those of the barge without it."""
    soil: Soil
    """How the soil holds the spud's tip: pinned, clamped, or a rotational stiffness in N m/rad."""
    accepted_yield_probability: Annotated[float, Range(above=0, at_most=0.9)] = 1e-4
    """Greatest probability of yield in one sea state. It sets the limiting Hs."""
    seeds: Annotated[int, Range(at_least=3, at_most=200)] = 6
    """Number of times that each sea is simulated for a keeper with play, each in other waves."""
    time_step_s: Annotated[float, Range(at_least=1e-4, at_most=1)] | None = None
    """Longest time step for a keeper with play, where a shorter one than the automatic step is wanted."""


class Keys(DredgerKeys, TableCase, SeaKeys, VesselKeys):
    depth_m: Depth
    """Depth of the water."""
    hs_m: WaveHeight
    """Significant wave height."""
    tp_s: WavePeriod
    """Peak period."""
    heading_deg: Heading
    """Heading of the waves: 0 following, 90 from starboard, 180 head."""
    allowed_damage: Annotated[Positive, Usual(most=1)] = 1.0
    """Greatest fatigue damage in the sea state, by Miner's rule."""
    allowed_motion_m: Annotated[Positive, Usual(most=4)] | None = None
    """Greatest significant horizontal amplitude of the cutter, or without a ladder of the keeper."""
    allowed_loads: AllowedLoads | None = None
    """Limits on the most probable greatest loads in the sea state, with their parts at rest."""
    advised_hs_m: WaveHeight | None = None
    """A limit from the builder or from practice, which every computed limiting Hs should reach."""
    limit_tp_s: Annotated[Values[WavePeriod], Field(max_length=30)] = [5.0, 6.0, 7.0, 8.0, 10.0, 12.0]
    """Periods of the limiting curves."""
    limit_headings_deg: Headings = _ALL_ROUND
    """Headings of the limiting curves."""
    site: WorkKeys | None = None
    """Where the dredger works, for the yearly damage and the life."""
    sweeps: SweepKeys | None = None
    """Changes to try, one at a time."""
    compared_soils: Annotated[OneOrMany[Soil], Field(max_length=4)] = []
    """Values of `soil` whose main results to set side by side, each with any `sweeps.stiffness_factors`."""
    gauge: GaugeKeys | None = None
    """A strain gauge on the spud, whose record is set beside the prediction."""
    published_raos: PublishedRaos | None = None
    """Published RAOs to set beside the computed ones."""
    published_waves: PublishedWaves | None = None
    """Published wavelengths at this depth, to set beside the computed ones."""

    @model_validator(mode="after")
    def _sweeps_only_what_it_has(self) -> Self:
        if self.sweeps and (self.sweeps.ladder_angles_deg or self.sweeps.cutter_factors) and not self.ladder:
            raise ValueError("`sweeps` of the ladder or the cutter need a `ladder`. Leave them out.")
        return self

    @model_validator(mode="after")
    def _limits_only_what_it_has(self) -> Self:
        for key, most in self.allowed_loads or ():
            if most and not key.startswith("keeper") and not self.ladder:
                raise ValueError(f"`allowed_loads.{key}` needs a `ladder`. Leave it out.")
        return self
