"""The keys of a line: what it is made of, what it carries and what fills it. Statics and dynamics share them."""

from collections.abc import Iterator
from math import hypot, pi
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from seabook.errors import InputError, suggest
from seabook.markup import number

from .block import Block
from .fields import Name, NonNegative, Number, Positive, Range
from .hose import HoseBody, HoseKeys, HoseLength
from .line_make import SEA_WATER, Coefficient, Contents, Diameter, Doubts, Properties, Several, doubts_on_make
from .scale import Usual, unit_hint
from .sea import Density

if TYPE_CHECKING:
    from seabook.physics.line import Hose

__all__ = [
    "LARGE_STRAIN_PERCENT", "Attached", "Clump", "Coefficient", "Contents", "Diameter", "Doubts", "Ends", "HoseBody",
    "HoseKeys", "HoseLength", "LineKeys", "Make", "Modules", "Properties", "Repeat", "Segment", "Several", "Stretch",
]  # fmt: skip

_GRAVITY = 9.80665
LARGE_STRAIN_PERCENT = 5  # beyond which a constant EA does not describe a line
_MOST_PARTS = 5000


class Make(Properties):
    """What a line is made of, where its length is not given."""

    diameter_m: Diameter
    """Outside diameter, which displaces water and meets the flow."""
    mass_kg_per_m: Positive
    """Mass of the line in air."""

    def find_doubts(self) -> Doubts:
        return doubts_on_make(self.mass_kg_per_m, self.ea_n, self.diameter_m, ei=self.ei_n_m2)


class Segment(Properties):
    """A uniform stretch of line, given by its weight in water or by its diameter and mass."""

    name: Name | None = None
    """What the report calls this segment."""
    length_m: Annotated[float, Range(at_least=0.001, at_most=100_000), Usual(most=15_000)]
    """Unstretched length."""
    weight_in_water_n_per_m: Number | None = None
    """Submerged weight with an empty bore, in place of `mass_kg_per_m`; negative if it floats."""
    diameter_m: Diameter | None = None
    """Outside diameter, which displaces water and meets the flow. For a chain, that of a rod of its volume."""
    mass_kg_per_m: Positive | None = None
    """Mass in air with an empty bore. It needs `diameter_m`."""
    bore_m: NonNegative = 0.0
    """Diameter that the contents fill."""
    breaking_load_n: Positive | None = None
    """Tension at which this segment breaks."""

    @model_validator(mode="after")
    def _possible(self) -> Self:
        self.require_one("weight_in_water_n_per_m", "mass_kg_per_m")
        if not self.diameter_m and (self.mass_kg_per_m or self.bore_m):
            raise ValueError(f"needs `diameter_m` with `{'mass_kg_per_m' if self.mass_kg_per_m else 'bore_m'}`.")
        if self.diameter_m and self.bore_m >= self.diameter_m:
            raise ValueError(f"`bore_m` must be below `diameter_m`, {self.diameter_m:g}.")
        return self

    def find_doubts(self) -> Doubts:
        if (weight := self.weight_in_water_n_per_m) is None:
            yield from doubts_on_make(self.mass_kg_per_m or 0, self.ea_n, self.diameter_m, self.bore_m, self.ei_n_m2)
        else:
            yield from doubts_on_make(abs(weight) / _GRAVITY, self.ea_n, None)
            yield from doubts_on_make(0, self.ea_n, self.diameter_m, ei=self.ei_n_m2)
        if weight and self.ea_n > 1e8 * abs(weight):
            yield "weight_in_water_n_per_m", f"is very light beside `ea_n`. {unit_hint('weight_n_per_m', False)}"
        if self.breaking_load_n and self.breaking_load_n < 3e-4 * self.ea_n:
            yield "breaking_load_n", f"is very low beside `ea_n`. {unit_hint('breaking_load_n', False)}"


class Repeat(Block):
    """A run of segments that is laid several times, such as a section of hose with its couplings."""

    segments: list[Name] = Field(min_length=1, max_length=100)
    """Names of the segments in the run, from end A. A name may come more than once."""
    count: Several = 1
    """Number of times that the run is laid."""


class Stretch(Block):
    """Equal bodies, each at the centre of its share of a stretch of the line."""

    count: Several = 1
    """Number of bodies on the stretch."""
    from_m: NonNegative
    """Start of the stretch, along the unstretched line from end A."""
    to_m: NonNegative | None = None
    """End of the stretch. Leave it out for one body at `from_m`."""

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.to_m is not None and self.to_m < self.from_m:
            raise ValueError(f"`to_m` must be at least `from_m`, {self.from_m:g}.")
        return self

    @property
    def reach(self) -> float:
        """The length of the stretch, m."""
        return 0.0 if self.to_m is None else self.to_m - self.from_m

    @property
    def places(self) -> list[float]:
        """The distance of each body from end A, m."""
        return [self.from_m + self.reach * (i + 0.5) / self.count for i in range(self.count)]


