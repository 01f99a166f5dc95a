"""Lines that are not the shipped one, and hoses against MoorDyn."""

import numpy as np
import pandas as pd
import pytest
from claims import claim
from peers import HOSE_IN_A_STORM, UNIFORM_JUMPER, apart_in_time, moordyn_run
from seabook.errors import InputError, SeabookWarning
from seabook.inputs import validate
from seabook.inputs.case_file import read_case
from seabook.inputs.describe import case_entries
from seabook.inputs.keys import assign_all
from seabook.inputs.scale import doubts_about
from seabook.models import Limits
from seabook.models.line_dynamics import MovingLine
from seabook.models.line_dynamics_refine import solve
from seabook.studies.line_dynamics import reach, runs
from seabook.studies.line_dynamics.inputs import BASE, Inputs
from support import ROOT

CABLE = {
    "segments": [
        {"length_m": 90, "diameter_m": 0.15, "mass_kg_per_m": 40, "ea_n": 3e8, "ei_n_m2": 8e3},
        {"length_m": 70, "diameter_m": 0.18, "mass_kg_per_m": 55, "ea_n": 4e8, "ei_n_m2": 1e4},
    ],
    "attachments": [{"count": 8, "from_m": 50, "to_m": 82, "mass_kg": 120, "volume_m3": 0.3, "drag_area_m2": 0.5}],
    "end_a": {"at_m": [0, 0, 0]},
    "end_b": {"at_m": [0, 110, 62]},
    "depth_m": 60,
    "element_m": 2,
    "hold_s": 30,
}
ARMOURED = {"diameter_m": 0.161, "mass_kg_per_m": 36.66, "ea_n": 4.69e8, "ei_n_m2": 19920}
LAZY_WAVE = {
    "segments": [
        ARMOURED | {"length_m": 150},
        ARMOURED | {"length_m": 60, "diameter_m": 0.29, "mass_kg_per_m": 50},
        ARMOURED | {"length_m": 220},
    ],
    "end_a": {"at_m": [0, 0, 0]},
    "end_b": {
        "at_m": [290, 0, 186],
        "clamped": True,
        "direction": [0.343, 0, 0.939],
        "oscillation": {"amplitude_m": [4, 0, 3], "period_s": 11},
    },
    "depth_m": 200,
    "limits": {"bend_radius_m": 2.41, "end_moment_n_m": 8000},
    "hold_s": 60,
}
ROPE = {
    "segments": [{"length_m": 100, "diameter_m": 0.1, "mass_kg_per_m": 40, "ea_n": 1e9}],
    "end_a": {"at_m": [80, 0, 100]},
    "end_b": {"at_m": [0, 0, 100]},
    "hold_s": 10,
}
SHALLOW = {
    "segments": [ARMOURED | {"length_m": 100}],
    "end_a": {"at_m": [0, 0, 0]},
    "end_b": {"at_m": [88, 0, 28]},
    "depth_m": 25,
    "waves": {"height_m": 5, "period_s": 10},
    "limits": {"tension_n": 25_000},
}
HEAVING = {
    "end_a.moves": [],
    "hold_s": 45,
    "time_step_s": 0.01,
    "end_b.oscillation": {"amplitude_m": [0, 1, 2], "period_s": 10},
}


def checked(data, folder=None, **changes):
    case = validate(Inputs, assign_all(data, changes), "case", [folder] if folder else [])
    case.estimate_work().check(case.work_limit_h)
    case.check_data()
    return case


def models(case):
    return MovingLine.from_case(case), Limits.from_case(case)


def ran(data, folder=None, **changes):
    system, limits = models(checked(data, folder, **changes))
    return system.run(limits)


