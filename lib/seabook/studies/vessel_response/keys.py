"""The keys of a vessel-response case."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field, model_validator

from seabook.inputs import Block, Case, Name, NonNegative, Number, Positive, Values
from seabook.inputs.bounds import LimitKeys
from seabook.inputs.sea import Heading, SeaKeys, WaveHeight, WaveKeys, WavePeriod, WaveSystem
from seabook.inputs.vessel import Dof, WholeVessel


class OtherSet(Block):
    """Coefficients from elsewhere, in SI with rotations in radians."""

    source: Name
    added_mass_si: Number
    stiffness_si: Positive
    damping_si: NonNegative = 0.0
    quadratic_damping_si: NonNegative = 0.0


class Comparison(Block):
    frequency_rad_s: Positive
    """Frequency at which the computed coefficients are taken."""
    amplitude_si: NonNegative = 0.0
    """Amplitude for which quadratic damping is linearised."""
    others: list[OtherSet] = Field(default_factory=list)


class Keys(Case, SeaKeys, WholeVessel):
    subject = ("hull", "database", "database.file", "hull.file")

    headings_deg: Annotated[Values[Heading], Field(max_length=361)] | None = None
    """Headings of the waves: 0 following, 90 from starboard, 180 head. If left out, every 45 or the database's."""
    hs_m: WaveHeight | None = None
    """Significant wave height, for statistics and for linearising drag."""
    tp_s: Annotated[Values[WavePeriod], Field(max_length=60)] | None = None
    """Peak periods of the sea states."""
    swell: WaveSystem | None = None
    """A swell in every sea state. It keeps its own height, period and heading."""
    drift: bool = False
    """Adds the mean wave drift in surge, sway and yaw, from the panel method or from WAMIT's files."""
    limits: list[LimitKeys] = Field(default_factory=list)
    """Bounds on results, such as {quantity: max_roll_deg, at_most: 5}."""
    compare: dict[Dof, Comparison] = Field(default_factory=dict)
    """Coefficients from elsewhere to set beside the computed ones, by motion."""

    @property
    def _mildest_waves(self) -> WaveKeys:
        return WaveKeys.model_construct(hs_m=self.hs_m, tp_s=max(self.tp_s or [0]), swell=self.swell)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if (self.hs_m is None) != (self.tp_s is None):
            raise ValueError("`hs_m` and `tp_s` go together. Give both or neither.")
        if (self.swell or self.spectrum_table) and not self.hs_m:
            raise ValueError(f"`{'swell' if self.swell else 'spectrum_table'}` needs `hs_m` and `tp_s`. Add them.")
        drag = any(self.quadratic_damping_si.values()) or any(member.drag_coefficient for member in self.members)
        drag = drag or any(any(body.drag_areas_m2) for body in self.bodies.values())
        if (drag or self.barge_roll_damping) and not self.hs_m:
            raise ValueError("quadratic damping and drag are linearised for a sea state. Add `hs_m` and `tp_s`.")
        if len(self.tp_s or []) * len(self.headings_deg or []) * (1 + len(self.bodies)) ** 2 > 2e5:
            raise ValueError("so many `tp_s`, `headings_deg` and `bodies` do not fit in memory. Give fewer.")
        self._mildest_waves.check_breaking(self.depth_m)
        return self

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        yield from super().find_doubts()
        yield from self._mildest_waves.doubts_in(self.depth_m)
