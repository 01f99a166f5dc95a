"""A campaign against series with known answers, a plain simulator, and records that are cut short."""

import numpy as np
import pandas as pd
import pytest
from claims import claim
from matplotlib.figure import Figure
from scipy.signal import lfilter
from seabook.errors import InputError, SeabookWarning
from seabook.models import Site
from seabook.physics.weather.campaign import (
    NEVER,
    Spans,
    finish_unbroken,
    finish_with_pauses,
    openings,
    operational_height,
    share_done,
)

pytestmark = pytest.mark.filterwarnings("ignore::seabook.errors.SeabookWarning")

TABLE = {"hs_m": [1, 3], "reference_period_h": [4, 12], "factors": [[0.8, 0.9], [0.6, 0.7]]}
CURVES = {"tp_s": [4, 10], "headings_deg": [0, 90, 180], "hs_m": [[2, 1, 3], [2, 1, 3]]}


def site(step="h", start="2020-06-01", **columns):
    frame = pd.DataFrame(columns)
    return Site(metocean=frame.set_axis(pd.date_range(start, periods=len(frame), freq=step, name="time")))


def task(name, hours, hs_m=None, **keys):
    return {"name": name, "duration_h": hours} | ({"limits": {"hs_m": hs_m}} if hs_m else {}) | keys


def hours(campaign, column="most_days"):
    return (24 * campaign.starts[column]).round(6).tolist()


def test_each_task_of_a_window_needs_its_own_weather_at_its_own_time():
    sea = site(hs_m=[1, 3, 2, 2, 1, 2, 2, 2, 1, 1, 1, 1])
    tasks = [task("Rig", 2, 2), task("Lift", 1, 1)]
    assert hours(sea.campaign(tasks=tasks))[:4] == [5, 4, 3, 6]
    tasks[1]["same_window"] = True
    joined = sea.campaign(tasks=tasks)
    assert (24 * joined.timeline("2020-06-01 03:00")["from_days"]).round(6).tolist() == [3, 5]
    # If the rigging may overrun by an hour, the lift's weather has to last for two.
    tasks[0]["contingency_h"] = 1
    assert hours(sea.campaign(tasks=tasks))[:4] == [9, 8, 7, 6]


def test_contingency_holds_the_window_open_for_every_later_task():
    rig = Spans.of(np.ones(12, bool), 1, False), 2, 1
    lift = Spans.of(np.array([mark == "#" for mark in "....#...####"]), 1, False), 1, 0
    ends = finish_unbroken(openings([rig, lift]), 3, np.array([0, 7, 8, 9]))
    assert ends[:3].tolist() == [9, 10, 11] and ends[3] >= NEVER


def test_trips_and_costs_in_calm_weather():
    legs = {"port_call": {"duration_h": 10}, "transit": {"duration_h": 3.5}, "move": {"duration_h": 0.75}}
    costs = [{"name": "Vessel", "day_rate": 2400}, {"name": "Sums", "fixed": 1, "per_cycle": 10, "per_trip": 0.5}]
    sea = site("3h", hs_m=[1] * 200)
    campaign = sea.campaign(tasks=[task("Lift", 1, 2)], cycles=5, cycles_per_trip=2, costs=costs, **legs)
    net = 3 * (10 + 2 * 3.5) + 5 + 2 * 0.75  # with no rounding to the record's steps of 3 h
    assert [24 * campaign.values[f"duration_p{p}_days"] for p in (50, 90)] == pytest.approx([net, net])
    assert campaign.values["cost_p90"] == pytest.approx(100 * net + 1 + 50 + 1.5)
    trip = ["Port call", "Transit", "Lift", "Move", "Lift", "Transit"]
    assert campaign.timeline("2020-06-01")["task"].tolist() == [*trip, *trip, *trip[:3], "Transit"]


