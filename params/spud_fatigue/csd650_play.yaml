extends: csd650.yaml
title: The dredger's spud with play in its keeper
description: >-
  De Reus (2016, section 6.2) notes that the keeper is almost 2 cm wider than the spud, which his linear model cannot
  hold. This case simulates that gap. There are no measurements behind it. The case csd650 says why the dredger's inputs
  are assumed; the doors are taken to be as far apart as the pontoon is deep. Fewer periods and headings are tried than
  in that case, and its worst is not among them, so the lowest limiting Hs of the dredger may be below the one found here.
spud: {keeper_play_m: 0.02, keeper_height_m: 2.5}
limit_tp_s: [5, 6, 8]
limit_headings_deg: {from: 0, to: 315, step: 45}
site: null
sweeps: null
compared_soils: null
input_sources:
  spud.keeper_play_m: de Reus (2016), section 6.2
published_waves: null
published_raos: null
assumed: [
  spud.keeper_height_m, soil, kg_m, radii_of_gyration_m, hull.well_length_m, hull.well_width_m, spud.keeper_m,
  spud.diameter_m, spud.segments, spud.detail_category, ladder.hinge_m, ladder.hoist_top_m, ladder.hoist_ea_n,
  ladder.drag_coefficient, ladder.added_mass_coefficient, ladder.hinge_stiffness_n_per_m]
