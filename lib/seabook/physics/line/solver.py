"""Equilibrium of a tension-only elastic string under vertical loads, above a smooth flat seabed.

The horizontal tension h is the same in every element, and the vertical tension of element i is
``v + carried[i]``, where ``carried`` sums the nodal weights from end A. So a free span has just two unknowns,
and they minimise a convex function, its complementary energy. Contact with the seabed lowers v from one free
span to the next, which makes the problem an isotonic regression: splitting a span at its lowest node,
wherever that is below the seabed, never has to be undone.
"""

import numpy as np

from seabook.compiled import helper, njit
from seabook.physics import Array

_TOLERANCE = 1e-10  # of the line's length

_compiled = njit(cache=True, error_model="numpy", nogil=True)


@helper(fastmath={"reassoc", "contract", "arcp"})
def _reach(length: Array, stretch: Array, carried: Array, h: float, v: float) -> tuple[float, ...]:
    """Span, rise, their derivatives dx/dh, dx/dv = dz/dh and dz/dv, and the complementary energy."""
    x = z = xh = xv = zv = energy = 0.0
    for i in range(length.size):
        vertical = v + carried[i]
        tension = np.sqrt(h * h + vertical * vertical)
        inverse = 1.0 / tension
        compliance = length[i] * inverse + stretch[i]
        bend = length[i] * inverse * inverse * inverse
        x += h * compliance
        z += vertical * compliance
        xh += bend * vertical * vertical + stretch[i]
        xv -= bend * h * vertical
        zv += bend * h * h + stretch[i]
        energy += tension * (length[i] + 0.5 * stretch[i] * tension)
    return x, z, xh, xv, zv, energy


@helper()
def _free_span(
    length: Array, stretch: Array, carried: Array, span: float, rise: float, force: float
) -> tuple[float, float, bool]:
    """Damped Newton on both unknowns: the quick route, for a line that touches nothing."""
    total, moment = sum(length), 0.0
    for i in range(length.size):
        moment += carried[i] * length[i]
    h = 0.15 * force * span / total
    v = 0.3 * force * rise / total - moment / total
    x, z, xh, xv, zv, energy = _reach(length, stretch, carried, h, v)
    for _ in range(40):
        if abs(x - span) + abs(z - rise) < _TOLERANCE * total:
            return h, v, True
        determinant = xh * zv - xv * xv
        dh = ((span - x) * zv - (rise - z) * xv) / determinant
        dv = ((rise - z) * xh - (span - x) * xv) / determinant
        step = min(1.0, -0.8 * h / dh) if dh < 0 else 1.0
        ceiling = energy - h * span - v * rise + 1e-13 * abs(energy)
        for _ in range(30):
            x, z, xh, xv, zv, energy = _reach(length, stretch, carried, h + step * dh, v + step * dv)
            if energy - (h + step * dh) * span - (v + step * dv) * rise <= ceiling:
                break
            step /= 2
        h, v = h + step * dh, v + step * dv
    return h, v, False


@helper()
def _hang(
    length: Array, stretch: Array, carried: Array, h: float, rise: float, v: float, tolerance: float
) -> tuple[float, float, float]:
    """The v that gives a free span its rise at this h, then its span and the derivative of that in h."""
    bound = max(max(carried), -min(carried)) + abs(rise) / sum(stretch)
    low, high = -bound, bound
    v, last_miss = min(max(v, low), high), np.inf
    for _ in range(300):
        x, z, xh, xv, zv, _ = _reach(length, stretch, carried, h, v)
        miss = z - rise
        low, high = (low, v) if miss > 0 else (v, high)
        if abs(miss) < tolerance or high - low <= 4e-16 * abs(v):
            break
        v -= miss / zv
        if not low < v < high or abs(miss) > last_miss / 2:
            v = (low + high) / 2
        last_miss = abs(miss)
    return v, x, xh - xv * xv / zv


