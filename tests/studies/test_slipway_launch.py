import numpy as np
import pandas as pd
import pytest
from seabook.errors import ConvergenceError, InputError
from seabook.inputs import validate
from seabook.inputs.case_file import read_case
from seabook.inputs.keys import assign_all
from seabook.inputs.scale import doubts_about
from seabook.models import Limits, Vessel
from seabook.models.launch import Launch
from seabook.studies.slipway_launch.assessment import set_up, summary
from seabook.studies.slipway_launch.calibration import predict, read_tests
from seabook.studies.slipway_launch.inputs import Inputs
from support import ROOT

BARGE = {
    "hull": {"section_m": [[0, 0], [12, 0], [12, 4], [0, 4]], "width_m": 40},
    "mass_kg": 5e5,
    "inertia_kg_m2": 8e6,
    "kg_m": 1.8,
    "slipway": {"angle_deg": 8, "freeboard_m": 0.5, "release_distance_m": 15, "friction": 0.04},
}


GBF = read_case(ROOT / "params/slipway_launch/gbf.yaml")
MASS = {key: BARGE[key] for key in ("hull", "mass_kg", "inertia_kg_m2", "kg_m")}
BOX = {"length_m": 12, "beam_m": 40, "height_m": 4}


def barge(changes, base=BARGE):
    return validate(Inputs, assign_all(base, changes), "case", [ROOT])


def launched(changes):
    return barge(changes).evaluate()


def judged(changes):
    case = barge(changes)
    history = Launch.from_case(case).run(Vessel.from_case(case, depth_m=case.requirements.water_depth_m))
    return history, Limits.from_case(case).judge(history) + history.failure


@pytest.mark.parametrize(
    ("changes", "outcome"),
    [
        ({}, "floats"),
        ({"slipway.friction": 0.2}, "sticks"),
        ({"mass_kg": 2.2e6, "inertia_kg_m2": 3e7}, "sinks"),
        ({"kg_m": 7, "slipway.freeboard_m": 4, "slipway.release_distance_m": 1}, "capsizes"),
        ({"slipway.friction": 0.1405}, "floats"),
        (
            {
                "hull.section_m": [[4, 0], [8, 0], [12, 0.5], [12, 4], [0, 4], [0, 0.5]],
                "slipway.freeboard_m": 2,
                "slipway.release_distance_m": 5,
            },
            "hits the quay",
        ),
        ({"lcg_m": 9}, "hits the quay"),
        ({"requirements.water_depth_m": 1.5}, "grounds"),
    ],
)
def test_a_side_launched_barge(changes, outcome):
    found = launched(changes)
    assert (found["outcome"], found["acceptable"]) == (outcome, outcome == "floats")


def test_the_verdict_allows_for_the_models_error():
    limit = {"requirements.max_rotation_deg": launched({})["max_rotation_deg"] + 3}
    assert [launched(limit | {"rotation_allowance_deg": error})["acceptable"] for error in (2, 4, None)] == [
        True,
        False,
        False,
    ]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"hull.width_m": None}, "`section_m` and `width_m` go together"),
        ({"hull": {"profile_m": [[5, 1], [5, 4]]}}, "must start at the rim"),
        ({"slipway.angle_deg": 80}, "`slipway.angle_deg` must be a number above 0 and at most 45"),
        ({"time_step_s": 5}, "`time_step_s` must be from"),
        ({"lcg_m": 20}, "between 0 and 12"),
        ({"slipway.rocker_arm": {"length_m": 4, "max_tilt_deg": 85}}, "`rocker_arm.max_tilt_deg` must be at most 82"),
        ({"slipway.rocker_arm": {"length_m": 0.1, "hinge_depth_m": 2}}, "`rocker_arm.length_m` must be at least 0.16"),
        ({"requirements.max_hinge_load_n": 1e6}, "needs a `slipway.rocker_arm`"),
    ],
)
def test_bad_launch_cases(changes, message):
    with pytest.raises(InputError, match=message):
        launched(changes)


