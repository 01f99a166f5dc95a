title: Statics of a deep-sea mining jumper hose
description: >-
  A hose full of slurry runs in a lazy wave from a seabed crawler (end A) to the foot of a riser (end B). This is
  the preliminary design of van Bergen (2022). Heights are from the crawler's connection, which its
  section 6.1 takes as the origin.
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
input_sources:
  hose.section_length_m: van Bergen (2022), Table 8.1
  hose.inner_diameter_m: van Bergen (2022), Table 8.2
  hose.outer_diameter_m: van Bergen (2022), Table 8.2
  hose.mass_kg_per_m: van Bergen (2022), Table 8.2
  hose.ea_n: van Bergen (2022), Table 8.2
  hose.module_lift_kg: van Bergen (2022), section 8.1.1
  seabed_below_a_m: van Bergen (2022), section 4.1
  hose.length_m: van Bergen (2022), appendix C.1
  hose.contents_density_kg_m3: van Bergen (2022), appendix C.1
  span_m: van Bergen (2022), appendix C.1
  rise_m: van Bergen (2022), appendix C.1
  hose.modules: van Bergen (2022), section 6.1.2
  hose.modules_per_section: van Bergen (2022), section 6.1.2
  hose.start_section: van Bergen (2022), section 6.1.2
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
    kind: consistency
  - quantity: Lift of the modules (N)
    source: van Bergen (2022), Table 6.15
    result: lift_n
    value: 133990
    tolerance: 10
    kind: consistency
published_conclusions:
  - claim: Five elements a section are enough, since a sixth moves the highest point by under 1% of a section.
    source: van Bergen (2022), section 6.1.4
    measure: Change in the height of the highest node (m)
    holds_if: {result: section_mesh_step_m.4, below: 0.2286, name: From five to six}
    note: The reactions converge more slowly than the height, as the table of meshes shows.
  - claim: The 32 modules lift the whole weight of the hose when it is full of slurry.
    source: van Bergen (2022), section 7.2
    measure: Lift against the weight in water (N)
    holds_if: {result: lift_n, above: line_weight_n, name: Lift}
    note: This is arithmetic on the thesis's inputs.
