"""The Vessel model against the water's own motion, sums written out by hand, and hydrostatics in closed form."""

import warnings

import numpy as np
import pytest
from claims import claim
from matplotlib.figure import Figure
from scipy.optimize import brentq
from seabook.errors import InputError, SeabookWarning
from seabook.models import Limits, Sea, Vessel, hydrodynamics
from support import barge_case

HULL = barge_case()["hull"]
TIP = [-9, 5, 11]
DAMPED = {"quadratic_damping_si": {"roll": 2e7}}


def barge(**changes):
    return Vessel(**barge_case(**changes))


def wavenumber(omega):
    return brentq(lambda k: 9.80665 * k * np.tanh(12 * k) - omega**2, 1e-6, 10)


def test_hydrostatics_of_a_box_need_no_panels(monkeypatch):
    monkeypatch.setattr(hydrodynamics, "_radiation", None)
    values = barge().hydrostatics.values
    assert values["displacement_kg"] == pytest.approx(1025 * 24 * 8 * 2)
    assert values["gm_transverse_m"] == pytest.approx(1 + 8**2 / 24 - 2.4)
    assert barge().bearing(39_360, [0, 0, 12.4]).hydrostatics.gm[0] == pytest.approx(values["gm_transverse_m"] - 1)


def test_raos_are_labelled_and_keep_the_order_of_their_headings():
    raos = barge().raos(headings_deg=[270, 90])
    assert raos.dims == ("heading_deg", "omega_rad_s", "dof") and raos.heading_deg.values.tolist() == [270, 90]
    assert complex(raos.sel(heading_deg=90, dof="roll")[0]) == pytest.approx(-1j * wavenumber(0.2), rel=0.03)
    assert raos.sel(heading_deg=270, dof="sway").values == pytest.approx(-raos.sel(heading_deg=90, dof="sway").values)


@pytest.mark.filterwarnings("ignore:The frequencies from")
@pytest.mark.parametrize("lowest", [0.125, 0.35])  # the wave is among the solved ones, or far longer
def test_in_a_long_wave_a_point_follows_the_water(lowest):
    vessel = barge(hull=HULL | {"middle_x_m": 70}, frequencies_rad_s=[lowest, 0.5, 0.65, 0.8])
    waves = Sea(regular=True, height_m=1, period_s=39, heading_deg=60, depth_m=12).realise(120)
    corner = vessel.motion(waves, at_m=[80, 3, 2], origin_m=[100, -40], bow_deg=90)
    assert corner.z_m.values == pytest.approx(waves.elevation_at([97, 40]).values, abs=0.01)
    # The water stretches and a hull does not, so sideways only its middle keeps pace.
    moved, water = vessel.motion(waves, origin_m=[100, -40], bow_deg=90), waves.kinematics([100, 30, 0])
    for axis in "xy":
        speed, flow = moved[f"{axis}_m"].differentiate("time_s")[1:-1], water[f"velocity_{axis}_m_s"][1:-1]
        assert speed.values == pytest.approx(flow.values, abs=0.04 * float(flow.max()))


def test_waves_below_the_solved_ones_give_what_solving_them_gives():
    spring = {"springs": [{"at_m": [0, 0, 2], "stiffness_n_per_m": [2e3, 2e3, 0]}]}
    solved = barge(frequencies_rad_s=[0.125, 0.2, 0.35], **spring).raos([60], [0.125, 0.2])
    extended = barge(frequencies_rad_s=[0.35, 0.5], **spring).raos([60], [0.125, 0.2])
    assert extended.values[..., :5] == pytest.approx(solved.values[..., :5], rel=0.02)