class Modules(Stretch):
    """Buoyancy modules that are known by their lift alone, which is enough for statics."""

    lift_n: Positive
    """Net lift of each module."""
    buoyancy: Literal["smeared", "discrete"] = "smeared"
    """Lift spread evenly over the stretch, or acting at the centre of each module's share of it."""


class Attached(Stretch):
    """Modules, couplings or weights with their mass and volume, for statics and dynamics."""

    mass_kg: Positive
    """Mass of each body in air."""
    volume_m3: NonNegative
    """Volume that each body displaces."""
    drag_area_m2: Annotated[NonNegative, Usual(most=1000)] = 0.0
    """Drag coefficient times area of each body, in a flow across the line."""
    axial_drag_area_m2: Annotated[NonNegative, Usual(most=1000)] | None = None
    """Drag coefficient times area of each body along the line; as across it if left out."""
    added_mass_coefficient: Coefficient = 1.0
    """Added-mass coefficient of each body across the line, on the water that it displaces."""
    axial_added_mass_coefficient: Coefficient | None = None
    """Added mass of each body along the line, on the water that it displaces; as across it if left out."""

    def find_doubts(self) -> Doubts:
        if self.mass_kg < 15 * self.volume_m3:
            density = number(self.mass_kg / self.volume_m3, 3)
            yield "mass_kg", f"gives a density of {density} kg/m³. Is it in tonnes, or `volume_m3` in litres?"


class Clump(Block):
    """A weight at one point that is known by its weight alone, which is enough for statics."""

    at_m: NonNegative
    """Place along the unstretched line from end A."""
    weight_in_water_n: Positive
    """Submerged weight."""


