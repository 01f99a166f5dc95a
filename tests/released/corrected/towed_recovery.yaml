corrected:
  - results: ["controls.*.mean_tension_n", "controls.*.std_tension_n"]
    within_percent: 1
    why: The shipped case leaves the first 0.5 s out of these two measures, as McPhee does.
  - results: ["effects.*.std_tension_n.*"]
    within: 0.2
    why: The same change, in percentages.
