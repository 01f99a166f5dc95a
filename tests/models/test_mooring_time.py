"""A moored vessel by the method in time."""

from functools import cache

import numpy as np
import pytest
from claims import claim
from moorings import CHAIN, barge, spar
from seabook.errors import InputError
from seabook.inputs import validate
from seabook.models import Mooring, Sea
from seabook.models.mooring_frequency import Spectral
from seabook.physics.fatigue import rainflow_cycles
from seabook.studies.free_decay.inputs import Inputs as FreeDecay

pytestmark = pytest.mark.filterwarnings("ignore::seabook.errors.SeabookWarning")

SHORT = {"method": "time", "seeds": 1, "duration_h": 0.05}
SWELL = {"hs_m": 1, "tp_s": 9, "heading_deg": 150}
EXPOSED = {
    "windage": {"front_area_m2": 40, "side_area_m2": 100, "centre_m": [1, 0, 5]},
    "current_drag": {"front_area_m2": 16, "side_area_m2": 48, "centre_m": [-1, 0, 1]},
    "barge_roll_damping": True,
}


@cache
def spar_in_a_storm():
    return Mooring(**spar(**SHORT | {"duration_h": 0.5})).response(hs_m=6, tp_s=12, gamma=1.12)


def period(record, column):
    time, signal = record["time_s"].to_numpy(), record[column].to_numpy()
    crossings = time[np.flatnonzero(np.diff(np.sign(signal)))]
    return 2 * np.diff(crossings[:7]).mean()


@claim(
    "The OC3 spar in time: the periods of its free decays; its surge and pitch; the deviation of its tension",
    "RAFT 2.0.4 and MoorDyn 2.7.2; both; MoorDyn",
    "Within {periods:%}; {motions:%}; {tension:%}",
    periods=0.02,
    motions=0.03,
    tension=0.06,
)
def test_the_oc3_spar(periods, motions, tension):
    mooring, storm = Mooring(**spar()), spar_in_a_storm()
    releases = ("surge", "m", 2, 500), ("heave", "m", 1, 130), ("pitch", "deg", 1, 130)
    decayed = [period(mooring.decay(motion, *sizes), f"{motion}_{unit}") for motion, unit, *sizes in releases]
    surge, pitch = storm.wave_std_si[0], np.degrees(storm.wave_std_si[4])
    for their_periods, their_motions in (([125.5, 30.8, 29.6], [0.910, 0.463]), ([126.8, 31.0, 29.6], [0.916, 0.469])):
        assert decayed == pytest.approx(their_periods, rel=periods)
        assert [surge, pitch] == pytest.approx(their_motions, rel=motions)
    assert storm.values["tension_std_n"]["1"] == pytest.approx(25.0e3, rel=tension)


@claim(
    "Deviations of motion and of tension in the wave band, of the OC3 spar and of a barge in 30 m of water, in time",
    "The frequency method",
    "Within {motions:%} and {tensions:%}",
    kind="consistency",
    motions=0.05,
    tensions=0.15,
)
def test_the_two_methods_agree(motions, tensions):
    shallow = Mooring(**barge(**EXPOSED, **SHORT | {"duration_h": 0.2})).response(
        **SWELL, wind_m_s=10, current_m_s=0.2, current_deg=60
    )
    for storm in (spar_in_a_storm(), shallow):
        spectral = Spectral(storm.equilibrium)
        in_waves = [spectral.tension_bands(number)[0].std[-1] for number in range(len(storm.lines))]
        assert storm.wave_std_si == pytest.approx(spectral.response().wave_std_si, rel=motions, abs=1e-5)
        assert storm.lines["wave_tension_std_n"].to_numpy() == pytest.approx(in_waves, rel=tensions)
        assert all(check.is_met for check in storm.checks) and len(storm.checks) == 4


