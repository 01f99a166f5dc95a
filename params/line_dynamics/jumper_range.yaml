title: The crawler's sideways drives and its range
description: >-
  The crawler of van Bergen (2022) drives past the riser, and then outward until a limit stops it. The thesis's tables
  for these drives list neither the hose's angle nor its bend radius, so neither sets the range here. The bending
  stiffness, the clamp and the time to start and stop were chosen in view of those tables, so no comparison is blind.
  Two variants show how far the results rest on the bending stiffness and on the modules' drag along the hose.
end_a: {at_m: [100, -215, 7.5], clamped: true, direction: [0, 0, 1], moves: [{by_m: [0, 430, 0], speed_m_s: 0.5}]}
end_b: {at_m: [0, 0, 107.5]}
range: {offsets_m: [0, 25, 50, 100, 150, 200, 225, 250, 275, 290], from_m: 150, speed_m_s: 0.5, without: [slope_deg, bend_radius_m]}
ramp_s: 20
hold_s: 160
time_step_s: 2
element_m: 1.92
segments:
  - {name: Body, length_m: 19.43, diameter_m: 0.4733, bore_m: 0.3, mass_kg_per_m: 137, ea_n: 2.0408e+7, ei_n_m2: 2.0e+5}
  - {name: Stiffener, length_m: 0.08, diameter_m: 0.4893, bore_m: 0.3, mass_kg_per_m: 160.4, ea_n: 2.0408e+7, ei_n_m2: 2.0e+5}
  - {name: Neck, length_m: 1, diameter_m: 0.5053, bore_m: 0.3, mass_kg_per_m: 163, ea_n: 2.0408e+7, ei_n_m2: 2.0e+5}
  - {name: Coupling, length_m: 0.635, diameter_m: 0.524, bore_m: 0.3, mass_kg_per_m: 404, ea_n: 2.0e+8, ei_n_m2: 2.0e+7}
pattern:
  - {count: 14, segments: [Coupling, Neck, Stiffener, Body, Stiffener, Neck, Coupling]}
attachments:
  - {count: 32, from_m: 22.86, to_m: 205.74, mass_kg: 427, volume_m3: 0.8332, drag_area_m2: 1.5235, axial_drag_area_m2: 5.8465}
contents_density_kg_m3: 1200
tipping_arm_m: 14
slope_over_m: 4.572
limits:
  end_a_tension_n: 6.0e+4
  tipping_moment_n_m: 8.4e+5
  end_moment_n_m: 1.2e+5
  slope_deg: 45
  lead_tension_n: 6.0e+4
  tension_n: 2.0e+5
  compression_n: 5000
  bend_radius_m: 3
  clearance_m: 10
input_sources:
  pattern: van Bergen (2022), Tables 8.10 and 9.1
  attachments: van Bergen (2022), Tables 8.7 and 9.1
  contents_density_kg_m3: van Bergen (2022), Table 8.1
  limits: van Bergen (2022), Tables 8.18 and 9.2
  tipping_arm_m: van Bergen (2022), Table 8.18, as its moment over its pull
assumed:
  segments: >-
    the lengths and masses are those of the thesis's Tables 8.10 and 8.11. Our copy has no values in its Table B.4, of
    each part's diameter and stiffness, and no damping, drag or added mass for the hose. The neck is thicker by the
    stiffener's 16 mm (its equation 8.6). The coupling's diameter gives the hose the weight in its Table 8.13, which is
    known to fit its results. Neck and stiffener are as stiff as the body, and the coupling is nearly rigid.
  segments.0.ei_n_m2: >-
    chosen, for a uniform hose, in the knowledge that it brings the tensions, the clearance and the end moment near to
    the thesis's.
  attachments.0.axial_drag_area_m2: >-
    the thesis's Table 8.7 has a Cd of 1.1 on 1.385 m² in x and y, and on 5.315 m² in z. Here z is along the hose, since
    x and y are equal by the module's symmetry (section 8.2.1). Equation 8.5, though, derives the smaller area from the
    end face.
  end_a.direction: upright, for a bend stiffener on a swivel. It was chosen in view of the thesis's end moments.
  limits.compression_n: the thesis has no such limit.
  ramp_s: >-
    the thesis says only that these drives start and stop smoothly, unlike those in line. It was chosen with the
    thesis's results in view.
