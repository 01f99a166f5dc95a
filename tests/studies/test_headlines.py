"""Ordinary slips and odd structures must not give a reassuring finding."""

import numpy as np
import pandas as pd
import pytest
from seabook.errors import InputError
from seabook.inputs import validate
from seabook.inputs.case_file import read_case
from seabook.inputs.describe import case_entries
from seabook.studies.line_dynamics.inputs import Inputs as Line
from seabook.studies.parameter_sweep import tables as sweep_tables
from seabook.studies.parameter_sweep.inputs import Inputs as Sweep
from seabook.studies.parameter_sweep.models import load_model
from seabook.studies.parameter_sweep.points import lay_out
from seabook.studies.slipway_launch.inputs import Inputs as Launch
from seabook.studies.vessel import solution
from seabook.studies.vessel_response import analysis, verdicts
from seabook.studies.weather_windows import analysis as weather
from seabook.studies.weather_windows import verdicts as weather_verdicts
from support import ROOT

BARGE = {
    "hull": {"shape": "box", "length_m": 24, "beam_m": 10, "draft_m": 1.5, "panel_size_m": 4},
    "kg_m": 2,
    "radii_of_gyration_m": [3.5, 6, 6.5],
    "frequencies_rad_s": [0.5, 0.8, 1.1, 1.4],
    "hs_m": 1,
    "tp_s": [7],
    "points": [{"name": "port", "at_m": [0, 5, 3]}, {"name": "starboard", "at_m": [0, -5, 3]}],
}


def responded(**changes):
    case = validate(analysis.Inputs, BARGE | changes, "case")
    vessel = analysis.prepare(case)
    system = analysis.assemble(case, solution.solve(case, vessel, None))
    wanted = analysis.outputs(case, vessel, system)
    table = analysis.statistics(case, vessel, analysis.in_seas(case, vessel, system), wanted)
    results = analysis.results(case, vessel, system, table)
    return results, verdicts.summary(case, results, table), " ".join(verdicts.cautions(case, vessel, system, table))


def test_mirror_points_move_alike_or_the_report_warns():
    results, _, warnings = responded()
    worst = results["most_probable_maximum_si"]
    assert worst["port, z"] == pytest.approx(worst["starboard, z"], rel=1e-3) and "one side" not in warnings
    assert "one side only" in responded(headings_deg=[180, 90])[2]


def test_an_unstable_hull_says_so_before_any_motion():
    summary = responded(kg_m=7)[1]
    assert summary.startswith("**The hull does not float upright") and "roll" not in summary


def test_a_launch_mass_in_tonnes_is_refused():
    case = validate(Launch, read_case(ROOT / "params/slipway_launch/gbf.yaml") | {"mass_kg": 7000}, "case")
    with pytest.raises(InputError, match="not in tonnes"):
        case.check_data()


def test_weather_that_never_opens_a_window(tmp_path):
    time = pd.date_range("2020-01-01", periods=200, freq="h")
    pd.DataFrame({"time": time, "Hs": 1 + np.arange(200) % 3}).to_csv(tmp_path / "sea.csv", index=False)
    case = validate(weather.Inputs, {"metocean": "sea.csv", "limits": {"hs_m": 2}, "duration_h": 8}, "case", [tmp_path])
    found = weather.persistence(case, weather.read(case), None)
    assert "No window of 8" in weather_verdicts.summary(case, weather.evaluate(case), found, None)


def test_the_inputs_show_the_defaults_within_a_segment():
    given = read_case(ROOT / "params/line_dynamics/jumper_inline.yaml")
    entries = {entry.key: entry for entry in case_entries(validate(Line, given, "case"), given)}
    assert (entries["segments.0.drag_coefficient"].value, entries["segments.0.length_m"].origin) == (1.2, "given")


def sweep(model, base, vary, **keys):
    return validate(Sweep, {"model": model, "base": base, "vary": vary, **keys}, "case", [ROOT])


def test_a_sweep_lists_nothing_that_varies_as_fixed():
    case = sweep(
        "line_statics",
        "params/line_statics/mooring_line.yaml",
        {"segments.0.length_m": [440, 460]},
        labels={"x": "damage in three hours"},
    )
    fixed = set(sweep_tables.base_table(case, load_model(case))["Input"])
    assert {"segments.0.ea_n", "segments.1"} <= fixed and not {"segments.0", "segments.0.length_m"} & fixed
    assert (case.named("x"), case.named("end_a_uplift_n")) == (("damage in three hours", ""), ("end A uplift", "N"))


@pytest.mark.parametrize(
    ("name", "changes", "vary", "rising"),
    [
        ("line_dynamics/jumper_inline", {"element_m": 4, "hold_s": 5}, {"flow_m_s": [0, 4]}, "max_tension_n"),
        (
            "towed_recovery/flume",
            {"sea_states": [3], "waves": ["regular"], "controls": ["none"], "seeds": 2, "published_tensions": None},
            {"body.mass_kg": [0.0013, 0.002]},
            "max_tension_n",
        ),
        ("motion_forecast/ship_roll", {}, {"limit": [2, 4]}, "safe_share"),
        (
            "wavemaker/flume",
            {"drive": None, "design": None, "assumed": None},
            {"wedge_width_m": [0.05, 0.1]},
            "amplitude_to_stroke",
        ),
        ("motion_platform/flume", {}, {"tilt_deg": [10, 20]}, "max_origin_shift_m"),
    ],
)
def test_the_studies_of_lines_and_the_basin_can_be_swept(name, changes, vary, rising):
    case = sweep(name.partition("/")[0], {"extends": f"params/{name}.yaml", **changes}, vary)
    points = lay_out(case)
    rows = load_model(case).prepared(points).run(points)
    assert rows["error"].tolist() == ["", ""] and rows[rising][1] > rows[rising][0]
