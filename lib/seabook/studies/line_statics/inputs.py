"""The keys of a line-statics case."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from seabook.inputs import Block, Case, Count, Name, NonNegative, Number, Positive, Range

if TYPE_CHECKING:
    from seabook.physics.line import Hose

Several = Annotated[int, Range(at_least=1, at_most=10_000)]


class SegmentInputs(Block):
    """A uniform stretch of line."""

    name: Name | None = None
    """What the report calls it."""
    length_m: Annotated[float, Range(at_least=0.001, at_most=100_000)]
    """Unstretched length."""
    weight_in_water_n_per_m: Number
    """Submerged weight; negative if it floats."""
    ea_n: Positive
    """Axial stiffness."""


class Modules(Block):
    """Equal buoyancy modules over a stretch of the line."""

    count: Several = 1
    """Number of modules."""
    lift_n: Positive
    """Net lift of each."""
    from_m: NonNegative
    """Start of the stretch, along the unstretched line from end A."""
    to_m: NonNegative | None = None
    """End of the stretch. Leave it out for a single buoy at `from_m`."""
    buoyancy: Literal["smeared", "discrete"] = "smeared"
    """Lift spread evenly over the stretch, or acting at the centre of each module's share of it."""

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.to_m is not None and self.to_m < self.from_m:
            raise ValueError(f"`to_m` must be at least `from_m`, {self.from_m:g}.")
        return self


class Clump(Block):
    """A weight hung at one point."""

    at_m: NonNegative
    """Along the unstretched line from end A."""
    weight_in_water_n: Positive
    """Submerged weight."""


class HoseBody(Block):
    """What a hose and its modules are made of."""

    section_length_m: Annotated[float, Range(at_least=0.1)]
    """Length of one section. A hose is a whole number of them."""
    inner_diameter_m: NonNegative
    """Bore."""
    outer_diameter_m: Positive
    """Diameter that displaces water."""
    mass_kg_per_m: Positive
    """Empty, in air."""
    ea_n: Positive
    """Axial stiffness."""
    module_lift_kg: NonNegative
    """Net lift of one buoyancy module."""
    water_density_kg_m3: Positive = 1025.0
    """Of the sea."""

    @model_validator(mode="after")
    def _has_a_wall(self) -> Self:
        if self.inner_diameter_m >= self.outer_diameter_m:
            raise ValueError(f"`inner_diameter_m` must be below `outer_diameter_m`, {self.outer_diameter_m:g}.")
        return self

    def made_up(self, given: Mapping[str, Any]) -> "Hose":
        """The hose with the length, contents and modules ``given`` by their case keys; with arrays, many hoses."""
        from seabook.physics.line import Hose  # numba is slow to import

        values = dict(self) | dict(given)
        return Hose(
            length=values["length_m"],
            section_length=values["section_length_m"],
            inner_diameter=values["inner_diameter_m"],
            outer_diameter=values["outer_diameter_m"],
            mass=values["mass_kg_per_m"],
            ea=values["ea_n"],
            contents_density=values["contents_density_kg_m3"],
            modules=values["modules"],
            modules_per_section=values["modules_per_section"],
            start_section=values["start_section"],
            module_lift=values["module_lift_kg"],
            water_density=values["water_density_kg_m3"],
        )


class HoseInputs(HoseBody):
    """A lazy-wave hose."""

    length_m: Annotated[float, Range(above=0, at_most=20_000)]
    """Nominal length, rounded up to whole sections."""
    contents_density_kg_m3: NonNegative
    """Of what fills the bore."""
    modules: Count
    """Number of buoyancy modules."""
    modules_per_section: Several
    """Modules clamped on each section."""
    start_section: Count
    """Bare sections between end A and the first module."""
    buoyancy: Literal["smeared", "discrete"] = "smeared"
    """Lift spread evenly over the buoyant stretch, or acting at each module's centre."""

    @property
    def hose(self) -> "Hose":
        return self.made_up({})

    @model_validator(mode="after")
    def _modules_fit(self) -> Self:
        if not self.hose.fits:
            room = max(float(self.hose.sections) - self.start_section, 0) * self.modules_per_section
            raise ValueError(f"`modules` must be at most {room:.0f}: no more fit after section {self.start_section}.")
        return self


class Inputs(Case):
    """One line between two fixed ends."""

    subject = ("segments", "hose")

    segments: list[SegmentInputs] = Field(default_factory=list, max_length=1000)
    """The line's uniform stretches, from end A."""
    hose: HoseInputs | None = None
    """A lazy-wave hose, in place of segments."""
    modules: list[Modules] = Field(default_factory=list, max_length=1000)
    """Buoyancy modules and buoys."""
    clump_weights: list[Clump] = Field(default_factory=list, max_length=1000)
    """Weights hung on the line."""
    span_m: NonNegative
    """Horizontal distance from end A to end B."""
    rise_m: Number
    """Height of end B above end A."""
    seabed_below_a_m: NonNegative | None = None
    """Depth of a flat seabed below end A; 0 for an anchor. Leave it out for none."""

    @property
    def length(self) -> float:
        """Unstretched, m."""
        return (
            float(self.hose.hose.sections * self.hose.section_length_m)
            if self.hose
            else sum(s.length_m for s in self.segments)
        )

    @model_validator(mode="after")
    def _possible(self) -> Self:
        self.require_one("segments", "hose")
        if self.seabed_below_a_m is not None and self.rise_m < -self.seabed_below_a_m:
            raise ValueError(f"`rise_m` must be at least {-self.seabed_below_a_m:zg}, or end B is below the seabed.")
        places = {
            f"modules.{i}.{key}": getattr(m, key) or 0 for i, m in enumerate(self.modules) for key in ("from_m", "to_m")
        }
        places |= {f"clump_weights.{i}.at_m": clump.at_m for i, clump in enumerate(self.clump_weights)}
        for key, at in places.items():
            if at > self.length * (1 + 1e-9):
                raise ValueError(f"`{key}` must be from 0 to the line's length, {self.length:g}, not {at:g}.")
        if (chord := (self.span_m**2 + self.rise_m**2) ** 0.5) > 2 * self.length:
            raise ValueError(
                f"`span_m` and `rise_m` put the ends {chord:g} m apart. That must be at most twice the line's "
                f"{self.length:g} m."
            )
        return self
