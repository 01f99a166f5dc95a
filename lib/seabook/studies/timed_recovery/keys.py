"""The keys of a timed-recovery case. x is forward and y to port, as for the vessel."""

from collections.abc import Iterator
from math import pi, sqrt
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from seabook.inputs import Block, NonNegative, Number, Positive, Range, Usual, Values
from seabook.inputs.sea import Heading, SpectrumKeys, Spreading, WaveHeight, WavePeriod
from seabook.inputs.sea_grid import SeaGrid
from seabook.inputs.tow import ENOUGH_SEEDS, TowKeys
from seabook.inputs.vessel import VesselKeys

Criterion = Literal["risk", "maximum", "mean_1_sd", "mean_1_645_sd"]
Strategy = Literal["none", "compensation", "forecast", "both"]


class GoRule(Block):
    signal: Literal["sheave", "surface", "relative"] = "sheave"
    """Vertical speed that is forecast: of the sheave, of the surface where the body comes out, or their difference."""
    speed_m_s: Annotated[Positive, Usual(0.05, 10)]
    """Greatest vertical speed that a Go allows: up or down, while the body crosses the surface."""
    predictor: Literal["autoregressive", "modes"] = "autoregressive"
    """Predictor of the signal; `modes` is McPhee's (2019)."""
    criterion: Criterion = "maximum"
    """Criterion that gives the Go, as in the study motion_forecast. All four are scored."""
    false_go_share: Annotated[float, Range(at_least=0.01, at_most=0.5)] = 0.05
    """Share of the Go calls that the risk criterion may get wrong."""
    noise_m_s: Annotated[NonNegative, Usual(most=0.5)] = 0.02
    """Noise on the measured speed, as a standard deviation."""
    history_s: Annotated[float, Range(at_least=60, at_most=1200)] = 600.0
    """Length of the record that the forecast has seen when the crew is ready."""
    max_wait_s: Annotated[float, Range(at_least=1, at_most=1200)] = 180.0
    """Longest wait for a Go. After it, the seed counts as having none."""


class LimitingSeas(SeaGrid):
    hs_m: Annotated[Values[WaveHeight], Field(min_length=1, max_length=40)]
    """Significant wave heights to try."""


class Keys(TowKeys, SpectrumKeys, VesselKeys):
    sheave_at_m: Annotated[list[Number], Field(min_length=2, max_length=2)]
    """Place of the sheave on the vessel, as x and y."""
    hs_m: WaveHeight
    """Significant wave height of the comparison."""
    tp_s: WavePeriod
    """Peak period of the comparison."""
    heading_deg: Heading = 180.0
    """Heading of the waves: 0 following, 90 from starboard, 180 head."""
    spreading_exponent: Spreading | None = None
    """Exponent n of a cosⁿ spreading about the heading; long crests if left out."""
    compensation: Literal["waterline", "sheave", "waterline_sync", "sheave_sync"] = "sheave"
    """Set-point of the winch where it compensates, as in the study towed_recovery."""
    go: GoRule
    """Rule by which the forecast starts the haul."""
    judged_strategy: Strategy = "both"
    """Strategy on which the limits and the limiting curves are judged. All four are compared."""
    seeds: Annotated[int, Range(at_least=2, at_most=1000)] = 30
    """Number of wave trains. Every strategy meets the same ones, and a limit can be met only with 29 or more."""
    time_step_s: Positive | None = None
    """Time step; if left out, a 20th of the body's bounce on a cable half as long as the sheave is high, or less."""
    refined_runs: Annotated[int, Range(at_least=1, at_most=1000)] = 2
    """Number of each strategy's highest peaks that are run again, with half the time step and twice the elements."""
    limiting_seas: LimitingSeas | None = None
    """Seas in which `judged_strategy` is tried, for the result `limiting_curves`."""

    @property
    def step(self) -> float:
        """The time step, s."""
        bounce = 2 * pi * sqrt(self.body.mass_kg * self.sheave_height_m / 2 / self.cable.ea_n)
        return self.time_step_s or min(bounce / 20, self.duration_s / 500)

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.step > self.duration_s / 50 or self.longest_run_s / self.step > 1e6:
            raise ValueError("`time_step_s` must cut `duration_s` into 50 steps or more, and a run into under 10⁶.")
        if self.lead_in_s > self.go.history_s:
            raise ValueError("`lead_in_s` must be at most `go.history_s`.")
        if self.limiting_seas and self.seeds < ENOUGH_SEEDS:
            raise ValueError(f"`limiting_seas` needs {ENOUGH_SEEDS} `seeds` or more, since fewer meet no limit.")
        return self

    @property
    def longest_run_s(self) -> float:
        """The lead-in, the longest wait and the haul together."""
        return self.lead_in_s + self.go.max_wait_s + self.duration_s

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        yield from super().find_doubts()
        if self.lead_in_s < self.tp_s:
            yield "lead_in_s", "is shorter than `tp_s`, so the start from rest may still be felt in the haul."
        if self.go.criterion == "risk" and self.go.history_s < 30 * self.tp_s:
            yield "go.history_s", "holds fewer than 30 waves, so the risk criterion may wait for more of them."
