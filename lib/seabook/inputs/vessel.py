"""The keys that describe a floating vessel. x is forward, y to port and z up from the keel."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from .block import Block
from .fields import DataFile, Name, NonNegative, Number, Positive, Range, Values, Vector
from .hull import HullKeys
from .rigging import RiggingKeys, Triple
from .sea import Density, Depth

Dof = Literal["surge", "sway", "heave", "roll", "pitch", "yaw"]
Frequencies = Annotated[Values[Annotated[float, Range(at_least=0.001, at_most=100)]], Field(max_length=1000)]


class DatabaseKeys(Block):
    """Coefficients that another program has solved."""

    file: DataFile
    """WAMIT's .1 (with .3 and .hst beside it), AQWA's .AH1 or .LIS, or Capytaine's .nc."""
    symmetry: Literal["none", "port_starboard", "axial"] = "none"
    """Supplies the headings that the file lacks."""
    draft_m: Positive | None = None
    """Draft of the hull, if the files do not give it."""
    displacement_m3: Positive | None = None
    """Volume that the hull displaces, if the files do not give it; it follows from the mass if left out."""
    kg_m: Number | None = None
    """The KG for which the file's hydrostatic stiffness holds, if the files do not give it."""
    length_scale_m: Positive | None = None
    """WAMIT's ULEN, if its .gdf file is not there."""
    first_column: Literal["period", "frequency", "deep_wavenumber", "wavenumber", "wavelength"] | None = None
    """What the first column of output in WAMIT's format holds, if the files do not say; a frequency is in rad/s."""
    body: Annotated[int, Range(at_least=1)] | Name | None = None
    """The body to take from a file that holds several: its number from 1, or its name."""
    rotation_centre_m: Vector | None = None
    """The point that the file's rotations are about, with z from still water, if the files do not give it."""
    input_files: list[DataFile] = Field(default_factory=list)
    """The input files of WAMIT (.pot, .gdf, .frc, .cfg, .out) or HAMS (.in, .pnl), if not found near its output."""
    drift_file: DataFile | None = None
    """WAMIT's mean drift (.7, .8, .9) or difference-frequency QTF (.10d, .11d, .12d), if not that beside the .1."""


class Weight(Block):
    """A uniform block, or a point."""

    name: Name
    """What the weight list calls the item."""
    mass_kg: NonNegative
    """Mass of the item."""
    x_m: Annotated[Values[Number], Field(max_length=2)]
    """x of the item, or [from, to]."""
    y_m: Annotated[Values[Number], Field(max_length=2)] = [0.0]
    """y of the item, or [from, to]."""
    z_m: Annotated[Values[Number], Field(max_length=2)]
    """Height of the item above the keel, or [from, to]."""


class MassKeys(Block):
    """The hull and the mass of a structure, and the water that it floats in."""

    hull: HullKeys | None = None
    """Form of the hull. With a `database` too, it gives only the hydrostatics."""
    mass_kg: Positive | None = None
    """Mass of the vessel; what the hull displaces if left out."""
    kg_m: Number | None = None
    """Height of the centre of gravity above the keel."""
    lcg_m: Number | None = None
    """x of the centre of gravity; above that of buoyancy if left out."""
    tcg_m: Number | None = None
    """y of the centre of gravity; above that of buoyancy if left out."""
    radii_of_gyration_m: Triple | None = None
    """Radii of gyration in roll, pitch and yaw, about the centre of gravity."""
    inertia_kg_m2: Positive | None = None
    """Moment of inertia about the centre of gravity, taken for every axis, in place of the radii."""
    weights: list[Weight] = Field(default_factory=list)
    """A weight list, in place of mass, centre and radii."""
    water_density_kg_m3: Density = 1025.0
    """Density of the water."""

    @model_validator(mode="after")
    def _gives_the_mass_once(self) -> Self:
        direct = {"mass_kg", "kg_m", "lcg_m", "tcg_m", "radii_of_gyration_m", "inertia_kg_m2"} & self.model_fields_set
        if self.weights and direct:
            raise ValueError(f"`weights` and `{min(direct)}` are both given. Leave one out.")
        if self.radii_of_gyration_m and self.inertia_kg_m2:
            raise ValueError("`radii_of_gyration_m` and `inertia_kg_m2` are both given. Leave one out.")
        if self.weights and not any(item.mass_kg for item in self.weights):
            raise ValueError("`weights` has no mass. Give an item its `mass_kg`.")
        if not self.weights and (self.kg_m is None or not (self.radii_of_gyration_m or self.inertia_kg_m2)):
            raise ValueError("give `kg_m` and `radii_of_gyration_m`, or a list of `weights`.")
        return self


class VesselKeys(MassKeys):
    """A vessel in waves: its hull and mass, the frequencies to solve, and its viscous damping."""

    database: DatabaseKeys | None = None
    """Coefficients from another program, in place of the panel method."""
    frequencies_rad_s: Frequencies | None = None
    """Wave frequencies to solve; a database's own if left out."""
    barge_roll_damping: bool = False
    """Adds the friction and the eddies of a box with sharp bilges."""
    linear_damping_si: dict[Dof, NonNegative] = Field(default_factory=dict)
    """Viscous damping by motion, in N s/m or N m s."""
    quadratic_damping_si: dict[Dof, NonNegative] = Field(default_factory=dict)
    """Quadratic viscous damping by motion, in N s²/m² or N m s²."""

    @model_validator(mode="after")
    def _describes_a_vessel(self) -> Self:
        if not self.hull and not self.database:
            raise ValueError("give a `hull` or a `database`; neither is given.")
        if self.barge_roll_damping and not (self.hull and self.hull.shape == "box"):
            raise ValueError("`barge_roll_damping` needs a box. For another hull give `quadratic_damping_si`.")
        return self


class WholeVessel(RiggingKeys, VesselKeys):
    """A vessel with what is tied to it, in one depth of water."""

    depth_m: Depth | None = None
    """Depth of the water; deep, or that of the database, if left out."""