def test_a_launch_takes_its_damping_from_a_decay_case_and_a_stuck_one_says_so(desk):
    desk.write("params/data/roll.csv", "period_s,damping_ratio\n4,0.1\n4,0.1\n4,0.1\n")
    decay = {"cycles": "params/data/roll.csv", "unit": "deg", "initial_amplitude": 10, "stiffness_si": 4e7}
    desk.write("params/free_decay/roll.yaml", decay)
    taken = {"pitch_damping_n_m_s": {"from_case": "free_decay/roll", "result": "full_scale.linearised_damping_si"}}
    desk.write(
        "params/slipway_launch/barge.yaml", BARGE | {"hydrodynamics": taken, "requirements": {"max_rotation_deg": 20}}
    )
    desk.write("params/slipway_launch/stuck.yaml", assign_all(BARGE, {"slipway.friction": 0.2}))
    desk.seabook("build")
    document = desk.document("slipway_launch/barge")
    assert document["inputs"]["hydrodynamics"]["pitch_damping_n_m_s"] == pytest.approx(2 * 0.1 * 4e7 / 1.5708, rel=0.02)
    assert document["warnings"] == [] and "≤ 20° 1.48 not met" in desk.pdf("slipway_launch/barge/report.pdf")
    assert [(limit["name"], limit["verdict"]) for limit in document["limits"]] == [("max_rotation_deg", "not met")]
    assert [limit["verdict"] for limit in desk.document("slipway_launch/stuck")["limits"]] == ["not met"]
    assert "The structure sticks" in desk.pdf("slipway_launch/stuck/report.pdf")


def test_a_barge_that_is_still_leaving_clears_the_quay():
    assert launched({"requirements.quay_clearance_m": 2})["acceptable"]


def test_tests_are_scored_on_the_greatest_rotation_even_if_it_comes_on_the_swing_back():
    case = validate(Inputs, BARGE | {"lcg_m": 5}, "case")
    tests = pd.DataFrame([[8, 0.5, 15]])
    assert (
        predict(case, tests)[0, 0] == pytest.approx(case.evaluate()["max_rotation_deg"])
        and predict(case, tests)[0, 0] > 15
    )


def test_a_step_too_long_for_a_very_light_body_is_an_error():
    case = validate(Inputs, BARGE | {"mass_kg": 2.4e3, "inertia_kg_m2": 3.6e4}, "case")
    with pytest.raises(ConvergenceError, match="take a shorter one"):
        set_up(case).run()


def test_the_dry_slide_of_a_vessel_follows_newton():
    series = Launch(slipway=BARGE["slipway"]).run(Vessel(**MASS)).series
    early, angle = series[series["time_s"].between(0.5, 2)], np.radians(8)
    acceleration = 9.80665 * (np.sin(angle) - 0.04 * np.cos(angle))
    assert list(early["speed_m_s"]) == pytest.approx(list(acceleration * early["time_s"]), rel=0.01)
    assert list(early["ramp_load_n"]) == pytest.approx([5e5 * 9.80665 * np.cos(angle)] * len(early), rel=0.001)


@pytest.mark.parametrize(
    "keys",
    [
        MASS | {"hull": BOX},
        MASS | {"hull": BARGE["hull"] | {"shape": "prism"}},
        {"hull": BOX | {"draft_m": 5e5 / 1025 / 480, "middle_x_m": 30}, "kg_m": 1.8, "radii_of_gyration_m": [9, 4, 9]},
        {
            "hull": BOX,
            "weights": [{"name": "all", "mass_kg": 5e5, "x_m": [-6, 6], "z_m": [1.8 - 12**0.5, 1.8 + 12**0.5]}],
        },
    ],
)
def test_each_way_to_describe_the_barge_gives_one_launch(keys):
    launch = Launch(slipway=BARGE["slipway"])
    peaks, expected = (list(launch.screen(Vessel(**given)).table()["Value"]) for given in (keys, MASS))
    assert len(peaks) == 10 and peaks == pytest.approx(expected, rel=1e-3)


