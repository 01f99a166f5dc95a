"""The keys of a motion-platform case. z is up."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from seabook.inputs import Block, DataFile, NonNegative, Positive, Range, TableCase
from seabook.inputs.fields import Pair
from seabook.inputs.sea import Scale

Tilt = Annotated[float, Range(above=0, at_most=60)]


class Platform(Block):
    base_radius_m: Positive
    """Of the circle through the legs' pins."""
    platform_radius_m: Positive
    """Of the circle through their universal joints."""
    retracted_m: Positive
    """A leg's least length, from pin to joint."""
    stroke_m: Positive
    """Of a leg, from end to end."""
    joint_offset_m: NonNegative = 0.0
    """From the joints' pivots to the platform."""
    joint_limit_deg: Annotated[float, Range(above=0, at_most=90)] = 90.0
    """Greatest angle of a universal joint."""
    hanging: bool = True
    """Whether it hangs below the gantry, or stands on it."""
    gantry_stroke_m: Positive
    """In x and in y, from end to end."""
    speed_m_s: Positive
    """Greatest of a leg."""
    gantry_speed_m_s: Positive | None = None
    """Likewise; that of the legs if left out."""
    voltages: Pair = [0.5, 4.5]
    """Control voltages, V, for an actuator that is retracted and one that is extended."""

    @model_validator(mode="after")
    def _legs_reach(self) -> Self:
        if self.retracted_m <= 1.2 * abs(self.base_radius_m - self.platform_radius_m):
            raise ValueError("needs `retracted_m` above 1.2 times the difference of the radii, or its legs lie flat.")
        return self


class Inputs(TableCase):
    """A motion platform, and a ship's motion for it to follow."""

    subject = ("platform",)

    platform: Platform
    """The gantry and its three legs."""
    tilt_deg: Tilt = 20.0
    """That is required, in roll and in pitch."""
    record: DataFile | None = None
    """A table of time and any of surge, sway, heave, roll and pitch. Its means are taken off."""
    window_s: Annotated[list[NonNegative], Field(min_length=2, max_length=2)] | None = None
    """The part of it to replay, from its start."""
    scale: Scale = 1.0
    """Froude scale, by which the record is brought down."""
    fit: Literal["time", "amplitude", "none"] = "time"
    """What gives way if the actuators are too slow. Unless it is none, motion beyond the workspace is made smaller."""
    time_step_s: Positive | None = None
    """Of the commands; the scaled record's own if left out."""
    simulated: bool = False
    """Whether the record is simulated, which the report then says."""

    def check_data(self) -> None:
        from .analysis import ship, tripod  # SciPy is slow to import

        tripod(self)
        ship(self)
