"""What a case sets beside its results: published values, and the conclusions that a source draws."""

import math
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from seabook.markup import number

from .block import Block
from .fields import Name, NonNegative, Number, OneOrMany

CheckKind = Literal["independent", "consistency", "calibration"]
KIND_NAMES = {"independent": "Independent", "consistency": "Consistency", "calibration": "Calibration"}


class Published(Block):
    """A published value to set beside a result."""

    quantity: Name
    """What is compared. With a list of values, {n} stands for each one's number."""
    source: Name
    """Author, year and table."""
    result: str
    """Dotted key into the results."""
    value: OneOrMany[Number]
    """As published, in the result's unit. A list is compared with a list of results, item by item."""
    tolerance: NonNegative = 0.0
    """Allowed difference, in the result's unit."""
    tolerance_percent: NonNegative = 0.0
    """Allowed difference as a share of the published value; the larger of the two applies."""
    note: Name = ""
    """The reason for a difference, or anything else that a reviewer should know."""
    kind: CheckKind = "independent"
    """What the row proves: it is a calibration if an input was fitted or chosen in view of the value, and a check of
    consistency if the result only restates the inputs."""


class Condition(Block):
    """A test of one result. Text that names a result stands for that result."""

    result: str
    """Dotted key into the results."""
    above: Number | str | None = None
    """The number, or the dotted key of the result, that it must exceed."""
    below: Number | str | None = None
    """The number, or the dotted key of the result, that it must stay under."""
    equals: bool | Number | str | None = None
    """The text or the number that it must be."""
    name: Name = ""
    """Words for the result, which the report prints before its value."""

    @model_validator(mode="after")
    def _has_a_test(self) -> Self:
        if (self.equals is None) == (self.above is None and self.below is None):
            raise ValueError("give `above`, `below` or both, or else `equals`.")
        return self


class Conclusion(Block):
    """A conclusion that a source draws, and how the results test it."""

    claim: Name
    """The conclusion, as a sentence."""
    source: Name
    """Author, year and section."""
    measure: Name = ""
    """What the source measures it by, with the unit of the results that test it."""
    holds_if: OneOrMany[Condition] = Field(default_factory=list)
    """The conditions that confirm it. With none it is not tested."""
    note: Name = ""
    """Why it is not confirmed or not tested, or anything else that a reviewer should know."""


def shown_row(check: dict[str, Any]) -> dict[str, str]:
    """Enough digits to see the tolerance, and no more."""
    reference, computed, tolerance = (
        math.nan if check[k] is None else check[k] for k in ("published", "computed", "tolerance")
    )
    kind = check.get("kind", "consistency")
    digits = 7 if not tolerance else 2
    if reference and tolerance > 0:
        digits = min(max(math.ceil(math.log10(abs(reference) / tolerance) + 0.95), 3), 7)
    return {
        "Quantity": check["quantity"],
        "Source": check["source"],
        "Reference": number(reference, digits),
        "Computed": number(computed, digits, trim=not tolerance),
        "Tolerance": number(tolerance, 2),
        "Kind": KIND_NAMES[kind],
        "Verdict": "differs" if not check["agrees"] else "agrees" if kind == "independent" else "within",
        "Reason": check["note"],
    }
