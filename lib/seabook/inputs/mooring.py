"""The keys of a vessel on its moorings. x and y are those of the vessel as it is drawn, before it moves."""

from collections import Counter
from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from .block import Block
from .fields import Count, DataFile, Name, NonNegative, Number, Positive, Range, Vector
from .line import LineKeys, Segment
from .rigging import MemberKeys
from .scale import Usual, unit_hint
from .sea import Depth, check_current
from .vessel import VesselKeys
from .weather_loads import Exposure, LoadCase
from .work import DEFAULT_LIMIT_H

_LONGEST_M = 100_000.0
_MOST_LINES = 200
_POWERS_OF_SIZE = {"diameter_m": 1, "bore_m": 1, "ei_n_m2": 4}
_POWERS_OF_SIZE |= dict.fromkeys(("mass_kg_per_m", "weight_in_water_n_per_m", "ea_n", "breaking_load_n"), 2)


class MooringSegment(Segment):
    """A uniform stretch of a mooring line or of a cable."""

    length_m: Annotated[float, Range(at_least=0.001, at_most=_LONGEST_M), Usual(most=15_000)] | None = None  # type: ignore[assignment]
    """Unstretched length. Leave it out of the one segment that is cut to give the line its `pretension_n`."""
    off_seabed: bool = False
    """Whether it must stay clear of the seabed, as a fibre rope must. The limit on clearance applies to it."""
    size_factor: Annotated[float, Range(at_least=0.2, at_most=5)] = 1.0
    """Factor on the diameter, to try other sizes. Mass, weight, `ea_n` and breaking load go with its square."""

    def sized(self) -> Self:
        """The segment with its `size_factor` worked into its other keys."""
        given = {key: power for key, power in _POWERS_OF_SIZE.items() if getattr(self, key)}
        scaled = {key: getattr(self, key) * self.size_factor**power for key, power in given.items()}
        return self.model_copy(update=scaled | {"size_factor": 1.0})


class LinePlace(Block):
    """Where a line runs."""

    name: Name
    """What the report calls this line."""
    fairlead_m: Vector
    """Where the line leaves the vessel: x forward, y to port and z above the keel."""
    anchor_m: Annotated[list[Number], Field(min_length=2, max_length=3)]
    """x and y of its anchor, and its height if it is above the seabed."""

    @model_validator(mode="after")
    def _not_below_the_seabed(self) -> Self:
        if min(self.anchor_m[2:], default=0) < 0:
            raise ValueError("the z of `anchor_m` is its height above the seabed. Leave it out for an anchor on it.")
        return self


class MooringLine(LineKeys, LinePlace):
    """A line from its anchor, which is end A, to the vessel."""

    segments: list[MooringSegment] = Field(default_factory=list, max_length=1000)  # type: ignore[assignment]
    """The line's uniform stretches, from the anchor."""
    pretension_n: Positive | None = None
    """Tension at the fairlead with the vessel as it is drawn, in place of the length of one segment."""
    copies: list[LinePlace] = Field(default_factory=list, max_length=100)
    """Further lines that differ from this one only in their name, their fairlead and their anchor."""

    def with_copies(self) -> list[Self]:
        """This line and then each of its `copies`, with their segments at their sizes."""
        whole = {"segments": [part.sized() for part in self.segments], "copies": []}
        return [self.model_copy(update=whole | place) for place in ({}, *map(dict, self.copies))]

    @property
    def length(self) -> float:
        """The unstretched length, m; as long as it may be while that of a segment is still to be found."""
        return sum(segment.length_m or _LONGEST_M for segment in self.stretches)

    @property
    def farthest_attachment(self) -> float:
        """The greatest distance from the anchor at which anything is attached, m."""
        places = (getattr(load, key, None) for _, load in self._loads() for key in ("from_m", "to_m", "at_m"))
        return max(filter(None, places), default=0.0)

    def with_length(self, length_m: float) -> Self:
        """The line with this length in the segment that has none."""
        cut = [part.model_copy(update={"length_m": part.length_m or length_m}) for part in self.segments]
        return self.model_copy(update={"segments": cut})

    @model_validator(mode="after")
    def _has_a_length_or_a_pretension(self) -> Self:
        open_lengths = [i for i, segment in enumerate(self.segments) if segment.length_m is None]
        if self.pretension_n and len(open_lengths) != 1:
            raise ValueError("`pretension_n` takes the place of a length. Leave `length_m` out of exactly one segment.")
        if open_lengths and not self.pretension_n:
            raise ValueError(f"`segments.{open_lengths[0]}.length_m` is missing. Add it, or give `pretension_n`.")
        return self

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        return iter(()) if self.pretension_n else super().find_doubts()


