title: The exponent of the foundation's pitch damping
description: >-
  Overkamp (2019) found the exponent 0.6 by trial and error. This sweep holds it at one value after another and fits
  the rest to the curve that is rebuilt from his table of cycles.
model: free_decay
base: params/free_decay/gbf_pitch.yaml
vary:
  power_exponent: {from: 0.2, to: 1.6, step: 0.1}
objectives:
  - {quantity: laws.power.rms_si, goal: min}
outputs: [laws.power.rms_si, laws.power.held_out_rms_si]
labels:
  power_exponent: exponent
  laws.power.rms_si: RMS residual (rad)
  laws.power.held_out_rms_si: held-out RMS error (rad)
