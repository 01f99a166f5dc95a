"""The keys of a towed-recovery case. x is forward, y to port and z up from still water."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from seabook.inputs import Block, Count, DataFile, Name, NonNegative, Positive, Range, TableCase
from seabook.inputs.fields import Sizes
from seabook.inputs.sea import Heading, Scale, SeaState, WavePeriod
from seabook.studies.line_dynamics.blocks import Make

Control = Literal["none", "waterline", "sheave", "waterline_sync", "sheave_sync"]
Waves = Literal["regular", "irregular"]


class Body(Block):
    diameter_m: Positive
    """Of the sphere."""
    mass_kg: Positive
    """In air."""
    drag_coefficient: NonNegative = 0.5
    """On its wet cross-section."""
    added_mass_coefficient: NonNegative = 0.5
    """On its wet volume."""
    slam_coefficient: NonNegative = 3.0
    """On its waterplane, as it enters the water."""
    exit_coefficient: NonNegative = 1.5
    """Likewise, as it leaves."""


class Flow(Block):
    depth_m: NonNegative = 0.0
    speed_m_s: Annotated[float, Range(at_least=-20, at_most=20)]
    """Of the water past the ship, towards its stern."""


class Winch(Block):
    haul_m_s: Positive
    """Steady speed of the recovery."""
    max_speed_m_s: Positive
    """With compensation."""
    max_acceleration_m_s2: Positive
    """Of the cable."""
    response_s: Positive | None = None
    """In which it makes up an error in length; 0.3 s at full scale if left out. Much less can make it hunt."""
    nominal_angle_deg: Annotated[float, Range(at_least=0, at_most=80)] | None = None
    """Of the cable from the vertical, for the waterline set-point; that of the steady tow if left out."""

    @model_validator(mode="after")
    def _can_haul(self) -> Self:
        if self.haul_m_s > self.max_speed_m_s:
            raise ValueError("needs `haul_m_s` to be at most `max_speed_m_s`.")
        return self


class ShipMotion(Block):
    amplitude_m: Sizes | None = None
    """Significant amplitudes of the sheave in x, y and z, for a simulated motion."""
    period_s: WavePeriod | None = None
    """Its peak period."""
    record: DataFile | None = None
    """A table of time and the sheave's x, y, z. Each seed takes another stretch of it."""

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        self.require_one("amplitude_m", "record")
        if self.amplitude_m and not self.period_s:
            raise ValueError("needs a `period_s` with `amplitude_m`.")
        return self


class PublishedTensions(Block):
    source: Name
    mean_n: dict[Control, list[Positive]]
    """For each sea state in turn, and within it each kind of waves."""
    std_n: dict[Control, list[Positive]]


class Inputs(TableCase):
    """A sphere on a cable, reeled in from a moving sheave."""

    subject = ("body", "cable")

    cable: Make
    """Its length follows from the steady tow."""
    body: Body
    """The towed sphere."""
    sheave_height_m: Positive
    """Above still water, at rest."""
    start_depth_m: Positive
    """Of the body's centre in the steady tow."""
    depth_m: Positive | None = None
    """Of the water; deep if left out."""
    water_density_kg_m3: Positive = 1025.0
    """Of the sea or the flume."""
    flow: Annotated[list[Flow], Field(max_length=100)] = []
    """Straight between these depths, and constant beyond them."""
    turbulence_m_s: Sizes = [0.0, 0.0, 0.0]
    """Standard deviations of the flow in x, y and z."""
    eddy_size_m: Positive | None = None
    """Of the turbulence; the start depth if left out."""
    winch: Winch
    """Its speeds are the cable's."""
    ship_motion: ShipMotion | None = None
    """Of the sheave, in every sea state."""
    sea_states: Annotated[list[SeaState], Field(min_length=1, max_length=12, validate_default=True)] = [3, 4, 5, 6]  # type: ignore[list-item]
    """NATO numbers, or `hs_m` and `tp_s`, at full scale."""
    scale: Scale = 1.0
    """Froude scale of the set-up. Only the sea states are scaled down by it."""
    waves: Annotated[list[Waves], Field(min_length=1, max_length=2)] = ["regular", "irregular"]
    """One wave of height Hs and period Tp, or a Bretschneider sea."""
    heading_deg: Heading = 180.0
    """Of the waves: 0 following, 90 from starboard, 180 head."""
    controls: Annotated[list[Control], Field(min_length=1, max_length=5)] = [
        "none", "waterline", "sheave", "waterline_sync", "sheave_sync",
    ]  # fmt: skip
    """The winch's set-points to compare."""
    duration_s: Positive
    """Of the recovery."""
    lead_in_s: Positive
    """Before it, in which waves and motion build up on the steady tow."""
    seeds: Annotated[int, Range(at_least=2, at_most=200)] = 6
    """Runs of each set-up. Every control meets the same ones."""
    first_seed: Count = 0
    """For another set of runs."""
    time_step_s: Positive | None = None
    """A 1,500th of the duration if left out."""
    elements: Annotated[int, Range(at_least=3, at_most=400)] = 10
    """In the cable."""
    published_tensions: PublishedTensions | None = None
    """To set beside the computed ones."""

    @property
    def step(self) -> float:
        return self.time_step_s or self.duration_s / 1500

    @model_validator(mode="after")
    def _possible(self) -> Self:
        radius = self.body.diameter_m / 2
        if not radius <= self.start_depth_m <= (self.depth_m or float("inf")) - radius:
            raise ValueError("`start_depth_m` must put the whole body between the surface and `depth_m`.")
        if self.body.mass_kg <= self.water_density_kg_m3 * 4.18879 * radius**3:
            raise ValueError("the body floats, and cannot be towed at depth. Raise `body.mass_kg`.")
        if not 50 <= (self.duration_s + self.lead_in_s) / self.step <= 200_000:
            raise ValueError("`time_step_s` must cut `lead_in_s` and `duration_s` into 50 to 200,000 steps.")
        lists: dict[str, Any] = {
            "controls": self.controls,
            "waves": self.waves,
            "sea_states": [sea.label for sea in self.sea_states],
        }
        for key, values in (lists | {"flow": [row.depth_m for row in self.flow]}).items():
            if len(set(values)) < len(values):
                raise ValueError(f"`{key}` gives one entry twice. Leave one out.")
        if given := self.published_tensions:
            count = len(self.sea_states) * len(self.waves)
            if any(len(row) != count for table in (given.mean_n, given.std_n) for row in table.values()):
                raise ValueError(f"`published_tensions` needs {count} values in each list.")
        return self

    def check_data(self) -> None:
        from .recovery import rig  # numba is slow to import

        rig(self)
