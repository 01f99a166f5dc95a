physics/waves/linear.py:
  - error: Shallow water slows the group against the crests
    right: (1 + twice / np.sinh(twice))
    wrong: (1 - twice / np.sinh(twice))
    test: physics/test_waves.py::test_dispersion_and_group_velocity_hold_from_shallow_to_deep
  - error: The water moves backward under a crest
    right: return 1j * GRAVITY / np.atleast_1d(omega)
    wrong: return -1j * GRAVITY / np.atleast_1d(omega)
    test: physics/test_waves.py::test_the_water_follows_the_surface_and_slides_along_the_seabed
  - error: The dispersion relation has half the squared frequency
    right: target = deep * depth
    wrong: target = deep * depth / 2
    test: physics/test_waves.py::test_dispersion_matches_table_3_2_of_de_reus_to_its_digits
physics/waves/nearby.py:
  - error: The few waves are set back to time zero the wrong way
    right: np.exp(-1j * self.few.encounter * time)
    wrong: np.exp(1j * self.few.encounter * time)
    test: physics/test_storm.py::test_a_few_waves_stand_for_thousands_near_a_line
physics/waves/spectra.py:
  - error: The spectrum peaks below its peak frequency
    right: np.exp(-1.25 * ratio**-4)
    wrong: np.exp(-1.0 * ratio**-4)
    test: physics/test_waves.py::test_a_spectrum_has_its_height_peak_and_textbook_periods
  - error: The spectrum holds twice the variance
    right: hs**2 / 16 * self.shape
    wrong: hs**2 / 8 * self.shape
    test: physics/test_waves.py::test_a_spectrum_has_its_height_peak_and_textbook_periods
  - error: JONSWAP's two widths change places
    right: 0.07, 0.09
    wrong: 0.09, 0.07
    test: physics/test_waves.py::test_a_spectrum_has_its_height_peak_and_textbook_periods
physics/waves/statistics.py:
  - error: Rayleigh's maximum lacks its 2
    right: np.sqrt(2 * np.log(np.maximum(duration
    wrong: np.sqrt(np.log(np.maximum(duration
    test: physics/test_waves.py::test_extremes_agree_with_simulated_storms
  - error: Rice's exponent lacks its 2
    right: np.maximum(2 * self.order(0), 1e-6
    wrong: np.maximum(self.order(0), 1e-6
    test: physics/test_waves.py::test_extremes_agree_with_simulated_storms
physics/waves/train.py:
  - error: The waves hold half the variance
    right: np.sqrt(2 * variances) * phases
    wrong: np.sqrt(variances) * phases
    test: models/test_sea.py::test_a_record_has_the_spectrum_that_it_was_drawn_from
  - error: A following current slows the waves
    right: self.omega + self.wavenumbers @ self.current
    wrong: self.omega - self.wavenumbers @ self.current
    test: models/test_sea.py::test_the_quick_sum_is_the_direct_one
  - error: The waves travel against their heading
    right: np.exp(-1j * (self.wavenumbers @
    wrong: np.exp(1j * (self.wavenumbers @
    test: models/test_sea.py::test_the_flow_is_that_of_the_potential_and_lifts_the_surface