def test_percentiles_costs_and_verdicts_where_one_hour_in_ten_is_workable():
    keys = {"tasks": [task("Lift", 1, 1)], "costs": [{"name": "Vessel", "day_rate": 2400, "waiting_day_rate": 240}]}
    limits = {"duration_p50_days": 5.5 / 24, "cost_p90": 179}
    sea = site(hs_m=([2] * 9 + [1]) * 50)
    campaign = sea.campaign(keys, limits=limits, start_month="June")
    assert campaign.by_month.loc["Jun"].tolist() == pytest.approx([5 / 24, 9 / 24, 140, 180, 0])
    assert [verdict.verdict for verdict in campaign.verdicts()] == ["not evaluated", "not met"]


@pytest.mark.parametrize(
    ("years", "months", "start_month", "verdict"),
    [
        (1, range(1, 13), "Feb", "not evaluated"),
        (4, range(1, 13), None, "not evaluated"),
        (5, range(1, 13), None, "met"),
        (5, [2], "Feb", "met"),
        (5, [2], None, "not evaluated"),
    ],
)
def test_a_limit_is_met_only_on_five_years_of_the_months_in_which_it_starts(years, months, start_month, verdict):
    time = pd.date_range("2001", f"{2000 + years}-12-31", freq="12h", name="time")
    sea = Site(metocean=pd.DataFrame({"hs_m": 1.0}, time[time.month.isin(months)]))
    campaign = sea.campaign(tasks=[task("Lift", 1, 1)], limits={"duration_p90_days": 9}, start_month=start_month)
    assert campaign.verdicts().governing.verdict == verdict


def test_a_large_cost_is_judged_in_millions():
    costs, limits = [{"name": "Vessel", "fixed": 3_520_000}], {"cost_p90": 4e6}
    campaign = site(hs_m=[1] * 50).campaign(tasks=[task("Lift", 1, 1)], costs=costs, limits=limits, start_month=6)
    assert campaign.verdicts().table().loc[0, ["Value", "Limit", "Unit"]].tolist() == [3.52, "≤ 4", "million"]


def test_alpha_between_and_outside_the_heights_of_its_table():
    heights = operational_height([0.1, 0.5, 1, 2, 3, 5], np.array([1, 3]), np.array([0.8, 0.9]))
    assert heights == pytest.approx([0, 0.3, 0.8, 1.7, 2.7, 4.5])


def test_alpha_goes_by_the_reference_period_of_the_whole_window():
    sea = site(hs_m=[1] * 30, tp_s=7)
    tasks = [task("Rig", 2, 2), task("Lift", 2, same_window=True, limits={"curves": CURVES})]
    tasks += [task("Bury", 40, 3, can_pause=True), task("Tow", 40, 3, alpha=0.5)]
    for percent, factors in ((0, [0.85, 0.8, 0.9]), (10, [0.65, 0.6, 0.7])):
        weather = sea.campaign(tasks=tasks, alpha_table=TABLE, contingency_percent=percent).tasks
        assert weather["Lift"].operational.curves.hs_m[0] == pytest.approx(np.multiply([2, 1, 3], factors))
        alphas = [weather[name].alphas[0] for name in ("Rig", "Bury", "Tow")]
        assert alphas == pytest.approx([factors[0], 0.9, 0.5])
    with pytest.raises(InputError, match=r"reference period of 12\.4 h.*ends at 12 h"):
        sea.campaign(tasks=tasks, alpha_table=TABLE, contingency_percent=210)


def test_an_alpha_table_in_a_file(tmp_path):
    path, keys = tmp_path / "alpha.csv", {"tasks": [task("Lift", 5, 2)]}
    path.write_text("# Ours\nTR (h);Hs = 1 m;Hs = 3 m\n≤ 4;0,8;0,9\n≤ 12;0,6;0,7\n", "utf-8")
    assert site(hs_m=[1, 1]).campaign(keys, alpha_file=path).alpha_table.model_dump() == TABLE
    for text, error in (
        ("T,1,3\n4,0.8,\n", "line 2"),
        ("T,1-2,3\n4,1,1\n", "one number"),
        ("T,1\n4,80\n", "at most 1"),
    ):
        path.write_text(text)
        with pytest.raises(InputError, match=error):
            site(hs_m=[1, 1]).campaign(keys, alpha_file=path)
    path.write_text("Hs,4,8\n3,0.9,0.7\n6,0.95,0.8\n")
    with pytest.warns(SeabookWarning, match="changed places"):
        site(hs_m=[1, 1]).campaign(keys, alpha_file=path)


