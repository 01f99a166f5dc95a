"""The checks of a free-decay report, and its sentences that depend on how the numbers fall."""

from collections.abc import Sequence

import numpy as np

from seabook import report
from seabook.markup import Markdown, count, fill, interval
from seabook.physics import decay

from .analysis import LAWS, Calibration, Fitted, settled_laws
from .inputs import Inputs
from .runs import Run


def source(case: Inputs, runs: Sequence[Run]) -> Markdown:
    """What the data is."""
    run = runs[0]
    if run.cycles:
        return fill(
            "The data is a table of {cycles}{kind}, with no raw record. The curve that is fitted is **rebuilt** from "
            "it as damped cosines through the peaks, so its R² and intervals show how well a law follows the table, "
            "not the accuracy of a measurement.",
            cycles=count(len(run.cycles.period), "cycle"),
            kind=Markdown(" from a **simulation**" * case.simulated),
        )
    kind = Markdown("**simulated**" if case.simulated else "measured")
    if len(runs) > 1:
        return fill(
            "The data is {n} {kind} repeats; each is fitted by itself and the results are their mean.",
            n=len(runs),
            kind=kind,
        )
    return fill(
        "The data is a {kind} record of {n} samples, of which {start} to {end} s is analysed ({how}).",
        kind=kind,
        n=len(run.time),
        start=run.window.start,
        end=run.window.end,
        how="the given window" if any(case.window_s) else "the free motion, found automatically",
    )


def laws(fitted: Sequence[Fitted], calibration: Calibration) -> Markdown:
    """Which law the data calls for."""
    b2 = calibration.b2
    if abs(b2.value) <= b2.margin:
        return fill(
            "The quadratic term cannot be told from zero, so this data gives no ground for more than linear damping."
        )
    if settled_laws(fitted) != list(LAWS):
        return fill("Damping {trend} with amplitude.", trend="grows" if b2.value > 0 else "falls")
    rms = {law: np.mean([own.fits[law].rms for own in fitted]) for law in LAWS}
    best, other = sorted(("quadratic", "power"), key=lambda law: rms[law])
    return fill(
        "Damping {trend} with amplitude. Against a linear law, the {best} law cuts the residual by {gain:.0%} "
        "and the {other} law by {less:.0%}.",
        trend="grows" if b2.value > 0 else "falls",
        best=LAWS[best].lower(),
        other=LAWS[other].lower(),
        gain=1 - rms[best] / rms["linear"],
        less=max(1 - rms[other] / rms["linear"], 0),
    )


def stiffness(cycles: Sequence[decay.Cycles]) -> Markdown:
    """A caution where the first cycle's period stands apart, as one constant frequency cannot follow that."""
    if min(len(own.period) for own in cycles) < 3:
        return Markdown("")
    periods = [(own.period / np.hypot(1, own.damping_ratio), own.amplitude**2) for own in cycles]
    excess = float(np.mean([own[0] / np.average(own[1:], weights=weights[1:]) - 1 for own, weights in periods]))
    text = (
        "The first cycle is {excess:.0%} {how} than the rest, which points to nonlinear stiffness that the "
        "equation leaves out."
    )
    return (
        fill(text, excess=abs(excess), how="longer" if excess > 0 else "shorter")
        if abs(excess) > 0.03
        else Markdown("")
    )


def intervals(fitted: Fitted) -> Markdown:
    """How far the two damping terms can be told apart."""
    correlation = fitted.fit.correlation("b1", "b2")
    text = "The estimates of $b_1$ and $b_2$ have a correlation of {correlation:.2f}"
    text += ": they trade off, so use them only as a pair." if correlation < -0.8 else "."
    if fitted.fit.inflation > 1:
        text += (
            " The residual is not white noise, so the intervals are {factor:2} times as wide as plain least "
            "squares would give."
        )
    return fill(text, correlation=correlation, factor=np.sqrt(fitted.fit.inflation))


def size(case: Inputs, calibration: Calibration) -> Markdown:
    """The period at full size and the added inertia, where the case gives what they need."""
    sentences, added = [], calibration.added_inertia
    if case.scale != 1:
        sentences.append(
            fill(
                "At full size the period is {period:3} s.", period=calibration.period.value * case.to_full_size(time=1)
            )
        )
    if added and case.inertia_si:
        full = added * case.to_full_size(mass=1)
        sentences.append(
            fill(
                "The added {what} is {added} {unit}{where}, {share:.0%} of the dry {what}.",
                what="inertia" if case.is_rotation else "mass",
                added=interval(full.value, full.margin),
                unit="kg m²" if case.is_rotation else "kg",
                where=Markdown(" at full size" * (case.scale != 1)),
                share=added.value / case.inertia_si,
            )
        )
    return Markdown(" ".join(sentences))


def check(case: Inputs, fitted: Sequence[Fitted], cycles: Sequence[decay.Cycles], calibration: Calibration) -> None:
    """The checks that apply to any decay test, and warnings for results that make no physical sense."""
    for number, (own, measured) in enumerate(zip(fitted, cycles, strict=True), 1):
        run, oscillator = f"Run {number}: " * (len(fitted) > 1), own.fit.oscillator
        weights = measured.amplitude**2
        report.verify(
            f"{run}R² of the fit",
            "A perfect fit",
            1.0,
            own.fit.r2,
            0.05,
            "" if own.fit.r2 >= 0.95 else "Look at the residual: noise, waves or a second mode.",
        )
        period = float(np.mean(measured.period / np.hypot(1, measured.damping_ratio)))
        report.verify(
            f"{run}Natural period (s)",
            "Mean of the cycles, corrected for damping",
            period,
            oscillator.period,
            0.02 * period,
        )
        decrement = float(np.average(measured.decrement, weights=weights))
        expected = np.average(oscillator.equivalent_damping(measured.amplitude) * measured.period / 2, weights=weights)
        report.verify(f"{run}Mean decrement", "Ratio of the peaks", decrement, expected, 0.1 * abs(decrement) + 1e-3)
    for law in LAWS.keys() - set(settled_laws(fitted)):
        report.note(f"The fit of the {LAWS[law].lower()} law did not converge, so it is left out of the comparison.")
    for own in fitted:
        if len(gaps := decay.find_gaps(own.run.free[0], own.fit.oscillator.period)):
            where = f"{count(len(gaps), 'gap')}, the first from {gaps[0, 0]:.6g} to {gaps[0, 1]:.6g} s"
            report.note(
                f"{own.run.name} has {where}. The fits run across a gap; the cycles that it touches are left out."
            )
    if calibration.equivalent.value <= calibration.equivalent.margin:
        report.warn("The damping cannot be told from zero: the motion hardly decays. Is this a free decay?")
    for name, term in (("b₁", calibration.b1), ("b₂", calibration.b2)):
        if term.value < -term.margin:
            report.warn(
                f"{name} is negative. The law holds only over the tested amplitudes; beyond them it would feed "
                "energy in."
            )
    if case.scale < 1:
        report.warn("scale is below 1, so full size is smaller than the record. For a 1:50 model give scale: 50.")
    if calibration.added_inertia and calibration.added_inertia.value < 0:
        report.warn("The added inertia is negative. Check that stiffness_si and inertia_si are at the record's scale.")
    tested = np.concatenate([own.amplitude for own in cycles])
    if not 0.8 * tested.min() <= calibration.amplitude <= 1.2 * max(own.peak.max() for own in cycles):
        report.warn(
            "reference_amplitude lies outside the tested amplitudes, so the linearised damping is an extrapolation."
        )
