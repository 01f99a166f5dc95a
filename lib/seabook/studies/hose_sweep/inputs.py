"""A hose-sweep case: its checks, its variants and its work."""

from typing import Any, Self

from pydantic import model_validator

from seabook.inputs import Work
from seabook.inputs.line import Doubts
from seabook.inputs.scale import doubts_about, unit_hint
from seabook.inputs.validation import variant_of

from .keys import Keys


class Inputs(Keys):
    """Many designs of one kind of hose."""

    def variant(self, name: str) -> Self:
        """The case with the changes of one of its variants."""
        return variant_of(self, self.variants[name], f"`variants.{name}`", ["variants"])

    @model_validator(mode="after")
    def _possible(self) -> Self:
        seabed = -self.seabed_below_a_m
        if (lowest := min(min(block.height_m) for block in self.designs)) < seabed:
            raise ValueError(f"`height_m` must be at least {seabed:zg}, or end B is below the seabed, not {lowest:g}.")
        if self.trade_off[0] == self.trade_off[1]:
            raise ValueError("`trade_off` must name two different quantities.")
        if self.combinations > min(self.combination_limit, 10_000_000):
            raise ValueError(
                f"the sweep has {self.combinations:,} combinations. Take larger steps in `designs`, or raise "
                f"`combination_limit` from {self.combination_limit:,}; for that key, the limit is 10,000,000."
            )
        for name in self.variants:
            self.variant(name)
        return self

    def find_doubts(self) -> Doubts:
        longest = max(max(block.length_m) for block in self.designs) + self.hose.section_length_m
        heights = {f"designs.{i}.height_m": block.height_m for i, block in enumerate(self.designs)}
        for key, values in (heights | {"conditions.span_m": self.conditions.span_m}).items():
            if max(values) > longest:
                yield key, f"reaches {max(values):g}, which is more than the longest hose. {unit_hint(key, True)}"
        for group in ("limits", "scores"):
            for i, rule in enumerate(getattr(self, group)):
                size = max(abs(value) for key, value in rule if isinstance(value, float) and key != "points")
                if rule.quantity.endswith("_n") and 0 < size < 10 * self.hose.mass_kg_per_m:
                    yield f"{group}.{i}", f"is less than the weight of a metre of hose. {unit_hint('force_n', False)}"
        for name in self.variants:
            known = doubts_about(self.model_copy(update={"variants": {}}))
            for doubt in (doubt for doubt in doubts_about(self.variant(name)) if doubt not in known):
                yield f"variants.{name}", f"is in doubt: {doubt}"

    def estimate_work(self) -> Work:
        seconds = 3e-5 * self.combinations  # to write the table of runs
        for case in (self, *map(self.variant, self.variants)):
            sections = max(max(block.length_m) for block in case.designs) / case.hose.section_length_m + 1
            on_mesh = 5e-8 * sections * case.elements_per_section if case.solution == "mesh" else 0
            seconds += case.combinations * (5e-6 + on_mesh)
        return Work(seconds, "Take larger steps in `designs`, or lower `elements_per_section`.")

    def evaluate(self) -> dict[str, Any]:
        """The headline results of a whole sweep."""
        from .search import search  # numba is slow to import

        return search(self).summary
