title: Spud stress and fatigue of a cutter suction dredger
description: >-
  The CSD650 of de Reus (2016) cuts at 18 m, held by one spud at its stern. He clamps the spud in the soil, and notes
  that a real one acts as anything from hinged to clamped. This case pins it, and sets the clamped spud beside it. He
  doubts his own yield and fatigue figures. Much of the geometry is not in the thesis and is assumed here.
hull: {shape: box, length_m: 49.3, beam_m: 10, draft_m: 1.4, well_length_m: 22, well_width_m: 4, panel_size_m: 1.25}
mass_kg: 5.2e+5
kg_m: 2.0
radii_of_gyration_m: [2.833, 14.17, 14.68] # 4,173, 104,420 and 112,028 t m²
barge_roll_damping: true
frequencies_rad_s: {from: 0.25, to: 2.625, step: 0.125}
spud:
  keeper_m: [-30, 0, 1.4]
  diameter_m: 1.075
  segments:
    - {length_m: 3, wall_m: 0.035}
    - {length_m: 3, wall_m: 0.04}
    - {length_m: 5.4, wall_m: 0.035}
    - {length_m: 4.6, wall_m: 0.032}
    - {length_m: 11, wall_m: 0.019}
ladder:
  hinge_m: [3, 0, 1.8]
  length_m: 25
  angle_deg: 45
  mass_kg: 6.0e+4
  centre_at_m: 14
  inertia_kg_m2: [8.0e+4, 4.0e+6, 4.032e+6]
  diameter_m: 1.4
  hoist_at_m: 18
  hoist_top_m: [22, 0, 9]
  hoist_ea_n: 3.84e+8
  cutter_stiffness_n_per_m: [6.0e+5, 0, 6.0e+5]
soil: pinned
depth_m: 18
hs_m: 0.5
tp_s: 6
heading_deg: 180
advised_hs_m: 0.8
site: {metocean: params/data/buoy_scatter.csv, share_worked: 0.6, stop_hs_m: 0.8, design_life_years: 5}
sweeps:
  stiffness_factors: [0.25, 0.5, 0.75, 1, 2]
  soils: [pinned, 1.0e+8, 1.0e+9, clamped]
  depths_m: [12, 18]
  ladder_angles_deg: [25, 35, 45]
  cutter_factors: [0, 1]
compared_soils: [pinned, clamped]
assumed:
  hull.well_length_m: with its width, it makes the hull displace the dredger's 580 t.
  hull.well_width_m: chosen with its length, for the same displacement.
  kg_m: with the thesis's keeper 0.6 m below the centre of gravity, it makes the free length that of the depth.
  radii_of_gyration_m: >-
    roll and yaw are those of the thesis's section 3.4.1. Pitch is ten times its 10,442 t m², which is far too small
    beside its yaw.
  spud.keeper_m: about 25.5 m aft of the centre of gravity, as in the thesis's section 5.2. That is behind the box's stern.
  spud.diameter_m: it gives the thesis's EI with its mean wall.
  spud.segments: their order, with the thinnest at the tip. The thesis lists them, and computes with their mean wall.
  spud.detail_category: the thesis has 71 in chapter 4 and 112 in chapter 5. 71 is for a weld from one side.
  ladder.hinge_m: at the end of the well.
  ladder.hoist_top_m: on a gantry at the bow.
  ladder.hoist_ea_n: six falls of the thesis's wire.
  ladder.drag_coefficient: not given.
  ladder.added_mass_coefficient: not given.
  ladder.hinge_stiffness_n_per_m: not given.
  soil: the thesis clamps the spud (sections 3.6.1 and 6.2). A pin was chosen since it comes closer to its Table 5.1.
  site.metocean: >-
    the thesis's diagram is for the North Sea at an unknown depth. This one counts the hours of 1996 in dataset A of the environmental contour
    benchmark (Haselsteiner and others, 2021; MIT licence).
  site.share_worked: illustrative.
  site.stop_hs_m: the advised limit.
  site.design_life_years: illustrative.
input_sources:
  hull.length_m: de Reus (2016), Table 1.1
  hull.beam_m: de Reus (2016), Table 1.1
  hull.draft_m: de Reus (2016), Table 1.1
  mass_kg: de Reus (2016), Table 1.2
  spud.segments: de Reus (2016), Table 1.3
  spud.yield_pa: de Reus (2016), section 2.1
  ladder.mass_kg: de Reus (2016), Table 1.2
  ladder.inertia_kg_m2: de Reus (2016), Table 1.2
  ladder.length_m: de Reus (2016), Table 1.4
  ladder.centre_at_m: de Reus (2016), Table 1.4
  ladder.hoist_at_m: de Reus (2016), Table 1.4
  ladder.angle_deg: de Reus (2016), chapter 5
  ladder.cutter_stiffness_n_per_m: de Reus (2016), section 3.6.2
  ladder.diameter_m: de Reus (2016), section 3.10
  depth_m: de Reus (2016), Table 3.2
  hs_m: de Reus (2016), section 5.6.2
  tp_s: de Reus (2016), section 5.6.2
  heading_deg: de Reus (2016), section 5.6.2
  advised_hs_m: de Reus (2016), section 6.2
