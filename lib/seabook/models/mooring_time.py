"""A moored vessel in waves by the method in time: from the records of its seeds to the extremes of a storm."""

from dataclasses import astuple, dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, NamedTuple

import numpy as np
import pandas as pd

from seabook.errors import InputError
from seabook.inputs import Block, Positive, Range
from seabook.physics import Array
from seabook.physics.dynamic_line import Fatigue
from seabook.physics.extremes import storm_maximum
from seabook.physics.floating import MOTIONS
from seabook.physics.mooring.simulate import MooredRun

from .base import Caveat, checked
from .labels import with_unit
from .mooring_equilibrium import Equilibrium
from .mooring_loads import turned
from .mooring_response import MooredResponse
from .mooring_time_checks import Event, as_value, lacks_short_waves, radiation_checks, severities
from .mooring_time_records import record_of, turns_too_far
from .mooring_time_rig import Fineness, Simulation

if TYPE_CHECKING:
    import xarray as xr

_WINDOWS = 6  # of each seed, whose maxima are fitted
_STORM_H = 3.0
_SLOW = 0.55  # of the lowest peak frequency, below which a motion counts as slow


class _Curve(Block):
    slope: Annotated[float, Range(at_least=1, at_most=20)]
    intercept: Positive


class _Seed(NamedTuple):
    """What is kept of one simulation. Its signals are the six motions, and then the tension of each line."""

    means: Array
    variances: Array  #: in the waves and in the slow motions, by signal
    maxima: dict[str, Array]  #: of the `severities`, by line and window
    worst_time: float  #: of the highest tension in a mooring line, s
    reasons: list[str]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class MooredStorm(MooredResponse):
    """The response to a load case in time. Its extremes are Gumbel's, fitted to six stretches of each seed."""

    _INTERNAL = ("unsound", "doubted", "simulation", "fineness")

    simulation: Simulation
    fineness: Fineness
    worst_seed: int  #: counted from the first
    extremes: pd.DataFrame = field(default_factory=pd.DataFrame)
    """By result and line: the ``value``, its 95% interval from ``low`` to ``high``, and the worst ``simulated``."""

    @cached_property
    def record(self) -> "xr.Dataset":
        """The seed with the highest tension, as `Mooring.simulate` gives it. It is simulated once more."""
        waves = self.simulation.waves(self.worst_seed)
        return record_of(self.simulation, self.simulation.run(waves, self.fineness), waves)

    def damage(self, slope: float, intercept: float) -> pd.Series:
        """By line, the fatigue damage of one storm at its worst place, as the mean of the seeds' rainflow counts.

        A range of tension R is borne ``intercept`` · (R / breaking load)^−``slope`` times. The seeds are simulated
        once more. A line without a breaking load has no value.
        """
        curve = checked(_Curve, {"slope": slope, "intercept": intercept}, "The fatigue curve")
        fatigue, state = Fatigue(lambda ranges: ranges**curve.slope / curve.intercept, 0.0), self.equilibrium
        if all(np.isnan(line.breaking_loads).all() for line in state.holding):
            raise InputError("a fatigue curve needs the `breaking_load_n` of the segments. Add it.")
        seeds = []
        for waves in map(self.simulation.waves, range(_seeds(state))):
            repeats = 3600 * state.hull.keys.duration_h / waves.duration_s
            seeds.append(
                [
                    repeats * np.asarray(nodes)
                    for nodes in self.simulation.run(waves, self.fineness, fatigue=fatigue).damage
                ]
            )
        worst = [np.mean(nodes, axis=0).max() or np.nan for nodes in zip(*seeds, strict=True)]
        return pd.Series(worst, self.lines.index, name="damage")


def _seeds(state: Equilibrium) -> int:
    return state.hull.keys.seeds if state.weather.sea.is_irregular else 1


def _summed_up(simulation: Simulation, run: MooredRun) -> _Seed:
    state, count = simulation.state, len(run.time)
    signals = np.column_stack([simulation.displacements(run.poses), run.lines["tension"].T])
    means = signals.mean(axis=0)
    signals -= means
    signals[:, :2] = signals[:, :2] @ turned(state.pose[5])[:2, :2]
    # The record and its mirror image join without a jump, which would leak from the slow band into that of the waves.
    spectrum = np.abs(np.fft.rfft(np.concatenate([signals, signals[::-1]]), axis=0)) ** 2 / (2 * count**2)
    is_slow = np.fft.rfftfreq(2 * count, run.time[1] - run.time[0]) < _SLOW / max(state.weather.sea.periods_s)
    variances = np.array([spectrum[~is_slow].sum(axis=0), spectrum[is_slow].sum(axis=0)])
    firsts = np.arange(_WINDOWS) * count // _WINDOWS
    maxima = {key: np.maximum.reduceat(sizes, firsts, axis=1) for key, sizes in severities(simulation, run).items()}
    highest = run.lines["tension"][[not line.is_cable for line in state.holding]].max(axis=0)
    return _Seed(means, variances, maxima, float(run.time[highest.argmax()]), turns_too_far(state, run))


