"""The shipped workbook, copied out of a wheel and built once, against the theses' numbers."""

import json
import os
import re
import subprocess
import sys
import zipfile

import numpy as np
import pandas as pd
import pytest
import release
from claims import claim
from desk import Desk
from pypdf import PdfReader
from seabook.inputs.keys import look_up
from seabook.workbook.layout import Workbook
from seabook.workbook.plan import Plan, all_jobs
from support import ROOT

pytestmark = pytest.mark.book


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    from hatchling.builders.wheel import WheelBuilder

    folder = tmp_path_factory.mktemp("wheel")
    with zipfile.ZipFile(next(WheelBuilder(str(ROOT)).build(directory=str(folder), versions=["standard"]))) as wheel:
        wheel.extractall(folder / "site-packages")
    env = os.environ | {"PYTHONPATH": str(folder / "site-packages")}
    where = subprocess.check_output(
        [sys.executable, "-c", "import seabook; print(seabook.__file__)"], env=env, text=True
    )
    assert where.startswith(str(folder))
    Desk(folder).seabook("new", "mon étude", env=env)
    desk = Desk(folder / "mon étude")
    desk.write("params/book.yaml", (ROOT / "params/book.yaml").read_text("utf-8"))
    desk.seabook("build", "concept_screening/gbf_transport", env=env)
    # The rest runs on the checkout's library, whose compiled kernels the other tests share.
    library = [path.relative_to(ROOT / "lib") for path in (ROOT / "lib/seabook").rglob("*") if path.is_file()]
    assert all((folder / "site-packages" / path).exists() for path in library if "__pycache__" not in path.parts)
    desk.seabook("check", cold=True)
    desk.seabook("build", timeout=2400, cold=True)
    return desk


def test_every_case_is_a_chapter_with_its_files(book):
    cases = [f"{path.parent.name}/{path.stem}" for path in ROOT.glob("params/*/*.yaml")]
    cases = [case for case in cases if not case.startswith("launch_cfd")]
    text = book.pdf("book.pdf")
    for case in cases:
        document = book.document(case)
        assert list(document) == [
            "format",
            "study",
            "case",
            "inputs",
            "results",
            "warnings",
            "verification",
            "limits",
            "provenance",
        ]
        # Table 8.1 goes down to a Tp of 2 s, whose waves no affordable mesh resolves.
        # In long waves the dredger's hoisting wire goes slack before its spud yields.
        assert len(document["warnings"]) == (case.startswith("tool_workability") or case == "spud_fatigue/csd650")
        assert f"case {case}" in text
        assert all(check["agrees"] or check["note"] for check in document["verification"])
        assert str(book.root.parent) not in json.dumps(document, ensure_ascii=False)
        for pattern in ("report.html", "report.pdf", "notebook.ipynb", "tables/*.csv", "figures/*.svg"):
            assert list((book / "reports" / case).glob(pattern))
    for part in (
        "Summary of findings",
        "Contents",
        "Figure 1.1",
        "Table 2.1",
        "(1.1)",
        "Part 6: Varying",
        "which the launch chapters take as inputs",
        "For the limits, see",
        "Symbols",
        "Misprints",
        "Left out, as they run only when named",
        "Bibliography",
        "Provenance",
    ):
        assert part in text
    assert "goes into compression" in text.partition("Contents")[0]
    assert "report.text" not in text and "not current" not in text


@pytest.mark.parametrize("case", release.cases())
def test_a_case_gives_the_results_of_the_release(book, case):
    assert release.differences(case, book / "reports" / case) == []


def test_the_first_page_counts_every_limit_and_no_chapter_is_falsely_clean(book):
    limits = []
    for path in book.root.glob("reports/*/*/results.json"):
        verdicts = [limit["verdict"] for limit in json.loads(path.read_bytes())["limits"]]
        says_clean = "Every limit is met" in " ".join(path.with_name("report.html").read_text("utf-8").split())
        assert says_clean == (set(verdicts) == {"met"}), path
        limits += verdicts
    cover = " ".join(PdfReader(book / "reports/book.pdf").pages[0].extract_text().split())
    assert f"Of {len(limits)} limits: {limits.count('met')} met, {limits.count('not met')} not met" in cover


