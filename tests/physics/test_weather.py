"""Windows and durations against counting by hand, a closed form and SciPy."""

import numpy as np
import pytest
from claims import claim
from scipy import stats
from seabook.physics.weather import LimitingCurves, Scatter, Slots, percentile, relative_heading
from seabook.physics.weather.windows import finishes, usual_step, window_starts


def flags(text):
    return np.array([mark == "#" for mark in text])


def test_tasks_by_hand():
    good, fair = flags("##.###..####"), flags("####.#######")
    assert window_starts(good, 3).nonzero()[0].tolist() == [3, 8, 9] and not window_starts(good, 40).any()
    assert finishes([(good, 3, False)]).tolist() == [6, 6, 6, 6, 11, 11, 11, 11, 11, 12, 13, 13]
    assert finishes([(good, 3, True)])[:5].tolist() == [4, 5, 6, 6, 9]
    assert finishes([(fair, 2, False), (good, 4, True)])[:2].tolist() == [9, 9]


@claim(
    "The mean wait for five good steps in a row", "The closed form for independent steps", "Within {rel:%}", rel=0.02
)
def test_the_mean_time_to_a_run_of_good_days(rel):
    good, chance, length = np.random.default_rng(0).uniform(size=400_000) < 0.7, 0.7, 5
    waits = (finishes([(good, length, False)]) - np.arange(len(good)))[:-1000]
    assert waits.mean() == pytest.approx((chance**-length - 1) / (1 - chance), rel=rel)


@claim("P50 and P90 of durations with unfinished runs", "SciPy's Kaplan–Meier estimate", "Equal")
def test_unfinished_runs_count_as_in_scipys_kaplan_meier():
    rng = np.random.default_rng(1)
    true, stop = rng.exponential(50, (2, 3000)).round() * [[1], [3]]
    seen, ended = np.minimum(true, stop), true <= stop
    cdf = stats.ecdf(stats.CensoredData.right_censored(seen, ~ended)).cdf
    for share in (0.5, 0.9):
        assert percentile(seen, ended, share) == cdf.quantiles[np.argmax(cdf.probabilities >= share)]
    assert np.isnan(percentile(np.arange(10.0), np.arange(10) < 4, 0.9))


def test_gaps_are_not_workable_and_an_outage_ends_the_record():
    slots = Slots.of(3600.0 * np.array([0, 1, 2, 4, 5, 6, 7, 11, 12]))
    assert slots.workable(np.ones(9, bool)).tolist() == flags("###.####...##").tolist()
    assert slots.horizon(7200)[[0, 7, 11]].tolist() == [8, 8, 13]


def test_the_step_survives_jitter_holes_and_paired_readings():
    rng, hours = np.random.default_rng(2), 3600.0 * np.arange(2000)
    assert usual_step(hours[rng.uniform(size=2000) < 0.55]) == usual_step(hours + rng.uniform(-9, 9, 2000)) == 3600
    assert usual_step(np.sort(np.r_[hours, hours + 600])) == 3600


def test_compass_bearings_become_headings():
    ahead, starboard = np.degrees(relative_heading(np.radians([350, 80]), np.radians(350)))
    assert (ahead, starboard) == pytest.approx((180, 90))


def test_curves_mirror_interpolate_and_know_nothing_of_longer_periods():
    curves = LimitingCurves(np.array([4, 8.0]), np.radians([0, 90, 180]), np.array([[2, 1, 3], [1, 0.5, 2]]))
    assert curves.at([4, 6, 3, 8.1], np.radians([270, 225, 0, 0])) == pytest.approx([1, 1.625, 2, -1])
    assert curves.at(6) == 0.75


def test_cutting_a_scatter_diagram():
    scatter = Scatter.of(np.array([0.1, 0.6, 0.7, 1.2]), np.array([4.5, 4.5, 5.5, 5.5]), "tp", (0.5, 1))
    assert [own.below(0.75).shares.sum() for own in (scatter, scatter.split(4, 3))] == pytest.approx([0.5, 0.5])
    assert scatter.below(0.6).shares.sum() == pytest.approx(0.25 + 0.5 / 5)


def test_nothing_is_known_between_a_missing_cell_and_its_neighbours():
    heights = np.array([[2, 1, 3], [2, 1, 3], [2, np.nan, 3]])
    curves = LimitingCurves(np.array([4, 6, 8.0]), np.radians([0, 90, 180]), heights)
    tp, headings = [6, 6.1, 8, 8, 8, 8], np.radians([90, 90, 180, 179, 270, 0])
    assert curves.at(tp, headings) == pytest.approx([1, -1, 3, -1, -1, 2])
    assert curves.at([6, 6.1]) == pytest.approx([1, -1])