class MooringLimits(Block):
    """What a mooring must hold in every load case. Each is judged on the extreme of the storm."""

    safety_factor: Annotated[Positive, Usual(1, 20)] | None = None
    """Least ratio of a segment's `breaking_load_n` to its tension."""
    offset_m: Annotated[Positive, Usual(most=2000)] | None = None
    """Greatest distance of the vessel from where it is drawn."""
    anchor_load_n: Positive | None = None
    """Greatest pull on an anchor."""
    anchor_uplift_n: NonNegative | None = None
    """Greatest upward pull on an anchor; 0 for anchors that take none."""
    laid_length_m: NonNegative | None = None
    """Least length of each mooring line that lies on the seabed."""
    clearance_m: Positive | None = None
    """Least height above the seabed: of the segments that are `off_seabed`, and of any sag between two supports."""
    keel_clearance_m: Positive | None = None
    """Least water under the hull."""
    bend_radius_m: Positive | None = None
    """Least radius of the lines and cables that have a bending stiffness. It needs `method: time`."""


LIMITS = {
    "safety_factor": ("Safety factor on breaking load", "min_safety_factor"),
    "offset_m": ("Offset", "max_offset_m"),
    "anchor_load_n": ("Anchor load", "max_anchor_load_n"),
    "anchor_uplift_n": ("Anchor uplift", "max_anchor_uplift_n"),
    "laid_length_m": ("Laid length", "min_laid_length_m"),
    "clearance_m": ("Clearance of the lines", "min_clearance_m"),
    "keel_clearance_m": ("Clearance of the keel", "min_keel_clearance_m"),
    "bend_radius_m": ("Bend radius", "min_bend_radius_m"),
}
"""For each key of `MooringLimits`, its words and the result that it bounds."""


