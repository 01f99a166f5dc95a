"""The keys of a lazy-wave hose of equal sections."""

from collections.abc import Mapping
from math import ceil
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import model_validator

from .block import Block
from .fields import Count, NonNegative, Positive, Range
from .line_make import SEA_WATER, Contents, Diameter, Doubts, Properties, Several, doubts_on_make
from .scale import Usual, unit_hint
from .sea import Density

if TYPE_CHECKING:
    from seabook.physics.line import Hose

HoseLength = Annotated[float, Range(above=0, at_most=20_000)]


class HoseBody(Block):
    """What a hose and its modules are made of."""

    section_length_m: Annotated[float, Range(at_least=0.1), Usual(most=1000)]
    """Length of one section. A hose is a whole number of them."""
    inner_diameter_m: NonNegative
    """Diameter that the contents fill."""
    outer_diameter_m: Diameter
    """Diameter that displaces water."""
    mass_kg_per_m: Positive
    """Mass of the empty hose in air."""
    ea_n: Positive
    """Axial stiffness."""
    module_lift_kg: NonNegative
    """Net lift of one buoyancy module."""
    water_density_kg_m3: Density = SEA_WATER
    """Density of the sea."""

    @model_validator(mode="after")
    def _has_a_wall(self) -> Self:
        if self.inner_diameter_m >= self.outer_diameter_m:
            raise ValueError(f"`inner_diameter_m` must be below `outer_diameter_m`, {self.outer_diameter_m:g}.")
        return self

    def find_doubts(self) -> Doubts:
        diameters = self.outer_diameter_m, self.inner_diameter_m
        yield from doubts_on_make(self.mass_kg_per_m, self.ea_n, *diameters, getattr(self, "ei_n_m2", 0.0))
        if 0 < self.module_lift_kg < 0.05 * self.mass_kg_per_m * min(self.outer_diameter_m, 5):
            yield "module_lift_kg", f"is very little beside the hose's mass. {unit_hint('module_lift_kg', False)}"

    def made_up(self, given: Mapping[str, Any]) -> "Hose":
        """The kernel's hose with the length, contents and modules ``given`` by their keys; with arrays, many hoses."""
        from seabook.physics.line import Hose  # numba is slow to import

        keys = "length_m", "section_length_m", "inner_diameter_m", "outer_diameter_m", "mass_kg_per_m", "ea_n"
        loads = "contents_density_kg_m3", "modules", "modules_per_section", "start_section", "module_lift_kg"
        values = dict(self) | dict(given)
        return Hose(*(values[key] for key in (*keys, *loads, "water_density_kg_m3")))


class HoseKeys(Properties, HoseBody):
    """A lazy-wave hose of equal sections, with buoyancy modules clamped on."""

    length_m: HoseLength
    """Nominal length, rounded up to whole sections."""
    contents_density_kg_m3: Contents
    """Density of what fills the bore."""
    modules: Count
    """Number of buoyancy modules."""
    modules_per_section: Several
    """Modules clamped on each section."""
    start_section: Count
    """Bare sections between end A and the first module."""
    buoyancy: Literal["smeared", "discrete"] = "smeared"
    """In statics, lift spread evenly over the buoyant stretch, or acting at each module's centre."""
    module_mass_kg: Positive | None = None
    """Mass of one module in air, in dynamics; as much as its lift if left out."""
    module_drag_area_m2: NonNegative | None = None
    """Drag coefficient times area of one module, in dynamics; the cross-section of as large a sphere if left out."""
    module_axial_drag_area_m2: NonNegative | None = None
    """Drag coefficient times area of one module along the hose, in dynamics; as across it if left out."""

    @property
    def sections(self) -> int:
        """The number of sections in the hose."""
        return max(ceil(self.length_m / self.section_length_m - 1e-9), 1)

    @model_validator(mode="after")
    def _modules_fit(self) -> Self:
        room = max(self.sections - self.start_section, 0) * self.modules_per_section
        if self.modules > room or self.start_section > self.sections:
            raise ValueError(f"`modules` must be at most {room}: no more fit after section {self.start_section}.")
        return self