def test_the_html_is_one_offline_file_whose_links_all_land(book):
    html = (book / "reports/book.html").read_text("utf-8")
    ids = re.findall(r' id="([^"]+)"', html)
    assert len(ids) == len(set(ids))
    assert all(
        target.startswith("data:") or target[1:] in ids for target in re.findall(r'(?:src|href)="([^"]+)"', html)
    )
    assert html.count('id="plotly"') == 1 and "<math" in html and "<nav" in html


@claim(
    "Damping per cycle of the foundation, from its printed periods and ratios",
    "Overkamp (2019), Tables 5.1 and 5.2",
    "Within {within:%}",
    kind="consistency",
    within=0.015,
)
def test_overkamp_decay_tables(book, within):
    published = {
        "gbf_pitch": [1.88e8, 1.10e8, 8.12e7, 5.97e7, 6.53e7, 4.89e7, 6.60e7, 3.33e7],
        "gbf_heave": [4.29e6, 2.53e6, 1.98e6, 4.24e6],
    }
    for (case, damping), period in zip(published.items(), (18.6, 9.6), strict=True):
        results = book.results(f"free_decay/{case}")
        assert results["cycle_damping_full_scale_si"] == pytest.approx(damping, rel=within)
        assert results["full_scale"]["natural_period_s"] == pytest.approx(period, rel=0.015)
        assert "rebuilt" in book.pdf(f"free_decay/{case}/report.pdf")


def test_the_two_screenings(book):
    assert book.results("concept_screening/gbf_transport")["scores"] == {"Skid beams": 13, "Airbags": -5}
    munitions = book.results("concept_screening/munitions_removal")
    assert munitions["concepts"] == len(munitions["ranking"]) == 16
    assert sum(munitions["first_place_share"].values()) == pytest.approx(1)
    assert "labelled" in book.pdf("concept_screening/munitions_removal/report.pdf")


def test_van_bergen_sweeps(book):
    results = book.results("hose_sweep/published")
    assert (results["combinations"], results["designs"], results["feasible_designs"]) == (26_928, 3366, 559)
    assert list(results["combinations_left"].values())[1::2] == [12_322, 10_066]
    assert results["winner_score"] == pytest.approx(537.58, abs=0.005)
    assert results["winner"] == {
        "length_m": 300,
        "height_m": 100,
        "modules": 25,
        "modules_per_section": 3,
        "start_section": 1,
    }
    assert results["variants"]["True 45° limit"]["feasible_designs"] == 481
    heavier = book.results("hose_sweep/with_couplings")
    assert (heavier["winner"]["modules"], heavier["winner"]["modules_per_section"]) == (32, 4)
    assert heavier["variants"]["154.27 kg/m"]["winner"]["modules"] == 39
    assert results["exact_has_the_same_winner"] and results["exact"]["feasible_designs"] == 537
    assert heavier["exact"]["winner"] == heavier["winner"] | {"modules": 33}


def test_only_the_known_published_values_differ(book):
    documents = [json.loads(path.read_bytes()) for path in sorted(book.root.glob("reports/*/*/results.json"))]
    differ = {}
    for document in documents:
        differ.setdefault(document["study"], []).extend(
            c["published"] for c in document["verification"] if not c["agrees"]
        )
    assert {study: values for study, values in differ.items() if values} == {
        "free_decay": [0.06, 0.6],
        "hose_sweep": [547.04, 350],
        "line_dynamics": [58110, 291.5, 291.5],
        "motion_platform": [0.163],
        "slipway_launch": [18, 17, 2.93e8, 4.06e8, 3.5e6, 1.5e8],
        "spud_fatigue": [1.85e7, 1400, 1500, 1700, 1700],
        "tool_workability": [0.05, 0.084, 0.08],
        "towed_recovery": [0.00219, 0.01054],
        "vessel_response": [6.86e5, 1.5e8, 527_300, 18.05, 1.34],
    }


@claim(
    "The splash in 18 launches, with no input fitted to it",
    "Seen by Overkamp (2019), section 4.4.4. To say that all splash gets 17 right",
    "{held_out} right with the fit to the other tests' rotations; {unfitted} with nothing fitted",
    held_out=18,
    unfitted=2,
)
def test_the_splash_is_called_blind(book, held_out, unfitted):
    scores = book.results("slipway_launch/gbf_model_tests")["splash"]
    assert [scores[way]["right"] for way in ("held_out", "unfitted", "always")] == [held_out, unfitted, 17]


