"""Lines and towed bodies that are not the shipped ones, and the shipped hose against MoorDyn."""

import numpy as np
import pandas as pd
import pytest
from peers import moordyn_run
from seabook.errors import InputError
from seabook.inputs import validate
from seabook.inputs.case_file import read_case
from seabook.inputs.keys import assign_all, look_up
from seabook.readers.records import read_motion
from seabook.studies.line_dynamics import analysis
from seabook.studies.towed_recovery import analysis as towed
from seabook.studies.towed_recovery import inputs as towed_inputs
from seabook.studies.towed_recovery import recovery, views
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


def checked(model, data, folder=None, **changes):
    case = validate(model, assign_all(data, changes), "case", [folder] if folder else [])
    case.check_data()
    return case


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {
            "end_a.moves": [],
            "hold_s": 45,
            "time_step_s": 0.01,
            "end_b.oscillation": {"amplitude_m": [0, 1, 2], "period_s": 10},
        },
    ],
)
def test_the_hose_agrees_with_moordyn(tmp_path, changes):
    plain = {"end_a.clamped": False, "end_a.direction": None, "segments.0.ei_n_m2": 0, "element_m": 2.9}
    shipped = read_case(ROOT / "params/line_dynamics/jumper_inline.yaml") | {"variants": {}, "published_runs": {}}
    own = analysis.simulate(checked(analysis.Inputs, shipped, **plain | changes))
    pull_a, pull_b, lowest, _ = moordyn_run(own.made, tmp_path, 0.005)
    assert (own.extremes["max_end_a_tension_n"], own.extremes["max_tension_n"]) == pytest.approx(
        (pull_a, pull_b), rel=0.02
    )
    assert own.extremes["min_clearance_m"] == pytest.approx(lowest, abs=0.05)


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
    near, failing, beyond = analysis.edges(checked(analysis.Inputs, rope))
    assert near.distance == pytest.approx(120 * np.arcsinh(50 / 60), abs=0.25) and near.limit == "tension_n"
    assert (failing.y, failing.limit, beyond.y, beyond.limit) == (None, "tension_n", None, None)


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
    case = checked(analysis.Inputs, rope | {"element_m": 4, "time_step_s": 4, "ramp_s": 30})
    near, failing = analysis.lane_edges(case)
    lane, turn = 2 * (near.y - radius), np.linspace(0, np.pi, 200)
    behind = 2 * radius * (lane / 2 + radius * turn) / (lane + np.pi * radius)
    ahead = 70 + radius * (1 - np.cos(turn)) - behind
    # The next lane starts as far ahead as this turn ends.
    assert np.hypot(ahead, lane / 2 + radius * np.sin(turn)).max() == pytest.approx(120 * np.arcsinh(50 / 60), abs=0.5)
    assert (failing.y, failing.limit) == (None, "tension_n")
    assert analysis.production(case, 20)["lap_m"] == pytest.approx(40 + 8 * np.pi)
    quarter, middle = analysis.simulate(case).stations["tension_at_rest_n"]
    assert np.sqrt(quarter**2 - middle**2) == pytest.approx(25 * weight, rel=0.02)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"lanes": {"lengths_m": [10]}}, "`end_a.zigzag`"),
        ({"stations_m": [161]}, "`stations_m`"),
        ({"end_b.moves": [{"by_m": [0, 0, -70], "speed_m_s": 1}]}, "`end_b` goes 8 m below the seabed"),
        ({"end_b.follows": True}, "needs a `zigzag`"),
        ({"flow_m_s": 2}, "`bore_m`"),
        ({"attachments.0.to_m": 170}, "`attachments.0`"),
        ({"variants": {"Long": {"segments.0.lenght_m": 3}}}, "'Long'.*length_m"),
        ({"range": {"from_m": 50, "speed_m_s": 1}}, "`limits`"),
        ({"time_step_s": 1e-5, "hold_s": 1e4}, "too many"),
    ],
)
def test_bad_lines(changes, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        checked(analysis.Inputs, CABLE, **changes)


def test_tracks_read_by_name_or_by_place(tmp_path):
    (path := tmp_path / "track.txt").write_text("0 1 2 3\n1 4 5 6\n")
    assert read_motion(path).signal.tolist() == [[1, 2, 3], [4, 5, 6]]
    path.write_text("t (ms),roll,Heave [cm],surge\n0,9,100,1\n500,9,50,2\n")
    assert read_motion(path).signal.tolist() == [[1, 0, 1], [2, 0, 0.5]] and read_motion(path).time[1] == 0.5
    path.write_text("n,heave\uff08cm\uff09,time\n1,100,0\n2,50,0.5\n", "utf-8")
    assert read_motion(path).signal[:, 2].tolist() == [1, 0.5] and read_motion(path).time[1] == 0.5
    path.write_text("t,Heave_CG [cm],heave rate,pos x,wind\n0,100,7,1,3\n1,50,7,2,3\n")
    assert read_motion(path).signal.tolist() == [[1, 0, 1], [2, 0, 0.5]]
    assert "took sway as zero; left out 'heave rate' and 'wind'" in read_motion(path).notes[0]
    for text, message in (
        ("t,heave bow,heave stern\n0,1,1\n1,2,2\n", "one column"),
        ("t,a\n0,1\n1,2\n", "x, y and z"),
        ("t,x (deg)\n0,1\n1,2\n", "is no length"),
    ):
        path.write_text(text)
        with pytest.raises(InputError, match=message):
            read_motion(path)


def test_a_full_scale_recovery_from_a_record_of_heave(desk):
    time = np.arange(0, 200, 0.25)
    desk.write("ship.csv", pd.DataFrame({"time": time, "heave": 5 + 1.2 * np.sin(0.8 * time)}).to_csv(index=False))
    desk.write("own.yaml", PROBE | {"ship_motion": {"record": "ship.csv"}})
    desk.seabook("run", "towed_recovery", "own.yaml")
    document = desk.document("towed_recovery/own")
    assert document["results"]["effects"]["sheave"]["deviation_m"]["change_percent"] < -20
    assert not document["warnings"] and len(document["verification"]) == 6
    assert len(pd.read_csv(desk / "reports/towed_recovery/own/tables/tension.csv")) == 4


def test_a_recovery_follows_froudes_law():
    found = []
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
        made = recovery.rig(case := checked(towed_inputs.Inputs, PROBE, **own))
        row = recovery.measure(
            made, recovery.recover(made, "sheave_sync", case.sea_states[0], "irregular"), recovery.recover(made)
        )
        found.append([row["dynamic_tension_n"] * scale**3, row["max_tension_n"] * scale**3, row["deviation_m"] * scale])
    assert found[0] == pytest.approx(found[1], rel=0.005)


def test_only_a_change_beyond_its_interval_is_a_verdict():
    rng, rows = np.random.default_rng(0), []
    for seed, common in enumerate(rng.uniform(1, 3, 8)):
        for control, change in (
            ("none", 0),
            ("sheave", -0.1 + 0.01 * (-1) ** seed),
            ("sheave_sync", -0.1 + 0.05 * (-1) ** seed),
        ):
            rows.append({"control": control, "seed": seed} | dict.fromkeys(towed.JUDGED, common + change))
    helps, unclear = views.verdict(towed.effects(pd.DataFrame(rows))).split("\n\n")
    assert "helps" in helps and "no clear difference" in unclear


@pytest.mark.parametrize(
    ("changes", "message"),
    [({"body.mass_kg": 200}, "floats"), ({"duration_s": 90}, "hauls in 45 m"), ({"sea_states": [7]}, "3 to 6")],
)
def test_bad_recoveries(changes, message):
    with pytest.raises(InputError, match=message):
        checked(towed_inputs.Inputs, PROBE, **changes)
