"""The keys that describe the form of a hull."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from .block import Block
from .fields import DataFile, Number, Pair, Positive

_SHAPES = {
    "prism": ({"section_m", "width_m"}, set()),
    "box": ({"length_m", "beam_m"}, {"height_m", "middle_x_m", "well_length_m", "well_width_m"}),
    "revolution": ({"profile_m"}, set()),
    "mesh": ({"file"}, {"unit", "up", "forward", "mirror", "remesh"}),
}
_Direction = Literal["x", "y", "z", "-x", "-y", "-z"]


class HullKeys(Block):
    """The form of a hull. x is forward, y to port and z up from the keel."""

    shape: Literal["box", "prism", "revolution", "mesh"] | None = None
    """Kind of hull; it follows from the other keys if left out."""
    length_m: Positive | None = None
    """Length of a box-shaped hull."""
    beam_m: Positive | None = None
    """Beam of a box-shaped hull."""
    height_m: Positive | None = None
    """Height of a box from keel to deck, which gives the curve of righting arms."""
    middle_x_m: Number | None = None
    """Place of a box's midships along x; 0 if left out."""
    well_length_m: Positive | None = None
    """Length of a well in a box that is open to the bow."""
    well_width_m: Positive | None = None
    """Width of the well in a box."""
    section_m: Annotated[list[Pair], Field(min_length=3, max_length=200)] | None = None
    """Section of a prism: the [x, height] of the corners round it, with a flat base at height 0."""
    width_m: Positive | None = None
    """Width of a prism, along y."""
    profile_m: Annotated[list[Pair], Field(min_length=2, max_length=200)] | None = None
    """Outline of a body of revolution: [radius, height] points from the rim of its base, at height 0, up."""
    file: DataFile | None = None
    """A mesh: .gdf, .stl, .obj, .ply, .off, .msh, .vtk, .vtu, Nemoh's .mar or .dat, .pnl or .hst."""
    unit: Literal["m", "cm", "mm", "ft", "in"] | None = None
    """Unit of the mesh file; m if left out."""
    up: _Direction | None = None
    """The axis of the mesh file that points up; z if left out."""
    forward: _Direction | None = None
    """The axis of the mesh file that points to the bow; x if left out."""
    mirror: Literal["x", "y", "xy"] | None = None
    """Completes a mesh of part of a hull: y for one side, x for one end, xy for a quarter."""
    remesh: bool | None = None
    """Whether to make new panels for a mesh. If left out, a sound mesh that is small enough keeps its own."""
    draft_m: Positive | None = None
    """Draft. If left out: a mesh's own waterline at z = 0, or else the draft at which the mass floats."""
    panel_size_m: Positive | None = None
    """Size of the panels. If left out, it follows from the hull's size, and is smaller for short waves."""

    @model_validator(mode="before")
    @classmethod
    def _with_shape(cls, data: Any) -> Any:
        """An outline with no points counts as not given."""
        if not isinstance(data, dict):
            return data
        data = {key: value for key, value in data.items() if value != [] or key not in ("section_m", "profile_m")}
        fitting = [shape for shape, (needs, _) in _SHAPES.items() if any(data.get(key) is not None for key in needs)]
        return data | {"shape": data.get("shape") or next(iter(fitting), None)}

    @model_validator(mode="after")
    def _fits_its_shape(self) -> Self:
        if not self.shape:
            raise ValueError("needs `length_m` and `beam_m`, `section_m` and `width_m`, a `profile_m` or a `file`.")
        if self.shape == "prism" and not (self.section_m and self.width_m):
            raise ValueError("`section_m` and `width_m` go together. Give both for a prism.")
        needs, may = _SHAPES[self.shape]
        if lacking := sorted(needs - self.model_fields_set):
            raise ValueError(f"needs `{lacking[0]}` for `shape: {self.shape}`.")
        if foreign := sorted(self.model_fields_set - needs - may - {"shape", "draft_m", "panel_size_m"}):
            raise ValueError(f"`{foreign[0]}` does not belong to `shape: {self.shape}`. Leave it out.")
        if (self.up or "z")[-1] == (self.forward or "x")[-1]:
            raise ValueError("`up` and `forward` must be different axes. They are z and x if left out.")
        if self.well_length_m or self.well_width_m:
            sizes = (self.well_length_m, self.length_m), (self.well_width_m, self.beam_m)
            if not all(well and whole and well < whole for well, whole in sizes):
                raise ValueError("needs `well_length_m` and `well_width_m`, each less than the hull's.")
        if self.profile_m:
            radii, heights = zip(*self.profile_m, strict=True)
            if heights[0] or not heights[-1] or list(heights) != sorted(heights):
                raise ValueError("`profile_m` must start at the rim, [radius, 0], and must rise from there.")
            if min(radii) < 0 or not max(radii) or any(upper and not lower for lower, upper in pairwise(radii[1:])):
                raise ValueError("`profile_m` must have radii above 0, and only its ends may have no radius.")
        if self.section_m:
            heights = tuple(height for _, height in self.section_m)
            if min(heights) or not max(heights) or len({x for x, height in self.section_m if height == 0}) < 2:
                raise ValueError("`section_m` must have two corners at height 0, none below and at least one above.")
        return self
