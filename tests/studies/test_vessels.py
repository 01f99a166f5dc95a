"""The studies of vessels and weather on structures and records that are not the shipped ones."""

import numpy as np
import pandas as pd
import pytest
from seabook.errors import InputError
from seabook.inputs import validate
from seabook.physics.floating import panel_method, raos
from seabook.studies.tool_workability import analysis as workability
from seabook.studies.vessel import checks, solution
from seabook.studies.vessel_response.analysis import evaluate
from seabook.studies.weather_windows import analysis as windows
from support import ROOT, barge_case, public_data, vessel_system


def weather(folder, **case):
    return windows.evaluate(validate(windows.Inputs, case, "case", [folder]))


def test_a_barge_with_only_the_fixed_keys_and_a_hanging_load(desk):
    load = {
        "bodies": {"$load_1": {"mass_kg": 4000, "centre_m": [0, 0, 8], "radii_of_gyration_m": [1, 1, 1]}},
        "wires": [
            {
                "body": "$load_1",
                "from_m": [0, 0, 9],
                "to_body": "hull",
                "to_m": [0, 0, 15],
                "ea_n": 5e7,
            }
        ],
        "hs_m": 0.5,
        "tp_s": 3,
    }
    desk.write("params/vessel_response/plain.yaml", barge_case(headings_deg=[180, 90]))
    desk.write("params/vessel_response/lift.yaml", barge_case(**load))
    desk.seabook("build", "--jobs", "2")
    table = pd.read_csv(desk / "reports/vessel_response/plain/tables/raos.csv")
    assert (
        list(table) == ["omega_rad_s", "heading_deg", "dof", "amplitude_si", "phase_deg"] and len(table) == 13 * 2 * 6
    )
    longest = table[(table["omega_rad_s"] == 0.2) & (table["heading_deg"] == 180)].set_index("dof")
    assert longest.loc[["surge", "heave", "pitch"], "phase_deg"].tolist() == pytest.approx([90, 0, -90], abs=2)
    assert desk.document("vessel_response/plain")["warnings"] == []
    lift = desk.document("vessel_response/lift")
    assert any("79% at Tp" in warning for warning in lift["warnings"])
    assert lift["results"]["mass_kg"] == pytest.approx(393_600 - 4000)


def test_a_new_mooring_sea_heading_or_loading_never_solves_again(tmp_path, monkeypatch):
    solution._green_function()
    calls, radiate = [], panel_method.radiate
    monkeypatch.setenv("SEABOOK_CACHE", str(tmp_path))
    monkeypatch.setattr(panel_method, "radiate", lambda *given: calls.append(1) or radiate(*given))
    case = barge_case(frequencies_rad_s=[0.5, 1.0])
    first = raos(vessel_system(case)[2])
    spring = {"at_m": [0, 0, 0], "stiffness_n_per_m": [1e5, 0, 0]}
    vessel_system(case | {"headings_deg": [17], "kg_m": 1, "springs": [spring], "water_density_kg_m3": 1000})
    assert len(calls) == 2
    next(tmp_path.glob("radiation/*.npz")).write_bytes(b"PK damaged")
    assert raos(vessel_system(case)[2]) == pytest.approx(first) and len(calls) == 3
    monkeypatch.setenv("SEABOOK_CACHE", str(next(tmp_path.glob("radiation/*.npz")) / "no folder"))
    assert raos(vessel_system(case)[2]) == pytest.approx(first)


