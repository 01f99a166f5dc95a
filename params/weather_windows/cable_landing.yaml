title: Weather windows for a cable landing
description: >-
  A cable is floated ashore from a barge and buried. The ten years of weather are simulated, for an assumed sheltered
  coast, and the tasks and their limits are illustrative.
metocean: params/data/simulated_coast.csv.gz
limits: {hs_m: 1.0, tp_s: 7, wind_m_s: 12}
alpha: 0.8
duration_h: 24
tasks:
  - {name: Set anchors, duration_h: 12, limits: {hs_m: 1.5, wind_m_s: 15}}
  - {name: Float the cable in, duration_h: 24}
  - {name: Bury the shore end, duration_h: 48, limits: {hs_m: 1.25}, can_pause: true}
  - {name: Recover anchors, duration_h: 9, limits: {hs_m: 1.5, wind_m_s: 15}}
assumed:
  metocean: simulated, not measured.
  limits: illustrative.
  alpha: illustrative; take it from the standard that governs the work.
  tasks: illustrative.
