"""The keys of a vessel-response case."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from seabook.errors import suggest
from seabook.inputs import Block, Case, Name, NonNegative, Number, Positive, Values, Vector
from seabook.inputs.fields import Sizes
from seabook.inputs.sea import Heading, SeaKeys, WaveHeight, WavePeriod
from seabook.studies.vessel.inputs import Motion, Triple, VesselKeys

End = Literal["clamped", "pinned"]


class BodyInputs(Block):
    """A further rigid body, such as a ladder or a hanging load. Waves act on it only through its members."""

    mass_kg: Positive
    centre_m: Vector
    """Of gravity."""
    radii_of_gyration_m: Triple


class OnBody(Block):
    body: Name = "hull"
    """The body that it is on."""


class Joint(OnBody):
    to_body: Name | None = None
    """The body at its other end; the ground if left out."""


class SpringInputs(Joint):
    at_m: Vector
    stiffness_n_per_m: Sizes
    """Along x, y and z."""
    stiffness_n_m_per_rad: Sizes = [0.0, 0.0, 0.0]
    """About x, y and z."""


class Straight(OnBody):
    from_m: Vector
    to_m: Vector

    @model_validator(mode="after")
    def _has_a_length(self) -> Self:
        if self.from_m == self.to_m:
            raise ValueError("needs a `to_m` that differs from its `from_m`.")
        return self


class WireInputs(Straight, Joint):
    ea_n: Positive
    tension_n: NonNegative | None = None
    """At rest. If left out, its share of the weight of a body that hangs from it, or else none."""


class BeamInputs(Straight, Joint):
    ei_n_m2: Positive
    ends: Annotated[list[End], Field(min_length=2, max_length=2)] = ["clamped", "pinned"]
    axial_stiffness_n_per_m: NonNegative = 0.0
    """0 lets it slide."""


class MemberInputs(Straight):
    diameter_m: Positive
    drag_coefficient: NonNegative = 1.0
    added_mass_coefficient: NonNegative = 1.0


class PointInputs(OnBody):
    name: Name
    at_m: Vector


class OtherSet(Block):
    """Coefficients from elsewhere, in SI with rotations in radians."""

    source: Name
    added_mass_si: Number
    stiffness_si: Positive
    damping_si: NonNegative = 0.0
    quadratic_damping_si: NonNegative = 0.0


class Comparison(Block):
    frequency_rad_s: Positive
    """At which the computed coefficients are taken."""
    amplitude_si: NonNegative = 0.0
    """For which quadratic damping is linearised."""
    others: list[OtherSet] = Field(default_factory=list)


class Inputs(Case, SeaKeys, VesselKeys):
    subject = ("hull", "database", "database.file", "hull.file")

    depth_m: Positive | None = None
    """Of the water; deep, or that of the database, if left out."""
    headings_deg: Annotated[Values[Heading], Field(max_length=361)] | None = None
    """Of the waves: 0 following, 90 from starboard, 180 head. If left out, every 45 or the database's."""
    hs_m: WaveHeight | None = None
    """Significant wave height, for statistics and for linearising drag."""
    tp_s: Annotated[Values[WavePeriod], Field(max_length=60)] | None = None
    """Peak periods."""
    points: list[PointInputs] = Field(default_factory=list)
    """Places whose motion is wanted."""
    bodies: dict[Name, BodyInputs] = Field(default_factory=dict)
    """Further bodies, by name."""
    springs: list[SpringInputs] = Field(default_factory=list)
    """Point springs, hinges among them."""
    wires: list[WireInputs] = Field(default_factory=list)
    """Taut straight lines."""
    beams: list[BeamInputs] = Field(default_factory=list)
    """Spuds and other massless beams."""
    members: list[MemberInputs] = Field(default_factory=list)
    """Slender parts that take Morison's load."""
    compare: dict[Motion, Comparison] = Field(default_factory=dict)
    """Coefficients from elsewhere to set beside the computed ones, by motion."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if (self.hs_m is None) != (self.tp_s is None):
            raise ValueError("`hs_m` and `tp_s` go together. Give both or neither.")
        drag = any(self.quadratic_damping_si.values()) or any(m.drag_coefficient for m in self.members)
        if (drag or self.barge_roll_damping) and not self.hs_m:
            raise ValueError("quadratic damping and drag are linearised for a sea state. Add `hs_m` and `tp_s`.")
        if self.hs_m and self.frequencies_rad_s and len(set(self.frequencies_rad_s)) < 4:
            raise ValueError("a sea state needs at least four `frequencies_rad_s` that span its spectrum. Add more.")
        if "hull" in self.bodies:
            raise ValueError("`bodies` may not have one called hull. Rename it.")
        for key in ("points", "springs", "wires", "beams", "members"):
            for i, item in enumerate(getattr(self, key)):
                ends = [item.body, *filter(None, [getattr(item, "to_body", None)])]
                if unknown := set(ends) - {"hull", *self.bodies}:
                    raise ValueError(
                        f"`{key}.{i}` names no known body. {suggest(min(unknown), ['hull', *self.bodies])}"
                    )
                if len(set(ends)) < len(ends):
                    raise ValueError(f"`{key}.{i}` joins a body to itself. Change `to_body`, or leave it out.")
        if len({point.name for point in self.points}) < len(self.points):
            raise ValueError("two `points` have the same name. Rename one.")
        return self

    def check_data(self) -> None:
        from .analysis import prepare  # SciPy is slow to import

        prepare(self)
