"""A probe behind a small barge, which is not the shipped case."""

from copy import copy
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest
from claims import claim
from seabook.errors import ConvergenceError, InputError
from seabook.inputs import validate
from seabook.inputs.keys import assign_all
from seabook.inputs.site import Curves
from seabook.models import Limits, Vessel
from seabook.physics import GRAVITY
from seabook.studies.timed_recovery.comparison import attempts, compare, effects, judge, limiting_heights, summary
from seabook.studies.timed_recovery.inputs import Inputs
from seabook.studies.timed_recovery.recovery import Recovery

PROBE = {
    "hull": {"shape": "box", "length_m": 24, "beam_m": 8, "draft_m": 2, "panel_size_m": 3},
    "kg_m": 2,
    "radii_of_gyration_m": [3, 6, 6],
    "frequencies_rad_s": [0.1, 0.3, 0.6, 0.9, 1.2, 1.5, 1.8],
    "sheave_at_m": [-14, 0],
    "sheave_height_m": 7,
    "cable": {"diameter_m": 0.015, "mass_kg_per_m": 0.8, "ea_n": 1e6},
    "body": {"diameter_m": 0.8, "mass_kg": 520},
    "start_depth_m": 4,
    "flow": [{"speed_m_s": 0.8}],
    "winch": {"haul_m_s": 1, "max_speed_m_s": 3, "max_acceleration_m_s2": 3},
    "duration_s": 8,
    "lead_in_s": 10,
    "elements": 3,
    "hs_m": 1.5,
    "tp_s": 9,
    "go": {"speed_m_s": 0.6, "history_s": 120, "max_wait_s": 40},
    "seeds": 3,
    "refined_runs": 1,
}
SEA = 1.5, 9, 180
CRITERIA = ["risk", "maximum", "mean_1_sd", "mean_1_645_sd"]


def probe(**changes):
    return validate(Inputs, assign_all(PROBE, changes), "case", ["."])


@cache
def barge():
    return Vessel.from_case(probe())


def recovery_of(**changes):
    return Recovery(probe(**changes), barge())


def verdicts_of(recovery, runs):
    verdicts = judge(runs[runs["strategy"] == recovery.case.judged_strategy], Limits.from_case(recovery.case))
    return {verdict.name: verdict.verdict for verdict in verdicts}


@pytest.mark.parametrize(
    ("signal", "predictor", "limit"), [("sheave", "autoregressive", 0.9), ("relative", "modes", 1.5)]
)
def test_no_call_depends_on_the_future(signal, predictor, limit):
    go = {"signal": signal, "predictor": predictor, "speed_m_s": limit, "false_go_share": 0.4, "history_s": 400}
    recovery = recovery_of(go=go | {"max_wait_s": 60})
    seaway = recovery.seaway(*SEA, 1)
    calls = recovery.calls(seaway)
    for now in calls.index[calls["risk"]][:1]:
        storm = np.where(seaway.time_s > now, 50.0, 1.0)
        changed = recovery.calls(
            replace(seaway, sheave_m=storm[:, None] * seaway.sheave_m, surface_m=storm * seaway.surface_m)
        )
        pd.testing.assert_frame_equal(changed.loc[:now, CRITERIA], calls.loc[:now, CRITERIA])
        assert changed["go"][now] and changed["false"][now]  # it goes blindly into the storm
        assert not changed.loc[now + 0.1 : now + 2, "go"].any()  # and sees that one sample later


def test_the_winch_does_not_haul_before_the_go():
    recovery = recovery_of()
    seaway = recovery.seaway(*SEA, 1)
    early, late = (recovery.haul(seaway, "both", go_s)["z_m"] for go_s in (5, 12))
    assert np.abs(early - late).loc[:5].max() < 1e-4 and (early - late).loc[6:].min() > 0.3


