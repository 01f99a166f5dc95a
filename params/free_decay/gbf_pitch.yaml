title: Pitch decay of a gravity based foundation
description: >-
  Overkamp (2019) released a 1:100 model of a floating wind-turbine foundation from 29° of pitch and published the
  period and damping of eight cycles. The model's own inertia was never measured, so the added inertia found here
  also takes up any error in it.
cycles: params/data/gbf_pitch_cycles.csv
unit: deg
initial_amplitude: 29
scale: 100
stiffness_si: 2.93 # 2.93e8 N m/rad at full size (Table 3.3), over 100^4
inertia_si: 0.15 # 1.5e9 kg m² at full size (Table 3.1), over 100^5
input_sources:
  cycles: Overkamp (2019), Table 5.1
  initial_amplitude: Overkamp (2019), section 4.4.1
  unit: Overkamp (2019), section 4.4.1
  scale: Overkamp (2019), section 4.2.2
  stiffness_si: Overkamp (2019), Table 3.3, scaled
assumed:
  inertia_si: scaled from the full-size design.
published:
  - quantity: Damping of cycle {n} (N m s/rad)
    source: Overkamp (2019), Table 5.1
    result: cycle_damping_full_scale_si
    value: [1.88e+8, 1.10e+8, 8.12e+7, 5.97e+7, 6.53e+7, 4.89e+7, 6.60e+7, 3.33e+7]
    tolerance_percent: 1.5
    kind: consistency
  - quantity: Mean frequency (rad/s)
    source: Overkamp (2019), Figure 5.1
    result: mean_frequency_rad_s
    value: 3.38
    tolerance: 0.005
    kind: consistency
  - quantity: Mean damping ratio
    source: Overkamp (2019), Figure 5.1
    result: mean_damping_ratio
    value: 0.06
    tolerance: 0.005
    kind: consistency
    note: The eight values of the thesis's own Table 5.1 average 0.046.
  - quantity: Exponent of the amplitude-power law
    source: Overkamp (2019), section 5.1.2
    result: laws.power.exponent
    value: 0.6
    tolerance: 0.1
    note: The thesis found it by trial and error on the raw record; here it is fitted to the rebuilt curve, with a wide interval.
published_conclusions:
  - claim: The damping in pitch is nonlinear, and falls as the swings get smaller.
    source: Overkamp (2019), section 5.1.1
    measure: Quadratic damping b₂ (1/rad), against its 95% margin
    holds_if: {result: b2_si, above: margin_95.b2_si}
  - claim: Damping that grows as a power of the amplitude follows the test much better than linear damping.
    source: Overkamp (2019), section 5.1.2
    measure: RMS error (rad) on the last third of the curve, when fitted to the rest, against that of the linear law
    holds_if: {result: laws.power.held_out_rms_si, below: laws.linear.held_out_rms_si}
    note: He judged it by eye on the raw record. Here it is the rebuilt curve.
