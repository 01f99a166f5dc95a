"""The bisection for the last value that passes."""

import pytest
from seabook.decision.search import furthest


def _search(edge, near):
    tried = []

    def broken(value):
        tried.append(value)
        return f"at {value:g}" if value > edge else None

    return furthest(broken, 10, 42, 5, near), tried


@pytest.mark.parametrize("near", [None, -5, 10, 17.3, 41, 42, 500])
def test_any_guess_leads_to_the_last_value_that_passes_and_neither_end_is_tried(near):
    for last in range(10, 42):
        found, tried = _search(last + 0.5, near)
        assert found == (last, f"at {last + 1}" if last < 41 else None)
        assert min(tried) > 10
        assert max(tried) < 42


def test_a_good_guess_takes_two_trials_and_none_takes_one_for_each_halving():
    assert _search(20.5, 20.2)[1] == [20, 21]
    assert _search(20.5, None)[1] == [26, 18, 22, 20, 21]
