"""A vessel's wave drift from the panel method, as an analyst asks for it."""

from dataclasses import replace

import numpy as np
import pytest
from claims import claim
from seabook.errors import InputError, SeabookWarning
from seabook.inputs import validate
from seabook.models import Sea, Vessel, hydrodynamics
from seabook.physics import GRAVITY
from seabook.physics.floating import panel_method
from seabook.physics.waves import group_velocity, wavenumber
from seabook.studies.vessel_response.drift import MeanDrift
from seabook.studies.vessel_response.inputs import Inputs
from support import barge_case

RHO_G = 1025 * GRAVITY
BUOY = {"hull": {"profile_m": [[5, 0], [5, 8]], "draft_m": 4}, "kg_m": 2, "radii_of_gyration_m": [3, 3, 3]}
SEA = {"hs_m": 1, "tp_s": 6, "heading_deg": 120}


def barge(**changes):
    return Vessel(**barge_case(**changes))


@claim(
    "Mean drift of a floating buoy in waves a third as long as it is wide",
    "The limit of short waves, ⅔ρgR",
    "Within {within:%}",
    within=0.05,
)
def test_short_waves_are_reflected(within):
    hull = BUOY["hull"] | {"panel_size_m": 0.2}
    drift = Vessel(**BUOY | {"hull": hull}, frequencies_rad_s=[0.8, 4.3]).drift.coefficients(90)[0, -1]
    assert drift.sel(dof="sway") == pytest.approx(2 / 3 * RHO_G * 5, rel=within)
    assert drift.sel(dof="roll") == pytest.approx(-2 * drift.sel(dof="sway"))  # it acts at the waterline


@claim(
    "Energy that a moving, damped barge takes from the waves, by its far field",
    "The work of its dampers",
    "Within {within:%} of the largest drift",
    kind="consistency",
    within=0.03,
)
def test_the_waves_lose_what_the_dampers_take(within):
    damping = {"heave": 2e5, "roll": 1e6}
    hull = barge_case()["hull"] | {"well_length_m": 8, "well_width_m": 4}  # so its centre is not amidships
    vessel = barge(hull=hull, linear_damping_si=damping, frequencies_rad_s=[0.7, 0.8, 0.9, 1.0, 1.1])
    solved, omega = vessel.drift.solved(np.radians([60.0])), vessel.hydrodynamics.omega
    motions, at = np.abs(vessel.raos([60])[0]), np.isin(solved.loads.omega, omega)
    power = sum(value * (omega * motions.sel(dof=dof).values) ** 2 / 2 for dof, value in damping.items())
    force, peak = power * wavenumber(omega, 12) / omega, np.abs(solved.loads.diagonal[..., :2]).max()
    assert solved.absorbed[0, at] == pytest.approx(force, rel=1e-6) and force.max() > 0.15 * peak
    assert np.abs(solved.imbalance).max() < within * peak


@claim(
    "Mean drift of a buoy that absorbs all it can in heave, in shallow water",
    "The momentum of a front one wavelength over 2π wide",
    "Within {within:%}",
    within=0.02,
)
def test_a_perfect_absorber_takes_the_momentum_of_its_capture_width(within):
    """In a long wave the buoy scatters little, and the ring of waves from its heave carries no net momentum."""
    buoy = Vessel(**BUOY, depth_m=12, frequencies_rad_s=[0.2, 0.25])
    system, k = buoy.system(), wavenumber(0.2, 12)
    heave = np.diag(np.eye(6)[2])
    drift = buoy.drift.moored(-system.impedance[0, 2, 2].real * heave, system.hull.damping[0, 2, 2] * heave)
    half_flux = RHO_G / 2 * group_velocity(0.2, 12) / k  # as much again is sent out in the ring
    assert drift.coefficients(0)[0, 0, 0] == pytest.approx(2 * half_flux * k / 0.2, rel=within)


def test_the_place_of_the_hull_and_its_mirror_image_change_nothing():
    centred = barge().drift.coefficients([50, -50]).values
    moved = barge(hull=barge_case()["hull"] | {"middle_x_m": 70}).drift.coefficients([50]).values
    slack = 1e-5 * np.abs(centred).max()
    assert moved[0] == pytest.approx(centred[0], abs=slack)
    assert centred[1] == pytest.approx(centred[0] * [1, -1, 1, -1, 1, -1], abs=slack)


def test_a_mooring_changes_the_drift_as_the_same_springs_do_and_solves_nothing(monkeypatch):
    vessel = barge()
    free = vessel.drift.mean(Sea(**SEA))
    monkeypatch.setattr(panel_method, "solve", None)
    sprung = barge(springs=[{"at_m": [0, 0, 2.4], "stiffness_n_per_m": [0, 2e6, 0]}], linear_damping_si={"sway": 1e5})
    moored = vessel.drift.moored(np.diag([0, 2e6, 0, 0, 0, 0]), np.diag([0, 1e5, 0, 0, 0, 0])).mean(Sea(**SEA))
    assert moored == pytest.approx(sprung.drift.mean(Sea(**SEA)), rel=1e-3) and abs(moored[1] / free[1] - 1) > 0.1
    with pytest.raises(InputError, match="6 rows of 6"):
        vessel.drift.moored([1, 2, 3])


