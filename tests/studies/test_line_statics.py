"""The studies `line_statics` and `hose_sweep`, and the sweep's model `hose`."""

import numpy as np
import pytest
from claims import claim
from seabook.errors import InputError
from seabook.inputs import validate
from seabook.inputs.keys import assign_all
from seabook.inputs.scale import doubts_about
from seabook.models import Limits, Line
from seabook.studies.hose_sweep.inputs import Inputs as SweepInputs
from seabook.studies.hose_sweep.search import exactly, front_of, search
from seabook.studies.line_statics import hoses
from seabook.workbook.cases import case_job
from seabook.workbook.layout import Workbook
from support import ROOT, refusal_of

HOSE = {
    "section_length_m": 10, "inner_diameter_m": 0.15, "outer_diameter_m": 0.25, "mass_kg_per_m": 50, "ea_n": 1e7,
    "module_lift_kg": 120,
}  # fmt: skip
SWEEP = {
    "hose": HOSE,
    "designs": {
        "length_m": [120, 150],
        "height_m": 60,
        "modules": {"from": 8, "to": 28, "step": 4},
        "modules_per_section": [2, 4],
        "start_section": 1,
    },
    "conditions": {"span_m": [60, 80], "contents_density_kg_m3": 900},
    "seabed_below_a_m": 2,
    "scores": [{"quantity": "modules", "worst": 30, "best": 0}],
}
BAD = {
    "line_statics/jumper_hose": [
        ({"hose.modules": 200}, "`modules` must be at most 88"),
        ({"hose.modules": 2.5}, "`hose.modules` must be a whole number"),
        ({"hose.lenght_m": 2}, "unknown key `hose.lenght_m`. Did you mean 'length_m'?"),
        ({"hose.inner_diameter_m": 0.5}, "must be below `outer_diameter_m`"),
        ({"rise_m": -10}, "`rise_m` must be at least -7.5"),
        ({"other_spans_m": [1e5]}, "`other_spans_m` has 100000"),
        ({"end_a_clamp_deg": 90}, "`end_a_clamp_deg` needs an `ei_n_m2`"),
        ({"span_m": 1e5}, "at most twice the line's 320.04 m"),
        (
            {"clump_weights": [{"at_m": 400, "weight_in_water_n": 1}]},
            "`clump_weights.0.at_m` must be from 0 to the line's length",
        ),
        ({"modules": [{"count": 10_000, "lift_n": 1, "from_m": 0, "buoyancy": "discrete"}] * 200}, "`work_limit_h`"),
    ],
    "hose_sweep/published": [
        (
            {"designs.0.modules": {"from": 5, "to": 2}},
            "`designs.0.modules`: the range's `to` must be a number of at least 5",
        ),
        ({"designs.0.height_m": {"from": 0, "to": 1e12}}, "the limit is 1,000,000"),
        ({"designs.0.height_m": {"from": 0, "to": 1e5}}, "the limit is 10,000,000"),
        ({"designs.1.length_m": -3}, "`designs.1.length_m` must be a number above 0"),
        ({"limits.0.quantity": "angle"}, "`limits.0.quantity` must be 'end_a_angle_deg'"),
        ({"variants": {"v": {"hose.mass": 1}}}, "`variants.v`: unknown key `hose.mass`"),
        ({"hose.water_density_kg_m3": 1.025}, "`hose.water_density_kg_m3` must be a number of at least 500"),
        ({"hose.section_length_m": 0.1, "elements_per_section": 200, "work_limit_h": 0.1}, "`elements_per_section`"),
    ],
}


def shipped(case, **changes):
    job = case_job(Workbook(ROOT), case)
    return validate(job.study.model, assign_all(job.written, changes), "case")


def sweep(**changes):
    return validate(SweepInputs, assign_all(SWEEP, changes), "case")


def run(desk, study, case):
    desk.write("own.yaml", case)
    desk.seabook("run", study, "own.yaml")
    return desk.document(f"{study}/own")


@pytest.mark.parametrize(("case", "changes", "message"), [(case, *bad) for case, own in BAD.items() for bad in own])
def test_a_bad_case(case, changes, message):
    assert message in refusal_of(case, changes)


def test_numbers_that_another_yaml_reader_left_as_text():
    case = shipped("line_statics/jumper_hose", **{"hose.ea_n": "1e6", "rise_m": "−5"})
    assert (case.hose.ea_n, case.rise_m) == (1e6, -5)


