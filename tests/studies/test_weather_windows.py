"""The `Site` model and the weather-windows study, on records that are not the shipped ones."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from seabook.errors import InputError, SeabookWarning
from seabook.inputs import validate
from seabook.inputs.scale import doubts_about
from seabook.models import Limits, Site
from seabook.studies.weather_windows.inputs import Inputs
from support import ROOT, public_data

pytestmark = pytest.mark.filterwarnings("ignore::seabook.errors.SeabookWarning")

CURVES = {"tp_s": [4, 10], "headings_deg": [0, 90, 180], "hs_m": [[2, 1, 3], [2, 1, 3]]}
DIAGRAM = "Hs/Te,4-6,6-8\n0-1,10,30\n1-2,20,40\n"


def typed(folder, **case):
    return validate(Inputs, case, "case", [folder])


def weather(folder, **case):
    return typed(folder, **case).evaluate()


def hourly(**columns):
    frame = pd.DataFrame(columns)
    return frame.set_axis(pd.date_range("2020-06-01", periods=len(frame), freq="h", name="time"))


def test_a_buoys_real_time_file_with_limiting_curves(desk):
    path = public_data("metocean/46097.txt")
    curves = CURVES | {"tp_s": [4, 20]}
    desk.write("buoy.yaml", {"metocean": str(path), "limits": {"curves": curves}, "duration_h": 6})
    desk.seabook("run", "weather_windows", "buoy.yaml")
    document = desk.document("weather_windows/buoy")
    assert document["results"]["step_h"] == 1 and 255 <= document["results"]["best_heading_deg"] <= 300
    assert any("no data for Jan" in warning for warning in document["warnings"])
    assert [(limit["name"], limit["verdict"]) for limit in document["limits"]] == [("curves", "not met")]


def test_weather_that_never_opens_a_window(desk):
    hourly(Hs=1 + np.arange(200) % 3).to_csv(desk / "sea.csv")
    tasks = [{"name": "Lift {1}", "duration_h": 8, "limits": {"hs_m": 4}}]
    desk.write("sea.yaml", {"metocean": "sea.csv", "limits": {"hs_m": 2.5}, "alpha": 0.8, "tasks": tasks})
    desk.seabook("run", "weather_windows", "sea.yaml")
    assert "No window of 8" in desk.pdf("weather_windows/sea/report.pdf")
    judged = [
        (limit["name"], limit["limit"], limit["verdict"]) for limit in desk.document("weather_windows/sea")["limits"]
    ]
    assert judged == [("hs_m", 2, "not met"), ("tasks.0.limits.hs_m", 3.2, "met")]


def test_the_hindcast_against_plain_counting():
    path = public_data("metocean/single_year_hindcast_multiparam.csv")
    _, hs, tp, _ = (column for _, column in pd.read_csv(path).items())
    results = weather(path.parent, metocean=path.name, limits={"hs_m": 2.5, "tp_s": 12}, alpha=0.8, duration_h=12)
    assert (results["records"], results["gaps"]) == (8748, 11)
    assert results["workable_share"] == pytest.approx(((hs <= 2) & (tp <= 12)).mean())


def test_a_gap_splits_a_window_and_a_value_at_its_limit_is_workable(tmp_path):
    hourly(Hs=np.where(np.arange(30) == 9, 99, 1.2)).to_csv(tmp_path / "site.csv")
    results = weather(tmp_path, metocean="site.csv", limits={"hs_m": 1.5}, alpha=0.8, duration_h=10)
    assert (results["records"], results["workable_share"], results["windows"], results["gap_time_h"]) == (29, 1, 1, 1)
    assert results["window_share"] == pytest.approx(11 / 29) and results["waiting_p90_h"] == 8


def test_a_scatter_diagram_against_te_takes_a_limit_on_tp(tmp_path):
    (tmp_path / "site.csv").write_text(DIAGRAM)
    results = weather(tmp_path, metocean="site.csv", limits={"hs_m": 1.5, "tp_s": 7 / 0.9034})
    assert results["workable_share"] == pytest.approx(0.1 + 0.15 + 0.1 + 0.1)
    with pytest.raises(InputError, match="no wind"):
        weather(tmp_path, metocean="site.csv", limits={"wind_m_s": 9})


def test_curves_must_go_round_the_vessel():
    for curves in ({"headings_deg": [180]}, {"headings_deg": [0, 90, 180], "symmetric": False}):
        curves |= {"tp_s": [6], "hs_m": [[1] * len(curves["headings_deg"])]}
        with pytest.raises(InputError, match="at most 90° apart"):
            weather(ROOT, metocean="README.md", limits={"curves": curves})


def test_a_site_from_a_table_of_its_own_scatter_diagram_is_as_workable():
    rng = np.random.default_rng(1)
    frame = hourly(hs_m=rng.uniform(0, 4, 2000), tp_s=rng.uniform(5, 11, 2000))
    series = Site(metocean=frame)
    diagram = Site(metocean=series.climate().scatter_table()).changed(gamma=1)
    shares = [site.workability({"hs_m": 1.5, "tp_s": 8}).workable_share for site in (series, diagram)]
    assert shares == pytest.approx([((frame["hs_m"] <= 1.5) & (frame["tp_s"] <= 8)).mean()] * 2)
    with pytest.raises(InputError, match="Windows need a series"):
        diagram.workability({"hs_m": 1}).windows(6)


@pytest.mark.parametrize(
    ("heading", "keys", "meaning", "bow", "warning"),
    [
        ("Dir (deg to)", {}, "coming_from", 90, "gives them as going_to"),
        ("thq", {"columns": {"direction": "thq"}}, "coming_from", 90, "gives them as going_to"),
        ("thq", {}, None, None, "'thq' are not used. To use them, set `directions` to going_to"),
        ("thq", {"directions": "going_to"}, "going_to", 270, ""),
    ],
)
def test_only_the_key_turns_the_directions_of_a_table(recwarn, heading, keys, meaning, bow, warning):
    site = Site(metocean=hourly(hs_m=[0.5, 1.5, 2.5, 2.99], tp_s=7, **{heading: 90}), **keys)
    values = site.workability({"curves": CURVES}).values
    warnings = " ".join(str(caught.message) for caught in recwarn if caught.category is SeabookWarning)
    assert (values["directions"], values["vessel_heading_deg"]) == (meaning, bow)
    assert warning in warnings and bool(warning) == bool(warnings)


def test_the_bow_turns_into_the_waves_and_without_directions_the_curves_count_at_their_worst():
    site = Site(metocean=hourly(hs_m=[0.5, 1.5, 2.5, 2.99], tp_s=7))
    assert site.workability({"curves": CURVES}).workable_share == 0.25
    western = site.changed(wave_direction_deg=90, directions="going_to")
    assert western.workability({"curves": CURVES}).heading_deg == 270
    shares = [western.workability({"curves": CURVES}, vessel_heading_deg=bow).workable_share for bow in (0, 90, 270)]
    assert shares == [0.25, 0.5, 1]


def test_an_added_limit_sieves_the_records_and_lengthens_the_work(tmp_path):
    hourly(Hs=[1] * 8, current=[0, 0, 2, 0, 0, 0, 0, 0]).to_csv(tmp_path / "site.csv")
    case = typed(tmp_path, metocean="site.csv", limits={"hs_m": 2}, tasks=[{"name": "Dive", "duration_h": 3}])
    limits = Limits.from_case(case) + Limits(current_m_s={"at_most": 1})
    work = Site.from_case(case).workability(limits, tasks=case.tasks)
    assert work.windows().starts["duration_h"][:4].tolist() == [6, 5, 4, 3]
    assert [(verdict.verdict, verdict.value) for verdict in work.verdicts()] == [("met", 1), ("not met", 2)]
    assert work.verdicts()["current_m_s"].note == "Beyond it 12.5% of the time."


def test_a_limit_on_what_the_data_lacks_is_never_dropped():
    site = Site(metocean=hourly(hs_m=[1, 1, 1]))
    with pytest.raises(InputError, match="no wind"):
        site.workability({"hs_m": 2}, tasks=[{"name": "Lift", "duration_h": 1, "limits": {"wind_m_s": 9}}])
    with pytest.raises(InputError, match="Did you mean 'hs_m'"):
        site.workability(Limits(hs={"at_most": 2}))
    with pytest.raises(InputError, match="`alpha`"):
        site.workability(Limits(hs_m={"at_most": 2}), alpha=0.8)


def test_records_that_are_left_out_still_count_in_the_verdict():
    work = Site(metocean=hourly(hs_m=[1, 6, 1], wind_m_s=[5, np.nan, 5])).workability({"hs_m": 2, "wind_m_s": 9})
    assert work.workable_share == 1
    assert [(verdict.verdict, verdict.value) for verdict in work.verdicts()] == [("not met", 6), ("not evaluated", 5)]
    assert "0%" not in work.verdicts()["hs_m"].note


def test_a_period_beyond_the_curves_is_not_workable_and_gives_no_clean_verdict():
    with pytest.warns(SeabookWarning, match="In 50% of the time Tp is beyond the 10 s"):
        work = Site(metocean=hourly(hs_m=[0.5, 0.5], tp_s=[7, 12])).workability({"curves": CURVES})
    assert (work.workable_share, work.verdicts()["curves"].verdict) == (0.5, "not evaluated")


@pytest.mark.parametrize(("hs_m", "verdict"), [(1.99, "not met"), (2, "met")])
def test_a_scatter_diagram_is_judged_at_the_top_of_its_highest_cell(tmp_path, hs_m, verdict):
    (tmp_path / "site.csv").write_text(DIAGRAM)
    assert Site(metocean=tmp_path / "site.csv").workability({"hs_m": hs_m}).verdicts()["hs_m"].verdict == verdict


def test_the_plot_outlines_the_limits():
    work = Site(metocean=hourly(hs_m=[0.5, 1.5, 3], tp_s=[5, 7, 10])).workability({"hs_m": 2, "tp_s": 8})
    period, height = work.plot(Figure().subplots()).lines[0].get_data()
    assert np.interp([6, 9], period, height) == pytest.approx([2, 0], abs=0.02)


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"limits": {"hs_m": 25}}, "limits.hs_m"),
        ({"limits": {"current_m_s": 50}}, "limits.current_m_s"),
        ({"limits": {"curves": CURVES | {"hs_m": [[200, 100, 300]] * 2}}}, "limits.curves.hs_m"),
        ({"duration_h": 7200}, "duration_h"),
        ({"tasks": [{"name": "Lift", "duration_h": 3600}]}, "tasks.0.duration_h"),
        ({"step_h": 600}, "step_h"),
    ],
)
def test_an_unlikely_key_is_named(keys, key):
    (doubt,) = doubts_about(typed(ROOT, **{"metocean": "README.md", "limits": {"hs_m": 1}} | keys))
    assert doubt.startswith(f"`{key}`")


@pytest.mark.parametrize(("limits", "key"), [({"hs_m": 150}, "limits.hs_m"), ({"tp_s": 8000}, "limits.tp_s")])
def test_an_impossible_key_is_refused(limits, key):
    with pytest.raises(InputError, match=key):
        typed(ROOT, metocean="README.md", limits=limits)


def test_data_that_is_out_of_scale(tmp_path):
    with pytest.warns(SeabookWarning, match="`metocean`.*steeper"):
        Site(metocean=hourly(hs_m=[12, 20, 25], tp_s=3)).climate()
    with pytest.warns(SeabookWarning, match="`metocean`.*mean Hs"):
        Site(metocean=hourly(hs_m=[12, 20, 25])).climate()
    for frame in (hourly(hs_m=[120, 150]), hourly(hs_m=[1, 2], tp_s=[7000, 12_000])):
        with pytest.raises(InputError, match="too large"):
            Site(metocean=frame).climate()
    for diagram in ("Hs/Tp,4-6,6-8\n0-50,1,3\n50-100,2,4\n", "Hs/Tp,4000,6000\n0-1,1,3\n1-2,2,4\n"):
        (tmp_path / "site.csv").write_text(diagram)
        with pytest.raises(InputError, match="`metocean`"):
            Site(metocean=tmp_path / "site.csv").scatter()


def test_the_work_is_bounded():
    keys = {"metocean": "params/data/simulated_coast.csv.gz", "limits": {"hs_m": 1}}
    assert not typed(ROOT, **keys).estimate_work().is_long
    fine = typed(ROOT, **keys, step_h=0.01, tasks=[{"name": "Lift", "duration_h": 1}] * 200)
    assert fine.estimate_work().is_long
    with pytest.raises(InputError, match="Raise `step_h`"):
        fine.evaluate()


def test_a_site_from_a_dataframe_shows_no_path():
    site = Site(metocean=hourly(hs_m=[1, 2, 3])).changed(step_h=1)
    assert "metocean='DataFrame'" in repr(site) and site.keys.metocean == "DataFrame"
    assert "| metocean | DataFrame |" in site._repr_markdown_()
    with pytest.raises(InputError, match=r"^DataFrame has no wind"):
        site.workability({"wind_m_s": 9})


def test_a_campaign_is_judged_on_its_duration_and_cost_and_not_on_the_weather(desk):
    hourly(Hs=([2] * 9 + [1]) * 876 * 5).to_csv(desk / "sea.csv")  # five years
    campaign = {
        "tasks": [{"name": "Lift {1} $x$", "duration_h": 1, "limits": {"hs_m": 1}}],
        "costs": [{"name": "Vessel", "day_rate": 2400}],
        "currency": "{$}",
        "start_month": "Jun",
        "limits": {"duration_p90_days": 0.5, "cost_p50": 500},
    }
    desk.write("sea.yaml", {"metocean": "sea.csv", "campaign": campaign})
    desk.seabook("run", "weather_windows", "sea.yaml", "--strict")
    judged = [(limit["name"], limit["value"]) for limit in desk.document("weather_windows/sea")["limits"]]
    assert judged == [("duration_p90_days", 9 / 24), ("cost_p50", pytest.approx(500))]
    assert "for “Lift {1} $x$”" in desk.pdf("weather_windows/sea/report.pdf")


def test_a_campaign_takes_no_key_that_it_would_ignore_and_can_be_swept(tmp_path):
    hourly(Hs=[1] * 100).to_csv(tmp_path / "site.csv")
    case = {"metocean": "site.csv", "campaign": {"tasks": [{"name": "Lift", "duration_h": 6, "limits": {"hs_m": 1}}]}}
    assert weather(tmp_path, **case)["duration_p90_days"] == 0.25
    assert "no start in" in weather(tmp_path, **case)["caveat"]
    for key, value in {"limits": {"hs_m": 1}, "alpha": 0.8, "duration_h": 3, "outage_h": 1}.items():
        with pytest.raises(InputError, match=f"`{key}`"):
            typed(tmp_path, **case, **{key: value})
    with pytest.raises(InputError, match="within a block `campaign`"):
        typed(tmp_path, metocean="site.csv", limits={"hs_m": 1}, cycles=3)
