decision/effects.py:
  - error: The explained share is over the deviation, not the variance
    right: total = float(np.nanvar(output))
    wrong: total = float(np.nanstd(output))
    test: decision/test_effects.py::test_the_inputs_of_a_sum_explain_the_squares_of_their_factors
  - error: First-order and total indices change places
    right: '"S1": "first_order", "S1_conf": "first_order_margin", "ST": "total"'
    wrong: '"ST": "first_order", "S1_conf": "first_order_margin", "S1": "total"'
    test: decision/test_effects.py::test_the_factors_of_a_product_share_its_interaction
decision/morphology.py:
  - error: The rules keep what they should exclude
    right: if not any(all(
    wrong: if any(all(
    test: decision/test_ranking.py::test_a_chart_leaves_out_rejected_and_incompatible_choices
decision/ranking.py:
  - error: TOPSIS prefers the option nearest the worst
    right: to_worst / np.where(apart
    wrong: to_best / np.where(apart
    test: decision/test_ranking.py::test_methods_agree_with_pymcdm
  - error: PROMETHEE's net flow is over n options, not n − 1
    right: flow / max(matrix.shape[-2] - 1, 1)
    wrong: flow / max(matrix.shape[-2], 1)
    test: decision/test_ranking.py::test_methods_agree_with_pymcdm
decision/search.py:
  - error: The bisection goes on past a broken limit
    right: high, limit = trial, why
    wrong: low, limit = trial, why
    test: studies/test_line_dynamics.py::test_the_range_ends_where_the_catenary_reaches_its_limit
decision/sensitivity.py:
  - error: A flip of TOPSIS lacks its square root
    right: (0.5 if method.name == "topsis" else 1)
    wrong: '1'
    test: decision/test_ranking.py::test_flips_against_a_fine_scan
  - error: The weights vary by half their spread
    right: 1 + weight_spread * weight_rng
    wrong: 1 + weight_spread / 2 * weight_rng
    test: decision/test_ranking.py::test_rank_shares_under_uncertain_weights_are_an_area
decision/sweep.py:
  - error: A score's range is a sum
    right: '- s.worst) / (s.best - s.worst)'
    wrong: '- s.worst) / (s.best + s.worst)'
    test: studies/test_line_statics.py::test_the_scores_of_other_published_designs
decision/weights.py:
  - error: The consistency index is over n, not n − 1
    right: / (count - 1) / random_index
    wrong: / count / random_index
    test: decision/test_ranking.py::test_ahp_recovers_consistent_weights_and_agrees_with_pymcdm
