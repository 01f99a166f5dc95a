physics/line/catenary.py:
  - error: The elastic part of the rise is doubled
    right: climb + stretch * (start + end) / 2
    wrong: climb + stretch * (start + end)
    test: physics/test_line.py::test_elastic_catenary_in_closed_form
    interpreted: true
  - error: Friction raises the tension towards the anchor
    right: h + friction * vertical, friction * weight
    wrong: h - friction * vertical, friction * weight
    test: physics/test_line.py::test_a_chain_with_friction_in_closed_form
    interpreted: true
  - error: The stiffness between span and rise is reversed
    right: by_rise = -x_by_v * give
    wrong: by_rise = x_by_v * give
    test: physics/test_line.py::test_awkward_lines_converge_from_any_guess_and_give_their_stiffness
    interpreted: true
physics/line/exact.py:
  - error: Stretch sharpens the curvature
    right: / (1 + tension / self.mesh.ea)
    wrong: '* (1 + tension / self.mesh.ea)'
    test: physics/test_line.py::test_elastic_catenary_in_closed_form
  - error: The line lifts end B
    right: self.forces.vertical_a, -self.forces.vertical_b
    wrong: self.forces.vertical_a, self.forces.vertical_b
    test: physics/test_line.py::test_awkward_lines_agree_with_a_string_of_many_elements
physics/line/hose.py:
  - error: The displaced water adds weight
    right: (bore - displaced)
    wrong: (bore + displaced)
    test: physics/test_line.py::test_van_bergen_table_6_8
    interpreted: true
  - error: The modules of an exact hose sink it
    right: hose.weight - hose.module_lift
    wrong: hose.weight + hose.module_lift
    test: physics/test_line.py::test_the_ends_of_an_exact_hose_carry_its_weight_less_the_lift_of_its_modules
    interpreted: true
physics/line/mesh.py:
  - error: Each node takes the whole weight of both elements
    right: np.append(0.0, load)) / 2
    wrong: np.append(0.0, load))
    test: physics/test_line.py::test_elastic_catenary_in_closed_form
physics/line/shape.py:
  - error: The last node's weight relieves its support
    right: float(-self.vertical[-1] - self.mesh.weight[-1])
    wrong: float(-self.vertical[-1] + self.mesh.weight[-1])
    test: physics/test_line.py::test_any_line_is_in_balance_and_mirrors
physics/line/solver.py:
  - error: The line stretches half as much
    right: length[i] / ea[i], net
    wrong: length[i] / ea[i] / 2, net
    test: physics/test_line.py::test_elastic_catenary_in_closed_form
    interpreted: true