def test_a_launch_says_what_its_met_limits_leave_open(book):
    remarks = "could splash", "could touch the slipway", "No limit is set on the rotation"
    for case, own in zip(("gbf", "gbf_submerged", "gbf_rocker_arm"), remarks, strict=True):
        text = book.pdf(f"slipway_launch/{case}/report.pdf")
        assert [remark for remark in remarks if remark in text] == [own]


def test_overkamps_trends_and_his_rocker_arm(book):
    measured = book.results("slipway_launch/gbf_model_tests")["trends"]["measured"]
    shares = [measured[f"{change}_is_better"] for change in ("lower", "steeper", "faster")]
    assert shares == pytest.approx([1, 10 / 12, 6 / 9])  # counted in Table 4.2
    assert (measured["least_at"], measured["most_at"]) == ("21°, −2 m, 2 m", "9°, 4 m, 2 m")
    arm = book.results("slipway_launch/gbf_rocker_arm")
    assert arm["acceptable"] and [row["verdict"] for row in arm["published_conclusions"]] == ["confirmed"] * 2


@claim(
    "The greatest rotation in 18 launches, with three inputs fitted and each test left out",
    "Measured by Overkamp (2019), Table 4.2. The model's form was chosen in view of all 18",
    "Within {rms_deg}° RMS, and {worst_deg}° at worst",
    kind="calibration",
    rms_deg=2.3,
    worst_deg=6,
)
def test_the_launch_model_on_tests_that_it_has_not_seen(book, rms_deg, worst_deg):
    results = book.results("slipway_launch/gbf_model_tests")
    assert results["held_out_rms_deg"] <= rms_deg and results["held_out_worst_deg"] <= worst_deg
    assert results["held_out_rms_deg"] > results["fitted_rms_deg"]
    assert (results["heave_period_s"], results["pitch_period_s"]) == pytest.approx((9.6, 18.6), rel=0.1)
    assert list(results["formula"].values()) == pytest.approx([0.807, 1.013, 1.550], abs=0.002)
    baselines = [results[f"{way}_rms_deg"] for way in ("formula", "formula_held_out", "regression_held_out")]
    assert baselines == pytest.approx([3.77, 4.57, 2.75], abs=0.01)
    assert (
        "data:image/svg+xml"
        in (book / "reports/slipway_launch/gbf/report.html").read_text("utf-8").partition('class="animation"')[2][:200]
    )
    assert "in motion" not in book.pdf("slipway_launch/gbf/report.pdf")


@pytest.mark.parametrize("case", ["gbf", "gbf_submerged", "gbf_shortest"])
def test_the_launch_cases_carry_what_the_decay_and_the_calibration_found(book, case):
    inputs, tested = book.document(f"slipway_launch/{case}")["inputs"], book.results("slipway_launch/gbf_model_tests")
    assert {key: look_up(inputs, key) for key in tested["calibrated"]} == pytest.approx(tested["calibrated"])
    assert inputs["rotation_allowance_deg"] == pytest.approx(tested["held_out_worst_deg"], abs=0.1)
    for motion in ("heave", "pitch"):
        decay = book.results(f"free_decay/gbf_{motion}")["full_scale"]
        given = [value for key, value in inputs["hydrodynamics"].items() if key.startswith(motion)]
        assert given == pytest.approx(
            [decay[f"{k}_si"] for k in ("added_inertia", "linear_damping", "quadratic_damping")], rel=0.01
        )


def test_the_recommended_slipway_is_the_shortest_acceptable_one(book):
    runs = pd.read_csv(book / "reports/parameter_sweep/slipway_launch/tables/runs.csv")
    best = book.results("parameter_sweep/slipway_launch")["best"]
    assert len(runs) >= 2000 and best["max_unity_check"] <= 1
    assert best["underwater_length_m"] == pytest.approx(runs["underwater_length_m"][runs["acceptable"] == 1].min())
    checked = book.document("slipway_launch/gbf_shortest")
    assert all(look_up(checked["inputs"], key) == best[key] for key in best if key.startswith("slipway."))
    assert checked["results"]["max_unity_check"] == pytest.approx(best["max_unity_check"], rel=0.01)


