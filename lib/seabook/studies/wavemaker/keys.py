"""The keys of a wavemaker case. A stroke is an amplitude: half of the travel."""

from collections.abc import Iterator
from math import pi
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from seabook.inputs import Block, Case, Count, Positive, Range, Usual, Values
from seabook.inputs.flume import Current, Flume
from seabook.inputs.scale import unit_hint
from seabook.inputs.sea import Scale, SeaState, SpectrumKeys, WaveKeys, WavePeriod, WaveSystem

CHECKS = {
    "travel": ("actuator.travel_m", "Travel", "travel_m"),
    "speed": ("actuator.speed_m_s", "Speed", "speed_m_s"),
    "acceleration": ("actuator.acceleration_m_s2", "Acceleration", "acceleration_m_s2"),
    "immersion": ("immersion", "Wedge stays wet", "stroke_over_draft"),
    "bottom": ("bottom", "Tip clears the bottom", "stroke_over_gap"),
    "breaking": ("breaking", "Breaking", "breaking_ratio"),
    "distance": ("test_distance_m", "Clean wave", "clean_distance_m"),
    "blocking": ("blocking", "Blocking by the current", "blocking_ratio"),
}
"""By its key among the unity checks: each limit's name, its words and the quantity that it bounds."""


class Actuator(Block):
    travel_m: Annotated[Positive, Usual(most=5)] | None = None
    """Travel of the actuator from end to end."""
    speed_m_s: Annotated[Positive, Usual(most=5)] | None = None
    """Greatest speed of the actuator."""
    acceleration_m_s2: Annotated[Positive, Usual(most=100)] | None = None
    """Greatest acceleration of the actuator."""


class Drive(SpectrumKeys):
    height_m: Annotated[float, Range(above=0, at_most=30)] | None = None
    """Hs, or the height of a regular wave, in the flume. A `spectrum_table` may do without."""
    period_s: WavePeriod | None = None
    """Tp, or the period of a regular wave; that of the `spectrum_table` or the case if left out."""
    regular: bool = False
    """Whether the signal makes one regular wave, and not a spectrum."""
    swell: WaveSystem | None = None
    """A second system of waves, at the flume's scale."""
    duration_s: Positive = 120.0
    """Length of the signal, with three periods at each end to fade in and out."""
    time_step_s: Positive = 0.01
    """Time step of the signal."""
    seed: Count = 0
    """Seed of the phases of the waves."""
    in_phase: bool = False
    """Whether the seeded train itself arrives at the test distance; otherwise only its spectrum does."""

    @property
    def realisation(self) -> dict[str, Any]:
        """The arguments of `Sea.realise` for waves that repeat one step after the signal's end."""
        step = self.time_step_s
        duration = (round(self.duration_s / step) + 1) * step
        return {"duration_s": duration, "seed": self.seed, "time_step_s": step, "band_rad_s": (0, pi / step)}


class Keys(Flume, Case):
    other_currents_m_s: Annotated[Values[Current], Field(max_length=4)] = Field(default_factory=list)
    """Further currents at which the sea states are checked."""
    sea_states: Annotated[list[SeaState], Field(max_length=20)] = Field(default_factory=list)
    """NATO numbers, or `hs_m` and `tp_s`, at full scale. Each is made as one wave of that height and period."""
    scale: Scale = 1.0
    """Froude scale of the flume."""
    actuator: Actuator | None = None
    """The limits of the machine that moves the wedge."""
    drive: Drive | None = None
    """The waves for which to write a drive signal."""

    @property
    def currents(self) -> list[float]:
        """Every current at which the sea states are checked, m/s."""
        return list(dict.fromkeys([self.current_m_s, *self.other_currents_m_s]))

    @property
    def sea(self) -> WaveKeys:
        """The waves that the drive is to make, as `Sea.from_case` takes them."""
        keys = {key: value for key, value in self.drive or () if key in WaveKeys.model_fields and value}
        return WaveKeys.model_construct(**keys if "spectrum_table" in keys else {"period_s": self.period_s} | keys)

    @model_validator(mode="after")
    def _can_be_driven(self) -> Self:
        if drive := self.drive:
            if not (drive.height_m or drive.spectrum_table) or (drive.regular and drive.spectrum_table):
                raise ValueError("`drive` needs `height_m`, or a `spectrum_table` for waves that are not `regular`.")
            self.sea.check_breaking(self.depth_m, "drive.")
            periods = [system.period for system in self.sea.systems().values()]
            if not (least := 10 * max(periods)) <= drive.duration_s <= 2e6 * drive.time_step_s:
                raise ValueError(f"`drive.duration_s` must be at least {least:g}, and at most two million steps.")
            if drive.time_step_s > (most := min(periods) / 20):
                raise ValueError(f"`drive.time_step_s` must be at most a twentieth of the period, {most:.3g}.")
        return self

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        lengths = {"wedge_width_m": self.wedge_width_m, "actuator.travel_m": self.actuator and self.actuator.travel_m}
        for key, length in lengths.items():
            if isinstance(length, float) and length > 4 * self.depth_m:
                yield key, f"is {length:g}, over four times `depth_m`. {unit_hint(key, True)}"
        if any(state.scaled(self.scale)[0] > self.depth_m for state in self.sea_states):
            yield "scale", f"is {self.scale:g}, at which `sea_states` are higher than the flume is deep."
