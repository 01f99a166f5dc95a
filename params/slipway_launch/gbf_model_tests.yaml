title: The launch model against 18 model tests
description: >-
  Overkamp (2019) launched a 1:100 model of a gravity based foundation in 18 set-ups. His three hand models, joined
  by hand, cover six of them with an error of 8.9° RMS. Added mass and damping here come from his decay tests, and
  three coefficients are fitted to the launches. Which three, and the form of the model, were chosen with all 18 tests
  in view, so the held-out errors are somewhat hopeful for another structure. The fitted centre of gravity is higher
  than the one that Overkamp checked, and the added inertia from the decay test already accounts for the long period in
  pitch. So the fitted values make up for what the model lacks, and are not measurements. Each slipway has a low and a
  high release, 2 m and 13 m up the slope at full size. His section 4.2.3 measures the high one from the model's rim.
  Here it is the travel of the centre to the slipway's edge, since that gives the speeds of his Table 5.4. The height of
  the model's skid beams is left out.
hull:
  profile_m: [[15.25, 0], [15.25, 10.1], [3.5, 20.1], [3.5, 60]]
mass_kg: 7.0e+6
inertia_kg_m2: 1.5e+9
kg_m: 6.54
water_density_kg_m3: 1000
hydrodynamics: # heave and pitch from the cases free_decay/gbf_heave and gbf_pitch, at full size
  heave_added_mass_kg: 9.38e+6
  pitch_added_inertia_kg_m2: 1.04e+9
  heave_damping_n_s_per_m: 2.19e+6
  pitch_damping_n_m_s: 2.88e+7
  heave_quadratic_damping_n_s2_per_m2: 5.18e+5
  pitch_quadratic_damping_n_m_s2: 1.24e+9
  munk_share: 0.5
slipway: {angle_deg: 9, freeboard_m: 4, release_distance_m: 13, friction: 0.1}
measurements: params/data/gbf_launch_tests.csv
calibrate:
  - {key: kg_m, name: Centre of gravity (m), between: [6.2, 7.8]}
  - {key: hull.profile_m.2.1, name: Top of the roof (m), between: [13, 23]}
  - {key: hydrodynamics.munk_share, name: Share of the Munk moment, between: [0, 1]}
measured_periods_s: {heave: 9.6, pitch: 18.6}
input_sources:
  mass_kg: Overkamp (2019), Table 3.1
  inertia_kg_m2: Overkamp (2019), Table 3.1
  kg_m: Overkamp (2019), Table 3.1
  water_density_kg_m3: Overkamp (2019), section 3.2.1
  hydrodynamics.heave_added_mass_kg: Case free_decay/gbf_heave
  hydrodynamics.heave_damping_n_s_per_m: Case free_decay/gbf_heave
  hydrodynamics.heave_quadratic_damping_n_s2_per_m2: Case free_decay/gbf_heave
  hydrodynamics.pitch_added_inertia_kg_m2: Case free_decay/gbf_pitch
  hydrodynamics.pitch_damping_n_m_s: Case free_decay/gbf_pitch
  hydrodynamics.pitch_quadratic_damping_n_m_s2: Case free_decay/gbf_pitch
  slipway: Overkamp (2019), section 4.2.3
  measurements: Overkamp (2019), Table 4.2
  measured_periods_s: Overkamp (2019), Tables 5.1 and 5.2, scaled
assumed:
  hull.profile_m: the thesis's text gives neither the roof's height nor the shaft's diameter.
  hydrodynamics.munk_share: half way between its bounds.
