"""The tables of a parameter-sweep report."""

from collections.abc import Collection, Iterable, Iterator
from typing import Any

import pandas as pd

from seabook.inputs.keys import is_published
from seabook.markup import as_heading, interval, plain
from seabook.report.opening import as_range

from .analysis import Judged
from .inputs import Inputs
from .models import Model


def _fixed(key: str, value: Any, varied: Collection[str]) -> Iterator[tuple[str, Any]]:
    """A block is taken apart at the top, and as far down as something in it varies."""
    value, holds_varied = as_range(value), any(other.startswith(f"{key}.") for other in varied)
    is_group = isinstance(value, dict) or (isinstance(value, list) and all(isinstance(item, dict) for item in value))
    if key in varied:
        return
    if isinstance(value, dict | list) and (holds_varied or (is_group and "." not in key)):
        for name, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _fixed(f"{key}.{name}", item, varied)
    else:
        yield key, value


def base_table(case: Inputs, model: Model) -> pd.DataFrame:
    assumed, rows = model.base.get("assumed") or {}, []
    for name, value in model.base.items():
        for key, item in _fixed(name, value, case.vary) if name != "assumed" and not is_published(name) else ():
            is_assumed = any(f"{key}.".startswith(f"{other}.") for other in assumed)
            rows.append((key, plain(item, 7), "assumed" if is_assumed else "given"))
    return pd.DataFrame(rows, columns=["Input", "Value", "Origin"])


def labelled(case: Inputs, table: pd.DataFrame, keys: Iterable[str]) -> pd.DataFrame:
    """The report prints these keys in words, while the table's CSV file keeps them."""
    named = {key: case.named(key) for key in keys}
    table.attrs["labels"] = {key: as_heading(w) + f" ({unit})" * bool(unit) for key, (w, unit) in named.items()}
    return table


def range_table(runs: pd.DataFrame, names: list[str]) -> pd.DataFrame:
    rows = []
    for name in names:
        values = runs[name].dropna()
        ends = (values.min(), values.median(), values.max()) if values.dtype.kind in "if" else (None, None, None)
        rows.append((name, values.nunique(), *ends))
    return pd.DataFrame(rows, columns=["Quantity", "Distinct values", "Least", "Median", "Greatest"])


def failure_table(runs: pd.DataFrame) -> pd.DataFrame:
    failed = runs["error"][runs["error"] != ""]
    return failed.value_counts().head(10).rename_axis("Reason").to_frame("Runs")


def funnel_table(judged: Judged) -> pd.DataFrame:
    return judged.funnel.set_axis(["Constraint", "Runs removed", "Runs left", "Fail this one in all"], axis=1)


def run_table(case: Inputs, runs: pd.DataFrame, outputs: list[str]) -> pd.DataFrame:
    """Some runs, with the columns that the report is about."""
    names = [
        *case.vary,
        *(o.quantity for o in case.objectives),
        *(c.quantity for c in case.constraints),
        *outputs,
        *runs.columns.intersection(["winner", "score"]),
    ]
    return runs[list(dict.fromkeys(names + ["feasible"] * (not runs["feasible"].all())))].reset_index(drop=True)


def share_table(explained: pd.DataFrame) -> pd.DataFrame:
    return (100 * explained).round(1).rename_axis("Input")


def sobol_table(indices: dict[str, pd.DataFrame]) -> pd.DataFrame:
    rows = [
        (name, key, *(interval(row[kind], max(row[f"{kind}_margin"], 0.001)) for kind in ("first_order", "total")))
        for name, own in indices.items()
        for key, row in own.iterrows()
    ]
    return pd.DataFrame(rows, columns=["Output", "Input", "First order", "Total"])
