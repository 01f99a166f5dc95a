"""The spud of a dredger that is not the shipped one."""

from dataclasses import replace

import numpy as np
import pytest
from claims import claim
from dredgers import DREDGER, PLAIN, judged, stressed, typed
from seabook.errors import InputError
from seabook.inputs.keys import assign_all
from seabook.inputs.scale import doubts_about
from seabook.models import Limits, Sea
from seabook.models.trials import TRIALS
from seabook.physics.floating import Point, raos
from seabook.physics.floating.mass import lever
from seabook.physics.floating.simulate import simulate
from seabook.studies.spud_fatigue.checks import Simulation
from seabook.studies.spud_fatigue.keys import SweepKeys, second_moment
from seabook.studies.spud_fatigue.life import YEAR, SpudLife, caveats
from seabook.studies.spud_fatigue.stress import SpudStress
from seabook.studies.spud_fatigue.variants import variants


def test_a_barge_on_one_plain_spud_as_a_report_that_feeds_weather_windows(desk):
    plain = assign_all(DREDGER, {"ladder": None, "soil": 2e8, "spud.segments": [{"length_m": 17, "wall_m": 0.03}]})
    desk.write("params/spud_fatigue/own.yaml", plain)
    desk.write("site.csv", "Hs/Tp,6-8,8-9\n0-1,3,1\n1-2,1,1\n")
    curves = {"from_case": "spud_fatigue/own", "result": "limiting_curves"}
    desk.write("params/weather_windows/own.yaml", {"metocean": "site.csv", "limits": {"curves": curves}})
    desk.seabook("build")
    document = desk.document("spud_fatigue/own")
    assert [limit["name"] for limit in document["limits"]] == [
        "spud.yield_pa",
        "accepted_yield_probability",
        "allowed_damage",
    ]
    assert document["warnings"] == [] and document["results"]["stress_place"] in ("Tip", "Keeper")
    lowest = np.min(document["results"]["limiting_curves"]["hs_m"], axis=1)
    assert lowest.min() * 2 / 3 <= desk.results("weather_windows/own")["workable_share"] + 0.02 < lowest.max()


@pytest.mark.parametrize(("soil", "spreading"), [("pinned", None), ("clamped", 2)])
def test_the_spectral_result_holds_in_time(soil, spreading):
    stress = stressed(soil=soil, spreading_exponent=spreading)
    simulated = Simulation(stress)
    assert simulated.values["stress_std_pa"] == pytest.approx(simulated.spectral.std, rel=0.05)
    per_second = simulated.values["damage"] / simulated.duration
    assert per_second * stress.duration == pytest.approx(stress.damage().max(), rel=0.15)


def test_the_simulation_follows_the_shared_waves_with_their_phases():
    barge = stressed(**{"hull.middle_x_m": 15, "spud.keeper_m": [2, 0, 2], "ladder": None}).dredger.vessel
    waves = Sea(height_m=0.2, period_s=9, regular=True).realise(90, seed=3, time_step_s=0.1)
    heave = simulate(barge.system([0.0]), waves.train, 0.1, len(waves.time_s), 9)[:, 2]
    assert heave == pytest.approx(barge.motion(waves).z_m.values, abs=0.003) and heave.max() > 0.08


@claim("The stress in a pinned spud, from its keeper's motion", "The beam in closed form", "Within {rel}", rel=1e-6)
def test_the_stress_is_that_of_a_pinned_beam_under_the_force_at_its_tip(rel):
    stress = stressed(**PLAIN)
    system = stress.dredger.system(np.radians([135]))
    motion = raos(system)[0] @ stress.dredger.spud.b.motion(system.bodies).T
    slip = motion[:, 0] - 12 * motion[:, 4]  # of the tip, were the spud rigid
    expected = 3 * 2.1e11 * 0.45 * slip / 12**2
    assert raos(system)[0] @ stress.rows[0, 0] == pytest.approx(expected, rel=rel)  # pulled aft, the front is stretched


def test_mirror_headings_mirror_the_stress_round_the_spud():
    std = stressed().in_seas(0.5, 7, [135, 225]).moments.std
    assert std[0, :, 1:] == pytest.approx(std[1, :, :0:-1], rel=2e-3) and np.ptp(std[0, 0]) > 0.2 * std.max()


def test_the_ladder_swings_only_about_its_hinge():
    system = stressed().dredger.system(np.radians([135]))
    motions, hinge = raos(system)[0], system.members[0].start
    apart = motions @ (Point(1, hinge).motion(system.bodies) - Point(0, hinge).motion(system.bodies)).T
    assert np.abs(apart[:, [0, 1, 2, 3, 5]]).max() < 2e-3 and np.abs(apart[:, 4]).max() > 2e-3


