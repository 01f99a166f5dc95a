title: Roll of a barge against its loading
description: >-
  How high a deck load may raise the centre of gravity (KG), and how widely it may be spread, before a made-up barge
  rolls more than 0.14 rad, or 8°. The greatest roll is the most probable maximum in one beam sea. Stability at large
  angles is not checked.
model: vessel_response
base:
  hull: {shape: box, length_m: 36.1, beam_m: 16.2, draft_m: 0.85}
  kg_m: 1.5
  radii_of_gyration_m: [4.5, 10, 11]
  barge_roll_damping: true
  depth_m: 10
  frequencies_rad_s: {from: 0.3, to: 2.1, step: 0.15}
  headings_deg: [90]
  hs_m: 1
  tp_s: [7]
vary:
  kg_m: {from: 1.5, to: 7.5, step: 1.5}
  radii_of_gyration_m.0: {from: 4, to: 8}
constraints:
  - {name: Greatest roll, quantity: most_probable_maximum_si.roll, at_most: 0.14}
objectives:
  - {quantity: kg_m, goal: max}
outputs: [most_probable_maximum_si.roll, natural_periods_s.roll]
assumed:
  vary: illustrative.
  constraints: illustrative.
  base: a made-up barge.
labels:
  kg_m: KG (m)
  radii_of_gyration_m.0: radius of gyration in roll (m)
  most_probable_maximum_si.roll: greatest roll (rad)
  natural_periods_s.roll: roll period (s)
