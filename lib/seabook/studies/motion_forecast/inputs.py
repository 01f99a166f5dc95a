"""A motion-forecast case. What it computes is imported late, since numba is slow to load."""

from typing import Any

from seabook.inputs import Work

from .keys import Keys


class Inputs(Keys):
    """A record of motion, and the limit within which work may go on."""

    def stated_limits(self) -> list[dict[str, Any]]:
        rules = [
            (key, f"max_in_go.{place}", f"Largest {signal.column} within a Go", signal.limit)
            for place, (key, signal) in enumerate(self.limited.items())
        ]
        if self.resultant:
            rules.append(("resultant", "max_resultant_in_go", "Largest resultant within a Go", 1))
        if self.criterion == "risk" or "false_go_share" in self.model_fields_set:
            rules.append(("false_go_share", "false_go_share", "Share of false Go", self.false_go_share))
        return [dict(zip(("name", "quantity", "label", "at_most"), rule, strict=True)) for rule in rules]

    def estimate_work(self) -> Work:
        """This reads the record, and so checks it too."""
        from .record import read_record

        signals = read_record(self)
        seconds = len(signals.time) * (1 + len(self.limited) + bool(self.go_time)) * (1e-5 + 4e-4 * signals.step)
        return Work(seconds, "Cut `record` shorter, or give fewer `other_signals`.")

    def evaluate(self) -> dict[str, Any]:
        """The results of this case, for a sweep."""
        from .calls import Calls
        from .forecast import Forecast
        from .record import read_record

        return Calls(Forecast(self, read_record(self))).values