def test_the_mesh_check_notices_a_coarse_mesh():
    errors = []
    for size in (1.5, 6):
        case, vessel, _ = vessel_system(barge_case(hull=barge_case()["hull"] | {"panel_size_m": size}))
        errors.append(checks.mesh_error(case, solution.solve(case, vessel, 12)))
    assert errors[0] < 3 and errors[1] > 1.5 * errors[0]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"depth_m": 2}, "no water under"),
        ({"hull": {"shape": "box", "length_m": 9}}, "beam_m"),
        ({"hull": {"shape": "box", "length_m": 9, "beam_m": 4}}, "draft_m"),
        ({"hull": {"shape": "box", "length_m": 9, "beam_m": 4, "height_m": 1}, "mass_kg": 5e4}, "sinks"),
        ({"hull": barge_case()["hull"] | {"panel_size_m": 0.06}}, "panel_size_m"),
        ({"barge_roll_damping": True}, "hs_m"),
        ({"points": [{"name": "A", "at_m": [0, 0, 0], "body": "hul"}]}, "Did you mean 'hull'"),
        ({"weights": [{"name": "A", "mass_kg": 1, "x_m": 0, "z_m": 0}]}, "both given"),
    ],
)
def test_a_bad_vessel_says_what_to_mend(change, message):
    with pytest.raises(InputError, match=message):
        vessel_system(barge_case(**change))


BACKHOE = {key: value for key, value in barge_case().items() if key != "depth_m"} | {
    "excavator": {"foot_m": [9, 0, 5], "boom_m": 11, "stick_m": 7, "width_m": 0.6, "height_m": 0.8, "wall_m": 0.025},
    "tool": {"above_seabed_m": 1, "volume_m3": 0.5, "areas_m2": [2, 1, 2]},
    "joints": [{"name": "Pin", "plane": "vertical", "turns": "stick", "clearance_m": 0.001, "across_m": 0.5}],
    "moorings": {"afloat": None, "legs": {"jacked_up": True}},
    "criteria": {"total_m": 0.5},
    "depths_m": 12,
    "hs_m": [0.5, 2],
    "tp_s": [6, 8],
    "headings_deg": [30, 180, 330],
}


def test_the_tool_of_another_excavator_moves_as_that_point_of_the_barge():
    case = validate(workability.Inputs, BACKHOE, "case")
    vessel, grid = workability.prepare(case), workability.Grid.of(case)
    bent = workability.bending(case, vessel, grid)
    found = workability.assess(case, [solution.solve(case, vessel, 12)], grid, bent)
    results = workability.results(case, vessel, grid, bent, found)
    assert results["backlash_m"] == pytest.approx(0.002 * 7)
    point = {"name": "tool", "at_m": [9 + np.sqrt(11**2 - 7**2), 0, -9]}
    other = evaluate(vessel_system(barge_case(points=[point], hs_m=1, tp_s=8, headings_deg=30))[0])
    expected = np.linalg.norm([other["most_probable_maximum_si"][f"tool, {axis}"] for axis in "xyz"])
    assert found["afloat"].motion.tool[2, 0, grid.reference, 1, 0] == pytest.approx(expected, rel=0.005)
    heights = np.array(results["limiting_curves"]["afloat"]["hs_m"])
    assert heights[:, 0] == pytest.approx(heights[:, 2], abs=1e-3)
    at_limit = validate(workability.Inputs, BACKHOE | {"hs_m": heights[1, 1]}, "case")
    own = workability.Grid.of(at_limit)
    again = workability.assess(
        at_limit, [solution.solve(case, vessel, 12)], own, workability.bending(at_limit, vessel, own)
    )
    assert again["afloat"].amplitudes[2, 0, 3, 1, 1] == pytest.approx(0.5, rel=0.01)


def test_an_arm_that_cannot_reach_the_seabed_is_refused():
    with pytest.raises(InputError, match="depth of 30 m"):
        validate(workability.Inputs, BACKHOE | {"depths_m": [12, 30]}, "case").check_data()


def test_a_buoys_real_time_file_with_limiting_curves(desk):
    path = public_data("metocean/46097.txt")
    curves = {"tp_s": [4, 20], "headings_deg": [0, 90, 180], "hs_m": [[2, 1, 3], [2, 1, 3]]}
    desk.write("buoy.yaml", {"metocean": str(path), "limits": {"curves": curves}, "duration_h": 6})
    desk.seabook("run", "weather_windows", "buoy.yaml")
    document = desk.document("weather_windows/buoy")
    assert document["results"]["step_h"] == 1 and 255 <= document["results"]["best_heading_deg"] <= 300
    assert any("no data for Jan" in warning for warning in document["warnings"])