@claim(
    "Peak pulls and lowest point of a uniform hose without bending, in a drive and under heave",
    "MoorDyn",
    "Within {rel:%} and {gap_m} m",
    rel=0.01,
    gap_m=0.01,
)
@pytest.mark.parametrize("changes", [{}, HEAVING])
def test_the_hose_agrees_with_moordyn(tmp_path, changes, rel, gap_m):
    rig = MovingLine(**UNIFORM_JUMPER).changed(element_m=2.9, **changes).rig
    run = solve(rig, rig.first_resolution)
    peer = moordyn_run(run, tmp_path, 0.005, rig.keys.time_step_s)
    assert (run.max_end_a_tension_n, run.max_tension_n) == pytest.approx(
        (peer.pull_a.max(), peer.pull_b.max()), rel=rel
    )
    assert run.min_clearance_m == pytest.approx(peer.lowest.min(), abs=gap_m)


@claim(
    "A hose with bending and a moving end in irregular waves, at every time",
    "MoorDyn",
    "Pulls within {share:%} of their range, lowest point within {gap_m} m",
    share=0.03,
    gap_m=0.02,
)
def test_a_stiff_hose_in_irregular_waves_agrees_with_moordyn(tmp_path, share, gap_m):
    rig = MovingLine(**HOSE_IN_A_STORM).changed(hold_s=60, components=10, element_m=3).rig
    run = solve(rig, rig.first_resolution)
    error, gap = apart_in_time(run, moordyn_run(run, tmp_path, 0.008, 0.024, 0), 40)
    assert error < share and gap < gap_m


def test_a_power_cable_in_waves_on_a_path_from_a_table(desk):
    desk.write("data/drift.csv", "time (min);y (ft)\n0;0\n0,5;20\n1;-10\n")
    own = {"end_b.path": "data/drift.csv", "waves": {"height_m": 2, "period_s": 9}, "limits": {"bend_radius_m": 2.5}}
    own |= {
        "current": [{"speed_m_s": 0.2}],
        "seabed_friction": 0.5,
        "variants": {"<Paid> $out$": {"winch": {"pay_out_m": 5, "speed_m_s": 0.2}}},
    }
    desk.write("own.yaml", assign_all(CABLE, own))
    desk.seabook("run", "line_dynamics", "own.yaml")
    document = desk.document("line_dynamics/own")
    assert [limit["verdict"] for limit in document["limits"]] == ["not evaluated"]
    assert not document["warnings"] and document["results"]["min_clearance_m"] == 0
    assert document["results"]["max_tension_n"] > document["results"]["at_rest"]["max_tension_n"]
    assert "<Paid> $out$" in desk.pdf("line_dynamics/own/report.pdf")


def test_the_range_ends_where_the_catenary_reaches_its_limit():
    weight, height = (40 - 1025 * np.pi / 4 * 0.1**2) * 9.80665, 200.0
    rope = {
        "segments": [{"length_m": 100, "diameter_m": 0.1, "mass_kg_per_m": 40, "ea_n": 1e9}],
        "element_m": 4,
        "time_step_s": 2,
    }
    rope |= {"end_a": {"at_m": [60, 0, height]}, "end_b": {"at_m": [0, 0, height]}, "ramp_s": 30}
    rope |= {
        "limits": {"tension_n": weight * np.hypot(60, 50)},
        "range": {"offsets_m": [30, 99, 120], "from_m": 80, "speed_m_s": 0.02},
    }
    case = checked(rope)
    near, failing, beyond = reach.drives(case.range, *models(case)).itertuples()
    assert near.distance_m == pytest.approx(120 * np.arcsinh(50 / 60), abs=0.25) and near.set_by == "Tension"
    assert np.isnan([failing.y_m, beyond.y_m]).all() and (failing.set_by, beyond.set_by) == (
        "Tension",
        "The line's length",
    )


