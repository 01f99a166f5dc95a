"""The keys of a spud-fatigue case. x is forward, y to port and z up from the keel."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from seabook.inputs import Block, DataFile, Name, NonNegative, Number, Positive, Range, TableCase, Values, Vector
from seabook.inputs.fields import OneOrMany, Sizes, brief
from seabook.inputs.sea import Heading, SeaKeys, WaveHeight, WavePeriod
from seabook.studies.vessel.inputs import Motion, Triple, VesselKeys

Angle = Annotated[float, Range(at_least=0, at_most=80)]
Category = Annotated[float, Range(at_least=20, at_most=200)]
Headings = Annotated[Values[Heading], Field(max_length=73)]
_ALL_ROUND = [15.0 * i for i in range(24)]


def _soil(value: Any) -> Any:
    if value in ("pinned", "clamped"):
        return value
    try:
        return Range(at_least=0).check(value)
    except ValueError:
        raise ValueError(f"must be pinned, clamped or a rotational stiffness in N m/rad, not {brief(value)}.") from None


Soil = Annotated[Literal["pinned", "clamped"] | float, BeforeValidator(_soil)]


class Segment(Block):
    length_m: Positive
    wall_m: Positive


class SpudInputs(Block):
    keeper_m: Vector
    """Where the keeper clamps it."""
    diameter_m: Positive
    """Outside."""
    segments: Annotated[list[Segment], Field(min_length=1, max_length=30)]
    """From the top down, with a butt weld between each two."""
    penetration_m: NonNegative = 0.0
    """Of its tip, where the soil holds it, under the seabed."""
    modulus_pa: Annotated[float, Range(at_least=1e9)] = 2.1e11
    """Young's modulus."""
    yield_pa: Annotated[float, Range(at_least=1e7)] = 3.55e8
    """Yield stress."""
    detail_category: Category = 71.0
    """Of the butt welds in EN 1993-1-9, in MPa."""
    plain_category: Category = 125.0
    """Of the tube between them."""
    stress_concentration: Annotated[float, Range(at_least=1)] = 1.0
    """On the fatigue stress at a weld, as for a step in the wall."""
    partial_factor: Annotated[float, Range(at_least=1)] = 1.0
    """On the fatigue strength."""

    @property
    def mean_wall(self) -> float:
        return sum(s.wall_m * s.length_m for s in self.segments) / sum(s.length_m for s in self.segments)

    @model_validator(mode="after")
    def _hollow(self) -> Self:
        if 2 * max(segment.wall_m for segment in self.segments) > self.diameter_m:
            raise ValueError("needs every `wall_m` to be at most half of `diameter_m`; both are in metres.")
        return self


class LadderInputs(Block):
    hinge_m: Vector
    """The ladder points forward from here."""
    length_m: Positive
    """From the hinge to the cutter."""
    angle_deg: Angle | None = None
    """Below the horizontal; with the cutter on the seabed if left out."""
    mass_kg: Positive
    """Of ladder and cutter."""
    centre_at_m: Positive
    """Its centre of gravity, from the hinge."""
    inertia_kg_m2: Triple
    """About its own length, and in pitch and yaw."""
    weight_in_water_n: Number | None = None
    """That of solid steel if left out."""
    diameter_m: Positive
    """Of the cylinder that stands for it in the waves."""
    drag_coefficient: NonNegative = 1.0
    """Of that cylinder."""
    added_mass_coefficient: NonNegative = 1.0
    """Of that cylinder."""
    hinge_stiffness_n_per_m: Positive = 1e10
    """Of each of its two pins."""
    hinge_width_m: Positive = 3.0
    """Between the pins."""
    hoist_at_m: Positive
    """Where the hoisting wire holds it, from the hinge."""
    hoist_top_m: Vector
    """The sheaves on the barge."""
    hoist_ea_n: Positive
    """Of all falls together."""
    cutter_stiffness_n_per_m: Sizes
    """Of the soil on the cutter, along x, y and z. Side wires can be counted in y."""

    @model_validator(mode="after")
    def _on_the_ladder(self) -> Self:
        if max(self.centre_at_m, self.hoist_at_m) > self.length_m:
            raise ValueError("needs `centre_at_m` and `hoist_at_m` within its `length_m`.")
        return self