@claim(
    "A towed body under a small hull in long waves",
    "It rides the surface without control, and stays level with compensation",
    "Within {within:%} of the waves' standard deviation",
    within=0.1,
)
def test_hull_and_body_are_in_the_same_waves(within):
    recovery = recovery_of()
    seaway = recovery.seaway(1.5, 30, 180, 2)
    riding, held = (recovery.haul(seaway, strategy, 40).loc[5.0:40] for strategy in ("none", "compensation"))
    waves = riding["surface_m"].std()
    assert waves > 0.2 and held["z_m"].std() < within * waves
    # The sheave lies aft of the hull's middle, where the hull's pitch carries on the slope of the surface.
    assert (riding["z_m"] - riding["surface_m"]).std() < within * waves


def test_the_tow_meets_head_waves_at_their_frequency_of_encounter():
    recovery = recovery_of()
    seaway = recovery.seaway(*SEA, 2)
    train, haul = seaway.waves.train, recovery.haul(seaway, "none", 0).loc[0.0:].iloc[::40]
    k, time = train.omega**2 / GRAVITY, haul.index.to_numpy() + 120
    phases = np.outer(time, train.omega) + np.outer(haul["x_m"] + 0.8 * time, k)
    assert haul["surface_m"].to_numpy() == pytest.approx((np.exp(1j * phases) @ train.amplitude).real, abs=0.01)
    motion = barge().motion(seaway.waves, at_m=[-14, 0, 9], origin_m=[14, 0])
    assert seaway.sheave_m[:, 2] == pytest.approx(motion.z_m.to_numpy())


def test_a_go_is_false_if_the_signal_breaks_its_limit_while_the_body_crosses():
    recovery = recovery_of(flow=[])
    # Without flow the body rises at 1 m/s from 4 m down, after half of a ramp of 2/3 s.
    assert recovery.crossing_s(1.5) == pytest.approx((4 - 1.15 + 1 / 3, 4 + 1.15 + 1 / 3), abs=0.05)
    seaway = recovery.seaway(*SEA, 0)
    jump = np.outer(seaway.time_s >= 20, [0, 0, -1.0])
    false = recovery.calls(replace(seaway, sheave_m=jump), with_forecast=False)["false"]
    assert false.index[false][[0, -1]].tolist() == pytest.approx([20 - 5.48, 20 - 3.18], abs=0.3)  # a sample


def test_a_seed_without_a_go_or_that_fails_is_counted():
    recovery = recovery_of(**{"go.speed_m_s": 0.001, "judged_strategy": "compensation"})
    haul = copy(recovery).haul

    def failing(seaway, strategy, *more):
        if (seaway.waves.seed, strategy) == (1, "compensation"):
            raise ConvergenceError("it does not converge")
        return haul(seaway, strategy, *more)

    recovery.haul = failing
    runs = compare(recovery, jobs=1)
    scores, paired = summary(runs), effects(runs).set_index(["strategy", "against", "measure"]).sort_index()
    assert len(runs) == 12 and scores["forecast"]["outcomes"] == {
        "recovered": 0,
        "no_go": 3,
        "still_wet": 0,
        "failed": 0,
    }
    assert scores["forecast"]["wait_s"]["mean"] == 40 and scores["forecast"]["false_go"]["seeds"] == 0
    assert scores["forecast"]["within_limits"] == pytest.approx(
        {"mean": 0, "low": 0, "high": 1 - 0.025 ** (1 / 3), "seeds": 3}
    )
    assert scores["compensation"]["outcomes"]["failed"] == 1
    assert scores["compensation"]["within_limits"]["mean"] == pytest.approx(2 / 3)
    assert paired["seeds"]["compensation", "none"][["snap_ratio", "within_limits"]].tolist() == [2, 3]
    many = pd.concat([runs[runs["strategy"] == "compensation"]] * 10)
    limits = Limits(snap_ratio={"at_most": 9})
    assert not judge(many, limits).all_met and "seeds failed: 1" in judge(many, limits).governing.note
    assert judge(pd.concat([many[many["outcome"] != "failed"]] * 2), limits).all_met
    hauled = pd.concat([many[many["outcome"] != "failed"], *[runs[runs["outcome"] == "no Go"]] * 2])
    few = judge(hauled, limits).governing
    assert few.verdict == "not evaluated" and few.note.startswith("Hs 1.5 m, Tp 9 s at 180°") and "are 20" in few.note
    never = judge(runs[runs["strategy"] == "both"], Limits.from_case(probe()))
    assert [verdict.verdict for verdict in never] == ["not evaluated", "not met"]