def test_one_vessel_is_launched_and_given_raos_and_a_prism_moves_as_its_box():
    prism, box = (Vessel(**MASS | {"hull": hull}, frequencies_rad_s=[0.4, 0.9]) for hull in (BARGE["hull"], BOX))
    assert Launch(slipway=BARGE["slipway"]).run(prism).outcome == "floats"
    assert prism.hydrostatics.gm == pytest.approx(box.hydrostatics.gm)
    moves = [abs(vessel.raos([135]).sel(dof=["heave", "pitch"])).to_numpy() for vessel in (prism, box)]
    assert moves[0] == pytest.approx(moves[1], rel=0.03)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"hull": BOX | {"well_length_m": 2, "well_width_m": 2}}, "a box with no well"),
        ({"hull": {"file": "hull.stl"}}, "in place of a mesh"),
        ({"hull": {"length_m": 12, "beam_m": 40}}, "`hull.height_m` is missing"),
        ({"hull": {"profile_m": [[0, 0], [9, 2], [9, 5]]}}, "flat base"),
        ({"hull": {"profile_m": [[9, 0], [9, 5]]}, "lcg_m": 1}, "`lcg_m` is for a prism"),
        ({"tcg_m": 1}, "off its centre plane"),
    ],
)
def test_a_vessel_that_cannot_move_in_a_plane(changes, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "hull.stl").touch()
    with pytest.raises(InputError, match=message):
        Launch(slipway=BARGE["slipway"]).run(Vessel(**MASS | changes))


@pytest.mark.parametrize(
    ("changes", "outcome", "verdicts"),
    [
        ({}, "floats", ["met"]),
        ({"requirements.bottom_clearance_m": 1}, "floats", ["not evaluated", "met"]),
        ({"slipway.friction": 0.2}, "sticks", ["not evaluated", "not met"]),
        ({"duration_s": 3}, "does not finish", ["not evaluated", "not evaluated"]),
        ({"duration_s": 8}, "does not finish", ["not evaluated", "not evaluated"]),
        ({"lcg_m": 9}, "hits the quay", ["not evaluated", "not met"]),
        ({"requirements.water_depth_m": 1.5}, "grounds", ["not met", "not evaluated", "not met"]),
    ],
)
def test_only_a_launch_that_ends_afloat_is_clean(changes, outcome, verdicts):
    history, given = judged({"requirements.max_pressure_pa": 1e6} | changes)
    assert (history.outcome, [verdict.verdict for verdict in given]) == (outcome, verdicts)
    summed = summary(given)
    assert summed["acceptable"] == (verdicts == ["met"]) == ((summed["max_unity_check"] or 2) <= 1)


def test_the_time_step_is_judged_on_each_quantity_that_a_limit_uses():
    limits = {"requirements": {"max_rotation_deg": 45, "quay_clearance_m": 2}, "slipway.freeboard_m": 2}
    assert judged(limits)[1].all_met
    history, verdicts = judged(limits | {"time_step_s": 0.1})
    moved = {key: abs(history.values[key] / history.finer.values[key] - 1) > 0.05 for key in limits["requirements"]}
    assert sorted(set(moved.values())) == [False, True]
    assert {verdict.name: verdict.verdict == "not converged" for verdict in verdicts} == moved


@pytest.mark.parametrize(
    ("base", "changes", "message"),
    [
        (GBF, {"mass_kg": 7000}, "`mass_kg`.*not in tonnes"),
        (GBF, {"mast.mass_kg_per_m": 8e6}, "`mast.mass_kg_per_m`"),
        (BARGE, {"mass_kg": 500, "inertia_kg_m2": 8000}, "`mass_kg`.*not in tonnes"),
        (BARGE, {"inertia_kg_m2": 8000}, "`inertia_kg_m2`.*not in tonnes"),
        (BARGE, {"kg_m": 1800}, "`kg_m`"),
        (BARGE, {"hull.width_m": 40_000}, "`hull`.*lengths in m"),
        (BARGE, {"duration_s": 1e9}, "`duration_s`.*ms"),
        (BARGE, {"slipway.release_distance_m": 1e9}, "`slipway.release_distance_m`"),
    ],
)
def test_an_impossible_size_is_refused_by_its_key(base, changes, message):
    with pytest.raises(InputError, match=message) as error:
        barge(changes, base).check_data()
    assert "time_step_s" not in str(error.value)


@pytest.mark.parametrize(
    ("key", "factor"),
    [
        *((f"hydrodynamics.{key}", 1e-3) for key in GBF["hydrodynamics"] if key != "munk_share"),
        *((f"requirements.{key}", 1e-3) for key in ("max_edge_load_n", "max_mast_moment_n_m", "max_pressure_pa")),
        *((f"{key}_m", 1e3) for key in ("slipway.freeboard", "slipway.release_distance", "requirements.water_depth")),
        ("requirements.quay_clearance_m", 1e3),
        ("requirements.max_rotation_deg", np.pi / 180),
        ("slipway.angle_deg", np.pi / 180),
        ("mast.mass_kg_per_m", 1e-3),
    ],
)
def test_an_unlikely_size_is_named_by_its_key(key, factor):
    block, name = key.split(".")
    assert [doubt.split("`")[1] for doubt in doubts_about(barge({key: factor * GBF[block][name]}, GBF))] == [key]


