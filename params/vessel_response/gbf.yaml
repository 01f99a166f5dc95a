title: Coefficients of a floating gravity based foundation
description: >-
  The foundation of Overkamp (2019) floats upright in deep fresh water. Its coefficients are set beside the thesis's
  hand formulas, its Aqwa results and what its decay tests give.
hull:
  shape: revolution
  profile_m: [[15.25, 0], [15.25, 10.1], [3.5, 16.75], [3.5, 60]]
mass_kg: 7.0e+6
kg_m: 6.54
radii_of_gyration_m: [14.64, 14.64, 11]
water_density_kg_m3: 1000
frequencies_rad_s: {from: 0.2, to: 1.3, step: 0.1}
headings_deg: [0]
compare:
  heave:
    frequency_rad_s: 0.748 # 0.119 Hz
    amplitude_si: 3.3
    others: # the second from the case free_decay/gbf_heave, at full size
      - {source: Aqwa, added_mass_si: 5.57e+6, stiffness_si: 7.16e+6, damping_si: 1.08e+6}
      - {source: Decay test, added_mass_si: 9.38e+6, stiffness_si: 7.17e+6, damping_si: 2.19e+6, quadratic_damping_si: 5.18e+5}
  pitch:
    frequency_rad_s: 0.421 # 0.067 Hz
    amplitude_si: 0.2
    others: # the second from the case free_decay/gbf_pitch, at full size
      - {source: Aqwa, added_mass_si: 1.78e+8, stiffness_si: 2.96e+8, damping_si: 6.86e+5}
      - {source: Decay test, added_mass_si: 1.04e+9, stiffness_si: 2.93e+8, damping_si: 2.88e+7, quadratic_damping_si: 1.24e+9}
input_sources:
  mass_kg: Overkamp (2019), Table 3.1
  kg_m: Overkamp (2019), Table 3.1
  water_density_kg_m3: Overkamp (2019), section 3.2.1
  compare: Overkamp (2019), section 3.6.3 and appendix C; the cases of free decay
assumed:
  hull.profile_m: above the waterline, as in the launch cases.
  radii_of_gyration_m: in yaw; the others follow from the thesis's inertia.
  compare.pitch.amplitude_si: about the mean of the decay test.
published:
  - quantity: Heave added mass (kg)
    source: Overkamp (2019), Table 3.2, Aqwa
    result: compare.heave.Computed.added_mass_si
    value: 5.57e+6
    tolerance_percent: 2
  - quantity: Heave stiffness (N/m)
    source: Overkamp (2019), Table 3.2, Aqwa
    result: compare.heave.Computed.stiffness_si
    value: 7.16e+6
    tolerance_percent: 1
  - quantity: Heave damping (N s/m)
    source: Overkamp (2019), Table 3.2, Aqwa
    result: compare.heave.Computed.damping_si
    value: 1.08e+6
    tolerance_percent: 2
  - quantity: Pitch added inertia (kg m²)
    source: Overkamp (2019), Table 3.3, Aqwa
    result: compare.pitch.Computed.added_mass_si
    value: 1.78e+8
    tolerance_percent: 2
  - quantity: Pitch stiffness (N m/rad)
    source: Overkamp (2019), Table 3.3, Aqwa
    result: compare.pitch.Computed.stiffness_si
    value: 2.96e+8
    tolerance_percent: 1
  - quantity: Pitch damping (N m s)
    source: Overkamp (2019), Table 3.3, Aqwa
    result: compare.pitch.Computed.damping_si
    value: 6.86e+5
    tolerance_percent: 2
    note: It is small and depends on the depth, which the thesis's text does not give. Deep water is taken here.
  - quantity: Heave viscous damping (N s/m)
    source: Overkamp (2019), Table 3.2, analytic
    result: compare.heave.Analytic.linearised_damping_si
    value: 1.44e+6
    tolerance_percent: 1
    kind: consistency
  - quantity: Pitch viscous damping (N m s)
    source: Overkamp (2019), Table 3.3, analytic
    result: compare.pitch.Analytic.linearised_damping_si
    value: 1.5e+8
    tolerance_percent: 1
    kind: consistency
    note: The table's value is that of the quadratic coefficient, equation C.10, before it is linearised.
published_conclusions:
  - claim: Potential flow gives far too little damping in pitch, which is mainly viscous.
    source: Overkamp (2019), section 5.1.2
    measure: Linear damping (N m s), against a tenth of the least in Table 5.1
    holds_if: {result: compare.pitch.Computed.damping_si, below: 3.33e+6}
  - claim: In heave it comes closer, but still gives too little.
    source: Overkamp (2019), section 5.1.2
    measure: Linear damping (N s/m), against the least in Table 5.2 and a tenth of that
    holds_if: {result: compare.heave.Computed.damping_si, above: 1.98e+5, below: 1.98e+6}
  - claim: The computed natural frequencies are higher than the measured ones.
    source: Overkamp (2019), section 5.1.2
    measure: Natural period (s), against the means of Tables 5.1 and 5.2 at full size
    holds_if:
      - {result: natural_periods_s.heave, below: 9.6, name: Heave}
      - {result: natural_periods_s.pitch, below: 18.6, name: Pitch}