@claim(
    "Added masses of the foundation", "Aqwa, in Overkamp (2019), Tables 3.2 and 3.3", "Within {within:%}", within=0.015
)
def test_the_foundation_against_aqwa_and_its_decay_tests(book, within):
    results = book.results("vessel_response/gbf")
    assert [results["natural_periods_s"][motion] for motion in ("heave", "pitch")] == pytest.approx(
        [8.3, 14.9], abs=0.06
    )
    for motion, published in (("heave", 5.57e6), ("pitch", 1.78e8)):
        sets, decay = results["compare"][motion], book.results(f"free_decay/gbf_{motion}")["full_scale"]
        assert sets["Computed"]["added_mass_si"] == pytest.approx(published, rel=within)
        assert [
            sets["Decay test"][f"{key}_si"] for key in ("added_mass", "damping", "quadratic_damping")
        ] == pytest.approx(
            [decay[f"{key}_si"] for key in ("added_inertia", "linear_damping", "quadratic_damping")], rel=0.01
        )


def test_the_moorings_rank_as_in_the_thesis_and_feed_the_weather_windows(book):
    results = book.results("tool_workability/excavator_pontoon")
    tip, pontoon = results["tip_amplitude_m"], results["pontoon_amplitude_m"]
    assert results["backlash_m"] == pytest.approx(0.0628, abs=1e-4)
    assert pontoon["jacked_up"] == 0 < pontoon["backhoe_spuds"] < 0.08 < 1 < tip["gravity_spuds"]
    assert tip["jacked_up"] == pytest.approx(results["backlash_m"] + results["bending_m"])
    verdicts = [row["verdict"] for row in results["published_conclusions"]]
    assert verdicts == ["confirmed", "confirmed", "not confirmed", "confirmed", "confirmed", "partly confirmed"]
    flags = pd.read_csv(book / "reports/tool_workability/excavator_pontoon/tables/amplitudes.csv")
    assert (
        len(flags) == 4 * 3 * 5 * 7 * 24 and not (flags["workable"] & (flags["breaking"] | flags["keel_limit"])).any()
    )
    fed = book.document("weather_windows/munitions_clearance")
    assert fed["inputs"]["limits"]["curves"] == results["limiting_curves"]["backhoe_spuds"]
    assert fed["results"]["best_heading_deg"] == 285  # into the simulated coast's waves


@pytest.mark.parametrize(
    ("case", "old", "new", "stale"),
    [
        ("vessel_response/crane_barge", "beam_m: 24", "beam_m: 26", ["crane_barge", "lift_campaign", "subsea_module"]),
        ("lift/subsea_module", "mass_kg: 6.0e+4", "mass_kg: 7.0e+4", ["lift_campaign", "subsea_module"]),
        ("weather_windows/lift_campaign", "day_rate: 60000", "day_rate: 65000", ["lift_campaign"]),
    ],
)
def test_from_hull_to_campaign_a_change_reruns_only_what_rests_on_it(book, case, old, new, stale):
    def not_current():
        states = Plan.of(all_jobs(Workbook(book.root))).states()
        return {name for name, outcome in states.items() if not outcome.is_current}

    before, text = not_current(), (book / f"params/{case}.yaml").read_text("utf-8")
    book.write(f"params/{case}.yaml", text.replace(old, new))
    try:
        assert sorted(name.partition("/")[2] for name in not_current() - before) == stale
    finally:
        book.write(f"params/{case}.yaml", text)


def test_the_campaign_takes_the_lifts_curves_and_is_slower_in_winter(book):
    document = book.document("weather_windows/lift_campaign")
    lowering, months = document["inputs"]["campaign"]["tasks"][2], document["results"]["by_month"]
    assert lowering["limits"]["curves"] == book.results("lift/subsea_module")["limiting_curves"]
    assert document["results"]["net_duration_days"] == (3 * (24 + 2 * 10) + 12 * 15 + 9 * 4) / 24
    assert months["Jun"]["duration_p90_days"] < months["Dec"]["duration_p50_days"]


