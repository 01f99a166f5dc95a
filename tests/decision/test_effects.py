"""The shares of variance of a sweep's inputs against closed forms."""

import numpy as np
import pandas as pd
import pytest
from seabook.decision.effects import explained_share, sobol_cube, sobol_indices


def test_the_inputs_of_a_sum_explain_the_squares_of_their_factors():
    first, second = (pd.Series(axis.ravel()) for axis in np.indices((5, 5)))
    assert explained_share(first, 3 * first + 4 * second) == pytest.approx(9 / 25)


def test_the_factors_of_a_product_share_its_interaction():
    indices = sobol_indices(sobol_cube(2, 256).prod(axis=1), 2)
    assert indices["first_order"].to_numpy() == pytest.approx(3 / 7, abs=0.03)
    assert indices["total"].to_numpy() == pytest.approx(4 / 7, abs=0.03)
