title: A ship motion platform for a flume
description: >-
  McPhee (2019) built a gantry with a hanging three-leg platform to move a payload of 25 kg as a ship would. She
  tried it on the simulated motion of a frigate, which is published only as a figure. Another simulated one is replayed.
platform:
  base_radius_m: 0.1405
  platform_radius_m: 0.1405
  retracted_m: 0.4183
  stroke_m: 0.2
  joint_offset_m: 0.05082
  joint_limit_deg: 25
  gantry_stroke_m: 0.2
  speed_m_s: 0.019
  force_n: 500
  voltages: [0, 3.3]
payload: {mass_kg: 25, centre_m: [0, 0, -0.1], radii_of_gyration_m: [0.1, 0.1, 0.1]}
tilt_deg: 20
record: params/data/simulated_ship.csv.gz
simulated: true
window_s: [0, 180]
scale: 144
time_step_s: 0.05
input_sources:
  platform.base_radius_m: McPhee (2019), section 5.4.1
  platform.platform_radius_m: McPhee (2019), section 5.4.1
  platform.retracted_m: McPhee (2019), section 5.4.2
  platform.stroke_m: McPhee (2019), section 5.4.2
  platform.joint_offset_m: McPhee (2019), section 5.4.2
  platform.joint_limit_deg: McPhee (2019), section 5.4.2
  platform.gantry_stroke_m: McPhee (2019), section 5.4.2
  platform.speed_m_s: McPhee (2019), section 5.5
  platform.force_n: McPhee (2019), section 5.5
  platform.voltages: McPhee (2019), section 5.5
  payload.mass_kg: McPhee (2019), Table 5.1
  tilt_deg: McPhee (2019), Table 5.1
assumed:
  record: simulated.
  scale: that of the thesis's waves; it scaled its own motion to fill the workspace.
  payload.centre_m: not given; 0.1 m below the platform.
  payload.radii_of_gyration_m: not given.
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
    note: At the full tilt a leg reaches its stop sooner here than in her sweep. The cause of the difference is not known.
  - {quantity: Safety factor on one leg alone, source: "McPhee (2019), section 5.5", result: one_leg_safety_factor, value: 2, tolerance: 0.05, kind: consistency}
published_conclusions:
  - claim: Actuators of 500 N exceed what a payload of 25 kg needs, and one alone holds it with a safety factor of 2.
    source: McPhee (2019), Table 5.1 and section 5.5
    measure: The capacity over the static load. Here also the greatest force in a leg (N)
    holds_if:
      - {result: one_leg_safety_factor, above: 2, name: One leg}
      - {result: static_leg_force_n, below: 500, name: At rest}
      - {result: leg_force_n, below: 500, name: In the replay}
  - claim: The offset of the universal joints moves the platform's origin too far to be ignored.
    source: McPhee (2019), sections 5.4.2 and 5.6
    measure: Shift of the origin at 20° (m), here against 5% of the gantry's stroke
    holds_if: {result: max_origin_shift_m, above: 0.01}
  - claim: The joints' 25° allow the required ±20°, so only the legs' length limits the workspace.
    source: McPhee (2019), section 5.4.2
    measure: Greatest roll and pitch (°)
    holds_if:
      - {result: max_tilt_deg, above: 20, name: Each alone}
      - {result: max_tilt_on_both_deg, above: 20, name: Both at once}
    note: Roll and pitch of 20° together tilt the platform by 28°, which is more than the joints allow.
  - claim: A tilted platform falls short of the required 200 mm of heave, and must be kept to 160 mm.
    source: McPhee (2019), sections 5.4.2 and 6.2
    measure: Greatest extension at a pitch of 20° (m)
    holds_if:
      - {result: extension_m.pitch.1, below: 0.2, name: Short of the requirement}
      - {result: extension_m.pitch.1, above: 0.16, name: 160 mm can be reached}
    note: At the full tilt a leg reaches its stop before 160 mm. She found 163 mm by a sweep in steps of 1 mm and 1°.
  - claim: The built platform follows its set-points with a standard deviation of 8 to 20 mm, which is put down to lag.
    source: McPhee (2019), section 5.5.2
    note: This is a measurement of her controllers. The actuators here follow without lag.
