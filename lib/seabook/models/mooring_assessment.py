"""Every load case of a mooring, intact and with each line broken, and the verdicts on them all."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import pandas as pd

from seabook.errors import ConvergenceError, InputError
from seabook.markup import listing

from . import mooring_plots
from .base import Caveat, Check, Result
from .database_checks import audit
from .labels import readable, words
from .limits import TOLERANCE, Limits, unconverged
from .mooring_equilibrium import equilibrium
from .mooring_frequency import Spectral, with_drift_doubts
from .mooring_loads import Weather
from .mooring_response import SPANS, MooredResponse, in_calm_water
from .mooring_rig import MooredHull, NotHeldError
from .verdicts import Verdicts


class Condition(NamedTuple):
    """A load case, and the line that is broken in it."""

    load_case: str
    broken: str | None = None

    def __str__(self) -> str:
        return self.load_case + (f", {self.broken} broken" if self.broken else "")


def respond(weather: Weather, broken: str | None = None) -> MooredResponse:
    """One load case by the method of the mooring's keys."""
    state, hull = equilibrium(weather, broken), weather.hull
    if not weather.sea.systems:
        return _with_failures(in_calm_water(state))
    if hull.keys.method == "time":
        from .mooring_time import in_time  # its kernels are slow to load

        response: MooredResponse = in_time(state)
    else:
        response = Spectral(state).response()
    faults = audit(hull.vessel.keys, hull.afloat).faults
    return _with_failures(with_drift_doubts(replace(response, unsound=(*response.unsound, *faults))))


def _with_failures(response: MooredResponse) -> MooredResponse:
    """With a warning, whatever the limits, on each line that would break and on a keel that would touch."""
    is_breaking = response.lines["min_safety_factor"].to_numpy() < 1
    reasons = [
        f"Line {name} passes its breaking load, but is taken to hold." for name in response.lines.index[is_breaking]
    ]
    if response.min_keel_clearance_m < 0:
        reasons.append("The keel reaches the seabed, whose push on it is not computed.")
    return replace(response, warnings=(*response.warnings, *reasons), unsound=(*response.unsound, *reasons))


@dataclass(frozen=True, eq=False, repr=False)
class Assessment(Result):
    """What `Mooring.assess` gives: a response for each `Condition`, or the reason why there is none."""

    _INTERNAL = ("hull",)

    hull: MooredHull
    responses: dict[Condition, MooredResponse]
    failures: dict[Condition, str]

    def __getitem__(self, condition: str | tuple[str, str | None]) -> MooredResponse:
        """The response in a load case, or in a load case with a line broken."""
        return self.responses[Condition(condition) if isinstance(condition, str) else Condition(*condition)]

    @cached_property
    def conditions(self) -> pd.DataFrame:
        """A row for each load case and ``broken`` line, with the worst of each value that a limit can bound."""
        rows = [
            {"load_case": condition.load_case, "broken": condition.broken or ""}
            | {"max_tension_n": response.lines["max_tension_n"].max()}
            | {key: response.values[key] for key in MooredResponse.NAMES}
            for condition, response in self.responses.items()
        ]
        rows += [{"load_case": condition.load_case, "broken": condition.broken or ""} for condition in self.failures]
        frame = pd.DataFrame(rows, columns=["load_case", "broken", "max_tension_n", *MooredResponse.NAMES])
        return frame.astype(dict.fromkeys(frame.columns[2:], float))

    @cached_property
    def verdicts(self) -> Verdicts:
        """For each limit, its worst verdict in any condition. Its note names the governing load case and line."""
        by_condition = {str(condition): response.verdicts for condition, response in self.responses.items()}
        for condition, reason in self.failures.items():
            limits = Limits(self.hull.keys.rules(is_broken=condition.broken is not None))
            by_condition[str(condition)] = limits.judge({}, dict.fromkeys(limits.quantities, Caveat("missing", reason)))
        if not by_condition:
            limits = Limits(self.hull.keys.rules() + self.hull.keys.rules(is_broken=True))
            return limits.judge({}, dict.fromkeys(limits.quantities, Caveat("missing", "There are no `load_cases`.")))
        return Verdicts.worst_of(by_condition)

    @property
    def values(self) -> dict[str, Any]:
        """``load_cases`` by name; the worst of each value with every line whole; and the same under ``broken``."""
        values = {"load_cases": {c.load_case: r.values for c, r in self.responses.items() if c.broken is None}}
        intact = self._worst(is_broken=False)
        return values | intact | ({"broken": self._worst(is_broken=True)} if self.hull.keys.breaks_lines else {})

    def _worst(self, is_broken: bool) -> dict[str, Any]:
        """No value stands for conditions of which one has failed."""
        rows = self.conditions[(self.conditions["broken"] != "") == is_broken].drop(columns=["load_case", "broken"])
        is_whole = not any((condition.broken is not None) == is_broken for condition in self.failures)
        worst = rows.max().where(rows.columns.str.startswith("max_"), rows.min())
        values: dict[str, Any] = {str(k): float(v) if is_whole and pd.notna(v) else None for k, v in worst.items()}
        solved = [each.values for condition, each in self.responses.items() if bool(condition.broken) == is_broken]
        for key, pick in zip(SPANS, (min, max), strict=True):
            if spans := [each[key] for each in solved if key in each]:
                values[key] = {cable: pick(each[cable] for each in spans) if is_whole else None for cable in spans[0]}
        return values

    @property
    def caveats(self) -> dict[str, Caveat]:
        """By key, the first caveat that any condition has on that value."""
        caveats: dict[str, Caveat] = {}
        for condition, response in self.responses.items():
            for key, caveat in response.caveats.items():
                caveats.setdefault(f"broken.{key}" if condition.broken else key, caveat)
                if not condition.broken:
                    caveats[f"load_cases.{condition.load_case}.{key}"] = caveat
        return caveats

    @property
    def warnings(self) -> list[str]:
        """Each warning once, with the conditions in which it arises."""
        by_text: dict[str, list[str]] = {}
        for condition, response in self.responses.items():
            for text in response.warnings:
                by_text.setdefault(text, []).append(f"“{condition}”")
        for condition, reason in self.failures.items():
            by_text.setdefault(reason, []).append(f"“{condition}”")
        return [f"In {listing(conditions, 4)}: {text}" for text, conditions in by_text.items()]

    def checks(self) -> list[Check]:
        """The checks of the conditions that were checked, each under its name."""
        return [
            check._replace(quantity=f"{condition}: {check.quantity[0].lower()}{check.quantity[1:]}")
            for condition, response in self.responses.items()
            for check in response.checks
        ]

    def table(self) -> pd.DataFrame:
        """The `conditions`, with words and units for headings."""
        known = self.conditions.dropna(axis=1, how="all")
        return readable(known, {key: words(key, MooredResponse.NAMES) for key in known.columns})

    def plot(self, ax: Any = None, watch_circle: pd.DataFrame | None = None) -> Any:
        """Draw the mean and the extreme offsets from above, perhaps with `Mooring.offsets` round the compass."""
        return mooring_plots.offsets(ax, self.responses.items(), watch_circle)