@pytest.mark.parametrize(
    ("case", "changes", "start"),
    [
        ("line_statics/jumper_hose", {"limits.tension_n": 100}, "`limits.tension_n`"),
        ("line_statics/jumper_hose", {"limits.bend_radius_m": 3000}, "`limits.bend_radius_m`"),
        ("line_statics/jumper_hose", {"seabed_below_a_m": 7500}, "`seabed_below_a_m`"),
        ("line_statics/mooring_line", {"clump_weights.0.weight_in_water_n": 60}, "`clump_weights.0.weight_in_water_n`"),
        ("hose_sweep/published", {"conditions.contents_density_kg_m3": [1.025]}, "`conditions.contents_density_kg_m3`"),
        ("hose_sweep/published", {"conditions.span_m": [50_000]}, "`conditions.span_m`"),
        ("hose_sweep/published", {"limits.3.below": 60}, "`limits.3`"),
        ("hose_sweep/published", {"scores.3.worst": 100, "scores.3.best": 15}, "`scores.3`"),
        ("hose_sweep/published", {"variants": {"v": {"hose.ea_n": 2e4}}}, "`variants.v` is in doubt: `hose.ea_n`"),
    ],
)
def test_a_slip_of_unit_is_named_once(case, changes, start):
    (doubt,) = doubts_about(shipped(case, **changes))
    assert doubt.startswith(start) and doubts_about(shipped(case)) == []


def test_a_slack_chain_with_discrete_modules(desk):
    case = {"segments": [{"length_m": 200, "weight_in_water_n_per_m": 100, "ea_n": 1e10}], "span_m": 20, "rise_m": 50}
    case |= {
        "seabed_below_a_m": 0,
        "modules": [{"count": 3, "lift_n": 200, "from_m": 180, "to_m": 195, "buoyancy": "discrete"}],
        "limits": {"tension_n": 5000, "end_b_tension_n": 4000, "bend_radius_m": 1},
    }
    document = run(desk, "line_statics", case)
    assert document["results"]["end_b_tension_n"] == pytest.approx(50 * 100 - 600, rel=1e-3)
    assert document["results"]["horizontal_tension_n"] == 0 and "slack" in document["warnings"][0]
    verdicts = {limit["name"]: limit["verdict"] for limit in document["limits"]}
    assert verdicts == {"tension_n": "met", "end_b_tension_n": "not met", "bend_radius_m": "not evaluated"}


@pytest.mark.parametrize("most_n", [40e3, 1.0])
def test_another_hose_with_and_without_a_feasible_design(desk, most_n):
    document = run(desk, "hose_sweep", SWEEP | {"limits": [{"quantity": "max_tension_n", "below": most_n}]})
    results = document["results"]
    assert results["combinations"] == 48 and results["combinations_left"]["Modules fit on the hose"] == 44
    if most_n > 1:
        assert results["winner_score"] == pytest.approx(2 * (1 - results["winner"]["modules"] / 30))
        assert [limit["verdict"] for limit in document["limits"]] == ["met"]
    else:
        assert results["winner"] is None and "No design meets" in document["warnings"][-1]
        assert document["limits"][0]["verdict"] == "not met" and "the nearest" in document["limits"][0]["note"]


def test_the_nearest_design_is_the_one_that_misses_by_least():
    sieve = search(sweep(seabed_below_a_m=200, limits=[{"quantity": "max_tension_n", "below": 1000}]))
    least = sieve.runs.groupby("design")["max_tension_n"].max().min()
    assert sieve.ranked.empty and sieve.verdicts().governing.value == least


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"designs.modules": 200, "limits": [{"quantity": "length_m", "below": 500}]}, "Modules fit on the hose"),
        ({"designs.modules": 0}, "Nowhere on the seabed"),
    ],
)
def test_a_sweep_without_a_winner_is_never_clean(changes, name):
    sieve = search(sweep(**changes))
    assert sieve.summary["winner"] is None and sieve.verdicts()[name].verdict != "met"


