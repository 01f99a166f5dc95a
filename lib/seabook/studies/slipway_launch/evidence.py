"""Calibrates the launch model on tests, and scores it on those that each fit has not seen."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from scipy.interpolate import CubicSpline

from seabook.errors import InputError
from seabook.physics import Array, launch
from seabook.physics.launch.simple import EmpiricalRotation
from seabook.readers.records import check_unit
from seabook.readers.table import Table

from .analysis import run, set_up
from .inputs import Inputs

PERIOD_TOLERANCE = 0.1
_COLUMNS = {"angle": "deg", "freeboard": "m", "release_distance": "m", "max_rotation": "deg", "max_draft": "m"}
_COARSE, _FINE = 5, 41  # values of each coefficient at which the model is run, and at which it is searched


def read_tests(case: Inputs) -> pd.DataFrame:
    assert case.measurements
    table = Table(case.measurements.path, case.table_format, list(_COLUMNS)[:4])
    names = [name for name in _COLUMNS if name != "max_draft" or any(c.is_called(name) for c in table.columns)]
    columns = [table.column(name, "measurements") for name in names]
    for name, column in zip(names, columns, strict=True):
        check_unit(table, column, _COLUMNS[name])
    values, lines = table.every_row(columns)
    frame = pd.DataFrame(values, columns=[f"{name}_{_COLUMNS[name]}" for name in names])
    sound = (
        frame.iloc[:, :4].notna().all(axis=1) & frame["angle_deg"].between(0.1, 45) & (frame["release_distance_m"] >= 0)
    )
    if not sound.all():
        raise InputError(
            f"{table.name}, line {lines[np.argmin(sound)]}: a test needs an angle of up to 45°, a "
            "freeboard, a release distance and a rotation."
        )
    if len(frame) < 6:
        raise InputError(f"{table.name}: has {len(frame)} tests, and scoring the model takes at least 6.")
    frame.attrs["notes"] = table.notes
    return frame


def predict(case: Inputs, tests: pd.DataFrame, whole: bool = False, coarsening: float = 1) -> Array:
    """Per test the greatest rotation, °, and the greatest draft, m, which is right only for a ``whole`` launch."""
    made, rows = set_up(case), []
    for angle, freeboard, distance in tests.iloc[:, :3].to_numpy():
        way = replace(made.slipway, angle=np.radians(angle), freeboard=freeboard, release_distance=distance)
        motion = run(case, replace(made, slipway=way, step=coarsening * made.step), 4, to_peak=not whole)
        rows.append((min(np.degrees(motion.max_rotation), 180), motion.draft.max() if whole else np.nan))
    return np.array(rows)


@dataclass(frozen=True)
class Evidence:
    values: dict[str, float]  #: fitted to all tests, by dotted key
    ranges: dict[str, tuple[float, float]]  #: over the leave-one-out fits
    tests: pd.DataFrame  #: with a column of predicted rotations per way of predicting
    formula: EmpiricalRotation


def _fitter(case: Inputs, tests: pd.DataFrame) -> Callable[[np.ndarray], dict[str, float]]:
    """Least squares on any subset of the tests, by splines through runs on a grid that owes nothing to them."""
    keys = [coefficient.key for coefficient in case.calibrate]
    if not keys:
        return lambda _: {}
    coarse, fine = (
        [np.linspace(low, high, count) for low, high in (c.between for c in case.calibrate)]
        for count in (_COARSE, _FINE)
    )
    runs = []
    for point in product(*coarse):
        trial = case.changed_to(dict(zip(keys, point, strict=True)))
        periods = dict(zip(("heave", "pitch"), set_up(trial).periods, strict=True))
        # The square of a frequency is smooth where its period grows without bound.
        ratios = [(measured / periods[motion]) ** 2 for motion, measured in case.measured_periods_s.items()]
        runs.append([*predict(trial, tests, coarsening=3)[:, 0], *ratios])
    table = np.reshape(runs, (*[_COARSE] * len(keys), -1))
    for axis, (known, wanted) in enumerate(zip(coarse, fine, strict=True)):
        table = CubicSpline(known, table, axis)(wanted)
    table, points = table.reshape(-1, table.shape[-1]), np.array(list(product(*fine)))
    allowed = np.all(np.abs(np.maximum(table[:, len(tests) :], 1e-9) ** -0.5 - 1) < 0.98 * PERIOD_TOLERANCE, axis=1)
    if not allowed.any():
        raise InputError(
            "no values within the bounds of `calibrate` keep the periods within 10% of `measured_periods_s`."
        )
    misfit, points = (table[allowed, : len(tests)] - tests["max_rotation_deg"].to_numpy()) ** 2, points[allowed]
    return lambda used: dict(zip(keys, points[np.argmin(misfit @ used)].tolist(), strict=True))


def weigh(case: Inputs) -> Evidence | None:
    """None for a case without measurements. Every held-out prediction is a run of the model itself."""
    if not case.measurements:
        return None
    tests = read_tests(case)
    fit, everything = _fitter(case, tests), np.ones(len(tests), dtype=bool)
    angle, freeboard, measured = (tests[name].to_numpy() for name in ("angle_deg", "freeboard_m", "max_rotation_deg"))
    made = set_up(case)
    draft = made.body.hull.hydrostatics(launch.floating_volume(made.body, made.water)).draft
    slope, reach = np.radians(angle), (freeboard + draft) / made.length
    terms = np.column_stack([np.ones(len(tests)), angle, freeboard, freeboard**2])

    def model(used: np.ndarray) -> Array:
        return predict(case.changed_to(fit(used)), tests[~used])[:, 0]

    def formula(used: np.ndarray) -> EmpiricalRotation:
        return EmpiricalRotation.fit(slope[used], reach[used], np.radians(measured[used]))

    def held_out(groups: np.ndarray, predictor: Callable[[np.ndarray], Array]) -> Array:
        predicted = np.full(len(tests), np.nan)
        for group in np.unique(groups) if np.ptp(groups) else ():
            predicted[groups == group] = predictor(groups != group)
        return predicted

    each, fitted = np.arange(len(tests)), predict(case.changed_to(fit(everything)), tests, whole=True)
    folds = pd.DataFrame([fit(each != i) for i in each])
    tests = tests.assign(
        unfitted=predict(case, tests)[:, 0],
        fitted=fitted[:, 0],
        held_out=held_out(each, model),
        angle_held_out=held_out(angle, model),
        formula=np.degrees(formula(everything)(slope, reach)),
        formula_held_out=held_out(each, lambda used: np.degrees(formula(used)(slope[~used], reach[~used]))),
        regression_held_out=held_out(each, lambda used: terms[~used] @ np.linalg.lstsq(terms[used], measured[used])[0]),
        fitted_draft_m=fitted[:, 1],
    )
    return Evidence(
        fit(everything),
        {key: (folds[key].min(), folds[key].max()) for key in folds.columns},
        tests,
        formula(everything),
    )


WAYS = {
    "unfitted": "Coupled model, inputs as stated",
    "fitted": "Coupled model, fitted to all tests",
    "held_out": "Coupled model, each test left out",
    "angle_held_out": "Coupled model, each slipway angle left out",
    "formula": "Empirical formula, fitted to all tests",
    "formula_held_out": "Empirical formula, each test left out",
    "regression_held_out": "Regression on angle, freeboard and its square, each test left out",
}


def results(evidence: Evidence) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for way in WAYS:
        error = (evidence.tests[way] - evidence.tests["max_rotation_deg"]).to_numpy()
        values |= {
            f"{way}_rms_deg": np.sqrt(np.mean(error**2)),
            f"{way}_worst_deg": np.abs(error).max(),
            f"{way}_bias_deg": error.mean(),
        }
    observed = (
        evidence.tests.dropna(subset="max_draft_m") if "max_draft_m" in evidence.tests else evidence.tests.head(0)
    )
    return values | {
        "calibrated": evidence.values,
        "formula": vars(evidence.formula),
        "drafts_at_observed_m": list(observed["fitted_draft_m"]),
    }
