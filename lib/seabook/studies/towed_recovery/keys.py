"""The keys of a towed-recovery case. x is forward, y to port and z up from still water."""

from collections.abc import Iterator
from math import inf, pi
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import Field, model_validator

from seabook.inputs import Block, Count, DataFile, Name, NonNegative, Positive, Range, TableCase, Usual
from seabook.inputs.fields import Sizes
from seabook.inputs.line import Coefficient, Make
from seabook.inputs.motion import RecordColumns, too_fast
from seabook.inputs.scale import unit_hint
from seabook.inputs.sea import Density, Depth, Heading, Scale, SeaState, WavePeriod

Control = Literal["none", "waterline", "sheave", "waterline_sync", "sheave_sync"]
CableAngle = Annotated[float, Range(at_least=0, at_most=80)]
Waves = Literal["regular", "irregular"]


class Cable(Make):
    breaking_load_n: Positive | None = None
    """Tension at which the cable breaks."""


class Body(Block):
    diameter_m: Annotated[Positive, Usual(most=20)]
    """Diameter of the sphere."""
    mass_kg: Positive
    """Mass of the sphere in air."""
    drag_coefficient: Coefficient = 0.5
    """Drag on the wet cross-section."""
    added_mass_coefficient: Coefficient = 0.5
    """Added mass on the wet volume."""
    slam_coefficient: Coefficient = 3.0
    """Force on the waterplane as the sphere enters the water."""
    exit_coefficient: Coefficient = 1.5
    """Force on the waterplane as the sphere leaves the water."""

    @property
    def volume(self) -> float:
        """The volume of the sphere, m³."""
        return pi / 6 * self.diameter_m**3


class Flow(Block):
    depth_m: Annotated[NonNegative, Usual(most=11_000)] = 0.0
    """Depth of this level below the surface."""
    speed_m_s: Annotated[float, Range(at_least=-20, at_most=20)]
    """Speed of the water past the ship, towards its stern."""


class Winch(Block):
    haul_m_s: Positive
    """Steady speed of the recovery."""
    max_speed_m_s: Annotated[Positive, Usual(most=20)]
    """Greatest speed of the cable, with compensation."""
    max_acceleration_m_s2: Annotated[Positive, Usual(most=100)]
    """Greatest acceleration of the cable."""
    response_s: Annotated[Positive, Usual(most=10)] | None = None
    """Time in which it makes up an error in length; 0.3 s at full scale if left out. Much less can make it hunt."""
    nominal_angle_deg: CableAngle | None = None
    """Angle of the cable from the vertical, for the waterline set-point; that of the steady tow if left out."""

    @model_validator(mode="after")
    def _can_haul(self) -> Self:
        if self.haul_m_s > self.max_speed_m_s:
            raise ValueError("needs `haul_m_s` to be at most `max_speed_m_s`.")
        return self


class ShipMotion(Block):
    amplitude_m: Sizes | None = None
    """Significant amplitudes of the sheave in x, y and z, for a simulated motion."""
    period_s: WavePeriod | None = None
    """Peak period of the simulated motion."""
    record: DataFile | None = None
    """A table of time and the sheave's x, y, z, taken about its mean. Each seed takes another stretch of it."""
    columns: RecordColumns | None = None
    """The columns, units and sampling rate of `record`, where its headings do not settle them."""

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        self.require_one("amplitude_m", "record")
        if self.amplitude_m and not self.period_s:
            raise ValueError("needs a `period_s` with `amplitude_m`.")
        return self

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        return too_fast(self.amplitude_m or [], self.period_s or 1)


class TowLimits(Block):
    slack_ratio: Annotated[float, Range(above=0, below=1)] = 0.1
    """Least tension at the body over its weight in water. Below it the cable is slack; DNV-RP-N103 has 0.1."""
    snap_ratio: Annotated[float, Range(above=1)] | None = None
    """Greatest tension at the body over its weight in air."""
    tension_n: Positive | None = None
    """Greatest tension anywhere in the cable, such as its working load."""


class PublishedTensions(Block):
    source: Name
    """Author, year and table."""
    mean_n: dict[Control, list[Positive]]
    """Mean tension for each sea state in turn, and within it each kind of waves."""
    std_n: dict[Control, list[Positive]]
    """Standard deviation of the tension, in the order of `mean_n`."""
    nominal_angle_deg: CableAngle | None = None
    """Angle from the vertical that the source's waterline set-points took. They are then run with that angle too."""


