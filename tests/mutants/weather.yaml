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
