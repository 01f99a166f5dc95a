title: Recovery of a towed sphere in a flume
description: >-
  McPhee (2019) simulated a 10 mm sphere on a nylon line, reeled in through waves at a scale of 1:144, to see whether a
  winch should also follow the waves. Her record of ship motion is not available, so the sheave's motion here is
  simulated, and her tensions can be matched in size and order only.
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
assumed:
  cable.ea_n: nylon at 3 GPa.
  winch.max_speed_m_s: not given.
  winch.max_acceleration_m_s2: not given.
  winch.response_s: it stands for the thesis's motor and its controller.
  ship_motion: simulated, with peaks of about the thesis's 4 cm.
  eddy_size_m: not given.
published_tensions:
  source: McPhee (2019), Tables 3.2 and 3.3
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
published:
  - {quantity: Weight in water (N), source: "McPhee (2019), chapter 3", result: weight_in_water_n, value: 0.00778, tolerance_percent: 0.2}
  - {quantity: Weight in air (N), source: "McPhee (2019), chapter 3", result: weight_in_air_n, value: 0.01305, tolerance_percent: 0.2}
