"""The keys that shape a sea state, which several studies share."""

from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import model_validator

from .fields import Name, Range, brief
from .model import Block

if TYPE_CHECKING:
    from seabook.physics.waves import Spectrum

Density = Annotated[float, Range(at_least=500, at_most=2000)]
Scale = Annotated[float, Range(at_least=1, at_most=1000)]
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


_NATO = {3: (0.88, 7.5), 4: (1.88, 8.8), 5: (3.25, 9.7), 6: (5.0, 12.4)}  # North Atlantic: mean Hs, likeliest period


class SeaState(Block):
    """A NATO sea state by its number, or any other by its height and period."""

    name: Name | None = None
    hs_m: WaveHeight
    tp_s: WavePeriod

    @model_validator(mode="before")
    @classmethod
    def _by_number(cls, data: Any) -> Any:
        if isinstance(data, dict | SeaState):
            return data
        if not isinstance(data, int) or data not in _NATO:
            raise ValueError(f"must be a NATO sea state from 3 to 6, or `hs_m` and `tp_s`, not {brief(data)}.")
        return {"name": f"SS{data}", "hs_m": _NATO[data][0], "tp_s": _NATO[data][1]}

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: Any, handler: Any) -> dict[str, Any]:
        return {"anyOf": [{"enum": list(_NATO)}, handler(schema)]}

    @property
    def label(self) -> str:
        return self.name or f"{self.hs_m:g} m, {self.tp_s:g} s"

    def __str__(self) -> str:
        return self.label

    def scaled(self, scale: float) -> tuple[float, float]:
        """Height and period by Froude's law, m and s."""
        return self.hs_m / scale, self.tp_s / scale**0.5