def test_a_change_is_clear_only_if_most_seeds_share_it():
    rng, rows = np.random.default_rng(0), []
    for seed, base in enumerate(rng.uniform(1, 3, 30)):
        peaks = {"none": base, "compensation": base - 0.1 + 0.01 * (-1) ** seed, "forecast": base - (seed < 5)}
        rows += [
            {"seed": seed, "strategy": name, "snap_ratio": peak} for name, peak in (peaks | {"both": base}).items()
        ]
    runs = pd.DataFrame(rows).assign(slack_events=0, wait_s=0, went_slack=0, false_go=0, within_limits=1)
    snaps = effects(runs).query("measure == 'snap_ratio' and against == 'none'").set_index("strategy")
    assert snaps["is_clear"].tolist() == [True, False, False] and snaps["high"]["forecast"] < 0
    half = 2.045 * 0.01 / np.sqrt(29)  # Student's t for 29 degrees of freedom
    assert snaps.loc["compensation", ["low", "high"]].tolist() == pytest.approx([-0.1 - half, -0.1 + half], rel=1e-4)


@pytest.mark.parametrize(("step", "verdict"), [(None, "not met"), (0.15, "not converged")])
def test_a_snap_is_converged_or_marked(step, verdict):
    changes = {"body.mass_kg": 330, "judged_strategy": "none", "limits": {"snap_ratio": 1.1}}
    recovery = recovery_of(**changes, time_step_s=step)
    runs = attempts(recovery, {"hs_m": [3], "tp_s": [8], "heading_deg": [180]}, ["none"], jobs=1)
    assert runs["slack_events"].any() and verdicts_of(recovery, runs)["snap_ratio"] == verdict
    assert summary(runs)["none"]["is_converged"] == (step is None)


def test_the_limiting_curves_stop_below_the_first_sea_that_breaks_a_limit():
    grid = {"hs_m": [4, 0.5], "tp_s": 9, "headings_deg": 180}
    recovery = recovery_of(judged_strategy="none", seeds=29, limiting_seas=grid, limits={"snap_ratio": 1.25})
    runs, allowed = limiting_heights(recovery, recovery.case.limiting_seas, Limits.from_case(recovery.case))
    assert len(runs) == 58 and allowed.cells["bound_by"].tolist() == ["limit"]
    assert validate(Curves, allowed.curves(), "curves", ["."]).hs_m == [[0.5]]


def test_a_haul_that_ends_too_early_or_too_late_is_marked():
    assert recovery_of().attempt(*SEA, 0, "none")["caveat"] == ""
    short = recovery_of(duration_s=4.6)
    assert "still wet" in {short.attempt(*SEA, seed, "none")["outcome"] for seed in range(4)}
    long = recovery_of(duration_s=9.8)
    assert any("up to the sheave" in long.attempt(3, 9, 180, seed, "compensation")["caveat"] for seed in range(8))


def test_a_fast_tow_is_outside_the_range_of_the_hull():
    assert not recovery_of().seaway(*SEA, 0).caveat
    assert "too fast" in recovery_of(flow=[{"speed_m_s": 2}], duration_s=9).seaway(*SEA, 0).caveat


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"duration_s": 3}, "ends with the body in the water"),
        ({"limiting_seas": {"hs_m": 1, "tp_s": 8, "headings_deg": 180}}, "needs 29 `seeds`"),
        ({"lead_in_s": 200}, "at most `go.history_s`"),
        ({"time_step_s": 1}, "50 steps or more"),
    ],
)
def test_a_case_that_cannot_work_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        recovery_of(**changes)