class Keys(TableCase):
    subject = ("body", "cable")

    cable: Cable
    """The tow cable. Its length follows from the steady tow."""
    body: Body
    """The towed sphere."""
    sheave_height_m: Annotated[Positive, Usual(most=100)]
    """Height of the sheave above still water, at rest."""
    start_depth_m: Depth
    """Depth of the body's centre in the steady tow."""
    depth_m: Depth | None = None
    """Depth of the water; deep if left out."""
    water_density_kg_m3: Density = 1025.0
    """Density of the sea or the flume."""
    flow: list[Flow] = Field(default_factory=list, max_length=100)
    """The flow past the ship: straight between these depths, and constant beyond them."""
    turbulence_m_s: Annotated[Sizes, Usual(most=3)] = Field([0.0, 0.0, 0.0])
    """Standard deviations of the flow in x, y and z."""
    eddy_size_m: Annotated[Positive, Usual(most=500)] | None = None
    """Size of the turbulent eddies; the start depth if left out."""
    winch: Winch
    """The winch, whose speeds are the cable's."""
    ship_motion: ShipMotion | None = None
    """Motion of the sheave, in every sea state."""
    sea_states: list[SeaState] = Field([3, 4, 5, 6], min_length=1, max_length=12, validate_default=True)
    """NATO numbers, or `hs_m` and `tp_s`, at full scale."""
    scale: Scale = 1.0
    """Froude scale of the set-up. Only the sea states are scaled down by it."""
    waves: list[Waves] = Field(list(get_args(Waves)), min_length=1)
    """One wave of height Hs and period Tp, or a Bretschneider sea."""
    heading_deg: Heading = 180.0
    """Heading of the waves: 0 following, 90 from starboard, 180 head."""
    controls: list[Control] = Field(list(get_args(Control)), min_length=1)
    """The winch's set-points to compare."""
    duration_s: Annotated[Positive, Usual(most=10_000)]
    """Duration of the recovery."""
    lead_in_s: Annotated[Positive, Usual(most=1000)]
    """Time before the recovery, in which waves and motion build up on the steady tow."""
    settling_s: NonNegative = 0.0
    """Time at the start of the recovery that the mean and the standard deviation of the tension leave out."""
    seeds: Annotated[int, Range(at_least=2, at_most=200)] = 6
    """Runs of each set-up. Every control meets the same ones, and a limit can be met only with 29 or more."""
    first_seed: Count = 0
    """Number of the first seed, for another set of runs."""
    time_step_s: Positive | None = None
    """Time step; a 1,500th of the duration if left out."""
    elements: Annotated[int, Range(at_least=3, at_most=400)] = 10
    """Number of elements in the cable."""
    limits: TowLimits = Field(default_factory=TowLimits)
    """Limits on the tension, in every run."""
    published_tensions: PublishedTensions | None = None
    """Tensions to set beside the computed ones."""

    @property
    def step(self) -> float:
        """The time step, s."""
        return self.time_step_s or self.duration_s / 1500

    @property
    def controls_at_published_angle(self) -> list[Control]:
        """The waterline controls that are run again with the nominal angle of `published_tensions`."""
        if not (given := self.published_tensions) or given.nominal_angle_deg is None:
            return []
        return [control for control in self.controls if control.startswith("waterline") and control in given.std_n]

    @model_validator(mode="after")
    def _possible(self) -> Self:
        radius = self.body.diameter_m / 2
        if not radius <= self.start_depth_m <= (self.depth_m or inf) - radius:
            raise ValueError("`start_depth_m` must put all of `body.diameter_m` between the surface and `depth_m`.")
        if self.body.mass_kg <= self.water_density_kg_m3 * self.body.volume:
            raise ValueError("the body floats. Is `body.mass_kg` in tonnes, or `body.diameter_m` in mm?")
        if not 50 <= (self.duration_s + self.lead_in_s) / self.step <= 200_000:
            raise ValueError("`time_step_s` must cut `lead_in_s` and `duration_s` into 50 to 200,000 steps.")
        if self.settling_s > self.duration_s / 2:
            raise ValueError("`settling_s` must be at most half of `duration_s`.")
        lists: dict[str, Any] = {"controls": self.controls, "waves": self.waves}
        lists |= {"sea_states": [sea.label for sea in self.sea_states], "flow": [row.depth_m for row in self.flow]}
        for key, values in lists.items():
            if len(set(values)) < len(values):
                raise ValueError(f"`{key}` gives one entry twice. Leave one out.")
        if given := self.published_tensions:
            count = len(self.sea_states) * len(self.waves)
            if any(len(row) != count for table in (given.mean_n, given.std_n) for row in table.values()):
                raise ValueError(f"`published_tensions` needs {count} values in each list.")
        return self

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        if self.body.mass_kg > 25_000 * self.body.volume:
            yield "body.mass_kg", "makes the sphere denser than any metal. Is it in grams? The key takes kg."
        loads = {"cable.breaking_load_n": self.cable.breaking_load_n, "limits.tension_n": self.limits.tension_n}
        for key, load in loads.items():
            if load and load < 9.8 * self.body.mass_kg:
                yield key, f"is less than the body's weight. {unit_hint(key, False)}"
