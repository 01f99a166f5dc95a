"""The keys of a motion-platform case. z is up."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from seabook.inputs import Block, DataFile, NonNegative, Positive, Range, TableCase, Usual
from seabook.inputs.fields import Pair, Sizes, Vector
from seabook.inputs.keys import split_unit
from seabook.inputs.motion import RecordColumns
from seabook.inputs.scale import unit_hint
from seabook.inputs.sea import Scale

Length = Annotated[Positive, Usual(most=20)]
Speed = Annotated[Positive, Usual(most=5)]


class Platform(Block):
    base_radius_m: Length
    """Radius of the circle through the legs' pins."""
    platform_radius_m: Length
    """Radius of the circle through the legs' universal joints."""
    retracted_m: Length
    """A leg's least length, from pin to joint."""
    stroke_m: Positive
    """Stroke of a leg, from end to end."""
    joint_offset_m: NonNegative = 0.0
    """Distance from the joints' pivots to the platform."""
    joint_limit_deg: Annotated[float, Range(above=0, at_most=90), Usual(least=2)] = 90.0
    """Greatest angle of a universal joint."""
    hanging: bool = True
    """Whether the platform hangs below the gantry, or stands on it."""
    gantry_stroke_m: Length
    """Stroke of the gantry in x and in y, from end to end."""
    speed_m_s: Speed
    """Greatest speed of a leg."""
    gantry_speed_m_s: Speed | None = None
    """Greatest speed of the gantry; that of the legs if left out."""
    force_n: Positive | None = None
    """Greatest force of a leg, pushing or pulling. It needs a `payload`."""
    voltages: Annotated[Pair, Usual(most=50)] = Field([0.5, 4.5])
    """Control voltages, V, for an actuator that is retracted and one that is extended."""

    @model_validator(mode="after")
    def _legs_reach(self) -> Self:
        if self.retracted_m <= 1.2 * abs(self.base_radius_m - self.platform_radius_m):
            raise ValueError("needs `retracted_m` above 1.2 times the difference of the radii, or its legs lie flat.")
        return self

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        for key in ("stroke_m", "joint_offset_m"):
            if getattr(self, key) > 3 * self.retracted_m:
                yield key, f"is over three times `retracted_m`. {unit_hint(key, True)}"


class Payload(Block):
    mass_kg: Positive
    """Mass of all that the legs carry, with the platform itself."""
    centre_m: Vector = Field([0.0, 0.0, 0.0])
    """Centre of gravity of the payload from the platform's origin: forward, to port and up."""
    radii_of_gyration_m: Sizes = Field([0.0, 0.0, 0.0])
    """Radii of gyration of the payload about x, y and z through its centre of gravity."""


class Keys(TableCase):
    subject = ("platform",)

    platform: Platform
    """The gantry and its three legs."""
    payload: Payload | None = None
    """What the platform carries. With it, the forces in the legs are worked out."""
    tilt_deg: Annotated[float, Range(above=0, at_most=60), Usual(least=1)] = 20.0
    """Tilt that the platform must reach, in roll and in pitch, each alone."""
    record: DataFile | None = None
    """A table of time and any of surge, sway, heave, roll and pitch. It is taken about its mean."""
    columns: RecordColumns | None = None
    """The columns, units and sampling rate of `record`, where its headings do not settle them."""
    window_s: Annotated[list[NonNegative], Field(min_length=2, max_length=2), Usual(most=20_000)] | None = None
    """Start and end of the part to replay, from the record's start."""
    scale: Scale = 1.0
    """Froude scale, by which the record is brought down."""
    fit: Literal["time", "amplitude", "none"] = "time"
    """What gives way if the actuators are too slow or weak. Unless none, motion beyond the workspace is shrunk."""
    time_step_s: Annotated[Positive, Usual(most=2)] | None = None
    """Time step of the commands; the scaled record's own if left out."""
    simulated: bool = False
    """Whether the record is simulated, which the report then says."""

    @model_validator(mode="after")
    def _force_needs_a_payload(self) -> Self:
        if self.platform.force_n and not self.payload:
            raise ValueError("`platform.force_n` needs a `payload`, with its `mass_kg`.")
        return self

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        if not (payload := self.payload):
            return
        for key in ("centre_m", "radii_of_gyration_m"):
            if max(map(abs, getattr(payload, key))) > 10 * self.platform.platform_radius_m:
                yield f"payload.{key}", f"is over ten times `platform.platform_radius_m`. {unit_hint(key, True)}"
        if (force := self.platform.force_n) and force < payload.mass_kg / 3:
            yield "platform.force_n", "could not hold a tenth of the payload. Is it in kN, or the mass in grams?"

    def replay_limits(self) -> list[dict[str, Any]]:
        """The rules that a replay must keep to."""
        rig = self.platform
        rules = (
            ("platform.stroke_m", "leg_stroke_m", rig.stroke_m),
            ("platform.gantry_stroke_m", "gantry_stroke_m", rig.gantry_stroke_m),
            ("platform.joint_limit_deg", "joint_angle_deg", rig.joint_limit_deg),
            ("platform.speed_m_s", "leg_speed_m_s", rig.speed_m_s),
            ("platform.gantry_speed_m_s", "gantry_speed_m_s", rig.gantry_speed_m_s or rig.speed_m_s),
            ("platform.force_n", "leg_force_n", rig.force_n),
        )
        return [
            {"name": name, "quantity": key, "label": split_unit(key)[0].capitalize(), "at_most": most}
            for name, key, most in rules
            if most
        ]