published:
  - quantity: Splashes called right, each test left out
    source: Overkamp (2019), section 4.4.4
    result: splash.held_out.right
    value: 18
    note: >-
      The criterion was fixed before the model was run, on the underside of the base. The top of the 1.1 m slab would
      make all 18 splash. The fit to the rotations helps, since the calm launch is also the one that rotates least.
  - quantity: Splashes called right, nothing fitted
    source: Overkamp (2019), section 4.4.4
    result: splash.unfitted.right
    value: 18
    note: With the inputs as stated the model rotates too little, and the rear of the base stays under water.
  - quantity: Observed draft {n} (m)
    source: Overkamp (2019), section 7.3.6
    result: drafts_at_observed_m
    value: [27, 17]
    tolerance_percent: 10
    note: >-
      The thesis estimated these from video, as orders of magnitude. Nothing is fitted to them, but the rotations of
      both launches are among those of the fit.
  - quantity: Speed at the edge (m/s)
    source: Overkamp (2019), Table 5.4
    result: hand_models.dry_sliding_speed_m_s
    value: 3.84
    tolerance_percent: 1
    kind: calibration
    note: It is the speed after 13 m of travel. The caption of his Figure 3.7 has half a diameter, which is 15.25 m.
  - quantity: Tipping speed at the water (m/s)
    source: Overkamp (2019), section 3.4
    result: hand_models.tipping_speed_m_s
    value: 2.26
    tolerance_percent: 1
  - quantity: Tipping rotation at the water (°)
    source: Overkamp (2019), section 3.4
    result: hand_models.tipping_rotation_deg
    value: 14
    tolerance: 0.5
  - quantity: Heave added mass (kg)
    source: Overkamp (2019), Table 3.2
    result: hand_models.heave_added_mass_kg
    value: 7.43e+6
    tolerance_percent: 1
    kind: consistency
  - quantity: Heave stiffness (N/m)
    source: Overkamp (2019), Table 3.2
    result: hand_models.heave_stiffness_n_per_m
    value: 7.17e+6
    tolerance_percent: 1
    kind: consistency
  - quantity: Heave radiation damping (N s/m)
    source: Overkamp (2019), Table 3.2
    result: hand_models.heave_radiation_damping_n_s_per_m
    value: 5.69e+5
    tolerance_percent: 1
    kind: consistency
  - quantity: Pitch stiffness (N m/rad)
    source: Overkamp (2019), Table 3.3
    result: hand_models.pitch_stiffness_n_m
    value: 2.93e+8
    tolerance_percent: 1
    kind: consistency
    note: The thesis states a GM of 4.27 m; its own geometry gives 4.32 m.
  - quantity: Pitch added inertia (kg m²)
    source: Overkamp (2019), Table 3.3
    result: hand_models.pitch_added_inertia_kg_m2
    value: 4.06e+8
    tolerance_percent: 1
    kind: consistency
    note: The computed value is from his equation C.3, as it is read here.
  - quantity: Surge added mass (kg)
    source: Overkamp (2019), Table 3.4
    result: hand_models.surge_added_mass_kg
    value: 3.5e+6
    tolerance_percent: 1
    kind: consistency
    note: Equation C.2 gives the displaced mass. He uses half of it, as an added-mass coefficient of 0.50.
  - quantity: Surge drag (N s²/m²)
    source: Overkamp (2019), Table 3.4
    result: hand_models.surge_drag_n_s2_per_m2
    value: 1.5e+8
    tolerance_percent: 1
    kind: consistency
    note: The table repeats the pitch value.
published_conclusions:
  - claim: A lower edge always gives less rotation.
    source: Overkamp (2019), section 7.3.1
    measure: Share of neighbouring set-ups in which the greatest rotation falls
    holds_if:
      - {result: trends.measured.lower_is_better, equals: 1, name: His tests}
      - {result: trends.unfitted.lower_is_better, equals: 1, name: Unfitted}
      - {result: trends.fitted.lower_is_better, equals: 1, name: Fitted}
  - claim: A steeper slipway always gives less rotation.
    source: Overkamp (2019), section 7.3.1
    measure: The same
    holds_if:
      - {result: trends.measured.steeper_is_better, equals: 1, name: His tests}
      - {result: trends.unfitted.steeper_is_better, equals: 1, name: Unfitted}
      - {result: trends.fitted.steeper_is_better, equals: 1, name: Fitted}
    note: In Table 4.2 the high release rotates 0.9° and 2.1° more at 21° than at 14°, with the edge at −2 m and 0 m.
  - claim: A higher speed helps in about half of the set-ups and harms in the others.
    source: Overkamp (2019), section 7.3.1
    measure: The same, taken as a quarter to three quarters
    holds_if:
      - {result: trends.measured.faster_is_better, above: 0.25, below: 0.75, name: His tests}
      - {result: trends.unfitted.faster_is_better, above: 0.25, below: 0.75, name: Unfitted}
      - {result: trends.fitted.faster_is_better, above: 0.25, below: 0.75, name: Fitted}
    note: The model favours speed more often than the tests do.
  - claim: The best set-up is 21°, −2 m and the low release; the worst is 9°, 4 m and the low release.
    source: Overkamp (2019), section 7.3.1
    measure: Angle, freeboard and release of the least and the most rotation
    holds_if:
      - {result: trends.unfitted.least_at, equals: "21°, −2 m, 2 m", name: Best unfitted}
      - {result: trends.fitted.least_at, equals: "21°, −2 m, 2 m", name: Best fitted}
      - {result: trends.unfitted.most_at, equals: "9°, 4 m, 2 m", name: Worst unfitted}
      - {result: trends.fitted.most_at, equals: "9°, 4 m, 2 m", name: Worst fitted}
    note: The fitted model has seen these tests.
  - claim: The empirical formula is more accurate than the joined hand models.
    source: Overkamp (2019), section 7.2
    measure: RMS error in the greatest rotation (°), against that of Tables 5.3 and 5.4
    holds_if: {result: formula_held_out_rms_deg, below: 8.9}
    note: >-
      His text gives no coefficients, so they are fitted again, with each test left out. The formula's error is over
      all 18 tests, and that of the hand models over six. His section 5.3.3 calls it not necessarily more accurate.
  - claim: The joined hand models follow the trends but mostly rotate too far, as no water acts while the foundation tips.
    source: Overkamp (2019), sections 5.3.2 and 7.2
    measure: Greatest rotation with the edge 4 m above the water
    note: The hand models are not joined here. In the launch model the water acts throughout.
