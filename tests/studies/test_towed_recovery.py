"""Towed bodies that are not the shipped one."""

import numpy as np
import pandas as pd
import pytest
from claims import claim
from seabook.errors import InputError
from seabook.inputs import validate
from seabook.inputs.keys import assign_all, look_up
from seabook.inputs.scale import doubts_about
from seabook.models import Limits, Motion
from seabook.physics import GRAVITY
from seabook.studies.towed_recovery.comparison import COMPARED, Comparison, effects
from seabook.studies.towed_recovery.inputs import Inputs
from seabook.studies.towed_recovery.tow import Tow, seas_of, sheave_motions

PROBE = {
    "cable": {"diameter_m": 0.015, "mass_kg_per_m": 0.8, "ea_n": 1e7},
    "body": {"diameter_m": 0.8, "mass_kg": 520},
    "sheave_height_m": 8,
    "start_depth_m": 12,
    "flow": [{"speed_m_s": 1.5}],
    "winch": {"haul_m_s": 0.5, "max_speed_m_s": 3, "max_acceleration_m_s2": 3},
    "sea_states": [3, {"hs_m": 2, "tp_s": 7}],
    "waves": ["irregular"],
    "controls": ["none", "sheave"],
    "duration_s": 36,
    "lead_in_s": 16,
    "seeds": 3,
}
SMALL = {"sea_states": [3], "waves": ["regular"], "controls": ["none"], "seeds": 2}


def probe(folder=".", **changes):
    return validate(Inputs, assign_all(PROBE, changes), "case", [folder])


def judged(**changes):
    case = probe(**SMALL | changes)
    comparison = Comparison(Tow(case), seas_of(case), sheave_motions(case))
    return comparison.runs, comparison.judge(Limits.from_case(case))


def test_a_full_scale_recovery_from_a_record_of_heave(desk):
    time = np.arange(0, 200, 0.25)
    desk.write("ship.csv", pd.DataFrame({"time": time, "heave": 5 + 1.2 * np.sin(0.8 * time)}).to_csv(index=False))
    desk.write("own.yaml", PROBE | {"ship_motion": {"record": "ship.csv"}})
    desk.seabook("run", "towed_recovery", "own.yaml")
    document = desk.document("towed_recovery/own")
    assert document["results"]["effects"]["sheave"]["deviation_m"]["change_percent"] < -20
    assert not document["warnings"] and len(document["verification"]) == 6
    assert len(pd.read_csv(desk / "reports/towed_recovery/own/tables/tension.csv")) == 4
    assert "sheave set-point helps" in desk.pdf("towed_recovery/own/report.pdf")


@claim(
    "The steady tow of a sphere, integrated and in time",
    "The closed form for a weightless cable in a uniform flow",
    "Pull within {pull:%}, lag within {lag:%}",
    pull=0.002,
    lag=0.005,
)
def test_the_steady_tow_of_a_weightless_cable(pull, lag):
    cable = {"diameter_m": 0.03, "mass_kg_per_m": 1025 * np.pi / 4 * 0.03**2, "ea_n": 1e8}
    cable |= {"drag_coefficient": 1.2, "axial_drag_coefficient": 0}
    tow = Tow(probe(cable=cable, sheave_height_m=0.001, start_depth_m=30, elements=40, time_step_s=0.1))
    weight, drag = GRAVITY * (520 - 1025 * np.pi / 6 * 0.8**3), 1025 / 2 * 0.5 * np.pi / 4 * 0.8**2 * 1.5**2
    tension = np.hypot(weight, drag)
    radius = tension / (1025 / 2 * 1.2 * 0.03 * 1.5**2)  # the cable is a catenary that lies on its side
    start = np.arcsinh(drag / weight)
    behind = radius * (np.cosh(start + 30 / radius) - np.cosh(start))
    settled = tow.intended.loc[:-2].iloc[-1]
    assert [tow.steady[-1, 3], settled["sheave_tension_n"]] == pytest.approx([tension] * 2, rel=pull)
    assert [-tow.steady[0, 1], -settled["x_m"]] == pytest.approx([behind] * 2, rel=lag)


