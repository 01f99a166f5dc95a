physics/excavator.py:
  - error: The boom's play turns the stick backward
    right: (boom_angle + stick_angle) * stick
    wrong: (stick_angle - boom_angle) * stick
    test: physics/test_excavator.py::test_backlash_of_table_9_1
  - error: Bredt's torsion constant is doubled
    right: torsion = 2 * t *
    wrong: torsion = 4 * t *
    test: physics/test_excavator.py::test_a_tube_twists_as_bredt_says
  - error: Morison's drag lacks its half
    right: loads.tool_drag * np.array(loads.tool_areas)] / 2
    wrong: loads.tool_drag * np.array(loads.tool_areas)]
    test: physics/test_excavator.py::test_drag_and_inertia_on_the_tool_peak_as_morison_says
physics/extremes.py:
  - error: Gumbel's mode lies above its mean
    right: (reduced - np.euler_gamma)
    wrong: (reduced + np.euler_gamma)
    test: physics/test_storm.py::test_the_storms_maximum_and_its_interval_hold_for_gumbel_maxima
  - error: A safer percentile gives a lower maximum
    right: np.log(stretches) - np.log(-np.log(chance))
    wrong: np.log(stretches) + np.log(-np.log(chance))
    test: physics/test_storm.py::test_the_storms_maximum_and_its_interval_hold_for_gumbel_maxima
physics/fatigue.py:
  - error: The narrow band counts amplitudes as ranges
    right: np.sqrt(8) * stress.std
    wrong: np.sqrt(2) * stress.std
    test: physics/test_fatigue.py::test_the_closed_form_is_the_integral
  - error: Dirlik's exponential part is twice as wide
    right: (d1, 1.25 * d1 * size, 1)
    wrong: (d1, 2.5 * d1 * size, 1)
    test: physics/test_fatigue.py::test_dirlik_is_the_integral_of_his_density_for_two_tones
  - error: A thick weld is stronger
    right: max(thickness, 0.025)) ** 0.2
    wrong: max(thickness, 0.025)) ** -0.2
    test: physics/test_fatigue.py::test_the_curve_passes_through_the_standards_points
physics/rainflow.py:
  - error: A closed cycle counts as half
    right: signal, inner, 1.0
    wrong: signal, inner, 0.5
    test: physics/test_storm.py::test_cycles_counted_in_pieces_are_those_of_a_peer
    interpreted: true
physics/sampling.py:
  - error: The strips of a member add up to twice its length
    right: weights / 2 * np.linalg.norm(span)
    wrong: weights * np.linalg.norm(span)
    test: physics/test_floating.py::test_a_pile_takes_the_closed_form_inertia_load
  - error: A fade starts with a jump in speed
    right: share - np.sin(2 * np.pi * share)
    wrong: share + np.sin(2 * np.pi * share)
    test: models/test_motion.py::test_a_labelled_series_keeps_its_mean_and_its_phase_and_then_stops_smoothly
physics/scaling.py:
  - error: Time scales as length
    right: length + time / 2
    wrong: length + time
    test: physics/test_decay.py::test_froude_factors_match_overkamp_table_4_1
physics/tripod.py:
  - error: The payload falls upward
    right: turning + [0, 0, GRAVITY]
    wrong: turning - [0, 0, GRAVITY]
    test: physics/test_basin.py::test_the_forces_at_rest_are_those_of_legs_on_pins
  - error: The gyroscopic moment is reversed
    right: torque + np.cross(spin, momentum)
    wrong: torque - np.cross(spin, momentum)
    test: physics/test_basin.py::test_the_forces_of_a_moving_payload_follow_from_its_energy
  - error: Each leg starts from the far side of the base
    right: joints - self.base_radius * _RING
    wrong: joints + self.base_radius * _RING
    test: physics/test_basin.py::test_random_platforms_against_their_joints_in_space
physics/wavemaker.py:
  - error: A piston's wave is halved
    right: 4 * np.sinh(kh) ** 2
    wrong: 2 * np.sinh(kh) ** 2
    test: physics/test_basin.py::test_the_panels_on_a_piston
  - error: A flap makes more than a piston
    right: 1 - np.tanh(kh / 2) / kh
    wrong: 1 + np.tanh(kh / 2) / kh
    test: physics/test_basin.py::test_long_waves_take_the_displaced_volume_and_short_ones_twice_the_stroke
  - error: The free-surface condition is reversed
    right: np.diag(lift * (side == 2))
    wrong: np.diag(-lift * (side == 2))
    test: physics/test_basin.py::test_the_panels_on_a_piston
  - error: The current's Doppler shift is halved
    right: intrinsic(k, depth) + k * current - omega
    wrong: intrinsic(k, depth) + k * current / 2 - omega
    test: physics/test_basin.py::test_a_current_in_deep_water_and_its_blocking_at_a_quarter_of_the_celerity
