title: The jumper hose over a mining pattern
description: >-
  The crawler of van Bergen (2022) mines lanes of 100 m, joined by half circles. The riser goes ahead of it at the mean
  speed of the advance. The bending stiffness, the clamp and the time to start were chosen in view of the thesis's other
  runs.
end_a:
  at_m: [200, 0, 7.5]
  clamped: true
  direction: [0, 0, 1]
  zigzag: {lane_m: 100, radius_m: 30, speed_m_s: 0.5, direction_deg: 180, laps: 2, swath_m: 16, yield_kg_per_m2: 18.148}
end_b: {at_m: [0, 0, 107.5], follows: true}
lanes:
  lengths_m: [100, 120, 140, 160, 180, 200, 240, 280, 320, 360, 400, 440, 480, 500]
  leads_m: [-200, -220, -240, -260, -280]
  without: [slope_deg, bend_radius_m]
range: {offsets_m: [200, 220, 240, 260, 280], from_m: 150, speed_m_s: 0.5, without: [slope_deg, bend_radius_m]}
ramp_s: 20
time_step_s: 1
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
  ramp_s: not given; as for the sideways drives.
  end_a.zigzag.direction_deg: towards the riser, since a faster riser widens the gap in the thesis's section 11.6.
  end_a.zigzag.yield_kg_per_m2: it follows from the thesis's 112,810 kg a lap.
variants:
  Towards a fixed riser: {end_b.follows: false, end_a.zigzag.laps: 1}
  Speed of 1 m/s: {end_a.zigzag.speed_m_s: 1}
  Radius of 8 m: {end_a.zigzag.radius_m: 8}
published_runs:
  As given:
    source: Table 11.5
    values: {max_end_a_tension_n: 21250, max_lead_tension_n: 31500, max_tension_n: 49970}
  Towards a fixed riser:
    source: Table 11.4
    values: {max_end_a_tension_n: 18520, max_lead_tension_n: 29330, max_tension_n: 45150}
published_lanes:
  source: van Bergen (2022), Table 11.6, whose straight part is half a lane and whose times are for turns of straight pieces
  values:
    lap_m: [388.5, 428.5, 468.5, 508.5, 548.5, 588.5, 668.5, 748.5, 828.5, 908.5, 988.5, 1068.5, 1148.5, 1188.5]
    lap_s: [776.99, 830.8, 910.8, 1016.99, 1070.8, 1176.99, 1310.8, 1496.99, 1630.8, 1816.99, 1950.8, 2110.8, 2270.8, 2350.8]
    advance_m_s: [0.16, 0.144, 0.132, 0.121, 0.112, 0.104, 0.092, 0.082, 0.074, 0.067, 0.062, 0.057, 0.053, 0.051]
published:
  - {quantity: "Advance (m/s)", source: "van Bergen (2022), section 11.5", result: advance_m_s, value: 0.154, tolerance: 0.001, kind: consistency}
  - {quantity: "Area of a lap (m²)", source: "van Bergen (2022), section 11.3", result: lap_area_m2, value: 6216, tolerance: 1, kind: consistency}
published_conclusions:
  - claim: The zigzag meets the criteria, with the riser in place and with it moving along.
    source: van Bergen (2022), Tables 11.4 and 11.5
    measure: Tensions (N)
    holds_if:
      - {result: variants.Towards a fixed riser.max_lead_tension_n, below: 6.0e+4, name: "Lead tension, riser in place"}
      - {result: max_end_a_tension_n, below: 6.0e+4, name: Pull on the crawler}
      - {result: max_lead_tension_n, below: 6.0e+4, name: Lead tension}
      - {result: max_tension_n, below: 2.0e+5, name: Greatest tension}
  - claim: At 1 m/s the force and the moment on the crawler are higher than at 0.5 m/s.
    source: van Bergen (2022), section 11.3.1
    measure: Change with the speed (%)
    holds_if:
      - {result: changes_percent.Speed of 1 m/s.max_end_a_tension_n, above: 0, name: Pull}
      - {result: changes_percent.Speed of 1 m/s.max_end_moment_n_m, above: 0, name: Moment}
  - claim: The zigzag with the riser moving has a smaller range than a straight drive past a riser in place.
    source: van Bergen (2022), section 11.5 and Figure 11.12
    measure: Furthest y of the zigzag, against that of the drive (m)
    holds_if:
      - {result: lane_reaches_m.0, below: reaches_m.0, name: 200 m apart}
      - {result: lane_reaches_m.2, below: reaches_m.2, name: 240 m apart}
      - {result: lane_reaches_m.3, below: reaches_m.3, name: 260 m apart}
