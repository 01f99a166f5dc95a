"""The keys of a towed-recovery case. x is forward, y to port and z up from still water."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import Field, model_validator

from seabook.inputs import Block, DataFile, Name, NonNegative, Positive, Range, TableCase, Usual
from seabook.inputs.fields import Sizes
from seabook.inputs.motion import RecordColumns, too_fast
from seabook.inputs.sea import Heading, Scale, SeaState, WavePeriod
from seabook.inputs.tow import CableAngle, Control, TowKeys

Waves = Literal["regular", "irregular"]


class ShipMotion(Block):
    amplitude_m: Sizes | None = None
    """Significant amplitudes of the sheave in x, y and z, for a simulated motion."""
    period_s: WavePeriod | None = None
    """Peak period of the simulated motion."""
    record: DataFile | None = None
    """A table of time and the sheave's x, y, z, taken about its mean. Each seed takes another stretch of it."""
    columns: RecordColumns | None = None
    """The columns, units and sampling rate of `record`, where its headings do not settle them."""

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        self.require_one("amplitude_m", "record")
        if self.amplitude_m and not self.period_s:
            raise ValueError("needs a `period_s` with `amplitude_m`.")
        return self

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        return too_fast(self.amplitude_m or [], self.period_s or 1)


class PublishedTensions(Block):
    source: Name
    """Author, year and table."""
    mean_n: dict[Control, list[Positive]]
    """Mean tension for each sea state in turn, and within it each kind of waves."""
    std_n: dict[Control, list[Positive]]
    """Standard deviation of the tension, in the order of `mean_n`."""
    nominal_angle_deg: CableAngle | None = None
    """Angle from the vertical that the source's waterline set-points took. They are then run with that angle too."""


class Keys(TowKeys, TableCase):
    turbulence_m_s: Annotated[Sizes, Usual(most=3)] = Field([0.0, 0.0, 0.0])
    """Standard deviations of the flow in x, y and z."""
    eddy_size_m: Annotated[Positive, Usual(most=500)] | None = None
    """Size of the turbulent eddies; the start depth if left out."""
    ship_motion: ShipMotion | None = None
    """Motion of the sheave, in every sea state."""
    sea_states: list[SeaState] = Field([3, 4, 5, 6], min_length=1, max_length=12, validate_default=True)
    """NATO numbers, or `hs_m` and `tp_s`, at full scale."""
    scale: Scale = 1.0
    """Froude scale of the set-up. Only the sea states are scaled down by it."""
    waves: list[Waves] = Field(list(get_args(Waves)), min_length=1)
    """One wave of height Hs and period Tp, or a Bretschneider sea."""
    heading_deg: Heading = 180.0
    """Heading of the waves: 0 following, 90 from starboard, 180 head."""
    controls: list[Control] = Field(list(get_args(Control)), min_length=1)
    """The winch's set-points to compare."""
    settling_s: NonNegative = 0.0
    """Time left out at the start of the recovery, for the mean and the standard deviation of the tension."""
    seeds: Annotated[int, Range(at_least=2, at_most=200)] = 6
    """Runs of each set-up. Every control meets the same ones, and a limit can be met only with 29 or more."""
    published_tensions: PublishedTensions | None = None
    """Tensions to set beside the computed ones."""

    @property
    def response(self) -> float:
        """The winch's time of response at the scale of the set-up, s."""
        return self.winch.response_s or super().response / self.scale**0.5

    @property
    def controls_at_published_angle(self) -> list[Control]:
        """The waterline controls that are run again with the nominal angle of `published_tensions`."""
        if not (given := self.published_tensions) or given.nominal_angle_deg is None:
            return []
        return [control for control in self.controls if control.startswith("waterline") and control in given.std_n]

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if not 50 <= (self.duration_s + self.lead_in_s) / self.step <= 200_000:
            raise ValueError("`time_step_s` must cut `lead_in_s` and `duration_s` into 50 to 200,000 steps.")
        if self.settling_s > self.duration_s / 2:
            raise ValueError("`settling_s` must be at most half of `duration_s`.")
        lists: dict[str, Any] = {"controls": self.controls, "waves": self.waves}
        lists |= {"sea_states": [sea.label for sea in self.sea_states], "flow": [row.depth_m for row in self.flow]}
        for key, values in lists.items():
            if len(set(values)) < len(values):
                raise ValueError(f"`{key}` gives one entry twice. Leave one out.")
        if given := self.published_tensions:
            count = len(self.sea_states) * len(self.waves)
            if any(len(row) != count for table in (given.mean_n, given.std_n) for row in table.values()):
                raise ValueError(f"`published_tensions` needs {count} values in each list.")
        return self