@claim(
    "A hull's motion in a train of waves",
    "A sum over the waves, written out",
    "Within {within} m",
    kind="consistency",
    within=1e-6,
)
def test_motion_is_the_sum_of_its_waves_with_their_phases_at_the_centre_of_gravity(within):
    vessel = barge(hull=HULL | {"middle_x_m": 15}, linear_damping_si={"roll": 1e6})
    waves = Sea(hs_m=1, tp_s=8, heading_deg=135).realise(200, seed=3, components=12)
    expected, (x, y, z) = np.zeros((2, len(waves.time_s))), np.subtract(TIP, [15, 0, 2.4])
    for amplitude, omega in zip(waves.train.amplitude, waves.train.omega, strict=True):
        if omega <= 2:
            surge, _, heave, roll, pitch, yaw = vessel.raos([135], [omega]).values[0, 0]
            wave = amplitude * np.exp(1j * (omega * waves.time_s - wavenumber(omega) * 15 * np.cos(0.75 * np.pi)))
            expected += np.outer([surge + z * pitch - y * yaw, heave + y * roll - x * pitch], wave).real
    moved = vessel.motion(waves, at_m=TIP)
    assert np.array([moved.x_m, moved.z_m]) == pytest.approx(expected, abs=within)
    assert (moved.time_s == waves.elevation_m.time_s).all()


@claim(
    "The standard deviation of that motion, with swell, spreading and drag",
    "That from the spectrum",
    "Within {at_most:%}",
    kind="consistency",
    at_most=0.03,
)
@pytest.mark.filterwarnings("ignore:The frequencies from")
@pytest.mark.parametrize(
    ("keys", "sea", "within"),
    [
        ({}, {"hs_m": 0.1, "tp_s": 6, "heading_deg": 100}, 0.01),  # a sharp resonance in roll
        (DAMPED, {"hs_m": 1, "tp_s": 6, "heading_deg": 150, "swell": {"hs_m": 1, "tp_s": 35, "heading_deg": 70}}, 0.02),
        (DAMPED, {"hs_m": 1, "tp_s": 8, "heading_deg": 120, "spreading_exponent": 4}, 0.03),
        (DAMPED, {"regular": True, "height_m": 1, "period_s": 6, "heading_deg": 120}, 0.001),
    ],
)
def test_motion_has_the_variance_of_the_response(keys, sea, within, at_most):
    vessel, sea = barge(**keys), Sea(**sea)
    moved, response = vessel.motion(sea.realise(10_800, seed=1), at_m=TIP).std(), vessel.response(sea, at_m=TIP)
    expected = [*response.standard_deviation_m.values, *response.standard_deviation_deg.values]
    assert moved.to_array().values == pytest.approx(expected, rel=min(within, at_most))


def test_drag_in_a_regular_wave_dissipates_what_the_quadratic_force_does():
    sea = Sea(regular=True, height_m=1, period_s=6, heading_deg=90)
    roll = np.radians(float(barge(**DAMPED).response(sea).most_probable_maximum_deg.sel(axis="x")))
    speed = roll * np.pi / 3 * np.sin(np.linspace(0, 2 * np.pi, 1000, endpoint=False))
    linear = barge(linear_damping_si={"roll": 2e7 * np.mean(abs(speed) ** 3) / np.mean(speed**2)})
    assert abs(linear.raos([90], [np.pi / 3]).sel(dof="roll")).item() / 2 == pytest.approx(roll, rel=0.005)


def test_a_grid_of_seas_holds_each_single_sea():
    vessel, sea = barge(**DAMPED), Sea(hs_m=1, tp_s=7, heading_deg=45, spectrum="bretschneider")
    grid = vessel.response(sea, TIP, tp_s=[9, 7], headings_deg=[135, 45]).significant_amplitude_m
    single = vessel.response(sea, TIP).significant_amplitude_m
    assert grid.dims == ("tp_s", "heading_deg", "axis") and single.dims == ("axis",)
    assert grid.sel(tp_s=7, heading_deg=45).values == pytest.approx(single.values, rel=0.005)


def test_short_waves_are_left_out_with_a_warning():
    sea = Sea(regular=True, height_m=0.2, period_s=2)
    with pytest.warns(SeabookWarning, match="100% at Tp"):
        assert not barge().response(sea).significant_amplitude_m.any()
    with pytest.warns(SeabookWarning, match="100% at Tp"):
        assert not barge().motion(sea.realise(20)).z_m.any()


