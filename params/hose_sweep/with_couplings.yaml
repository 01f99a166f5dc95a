title: The jumper hose with its couplings and a true 45° limit
description: >-
  Couplings and neck reinforcements make the hose heavier, so van Bergen (2022), section 8.2.4, repeated the study
  with more modules. A section then has 154.27 kg/m in air (its Table 8.12), but the weights in water of its Table 8.13
  are those of 149.713 kg/m on the bare hose's diameter, probably because the couplings also displace more water.
  This case takes 149.713 kg/m, and a variant 154.27 kg/m without that extra buoyancy. The limit at the crawler is a
  true 45°.
hose:
  section_length_m: 22.86
  inner_diameter_m: 0.3
  outer_diameter_m: 0.4733
  mass_kg_per_m: 149.713
  ea_n: 2.0408e+7
  module_lift_kg: 427
designs:
  - length_m: 300
    height_m: [75, 100, 125]
    modules: {from: 27, to: 41}
    modules_per_section: {from: 4, to: 8}
    start_section: [1, 2, 3]
  - length_m: 350
    height_m: [75, 100, 125]
    modules: {from: 31, to: 47}
    modules_per_section: {from: 4, to: 8}
    start_section: [1, 2, 3]
  - length_m: 400
    height_m: [75, 100, 125]
    modules: {from: 35, to: 53}
    modules_per_section: {from: 4, to: 8}
    start_section: [1, 2, 3]
  - length_m: 450
    height_m: [75, 100, 125]
    modules: {from: 38, to: 58}
    modules_per_section: {from: 4, to: 8}
    start_section: [1, 2, 3, 4]
conditions:
  span_m: [50, 100, 150, 200]
  contents_density_kg_m3: [1025, 1200]
seabed_below_a_m: 7.5
limits:
  - {name: Angle at the crawler, quantity: end_a_angle_deg, above: 45}
  - {name: Sag above the crawler, quantity: sag_height_m, above: 0}
  - {name: Sag 10 m above the seabed, quantity: clearance_m, above: 10}
  - {name: Pull on the crawler, quantity: first_element_tension_n, below: 60000}
scores:
  - {quantity: first_node_height_m, worst: 3.2329, best: 4.572, points: 20}
  - {quantity: tension_before_buoyancy_n, worst: 60000, best: 15000, points: 30}
  - {quantity: clearance_m, worst: 10, best: 30, points: 10}
  - {quantity: max_tension_n, worst: 100000, best: 15000, points: 20}
shortlist: 25
variants:
  154.27 kg/m: {hose.mass_kg_per_m: 154.27}
  First study's winner:
    designs: {length_m: 300, height_m: 100, modules: 25, modules_per_section: 3, start_section: 1}
input_sources:
  hose.section_length_m: van Bergen (2022), Table 8.1
  hose.inner_diameter_m: van Bergen (2022), Table 8.2
  hose.outer_diameter_m: van Bergen (2022), Table 8.2
  hose.ea_n: van Bergen (2022), Table 8.2
  hose.module_lift_kg: van Bergen (2022), section 8.1.1
  seabed_below_a_m: van Bergen (2022), section 4.1
  conditions: van Bergen (2022), appendix C.2
  limits: van Bergen (2022), sections 7.1 and 7.3.1
  scores: van Bergen (2022), section 7.3
  shortlist: van Bergen (2022), Table 7.9
assumed:
  hose.mass_kg_per_m: worked back from the weights in Table 8.13 of the thesis, and preferred since it gives the thesis's winner.
  scores.0.worst: the height of the first node at 45°.
  designs: the thesis does not restate the start sections, so they are those of its first study.
published:
  - {quantity: Winner's length (m), source: "van Bergen (2022), Table 8.15", result: winner.length_m, value: 300, kind: calibration}
  - {quantity: Winner's height (m), source: "van Bergen (2022), Table 8.15", result: winner.height_m, value: 100, kind: calibration}
  - {quantity: Winner's modules, source: "van Bergen (2022), Table 8.15", result: winner.modules, value: 32, kind: calibration}
  - {quantity: Winner's modules per section, source: "van Bergen (2022), Table 8.15", result: winner.modules_per_section, value: 4, kind: calibration}
published_conclusions:
  - claim: With its couplings, the winner of the first study is too heavy and fails.
    source: van Bergen (2022), section 8.2.4
    measure: Whether it meets the limits in all eight conditions
    holds_if: {result: variants.First study's winner.feasible_designs, equals: 0, name: Feasible designs}
  - claim: The best heavier hose is 300 m long, ends 100 m up, and has 32 modules, four a section.
    source: van Bergen (2022), Table 8.15
    measure: Total score among the 25 designs with the best worst score
    holds_if:
      - {result: winner.length_m, equals: 300, name: Length}
      - {result: winner.height_m, equals: 100, name: Height}
      - {result: winner.modules, equals: 32, name: Modules}
      - {result: winner.modules_per_section, equals: 4, name: Per section}
    note: The mass was chosen in view of this winner, and the mesh is the thesis's. See the exact solution.
