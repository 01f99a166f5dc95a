"""Calibrates the launch model on tests, and scores it on those that each fit has not seen."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from scipy.interpolate import CubicSpline

from seabook.errors import InputError, warn
from seabook.inputs.keys import look_up
from seabook.physics import Array, launch
from seabook.physics.launch.simple import EmpiricalRotation
from seabook.readers.records import check_unit
from seabook.readers.table import Table

from .assessment import set_up
from .keys import Keys

PERIOD_TOLERANCE = 0.1
COARSE, FINE = 5, 41  # values of each coefficient at which the model is run, and at which it is searched
_COLUMNS = {"angle": "deg", "freeboard": "m", "release_distance": "m", "max_rotation": "deg", "max_draft": "m"}
_SET_UP = ["angle_deg", "freeboard_m", "release_distance_m"]
ROTATION, DRAFT, SPLASH = range(3)  # the columns of `predict`


@dataclass(frozen=True)
class Calibration:
    """The inputs that fit some tests, and how well each way of predicting does on those tests."""

    values: dict[str, float]  #: fitted to all tests, by dotted key
    coefficients: pd.DataFrame  #: those values beside their bounds and their range over the leave-one-out fits
    tests: pd.DataFrame  #: with a column of rotations for each way of predicting
    errors: pd.DataFrame  #: in the greatest rotation, with a row for each way of predicting
    formula: EmpiricalRotation

    @property
    def results(self) -> dict[str, Any]:
        """The errors under keys such as ``held_out_rms_deg``, what was fitted, and the drafts that tests observed."""
        errors = {f"{way}_{kind}": error for way, row in self.errors.iterrows() for kind, error in row.items()}
        drafts = (
            list(self.tests["fitted_draft_m"][self.tests["max_draft_m"].notna()]) if "max_draft_m" in self.tests else []
        )
        results = errors | {"calibrated": self.values, "formula": vars(self.formula), "drafts_at_observed_m": drafts}
        ways = {"measured": "max_rotation_deg", "unfitted": "unfitted_deg", "fitted": "fitted_deg"}
        results["trends"] = {way: _trends(self.tests, column) for way, column in ways.items()}
        return results | ({"splash": self.splash_scores} if "splashed" in self.tests else {})

    @property
    def splash_scores(self) -> dict[str, dict[str, int]]:
        """For each way of predicting, how many observed splashes and calm launches it gets right and wrong."""
        tests = self.tests.dropna(subset="splashed")
        seen = tests["splashed"] == 1
        calls = {way: tests[f"{way}_splash_m"] > 0 for way in ("unfitted", "fitted", "held_out", "angle_held_out")}
        return {
            way: {"right": sum(seen == says), "missed": sum(seen & ~says), "false_alarms": sum(~seen & says)}
            for way, says in (calls | {"always": seen | True}).items()
        }


def _trends(tests: pd.DataFrame, rotation: str) -> dict[str, Any]:
    """The set-ups of least and most rotation. Of neighbouring tests that differ in one thing alone, the share in which
    a steeper slipway, a lower edge or a longer run-up gives less rotation."""
    trends: dict[str, Any] = {
        name: "{:g}°, {:g} m, {:g} m".format(*tests[_SET_UP].iloc[row]).replace("-", "−")
        for name, row in (("least_at", int(tests[rotation].argmin())), ("most_at", int(tests[rotation].argmax())))
    }
    means = tests.groupby(_SET_UP)[rotation].mean()
    for name, varied, sign in zip(("steeper", "lower", "faster"), _SET_UP, (1, -1, 1), strict=True):
        changes = means.groupby([key for key in _SET_UP if key != varied]).diff().dropna()
        trends[f"{name}_is_better"] = (sign * changes < 0).mean()
    return trends


def read_tests(case: Keys) -> pd.DataFrame:
    """The case's measurements, with the reader's remarks in ``attrs["notes"]``."""
    assert case.measurements
    table = Table(case.measurements.path, case.table_format, list(_COLUMNS)[:4])
    names = [name for name in _COLUMNS if name != "max_draft" or any(c.is_called(name) for c in table.columns)]
    columns = [table.column(name, "measurements") for name in names]
    for name, column in zip(names, columns, strict=True):
        check_unit(table, column, _COLUMNS[name])
    keys = [f"{name}_{_COLUMNS[name]}" for name in names]
    if any(column.is_called("splashed") for column in table.columns):
        columns.append(table.column("splashed", "measurements"))
        keys.append("splashed")
    values, lines = table.every_row(columns)
    tests = pd.DataFrame(values, columns=keys)
    if "splashed" in tests and not (is_sound := tests["splashed"].fillna(0).isin([0, 1])).all():
        raise InputError(f"{table.name}, line {lines[np.argmin(is_sound)]}: `splashed` must be 1, 0 or empty.")
    is_whole = tests.iloc[:, :4].notna().all(axis=1)
    if not (is_sound := is_whole & tests["angle_deg"].between(0.1, 45) & (tests["release_distance_m"] >= 0)).all():
        needs = "an angle of up to 45°, a freeboard, a release distance and a rotation"
        raise InputError(f"{table.name}, line {lines[np.argmin(is_sound)]}: a test needs {needs}.")
    if len(tests) < 6:
        raise InputError(f"{table.name}: has {len(tests)} tests, and scoring the model takes at least 6.")
    tests.attrs["notes"] = table.notes
    return tests


def predict(case: Keys, tests: pd.DataFrame, whole: bool = False, coarsening: float = 1) -> Array:
    """For each test the greatest rotation, °, the greatest draft if the launch is ``whole``, and the splash, m."""
    stated, rows = set_up(case), []
    for angle, freeboard, distance in tests.iloc[:, :3].to_numpy():
        slipway = replace(stated.slipway, angle=np.radians(angle), freeboard=freeboard, release_distance=distance)
        motion = replace(stated, slipway=slipway, step=coarsening * stated.step).run(4, to_peak=not whole)
        draft = motion.draft.max() if whole else None
        rows.append((min(np.degrees(motion.max_rotation), 180), draft, motion.splash_height))
    return np.array(rows, dtype=float)


def _fitter(case: Keys, tests: pd.DataFrame) -> Callable[[np.ndarray], dict[str, float]]:
    """Least squares on any subset of the tests, by splines through runs on a grid that owes nothing to them."""
    if not (keys := [coefficient.key for coefficient in case.calibrate]):
        return lambda _: {}
    coarse, fine = ([np.linspace(c.between[0], c.between[1], n) for c in case.calibrate] for n in (COARSE, FINE))
    runs = []
    for point in product(*coarse):
        trial = case.changed_to(dict(zip(keys, point, strict=True)))
        periods = dict(zip(("heave", "pitch"), set_up(trial).periods, strict=True))
        # The square of a frequency is smooth where its period grows without bound.
        ratios = [(measured / periods[motion]) ** 2 for motion, measured in case.measured_periods_s.items()]
        runs.append([*predict(trial, tests, coarsening=3)[:, ROTATION], *ratios])
    table = np.reshape(runs, (*[COARSE] * len(keys), -1))
    for axis, (known, wanted) in enumerate(zip(coarse, fine, strict=True)):
        table = CubicSpline(known, table, axis)(wanted)
    table, points = table.reshape(-1, table.shape[-1]), np.array(list(product(*fine)))
    allowed = np.all(np.abs(np.maximum(table[:, len(tests) :], 1e-9) ** -0.5 - 1) < 0.98 * PERIOD_TOLERANCE, axis=1)
    if not allowed.any():
        raise InputError("no values within the bounds of `calibrate` keep within 10% of `measured_periods_s`.")
    misfit = (table[allowed, : len(tests)] - tests["max_rotation_deg"].to_numpy()) ** 2
    return lambda used: dict(zip(keys, points[allowed][np.argmin(misfit @ used)].tolist(), strict=True))


def _held_out(groups: np.ndarray, predictor: Callable[[np.ndarray], Array], *columns: int) -> Array:
    """The prediction of each group of tests from the others; NaN if there is only one group."""
    predicted = np.full((len(groups), *columns), np.nan)
    for group in np.unique(groups) if np.ptp(groups) else ():
        predicted[groups == group] = predictor(groups != group)
    return predicted


def fit_to_tests(case: Keys) -> Calibration:
    """Fit the case's `calibrate` to its `measurements`. Every held-out prediction is a run of the model itself."""
    tests, stated = read_tests(case), set_up(case)
    fit, each = _fitter(case, tests), np.arange(len(tests))
    angle, freeboard, measured = (tests[name].to_numpy() for name in ("angle_deg", "freeboard_m", "max_rotation_deg"))
    draft = stated.body.hull.hydrostatics(launch.floating_volume(stated.body, stated.water)).draft
    slope, reach = np.radians(angle), (freeboard + draft) / stated.body.hull.base_length
    terms = np.column_stack([np.ones(len(tests)), angle, freeboard, freeboard**2])

    def model(used: np.ndarray) -> Array:
        return predict(case.changed_to(fit(used)), tests[~used])

    def formula(used: np.ndarray) -> EmpiricalRotation:
        return EmpiricalRotation.fit(slope[used], reach[used], np.radians(measured[used]))

    values, folds = fit(each >= 0), pd.DataFrame([fit(each != test) for test in each])
    runs = {
        "unfitted": predict(case, tests),
        "fitted": predict(case.changed_to(values), tests, whole=True),
        "held_out": _held_out(each, model, 3),
        "angle_held_out": _held_out(angle, model, 3),
    }
    predicted = {way: run[:, ROTATION] for way, run in runs.items()} | {
        "formula": np.degrees(formula(each >= 0)(slope, reach)),
        "formula_held_out": _held_out(each, lambda used: np.degrees(formula(used)(slope[~used], reach[~used]))),
        "regression_held_out": _held_out(
            each, lambda used: terms[~used] @ np.linalg.lstsq(terms[used], measured[used])[0]
        ),
    }
    misses = pd.DataFrame(predicted).sub(measured, axis=0)
    errors = pd.DataFrame(
        {"rms_deg": misses.pow(2).mean() ** 0.5, "worst_deg": misses.abs().max(), "bias_deg": misses.mean()}
    )
    rows = []
    for key, name, bounds in ((c.key, c.name or c.key, c.between) for c in case.calibrate):
        rows.append((name, look_up(case.model_dump(), key), *bounds, values[key], folds[key].min(), folds[key].max()))
        if values[key] in bounds:
            warn(f"The fit puts {name} on a bound, so it may stand in for something else.")
    headings = ["Coefficient", "Stated", "Lower bound", "Upper bound", "Fitted", "Least in a fold", "Most in a fold"]
    tests = tests.assign(**{f"{way}_deg": column for way, column in predicted.items()})
    tests["fitted_draft_m"] = runs["fitted"][:, DRAFT]
    if "splashed" in tests:
        tests = tests.assign(**{f"{way}_splash_m": run[:, SPLASH] for way, run in runs.items()})
    return Calibration(values, pd.DataFrame(rows, columns=headings), tests, errors, formula(each >= 0))
