title: Lowering an anchor with heave compensation
description: >-
  A made-up case. A small barge lies with its bow to the waves and lowers a gravity anchor of 20 t over its stern, in
  60 m of water. A heave compensator is switched on under water.
hull: {shape: box, length_m: 60, beam_m: 18, draft_m: 3, height_m: 5, panel_size_m: 3}
kg_m: 4.5
radii_of_gyration_m: [6, 15, 16]
barge_roll_damping: true
depth_m: 60
frequencies_rad_s: {from: 0.25, to: 2, step: 0.125}
crane:
  tip_m: [-36, 0, 18]
  wire_ea_n: 1.2e+8
  wire_mass_kg_per_m: 7
  hook_mass_kg: 800
  stiffness_n_per_m: 2.0e+6
  tugger_damping_n_s_per_m: 8000
slings: {count: 2, length_m: 4, angle_deg: 60, ea_n: 1.0e+7}
load:
  mass_kg: 2.0e+4
  size_m: [2.5, 2.5, 1.3]
  parts:
    - {name: Block, z_m: [0, 1.3], volume_m3: 8.1, added_mass_kg: [3500, 3500, 9500], drag_areas_m2: [3.5, 3.5, 7], slam_area_m2: 6.25}
lowering: {start_height_m: 3, speed_m_s: 0.4, clearance_m: 3}
compensator: {efficiency: 0.9, stroke_m: 3, speed_m_s: 1.2, from_depth_m: 15}
time_step_s: 0.005   # the compensator jerks the hook at the end of its stroke
limits: {max_daf: 1.6, min_tension_share: 0.1, max_snap_n: 3.0e+5, max_swing_deg: 12, max_landing_speed_m_s: 0.5}
design_sea: {hs_m: 1, tp_s: 7, heading_deg: 165}
hs_m: {from: 0.5, to: 3, step: 0.25}
tp_s: [5, 7, 10]
headings_deg: [150, 180]
assumed:
  hull: made up.
  crane: made up.
  slings: made up.
  load: made up, with added masses and drag areas of the size that a solid block has.
  lowering: made up.
  compensator: made up.
  limits: made up, and taken from no standard.