class LineKeys(Block):
    """A line from end A to end B, apart from where its ends are."""

    segments: list[Segment] = Field(default_factory=list, max_length=1000)
    """The line's uniform stretches, from end A, or in any order with a `pattern`."""
    pattern: list[Repeat] = Field(default_factory=list, max_length=100)
    """The order of the segments from end A, by their names, in runs that repeat. Short parts then share elements."""
    hose: HoseKeys | None = None
    """A lazy-wave hose, in place of segments."""
    attachments: list[Attached] = Field(default_factory=list, max_length=200)
    """Buoyancy modules, couplings and weights, by their mass and volume."""
    modules: list[Modules] = Field(default_factory=list, max_length=1000)
    """Buoyancy modules and buoys, by their lift, for statics only."""
    clump_weights: list[Clump] = Field(default_factory=list, max_length=1000)
    """Clump weights, by their weight in water, for statics only."""
    contents_density_kg_m3: Contents = 0.0
    """Density of what fills the bore of the segments."""
    flow_m_s: Annotated[float, Range(at_least=-50, at_most=50)] = 0.0
    """Speed of the contents from A to B in the first bore, in dynamics."""
    water_density_kg_m3: Density = SEA_WATER
    """Density of the sea."""

    @property
    def stretches(self) -> list[Segment]:
        """The segments as they are laid from end A, or the hose as one segment."""
        if self.pattern:
            named = {segment.name: segment for segment in self.segments}
            return [named[name] for run in self.pattern for name in run.segments * run.count]
        if not (hose := self.hose):
            return self.segments
        shared = {key: value for key, value in hose if key in Segment.model_fields}
        sizes = {"diameter_m": hose.outer_diameter_m, "bore_m": hose.inner_diameter_m}
        whole: dict[str, Any] = shared | sizes | {"length_m": hose.sections * hose.section_length_m}
        return [Segment.model_construct(name="Hose", **whole)]

    @property
    def length(self) -> float:
        """The unstretched length, m."""
        return sum(segment.length_m for segment in self.stretches)

    @property
    def contents_density(self) -> float:
        """The density of the contents, kg/m³, whether the line or its hose gives it."""
        return self.hose.contents_density_kg_m3 if self.hose else self.contents_density_kg_m3

    @property
    def water_density(self) -> float:
        """The density of the sea, kg/m³, whether the line or its hose gives it."""
        is_in_hose = self.water_density_kg_m3 == SEA_WATER
        return self.hose.water_density_kg_m3 if self.hose and is_in_hose else self.water_density_kg_m3

    def weight_of(self, segment: Segment) -> float:
        """The weight in water of a segment with its contents, N/m."""
        contents = _GRAVITY * self.contents_density * pi / 4 * segment.bore_m**2
        if segment.weight_in_water_n_per_m is not None:
            return segment.weight_in_water_n_per_m + contents
        displaced = self.water_density * pi / 4 * (segment.diameter_m or 0) ** 2
        return _GRAVITY * ((segment.mass_kg_per_m or 0) - displaced) + contents

    @property
    def plain_hose(self) -> "Hose | None":
        """The kernel's hose, if the line is one with smeared buoyancy and nothing else on it, as in a sweep."""
        if not self.hose or self.hose.buoyancy == "discrete" or any(self._loads()):
            return None
        return self.hose.made_up({"water_density_kg_m3": self.water_density})

    def _loads(self) -> Iterator[tuple[str, Any]]:
        for key in ("attachments", "modules", "clump_weights"):
            yield from ((f"{key}.{i}", load) for i, load in enumerate(getattr(self, key)))

    def _check_pattern(self) -> None:
        names = [segment.name for segment in self.segments]
        if self.hose or None in names or len(set(names)) < len(names):
            raise ValueError("`pattern` needs `segments`, each with a `name` of its own.")
        for i, run in enumerate(self.pattern):
            for name in (name for name in run.segments if name not in names):
                raise ValueError(f"`pattern.{i}.segments` names '{name}', which is no segment. {suggest(name, names)}")
        for unused in (name for name in names if not any(name in run.segments for run in self.pattern)):
            raise ValueError(f"`pattern` leaves out the segment '{unused}'. Lay it, or take it out of `segments`.")
        if (parts := sum(run.count * len(run.segments) for run in self.pattern)) > _MOST_PARTS:
            raise ValueError(f"`pattern` lays {parts:,} parts, and may lay {_MOST_PARTS:,}. Merge the shortest.")

    @model_validator(mode="after")
    def _a_whole_line(self) -> Self:
        self.require_one("segments", "hose")
        if self.pattern:
            self._check_pattern()
        end = self.length
        for name, load in self._loads():
            for key in ("from_m", "to_m", "at_m"):
                if (at := getattr(load, key, None) or 0) > end * (1 + 1e-9):
                    raise ValueError(f"`{name}.{key}` must be from 0 to the line's length, {end:g}, not {at:g}.")
        for key, default in (("contents_density_kg_m3", 0), ("water_density_kg_m3", SEA_WATER)):
            if self.hose and len({getattr(self, key), getattr(self.hose, key)} - {default}) > 1:
                raise ValueError(f"`{key}` and `hose.{key}` differ. Leave the first out.")
        if self.flow_m_s and not (self.contents_density and all(segment.bore_m for segment in self.stretches)):
            raise ValueError("`flow_m_s` needs `contents_density_kg_m3`, and a `bore_m` in every segment.")
        return self

    def find_doubts(self) -> Doubts:
        if self.contents_density_kg_m3 and not any(segment.bore_m for segment in self.segments):
            yield "contents_density_kg_m3", "has no effect, since no segment has a `bore_m`."
        weight = sum(abs(self.weight_of(segment)) * segment.length_m for segment in self.stretches)
        for name, load in self._loads():
            for key in ("lift_n", "weight_in_water_n"):
                if 0 < getattr(load, key, 0) * getattr(load, "count", 1) < 5e-4 * weight:
                    yield f"{name}.{key}", f"is very little beside the line's weight. {unit_hint(key, False)}"

    def check_for_dynamics(self) -> None:
        """Raise `InputError` if the line lacks a size or a mass that its motion depends on."""
        for key in (key for key in ("modules", "clump_weights") if getattr(self, key)):
            raise InputError(f"`{key}` have no mass, which dynamics needs. Give them under `attachments`.")
        for i, segment in enumerate(self.segments):
            if not segment.diameter_m:
                raise InputError(f"`segments.{i}.diameter_m` is missing. Dynamics needs it for mass and drag.")
            lift = _GRAVITY * self.water_density * pi / 4 * segment.diameter_m**2
            if (segment.weight_in_water_n_per_m or 0) <= -lift:
                raise InputError(f"`segments.{i}.diameter_m` is too small for a line that floats so strongly.")


class Ends(Block):
    """Where the ends of a line at rest are."""

    span_m: NonNegative
    """Horizontal distance from end A to end B."""
    rise_m: Number
    """Height of end B above end A."""
    seabed_below_a_m: NonNegative | None = None
    """Depth of a flat seabed below end A; 0 for an anchor. Leave it out for none."""

    def check_reach(self, length: float) -> None:
        """Raise `InputError` if a line of this length, m, cannot hang between these ends."""
        if self.seabed_below_a_m is not None and self.rise_m < -self.seabed_below_a_m:
            raise InputError(f"`rise_m` must be at least {-self.seabed_below_a_m:zg}, or end B is below the seabed.")
        if (chord := hypot(self.span_m, self.rise_m)) > 2 * length:
            most = f"at most twice the line's {length:g} m"
            raise InputError(f"`span_m` and `rise_m` put the ends {chord:g} m apart. That must be {most}.")
