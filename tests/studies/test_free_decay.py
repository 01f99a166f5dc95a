"""Decay tests that are not the shipped ones, and slips in them."""

import numpy as np
import pytest
from claims import claim
from seabook.errors import InputError, SeabookWarning
from seabook.inputs import validate
from seabook.models import Limits
from seabook.studies.free_decay.inputs import Inputs
from seabook.studies.free_decay.records import read_runs
from support import basin_record, exact_decay, public_data, refusal_of

BAD = {
    "free_decay/gbf_pitch": [
        ({"stiffness": 3}, "unknown key `stiffness`. Did you mean 'stiffness_si'?"),
        ({"scale": -1}, "`scale` must be a number above 0, not -1."),
        ({"scale": True}, "`scale` must be a number above 0, not true."),
        ({"scale": "1,5"}, "Write it with a decimal point"),
        ({"scale": float("nan")}, "`scale` must be a number above 0"),
        ({"density_ratio": 1025}, "of at least 0.5 and at most 2, not 1025"),
        ({"unit": "degrees"}, "`unit` must be 'm', 'cm', 'mm', 'rad', 'deg', 'm/s'"),
        ({"unit": None}, "`unit` is missing"),
        ({"cycles": "params/data/gbf_pitch_cycle.csv"}, "Did you mean 'gbf_pitch_cycles.csv'?"),
        ({"record": "README.md"}, "`record` and `cycles` are both given"),
        ({"initial_amplitude": None}, "add `initial_amplitude`"),
        ({"stiffness_si": None}, "`inertia_si` needs `stiffness_si`"),
        ({"assumed": ["scael"]}, "Did you mean 'scale'?"),
    ],
}
DECAY = {"time_column": "t", "signal_column": "z", "unit": "mm"}


def save_record(path, time, signal):
    np.savetxt(path, np.column_stack([time, 1000 * signal]), delimiter=",", header="t,z", comments="")


def run(desk, study, case):
    desk.write("own.yaml", case)
    desk.seabook("run", study, "own.yaml")
    return desk.document(f"{study}/own")


def test_the_kvlcc2_record_from_the_command_line_alone(desk):
    keys = {
        "record": str(public_data("decay/model_test_21337.csv")),
        "time_column": "time",
        "signal_column": "phi",
        "unit": "rad",
    }
    desk.seabook("run", "free_decay", *(word for key, value in keys.items() for word in ("-p", key, value)))
    document = desk.document("free_decay/custom")
    assert document["results"]["natural_period_s"] == pytest.approx(2.544, rel=0.005)
    assert document["results"]["r2"] >= 0.995 and document["results"]["added_inertia_si"] is None
    assert document["inputs"]["scale"] == 1 and document["warnings"] == []


def test_simulated_repeats_of_a_heaving_buoy(desk):
    mass, added, stiffness, linear, quadratic, scale = 20.0, 12.0, 700.0, 4.0, 60.0, 25
    total, rng = mass + added, np.random.default_rng(0)
    period = 2 * np.pi * np.sqrt(total / stiffness)
    for number, x0 in enumerate((0.05, -0.06, 0.04)):
        time, signal = basin_record(
            rng, exact_decay(period, linear / total, quadratic / total, x0, 20), 26, 100, offset=0.3
        )
        signal[1000] = 7.5
        save_record(desk / f"{number}.csv", time, signal)
    case = DECAY | {"record": ["0.csv", "1.csv", "2.csv"], "simulated": True, "scale": scale}
    results = run(desk, "free_decay", case | {"stiffness_si": stiffness, "inertia_si": mass})["results"]
    assert results["added_inertia_si"] == pytest.approx(added, rel=0.003)
    assert 0 < results["spread"]["b1_per_s"] < 0.05 * results["b1_per_s"]
    full = results["full_scale"]
    assert full["natural_period_s"] == pytest.approx(5 * period, rel=1e-3)
    assert (full["linear_damping_si"], full["quadratic_damping_si"]) == pytest.approx(
        (linear * scale**2.5, quadratic * scale**2), rel=0.05
    )
    text = desk.pdf("free_decay/own/report.pdf")
    assert "3 simulated repeats" in text and "dropped 1 spike" in text


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("window", [None, [5, 40]])
def test_a_random_walk_is_no_decay(tmp_path, seed, window):
    save_record(tmp_path / "walk.csv", np.arange(3000) / 50, np.random.default_rng(seed).standard_normal(3000).cumsum())
    case = validate(Inputs, DECAY | {"record": "walk.csv", "window_s": window}, "case", [tmp_path])
    with pytest.raises(InputError, match=r"walk\.csv, column 'z': .*`window_s"):
        case.check_data()


@pytest.mark.parametrize(("case", "changes", "message"), [(case, *bad) for case, own in BAD.items() for bad in own])
def test_a_bad_case(case, changes, message):
    assert message in refusal_of(case, changes)