def test_each_task_has_its_heading():
    sea = site(hs_m=[0.5, 1.5, 2.5, 2.99], tp_s=7).changed(wave_direction_deg=270)
    head_seas = {"tp_s": [4, 10], "headings_deg": [180], "hs_m": [[2.5], [2.5]], "symmetric": False}
    lift = {"duration_h": 1, "limits": {"curves": CURVES}}
    tasks = [lift | {"name": "Best"}, lift | {"name": "Beam", "vessel_heading_deg": 0}]
    tasks += [lift | {"name": "Held", "same_window": True}, lift | {"name": "Astern", "wave_heading_deg": 0}]
    tasks += [task("Tow", 1, limits={"curves": head_seas}, wave_heading_deg=180)]
    works = [weather.operational for weather in sea.campaign(tasks=tasks).tasks.values()]
    assert [work.heading_deg for work in works] == [270, 0, 0, None, None]
    assert [work.workable_share for work in works] == [1, 0.25, 0.25, 0.5, 0.75]
    for heading, error in ((None, "or set the task's `wave_heading_deg`"), (170, "among those of its curves")):
        with pytest.raises(InputError, match=error):
            sea.campaign(tasks=[tasks[-1] | {"wave_heading_deg": heading}])


@pytest.mark.parametrize("missing", [None, np.nan])
@pytest.mark.parametrize("heading", [{}, {"wave_heading_deg": 180}])
def test_a_cell_that_was_not_evaluated_is_never_workable(missing, heading):
    curves = CURVES | {"hs_m": [[2, 1, 3], [2, 1, missing]]}
    tasks = [task("Lift", 1, limits={"curves": curves}, **heading)]
    with pytest.warns(SeabookWarning, match="In 50% of the time.*not evaluated"):
        campaign = site(hs_m=[0.1, 0, 0.1, 0.1], tp_s=[5, 10, 4, 4]).campaign(tasks=tasks, alpha_table=TABLE)
    assert hours(campaign) == [3, 2, 1, 1]


def test_the_limit_that_costs_the_most_is_not_the_one_that_is_passed_most_often():
    """In 12 hours the wind stops the short task for four, and the waves stop the long one for one."""
    sea = site(hs_m=([3] + [1] * 11) * 100, wind_m_s=([20] * 4 + [5] * 8) * 100)
    tasks = [task("Lift", 11, 2), task("Climb", 1, limits={"wind_m_s": 10})]
    saved = 24 * sea.campaign(tasks=tasks, alpha=0.9).by_limit.set_index("limit")["saved_days"]
    assert [name.split()[0] for name in saved.index] == ["Hs", "Wind", "Alpha"]
    # The lift waits 5.5 h on average, and ends as the wind gets up. Started at once, it leaves a wait of 10/12 h.
    assert saved.tolist() == pytest.approx([5.5 + 4 - 10 / 12, 4, 0], abs=0.05)


