physics/dynamic_line/banded.py:
  - error: The forward substitution adds
    right: y = row[1] - lower[0] * row[0]
    wrong: y = row[1] + lower[0] * row[0]
    test: physics/test_banded.py::test_the_move_cancels_the_residual
    interpreted: true
physics/dynamic_line/bent.py:
  - error: The bending moment is halved
    right: return 2 * np.sin(self.turn) / np.convolve(self.mesh.length / self.ei
    wrong: return np.sin(self.turn) / np.convolve(self.mesh.length / self.ei
    test: models/test_line_bending.py::test_beams_under_their_weight_and_a_point_load
physics/dynamic_line/fatigue.py:
  - error: The counted curvature is halved
    right: factor = (2 / (trace
    wrong: factor = (1 / (trace
    test: physics/test_storm.py::test_a_clamp_that_turns_bends_a_beam_as_beam_theory_says
physics/dynamic_line/forces.py:
  - error: The bending stiffness is halved
    right: k = 2 / (edges[i, 4]
    wrong: k = 1 / (edges[i, 4]
    test: physics/test_dynamic_line.py::test_a_clamped_beam_carries_a_twelfth_of_its_weight_times_its_length
    interpreted: true
  - error: The flow of the contents stiffens the line
    right: net = tension - elements[e, THRUST]
    wrong: net = tension + elements[e, THRUST]
    test: physics/test_dynamic_line.py::test_the_flow_of_its_contents_deepens_the_sag_of_a_taut_hose
    interpreted: true
  - error: The waves push on the displaced less the added mass
    right: (mass + added) * a[i, j] - (displaced + added) * water[i, 3 + j] + along
    wrong: (mass + added) * a[i, j] - (displaced - added) * water[i, 3 + j] + along
    test: physics/test_dynamic_line.py::test_waves_push_on_a_taut_line_with_its_displaced_and_its_added_mass
    interpreted: true
  - error: A body's drag is halved
    right: '- shares[j] * drag'
    wrong: '- shares[j] * drag / 2'
    test: models/test_line_pattern.py::test_a_module_has_its_own_drag_and_added_mass_along_the_line
    interpreted: true
physics/dynamic_line/model.py:
  - error: A line's drag lacks its half
    right: drags = density / 2 * s.diameter
    wrong: drags = density * s.diameter
    test: physics/test_seabed.py::test_above_its_friction_it_bows_under_the_drag_that_is_left
    interpreted: true
physics/dynamic_line/newton.py:
  - error: An element pulls 1% less on its second node
    right: residual[e + 1, j] += work.pulls[e, j]
    wrong: residual[e + 1, j] += 0.99 * work.pulls[e, j]
    test: physics/test_dynamic_line.py::test_a_clamped_beam_carries_a_twelfth_of_its_weight_times_its_length
    interpreted: true
physics/dynamic_line/paths.py:
  - error: A drive starts at full speed
    right: within - ramp / np.pi * np.sin
    wrong: within + ramp / np.pi * np.sin
    test: physics/test_dynamic_line.py::test_a_drive_gathers_its_speed_from_rest_and_loses_it_again
  - error: A random motion has twice its variance
    right: / np.sqrt(2 * count)
    wrong: / np.sqrt(count)
    test: models/test_motion.py::test_a_random_motion_has_its_significant_amplitudes_and_follows_its_seed
physics/dynamic_line/seabed.py:
  - error: Sliding friction is halved
    right: return rate * sx, rate * sy,
    wrong: return rate * sx / 2, rate * sy / 2,
    test: physics/test_seabed.py::test_above_its_friction_it_bows_under_the_drag_that_is_left
    interpreted: true
physics/dynamic_line/simulate.py:
  - error: An end has twice the speed of its path
    right: (after - before) / (2 * small)
    wrong: (after - before) / small
    test: physics/test_dynamic_line.py::test_compensation_holds_a_hanging_body_still
physics/dynamic_line/stepping.py:
  - error: The method loses its second order
    right: gamma = 0.5 + alpha_f - alpha_m
    wrong: gamma = 0.5 + alpha_f + alpha_m
    test: physics/test_dynamic_line.py::test_a_weight_bounces_on_a_spring_without_gain_or_loss
    interpreted: true
  - error: The winch pays out the heave times the cosine
    right: (j == 2) / control.cos_nominal
    wrong: (j == 2) * control.cos_nominal
    test: physics/test_dynamic_line.py::test_the_waterline_set_point_pays_out_the_heave_over_the_cosine_of_its_angle
    interpreted: true
physics/dynamic_line/tow.py:
  - error: The towed body's drag lacks its half
    right: -density / 2 * body.drag_area
    wrong: -density * body.drag_area
    test: studies/test_towed_recovery.py::test_the_steady_tow_of_a_weightless_cable
physics/dynamic_line/water.py:
  - error: The waves' level acceleration is reversed
    right: du -= level_speed
    wrong: du += level_speed
    test: physics/test_storm.py::test_the_compiled_flow_is_that_of_the_shared_waves
    interpreted: true
  - error: The flow in shallow water is over cosh, not sinh
    right: / (1 - image[w])
    wrong: / (1 + image[w])
    test: physics/test_storm.py::test_the_compiled_flow_is_that_of_the_shared_waves
    interpreted: true
physics/dynamic_line/riser.py:
  - error: The clump weight's added mass is taken away
    right: riser.nodes[:, BODY_MASS] + riser.nodes[:, BODY_ADDED_ALONG]
    wrong: riser.nodes[:, BODY_MASS] - riser.nodes[:, BODY_ADDED_ALONG]
    test: studies/test_line_riser.py::test_a_riser_rings_as_a_rod_with_an_end_mass
  - error: The clump weight is left out of the chain
    right: lower[-1:] + upper[:1]
    wrong: lower[-1:] + 0 * upper[:1]
    test: studies/test_line_riser.py::test_a_riser_rings_as_a_rod_with_an_end_mass
