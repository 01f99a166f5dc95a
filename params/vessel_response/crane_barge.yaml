title: Motions of a crane barge
description: >-
  A made-up barge carries a crane whose tip reaches over its port side, in 30 m of water. The lift of a subsea module
  takes its vessel from this case.
hull: {shape: box, length_m: 80, beam_m: 24, draft_m: 4, height_m: 6.5}
kg_m: 6.5
radii_of_gyration_m: [8.5, 21, 22]
barge_roll_damping: true
linear_damping_si: {roll: 6.0e+7}
depth_m: 30
frequencies_rad_s: {from: 0.25, to: 2.125, step: 0.125}
headings_deg: {from: 0, to: 315, step: 45}
hs_m: 1.5
tp_s: [6, 8, 10]
points:
  - {name: Crane tip, at_m: [-10, 20, 30]}
assumed:
  hull: the barge is made up.
  kg_m: the barge is made up.
  linear_damping_si: about 4% of the critical, for bilge keels.
  radii_of_gyration_m: the barge is made up.
  depth_m: the site is made up.
  points: the crane is made up.
