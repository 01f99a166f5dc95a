"""Records, flumes and platforms that are not the shipped ones."""

from functools import reduce
from operator import xor

import numpy as np
import pandas as pd
import pytest
from scipy.signal import butter, sosfilt
from seabook.errors import InputError
from seabook.inputs import validate
from seabook.physics import wavemaker as theory
from seabook.readers.records import read_signals
from seabook.studies.motion_forecast import analysis, signals
from seabook.studies.motion_platform import analysis as platform
from seabook.studies.wavemaker import analysis as wavemaker
from support import public_data

FLUME = {"depth_m": 1.2, "period_s": 1.3, "wedge_depth_m": 0.5, "wedge_width_m": 0.3}
RIG = {"base_radius_m": 0.5, "platform_radius_m": 0.35, "retracted_m": 0.7, "stroke_m": 0.4, "joint_offset_m": 0.08}
RIG |= {"hanging": False, "gantry_stroke_m": 0.6, "speed_m_s": 0.15, "voltages": [0, 10]}


def called(folder, **keys):
    case = validate(analysis.Inputs, keys, "case", [folder])
    found = analysis.forecast(case, signals.load(case))
    return found, analysis.decide(found)


def sea(folder, seed, count=6000, change=None):
    rng = np.random.default_rng(seed)
    roll = sosfilt(butter(3, [0.07, 0.17], "band", fs=2, output="sos"), rng.standard_normal(count))
    table = pd.DataFrame({"t": 500 + np.arange(count) / 2 + rng.uniform(-0.03, 0.03, count), "roll": 3 * roll})
    (change(table) if change else table).to_csv(folder / "sea.csv", index=False)
    return {"record": "sea.csv", "signal_column": "roll", "limit": 2.3, "horizons_s": [0.7, 8]}


@pytest.mark.parametrize(("seed", "share"), [(0, 0.02), (1, 0.05), (2, 0.05), (3, 0.2)])
def test_the_risk_criterion_holds_its_share_and_errs_less_than_the_thesis_criterion(tmp_path, seed, share):
    found, calls = called(tmp_path, **sea(tmp_path, seed), false_go_share=share)
    results = analysis.results(found, calls)
    assert (
        results["false_go_share"] <= share
        and results["false_go_share"] < results["criteria"]["mean_1_sd"]["false_go_share"]
    )
    assert results["go_share"] > 0.02 and results["band_coverage"] == pytest.approx([0.95] * 2, abs=0.03)
    roll = np.abs(found.signals.raw[:, 0])
    assert calls.safe[:-20].tolist() == [roll[row : row + 17].max() <= 2.3 for row in found.rows[:-20]]


def test_another_future_leaves_earlier_forecasts_bands_and_commands_alone(tmp_path):
    def stormy(table):
        table.loc[2000:, "roll"] *= 4
        return table.drop(range(2300, 2900, 2))

    runs = [
        called(tmp_path, **sea(tmp_path, 0, 3000, change), latching={"evaluate_s": 1, "run_s": 2})
        for change in (None, stormy)
    ]
    for one, other in zip(*((found.made, found.band, calls.go["command"]) for found, calls in runs), strict=True):
        np.testing.assert_array_equal(one[: 2000 - runs[0][0].rows[0]], other[: 2000 - runs[0][0].rows[0]])


def test_the_dirty_buoy_gives_no_go_around_its_gaps_and_spikes(desk):
    record = public_data("motion/0002_FLT.csv")
    desk.write(
        "buoy.yaml", {"record": str(record), "time_column": "GPS_Epoch_Time", "signal_column": "outz", "limit": 250}
    )
    desk.seabook("run", "motion_forecast", "buoy.yaml")
    document, folder = desk.document("motion_forecast/buoy"), desk / "reports/motion_forecast/buoy/tables"
    assert document["results"]["gaps"] == 4 and "spikes" in " ".join(document["warnings"])
    assert document["results"]["false_go_share"] < 0.05 < document["results"]["go_share"]
    raw, commands = (
        pd.read_csv(record, usecols=[1, 4], names=["t", "z"], skiprows=1),
        pd.read_csv(folder / "commands.csv"),
    )
    for bad in raw["t"][(raw["z"].abs() > 3000) | (raw["t"].diff() > 1)]:
        assert not commands["go"][commands["time_s"].between(bad, bad + 1)].any()
    assert pd.read_csv(folder / "forecast.csv")["forecast"].abs().max() < 6000


