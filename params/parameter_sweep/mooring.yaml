title: The lightest mooring that holds the barge
description: >-
  The barge of the mooring chapter is to lie for one summer, so fatigue is left out and less chain need lie on the
  seabed. Its eight chains are varied together in size and in length, and each ground wire is cut to keep the
  pretension. A point is feasible only if it meets every limit in a summer gale on the beam, with every line whole
  and with any one broken.
model: mooring
base:
  extends: params/mooring/barge.yaml
  load_cases:
    Head storm: null
    Bow storm: null
    Beam storm: {hs_m: 1.8, tp_s: 8.5, wind_m_s: 17}
  limits: {laid_length_m: 200}
  fatigue: null
  assumed: null
vary:
  lines.0.segments.1.size_factor: [0.75, 0.85]
  lines.0.segments.1.length_m: [180, 220, 260]
constraints:
  - {name: Highest unity check of the mooring, quantity: max_unity_check, at_most: 1}
objectives:
  - {quantity: line_mass_kg, goal: min}
outputs: [line_mass_kg, broken.max_offset_m, min_laid_length_m]
assumed:
  base: made up, as in the barge's own chapter.
  vary: illustrative. The chain's mass, stiffness and breaking load are taken to go with the square of its size.
labels:
  max_unity_check: highest unity check
  lines.0.segments.1.size_factor: size factor of the chain
  lines.0.segments.1.length_m: chain length (m)
  line_mass_kg: mass of the lines (kg)
  broken.max_offset_m: offset with a line broken (m)
  min_laid_length_m: least laid length (m)
