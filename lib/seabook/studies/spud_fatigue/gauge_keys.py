"""The keys of a strain gauge on the spud."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from seabook.inputs import Block, DataFile, Name, NonNegative, Range, Usual
from seabook.inputs.fields import Pair
from seabook.inputs.motion import SampleRate
from seabook.inputs.sea import Heading, WaveHeight, WavePeriod


class GaugeKeys(Block):
    record: DataFile
    """Table, logger's file or MATLAB file of the strain or the stress along the spud, in one sea state."""
    signal_column: Name
    """Name of the gauge's column, or its number from 1."""
    unit: Literal["microstrain", "mm/m", "m/m", "Pa", "kPa", "MPa"]
    """Unit of the gauge's signal. A strain is multiplied by the spud's modulus."""
    time_column: Name | None = None
    """Name of the time column, or its number from 1. If left out, the record's own time or sampling rate is used."""
    sample_rate_hz: SampleRate | None = None
    """Samples in a second, for a record that has no time column and states no rate."""
    window_s: Pair | None = None
    """Start and end of the part of the record to use, counted from its first sample."""
    height_m: NonNegative
    """Height of the gauge above the spud's tip."""
    angle_deg: Heading
    """Place of the gauge round the spud: 0 on its forward side, 90 to port."""
    hs_m: WaveHeight | None = None
    """Significant wave height during the record; the case's if left out."""
    tp_s: WavePeriod | None = None
    """Peak period during the record; the case's if left out."""
    heading_deg: Heading | None = None
    """Heading of the waves during the record; the case's if left out."""
    tolerance_percent: Annotated[float, Range(above=0, at_most=100), Usual(least=1)] = 15.0
    """Allowed difference between record and prediction, in the standard deviation and the period of the stress."""
    is_simulated: bool = False
    """Whether the record is computed and not measured, so that agreement with it is no evidence."""

    @model_validator(mode="after")
    def _window_runs_forward(self) -> Self:
        if self.window_s and not 0 <= self.window_s[0] < self.window_s[1]:
            raise ValueError("needs a `window_s` of [start, end], in seconds from the record's first sample.")
        return self