def stepped(hs, plan, start, is_unknown_workable):
    """The half hours that a campaign takes, tried one after another. ``hs`` is by half hour: NaN in a short gap."""

    def is_workable(job, now):
        if "limits" not in job:
            return True
        if now >= len(hs) or hs[now] == -1:
            return is_unknown_workable
        return hs[now] <= plan["alpha"] * job["limits"]["hs_m"] + 1e-9

    def fits(window, now):
        slack = 0
        for job in window:
            slack += round(2 * job.get("contingency_h", 0))
            if not all(is_workable(job, now + half) for half in range(round(2 * job["duration_h"]) + slack)):
                return False
            now += round(2 * job["duration_h"])
        return True

    windows, left = [], plan["cycles"]
    while left:
        windows += [[plan["port_call"]], [plan["transit"]]]
        for cycle in range(min(left, plan["cycles_per_trip"])):
            windows += [[plan["move"]]] if cycle else []
            for job in plan["tasks"]:
                windows.append([*windows.pop(), job] if job.get("same_window") else [job])
            left -= 1
        windows.append([plan["transit"]])
    now = start
    for window in windows:
        to_do = round(2 * sum(job["duration_h"] for job in window))
        while to_do:
            if now > len(hs) + 1000:
                return np.inf
            if window[0].get("can_pause"):
                to_do -= is_workable(window[0], now)
            elif fits(window, now):
                now, to_do = now + to_do - 1, 0
            now += 1
    return now - start


def random_campaign(seed):
    rng = np.random.default_rng(seed)
    hs = np.exp(lfilter([0.25], [1, -0.85], rng.standard_normal(160))).round(1)
    hs[[rng.integers(5, 50), *range(80, 80 + rng.integers(13, 20))]] = np.nan

    def job(name, **keys):
        return task(name, rng.integers(1, 7) / 2, rng.choice([1.25, 1.5, 2.5, None]), **keys)

    tasks = [task("A", 1.5, 1.5, contingency_h=0.5), job("B", same_window=bool(seed % 2), contingency_h=seed % 3)]
    tasks += [job("C", same_window=True), job("D", can_pause=True)]
    legs = {"port_call": job("Port"), "transit": job("Sail", can_pause=seed % 3 == 0), "move": job("Move")}
    return hs, {"tasks": tasks, "cycles": 1 + seed % 4, "cycles_per_trip": 1 + seed % 3, "alpha": 0.8} | legs | {
        "outage_days": 1
    }


@claim("Durations of random campaigns, with windows, gaps and trips", "A simulator that tries every half hour", "Equal")
def test_random_campaigns_against_a_plain_simulator():
    for seed in range(12):
        hs, plan = random_campaign(seed)
        campaign = site("2h", hs_m=hs).campaign(plan)
        marked = np.where(np.isnan(hs) & (np.arange(160) >= 80), -1, hs)
        starts = 4 * np.flatnonzero(marked != -1)[::5]
        for column, is_hopeful in (("least_days", True), ("most_days", False)):
            expected = [stepped(np.repeat(marked, 4).tolist(), plan, start, is_hopeful) / 2 for start in starts]
            assert hours(campaign, column)[::5] == expected, seed


@pytest.mark.parametrize("seed", range(4))
def test_what_holds_for_any_campaign(seed):
    hs, plan = random_campaign(seed)
    sea = site("2h", hs_m=np.tile(hs, 4))
    campaign = sea.campaign(plan)
    least, most = campaign.starts[["least_days", "most_days"]].to_numpy().T
    assert (campaign.net_duration_days <= least + 1e-9).all() and (least <= most).all()
    ends = campaign.starts.index.to_numpy(np.int64) + np.round(86_400 * least)
    assert (np.diff(ends) >= 0).all()  # who starts later never ends sooner
    for harder in ({"alpha": 0.7}, {"contingency_percent": 50}, {"cycles": 9}):
        assert (sea.campaign(plan, **harder).starts["most_days"] >= most).all()
    assert (campaign.by_limit["saved_days"] >= 0).all()
    assert [check.is_met for check in campaign.checks()] == [True, True]
    assert campaign.plot(Figure().subplots()).get_yticklabels()[-1].get_text() == "Waiting for weather"


def test_a_run_that_is_cut_short_counts_as_the_longer_ones():
    least, most = np.array([[1, 2, 3, 4, 2.5], [1, 2, 3, 4, np.inf]])
    assert share_done(least, most, np.array([1, 2, 3, 4])) == pytest.approx([0.2, 0.4, 0.7, 1])