@helper()
def _drape(
    length: Array, stretch: Array, carried: Array, h: float, rise: float, seabed: float, offset: Array, starts: Array
) -> tuple[float, float]:
    """Fill ``offset`` with the v of each element's free span at this h. Returns the span and its derivative.

    It works back from end B, and keeps in ``starts`` the first elements of the spans that are still to do.
    """
    count = length.size
    tolerance = 0.01 * _TOLERANCE * sum(length)
    span = slope = 0.0
    starts[0], pending, b = 0, 0, count
    while b:
        a = int(starts[pending])
        z = 0.0 if a == 0 else seabed
        climb = (rise if b == count else seabed) - z
        guess = -carried[a] if b - a == 1 else offset[(a + b) // 2]
        v, x, dx = _hang(length[a:b], stretch[a:b], carried[a:b], h, climb, guess, tolerance)
        lowest, cut = seabed - 10 * tolerance, 0
        for i in range(a, b - 1):
            vertical = v + carried[i]
            z += vertical * (length[i] / np.hypot(h, vertical) + stretch[i])
            if z < lowest:
                lowest, cut = z, i + 1
        if cut:
            pending += 1
            starts[pending] = cut
        else:
            offset[a:b] = v
            span, slope, pending, b = span + x, slope + dx, pending - 1, a
    return span, slope


@helper()
def _bracketed(
    length: Array, stretch: Array, carried: Array, ends: tuple[float, ...], force: float, offset: Array, starts: Array
) -> float:
    """The h at which the draped line reaches end B: the sure route. A slack line gets a token h."""
    span, rise, seabed = ends
    low = 1e-8 * force
    high = max(span / sum(stretch), low)
    if _drape(length, stretch, carried, low, rise, seabed, offset, starts)[0] >= span:
        return low
    h, last_miss = min(0.1 * force, high), np.inf
    for _ in range(200):
        x, slope = _drape(length, stretch, carried, h, rise, seabed, offset, starts)
        miss = x - span
        low, high = (low, h) if miss > 0 else (h, high)
        if abs(miss) < 10 * _TOLERANCE * sum(length) or high - low <= 1e-14 * h:
            break
        h -= miss / slope
        if not low < h < high or abs(miss) > last_miss / 2:
            h = np.sqrt(low * high)
        last_miss = abs(miss)
    return h


@helper()
def _place(length: Array, stretch: Array, carried: Array, h: float, vertical: Array, x: Array, z: Array) -> float:
    """Add what is carried to the v in ``vertical``, and fill in the nodes. Returns the height of the lowest."""
    x[0] = z[0] = lowest = 0.0
    for i in range(length.size):
        vertical[i] += carried[i]
        compliance = length[i] / np.sqrt(h * h + vertical[i] ** 2) + stretch[i]
        x[i + 1] = x[i] + h * compliance
        z[i + 1] = z[i] + vertical[i] * compliance
        lowest = min(lowest, z[i + 1])
    return lowest


@_compiled
def equilibrium(
    length: Array, ea: Array, weight: Array, span: float, rise: float, seabed: float
) -> tuple[float, Array, Array, Array, bool]:
    """Horizontal tension, vertical tension per element, x and z per node, and whether the line closes on B.

    ``seabed`` is the level of the bottom, m, at or below both ends; minus infinity for none.
    """
    count, total = length.size, sum(length)
    stretch, carried, vertical = np.empty(count), np.empty(count), np.empty(count)
    x, z = np.empty(count + 1), np.empty(count + 1)
    net, gross, softest = 0.0, 0.0, np.inf
    for i in range(count):
        net, gross, softest = net + weight[i], gross + abs(weight[i]), min(softest, ea[i])
        stretch[i], carried[i] = length[i] / ea[i], net
    force = gross + abs(weight[count]) + 1e-9 * softest
    h, v, found = _free_span(length, stretch, carried, span, rise, force) if span > 0 else (0.0, 0.0, False)
    vertical[:] = v
    if found and _place(length, stretch, carried, h, vertical, x, z) >= seabed:
        return h, vertical, x, z, True
    vertical[:] = v if found else 0.0
    h = _bracketed(length, stretch, carried, (span, rise, seabed), force, vertical, np.empty(count))
    _place(length, stretch, carried, h, vertical, x, z)
    if h <= 1e-8 * force and x[-1] > span:  # slack: the surplus length lies in folds, without tension
        for i in range(count + 1):
            x[i] *= span / x[-1]
        h = 0.0
    return h, vertical, x, z, abs(x[-1] - span) + abs(z[-1] - rise) < 1e-6 * total


HOSE_QUANTITIES = (
    "end_a_angle",
    "first_node_height",
    "first_element_tension",
    "tension_before_buoyancy",
    "max_tension",
    "sag_height",
    "hog_height",
    "lowest_height",
    "dip_height",
    "horizontal_tension",
    "end_a_tension",
    "end_b_tension",
)
"""In rad, m and N. Heights are above end A; angles above the horizontal."""


@_compiled
def hose_mesh(row: Array) -> tuple[Array, Array, Array]:
    """Element lengths, EA and nodal weights of one row of `solve_hoses`."""
    count, first = int(row[0]), int(row[4])
    weight = np.full(count + 1, row[3])
    weight[0] = weight[-1] = row[3] / 2
    for i in range(first, min(first + int(row[5]), count + 1)):
        weight[i] -= row[6]
    return np.full(count, row[1]), np.full(count, row[2]), weight


@helper()
def heights(z: Array, half: int, leaves_downward: bool) -> tuple[float, float, float, float]:
    """Those of the sag, the hog, the lowest point and the dip. The hog is the highest of ``z`` before ``half``."""
    hog = 0
    for i in range(half):
        hog = i if z[i] > z[hog] else hog
    return min(z[hog:]), z[hog], min(z), min(z[1 if hog and leaves_downward else hog :])


@_compiled
def solve_hoses(rows: Array) -> Array:
    """`HOSE_QUANTITIES` for each row: elements, their length, EA and weight, first buoyant node, buoyant nodes, lift
    per node, span, rise and seabed level."""
    out = np.full((len(rows), len(HOSE_QUANTITIES)), np.nan)
    for i in range(len(rows)):
        length, ea, weight = hose_mesh(rows[i])
        h, vertical, _, z, closed = equilibrium(length, ea, weight, rows[i, 7], rows[i, 8], rows[i, 9])
        if closed:
            for j in range(len(z)):
                z[j] = rows[i, 9] if z[j] < rows[i, 9] + 1e-6 else z[j]
            bare = min(max(int(rows[i, 4]) - 1, 0), len(length) - 1)
            pull_a, pull_b = vertical[0] - weight[0], -vertical[-1] - weight[-1]
            pull_a = max(pull_a, 0.0) if rows[i, 9] == 0 else pull_a
            pull_b = max(pull_b, 0.0) if rows[i, 9] == rows[i, 8] else pull_b
            values = (
                np.arctan2(vertical[0], h),
                z[1],
                np.hypot(h, vertical[0]),
                np.hypot(h, vertical[bare]),
                np.hypot(h, max(max(vertical), -min(vertical))),
                *heights(z, len(z) // 2, z[1] <= 0),
                h,
                np.hypot(h, pull_a),
                np.hypot(h, pull_b),
            )
            for j, value in enumerate(values):
                out[i, j] = value
    return out