def test_in_ripples_the_lumped_lines_hold_the_vessel_where_exact_catenaries_do():
    rope = {"length_m": 25, "diameter_m": 0.08, "mass_kg_per_m": 6, "ea_n": 2e7, "breaking_load_n": 4e5}
    keys = barge([CHAIN | {"length_m": 225}, rope | {"off_seabed": True}], **EXPOSED, drift=False)
    steady = {"wind_m_s": 20, "wind_deg": 40, "current_m_s": 0.2, "current_deg": 100, "yaw_moment_n_m": 1e5}
    steady |= {"force_n": [2e4, 0], "force_at_m": [5, 2, 8]}
    at_rest = Mooring(**keys).response(**steady)
    storm = Mooring(**keys, method="time").response(**steady, regular=True, height_m=0.001, period_s=8)
    assert storm.offset_m == pytest.approx(at_rest.offset_m, abs=0.05)
    assert storm.min_keel_clearance_m == pytest.approx(at_rest.min_keel_clearance_m, abs=0.02)
    for key in (
        "mean_tension_n",
        "max_tension_n",
        "min_safety_factor",
        "max_anchor_load_n",
        "min_laid_length_m",
        "min_clearance_m",
    ):
        assert storm.lines[key].to_numpy() == pytest.approx(at_rest.lines[key].to_numpy(), rel=0.03), key


def test_a_cable_in_a_lazy_wave_has_a_bend_radius_and_a_clearance():
    segment = {"length_m": 100, "diameter_m": 0.16, "mass_kg_per_m": 37, "ea_n": 4.7e8, "ei_n_m2": 100}
    floats = {"from_m": 35, "to_m": 55, "count": 6, "mass_kg": 60, "volume_m3": 0.2, "drag_area_m2": 0.4}
    cable = {"name": "Cable", "fairlead_m": [0, 4, 0], "anchor_m": [0, 75], "segments": [segment]}
    keys = barge(cables=[cable | {"attachments": [floats]}], drift=False)
    storm = Mooring(**keys, method="time").response(regular=True, height_m=0.001, period_s=8)
    at_rest = Mooring(**keys).response()
    assert storm.values["min_clearance_m"] == pytest.approx(at_rest.values["min_clearance_m"], abs=0.1)
    assert storm.governing_lines["min_bend_radius_m"] == "Cable"
    assert 0 < storm.values["min_bend_radius_m"] < at_rest.equilibrium.lines.loc["Cable", "horizontal_tension_n"] / 160


def test_the_two_methods_agree_on_how_near_and_far_a_fairlead_goes():
    cable = {"name": "Cable", "fairlead_m": [-12, 3, 2], "anchor_m": [-60, 39], "segments": [CHAIN | {"length_m": 75}]}
    keys, wave = barge(cables=[cable], drift=False), {"regular": True, "height_m": 0.5, "period_s": 8}
    wave |= {"heading_deg": 150, "force_n": [3e4, 0], "force_at_m": [0, 4, 2]}
    spans = []
    for method in ("frequency", "time"):
        values = Mooring(**keys, method=method).response(**wave).values
        spans.append([values[key]["Cable"] for key in ("min_span_m", "max_span_m")])
    assert np.ptp(spans[0]) > 0.4 and spans[1] == pytest.approx(spans[0], abs=0.1 * np.ptp(spans[0]))


def test_a_taut_line_lifts_its_anchor():
    keys = barge([CHAIN | {"length_m": 243.9, "mass_kg_per_m": 8}], drift=False)
    at_rest = Mooring(**keys).response().lines["max_anchor_uplift_n"]
    storm = Mooring(**keys, method="time").response(regular=True, height_m=0.001, period_s=8)
    assert at_rest.min() > 1e3
    assert storm.lines["max_anchor_uplift_n"].to_numpy() == pytest.approx(at_rest.to_numpy(), rel=0.03)


