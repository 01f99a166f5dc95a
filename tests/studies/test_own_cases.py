"""Each study on a structure or record that is not the shipped one."""

import numpy as np
import pytest
from seabook.errors import InputError
from seabook.inputs import validate
from seabook.studies.free_decay.inputs import Inputs
from support import basin_record, exact_decay, public_data

DECAY = {"time_column": "t", "signal_column": "z", "unit": "mm"}


def save_record(path, time, signal):
    np.savetxt(path, np.column_stack([time, 1000 * signal]), delimiter=",", header="t,z", comments="")


def run(desk, study, case):
    desk.write("own.yaml", case)
    desk.seabook("run", study, "own.yaml")
    return desk.document(f"{study}/own")


def test_the_kvlcc2_record_from_the_command_line_alone(desk):
    keys = {
        "record": str(public_data("decay/model_test_21337.csv")),
        "time_column": "time",
        "signal_column": "phi",
        "unit": "rad",
    }
    desk.seabook("run", "free_decay", *(word for key, value in keys.items() for word in ("-p", key, value)))
    document = desk.document("free_decay/custom")
    assert document["results"]["natural_period_s"] == pytest.approx(2.544, rel=0.005)
    assert document["results"]["r2"] >= 0.995 and document["results"]["added_inertia_si"] is None
    assert document["inputs"]["scale"] == 1 and document["warnings"] == []


def test_simulated_repeats_of_a_heaving_buoy(desk):
    mass, added, stiffness, linear, quadratic, scale = 20.0, 12.0, 700.0, 4.0, 60.0, 25
    total, rng = mass + added, np.random.default_rng(0)
    period = 2 * np.pi * np.sqrt(total / stiffness)
    for number, x0 in enumerate((0.05, -0.06, 0.04)):
        time, signal = basin_record(
            rng, exact_decay(period, linear / total, quadratic / total, x0, 20), 26, 100, offset=0.3
        )
        signal[1000] = 9.999
        save_record(desk / f"{number}.csv", time, signal)
    case = DECAY | {"record": ["0.csv", "1.csv", "2.csv"], "simulated": True, "scale": scale}
    results = run(desk, "free_decay", case | {"stiffness_si": stiffness, "inertia_si": mass})["results"]
    assert results["added_inertia_si"] == pytest.approx(added, rel=0.003)
    assert 0 < results["spread"]["b1_per_s"] < 0.05 * results["b1_per_s"]
    full = results["full_scale"]
    assert full["natural_period_s"] == pytest.approx(5 * period, rel=1e-3)
    assert (full["linear_damping_si"], full["quadratic_damping_si"]) == pytest.approx(
        (linear * scale**2.5, quadratic * scale**2), rel=0.05
    )
    text = desk.pdf("free_decay/own/report.pdf")
    assert "3 simulated repeats" in text and "dropped 1 spike" in text


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("window", [None, [5, 40]])
def test_a_random_walk_is_no_decay(tmp_path, seed, window):
    save_record(tmp_path / "walk.csv", np.arange(3000) / 50, np.random.default_rng(seed).standard_normal(3000).cumsum())
    case = validate(Inputs, DECAY | {"record": "walk.csv", "window_s": window}, "case", [tmp_path])
    with pytest.raises(InputError, match=r"walk\.csv, column 'z': .*`window_s"):
        case.check_data()


def test_a_screening_with_pairwise_weights_and_a_knock_out(desk):
    desk.write(
        "vessels.csv",
        "Vessel;Day rate "
        "(k€);Crane;Fuel;DP2\nAlfa;80;++;0;yes\nBravo;45,5;+;0;yes\nCoco;20;++;0;no\nDelta;90;+;0;yes\n",
    )
    case = {"matrix": "vessels.csv", "lower_is_better": "Day rate", "normalisation": "minmax"}
    case |= {"pairwise": {"Day rate": {"Crane": 2, "Fuel": 4}, "Fuel": {"Crane": "1/2"}}}
    results = run(
        desk, "concept_screening", case | {"requirements": [{"name": "DP2", "column": "DP2", "at_least": 1}]}
    )["results"]
    assert results["scores"] == pytest.approx({"Bravo": 5 / 7, "Alfa": (4 * 10 / 44.5 + 3) / 7, "Delta": 1 / 7})
    assert results["knocked_out"] == {"Coco": ["DP2"]} and list(results["dominated"]) == ["Delta"]
    assert results["consistency_ratio"] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("requirements", [[], [{"column": "b", "above": 0}]])
def test_a_screening_with_a_tie_or_one_survivor(desk, requirements):
    matrix = [["option", "a", "b"], ["P", "+", 0], ["Q", 0, "+"]]
    results = run(
        desk, "concept_screening", {"matrix": matrix, "weights": {"a": 1, "b": 1}, "requirements": requirements}
    )["results"]
    assert (results["winner"], results["tied_for_first"]) == (("Q", []) if requirements else ("P", ["Q"]))


def test_a_slack_chain_with_discrete_modules(desk):
    case = {"segments": [{"length_m": 200, "weight_in_water_n_per_m": 100, "ea_n": 1e10}], "span_m": 20, "rise_m": 50}
    case |= {
        "seabed_below_a_m": 0,
        "modules": [{"count": 3, "lift_n": 200, "from_m": 180, "to_m": 195, "buoyancy": "discrete"}],
    }
    document = run(desk, "line_statics", case)
    assert document["results"]["end_b_tension_n"] == pytest.approx(50 * 100 - 600, rel=1e-3)
    assert document["results"]["horizontal_tension_n"] == 0 and "slack" in document["warnings"][0]


@pytest.mark.parametrize("most_n", [40e3, 1.0])
def test_another_hose_with_and_without_a_feasible_design(desk, most_n):
    hose = {
        "section_length_m": 10,
        "inner_diameter_m": 0.15,
        "outer_diameter_m": 0.25,
        "mass_kg_per_m": 50,
        "ea_n": 1e7,
        "module_lift_kg": 120,
    }
    case = {
        "hose": hose,
        "designs": {
            "length_m": [120, 150],
            "height_m": 60,
            "modules": {"from": 8, "to": 28, "step": 4},
            "modules_per_section": [2, 4],
            "start_section": 1,
        },
        "conditions": {"span_m": [60, 80], "contents_density_kg_m3": 900},
        "seabed_below_a_m": 2,
        "limits": [{"quantity": "max_tension_n", "below": most_n}],
        "scores": [{"quantity": "modules", "worst": 30, "best": 0}],
    }
    document = run(desk, "hose_sweep", case)
    results = document["results"]
    assert results["combinations"] == 48 and results["combinations_left"]["Modules fit on the hose"] == 44
    if most_n > 1:
        assert results["winner_score"] == pytest.approx(2 * (1 - results["winner"]["modules"] / 30))
    else:
        assert results["winner"] is None and "No design meets" in document["warnings"][0]
