title: The jumper hose as the crawler drives in line
description: >-
  The lazy-wave hose that van Bergen (2022) chose joins a nodule crawler, end A, to the foot of a riser, end B. The
  crawler drives 50 m towards the riser. The thesis ran this in OrcaFlex, with the slurry at rest; the 4 m/s of one
  variant is assumed. The hose's weight, its bending stiffness and the clamp were chosen in view of its results, so no
  comparison is blind.
end_a: {at_m: [200, 0, 7.5], clamped: true, direction: [0, 0, 1], moves: [{by_m: [-50, 0, 0], speed_m_s: 0.5}]}
end_b: {at_m: [0, 0, 107.5]}
stations_m: [3.249, 4.272, 5.294, 6.317, 7.339, 8.362]
time_step_s: 0.2
element_m: 1.15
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
  end_a.moves: van Bergen (2022), section 9.3.1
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
variants:
  Pinned: {end_a.clamped: false, end_a.direction: null}
  Drive of 100 m: {end_a.moves.0.by_m: [-100, 0, 0]}
  Drive of 150 m: {end_a.moves.0.by_m: [-150, 0, 0]}
  Both ends at 0.5 m/s:
    end_a.moves.0.by_m: [-375, 0, 0]
    end_b.moves: [{by_m: [-375, 0, 0], speed_m_s: 0.5}]
    hold_s: 0
    time_step_s: 0.5
  Starting and stopping in 20 s: {ramp_s: 20, time_step_s: 0.5}
  Slurry at 4 m/s: {flow_m_s: 4}
  Current of 0.1 m/s towards the crawler: {current: [{speed_m_s: 0.1, direction_deg: 0}]}
  Current of 0.1 m/s across: {current: [{speed_m_s: 0.1, direction_deg: 90}]}
  Pinned at rest, without bending:
    end_a: {at_m: [200, 0, 7.5]}
    segments.0.ei_n_m2: 0
    segments.1.ei_n_m2: 0
    segments.2.ei_n_m2: 0
    segments.3.ei_n_m2: 0
    hold_s: 1
    limits.bend_radius_m: null
published_runs:
  As given:
    source: Table 9.7
    values: {max_end_a_tension_n: 16208, max_end_moment_n_m: 30360, max_lead_tension_n: 28536, min_clearance_m: 32.41, max_tension_n: 44780}
  Drive of 100 m:
    source: Table 9.9
    values: {max_end_a_tension_n: 15160, max_end_moment_n_m: 29330, max_lead_tension_n: 27350, min_clearance_m: 29.21, max_tension_n: 44780}
  Drive of 150 m:
    source: Table 9.11
    values: {max_end_a_tension_n: 15160, max_end_moment_n_m: 29340, max_lead_tension_n: 27530, min_clearance_m: 27.2, max_tension_n: 44770}
