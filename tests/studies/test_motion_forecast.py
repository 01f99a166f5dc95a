"""Forecasts of records that are not the shipped one."""

from functools import reduce
from operator import xor

import numpy as np
import pandas as pd
import pytest
from claims import claim
from scipy.signal import butter, sosfilt
from seabook.errors import InputError
from seabook.inputs import validate
from seabook.inputs.scale import doubts_about
from seabook.models import Limits, Motion
from seabook.physics.forecast import Persistence
from seabook.readers.records import read_signals
from seabook.studies.motion_forecast.calls import Calls
from seabook.studies.motion_forecast.forecast import Forecast
from seabook.studies.motion_forecast.inputs import Inputs
from seabook.studies.motion_forecast.record import read_record
from support import public_data


def called(folder, **keys):
    case = validate(Inputs, keys, "case", [folder])
    forecast = Forecast(case, read_record(case))
    return forecast, Calls(forecast)


def judged(folder, **keys):
    forecast, calls = called(folder, **keys)
    return calls, Limits.from_case(forecast.case).judge(calls)


def sea(folder, seed, count=6000, change=None):
    rng = np.random.default_rng(seed)
    roll = sosfilt(butter(3, [0.07, 0.17], "band", fs=2, output="sos"), rng.standard_normal(count))
    table = pd.DataFrame({"t": 500 + np.arange(count) / 2 + rng.uniform(-0.03, 0.03, count), "roll": 3 * roll})
    (change(table) if change else table).to_csv(folder / "sea.csv", index=False)
    return {"record": "sea.csv", "signal_column": "roll", "limit": 2.3, "horizons_s": [0.7, 8]}


@pytest.mark.parametrize(("seed", "share"), [(0, 0.02), (1, 0.05), (2, 0.05), (3, 0.2)])
def test_the_risk_criterion_holds_its_share_and_errs_less_than_the_thesis_criterion(tmp_path, seed, share):
    forecast, calls = called(tmp_path, **sea(tmp_path, seed), false_go_share=share)
    results = calls.values
    assert (
        results["false_go_share"] <= share
        and results["false_go_share"] < results["criteria"]["mean_1_sd"]["false_go_share"]
    )
    assert results["go_share"] > 0.02 and results["band_coverage"] == pytest.approx([0.95] * 2, abs=0.03)
    roll = np.abs(forecast.signals.raw[:, 0])
    assert calls.safe[:-20].tolist() == [roll[row : row + 17].max() <= 2.3 for row in forecast.rows[:-20]]


def test_another_future_leaves_earlier_forecasts_bands_and_commands_alone(tmp_path):
    def stormy(table):
        table.loc[2000:, "roll"] *= 4
        return table.drop(range(2300, 2900, 2))

    runs = [
        called(tmp_path, **sea(tmp_path, 0, 3000, change), latching={"evaluate_s": 1, "run_s": 2})
        for change in (None, stormy)
    ]
    for one, other in zip(
        *((forecast.predicted, forecast.band, calls.command) for forecast, calls in runs), strict=True
    ):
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


def test_the_limit_is_judged_on_the_largest_motion_within_a_go(tmp_path):
    calls, verdicts = judged(tmp_path, **sea(tmp_path, 0, 1500), criterion="mean_1_sd")
    roll = np.abs(calls.forecast.signals.raw[:, 0])
    assert verdicts["limit"].value == max(roll[row : row + 17].max() for row in calls.forecast.rows[calls.command])
    assert [verdict.verdict for verdict in verdicts] == ["not met"]
    assert judged(tmp_path, **sea(tmp_path, 0, 1500) | {"limit": 6})[1].all_met


def test_no_go_and_a_go_into_a_gap_are_not_evaluated(tmp_path):
    never = judged(tmp_path, **sea(tmp_path, 0, 1000) | {"limit": 0.2})[1]
    assert {verdict.verdict for verdict in never} == {"not evaluated"} and "never Go" in never["limit"].note
    blind = judged(tmp_path, **sea(tmp_path, 0, 1500, lambda table: table.drop(range(1200, 1210))) | {"limit": 6})[1]
    assert blind["limit"].verdict == "not evaluated" and "gap" in blind["limit"].note


