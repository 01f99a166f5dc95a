title: Statics of a chain and wire mooring line
description: >-
  An illustrative catenary mooring in 200 m of water, from a drag anchor (end A) to a fairlead 15 m below the
  surface (end B). A clump weight stiffens it and a buoy carries the wire.
segments:
  - {name: Ground chain, length_m: 450, weight_in_water_n_per_m: 1200, ea_n: 6.0e+8}
  - {name: Wire rope, length_m: 300, weight_in_water_n_per_m: 280, ea_n: 5.5e+8}
  - {name: Top chain, length_m: 50, weight_in_water_n_per_m: 1200, ea_n: 6.0e+8}
clump_weights:
  - {at_m: 400, weight_in_water_n: 60000}
modules:
  - {from_m: 550, lift_n: 70000}
span_m: 750
rise_m: 185
seabed_below_a_m: 0
assumed:
  segments: typical of 84 mm chain and 80 mm wire.
  clump_weights: illustrative.
  modules: illustrative.
  span_m: illustrative.
  rise_m: illustrative.