@claim(
    "A sphere lifted through a still surface",
    "Its weight, buoyancy, drag and exit force in closed form",
    "Within {within:%} of its weight",
    within=0.002,
)
def test_a_sphere_is_lifted_through_the_surface(within):
    cable = {"diameter_m": 0.002, "mass_kg_per_m": 0.01, "ea_n": 1e8, "damping_s": 0.01}
    keys = {"winch.haul_m_s": 1, "start_depth_m": 8, "duration_s": 10, "lead_in_s": 2, "time_step_s": 0.005}
    lift = Tow(probe(cable=cable, flow=[], **keys)).intended.query("-1 < z_m < 1")
    wet = np.clip(0.4 - lift["z_m"].to_numpy(), 0, 0.8)
    waterplane = np.pi * wet * (0.8 - wet)
    buoyancy = 1025 * GRAVITY * np.pi * wet**2 * (1.2 - wet) / 3
    resistance = 1025 / 2 * (0.5 * np.where(wet > 0.4, np.pi * 0.4**2, waterplane) + 1.5 * waterplane)
    assert len(lift) > 300
    np.testing.assert_allclose(lift["tension_n"], 520 * GRAVITY - buoyancy + resistance, atol=within * 520 * GRAVITY)


def test_the_waterline_set_point_overcompensates_by_the_cosine_of_its_nominal_angle():
    heave = Motion(oscillation={"amplitude_m": [0, 0, 0.3], "period_s": 8}, build_up_s=8)
    tow = Tow(probe(flow=[], time_step_s=0.05, **{"winch.nominal_angle_deg": 50}))
    away = (tow.recover("waterline", None, heave)["z_m"] - tow.intended["z_m"]).loc[2:18]
    assert np.ptp(away) / 0.6 == pytest.approx(1 / np.cos(np.radians(50)) - 1, rel=0.03)


def test_the_tension_is_measured_after_settling_and_compared_between_controls():
    ship = {"amplitude_m": [0, 0, 1], "period_s": 8}
    case = probe(**SMALL | {"controls": ["none", "sheave"]}, ship_motion=ship, settling_s=18, time_step_s=0.1)
    tow, seas, sheaves = Tow(case), seas_of(case), sheave_motions(case)
    none, sheave = (
        np.mean([np.std(tow.recover(control, *seas.values(), sheaves[n], n).loc[18:, "tension_n"]) for n in (0, 1)])
        for control in case.controls
    )
    assert case.evaluate()["std_change_percent"]["sheave"] == {"none": pytest.approx(100 * (sheave / none - 1))}


def test_a_recovery_follows_froudes_law():
    scaled = []
    for scale in (1, 25):
        own = {"scale": scale, "cable.damping_s": 0.01 / scale**0.5}
        powers = {
            "cable.diameter_m": 1,
            "cable.mass_kg_per_m": 2,
            "cable.ea_n": 3,
            "body.diameter_m": 1,
            "body.mass_kg": 3,
        }
        powers |= {
            "sheave_height_m": 1,
            "start_depth_m": 1,
            "flow.0.speed_m_s": 0.5,
            "duration_s": 0.5,
            "lead_in_s": 0.5,
        }
        powers |= {"winch.haul_m_s": 0.5, "winch.max_speed_m_s": 0.5}
        own |= {key: look_up(PROBE, key) / scale**power for key, power in powers.items()}
        tow = Tow(case := probe(**own))
        row = tow.measure(tow.recover("sheave_sync", seas_of(case)["SS3", "irregular"], Motion()))
        scaled.append(
            [row["dynamic_tension_n"] * scale**3, row["max_tension_n"] * scale**3, row["deviation_m"] * scale]
        )
    assert scaled[0] == pytest.approx(scaled[1], rel=0.005)


def test_only_a_change_beyond_its_interval_is_a_verdict():
    rng, rows = np.random.default_rng(0), []
    for seed, common in enumerate(rng.uniform(1, 3, 8)):
        for control, change in (
            ("none", 0),
            ("sheave", -0.1 + 0.01 * (-1) ** seed),
            ("sheave_sync", -0.1 + 0.05 * (-1) ** seed),
        ):
            rows.append({"control": control, "seed": seed} | dict.fromkeys(COMPARED, common + change))
    changes = effects(pd.DataFrame(rows)).set_index("control")
    assert changes["is_clear"]["sheave"].all() and (changes["change_percent"]["sheave"] < 0).all()
    assert not changes["is_clear"]["sheave_sync"].any()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"body.mass_kg": 200}, "floats"),
        ({"duration_s": 90}, "hauls in 45 m"),
        ({"settling_s": 500}, "`settling_s`"),
        ({"sea_states": [7]}, "3 to 6"),
        ({"sea_states": [{"hs_m": 12, "tp_s": 9}], "depth_m": 13}, "`sea_states`.*breaks"),
        ({"body.mass_kg": 0.52}, "`body.mass_kg` in tonnes"),
        ({"water_density_kg_m3": 1.025}, "`water_density_kg_m3`"),
    ],
)
def test_bad_recoveries(changes, message):
    with pytest.raises(InputError, match=message):
        probe(**changes).check_data()


