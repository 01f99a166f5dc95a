"""The keys of a line-statics case."""

from math import hypot
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from seabook.inputs import Block, Case, NonNegative, Positive, Usual, Work
from seabook.inputs.bounds import named_rule
from seabook.inputs.line import Doubts, LineKeys
from seabook.inputs.line_supports import Supports

Force = Annotated[Positive, Usual(least=1000)]
Distance = Annotated[Positive, Usual(most=500)]


class StaticLimits(Block):
    """What the line at rest must stay within."""

    tension_n: Force | None = None
    """Largest tension that is allowed anywhere."""
    end_a_tension_n: Force | None = None
    """Largest pull that is allowed on end A."""
    end_b_tension_n: Force | None = None
    """Largest pull that is allowed on end B."""
    bend_radius_m: Distance | None = None
    """Least bend radius that is allowed."""
    end_moment_n_m: Annotated[Positive, Usual(least=100)] | None = None
    """Largest bending moment that is allowed in a clamp."""
    clearance_m: Distance | None = None
    """Least height of a sag above the seabed that is allowed."""


class Inputs(Supports, LineKeys, Case):
    """One line between two fixed ends."""

    subject = ("segments", "hose")

    limits: StaticLimits | None = None
    """Limits on the tensions, the bend radius, the moment in a clamp and the clearance."""
    other_spans_m: list[NonNegative] = Field(default_factory=list, max_length=20)
    """Further spans at which the line is solved for comparison. The limits do not apply to them."""

    @model_validator(mode="after")
    def _reaches(self) -> Self:
        self.check_line(self)
        if beyond := [span for span in self.other_spans_m if hypot(span, self.rise_m) > 2 * self.length]:
            raise ValueError(f"`other_spans_m` has {beyond[0]:g}, at which the ends are over twice the line apart.")
        return self

    def find_doubts(self) -> Doubts:
        yield from super().find_doubts()
        if (self.seabed_below_a_m or 0) > 10 * self.length:
            yield "seabed_below_a_m", "is over ten times the line's length. Is it in mm? The key takes m."

    def stated_limits(self) -> list[dict[str, Any]]:
        return [named_rule(key, bound) for key, bound in self.limits or () if bound is not None]

    def estimate_work(self) -> Work:
        groups = [*self.attachments, *(group for group in self.modules if group.buoyancy == "discrete")]
        on_hose = self.hose.modules if self.hose and self.hose.buoyancy == "discrete" else 0
        points = float(on_hose + sum(group.count for group in groups))
        seconds = 0.02 + 2e-4 * points + 1e-8 * points**2 + (1 + 0.01 * points if self.bends else 0)
        return Work(seconds * (1 + len(self.other_spans_m)), "Lower the `count` of bodies, or smear their `buoyancy`.")

    @property
    def supports(self) -> dict[str, Any]:
        """The arguments of `Line.at_rest`."""
        return {key: getattr(self, key) for key in Supports.model_fields}

    def evaluate(self) -> dict[str, Any]:
        """The results of the case, for a sweep."""
        from seabook.models import Line  # numba is slow to import

        return Line.from_case(self).at_rest(**self.supports).summary
