"""The tables of a free-decay report."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from seabook.markup import NO_VALUE, fixed, interval, number
from seabook.physics import decay

from .analysis import LAWS, Calibration, Fitted, coefficients, cycle_damping
from .inputs import Inputs


def _stacked(frames: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """One frame per run as one table, with the run's number if there are several."""
    table = pd.concat(frames, keys=range(1, len(frames) + 1), names=["Run", None]).reset_index(
        level=0, drop=len(frames) == 1
    )
    return table.reset_index(drop=True)


def cycle_table(case: Inputs, cycles: Sequence[decay.Cycles]) -> pd.DataFrame:
    frames = []
    for own in cycles:
        columns = {
            "Cycle": np.arange(1, len(own.period) + 1),
            "Start (s)": own.start,
            "Period (s)": own.period,
            f"Amplitude ({case.unit})": own.amplitude / case.unit_size,
            "Decrement δ": own.decrement,
            "Ratio κ": own.damping_ratio,
        }
        if (damping := cycle_damping(case, own)) is not None:
            columns[
                f"Damping{' at full size' * (case.scale != 1)} ({'N m s/rad' if case.is_rotation else 'N s/m'})"
            ] = damping
        frames.append(pd.DataFrame(columns))
    return _stacked(frames)


def law_table(case: Inputs, fitted: Sequence[Fitted], lines: Sequence[decay.PQ | None]) -> pd.DataFrame:
    """A column per law, and one for the p–q regression."""
    rows = {
        "b1": "b₁ (1/s)",
        "b2": f"b₂ (1/{case.si_unit})",
        "bp": f"bₚ (1/(s {case.si_unit}ⁿ))",
        "exponent": "Exponent n",
    }
    labels = [
        "Natural period (s)",
        *rows.values(),
        "R²",
        f"RMS residual ({case.unit})",
        f"RMS on the held-out third ({case.unit})",
    ]
    frames = []
    for own, line in zip(fitted, lines, strict=True):
        columns = {"Quantity": labels}
        for law, fit in own.fits.items():
            found = [
                interval(getattr(fit.oscillator, n), fit.margin(**{n: 1})) if n in decay.MODELS[law] else NO_VALUE
                for n in rows
            ]
            errors = [number(error / case.unit_size, 3) for error in (fit.rms, own.held_out[law])]
            columns[LAWS[law]] = [
                interval(fit.oscillator.period, fit.margin_of(lambda o: o.period)),
                *found,
                fixed(fit.r2, 4),
                *errors,
            ]
        if line:
            columns["p–q regression"] = [NO_VALUE, number(line.b1, 3), number(line.b2, 3), *[NO_VALUE] * 5]
        frames.append(pd.DataFrame(columns))
    return _stacked(frames)


def coefficient_table(case: Inputs, calibration: Calibration) -> pd.DataFrame:
    rows = []
    for row in coefficients(case, calibration):
        own, full = row.estimate, row.estimate * row.to_full_size
        cells = {"Quantity": row.name, "Unit": row.unit, "At the record's scale": interval(own.value, own.margin)}
        if np.isfinite(own.spread):
            cells["Standard deviation of the repeats"] = number(own.spread, 2)
        if (case.scale, case.density_ratio) != (1, 1):
            cells["At full size"] = interval(full.value, full.margin)
        rows.append(cells)
    return pd.DataFrame(rows)


def curve_table(fitted: Sequence[Fitted]) -> pd.DataFrame:
    """The fitted samples in SI, for plotting elsewhere."""
    return _stacked(
        [
            pd.DataFrame(
                {"time_s": own.fit.time, "rebuilt_si" if own.run.cycles else "record_si": own.fit.measured}
                | {f"{law}_si": fit.predict(own.fit.time) for law, fit in own.fits.items()}
            )
            for own in fitted
        ]
    )
