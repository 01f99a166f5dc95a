"""Mooring cases that are not the shipped ones: their results, their tables and their drawings."""

from dataclasses import replace

import numpy as np
import pytest
from matplotlib.figure import Figure
from moorings import CHAIN, barge
from seabook.errors import InputError
from seabook.inputs import validate
from seabook.inputs.keys import assign_all
from seabook.models import Mooring
from seabook.models.base import Check
from seabook.models.vessel_checks import FINER_PANELS
from seabook.studies.mooring import results, tables
from seabook.studies.mooring.inputs import Inputs

PULL = {"Pull": {"force_n": [4e4, 1e4], "force_at_m": [10, 0, 2]}}
SEA = {"Sea": {"hs_m": 1, "tp_s": 7, "heading_deg": 180}}


def case(**changes):
    return validate(Inputs, assign_all(barge(), changes), "the case")


def shared(segment):
    """The barge's lines as one and its copies."""
    first, *others = barge([segment])["lines"]
    return [first | {"copies": [{key: line[key] for key in ("name", "fairlead_m", "anchor_m")} for line in others]}]


def test_the_results_have_their_fixed_keys():
    values = case(load_cases=PULL | SEA, broken_lines=False).evaluate()
    names = [line["name"] for line in barge()["lines"]]
    assert list(values["pretension_n"]) == names
    for response in values["load_cases"].values():
        assert len(response["offset_m"]) == len(response["motion_std_si"]) / 3 == 2
        assert all(list(response[key]) == names for key in ("mean_tension_n", "tension_std_n", "max_tension_n"))
    assert values["line_mass_kg"] == 4 * 250 * 32


@pytest.mark.parametrize("load_cases", [{}, PULL])
def test_steady_loads_solve_no_panels(monkeypatch, load_cases):
    monkeypatch.setattr(Mooring, "modes", None)
    monkeypatch.setattr("seabook.models.vessel.Vessel.system", None)
    steady = case(load_cases=load_cases, frequencies_rad_s=None, limits={"offset_m": 20})
    assert steady.estimate_work().seconds < 1
    values = steady.evaluate()
    assert values["natural_periods_s"] == {} and values["acceptable"] == bool(load_cases)


def test_copies_and_a_size_factor_give_the_lines_that_they_stand_for():
    larger = {"length_m": 250, "diameter_m": 0.108, "mass_kg_per_m": 72, "ea_n": 3.15e8, "breaking_load_n": 2.7e6}
    written, short = (
        Mooring(**barge(lines=lines)).response(**PULL["Pull"]).lines
        for lines in (barge([larger])["lines"], shared(CHAIN | {"size_factor": 1.5}))
    )
    assert short.index.equals(written.index) and short.to_numpy() == pytest.approx(written.to_numpy())
    with pytest.raises(InputError, match="called 'Bow port'"):
        case(lines=shared(CHAIN), **{"lines.0.copies.0.name": "Bow port"})
    with pytest.raises(InputError, match=r"Stern port, a copy of `lines\.0`.* cannot reach"):
        case(lines=shared(CHAIN), **{"lines.0.copies.1.anchor_m": [-900, 900]}).check_data()


@pytest.mark.parametrize(
    ("changes", "is_acceptable"),
    [
        ({}, True),
        ({"limits.offset_m": 0.1}, False),
        ({"limits.anchor_uplift_n": 0, "load_cases.Pull.force_n": [9e5, 0], "limits.offset_m": 90}, False),
        ({"limits.clearance_m": 1}, False),
        ({"limits_broken.offset_m": 1}, False),
    ],
)
def test_a_sweep_accepts_only_what_meets_every_limit(changes, is_acceptable):
    values = case(load_cases=PULL, frequencies_rad_s=None, limits={"offset_m": 20}, **changes).evaluate()
    assert values["acceptable"] == is_acceptable == ((values["max_unity_check"] or 2) <= 1)