def test_the_limiting_height_gives_the_accepted_probability_and_stiff_soil_is_a_clamp():
    stress = stressed(accepted_yield_probability=0.01)
    assert stress.in_seas(stress.limiting_hs_m(), 7, 140).yield_probability.max() == pytest.approx(0.01, rel=0.1)
    stds = [stressed(soil=soil).moments.std.max() for soil in (0, "pinned", 1e15, "clamped")]
    assert stds[::2] == pytest.approx(stds[1::2], rel=1e-4)


def test_a_year_in_one_cell_is_the_sum_of_its_sea_states(tmp_path):
    (tmp_path / "site.csv").write_text("Hs/Tp,6.99-7.01,7.01-8\n0-0.5,1,0\n0.5-1,3,0\n")
    case = typed(tmp_path, site={"metocean": "site.csv", "stop_hs_m": 0.5, "share_worked": 0.6, "headings_deg": [140]})
    stress, scatter = stressed(), case.climate().scatter()
    year = SpudLife(stress, scatter, case.site)
    each = stress.in_seas(np.linspace(0, 0.5, 101)[1::2], 7, 140).damage().mean(axis=0).max() * YEAR / stress.duration
    assert year.values["yearly_damage"] == pytest.approx(0.25 * 0.6 * each, rel=0.03)
    assert year.by_sea.yearly_damage.sum() == pytest.approx(case.evaluate()["yearly_damage"])
    planned = case.site.model_copy(update={"design_life_years": year.by_stop[3].item()})
    assert SpudLife(stress, scatter, planned).values["stop_for_design_life_m"] == pytest.approx(2 / 7)


def test_a_stiffness_factor_scales_the_ei_either_way():
    spuds = [other.keys.spud for *_, other in variants(stressed(**PLAIN).dredger, SweepKeys(stiffness_factors=[0.5]))]
    moments = [second_moment(spud.diameter_m, spud.segments[0].wall_m) for spud in spuds]
    assert moments == pytest.approx([second_moment(0.9, 0.03) / 2] * 2)


def test_a_spectrum_of_ones_own_reaches_the_limiting_curves():
    stress, omega = stressed(), np.linspace(0.3, 4, 400)
    table = {"omega_rad_s": omega, "density_m2_s_per_rad": stress.sea.changed(gamma=1).spectrum(omega)}
    seas = stress.sea, stress.sea.changed(spectrum="bretschneider"), stress.sea.changed(spectrum_table=table)
    peaked, wide, tabled = (SpudStress(stress.dredger, sea).limiting_curves([6], [180]).item() for sea in seas)
    assert tabled == pytest.approx(wide, rel=0.01) and peaked != pytest.approx(wide, rel=0.03)


def test_every_allowable_gets_its_verdict(tmp_path):
    (tmp_path / "site.csv").write_text("Hs/Tp,6-8,8-9\n0-1,3,1\n1-2,1,1\n")
    site = {"metocean": "site.csv", "stop_hs_m": 2, "design_life_years": 20, "headings_deg": [140]}
    verdicts = judged(tmp_path, hs_m=0.2, site=site, allowed_motion_m=1e-3, advised_hs_m=0.1)
    assert {verdict.name: verdict.verdict for verdict in verdicts} == {
        **dict.fromkeys(["spud.yield_pa", "accepted_yield_probability", "allowed_damage", "advised_hs_m"], "met"),
        **dict.fromkeys(["allowed_motion_m", "site.stop_hs_m", "site.design_life_years"], "not met"),
    }


def test_a_site_that_is_never_worked_does_no_damage(tmp_path):
    (tmp_path / "site.csv").write_text("Hs/Tp,6-8,8-9\n1-2,3,1\n2-3,1,1\n")
    site = {"metocean": "site.csv", "stop_hs_m": 0.5, "design_life_years": 20, "headings_deg": [140]}
    values = typed(tmp_path, site=site).evaluate()
    assert (values["yearly_damage"], values["workable_share"], values["life_years"]) == (0, 0, np.inf)


@pytest.mark.parametrize(
    ("changes", "note"),
    [
        ({"frequencies_rad_s": {"from": 0.2, "to": 0.8, "step": 0.15}}, "Widen `frequencies_rad_s`"),
        ({"hull.panel_size_m": 8, "hs_m": 0.6, "heading_deg": 90, "spud.yield_pa": 2.35e8}, "`hull.panel_size_m`"),
    ],
)
def test_a_stress_that_the_frequencies_or_the_mesh_leave_open_is_not_converged(changes, note):
    verdict = judged(**changes)["spud.yield_pa"]
    assert verdict.verdict == "not converged" and note in verdict.note