def test_the_hindcast_against_plain_counting():
    path = public_data("metocean/single_year_hindcast_multiparam.csv")
    _, hs, tp, _ = (column for _, column in pd.read_csv(path).items())
    results = weather(path.parent, metocean=path.name, limits={"hs_m": 2.5, "tp_s": 12}, alpha=0.8, duration_h=12)
    assert (results["records"], results["gaps"]) == (8748, 11)
    assert results["workable_share"] == pytest.approx(((hs <= 2) & (tp <= 12)).mean())


def test_a_gap_splits_a_window_and_a_value_at_its_limit_is_workable(tmp_path):
    time = pd.date_range("2020-06-01", periods=30, freq="h")
    pd.DataFrame({"time": time, "Hs": np.where(np.arange(30) == 9, 99, 1.2)}).to_csv(tmp_path / "site.csv", index=False)
    results = weather(tmp_path, metocean="site.csv", limits={"hs_m": 1.5}, alpha=0.8, duration_h=10)
    assert (results["records"], results["workable_share"], results["windows"], results["gap_time_h"]) == (29, 1, 1, 1)
    assert results["window_share"] == pytest.approx(11 / 29) and results["waiting_p90_h"] == 8


def test_a_scatter_diagram_against_te_takes_a_limit_on_tp(tmp_path):
    (tmp_path / "site.csv").write_text("Hs/Te,4-6,6-8\n0-1,10,30\n1-2,20,40\n")
    results = weather(tmp_path, metocean="site.csv", limits={"hs_m": 1.5, "tp_s": 7 / 0.9034})
    assert results["workable_share"] == pytest.approx(0.1 + 0.15 + 0.1 + 0.1)
    with pytest.raises(InputError, match="no wind"):
        weather(tmp_path, metocean="site.csv", limits={"wind_m_s": 9})


def test_curves_must_go_round_the_vessel():
    for curves in ({"headings_deg": [180]}, {"headings_deg": [0, 90, 180], "symmetric": False}):
        curves |= {"tp_s": [6], "hs_m": [[1] * len(curves["headings_deg"])]}
        with pytest.raises(InputError, match="at most 90° apart"):
            weather(ROOT, metocean="README.md", limits={"curves": curves})


def test_a_body_on_deck_or_in_a_crane_costs_stability_as_its_weight_would():
    load = {"mass_kg": 30_000, "centre_m": [3, 1, 9], "radii_of_gyration_m": [1, 1, 1]}
    bolts = {
        "body": "load",
        "to_body": "hull",
        "at_m": [3, 1, 9],
        "stiffness_n_per_m": [1e11] * 3,
        "stiffness_n_m_per_rad": [1e11] * 3,
    }
    hull = {"name": "hull", "mass_kg": 363_600, "x_m": [-10.25, 9.75], "y_m": [-4.0825, 3.9175], "z_m": [0, 4]}
    item = {"name": "load", "mass_kg": 30_000, "x_m": [1.775, 4.225], "y_m": [-0.225, 2.225], "z_m": [7.775, 10.225]}
    case = barge_case(kg_m=None, radii_of_gyration_m=None, weights=[hull])
    merged, bolted = (
        evaluate(vessel_system(case | change)[0])
        for change in ({"weights": [hull, item]}, {"bodies": {"load": load}, "springs": [bolts]})
    )
    assert bolted["gm_transverse_m"] == pytest.approx(merged["gm_transverse_m"])
    assert bolted["natural_periods_s"] == pytest.approx(merged["natural_periods_s"], rel=0.01)
    hoist = {"body": "load", "from_m": [3, 1, 10], "to_body": "hull", "to_m": [3, 1, 15], "ea_n": 1e9}
    _, vessel, system = vessel_system(case | {"bodies": {"load": load}, "wires": [hoist]})
    assert vessel.gm[0] == pytest.approx(merged["gm_transverse_m"] - 6 * 30_000 / 393_600)
    assert np.linalg.eigvalsh(system.stiffness).min() > -1e-3