def test_each_seed_takes_its_own_stretch_of_a_record_about_its_mean(tmp_path):
    time = np.arange(0, 200.1, 0.25)
    heave = 5 + np.sin(np.pi * time / 5)
    pd.DataFrame({"time": 1000 + time, "heave": heave}).to_csv(tmp_path / "ship.csv", index=False)
    motions = sheave_motions(probe(tmp_path, ship_motion={"record": "ship.csv"}))
    now = np.linspace(8, 48, 50)
    for motion, start in zip(motions.values(), (0, 74, 148), strict=True):
        np.testing.assert_allclose(motion.series(now).z_m, np.sin(np.pi * (start + now) / 5), atol=1e-4)


def test_a_few_seeds_can_break_a_limit_but_not_meet_one():
    runs, verdicts = judged(limits={"snap_ratio": 3}, **{"cable.breaking_load_n": 5110})
    assert [verdict.verdict for verdict in verdicts] == ["not evaluated", "not evaluated", "not met"]
    assert "sample" in verdicts["snap_ratio"].note and verdicts["slack_ratio"].value == runs["slack_ratio"].min()
    assert verdicts["cable.breaking_load_n"].value > runs["max_tension_n"].max()


def test_enough_seeds_meet_a_limit():
    assert judged(seeds=29, time_step_s=0.05, limits={"tension_n": 20e3})[1].all_met


def test_a_snap_on_a_long_step_is_not_converged():
    jolts = {"amplitude_m": [0, 0, 1.5], "period_s": 2.5}
    verdicts = judged(ship_motion=jolts, time_step_s=0.2, limits={"snap_ratio": 10})[1]
    assert verdicts["snap_ratio"].verdict == "not converged" and verdicts["slack_ratio"].verdict != "met"


def test_a_heavier_body_pulls_harder():
    light, heavy = (probe(**SMALL, **{"body.mass_kg": mass}).evaluate()["max_tension_n"] for mass in (520, 800))
    assert heavy > light


def test_days_of_work_are_refused_at_once():
    endless = {"sea_states": None, "waves": None, "controls": None, "duration_s": 30, "lead_in_s": 8}
    case = probe(**endless, seeds=200, elements=400, time_step_s=0.0002)
    with pytest.raises(InputError, match=r"days.*`seeds`.*`work_limit_h`"):
        case.estimate_work().check(case.work_limit_h)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("cable.breaking_load_n", 150),
        ("cable.ea_n", 1e4),
        ("limits.tension_n", 30),
        ("body.mass_kg", 520e3),
        ("sheave_height_m", 8000),
        ("winch.response_s", 300),
        ("ship_motion.amplitude_m", [300, 300, 1000]),
    ],
)
def test_a_key_in_another_unit_is_named(key, value):
    ship = {"amplitude_m": [0.3, 0.3, 1], "period_s": 8}
    assert [doubt.split("`")[1] for doubt in doubts_about(probe(ship_motion=ship, **{key: value}))] == [key]


def test_the_published_waterline_control_is_run_again_at_its_own_angle():
    published = {"source": "A report", "mean_n": {}, "std_n": {"waterline": [1]}, "nominal_angle_deg": 60}
    keys = SMALL | {"controls": ["sheave", "waterline"], "ship_motion": {"amplitude_m": [0, 0, 1], "period_s": 8}}
    case = probe(**keys, time_step_s=0.1, published_tensions=published)
    comparison = Comparison(Tow(case), seas_of(case), sheave_motions(case))
    runs = comparison.at_angle(60, case.controls_at_published_angle)
    ratios = runs.groupby("control")["deviation_m"].sum() / comparison.runs.groupby("control")["deviation_m"].sum()
    assert ratios["sheave"] == 1 and ratios["waterline"] > 1.5
