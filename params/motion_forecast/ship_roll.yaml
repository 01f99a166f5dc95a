title: Go and No-Go from a forecast of roll
description: >-
  McPhee (2019) forecast a ship's motion to find moments for lifting a towed body out of the sea. Her record is published
  only as a figure. This one is simulated from the RAOs of an assumed 60 m hull in sea state 4, with noise added, so her
  Tables 4.1 and 4.2 can be matched in size and order only.
record: params/data/simulated_ship.csv.gz
simulated: true
time_column: time
signal_column: roll
limit: 2.5
other_signals: [{column: heave, limit: 0.8}]
horizons_s: [1, 3, 10]
warmup_s: 120
latching: {evaluate_s: 0.1, run_s: 2}
go_time: {predictor: modes, one_sided: true}
input_sources:
  limit: McPhee (2019), section 4.5
  horizons_s: McPhee (2019), Table 4.1
  latching: McPhee (2019), section 4.6
assumed:
  record: simulated.
  other_signals: illustrative.
  go_time.one_sided: the thesis calls Go below one threshold, and does not speak of a magnitude.
published_conclusions:
  - claim: The mean plus one standard deviation of the forecast is the Go criterion that agrees best with the desired signal.
    source: McPhee (2019), sections 4.5 and 6.4
    measure: Error in Go time over a horizon of 10 s, with the modes predictor (s)
    holds_if:
      - {result: go_time.criteria.mean_1_sd.error_s, below: go_time.criteria.maximum.error_s, name: Against the maximum}
      - {result: go_time.criteria.mean_1_sd.error_s, below: go_time.criteria.mean_1_645_sd.error_s, name: Against 1.645 SD}
    note: >-
      In her Table 4.2 the desired Go is 92.5% of 107 s. The errors are 10.5% of that time for the maximum, 3.9% for
      1 SD and 19.7% for 1.645 SD. Go time does not ask whether the motion stays within the limit after a Go, which is
      what the share of false Go measures. The FFT's window here is five periods, where she chose 10 s for her record.
  - claim: The forecast gets worse as its horizon grows.
    source: McPhee (2019), section 4.4
    measure: Mean absolute error of the modes predictor (°)
    holds_if:
      - {result: go_time.mean_absolute_error.1, above: go_time.mean_absolute_error.0, name: 3 s against 1 s}
      - {result: go_time.mean_absolute_error.2, above: go_time.mean_absolute_error.1, name: 10 s against 3 s}
    note: Her Table 4.1 has 0.29°, 0.89° and 1.41°.
  - claim: Latching removes the rapid fluctuation of the command.
    source: McPhee (2019), sections 4.6 and 6.4
    measure: She judges by the plotted command. Here, its switches with the modes predictor and the mean plus 1 SD
    holds_if: {result: go_time.criteria.mean_1_sd.latched_switches, below: go_time.criteria.mean_1_sd.switches, name: Latched}
    note: A latch holds each call by its design, so this can hardly fail. It shows how many switches were that rapid.
