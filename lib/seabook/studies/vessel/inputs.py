"""The keys that describe a floating hull. x is forward, y to port and z up from the keel."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from seabook.inputs import Block, DataFile, Name, NonNegative, Number, Positive, Range, Values
from seabook.inputs.fields import Pair
from seabook.inputs.sea import Density

Motion = Literal["surge", "sway", "heave", "roll", "pitch", "yaw"]
Triple = Annotated[list[Positive], Field(min_length=3, max_length=3)]
Frequencies = Annotated[Values[Annotated[float, Range(at_least=0.001, at_most=100)]], Field(max_length=1000)]

_SHAPES = {
    "box": ({"length_m", "beam_m"}, {"height_m", "middle_x_m", "well_length_m", "well_width_m"}),
    "revolution": ({"profile_m"}, set()),
    "mesh": ({"file"}, {"unit"}),
}


class HullInputs(Block):
    shape: Literal["box", "revolution", "mesh"]
    """Kind of hull."""
    length_m: Positive | None = None
    """Of a box."""
    beam_m: Positive | None = None
    """Of a box."""
    height_m: Positive | None = None
    """Of a box, from keel to deck; gives the curve of righting arms."""
    middle_x_m: Number | None = None
    """x of a box's midships; 0 if left out."""
    well_length_m: Positive | None = None
    """Of a well in a box that is open to the bow."""
    well_width_m: Positive | None = None
    """Of that well."""
    profile_m: Annotated[list[Pair], Field(min_length=2, max_length=200)] | None = None
    """Of a body of revolution: [radius, height] points from the rim of its base, at height 0, to its top."""
    file: DataFile | None = None
    """A mesh: .gdf, .stl, .obj, .ply, .off, .msh, .vtk, .vtu, Nemoh's .mar or .dat, .pnl or .hst."""
    unit: Literal["m", "cm", "mm", "ft"] | None = None
    """Of the mesh; m if left out."""
    draft_m: Positive | None = None
    """If left out: a mesh's own waterline at z = 0, or else the draft at which the mass floats."""
    panel_size_m: Positive | None = None
    """If left out, from the hull's size and smaller for short waves."""

    @model_validator(mode="after")
    def _fits_its_shape(self) -> Self:
        needs, may = _SHAPES[self.shape]
        if lacking := sorted(needs - self.model_fields_set):
            raise ValueError(f"needs `{lacking[0]}` for `shape: {self.shape}`.")
        if foreign := sorted(self.model_fields_set - needs - may - {"shape", "draft_m", "panel_size_m"}):
            raise ValueError(f"`{foreign[0]}` does not belong to `shape: {self.shape}`. Leave it out.")
        if self.well_length_m or self.well_width_m:
            sizes = (self.well_length_m, self.length_m), (self.well_width_m, self.beam_m)
            if not all(own and whole and own < whole for own, whole in sizes):
                raise ValueError("needs `well_length_m` and `well_width_m`, each less than the hull's.")
        if self.profile_m:
            radii, heights = zip(*self.profile_m, strict=True)
            if heights[0] or not heights[-1] or list(heights) != sorted(heights) or min(radii[1:-1] or [1]) <= 0:
                raise ValueError("`profile_m` must rise from [radius, 0], and only its ends may have no radius.")
            if min(radii) < 0 or not max(radii):
                raise ValueError("`profile_m` must have radii above 0.")
        return self


class DatabaseInputs(Block):
    file: DataFile
    """WAMIT's .1 (with .3 and .hst beside it), AQWA's .AH1 or .LIS, or Capytaine's .nc."""
    symmetry: Literal["none", "port_starboard", "axial"] = "none"
    """Supplies the headings that the file lacks."""
    draft_m: Positive | None = None
    """If the files do not give it."""
    displacement_m3: Positive | None = None
    """If the files do not give it; else from the mass."""
    kg_m: Number | None = None
    """The KG for which the file's hydrostatic stiffness holds, if the files do not give it."""
    length_scale_m: Positive | None = None
    """WAMIT's ULEN, if its .gdf file is not there."""
    first_column: Literal["period", "frequency"] | None = None
    """Of WAMIT's output; the period unless its .cfg file says otherwise."""


class Weight(Block):
    """A uniform block, or a point."""

    name: Name
    mass_kg: NonNegative
    x_m: Annotated[Values[Number], Field(max_length=2)]
    """Its place, or [from, to]."""
    y_m: Annotated[Values[Number], Field(max_length=2)] = [0.0]
    """Likewise."""
    z_m: Annotated[Values[Number], Field(max_length=2)]
    """Likewise, above the keel."""


class VesselKeys(Block):
    hull: HullInputs | None = None
    """Its form. With a `database` too, it gives only the hydrostatics."""
    database: DatabaseInputs | None = None
    """Coefficients from another program, in place of the panel method."""
    mass_kg: Positive | None = None
    """What the hull displaces, if left out."""
    kg_m: Number | None = None
    """Height of the centre of gravity above the keel."""
    lcg_m: Number | None = None
    """Its x; above the centre of buoyancy if left out."""
    tcg_m: Number | None = None
    """Its y; likewise."""
    radii_of_gyration_m: Triple | None = None
    """In roll, pitch and yaw, about the centre of gravity."""
    weights: list[Weight] = Field(default_factory=list)
    """A weight list, in place of mass, centre and radii."""
    water_density_kg_m3: Density = 1025.0
    """Density of the water."""
    frequencies_rad_s: Frequencies | None = None
    """Wave frequencies to solve; a database's own if left out."""
    barge_roll_damping: bool = False
    """Adds the friction and the eddies of a box with sharp bilges."""
    linear_damping_si: dict[Motion, NonNegative] = Field(default_factory=dict)
    """Viscous damping by motion, in N s/m or N m s."""
    quadratic_damping_si: dict[Motion, NonNegative] = Field(default_factory=dict)
    """Likewise, in N s²/m² or N m s²."""

    @model_validator(mode="after")
    def _describes_a_vessel(self) -> Self:
        if not self.hull and not self.database:
            raise ValueError("give a `hull` or a `database`; neither is given.")
        if not self.database and not self.frequencies_rad_s:
            raise ValueError("`frequencies_rad_s` is missing. Add it, such as {from: 0.2, to: 2, step: 0.1}.")
        direct = [
            key for key in ("mass_kg", "kg_m", "lcg_m", "tcg_m", "radii_of_gyration_m") if key in self.model_fields_set
        ]
        if self.weights and direct:
            raise ValueError(f"`weights` and `{direct[0]}` are both given. Leave one out.")
        if self.weights and not any(item.mass_kg for item in self.weights):
            raise ValueError("`weights` has no mass. Give an item its `mass_kg`.")
        if not self.weights and (self.kg_m is None or not self.radii_of_gyration_m):
            raise ValueError("give `kg_m` and `radii_of_gyration_m`, or a list of `weights`.")
        if self.barge_roll_damping and not (self.hull and self.hull.shape == "box"):
            raise ValueError("`barge_roll_damping` needs a box. For another hull give `quadratic_damping_si`.")
        return self
