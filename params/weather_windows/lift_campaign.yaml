title: A campaign of subsea lifts
description: >-
  The crane barge sets twelve modules on the seabed, four on each trip from port, under the limits that its lift study
  found. The ten years of weather are simulated, for an assumed site in open sea.
metocean: params/data/simulated_offshore.csv.gz
campaign:
  cycles: 12
  cycles_per_trip: 4
  port_call: {duration_h: 24}
  transit: {duration_h: 10, limits: {hs_m: 3}}
  move: {duration_h: 4, limits: {hs_m: 2.5}}
  tasks:
    - {name: Survey the seabed, duration_h: 6, limits: {hs_m: 2.5}, can_pause: true}
    - {name: Cut the seafastening, duration_h: 3, limits: {hs_m: 2, wind_m_s: 12}}
    - name: Lower the module
      duration_h: 2
      same_window: true
      limits:
        curves: {from_case: lift/subsea_module, result: limiting_curves}
        wind_m_s: 12
    - {name: Release the rigging, duration_h: 4, same_window: true, limits: {hs_m: 2.5}}
  contingency_percent: 50
  alpha_file: params/data/assumed_alpha.csv
  start_month: May
  currency: EUR
  costs:
    - {name: Crane barge, day_rate: 60000, fixed: 250000}
    - {name: Tugs, day_rate: 24000, waiting_day_rate: 15000}
    - {name: Survey spread, day_rate: 12000, per_cycle: 2000}
    - {name: Port dues, per_trip: 15000}
  limits: {duration_p90_days: 40, cost_p90: 4000000}
assumed:
  metocean: simulated, not measured.
  campaign: illustrative, apart from the limiting curves. The alpha factors are from no standard.
