"""The keys of a sea: its waves, its swell and its current."""

from collections.abc import Iterator
from functools import cached_property
from math import inf, pi
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from seabook.markup import number

from .block import Block
from .fields import DataFile, Name, NonNegative, Range, Values, brief
from .scale import Usual

if TYPE_CHECKING:
    from seabook.physics import Array
    from seabook.physics.waves import Spectrum

Density = Annotated[float, Range(at_least=500, at_most=2000)]
Depth = Annotated[float, Range(above=0), Usual(most=11_000)]
Scale = Annotated[float, Range(at_least=1, at_most=1000)]
Heading = Annotated[float, Range(at_least=-360, at_most=360)]
WaveHeight = Annotated[float, Range(above=0, at_most=30)]
WavePeriod = Annotated[float, Range(at_least=0.1, at_most=40)]
Spreading = Annotated[float, Range(at_least=1, at_most=100)]
StormHours = Annotated[float, Range(at_least=0.01, at_most=1000)]
Column = Annotated[Values[NonNegative], Field(min_length=3, max_length=10_000)]

_COLUMNS = {("omega_rad_s", "density_m2_s_per_rad"): 1.0, ("frequency_hz", "density_m2_per_hz"): 2 * pi}


class SpectrumTable(Block):
    """A spectrum of the user's own, with straight lines between its rows and no energy beyond them."""

    omega_rad_s: Column | None = None
    """Rising circular frequencies of the spectrum."""
    density_m2_s_per_rad: Column | None = None
    """Spectral density at each of `omega_rad_s`."""
    frequency_hz: Column | None = None
    """Rising frequencies of the spectrum, in place of `omega_rad_s`."""
    density_m2_per_hz: Column | None = None
    """Spectral density at each of `frequency_hz`."""
    file: DataFile | None = None
    """A table with one of those pairs of keys as the headings of two columns."""
    sheet: str | None = None
    """Sheet of `file`, if it is a spreadsheet that has several."""

    @model_validator(mode="after")
    def _is_a_spectrum(self) -> Self:
        omega, density = self.rows
        if len(omega) < 3 or not (omega[1:] > omega[:-1]).all() or not (density >= 0).all():
            raise ValueError("needs three or more rising frequencies, each with a density of at least 0.")
        if not density.any() or not 0.1 <= 2 * pi / (omega[density.argmax()] or 1e-9) <= 40:
            raise ValueError("needs its peak at a period from 0.1 to 40 s. Check the unit of its frequencies.")
        return self

    @cached_property
    def rows(self) -> tuple["Array", "Array"]:
        """The frequencies, rad/s, and the densities, m² s/rad."""
        import numpy as np  # slow to import

        from seabook.readers.spectrum import read_spectrum

        given = {key: values for key, values in self if values is not None and key != "sheet"}
        if self.file and len(given) == 1:
            given = read_spectrum(self.file.path, self.sheet)
        for (across, up), factor in _COLUMNS.items():
            if given.keys() == {across, up} and len(given[across]) == len(given[up]):
                return factor * np.array(given[across]), np.array(given[up]) / factor
        pairs = ", or ".join(f"`{across}` and `{up}`" for across, up in _COLUMNS)
        raise ValueError(f"needs {pairs}, of one length: as two keys, or as the headings of a `file`.")


class SpectrumKeys(Block):
    """The shape of a spectrum, apart from its height and period."""

    spectrum: Literal["jonswap", "bretschneider"] = "jonswap"
    """Shape of the wave spectrum."""
    gamma: Annotated[float, Range(at_least=1, at_most=10)] | None = None
    """Peak factor of a JONSWAP spectrum; 3.3 if left out."""
    spectrum_table: SpectrumTable | None = None
    """A spectrum of your own. It is scaled to any height and period that are given."""

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if self.spectrum == "bretschneider" and self.gamma not in (None, 1):
            raise ValueError("`gamma` belongs to `spectrum: jonswap`. Leave one of them out.")
        if self.spectrum_table and (self.gamma or self.spectrum != "jonswap"):
            raise ValueError("`spectrum_table` takes the place of `spectrum` and `gamma`. Leave those out.")
        return self

    @property
    def spectral_shape(self) -> "Spectrum":
        """The shape and the spreading, as the kernels take them."""
        from seabook.physics.waves import Spectrum

        table = None
        if self.spectrum_table:
            omega, density = self.spectrum_table.rows
            table = tuple(omega / omega[density.argmax()]), tuple(density)
        gamma = 1.0 if self.spectrum == "bretschneider" else self.gamma or 3.3
        return Spectrum(gamma, getattr(self, "spreading_exponent", None), table)


