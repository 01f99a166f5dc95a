title: The jumper hose under a heaving riser
description: >-
  The riser has no heave compensation, so its foot follows the highest regular wave of van Bergen (2022), 5.73 m. With
  the crawler driving in line as well, the thesis saw the hose's tension come near to zero, and left open whether it
  turns to compression. Its tensions are far below those found here at that wave's period of 7.34 s. The period of 14 s
  was chosen to meet them, so those runs are no prediction. The drives are those of its appendix E.7. Our copy of its
  Table 11.1 has −563.52 m for the lowest point, which is read as −5963.52 m.
end_a: {at_m: [200, 0, 7.5], clamped: true, direction: [0, 0, 1]}
end_b: {at_m: [0, 0, 107.5], oscillation: {amplitude_m: [0, 0, 2.865], period_s: 7.34}}
hold_s: 75
time_step_s: 0.08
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
  end_a.at_m: van Bergen (2022), Table 9.6
  end_b.oscillation.amplitude_m: van Bergen (2022), section 11.2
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
  ramp_s: not given.
  end_b.oscillation.period_s: the thesis does not say which period it ran. This is that of the wave in its Table 3.6.
variants:
  With a drive in line:
    {end_a.moves: [{by_m: [-150, 0, 0], speed_m_s: 0.5}], hold_s: 120, time_step_s: 0.16}
  With a drive in line, at 14 s:
    end_a.moves: [{by_m: [-150, 0, 0], speed_m_s: 0.5}]
    end_b.oscillation.period_s: 14
    hold_s: 120
    time_step_s: 0.32
  With a sideways drive:
    end_a.at_m: [100, -240, 7.5]
    end_a.moves: [{by_m: [0, 480, 0], speed_m_s: 0.5}]
    ramp_s: 20
    time_step_s: 0.16
  With a sideways drive, at 14 s:
    end_a.at_m: [100, -240, 7.5]
    end_a.moves: [{by_m: [0, 480, 0], speed_m_s: 0.5}]
    end_b.oscillation.period_s: 14
    ramp_s: 20
    time_step_s: 0.32
  Period of 10 s: {end_b.oscillation.period_s: 10}
  Period of 14 s: {end_b.oscillation.period_s: 14}
  Slurry at 4 m/s: {flow_m_s: 4}
  Current of 0.1 m/s towards the crawler: {current: [{speed_m_s: 0.1, direction_deg: 0}]}
  Current of 0.1 m/s across: {current: [{speed_m_s: 0.1, direction_deg: 90}]}
  The sideways drive without heave:
    end_a.at_m: [100, -240, 7.5]
    end_a.moves: [{by_m: [0, 480, 0], speed_m_s: 0.5}]
    end_b.oscillation: null
    ramp_s: 20
    time_step_s: 1
published_runs:
  As given:
    source: Table 11.1
    values: {max_lead_tension_n: 27096, min_clearance_m: 36.48, max_tension_n: 58110}
  Period of 14 s:
    source: Table 11.1
    values: {max_lead_tension_n: 27096, min_clearance_m: 36.48, max_tension_n: 58110}
  With a sideways drive:
    source: Table 11.2
    values: {max_end_a_tension_n: 27610, max_lead_tension_n: 40013, max_tension_n: 63940}
  With a sideways drive, at 14 s:
    source: Table 11.2
    values: {max_end_a_tension_n: 27610, max_lead_tension_n: 40013, max_tension_n: 63940}
published:
  - quantity: Greatest tension at 7.34 s (N)
    source: van Bergen (2022), Table 11.1
    result: max_tension_n
    value: 58110
    tolerance_percent: 6
    kind: calibration
    note: The thesis does not say which period it ran. The period is not chosen here, but the bending stiffness is.
  - {quantity: "Greatest tension at 14 s (N)", source: "van Bergen (2022), Table 11.1", result: variants.Period of 14 s.max_tension_n, value: 58110, tolerance_percent: 6, kind: calibration}
published_conclusions:
  - claim: Under heave alone, the hose stays within the criteria.
    source: van Bergen (2022), section 11.2 and Table 11.1
    measure: Tensions (N) and the lowest point (m), at 7.34 s
    holds_if:
      - {result: max_lead_tension_n, below: 6.0e+4, name: Lead tension}
      - {result: max_tension_n, below: 2.0e+5, name: Greatest tension}
      - {result: min_clearance_m, above: 10, name: Clearance}
  - claim: Heave with a drive in line brings the tension near to zero, and could turn it to compression.
    source: van Bergen (2022), section 11.2.1
    measure: Least effective tension (N)
    holds_if:
      - {result: variants.With a drive in line.min_tension_n, below: 1000, name: At 7.34 s}
      - {result: "variants.With a drive in line, at 14 s.min_tension_n", below: 1000, name: At 14 s}
    note: The thesis shows it only in a graph. To call 1 kN near to zero is our choice.
  - claim: Heave raises the tensions of a sideways drive, and so shortens the crawler's range.
    source: van Bergen (2022), section 11.2.2
    measure: Tensions at 7.34 s, against the same drive without heave (N)
    holds_if:
      - {result: variants.With a sideways drive.max_lead_tension_n, above: variants.The sideways drive without heave.max_lead_tension_n, name: Lead tension}
      - {result: variants.With a sideways drive.max_tension_n, above: variants.The sideways drive without heave.max_tension_n, name: Greatest tension}
