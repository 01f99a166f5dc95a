"""The keys of what is tied to a hull: further bodies, springs, wires, beams and slender members."""

from collections.abc import Iterator
from math import dist
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from seabook.errors import suggest

from .block import Block
from .fields import Name, NonNegative, Positive, Sizes, Vector
from .scale import Usual

Triple = Annotated[list[Positive], Field(min_length=3, max_length=3)]


class BodyKeys(Block):
    """A further rigid body, such as a ladder or a hanging load. The water acts on its volume and on its members."""

    mass_kg: Positive
    """Mass of the body in air."""
    centre_m: Vector
    """Centre of gravity of the body."""
    radii_of_gyration_m: Triple
    volume_m3: NonNegative | None = None
    """Volume that it displaces under water, besides that of its members."""
    buoyancy_centre_m: Vector | None = None
    """Centre of that volume, where the added mass and the drag act too; the centre of gravity if left out."""
    added_mass_kg: Sizes | None = None
    """Added mass under water along x, y and z, besides that of its members."""
    drag_areas_m2: Sizes = [0.0, 0.0, 0.0]
    """Drag coefficient times area, for a flow along x, y and z."""

    @property
    def feels_water(self) -> bool:
        """Whether the water acts on it other than through members."""
        return bool(self.volume_m3 or any(self.added_mass_kg or []) or any(self.drag_areas_m2))

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        if self.volume_m3 and self.mass_kg < 20 * self.volume_m3:
            yield "volume_m3", "makes the body lighter than 20 kg/m³. Is it in litres, or `mass_kg` in tonnes?"
        if 0 < max(self.added_mass_kg or [0]) < 20 * (self.volume_m3 or 0):
            yield "added_mass_kg", "is under 2% of the water that the body displaces. Is it in tonnes? It takes kg."


class OnBody(Block):
    body: Name = "hull"
    """The body that it is on."""


class PointKeys(OnBody):
    name: Name
    at_m: Vector


class Joint(OnBody):
    to_body: Name | None = None
    """The body at its other end; the ground if left out."""


class SpringKeys(Joint):
    at_m: Vector
    stiffness_n_per_m: Sizes
    """Stiffness along x, y and z."""
    stiffness_n_m_per_rad: Sizes = [0.0, 0.0, 0.0]
    """Stiffness about x, y and z."""


class Straight(OnBody):
    from_m: Vector
    to_m: Vector

    @model_validator(mode="after")
    def _has_a_length(self) -> Self:
        if self.from_m == self.to_m:
            raise ValueError("needs a `to_m` that differs from its `from_m`.")
        return self


class WireKeys(Straight, Joint):
    ea_n: Positive
    tension_n: NonNegative | None = None
    """Tension at rest. If left out, what statics give it: its share of the bodies that it holds, or else none."""


class BeamKeys(Straight, Joint):
    ei_n_m2: Positive
    ends: Annotated[list[Literal["clamped", "pinned"]], Field(min_length=2, max_length=2)] = ["clamped", "pinned"]
    axial_stiffness_n_per_m: NonNegative = 0.0
    """Stiffness along the beam; 0 lets it slide."""


class MemberKeys(Straight):
    diameter_m: Positive
    drag_coefficient: Annotated[NonNegative, Usual(most=20)] = 1.0
    added_mass_coefficient: Annotated[NonNegative, Usual(most=20)] = 1.0
    flooded: bool = False
    """Whether the member is open to the water. A closed member gives buoyancy to a further body."""
    drag_only: bool = False
    """Whether the member adds only its drag, as a part that the hull's panels or database already hold."""

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        if self.diameter_m > 10 * dist(self.from_m, self.to_m):
            yield "diameter_m", "is over ten times the member's length. Is it in mm? The key takes m."


class RiggingKeys(Block):
    """What is tied to a hull, and the places whose motion is wanted."""

    points: list[PointKeys] = Field(default_factory=list)
    """Places whose motion is wanted."""
    bodies: dict[Name, BodyKeys] = Field(default_factory=dict)
    """Further bodies, by name."""
    springs: list[SpringKeys] = Field(default_factory=list)
    """Point springs, hinges among them."""
    wires: list[WireKeys] = Field(default_factory=list)
    """Straight lines that pull and never push."""
    beams: list[BeamKeys] = Field(default_factory=list)
    """Spuds and other massless beams."""
    members: list[MemberKeys] = Field(default_factory=list)
    """Slender parts that take Morison's load."""

    @model_validator(mode="after")
    def _names_its_bodies(self) -> Self:
        if "hull" in self.bodies:
            raise ValueError("`bodies` may not have one called hull. Rename it.")
        known = ["hull", *self.bodies]
        for key in ("points", "springs", "wires", "beams", "members"):
            for i, item in enumerate(getattr(self, key)):
                ends = [item.body, *filter(None, [getattr(item, "to_body", None)])]
                if unknown := set(ends) - set(known):
                    raise ValueError(f"`{key}.{i}` names no known body. {suggest(min(unknown), known)}")
                if len(set(ends)) < len(ends):
                    raise ValueError(f"`{key}.{i}` joins a body to itself. Change `to_body`, or leave it out.")
        if len({point.name for point in self.points}) < len(self.points):
            raise ValueError("two `points` have the same name. Rename one.")
        return self
