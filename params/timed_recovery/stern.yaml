title: Recovery over the stern, with a forecast
description: >-
  McPhee (2019) compared the winch's set-points at the scale of a flume, forecast a ship's motion apart from that, and
  left simulations at full scale and the thresholds for a safe crossing to future work. This case joins them. The vessel,
  the body and the winch are made up, and there are no measurements to compare with.
hull: {shape: box, length_m: 60, beam_m: 13, draft_m: 4, height_m: 6.5, panel_size_m: 2.5}
kg_m: 4.3
radii_of_gyration_m: [4.8, 15, 15]
barge_roll_damping: true
frequencies_rad_s: {from: 0.3, to: 1.8, step: 0.1}
sheave_at_m: [-34, 0]
sheave_height_m: 9
cable: {diameter_m: 0.018, mass_kg_per_m: 0.9, ea_n: 4e6, breaking_load_n: 150e3}
body: {diameter_m: 1.2, mass_kg: 1300}
start_depth_m: 4
flow: [{speed_m_s: 1}]
winch: {haul_m_s: 1, max_speed_m_s: 3, max_acceleration_m_s2: 3}
duration_s: 8.5
lead_in_s: 12
elements: 4
hs_m: 3.25
tp_s: 9.7
spectrum: bretschneider
go: {signal: sheave, speed_m_s: 1, max_wait_s: 120}
seeds: 60
first_seed: 100
limits: {snap_ratio: 2}
input_sources:
  tp_s: McPhee (2019), Table 2.1
  spectrum: McPhee (2019), section 2.3.2
assumed:
  hull: made up.
  kg_m: made up.
  radii_of_gyration_m: made up.
  sheave_at_m: made up.
  sheave_height_m: made up.
  cable: made up.
  body: made up.
  start_depth_m: the body waits just under the waves.
  flow: a slow tow of two knots.
  winch: made up.
  hs_m: the middle of sea state 5, at its most probable period.
  go: >-
    the thesis gives no threshold. At 1 m/s the sheave falls no faster than the winch hauls. The signal and the criterion
    were chosen in trials on other seeds.
  limits: illustrative.
