title: Launch from the shortest slipway
description: >-
  This is the slipway that the case parameter_sweep/slipway_launch finds best, checked in full. The added mass and the
  damping come straight from the results of the two decay tests, and the fitted inputs from the model tests, so this
  chapter changes when they do.
hull:
  profile_m:
    - [15.25, 0]
    - [15.25, 10.1]
    - [3.5, {from_case: slipway_launch/gbf_model_tests, result: calibrated.hull.profile_m.2.1}]
    - [3.5, 60]
mass_kg: 7.0e+6
inertia_kg_m2: 1.5e+9
kg_m: {from_case: slipway_launch/gbf_model_tests, result: calibrated.kg_m}
water_density_kg_m3: 1000
hydrodynamics:
  heave_added_mass_kg: {from_case: free_decay/gbf_heave, result: full_scale.added_inertia_si}
  heave_damping_n_s_per_m: {from_case: free_decay/gbf_heave, result: full_scale.linear_damping_si}
  heave_quadratic_damping_n_s2_per_m2: {from_case: free_decay/gbf_heave, result: full_scale.quadratic_damping_si}
  pitch_added_inertia_kg_m2: {from_case: free_decay/gbf_pitch, result: full_scale.added_inertia_si}
  pitch_damping_n_m_s: {from_case: free_decay/gbf_pitch, result: full_scale.linear_damping_si}
  pitch_quadratic_damping_n_m_s2: {from_case: free_decay/gbf_pitch, result: full_scale.quadratic_damping_si}
  munk_share: {from_case: slipway_launch/gbf_model_tests, result: calibrated.hydrodynamics.munk_share}
slipway: {angle_deg: 21, freeboard_m: -1, release_distance_m: 2, friction: 0.1}
mast: {foot_m: 17, top_m: 60, mass_kg_per_m: 8000}
requirements:
  max_rotation_deg: 45
  water_depth_m: 25
  bottom_clearance_m: 1
  quay_clearance_m: 3
  max_edge_load_n: 6.0e+7
  max_mast_moment_n_m: 2.0e+8
  max_pressure_pa: 4.0e+5
rotation_allowance_deg: {from_case: slipway_launch/gbf_model_tests, result: held_out_worst_deg}
input_sources:
  mass_kg: Overkamp (2019), Table 3.1
  inertia_kg_m2: Overkamp (2019), Table 3.1
  water_density_kg_m3: Overkamp (2019), section 3.2.1
  slipway: Case parameter_sweep/slipway_launch
  slipway.friction: Overkamp (2019), section 4.2.3
assumed:
  hull.profile_m: the roof's height is fitted in the case gbf_model_tests, and the shaft's diameter is a guess.
  mast: a steel tube of 7 m with a wall of about 45 mm.
  requirements: illustrative, but for the pressure, which is the thesis's.
