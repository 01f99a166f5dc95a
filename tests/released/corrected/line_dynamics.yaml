corrected:
  - if_changed: segments.0.length_m
    results: ["*"]
    replaced: true
    why: >-
      The shipped cases now have the hose with its couplings, the modules' drag along it, the drives of the thesis's
      appendix E.7, and the riser ahead of the zigzag.
  - case: jumper_range
    results:
      - "variants.x 50, y ±300.max_end_moment_n_m"
      - "variants.x 50, y ±300.min_bend_radius_m"
      - "variants.x 50, y ±300.max_unity_check"
      - "variants.x 100, y ±285.max_end_moment_n_m"
      - "variants.x 100, y ±285.min_bend_radius_m"
      - "variants.x 100, y ±285.max_unity_check"
      - "variants.x 150, y ±260.max_end_moment_n_m"
      - "variants.x 150, y ±260.min_bend_radius_m"
      - "variants.x 150, y ±260.max_unity_check"
    within_percent: 17
    why: In these nearly taut runs, elements of 1.9 m did not follow the bend at the clamp.
  - case: jumper_range
    results:
      - "variants.x 50, y ±300.min_tension_n"
      - "variants.x 100, y ±285.min_tension_n"
      - "variants.x 150, y ±260.min_tension_n"
    within: 250
    why: The same runs on their graded mesh. The least tension is a small part of the peak.
  - case: jumper_range
    results:
      - "variants.x 50, y ±300.*"
      - "variants.x 100, y ±285.*"
      - "variants.x 150, y ±260.*"
    within_percent: 4.5
    why: The other results of the same runs, on their graded mesh.
  - case: jumper_range
    results: [range_m, ranges_m.2, ranges_m.4, ranges_m.9]
    within: 2
    why: On a graded mesh the drive to the old edge breaks a limit, so the bisection ends earlier.
  - case: jumper_zigzag
    results: [ranges_m.4, longest_lanes_m.4]
    within: 2
    why: On a graded mesh the way to the old edge breaks a limit, so the bisection ends earlier.
  - results: ["*max_end_moment_n_m", "*unity_checks.end_moment_n_m", "*max_unity_check"]
    within_percent: 0.05
    why: The moment in a clamp now includes the line's damping, as the tension does.
