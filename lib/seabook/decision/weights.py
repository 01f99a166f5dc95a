"""Criterion weights from pairwise comparison: the analytic hierarchy process (Saaty 2004)."""

from dataclasses import dataclass

import numpy as np

from . import Array

_RANDOM_INDEX = (0.52, 0.89, 1.11, 1.25, 1.35, 1.40, 1.45, 1.49, 1.52, 1.54, 1.56, 1.58, 1.59)


@dataclass(frozen=True)
class Priorities:
    """The outcome of a pairwise comparison."""

    weights: Array  #: they sum to one
    consistency_ratio: float  #: zero if the judgements agree with each other; above 0.1 they need review
    least_consistent: tuple[int, int]  #: the pair whose judgement departs most from the weights


def ahp(ratios: Array) -> Priorities:
    """Weights as the principal eigenvector of ``ratios[i, j]``: how many times i matters more than j."""
    values, vectors = np.linalg.eig(ratios)
    principal, count = np.argmax(values.real), len(ratios)
    weights = np.abs(vectors[:, principal].real)
    weights /= weights.sum()
    ratio = 0.0
    if count > 2:
        random_index = _RANDOM_INDEX[min(count - 3, len(_RANDOM_INDEX) - 1)]
        ratio = max(values[principal].real - count, 0.0) / (count - 1) / random_index
    i, j = np.unravel_index(np.argmax(ratios * weights / weights[:, None]), ratios.shape)
    return Priorities(weights, float(ratio), (int(i), int(j)))
