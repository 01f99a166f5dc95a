title: Pitch decay of the foundation in CFD
description: >-
  The foundation of Overkamp (2019) is let go at 2° of pitch. That is about as far as its wall stands above the
  water, so potential flow applies. The model tests started from far more, with the roof awash, and the model's
  inertia was never verified.
hull:
  profile_m: [[15.25, 0], [15.25, 10.1], [3.5, 16.75], [3.5, 60]]
mass_kg: 7.0e+6
inertia_kg_m2: 1.5e+9
kg_m: 6.54
water_density_kg_m3: 1000
release: {pitch_deg: 2}
measured:
  - {source: The model test, period_s: 18.6} # mean of Table 5.1
input_sources:
  mass_kg: Overkamp (2019), Table 3.1
  inertia_kg_m2: Overkamp (2019), Table 3.1
  kg_m: Overkamp (2019), Table 3.1
  water_density_kg_m3: Overkamp (2019), section 3.2.1
  measured: Overkamp (2019), Table 5.1, scaled
assumed:
  hull.profile_m: above the waterline, as in the launch cases.
published_conclusions:
  - claim: At full scale, CFD agrees well with the decay tests of the model.
    source: Overkamp (2019), sections 6.5 and 6.7
    measure: The motions in time, after a release from 29° and 3 m at once (section 6.4.1)
    note: This release is far smaller than his. The case gbf_pitch_large tests the pitch from 29°.
