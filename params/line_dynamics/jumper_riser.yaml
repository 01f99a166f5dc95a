title: The jumper hose under its riser and a vessel
description: >-
  Van Bergen (2022) handed the waves straight to the riser's foot, and recommended a model of the whole mining system.
  Here the hose hangs from a clump weight on a steel riser, which hangs from a vessel in an irregular sea, with the
  crawler at a stand 200 m away. The thesis gives the design depth, the hose and its limits. Our copy gives no particulars of
  the vessel, the riser or the clump weight, and no fatigue curve. Those are assumed, and the results rest on them.
end_a: {at_m: [200, 0, 7.5]}
end_b:
  at_m: [0, 0]
  point_m: [0, 0, 10]
  vessel:
    hull: {shape: box, length_m: 120, beam_m: 26, draft_m: 7, panel_size_m: 5}
    kg_m: 9
    radii_of_gyration_m: [9.5, 30, 31]
    barge_roll_damping: true
    frequencies_rad_s: [0.2, 0.3, 0.4, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 1, 1.1, 1.2, 1.35, 1.5, 1.75, 2]
riser:
  segments:
    - {name: Lower, length_m: 1795, diameter_m: 0.356, bore_m: 0.332, mass_kg_per_m: 102, ea_n: 2.68e+9, axial_drag_coefficient: 0.02}
    - {name: Middle, length_m: 1800, diameter_m: 0.356, bore_m: 0.324, mass_kg_per_m: 134, ea_n: 3.54e+9, axial_drag_coefficient: 0.02}
    - {name: Upper, length_m: 1793, diameter_m: 0.356, bore_m: 0.312, mass_kg_per_m: 181, ea_n: 4.78e+9, axial_drag_coefficient: 0.02}
  attachments:
    - {count: 5, from_m: 0, to_m: 5000, mass_kg: 30000, volume_m3: 10, drag_area_m2: 20, axial_drag_area_m2: 8}
  clump_weight: {mass_kg: 60000, volume_m3: 10, drag_area_m2: 10}
depth_m: 5500
current:
  - {depth_m: 0, speed_m_s: 0.3, direction_deg: 180}
  - {depth_m: 500, speed_m_s: 0.1, direction_deg: 180}
waves: {hs_m: 3, tp_s: 9, heading_deg: 135}
seeds: 2
fatigue: {slope: 5, intercept: 1000, reference_tension_n: 1.0e+6}
limiting_seas: {tp_s: [6, 9, 13], headings_deg: [0, 45, 90, 135, 180], symmetric: true, element_m: 5.8}
time_step_s: 0.2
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
  slope_deg: 45
  lead_tension_n: 6.0e+4
  tension_n: 2.0e+5
  compression_n: 5000
  bend_radius_m: 3
  clearance_m: 10
input_sources:
  end_a.at_m: van Bergen (2022), Table 9.6
  depth_m: van Bergen (2022), Table 3.1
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
  limits.compression_n: the thesis has no such limit.
  end_a: pinned, so the moment on the crawler is not judged here. The other cases of this hose have a clamp.
  end_b: a plain box of 22,400 t, with the riser hung amidships and without heave compensation (section 11.2).
  riser.segments: a steel pipe of 14 inches in three walls, as long as puts its foot near the thesis's height.
  riser.attachments: a pump on every kilometre, as in section 3.2.1.3. Their sizes are made up.
  riser.clump_weight: made up.
  current: >-
    the speeds are the means of the thesis's Tables 3.5 and 3.6. Their profile is assumed, and so is their direction,
    which carries the riser away from the crawler.
  waves: made up.
  fatigue: a made-up T–N curve, which leaves out bending. It shows where and how fast damage gathers, and is no life.
  limiting_seas.symmetric: the hull, the hose and the current lie in one plane of symmetry.