def test_a_short_storm_is_a_sample_and_a_coarse_step_is_not_converged():
    limits = {"safety_factor": 2, "offset_m": 0.1}
    storm = Mooring(**barge(**SHORT, limits=limits)).response(**SWELL)
    assert [verdict.verdict for verdict in storm.verdicts] == ["not evaluated", "not met"]
    assert "sample of 0.05 h" in storm.caveats["min_safety_factor"].reason
    assert storm.values["min_clearance_m"] is None
    coarse = Mooring(**barge(**SHORT, limits=limits, time_step_s=2)).response(**SWELL | {"hs_m": 2})
    assert any(caveat.kind == "unconverged" and "`time_step_s`" in caveat.reason for caveat in coarse.caveats.values())


def test_the_extremes_the_record_and_the_damage_are_of_the_same_seeds():
    storm = Mooring(**barge(**SHORT | {"seeds": 2}, limits={"safety_factor": 2})).response(**SWELL)
    record, extremes = storm.record, storm.extremes.loc["max_tension_n"]
    assert float(record.tension_n.max()) == pytest.approx(extremes["simulated"].max())
    assert ((extremes["low"] < extremes["value"]) & (extremes["value"] < extremes["high"])).all()
    assert extremes["value"].to_numpy() == pytest.approx(extremes["simulated"].to_numpy(), rel=0.1)
    one_seed = Mooring(**barge(**SHORT)).response(**SWELL)
    ranges, counts = rainflow_cycles(one_seed.record.tension_n.sel(line="Bow port"))
    at_fairlead = counts @ (ranges / CHAIN["breaking_load_n"]) ** 3 / 316
    assert 0.9 * at_fairlead < one_seed.damage(slope=3, intercept=316)["Bow port"] < 2 * at_fairlead


def test_the_vessel_rides_the_waves_that_it_is_given():
    waves = Sea(regular=True, height_m=1, period_s=20, heading_deg=90).realise(duration_s=40)
    mooring = Mooring(**barge(load_cases={"Pull": {"force_n": [0, 2e4], "hs_m": 3, "tp_s": 7}}))
    record = mooring.simulate("Pull", waves=waves)
    assert record.time_s.to_numpy() == pytest.approx(waves.time_s)
    surface = waves.elevation_at([0, float(record.y_m.mean())]).to_numpy()
    assert record.elevation_m.to_numpy() == pytest.approx(surface, abs=0.01)
    assert (record.z_m - record.z_m.mean()).to_numpy() == pytest.approx(surface, abs=0.03)


def test_a_decay_gives_free_decay_the_damping_that_was_put_in(tmp_path):
    mooring = Mooring(**spar(linear_damping_si={"heave": 1.3e5}, members=[]))
    record = mooring.decay("heave", 0.2, duration_s=300)
    assert record["heave_m"][0] == pytest.approx(0.2)
    record.to_csv(tmp_path / "heave.csv", index=False)
    case = {"record": str(tmp_path / "heave.csv"), "time_column": "time_s", "signal_column": "heave_m", "unit": "m"}
    fitted, still = validate(FreeDecay, case, "heave").evaluate(), mooring.moored.still
    assert fitted["natural_period_s"] == pytest.approx(mooring.natural_periods_s["heave"], rel=0.02)
    assert fitted["b1_per_s"] == pytest.approx(1.3e5 / (still.mass + still.hull.added_mass[1])[2, 2], rel=0.05)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda mooring: mooring.simulate(force_n=[1e4, 0]), "needs waves"),
        (lambda mooring: mooring.simulate(waves=Sea(**SWELL)), "must be a train of waves"),
        (lambda mooring: mooring.decay("surge", 1, **SWELL), "needs still water"),
        (lambda mooring: mooring.decay("sergue", 1), "motion"),
        (lambda mooring: mooring.decay("surge", 1, duration_s=1e7), "time steps, and the limit"),
    ],
)
def test_what_cannot_be_simulated_is_refused(call, message):
    with pytest.raises(InputError, match=message):
        call(Mooring(**barge()))
