physics/lift.py:
  - error: A slam pulls the load down
    right: force[2] += caught * passing[2] / h
    wrong: force[2] -= caught * passing[2] / h
    test: models/test_lift.py::test_a_slam_shares_the_momentum_with_the_added_mass
    interpreted: true
  - error: The water's acceleration does not act on the added mass
    right: (wet * parts[p, DISPLACED] + added) * acceleration
    wrong: (wet * parts[p, DISPLACED]) * acceleration
    test: models/test_lift.py::test_small_waves_give_the_linear_result
  - error: The wire's upper half weighs nothing on the tip
    right: tension + half_weight + sixth
    wrong: tension + sixth
    test: models/test_lift.py::test_the_load_bounces_on_its_wire
    interpreted: true