variants:
  Stopping in 4 s: {ramp_s: 4, time_step_s: 0.25}
  x 50, y ±86: {end_a.at_m: [50, -86, 7.5], end_a.moves.0.by_m: [0, 172, 0]}
  x 50, y ±150: {end_a.at_m: [50, -150, 7.5], end_a.moves.0.by_m: [0, 300, 0]}
  x 50, y ±225: {end_a.at_m: [50, -225, 7.5], end_a.moves.0.by_m: [0, 450, 0]}
  x 50, y ±225, half the EI: {end_a.at_m: [50, -225, 7.5], end_a.moves.0.by_m: [0, 450, 0], segments.0.ei_n_m2: 1.0e+5, segments.1.ei_n_m2: 1.0e+5, segments.2.ei_n_m2: 1.0e+5}
  x 50, y ±250: {end_a.at_m: [50, -250, 7.5], end_a.moves.0.by_m: [0, 500, 0]}
  x 50, y ±275: {end_a.at_m: [50, -275, 7.5], end_a.moves.0.by_m: [0, 550, 0]}
  x 50, y ±285: {end_a.at_m: [50, -285, 7.5], end_a.moves.0.by_m: [0, 570, 0]}
  x 50, y ±300: {end_a.at_m: [50, -300, 7.5], end_a.moves.0.by_m: [0, 600, 0]}
  x 100, y ±65: {end_a.at_m: [100, -65, 7.5], end_a.moves.0.by_m: [0, 130, 0]}
  x 100, y ±144: {end_a.at_m: [100, -144, 7.5], end_a.moves.0.by_m: [0, 288, 0]}
  x 100, y ±240: {end_a.at_m: [100, -240, 7.5], end_a.moves.0.by_m: [0, 480, 0]}
  x 100, y ±240, less axial drag: {end_a.at_m: [100, -240, 7.5], end_a.moves.0.by_m: [0, 480, 0], attachments.0.axial_drag_area_m2: 1.5235}
  x 100, y ±265: {end_a.at_m: [100, -265, 7.5], end_a.moves.0.by_m: [0, 530, 0]}
  x 100, y ±270: {end_a.at_m: [100, -270, 7.5], end_a.moves.0.by_m: [0, 540, 0]}
  x 100, y ±285: {end_a.at_m: [100, -285, 7.5], end_a.moves.0.by_m: [0, 570, 0]}
  x 150, y ±47: {end_a.at_m: [150, -47, 7.5], end_a.moves.0.by_m: [0, 94, 0]}
  x 150, y ±132: {end_a.at_m: [150, -132, 7.5], end_a.moves.0.by_m: [0, 264, 0]}
  x 150, y ±198: {end_a.at_m: [150, -198, 7.5], end_a.moves.0.by_m: [0, 396, 0]}
  x 150, y ±223: {end_a.at_m: [150, -223, 7.5], end_a.moves.0.by_m: [0, 446, 0]}
  x 150, y ±248: {end_a.at_m: [150, -248, 7.5], end_a.moves.0.by_m: [0, 496, 0]}
  x 150, y ±250: {end_a.at_m: [150, -250, 7.5], end_a.moves.0.by_m: [0, 500, 0]}
  x 150, y ±260: {end_a.at_m: [150, -260, 7.5], end_a.moves.0.by_m: [0, 520, 0]}
