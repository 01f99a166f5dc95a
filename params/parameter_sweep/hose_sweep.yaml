title: The best hose as its mass grows
description: >-
  The best design of van Bergen (2022) changes with the mass of the hose. This repeats the whole design study from
  about the bare hose's mass to beyond that with couplings. At each mass, the winner is the feasible design with the
  highest score.
model: hose_sweep
base: params/hose_sweep/with_couplings.yaml
vary:
  hose.mass_kg_per_m: {from: 138, to: 160, step: 2}
outputs: [feasible_designs, winner.modules, winner_score]
labels:
  feasible_designs: the count of feasible designs
  winner.modules: the winner's number of modules
  winner_score: the winner's score