def test_a_storm_that_outlasts_the_record_gives_no_short_figure():
    """Of the starts in 31 days, the first 15 are done in 10 days, and no other is within that."""
    sea = site("D", "2020-12-01", hs_m=[1] * 24 + [3] * 7)
    campaign = sea.campaign(tasks=[task("Lay", 240, 2, can_pause=True)], limits={"duration_p50_days": 99})
    assert campaign.by_month.loc["Dec"].tolist() == pytest.approx([np.nan, np.nan, 16 / 31], nan_ok=True)
    assert campaign.verdicts().governing.verdict == "not evaluated"
    assert campaign.typical_start() is None and not campaign.checks()


@claim(
    "P50 and P90 of a 40-day campaign in the last month of ten years of weather, averaged over 20 such records",
    "The same starts in records that go on",
    "At most {short:%} too short and {long:%} too long",
    short=0.01,
    long=0.03,
)
def test_the_end_of_a_record_does_not_shorten_a_campaign(short, long):
    days, ratios = np.arange(11 * 365), []
    december = days[(days < 3650) & (days % 365 >= 334)].astype(float)

    def durations(workable, afterwards):
        return finish_with_pauses(Spans.of(workable, 1, afterwards), 40, december) - december

    for seed in range(20):
        storms = lfilter([0.4], [1, -0.6], np.random.default_rng(seed).standard_normal(len(days)))
        workable = 0.4 * np.cos(2 * np.pi * days / 365) + storms < 0.3
        least, most = durations(workable[:3650], True), durations(workable[:3650], False)
        done = share_done(least, np.where(most < NEVER / 2, most, np.inf), days)
        true = np.quantile(durations(workable, True), [0.5, 0.9], method="inverted_cdf")
        ratios.append(np.searchsorted(done, [0.5 - 1e-9, 0.9 - 1e-9]) / true)
    assert all(1 - short <= ratio <= 1 + long for ratio in np.mean(ratios, axis=0)), np.mean(ratios, axis=0)


def test_a_record_that_loses_its_storms_gives_the_same_durations():
    rng, time = np.random.default_rng(0), np.arange(4 * 1461)
    hs = np.exp(0.4 * np.cos(2 * np.pi * time / 1461) + lfilter([0.2], [1, -0.9], rng.standard_normal(len(time))))
    keys, hs[[0, -1]] = {"tasks": [task("Lift", 12, 1.3)], "cycles": 15}, 1
    whole, lossy = (site("6h", hs_m=values).campaign(keys).by_month for values in (hs, np.where(hs > 2, np.nan, hs)))
    assert (hs > 2).mean() > 0.1
    pd.testing.assert_frame_equal(lossy, whole)


@pytest.mark.parametrize(
    ("keys", "error"),
    [
        ({"tasks": [task("Lift", 1)]}, "needs `limits`"),
        ({"tasks": [task("Lift", 1, 1)] * 2}, "different `name`"),
        ({"tasks": [task("Lift", 1, 1, same_window=True)]}, "follows no task"),
        ({"tasks": [task("Dig", 1, 1, can_pause=True), task("Lift", 1, same_window=True)]}, "follows no task"),
        ({"tasks": [task("Dig", 1, 1, can_pause=True, contingency_h=1)]}, "needs no window"),
        ({"tasks": [task("Lift", 1, 1, vessel_heading_deg=0)]}, "only with `limits.curves`"),
        ({"tasks": [task("Lift", 1, limits={"curves": CURVES}, vessel_heading_deg=0)]}, "direction of the waves"),
        ({"alpha": 0.8, "alpha_table": TABLE}, "only one of"),
        ({"alpha_table": TABLE | {"hs_m": [3, 1]}}, "rising"),
        ({"limits": {"cost_p90": 1}}, "no `costs`"),
        ({"start_month": "May"}, "has no data for it"),
    ],
)
def test_keys_that_do_not_agree(keys, error):
    with pytest.raises(InputError, match=error):
        site(hs_m=[1, 1], tp_s=7).campaign({"tasks": [task("Lift", 1, 1)]} | keys)
