title: Diameter and lower wall of the dredger's spud
description: >-
  The slimmest spud whose limiting Hs reaches the builder's 0.8 m, in waves from 135° with a Tp of 6 s, with a thicker
  lowest segment if need be. Other headings and periods, and the fatigue life at the site, are left out, and may well
  ask for a stronger spud. The damage is that at an Hs of 0.5 m.
model: spud_fatigue
base:
  extends: params/spud_fatigue/csd650.yaml
  heading_deg: 135
  limit_headings_deg: [135]
  site: null
  sweeps: null
  compared_soils: null
  assumed: {site.metocean: null, site.design_life_years: null}
vary:
  spud.diameter_m: {from: 1.0, to: 2.0, step: 0.25}
  spud.segments.4.wall_m: [0.019, 0.025, 0.032]
constraints:
  - {name: Limiting Hs in these waves, quantity: limiting_hs_m, at_least: 0.8}
objectives:
  - {quantity: spud.diameter_m, goal: min}
outputs: [limiting_hs_m, damage]
assumed:
  vary: illustrative.
labels:
  spud.diameter_m: diameter (m)
  spud.segments.4.wall_m: lowest wall (m)
  limiting_hs_m: limiting Hs (m)
  damage: damage in three hours
  damage_place: the place of most damage
  stress_place: the place of most stress
