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
input_sources:
  mass_kg: Overkamp (2019), Table 3.1
  inertia_kg_m2: Overkamp (2019), Table 3.1
  kg_m: Overkamp (2019), Table 3.1
  water_density_kg_m3: Overkamp (2019), section 3.2.1
  release: Overkamp (2019), section 4.4.1
  measured: Overkamp (2019), Table 5.1, scaled
assumed:
  hull.profile_m: above the waterline, as in the launch cases.
published_conclusions:
  - claim: At full scale, CFD agrees well with the decay tests of the model.
    source: Overkamp (2019), sections 6.5 and 6.7
    measure: The pitch in time from 29°, here as its period (s) and damping ratio over the first two cycles
    holds_if:
      - {result: natural_period_s, above: 18.1, below: 20.0, name: Period}
      - {result: damping_ratio, above: 0.062, below: 0.104, name: Damping ratio}
    note: >-
      He judges the curves of Figure 6.4 by eye. The bounds are ours: 5% of the model's period and 25% of its damping.
      His run also started with 3 m of heave, had no shaft, and had a turbulence model. Potential flow too has a
      shorter period than the model, whose inertia was assumed (section 4.2.2).
  - claim: At 1:100 his CFD has far too much damping, which he puts down to its mesh, so it cannot show scale effects.
    source: Overkamp (2019), sections 6.5 and 6.7
    measure: The decay at 1:1, 1:10 and 1:100
    note: This case has one scale. A run with the key scale at 100 changes only the viscosity, on the same mesh.
