corrected:
  - case: line_statics
    results: ["*laid_length_m*", best.max_kink_deg, best.elements]
    within_percent: 0.5
    why: The line is solved exactly, so it no longer touches down at a node.
  - case: spud_fatigue
    results: ["*stress*_pa", "*damage*", "*_hs_m*", best.horizontal_motion_m]
    within_percent: 0.2
    why: The ladder is linearised about its rest, with the tension in its hoisting wire and the load on its hinge.
