"""A dredger that is not the shipped one."""

import numpy as np
import pytest
from seabook.errors import InputError
from seabook.inputs import validate
from seabook.inputs.keys import assign_all
from seabook.physics.fatigue import counted
from seabook.physics.floating import Point, raos
from seabook.studies.spud_fatigue import analysis, evidence, storms, sweeps
from seabook.studies.spud_fatigue.dredger import build, second_moment
from support import barge_case

LADDER = {"hinge_m": [6, 0, 2.2], "length_m": 17, "mass_kg": 2.5e4, "centre_at_m": 10, "inertia_kg_m2": [2e4, 6e5, 6e5]}
LADDER |= {"diameter_m": 1, "hoist_at_m": 13, "hoist_top_m": [16, 0, 8], "hoist_ea_n": 2e8}
DREDGER = barge_case(
    spud={
        "keeper_m": [-13, 0, 2],
        "diameter_m": 0.9,
        "segments": [{"length_m": 10, "wall_m": 0.035}, {"length_m": 7, "wall_m": 0.02}],
    },
    ladder=LADDER | {"cutter_stiffness_n_per_m": [4e5, 5e4, 4e5]},
    barge_roll_damping=True,
    soil="pinned",
    hs_m=0.5,
    tp_s=7,
    heading_deg=140,
    limit_tp_s=[7, 9],
)


def dredger(folder=None, **changes):
    case = validate(analysis.Inputs, assign_all(DREDGER, changes), "case", [folder] if folder else [])
    case.check_data()
    return build(case, analysis.headings(case))


def test_a_barge_on_one_plain_spud_as_a_report_that_feeds_weather_windows(desk):
    plain = assign_all(DREDGER, {"ladder": None, "soil": 2e8, "spud.segments": [{"length_m": 17, "wall_m": 0.03}]})
    desk.write("params/spud_fatigue/own.yaml", plain)
    desk.write("site.csv", "Hs/Tp,6-8,8-9\n0-1,3,1\n1-2,1,1\n")
    curves = {"from_case": "spud_fatigue/own", "result": "limiting_curves"}
    desk.write("params/weather_windows/own.yaml", {"metocean": "site.csv", "limits": {"curves": curves}})
    desk.seabook("build")
    document = desk.document("spud_fatigue/own")
    assert document["warnings"] == [] and document["results"]["stress_place"] in ("Tip", "Keeper")
    lowest = np.min(document["results"]["limiting_curves"]["hs_m"], axis=1)
    assert lowest.min() * 2 / 3 <= desk.results("weather_windows/own")["workable_share"] + 0.02 < lowest.max()


@pytest.mark.parametrize(("soil", "spreading"), [("pinned", None), ("clamped", 2)])
def test_the_spectral_result_holds_in_time(soil, spreading):
    found = storms.own_storm(dredger(soil=soil, spreading_exponent=spreading))
    simulated = evidence.in_time(found)
    assert simulated.record.std() == pytest.approx(simulated.spectral.std, rel=0.05)
    per_second = counted(simulated.record, simulated.station.curve) / simulated.duration
    assert per_second * found.duration == pytest.approx(found.damage().max(), rel=0.15)


def test_the_stress_is_that_of_a_pinned_beam_under_the_force_at_its_tip():
    own = dredger(**{"spud.segments": [{"length_m": 17, "wall_m": 0.03}]})
    motion = raos(own.coarse)[9] @ own.spud.b.motion(own.system.bodies).T
    slip = motion[:, 0] - 12 * motion[:, 4]  # of the tip, were the spud rigid
    expected = 3 * 2.1e11 * 0.45 * slip / 12**2
    assert raos(own.coarse)[9] @ own.rows[0, 0] == pytest.approx(expected)  # pulled aft, the front is stretched


def test_mirror_headings_mirror_the_stress_round_the_spud():
    std = storms.storm(dredger(), 0.5, 7, [135, 225]).stress.std
    assert std[0, :, 1:] == pytest.approx(std[1, :, :0:-1], rel=2e-3) and np.ptp(std[0, 0]) > 0.2 * std.max()


def test_the_ladder_swings_only_about_its_hinge():
    own = dredger()
    motions, hinge = raos(own.coarse)[9], own.system.members[0].start
    apart = motions @ (Point(1, hinge).motion(own.system.bodies) - Point(0, hinge).motion(own.system.bodies)).T
    assert np.abs(apart[:, [0, 1, 2, 3, 5]]).max() < 2e-3 and np.abs(apart[:, 4]).max() > 2e-3


def test_the_limiting_height_gives_the_accepted_probability_and_stiff_soil_is_a_clamp():
    own = dredger(accepted_yield_probability=0.01)
    limit = storms.limiting_hs(own, 7, 140)
    assert storms.storm(own, limit, 7, 140).yield_probability == pytest.approx(0.01, rel=0.1)
    stds = [storms.own_storm(dredger(soil=soil)).stress.std.max() for soil in (0, "pinned", 1e15, "clamped")]
    assert stds[::2] == pytest.approx(stds[1::2], rel=1e-4)


def test_a_year_in_one_cell_is_the_sum_of_its_sea_states(tmp_path):
    (tmp_path / "site.csv").write_text("Hs/Tp,6.99-7.01,7.01-8\n0-0.5,1,0\n0.5-1,3,0\n")
    own = dredger(tmp_path, site={"metocean": "site.csv", "stop_hs_m": 0.5, "share_worked": 0.6, "headings_deg": [140]})
    year = analysis.year(own, analysis.scatter(own.case))
    each = storms.storm(own, np.linspace(0, 0.5, 101)[1::2], 7, 140).damage(analysis.YEAR).mean(axis=0).max()
    assert year.by_sea.sum() == pytest.approx(0.25 * 0.6 * each, rel=0.03) and year.stop_for(
        1 / year.by_stop[3]
    ) == pytest.approx(2 / 7)


def test_a_stiffness_factor_scales_the_ei_either_way():
    case = dredger(sweeps={"stiffness_factors": [0.5]}, **{"spud.segments": [{"length_m": 17, "wall_m": 0.03}]}).case
    for variant in sweeps.variants(case):
        spud = variant.case.spud
        assert second_moment(spud.diameter_m, spud.segments[0].wall_m) == pytest.approx(second_moment(0.9, 0.03) / 2)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"soil": "sand"}, "pinned, clamped or"),
        ({"spud.penetration_m": 9}, "spud is 17 m long"),
        ({"ladder.angle_deg": 70}, "does not fit"),
        ({"spud.segments.0.wall_m": 35}, "metres"),
        ({"sweeps": {"depths_m": [25]}}, "in `sweeps`"),
    ],
)
def test_a_bad_dredger_says_what_to_mend(changes, message):
    with pytest.raises(InputError, match=message):
        dredger(**changes)
