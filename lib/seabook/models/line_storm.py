"""A line in a storm: its extremes from several seeds, and its fatigue."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import astuple, dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np
import pandas as pd

from seabook.markup import number, pipe_table
from seabook.physics import Array
from seabook.physics.extremes import MOST_PROBABLE, mean_margin, storm_maximum

from .base import Caveat
from .labels import unit_for, with_unit
from .limits import Limits
from .line_dynamics_refine import FINER, Comparisons, converged, finer, refine, solve
from .line_dynamics_rig import STORM_H, Resolution, Rig
from .line_dynamics_run import LineRun, severities

Spread = Callable[[Callable[[int], Any], range], Iterable[Any]]
"""Calls a function with each seed, as `map` does."""

_WINDOWS = 6  # of each seed, whose maxima are fitted
_ENOUGH_WAVES = 200
_FOLLOWS = {"max_compression_n": "min_tension_n", "max_tipping_moment_n_m": "max_end_a_tension_n"}


@dataclass(frozen=True, eq=False, repr=False)
class Storm(LineRun):
    """What a line goes through in a storm. Its `values` are the extremes at its `percentile`.

    The envelopes span all seeds, the damage is their mean, and the history is that of the highest tension.
    """

    seeds: Sequence[LineRun] = ()

    def _estimates(self, chance: float) -> list[dict[str, Any]]:
        """The extremes that hold with this chance, and the mild and the severe end of their intervals."""
        windows, estimates = [_window_maxima(run) for run in self.seeds], {}
        for key in windows[0]:
            maxima = np.concatenate([seed[key] for seed in windows])
            is_fitted = np.isfinite(maxima).all()
            estimates[key] = astuple(storm_maximum(maxima, _WINDOWS, chance)) if is_fitted else [maxima.max()] * 3
        values = [self._as_values({key: sizes[i] for key, sizes in estimates.items()}) for i in range(3)]
        if self.rig.keys.fatigue and len(self.seeds) > 1:
            margin = mean_margin([run.max_damage for run in self.seeds])
            for estimate, side in zip(values[1:], (-1, 1), strict=True):
                estimate["max_damage"] = max(estimate["max_damage"] + side * margin, 0.0)
        return values

    @cached_property
    def _judged(self) -> list[dict[str, Any]]:
        return self._estimates(self.percentile / 100)

    @cached_property
    def values(self) -> dict[str, Any]:
        """The storm's extremes, on which limits are judged. The strain is the largest that was simulated."""
        return self._judged[0]

    @property
    def percentile(self) -> float:
        """The share of storms that stay within its `values`, in percent."""
        return self.rig.keys.percentile or 90.0

    @cached_property
    def extremes(self) -> pd.DataFrame:
        """By result, the most probable and the percentile's value with their 95% intervals, and the worst simulated."""
        columns: dict[str, Any] = {}
        for name, chance in (("most_probable", MOST_PROBABLE), ("percentile", self.percentile / 100)):
            value, *ends = (pd.Series(estimate, dtype=float) for estimate in self._estimates(chance))
            columns |= {name: value, f"{name}_low": np.min(ends, axis=0), f"{name}_high": np.max(ends, axis=0)}
        seeds = pd.DataFrame([run.values for run in self.seeds], dtype=float)
        frame = pd.DataFrame(columns).assign(simulated=seeds.min().where(seeds.columns.str[:3] == "min", seeds.max()))
        return frame.drop("max_strain_percent").dropna(how="all")

    def table(self) -> pd.DataFrame:
        """The `extremes` that are not zero, in words and in the units that engineers use."""
        rows = []
        for key, row in self.extremes[self.extremes.any(axis=1)].iterrows():
            size, unit = unit_for(str(key), row)
            cells = [number(value / size, 3) for value in row]
            intervals = ["{} ({} to {})".format(*cells[i : i + 3]) for i in (0, 3)]
            rows.append((self.NAMES[str(key)], unit, *intervals, cells[6]))
        return pd.DataFrame(rows, columns=["Quantity", "Unit", "Most probable", f"P{self.percentile:g}", "Simulated"])

    def _repr_markdown_(self) -> str:
        return pipe_table(list(self.table().columns), self.table().to_numpy().tolist())

    @property
    def sample(self) -> Caveat | None:
        """Why its extremes may be too mild, if it is shorter than 3 h or has few waves."""
        if (self.rig.keys.components or _ENOUGH_WAVES) < _ENOUGH_WAVES:
            return Caveat("sample", f"A storm needs {_ENOUGH_WAVES} `components` or more. Leave that key out.")
        reason = f"This is a sample of {self.rig.storm_s / 3600:g} h. Set `duration_h` to {STORM_H:g} or more."
        return Caveat("sample", reason) if self.rig.storm_s < 3600 * STORM_H else None

    def caveats_for(self, limits: Limits) -> dict[str, Caveat]:
        """Those of any run, and one for each value whose interval reaches beyond its limit."""
        doubts = {}
        for verdict, severe in zip(*(limits.judge(self._judged[i]) for i in (0, 2)), strict=True):
            if verdict.verdict == "met" and severe.value is not None and severe.verdict != "met":
                reach = with_unit(verdict.quantity, severe.value)
                doubts[verdict.quantity] = Caveat("sample", f"Its 95% interval reaches {reach}. Raise `seeds`.")
            elif verdict.verdict == "met" and any(
                limits.judge(run.values)[verdict.name].margin < 0 for run in self.seeds
            ):
                doubts[verdict.quantity] = Caveat("sample", "It holds at the percentile, but a seed breaks it.")
        return doubts | super().caveats_for(limits)