def _extremes(state: Equilibrium, seeds: list[_Seed]) -> pd.DataFrame:
    """Regular waves have no chance in them, so their extremes are those that were simulated."""
    rows, chance = {}, state.hull.keys.percentile / 100
    for key in seeds[0].maxima:
        names = [""] if key in ("max_offset_m", "min_keel_clearance_m") else [line.name for line in state.holding]
        for name, maxima in zip(names, np.hstack([seed.maxima[key] for seed in seeds]), strict=True):
            is_fitted = state.weather.sea.is_irregular and np.isfinite(maxima).all() and np.ptp(maxima) > 0
            estimate = astuple(storm_maximum(maxima, _WINDOWS, chance)) if is_fitted else [maxima.max()] * 3
            value, *ends, simulated = as_value(key, np.array([*estimate, maxima.max()]))
            rows[key, name] = value, min(ends), max(ends), simulated
    index = pd.MultiIndex.from_tuples(rows, names=["result", "line"])
    return pd.DataFrame(list(rows.values()), index, ["value", "low", "high", "simulated"])


def _near_limits(state: Equilibrium, extremes: pd.DataFrame) -> dict[str, Caveat]:
    """A caveat on each result whose interval reaches beyond its limit."""
    caveats, cables = {}, [line.name for line in state.holding if line.is_cable]
    for rule in state.hull.keys.rules(is_broken=state.broken is not None):
        key, rows = rule["quantity"], extremes.xs(rule["quantity"])
        rows = rows.drop(cables) if "anchor" in key or "laid" in key else rows
        reach = rows["high"].max() if "at_most" in rule else rows["low"].min()
        if not rule.get("at_least", -np.inf) <= reach <= rule.get("at_most", np.inf):
            caveats[key] = Caveat("sample", f"Its 95% interval reaches {with_unit(key, reach)}. Raise `seeds`.")
    return caveats


def in_time(state: Equilibrium) -> MooredStorm:
    """Settle the step and the mesh on the worst waves of the first seed, simulate every seed, and check the worst."""
    simulation, keys, fineness = Simulation(state), state.hull.keys, Fineness.first(state.weather)
    first = _summed_up(simulation, simulation.run(simulation.waves(0), fineness))
    event = Event(simulation, 0, first.worst_time)
    seeds = [first] if event.refined(fineness) == fineness else []
    fineness = event.refined(fineness)
    for number in range(len(seeds), _seeds(state)):
        seeds.append(_summed_up(simulation, simulation.run(simulation.waves(number), fineness)))
    if worst := int(np.argmax([seed.maxima["max_tension_n"].max() for seed in seeds])):
        event = Event(simulation, worst, seeds[worst].worst_time)
    unconverged, checks = event.checked(fineness)

    means, extremes = np.mean([seed.means for seed in seeds], axis=0), _extremes(state, seeds)
    wave, slow = np.sqrt(np.mean([seed.variances for seed in seeds], axis=0))
    hull, of_lines = slice(len(MOTIONS)), slice(len(MOTIONS), None)
    lines = pd.DataFrame(
        {"mean_tension_n": means[of_lines], "tension_std_n": np.hypot(wave, slow)[of_lines]},
        pd.Index([line.name for line in state.holding], name="line"),
    ).assign(wave_tension_std_n=wave[of_lines])
    values = extremes["value"]
    lines = lines.assign(**{key: values[key] for key in seeds[0].maxima if "" not in values[key].index})

    of_memory = radiation_checks(simulation, fineness.step_s)
    reasons = [*dict.fromkeys(reason for seed in seeds for reason in seed.reasons)]
    reasons += [reason for reason in state.beyond_theory() if "`method: time`" not in reason]
    if lacks_short_waves(simulation, wave[hull]):
        reasons.append("Waves that the hull is not solved for would move it. Widen `frequencies_rad_s`.")
    reasons += [
        f"The hull's memory does not fit its coefficients. {check.note}" for check in of_memory if not check.is_met
    ]
    sample = f"This is a sample of {keys.duration_h:g} h. Set `duration_h` to {_STORM_H:g} or more."
    is_sample = state.weather.sea.is_irregular and keys.duration_h < _STORM_H
    return MooredStorm(
        state,
        means[:2],
        wave[hull],
        slow[hull],
        float(values["max_offset_m", ""]),
        float(values["min_keel_clearance_m", ""]),
        lines,
        tuple(reasons),
        (*reasons, sample) if is_sample else tuple(reasons),
        _near_limits(state, extremes) | unconverged,
        (*checks, *of_memory),
        simulation=simulation,
        fineness=fineness,
        worst_seed=worst,
        extremes=extremes.replace(np.inf, np.nan).dropna(subset="value"),
    )
