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
  size_m: [6, 5, 4]
  parts:
    - {name: Mudmat, z_m: [0, 0.5], volume_m3: 3, added_mass_kg: [1000, 1000, 5.0e+4], drag_areas_m2: [4, 5, 60], slam_area_m2: 24}
    - {name: Frame and equipment, z_m: [0.5, 4], volume_m3: 12, added_mass_kg: [1.5e+4, 1.5e+4, 8000], drag_areas_m2: [18, 22, 10]}
lowering: {start_height_m: 4, speed_m_s: 0.3, clearance_m: 3}
limits: {max_daf: 1.5, min_tension_share: 0.1, max_snap_n: 9.0e+5, max_swing_deg: 8, max_landing_speed_m_s: 0.6}
design_sea: {hs_m: 1, tp_s: 6, heading_deg: 180}
hs_m: {from: 0.25, to: 3, step: 0.25}
tp_s: [4, 6, 8, 11]
headings_deg: {from: 0, to: 315, step: 45}
assumed:
  crane: made up.
  slings: made up.
  load: made up, with added masses and drag areas of the size that a perforated plate and an open frame have.
  lowering: made up.
  limits: made up, and taken from no standard.
