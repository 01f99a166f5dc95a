"""The keys of a CFD case. The hull and its mass are those of a vessel."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from seabook.inputs import Block, Case, Name, Number, Positive, Range, Usual
from seabook.inputs.launch import Hydrodynamics
from seabook.inputs.vessel import MassKeys

_ONLY_FOR = {"decay": ("motion", "periods", "measured"), "drop": ("duration_s", "hydrodynamics")}


class Release(Block):
    """From floating upright. Pitch is positive as the hull's +x goes down."""

    heave_m: Number = 0.0
    """Upward offset of the centre of gravity at the release, from where it floats."""
    pitch_deg: Annotated[float, Range(at_least=-180, at_most=180)] = 0.0
    """Pitch at the release, about the centre of gravity."""
    surge_m_s: Number = 0.0
    """Speed along x at the release."""
    heave_m_s: Number = 0.0
    """Upward speed at the release."""
    pitch_deg_s: Number = 0.0
    """Rate of pitch at the release."""


class Measured(Block):
    source: Name
    period_s: Annotated[Positive, Usual(most=200)]
    damping_ratio: Annotated[Positive, Usual(most=1)] | None = None


class Keys(Case, MassKeys):
    release: Release
    """Offsets and speeds with which the hull is let go."""
    analysis: Literal["decay", "drop"] = "decay"
    """A decay gives period and damping. A drop, from any height, angle and speed, gives rotation and draft."""
    motion: Literal["heave", "pitch"] | None = None
    """Motion of a decay that is analysed; pitch if the release has any, and else heave."""
    depth_m: Annotated[Positive, Usual(most=3000)] | None = None
    """Depth of the water; by default twice the hull's length below its base, at its deepest in a drop."""
    scale: Annotated[float, Range(at_least=1, at_most=1000)] = 1.0
    """Froude scale whose Reynolds number the flow has. Inputs and results stay at the size given."""
    periods: Annotated[float, Range(at_least=2, at_most=30)] = 2.5
    """Number of natural periods that a decay is simulated for. They are those of potential flow."""
    duration_s: Positive | None = None
    """Simulated time of a drop, from the release; by default until 0.9 of the longer natural period after the entry."""
    hydrodynamics: Hydrodynamics = Field(default_factory=Hydrodynamics)
    """Added mass and damping of the launch model that is set beside a drop. They put no load on the hull in CFD."""
    steps_per_period: Annotated[int, Range(at_least=30, at_most=10_000)] = 100
    """Least number of time steps in a natural period, the shorter one in a drop; fast flow shortens the step."""
    cells_along: Annotated[int, Range(at_least=6, at_most=200)] = 18
    """Cells along the hull's length."""
    second_cells_along: Annotated[int, Range(at_least=0, at_most=200)] | None = None
    """Cells along the hull on a second mesh; 0.7 times as many if left out, and none if 0."""
    cores: Annotated[int, Range(at_least=1, at_most=1024)] = 1
    """Processor cores to run on; more than one needs MPI."""
    time_limit_s: Positive = 1500.0
    """Time after which the run on a mesh is stopped. `cell_time_limit_s` in params/book.yaml applies too."""
    measured: list[Measured] = Field(default_factory=list, max_length=10)
    """Model tests to set beside a decay, at the size given."""

    @property
    def analysed(self) -> str:
        return self.motion or ("pitch" if self.release.pitch_deg or self.release.pitch_deg_s else "heave")

    @property
    def meshes(self) -> list[int]:
        second = max(round(0.7 * self.cells_along), 5) if self.second_cells_along is None else self.second_cells_along
        return [self.cells_along, second][: 1 + bool(second)]

    @model_validator(mode="after")
    def _something_moves(self) -> Self:
        if self.analysis == "drop" and not any(value for _, value in self.release):
            raise ValueError("`release` leaves the hull at rest. Give it an offset or a speed.")
        if self.analysis == "decay" and not any(value for key, value in self.release if key.startswith(self.analysed)):
            raise ValueError(f"`release` gives no {self.analysed} to decay. Give it an offset or a speed.")
        if self.second_cells_along and not 5 <= self.second_cells_along != self.cells_along:
            raise ValueError("`second_cells_along` must be 0, or at least 5 and other than `cells_along`.")
        return self

    @model_validator(mode="after")
    def _keys_suit_the_analysis(self) -> Self:
        for analysis, keys in _ONLY_FOR.items():
            for key in keys:
                default = type(self).model_fields[key].get_default(call_default_factory=True)
                if analysis != self.analysis and getattr(self, key) != default:
                    raise ValueError(f"`{key}` is for `analysis: {analysis}`. Remove it, or change `analysis`.")
        return self
