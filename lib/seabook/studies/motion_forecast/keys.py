"""The keys of a motion-forecast case."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from seabook.inputs import Block, DataFile, Name, NonNegative, Positive, Range, TableCase, Usual, Values
from seabook.inputs.motion import SampleRate

Horizon = Annotated[float, Range(above=0, at_most=120)]
PredictorName = Literal["autoregressive", "modes", "persistence", "zero"]


class Signal(Block):
    column: Name
    """Name of the signal's column, or its number from 1."""
    limit: Positive
    """Limit on the magnitude of the signal, in its own unit."""


class Latching(Block):
    evaluate_s: Annotated[NonNegative, Usual(most=60)]
    """Time for which a call must stand before it becomes the command."""
    run_s: Annotated[NonNegative, Usual(most=120)]
    """Time for which the command is then held."""


class GoTime(Block):
    predictor: PredictorName = "modes"
    """The predictor whose forecasts are scored by Go time."""
    one_sided: bool = False
    """Whether the score by Go time bounds the signal from above alone, where it otherwise bounds its magnitude."""


class Keys(TableCase):
    subject = ("record",)

    record: DataFile
    """A table, a logger's file or a MATLAB file of the motion, or a Seapath's NMEA log."""
    time_column: Name | None = None
    """Name of the time column, or its number; if left out, the one headed time or else the first. A log needs none."""
    sample_rate_hz: SampleRate | None = None
    """Samples in a second, for a record that has no time column and states no rate."""
    signal_column: Name
    """Name of the motion's column, or its number from 1. For a log: roll, pitch or heave."""
    limit: Positive
    """Limit on the magnitude of the signal, in its own unit."""
    other_signals: list[Signal] = Field(default_factory=list, max_length=5)
    """Further signals that must stay within their limits."""
    resultant: bool = False
    """Whether the signals, each over its limit, count as one vector, such as roll and pitch as one tilt."""
    horizons_s: Annotated[Values[Horizon], Field(min_length=1, max_length=12)] = Field([1.0, 3.0, 10.0])
    """Times ahead at which forecasts are saved and scored."""
    go_horizon_s: Horizon | None = None
    """Time for which a Go promises to stay within the limit; the longest horizon if left out."""
    warmup_s: Annotated[float, Range(above=0, at_most=7200)] = 120.0
    """Length of record before the first forecast."""
    predictor: PredictorName = "autoregressive"
    """The predictor that makes the calls. All four are scored."""
    criterion: Literal["risk", "maximum", "mean_1_sd", "mean_1_645_sd"] = "risk"
    """The criterion that makes the calls. All four are scored."""
    false_go_share: Annotated[float, Range(at_least=0.002, at_most=0.5)] = 0.05
    """Share of the Go calls that the risk criterion may get wrong."""
    latching: Latching | None = None
    """Keeps the command from flickering."""
    go_time: GoTime | None = None
    """Also scores the threshold criteria on `signal_column` alone by their total Go time, as McPhee (2019) does."""
    fft_window_s: Annotated[Positive, Usual(most=1200)] | None = None
    """Window of the mode predictor; five of the signal's periods if left out."""
    peak_sensitivity: Annotated[Positive, Usual(most=2)] = 0.1
    """Least amplitude of a mode, in standard deviations of the signal."""
    simulated: bool = False
    """Whether the record is simulated, which the report then says."""

    @property
    def go_horizon(self) -> float:
        """The time for which a Go holds, s."""
        return self.go_horizon_s or max(self.horizons_s)

    @property
    def limited(self) -> dict[str, Signal]:
        """Every signal, by the dotted key of its limit."""
        others = {f"other_signals.{place}.limit": signal for place, signal in enumerate(self.other_signals)}
        return {"limit": Signal(column=self.signal_column, limit=self.limit)} | others

    @model_validator(mode="after")
    def _a_vector_needs_two(self) -> Self:
        if self.resultant and not self.other_signals:
            raise ValueError("`resultant` needs `other_signals`.")
        return self
