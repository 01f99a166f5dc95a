title: Two weights of the transport choice together
description: >-
  Skid beams owe their lead to being proven and safe. This sweep lowers those two weights together, which a test of
  one weight at a time cannot do. Where the totals are equal, skid beams count as the winner, since they are listed
  first.
model: concept_screening
base: params/concept_screening/gbf_transport.yaml
vary:
  weights.Proven technology: {from: 0, to: 4, step: 0.5}
  weights.Risk: {from: 0, to: 3, step: 0.5}
outputs: [scores.Skid beams, scores.Airbags]
labels:
  weights.Proven technology: weight of proven technology
  weights.Risk: weight of risk
  scores.Skid beams: the skid beams' total
  scores.Airbags: the airbags' total
  winner: the winner