def test_one_pass_over_the_panels_serves_drift_and_motions_and_changes_no_motion(tmp_path, monkeypatch):
    plain = barge(frequencies_rad_s=[0.8]).raos([30]).values
    hydrodynamics._green_function()
    monkeypatch.setenv("SEABOOK_CACHE", str(tmp_path))
    monkeypatch.setattr(panel_method, "radiate", None)
    vessel = barge(frequencies_rad_s=[0.8])
    assert vessel.drift.coefficients(30).sel(dof="sway").item() > 0
    assert vessel.raos([30]).values == pytest.approx(plain, rel=1e-9)


@pytest.mark.filterwarnings("ignore:Over a quarter", "ignore:The drift is known")
def test_a_sea_is_the_sum_of_its_parts_in_any_axes_and_in_time():
    drift, swell = barge(linear_damping_si={"roll": 1e6}).drift, {"hs_m": 2, "tp_s": 11, "heading_deg": 20}
    wind = SEA | {"spreading_exponent": 4}
    sea = Sea(**wind, swell=swell)
    assert drift.mean(sea) == pytest.approx(drift.mean(Sea(**wind)) + drift.mean(Sea(**swell)), rel=5e-3)
    turned = Sea(**wind | {"heading_deg": 160}, swell=swell | {"heading_deg": 60})
    assert drift.mean(turned, bow_deg=40) == pytest.approx(drift.mean(sea))
    waves, omega = turned.realise(10_800, seed=1, band_rad_s=(0.25, 8)), np.linspace(0, 4, 300)
    history = drift.in_time(waves, bow_deg=40)
    variance = np.trapezoid(np.einsum("wii->wi", drift.slow_spectrum(sea, omega)).real, omega, axis=0)
    assert history.mean(axis=0) == pytest.approx(drift.mean(sea), rel=0.03, abs=0.02 * drift.mean(sea)[1])
    assert history.std(axis=0) == pytest.approx(np.sqrt(variance), rel=0.06)


def test_the_slow_load_follows_the_groups_that_pass_the_hull():
    vessel = barge(hull=barge_case()["hull"] | {"middle_x_m": 70})
    regular = {"regular": True, "height_m": 1, "heading_deg": 90}
    waves = Sea(**regular, period_s=4, swell=regular | {"period_s": 4.2}, depth_m=12).realise(168)
    squares = waves.elevation_at([10, 100]).values ** 2
    surge = vessel.drift.in_time(waves, origin_m=[10, 30], bow_deg=90)[:, 0]
    beats = [np.fft.rfft(values[:-1])[2] for values in (squares, surge)]
    assert np.angle(beats[1] / beats[0]) == pytest.approx(0, abs=1e-3)


def test_a_regular_wave_and_calm_water_have_no_slow_load():
    drift, wave = barge().drift, Sea(regular=True, height_m=3, period_s=2 * np.pi / 1.55, heading_deg=90)
    assert drift.mean(wave) == pytest.approx(1.5**2 * drift.coefficients(90).sel(omega_rad_s=1.55, method="nearest")[0])
    assert not drift.slow_spectrum(wave, [0, 0.05]).any()
    assert not drift.mean(Sea()).any() and not drift.in_time(Sea().realise(10)).any()


@pytest.mark.parametrize(
    ("keys", "sea", "message"),
    [
        ({"quadratic_damping_si": {"heave": 1e6}}, {"tp_s": 7}, "only as good as that damping"),
        ({}, {"tp_s": 3.5}, "Widen `frequencies_rad_s`"),
    ],
)
def test_drift_that_rests_on_an_assumption_warns(keys, sea, message):
    with pytest.warns(SeabookWarning, match=message):
        barge(**keys).drift.mean(Sea(**SEA | sea))


def test_an_irregular_frequency_is_removed_by_the_lid_and_noticed_without_it():
    irregular = np.sqrt(GRAVITY * 0.481 / np.tanh(4 * 0.481))
    keys = BUOY | {"frequencies_rad_s": [0.8, *(irregular * np.linspace(0.995, 1.005, 5))]}
    lidded, bare = Vessel(**keys), Vessel(**keys)
    problems = bare.hydrodynamics.problems
    problems[:] = [replace(problem, mesh=replace(problem.mesh, lid=problem.mesh.lid[:0])) for problem in problems]
    sound, spoilt = (MeanDrift(vessel.with_flow(vessel.hydrodynamics), np.zeros(1), None) for vessel in (lidded, bare))
    assert np.ptp(sound.solved[0, 1:, 0].values) < 0.02 * sound.solved.max()
    assert sound.checks[0].is_met and not spoilt.checks[0].is_met


@pytest.mark.filterwarnings("ignore:The drift is known")
def test_a_case_gives_its_table_and_results_and_notices_a_coarse_mesh():
    case = barge_case(drift=True, hs_m=1, tp_s=[5, 7], headings_deg=[180, 90])
    sway = barge().drift.mean(Sea(hs_m=1, tp_s=5, heading_deg=90))[1]
    assert validate(Inputs, case, "case").evaluate()["max_mean_drift_n"] == pytest.approx(sway)
    coarse = MeanDrift(barge(hull=case["hull"] | {"panel_size_m": 6}), np.array([180.0, 90]), None)
    assert list(coarse.table()) == ["omega_rad_s", "heading_deg", "dof", "drift_si"] and len(coarse.table()) == 13 * 6
    assert not all(check.is_met for check in coarse.checks)