def _peaks(run: LineRun) -> tuple[Array, dict[str, Array]]:
    """The time and the `severities` of each short stretch of a run."""
    assert run.raw.peaks
    return run.raw.peaks.time, severities(run.raw.peaks.least, run.raw.peaks.greatest)


def _window_maxima(run: LineRun) -> dict[str, Array]:
    time, sizes = _peaks(run)
    firsts = np.searchsorted(time, np.linspace(0, run.rig.duration, _WINDOWS, endpoint=False))
    return {key: np.maximum.reduceat(values, firsts) for key, values in sizes.items()}


def all_seeds(rigs: Sequence[Rig], resolution: Resolution, spread: Spread) -> Storm:
    """The storm of these seeds at one resolution, unchecked."""
    mesh = rigs[0].mesh(resolution)
    raws = list(spread(lambda seed: rigs[seed].run(mesh, resolution), range(len(rigs))))
    seeds = [LineRun(rig, resolution, mesh, raw) for rig, raw in zip(rigs, raws, strict=True)]
    worst = max(seeds, key=lambda run: run.max_tension_n)
    tension, height = np.array([raw.tension for raw in raws]), np.array([raw.height for raw in raws])
    merged = replace(
        worst.raw,
        tension=np.array([tension[0, 0], tension[:, 1].min(axis=0), tension[:, 2].max(axis=0)]),
        height=np.array([height[:, 0].min(axis=0), height[:, 1].max(axis=0)]),
        curvature=np.max([raw.curvature for raw in raws], axis=0),
        damage=np.mean([raw.damage for raw in raws if raw.damage is not None], axis=0)
        if rigs[0].keys.fatigue
        else None,
    )
    return Storm(worst.rig, resolution, worst.mesh, merged, seeds=seeds)


def _at_worst_events(storm: Storm) -> Comparisons:
    """Each result on the stretch about its own worst event, at the storm's resolution and at the finer ones."""
    peaks, events = [_peaks(run) for run in storm.seeds], dict[tuple[int, float], list[str]]()
    for key in storm.values:
        sizes = [seed.get(_FOLLOWS.get(key, key), seed["max_tension_n"]) for _, seed in peaks]
        seed = int(np.argmax([values.max() if np.ptp(values) else -np.inf for values in sizes]))
        events.setdefault((seed, peaks[seed][0][sizes[seed].argmax()]), []).append(key)
    comparisons: Comparisons = {change: ({}, {}) for change in FINER}
    for (seed, time), keys in events.items():
        rig = storm.seeds[seed].rig.about(time)
        used = solve(rig, storm.resolution)
        for change in FINER:
            for values, run in zip(comparisons[change], (used, solve(rig, finer(storm, change))), strict=True):
                values.update({key: run.values[key] for key in keys})  # type: ignore[attr-defined]
    return comparisons


def weather(rig: Rig, limits: Limits, spread: Spread = map) -> Storm:
    """Settle the resolution about the highest wave, simulate every seed, and check it about their worst events."""
    rigs = [replace(rig, seed=seed) for seed in range(rig.seeds)]
    assert rigs[0].realised
    surface = rigs[0].realised.elevation_at(rig.keys.end_b.at_m[:2])
    pilot = converged(rigs[0].about(float(abs(surface).idxmax())), rig.first_resolution, limits, rig)
    return refine(partial(all_seeds, rigs, spread=spread), _at_worst_events, pilot.resolution, limits, rig)