published:
  - {quantity: "Pull on A at rest, without bending (N)", source: "van Bergen (2022), Table 8.18", result: "variants.Pinned at rest, without bending.at_rest.end_a_tension_n", value: 13100, tolerance_percent: 6, kind: calibration}
  - {quantity: "Lead tension at rest, without bending (N)", source: "van Bergen (2022), Table 8.18", result: "variants.Pinned at rest, without bending.at_rest.lead_tension_n", value: 25630, tolerance_percent: 6, kind: calibration}
  - {quantity: "Greatest tension at rest, without bending (N)", source: "van Bergen (2022), Table 8.18", result: "variants.Pinned at rest, without bending.at_rest.max_tension_n", value: 45530, tolerance_percent: 6, kind: calibration}
  - {quantity: "Clearance at rest, without bending (m)", source: "van Bergen (2022), Table 8.18", result: "variants.Pinned at rest, without bending.at_rest.clearance_m", value: 37.88, tolerance: 1.5, kind: calibration}
  - {quantity: "Slope at A at rest, without bending (°)", source: "van Bergen (2022), Table 8.18", result: "variants.Pinned at rest, without bending.at_rest.slope_deg", value: 53.9, tolerance_percent: 6, kind: calibration}
  - {quantity: "Pull on A at rest, pinned (N)", source: "van Bergen (2022), Table 8.18", result: "variants.Pinned.at_rest.end_a_tension_n", value: 13100, tolerance_percent: 6, kind: calibration}
  - {quantity: "Lead tension at rest, pinned (N)", source: "van Bergen (2022), Table 8.18", result: "variants.Pinned.at_rest.lead_tension_n", value: 25630, tolerance_percent: 6, kind: calibration}
  - {quantity: "Greatest tension at rest, pinned (N)", source: "van Bergen (2022), Table 8.18", result: "variants.Pinned.at_rest.max_tension_n", value: 45530, tolerance_percent: 6, kind: calibration}
  - {quantity: "Clearance at rest, pinned (m)", source: "van Bergen (2022), Table 8.18", result: "variants.Pinned.at_rest.clearance_m", value: 37.88, tolerance: 1.5, kind: calibration}
  - {quantity: "Slope at A at rest, pinned (°)", source: "van Bergen (2022), Table 8.18", result: "variants.Pinned.at_rest.slope_deg", value: 53.9, tolerance_percent: 6, kind: calibration}
  - {quantity: "Least clearance (m)", source: "van Bergen (2022), Table 9.7", result: min_clearance_m, value: 32.41, tolerance: 1.5, kind: calibration}
  - quantity: Tension at rest at station {n}, pinned (N)
    source: van Bergen (2022), Table 9.4
    result: variants.Pinned.stations.tension_at_rest_n
    value: [15213, 15558, 15906, 16258, 16613, 16971]
    tolerance_percent: 6
    kind: calibration
published_conclusions:
  - claim: The hose meets every criterion as the crawler drives in line.
    source: van Bergen (2022), sections 9.3 and 10.1
    measure: The largest result over its limit
    holds_if:
      - {result: max_unity_check, below: 1, name: Drive of 50 m}
      - {result: variants.Drive of 150 m.max_unity_check, below: 1, name: Drive of 150 m}
  - claim: A longer drive lowers the sag, and leaves the loads as they are.
    source: van Bergen (2022), section 9.3.4
    measure: Change from the drive of 50 m to that of 150 m (%)
    holds_if:
      - {result: changes_percent.Drive of 150 m.min_clearance_m, below: -5, name: Clearance}
      - {result: changes_percent.Drive of 150 m.max_end_a_tension_n, above: -10, below: 10, name: Pull on the crawler}
      - {result: changes_percent.Drive of 150 m.max_tension_n, above: -10, below: 10, name: Greatest tension}
  - claim: A smoother start and stop lowers the loads.
    source: van Bergen (2022), section 9.3.4
    measure: Change with a start and a stop of 20 s in place of 4 s (%)
    holds_if:
      - {result: changes_percent.Starting and stopping in 20 s.max_end_a_tension_n, below: -1, name: Pull on the crawler}
      - {result: changes_percent.Starting and stopping in 20 s.max_lead_tension_n, below: -1, name: Lead tension}
  - claim: With both ends at the same speed, the hose has a constant shape after 250 s.
    source: van Bergen (2022), sections 11.4 and 11.6
    measure: Time from which it stays within 1% of its length of its last shape, in a run of 750 s (s)
    holds_if: {result: variants.Both ends at 0.5 m/s.settled_at_s, below: 250}
    note: The thesis judges this from shapes drawn every 250 s. The riser leads, as its text implies.
  - claim: With both ends at the same speed, the results are about those of the drives in line.
    source: van Bergen (2022), section 11.4
    measure: Change from the drive of 50 m (%)
    holds_if:
      - {result: changes_percent.Both ends at 0.5 m/s.max_end_a_tension_n, above: -10, below: 10, name: Pull on the crawler}
      - {result: changes_percent.Both ends at 0.5 m/s.max_lead_tension_n, above: -10, below: 10, name: Lead tension}
      - {result: changes_percent.Both ends at 0.5 m/s.max_tension_n, above: -10, below: 10, name: Greatest tension}
    note: The thesis prints no values for this run. The 10% is ours.
