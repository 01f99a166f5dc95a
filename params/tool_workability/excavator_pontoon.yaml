title: Workability of an excavator on a pontoon
description: >-
  In het Panhuis (2016) clears munitions with a tool that an excavator holds just above the seabed. The thesis
  withholds its spud data, its motion limits and most of its results, so the spuds and the limits here are assumed,
  and the verdicts are illustrative. x starts at the pontoon's stern.
hull: {shape: box, length_m: 36.1, beam_m: 16.2, height_m: 2.1, middle_x_m: 18.05}
weights:
  - {name: Hull, mass_kg: 232500, x_m: [0, 36.1], y_m: [-8.1, 8.1], z_m: [0, 2.1]}
  - {name: Workshop container, mass_kg: 15000, x_m: [3, 5.5], y_m: [-3.1, 3.1], z_m: [2.1, 4.6]}
  - {name: Power and control container, mass_kg: 15000, x_m: [7.5, 10], y_m: [-3.1, 3.1], z_m: [2.1, 4.6]}
  - {name: Remainder, mass_kg: 5000, x_m: 0, z_m: 0}
  - {name: Excavator, mass_kg: 47000, x_m: [29.1, 35.1], y_m: [-2, 2], z_m: [2.1, 6]}
  - {name: Ballast tank 4, mass_kg: 96400, x_m: [12, 18], y_m: [-8.1, 0], z_m: [0, 2.1]}
  - {name: Ballast tank 5, mass_kg: 96400, x_m: [12, 18], y_m: [0, 8.1], z_m: [0, 2.1]}
barge_roll_damping: true
frequencies_rad_s: {from: 0.3, to: 3.0, step: 0.15}
excavator: {foot_m: [33.5, 0, 4.2], boom_m: 10, stick_m: 8.2, width_m: 0.4, height_m: 0.5, wall_m: 0.02, modulus_pa: 2.0e+11}
tool: {above_seabed_m: 0.5, volume_m3: 1, areas_m2: [1.4, 1.68, 1.68]}
joints:
  - {name: Swing gear, plane: horizontal, turns: boom, angle_deg: 0.026}
  - {name: Boom foot sideways, plane: horizontal, turns: boom, angle_deg: 0.118}
  - {name: Elbow sideways, plane: horizontal, turns: stick, angle_deg: 0.119}
  - {name: Swing bearing tilt, plane: vertical, turns: boom, angle_deg: 0.084, clearance_m: 0.002, across_m: 1.5}
  - {name: Boom foot, plane: vertical, turns: boom, angle_deg: 0.028}
  - {name: Boom cylinder, plane: vertical, turns: boom, angle_deg: 0.024}
  - {name: Stick cylinder at the boom, plane: vertical, turns: stick, angle_deg: 0.04}
  - {name: Stick cylinder at the stick, plane: vertical, turns: stick, angle_deg: 0.04}
  - {name: Elbow, plane: vertical, turns: stick, angle_deg: 0.035}
moorings:
  free_floating: {}
  gravity_spuds:
    spuds_m: [[5, 8.6], [31, 8.6]]
    ei_n_m2: 6.5e+8
    guides_m: [0.1, 2.1]
    penetration_m: 1
  backhoe_spuds:
    spuds_m: [[1, 0], [31, 7], [31, -7]]
    ei_n_m2: 6.0e+9
    guides_m: [0.1, 3.1]
    penetration_m: 1
    vertical_stiffness_n_per_m: 4.2e+7
    preload_n: 8.3e+5
  jacked_up: {jacked_up: true}
criteria: {horizontal_m: 0.25, vertical_m: 0.2, total_m: 0.32, keel_clearance_m: 0.3}
duration_h: 1
depths_m: [2, 5, 10]
hs_m: {from: 0.5, to: 1.5, step: 0.25}
tp_s: {from: 2, to: 8}
headings_deg: {from: 0, to: 345, step: 15}
input_sources:
  hull: in het Panhuis (2016), appendix F
  weights: in het Panhuis (2016), appendix F
  excavator: in het Panhuis (2016), Table E.1
  excavator.drag_coefficient: in het Panhuis (2016), section 9.2.3
  excavator.inertia_coefficient: in het Panhuis (2016), section 9.2.3
  tool.volume_m3: in het Panhuis (2016), section 9.2.3
  tool.drag_coefficient: in het Panhuis (2016), section 9.2.3
  tool.inertia_coefficient: in het Panhuis (2016), section 9.2.3
  joints: in het Panhuis (2016), Tables 9.1 and 9.2
  depths_m: in het Panhuis (2016), Table 8.1
  hs_m: in het Panhuis (2016), Table 8.1
  tp_s: in het Panhuis (2016), Table 8.1
  headings_deg: in het Panhuis (2016), Table 8.1
