title: Heave decay of a gravity based foundation
description: >-
  Overkamp (2019) released a 1:100 model of a floating wind-turbine foundation from a heave offset of 10.1 cm,
  about its whole draft, and published the period and damping of four cycles.
cycles: params/data/gbf_heave_cycles.csv
unit: cm
initial_amplitude: 10.1
scale: 100
stiffness_si: 717 # 7.17e6 N/m at full size, over 100^2
inertia_si: 7.0 # 7,000 t at full size, over 100^3
input_sources:
  cycles: Overkamp (2019), Table 5.2
  initial_amplitude: Overkamp (2019), section 4.4.1
  unit: Overkamp (2019), section 4.4.1
  scale: Overkamp (2019), section 4.2.2
  stiffness_si: Overkamp (2019), Table 3.2, scaled
  inertia_si: Overkamp (2019), Table 3.1, scaled
published:
  - quantity: Damping of cycle {n} (N s/m)
    source: Overkamp (2019), Table 5.2
    result: cycle_damping_full_scale_si
    value: [4.29e+6, 2.53e+6, 1.98e+6, 4.24e+6]
    tolerance_percent: 1.5
    kind: consistency
  - quantity: Mean frequency (rad/s)
    source: Overkamp (2019), Figure 5.2
    result: mean_frequency_rad_s
    value: 6.55
    tolerance: 0.01
    kind: consistency
  - quantity: Mean damping ratio
    source: Overkamp (2019), Figure 5.2
    result: mean_damping_ratio
    value: 0.148
    tolerance: 0.001
    kind: consistency
published_conclusions:
  - claim: The damping in heave is nonlinear too.
    source: Overkamp (2019), section 5.1.1
    measure: Quadratic damping b₂ (1/m), against its 95% margin
    holds_if: {result: b2_si, above: margin_95.b2_si}
    note: The first three cycles of Table 5.2 show it. The fourth and smallest is as damped as the first.
