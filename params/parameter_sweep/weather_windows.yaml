title: What a higher limit of Hs buys
description: >-
  The lowest limit of Hs at which the cable landing is done within two weeks, nine times out of ten (P90). The weather
  is simulated, not measured. The limit is that before the factor of 0.8 for the error of forecasts.
model: weather_windows
base: params/weather_windows/cable_landing.yaml
vary:
  limits.hs_m: {from: 0.6, to: 1.5, step: 0.1}
constraints:
  - {name: P90 duration, quantity: duration_p90_h, at_most: 336}
objectives:
  - {quantity: limits.hs_m, goal: min}
outputs: [duration_p90_h, workable_share]
assumed:
  vary: illustrative.
labels:
  limits.hs_m: limit of Hs (m)
  duration_p90_h: P90 duration (h)
  workable_share: workable share of the time
