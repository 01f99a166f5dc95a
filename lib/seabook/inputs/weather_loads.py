"""The keys of what loads a moored vessel: its exposure to wind and current, and one load case."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from .block import Block
from .fields import NonNegative, Number, Positive, Range, Values, Vector
from .scale import Usual
from .sea import Current, Heading, WaveKeys

Area = Annotated[NonNegative, Usual(most=50_000)]
Coefficients = Annotated[Values[Annotated[Number, Usual(most=5)]], Field(max_length=721)]


class LoadTable(Block):
    """Coefficients by the heading of the flow on the vessel: 0 from astern, 90 from starboard, 180 from ahead."""

    headings_deg: Annotated[Values[Heading], Field(min_length=3, max_length=721)]
    """Rising headings: from 0 to 180 for a vessel with like sides, or else round the circle."""
    surge: Coefficients
    """Force forward, over ½ρV² times the front area. It is positive at a heading of 0."""
    sway: Coefficients
    """Force to port, over ½ρV² times the side area. It is positive at a heading of 90."""
    yaw: Coefficients | None = None
    """Moment that turns the bow to port about `centre_m`, over ½ρV² times the side area and `length_m`."""
    length_m: Positive | None = None
    """Length on which the coefficients of `yaw` are taken."""

    @property
    def is_mirrored(self) -> bool:
        """Whether it holds one side, which stands for the other too."""
        return (self.headings_deg[0], self.headings_deg[-1]) == (0, 180)

    @model_validator(mode="after")
    def _goes_round(self) -> Self:
        headings = self.headings_deg
        for key in ("surge", "sway", "yaw"):
            if len(getattr(self, key) or headings) != len(headings):
                raise ValueError(f"needs {len(headings)} values in `{key}`, as `headings_deg` has.")
        gaps = [after - before for before, after in pairwise(headings)]
        closing = 0 if self.is_mirrored else headings[0] + 360 - headings[-1]
        if min(gaps) <= 0 or closing < 0 or max(*gaps, closing) > 90:
            raise ValueError("needs rising `headings_deg` from 0 to 180, or once round the circle, at most 90° apart.")
        if bool(self.yaw) != bool(self.length_m):
            raise ValueError("needs both `yaw` and `length_m`, or neither.")
        return self

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        for key, heading in (("surge", 0), ("sway", 90)):
            gaps = [abs((given - heading + 180) % 360 - 180) for given in self.headings_deg]
            if getattr(self, key)[gaps.index(min(gaps))] < 0:
                yield key, f"is negative at {heading}°, so it pulls against the flow. Headings say where the flow goes."


class Exposure(Block):
    """What a vessel offers to the wind or to the current."""

    front_area_m2: Area
    """Area as seen from ahead."""
    side_area_m2: Area
    """Area as seen from abeam."""
    centre_m: Vector
    """Where the force acts: x forward, y to port and z above the keel."""
    front_coefficient: Annotated[NonNegative, Usual(most=5)] = 1.0
    """Drag coefficient on the front area. The force along the vessel goes as the cosine of the heading."""
    side_coefficient: Annotated[NonNegative, Usual(most=5)] = 1.0
    """Drag coefficient on the side area. The force across the vessel goes as the sine of the heading."""
    table: LoadTable | None = None
    """Coefficients by heading, in place of the two drag coefficients."""

    @model_validator(mode="after")
    def _one_set_of_coefficients(self) -> Self:
        for key in ("front_coefficient", "side_coefficient"):
            if self.table and getattr(self, key) != 1:
                raise ValueError(f"`table` takes the place of `{key}`. Leave one out.")
        return self


class LoadCase(WaveKeys):
    """Waves, wind, current and a steady pull that act together. Directions say where they go, from x towards y."""

    wind_m_s: Annotated[float, Range(at_least=0, at_most=150), Usual(most=70)] = 0.0
    """Steady speed of the wind."""
    wind_deg: Heading | None = None
    """Direction to which the wind blows; `heading_deg` if left out."""
    current_m_s: Annotated[float, Range(at_least=0, at_most=20), Usual(most=4)] = 0.0
    """Speed of a current that is the same at every depth."""
    current_deg: Heading | None = None
    """Direction to which that current flows; `heading_deg` if left out."""
    current: Annotated[list[Current], Field(max_length=100)] = Field(default_factory=list)
    """The current at several levels, in place of `current_m_s`."""
    force_n: Annotated[list[Number], Field(min_length=2, max_length=3)] = [0.0, 0.0]
    """A steady force along x, y and perhaps z, such as a thrust. It keeps its direction as the vessel turns."""
    force_at_m: Vector | None = None
    """Where that force acts, with z above the keel; at the centre of gravity if left out."""
    yaw_moment_n_m: Number = 0.0
    """A steady moment that turns the bow to port."""

    def _may_be_calm(self) -> bool:
        return not self.regular

    @model_validator(mode="after")
    def _one_current(self) -> Self:
        if self.current and (self.current_m_s or self.current_deg is not None):
            raise ValueError("`current` takes the place of `current_m_s` and `current_deg`. Leave those out.")
        return self