def test_a_cable_has_the_nearest_and_the_farthest_span_of_all_conditions():
    cable = {"name": "Cable", "fairlead_m": [-12, 0, 2], "anchor_m": [-72, 0], "segments": [CHAIN | {"length_m": 80}]}
    pulls = {"Ahead": {"force_n": [4e4, 0]}, "Astern": {"force_n": [-4e4, 0]}}
    values = case(cables=[cable], load_cases=pulls, frequencies_rad_s=None).evaluate()
    for key, name in (("max_span_m", "Ahead"), ("min_span_m", "Astern")):
        assert values[key] == {"Cable": pytest.approx(60 + values["load_cases"][name]["offset_m"][0], abs=1e-3)}
    assert values["broken"]["min_span_m"]["Cable"] < values["min_span_m"]["Cable"]
    assert values["broken"]["max_span_m"]["Cable"] > values["max_span_m"]["Cable"]


def test_a_coarse_hull_meets_no_limit_in_waves():
    coarse = [Check("Mesh error (%)", FINER_PANELS, 0, 20, 5)]
    for load_cases, verdict in ((PULL, "met"), (SEA, "not converged")):
        assessment = Mooring(**barge(load_cases=load_cases, limits={"offset_m": 20}, broken_lines=False)).assess()
        assert results.verdicts(assessment, None, coarse).governing.verdict == verdict


def test_the_balance_holds_at_the_equilibrium_and_nowhere_else():
    state = Mooring(**barge(seabed_friction=0.7)).equilibrium(**PULL["Pull"])
    assert all(check.computed < 0.1 * check.tolerance for check in results.check_balance(state, "Pull"))
    for check, shift in enumerate(([0.1, 0, 0, 0, 0, 0], [0, 0, 0, 0, 0, 0.02])):
        assert not results.check_balance(replace(state, pose=state.pose + shift), "Pull")[check].is_met


@pytest.mark.filterwarnings("ignore::seabook.errors.SeabookWarning")
def test_the_tables_name_the_worst_and_hide_no_failure():
    assessment = Mooring(**barge(load_cases=PULL | {"Back": {"force_n": [-1e4, 0]}})).assess()
    value, condition, line = results.governing(assessment, is_broken=False)["max_tension_n"]
    assert (str(condition), line) == ("Pull", "Stern starboard") and value == assessment.values["max_tension_n"]
    lost = next(condition for condition in assessment.responses if condition.broken)
    kept = {condition: response for condition, response in assessment.responses.items() if condition != lost}
    table = tables.conditions(replace(assessment, responses=kept, failures={lost: "It drifts off."}))
    assert table.set_index("Condition")["Offset (m)"].isna().to_dict()[f"{lost.broken} broken"]
    assert table["Offset (m)"].isna().sum() == 1 + len(assessment.failures)


def test_the_drawings_are_to_scale_and_keep_names_as_text():
    mooring = Mooring(**assign_all(barge(load_cases=PULL, broken_lines=False), {"lines.0.name": r"_$\oops$"}))
    figure = Figure()
    plan = mooring.plot(figure.add_subplot(221))
    assert np.ptp(plan.patches[0].get_xy(), axis=0) == pytest.approx([24, 8])
    profile = mooring.plot(figure.add_subplot(222), "profiles").lines[0].get_xydata()
    assert profile[[0, -1]] == pytest.approx(np.array([[np.hypot(172, 172), -30], [0, 0]]), abs=1e-3)
    mooring.plot(figure.add_subplot(223, projection="3d"), "3d", "Pull", "Stern port")
    assessment = mooring.assess()
    mean = assessment.plot(figure.add_subplot(224)).lines[0].get_xydata()[0]
    assert mean == pytest.approx(assessment["Pull"].offset_m)
    figure.draw_without_rendering()
    with pytest.raises(InputError, match="no view 'side'"):
        mooring.plot(view="side")
