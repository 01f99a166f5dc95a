extends: vessel_response/crane_barge
title: Lowering a subsea module from a crane barge
description: >-
  A made-up case. The crane barge lowers a module of 60 t on a mudmat over its port side, without heave compensation.
points: null
crane:
  tip_m: [-10, 20, 30]
  wire_ea_n: 4.0e+8
  wire_mass_kg_per_m: 22
  hook_mass_kg: 3000
  stiffness_n_per_m: 4.0e+6
  tugger_damping_n_s_per_m: 2.0e+4
slings: {count: 4, length_m: 8, angle_deg: 60, ea_n: 4.0e+7}
load:
  mass_kg: 6.0e+4
  size_m: [4.8, 4.8, 4]
  parts:
    - {name: Mudmat, z_m: [0, 0.5], volume_m3: 3, added_mass_kg: [1000, 1000, 4.5e+4], drag_areas_m2: [4, 4, 50], slam_area_m2: 20}
    - {name: Frame and equipment, z_m: [0.5, 4], volume_m3: 12, added_mass_kg: [1.5e+4, 1.5e+4, 8000], drag_areas_m2: [18, 18, 10]}
lowering: {start_height_m: 4, air_hold_s: 30, speed_m_s: 0.3, clearance_m: 3, seabed_hold_s: 60}
limits: {max_daf: 1.6, min_tension_share: 0.1, max_snap_n: 9.0e+5, max_swing_deg: 8, max_landing_speed_m_s: 0.7}
design_sea: {hs_m: 1, tp_s: 6, heading_deg: 180}
spreading_exponent: 8
hs_m: [0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 2.5]
tp_s: [4, 6, 8, 11]
headings_deg: [0, 90, 135, 180, 225, 270]
seeds: 16
assumed:
  crane: made up.
  slings: made up.
  load: made up, with added masses and drag areas of the size that a perforated plate and an open frame have.
  lowering: made up.
  limits: made up, and taken from no standard.