class SeaKeys(SpectrumKeys):
    """What the sea states of a study have in common, where it tries many heights, periods or headings."""

    spreading_exponent: Spreading | None = None
    """n of a cosⁿ spreading about the heading; long crests if left out."""
    duration_h: StormHours = 3.0
    """Length of a sea state, for its most probable maximum."""


class WaveSystem(SpectrumKeys):
    """Waves from one mean direction: a wind sea, a swell or a regular wave."""

    hs_m: WaveHeight | None = None
    """Significant wave height."""
    tp_s: WavePeriod | None = None
    """Period of the spectrum's peak."""
    heading_deg: Heading | None = None
    """Direction to which the waves travel, from x towards y; 0 if left out."""
    spreading_exponent: Spreading | None = None
    """n of a cosⁿ spreading about the heading; long crests if left out."""
    regular: bool = False
    """Whether the sea is one regular wave: that of `height_m` and `period_s`."""
    height_m: WaveHeight | None = None
    """Height of a regular wave. In an irregular sea it means `hs_m`."""
    period_s: WavePeriod | None = None
    """Period of a regular wave. In an irregular sea it means `tp_s`."""
    direction_deg: Heading | None = None
    """Another name for `heading_deg`."""

    @model_validator(mode="after")
    def _says_each_thing_once(self) -> Self:
        for first, second in (("hs_m", "height_m"), ("tp_s", "period_s"), ("heading_deg", "direction_deg")):
            if getattr(self, first) is not None and getattr(self, second) is not None:
                raise ValueError(f"`{first}` and `{second}` are both given. Leave one out.")
        if self.regular and (self.spectrum_table or self.spreading_exponent):
            raise ValueError("a `regular` wave has no `spectrum_table` and no `spreading_exponent`. Leave one out.")
        if bool(self.height) != bool(self.period) or not (self.height or self._may_be_calm()):
            height, period = ("height_m", "period_s") if self.regular else ("hs_m", "tp_s")
            raise ValueError(f"needs both `{height}` and `{period}`.")
        return self

    def _may_be_calm(self) -> bool:
        return False

    @property
    def height(self) -> float:
        """Hs, or the height of a regular wave, m. It is zero where there are no waves."""
        if self.spectrum_table and not (self.hs_m or self.height_m):
            omega, density = self.spectrum_table.rows
            return float(4 * ((omega[1:] - omega[:-1]) @ (density[1:] + density[:-1]) / 2) ** 0.5)
        return self.hs_m or self.height_m or 0.0

    @property
    def period(self) -> float:
        """Tp, or the period of a regular wave, s. It is zero where there are no waves."""
        if self.spectrum_table and not (self.tp_s or self.period_s):
            omega, density = self.spectrum_table.rows
            return float(2 * pi / omega[density.argmax()])
        return self.tp_s or self.period_s or 0.0

    @property
    def heading(self) -> float:
        """The direction to which the waves travel, rad."""
        return (self.heading_deg or self.direction_deg or 0.0) * pi / 180

    @property
    def height_key(self) -> str:
        """The key by which the height is given."""
        return "height_m" if self.height_m else "hs_m" if self.hs_m else "spectrum_table"


