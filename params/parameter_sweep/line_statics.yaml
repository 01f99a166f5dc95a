title: Load against offset of the mooring line
description: How hard the illustrative mooring line pulls as its fairlead moves away, and when its anchor starts to lift.
model: line_statics
base: params/line_statics/mooring_line.yaml
vary:
  span_m: {from: 700, to: 780, step: 4}
constraints:
  - {name: No uplift at the anchor, quantity: end_a_uplift_n, at_most: 0}
objectives:
  - {quantity: span_m, goal: max}
outputs: [end_b_tension_n, laid_length_m]
assumed:
  vary: illustrative.
labels:
  end_b_tension_n: fairlead tension (N)
  laid_length_m: length on the seabed (m)
