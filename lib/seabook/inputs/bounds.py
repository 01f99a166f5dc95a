"""The keys of a limit and of a score, which several studies share."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Self

from pydantic import model_validator

from seabook.markup import number

from .block import Block
from .fields import Name, Number, Positive

if TYPE_CHECKING:
    from seabook.decision.sweep import Limit

LINE_LIMITS = {
    "end_a_tension_n": ("Pull on end A", "max_end_a_tension_n"),
    "end_b_tension_n": ("Pull on end B", "max_end_b_tension_n"),
    "tipping_moment_n_m": ("Tipping moment", "max_tipping_moment_n_m"),
    "end_moment_n_m": ("End moment", "max_end_moment_n_m"),
    "slope_deg": ("Slope at end A", "min_slope_deg"),
    "lead_tension_n": ("Lead tension", "max_lead_tension_n"),
    "tension_n": ("Tension", "max_tension_n"),
    "compression_n": ("Compression", "max_compression_n"),
    "bend_radius_m": ("Bend radius", "min_bend_radius_m"),
    "clearance_m": ("Clearance", "min_clearance_m"),
}
"""For each key under a line's ``limits``, its words and the result that it bounds."""


def named_rule(key: str, bound: float | Mapping[str, Any]) -> dict[str, Any]:
    """The `LimitKeys` of a limit that is given by name. A number bounds a ``max_`` result from above."""
    label, quantity = LINE_LIMITS.get(key, (None, key))
    if not isinstance(bound, Mapping):
        bound = {"at_most" if quantity.startswith("max_") else "at_least": bound}
    return {"name": key, "label": label, "quantity": quantity, **bound}


class Bounds(Block):
    """One or more bounds on a quantity that a subclass names."""

    name: Name | None = None
    """What the report calls it."""
    above: Number | None = None
    """Passes if above this."""
    at_least: Number | None = None
    """Passes if at or above this."""
    below: Number | None = None
    """Passes if below this."""
    at_most: Number | None = None
    """Passes if at or below this."""

    @model_validator(mode="after")
    def _bounded(self) -> Self:
        lows, highs = (
            [b for b in pair if b is not None] for pair in ((self.above, self.at_least), (self.below, self.at_most))
        )
        if not lows + highs:
            raise ValueError("needs a bound: `above`, `at_least`, `below` or `at_most`.")
        if lows and highs and max(lows) > min(highs):
            raise ValueError(f"needs its lower bound, {max(lows):g}, below its upper bound, {min(highs):g}.")
        return self

    @property
    def signs(self) -> dict[str, float]:
        """The bounds that are given, by the sign that a value must have to them."""
        bounds = {">": self.above, "≥": self.at_least, "<": self.below, "≤": self.at_most}
        return {sign: bound for sign, bound in bounds.items() if bound is not None}

    def rule(self, quantity: str) -> str:
        """The bounds written out, such as ``tension_n < 60,000``."""
        return f"{quantity} " + " and ".join(f"{sign} {number(bound, 6)}" for sign, bound in self.signs.items())

    def limit(self, quantity: str) -> "Limit":
        from seabook.decision.sweep import Limit  # pandas is slow to import

        return Limit(self.name or self.rule(quantity), quantity, self.above, self.at_least, self.below, self.at_most)


class LimitKeys(Bounds):
    """A limit on a quantity, which is named by the key of a result."""

    quantity: Name
    """Key of the result that is bounded. The bounds are in its unit."""
    label: Name | None = None
    """Words for the report, where `name` is a key."""


class Points(Block):
    """How a quantity, which a subclass names, earns points."""

    worst: Number
    """No points at this value or beyond."""
    best: Number
    """Full points at this value or beyond."""
    points: Positive = 1.0
    """The full points, which weigh this quantity against the others."""

    @model_validator(mode="after")
    def _apart(self) -> Self:
        if self.worst == self.best:
            raise ValueError("needs a `best` that differs from its `worst`.")
        return self
