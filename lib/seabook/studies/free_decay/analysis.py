"""Fits, cycles and coefficients of each run, and their mean over repeats."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import stats

from seabook.errors import ConvergenceError, SeabookError
from seabook.physics import decay

from .inputs import Inputs
from .runs import Run, load_runs

LAWS = {"linear": "Linear", "quadratic": "Linear plus quadratic", "power": "Amplitude power"}


@dataclass(frozen=True)
class Fitted:
    """A run under each damping law."""

    run: Run
    fits: dict[str, decay.Fit]
    held_out: dict[str, float]  #: per law, RMS error on the last third when fitted to the rest, SI

    @property
    def fit(self) -> decay.Fit:
        """The linear plus quadratic law, on which the results rest."""
        return self.fits["quadratic"]


def fit_laws(case: Inputs, run: Run) -> Fitted:
    """Fit each law to the whole window, and again without its last third to see how well it predicts."""
    time, signal = run.free
    early = time <= time[0] + 2 / 3 * np.ptp(time)
    options: dict[str, Any] = {"exponent": case.power_exponent, "baseline": run.cycles is None}
    fits, held_out = {}, dict.fromkeys(LAWS, np.nan)
    for law in LAWS:
        try:
            fits[law] = decay.fit_decay(time, signal, law, **options)
        except ConvergenceError:
            if law == "quadratic":  # the others are only there for comparison
                raise
            continue
        with suppress(SeabookError):  # too short to spare a third
            predicted = decay.fit_decay(time[early], signal[early], law, **options).predict(time[~early])
            held_out[law] = float(np.sqrt(np.mean((predicted - signal[~early]) ** 2)))
    return Fitted(run, fits, held_out)


def settled_laws(fitted: Sequence[Fitted]) -> list[str]:
    """The laws whose fit converged on every run."""
    return [law for law in LAWS if all(law in own.fits for own in fitted)]


def cycles_of(fitted: Fitted) -> decay.Cycles:
    """The given cycles, or those measured about the fitted offset and drift."""
    fit = fitted.fit
    return fitted.run.cycles or decay.measure_cycles(fit.time, fit.measured - fit.baseline, fit.oscillator.period)


@dataclass(frozen=True)
class Estimate:
    """A mean over the repeats."""

    value: float
    margin: float  #: half-width of the 95% interval
    spread: float  #: standard deviation between repeats; NaN for a single run

    def __mul__(self, factor: float) -> "Estimate":
        return Estimate(self.value * factor, self.margin * abs(factor), self.spread * abs(factor))


@dataclass(frozen=True)
class Calibration:
    """Coefficients at the record's scale, in SI. The dimensional ones need a stiffness."""

    period: Estimate
    b1: Estimate
    b2: Estimate
    amplitude: float  #: at which ``equivalent`` holds
    equivalent: Estimate  #: linearised damping per unit inertia, 1/s
    ratio: Estimate  #: the same as a share of critical damping
    r2: float
    total_inertia: Estimate | None
    added_inertia: Estimate | None
    linear_damping: Estimate | None
    quadratic_damping: Estimate | None
    linearised_damping: Estimate | None


def calibrate(case: Inputs, fitted: Sequence[Fitted], cycles: Sequence[decay.Cycles]) -> Calibration:
    amplitude = (case.reference_amplitude or 0) * case.unit_size or float(np.mean([c.amplitude[0] for c in cycles]))

    def estimate(quantity: Callable[[decay.Oscillator], float]) -> Estimate:
        """With repeats, the wider of the interval from their spread and that from the fits."""
        values = [quantity(f.fit.oscillator) for f in fitted]
        margin = float(np.linalg.norm([f.fit.margin_of(quantity) for f in fitted])) / len(values)
        if len(values) == 1:
            return Estimate(values[0], margin, np.nan)
        between = float(stats.t.ppf(0.975, len(values) - 1) * stats.sem(values))
        return Estimate(float(np.mean(values)), max(margin, between), float(np.std(values, ddof=1)))

    k, dry = case.stiffness_si, case.inertia_si
    return Calibration(
        period=estimate(lambda o: o.period),
        b1=estimate(lambda o: o.b1),
        b2=estimate(lambda o: o.b2),
        amplitude=amplitude,
        equivalent=estimate(lambda o: o.equivalent_damping(amplitude)),
        ratio=estimate(lambda o: o.equivalent_damping(amplitude) / (2 * o.omega)),
        r2=float(np.mean([f.fit.r2 for f in fitted])),
        total_inertia=estimate(lambda o: k / o.omega**2) if k else None,
        added_inertia=estimate(lambda o: decay.added_inertia(k, o.omega, dry)) if k and dry else None,
        linear_damping=estimate(lambda o: o.b1 * k / o.omega**2) if k else None,
        quadratic_damping=estimate(lambda o: o.b2 * k / o.omega**2) if k else None,
        linearised_damping=estimate(lambda o: o.equivalent_damping(amplitude) * k / o.omega**2) if k else None,
    )


