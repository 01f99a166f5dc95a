"""The keys of a slipway-launch case."""

from collections.abc import Mapping
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from seabook.errors import InputError
from seabook.inputs import Block, DataFile, Name, NonNegative, Positive, Range, TableCase, Usual
from seabook.inputs.fields import Number, Pair
from seabook.inputs.keys import look_up
from seabook.inputs.launch import LaunchKeys
from seabook.inputs.validation import variant_of
from seabook.inputs.vessel import MassKeys


class Requirements(Block):
    """Each that is given is a limit."""

    max_rotation_deg: Annotated[Positive, Usual(1.6, 180)] | None = None
    """Allowed rotation."""
    max_draft_m: Positive | None = None
    """Allowed depth of the lowest point."""
    water_depth_m: Positive | None = None
    """Depth of the water off the slipway."""
    bottom_clearance_m: NonNegative = 0.0
    """Clearance wanted between the lowest point and the seabed."""
    quay_clearance_m: Positive | None = None
    """Clearance wanted from the quay on the swing back."""
    max_edge_load_n: Positive | None = None
    """Allowed load of the slipway's edge on the base."""
    max_hinge_load_n: Positive | None = None
    """Allowed force on the hinge of the rocker arm."""
    max_line_load_n_per_m: Positive | None = None
    """Allowed load of the rocker arm on a metre of the base."""
    max_point_load_n: Positive | None = None
    """Allowed load on the base that the rocker arm does not spread."""
    max_splash_height_m: Number | None = None
    """Allowed height of the base's rear end above the water, as the structure turns back; 0 forbids a splash."""
    max_mast_moment_n_m: Positive | None = None
    """Allowed bending moment at the mast's foot."""
    max_pressure_pa: Positive | None = None
    """Allowed pressure on the hull."""


class Coefficient(Block):
    key: str
    """Dotted key of a number in this case."""
    name: Name | None = None
    """What the report calls the number."""
    between: Pair
    """Physical bounds of the number."""


class Keys(TableCase, LaunchKeys, MassKeys):
    requirements: Requirements = Field(default_factory=Requirements)
    """What the launch has to meet."""
    rotation_allowance_deg: Annotated[float, Range(at_least=0, at_most=180)] | None = None
    """Allowance on the rotation for the model's error. By default the worst held-out error, or without tests 18."""
    sliding_drag_coefficient: Annotated[NonNegative, Usual(most=10)] = 0.6
    """Drag coefficient in the hand model of submerged sliding."""
    measurements: DataFile | None = None
    """Table of tests: angle_deg, freeboard_m, release_distance_m, max_rotation_deg, and optionally max_draft_m
    and splashed, which is 1 or 0."""
    calibrate: list[Coefficient] = Field(default_factory=list, max_length=3)
    """Inputs to fit to the tests."""
    measured_periods_s: dict[Literal["heave", "pitch"], Annotated[Positive, Usual(most=200)]] = Field({})
    """Natural periods that the model has to stay within 10% of."""

    def changed_to(self, values: Mapping[str, float]) -> Self:
        """The same structure with other numbers at some dotted keys, and without its tests."""
        return variant_of(self, values, "`calibrate`", ["measurements", "calibrate"])

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.requirements.max_mast_moment_n_m and not self.mast:
            raise ValueError("`requirements.max_mast_moment_n_m` needs a `mast`.")
        for key in ("max_hinge_load_n", "max_line_load_n_per_m", "max_point_load_n"):
            if getattr(self.requirements, key) and not self.slipway.rocker_arm:
                raise ValueError(f"`requirements.{key}` needs a `slipway.rocker_arm`.")
        if (depth := self.requirements.water_depth_m) and self.requirements.bottom_clearance_m >= depth:
            raise ValueError(f"`requirements.bottom_clearance_m` must be less than the depth of the water, {depth:g}.")
        if self.calibrate and not self.measurements:
            raise ValueError("`calibrate` needs `measurements`.")
        for coefficient in self.calibrate:
            try:
                stated = look_up(self.model_dump(), coefficient.key)
            except InputError as error:
                raise ValueError(f"`calibrate` names '{coefficient.key}', but {error}") from None
            if not isinstance(stated, float) or coefficient.between[0] >= coefficient.between[1]:
                raise ValueError(f"`calibrate` needs a number at '{coefficient.key}', and `between: [low, high]`.")
            for bound in coefficient.between:
                self.changed_to({coefficient.key: bound})
        return self
