"""The periods and headings for which a study gives its limiting curves."""

from pydantic import Field

from .block import Block
from .fields import Values
from .sea import Heading, WavePeriod


class SeaGrid(Block):
    tp_s: Values[WavePeriod] = Field(min_length=1, max_length=50)
    """Peak periods of the limiting curves."""
    headings_deg: Values[Heading] = Field(min_length=1, max_length=72)
    """Headings of the limiting curves, on the vessel: 0 following, 90 from starboard, 180 head."""
    symmetric: bool = False
    """Whether the limits for headings from 0 to 180 are taken for the other side too."""

    @property
    def axes(self) -> dict[str, list[float]]:
        """The periods and the headings, rising and each once, as `seabook.sweeps.run_each` takes them."""
        return {"tp_s": sorted(set(self.tp_s)), "heading_deg": sorted(set(self.headings_deg))}