class Site(Block):
    metocean: DataFile
    """A scatter diagram, or a series with a period."""
    scatter_period: Literal["tp", "tz", "te"] | None = None
    """The period of a scatter diagram that does not name it."""
    share_worked: Annotated[float, Range(above=0, at_most=1)] = 1.0
    """Of the time that the weather allows."""
    stop_hs_m: WaveHeight
    """Above this the spud is raised."""
    headings_deg: Headings = _ALL_ROUND
    """Of the waves on the dredger, all equally likely."""
    design_life_years: Positive | None = None
    """The life for which the height to stop at is wanted."""


class Sweeps(Block):
    stiffness_factors: Annotated[Values[Annotated[float, Range(at_least=0.05, at_most=10)]], Field(max_length=20)] = []
    """On the spud's EI, once by its diameter and once by its walls."""
    soils: Annotated[OneOrMany[Soil], Field(max_length=20)] = []
    """As `soil`."""
    depths_m: Annotated[Values[Positive], Field(max_length=10)] = []
    """The ladder follows, with the cutter as far above the seabed as in the case."""
    ladder_angles_deg: Annotated[Values[Angle], Field(max_length=20)] = []
    """At the case's depth."""
    cutter_factors: Annotated[Values[NonNegative], Field(max_length=20)] = []
    """On the soil's stiffness at the cutter; 0 is a cutter out of the cut."""


class PublishedRaos(Block):
    source: Name
    heading_deg: Heading
    frequencies_rad_s: list[Positive]
    amplitudes_si: dict[Motion, list[NonNegative]]
    """Of the barge on a pinned spud."""
    note: Name = ""

    @model_validator(mode="after")
    def _one_for_each_frequency(self) -> Self:
        if any(len(values) != len(self.frequencies_rad_s) for values in self.amplitudes_si.values()):
            raise ValueError("needs one of `amplitudes_si` for each frequency.")
        return self


class PublishedWaves(Block):
    source: Name
    gravity_m_s2: Positive
    frequencies_rad_s: Values[Positive]
    lengths_m: list[Positive]

    @model_validator(mode="after")
    def _one_for_each_frequency(self) -> Self:
        if len(self.lengths_m) != len(self.frequencies_rad_s):
            raise ValueError("needs one of `lengths_m` for each frequency.")
        return self


class Inputs(TableCase, SeaKeys, VesselKeys):
    spud: SpudInputs
    """The working spud."""
    ladder: LadderInputs | None = None
    """Of a cutter suction dredger. The mass keys above are the barge's without it."""
    soil: Soil
    """How the soil holds the spud's tip: pinned, clamped, or a rotational stiffness in N m/rad."""
    depth_m: Positive
    """Of the water."""
    hs_m: WaveHeight
    """Significant wave height."""
    tp_s: WavePeriod
    """Peak period."""
    heading_deg: Heading
    """Of the waves: 0 following, 90 from starboard, 180 head."""
    accepted_yield_probability: Annotated[float, Range(above=0, at_most=0.9)] = 1e-4
    """In one sea state; it sets the limiting Hs."""
    advised_hs_m: WaveHeight | None = None
    """A limit from the builder or from practice, to set beside the computed one."""
    limit_tp_s: Annotated[Values[WavePeriod], Field(max_length=30)] = [5.0, 6.0, 7.0, 8.0, 10.0, 12.0]
    """Periods of the limiting curves."""
    limit_headings_deg: Headings = _ALL_ROUND
    """Headings of the limiting curves."""
    site: Site | None = None
    """For the yearly damage and the life."""
    sweeps: Sweeps | None = None
    """Changes to try, one at a time."""
    published_raos: PublishedRaos | None = None
    """To set beside the computed ones."""
    published_waves: PublishedWaves | None = None
    """Wavelengths at this depth, likewise."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.sweeps and (self.sweeps.ladder_angles_deg or self.sweeps.cutter_factors) and not self.ladder:
            raise ValueError("`sweeps` of the ladder or the cutter need a `ladder`. Leave them out.")
        return self

    def check_data(self) -> None:
        from .analysis import check  # SciPy is slow to import

        check(self)