class MooringKeys(VesselKeys):
    """A vessel, its lines, and the loads and the limits that they are to stand."""

    depth_m: Depth
    """Depth of the water, over a flat seabed."""
    members: list[MemberKeys] = Field(default_factory=list, max_length=200)
    """Slender parts of the hull that take Morison's load in waves and current."""
    lines: list[MooringLine] = Field(default_factory=list, max_length=100)
    """The mooring lines."""
    moordyn: DataFile | None = None
    """A MoorDyn input file, of version 1 or 2, in place of `lines`."""
    breaking_loads_n: dict[Name, Positive] = Field(default_factory=dict, max_length=1000)
    """The tension at which each line type of the `moordyn` file breaks, by its name there."""
    cables: list[MooringLine] = Field(default_factory=list, max_length=100)
    """Power cables and hoses, with the keys of a line. They pull on the vessel too, but are never taken as broken."""
    seabed_friction: Annotated[float, Range(at_least=0, at_most=2)] = 0.0
    """Coefficient of friction where a line lies on the seabed."""
    windage: Exposure | None = None
    """What the vessel offers to the wind."""
    current_drag: Exposure | None = None
    """What the hull offers to the current, besides its `members`. It damps the slow motions too."""
    air_density_kg_m3: Annotated[Positive, Usual(0.9, 1.6)] = 1.225
    """Density of the air."""
    drift: bool = True
    """Whether the mean and the slow drift of the waves load the vessel."""
    reference_m: Vector | None = None
    """The point whose offset and motions are given, with z above the keel; the centre of gravity if left out."""
    load_cases: dict[Name, LoadCase] = Field(default_factory=dict, max_length=500)
    """The weather and the steady loads to be stood, by name."""
    limits: MooringLimits = MooringLimits()
    """The limits with every line whole."""
    limits_broken: MooringLimits = MooringLimits()
    """The limits with any one line broken."""
    broken_lines: bool | None = None
    """Whether each line is broken in turn. If left out it is, but in time only if there are `limits_broken`."""
    method: Literal["frequency", "time"] = "frequency"
    """How the motions and the tensions in waves are found."""
    duration_h: Annotated[float, Range(at_least=0.01, at_most=12)] = 3.0
    """Length of a storm. In time, one that is shorter than 3 h is only a sample."""
    percentile: Annotated[float, Range(at_least=37, at_most=99.9)] = 37.0
    """Percentile of a storm's extremes on which the limits are judged; 37 is the most probable."""
    seeds: Annotated[int, Range(at_least=1, at_most=100)] = 3
    """Number of times that a storm is simulated in time, each in other waves."""
    seed: Count = 0
    """Picks the waves of the first simulation."""
    time_step_s: Annotated[float, Range(at_least=1e-4, at_most=10)] | None = None
    """Step of a simulation in time; it follows from the waves and the lines if left out."""
    elements: Annotated[int, Range(at_least=8, at_most=2000)] | None = None
    """Number of elements in each line; it follows from the method and the line if left out."""
    work_limit_h: Positive = DEFAULT_LIMIT_H
    """Processor hours that the work may take. What is estimated to take more is refused."""

    @property
    def breaks_lines(self) -> bool:
        """Whether each load case is repeated with each line broken."""
        if self.broken_lines is None:
            return self.method == "frequency" or bool(self.rules(is_broken=True))
        return self.broken_lines

    def rules(self, is_broken: bool = False) -> list[dict[str, Any]]:
        """The limits with every line whole, or with one broken, as `Limits` takes them."""
        key, suffix = ("limits_broken", ", one line broken") if is_broken else ("limits", "")
        rules = []
        for name, bound in getattr(self, key):
            if bound is not None:
                label, quantity = LIMITS[name]
                side = "at_most" if quantity.startswith("max_") else "at_least"
                rules.append({"name": f"{key}.{name}", "label": label + suffix, "quantity": quantity, side: bound})
        return rules

    @model_validator(mode="after")
    def _a_whole_system(self) -> Self:
        self.require_one("lines", "moordyn")
        if self.breaking_loads_n and not self.moordyn:
            raise ValueError("`breaking_loads_n` is for a `moordyn` file. Give each segment its `breaking_load_n`.")
        names = [place.name for line in (*self.lines, *self.cables) for place in (line, *line.copies)]
        if len(names) > _MOST_LINES:
            raise ValueError(f"there are {len(names)} lines and cables, and may be {_MOST_LINES}. Give fewer `copies`.")
        for name, times in Counter(names).items():
            if times > 1:
                raise ValueError(f"{times} of the `lines` and `cables` are called '{name}'. Give each its own name.")
        for i, member in enumerate(self.members):
            if member.body != "hull":
                raise ValueError(f"`members.{i}.body` must be hull: a moored vessel has no further bodies.")
        if self.broken_lines is False and self.rules(is_broken=True):
            raise ValueError("`limits_broken` needs `broken_lines`. Set it to true, or leave the limits out.")
        for name, case in self.load_cases.items():
            self.check_load_case(case, f"load_cases.{name}.")
        return self

    def check_load_case(self, case: LoadCase, prefix: str = "") -> None:
        """For validators: raise if a load case cannot act on this vessel. ``prefix`` starts its dotted keys."""
        case.check_breaking(self.depth_m, prefix)
        check_current(case.current, self.depth_m)
        if case.wind_m_s and not self.windage:
            raise ValueError(f"`{prefix}wind_m_s` needs `windage`, the areas that the wind acts on. Add it.")
        if (case.current_m_s or case.current) and not (self.current_drag or self.members):
            raise ValueError(f"the current of `{prefix[:-1] or 'the load case'}` needs `current_drag` or `members`.")

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        for name, case in self.load_cases.items():
            yield from case.doubts_in(self.depth_m, f"load_cases.{name}.")
        weakest = min((segment.ea_n for line in self.lines for segment in line.stretches), default=0)
        for key in ("limits", "limits_broken"):
            if (getattr(self, key).anchor_load_n or weakest) < 1e-4 * weakest:
                yield f"{key}.anchor_load_n", f"is very low beside the lines' `ea_n`. {unit_hint('load_n', False)}"
