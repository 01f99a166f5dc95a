"""The keys of a campaign: cycles of tasks with their transits, alpha factors and costs."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from .block import Block
from .fields import DataFile, Name, NonNegative, Positive, Range
from .scale import Usual
from .sea import Heading, WaveHeight
from .site import Hours, TaskLimits

Alpha = Annotated[float, Range(above=0, at_most=1)]
Cycles = Annotated[int, Range(at_least=1, at_most=10_000)]
Month = Literal["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905


def _short_month(month: Any) -> Any:
    """A month may also be written in full, or as its number."""
    spelt = str(month).lower()
    names = (name for number, name in enumerate(_MONTHS, 1) if spelt in (name, name[:3], str(number)))
    return next((name[:3].title() for name in names), month)


_LEGS = {"port_call": "Port call", "transit": "Transit", "move": "Move"}


class AlphaTable(Block):
    """Alpha factors by limiting wave height and reference period."""

    hs_m: Annotated[list[Annotated[WaveHeight, Usual(most=10)]], Field(min_length=1)]
    """Limiting Hs of each column of the alpha table, rising."""
    reference_period_h: Annotated[list[Hours], Field(min_length=1)]
    """Longest reference period of each row of the alpha table, rising."""
    factors: list[list[Alpha]]
    """Alpha factors: a row for each reference period, with a value for each Hs."""

    @model_validator(mode="after")
    def _is_a_table(self) -> Self:
        if any(a >= b for axis in (self.hs_m, self.reference_period_h) for a, b in pairwise(axis)):
            raise ValueError("needs rising `hs_m` and rising `reference_period_h`.")
        if [len(row) for row in self.factors] != [len(self.hs_m)] * len(self.reference_period_h):
            raise ValueError(
                f"needs {len(self.reference_period_h)} rows in `factors`, each of {len(self.hs_m)} values."
            )
        return self

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        by_period = zip(*reversed(self.factors), strict=True)
        if any(a > b for factors in (*self.factors, *by_period) for a, b in pairwise(factors)):
            yield "factors", "fall with Hs or rise with the period. Have rows and columns changed places?"


class CampaignTask(Block):
    """One step of a campaign."""

    name: Name
    """Name of the task."""
    duration_h: Annotated[float, Range(at_least=0.01, at_most=100_000), Usual(most=1500)]
    """Planned time of the task, without waiting or contingency."""
    limits: TaskLimits | None = None
    """Weather limits of the task, before alpha. Without any, it goes on in all weather."""
    can_pause: bool = False
    """Whether the task may stop for weather and resume; if not, it needs an unbroken window."""
    same_window: bool = False
    """Whether the task follows the one before it without a break, in one weather window."""
    contingency_h: Annotated[NonNegative, Usual(most=500)] | None = None
    """Contingency time of the task, in place of the campaign's `contingency_percent`."""
    alpha: Alpha | None = None
    """Alpha factor of the task, in place of the campaign's factor or table."""
    vessel_heading_deg: Heading | None = None
    """Compass bearing of the bow in the task; if left out, that of the task before in its window, or else the best."""
    wave_heading_deg: Heading | None = None
    """Heading of the waves on a vessel that turns with them during the task: 0 following, 180 head."""

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        curves = self.limits.curves if self.limits else None
        headings = [key for key in ("vessel_heading_deg", "wave_heading_deg") if getattr(self, key) is not None]
        if len(headings) > bool(curves):
            raise ValueError("takes one of `vessel_heading_deg` and `wave_heading_deg`, and only with `limits.curves`.")
        if curves and self.wave_heading_deg is None:
            curves.require_every_heading(", or set the task's `wave_heading_deg`")
        elif curves and not curves.cover(self.wave_heading_deg):
            raise ValueError(f"needs a `wave_heading_deg` among those of its curves, {curves.headings_deg}.")
        if self.can_pause and (self.same_window or self.contingency_h):
            raise ValueError("needs no window if it `can_pause`. Leave out `same_window` and `contingency_h`.")
        return self


class Cost(Block):
    """One item of a campaign's cost, such as a vessel, a crew or a mobilisation."""

    name: Name
    """Name of the cost item."""
    day_rate: NonNegative = 0.0
    """Day rate of the item, from the start of the campaign to its end."""
    waiting_day_rate: NonNegative | None = None
    """Day rate of the item while the campaign waits for weather; its `day_rate` if left out."""
    fixed: NonNegative = 0.0
    """Fixed sum of the item, paid once."""
    per_cycle: NonNegative = 0.0
    """Sum that the item costs for each cycle."""
    per_trip: NonNegative = 0.0
    """Sum that the item costs for each trip from port."""


class CampaignLimits(Block):
    """What a campaign may take and cost, from a start in its `start_month`."""

    duration_p50_days: Positive | None = None
    """Greatest P50 duration of the campaign."""
    duration_p90_days: Positive | None = None
    """Greatest P90 duration of the campaign."""
    cost_p50: Positive | None = None
    """Greatest P50 cost of the campaign."""
    cost_p90: Positive | None = None
    """Greatest P90 cost of the campaign."""


