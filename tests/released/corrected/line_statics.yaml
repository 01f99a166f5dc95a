corrected:
  - results: [max_tension_n, max_strain_percent, min_bend_radius_m, max_kink_deg]
    within_percent: 0.1
    why: They are the peaks of the exact catenaries, where they were the means over an element.
  - results: [elements]
    replaced: true
    why: The exact solution has no mesh. This counts the steps between the rows of its table.
