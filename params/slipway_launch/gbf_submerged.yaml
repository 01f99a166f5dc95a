title: Launch of the foundation down a submerged slipway
description: >-
  The slipway runs on under water until the foundation floats off it. The release is where its base first touches the
  water, as in the submerged tests of Overkamp (2019). The model is calibrated on launches over an edge, not on these.
hull:
  profile_m: [[15.25, 0], [15.25, 10.1], [3.5, 16.75], [3.5, 60]]
mass_kg: 7.0e+6
inertia_kg_m2: 1.5e+9
kg_m: 7.16
water_density_kg_m3: 1000
hydrodynamics: # heave and pitch from the cases free_decay/gbf_heave and gbf_pitch, at full size
  heave_added_mass_kg: 9.38e+6
  pitch_added_inertia_kg_m2: 1.04e+9
  heave_damping_n_s_per_m: 2.19e+6
  pitch_damping_n_m_s: 2.88e+7
  heave_quadratic_damping_n_s2_per_m2: 5.18e+5
  pitch_quadratic_damping_n_m_s2: 1.24e+9
  munk_share: 0.725
slipway: {angle_deg: 9, freeboard_m: -14, release_distance_m: 104.7, friction: 0.1}
sliding_drag_coefficient: 0.85 # as Overkamp calibrated it in section 5.2, from the 0.60 of section 3.3
requirements: {max_rotation_deg: 45, water_depth_m: 16, bottom_clearance_m: 1, max_pressure_pa: 4.0e+5}
rotation_allowance_deg: 5.6
input_sources:
  mass_kg: Overkamp (2019), Table 3.1
  inertia_kg_m2: Overkamp (2019), Table 3.1
  water_density_kg_m3: Overkamp (2019), section 3.2.1
  hydrodynamics.heave_added_mass_kg: Case free_decay/gbf_heave
  hydrodynamics.heave_damping_n_s_per_m: Case free_decay/gbf_heave
  hydrodynamics.heave_quadratic_damping_n_s2_per_m2: Case free_decay/gbf_heave
  hydrodynamics.pitch_added_inertia_kg_m2: Case free_decay/gbf_pitch
  hydrodynamics.pitch_damping_n_m_s: Case free_decay/gbf_pitch
  hydrodynamics.pitch_quadratic_damping_n_m_s2: Case free_decay/gbf_pitch
  slipway.angle_deg: Overkamp (2019), section 4.2.3
  slipway.friction: Overkamp (2019), section 4.2.3
  sliding_drag_coefficient: Overkamp (2019), section 5.2
assumed:
  kg_m: fitted in the case gbf_model_tests; the thesis states 6.54 m. It lengthens the period in pitch.
  hull.profile_m: the roof's height is fitted in the case gbf_model_tests, and the shaft's diameter is a guess.
  hydrodynamics.munk_share: fitted in the case gbf_model_tests.
  rotation_allowance_deg: the worst held-out error in the case gbf_model_tests.
  requirements: illustrative, but for the pressure, which is the thesis's.
  slipway.freeboard_m: deep enough for the foundation to float off.
  slipway.release_distance_m: where the base first touches the water, as in the tests.
published:
  - quantity: Top speed by the hand model (m/s)
    source: Overkamp (2019), Figure 3.10
    result: hand_models.submerged_sliding_speed_m_s
    value: 5.28
    tolerance_percent: 1
    kind: calibration
    note: >-
      The drag coefficient is the 0.85 that he calibrated in section 5.2. The 0.60 that he states with the figure
      gives 5.59 m/s.
published_conclusions:
  - claim: On a submerged slipway the greatest rotation is about the slipway's angle.
    source: Overkamp (2019), section 7.3.6
    measure: Greatest rotation (°), on a slipway of 9°
    holds_if: {result: max_rotation_deg, above: 8, below: 10}
  - claim: With the drag calibrated, the force balance agrees well with the measured speeds.
    source: Overkamp (2019), section 5.2
    note: The measured speeds are published only as figures.
