physics/floating/coefficients.py:
  - error: Coefficients move to another point by the opposite arm
    right: arm = lever(self.origin - point)
    wrong: arm = lever(point - self.origin)
    test: physics/test_floating.py::test_the_point_of_reference_does_not_change_how_a_point_moves
  - error: Roll keeps its sign in a mirror
    right: '[1, -1, 1, -1, 1, -1]'
    wrong: '[1, -1, 1, 1, 1, -1]'
    test: models/test_database_checks.py::test_headings_are_mirrored_about_the_hull_and_not_about_the_origin
physics/floating/consistency.py:
  - error: Haskind's relation gives twice the damping
    right: (4 * density * GRAVITY * group_velocity
    wrong: (2 * density * GRAVITY * group_velocity
    test: models/test_database_checks.py::test_a_wrong_length_scale_is_refused_with_the_right_one
  - error: The height of the short waves' push is reversed
    right: ((0, 4, 1), (1, 3, -1))
    wrong: ((0, 4, -1), (1, 3, 1))
    test: models/test_database_checks.py::test_short_waves_on_a_wall_tell_the_height_of_the_origin
physics/floating/drawing/crossings.py:
  - error: A crossing lies outside its edge
    right: starts + (ends - starts) * (heights
    wrong: starts - (ends - starts) * (heights
    test: physics/test_drawing.py::test_two_cubes_that_overlap_hide_the_surface_of_the_block_that_they_share
physics/floating/drawing/flips.py:
  - error: Delaunay's rule is reversed
    right: _cosine(a - d, c - d) < -0.01
    wrong: _cosine(a - d, c - d) > 0.01
    test: models/test_hull_file.py::test_remeshing_keeps_the_form_and_reports_its_change
physics/floating/drawing/outer.py:
  - error: A ray meets the far side of a face
    right: surface.normals[hits]) > 0
    wrong: surface.normals[hits]) < 0
    test: physics/test_drawing.py::test_two_cubes_that_overlap_hide_the_surface_of_the_block_that_they_share
physics/floating/drawing/remesh.py:
  - error: The shift to the centre of the waterplane has the wrong sign of the panels' own
    right: x_moment / area + pitch
    wrong: x_moment / area - pitch
    test: models/test_hull_file.py::test_a_remeshed_hull_with_unlike_ends_follows_a_long_wave
physics/floating/drawing/tiles.py:
  - error: A flat's panels are put back on the wrong side of the origin
    right: "@ axes + origin\n    # What"
    wrong: "@ axes - origin\n    # What"
    test: models/test_hull_file.py::test_remeshing_keeps_the_form_and_reports_its_change
physics/floating/drawing/triangles.py:
  - error: A triangle has twice its area
    right: corners[:, 2] - corners[:, 0]) / 2
    wrong: corners[:, 2] - corners[:, 0])
    test: physics/test_drawing.py::test_two_cubes_that_overlap_hide_the_surface_of_the_block_that_they_share