def test_the_longest_lane_takes_the_catenary_to_its_limit():
    weight, radius = (40 - 1025 * np.pi / 4 * 0.1**2) * 9.80665, 4.0
    rope = {
        "segments": [{"length_m": 100, "diameter_m": 0.1, "mass_kg_per_m": 40, "ea_n": 1e9}],
        "end_a": {
            "at_m": [60, 0, 200],
            "zigzag": {"lane_m": 10, "radius_m": radius, "speed_m_s": 0.02, "direction_deg": 30},
        },
        "end_b": {"at_m": [0, 0, 200]},
        "limits": {"tension_n": weight * np.hypot(60, 50)},
        "lanes": {"leads_m": [70, 95], "lengths_m": [20]},
        "stations_m": [25, 50],
    }
    case = checked(rope | {"element_m": 4, "time_step_s": 4, "ramp_s": 30})
    near, failing = reach.longest_lanes(case.lanes, *models(case)).itertuples()
    lane, turn = near.lane_m, np.linspace(0, np.pi, 200)
    behind = 2 * radius * (lane / 2 + radius * turn) / (lane + np.pi * radius)
    ahead = 70 + radius * (1 - np.cos(turn)) - behind
    # The next lane starts as far ahead as this turn ends.
    assert np.hypot(ahead, lane / 2 + radius * np.sin(turn)).max() == pytest.approx(120 * np.arcsinh(50 / 60), abs=0.5)
    assert np.isnan(failing.y_m) and failing.set_by == "Tension"
    assert runs.production(case.end_a.zigzag, 20)["lap_m"] == pytest.approx(40 + 8 * np.pi)
    quarter, middle = MovingLine.from_case(case).run().stations["tension_at_rest_n"]
    assert np.sqrt(quarter**2 - middle**2) == pytest.approx(25 * weight, rel=0.02)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"lanes": {"lengths_m": [10]}}, "`end_a.zigzag`"),
        ({"stations_m": [161]}, "`stations_m`"),
        ({"end_b.moves": [{"by_m": [0, 0, -70], "speed_m_s": 1}]}, "`end_b` goes 8 m below the seabed"),
        ({"end_b.follows": True}, "needs a `zigzag`"),
        ({"flow_m_s": 2}, "`bore_m`"),
        ({"attachments.0.to_m": 170}, "`attachments.0.to_m`"),
        ({"variants": {"Long": {"segments.0.lenght_m": 3}}}, "'Long'.*length_m"),
        ({"range": {"from_m": 50, "speed_m_s": 1}}, "`limits`"),
        ({"time_step_s": 1e-5, "hold_s": 1e4}, "this would take.*`time_step_s`.*`work_limit_h`"),
        ({"range": {"from_m": 120, "speed_m_s": 1e-7}, "limits": {"tension_n": 1e5}}, "days.*`speed_m_s`"),
        ({"variants": {str(n): {"hold_s": 2e4} for n in range(90)}}, "this would take.*`variants`"),
        (
            {"waves": {"hs_m": 2, "tp_s": 9}, "hold_s": None, "seeds": 100, "duration_h": 12, "element_m": 1},
            "would take.*`seeds`",
        ),
        ({"waves": {"height_m": 8, "period_s": 10, "regular": True}, "depth_m": 5}, "`waves.height_m`.*breaks"),
        ({"waves": {"hs_m": 2, "tp_s": 9}, "duration_h": 3}, "`duration_h` belongs to a storm"),
        ({"limits": {"max_damage": 0.1}}, "needs `fatigue`"),
        ({"fatigue": {"slope": 3, "intercept": 1e12, "reference_stress_pa": 1e6}}, "`area_m2`"),
        ({"end_b.point_m": [0, 0, 4]}, "`vessel` and `point_m`"),
        ({"end_b.at_m": [0, 110]}, "z of `at_m`"),
    ],
)
def test_bad_lines(changes, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        checked(CABLE, **changes)


def test_the_inputs_show_the_defaults_within_a_segment():
    given = HOSE_IN_A_STORM
    entries = {entry.key: entry for entry in case_entries(validate(Inputs, given, "case"), given)}
    assert (entries["segments.0.drag_coefficient"].value, entries["segments.0.length_m"].origin) == (1.2, "given")


@pytest.mark.parametrize("limits", [LAZY_WAVE["limits"], {}])
def test_the_bend_at_a_clamp_is_refined_with_or_without_a_limit(limits):
    results = checked(LAZY_WAVE, limits=limits).evaluate()
    assert (results["min_bend_radius_m"], results["max_end_moment_n_m"]) == pytest.approx((1.88, 10_600), rel=0.02)
    assert results["unity_checks"].keys() == limits.keys() and all(n > 1 for n in results["unity_checks"].values())


def test_a_bend_that_may_not_be_refined_has_not_converged():
    with pytest.warns(SeabookWarning, match="(Bend radius|End moment) has not converged"):
        run = ran(LAZY_WAVE, refinements=0)
        swept = checked(LAZY_WAVE, refinements=0, limits={}).evaluate()
    assert run.min_bend_radius_m > 2.41 and {verdict.verdict for verdict in run.verdicts} == {"not converged"}
    assert runs.summary(run)["max_unity_check"] is None
    assert swept["min_bend_radius_m"] is None and swept["max_tension_n"] > 0


def test_a_limit_without_a_value_is_not_evaluated():
    run = ran(ROPE, limits={"lead_tension_n": 1, "tension_n": 1e6})
    assert [verdict.verdict for verdict in run.verdicts] == ["not evaluated", "met"]
    assert "no lead" in run.verdicts.summary() and runs.summary(run)["max_unity_check"] is None


def test_a_range_says_which_limit_it_could_not_heed():
    limits, drive = {"lead_tension_n": 5000, "tension_n": 25e3}, {"from_m": 80, "speed_m_s": 0.1}
    case = checked(ROPE, limits=limits, range=drive, element_m=4, time_step_s=1, ramp_s=30)
    with pytest.warns(SeabookWarning, match="no verdict on lead tension"):
        assert reach.drives(case.range, *models(case)).no_verdict[0] == "lead tension (not evaluated)"


def test_a_variant_takes_the_analysts_changes_and_is_named_where_it_misses_a_limit():
    variants = {"Taut": {"end_a.at_m": [95, 0, 100]}, "Allowed": {"end_a.at_m": [95, 0, 100], "limits.tension_n": 1e5}}
    case = checked(ROPE, limits={"tension_n": 25e3}, variants=variants)
    system, limits = models(case)
    system, limits = system.changed(hold_s=2), limits + Limits(clearance_m=1)
    every = {BASE: system.run(limits)} | runs.variant_runs(case, system, limits)
    assert [run.verdicts.all_met for run in every.values()] == [True, False, True]
    assert every["Taut"].rig.duration == 2 and len(every["Allowed"].verdicts) == 2
    assert runs.verdicts(every)["tension_n"].label == "Tension in 'Taut'"
    assert runs.verdicts(every)["tension_n"].note.endswith("from end A.")
    assert "Taut" not in runs.verdicts(every)["tension_n"].note


@pytest.mark.parametrize("short", [{"hold_s": 100}, {"duration_h": 0.02}])
def test_a_short_irregular_sea_is_a_sample(short):
    run = ran(SHALLOW | short, **{"limits.end_a_tension_n": 1000, "element_m": 2})
    assert [verdict.verdict for verdict in run.verdicts] == ["not met", "not evaluated"]
    assert "sample" in run.verdicts["tension_n"].note


def test_a_sample_has_the_waves_of_format_1():
    rig = MovingLine.from_case(checked(SHALLOW, hold_s=100)).rig
    assert solve(rig, rig.first_resolution).max_tension_n == pytest.approx(10_200, rel=0.005)


@pytest.mark.book
def test_an_irregular_sea_is_a_storm_of_three_hours():
    storm = ran(SHALLOW)
    assert storm.max_tension_n == pytest.approx(16_200, rel=0.05) and storm.min_tension_n < 0
    assert storm.verdicts.all_met and [run.rig.duration for run in storm.seeds] == [10_820] * 3


def test_a_record_gives_one_peak_wherever_it_is_cut(tmp_path):
    chain = {"length_m": 364.5, "diameter_m": 0.288, "mass_kg_per_m": 512, "ea_n": 2.191e9}
    moored = {"segments": [chain], "end_a": {"at_m": [0, 0, 0]}, "depth_m": 80, "hold_s": 0, "element_m": 5}
    peaks = []
    for start in (3, 9):  # a crest and a trough
        time = np.arange(start, 150, 0.5)
        pd.DataFrame({"time": time, "x": 2.4 * np.sin(np.pi * time / 6)}).to_csv(tmp_path / "surge.csv", index=False)
        peaks.append(ran(moored, tmp_path, end_b={"at_m": [355, 0, 66], "path": "surge.csv"}).max_tension_n)
    steady = {"at_m": [355, 0, 66], "oscillation": {"amplitude_m": [2.4, 0, 0], "period_s": 12}}
    assert peaks == pytest.approx([ran(moored, end_b=steady, hold_s=100).max_tension_n] * 2, rel=0.05)


def test_a_stiffness_in_kilonewtons_shows_in_the_strain():
    soft = {"length_m": 160, "diameter_m": 0.15, "mass_kg_per_m": 40, "ea_n": 3e5, "ei_n_m2": 8000}
    end = {"at_m": [150, 0, 55], "oscillation": {"amplitude_m": [2, 0, 1.5], "period_s": 10}}
    with pytest.warns(SeabookWarning, match="strain.*`ea_n`"):
        run = ran(CABLE, segments=[soft], attachments=[], end_b=end, element_m=4)
    assert run.max_strain_percent == pytest.approx(9.8, abs=0.2)


@pytest.mark.parametrize(
    ("key", "value"), [("limits.tension_n", 100), ("limits.bend_radius_m", 2400), ("ramp_s", 4000), ("depth_m", 60_000)]
)
def test_a_key_that_is_out_of_scale_is_named(key, value):
    assert not doubts_about(checked(CABLE))
    assert doubts_about(checked(CABLE, **{key: value}))[0].startswith(f"`{key}`")


@pytest.mark.parametrize(("key", "newton_metres"), [("end_moment_n_m", 5e3), ("tipping_moment_n_m", 1e5)])
def test_a_limit_on_a_moment_in_kilonewton_metres_is_named(key, newton_metres):
    assert not doubts_about(checked(CABLE, tipping_arm_m=2, **{f"limits.{key}": newton_metres}))
    (doubt,) = doubts_about(checked(CABLE, tipping_arm_m=2, **{f"limits.{key}": newton_metres / 1000}))
    assert doubt.startswith(f"`limits.{key}`") and "kN m" in doubt


def test_a_line_that_is_towed_by_both_ends_settles_and_the_variant_records_its_change():
    towed = {f"end_{end}.moves": [{"by_m": [0, 150, 0], "speed_m_s": 1}] for end in "ab"} | {"hold_s": 0}
    case = checked(ROPE, element_m=5, ramp_s=0.5, variants={"Towed": towed})
    system, limits = models(case)
    every = {BASE: system.run(limits)} | runs.variant_runs(case, system, limits)
    results = runs.results(case, system, limits, every, pd.DataFrame(), pd.DataFrame())
    raw = every["Towed"].raw
    lag = raw.frames[:, 0, 1] - raw.frames[:, :, 1].min(axis=1)
    within_a_metre = raw.frame_times[np.argmax(lag > lag[-1] - 1)]
    assert results["settled_at_s"] == 0 < within_a_metre
    assert results["variants"]["Towed"]["settled_at_s"] == pytest.approx(within_a_metre, abs=3)
    ratio = every["Towed"].max_tension_n / every[BASE].max_tension_n
    assert results["changes_percent"]["Towed"]["max_tension_n"] == pytest.approx(100 * (ratio - 1))
    assert np.isnan(results["changes_percent"]["Towed"]["max_end_moment_n_m"])


def test_a_sweep_sees_the_flow_raise_the_tension():
    shipped = read_case(ROOT / "params/line_dynamics/jumper_inline.yaml") | {"variants": {}, "published_runs": {}}
    still, flowing = (checked(shipped, element_m=4, hold_s=5, flow_m_s=speed).evaluate() for speed in (0, 4))
    assert flowing["max_tension_n"] > still["max_tension_n"]
