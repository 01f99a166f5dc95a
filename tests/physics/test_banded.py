"""The block solver against a dense one."""

import numpy as np
import pytest
from seabook.physics.dynamic_line import banded
from seabook.physics.dynamic_line.forces import Work


@pytest.mark.parametrize(("first", "bends"), [(0, False), (0, True), (1, False), (1, True)])
def test_the_move_cancels_the_residual(first, bends, monkeypatch):
    for name, function in list(vars(banded).items()):  # as plain Python, which needs no compiling
        monkeypatch.setattr(banded, name, getattr(function, "py_func", function))
    rng, count = np.random.default_rng(first), 7
    own, inertia = (m @ m.swapaxes(1, 2) + 3 * np.eye(3) for m in rng.standard_normal((2, count + 2, 3, 3)))
    cross, residual = 0.3 * bends * rng.standard_normal((count + 1, 3, 3)), rng.standard_normal((count + 1, 3))
    cross[[0, -1]] = 0
    edges = np.kron(np.diff(np.eye(count + 1), axis=0), np.eye(3)).reshape(count, 3, -1)
    matrix = np.zeros((3 * count + 3,) * 2)
    for i, edge in enumerate(edges):
        coupling = edges[i - 1].T @ cross[i] @ edge
        matrix += edge.T @ own[i + 1] @ edge + coupling + coupling.T
        matrix[3 * i : 3 * i + 3, 3 * i : 3 * i + 3] += inertia[i]
    factors, motion = np.zeros((count + 4, banded.ROWS, 3)), np.zeros((3, count + 1, 3))
    work = Work(None, residual, np.zeros(count), None, None, own, cross, inertia, factors, None, None)
    assert banded.factorise(first, bends, work)
    banded.correct(first, motion, (2.0, 5.0), work)
    free = slice(3 * first, 3 * count)
    move = np.linalg.solve(matrix[free, free], -residual.ravel()[free])
    assert motion.reshape(3, -1)[:, free] == pytest.approx(np.outer([1, 2, 5], move))
    inertia[3] -= 100 * np.eye(3)
    assert not banded.factorise(first, bends, work)
