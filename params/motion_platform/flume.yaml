title: A ship motion platform for a flume
description: >-
  McPhee (2019) built a gantry with a hanging three-leg platform to move a model winch as a ship would. Her record of
  ship motion is not available, so a simulated one is replayed.
platform:
  base_radius_m: 0.1405
  platform_radius_m: 0.1405
  retracted_m: 0.4183
  stroke_m: 0.2
  joint_offset_m: 0.05082
  joint_limit_deg: 25
  gantry_stroke_m: 0.2
  speed_m_s: 0.019
tilt_deg: 20
record: params/data/simulated_ship.csv.gz
simulated: true
window_s: [0, 180]
scale: 144
time_step_s: 0.05
assumed:
  record: simulated.
published:
  - quantity: Shift of the origin (m)
    source: McPhee (2019), section 5.4.2
    result: max_origin_shift_m
    value: 0.01732
    tolerance_percent: 0.5
  - quantity: Greatest extension in pitch (m)
    source: McPhee (2019), section 5.4.2
    result: extension_m.pitch.1
    value: 0.163
    tolerance: 0.002
    note: The range shrinks with the tilt, and at both ends. No single threshold describes it.
