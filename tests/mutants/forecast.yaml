physics/forecast/autoregressive.py:
  - error: The delay of the averaging is added again, not made up
    right: self.leads / self.step + (self.width - 1) / 2
    wrong: self.leads / self.step - (self.width - 1) / 2
    test: physics/test_forecast.py::test_the_averaging_of_a_noisy_signal_does_not_delay_its_forecast
  - error: The mean is added where it is taken off
    right: (total / width - mean) * weights
    wrong: (total / width + mean) * weights
    test: physics/test_forecast.py::test_two_sines_on_an_offset_for_longer_than_the_memory
    interpreted: true
physics/forecast/decision.py:
  - error: The criterion is the mean less a deviation
    right: size.mean(axis=1) + SPREADS
    wrong: size.mean(axis=1) - SPREADS
    test: physics/test_forecast.py::test_the_thresholds_by_hand
  - error: The 95% band is one deviation wide
    right: 1.96 * np.sqrt
    wrong: 1.0 * np.sqrt
    test: studies/test_motion_forecast.py::test_the_risk_criterion_holds_its_share_and_errs_less_than_the_thesis_criterion
physics/forecast/modes.py:
  - error: Kalman's gain is halved
    right: state[j] += seen[j] * miss / total
    wrong: state[j] += seen[j] * miss / total / 2
    test: physics/test_forecast.py::test_the_observer_of_a_constant_is_the_mean_of_its_samples
    interpreted: true
  - error: The modes are run backward in time
    right: basis(self.leads).T
    wrong: basis(-self.leads).T
    test: physics/test_forecast.py::test_two_sines_on_an_offset_for_longer_than_the_memory
    interpreted: true
physics/forecast/stream.py:
  - error: The signal's period is halved
    right: float(6 * step * np.interp
    wrong: float(3 * step * np.interp
    test: physics/test_forecast.py::test_two_sines_on_an_offset_for_longer_than_the_memory
    interpreted: true
