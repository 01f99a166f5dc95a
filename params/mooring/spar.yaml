title: The OC3 spar on its moorings
description: >-
  The spar of the OC3 study carries a wind turbine in 320 m of water, on three lines. It is simulated in time as one
  rigid body in waves alone, and set beside RAFT and MoorDyn on the same inputs. Those were run with Morison's loads and
  without wave drift, so the drift is left out here too. Its motions are given at the waterline.
hull: {profile_m: [[4.7, 0], [4.7, 108], [3.25, 116], [3.25, 130]], draft_m: 120}
mass_kg: 8.0895e+6
kg_m: 41.96
radii_of_gyration_m: [47.78, 47.78, 4.5]
frequencies_rad_s: {from: 0.1, to: 1.6, step: 0.125}
members:
  - {from_m: [0, 0, 0], to_m: [0, 0, 108], diameter_m: 9.4, drag_coefficient: 0.8, drag_only: true}
  - {from_m: [0, 0, 108], to_m: [0, 0, 116], diameter_m: 7.95, drag_coefficient: 0.8, drag_only: true}
  - {from_m: [0, 0, 116], to_m: [0, 0, 120], diameter_m: 6.5, drag_coefficient: 0.8, drag_only: true}
depth_m: 320
reference_m: [0, 0, 120]
drift: false
lines:
  - name: Lee
    fairlead_m: [5.2, 0, 50]
    anchor_m: [853.87, 0]
    segments:
      - {length_m: 902.2, diameter_m: 0.09, mass_kg_per_m: 77.7066, ea_n: 3.84243e+8, drag_coefficient: 1.6, breaking_load_n: 4.0e+6}
    copies:
      - {name: Port, fairlead_m: [-2.6, 4.5033, 50], anchor_m: [-426.935, 739.473]}
      - {name: Starboard, fairlead_m: [-2.6, -4.5033, 50], anchor_m: [-426.935, -739.473]}
load_cases:
  Waves: {hs_m: 6, tp_s: 12, gamma: 1.12}
  Thrust: {force_n: [7.0e+5, 0], force_at_m: [0, 0, 210]}
method: time
seeds: 2
limits: {safety_factor: 2, offset_m: 30}
input_sources:
  hull: OC3 spar, as run in RAFT 2.0.4
  mass_kg: OC3 spar, as run in RAFT 2.0.4
  kg_m: OC3 spar, as run in RAFT 2.0.4
  radii_of_gyration_m: OC3 spar, as run in RAFT 2.0.4
  members: OC3 spar, as run in RAFT 2.0.4
  depth_m: OC3 spar, as run in RAFT 2.0.4
  lines: OC3 spar, as run in RAFT 2.0.4
  load_cases: OC3 spar, as run in RAFT 2.0.4
assumed:
  radii_of_gyration_m.2: not known for yaw, which these loads do not excite.
  lines.0.segments.0.breaking_load_n: typical of a chain of this mass.
  load_cases.Thrust: typical of such a turbine, at a hub 90 m above the water.
  limits: made up, and taken from no standard.
published:
  - {quantity: Period in surge (s), source: RAFT 2.0.4, result: natural_periods_s.surge, value: 125.5, tolerance_percent: 3}
  - {quantity: Period in heave (s), source: RAFT 2.0.4, result: natural_periods_s.heave, value: 30.8, tolerance_percent: 3}
  - {quantity: Period in pitch (s), source: RAFT 2.0.4, result: natural_periods_s.pitch, value: 29.6, tolerance_percent: 3}
  - {quantity: SD of surge in the waves (m), source: RAFT 2.0.4, result: load_cases.Waves.wave_std_si.surge, value: 0.91, tolerance_percent: 10}
  - {quantity: SD of heave in the waves (m), source: RAFT 2.0.4, result: load_cases.Waves.wave_std_si.heave, value: 0.188, tolerance_percent: 10}
  - {quantity: SD of pitch in the waves (rad), source: RAFT 2.0.4, result: load_cases.Waves.wave_std_si.pitch, value: 0.00808, tolerance_percent: 10}
  - {quantity: Mean tension (N), source: RAFT 2.0.4, result: load_cases.Waves.mean_tension_n.Lee, value: 905000, tolerance_percent: 2}
  - {quantity: Period in surge (s), source: MoorDyn 2.7.2, result: natural_periods_s.surge, value: 126.8, tolerance_percent: 3}
  - {quantity: Period in heave (s), source: MoorDyn 2.7.2, result: natural_periods_s.heave, value: 31.0, tolerance_percent: 3}
  - {quantity: Period in pitch (s), source: MoorDyn 2.7.2, result: natural_periods_s.pitch, value: 29.6, tolerance_percent: 3}
  - {quantity: SD of surge in the waves (m), source: MoorDyn 2.7.2, result: load_cases.Waves.wave_std_si.surge, value: 0.916, tolerance_percent: 10}
  - {quantity: SD of heave in the waves (m), source: MoorDyn 2.7.2, result: load_cases.Waves.wave_std_si.heave, value: 0.18, tolerance_percent: 10}
  - {quantity: SD of pitch in the waves (rad), source: MoorDyn 2.7.2, result: load_cases.Waves.wave_std_si.pitch, value: 0.00819, tolerance_percent: 10}
  - {quantity: Mean tension (N), source: MoorDyn 2.7.2, result: load_cases.Waves.mean_tension_n.Lee, value: 895000, tolerance_percent: 2}
  - {quantity: SD of the tension (N), source: MoorDyn 2.7.2, result: load_cases.Waves.tension_std_n.Lee, value: 25000, tolerance_percent: 15}
