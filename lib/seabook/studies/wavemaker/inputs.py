"""The keys of a wavemaker case. A stroke is an amplitude: half of the travel."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from seabook.inputs import Block, Case, Count, Positive, Range, Values
from seabook.inputs.sea import Scale, SeaState, SpectrumKeys, WavePeriod

Current = Annotated[float, Range(at_least=-10, at_most=10)]
Size = Annotated[float, Range(at_least=0.001, at_most=100)]


class Design(Block):
    amplitude_to_stroke: Annotated[float, Range(at_least=0.01, at_most=10)]
    """Wanted at the operating point."""
    depth_over_width: Annotated[float, Range(at_least=0.25, at_most=20)] = 2.0
    """Of the wedge."""


class Actuator(Block):
    travel_m: Positive | None = None
    """From end to end."""
    speed_m_s: Positive | None = None
    """Greatest."""
    acceleration_m_s2: Positive | None = None
    """Greatest."""


class Drive(SpectrumKeys):
    height_m: Positive
    """Hs, or the height of a regular wave, in the flume."""
    period_s: WavePeriod | None = None
    """Tp, or its period; the case's if left out."""
    regular: bool = False
    """One wave, and not a spectrum."""
    duration_s: Positive = 120.0
    """With three periods at each end to fade in and out."""
    time_step_s: Positive = 0.01
    """Of the signal."""
    seed: Count = 0
    """Of the phases of an irregular sea."""


class Inputs(Case):
    """A wedge that plunges at the end of a flume."""

    depth_m: Size
    """Of the water."""
    period_s: WavePeriod
    """Of the plunger at the operating point."""
    wedge_depth_m: Size | None = None
    """Of its tip under still water, at mid-stroke."""
    wedge_width_m: Size | None = None
    """At the waterline, along the flume."""
    design: Design | None = None
    """To size a wedge. That wedge is used if the case gives none."""
    current_m_s: Current = 0.0
    """With the waves; negative against them."""
    other_currents_m_s: Annotated[Values[Current], Field(max_length=4)] = []
    """At which the sea states are checked too."""
    sea_states: Annotated[list[SeaState], Field(max_length=20)] = []
    """NATO numbers, or `hs_m` and `tp_s`, at full scale. Each is made as one wave of that height and period."""
    scale: Scale = 1.0
    """Froude scale of the flume."""
    actuator: Actuator | None = None
    """Its limits."""
    test_distance_m: Positive | None = None
    """From the back wall to where a clean wave is needed."""
    drive: Drive | None = None
    """A signal to write."""

    @property
    def currents(self) -> list[float]:
        return list(dict.fromkeys([self.current_m_s, *self.other_currents_m_s]))

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if (self.wedge_depth_m is None) != (self.wedge_width_m is None) or not (self.wedge_depth_m or self.design):
            raise ValueError("give both `wedge_depth_m` and `wedge_width_m`, or `design` to size them.")
        if (self.wedge_depth_m or 0) >= self.depth_m:
            raise ValueError(f"`wedge_depth_m` must be below `depth_m`, {self.depth_m:g}.")
        if drive := self.drive:
            period = drive.period_s or self.period_s
            if not 10 * period <= drive.duration_s <= 2e6 * drive.time_step_s:
                raise ValueError(f"`drive.duration_s` must be at least {10 * period:g}, and at most two million steps.")
            if drive.time_step_s > period / 20:
                raise ValueError(f"`drive.time_step_s` must be at most a twentieth of the period, {period / 20:.3g}.")
        return self

    def check_data(self) -> None:
        from .analysis import check_case  # SciPy is slow to import

        check_case(self)