assumed:
  moorings: >-
    withheld. Gravity spuds are tubes of 0.76 m by 20 mm on the port side, as many and where the thesis says. Backhoe
    spuds are boxes of 1.1 m by 35 mm, each pressed down by four wires of 1,200 mm² and 12 m. Together they take half
    the pontoon's weight.
  criteria: >-
    withheld. The thesis limits the vertical and the absolute (total) motion. The total here is the root of the summed
    squares of the other two limits.
  duration_h: the time over one target.
  excavator.foot_m: the chapter on the layout is withheld.
  tool.above_seabed_m: the thesis does not give it.
  tool.areas_m2: the area that faces up is taken as that across the arm. The other two are from the thesis's section 9.2.3.
published:
  - quantity: Backlash, horizontal plane (m)
    source: in het Panhuis (2016), Table 9.1
    result: backlash_by_plane_m.horizontal
    value: 0.063
    tolerance: 0.0005
    kind: consistency
  - quantity: Backlash, vertical plane (m)
    source: in het Panhuis (2016), Table 9.2
    result: backlash_by_plane_m.vertical
    value: 0.05
    tolerance: 0.0005
    kind: consistency
    note: Its own angles and equation 9.1 give the computed value.
  - quantity: Tilt of the swing bearing (°)
    source: in het Panhuis (2016), Table 9.2
    result: play_from_clearance_deg.Swing bearing tilt
    value: 0.084
    tolerance: 0.0005
    kind: consistency
    note: Its equation G.4 gives the computed value. The larger, tabled one is used.
  - quantity: Pontoon's part on backhoe spuds (m)
    source: in het Panhuis (2016), section 10.2
    result: pontoon_amplitude_m.backhoe_spuds
    value: 0.08
    tolerance: 0.005
    note: The thesis gives this as its greatest at Hs 1 m. The spuds here are assumed, and not tuned to it.
published_conclusions:
  - claim: Gravity spuds break both limits, mainly because the pontoon is free to heave and pitch.
    source: in het Panhuis (2016), abstract
    measure: The tool's vertical and absolute amplitude from all three sources (m), here the worst at Hs 1 m
    holds_if:
      - {name: Vertical, result: vertical_amplitude_m.gravity_spuds, above: 0.2}
      - {name: Absolute, result: tip_amplitude_m.gravity_spuds, above: 0.32}
      - name: Vertical against horizontal
        result: vertical_amplitude_m.gravity_spuds
        above: horizontal_amplitude_m.gravity_spuds
    note: His limits and his two sites are withheld, so the limits here are the assumed ones.
  - claim: Backhoe spuds and a jack-up meet the limit on vertical motion, which the detection coils set.
    source: in het Panhuis (2016), abstract
    measure: Vertical amplitude (m)
    holds_if:
      - {name: Backhoe spuds, result: vertical_amplitude_m.backhoe_spuds, below: 0.2}
      - {name: Jacked up, result: vertical_amplitude_m.jacked_up, below: 0.2}
    note: On the assumed limit, and with spuds that stay down, as in his model. The assumed preload does not hold them.
  - claim: Both slightly break the limit on absolute motion, which the manipulators set.
    source: in het Panhuis (2016), abstract
    measure: Absolute amplitude (m)
    holds_if:
      - {name: Backhoe spuds, result: tip_amplitude_m.backhoe_spuds, above: 0.32}
      - {name: Jacked up, result: tip_amplitude_m.jacked_up, above: 0.32}
    note: >-
      Both meet the assumed limit, which is no evidence against his withheld one. A limit a little below the jack-up's
      amplitude would give his verdict.
  - claim: Backhoe spuds and a jack-up lie close together in absolute motion.
    source: in het Panhuis (2016), abstract
    measure: Their difference, which is the pontoon's part, against the play of the joints alone (m)
    holds_if: {result: pontoon_amplitude_m.backhoe_spuds, below: backlash_m}
    note: He implies it, since both break the same limit slightly. The bound is ours, and needs no assumed limit.
  - claim: The arm bends most in beam waves.
    source: in het Panhuis (2016), section 9.3
    measure: Heading of the greatest bending at Hs 1 m (°)
    holds_if: {result: bending_headings_deg.worst, equals: 90}
  - claim: On backhoe spuds the pontoon moves the tool by 8 cm at most, most from 135° and least in following waves.
    source: in het Panhuis (2016), section 10.2
    measure: The pontoon's part at Hs 1 m (m), and its headings (°)
    holds_if:
      - {name: Greatest, result: pontoon_amplitude_m.backhoe_spuds, below: 0.08}
      - {name: Most at, result: pontoon_headings_deg.backhoe_spuds.worst, equals: 135}
      - {name: Least at, result: pontoon_headings_deg.backhoe_spuds.best, equals: 0}
    note: The headings depend on where the spuds stand and how stiff they are, which is assumed.
