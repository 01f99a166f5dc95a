title: The published parameter study of the jumper hose
description: >-
  This repeats the study of van Bergen (2022), chapter 7, for a hose between a seabed crawler (end A) and a riser (end
  B). The thesis asks that the hose leave the crawler at 45° or steeper. Its counts and scores follow if the first
  node is to be above 2.4018 m, which is the element's length times the cosine of 45 radians and allows 31.7°. That
  threshold is inferred from its results, and a variant applies a true 45°. The scores have the ranges of its section
  7.3.1 and the weights of its Table 7.7, and start from 0, not 1, as its tables imply.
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
input_sources:
  hose.section_length_m: van Bergen (2022), Table 8.1
  hose.inner_diameter_m: van Bergen (2022), Table 8.2
  hose.outer_diameter_m: van Bergen (2022), Table 8.2
  hose.mass_kg_per_m: van Bergen (2022), Table 8.2
  hose.ea_n: van Bergen (2022), Table 8.2
  hose.module_lift_kg: van Bergen (2022), section 8.1.1
  seabed_below_a_m: van Bergen (2022), section 4.1
  designs: van Bergen (2022), appendix C.2
  conditions: van Bergen (2022), appendix C.2
  limits: van Bergen (2022), sections 7.1 and 7.3.1
  scores: van Bergen (2022), section 7.3
  shortlist: van Bergen (2022), Table 7.9
assumed:
  limits.0.above: inferred from the counts and scores of the thesis.
  scores.0.worst: inferred from the counts and scores of the thesis.
variants:
  True 45° limit: {limits.0.quantity: end_a_angle_deg, limits.0.above: 45}
published:
  - {quantity: Combinations, source: "van Bergen (2022), section 7.2.1", result: combinations, value: 26928, kind: consistency}
  - {quantity: Designs, source: "van Bergen (2022), section 7.2.1", result: designs, value: 3366, kind: consistency}
  - quantity: Left by the failure limits
    source: van Bergen (2022), section 7.2.1
    result: combinations_left.Sag above the crawler
    value: 12322
    kind: calibration
  - {quantity: Left by all limits, source: "van Bergen (2022), section 7.2.1", result: feasible_combinations, value: 10066, kind: calibration}
  - {quantity: Feasible designs, source: "van Bergen (2022), section 7.2.1", result: feasible_designs, value: 559, kind: calibration}
  - {quantity: Winner's modules, source: "van Bergen (2022), Table 7.9", result: winner.modules, value: 25, kind: calibration}
  - quantity: Total score, place {n}
    source: van Bergen (2022), Table 7.9
    result: best_by_total.total_score
    value: [537.58, 534.21, 532.79, 532.49, 532.49, 532.27, 531.51, 531.00, 530.90, 528.25]
    tolerance: 0.01
    kind: calibration
  - quantity: Winner's score, condition {n}
    source: van Bergen (2022), Table 7.10
    result: winner_condition_scores
    value: [62.87, 76.22, 62.70, 75.16, 61.99, 72.29, 59.96, 66.39]
    tolerance: 0.01
    kind: calibration
  # The five designs of Table 7.8 that are in none of the tables from which the threshold and the scores were inferred.
  - {quantity: "Total score, place 4 by worst score", source: "van Bergen (2022), Table 7.8", result: best_by_worst.total_score.3, value: 510.65, tolerance: 0.01}
  - {quantity: "Total score, place 6 by worst score", source: "van Bergen (2022), Table 7.8", result: best_by_worst.total_score.5, value: 519.82, tolerance: 0.01}
  - {quantity: "Total score, place 7 by worst score", source: "van Bergen (2022), Table 7.8", result: best_by_worst.total_score.6, value: 515.88, tolerance: 0.01}
  - {quantity: "Total score, place 9 by worst score", source: "van Bergen (2022), Table 7.8", result: best_by_worst.total_score.8, value: 501.69, tolerance: 0.01}
  - {quantity: "Total score, place 10 by worst score", source: "van Bergen (2022), Table 7.8", result: best_by_worst.total_score.9, value: 504.53, tolerance: 0.01}
  - quantity: Winner's total score
    source: van Bergen (2022), Table 7.12
    result: winner_score
    value: 547.04
    tolerance: 0.01
    kind: calibration
    note: A misprint. The table's own eight scores sum to 537.58.
  - quantity: Length of the third by worst score (m)
    source: van Bergen (2022), Table 7.8
    result: best_by_worst.length_m.2
    value: 350
    kind: calibration
    note: A misprint. Table 7.9 gives 300 m to the design with these scores. Here it is the fourth that has 350 m.
published_conclusions:
  - claim: The best hose is 300 m long, ends 100 m up, and has 25 modules, three a section, after the first section.
    source: van Bergen (2022), section 7.5
    measure: Total score among the 25 designs with the best worst score
    holds_if:
      - {result: winner.length_m, equals: 300, name: Length}
      - {result: winner.height_m, equals: 100, name: Height}
      - {result: winner.modules, equals: 25, name: Modules}
      - {result: winner.modules_per_section, equals: 3, name: Per section}
      - {result: winner.start_section, equals: 1, name: After section}
    note: The threshold and the scores were inferred with this winner in view, so this is no blind test.
  - claim: Every design one step away from the winner does worse.
    source: van Bergen (2022), sections 7.4 and 7.5.1
    measure: Total score
    holds_if: {result: best_neighbour_score, below: winner_score, name: Best neighbour}
  - claim: A longer hose, a lower riser, four modules a section or a later start each break a limit.
    source: van Bergen (2022), Tables 7.10, 7.11, 7.13 and 7.14
    measure: Total score, which a design that breaks a limit does not get
    holds_if:
      - {result: steps.length_m.up.score, equals: 0, name: Longer}
      - {result: steps.height_m.down.score, equals: 0, name: Lower}
      - {result: steps.modules_per_section.up.score, equals: 0, name: Four a section}
      - {result: steps.start_section.up.score, equals: 0, name: Later}
  - claim: A later start of the modules fails on the angle at the crawler.
    source: van Bergen (2022), section 7.4.5
    measure: The first limit that it breaks
    holds_if: {result: steps.start_section.up.fails, equals: Angle at the crawler}
  - claim: The modules a section shape the hose most, then their start, the length, their number and the riser's height.
    source: van Bergen (2022), section 7.1.4
    note: The thesis ranks them by eye from its figures, and gives no measure.
