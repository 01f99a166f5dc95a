title: A wedge wavemaker for a flume
description: >-
  McPhee (2019) set out how to size a plunger for the flume at Carleton University, which is to make sea states 3 to 6
  at 1:144 on a current of up to 0.305 m/s. She left the choice of wedge and actuator open, so those here are
  assumed. She takes the speed as twice the stroke over the period; the peak, used here, is π times as much.
depth_m: 0.71
period_s: 0.85
wedge_depth_m: 0.2
wedge_width_m: 0.1
design: {amplitude_to_stroke: 0.6, depth_over_width: 2}
other_currents_m_s: [0.305]
sea_states: [3, 4, 5, 6]
scale: 144
actuator: {travel_m: 0.2, speed_m_s: 0.5}
test_distance_m: 1.8
drive: {height_m: 0.0226, period_s: 0.81, spectrum: bretschneider}
input_sources:
  depth_m: McPhee (2019), section 5.2
  period_s: McPhee (2019), section 5.2
  other_currents_m_s: McPhee (2019), section 5.2
  sea_states: McPhee (2019), section 5.2
  scale: McPhee (2019), from Tables 2.1 and 2.2
assumed:
  wedge_depth_m: not chosen in the thesis.
  wedge_width_m: not chosen in the thesis.
  design: illustrative.
  actuator: not chosen in the thesis.
  test_distance_m: the whole length of the test section.
  drive: sea state 5 as an example, by its significant height and peak period.
published_conclusions:
  - claim: A wedge with less draft for its width makes higher waves from the same stroke.
    source: McPhee (2019), sections 5.1.1 and 5.2
    measure: Amplitude over stroke at the same kb, by collocation with 16 modes
    holds_if: {result: trends.blunter.by_collocation, above: trends.as_given.by_collocation, name: Half the draft}
  - claim: A current with the waves lowers the ratio of amplitude to stroke.
    source: McPhee (2019), sections 5.1.2 and 6.3
    measure: Amplitude over stroke, by collocation with 16 modes
    holds_if: {result: trends.more_current.by_collocation, below: trends.as_given.by_collocation, name: At 0.305 m/s}
    note: The current enters here as it does in her model, so this repeats her result. She asks for a test in the flume.
  - claim: The standing waves should die away within the test section of 1.8 m.
    source: McPhee (2019), section 5.1.1
    measure: She bounds the slowest mode's decay, to 0.9% in three depths. Here, the distance at which all are below 1% of the wave (m)
    holds_if: {result: clean_distance_m, below: 1.8}
