physics/mooring/flow_load.py:
  - error: A flow from port loads the hull as one from starboard
    right: np.arctan2(velocity[..., 1], velocity[..., 0])
    wrong: np.arctan2(-velocity[..., 1], velocity[..., 0])
    test: models/test_mooring_statics.py::test_the_steady_loads_and_the_lines_balance_on_a_hull_that_turns
  - error: The damping by a current is halved
    right: '@ (_GRID / sizes) @ axes.T'
    wrong: '@ (_GRID / sizes) @ axes.T / 2'
    test: physics/test_mooring_linear.py::test_a_current_damps_twice_as_much_along_it_as_across
physics/mooring/frequency.py:
  - error: The lines' stiffness counts three times in waves
    right: + stiffness - hanging
    wrong: + stiffness + hanging
    test: physics/test_mooring_linear.py::test_a_hull_with_drag_moves_on_a_weightless_tendon_as_on_its_springs
  - error: The slow motions have a negative mass
    right: damping + self.rate**2 * self.mass
    wrong: damping - self.rate**2 * self.mass
    test: models/test_mooring_frequency.py::test_the_slow_surge_is_that_of_a_lightly_damped_oscillator
  - error: The hull's linearised drag is halved
    right: 2 * system.drags.quadratic * mean_speed
    wrong: system.drags.quadratic * mean_speed
    test: physics/test_mooring_linear.py::test_a_hull_with_drag_moves_on_a_weightless_tendon_as_on_its_springs
physics/mooring/hanging.py:
  - error: A line pushes its fairlead out of its plane
    right: across = line.horizontal / span
    wrong: across = -line.horizontal / span
    test: physics/test_mooring_linear.py::test_the_stiffness_of_a_chain_is_the_change_of_its_pull_along_each_axis
physics/mooring/hull_in_time.py:
  - error: A current feeds the hull's surge
    right: hull.speeds[k, 0] - trial[1, 0]
    wrong: hull.speeds[k, 0] + trial[1, 0]
    test: physics/test_mooring_in_time.py::test_quadratic_drag_holds_a_pulled_hull_to_its_speed
    interpreted: true
  - error: The load of the memory is reversed
    right: equation[i, LOAD] -= (1 - share) * motion.remembered
    wrong: equation[i, LOAD] += (1 - share) * motion.remembered
    test: physics/test_mooring_in_time.py::test_a_memory_of_one_step_is_a_damper
    interpreted: true
physics/mooring/hull_waves.py:
  - error: A yawed hull meets the waves from the wrong side
    right: headings[:, None] - yaws
    wrong: headings[:, None] + yaws
    test: physics/test_mooring_in_time.py::test_the_wave_loads_follow_a_hull_that_is_carried_away_and_turned
physics/mooring/linear_line.py:
  - error: A line has a negative mass normal to itself
    right: normal = rate * (drag[i, NORMAL] + rate * line.mass
    wrong: normal = rate * (drag[i, NORMAL] - rate * line.mass
    test: physics/test_mooring_linear.py::test_the_end_of_a_taut_string_has_the_impedance_of_its_standing_waves
    interpreted: true
physics/mooring/lumped.py:
  - error: The linearised drag is least along the flow
    right: '* (1 + share))'
    wrong: '* (1 - share))'
    test: models/test_mooring_frequency.py::test_the_linear_drag_has_the_mean_slope_of_the_quadratic_one
  - error: The added mass is taken off the line's
    right: '[mass, mass + added]'
    wrong: '[mass, mass - added]'
    test: models/test_mooring_frequency.py::test_a_linear_line_against_the_same_in_time
physics/mooring/sampled_flow.py:
  - error: One weight of Lagrange's cubic is reversed
    right: first, second = -(s + 1)
    wrong: first, second = (s + 1)
    test: physics/test_mooring_in_time.py::test_the_flow_between_its_samples_is_exact_for_a_cubic
    interpreted: true
physics/mooring/simulate.py:
  - error: The hull has half its added mass
    right: system.mass + memory.added_mass
    wrong: system.mass + memory.added_mass / 2
    test: physics/test_mooring_in_time.py::test_quadratic_drag_holds_a_pulled_hull_to_its_speed
  - error: The drag on a member lacks its half
    right: system.density / 2 * member.drag
    wrong: system.density * member.drag
    test: physics/test_mooring_in_time.py::test_quadratic_drag_holds_a_pulled_hull_to_its_speed
physics/mooring/spread.py:
  - error: The moment of a force is reversed
    right: load[3 + i] += arm[j] * force[k] - arm[k] * force[j]
    wrong: load[3 + i] -= arm[j] * force[k] - arm[k] * force[j]
    test: physics/test_mooring_linear.py::test_a_chain_turns_the_hull_by_the_moment_of_its_pull
    interpreted: true
  - error: A line pushes its fairlead out of its plane
    right: + across[i] * swinging
    wrong: '- across[i] * swinging'
    test: models/test_mooring_statics.py::test_the_spar_has_its_published_stiffness_when_it_floats_at_its_draft
    interpreted: true
physics/mooring/coupling.py:
  - error: A fairlead's speed is against the hull's turn
    right: trial[k, last, j] = pose[k, j] + turning
    wrong: trial[k, last, j] = pose[k, j] - turning
    test: physics/test_mooring_in_time.py::test_a_fairlead_has_the_speed_of_its_place_on_the_hull
    interpreted: true
physics/mooring/tether.py:
  - error: The anchor's uplift is reversed
    right: row[_UPLIFT] = passing(line, 0, 2) - work.residual[0, 2]
    wrong: row[_UPLIFT] = passing(line, 0, 2) + work.residual[0, 2]
    test: physics/test_mooring_in_time.py::test_a_tendon_lifts_its_anchor_with_its_tension_less_its_weight
    interpreted: true
physics/mooring/stepping.py:
  - error: The lines' pull is turned the wrong way into the axes of a yawed hull
    right: = cos, sin, -sin, cos, 1.0
    wrong: = cos, -sin, sin, cos, 1.0
    test: physics/test_mooring_in_time.py::test_a_yawed_hull_sets_off_towards_the_anchor_of_its_only_line
    interpreted: true