def buoy(folder, period=1.2, x0=0.05, clock=1, **keys):
    """A clean heave decay in millimetres. With a period of 1.2 s, 700 N/m carry a total of 25.5 kg."""
    time = np.arange(0, 10 * period, period / 40)
    save_record(folder / "buoy.csv", clock * time, exact_decay(period, 0.2 / period, 0.05 / x0, x0, 10)(time))
    return validate(Inputs, DECAY | {"record": "buoy.csv"} | keys, "case", [folder])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"clock": 1000, "scale": 50}, r"`time_column` in milliseconds\? Then head the column 'time \(ms\)'"),
        ({"clock": 1000, "window_s": [0, 12]}, "`time_column` runs from 0 to 11970 s"),
        ({"unit": "m"}, "set `unit: mm`"),
        ({"stiffness_si": 0.7, "inertia_si": 20}, "`stiffness_si` .* far below `inertia_si`"),
    ],
)
def test_an_impossible_scale_is_refused(tmp_path, keys, message):
    with pytest.raises(InputError, match=message):
        buoy(tmp_path, **keys).check_data()


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"period": 0.6, "clock": 1000}, "`time_column` in milliseconds"),
        ({"period": 15, "unit": "m", "scale": 50}, "Check `unit` and `scale`"),
        ({"x0": 3e-4, "unit": "deg"}, "is it in rad"),
        ({"x0": 0.01, "unit": "rad"}, "Check `unit`"),
        ({"stiffness_si": 700, "inertia_si": 0.02}, "`inertia_si`. Is that in tonnes"),
        ({"stiffness_si": 0.7, "inertia_si": 0.02}, "Is it in kN"),
    ],
)
def test_an_unlikely_scale_is_named(tmp_path, keys, message):
    (warning,) = read_runs(buoy(tmp_path, **keys))[0].warnings
    assert message in warning


def test_the_mended_heading_a_slow_ship_and_a_limit_on_a_result(tmp_path):
    assert not read_runs(buoy(tmp_path, period=180, x0=0.025, unit="m", stiffness_si=2e5, inertia_si=1.2e8))[0].warnings
    case = buoy(tmp_path, clock=1000, stiffness_si=700, inertia_si=20)
    path = tmp_path / "buoy.csv"
    path.write_text(path.read_text().replace("t,z", "t (ms),z"))
    results = case.evaluate()
    assert results["added_inertia_si"] == pytest.approx(700 * (1.2 / 2 / np.pi) ** 2 - 20, rel=1e-3)
    assert results["laws"]["quadratic"]["held_out_rms_si"] < 0.01 * results["laws"]["linear"]["held_out_rms_si"]
    assert not read_runs(case)[0].warnings
    assert Limits(damping_ratio={"at_least": 0.05}).judge(results).governing.verdict == "not met"


def test_an_endless_table_of_cycles_is_refused_before_it_is_read(tmp_path):
    (tmp_path / "cycles.csv").write_text("period_s,damping_ratio\n" + "1,0.0001\n" * 1_000_000)
    case = validate(Inputs, {"cycles": "cycles.csv", "unit": "deg", "initial_amplitude": 9}, "case", [tmp_path])
    with pytest.raises(InputError, match=r"`cycles`.*`work_limit_h`"):
        case.estimate_work().check()


@claim(
    "A decay from a simulated rate or acceleration, with a bias and 1% noise",
    "The values put in",
    "Period within {period:%}; b₁ and b₂ within {damping:%}",
    period=0.002,
    damping=0.1,
)
@pytest.mark.parametrize(("unit", "order"), [("rad/s", 1), ("deg/s", 1), ("m/s2", 2)])
def test_a_rate_or_an_acceleration_gives_the_coefficients_of_the_motion(tmp_path, unit, order, period, damping):
    """A simulated sensor with a bias and 1% of noise, which rests before the body is pushed and released."""
    fine, signal = basin_record(np.random.default_rng(0), exact_decay(), 30, rate=1000, noise=0)
    for _ in range(order):
        signal = np.gradient(signal, fine)
    time, signal = fine[5::20], signal[5::20] * (180 / np.pi if unit == "deg/s" else 1)
    signal += np.abs(signal).max() * (0.3 + 0.01 * np.random.default_rng(1).standard_normal(len(time)))
    np.savetxt(tmp_path / "phone.csv", np.column_stack([time, signal]), delimiter=",", header=f"t,y ({unit})")
    results = validate(Inputs, {"record": "phone.csv", "signal_column": "y", "unit": unit}, "c", [tmp_path]).evaluate()
    assert results["natural_period_s"] == pytest.approx(2, rel=period)
    assert (results["b1_per_s"], results["b2_si"]) == pytest.approx((0.08, 0.4), rel=damping)


def test_a_rate_is_not_integrated_across_a_gap(tmp_path):
    time = np.delete(np.arange(1000) / 50, np.s_[400:412])
    rate = np.exp(-time / 10) * np.sin(np.pi * time)
    np.savetxt(tmp_path / "gyro.csv", np.column_stack([time, rate]), delimiter=",", header="t,y")
    keys = {"record": "gyro.csv", "signal_column": "y", "unit": "rad/s"}
    with pytest.raises(InputError, match=r"across its gap of 0\.26"):
        read_runs(validate(Inputs, keys | {"window_s": [0, 20]}, "case", [tmp_path]))
    assert read_runs(validate(Inputs, keys | {"window_s": [0, 7.9]}, "case", [tmp_path]))[0].window.end == 7.9


@pytest.mark.parametrize("stiffness", [700, 0.7])
def test_an_inertia_in_tonnes_is_named_when_the_case_is_checked(tmp_path, stiffness):
    with pytest.warns(SeabookWarning, match=r"`inertia_si`.* tonnes"):
        buoy(tmp_path, stiffness_si=stiffness, inertia_si=0.02).check_data()
