"""The published tables that a spud-fatigue case can set beside its results."""

from typing import Self

from pydantic import model_validator

from seabook.inputs import Block, Name, NonNegative, Positive, Values
from seabook.inputs.sea import Heading
from seabook.inputs.vessel import Dof


class PublishedRaos(Block):
    source: Name
    heading_deg: Heading
    frequencies_rad_s: list[Positive]
    amplitudes_si: dict[Dof, list[NonNegative]]
    """Amplitudes of the barge at its centre of gravity, by motion."""
    note: Name = ""

    @model_validator(mode="after")
    def _one_for_each_frequency(self) -> Self:
        if any(len(values) != len(self.frequencies_rad_s) for values in self.amplitudes_si.values()):
            raise ValueError("needs one of `amplitudes_si` for each frequency.")
        return self


class PublishedWaves(Block):
    source: Name
    gravity_m_s2: Positive
    frequencies_rad_s: Values[Positive]
    lengths_m: list[Positive]

    @model_validator(mode="after")
    def _one_for_each_frequency(self) -> Self:
        if len(self.lengths_m) != len(self.frequencies_rad_s):
            raise ValueError("needs one of `lengths_m` for each frequency.")
        return self