published_runs:
  x 50, y ±86:
    source: Table 9.14
    values: {max_end_a_tension_n: 15860, max_end_moment_n_m: 41290, max_lead_tension_n: 26540, min_clearance_m: 25.18, max_tension_n: 45180}
  x 50, y ±150:
    source: Table 9.15
    values: {max_end_a_tension_n: 16920, max_end_moment_n_m: 46200, max_lead_tension_n: 26780, min_clearance_m: 24.9, max_tension_n: 45370}
  x 50, y ±225:
    source: Table 9.15
    values: {max_end_a_tension_n: 18250, max_end_moment_n_m: 49710, max_lead_tension_n: 27960, min_clearance_m: 24.79, max_tension_n: 45460}
  x 50, y ±225, half the EI:
    source: Table 9.15
    values: {max_end_moment_n_m: 49710, min_clearance_m: 24.79}
  x 50, y ±250:
    source: Table 9.16
    values: {max_end_a_tension_n: 22740, max_end_moment_n_m: 51220, max_lead_tension_n: 31690, min_clearance_m: 24.76, max_tension_n: 46290}
  x 50, y ±275:
    source: Table 9.16
    values: {max_end_a_tension_n: 33600, max_end_moment_n_m: 75210, max_lead_tension_n: 41500, min_clearance_m: 24.75, max_tension_n: 55250}
  x 50, y ±285:
    source: Table 9.17
    values: {max_end_a_tension_n: 48680, max_end_moment_n_m: 95660, max_lead_tension_n: 50340, min_clearance_m: 25.15, max_tension_n: 64320}
  x 50, y ±300:
    source: Table 9.16
    values: {max_end_a_tension_n: 189550, max_end_moment_n_m: 252260, max_lead_tension_n: 192810, min_clearance_m: 25.25, max_tension_n: 197010}
  x 100, y ±65:
    source: Table 9.19
    values: {max_end_a_tension_n: 15150, max_end_moment_n_m: 38340, max_lead_tension_n: 26290, min_clearance_m: 28.24, max_tension_n: 44760}
  x 100, y ±144:
    source: Table 9.20
    values: {max_end_a_tension_n: 16950, max_end_moment_n_m: 46030, max_lead_tension_n: 26760, min_clearance_m: 28.01, max_tension_n: 45130}
  As given:
    source: Table 9.20
    values: {max_end_a_tension_n: 18480, max_end_moment_n_m: 50080, max_lead_tension_n: 28710, min_clearance_m: 27.91, max_tension_n: 45510}
  x 100, y ±240:
    source: Table 9.21
    values: {max_end_a_tension_n: 23310, max_end_moment_n_m: 54920, max_lead_tension_n: 32930, min_clearance_m: 27.89, max_tension_n: 48220}
  x 100, y ±240, less axial drag:
    source: Table 9.21
    values: {max_end_a_tension_n: 23310, max_lead_tension_n: 32930, max_tension_n: 48220}
  x 100, y ±265:
    source: Table 9.21
    values: {max_end_a_tension_n: 37140, max_end_moment_n_m: 81360, max_lead_tension_n: 44890, min_clearance_m: 27.87, max_tension_n: 57940}
  x 100, y ±270:
    source: Table 9.22
    values: {max_end_a_tension_n: 43000, max_end_moment_n_m: 91470, max_lead_tension_n: 50500, min_clearance_m: 27.87, max_tension_n: 62810}
  x 100, y ±285:
    source: Table 9.21
    values: {max_end_a_tension_n: 118770, max_end_moment_n_m: 188350, max_lead_tension_n: 124410, min_clearance_m: 27.85, max_tension_n: 132760}
  x 150, y ±47:
    source: Table 9.24
    values: {max_end_a_tension_n: 14990, max_end_moment_n_m: 36590, max_lead_tension_n: 26180, min_clearance_m: 32.38, max_tension_n: 44790}
  x 150, y ±132:
    source: Table 9.25
    values: {max_end_a_tension_n: 17750, max_end_moment_n_m: 47340, max_lead_tension_n: 27040, min_clearance_m: 32.71, max_tension_n: 45130}
  x 150, y ±198:
    source: Table 9.25
    values: {max_end_a_tension_n: 20040, max_end_moment_n_m: 51690, max_lead_tension_n: 30380, min_clearance_m: 32.62, max_tension_n: 46400}
  x 150, y ±223:
    source: Table 9.26
    values: {max_end_a_tension_n: 26830, max_end_moment_n_m: 62420, max_lead_tension_n: 35830, min_clearance_m: 32.6, max_tension_n: 50540}
  x 150, y ±248:
    source: Table 9.26
    values: {max_end_a_tension_n: 46550, max_end_moment_n_m: 97020, max_lead_tension_n: 53610, min_clearance_m: 32.58, max_tension_n: 65560}
  x 150, y ±250:
    source: Table 9.27
    values: {max_end_a_tension_n: 50150, max_end_moment_n_m: 91470, max_lead_tension_n: 56880, min_clearance_m: 32.58, max_tension_n: 68610}
  x 150, y ±260:
    source: Table 9.26
    values: {max_end_a_tension_n: 92060, max_end_moment_n_m: 158670, max_lead_tension_n: 97580, min_clearance_m: 32.57, max_tension_n: 107610}
