"""The keys of a weather-windows case."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from seabook.inputs import Block, DataFile, Name, NonNegative, Positive, Range, TableCase
from seabook.inputs.sea import Heading, SpectrumKeys, WaveHeight, WavePeriod

Hours = Annotated[float, Range(above=0, at_most=100_000)]


class Columns(Block):
    """Each by its heading or its number from 1. One that is left out is sought by its usual headings."""

    time: Name | None = None
    """Date and time."""
    hs: Name | None = None
    """Significant wave height."""
    tp: Name | None = None
    """Peak period."""
    tz: Name | None = None
    """Zero-crossing period."""
    te: Name | None = None
    """Energy period."""
    direction: Name | None = None
    """Compass direction of the waves."""
    wind: Name | None = None
    """Wind speed."""
    current: Name | None = None
    """Current speed."""


class Curves(Block):
    """As the result `limiting_curves` of a workability or fatigue case."""

    tp_s: Annotated[list[WavePeriod], Field(min_length=1)]
    """Peak periods, rising. A longer one is never workable."""
    headings_deg: Annotated[list[Heading], Field(min_length=1)]
    """Of the waves on the vessel: 0 following, 180 head."""
    hs_m: list[list[NonNegative]]
    """Limiting Hs: a row for each period, with a value for each heading."""
    symmetric: bool = True
    """Whether headings from 0 to 180 also hold for the other side."""

    @model_validator(mode="after")
    def _is_a_table(self) -> Self:
        if self.tp_s != sorted(set(self.tp_s)):
            raise ValueError("needs rising `tp_s`.")
        if [len(row) for row in self.hs_m] != [len(self.headings_deg)] * len(self.tp_s):
            raise ValueError(f"needs {len(self.tp_s)} rows in `hs_m`, each with {len(self.headings_deg)} values.")
        known = {heading % 360 for heading in self.headings_deg}
        around = sorted(known | {-heading % 360 for heading in known if self.symmetric and max(known) <= 180})
        if max(b - a for a, b in zip(around, [*around[1:], around[0] + 360], strict=True)) > 90:
            span = "0 to 180" if self.symmetric else "0 to 360"
            raise ValueError(f"needs `headings_deg` from {span}, at most 90° apart. Work out the limits for those.")
        return self


class Limits(Block):
    """A value at its limit is workable."""

    hs_m: WaveHeight | None = None
    """Greatest significant wave height."""
    tp_s: WavePeriod | None = None
    """Greatest peak period."""
    tz_s: WavePeriod | None = None
    """Greatest zero-crossing period."""
    te_s: WavePeriod | None = None
    """Greatest energy period."""
    wind_m_s: Positive | None = None
    """Greatest wind speed."""
    current_m_s: Positive | None = None
    """Greatest current speed."""
    curves: Curves | None = None
    """Limiting Hs by period and heading."""

    @model_validator(mode="after")
    def _limits_something(self) -> Self:
        if not self.model_fields_set:
            raise ValueError("needs at least one limit, such as `hs_m`.")
        return self

    @property
    def plain(self) -> dict[str, float]:
        """The single numbers, by quantity."""
        return {key.partition("_")[0]: value for key, value in self if key != "curves" and value is not None}


class Task(Block):
    name: Name
    duration_h: Hours
    limits: Limits | None = None
    """In place of the case's."""
    can_pause: bool = False
    """Whether it may stop for weather and resume; if not, it needs one unbroken window."""


class Inputs(TableCase, SpectrumKeys):
    subject = ("metocean",)

    metocean: DataFile
    """A series in time, or a scatter diagram."""
    columns: Columns | None = None
    """Of a series."""
    scatter_period: Literal["tp", "tz", "te"] | None = None
    """The period of a scatter diagram that does not name it."""
    directions: Literal["coming_from", "going_to"] = "coming_from"
    """What the record's compass directions mean."""
    limits: Limits
    """The weather in which the work can go on."""
    alpha: Annotated[float, Range(above=0, at_most=1)] = 1.0
    """Factor on every limit of Hs, for the uncertainty of forecasts."""
    vessel_heading_deg: Heading | None = None
    """Compass bearing of the bow, for limiting curves; the best if left out."""
    wave_direction_deg: Heading | None = None
    """Compass direction of all waves, for data that has none."""
    duration_h: Hours | None = None
    """Length of the window that is needed."""
    tasks: Annotated[list[Task], Field(max_length=200)] = Field(default_factory=list)
    """A sequence of work; one task of `duration_h` if left out."""
    step_h: Annotated[float, Range(at_least=0.01, at_most=744)] | None = None
    """The time that one record stands for; the series' usual interval if left out."""
    outage_h: NonNegative = 24.0
    """A gap up to this long counts as bad weather. A longer one ends the record for any work under way."""

    @property
    def all_limits(self) -> list[Limits]:
        return [self.limits, *(task.limits for task in self.tasks if task.limits)]

    def check_data(self) -> None:
        from .climate import read  # pandas is slow to import

        read(self)
