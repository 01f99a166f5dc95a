corrected:
  - results: ["*yield_probability*"]
    within_percent: 2
    within: 1.0e-9
    why: The stress changes by 0.04% with the hoisting wire's tension at rest, and a small probability forty times as fast.
  - results: ["limiting_curves.hs_m.*"]
    within: 0.0011
    why: The same change, in heights that are rounded to a millimetre.
  - results: ["*stress_std_pa", max_stress_pa, "*damage*", "*_hs_m*", horizontal_motion_m, "life_*years", yields_per_year,
              "*workable_share*", stop_for_design_life_m]
    within_percent: 0.2
    why: The ladder is linearised about its rest, with the tension in its hoisting wire and the load on its hinge.
new_warnings:
  - starts: A wire goes slack below the limiting Hs
    why: In long waves the hoisting wire goes slack before the spud yields, which was not checked.