published:
  - quantity: Range on drive {n} (m)
    source: van Bergen (2022), Table 9.28, as distances
    result: ranges_m
    value: [290.0, 291.1, 289.4, 287.9, 291.5, 290.0, 291.3, 291.5, 292.6, 291.5]
    tolerance_percent: 4
    kind: calibration
    note: >-
      Here the moment in the clamp ends each drive, and the last cannot start. That moment rests on assumed stiffnesses.
      The x of the last drive is that of appendix E.6; our copy of the table has 200 m.
  - {quantity: "y of the straight hose at x = 50 m (m)", source: "van Bergen (2022), Table 9.12", result: straight_y_m.2, value: 299.88, tolerance: 0.01, kind: consistency}
  - {quantity: "y of the straight hose at x = 100 m (m)", source: "van Bergen (2022), Table 9.12", result: straight_y_m.3, value: 287.1, tolerance: 0.01, kind: consistency}
  - {quantity: "y of the straight hose at x = 150 m (m)", source: "van Bergen (2022), Table 9.12", result: straight_y_m.4, value: 264.43, tolerance: 0.01, kind: consistency}
published_conclusions:
  - claim: With the riser in place, the crawler can go about 290 m from it in any direction.
    source: van Bergen (2022), section 9.5 and Table 9.28
    measure: The least distance at which a drive meets a limit, which the thesis seeks in steps of 5 m (m)
    holds_if: {result: range_m, above: 285, below: 300}
    note: The moment in the clamp stops it first, and rests on assumed stiffnesses.
  - claim: The hose's pull on the crawler governs the range.
    source: van Bergen (2022), section 9.4.4
    measure: Results over their limits, on the last drive at x = 100 m that the thesis allows
    holds_if:
      - {result: "variants.x 100, y ±270.unity_checks.end_a_tension_n", above: "variants.x 100, y ±270.unity_checks.end_moment_n_m", name: Pull against end moment}
      - {result: "variants.x 100, y ±270.unity_checks.end_a_tension_n", above: "variants.x 100, y ±270.unity_checks.lead_tension_n", name: Pull against lead tension}
    note: In the thesis's Table 9.22 too, the lead tension (0.84) and the end moment (0.76) are above the pull (0.72).
  - claim: The tension stays about constant until the hose is nearly straight.
    source: van Bergen (2022), sections 9.4.2.1 and 11.1
    measure: Change in the greatest tension from the drive to ±215 m (%)
    holds_if:
      - {result: "changes_percent.x 100, y ±65.max_tension_n", above: -10, name: To ±65 m}
      - {result: "changes_percent.x 100, y ±240.max_tension_n", below: 10, name: To ±240 m}
      - {result: "changes_percent.x 100, y ±285.max_tension_n", above: 100, name: To ±285 m}