def test_a_winner_that_passes_only_on_a_coarse_mesh_is_not_met():
    """Its first element is at 51.3°, but the hose leaves the crawler at about 47°."""
    winner = {"length_m": 300, "height_m": 100, "modules": 32, "modules_per_section": 4, "start_section": 1}
    sieve = search(shipped("hose_sweep/with_couplings", designs=[winner], **{"limits.0.above": 49}))
    keys = dict(sieve.case.hose) | winner | {"contents_density_kg_m3": 1200}
    exact = Line(hose={key: value for key, value in keys.items() if key != "height_m"}).at_rest(200, 100)
    angle = sieve.verdicts()["Angle at the crawler"]
    assert sieve.summary["winner"] == winner and angle.verdict == "not met"
    assert angle.value == pytest.approx(exact.end_a_angle_deg, rel=0.02)


@claim("The hose study's counts, and its winner's score", "van Bergen (2022), chapter 7",
       "The same counts; the score within {gap}", kind="calibration", gap=0.005)  # fmt: skip
def test_the_published_sweep(gap):
    values = search(shipped("hose_sweep/published")).values
    assert (*list(values["combinations_left"].values())[1:4:2], values["feasible_designs"]) == (12_322, 10_066, 559)
    assert values["winner_score"] == pytest.approx(537.58, abs=gap)


@claim("Scores of five hoses that played no part in inferring the scoring", "van Bergen (2022), Table 7.8",
       "Within {gap} of about 500 points", gap=0.005)  # fmt: skip
def test_the_scores_of_other_published_designs(gap):
    totals = np.array(search(shipped("hose_sweep/published")).values["best_by_worst"]["total_score"])
    assert totals[[3, 5, 6, 8, 9]] == pytest.approx([510.65, 519.82, 515.88, 501.69, 504.53], abs=gap)


def test_an_exact_sweep_gives_what_the_line_does_alone():
    sieve = search(sweep(solution="exact", limits=[{"quantity": "clearance_m", "above": 5}]))
    run, winner = sieve.chosen.iloc[0], sieve.summary["winner"]
    keys = HOSE | {key: value for key, value in winner.items() if key != "height_m"}
    alone = Line(hose=keys | {"contents_density_kg_m3": 900}).at_rest(run["span_m"], 60, 2)
    for key in ("end_a_tension_n", "max_tension_n", "end_a_angle_deg", "clearance_m"):
        assert run[key] == pytest.approx(alone.summary[key], rel=1e-8)
    assert sieve.verdicts().all_met and [check.is_met for check in sieve.checks()] == [True] * 3
    assert search(exactly(sweep())).summary == search(sweep(solution="exact")).summary


def test_an_added_limit_reaches_the_winner_its_neighbours_and_the_verdicts():
    case = sweep()
    free, bound = search(case), search(case, Limits(clearance_m=30))
    assert free.chosen["clearance_m"].min() < 30 <= bound.chosen["clearance_m"].min()
    assert "clearance_m" in set(bound.neighbours(bound.chosen.iloc[0])["fails"])
    assert [verdict.name for verdict in bound.verdicts()] == ["clearance_m"]
    assert front_of(case, bound.runs, bound.designs)["clearance_m"].min() >= 30
    with pytest.raises(InputError, match="Did you mean 'hog_height_m'"):
        search(case, Limits(hog_heigth_m={"below": 90}))


def test_a_sweep_too_large_for_memory_is_refused_with_the_key_that_lifts_it():
    large = {
        "designs.length_m": {"from": 100, "to": 200, "count": 2400},
        "designs.height_m": {"from": 10, "to": 60, "count": 1000},
        "designs.modules": [14, 20],
        "designs.modules_per_section": 3,
    }
    with pytest.raises(InputError, match=r"9,600,000 combinations.*`combination_limit`"):
        sweep(**large)
    assert sweep(**large, combination_limit=10**7).estimate_work().is_long


def test_the_models_for_a_parameter_sweep_agree():
    case = shipped("line_statics/jumper_hose")
    keys = {"hose": dict(case.hose), "span_m": 100, "rise_m": 75, "seabed_below_a_m": 7.5, "elements_per_section": 200}
    rows = validate(hoses.Inputs, keys, "case").evaluate_many({"hose.modules": np.array([32, 200])})
    single = case.evaluate()
    for key in ("end_b_tension_n", "clearance_m"):
        assert rows[key][0] == pytest.approx(single[key], rel=2e-3)
    assert list(rows["error"]) == ["", "the modules do not fit on the hose"]
    exact = validate(hoses.Inputs, keys | {"solution": "exact"}, "case").evaluate_many({"hose.modules": np.array([32])})
    assert exact["end_b_tension_n"][0] == pytest.approx(single["end_b_tension_n"], rel=1e-8)