def assess(weathers: Mapping[str, Weather], hull: MooredHull) -> Assessment:
    """Solve every condition. One with a broken line may fail, but a whole mooring that does is an error."""
    responses, failures = {}, {}
    broken_lines = [line.name for line in hull.lines if not line.is_cable] if hull.keys.breaks_lines else []
    for condition in (Condition(name, broken) for broken in (None, *broken_lines) for name in weathers):
        try:
            responses[condition] = respond(weathers[condition.load_case], condition.broken)
        except (ConvergenceError, InputError) as error:
            is_adrift = isinstance(error, NotHeldError)
            reason = f"the vessel {error}." if is_adrift else str(error)
            if not condition.broken:
                raise InputError(f"`load_cases.{condition}`: {reason} {getattr(error, 'mend', '')}".strip()) from None
            failures[condition] = reason[0].upper() + reason[1:]
    if hull.keys.method == "frequency":
        for is_broken in (False, True):
            in_waves = [c for c, r in responses.items() if bool(c.broken) == is_broken and r.wave_std_si.any()]
            worst = (_worst_of(responses, in_waves, key) for key in ("max_tension_n", "min_safety_factor"))
            for condition in dict.fromkeys(filter(None, worst)):
                responses[condition] = _checked_on_finer_lines(responses[condition])
    return Assessment(hull, responses, failures)


def _worst_of(responses: Mapping[Condition, MooredResponse], among: list[Condition], key: str) -> Condition | None:
    sign = 1 if key.startswith("max_") else -1
    severity = pd.Series([(sign * responses[condition].lines[key]).max() for condition in among], dtype=float).dropna()
    return among[int(severity.idxmax())] if len(severity) else None


def _checked_on_finer_lines(response: MooredResponse) -> MooredResponse:
    """With a check against twice as many elements, and a caveat on each value that they move."""
    finer = Spectral(replace(response.equilibrium, finer=2)).response()
    values = ({key: each.values[key] for key in MooredResponse.NAMES} for each in (response, finer))
    doubted = unconverged(*values, "with twice as many elements. Raise `elements`.")  # type: ignore[call-arg, arg-type]
    used, refined = (each.lines["max_tension_n"].max() / 1000 for each in (response, finer))
    check = Check("Largest tension (kN)", "Twice as many elements", refined, used, TOLERANCE * refined)
    return replace(response, doubted=response.doubted | doubted, checks=(*response.checks, check))
