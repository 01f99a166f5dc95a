title: Motions of a work pontoon
description: >-
  The pontoon of in het Panhuis (2016) floats free in 10 m of water, with an excavator at its bow. x starts at the
  stern.
hull: {shape: box, length_m: 36.1, beam_m: 16.2, height_m: 2.1, middle_x_m: 18.05}
weights:
  - {name: Hull, mass_kg: 232500, x_m: [0, 36.1], y_m: [-8.1, 8.1], z_m: [0, 2.1]}
  - {name: Workshop container, mass_kg: 15000, x_m: [3, 5.5], y_m: [-3.1, 3.1], z_m: [2.1, 4.6]}
  - {name: Power and control container, mass_kg: 15000, x_m: [7.5, 10], y_m: [-3.1, 3.1], z_m: [2.1, 4.6]}
  - {name: Remainder, mass_kg: 5000, x_m: 0, z_m: 0}
  - {name: Excavator, mass_kg: 47000, x_m: [29.1, 35.1], y_m: [-2, 2], z_m: [2.1, 6]}
  - {name: Ballast tank 4, mass_kg: 96400, x_m: [12, 18], y_m: [-8.1, 0], z_m: [0, 2.1]}
  - {name: Ballast tank 5, mass_kg: 96400, x_m: [12, 18], y_m: [0, 8.1], z_m: [0, 2.1]}
barge_roll_damping: true
depth_m: 10
frequencies_rad_s: {from: 0.3, to: 3.0, step: 0.15}
headings_deg: {from: 0, to: 180, step: 15}
hs_m: 1
tp_s: [5, 6, 7, 8]
points:
  - {name: Boom foot, at_m: [33.5, 0, 4.2]}
input_sources:
  hull: in het Panhuis (2016), appendix F
  weights: in het Panhuis (2016), appendix F
  depth_m: in het Panhuis (2016), Table 8.1
  hs_m: in het Panhuis (2016), Table 8.1
  tp_s: in het Panhuis (2016), Table 8.1
  headings_deg: in het Panhuis (2016), Table 8.1
assumed:
  points: the excavator's drawing is withheld.
published:
  - quantity: Mass (kg)
    source: in het Panhuis (2016), appendix F
    result: mass_kg
    value: 527300
    tolerance: 100
    kind: consistency
    note: The items in our copy sum to 507.3 t. Its total seems to hold a further one, since its centre lies 0.23 m to one side.
  - quantity: Centre of gravity, x (m)
    source: in het Panhuis (2016), appendix F
    result: lcg_m
    value: 18.05
    tolerance: 0.01
    kind: consistency
    note: The listed items give the computed value, without the other 20 t.
  - quantity: Centre of gravity, z (m)
    source: in het Panhuis (2016), appendix F
    result: kg_m
    value: 1.34
    tolerance: 0.01
    kind: consistency
    note: The listed items give the computed value, without the other 20 t.
published_conclusions:
  - claim: Floating free, the pontoon is no solution, since it cannot keep its place. It serves to compare moorings with.
    source: in het Panhuis (2016), section 10.1.1
    measure: The amplitude of the excavator's tip at Hs 1 m
    note: >-
      He gives the free pontoon's motion only as a figure. The chapter on the tool's workability sets it beside the
      moorings, and tests his verdicts on those.
