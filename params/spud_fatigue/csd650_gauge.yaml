extends: csd650.yaml
title: A strain gauge on the dredger's spud
description: >-
  De Reus (2016, section 6.3) recommends checking the model against gauges on the spud, and has no such record. This
  one is simulated with the model itself, so it shows the method and is no evidence for the model. The limits on the
  loads are illustrative. The verdicts are for this one sea state, and only a few periods and headings near it are
  tried. The case csd650 judges the same dredger in all seas, and says why its inputs are assumed.
hs_m: 0.4
tp_s: 7
gauge:
  record: params/data/simulated_gauge.csv
  signal_column: forward
  unit: microstrain
  height_m: 11
  angle_deg: 0
  is_simulated: true
allowed_loads: {keeper_moment_n_m: 6.0e+6, hinge_force_n: 4.0e+5, hoist_force_n: 9.0e+5}
limit_tp_s: [6, 7, 8]
limit_headings_deg: [150, 165, 180]
advised_hs_m: null
site: null
sweeps: null
compared_soils: null
published_waves: null
published_raos: null
assumed: [
  gauge, allowed_loads, soil, kg_m, radii_of_gyration_m, hull.well_length_m, hull.well_width_m, spud.keeper_m,
  spud.diameter_m, spud.segments, spud.detail_category, ladder.hinge_m, ladder.hoist_top_m, ladder.hoist_ea_n,
  ladder.drag_coefficient, ladder.added_mass_coefficient, ladder.hinge_stiffness_n_per_m]
