"""The compiled L D Lᵀ solution of a line's equations, node by node in 3×3 blocks.

The blocks are tuples, which stay in registers: that is five times as fast as a loop over the band.
"""

from seabook.physics import Array

from .forces import Work
from .water import inner

Row = tuple[float, float, float]

# Rows of a node's factors: L towards the node before last and the last node, L within the node, and 1 / D.
_FAR, _NEAR, _OWN, _PIVOTS, _UNKNOWN = 0, 3, 6, 7, 8
ROWS = 9
_CONDENSED = _OWN  # end B is held, and keeps the three rows of its stiffness there


@inner
def _row(blocks: Array, i: int, j: int) -> Row:
    return blocks[i, j, 0], blocks[i, j, 1], blocks[i, j, 2]


@inner
def _put(blocks: Array, i: int, j: int, row: Row) -> None:
    blocks[i, j, 0], blocks[i, j, 1], blocks[i, j, 2] = row


@inner
def _dot(a: Row, b: Row) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@inner
def _less(row: Row, factors: Array, i: int, block: int, vector: Row) -> Row:
    """``row`` less a block times ``vector``."""
    return (
        row[0] - _dot(_row(factors, i, block), vector),
        row[1] - _dot(_row(factors, i, block + 1), vector),
        row[2] - _dot(_row(factors, i, block + 2), vector),
    )


@inner
def _forward(row: Row, factors: Array, i: int) -> tuple[Row, Row]:
    """Through the node's own L, and that over its D."""
    lower, pivots = _row(factors, i, _OWN), _row(factors, i, _PIVOTS)
    y = row[1] - lower[0] * row[0]
    z = row[2] - lower[1] * row[0] - lower[2] * y
    return (row[0], y, z), (row[0] * pivots[0], y * pivots[1], z * pivots[2])


@inner
def factorise(first: int, bends: bool, work: Work) -> bool:
    """From the first free node on. False if the matrix is not positive definite.

    The factors of a held end A, and of two spare nodes at each end, stay zero. End B gets its `end_stiffness`.
    """
    factors, stiffness, cross, inertia = work.factors, work.own, work.cross, work.inertia
    x = y = z = (0.0, 0.0, 0.0)
    for i in range(first, len(work.tension) + 1):
        n, last = i + 2, max(i - 1, 0)
        for j in range(3):  # each row is cleared of the two nodes before; it is then right up to its diagonal
            before, after, own = _row(stiffness, i, j), _row(stiffness, i + 1, j), _row(inertia, i, j)
            if not i:  # a free end
                before = (0.0, 0.0, 0.0)
            near = (-before[0], -before[1], -before[2])
            own = (own[0] + after[0] + before[0], own[1] + after[1] + before[1], own[2] + after[2] + before[2])
            if bends:
                far = (-cross[last, 0, j], -cross[last, 1, j], -cross[last, 2, j])
                here, there = (cross[i, 0, j], cross[i, 1, j], cross[i, 2, j]), _row(cross, i, j)
                near = (near[0] + here[0] - far[0], near[1] + here[1] - far[1], near[2] + here[2] - far[2])
                own = (own[0] - here[0] - there[0], own[1] - here[1] - there[1], own[2] - here[2] - there[2])
                far, scaled = _forward(far, factors, n - 2)
                _put(factors, n, _FAR + j, scaled)
                near, own = _less(near, factors, n - 1, _NEAR, far), _less(own, factors, n, _FAR, far)
            near, scaled = _forward(near, factors, n - 1)
            _put(factors, n, _NEAR + j, scaled)
            x, y, z = y, z, _less(own, factors, n, _NEAR, near)
        if i == len(work.tension):
            break
        yx, zx = y[0] / x[0], z[0] / x[0]
        second, coupling = y[1] - yx * y[0], z[1] - zx * y[0]
        zy = coupling / second
        third = z[2] - zx * z[0] - zy * coupling
        if not (x[0] > 0 and second > 0 and third > 0):
            return False
        _put(factors, n, _OWN, (yx, zx, zy))
        _put(factors, n, _PIVOTS, (1 / x[0], 1 / second, 1 / third))
    end = len(work.tension) + 2
    _put(factors, end, _CONDENSED, (x[0], y[0], z[0]))
    _put(factors, end, _CONDENSED + 1, (y[0], y[1], z[1]))
    _put(factors, end, _CONDENSED + 2, z)
    return True


@inner
def end_stiffness(work: Work, j: int) -> Row:
    """A row of how the residual at end B grows as that end moves and the free nodes follow, N/m."""
    return _row(work.factors, len(work.tension) + 2, _CONDENSED + j)


@inner
def _less_transposed(row: Row, factors: Array, i: int, block: int, vector: Row) -> Row:
    x, y, z = _row(factors, i, block), _row(factors, i, block + 1), _row(factors, i, block + 2)
    return (
        row[0] - _dot((x[0], y[0], z[0]), vector),
        row[1] - _dot((x[1], y[1], z[1]), vector),
        row[2] - _dot((x[2], y[2], z[2]), vector),
    )


@inner
def condense(first: int, work: Work) -> Row:
    """Sweep the residual towards end B. Returns the force on that end once the free nodes balance, N."""
    factors, residual, count = work.factors, work.residual, len(work.tension)
    far = near = (0.0, 0.0, 0.0)
    for i in range(first, count):
        row = _less((-residual[i, 0], -residual[i, 1], -residual[i, 2]), factors, i + 2, _FAR, far)
        far, (near, scaled) = near, _forward(_less(row, factors, i + 2, _NEAR, near), factors, i + 2)
        _put(factors, i + 2, _UNKNOWN, scaled)
    row = _less((-residual[count, 0], -residual[count, 1], -residual[count, 2]), factors, count + 2, _FAR, far)
    return _less(row, factors, count + 2, _NEAR, near)


@inner
def follow(first: int, end_move: Row, motion: Array, rates: tuple[float, float], work: Work) -> None:
    """After `condense`, move the free nodes so that they balance when end B makes this move, m."""
    factors, far, near = work.factors, (0.0, 0.0, 0.0), end_move
    for i in range(len(work.tension) - 1, first - 1, -1):
        row = _less_transposed(_row(factors, i + 2, _UNKNOWN), factors, i + 4, _FAR, far)
        row, lower = _less_transposed(row, factors, i + 3, _NEAR, near), _row(factors, i + 2, _OWN)
        y = row[1] - lower[2] * row[2]
        far, near = near, (row[0] - lower[0] * y - lower[1] * row[2], y, row[2])
        for k, rate in enumerate((1.0, rates[0], rates[1])):
            motion[k, i, 0] += rate * near[0]
            motion[k, i, 1] += rate * near[1]
            motion[k, i, 2] += rate * near[2]


@inner
def correct(first: int, motion: Array, rates: tuple[float, float], work: Work) -> None:
    """Solve for the move that cancels the residual, and make it."""
    condense(first, work)
    follow(first, (0.0, 0.0, 0.0), motion, rates, work)
