"""The keys of a site's weather, and of the work that waits for it."""

from collections.abc import Iterator
from itertools import pairwise
from statistics import median
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from .block import Block
from .fields import DataFile, Name, NonNegative, Positive, Range
from .model import TableCase
from .scale import Usual
from .sea import Heading, SpectrumKeys, WaveHeight, WavePeriod

Hours = Annotated[float, Range(above=0, at_most=100_000), Usual(most=1500)]
Period = Annotated[WavePeriod, Usual(least=1)]
Cell = Annotated[NonNegative | None, BeforeValidator(lambda height: None if height != height else height)]
"""A limiting Hs, in which NaN is taken as null."""

CURVES = "hs_over_curves"
"""The quantity that limiting curves bound: Hs over the height that they allow."""
NAMES = {"hs_m": "Hs", "tp_s": "Tp", "tz_s": "Tz", "te_s": "Te", CURVES: "Hs divided by its limiting curve"}
NAMES |= {"wind_m_s": "Wind", "current_m_s": "Current", "direction_deg": "Wave direction"}


class Columns(Block):
    """The columns of a series by heading or by number from 1, or NetCDF variables. Others are sought by name."""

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


class Point(Block):
    """Where a site is."""

    latitude_deg: Annotated[float, Range(at_least=-90, at_most=90)]
    """Latitude of the site, positive to the north."""
    longitude_deg: Annotated[float, Range(at_least=-180, at_most=360)]
    """Longitude of the site, positive to the east."""


class SiteKeys(TableCase, SpectrumKeys):
    """Where a site's weather is, and how to read it. The spectrum converts one kind of period into another."""

    metocean: DataFile
    """The site's weather: a series in time as a table or NetCDF, or a scatter diagram."""
    columns: Columns | None = None
    """Which column of a series holds which quantity."""
    point: Point | None = None
    """Where the site is, for a file with several points. The nearest that has waves is read."""
    scatter_period: Literal["tp", "tz", "te"] | None = None
    """The period of a scatter diagram that does not name it."""
    directions: Literal["coming_from", "going_to"] | None = None
    """What the record's compass directions mean. If left out, coming_from, unless a NetCDF file says otherwise."""
    wave_direction_deg: Heading | None = None
    """Compass direction of all waves, for data that has none."""
    step_h: Annotated[float, Range(at_least=0.01, at_most=744), Usual(most=24)] | None = None
    """The time that one record stands for; the series' usual interval if left out."""
    outage_h: Annotated[NonNegative, Usual(most=3000)] = 24.0
    """Longest gap in the record that counts as bad weather. A longer one ends the record for any work under way."""


class Curves(Block):
    """Limiting Hs by period and heading, as in the result `limiting_curves` of another case."""

    tp_s: Annotated[list[WavePeriod], Field(min_length=1)]
    """Peak periods of the curves, rising. A longer one is never workable."""
    headings_deg: Annotated[list[Heading], Field(min_length=1)]
    """Headings of the waves on the vessel: 0 following, 180 head."""
    hs_m: list[list[Cell]]
    """Limiting Hs: a row for each period, with a value for each heading. A null is never workable."""
    symmetric: bool = True
    """Whether headings from 0 to 180 also hold for the other side."""

    @model_validator(mode="after")
    def _is_a_table(self) -> Self:
        if self.tp_s != sorted(set(self.tp_s)):
            raise ValueError("needs rising `tp_s`.")
        if [len(row) for row in self.hs_m] != [len(self.headings_deg)] * len(self.tp_s):
            raise ValueError(f"needs {len(self.tp_s)} rows in `hs_m`, each with {len(self.headings_deg)} values.")
        return self

    def cover(self, heading_deg: float | None = None) -> bool:
        """Whether a heading, or else every heading, is one of the curves' or lies between two at most 90° apart."""
        known = {heading % 360 for heading in self.headings_deg}
        around = sorted(known | {-heading % 360 for heading in known if self.symmetric and max(known) <= 180})
        gaps = [(low, high - low) for low, high in pairwise([*around, around[0] + 360]) if high - low > 90]
        return not any(heading_deg is None or 0 < (heading_deg - low) % 360 < width for low, width in gaps)

    def require_every_heading(self, mend: str = "") -> None:
        """For validators: the curves must go round the vessel."""
        if not self.cover():
            span = "0 to 180" if self.symmetric else "0 to 360"
            needs = f"`curves` needs `headings_deg` from {span}, at most 90° apart."
            raise ValueError(f"{needs} Work out the limits for those{mend}.")

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        lowest = [min((cell for cell in row if cell is not None), default=0) for row in self.hs_m]
        if (middle := median(lowest)) > 20:
            yield "hs_m", f"is typically {middle:g} at the worst heading. Is it in cm or mm? The key takes m."


