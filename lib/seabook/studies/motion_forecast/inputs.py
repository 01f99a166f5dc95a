"""The keys of a motion-forecast case."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from seabook.inputs import Block, DataFile, Name, NonNegative, Positive, Range, TableCase, Values

PredictorName = Literal["autoregressive", "modes", "persistence", "zero"]
Criterion = Literal["risk", "maximum", "mean_1_sd", "mean_1_645_sd"]
Horizon = Annotated[float, Range(above=0, at_most=120)]


class Signal(Block):
    column: Name
    """Its name, or its number from 1."""
    limit: Positive
    """On its magnitude, in its own unit."""


class Latching(Block):
    evaluate_s: NonNegative
    """For which a call must stand before it becomes the command."""
    run_s: NonNegative
    """For which the command is then held."""


class Inputs(TableCase):
    """A record of motion, and the limit within which work may go on."""

    subject = ("record",)

    record: DataFile
    """A table, or a Seapath's NMEA log."""
    time_column: Name | None = None
    """Name of the time column, or its number; if left out, the one headed time or else the first. A log needs none."""
    signal_column: Name
    """Name of the motion's column, or its number from 1. For a log: roll, pitch or heave."""
    limit: Positive
    """On the magnitude of the signal, in its own unit."""
    other_signals: Annotated[list[Signal], Field(max_length=5)] = []
    """That must stay within their limits too."""
    resultant: bool = False
    """Whether the signals, each over its limit, count as one vector, such as roll and pitch as one tilt."""
    horizons_s: Annotated[Values[Horizon], Field(min_length=1, max_length=12)] = [1.0, 3.0, 10.0]
    """At which forecasts are saved and scored."""
    go_horizon_s: Horizon | None = None
    """For which a Go promises to stay within the limit; the longest horizon if left out."""
    warmup_s: Annotated[float, Range(above=0, at_most=7200)] = 120.0
    """Before the first forecast."""
    predictor: PredictorName = "autoregressive"
    """That makes the calls. All four are scored."""
    criterion: Criterion = "risk"
    """That makes the calls. All four are scored."""
    false_go_share: Annotated[float, Range(at_least=0.002, at_most=0.5)] = 0.05
    """Of the Go calls, that the risk criterion may get wrong."""
    latching: Latching | None = None
    """Keeps the command from flickering."""
    fft_window_s: Positive | None = None
    """Of the mode predictor; five of the signal's periods if left out."""
    peak_sensitivity: Positive = 0.1
    """Least amplitude of a mode, in standard deviations of the signal."""
    simulated: bool = False
    """Whether the record is simulated, which the report then says."""

    @property
    def go_horizon(self) -> float:
        return self.go_horizon_s or max(self.horizons_s)

    @model_validator(mode="after")
    def _a_vector_needs_two(self) -> Self:
        if self.resultant and not self.other_signals:
            raise ValueError("`resultant` needs `other_signals`.")
        return self

    def check_data(self) -> None:
        from .signals import load  # numba is slow to import

        load(self)
