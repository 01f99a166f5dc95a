title: A spread-moored barge
description: >-
  A made-up case, whose weather and limits were set with its results in view.
  A barge lies in 70 m of water on eight lines, each a ground wire and then a chain, and a power cable
  leaves its stern in a lazy wave. It is to stand three storms, with every line whole and with any one broken, and to
  last five years in the waves that a buoy recorded in 1996 (Haselsteiner and others, 2021).
hull: {shape: box, length_m: 60, beam_m: 18, draft_m: 3, panel_size_m: 2.5}
kg_m: 4.5
radii_of_gyration_m: [6, 15, 16]
frequencies_rad_s: {from: 0.2, to: 1.9, step: 0.1}
barge_roll_damping: true
depth_m: 70
lines:
  - name: Bow port
    fairlead_m: [30, 8, 3]
    anchor_m: [515, 288]
    pretension_n: 1.5e+5
    segments:
      - {name: Wire, diameter_m: 0.06, mass_kg_per_m: 14.5, ea_n: 1.5e+8, breaking_load_n: 2.3e+6}
      - {name: Chain, length_m: 300, diameter_m: 0.104, mass_kg_per_m: 67, ea_n: 2.9e+8, drag_coefficient: 1.3, breaking_load_n: 2.6e+6}
    copies:
      - {name: Port fore, fairlead_m: [28, 9, 3], anchor_m: [308, 494]}
      - {name: Port aft, fairlead_m: [-28, 9, 3], anchor_m: [-308, 494]}
      - {name: Stern port, fairlead_m: [-30, 8, 3], anchor_m: [-515, 288]}
      - {name: Stern starboard, fairlead_m: [-30, -8, 3], anchor_m: [-515, -288]}
      - {name: Starboard aft, fairlead_m: [-28, -9, 3], anchor_m: [-308, -494]}
      - {name: Starboard fore, fairlead_m: [28, -9, 3], anchor_m: [308, -494]}
      - {name: Bow starboard, fairlead_m: [30, -8, 3], anchor_m: [515, -288]}
cables:
  - name: Power cable
    fairlead_m: [-30, 0, 2]
    anchor_m: [-150, 0]
    segments:
      - {length_m: 190, diameter_m: 0.161, mass_kg_per_m: 55, ea_n: 4.69e+8, breaking_load_n: 6.0e+5}
    attachments:
      - {count: 12, from_m: 55, to_m: 105, mass_kg: 200, volume_m3: 0.48, drag_area_m2: 0.6}
seabed_friction: 0.5
windage: {front_area_m2: 140, side_area_m2: 300, centre_m: [-4, 0, 7]}
current_drag: {front_area_m2: 54, side_area_m2: 180, centre_m: [0, 0, 1.5]}
load_cases:
  Head storm: {hs_m: 4.5, tp_s: 10, heading_deg: 180, wind_m_s: 25, current_m_s: 0.8}
  Bow storm: {hs_m: 3.2, tp_s: 9.5, heading_deg: 135, wind_m_s: 22, current_m_s: 0.8}
  Beam storm: {hs_m: 2.8, tp_s: 9, heading_deg: 90, wind_m_s: 20, current_m_s: 0.5}
limits: {safety_factor: 2, offset_m: 8, anchor_uplift_n: 0, laid_length_m: 250, clearance_m: 5}
limits_broken: {safety_factor: 1.4, offset_m: 12, anchor_uplift_n: 0}
fatigue:
  metocean: params/data/buoy_scatter.csv
  headings_deg: [180, 150]
  slope: 3
  intercept: 300
  curves:
    Wire: {slope: 4, intercept: 200}
  design_life_years: 5
  safety_factor: 3
  hs_step_m: 1
  tp_step_s: 2
input_sources:
  fatigue.metocean: Haselsteiner and others (2021), dataset A
assumed:
  hull: a plain box.
  lines: typical of a 60 mm wire rope, and of a 58 mm chain on the diameter of a rod of its volume.
  cables: typical of an armoured array cable.
  seabed_friction: made up.
  windage: made up.
  current_drag: the hull's areas, with a drag coefficient of 1.
  load_cases: made up. They are not the extremes of the buoy's site, and have no return period.
  limits: made up, and taken from no standard.
  limits_broken: made up, and taken from no standard.
  fatigue.headings_deg: made up, since the diagram has no directions.
  fatigue.slope: typical of chain.
  fatigue.intercept: made up, and taken from no standard.
  fatigue.curves: made up, and taken from no standard.
  fatigue.design_life_years: made up.
  fatigue.safety_factor: made up, and taken from no standard.
  kg_m: made up.
  radii_of_gyration_m: made up.
  depth_m: made up.
