"""The tables of a line-dynamics report."""

from typing import Any

import numpy as np
import pandas as pd

from seabook.inputs.keys import split_unit
from seabook.markup import fixed, number

from .analysis import production
from .inputs import Inputs
from .outcome import CHECKS, FAILED, Outcome
from .reach import Edge, lane_of

COMPARED = {
    "max_end_a_tension_n": "Pull on A (kN)",
    "max_end_moment_n_m": "End moment (kN m)",
    "max_lead_tension_n": "Lead tension (kN)",
    "max_tension_n": "Greatest tension (kN)",
    "min_tension_n": "Least tension (kN)",
    "min_clearance_m": "Clearance (m)",
}


_LAP: dict[Any, tuple[str, int]] = {
    "lap_m": ("Lap (m)", 1),
    "lap_s": ("Time (s)", 0),
    "advance_m_s": ("Advance (m/s)", 3),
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


def _set_by(found: Edge) -> str:
    return CHECKS[found.limit][0] if found.limit else "The line's length"


def range_table(reach: list[Edge]) -> pd.DataFrame:
    rows = [(own.x, own.y, own.distance, _set_by(own)) for own in reach]
    return pd.DataFrame(rows, columns=["x (m)", "Furthest y (m)", "Distance (m)", "Set by"])


def lane_table(case: Inputs) -> pd.DataFrame:
    """With any published value in brackets."""
    lengths, given = case.lanes.lengths_m if case.lanes else [], case.published_lanes
    laps, table = pd.DataFrame([production(case, lane) for lane in lengths]), dict[str, Any]({"Lane (m)": lengths})
    for key, (head, decimals) in _LAP.items():
        table[head] = [fixed(value, decimals) for value in laps[key]]
        for i, value in enumerate(given.values.get(key, []) if given else []):
            table[head][i] += f"\xa0({fixed(value, decimals)})"
    return pd.DataFrame(table)


def longest_lane_table(case: Inputs, lanes: list[Edge]) -> pd.DataFrame:
    rows = []
    for own in lanes:
        lane = lane_of(case, own)
        rows.append((own.x, lane, own.y, None if lane is None else production(case, lane)["advance_m_s"], _set_by(own)))
    return pd.DataFrame(rows, columns=["Lead (m)", "Longest lane (m)", "Furthest y (m)", "Advance (m/s)", "Set by"])


def station_table(base: Outcome) -> pd.DataFrame:
    table = pd.DataFrame(base.stations, pd.Index(base.made.case.stations_m, name="From end A (m)")) / 1000
    return table.set_axis(["At rest (kN)", "Least (kN)", "Greatest (kN)"], axis=1)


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
