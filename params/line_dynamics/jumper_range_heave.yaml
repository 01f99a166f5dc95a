title: The crawler's range while the riser heaves
description: >-
  Van Bergen (2022) found that heave shortens the crawler's range, and left open by how much, and what the hose's least
  tension does to it. Here the riser's foot follows the thesis's highest regular wave, 5.73 m, while the crawler drives
  outward and stops. The worst of four phases of the heave at the stop counts. The limits that set the range are those
  of the range in still water, with compression among them. The run that is shown goes straight outward to 220 m.
end_a: {at_m: [0, 200, 7.5], clamped: true, direction: [0, 0, 1], moves: [{by_m: [0, 20, 0], speed_m_s: 0.5}]}
end_b: {at_m: [0, 0, 107.5], oscillation: {amplitude_m: [0, 0, 2.865], period_s: 7.34}}
range: {offsets_m: [0, 150], from_m: 200, speed_m_s: 0.5, phases: 4, without: [slope_deg, bend_radius_m]}
ramp_s: 20
hold_s: 60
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
  ramp_s: not given; as for the sideways drives.
  end_b.oscillation.period_s: the thesis does not say which period it ran. This is that of the wave in its Table 3.6.
published_conclusions:
  - claim: Heave shortens the crawler's range.
    source: van Bergen (2022), section 11.2.2, against Table 9.28
    measure: The least distance at which a drive meets a limit, against the thesis's least in still water (m)
    holds_if: {result: range_m, below: 287.9}
