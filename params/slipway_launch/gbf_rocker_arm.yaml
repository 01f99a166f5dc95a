extends: gbf.yaml
title: Launch of the foundation over a rocker arm
description: >-
  Overkamp (2019) proposes a rocker arm to spread the load of the slipway's edge, and leaves its effect on the launch
  to later work. Here one is put on his least favourable set-up, where the foundation tips slowly over a dry edge. No
  test has been made with an arm. The limits are on the arm and the clearances. Those of the case gbf on the rotation,
  the edge load, the mast and the pressure are left off, so the verdict here does not approve the set-up as a whole.
slipway:
  angle_deg: 9
  freeboard_m: 4
  rocker_arm: {length_m: 10, hinge_depth_m: 2}
requirements:
  max_rotation_deg: null
  water_depth_m: 32
  max_edge_load_n: null
  max_mast_moment_n_m: null
  max_pressure_pa: null
  max_hinge_load_n: 8.0e+7
  max_line_load_n_per_m: 8.0e+6
  max_point_load_n: 2.0e+7
input_sources:
  slipway.angle_deg: Overkamp (2019), section 4.2.3
  slipway.freeboard_m: Overkamp (2019), section 4.2.3
assumed:
  slipway.rocker_arm: illustrative; the thesis sizes no arm.
  requirements: illustrative.
published_conclusions:
  - claim: As the foundation tips over a plain edge, the point load equals its weight of 68.6 MN.
    source: Overkamp (2019), section 7.3.4
    measure: Greatest edge load (N), within 5%
    holds_if: {result: plain_edge.max_edge_load_n, above: 6.52e+7, below: 7.21e+7}
  - claim: A rocker arm makes a line load of that point load.
    source: Overkamp (2019), section 7.3.4
    measure: Greatest load left at one point (N), against a tenth of the weight
    holds_if: {result: max_point_load_n, below: 6.86e+6}
    note: It holds because the foundation lifts off the arm before its rear end reaches the hinge or the arm its stop.
