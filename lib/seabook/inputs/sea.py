"""The keys that shape a sea state, which several studies share."""

from typing import TYPE_CHECKING, Annotated, Literal, Self

from pydantic import model_validator

from .fields import Range
from .model import Block

if TYPE_CHECKING:
    from seabook.physics.waves import Spectrum

Heading = Annotated[float, Range(at_least=-360, at_most=360)]
WaveHeight = Annotated[float, Range(above=0, at_most=30)]
WavePeriod = Annotated[float, Range(at_least=0.1, at_most=40)]


class SpectrumKeys(Block):
    spectrum: Literal["jonswap", "bretschneider"] = "jonswap"
    """Shape of the wave spectrum."""
    gamma: Annotated[float, Range(at_least=1, at_most=10)] | None = None
    """Peak factor of a JONSWAP spectrum; 3.3 if left out."""

    @model_validator(mode="after")
    def _gamma_is_jonswaps(self) -> Self:
        if self.spectrum == "bretschneider" and self.gamma not in (None, 1):
            raise ValueError("`gamma` belongs to `spectrum: jonswap`. Leave one of them out.")
        return self

    @property
    def sea(self) -> "Spectrum":
        from seabook.physics.waves import Spectrum

        gamma = 1.0 if self.spectrum == "bretschneider" else self.gamma or 3.3
        return Spectrum(gamma, getattr(self, "spreading_exponent", None))


class SeaKeys(SpectrumKeys):
    spreading_exponent: Annotated[float, Range(at_least=1, at_most=100)] | None = None
    """n of a cosⁿ spreading about the heading; long crests if left out."""
    duration_h: Annotated[float, Range(at_least=0.01, at_most=1000)] = 3.0
    """Of a sea state, for its most probable maximum."""
