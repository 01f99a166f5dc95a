import pandas as pd
import pytest
from seabook.errors import ConvergenceError, InputError
from seabook.inputs import validate
from seabook.inputs.keys import assign_all
from seabook.studies.slipway_launch.analysis import evaluate, run, set_up
from seabook.studies.slipway_launch.evidence import predict
from seabook.studies.slipway_launch.inputs import Inputs

BARGE = {
    "hull": {"section_m": [[0, 0], [12, 0], [12, 4], [0, 4]], "width_m": 40},
    "mass_kg": 5e5,
    "inertia_kg_m2": 8e6,
    "kg_m": 1.8,
    "slipway": {"angle_deg": 8, "freeboard_m": 0.5, "release_distance_m": 15, "friction": 0.04},
}


def launched(changes):
    return evaluate(validate(Inputs, assign_all(BARGE, changes), "case"))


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
    assert document["warnings"] == [] and "fails on rotation" in desk.pdf("slipway_launch/barge/report.pdf")
    assert "The structure sticks" in desk.pdf("slipway_launch/stuck/report.pdf")


def test_a_barge_that_is_still_leaving_clears_the_quay():
    assert launched({"requirements.quay_clearance_m": 2})["acceptable"]


def test_tests_are_scored_on_the_greatest_rotation_even_if_it_comes_on_the_swing_back():
    case = validate(Inputs, BARGE | {"lcg_m": 5}, "case")
    tests = pd.DataFrame([[8, 0.5, 15]])
    assert (
        predict(case, tests)[0, 0] == pytest.approx(evaluate(case)["max_rotation_deg"])
        and predict(case, tests)[0, 0] > 15
    )


def test_a_step_too_long_for_a_very_light_body_is_an_error():
    case = validate(Inputs, BARGE | {"mass_kg": 2e3, "inertia_kg_m2": 3e4}, "case")
    with pytest.raises(ConvergenceError, match="take a shorter one"):
        run(case, set_up(case))
