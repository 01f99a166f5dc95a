"""The strategies over the same seeds, with intervals, and with their highest peaks run again more finely."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any, get_args

import numpy as np
import pandas as pd
from scipy.stats import binom, binomtest

from seabook.inputs.tow import ENOUGH_SEEDS
from seabook.markup import listing
from seabook.models import Limits
from seabook.models.base import Caveat
from seabook.models.limits import unconverged
from seabook.models.verdicts import Verdicts
from seabook.physics.extremes import mean_margin
from seabook.sweeps import allowable_hs, run_each
from seabook.sweeps.allowable import AllowableHs

from .keys import LimitingSeas, Strategy
from .recovery import Recovery

SEA = ["hs_m", "tp_s", "heading_deg"]
OUTCOMES = ("recovered", "no Go", "still wet", "failed")
PAIRS = (("compensation", "none"), ("forecast", "none"), ("both", "none"), ("both", "compensation"))

_POINT = [*SEA, "seed", "strategy"]
_LOADS = ["snap_ratio", "max_cable_tension_n", "slack_ratio"]
_MEANS = ["snap_ratio", "slack_events", "wait_s"]
_SHARES = ["went_slack", "false_go", "within_limits"]
_FINER = "with half the time step and twice the elements. Lower `time_step_s`, and raise `elements`."


def attempts(
    recovery: Recovery, seas: Mapping[str, Iterable[float]], strategies: Iterable[str], jobs: int | None = None
) -> pd.DataFrame:
    """A row for each sea, seed and strategy, whatever its outcome.

    The highest peaks and the least tension of each sea and strategy are run again, for the columns ``finer_``.
    ``unconverged`` says what then moves by more than 5%; for the least tension, of the weight in water.
    """
    case = recovery.case
    seeds = range(case.first_seed, case.first_seed + case.seeds)
    runs = run_each(recovery.attempt, {**seas, "seed": seeds, "strategy": strategies}, jobs)
    runs = runs.reindex(columns=list(dict.fromkeys([*runs, *_LOADS, *_MEANS, "false_go", "outcome", "caveat"])))
    runs = runs.astype({"outcome": object, "caveat": object}).fillna({"outcome": "failed", "caveat": ""})
    runs["went_slack"] = runs["slack_events"].clip(upper=1)
    runs["within_limits"] = 1.0 * (Limits.from_case(case).passes(runs) & (runs["outcome"] == "recovered"))
    worst: set[int] = set()
    for _, hauls in runs.dropna(subset=_LOADS).groupby([*SEA, "strategy"]):
        worst.update(hauls.nlargest(case.refined_runs, "snap_ratio").index)
        worst.update([hauls["max_cable_tension_n"].idxmax(), hauls["slack_ratio"].idxmin()])  # type: ignore[list-item]
    points = runs.loc[sorted(worst), _POINT]
    finer = run_each(partial(recovery.attempt, finer=True), points, jobs) if worst else points
    finer = finer.reindex(columns=_LOADS).set_axis(points.index)
    runs = runs.join(finer.add_prefix("finer_")).assign(unconverged="")
    for row in points.index:
        coarse = {key: runs.loc[row, key] for key in _LOADS}
        moved = unconverged(coarse, dict(finer.loc[row]), _FINER, {"slack_ratio": 1})
        runs.loc[row, "unconverged"] = " ".join(moved[key].reason for key in sorted(moved)[-1:])
    return runs


def share(flags: pd.Series) -> dict[str, float]:
    """The share of ones among the known flags, with Clopper and Pearson's 95% interval."""
    flags = flags.dropna()
    low, high = binomtest(int(flags.sum()), len(flags)).proportion_ci() if len(flags) else (np.nan, np.nan)
    return {"mean": flags.mean(), "low": low, "high": high, "seeds": len(flags)}


def mean(values: pd.Series) -> dict[str, float]:
    """The mean of the known values, with Student's 95% interval."""
    values = values.dropna()
    half = mean_margin(values)
    return {"mean": values.mean(), "low": values.mean() - half, "high": values.mean() + half, "seeds": len(values)}


