"""The vessel-response study on structures that are not the shipped ones."""

import numpy as np
import pandas as pd
import pytest
from seabook.errors import InputError
from seabook.inputs import validate
from seabook.models import Limits, Sea, Vessel, hydrodynamics
from seabook.models.vessel_checks import mesh_error
from seabook.physics.floating import panel_method, raos
from seabook.studies.vessel_response import results
from seabook.studies.vessel_response.inputs import Inputs
from support import barge_case, vessel_system

SIDES = [{"name": "port", "at_m": [0, 4, 3]}, {"name": "starboard", "at_m": [0, -4, 3]}]


def responded(**changes):
    case = validate(Inputs, barge_case(**{"hs_m": 1, "tp_s": [7]} | changes), "case")
    vessel = Vessel.from_case(case)
    sea = Sea.from_case(case, tp_s=max(case.tp_s))
    return case, vessel, vessel.in_seas(sea, case.tp_s, results.headings_deg(case, vessel))


def verdict_on(quantity, at_most, **changes):
    case, vessel, seas = responded(limits=[{"quantity": quantity, "at_most": at_most}], **changes)
    limits = Limits.from_case(case)
    return limits.judge(results.values(vessel, seas), results.caveats(vessel, seas, limits))[quantity]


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
    desk.write("params/vessel_response/lift.yaml", barge_case(**load, drift=True))
    limit = {"quantity": "max_heave_m", "at_most": 1}
    desk.write("params/vessel_response/top_heavy.yaml", barge_case(kg_m=7, hs_m=1, tp_s=7, limits=[limit]))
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
    drift = pd.read_csv(desk / "reports/vessel_response/lift/tables/drift.csv")
    assert len(drift) == 13 * 5 * 3 and any("The drift is known from" in warning for warning in lift["warnings"])
    assert lift["results"]["mass_kg"] == pytest.approx(393_600 - 4000)
    assert [limit["verdict"] for limit in desk.document("vessel_response/top_heavy")["limits"]] == ["not evaluated"]
    page = (desk / "reports/vessel_response/top_heavy/report.html").read_text("utf-8")
    assert "The hull does not float upright" in page and "° of roll" not in page


def test_a_new_mooring_sea_heading_or_loading_never_solves_again(tmp_path, monkeypatch):
    hydrodynamics._green_function()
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
        vessel = Vessel(**barge_case(hull=barge_case()["hull"] | {"panel_size_m": size}))
        errors.append(mesh_error(vessel.hydrodynamics))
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
        ({"frequencies_rad_s": None}, "`frequencies_rad_s` is missing"),
        ({"frequencies_rad_s": [0.5, 1], "hs_m": 1, "tp_s": 7}, "at least four"),
        ({"swell": {"hs_m": 1, "tp_s": 14}}, "`swell` needs `hs_m`"),
        ({"hs_m": 11, "tp_s": 14}, "`hs_m` gives 11 m.*breaks"),
    ],
)
def test_a_bad_vessel_says_what_to_mend(change, message):
    with pytest.raises(InputError, match=message):
        vessel_system(barge_case(**change))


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
        vessel_system(case | change)[0].evaluate()
        for change in ({"weights": [hull, item]}, {"bodies": {"load": load}, "springs": [bolts]})
    )
    assert bolted["gm_transverse_m"] == pytest.approx(merged["gm_transverse_m"])
    assert bolted["natural_periods_s"] == pytest.approx(merged["natural_periods_s"], rel=0.01)
    hoist = {"body": "load", "from_m": [3, 1, 10], "to_body": "hull", "to_m": [3, 1, 15], "ea_n": 1e9}
    _, vessel, system = vessel_system(case | {"bodies": {"load": load}, "wires": [hoist]})
    assert vessel.gm[0] == pytest.approx(merged["gm_transverse_m"] - 6 * 30_000 / 393_600)
    assert np.linalg.eigvalsh(system.stiffness).min() > -1e-3


def test_mirror_points_move_alike_or_the_report_warns():
    _, vessel, seas = responded(points=SIDES)
    worst = seas.values["most_probable_maximum_si"]
    assert worst["port, z"] == pytest.approx(worst["starboard, z"], rel=1e-3) and not results.one_sided(vessel, seas)
    assert "one side only" in results.one_sided(*responded(points=SIDES, headings_deg=[180, 90])[1:])[0]


def test_a_swell_keeps_its_heading_while_the_wind_sea_turns():
    swell = {"hs_m": 0.8, "tp_s": 13, "heading_deg": 90}
    both = responded(swell=swell, headings_deg=[0, 180])[2].statistics.set_index("quantity")
    alone = responded(hs_m=0.8, tp_s=13, headings_deg=90)[2].statistics.set_index("quantity")
    expected = [alone["standard_deviation"]["sway"]] * 2
    assert both["standard_deviation"]["sway"].tolist() == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("quantity", "at_most", "changes", "verdict", "note"),
    [
        ("max_heave_m", 5, {}, "met", "worst at Tp 7 s and heading 90°"),
        ("max_heave_m", 0.5, {}, "not met", "heading 90°"),
        ("natural_periods_s.heave", 9, {}, "met", ""),
        ("draft_m", 1.5, {}, "not met", ""),
        ("max_heav_m", 5, {}, "not evaluated", "max_heave_m"),
        ("max_heave_m", 5, {"frequencies_rad_s": [0.2, 0.8, 1.4, 2]}, "not converged", "seven or more"),
        ("max_heave_m", 5, {"frequencies_rad_s": {"from": 0.2, "to": 1.1, "step": 0.15}}, "not converged", "Widen"),
        ("most_probable_maximum_si.port, z", 9, {"points": SIDES, "headings_deg": 135}, "not evaluated", "one side"),
        ("max_roll_deg", 900, {"hs_m": 3}, "not evaluated", "beyond linear theory"),
    ],
)
def test_a_limit_is_met_only_by_a_value_that_holds(quantity, at_most, changes, verdict, note):
    judged = verdict_on(quantity, at_most, **{"linear_damping_si": {"roll": 1.5e6}} | changes)
    assert judged.verdict == verdict and note in judged.note


def test_a_limit_on_a_coarse_mesh_is_not_converged():
    judged = verdict_on("max_roll_deg", 1, hs_m=0.2, hull=barge_case()["hull"] | {"panel_size_m": 6})
    assert judged.verdict == "not converged" and "panels" in judged.note


def test_work_is_estimated_without_solving(monkeypatch):
    monkeypatch.setattr(hydrodynamics, "_radiation", None)
    assert not validate(Inputs, barge_case(), "case").estimate_work().is_long
    hull = barge_case()["hull"] | {"panel_size_m": 0.25}
    long = barge_case(hull=hull, frequencies_rad_s={"from": 0.2, "to": 2, "step": 0.002})
    with pytest.raises(InputError, match=r"frequencies_rad_s.*work_limit_h"):
        validate(Inputs, long, "case").estimate_work().check()
