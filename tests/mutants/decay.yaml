physics/decay/coefficients.py:
  - error: The dry inertia is added to the whole
    right: stiffness / omega**2 - inertia
    wrong: stiffness / omega**2 + inertia
    test: physics/test_decay.py::test_the_roots_of_an_oscillator_give_back_its_added_mass_and_its_damping
  - error: Critical damping lacks its 2
    right: 2 * ratio * stiffness / omega
    wrong: ratio * stiffness / omega
    test: physics/test_decay.py::test_the_roots_of_an_oscillator_give_back_its_added_mass_and_its_damping
  - error: Linearised quadratic damping is halved
    right: 8 / (3 * np.pi) * omega
    wrong: 4 / (3 * np.pi) * omega
    test: physics/test_decay.py::test_equivalent_damping_loses_as_much_in_a_cycle
physics/decay/cycles.py:
  - error: b2 is that of a decrement over half a cycle
    right: float(3 * q / 8)
    wrong: float(3 * q / 4)
    test: physics/test_decay.py::test_cycles_and_pq_regression_agree_with_the_equation
  - error: The damping ratio is doubled
    right: self.decrement / (2 * np.pi)
    wrong: self.decrement / np.pi
    test: physics/test_decay.py::test_a_rebuilt_curve_passes_through_its_cycles
physics/decay/extremes.py:
  - error: A crest lies on the wrong side of its sample
    right: i + np.arctan(sine / cosine)
    wrong: i - np.arctan(sine / cosine)
    test: physics/test_decay.py::test_a_rebuilt_curve_passes_through_its_cycles
physics/decay/fit.py:
  - error: b2 is scaled back by the amplitude, not its inverse
    right: '"b2": 1 / size'
    wrong: '"b2": size'
    test: physics/test_decay.py::test_raw_records_give_back_their_damping
  - error: The intervals are one-sided
    right: stdtrit(self.freedom, (1 + confidence) / 2)
    wrong: stdtrit(self.freedom, confidence)
    test: physics/test_decay.py::test_intervals_cover_the_truth_as_often_as_they_claim
physics/decay/oscillator.py:
  - error: Quadratic damping is halved
    right: c[1] + c[2] * abs(v)
    wrong: c[1] + c[2] * abs(v) / 2
    test: physics/test_decay.py::test_equivalent_damping_loses_as_much_in_a_cycle
    interpreted: true
  - error: The power law's equivalent damping is halved
    right: power_mean = 2 / np.pi
    wrong: power_mean = 1 / np.pi
    test: physics/test_decay.py::test_equivalent_damping_loses_as_much_in_a_cycle
physics/decay/release.py:
  - error: The weakest decay is taken, not the strongest
    right: 'key=lambda run: -np.sum(swing'
    wrong: 'key=lambda run: np.sum(swing'
    test: physics/test_decay.py::test_pumping_and_a_second_release_stay_out_of_the_window
