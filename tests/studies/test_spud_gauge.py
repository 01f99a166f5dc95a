"""A strain gauge's record beside the prediction."""

from functools import cache

import numpy as np
import pandas as pd
import pytest
from claims import claim
from dredgers import stressed, typed
from seabook.errors import InputError, SeabookWarning
from seabook.studies.spud_fatigue.checks import Simulation
from seabook.studies.spud_fatigue.gauge import Gauge

TIME = np.arange(0, 1400, 0.25)
TONE = 50e6 * np.sin(2 * np.pi * TIME / 7)
WAVES = 2e6 * np.cos(np.outer(TIME, np.linspace(0.7, 1.1, 97)) + np.random.default_rng(0).uniform(0, 7, 97)).sum(axis=1)
dredger = cache(stressed)
pytestmark = pytest.mark.filterwarnings("error::seabook.errors.SeabookWarning")


def gauged(folder, signal, time=TIME, heading="gauge", **keys):
    pd.DataFrame({"time (s)": time, heading: signal}).to_csv(folder / "gauge.csv", index=False)
    given = {"record": "gauge.csv", "signal_column": "gauge", "unit": "Pa", "height_m": 7, "angle_deg": 0}
    return Gauge(dredger(), typed(folder, gauge=given | keys).gauge)


@claim("Stress, period and damage of a gauge's record, in any unit", "One tone", "Within {rel:%}", rel=0.01)
@pytest.mark.parametrize(
    ("unit", "heading", "size"),
    [("MPa", "gauge [N/mm²]", 1e6), ("microstrain", "gauge (µm/m)", 2.1e5), ("m/m", "gauge", 2.1e11)],
)
def test_a_tone_on_an_offset_does_the_damage_of_its_cycles(tmp_path, unit, heading, size, rel):
    values = gauged(tmp_path, (TONE + 3e7) / size, heading=heading, unit=unit).values
    for part in (values["whole"], values["wave_band"]):
        assert part["stress_std_pa"] == pytest.approx(50e6 / np.sqrt(2), rel=rel)
        assert part["damage"] == pytest.approx(200 / 2e6 * (100 / 71) ** 3, rel=rel)
    assert values["wave_band"]["stress_period_s"] == pytest.approx(7, rel=rel)


def test_swinging_and_vibration_count_in_the_whole_record_and_not_in_its_wave_band(tmp_path):
    values = gauged(tmp_path, TONE + 4e7 * np.sin(TIME / 30) + 1e7 * np.sin(9 * TIME)).values
    assert values["whole"]["stress_std_pa"] == pytest.approx(np.sqrt(42 / 2) * 1e7, rel=0.01)
    assert values["wave_band"]["stress_std_pa"] == pytest.approx(50e6 / np.sqrt(2), rel=0.01)


def test_a_record_of_another_sea_meets_the_prediction_for_that_sea_and_place_alone(tmp_path):
    sea = {"hs_m": 0.3, "tp_s": 8, "heading_deg": 120}
    stress = stressed(**sea)
    simulated = Simulation(stress, periods=500, seed=2)
    place = {"height_m": simulated.section.height, "angle_deg": 7.5 * stress.weakest[1]}
    time, signal = simulated.record[::2].to_numpy().T
    gauge = gauged(tmp_path, signal, time, **sea, **place)
    assert [(check.is_met, check.kind) for check in gauge.checks()] == [(True, "independent")] * 3
    assert gauge.predicted.std == pytest.approx(stress.moments.std[stress.weakest]) and not gauge.doubts()
    aside = gauged(tmp_path, signal, time, **sea, **place | {"angle_deg": place["angle_deg"] + 70}, is_simulated=True)
    assert next((check.is_met, check.kind) for check in aside.checks()) == (False, "consistency")


def test_between_the_welds_the_stress_grows_with_the_height_on_the_curve_of_the_plain_tube(tmp_path):
    low, weld = (gauged(tmp_path, WAVES, height_m=height) for height in (3.5, 7))
    assert low.predicted.std == pytest.approx(weld.predicted.std / 2)
    assert (low.record.section.curve.strength, weld.record.section.curve.strength) == (125e6, 71e6)


def test_a_gap_and_a_window_shorten_the_time_of_both_damages(tmp_path):
    kept = (TIME < 350) | (TIME >= 700)
    whole, cut = gauged(tmp_path, TONE), gauged(tmp_path, TONE[kept], TIME[kept] + 5000, window_s=[0, 1120])
    for part in ("whole", "predicted"):
        assert cut.values[part]["damage"] == pytest.approx(0.55 * whole.values[part]["damage"], rel=0.01)
    assert "closed up 1 gap" in cut.record.notes[-1]


@pytest.mark.parametrize(
    ("signal", "time", "keys", "message"),
    [
        (WAVES, 1000 * TIME, {}, "milliseconds"),
        (WAVES[:200], TIME[:200], {}, "it takes 10"),
        (WAVES[TIME % 14 < 9], TIME[TIME % 14 < 9], {}, "broken by gaps"),
        (0 * WAVES + 5, TIME, {}, "hardly changes"),
        (WAVES, TIME, {"unit": "MPa"}, "beyond yield. Check `gauge.unit`"),
        (WAVES, TIME, {"heading": "gauge (µε)"}, "Set `unit: microstrain`"),
        (WAVES, TIME, {"heading": "gauge (V)"}, "Convert the column"),
        (WAVES, TIME, {"signal_column": "aft"}, "aft"),
        (WAVES, TIME, {"window_s": [2000, 3000]}, "`gauge.window_s` lies outside"),
        (WAVES, TIME, {"window_s": [300, 200]}, "start, end"),
        (WAVES, TIME, {"height_m": 7000}, "`gauge.height_m`"),
        (WAVES, TIME, {"height_m": 0}, "bends only between"),
    ],
)
def test_a_bad_record_says_what_to_mend(tmp_path, signal, time, keys, message):
    with pytest.raises(InputError, match=message):
        gauged(tmp_path, signal, time, **keys)


@pytest.mark.parametrize(
    ("signal", "time", "message"),
    [
        (WAVES[::4], TIME[::4], "misses their peaks"),
        (WAVES[:900], TIME[:900], "chance alone"),
        (np.tile(WAVES[::2], 17), np.arange(17 * 2800) / 2, "longer than one sea state"),
        (np.where(TIME == 100, 9e8, WAVES), TIME, "1 sample far beyond the rest, from 100 s"),
        (WAVES.clip(max=2.5e7), TIME, "clipped"),
    ],
)
def test_a_doubtful_record_warns(tmp_path, signal, time, message):
    with pytest.warns(SeabookWarning, match=message):
        gauged(tmp_path, signal, time)


def test_a_record_of_another_order_is_doubted(tmp_path):
    assert "Check `gauge.unit`" in gauged(tmp_path, WAVES / 1e6).doubts()[0]
    assert "outside the wave band" in gauged(tmp_path, WAVES + 2e5 * TIME).doubts()[0]