class WaveKeys(WaveSystem):
    """The waves of one sea state."""

    swell: WaveSystem | None = None
    """A second system of waves, with its own height, period, heading and spectrum."""

    def systems(self) -> dict[str, WaveSystem]:
        """Those that have waves, by what their dotted keys start with."""
        return {prefix: system for prefix, system in (("", self), ("swell.", self.swell)) if system and system.height}

    def check_breaking(self, depth: float | None, prefix: str = "") -> None:
        """For validators: raise if a wave of this height would break. ``prefix`` starts the dotted keys."""
        from seabook.physics.waves import breaking_height

        for inner, system in self.systems().items():
            if system.height > (highest := float(breaking_height(system.period, depth or inf))):
                water = f"{depth:g} m of water" if depth else "deep water"
                raise ValueError(
                    f"`{prefix}{inner}{system.height_key}` gives {number(system.height)} m, but in {water} a wave of "
                    f"{number(system.period)} s breaks at {number(highest, 3)} m. Lower it, or check `depth_m`."
                )

    def doubts_in(self, depth: float | None, prefix: str = "") -> Iterator[tuple[str, str]]:
        """For `find_doubts`: irregular seas that are so high in this depth that many of their waves break."""
        from seabook.physics.waves import highest_hs

        for inner, system in self.systems().items():
            if not system.regular and system.height > 1.25 * (
                highest := float(highest_hs(system.period, depth or inf))
            ):
                yield prefix + inner + system.height_key, (
                    f"gives {number(system.height)} m, but breaking seldom lets a sea of this period and depth pass "
                    f"{number(highest, 2)} m. Linear waves are a poor model of it."
                )  # fmt: skip


class Current(Block):
    """The current at one level. It is straight between the levels, and constant beyond them."""

    height_m: NonNegative = 0.0
    """Height of this level above the seabed."""
    depth_m: NonNegative | None = None
    """Depth of this level below the surface, in place of its height."""
    speed_m_s: Annotated[float, Range(at_least=0, at_most=20)]
    """Speed of the current."""
    direction_deg: Heading = 0.0
    """Direction to which it flows, from x towards y."""

    def level(self, depth: float | None) -> float:
        """Its z, m, up from still water of this depth; with no depth, up from the seabed."""
        return self.height_m - (depth or 0) if self.depth_m is None else -self.depth_m


def check_current(rows: list[Current], depth: float | None) -> None:
    """For validators: raise if the levels of a current contradict each other."""
    if any(row.height_m and row.depth_m is not None for row in rows):
        raise ValueError("a row of `current` has both `height_m` and `depth_m`. Leave one out.")
    if not depth and len({row.depth_m is None for row in rows}) > 1:
        raise ValueError("`current` mixes heights and depths, which needs `depth_m`.")
    if len({row.level(depth) for row in rows}) < len(rows):
        raise ValueError("`current` gives one level twice. Give each row its own `height_m` or `depth_m`.")


class WholeSea(WaveKeys):
    """One sea state with its depth and current. It may have no waves."""

    depth_m: Depth | None = None
    """Depth of the water. If left out, that of the vessel or line in it, or else deep water."""
    current: Annotated[list[Current], Field(max_length=100)] = Field(default_factory=list)
    """The current at one or more levels."""
    duration_h: StormHours = 3.0
    """Length of the sea state, for its most probable maximum."""

    def _may_be_calm(self) -> bool:
        return not self.regular and self.heading_deg is None and self.direction_deg is None

    @model_validator(mode="after")
    def _possible(self) -> Self:
        self.check_breaking(self.depth_m)
        check_current(self.current, self.depth_m)
        if not self.depth_m and len(self.current) > 1 and self.current[0].depth_m is None:
            raise ValueError("the heights in `current` are above the seabed, which needs `depth_m`.")
        return self

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        return self.doubts_in(self.depth_m)


_NATO = {3: (0.88, 7.5), 4: (1.88, 8.8), 5: (3.25, 9.7), 6: (5.0, 12.4)}  # North Atlantic: mean Hs, likeliest period


class SeaState(Block):
    """A NATO sea state by its number, or any other by its height and period."""

    name: Name | None = None
    """What the report calls this sea state."""
    hs_m: WaveHeight
    """Significant wave height."""
    tp_s: WavePeriod
    """Period of the spectrum's peak."""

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
