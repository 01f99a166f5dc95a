"""The keys of a towed sphere, its cable and its winch. x is forward, y to port and z up from still water."""

from collections.abc import Iterator
from math import inf, pi
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from .block import Block
from .fields import Count, NonNegative, Positive, Range
from .line import Coefficient, Make
from .model import Case
from .scale import Usual, unit_hint
from .sea import Density, Depth

ENOUGH_SEEDS = 29  # if so many recoveries keep to a limit, nine in ten do, with a confidence of 95%

Control = Literal["none", "waterline", "sheave", "waterline_sync", "sheave_sync"]
CableAngle = Annotated[float, Range(at_least=0, at_most=80)]


class Cable(Make):
    breaking_load_n: Positive | None = None
    """Tension at which the cable breaks."""


class Body(Block):
    diameter_m: Annotated[Positive, Usual(most=20)]
    """Diameter of the sphere."""
    mass_kg: Positive
    """Mass of the sphere in air."""
    drag_coefficient: Coefficient = 0.5
    """Drag coefficient, on the wet cross-section."""
    added_mass_coefficient: Coefficient = 0.5
    """Added-mass coefficient, on the wet volume."""
    slam_coefficient: Coefficient = 3.0
    """Slamming coefficient, on the waterplane as the sphere enters the water."""
    exit_coefficient: Coefficient = 1.5
    """Water exit coefficient, on the waterplane as the sphere leaves the water."""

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
    """Time in which the winch makes up an error in length; 0.3 s at full scale if left out. Much less may hunt."""
    nominal_angle_deg: CableAngle | None = None
    """Angle of the cable from the vertical, for the waterline set-point; that of the steady tow if left out."""

    @model_validator(mode="after")
    def _can_haul(self) -> Self:
        if self.haul_m_s > self.max_speed_m_s:
            raise ValueError("needs `haul_m_s` to be at most `max_speed_m_s`.")
        return self


class TowLimits(Block):
    slack_ratio: Annotated[float, Range(above=0, below=1)] = 0.1
    """Least tension at the body over its weight in water. Below it the cable is slack; DNV-RP-N103 has 0.1."""
    snap_ratio: Annotated[float, Range(above=1)] | None = None
    """Greatest tension at the body over its weight in air."""
    tension_n: Positive | None = None
    """Greatest tension anywhere in the cable, such as its working load."""


class TowKeys(Case):
    """A steady tow, and the haul that recovers its body."""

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
    winch: Winch
    """The winch, whose speeds are the cable's."""
    duration_s: Annotated[Positive, Usual(most=10_000)]
    """Duration of the recovery."""
    lead_in_s: Annotated[Positive, Usual(most=1000)]
    """Time simulated before the recovery, in which waves and motion build up on the steady tow."""
    first_seed: Count = 0
    """Number of the first seed, for another set of runs."""
    time_step_s: Positive | None = None
    """Time step; a 1,500th of the duration if left out."""
    elements: Annotated[int, Range(at_least=3, at_most=400)] = 10
    """Number of elements in the cable."""
    limits: TowLimits = Field(default_factory=TowLimits)
    """Limits on the tension, in every run."""

    @property
    def step(self) -> float:
        """The time step, s."""
        return self.time_step_s or self.duration_s / 1500

    @property
    def response(self) -> float:
        """The winch's time of response, s."""
        return self.winch.response_s or 0.3

    @model_validator(mode="after")
    def _can_be_towed(self) -> Self:
        radius = self.body.diameter_m / 2
        if not radius <= self.start_depth_m <= (self.depth_m or inf) - radius:
            raise ValueError("`start_depth_m` must put all of `body.diameter_m` between the surface and `depth_m`.")
        if self.body.mass_kg <= self.water_density_kg_m3 * self.body.volume:
            raise ValueError("the body floats. Is `body.mass_kg` in tonnes, or `body.diameter_m` in mm?")
        return self

    def stated_limits(self) -> list[dict[str, Any]]:
        limits, anywhere = self.limits, "max_cable_tension_n"
        rules = (
            ("slack_ratio", "slack_ratio", "Least tension over weight in water", "at_least", limits.slack_ratio),
            ("snap_ratio", "snap_ratio", "Peak tension over weight in air", "at_most", limits.snap_ratio),
            ("tension_n", anywhere, "Tension in the cable", "at_most", limits.tension_n),
            ("cable.breaking_load_n", anywhere, "Tension against breaking", "at_most", self.cable.breaking_load_n),
        )
        return [{"name": name, "quantity": key, "label": label, way: to} for name, key, label, way, to in rules if to]

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        if self.body.mass_kg > 25_000 * self.body.volume:
            yield "body.mass_kg", "makes the sphere denser than any metal. Is it in grams? The key takes kg."
        loads = {"cable.breaking_load_n": self.cable.breaking_load_n, "limits.tension_n": self.limits.tension_n}
        for key, load in loads.items():
            if load and load < 9.8 * self.body.mass_kg:
                yield key, f"is less than the body's weight. {unit_hint(key, False)}"
