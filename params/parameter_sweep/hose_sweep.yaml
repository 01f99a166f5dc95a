title: The best hose as its mass grows
description: >-
  The two masses that van Bergen (2022) gives for the hose with couplings lead to different winners. This repeats the
  whole design study from the bare hose's mass upward.
model: hose_sweep
base: params/hose_sweep/with_couplings.yaml
vary:
  hose.mass_kg_per_m: {from: 138, to: 160, step: 2}
outputs: [feasible_designs, winner.modules, winner_score]
labels:
  feasible_designs: the count of feasible designs
  winner.modules: the winner's number of modules
  winner_score: the winner's score
