title: Statics of a deep-sea mining jumper hose
description: >-
  A hose full of slurry runs in a lazy wave from a seabed crawler (end A) to the foot of a riser (end B). This is
  the preliminary design of van Bergen (2022). Heights are from the crawler's connection, as in the thesis's
  numbers, although its text says from the seabed.
hose:
  length_m: 300
  section_length_m: 22.86
  inner_diameter_m: 0.3
  outer_diameter_m: 0.4733
  mass_kg_per_m: 137
  ea_n: 2.0408e+7
  contents_density_kg_m3: 1200
  modules: 32
  modules_per_section: 8
  start_section: 3
  module_lift_kg: 427
span_m: 100
rise_m: 75
seabed_below_a_m: 7.5
published:
  - quantity: Highest node, {n} per section (m)
    source: van Bergen (2022), Table 6.8
    result: section_mesh_highest_point_m
    value: [122.03, 122.60, 121.67, 121.81, 121.54, 121.56, 121.46, 121.45, 121.41, 121.38]
    tolerance: 0.01
  - quantity: Weight of hose and slurry (N)
    source: van Bergen (2022), Table 6.15
    result: line_weight_n
    value: 130200
    tolerance: 10
  - quantity: Lift of the modules (N)
    source: van Bergen (2022), Table 6.15
    result: lift_n
    value: 133990
    tolerance: 10