def test_the_trial_of_a_finer_mesh_finds_most_of_the_error_of_a_coarse_one():
    coarse, fine = stressed(**{"hull.panel_size_m": 8}), stressed()
    stds = [stress.moments.std.max() for stress in (coarse, replace(coarse, trial="finer"), fine)]
    assert abs(stds[1] - stds[2]) < 0.3 * abs(stds[0] - stds[2])


def test_a_probability_near_its_limit_must_hold_and_one_far_from_it_need_not():
    limits = Limits(yield_probability={"at_most": 1e-4})

    def moved(used, other):
        trials = {trial: {"yield_probability": other} for trial in TRIALS}
        return bool(caveats(limits, trials | {None: {"yield_probability": used}}))

    assert moved(8e-5, 1.2e-4) and moved(1e-9, 1e-3) and not moved(0.2, 0.3) and not moved(1e-12, 1e-9)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("spud.segments.0.length_m", 10_000),
        ("soil", 2e5),
        ("ladder.inertia_kg_m2", [20, 600, 600]),
        ("ladder.weight_in_water_n", 210),
        ("ladder.hoist_ea_n", 2e5),
        ("ladder.cutter_stiffness_n_per_m", [400, 50, 400]),
        ("allowed_motion_m", 200),
    ],
)
def test_an_unlikely_size_is_named_by_its_key(key, value):
    assert doubts_about(typed()) == []
    (doubt,) = doubts_about(typed(**{key: value}))
    assert doubt.startswith(f"`{key}`")


def test_the_work_is_bounded():
    typed().estimate_work().check()
    hull = {"hull.panel_size_m": 0.3, "frequencies_rad_s": {"from": 0.2, "to": 2, "count": 1000}}
    with pytest.raises(InputError, match="work_limit_h"):
        typed(**hull, sweeps={"depths_m": [9, 10, 11]}).estimate_work().check()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"soil": "sand"}, "pinned, clamped or"),
        ({"spud.penetration_m": 9}, "spud is 17 m long"),
        ({"ladder.angle_deg": 70}, "does not fit"),
        ({"spud.segments.0.wall_m": 35}, "metres"),
        ({"sweeps": {"depths_m": [25]}}, "in `sweeps`"),
        ({"spud.diameter_m": 800, "spud.segments.0.wall_m": 30, "spud.segments.1.wall_m": 20}, "`diameter_m`.*mm"),
        ({"spud.yield_pa": 355}, "spud.yield_pa"),
        ({"spud.detail_category": 71e6}, "spud.detail_category"),
        ({"ladder.mass_kg": 25}, "`mass_kg`.*tonnes"),
        ({"ladder.diameter_m": 1000}, "`diameter_m`.*mm"),
        ({"hs_m": 12}, "`hs_m`.*breaks"),
    ],
)
def test_a_bad_dredger_says_what_to_mend(changes, message):
    with pytest.raises(InputError, match=message):
        stressed(**changes)


def test_the_hoisting_wire_balances_the_ladder_and_no_limit_is_met_once_it_goes_slack():
    weight, light = 2.5e4 * 9.80665 * (1 - 1025 / 7850), {"ladder.weight_in_water_n": 2e4}
    upright = {"ladder.angle_deg": 30, "ladder.hoist_top_m": [6 + 13 * np.cos(np.pi / 6), 0, 8]}
    assert stressed(**upright).values["hoist_tension_n"] == pytest.approx(weight * 10 / 13)
    stress = stressed(**light)
    assert "The hoisting wire goes slack" in " ".join(stress.doubts())
    assert stressed(**light, hs_m=float(stress.slack_hs_m())).slackness == pytest.approx(1, abs=0.02)
    assert "goes slack below the limiting Hs" in stress.slack_within(stress.limiting_curves([7], [180]))[0]
    verdicts = judged(**light, hs_m=0.2, advised_hs_m=0.2)
    assert {verdict.verdict for verdict in verdicts} == {"not evaluated"} and "slack" in verdicts["advised_hs_m"].note
    with pytest.raises(InputError, match="cannot lift the ladder"):
        stressed(**{"ladder.hoist_top_m": [8, 0, -6]}).values  # noqa: B018


def test_a_ladder_weighs_on_the_roll_of_its_barge_at_its_own_centre():
    dredger = stressed(**{"ladder.cutter_stiffness_n_per_m": [0, 0, 0]}).dredger
    system, afloat = dredger.system(np.zeros(1)), dredger.vessel.hydrostatics
    roll = np.concatenate([lever(body.centre - afloat.body.centre)[:, 3] for body in system.bodies])
    stiffness = roll @ (system.stiffness - dredger.spud.stiffness(system.bodies)) @ roll
    assert stiffness == pytest.approx(9.80665 * afloat.displacement * afloat.gm[0])