@claim(
    "Spud stress and damage of the dredger",
    "A simulation in time with quadratic drag, counted by rainflow",
    "Within {in_stress:%} and {in_damage:%}",
    kind="consistency",
    in_stress=0.01,
    in_damage=0.03,
)
def test_the_dredger_survives_its_sea_and_its_figures_hang_together(book, in_stress, in_damage):
    results = book.results("spud_fatigue/csd650")
    cycles = 10_800 / results["stress_period_s"]
    assert results["yield_probability"] == pytest.approx(
        cycles * np.exp(-((355e6 / results["stress_std_pa"]) ** 2) / 2)
    )
    assert results["damage"] == pytest.approx(results["simulated"]["damage"], rel=in_damage) and results["damage"] < 1
    assert results["stress_std_pa"] == pytest.approx(results["simulated"]["stress_std_pa"], rel=in_stress)
    assert results["mean_ei_n_m2"] == pytest.approx(2.7e9, rel=0.005) and results["damage_place"] == "Weld at 11 m"
    assert all(0 <= p <= 1 for sweep in results["sweeps"].values() for p in sweep["yield_probability"])
    verdicts = [row["verdict"] for row in results["published_conclusions"]]
    assert verdicts == ["partly confirmed", "confirmed", "confirmed", "not confirmed", "confirmed", "confirmed"]
    gauged = [row for row in book.document("spud_fatigue/csd650_gauge")["verification"] if "gauge" in row["quantity"]]
    assert [(row["agrees"], row["kind"]) for row in gauged] == [(True, "consistency")] * 3


def test_the_play_in_the_keeper_breaks_a_limit_that_a_tight_keeper_meets(book):
    document, tight = book.document("spud_fatigue/csd650_play"), book.results("spud_fatigue/csd650")
    results, verdicts = document["results"], {limit["name"]: limit["verdict"] for limit in document["limits"]}
    assert results["play"]["converged"] and all(check["agrees"] for check in document["verification"])
    assert tight["yield_probability"] < 1e-4 and verdicts["accepted_yield_probability"] == "not met"
    assert results["simulated"]["stress_std_pa"] > 1.05 * tight["stress_std_pa"]
    assert results["damage"] > results["play"]["damage"]["low"] > 3 * tight["damage"]
    curves = results["limiting_curves"]
    in_head_seas = curves["hs_m"][curves["tp_s"].index(6)][curves["headings_deg"].index(180)]
    assert in_head_seas == pytest.approx(results["limiting_hs_m"], rel=0.05)
    assert in_head_seas < 0.8 * tight["limiting_hs_m"]


AT_REST = "OrcaFlex, in van Bergen (2022), Table 8.18", "Tensions within {rel:%}, lowest point within {gap_m} m"


def assert_at_rest_as_in_orcaflex(run, rel, gap_m):
    tensions = [run["at_rest"][f"{key}_tension_n"] for key in ("end_a", "lead", "max")]
    assert tensions == pytest.approx([13_100, 25_630, 45_530], rel=rel)
    assert run["at_rest"]["clearance_m"] == pytest.approx(37.88, abs=gap_m)


@claim(
    "The jumper hose at rest, without bending, at a weight known to fit",
    *AT_REST,
    kind="calibration",
    rel=0.04,
    gap_m=1,
)
def test_the_limp_hose_at_rest_against_orcaflex(book, rel, gap_m):
    variants = book.results("line_dynamics/jumper_inline")["variants"]
    assert_at_rest_as_in_orcaflex(variants["Pinned at rest, without bending"], rel, gap_m)


@claim("The jumper hose at rest, with an EI chosen for it", *AT_REST, kind="calibration", rel=0.05, gap_m=0.7)
def test_the_stiff_hose_at_rest_against_orcaflex(book, rel, gap_m):
    assert_at_rest_as_in_orcaflex(book.results("line_dynamics/jumper_inline")["variants"]["Pinned"], rel, gap_m)


@claim(
    "The crawler's least range, with the EI, the clamp and the ramp chosen",
    "OrcaFlex, in van Bergen (2022), Table 9.28, as a distance",
    "Within {rel:%}",
    kind="calibration",
    rel=0.04,
)
def test_the_range_against_orcaflex(book, rel):
    assert book.results("line_dynamics/jumper_range")["range_m"] == pytest.approx(287.9, rel=rel)