class TaskLimits(Block):
    """The weather in which a task can go on. Its curves may hold only some headings."""

    hs_m: Annotated[WaveHeight, Usual(most=15)] | None = None
    """Greatest significant wave height."""
    tp_s: Period | None = None
    """Greatest peak period."""
    tz_s: Period | None = None
    """Greatest zero-crossing period."""
    te_s: Period | None = None
    """Greatest energy period."""
    wind_m_s: Annotated[Positive, Usual(most=40)] | None = None
    """Greatest wind speed."""
    current_m_s: Annotated[Positive, Usual(most=6)] | None = None
    """Greatest current speed."""
    curves: Curves | None = None
    """Limiting Hs by period and heading."""

    @model_validator(mode="after")
    def _limits_something(self) -> Self:
        if not self.model_fields_set:
            raise ValueError("needs at least one limit, such as `hs_m`.")
        return self

    def rules(self, alpha: float = 1.0, prefix: str = "", suffix: str = "") -> list[dict[str, Any]]:
        """These limits for `Limits`: those on Hs times ``alpha``, each name prefixed and each label suffixed."""
        bounds = dict(self) | {"hs_m": self.hs_m and round(alpha * self.hs_m, 9), "curves": self.curves and alpha}
        quantities = {key: CURVES if key == "curves" else key for key, bound in bounds.items() if bound is not None}
        return [
            {"name": prefix + key, "label": NAMES[quantity] + suffix, "quantity": quantity, "at_most": bounds[key]}
            for key, quantity in quantities.items()
        ]


class WeatherLimits(TaskLimits):
    """The weather in which work can go on. A value at its limit is workable."""

    @model_validator(mode="after")
    def _curves_go_round(self) -> Self:
        if self.curves:
            self.curves.require_every_heading()
        return self


class Task(Block):
    """One step in a sequence of work."""

    name: Name
    """What the report calls the task."""
    duration_h: Hours
    """Time that the task takes without waiting."""
    limits: WeatherLimits | None = None
    """Limits of this task, in place of those of the whole work."""
    can_pause: bool = False
    """Whether the task may stop for weather and resume; if not, it needs one unbroken window."""

    def rules(self, place: int, alpha: float) -> list[dict[str, Any]]:
        """The task's own limits as `Limits` takes them, named by its place in the sequence."""
        return self.limits.rules(alpha, f"tasks.{place}.limits.", f" for “{self.name}”") if self.limits else []


class WindowKeys(Block):
    """The weather window that is sought."""

    duration_h: Hours | None = None
    """Length of the window that is needed; that of the longest task, or else one step, if left out."""


class WorkKeys(Block):
    """How work at a site is done, apart from its limits."""

    alpha: Annotated[float, Range(above=0, at_most=1)] = 1.0
    """Factor on every limit of Hs, for the uncertainty of forecasts."""
    vessel_heading_deg: Heading | None = None
    """Compass bearing of the bow, for limiting curves; the best if left out."""
    tasks: Annotated[list[Task], Field(max_length=200)] = Field(default_factory=list)
    """A sequence of work; one task of `duration_h` if left out."""
