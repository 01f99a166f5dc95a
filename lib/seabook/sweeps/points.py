"""The points at which a case asks for its model, and the inputs that stay the same at all of them."""

from collections.abc import Iterator
from math import prod
from typing import Any

import numpy as np
import pandas as pd

from seabook.decision import effects, sweep
from seabook.errors import InputError
from seabook.inputs.describe import as_range
from seabook.inputs.fields import expand, range_ends
from seabook.inputs.keys import is_published, is_within
from seabook.inputs.sweep import SweepKeys
from seabook.markup import plain


def _axes(case: SweepKeys) -> dict[str, list[object] | sweep.Interval]:
    try:
        return {
            key: sweep.Interval(*range_ends(values))
            if case.samples and isinstance(values, dict) and values.keys() == {"from", "to"}
            else expand(values)
            for key, values in case.vary.items()
        }
    except ValueError as error:
        raise InputError(f"`vary`: {error}") from None


def count_runs(case: SweepKeys) -> int:
    """The runs of the sweep and of its Sobol indices, without laying them out. Too many are refused."""
    lengths = [len(values) for values in _axes(case).values() if isinstance(values, list)]
    points = case.samples or (lengths[0] if case.sampling == "list" else prod(lengths))
    for_indices = (case.sobol_samples or 0) * (len(case.vary) + 2)
    sweep.check_size(max(points, for_indices))
    return points + for_indices


def lay_out(case: SweepKeys) -> pd.DataFrame:
    """A row per point and a column per varied key."""
    if case.samples:
        return sweep.latin_hypercube(_axes(case), case.samples, case.seed)
    values = {key: expand(written) for key, written in case.vary.items()}
    return pd.DataFrame(values) if case.sampling == "list" else sweep.grid(values)


def spot_checks(case: SweepKeys) -> pd.DataFrame:
    """Five points that go from the first value of every varied key to its last."""
    return sweep.from_unit_cube(_axes(case), np.outer(np.linspace(0, 1 - 1e-9, 5), np.ones(len(case.vary))))


def sobol_points(case: SweepKeys, samples: int) -> pd.DataFrame:
    """The points at which Sobol indices need the model."""
    return sweep.from_unit_cube(_axes(case), effects.sobol_cube(len(case.vary), samples, case.seed))


def fixed_inputs(case: SweepKeys, base: dict[str, Any]) -> pd.DataFrame:
    """The inputs that do not vary. A block is taken apart at the top, and as far down as something in it varies."""

    def rows(key: str, value: Any) -> Iterator[tuple[str, str, str]]:
        value, holds_varied = as_range(value), any(other.startswith(f"{key}.") for other in case.vary)
        is_group = isinstance(value, dict) or (isinstance(value, list) and all(isinstance(v, dict) for v in value))
        if key in case.vary or key == "assumed" or is_published(key):
            return
        if isinstance(value, dict | list) and (holds_varied or (is_group and "." not in key)):
            for name, item in value.items() if isinstance(value, dict) else enumerate(value):
                yield from rows(f"{key}.{name}", item)
        else:
            is_assumed = any(is_within(key, other) for other in base.get("assumed") or ())
            yield key, plain(value, 7), "assumed" if is_assumed else "given"

    return pd.DataFrame([row for item in base.items() for row in rows(*item)], columns=["Input", "Value", "Origin"])
