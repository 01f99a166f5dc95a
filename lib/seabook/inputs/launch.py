"""The keys of a launch down a slipway. Those of the hull and its mass are a vessel's."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from .block import Block
from .fields import NonNegative, Number, Positive, Range
from .scale import Usual


class Hydrodynamics(Block):
    """For the body floating upright. A free_decay case gives those for heave and pitch."""

    surge_added_mass_kg: NonNegative | None = None
    """Added mass in surge; estimated from the hull if left out."""
    heave_added_mass_kg: NonNegative | None = None
    """Added mass in heave; estimated from the hull if left out."""
    pitch_added_inertia_kg_m2: NonNegative | None = None
    """Added inertia in pitch; estimated from the hull if left out."""
    heave_damping_n_s_per_m: NonNegative = 0.0
    """Linear damping in heave."""
    pitch_damping_n_m_s: NonNegative = 0.0
    """Linear damping in pitch."""
    heave_quadratic_damping_n_s2_per_m2: NonNegative = 0.0
    """Quadratic damping in heave, the hull's drag included."""
    pitch_quadratic_damping_n_m_s2: NonNegative = 0.0
    """Quadratic damping in pitch, the hull's drag included."""
    drag_coefficient: Annotated[NonNegative, Usual(most=10)] = 1.0
    """Drag coefficient of the wetted panels, as for a flat plate."""
    munk_share: Annotated[float, Range(at_least=0, at_most=1)] = 0.5
    """Share of the potential-flow Munk moment that acts."""
    impact_coefficient: Annotated[Positive, Usual(most=200)] = 5.0
    """Peak pressure on a panel that enters the water, over ½ρv²."""


class RockerArm(Block):
    """A beam that tilts with the hull. Its middle is at the slipway's edge, and its own mass is left out."""

    length_m: Positive
    """Length of the rocker arm, half of it on either side of its hinge."""
    hinge_depth_m: NonNegative = 0.0
    """Depth of the rocker arm's hinge under its sliding surface."""
    max_tilt_deg: Annotated[float, Range(at_least=0, at_most=90)] | None = None
    """Tilt from the slipway's slope at which the rocker arm meets its stop; 0 locks it. By default until upright."""


class SlipwayKeys(Block):
    angle_deg: Annotated[float, Range(above=0, at_most=45), Usual(0.8)]
    """Slope of the slipway."""
    freeboard_m: Number
    """Height of the slipway's edge above the water; negative under water."""
    release_distance_m: NonNegative
    """Distance of the release from the slipway's edge: along it, back to abreast of the centre of gravity."""
    friction: Annotated[float, Range(at_least=0, at_most=1)]
    """Coefficient of friction on the slipway."""
    rocker_arm: RockerArm | None = None
    """A tilting beam at the slipway's edge, which spreads the load on the base."""

    @model_validator(mode="after")
    def _arm_can_work(self) -> Self:
        if arm := self.rocker_arm:
            if (arm.max_tilt_deg or 0) > 90 - self.angle_deg:
                raise ValueError(
                    f"`rocker_arm.max_tilt_deg` must be at most {90 - self.angle_deg:g}, which is upright."
                )
            if arm.length_m < (least := 2 * self.friction * arm.hinge_depth_m):
                raise ValueError(
                    f"`rocker_arm.length_m` must be at least {least:g}, or friction tips the arm over. Lengthen it, or "
                    "lower `rocker_arm.hinge_depth_m`."
                )
        return self


class Mast(Block):
    """A uniform shaft above the centre of gravity, whose mass is part of mass_kg."""

    foot_m: NonNegative
    """Height above the base at which the mast's moment is checked."""
    top_m: Positive
    """Height of the mast's top above the base."""
    mass_kg_per_m: Positive
    """Mass of a metre of the mast."""


class LaunchKeys(Block):
    slipway: SlipwayKeys
    """The slipway, and the place on it from which the hull is released."""
    skid_height_m: NonNegative = 0.0
    """Height of the hull's base above the slipway."""
    hydrodynamics: Hydrodynamics = Field(default_factory=Hydrodynamics)
    """Added mass and damping."""
    mast: Mast | None = None
    """A shaft to check for bending."""
    time_step_s: Positive | None = None
    """Time step; by default a 150th of √(base length / g)."""
    duration_s: Positive | None = None
    """Simulated time; by default the slide and 15 natural periods."""

    @model_validator(mode="after")
    def _mast_stands(self) -> Self:
        if self.mast and self.mast.top_m <= self.mast.foot_m:
            raise ValueError(f"`mast.top_m` must be above its foot, {self.mast.foot_m:g}.")
        return self

    def usual_sizes(self, length: float, mass: float, inertia: float) -> dict[str, Usual]:
        """By dotted key, the sizes that suit a body with this length of base, mass and inertia in pitch."""
        rate = (9.81 / length) ** 0.5
        return {
            "slipway.freeboard_m": Usual(most=5 * length),
            "slipway.release_distance_m": Usual(most=50 * length),
            "slipway.rocker_arm.length_m": Usual(most=2 * length),
            "slipway.rocker_arm.hinge_depth_m": Usual(most=length / 2),
            "skid_height_m": Usual(most=length),
            "mast.top_m": Usual(most=100 * length),
            "mast.mass_kg_per_m": Usual(1e-4 * mass / length, 5 * mass / length),
            "hydrodynamics.surge_added_mass_kg": Usual(0.005 * mass, 200 * mass),
            "hydrodynamics.heave_added_mass_kg": Usual(0.01 * mass, 200 * mass),
            "hydrodynamics.pitch_added_inertia_kg_m2": Usual(0.005 * inertia, 200 * inertia),
            "hydrodynamics.heave_damping_n_s_per_m": Usual(0.002 * mass * rate, 100 * mass * rate),
            "hydrodynamics.pitch_damping_n_m_s": Usual(5e-4 * inertia * rate, 100 * inertia * rate),
            "hydrodynamics.heave_quadratic_damping_n_s2_per_m2": Usual(0.01 * mass / length, 500 * mass / length),
            "hydrodynamics.pitch_quadratic_damping_n_m_s2": Usual(0.005 * inertia, 200 * inertia),
        }
