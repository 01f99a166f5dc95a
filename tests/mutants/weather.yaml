physics/weather/curves.py:
  - error: Port and starboard change places
    right: np.pi - np.asarray(coming_from) + np.asarray(bow)
    wrong: np.pi + np.asarray(coming_from) - np.asarray(bow)
    test: physics/test_weather.py::test_compass_bearings_become_headings
physics/weather/scatter.py:
  - error: The part above a limit is taken for that below
    right: np.clip((limit - low) / (high - low), 0, 1)
    wrong: np.clip((high - limit) / (high - low), 0, 1)
    test: physics/test_weather.py::test_cutting_a_scatter_diagram
physics/weather/windows.py:
  - error: A percentile is taken from the wrong end
    right: <= 1 - share + 1e-12
    wrong: <= share + 1e-12
    test: physics/test_weather.py::test_unfinished_runs_count_as_in_scipys_kaplan_meier
  - error: A task ends one step early
    right: usable + (1 if can_pause else length)
    wrong: usable + (1 if can_pause else length - 1)
    test: physics/test_weather.py::test_tasks_by_hand
physics/weather/campaign.py:
  - error: A task's window leaves out the contingency
    right: latest_end += planned + contingency
    wrong: latest_end += planned
    test: models/test_campaign.py::test_contingency_holds_the_window_open_for_every_later_task
  - error: Below its table, alpha leaves no margin
    right: design - (1 - alphas[0]) * heights[0]
    wrong: design + (1 - alphas[0]) * heights[0]
    test: models/test_campaign.py::test_alpha_between_and_outside_the_heights_of_its_table
  - error: Runs that are cut short are left out
    right: + len(cut_short) - np.searchsorted(cut_short, ends, "right")
    wrong: + 0
    test: models/test_campaign.py::test_a_run_that_is_cut_short_counts_as_the_longer_ones