def test_a_model_in_a_basin_raises_no_doubt():
    model = {"hull": {"length_m": 0.12, "beam_m": 0.4, "height_m": 0.04}, "mass_kg": 0.5, "inertia_kg_m2": 8e-4}
    case = barge(model | {"kg_m": 0.018, "slipway.freeboard_m": 0.005, "slipway.release_distance_m": 0.15})
    assert doubts_about(case) == []
    assert case.evaluate()["max_rotation_deg"] == pytest.approx(launched({})["max_rotation_deg"], rel=0.001)


def test_an_endless_calibration_is_refused(tmp_path):
    rows = "angle_deg,freeboard_m,release_distance_m,max_rotation_deg\n" + "9,0,2,50\n" * 20_000
    (tmp_path / "tests.csv").write_text(rows)
    tested = read_case(ROOT / "params/slipway_launch/gbf_model_tests.yaml")
    barge({}, tested).estimate_work().check()
    with pytest.raises(InputError, match=r"`measurements`.*`work_limit_h`"):
        barge({"measurements": str(tmp_path / "tests.csv")}, tested).estimate_work().check()


def test_the_draft_of_a_box_in_millimetres_is_named():
    with pytest.raises(InputError, match=r"`hull.draft_m`.*in mm"):
        Vessel(hull={"length_m": 24, "beam_m": 10, "draft_m": 2000}, kg_m=2, inertia_kg_m2=1e7, frequencies_rad_s=[1])


def test_the_loads_of_a_rocker_arm_under_a_barge_that_tips_slowly():
    slow = {"slipway.release_distance_m": 0.5, "slipway.freeboard_m": 2, "duration_s": 25}
    free, locked = (launched(slow | {"slipway.rocker_arm": {"length_m": 4, "max_tilt_deg": t}}) for t in (None, 0))
    normal = 5e5 * 9.80665 * np.cos(np.radians(8))
    assert free["max_edge_load_n"] == pytest.approx(normal, rel=0.01)
    assert free["max_hinge_load_n"] == pytest.approx(np.hypot(1, 0.04) * free["max_edge_load_n"])
    assert free["line_load_n_per_m"] == pytest.approx(normal / 4, rel=0.01)
    assert free["max_point_load_n"] < normal / 2
    assert locked["max_point_load_n"] == pytest.approx(normal, rel=0.01) and locked["line_load_n_per_m"] is None
    longer_than_the_base = launched(slow | {"slipway.rocker_arm": {"length_m": 20}})
    assert longer_than_the_base["line_load_n_per_m"] == pytest.approx(normal / 12, rel=0.03)


def test_limits_on_the_arm_and_on_the_splash():
    limits = {"max_hinge_load_n": 6e6, "max_line_load_n_per_m": 1e6, "max_splash_height_m": 0}
    history, verdicts = judged({"slipway.rocker_arm": {"length_m": 4}, "requirements": limits})
    assert history.values["splashes"]
    assert [verdict.verdict for verdict in verdicts] == ["met", "not met", "not met"]
    calm = [GBF | {"requirements": {"max_splash_height_m": 0}, "rotation_allowance_deg": error} for error in (0, 5.6)]
    assert [barge({}, case).evaluate()["acceptable"] for case in calm] == [True, False]


def test_a_flat_base_that_slaps_the_water_passes_the_check_of_energy():
    history, _ = judged({"slipway.freeboard_m": 1.5})
    assert 0 < history.set_up.energy_gain(history.motion) < 0.005


def test_a_splash_is_seen_or_not(tmp_path):
    rows = "angle_deg,freeboard_m,release_distance_m,max_rotation_deg,splashed\n" + "9,0,2,50,1\n9,0,2,50,\n" * 3
    (tmp_path / "tests.csv").write_text(rows + "9,0,2,50,2\n")
    with pytest.raises(InputError, match="line 8: `splashed` must be 1, 0 or empty"):
        read_tests(barge({"measurements": str(tmp_path / "tests.csv")}))
