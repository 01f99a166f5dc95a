"""The keys of the fatigue of mooring lines, apart from those of the site."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import Field

from .block import Block
from .fields import Name, Positive, Range, Values
from .scale import Usual
from .sea import Heading, Spreading


class TnCurve(Block):
    """A T–N curve: a range of tension R is borne `intercept` · (R / breaking load)^−`slope` times."""

    slope: Annotated[float, Range(at_least=1, at_most=20)]
    """Exponent m of the T–N curve."""
    intercept: Annotated[Positive, Usual(most=1e7)]
    """Cycles that the T–N curve gives a range as large as the breaking load; not their logarithm."""

    def find_doubts(self) -> Iterator[tuple[str, str]]:
        if self.intercept < 5 and self.slope < 8:
            yield "intercept", f"is {self.intercept:g} cycles. Is it the logarithm? The key takes the number."


class FatigueKeys(TnCurve):
    """How the waves of a site wear the mooring lines."""

    curves: dict[Name, TnCurve] = Field(default_factory=dict)
    """T–N curves by the name of a segment, for those to which `slope` and `intercept` do not apply."""
    design_life_years: Annotated[Positive, Usual(most=200)] | None = None
    """Time that the lines must last."""
    safety_factor: Annotated[Positive, Usual(1, 20)] = 1.0
    """Factor on `design_life_years`, which gives the least fatigue life."""
    vessel_heading_deg: Heading | None = None
    """Compass bearing of the bow, for a site that has the directions of its waves."""
    headings_deg: Annotated[Values[Heading], Field(min_length=1, max_length=72)] | None = None
    """Headings of the waves on the vessel, all equally likely, for a site that has no directions."""
    spreading_exponent: Spreading | None = None
    """n of a cosⁿ spreading of the site's waves; long crests if left out."""
    load_case: Name | None = None
    """The load case whose wind, current and force act in every sea state; none act if left out."""
    hs_step_m: Annotated[float, Range(at_least=0.01, at_most=5)] = 0.5
    """Width in Hs of the bins in which sea states are solved as one."""
    tp_step_s: Annotated[float, Range(at_least=0.05, at_most=5)] = 1.5
    """Width in Tp of the bins in which sea states are solved as one."""
    heading_step_deg: Annotated[float, Range(at_least=1, at_most=90)] = 30.0
    """Width in direction of the bins in which sea states are solved as one."""

    def rules(self) -> list[dict[str, Any]]:
        """The limit on the life as `Limits` takes it, if there is one."""
        rule = {"name": "fatigue.design_life_years", "label": "Fatigue life", "quantity": "min_life_years"}
        return [rule | {"at_least": self.safety_factor * self.design_life_years}] if self.design_life_years else []