def test_a_log_without_stamps_with_a_bad_checksum_and_an_invalid_sample(tmp_path):
    def sentence(body):
        return f"${body}*{reduce(xor, body.encode()):02X}\r\n"

    lines = []
    for i in range(6):
        clock = f"23595{7 + i}.50,31,12,2024" if i < 3 else f"00000{i - 3}.50,01,01,2025"
        lines += map(sentence, (f"INZDA,{clock},,", f"PSXN,20,0,0,0,{2 * (i == 1)}", f"PSXN,23,{i},-1.5,200,0.{i}"))
    lines[14] = lines[14].replace("-1.5", "-7.5")
    (tmp_path / "log").write_text("".join(lines))
    record, names = read_signals(tmp_path / "log", None, ["Heave (m)", "roll"])
    assert record.time.tolist() == record.signal[:, 1].tolist() == [0, 2, 3, 5] and names[0] == ("heave", "m")
    assert "checksum (line 15)" in record.notes[0] and "invalid (line 6)" in record.notes[1]
    with pytest.raises(InputError, match="'roll'"):
        read_signals(tmp_path / "log", None, ["rol"])


@pytest.mark.parametrize(
    ("change", "keys", "message"),
    [
        (None, {"warmup_s": 5}, "30 are needed.*`time_column`"),
        (lambda t: t[:250], {}, "covers"),
        (lambda t: t.assign(roll=1), {}, "never changes"),
    ],
)
def test_bad_records(tmp_path, change, keys, message):
    with pytest.raises(InputError, match=message):
        called(tmp_path, **sea(tmp_path, 0, 600, change) | keys)


@pytest.mark.parametrize("regular", [True, False])
def test_a_drive_signal_makes_its_wave(regular):
    drive = {"height_m": 0.05, "regular": regular, "duration_s": 260, "time_step_s": 0.02}
    made = wavemaker.wedge(
        validate(wavemaker.Inputs, FLUME | {"current_m_s": 0.1, "drive": drive, "test_distance_m": 8}, "case")
    )
    signal, k = wavemaker.drive(made), theory.wavenumber_in(2 * np.pi / 1.3, 1.2, 0.1)
    time, wave = signal.table["time_s"], signal.table["wave_m"]
    assert 4 * wave[time.between(20, 250)].std() == pytest.approx(0.05 * (2**0.5 if regular else 1), rel=0.05)
    assert not signal.table.iloc[[0, -1]]["position_m"].any() and wave[time < 3].abs().max() < 0.002
    if regular:
        own, late = made.wave(k), time.between(100, 200)
        rising = (
            1j
            * -own.amplitudes[0]
            / own.ratio
            * np.exp(1j * (k * (8 - own.start) - 2 * np.pi / 1.3 * time[late].to_numpy()))
        )
        np.testing.assert_allclose(wave[late], 0.025 * rising.real, atol=3e-4)


def test_a_wedge_is_sized_and_what_it_cannot_do_is_flagged():
    keys = {"depth_m": 1.2, "period_s": 1.3, "design": {"amplitude_to_stroke": 0.5}, "other_currents_m_s": [-0.3]}
    keys |= {"sea_states": [{"hs_m": 0.15, "tp_s": 0.7}], "actuator": {"travel_m": 0.1}, "drive": {"height_m": 0.2}}
    made = wavemaker.wedge(validate(wavemaker.Inputs, keys, "case"))
    seas, signal = wavemaker.seas(made), wavemaker.drive(made)
    assert wavemaker.results(made, seas, signal)["amplitude_to_stroke"] == pytest.approx(0.5, rel=0.002)
    assert seas["max_unity_check"][0] > 1 and seas["governed_by"][1] == "Blocked" and not signal.is_safe
    with pytest.raises(InputError, match=r"`current_m_s`.*blocks"):
        validate(wavemaker.Inputs, FLUME | {"current_m_s": -0.6}, "case").check_data()


@pytest.mark.parametrize("fit", ["time", "amplitude", "none"])
def test_a_record_is_fitted_into_the_platform(tmp_path, fit):
    time = np.arange(0, 200, 0.5)
    pd.DataFrame({"t": time, "Heave (cm)": 300 * np.sin(0.7 * time), "roll": 9 * np.cos(0.5 * time)}).to_csv(
        tmp_path / "ship.csv", index=False
    )
    case = validate(
        platform.Inputs, {"platform": RIG, "record": "ship.csv", "scale": 10, "fit": fit}, "case", [tmp_path]
    )
    run = platform.replay(case)
    assert run.is_safe == (fit != "none") and (run.slowing > 1) == (fit == "time")
    if run.is_safe:
        table = platform.command_table(case, run)
        legs = 0.7 + 0.04 * table[["leg_1_v", "leg_2_v", "leg_3_v"]].to_numpy()
        assert np.abs(np.diff(legs, axis=0)).max() / table["time_s"][1] == pytest.approx(0.147, rel=0.02)
        poses = platform.tripod(case).forward(np.column_stack([0.06 * table[["gantry_x_v", "gantry_y_v"]] - 0.3, legs]))
        assert np.ptp(poses, axis=0) == pytest.approx(
            run.gain * np.array([0, 0, 0.6, np.radians(18), 0]), rel=0.01, abs=1e-9
        )
