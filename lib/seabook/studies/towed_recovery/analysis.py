"""Every control in every sea, over the same seeds."""

import os
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from scipy.stats import t as student

from seabook import report
from seabook.errors import ConvergenceError
from seabook.physics import dynamic_line as dynamic

from .inputs import Inputs
from .recovery import Rig, measure, places, recover, rig, wet_share, with_step

NAMES = {
    "none": "No control",
    "waterline": "Waterline",
    "sheave": "Sheave",
    "waterline_sync": "Waterline, synchronised",
    "sheave_sync": "Sheave, synchronised",
}
SET_UP = ["sea_state", "waves", "control"]
JUDGED = {
    "std_tension_n": "Tension SD",
    "dynamic_tension_n": "Dynamic tension",
    "max_tension_n": "Peak tension",
    "deviation_m": "Deviation",
    "re_entries": "Re-entries",
}


def every_run(made: Rig, intended: dynamic.Run) -> pd.DataFrame:
    case = made.case

    def row(run: tuple[Any, str, str, int]) -> dict[str, Any]:
        sea, waves, control, seed = run
        try:
            found = measure(made, recover(made, control, sea, waves, seed), intended)
        except ConvergenceError as error:
            raise ConvergenceError(f"{sea.label}, {waves} waves, control {control}, seed {seed}: {error}") from None
        return {"sea_state": sea.label, "waves": waves, "control": control, "seed": seed} | found

    seeds = range(case.first_seed, case.first_seed + case.seeds)
    with ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
        return pd.DataFrame(pool.map(row, product(case.sea_states, case.waves, case.controls, seeds)))


def margin(values: pd.Series) -> float:
    """Half the width of the 95% interval of their mean."""
    return float(student.ppf(0.975, len(values) - 1) * values.sem())


def by_set_up(runs: pd.DataFrame) -> pd.DataFrame:
    """The mean over the seeds of each measure, and its margin."""
    groups = runs.drop(columns="seed").groupby(SET_UP, sort=False)
    means, margins = groups.mean(), groups.agg(margin).drop(columns="recovered")
    margins.columns = [f"margin_{name}" for name in margins]
    return means.join(margins).reset_index()


def effects(runs: pd.DataFrame) -> pd.DataFrame:
    """What a control changes against its plainer one, in percent: pairs within each seed, over all seas."""
    means, rows = runs.groupby(["control", "seed"], sort=False)[list(JUDGED)].mean(), []
    for control in runs["control"].unique():
        plainer = control.removesuffix("_sync") if control.endswith("_sync") else "none"
        for key in JUDGED if control != "none" and plainer in means.index else ():
            change = 100 * (means[key][control] - means[key][plainer]) / (means[key][plainer].mean() or np.nan)
            rows.append((control, plainer, key, change.mean(), margin(change)))
    return pd.DataFrame(rows, columns=["control", "against", "measure", "change_percent", "margin_percent"])


def results(made: Rig, runs: pd.DataFrame, changes: pd.DataFrame) -> dict[str, Any]:
    means = runs.drop(columns=["sea_state", "waves", "seed"]).groupby("control", sort=False).mean()
    paired = changes.set_index("measure").groupby("control")[["change_percent", "margin_percent"]]
    return {
        "runs": len(runs),
        "cable_length_m": made.tow[-1, 0],
        "tow_angle_deg": np.degrees(made.angle),
        "weight_in_water_n": made.weights[0],
        "weight_in_air_n": made.weights[1],
        "max_tension_n": runs["max_tension_n"].max(),
        "snap_ratio": runs["max_tension_n"].max() / made.weights[1],
        "max_tension_control": runs["control"].iloc[int(runs["max_tension_n"].argmax())],
        "slack_events": runs["slack_events"].sum(),
        "controls": means.to_dict("index"),
        "effects": {control: own.to_dict("index") for control, own in paired},
    }


def check(made: Rig, intended: dynamic.Run, runs: pd.DataFrame) -> None:
    """The steady tow against its integrated equilibrium, the tensions against the weights, and half the step."""
    case, (in_water, in_air), source = made.case, made.weights, "The cable's equilibrium, integrated"
    report.verify(
        "Steady tow: lag of the body (m)", source, -made.tow[0, 1], -places(intended)[0, 0], 0.005 * made.tow[-1, 0]
    )
    report.verify(
        "Steady tow: pull on the sheave (N)",
        source,
        made.tow[-1, 3],
        intended.history["pull_b"][0],
        0.01 * made.tow[-1, 3],
    )
    during, wet = intended.time > case.lead_in_s + case.duration_s / 15, wet_share(made, intended)
    own = made.line.string.length[0] * case.cable.mass_kg_per_m / 2 / made.body.mass  # the body's node holds some cable
    past = -np.gradient(places(intended), intended.time, axis=0)
    past[:, 0] += np.interp(intended.history["a_z"], *made.water.current[:, :2].T)
    drag = wet * case.water_density_kg_m3 / 2 * made.body.drag_area * np.linalg.norm(past, axis=1) * past[:, 2]
    for name, weight, rows in (("water", in_water, during & (wet == 1)), ("air", in_air, during & (wet == 0))):
        if rows.mean() > 0.1:
            lift = np.median((intended.history["force_a_z"] + drag)[rows])
            report.verify(
                f"Calm lift in {name}, less drag (N)", "The body's weight", weight, lift, 0.02 * weight + own * in_air
            )
    top = runs.iloc[int(runs["max_tension_n"].argmax())]
    sea = next(sea for sea in case.sea_states if sea.label == top["sea_state"])
    worst = str(top["control"]), sea, str(top["waves"]), int(top["seed"])
    halved = with_step(made, case.step / 2)
    coarse, fine = (
        measure(made, recover(made, *worst), intended),
        measure(halved, recover(halved, *worst), recover(halved)),
    )
    for key, share in (("std_tension_n", 0.02), ("max_tension_n", 0.05)):
        note = "Lower `time_step_s`." if abs(coarse[key] / fine[key] - 1) > share else ""
        report.verify(
            f"{JUDGED[key]} in the worst run (N)",
            "Half the time step",
            fine[key],
            coarse[key],
            share * fine[key],
            note,
        )


def evaluate(case: Inputs) -> dict[str, Any]:
    """The results of a case, for a sweep."""
    made = rig(case)
    runs = every_run(made, recover(made))
    return results(made, runs, effects(runs))