physics/floating/drift.py:
  - error: The mean drift in a sea is halved
    right: 2 * np.tensordot(variances
    wrong: np.tensordot(variances
    test: physics/test_drift.py::test_the_spectrum_is_that_of_the_time_history
  - error: The spectrum of the slow drift is halved
    right: 8 / step * make_interp_spline
    wrong: 4 / step * make_interp_spline
    test: physics/test_drift.py::test_the_spectrum_is_that_of_the_time_history
physics/floating/elements.py:
  - error: Tension softens a wire sideways
    right: self.ea * along + self.tension *
    wrong: self.ea * along - self.tension *
    test: physics/test_floating.py::test_a_load_on_a_wire_swings_like_a_pendulum
  - error: A beam's carry-over moment is reversed
    right: '[[s0 - 2 * s1 + s2, s2 - s1], [s2 - s1, s2]]'
    wrong: '[[s0 - 2 * s1 + s2, s1 - s2], [s1 - s2, s2]]'
    test: physics/test_floating.py::test_a_spud_is_a_textbook_beam
physics/floating/far_field.py:
  - error: The drift has the group velocity of deep water at any depth
    right: 2 * group_velocity(omega, depth) / omega * forms
    wrong: forms / k
    test: physics/test_drift.py::test_a_standing_cylinder_drifts_as_the_closed_form_says
  - error: The incident wave's part of the yaw drift is reversed
    right: forms[:, YAW, 0] -=
    wrong: forms[:, YAW, 0] +=
    test: physics/test_drift.py::test_the_yaw_moment_of_a_round_hull_off_the_origin_is_that_of_its_force
physics/floating/green.py:
  - error: The limit of John's integrand is added, not taken off
    right: '- _residue(kh) / (x - kh) - 2'
    wrong: '- _residue(kh) / (x - kh) + 2'
    test: physics/test_floating.py::test_damping_balances_the_wave_loads_in_shallow_water
physics/floating/hulls.py:
  - error: A box has twice its beam
    right: self.beam / 2, self.well_length > 0
    wrong: self.beam, self.well_length > 0
    test: physics/test_floating.py::test_hydrostatics_of_a_box_a_well_and_a_cone
physics/floating/hydrostatics.py:
  - error: A higher centre of gravity adds stability
    right: (self.buoyancy_centre[2] - centre[2])
    wrong: (centre[2] - self.buoyancy_centre[2])
    test: physics/test_floating.py::test_hydrostatics_of_a_box_a_well_and_a_cone
  - error: The centre of buoyancy is at the keel
    right: np.stack([x, y, z / 2])
    wrong: np.stack([x, y, z])
    test: physics/test_floating.py::test_hydrostatics_of_a_box_a_well_and_a_cone
physics/floating/immersed.py:
  - error: Morison's drag on a member lacks its half
    right: member.diameter * length / 2
    wrong: member.diameter * length
    test: physics/test_floating.py::test_the_drag_on_a_pile_is_morisons_and_is_linearised_on_the_flow_past_it
  - error: A wet segment has its centroid above the axis
    right: middles - np.outer(2 / 3 * half_chords**3
    wrong: middles + np.outer(2 / 3 * half_chords**3
    test: models/test_rigging.py::test_the_wet_part_of_a_cylinder_is_that_which_random_points_find
physics/floating/layers.py:
  - error: The seabed's part of a source is reversed
    right: single[i] += value
    wrong: single[i] -= value
    test: physics/test_floating.py::test_the_seabed_from_a_table_is_capytaines_own
  - error: A wave's slope along the panel's normal is reversed
    right: double[j, i] -= _scaled(outward
    wrong: double[j, i] += _scaled(outward
    test: physics/test_floating.py::test_the_layers_of_warped_panels_triangles_and_a_lid_are_capytaines
    interpreted: true
  - error: A warped panel is taken as flat
    right: angle + warp
    wrong: angle
    test: physics/test_floating.py::test_the_layers_of_warped_panels_triangles_and_a_lid_are_capytaines
    interpreted: true
physics/floating/linearise.py:
  - error: The linearised drag is halved
    right: np.sqrt(8 / np.pi * variance)
    wrong: np.sqrt(2 / np.pi * variance)
    test: physics/test_floating.py::test_linearised_drag_matches_a_simulation_with_the_real_drag
    interpreted: true
  - error: Part of the body's velocity is added to the flow past it
    right: imag -= omega[w] * rows[d, i]
    wrong: imag += omega[w] * rows[d, i]
    test: physics/test_floating.py::test_the_drag_on_a_pile_is_morisons_and_is_linearised_on_the_flow_past_it
    interpreted: true
physics/floating/long_waves.py:
  - error: A hull pitches against the slope of a long wave
    right: -1j * k * sin, 1j * k * cos
    wrong: -1j * k * sin, -1j * k * cos
    test: models/test_vessel.py::test_waves_below_the_solved_ones_give_what_solving_them_gives
physics/floating/mass.py:
  - error: A point moves against the turn of its body
    right: matrix[:3, 3:] = -skew(arm)
    wrong: matrix[:3, 3:] = skew(arm)
    test: physics/test_floating.py::test_a_free_hull_rides_a_long_wave_in_phase
  - error: A block has the inertia about its corner
    right: squares.sum() - squares) / 12
    wrong: squares.sum() - squares) / 3
    test: physics/test_floating.py::test_two_halves_weigh_and_turn_like_the_whole
physics/floating/on_hull.py:
  - error: A load at a crane's tip adds stability
    right: -_roll_stiffness(rest, sizes.sum())
    wrong: _roll_stiffness(rest, sizes.sum())
    test: models/test_rigging.py::test_a_pendulum_on_a_joint_or_a_rod_has_its_period_and_weighs_at_its_pivot
physics/floating/panel_method.py:
  - error: The radiation damping lacks its frequency
    right: -problem.omega * reaction.imag
    wrong: -reaction.imag
    test: physics/test_floating.py::test_a_hemisphere_has_hulmes_coefficients
  - error: The diffraction load is reversed
    right: weights = -flow.area_vectors
    wrong: weights = flow.area_vectors
    test: physics/test_floating.py::test_damping_balances_the_wave_loads_in_shallow_water
physics/floating/panels.py:
  - error: A polygon is shrunk, not widened, to a circle's area
    right: np.sqrt(step / np.sin(step))
    wrong: np.sqrt(np.sin(step) / step)
    test: physics/test_floating.py::test_hydrostatics_of_a_box_a_well_and_a_cone
physics/floating/posed.py:
  - error: A wire is half as stiff at rest
    right: drawn.tension + rate * (bar.length - drawn.length)
    wrong: drawn.tension + rate / 2 * (bar.length - drawn.length)
    test: physics/test_floating.py::test_a_wire_that_is_drawn_out_pulls_by_hookes_law
  - error: A hanging body has half its weight
    right: '[-GRAVITY * body.mass for body'
    wrong: '[-GRAVITY * body.mass / 2 for body'
    test: models/test_rigging.py::test_two_wires_share_a_load_by_the_lever_rule
physics/floating/prism.py:
  - error: A prism has twice its width
    right: anticlockwise(section), width / 2
    wrong: anticlockwise(section), width
    test: studies/test_slipway_launch.py::test_one_vessel_is_launched_and_given_raos_and_a_prism_moves_as_its_box
physics/floating/response.py:
  - error: A mode's damping ratio is doubled
    right: / (2 * omega * shape @ inertia @ shape)
    wrong: / (omega * shape @ inertia @ shape)
    test: physics/test_floating.py::test_a_mode_has_its_share_of_critical_damping
  - error: Drag feeds the motion in the RAOs
    right: system.impedance + 1j * omega[:, None, None] * damping
    wrong: system.impedance - 1j * omega[:, None, None] * damping
    test: physics/test_floating.py::test_the_drag_on_a_pile_is_morisons_and_is_linearised_on_the_flow_past_it
  - error: Drag in a regular wave is linearised at the deviation, not the amplitude
    right: 8 * np.sqrt(2) / (3 * np.pi)
    wrong: 8 / (3 * np.pi)
    test: models/test_vessel.py::test_drag_in_a_regular_wave_dissipates_what_the_quadratic_force_does
physics/floating/memory.py:
  - error: The plain retardation function is halved
    right: ends[:, None, None] * 2 / np.pi
    wrong: ends[:, None, None] / np.pi
    test: studies/test_spud_fatigue.py::test_the_simulation_follows_the_shared_waves_with_their_phases
  - error: The retardation function is halved
    right: to_weights = 2 / np.pi
    wrong: to_weights = 1 / np.pi
    test: physics/test_mooring_in_time.py::test_the_memory_from_a_few_frequencies
  - error: Ogilvie's relation is reversed
    right: to_added_mass = -np.sin
    wrong: to_added_mass = np.sin
    test: physics/test_mooring_in_time.py::test_the_memory_from_a_few_frequencies
physics/floating/clearance.py:
  - error: The beam moves by the whole gap each way
    right: rates), gap / 2)
    wrong: rates), gap)
    test: physics/test_clearance.py::test_an_oscillator_with_a_clearance_has_its_period_and_its_force
    interpreted: true
  - error: The upper guide always acts as a pin
    right: if fixity > _PINNED and reach > 0 else 1
    wrong: if fixity > 1 and reach > 0 else 1
    test: physics/test_clearance.py::test_the_beam_lies_in_its_guides_with_the_least_energy
    interpreted: true