@dataclass(frozen=True)
class Coefficient:
    """One line of the table of results."""

    key: str
    name: str
    unit: str
    estimate: Estimate
    to_full_size: float


def coefficients(case: Inputs, c: Calibration) -> list[Coefficient]:
    turning, full = case.is_rotation, case.to_full_size
    inertia, mass, linear, quadratic = (
        ("inertia", "kg m²", "N m s/rad", "N m s²/rad²") if turning else ("mass", "kg", "N s/m", "N s²/m²")
    )
    rows = [
        ("natural_period_s", "Natural period", "s", c.period, full(time=1)),
        ("b1_per_s", "Linear damping b₁", "1/s", c.b1, full(time=-1)),
        ("b2_si", "Quadratic damping b₂", f"1/{case.si_unit}", c.b2, full(motion=-1)),
        ("equivalent_b1_per_s", "Equivalent linear damping", "1/s", c.equivalent, full(time=-1)),
        ("damping_ratio", "Equivalent share of critical damping", "–", c.ratio, 1.0),
        ("total_inertia_si", f"Total {inertia}", mass, c.total_inertia, full(mass=1)),
        ("added_inertia_si", f"Added {inertia}", mass, c.added_inertia, full(mass=1)),
        ("linear_damping_si", "Linear damping B₁", linear, c.linear_damping, full(mass=1, time=-1)),
        ("quadratic_damping_si", "Quadratic damping B₂", quadratic, c.quadratic_damping, full(mass=1, motion=-1)),
        ("linearised_damping_si", "Linearised damping", linear, c.linearised_damping, full(mass=1, time=-1)),
    ]
    return [Coefficient(key, name, unit, value, factor) for key, name, unit, value, factor in rows if value]


def cycle_damping(case: Inputs, cycles: decay.Cycles) -> np.ndarray | None:
    """Linear damping of each cycle at full size, SI; None without a stiffness."""
    if not case.stiffness_si:
        return None
    damping = decay.damping_from_ratio(cycles.damping_ratio, case.stiffness_si, 2 * np.pi / cycles.period)
    return damping * case.to_full_size(mass=1, time=-1)


def results(case: Inputs, fitted: Sequence[Fitted], cycles: Sequence[decay.Cycles], c: Calibration) -> dict[str, Any]:
    rows = coefficients(case, c)
    periods, ratios = (np.concatenate([getattr(own, name) for own in cycles]) for name in ("period", "damping_ratio"))
    dampings = [cycle_damping(case, own) for own in cycles]
    laws = {
        law: {
            "natural_period_s": np.mean([f.fits[law].oscillator.period for f in fitted]),
            **{
                key: np.mean([getattr(f.fits[law].oscillator, name) for f in fitted])
                for name, key in _KEYS.items()
                if name in decay.MODELS[law]
            },
            "r2": np.mean([f.fits[law].r2 for f in fitted]),
            "rms_si": np.mean([f.fits[law].rms for f in fitted]),
            "held_out_rms_si": np.mean([f.held_out[law] for f in fitted]),
        }
        for law in settled_laws(fitted)
    }
    return {
        **{row.key: row.estimate.value for row in rows},
        "added_inertia_si": c.added_inertia.value if c.added_inertia else None,
        "r2": c.r2,
        "reference_amplitude_si": c.amplitude,
        "margin_95": {row.key: row.estimate.margin for row in rows},
        "spread": {row.key: row.estimate.spread for row in rows} if len(fitted) > 1 else None,
        "full_scale": {row.key: row.estimate.value * row.to_full_size for row in rows},
        "laws": laws,
        "mean_period_s": periods.mean(),
        "mean_frequency_rad_s": np.mean(2 * np.pi / periods),
        "mean_damping_ratio": ratios.mean(),
        "cycle_damping_full_scale_si": [value for own in dampings if own is not None for value in own] or None,
        "windows_s": [(f.run.window.start, f.run.window.end) for f in fitted],
        "rebuilt": bool(case.cycles),
    }


_KEYS = {"b1": "b1_per_s", "b2": "b2_si", "bp": "bp_si", "exponent": "exponent"}


def evaluate(case: Inputs) -> dict[str, Any]:
    """The results of a case, for a sweep."""
    fitted = [fit_laws(case, run) for run in load_runs(case)]
    cycles = [cycles_of(own) for own in fitted]
    return results(case, fitted, cycles, calibrate(case, fitted, cycles))
