"""The calls of the released slipway-launch notebook. Its ``made`` and its ``motion`` are both the launch's history."""

from dataclasses import replace
from typing import Any

from seabook import report
from seabook.models import Limits, Vessel
from seabook.models.launch import Launch
from seabook.studies.slipway_launch import assessment, calibration

analysis_allowance = assessment.allowance
analysis_hand_models = assessment.hand_models
tables_value_table = report.quantities


def analysis_set_up(case: Any) -> Any:
    return Launch.from_case(case).run(Vessel.from_case(case, depth_m=case.requirements.water_depth_m))


def analysis_run(case: Any, made: Any, periods: float = 15, to_peak: bool = False) -> Any:
    return replace(made, motion=made.set_up.run(periods, to_peak))


def analysis_peaks(case: Any, made: Any, motion: Any) -> Any:
    return motion.values


def analysis_unity_checks(case: Any, made: Any, found: Any, allowance_deg: float) -> Any:
    verdicts = Limits.from_case(case).judge(made.with_allowance(allowance_deg)) + made.failure
    report.limits(verdicts)
    checks = verdicts.table().filter(["Quantity", "Unity check"])
    checks.attrs = assessment.summary(verdicts)
    return checks


def analysis_judged(found: Any, checks: Any) -> Any:
    return found | checks.attrs


def evidence_weigh(case: Any) -> Any:
    return calibration.fit_to_tests(case) if case.measurements else None


def evidence_results(evidence: Any) -> Any:
    return evidence.results


def figures_strobe(case: Any, made: Any, motion: Any) -> Any:
    return motion.plot(report.subplots(height=3.6)[1]).figure


def figures_animation(made: Any, motion: Any) -> Any:
    return motion.animation()


def figures_histories(case: Any, made: Any, motion: Any) -> Any:
    fig, axes = report.subplots(3, 2, 5, sharex="col", sharey="row")
    for (left, right), key in zip(axes, ("rotation_deg", "draft_m", "sustained_edge_load_n"), strict=True):
        report.lines(left, motion.series, "time_s", key).set_xlim(0, motion.motion.time[motion.first_swing])
        report.lines(right, motion.series, "time_s", key).label_outer()
    return fig


def figures_righting_arms(made: Any) -> Any:
    return report.lines(report.subplots(height=2.2)[1], made.righting_arms(), "rotation_deg", "righting_arm_m").figure


def figures_against_tests(evidence: Any) -> Any:
    ax, ways = report.subplots()[1], ["unfitted_deg", "formula_held_out_deg", "held_out_deg"]
    return report.lines(ax, evidence.tests, "max_rotation_deg", ways, ylabel="Predicted", ls="", marker="o").figure


def tables_error_table(scores: Any) -> Any:
    return report.quantities(scores)


def tables_trial_table(evidence: Any) -> Any:
    return report.readable(evidence.tests.filter(regex="^(?!formula|regression|angle_held|fitted_deg|.*splash)"))


def tables_coefficient_table(case: Any, evidence: Any) -> Any:
    return evidence.coefficients


def tables_history_table(motion: Any) -> Any:
    return motion.series


def verdicts_accuracy(evidence: Any, scores: Any) -> Any:
    text = "On tests left out of the fit, the rotation is off by **{held_out_rms_deg:.1f}° RMS**."
    return report.fill(text, **scores) if evidence else ""


def verdicts_story(found: Any, motion: Any) -> Any:
    return report.fill("The structure **{outcome}**. Its greatest rotation is {max_rotation_deg:.1f}°.", **found)


def verdicts_verdict(found: Any, checks: Any, allowance: float) -> Any:
    return report.fill("The model's error in rotation is taken as {allowance:2}°.", allowance=allowance)


def verdicts_check(case: Any, made: Any, motion: Any, found: Any, evidence: Any) -> None:
    if motion.outcome not in ("sinks", "capsizes"):
        finer = motion.finer.values["max_rotation_deg"]
        report.verify("Greatest rotation (°)", "Half the time step", finer, found["max_rotation_deg"], 0.1)
        report.verify("Relative gain in energy", "Conservation", 0, motion.set_up.energy_gain(motion.motion), 0.02)
    for name, period in case.measured_periods_s.items():
        report.verify(f"{name.title()} period (s)", "Measured", period, found[f"{name}_period_s"], 0.1 * period)
    report.note(*evidence.tests.attrs["notes"] if evidence else ())
