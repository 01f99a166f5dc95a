"""The keys of a limit and of a score, which several studies share."""

from typing import TYPE_CHECKING, Self

from pydantic import model_validator

from seabook.markup import number

from .fields import Name, Number, Positive
from .model import Block

if TYPE_CHECKING:
    from seabook.decision.sweep import Limit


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

    def rule(self, quantity: str) -> str:
        """Such as ``tension_n < 60,000``."""
        signs = {">": self.above, "≥": self.at_least, "<": self.below, "≤": self.at_most}
        return f"{quantity} " + " and ".join(f"{sign} {number(b, 6)}" for sign, b in signs.items() if b is not None)

    def limit(self, quantity: str) -> "Limit":
        from seabook.decision.sweep import Limit  # pandas is slow to import

        return Limit(self.name or self.rule(quantity), quantity, self.above, self.at_least, self.below, self.at_most)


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
