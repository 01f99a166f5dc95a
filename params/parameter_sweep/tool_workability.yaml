title: How stiff the backhoe spuds must be
description: >-
  The most slender spuds that keep the pontoon's part of the tool's motion within 5 cm, at an Hs of 1 m in 10 m of
  water. The motion is that with the spuds on the seabed. A vertical force above their preload of 830 kN lifts them off,
  and that is no constraint here: the limiting Hs, which allows for it, says in what waves the pontoon can work.
model: tool_workability
base:
  extends: params/tool_workability/excavator_pontoon.yaml
  moorings: {free_floating: null, gravity_spuds: null, jacked_up: null}
  assumed: {moorings: withheld in the thesis.}
  depths_m: [10]
  hs_m: [1]
  tp_s: [4, 6, 8]
vary:
  moorings.backhoe_spuds.ei_n_m2: [1.0e+9, 2.0e+9, 3.0e+9, 4.0e+9, 6.0e+9, 8.0e+9]
constraints:
  - {name: Pontoon's part of the motion, quantity: pontoon_amplitude_m.backhoe_spuds, at_most: 0.05}
objectives:
  - {quantity: moorings.backhoe_spuds.ei_n_m2, goal: min}
outputs: [pontoon_amplitude_m.backhoe_spuds, spud_force_n.backhoe_spuds, limiting_hs_m.backhoe_spuds]
assumed:
  vary: illustrative.
  constraints: illustrative.
labels:
  moorings.backhoe_spuds.ei_n_m2: EI of a spud (N m²)
  pontoon_amplitude_m.backhoe_spuds: the pontoon's part of the motion (m)
  spud_force_n.backhoe_spuds: vertical spud force (N)
  limiting_hs_m.backhoe_spuds: limiting Hs with lift-off (m)
