"""What became of each limit, and the one sentence that sums that up."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from seabook.errors import InputError, suggest
from seabook.markup import Markdown, count, fill, in_sentence, listing, number, with_keys

from . import plots
from .labels import as_markdown, unit_for, with_unit

OUTCOMES = ("met", "not evaluated", "not converged", "not met")
"""From the best to the worst."""


@dataclass(frozen=True)
class Verdict:
    """One limit beside the value that it bounds, both in the unit that the quantity's key ends in."""

    name: str
    label: str
    quantity: str
    sign: str  #: ≤, <, ≥ or >
    limit: float
    value: float | None
    verdict: str  #: one of `OUTCOMES`
    note: str = ""

    @property
    def unity_check(self) -> float | None:
        """Value over limit, or for a least value, limit over value. None if the limit is not above zero."""
        if self.value is None or self.limit <= 0:
            return None
        if self.sign in "<≤":
            return self.value / self.limit
        return self.limit / self.value if self.value > 0 else math.inf

    @property
    def margin(self) -> float:
        """How far the value is within its limit; negative beyond it."""
        return 0.0 if self.value is None else (self.limit - self.value) * (1 if self.sign in "<≤" else -1)

    @property
    def severity(self) -> tuple[int, float, float]:
        """Sorts verdicts from the best to the worst."""
        return OUTCOMES.index(self.verdict), self.unity_check or 0.0, -self.margin

    def __str__(self) -> str:
        """The quantity, its value and its limit for a sentence, with enough digits to tell the two apart."""
        label = in_sentence(self.label)
        if self.value is None:
            return label
        digits = next((n for n in range(3, 7) if number(self.value, n) != number(self.limit, n)), 3)
        value, limit = (
            with_unit(self.quantity, size, digits, [self.value, self.limit]) for size in (self.value, self.limit)
        )
        side = {"≤": "at most", "<": "less than", "≥": "at least", ">": "more than"}[self.sign]
        return f"{label} ({value}, where it must be {side} {limit})"


class Verdicts:
    """The verdicts on some limits, in their order. Take one by its name, or go through them all."""

    def __init__(self, verdicts: Iterable[Verdict] = ()) -> None:
        self._verdicts = list(verdicts)

    @classmethod
    def worst_of(cls, runs: Mapping[str, "Verdicts"]) -> "Verdicts":
        """For each limit, its worst verdict in several named runs. Its note then names that run."""
        worst: dict[tuple[str, int], Verdict] = {}
        for run, verdicts in runs.items():
            names = [verdict.name for verdict in verdicts]
            for place, verdict in enumerate(verdicts):
                key = verdict.name, names[:place].count(verdict.name)
                if key not in worst or verdict.severity > worst[key].severity:
                    worst[key] = replace(verdict, note=f"{run}. {verdict.note}".strip()) if len(runs) > 1 else verdict
        return cls(worst.values())

    def located(self, values: Mapping[str, Any] | pd.DataFrame, places: Sequence[str]) -> "Verdicts":
        """These verdicts, each with the name of its governing place or sea at the head of its note.

        ``values`` has by quantity a number for each of the ``places``. Other quantities keep their notes.
        """
        verdicts = []
        for verdict in self:
            if verdict.value is not None and math.isfinite(verdict.value) and verdict.quantity in values:
                place = places[int(np.nanargmin(np.abs(np.asarray(values[verdict.quantity], float) - verdict.value)))]
                verdict = replace(verdict, note=f"{place}. {verdict.note}".strip())
            verdicts.append(verdict)
        return Verdicts(verdicts)

    def __iter__(self) -> Iterator[Verdict]:
        return iter(self._verdicts)

    def __len__(self) -> int:
        return len(self._verdicts)

    def __add__(self, other: "Verdicts") -> "Verdicts":
        return Verdicts([*self, *other])

    def __getitem__(self, name: str) -> Verdict:
        if named := [verdict for verdict in self if verdict.name == name]:
            return max(named, key=lambda verdict: verdict.severity)
        raise InputError(f"there is no limit '{name}'. {suggest(name, (verdict.name for verdict in self))}")

    @property
    def all_met(self) -> bool:
        """Whether every limit is met. One that is not evaluated or not converged is not."""
        return all(verdict.verdict == "met" for verdict in self)

    @property
    def governing(self) -> Verdict | None:
        """The worst verdict; among equals, that with the highest unity check."""
        return max(self, key=lambda verdict: verdict.severity, default=None)

    def unity_checks(self, most: float = math.inf) -> dict[str, float]:
        """The unity check of each limit that has one, by name, and none higher than ``most``."""
        return {verdict.name: min(check, most) for verdict in self if (check := verdict.unity_check) is not None}

    def max_unity_check(self, most: float = math.inf) -> float | None:
        """The highest of the `unity_checks`; None where it would look clean although a limit is not met or settled."""
        highest = max(self.unity_checks(most).values(), default=None)
        return highest if self.all_met or (highest or 0) > 1 else None

    def records(self) -> list[dict[str, Any]]:
        """The entries of ``limits`` in ``results.json``."""
        keys = "name", "value", "limit", "unity_check", "verdict", "label", "quantity", "sign", "note"
        return [{key: getattr(verdict, key) for key in keys} for verdict in self]

    def summary(self) -> Markdown:
        """The verdict in a few sentences. Only if it is true of all of them does it say that every limit is met."""
        if not (governing := self.governing):
            return Markdown("")
        if self.all_met:
            return fill("**Every limit is met.** The closest is {closest}.", closest=str(governing))
        sentences = []
        for outcome in reversed(OUTCOMES[1:]):
            if group := [verdict for verdict in self if verdict.verdict == outcome]:
                notes = dict.fromkeys(verdict.note for verdict in group if verdict.note and outcome != "not met")
                tally = f"{len(group)} of {count(len(self), 'limit')} {'is' if len(group) == 1 else 'are'} {outcome}"
                names = listing(map(str, group), 6)
                sentences.append(
                    fill("**{tally}:** {names}. {why}", tally=tally, names=names, why=with_keys(" ".join(notes)))
                )
        return Markdown(" ".join(sentences))

    def table(self) -> pd.DataFrame:
        """A row for each limit, in the units that engineers use."""
        rows = []
        for verdict in self:
            size, unit = unit_for(verdict.quantity, [verdict.limit, verdict.value or 0])
            value = None if verdict.value is None else verdict.value / size
            limit = f"{verdict.sign} {number(verdict.limit / size)}"
            rows.append((verdict.label, value, limit, unit, verdict.unity_check, verdict.verdict, verdict.note))
        frame = pd.DataFrame(rows, columns=["Quantity", "Value", "Limit", "Unit", "Unity check", "Verdict", "Note"])
        return frame.drop(columns=[name for name in ("Unit", "Note") if not frame[name].any()])

    def plot(self, ax: Any = None) -> Any:
        """A bar for each unity check. That of a limit that is anything but met is red."""
        shown = [verdict for verdict in self if verdict.unity_check is not None]
        checks = pd.Series(
            [min(verdict.unity_check or 0, 3) for verdict in shown], [verdict.label for verdict in shown], dtype=float
        )
        ax = plots.bars(ax, checks, "Unity check, up to 3", color=["C0" if v.verdict == "met" else "C1" for v in shown])
        ax.axvline(1, color="0.3", lw=0.8, ls="--")
        return ax

    def __repr__(self) -> str:
        return "\n".join(f"{verdict.verdict}: {verdict}" for verdict in self)

    def _repr_markdown_(self) -> str:
        return as_markdown(self.table())
