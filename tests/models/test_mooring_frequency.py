"""A moored vessel in waves by the frequency method, and the verdicts on its load cases."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from claims import claim
from moorings import CHAIN, barge, ring, spar, volturnus
from scipy.integrate import quad
from seabook.errors import InputError, SeabookWarning
from seabook.inputs.keys import assign_all
from seabook.models import Line, Mooring
from seabook.models.mooring_frequency import Spectral
from seabook.physics.floating import raos
from seabook.physics.floating.mass import lever
from seabook.physics.mooring.lumped import line_drag
from support import public_data

pytestmark = pytest.mark.filterwarnings("ignore::seabook.errors.SeabookWarning")

SWELL = {"hs_m": 1.5, "tp_s": 8, "heading_deg": 160}
CURRENT = {"front_area_m2": 16, "side_area_m2": 48, "centre_m": [0, 0, 1]}


@claim(
    "The OC3 spar by the frequency method: its periods; its surge and pitch; the deviation of its tension",
    "RAFT 2.0.4 and MoorDyn 2.7.2; both; MoorDyn",
    "Within {periods:%}; {motions:%}; {tension:%}",
    periods=0.02,
    motions=0.04,
    tension=0.05,
)
def test_the_oc3_spar(periods, motions, tension):
    mooring = Mooring(**spar())
    values, natural = mooring.response(hs_m=6, tp_s=12, gamma=1.12).values, mooring.natural_periods_s
    std = values["motion_std_si"]
    for their_periods, their_motions in (([125.5, 30.8, 29.6], [0.910, 0.463]), ([126.8, 31.0, 29.6], [0.916, 0.469])):
        assert [natural[motion] for motion in ("surge", "heave", "pitch")] == pytest.approx(their_periods, rel=periods)
        assert [std["surge"], np.degrees(std["pitch"])] == pytest.approx(their_motions, rel=motions)
    assert values["tension_std_n"]["1"] == pytest.approx(25.0e3, rel=tension)


@claim(
    "Surge, heave and pitch RAOs of VolturnUS-S from 0.4 to 1.1 rad/s: with lines as a stiffness; with their mass too",
    "WAMIT's own, which have the lines as a stiffness",
    "Within {within:%}; {dynamic:%}",
    needs="data",
    within=0.035,
    dynamic=0.06,
)
def test_the_raos_of_volturnus(within, dynamic):
    table = pd.read_csv(public_data("volturnus/wamit_rao_drift.csv"), index_col="omega").loc[0.4:1.1]
    omega, wamit = table.index.to_numpy(), table[["surge", "heave", "pitch_rad_per_m"]].to_numpy()
    mooring = Mooring(**volturnus(linear_damping_si={"surge": 1.6299e5, "heave": 1.4632e6, "pitch": 1.2627e9}))
    on_springs = replace(mooring.moored.still, hull=mooring.moored.system(np.zeros(1)).hull).at(omega)
    assert abs(raos(on_springs)[0] @ lever(mooring.moored.reference)[::2].T) == pytest.approx(wamit, rel=within)
    on_lines = abs(mooring.raos(hs_m=0.1, tp_s=12).sel(heading_deg=0, dof=["surge", "heave", "pitch"]))
    assert on_lines.interp(omega_rad_s=omega).to_numpy() == pytest.approx(wamit, rel=dynamic)


@claim(
    "The swing of a chain's tension under a small harmonic motion, by the frequency method",
    "The same chain in time",
    "Within {within:%}",
    kind="consistency",
    within=0.05,
)
@pytest.mark.parametrize("axis", [0, 2])
def test_a_linear_line_against_the_same_in_time(axis, within):
    shape = Mooring(**barge([CHAIN | {"length_m": 246}])).at_rest
    lumped, omega, amplitude = shape.lumped[0], np.array([2 * np.pi / 5]), 0.15 * np.eye(3)[axis]
    flow, drag = np.zeros((1, 1, len(lumped.arc), 3), complex), 0 * lumped.quadratic
    for _ in range(30):
        *_, passing, tension = lumped.respond(drag, omega, flow, amplitude[None, None] + 0j)
        drag = (drag + 8 / (3 * np.pi) * lumped.quadratic * np.abs(passing[0, 0])) / 2
    end = {"at_m": [np.hypot(172, 172), 0, 30], "oscillation": {"amplitude_m": amplitude, "period_s": 5}}
    chain = Line(segments=[CHAIN | {"length_m": 246}])
    history = chain.simulate(end_a={"at_m": [0, 0, 0]}, end_b=end, hold_s=40, refinements=0, time_step_s=0.05).raw
    late = history.time > history.time[-1] - 10
    first_harmonic = 2 * np.mean(history.history["pull_b"][late] * np.exp(-1j * omega * history.time[late]))
    assert abs(tension[0, 0, -1]) == pytest.approx(abs(first_harmonic), rel=within)


@pytest.mark.parametrize("steady", [0, 0.3, 3])
def test_the_linear_drag_has_the_mean_slope_of_the_quadratic_one(steady):
    slope = quad(lambda v: 2 * abs(steady + v) * np.exp(-(v**2) / 0.5) / np.sqrt(0.5 * np.pi), -5, 5, points=[-steady])[
        0
    ]
    for axis in np.eye(3)[:, None]:
        assert (line_drag(np.ones((1, 3)), 0.25 * axis, steady * axis) * axis).sum() == pytest.approx(slope)


def test_the_slow_surge_is_that_of_a_lightly_damped_oscillator():
    light = CHAIN | {"length_m": 246, "drag_coefficient": 0, "axial_drag_coefficient": 0}
    mooring = Mooring(**barge([light], linear_damping_si={"surge": 3e3}))
    state = mooring.equilibrium(hs_m=0.5, tp_s=4, heading_deg=180)
    motions = Spectral(state).motions
    peak = motions.slow_omega[motions.slow_density[:, 0].argmax()]
    force = mooring.moored.drift.slow_spectrum(state.weather.sea, [peak])[0, 0, 0].real
    white_noise = np.pi * force / (2 * 3e3 * state.whole_stiffness[0, 0])
    assert motions.slow.covariance[0, 0, 0] == pytest.approx(white_noise, rel=0.05)


def test_a_turned_system_gives_the_same_tensions_and_mirrored_seas_mirror_them():
    mooring = Mooring(**barge(current_drag=CURRENT))
    port, starboard = (mooring.response(**SWELL | {"heading_deg": side * 140, "current_m_s": 0.5}) for side in (1, -1))
    assert port.lines.to_numpy() == pytest.approx(starboard.lines.to_numpy()[[1, 0, 3, 2]], rel=1e-3)
    assert port.offset_m == pytest.approx(starboard.offset_m * [1, -1], rel=1e-3)
    assert port.offset_m[0] < 0 < port.offset_m[1] and port.governing_lines["min_safety_factor"] == "Bow starboard"


def test_a_regular_wave_has_the_amplitude_of_its_sine():
    values = Mooring(**barge(drift=False)).response(regular=True, height_m=0.2, period_s=20).values
    assert values["motion_std_si"]["heave"] == pytest.approx(0.1 / np.sqrt(2), rel=0.02)
    assert values["max_offset_m"] == pytest.approx(np.sqrt(2) * values["motion_std_si"]["surge"], rel=1e-3)


def test_every_limit_is_judged_on_its_worst_condition_which_its_note_names():
    cases = {"Swell": SWELL, "Tow": {"force_n": [-3e5, -3e5]}}
    limits = {"safety_factor": 3, "offset_m": 20, "anchor_uplift_n": 0, "keel_clearance_m": 5, "clearance_m": 1}
    assessment = Mooring(**barge(load_cases=cases, limits=limits, limits_broken={"offset_m": 20})).assess()
    verdicts, tow = assessment.verdicts, assessment["Tow"].values
    assert len(assessment.conditions) == 10 and assessment.checks()[0].is_met
    assert verdicts["limits.safety_factor"].value == pytest.approx(1.2e6 / tow["max_tension_n"]["Bow port"])
    assert verdicts["limits.safety_factor"].note == "Tow. Line Bow port."
    outcomes = ["not met", "met", "not met", "not evaluated", "met", "not met"]
    assert [verdict.verdict for verdict in verdicts] == outcomes
    assert assessment.values["broken"]["max_offset_m"] == verdicts["limits_broken.offset_m"].value > 50


@pytest.mark.parametrize(
    ("changes", "limit", "why"),
    [
        ({"lines.1.segments.0.breaking_load_n": None}, "safety_factor", "Bow starboard has no `breaking_load_n`"),
        ({"load_cases": {}}, "offset_m", "no `load_cases`"),
        ({"load_cases.Calm": {"force_n": [0, 3e4], "force_at_m": [0, 0, 60]}}, "offset_m", "heels or trims"),
        ({"load_cases.Calm": {"hs_m": 0.3, "tp_s": 2.5}, "drift": False}, "offset_m", "Widen `frequencies_rad_s`"),
        (
            {"lines.0.attachments": [{"from_m": 200, "mass_kg": 2000, "volume_m3": 20}]},
            "offset_m",
            "Bow port floats up through the surface",
        ),
        ({"load_cases.Calm": {"force_n": [0, 0, 3e6]}}, "offset_m", "The vessel is lifted by 1.5 m"),
        ({"load_cases.Calm": {"force_n": [2e6, 0]}}, "offset_m", "Line Stern port passes its breaking load"),
        ({"limits.bend_radius_m": 2}, "bend_radius_m", "`method: time`"),
    ],
)
def test_no_limit_is_met_on_what_the_model_does_not_know(changes, limit, why):
    keys = barge(load_cases={"Calm": {}}, limits={"safety_factor": 1.1, "offset_m": 99}, broken_lines=False)
    verdict = Mooring(**assign_all(keys, changes)).assess().verdicts[f"limits.{limit}"]
    assert verdict.verdict == "not evaluated" and why in verdict.note


def test_a_drift_file_without_the_heading_meets_no_limit_and_is_refused_if_it_was_named():
    storms = {"Following": {"hs_m": 6, "tp_s": 12}, "Head": {"hs_m": 6, "tp_s": 12, "heading_deg": 180}}
    keys = volturnus(load_cases=storms, limits={"offset_m": 30}, broken_lines=False)
    with pytest.warns(SeabookWarning, match="“Head”: Offsets and tensions lack the wave drift.*only at 0°"):
        assessment = Mooring(**keys).assess()
    assert [assessment[name].verdicts.governing.verdict for name in storms] == ["met", "not evaluated"]
    with pytest.raises(InputError, match=r"`load_cases.Head`.*only at 0°"):
        Mooring(**assign_all(keys, {"database.drift_file": keys["database"]["file"].with_suffix(".12d")}))


def test_a_vessel_that_is_adrift_with_a_line_broken_meets_no_limit():
    keys = barge(load_cases={"Calm": {}}, limits_broken={"offset_m": 500})
    with pytest.warns(SeabookWarning, match="Calm, Bow port broken.*The vessel"):
        assessment = Mooring(**keys | {"lines": keys["lines"][::3]}).assess()
    assert assessment.verdicts["limits_broken.offset_m"].verdict == "not evaluated"
    assert assessment.values["broken"]["max_offset_m"] is None


def test_a_rope_and_the_sag_of_a_cable_are_kept_off_the_seabed():
    cable = {"length_m": 90, "diameter_m": 0.15, "mass_kg_per_m": 40, "ea_n": 4e8}
    floats = {"from_m": 30, "to_m": 50, "count": 8, "mass_kg": 60, "volume_m3": 0.16}
    hung = {
        "name": "Power",
        "fairlead_m": [12, 0, 0],
        "anchor_m": [82, 0],
        "segments": [cable],
        "attachments": [floats],
    }
    state = Mooring(**barge(cables=[hung])).response()
    heights = state.equilibrium.shapes(2000).query("line == 'Power' and arc_m > 45")["z_m"] + 30
    assert 0 < state.values["min_clearance_m"] == pytest.approx(heights.min(), abs=1e-3)
    roped = Mooring(**barge([CHAIN | {"length_m": 240}, CHAIN | {"length_m": 10, "off_seabed": True}])).response()
    joint = roped.equilibrium.shapes().query("arc_m == 240")["z_m"]
    assert roped.values["min_clearance_m"] == pytest.approx(joint.min() + 30)
    with pytest.raises(InputError, match="no line 'Power' to break"):
        Mooring(**barge(cables=[hung])).response(broken="Power")


def test_a_hull_on_tendons_swings_on_their_arc():
    """In head seas the tendons amidships carry only what the hull gains in buoyancy as it is set down."""
    tendon = {"diameter_m": 0.2, "mass_kg_per_m": 33, "ea_n": 1e9, "drag_coefficient": 0.1}
    lines = [line | {"pretension_n": 5e5} for line in ring(4, 4, 0, 4, [tendon], first_deg=0)]
    response = Mooring(**barge(lines=lines)).response(hs_m=0.3, tp_s=3.5, heading_deg=180)
    _, mean, _, highest = response.lines.reset_index().iloc[1, :4]
    by_set_down = 1025 * 9.81 * 24 * 8 * response.max_offset_m**2 / (2 * 28) / 4
    assert highest - mean < 4.3 * response.lines["tension_std_n"].iloc[1] + by_set_down
    assert (response.lines["max_anchor_load_n"] < response.lines["max_tension_n"]).all()
    assert response.lines["max_anchor_uplift_n"].tolist() == pytest.approx(response.lines["max_anchor_load_n"], 0.01)


def test_a_chain_that_hardens_in_a_swell_carries_its_static_tension():
    response = Mooring(**barge(drift=False)).response(regular=True, height_m=3, period_s=25, force_n=[-1e5, 0])
    shape, surge = response.equilibrium.hanging[0], np.sqrt(2) * response.wave_std_si[0]
    static = replace(shape, fairlead=shape.fairlead - [surge, 0, 0]).tension
    assert response.lines["max_tension_n"].iloc[0] == pytest.approx(static, rel=0.12)  # the bow dips as it is pulled
    assert static > 2 * shape.tension + 2 * np.sqrt(2) * response.lines["tension_std_n"].iloc[0]


def test_a_line_that_hangs_straight_down_is_picked_up_freely():
    slack = {"name": "Slack", "fairlead_m": [12, 0, 2], "anchor_m": [200, 0], "segments": [CHAIN]}
    response = Mooring(**barge(lines=[*barge()["lines"], slack], drift=False)).response(**SWELL)
    assert not response.unsound and response.lines.loc["Slack", "tension_std_n"] < 0.1 * 273 * 30


def test_the_wind_damps_the_slow_drift_as_a_dashpot_does():
    windage, sea = {"front_area_m2": 60, "side_area_m2": 0, "centre_m": [0, 0, 2.4]}, {"hs_m": 0.3, "tp_s": 4}
    in_wind = Mooring(**barge(windage=windage)).response(**sea, wind_m_s=20)
    on_dashpot = Mooring(**barge(linear_damping_si={"surge": 1.225 * 60 * 20}))
    pushed = on_dashpot.response(**sea, force_n=[1.225 / 2 * 60 * 400, 0])
    assert in_wind.slow_std_si[0] == pytest.approx(pushed.slow_std_si[0], rel=0.02)


def test_a_lively_chain_meets_a_limit_on_its_tension_only_with_a_margin():
    values = Mooring(**barge()).response(**SWELL).values
    for margin, outcome in ((0.9, "not met"), (1.1, "not evaluated"), (1.3, "met")):
        limits = {
            "safety_factor": values["min_safety_factor"] / margin,
            "anchor_load_n": values["max_anchor_load_n"] * margin,
        }
        assert {verdict.verdict for verdict in Mooring(**barge(limits=limits)).response(**SWELL).verdicts} == {outcome}


def test_loads_that_feed_a_swing_in_sway_and_yaw_are_warned_of():
    state = Mooring(**barge()).equilibrium(**SWELL)
    stiffness = state.whole_stiffness.copy()
    stiffness[1, 5] = 2 * np.sqrt(stiffness[1, 1] * stiffness[5, 5])
    stiffness[5, 1] = -stiffness[1, 5]
    assert not Spectral(state).motions.is_unstable
    assert "swing on its lines by itself" in " ".join(
        Spectral(replace(state, whole_stiffness=stiffness)).response().unsound
    )
