"""The keys of a slipway-launch case."""

from collections.abc import Mapping
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from seabook.errors import InputError
from seabook.inputs import Block, DataFile, Name, NonNegative, Number, Positive, Range, TableCase
from seabook.inputs.fields import Pair
from seabook.inputs.keys import look_up
from seabook.inputs.sea import Density
from seabook.inputs.validation import variant_of

Points = Annotated[list[Pair], Field(max_length=60)]


class HullInputs(Block):
    """A watertight hull with a flat base at height 0."""

    profile_m: Points = Field(default_factory=list)
    """A body of revolution: [radius, height] points, from the rim of its base to its top."""
    section_m: Points = Field(default_factory=list)
    """A prism: [x, height] corners round its section, with x pointing out to sea."""
    width_m: Positive | None = None
    """Of a prism, across the slipway."""

    @model_validator(mode="after")
    def _closed(self) -> Self:
        self.require_one("profile_m", "section_m")
        if bool(self.section_m) != bool(self.width_m):
            raise ValueError("`section_m` and `width_m` go together. Give both or neither.")
        across, heights = zip(*(self.profile_m or self.section_m), strict=True)
        if self.profile_m and (
            heights[0] or across[0] <= 0 or min(across) < 0 or not heights[-1] or list(heights) != sorted(heights)
        ):
            raise ValueError(
                "`profile_m` must start at the rim, [radius, 0], and rise from there with no negative radius."
            )
        if self.section_m and (min(heights) or not max(heights) or len({x for x, z in self.section_m if z == 0}) < 2):
            raise ValueError("`section_m` must have two corners at height 0, none below and at least one above.")
        return self


class Hydrodynamics(Block):
    """For the body floating upright. A free_decay case gives those for heave and pitch."""

    surge_added_mass_kg: NonNegative | None = None
    """In surge; estimated from the hull if left out."""
    heave_added_mass_kg: NonNegative | None = None
    """In heave; estimated from the hull if left out."""
    pitch_added_inertia_kg_m2: NonNegative | None = None
    """In pitch; estimated from the hull if left out."""
    heave_damping_n_s_per_m: NonNegative = 0.0
    """Linear damping in heave."""
    pitch_damping_n_m_s: NonNegative = 0.0
    """Linear damping in pitch."""
    heave_quadratic_damping_n_s2_per_m2: NonNegative = 0.0
    """Quadratic damping in heave, the hull's drag included."""
    pitch_quadratic_damping_n_m_s2: NonNegative = 0.0
    """Quadratic damping in pitch, the hull's drag included."""
    drag_coefficient: NonNegative = 1.0
    """Of the wetted panels, as for a flat plate."""
    munk_share: Annotated[float, Range(at_least=0, at_most=1)] = 0.5
    """Share of the potential-flow Munk moment that acts."""
    impact_coefficient: Positive = 5.0
    """Peak pressure on a panel that enters the water, over ½ρv²."""


class SlipwayInputs(Block):
    angle_deg: Annotated[float, Range(above=0, at_most=45)]
    """Slope."""
    freeboard_m: Number
    """Height of its edge above the water; negative under water."""
    release_distance_m: NonNegative
    """Along it from the edge back to abreast of the centre of gravity."""
    friction: Annotated[float, Range(at_least=0, at_most=1)]
    """Coefficient of friction."""


class Mast(Block):
    """A uniform shaft above the centre of gravity, whose mass is part of mass_kg."""

    foot_m: NonNegative
    """Height above the base at which the moment is checked."""
    top_m: Positive
    """Height of its top."""
    mass_kg_per_m: Positive
    """Its mass."""


class Requirements(Block):
    """Each that is given becomes a unity check."""

    max_rotation_deg: Positive | None = None
    """Allowed rotation."""
    max_draft_m: Positive | None = None
    """Allowed depth of the lowest point."""
    water_depth_m: Positive | None = None
    """Depth off the slipway."""
    bottom_clearance_m: NonNegative = 0.0
    """Wanted under the lowest point."""
    quay_clearance_m: Positive | None = None
    """Wanted from the quay on the swing back."""
    max_edge_load_n: Positive | None = None
    """Allowed load of the edge on the base."""
    max_mast_moment_n_m: Positive | None = None
    """Allowed bending moment at the mast's foot."""
    max_pressure_pa: Positive | None = None
    """Allowed pressure on the hull."""


class Coefficient(Block):
    key: str
    """Dotted key of a number in this case."""
    name: Name | None = None
    """What the report calls it."""
    between: list[Number] = Field(min_length=2, max_length=2)
    """Its physical bounds."""


class BodyKeys(Block):
    """A hull and its mass."""

    hull: HullInputs
    """The hull's shape."""
    mass_kg: Positive
    """Mass at launch."""
    inertia_kg_m2: Positive
    """In pitch, about the centre of gravity."""
    kg_m: Positive
    """Height of the centre of gravity above the base."""
    lcg_m: Number | None = None
    """Its x in a prism's section. By default the middle of the base."""
    water_density_kg_m3: Density = 1025.0
    """Of the water."""


class Inputs(TableCase, BodyKeys):
    """A body, a slipway, and what the launch has to meet."""

    subject = ("hull",)

    skid_height_m: NonNegative = 0.0
    """Height of the base above the slipway."""
    hydrodynamics: Hydrodynamics = Field(default_factory=Hydrodynamics)
    """Added mass and damping."""
    slipway: SlipwayInputs
    """The slipway."""
    mast: Mast | None = None
    """A shaft to check for bending."""
    requirements: Requirements = Field(default_factory=Requirements)
    """What the launch has to meet."""
    rotation_allowance_deg: NonNegative | None = None
    """Added to the rotation for the model's error. By default the worst held-out error, or without tests 18."""
    time_step_s: Positive | None = None
    """By default a 150th of √(base length / g)."""
    duration_s: Positive | None = None
    """By default the slide and 15 periods of pitch."""
    sliding_drag_coefficient: NonNegative = 0.6
    """Of the hand model of submerged sliding."""
    measurements: DataFile | None = None
    """Table of tests: angle_deg, freeboard_m, release_distance_m, max_rotation_deg, and optionally max_draft_m."""
    calibrate: list[Coefficient] = Field(default_factory=list, max_length=3)
    """Inputs to fit to the tests."""
    measured_periods_s: dict[Literal["heave", "pitch"], Positive] = Field(default_factory=dict)
    """Natural periods that the model has to stay within 10% of."""

    def changed_to(self, values: Mapping[str, float]) -> "Inputs":
        """The same structure with other numbers at some dotted keys, and without its tests."""
        return variant_of(self, values, "`calibrate`", ["measurements", "calibrate"])

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.requirements.max_mast_moment_n_m and not self.mast:
            raise ValueError("`requirements.max_mast_moment_n_m` needs a `mast`.")
        if self.mast and self.mast.top_m <= self.mast.foot_m:
            raise ValueError(f"`mast.top_m` must be above its foot, {self.mast.foot_m:g}.")
        if self.lcg_m and self.hull.profile_m:
            raise ValueError("`lcg_m` is for a prism. A body of revolution has its centre of gravity on its axis.")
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

    def check_data(self) -> None:
        from .analysis import set_up  # numba is slow to import
        from .evidence import read_tests

        set_up(self)
        if self.measurements:
            read_tests(self)
