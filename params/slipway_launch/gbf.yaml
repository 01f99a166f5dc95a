title: Launch of a gravity based foundation over an edge
description: >-
  A concrete wind-turbine foundation of 7,000 t slides off a short slipway that ends 2 m under water: the most
  favourable of the set-ups that Overkamp (2019) tested.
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
slipway: {angle_deg: 21, freeboard_m: -2, release_distance_m: 2, friction: 0.1}
mast: {foot_m: 17, top_m: 60, mass_kg_per_m: 8000}
requirements:
  max_rotation_deg: 45
  water_depth_m: 25
  bottom_clearance_m: 1
  quay_clearance_m: 3
  max_edge_load_n: 6.0e+7
  max_mast_moment_n_m: 2.0e+8
  max_pressure_pa: 4.0e+5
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
  slipway.freeboard_m: Overkamp (2019), section 4.2.3
  slipway.release_distance_m: Overkamp (2019), section 4.2.3
  slipway.friction: Overkamp (2019), section 4.2.3
assumed:
  kg_m: fitted in the case gbf_model_tests; the thesis states 6.54 m. It lengthens the period in pitch.
  hull.profile_m: the roof's height is fitted in the case gbf_model_tests, and the shaft's diameter is a guess.
  hydrodynamics.munk_share: fitted in the case gbf_model_tests.
  rotation_allowance_deg: the worst held-out error in the case gbf_model_tests.
  mast: a steel tube of 7 m with a wall of about 45 mm.
  requirements: illustrative, but for the pressure, which is the thesis's.
published:
  - quantity: Greatest rotation (°)
    source: Overkamp (2019), Table 4.2
    result: max_rotation_deg
    value: 29.2
    tolerance: 5.6
    kind: calibration
    note: This test is among those that the model is fitted to.
published_conclusions:
  - claim: This set-up makes no splash.
    source: Overkamp (2019), section 4.4.4
    measure: Height of the base's rear end above the water while the foundation turns back (m)
    holds_if: {result: splash_height_m, below: 0}
  - claim: The foundation does not hit the quay as it returns upright.
    source: Overkamp (2019), section 7.3.6
    measure: Clearance from the quay (m)
    holds_if: {result: quay_clearance_m, above: 0}
  - claim: The pressure of a launch is well within the 400 kPa that the foundation resists.
    source: Overkamp (2019), section 7.3.5
    measure: Greatest pressure (Pa)
    holds_if: {result: max_pressure_pa, below: 4.0e+5}
    note: His 40 kPa is drag alone, in his fastest launch. Here the still water and the impact count too, in a slow one.
  - claim: The shaft is strong enough, with a unity check of about 0.2.
    source: Overkamp (2019), section 7.3.3
    note: His text does not give the shaft's strength. The mast here is assumed.
