title: Recovery of a towed sphere in a flume
description: >-
  McPhee (2019) simulated a 10 mm sphere on a nylon line, reeled in through waves at a scale of 1:144, to see whether a
  winch should also follow the waves. Her record of ship motion is published only as a figure, so the sheave's motion
  here is simulated, and her tensions can be matched in size only.
cable: {diameter_m: 0.00045, mass_kg_per_m: 0.0002, ea_n: 477, drag_coefficient: 1, axial_drag_coefficient: 0.01}
body: {diameter_m: 0.01, mass_kg: 0.00133, slam_coefficient: 0.5, exit_coefficient: 0.5}
sheave_height_m: 0.46
start_depth_m: 0.2
depth_m: 0.86
water_density_kg_m3: 1026
flow: [{depth_m: 0, speed_m_s: 0.2304}, {depth_m: 0.39, speed_m_s: 0.0014}] # the thesis's straight profile
turbulence_m_s: [0.03, 0.0262, 0.0152]
winch: {haul_m_s: 0.021, max_speed_m_s: 0.5, max_acceleration_m_s2: 5, response_s: 0.05}
ship_motion: {amplitude_m: [0.02, 0.02, 0.03], period_s: 5}
scale: 144
duration_s: 15
lead_in_s: 2
settling_s: 0.5
input_sources:
  cable.diameter_m: McPhee (2019), Table 3.1
  cable.mass_kg_per_m: McPhee (2019), Table 3.1
  body.diameter_m: McPhee (2019), Table 3.1
  body.mass_kg: McPhee (2019), Table 3.1
  water_density_kg_m3: McPhee (2019), Table 3.1
  cable.drag_coefficient: McPhee (2019), section 3.3.1
  cable.axial_drag_coefficient: McPhee (2019), section 3.3.1
  body.drag_coefficient: McPhee (2019), section 3.3.1
  body.slam_coefficient: McPhee (2019), section 3.3.1
  body.exit_coefficient: McPhee (2019), section 3.3.1
  sheave_height_m: McPhee (2019), section 3.1
  turbulence_m_s: McPhee (2019), section 3.1
  flow: McPhee (2019), equation 3.1
  start_depth_m: McPhee (2019), section 3.5
  winch.haul_m_s: McPhee (2019), section 3.5
  duration_s: McPhee (2019), section 3.5
  sea_states: McPhee (2019), section 3.5
  scale: McPhee (2019), from Tables 2.1 and 2.2
assumed:
  cable.ea_n: nylon at 3 GPa; the thesis's cable has rigid links.
  depth_m: the flume at its fullest.
  winch.max_speed_m_s: not given.
  winch.max_acceleration_m_s2: not given.
  winch.response_s: it stands for the thesis's PID controller, whose gains are not given.
  ship_motion: simulated, with peaks of about the thesis's 4 cm.
  eddy_size_m: not given.
published_tensions:
  source: McPhee (2019), Tables 3.2 and 3.3
  nominal_angle_deg: 50
  mean_n:
    none: [0.00991, 0.00989, 0.00988, 0.00989, 0.00993, 0.0099, 0.00999, 0.00995]
    sheave: [0.0105, 0.0105, 0.0105, 0.0105, 0.0105, 0.0105, 0.0106, 0.00989]
    waterline_sync: [0.0106, 0.0106, 0.0106, 0.0106, 0.0106, 0.0106, 0.0107, 0.0106]
    sheave_sync: [0.0105, 0.0105, 0.0105, 0.0105, 0.0106, 0.0106, 0.0106, 0.0105]
  std_n:
    none: [0.00216, 0.0021, 0.00215, 0.00212, 0.00227, 0.00217, 0.00231, 0.00225]
    sheave: [0.00239, 0.00236, 0.00241, 0.00239, 0.0025, 0.00243, 0.00253, 0.0021]
    waterline_sync: [0.0024, 0.0024, 0.00249, 0.00242, 0.00255, 0.00251, 0.00299, 0.00266]
    sheave_sync: [0.00239, 0.00237, 0.00243, 0.00239, 0.00264, 0.00249, 0.0029, 0.00268]
published: # tensions are the means over the eight seas
  - {quantity: "Mean tension, no control (N)", source: &table "McPhee (2019), Table 3.2", result: controls.none.mean_tension_n, value: 0.00992, tolerance_percent: 5}
  - quantity: Tension SD, no control (N)
    source: *table
    result: controls.none.std_tension_n
    value: 0.00219
    tolerance_percent: 5
    note: &timing >-
      Both the mean and the SD follow the moment at which the body leaves the water, and so the ship's motion, which is
      not hers. She also does not say where along the cable the tension is taken.
  - {quantity: "Mean tension, sheave with synchronisation (N)", source: *table, result: controls.sheave_sync.mean_tension_n, value: 0.01054, tolerance_percent: 5, note: *timing}
  - {quantity: "Tension SD, sheave with synchronisation (N)", source: *table, result: controls.sheave_sync.std_tension_n, value: 0.00254, tolerance_percent: 5}
  - {quantity: Added mass of the sphere (kg), source: "McPhee (2019), section 3.3", result: body_added_mass_kg, value: 0.00026, tolerance: 0.00001, kind: consistency}
published_conclusions:
  - claim: Heave compensation, with or without wave synchronisation, does worse than no control.
    source: McPhee (2019), sections 3.6 and 6.1
    measure: Tension SD from 0.5 to 15 s, change against no control (%)
    holds_if:
      - {result: std_change_percent.sheave.none, above: 0, name: Sheave}
      - {result: std_change_percent.sheave_sync.none, above: 0, name: "Sheave, synchronised"}
      - {result: at_published_angle.std_change_percent.waterline_sync.none, above: 0, name: "Waterline at 50°, synchronised"}
    note: >-
      Her Tables 3.2 and 3.3 give +9%, +16% and +16% over the eight seas, on one record of ship motion. This measure is mostly the step from
      the weight in water to that in air, so it follows the moment at which the body comes out. Here it rises in some
      seeds and falls in others. Her compensated runs also have a mean tension about 6% higher, as they would if her
      record brought the body out earlier under compensation. She herself advises trying another measure, such as the
      deviation from the path, before rejecting the set-points.
  - claim: Wave synchronisation adds no benefit to heave compensation.
    source: McPhee (2019), sections 3.6 and 6.1
    measure: Tension SD, change against compensation alone (%)
    holds_if: {result: std_change_percent.sheave_sync.sheave, above: 0, name: Sheave}
    note: She found no significant difference between the two, so the sign of a small change says little.
  - claim: The sheave and waterline set-points differ little.
    source: McPhee (2019), section 3.5
    measure: Tension SD with synchronisation, waterline at 50° against sheave (%). Hers differ by up to 3.5%
    holds_if: {result: at_published_angle.std_change_percent.waterline_sync.sheave_sync, above: -3.5, below: 3.5}
  - claim: With synchronisation the tension fluctuates more, which is a concern for the cable's detachment.
    source: McPhee (2019), sections 3.5 and 3.6
    measure: She judges by the plotted tension. Here, the change in the dynamic tension (%)
    holds_if: {result: effects.sheave_sync.dynamic_tension_n.change_percent, above: 0, name: Sheave}
