"""The tables of a parameter-sweep report."""

import pandas as pd

from seabook.inputs.keys import is_published
from seabook.markup import interval, plain

from .analysis import Judged
from .inputs import Inputs
from .models import Model


def base_table(case: Inputs, model: Model) -> pd.DataFrame:
    """A row per key, and per entry of a block or of a list of blocks."""
    assumed, rows = model.base.get("assumed") or {}, []
    for name, value in model.base.items():
        entries = {name: value}
        if isinstance(value, dict) or (isinstance(value, list) and all(isinstance(item, dict) for item in value)):
            entries = {
                f"{name}.{k}": item for k, item in (value.items() if isinstance(value, dict) else enumerate(value))
            }
        for key, item in entries.items():
            if name != "assumed" and not is_published(name) and key not in case.vary:
                is_assumed = any(f"{key}.".startswith(f"{other}.") for other in assumed)
                rows.append((key, plain(item, 7), "assumed" if is_assumed else "given"))
    return pd.DataFrame(rows, columns=["Input", "Value", "Origin"])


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
