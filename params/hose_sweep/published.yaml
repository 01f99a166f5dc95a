title: The published parameter study of the jumper hose
description: >-
  This repeats the study of van Bergen (2022), chapter 7, for a hose between a seabed crawler (end A) and a riser
  (end B). The thesis means the hose to leave the crawler at 45° or steeper, but its threshold on the height of the
  first node, 2.4018 m, is the cosine of 45 radians times the element's length, which allows 31.7°. This case states
  that threshold as it was used, and a variant applies a true 45°. The scores are those that reproduce the thesis's
  tables, as its equations 7.1 to 7.3 do not.
hose:
  section_length_m: 22.86
  inner_diameter_m: 0.3
  outer_diameter_m: 0.4733
  mass_kg_per_m: 137
  ea_n: 2.0408e+7
  module_lift_kg: 427
designs:
  - length_m: 300
    height_m: [75, 100, 125]
    modules: {from: 20, to: 31}
    modules_per_section: {from: 3, to: 8}
    start_section: [1, 2, 3]
  - length_m: 350
    height_m: [75, 100, 125]
    modules: {from: 23, to: 36}
    modules_per_section: {from: 3, to: 8}
    start_section: [1, 2, 3]
  - length_m: 400
    height_m: [75, 100, 125]
    modules: {from: 26, to: 40}
    modules_per_section: {from: 3, to: 8}
    start_section: [1, 2, 3]
  - length_m: 450
    height_m: [75, 100, 125]
    modules: {from: 29, to: 44}
    modules_per_section: {from: 3, to: 8}
    start_section: [1, 2, 3, 4]
conditions:
  span_m: [50, 100, 150, 200]
  contents_density_kg_m3: [1025, 1200]
seabed_below_a_m: 7.5
limits:
  - {name: Angle at the crawler, quantity: first_node_height_m, above: 2.4018}
  - {name: Sag above the crawler, quantity: sag_height_m, above: 0}
  - {name: Sag 10 m above the seabed, quantity: clearance_m, above: 10}
  - {name: Pull on the crawler, quantity: first_element_tension_n, below: 60000}
scores:
  - {quantity: first_node_height_m, worst: 2.401779, best: 4.572, points: 20}
  - {quantity: tension_before_buoyancy_n, worst: 60000, best: 15000, points: 30}
  - {quantity: clearance_m, worst: 10, best: 30, points: 10}
  - {quantity: max_tension_n, worst: 100000, best: 15000, points: 20}
shortlist: 25
variants:
  True 45° limit: {limits.0.quantity: end_a_angle_deg, limits.0.above: 45}
published:
  - {quantity: Combinations, source: "van Bergen (2022), section 7.2.1", result: combinations, value: 26928}
  - {quantity: Designs, source: "van Bergen (2022), section 7.2.1", result: designs, value: 3366}
  - quantity: Left by the failure limits
    source: van Bergen (2022), section 7.2.1
    result: combinations_left.Sag above the crawler
    value: 12322
  - {quantity: Left by all limits, source: "van Bergen (2022), section 7.2.1", result: feasible_combinations, value: 10066}
  - {quantity: Feasible designs, source: "van Bergen (2022), section 7.2.1", result: feasible_designs, value: 559}
  - {quantity: Winner's modules, source: "van Bergen (2022), Table 7.9", result: winner.modules, value: 25}
  - quantity: Total score, place {n}
    source: van Bergen (2022), Table 7.9
    result: best_by_total.total_score
    value: [537.58, 534.21, 532.79, 532.49, 532.49, 532.27, 531.51, 531.00, 530.90, 528.25]
    tolerance: 0.01
  - quantity: Winner's score, condition {n}
    source: van Bergen (2022), Table 7.10
    result: winner_condition_scores
    value: [62.87, 76.22, 62.70, 75.16, 61.99, 72.29, 59.96, 66.39]
    tolerance: 0.01
  - quantity: Winner's total score
    source: van Bergen (2022), Table 7.12
    result: winner_score
    value: 547.04
    tolerance: 0.01
    note: A misprint. The table's own eight scores sum to 537.58.
  - quantity: Length of the third by worst score (m)
    source: van Bergen (2022), Table 7.8
    result: best_by_worst.length_m.2
    value: 350
    note: A misprint. The lengths in rows 3 and 4 are swapped.
