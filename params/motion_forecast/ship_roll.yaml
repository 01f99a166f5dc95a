title: Go and No-Go from a forecast of roll
description: >-
  McPhee (2019) forecast a ship's motion to find moments for lifting a towed body out of the sea. Her record is not
  available. This one is simulated from the RAOs of an assumed 60 m hull in sea state 4, with noise added, so her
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
assumed:
  record: simulated.
  other_signals: illustrative.