physics/floating/simulate.py:
  - error: The memory feeds the motion
    right: signals[t, i] - (_row(history, i, past)
    wrong: signals[t, i] + (_row(history, i, past)
    test: physics/test_clearance.py::test_the_work_of_the_loads_is_radiated_or_lost_to_drag_through_many_impacts
    interpreted: true
  - error: The guides bear on the hull with half their force
    right: load[i] -= guide_rows[j, i] * forces[sample, j]
    wrong: load[i] -= guide_rows[j, i] * forces[sample, j] / 2
    test: physics/test_clearance.py::test_an_oscillator_with_a_clearance_has_its_period_and_its_force
    interpreted: true
  - error: The body's velocity is added to the flow past it
    right: relative -= drag_rows[d, i]
    wrong: relative += drag_rows[d, i]
    test: physics/test_floating.py::test_in_time_a_resonance_grows_until_its_damping_and_its_drag_take_the_work_of_the_wave
    interpreted: true
physics/floating/statics.py:
  - error: A joint is let out by what it has stretched
    right: joint.load - joint.rates @ stretch
    wrong: joint.load + joint.rates @ stretch
    test: physics/test_floating.py::test_a_soft_joint_takes_up_the_weight_of_a_body_where_it_is_drawn
physics/floating/system.py:
  - error: Radiation damping feeds the motion
    right: + 1j * omega * self.damping
    wrong: '- 1j * omega * self.damping'
    test: physics/test_floating.py::test_linearised_drag_matches_a_simulation_with_the_real_drag
  - error: Morison's inertia coefficient is 1 − Ca
    right: rate * (drags.displaced + drags.added)
    wrong: rate * (drags.displaced - drags.added)
    test: physics/test_floating.py::test_a_pile_takes_the_closed_form_inertia_load
physics/floating/viscous.py:
  - error: Kato's radius shrinks as the centre of gravity rises
    right: '- 2 * (draft - kg)'
    wrong: + 2 * (draft - kg)
    test: physics/test_floating.py::test_the_viscous_roll_damping_of_a_barge_is_katos_and_ikedas
  - error: Ikeda's eddy damping is doubled
    right: 0.75 * density * length
    wrong: 1.5 * density * length
    test: physics/test_floating.py::test_the_viscous_roll_damping_of_a_barge_is_katos_and_ikedas