class CampaignKeys(Block):
    """Trips from port, each of a port call, a transit out, some cycles of tasks, and a transit back."""

    tasks: Annotated[list[CampaignTask], Field(min_length=1, max_length=200)]
    """Tasks of one cycle, in their order."""
    cycles: Cycles = 1
    """Number of cycles in the campaign."""
    cycles_per_trip: Cycles | None = None
    """Cycles after which the vessel returns to port; all of them if left out."""
    port_call: CampaignTask | None = None
    """Time in port before each trip, as a task that needs no name."""
    transit: CampaignTask | None = None
    """Passage between port and site, each way, as a task that needs no name."""
    move: CampaignTask | None = None
    """Move between two cycles of one trip, as a task that needs no name."""
    contingency_percent: Annotated[NonNegative, Usual(2, 300)] = 0.0
    """Contingency time as a share of the planned time, for each task that cannot pause."""
    alpha: Alpha | None = None
    """Alpha factor on every limit of Hs, for the uncertainty of forecasts; 1 if there is no table either."""
    alpha_table: AlphaTable | None = None
    """Alpha factors by limiting Hs and reference period."""
    alpha_file: DataFile | None = None
    """Table of alpha factors in a file: a column for each limiting Hs in m, a row for each reference period in h."""
    start_month: Annotated[Month, BeforeValidator(_short_month)] | None = None
    """Month in which the campaign starts; any time of the year if left out."""
    outage_days: NonNegative = 14.0
    """Longest gap in the record that counts as bad weather. The weather in a longer one is taken as unknown."""
    costs: list[Cost] = Field(default_factory=list)
    """Items of the campaign's cost."""
    currency: Name | None = None
    """Currency of the costs, as the report names it."""
    limits: CampaignLimits = CampaignLimits()
    """Limits on the campaign's duration and cost."""

    @model_validator(mode="before")
    @classmethod
    def _name_legs(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        return data | {
            key: {"name": name} | data[key] for key, name in _LEGS.items() if isinstance(data.get(key), dict)
        }

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        tasks = [task for window in self.windows for task in window]
        if len({task.name for task in tasks}) < len(tasks):
            raise ValueError("needs a different `name` for each task.")
        if not any(task.limits for task in tasks):
            raise ValueError("needs `limits` on at least one of its `tasks`.")
        for first, *_ in (window for window in self.windows if window[0].same_window):
            raise ValueError(f"“{first.name}” has `same_window`, but follows no task of its cycle that cannot pause.")
        if sum(given is not None for given in (self.alpha, self.alpha_table, self.alpha_file)) > 1:
            raise ValueError("takes only one of `alpha`, `alpha_table` and `alpha_file`.")
        if (self.limits.cost_p50 or self.limits.cost_p90) and not self.costs:
            raise ValueError("has a limit on its cost, but no `costs`.")
        return self

    @property
    def cycle(self) -> list[tuple[CampaignTask, ...]]:
        """The tasks of one cycle, grouped into those that follow each other without a break."""
        windows: list[tuple[CampaignTask, ...]] = []
        for task in self.tasks:
            joins = task.same_window and windows and not windows[-1][0].can_pause
            windows.append((*windows.pop(), task) if joins else (task,))
        return windows

    @property
    def windows(self) -> list[tuple[CampaignTask, ...]]:
        """Each group of tasks once: the port call, the transit, those of the `cycle`, and the move."""
        return [*_alone(self.port_call), *_alone(self.transit), *self.cycle, *_alone(self.move)]

    @property
    def trips(self) -> int:
        """The number of trips from port."""
        return -(-self.cycles // (self.cycles_per_trip or self.cycles))

    def sequence(self) -> Iterator[tuple[int, tuple[CampaignTask, ...]]]:
        """Every group of tasks in its turn, after the number of its cycle."""
        per_trip, cycle = self.cycles_per_trip or self.cycles, self.cycle
        for done in range(self.cycles):
            before = _alone(self.move) if done % per_trip else [*_alone(self.port_call), *_alone(self.transit)]
            goes_home = (done + 1) % per_trip == 0 or done + 1 == self.cycles
            yield from (
                (done + 1, window) for window in [*before, *cycle, *(_alone(self.transit) if goes_home else [])]
            )

    @property
    def contingencies_h(self) -> dict[str, float]:
        """The contingency time of each task by its name. Only a window with limits has any."""
        return {
            task.name: task.duration_h * self.contingency_percent / 100
            if task.contingency_h is None and not task.can_pause and any(other.limits for other in window)
            else task.contingency_h or 0.0
            for window in self.windows
            for task in window
        }

    def rules(self) -> list[dict[str, Any]]:
        """The limits on duration and cost as `Limits` takes them."""
        unit = f" in {self.currency}" if self.currency else ""
        labels = {f"duration_p{percent}_days": f"Duration at P{percent}" for percent in (50, 90)}
        labels |= {f"cost_p{percent}": f"Cost at P{percent}{unit}" for percent in (50, 90)}
        return [{"quantity": key, "label": labels[key], "at_most": bound} for key, bound in self.limits if bound]


def _alone(task: CampaignTask | None) -> list[tuple[CampaignTask, ...]]:
    return [(task,)] if task else []
