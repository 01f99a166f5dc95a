"""The keys of a flume with a wedge wavemaker."""

from typing import Annotated, Self

from pydantic import model_validator

from .block import Block
from .fields import Positive, Range
from .scale import Usual
from .sea import WavePeriod

Current = Annotated[float, Range(at_least=-10, at_most=10), Usual(most=3)]
Size = Annotated[float, Range(at_least=0.001, at_most=100), Usual(most=15)]


class Design(Block):
    amplitude_to_stroke: Annotated[float, Range(at_least=0.01, at_most=10)]
    """Wave amplitude over stroke that is wanted at the operating point."""
    depth_over_width: Annotated[float, Range(at_least=0.25, at_most=20)] = 2.0
    """Draft of the sized wedge over its width at the waterline."""


class Flume(Block):
    """A wedge that plunges at the end of a flume."""

    depth_m: Size
    """Depth of the water."""
    period_s: WavePeriod
    """Period of the plunger at the operating point."""
    wedge_depth_m: Size | None = None
    """Depth of the wedge's tip under still water, at mid-stroke."""
    wedge_width_m: Size | None = None
    """Width of the wedge at the waterline, along the flume."""
    design: Design | None = None
    """What to size a wedge for. That wedge is used if the case gives none."""
    current_m_s: Current = 0.0
    """Speed of the current with the waves; negative against them."""
    test_distance_m: Annotated[Positive, Usual(most=300)] | None = None
    """Distance from the back wall to where a clean wave is needed."""

    @model_validator(mode="after")
    def _has_a_wedge(self) -> Self:
        if (self.wedge_depth_m is None) != (self.wedge_width_m is None) or not (self.wedge_depth_m or self.design):
            raise ValueError("give both `wedge_depth_m` and `wedge_width_m`, or `design` to size them.")
        if (self.wedge_depth_m or 0) >= self.depth_m:
            raise ValueError(f"`wedge_depth_m` must be below `depth_m`, {self.depth_m:g}.")
        return self
