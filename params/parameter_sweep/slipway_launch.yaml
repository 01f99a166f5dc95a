title: The shortest slipway that launches the foundation safely
description: >-
  Building under water is what costs. This maps angle, freeboard and release distance, and looks for the least length
  under water that meets every requirement of the launch case, with the model's error allowed for. A short run-up
  breaks ties. The tests behind the model span angles of 9° to 21°, freeboards of −2 m to 4 m and release distances of
  2 m to 13 m, so the points beyond those are extrapolated. The requirements are assumed.
model: slipway_launch
base: {extends: params/slipway_launch/gbf.yaml, time_step_s: 0.04}
vary:
  slipway.angle_deg: {from: 9, to: 21}
  slipway.freeboard_m: {from: -4, to: 3, step: 0.5}
  slipway.release_distance_m: {from: 2, to: 22, step: 2}
constraints:
  - {name: Highest unity check of the launch, quantity: max_unity_check, at_most: 1}
objectives:
  - {quantity: underwater_length_m, goal: min, weight: 1000}
  - {quantity: slipway.release_distance_m, goal: min}
outputs: [max_rotation_deg, max_draft_m]
labels:
  max_unity_check: highest unity check
  outcome: the outcome
  max_rotation_deg: greatest rotation (°)
  max_draft_m: greatest draft (m)
  slipway.freeboard_m: freeboard (m)
  slipway.release_distance_m: release distance (m)