def test_a_limit_or_a_time_in_another_unit_is_named(tmp_path):
    keys = sea(tmp_path, 0, 600) | {"limit": 2300, "latching": {"evaluate_s": 0, "run_s": 2000}}
    case = validate(Inputs, keys, "case", [tmp_path])
    assert "`limit`" in read_record(case).doubts()[0] and "`latching.run_s`" in doubts_about(case)[0]


def test_the_work_grows_with_the_record(tmp_path):
    short, long = (
        validate(Inputs, sea(tmp_path, 0, rows), "case", [tmp_path]).estimate_work().seconds for rows in (600, 6000)
    )
    assert long == pytest.approx(10 * short, rel=0.02)


def test_a_motion_is_forecast_by_a_predictor_of_the_analysts_choice(tmp_path):
    case = validate(Inputs, sea(tmp_path, 0, 600) | {"signal_column": "z_m", "horizons_s": [2, 4]}, "case", [tmp_path])
    heave = Motion(oscillation={"amplitude_m": [0, 0, 1], "period_s": 8}).series(np.arange(0, 600, 0.25))
    forecast = Forecast(case, read_record(case, heave), {"mine": Persistence}, "mine")
    assert forecast.scores["mine"][[2, 4]].tolist() == pytest.approx([2**0.5, 2], rel=0.01)


def test_a_higher_limit_is_safe_more_often(tmp_path):
    keys = sea(tmp_path, 0, 800)
    low, high = (validate(Inputs, keys | {"limit": limit}, "case", [tmp_path]).evaluate() for limit in (2, 4))
    assert high["safe_share"] > low["safe_share"]


@claim("Go time on a sine wave, by each criterion", "Closed forms", "Within {gap:%} of the time", gap=0.01)
@pytest.mark.parametrize(
    ("one_sided", "limit", "goes"),
    [(True, 0.6, [0, 0, 0]), (True, 0.8, [0, 1, 0]), (True, 1.08, [1, 1, 0]), (False, 0.8, [0, 0, 0])],
)
def test_the_go_time_of_a_sine(tmp_path, one_sided, limit, goes, gap):
    """Over whole periods the three criteria see 1, 0.71 and 1.16 amplitudes, or 1, 0.94 and 1.14 of the magnitude."""
    time = np.arange(0, 500, 0.1)
    pd.DataFrame({"t": time, "roll": np.sin(2 * np.pi * time / 7.03)}).to_csv(tmp_path / "sine.csv", index=False)
    keys = {"record": "sine.csv", "signal_column": "roll", "limit": limit, "horizons_s": [14.06]}
    results = called(tmp_path, **keys, go_time={"one_sided": one_sided})[1].values
    totals, within = results["go_time"], 2 / np.pi * np.arcsin(min(limit, 1))
    desired = (1 + within) / 2 if one_sided else within
    assert (totals["duration_s"], totals["desired_s"]) == pytest.approx((380, 380 * desired), abs=380 * gap)
    for scores, go in zip(totals["criteria"].values(), goes, strict=True):
        assert (scores["go_s"], scores["error_s"]) == pytest.approx((380 * go, 380 * abs(go - desired)), abs=380 * gap)
        assert not go or scores["false_go_share"] == pytest.approx(float(limit < 1), abs=0.03)
    assert results["criteria"]["maximum"]["go_time_error_share"] == pytest.approx(within * (limit < 1), abs=gap)


@pytest.mark.parametrize("one_sided", [True, False])
@pytest.mark.parametrize("column", ["roll", "pitch", "heave"])
def test_on_the_measured_ship_one_deviation_is_best_by_go_time_and_most_often_false(tmp_path, column, one_sided):
    log = public_data("motion/NBP1406_seap-2014-08-01")
    limit = np.quantile(read_signals(log, None, [column])[0].signal, 98.98 / 107)  # as in McPhee (2019), Table 4.2
    keys = {"record": str(log), "signal_column": column, "limit": limit, "go_time": {"one_sided": one_sided}}
    totals = called(tmp_path, **keys)[1].go_time
    false = {name: scores["false_go_share"] for name, scores in totals["criteria"].items()}
    assert totals["best"] == "mean_1_sd" == max(false, key=false.get)
