"""The tables of a line-dynamics report."""

import numpy as np
import pandas as pd

from seabook.inputs.keys import split_unit
from seabook.markup import number

from .analysis import CHECKS, FAILED, Edge, Outcome, production
from .inputs import Inputs

COMPARED = {
    "max_end_a_tension_n": "Pull on A (kN)",
    "max_end_moment_n_m": "End moment (kN m)",
    "max_lead_tension_n": "Lead tension (kN)",
    "max_tension_n": "Greatest tension (kN)",
    "min_tension_n": "Least tension (kN)",
    "min_clearance_m": "Clearance (m)",
}


def _size(key: str) -> float:
    return 1000.0 if split_unit(key)[1].startswith("N") else 1.0


def limit_table(base: Outcome) -> pd.DataFrame:
    limits, unity, rows = base.made.case.limits, base.unity, []
    for key, (name, result) in CHECKS.items():
        if (value := base.extremes[result]) is not None:
            limit, unit = getattr(limits, key, None), "k" * (_size(key) > 1) + split_unit(key)[1]
            verdict = "" if key not in unity else "met" if unity[key] <= 1 else "not met"
            rows.append(
                (
                    f"{name} ({unit})",
                    value / _size(key),
                    limit and limit / _size(key),
                    unity.get(key) if unity.get(key) != FAILED else None,
                    verdict,
                )
            )
    frame = pd.DataFrame(rows, columns=["Quantity", "Worst", "Limit", "Unity check", "Verdict"])
    return frame if unity else frame.iloc[:, :2]


def variant_table(runs: dict[str, Outcome]) -> pd.DataFrame:
    rows = [
        {"Run": name}
        | {head: own.extremes[key] and own.extremes[key] / _size(key) for key, head in COMPARED.items()}
        | {"Production (kg/s)": production(own.made.case).get("production_kg_per_s")}
        | {"Worst unity check": max(own.unity.values(), default=None)}
        for name, own in runs.items()
    ]
    return pd.DataFrame(rows).dropna(axis=1, how="all")


def published_table(case: Inputs, runs: dict[str, Outcome]) -> pd.DataFrame:
    rows = []
    for name, given in case.published_runs.items():
        row, own = {"Run": name, "Source": given.source}, runs[name].extremes
        for key, value in given.values.items():
            computed = "–" if own[key] is None else number(own[key] / _size(key), 3, trim=False)
            row[COMPARED[key]] = f"{computed}\xa0({number(value / _size(key), 3, trim=False)})"
        rows.append(row)
    return pd.DataFrame(rows).fillna("–")


def range_table(reach: list[Edge]) -> pd.DataFrame:
    rows = [(own.x, own.y, own.distance, CHECKS[own.limit][0] if own.limit else "The line's length") for own in reach]
    return pd.DataFrame(rows, columns=["x (m)", "Furthest y (m)", "Distance (m)", "Set by"])


def history_table(base: Outcome) -> pd.DataFrame:
    names = {"a_x": "end_a_x_m", "a_y": "end_a_y_m", "a_z": "end_a_z_m", "pull_a": "end_a_tension_n"}
    names |= {"pull_b": "end_b_tension_n", "min_tension": "min_tension_n", "moment_a": "end_a_moment_n_m"}
    history = base.run.history
    columns = {"time_s": base.run.time} | {head: history[name] for name, head in names.items()}
    return pd.DataFrame(columns | {"clearance_m": base.clearance})


def envelope_table(base: Outcome) -> pd.DataFrame:
    arc = base.made.line.arc
    columns = ["arc_m", "tension_at_rest_n", "min_tension_n", "max_tension_n"]
    return pd.DataFrame(np.column_stack([(arc[1:] + arc[:-1]) / 2, base.run.tension.T]), columns=columns)
