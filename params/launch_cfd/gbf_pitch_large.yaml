title: Pitch decay of the foundation from 29° in CFD
description: >-
  The foundation of Overkamp (2019) is let go at 29° of pitch, as its 1:100 model was. The roof is then awash, which
  lowers the righting moment and lengthens the period. The run covers two of the model's eight cycles. The model's
  inertia was never verified.
hull:
  profile_m: [[15.25, 0], [15.25, 10.1], [3.5, 16.75], [3.5, 60]]
mass_kg: 7.0e+6
inertia_kg_m2: 1.5e+9
kg_m: 6.54
water_density_kg_m3: 1000
release: {pitch_deg: 29}
cells_along: 16
measured: # means of Table 5.1
  - {source: The model test in its first two cycles, period_s: 19.05, damping_ratio: 0.083}
  - {source: The model test in all eight cycles, period_s: 18.6, damping_ratio: 0.046}
assumed:
  hull.profile_m: above the waterline, as in the launch cases.