def test_vessel_and_sea_share_one_depth():
    sea = Sea(hs_m=1, tp_s=12, depth_m=12)
    assert barge(depth_m=None).response(sea).equals(barge().response(sea))
    with pytest.raises(InputError, match="Make them equal"):
        barge().response(sea.changed(depth_m=30))
    assert not barge().motion(Sea().realise(10)).z_m.any()


def test_results_show_plot_and_take_limits():
    vessel = barge(hull=HULL | {"height_m": 4}, **DAMPED)
    seas = vessel.in_seas(Sea(hs_m=1, tp_s=7), headings_deg=[0, 90, 180])
    assert "heave" in seas._repr_markdown_() and "Transverse GM" in vessel.hydrostatics._repr_markdown_()
    assert seas.plot(Figure().add_subplot(), "roll").get_ylabel() == "Roll (°)"
    assert vessel.hydrostatics.plot(Figure().add_subplot()).get_ylabel() == "Righting arm GZ (m)"
    assert [verdict.verdict for verdict in Limits(max_roll_deg=1, max_heave_m=5).judge(seas)] == ["not met", "met"]


LOAD = {"mass_kg": 4000, "centre_m": [0, 0, 8], "radii_of_gyration_m": [1, 1, 1]}
WIRE = {"body": "load", "from_m": [0, 0, 9], "to_body": "hull", "to_m": [0, 0, 15], "ea_n": 5e7}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"mass_kg": 393.6}, "`mass_kg`.*tonnes"),
        ({"mass_kg": 393.6, "hull": HULL | {"draft_m": None}}, "`mass_kg`.*tonnes"),
        ({"hull": HULL | {"length_m": 24_000, "beam_m": 8000}}, "`hull.length_m`.*mm"),
        ({"hull": HULL | {"draft_m": 2000}}, "`hull.draft_m`"),
        ({"kg_m": 2400}, "`kg_m`.*mm"),
        ({"radii_of_gyration_m": [2800, 6000, 6200]}, "`radii_of_gyration_m`.*mm"),
        ({"frequencies_rad_s": [4, 6, 8, 10]}, "`frequencies_rad_s`.*periods"),
        ({"linear_damping_si": {"roll": 200}}, "`linear_damping_si.roll`.*kN"),
        ({"points": [{"name": "A", "at_m": [9000, 0, 0]}]}, "`points.0.at_m`.*mm"),
        ({"bodies": {"load": LOAD}, "wires": [WIRE | {"ea_n": 5e4}]}, "`wires.0.ea_n`.*kN"),
        ({"bodies": {"load": LOAD | {"mass_kg": 4}}, "wires": [WIRE]}, "`bodies.load.mass_kg`.*tonnes"),
    ],
)
def test_a_key_out_of_scale_is_named(changes, message):
    with warnings.catch_warnings(), pytest.raises((InputError, SeabookWarning), match=message):
        warnings.simplefilter("error", SeabookWarning)
        barge(**changes)


def test_a_model_in_a_basin_raises_no_doubt():
    hull = {"shape": "box", "length_m": 0.6, "beam_m": 0.2, "draft_m": 0.05}
    model = Vessel(hull=hull, kg_m=0.06, radii_of_gyration_m=[0.07, 0.15, 0.15], frequencies_rad_s=[3, 6, 9])
    assert model.doubts() == []


def test_a_wire_that_would_push_and_a_load_that_swings_far_are_warned_of():
    stay = {"from_m": [12, 0, 2], "to_m": [60, 0, -10], "ea_n": 1e6, "tension_n": 1e3}
    with pytest.warns(SeabookWarning, match="pull the hull sideways"):
        vessel = barge(bodies={"load": LOAD}, wires=[WIRE, stay])
    doubts = " ".join(vessel.in_seas(Sea(hs_m=0.6, tp_s=6)).beyond_theory())
    assert "Wire 2 would go slack" in doubts and "The body load turns" in doubts and "The hull" not in doubts