def test_the_hose_under_heave_and_under_a_vessel(book):
    heaving, still = (book.results(f"line_dynamics/{case}") for case in ("jumper_range_heave", "jumper_range"))
    assert 200 < heaving["range_within_all_limits_m"] <= heaving["range_m"] < still["range_m"] - 30
    hung = book.results("line_dynamics/jumper_riser")
    heights = np.array(hung["limiting_curves"]["hs_m"])
    assert hung["riser"]["heave_ratio"] > 1.5 and hung["max_damage"] > 0
    assert (heights.argmin(axis=1) == hung["limiting_curves"]["headings_deg"].index(90)).all() and heights.min() > 0
    assert set(hung["limiting_seas"]["governing"]) == {"Compression", ""}
    # The figures that docs/evidence.md gives.
    assert [still["range_m"], heaving["range_m"]] == pytest.approx([279, 232], abs=0.5)
    in_beam_seas = heights.min(axis=1)
    figures = [hung["riser"]["axial_period_s"], in_beam_seas.min(), in_beam_seas.max()]
    assert figures == pytest.approx([5.7, 0.8, 2.1], abs=0.05)


def test_what_van_bergen_left_open(book):
    heave = book.results("line_dynamics/jumper_heave")
    assert heave["min_tension_n"] < 0 < heave["variants"]["Period of 10 s"]["min_tension_n"]
    inline, momentum = book.results("line_dynamics/jumper_inline"), 1200 * np.pi * 0.15**2 * 4**2
    assert inline["variants"]["Slurry at 4 m/s"]["max_tension_n"] - inline["max_tension_n"] == pytest.approx(
        momentum, rel=0.02
    )


def test_recovery_and_basin(book):
    effects = book.results("towed_recovery/flume")["effects"]
    assert (
        effects["sheave"]["dynamic_tension_n"]["change_percent"]
        < 0
        < effects["sheave_sync"]["dynamic_tension_n"]["change_percent"]
    )
    timed = book.results("timed_recovery/stern")
    assert all(score["is_converged"] for score in timed["strategies"].values())
    snaps = timed["compensation_against_none"]["snap_ratio"]
    assert snaps["is_clear"] and snaps["mean"] < 0 and not timed["both_against_compensation"]["snap_ratio"]["is_clear"]
    forecast = book.results("motion_forecast/ship_roll")
    assert forecast["best_predictor"] == "autoregressive" and forecast["false_go_share"] < 0.05
    assert book.results("wavemaker/flume")["amplitude_to_stroke"] == pytest.approx(0.608, rel=0.002)
    assert book.results("motion_platform/flume")["max_origin_shift_m"] == pytest.approx(0.01738, abs=2e-6)
    verdicts = {
        "towed_recovery/flume": ["not confirmed", "confirmed", "confirmed", "confirmed"],
        "motion_forecast/ship_roll": ["confirmed"] * 3,
        "wavemaker/flume": ["confirmed"] * 3,
        "motion_platform/flume": ["confirmed", "confirmed", "partly confirmed", "partly confirmed", "not tested"],
    }
    for case, expected in verdicts.items():
        assert [row["verdict"] for row in book.results(case)["published_conclusions"]] == expected


def test_moorings(book):
    barge, spar = (book.document(f"mooring/{case}") for case in ("barge", "spar"))
    for document in (barge, spar):
        assert {limit["verdict"] for limit in document["limits"]} == {"met"}
        assert all(check["agrees"] for check in document["verification"])
    assert len(barge["limits"]) == 9 and len(barge["results"]["pretension_n"]) == 9
    assert barge["results"]["broken"]["max_offset_m"] > barge["results"]["max_offset_m"]
    assert (book / "reports/mooring/barge/moordyn/lines.dat").exists()
    assert sum(check["kind"] == "independent" for check in spar["verification"]) == 15
    runs = pd.read_csv(book / "reports/parameter_sweep/mooring/tables/runs.csv")
    lightest = book.results("parameter_sweep/mooring")["best"]["line_mass_kg"]
    assert lightest == pytest.approx(runs.loc[runs["max_unity_check"] <= 1, "line_mass_kg"].min())
    assert runs["line_mass_kg"].min() < lightest < runs["line_mass_kg"].max()
