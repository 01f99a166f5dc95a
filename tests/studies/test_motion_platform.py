"""Platforms that are not the shipped one."""

import numpy as np
import pandas as pd
import pytest
from seabook.errors import InputError
from seabook.inputs import validate
from seabook.inputs.keys import assign_all
from seabook.inputs.scale import doubts_about
from seabook.models import Limits, Motion
from seabook.physics import GRAVITY, tripod
from seabook.studies.motion_platform.inputs import Inputs
from seabook.studies.motion_platform.replay import Replay, ship_motion
from seabook.studies.motion_platform.workspace import Workspace

RIG = {"base_radius_m": 0.5, "platform_radius_m": 0.35, "retracted_m": 0.7, "stroke_m": 0.4, "joint_offset_m": 0.08}
RIG |= {"hanging": False, "gantry_stroke_m": 0.6, "speed_m_s": 0.15, "voltages": [0, 10]}

PAYLOAD = {"mass_kg": 150, "centre_m": [0.05, -0.02, 0.4], "radii_of_gyration_m": [0.3, 0.4, 0.4]}


def rig(folder=".", **changes):
    return validate(Inputs, assign_all({"platform": RIG}, changes), "case", [folder])


@pytest.mark.parametrize("fit", ["time", "amplitude", "none"])
def test_a_record_is_fitted_into_the_platform(tmp_path, fit):
    time = np.arange(0, 200, 0.5)
    pd.DataFrame({"t": time, "Heave (cm)": 300 * np.sin(0.7 * time), "roll": 9 * np.cos(0.5 * time)}).to_csv(
        tmp_path / "ship.csv", index=False
    )
    case = validate(Inputs, {"platform": RIG, "record": "ship.csv", "scale": 10, "fit": fit}, "case", [tmp_path])
    run = Replay(Workspace(case), ship_motion(case).rows())
    assert run.verdicts.all_met == (fit != "none") and (run.slowing > 1) == (fit == "time")
    if run.verdicts.all_met:
        table = run.commands()
        legs = 0.7 + 0.04 * table[["leg_1_v", "leg_2_v", "leg_3_v"]].to_numpy()
        assert np.abs(np.diff(legs, axis=0)).max() / table["time_s"][1] == pytest.approx(0.147, rel=0.02)
        poses = run.tripod.forward(np.column_stack([0.06 * table[["gantry_x_v", "gantry_y_v"]] - 0.3, legs]))
        assert np.ptp(poses, axis=0) == pytest.approx(
            run.gain * np.array([0, 0, 0.6, np.radians(18), 0]), rel=0.01, abs=1e-9
        )


def test_any_motion_is_fitted_to_a_limit_that_the_analyst_adds():
    case = rig()
    heave = Motion(oscillation={"amplitude_m": [0, 0, 0.1], "period_s": 10})
    limits = Limits(case.replay_limits()) + Limits(leg_speed_m_s={"at_most": 0.02})
    replay = Replay(Workspace(case), heave.rows(), limits)
    lean = np.sqrt(1 - (0.15 / 0.9) ** 2)  # of a leg at mid-stroke
    assert replay.slowing == pytest.approx(0.1 * 2 * np.pi / 10 * lean / (0.98 * 0.02), rel=0.005)
    verdicts = limits.judge(replay)
    assert verdicts.all_met and "As commanded" in verdicts.governing.note and not replay.wanted.all_met


@pytest.mark.parametrize(("tilt", "verdict"), [(10, "met"), (25, "not met")])
def test_the_required_tilt_is_a_limit(tilt, verdict):
    case = rig(tilt_deg=tilt, **{"platform.joint_limit_deg": 30})
    results = case.evaluate()
    assert [each.verdict for each in Limits.from_case(case).judge(results)] == [verdict]
    assert np.isnan([results["extension_m"][axis] for axis in ("roll", "pitch")]).any() == (verdict == "not met")
    assert results["max_origin_shift_m"] == pytest.approx(0.08 * np.sin(np.radians(tilt)))


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("platform.stroke_m", 400),
        ("platform.joint_offset_m", 8),
        ("platform.gantry_stroke_m", 600),
        ("platform.speed_m_s", 150),
        ("tilt_deg", 0.35),
        ("time_step_s", 50),
        ("payload.centre_m", [0, 0, 400]),
        ("payload.radii_of_gyration_m", [300, 400, 400]),
        ("platform.force_n", 2),
    ],
)
def test_a_key_in_another_unit_is_named(key, value):
    assert [doubt.split("`")[1] for doubt in doubts_about(rig(payload={"mass_kg": 150}, **{key: value}))] == [key]


