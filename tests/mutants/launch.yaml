physics/launch/body.py:
  - error: A sphere of water moves with the base, not a hemisphere
    right: np.pi / 12 * beam**3
    wrong: np.pi / 6 * beam**3
    test: physics/test_launch.py::test_the_estimated_added_mass_under_a_round_base_is_a_hemisphere_of_water
  - error: Free surge raises the inertia in pitch
    right: mass[2, 2] - mass[0, 2] ** 2
    wrong: mass[2, 2] + mass[0, 2] ** 2
    test: physics/test_launch.py::test_afloat_it_gives_back_the_coefficients_of_a_decay_test
physics/launch/hull.py:
  - error: A higher centre of gravity adds stability
    right: '- centre[1] * np.sin(rotation)'
    wrong: + centre[1] * np.sin(rotation)
    test: physics/test_launch.py::test_hydrostatics_and_gz_of_wall_sided_hulls
physics/launch/kernel.py:
  - error: The Munk moment is reversed
    right: force[2] += mid[i] * slope * mid[j] / 2
    wrong: force[2] -= mid[i] * slope * mid[j] / 2
    test: physics/test_launch.py::test_the_forces_of_the_water_against_closed_forms
    interpreted: true
  - error: The slipway's friction is halved
    right: most = friction * impulse[kind, 0]
    wrong: most = friction * impulse[kind, 0] / 2
    test: physics/test_launch.py::test_a_mast_on_a_sliding_body_bends_only_by_the_friction_that_holds_it_back
    interpreted: true
  - error: Slamming is half as much again as von Kármán's
    right: (growth + slamming * entry[i, j]) / 2
    wrong: (growth + 2 * slamming * entry[i, j]) / 2
    test: physics/test_launch.py::test_the_forces_of_the_water_against_closed_forms
    interpreted: true
physics/launch/wetting.py:
  - error: Each face of a plate takes the whole drag
    right: density / 4 * drag * abs(speed)
    wrong: density / 2 * drag * abs(speed)
    test: physics/test_launch.py::test_the_forces_of_the_water_against_closed_forms
    interpreted: true
physics/launch/motion.py:
  - error: The mast's weight acts upward
    right: '- (az + GRAVITY) * np.sin'
    wrong: '- (az - GRAVITY) * np.sin'
    test: physics/test_launch.py::test_a_mast_on_a_sliding_body_bends_only_by_the_friction_that_holds_it_back
  - error: The bow rises as the body tips forward
    right: self.z - px * sin
    wrong: self.z + px * sin
    test: physics/test_launch.py::test_a_splash_needs_the_rear_of_the_base_in_the_air_while_it_turns_back
physics/launch/set_up.py:
  - error: The sustained load is doubled
    right: np.ones(steps) / steps, "valid"
    wrong: 2 * np.ones(steps) / steps, "valid"
    test: studies/test_slipway_launch.py::test_the_loads_of_a_rocker_arm_under_a_barge_that_tips_slowly
physics/launch/simple.py:
  - error: Friction drives the slide
    right: max(np.sin(angle) - friction * np.cos(angle), 0)
    wrong: max(np.sin(angle) + friction * np.cos(angle), 0)
    test: physics/test_launch.py::test_the_dry_hand_models_against_overkamp
  - error: The Coriolis force on a tipping body is reversed
    right: '- 2 * rate * spin'
    wrong: + 2 * rate * spin
    test: physics/test_launch.py::test_in_air_it_slides_and_tips_as_the_hand_models_do
  - error: A cylinder's metacentric radius is doubled
    right: radius**2 / (4 * draft) - kg
    wrong: radius**2 / (2 * draft) - kg
    test: physics/test_launch.py::test_the_floating_hand_model_against_overkamp