published_waves:
  source: de Reus (2016), Table 3.2
  gravity_m_s2: 9.81
  frequencies_rad_s: {from: 0.05, to: 2, step: 0.05}
  lengths_m: [
    1668.59, 832.38, 552.79, 412.35, 327.58, 270.63, 229.59, 198.48, 174.00, 154.16, 137.70, 123.78, 111.81,
    101.39, 92.22, 84.07, 76.79, 70.25, 64.35, 59.02, 54.21, 49.86, 45.93, 42.39, 39.20, 36.33, 33.74, 31.40,
    29.29, 27.38, 25.65, 24.07, 22.64, 21.33, 20.13, 19.02, 18.01, 17.07, 16.21, 15.41]
published_raos:
  source: de Reus (2016), Table 5.1
  heading_deg: 180
  frequencies_rad_s: [0.25, 0.5, 0.75, 1, 1.25, 1.5]
  amplitudes_si:
    surge: [0.58, 1.3, 2.39, 2.65, 0.32, 0.18]
    heave: [0.96, 0.82, 0.54, 0.11, 0.09, 0.06]
    pitch: [0.02, 0.05, 0.07, 0.06, 0.01, 0]
  note: >-
    The thesis derives both supports, and does not name the one of this table. It lies closest to the barge alone on a
    pinned spud, which is why this case has that support; so the likeness is no independent evidence.
published:
  - quantity: Mean wall (m)
    source: de Reus (2016), Table 1.3
    result: mean_wall_m
    value: 0.02853
    tolerance: 0.00001
    kind: consistency
  - quantity: EI of the spud (N m²)
    source: de Reus (2016), chapter 5
    result: mean_ei_n_m2
    value: 2.7e+9
    tolerance_percent: 0.5
    kind: calibration
    note: The diameter was derived from it.
  - quantity: Damage in three hours, clamped
    source: de Reus (2016), section 5.6.2
    result: by_soil.clamped.damage
    value: 1.85e+7
    tolerance_percent: 15
    note: >-
      The thesis itself finds it far too high, and suspects an error in its program (section 6.3). Its Table 5.2 has
      9.86×10⁶ for this spud and sea.
  - quantity: Yield probability, clamped, EI times {n}/4
    source: de Reus (2016), Table 5.2
    result: by_soil.clamped.stiffness.ei_alone.yield_probability
    value: [1400, 1500, 1700, 1700]
    tolerance_percent: 15
    note: Its equation 4.35 gives a number of cycles, not a probability.
published_conclusions:
  - claim: A more flexible spud has a significantly longer fatigue life.
    source: de Reus (2016), section 6.1 and Table 5.2
    measure: Damage of the clamped spud in 3 h at Hs 0.5 m and Tp 6 s, with a quarter of the EI against the whole
    holds_if:
      - {name: EI alone, result: by_soil.clamped.stiffness.ei_alone.damage.0, below: by_soil.clamped.damage}
      - {name: Slimmer tube, result: by_soil.clamped.stiffness.by_diameter.damage.0, below: by_soil.clamped.damage}
      - {name: Thinner walls, result: by_soil.clamped.stiffness.by_walls.damage.0, below: by_soil.clamped.damage}
    note: >-
      He scales EI and does not say how. With the section kept, the moment and the damage fall, though by far less than
      his factor of 2,300. A steel tube that is as flexible loses more section than moment, and lives shorter.
      His spud of one mean wall gives the same three answers as this stepped one.
  - claim: A more flexible spud holds the dredger less well in place.
    source: de Reus (2016), section 6.1
    measure: He gives none. Here, the cutter's horizontal motion (m) with a quarter of the EI against the whole
    holds_if:
      result: by_soil.clamped.stiffness.ei_alone.horizontal_motion_m.0
      above: by_soil.clamped.horizontal_motion_m
  - claim: Seas with periods of 7 to 9 s do the most damage.
    source: de Reus (2016), section 6.1
    measure: The Tp (s) with the greatest damage of the clamped spud in 3 h, here at Hs 0.5 m in head seas
    holds_if: {result: by_soil.clamped.most_damaging_tp_s, above: 6.9, below: 9.1}
  - claim: By his model the spud yields in seas with periods above about 2.5 s, so the dredger should not work in them.
    source: de Reus (2016), section 6.1
    measure: The lowest Hs (m) with one expected yield of the clamped spud in 3 h, against the 0.5 m of his examples
    holds_if: {result: by_soil.clamped.lowest_yielding_hs_m, below: 0.5}
    note: In head seas, over the periods of the limiting curves. He doubts this limit himself, in the next conclusion.
  - claim: His model overestimates the probability of yield and the damage.
    source: de Reus (2016), section 6.2
    measure: Both for the clamped spud in 3 h at Hs 0.5 m and Tp 6 s, where he finds both far above 1
    holds_if:
      - {name: Yield, result: by_soil.clamped.yield_probability, below: 0.01}
      - {name: Damage, result: by_soil.clamped.damage, below: 1}
  - claim: How the soil holds the spud changes the place and the size of the greatest bending, and so the damage.
    source: de Reus (2016), section 6.2
    measure: The place of the greatest stress, and the damage in 3 h
    holds_if:
      - {name: Clamped, result: by_soil.clamped.stress_place, equals: Tip}
      - {name: Pinned, result: by_soil.pinned.stress_place, equals: Weld at 11 m}
      - {name: Damage when pinned, result: by_soil.pinned.damage, above: by_soil.clamped.damage}