def summary(runs: pd.DataFrame) -> dict[str, Any]:
    """By strategy: the count of each outcome, each measure with its interval, and how far the peaks are converged."""
    return {
        str(strategy): {
            "outcomes": {name.lower().replace(" ", "_"): int((rows["outcome"] == name).sum()) for name in OUTCOMES},
            **{key: mean(rows[key]) for key in _MEANS},
            **{key: share(rows[key]) for key in _SHARES},
            "max_snap_ratio": rows["snap_ratio"].max(),
            "refinement_change_percent": 100 * (rows["finer_snap_ratio"] / rows["snap_ratio"] - 1).abs().max(),
            "is_converged": not (rows["unconverged"] != "").any(),
        }
        for strategy, rows in runs.groupby("strategy", sort=False)
    }


def effects(runs: pd.DataFrame) -> pd.DataFrame:
    """The difference of each measure within a seed, for each of `PAIRS`, over the seeds in which both have a value.

    It ``is_clear`` if its interval leaves out zero and the sign test agrees at 5%, so that no lone snap decides.
    """
    table, rows = runs.set_index(["strategy", "seed"]), []
    for strategy, against in PAIRS:
        for key in (*_MEANS, *_SHARES):
            change = (table[key][strategy] - table[key][against]).dropna()
            paired, differing = mean(change), int((change != 0).sum())
            agreeing = int((change * paired["mean"] > 0).sum())
            is_clear = bool(binom.sf(agreeing - 1, differing, 0.5) < 0.025 and paired["low"] * paired["high"] > 0)
            rows.append({"strategy": strategy, "against": against, "measure": key, **paired, "is_clear": is_clear})
    return pd.DataFrame(rows)


def judge(runs: pd.DataFrame, limits: Limits) -> Verdicts:
    """Each limit in the worst of one strategy's runs. A seed without a sound recovery keeps it from being met."""
    reasons = [text for text in runs["caveat"].unique() if text]
    if len(failed := runs["seed"][runs["outcome"] == "failed"]):
        reasons.append(f"These seeds failed: {listing(map(str, failed), 6)}.")
    verdicts = Verdicts()
    for rule in limits:
        limit, key, caveats = Limits([rule]), rule.quantity, {}
        if key in runs and runs[key].notna().any():
            worst = runs[runs[key] == limit.judge(runs).records()[0]["value"]].iloc[0]
            broken, known = np.sum(~limit.passes(runs) & runs[key].notna()), runs[key].count()
            few = [f"It takes {ENOUGH_SEEDS} `seeds` with a value to meet a limit, and there are {known}."]
            doubts = reasons + (few if known < ENOUGH_SEEDS else [])
            sea = "Hs {hs_m:g} m, Tp {tp_s:g} s at {heading_deg:g}°, seed {seed}.".format(**worst)
            note = " ".join([sea, *([f"It is broken in {broken} of {known} seeds."] if broken else []), *doubts])
            caveats[key] = Caveat("sample" if doubts else "remark", note)
            if key in _LOADS and (moved := runs["unconverged"].max()):
                caveats[key] = Caveat("unconverged", f"{note} One of the worst runs has not converged. {moved}")
        verdicts += limit.judge(runs, caveats)
    return verdicts


def compare(recovery: Recovery, jobs: int | None = None) -> pd.DataFrame:
    """The `attempts` of every strategy in the case's own sea."""
    return attempts(recovery, {key: [getattr(recovery.case, key)] for key in SEA}, get_args(Strategy), jobs)


def limiting_heights(recovery: Recovery, grid: LimitingSeas, limits: Limits) -> tuple[pd.DataFrame, AllowableHs]:
    """The `attempts` of the case's strategy in a grid of seas, and the highest Hs in which every seed is sound."""
    runs = attempts(recovery, {"hs_m": sorted(set(grid.hs_m)), **grid.axes}, [recovery.case.judged_strategy])
    return runs, allowable_hs(runs.assign(caveat=runs["caveat"] + runs["unconverged"]), limits, ["seed"])