def test_a_record_in_millimetres_is_refused_by_its_key(tmp_path):
    time = np.arange(0, 200, 0.5)
    pd.DataFrame({"t": time, "heave": 1500 * np.sin(0.7 * time)}).to_csv(tmp_path / "ship.csv", index=False)
    with pytest.raises(InputError, match=r"`record`.*in mm"):
        rig(tmp_path, record="ship.csv").check_data()


def test_a_report_without_a_record_has_the_tilt_as_its_only_limit(desk):
    desk.write("own.yaml", {"platform": RIG, "tilt_deg": 45})
    desk.seabook("run", "motion_platform", "own.yaml", "--strict", status=3)
    assert [(each["name"], each["verdict"]) for each in desk.document("motion_platform/own")["limits"]] == [
        ("tilt_deg", "not met")
    ]


@pytest.mark.parametrize("lost", [8, 60])
def test_lost_frames_are_bridged_only_if_they_are_short(tmp_path, lost):
    time = np.arange(2000) / 50
    heave = 400 + 50 * np.sin(2 * time)
    heave[700 : 700 + lost] = 0
    pd.DataFrame({"probe": heave}).to_csv(tmp_path / "ship.csv", index=False)
    case = rig(tmp_path, record="ship.csv", columns={"heave": "probe", "length_unit": "mm", "sample_rate_hz": 50})
    if lost > 15:  # a tenth of the period
        with pytest.raises(InputError, match=r"a gap of 1\.22 s .* 60 rows in which the signal was lost"):
            ship_motion(case)
    else:
        assert np.ptp(ship_motion(case).rows().z_m.values) == pytest.approx(0.1, rel=1e-3)


def test_the_work_of_a_long_record_is_refused_before_it_is_read(tmp_path):
    with (tmp_path / "ship.csv").open("wb") as stream:
        stream.truncate(10**8)
    with pytest.raises(InputError, match="Set `window_s`"):
        rig(tmp_path, record="ship.csv").estimate_work().check(limit_h=0.02)
    rig(tmp_path, record="ship.csv", window_s=[0, 60]).estimate_work().check(limit_h=0.02)


@pytest.mark.parametrize("hanging", [True, False])
@pytest.mark.parametrize(
    "ring",
    [
        [[1, 0, 0], [-0.5, 1.5**0.5, 0], [-0.5, -(1.5**0.5), 0]],
        [[1, 0, 0], [-0.5, -(0.75**0.5), 0], [-0.5, 0.75**0.5, 0]],
        [[-1, 0, 0], [0.5, 0.75**0.5, 0], [0.5, -(0.75**0.5), 0]],
        [[1, 0, 0], [0, 1, 0], [0, -1, 0]],
    ],
)
def test_the_checks_of_a_report_fail_with_wrong_joints(monkeypatch, ring, hanging):
    workspace = Workspace(rig(payload=PAYLOAD, **{"platform.hanging": hanging}))
    assert [check.is_met for check in workspace.checks()] == [True] * 6
    monkeypatch.setattr(tripod, "_RING", np.array(ring))
    assert not all(check.is_met for check in workspace.checks()[:3])


def test_upright_legs_share_a_payload_by_the_lever_rule_and_a_weak_leg_is_not_met():
    payload = {"mass_kg": 90, "centre_m": [0.35, 0, 0]}  # over the forward joint
    case = rig(payload=payload, **{"platform.base_radius_m": 0.35, "platform.force_n": 900})
    results = case.evaluate()
    assert results["level_leg_forces_n"] == pytest.approx([90 * GRAVITY, 0, 0], abs=1e-9)
    assert Limits.from_case(case).judge(results)["static_leg_force_n"].verdict == "not met"
    with pytest.raises(InputError, match=r"`platform.force_n` needs a `payload`"):
        rig(**{"platform.force_n": 900})


@pytest.mark.parametrize("fit", ["time", "amplitude", "none"])
@pytest.mark.parametrize("force", [600, 450])
def test_a_replay_is_fitted_to_the_force_unless_the_weight_alone_is_too_much(fit, force):
    upright = {"platform.base_radius_m": 0.35, "platform.speed_m_s": 5, "platform.force_n": force}
    case = rig(payload={"mass_kg": 150}, fit=fit, time_step_s=0.2, **upright)
    time = np.arange(0, 60, 0.02)
    replay = Replay(Workspace(case), pd.DataFrame({"time_s": time, "z_m": 0.1 * np.sin(2 * np.pi * time)}))
    inertia = 0.1 * (2 * np.pi) ** 2
    assert replay.wanted["platform.force_n"].value == pytest.approx(50 * (GRAVITY + inertia), rel=0.002)
    is_fitted = force == 600 and fit != "none"
    assert replay.verdicts.all_met == is_fitted
    kept = (0.98 * force / 50 - GRAVITY) / inertia if is_fitted else 1
    assert replay.gain / replay.slowing**2 == pytest.approx(kept, rel=0.01)
