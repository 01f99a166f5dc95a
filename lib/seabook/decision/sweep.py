"""Sweeps: laying out the points, sieving them through limits, scoring them, and stepping around the best."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import prod
from typing import Any

import numpy as np
import pandas as pd

from seabook.errors import InputError

from . import Array
from .ranking import Method

MAX_POINTS = 10_000_000


def check_size(points: int) -> None:
    """Refuse a sweep that is too long, before any memory is spent on it."""
    if points > MAX_POINTS:
        raise InputError(f"the sweep has {points:,} points and the limit is {MAX_POINTS:,}: take larger steps")


def grid(axes: Mapping[str, Sequence[Any]]) -> pd.DataFrame:
    """Every combination of the axes' values, one per row; the last axis varies fastest."""
    check_size(prod(len(values) for values in axes.values()))
    places = np.indices([len(values) for values in axes.values()], dtype=np.int32).reshape(len(axes), -1)
    return pd.DataFrame({name: _pick(values, at) for (name, values), at in zip(axes.items(), places, strict=True)})


@dataclass(frozen=True)
class Interval:
    """An axis that takes any value between its ends."""

    low: float
    high: float


Axes = Mapping[str, Sequence[Any] | Interval]


def from_unit_cube(axes: Axes, cube: Array) -> pd.DataFrame:
    """Points from coordinates in [0, 1), a column per axis. A list of values shares its axis equally among them."""
    return pd.DataFrame(
        {
            name: axis.low + unit * (axis.high - axis.low)
            if isinstance(axis, Interval)
            else _pick(axis, (unit * len(axis)).astype(int))
            for (name, axis), unit in zip(axes.items(), cube.T, strict=True)
        }
    )


def latin_hypercube(axes: Axes, samples: int, seed: int = 0) -> pd.DataFrame:
    """Random points, with exactly one in each of ``samples`` equal slices of every axis."""
    from scipy.stats import qmc  # slow to import

    check_size(samples)
    return from_unit_cube(axes, qmc.LatinHypercube(len(axes), seed=seed).random(samples))


def _pick(values: Sequence[Any], places: np.ndarray) -> np.ndarray:
    return pd.Series(list(values)).to_numpy()[places]


@dataclass(frozen=True)
class Limit:
    """Bounds on one quantity. A missing value never passes."""

    name: str
    quantity: str
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None

    def passes(self, runs: pd.DataFrame) -> np.ndarray:
        values = runs[self.quantity].to_numpy(dtype=float)
        passed = np.isfinite(values)
        tests = (np.greater, np.greater_equal, np.less, np.less_equal)
        for test, bound in zip(tests, (self.above, self.at_least, self.below, self.at_most), strict=True):
            if bound is not None:
                passed &= test(values, bound)
        return passed


def funnel(runs: pd.DataFrame, limits: Sequence[Limit]) -> tuple[np.ndarray, pd.DataFrame]:
    """Which runs pass every limit; and per limit, in order, how many it removes, leaves and would fail alone."""
    passed, rows = np.ones(len(runs), dtype=bool), []
    for limit in limits:
        own = limit.passes(runs)
        rows.append((limit.name, np.sum(passed & ~own), np.sum(passed & own), np.sum(~own)))
        passed &= own
    return passed, pd.DataFrame(rows, columns=["limit", "removed", "left", "fail_alone"])


@dataclass(frozen=True)
class Score:
    """Points for one quantity: none at ``worst`` or beyond, rising linearly to ``points`` at ``best``."""

    quantity: str
    worst: float
    best: float
    points: float = 1.0


def score_runs(runs: pd.DataFrame, scores: Sequence[Score]) -> Array:
    """Total points of each run."""
    parts = [(runs[s.quantity].to_numpy(dtype=float) - s.worst) / (s.best - s.worst) for s in scores]
    return Method().scores(np.clip(np.column_stack(parts), 0, 1), np.array([s.points for s in scores]))


def neighbours(points: pd.DataFrame, centre: pd.Series) -> list[tuple[str, dict[str, Any]]]:
    """The points one step down and up from ``centre`` along each axis, by the values that ``points`` take."""
    steps = []
    for axis in points.columns:
        values = np.unique(points[axis])
        here = int(np.searchsorted(values, centre[axis]))
        for index in (here - 1, here + 1):
            if 0 <= index < len(values):
                steps.append((axis, {name: centre[name] for name in points.columns} | {axis: values[index]}))
    return steps
