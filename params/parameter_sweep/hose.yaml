title: Layout of the jumper hose, by Latin hypercube
description: >-
  The jumper hose of van Bergen (2022), full of slurry, with its length, its buoyancy and the height of the riser's foot free to
  vary. The limits on angle and clearance are those of the thesis.
model: hose
base: {extends: params/line_statics/jumper_hose.yaml, span_m: 150, hose: {start_section: 1}}
vary:
  hose.modules: {from: 20, to: 36, step: 1}
  hose.modules_per_section: [3, 4, 5, 6]
  rise_m: {from: 75, to: 125}
  hose.length_m: [300, 350]
sampling: latin_hypercube
samples: 4000
constraints:
  - {name: Angle at the crawler, quantity: end_a_angle_deg, above: 45}
  - {name: Sag 10 m above the seabed, quantity: clearance_m, above: 10}
objectives:
  - {quantity: max_tension_n, goal: min}
  - {quantity: clearance_m, goal: max}
outputs: [max_tension_n, clearance_m]
sobol_samples: 2048
assumed:
  vary: illustrative ranges around the thesis's winner.
  objectives: equal weights.
labels:
  hose.modules: number of modules
  hose.modules_per_section: modules per section
  rise_m: riser height (m)
  max_tension_n: peak tension (N)
