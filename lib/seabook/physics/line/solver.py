"""Equilibrium of a tension-only elastic string under vertical loads, above a smooth flat seabed.

The horizontal tension h is the same in every element, and the vertical tension of element i is
``v + carried[i]``, where ``carried`` sums the nodal weights from end A. So a free span has just two unknowns,
and they minimise a convex function, its complementary energy. Contact with the seabed lowers v from one free
span to the next, which makes the problem an isotonic regression: splitting a span at its lowest node,
wherever that is below the seabed, never has to be undone.
"""

import numpy as np

from seabook.compiled import njit
from seabook.physics import Array

_TOLERANCE = 1e-10  # of the line's length

_compiled = njit(cache=True, error_model="numpy", nogil=True)


@njit(cache=True, error_model="numpy", nogil=True, fastmath={"reassoc", "contract", "arcp"})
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


@_compiled
def _free_span(
    length: Array, stretch: Array, carried: Array, span: float, rise: float, force: float
) -> tuple[float, float, bool]:
    """Damped Newton on both unknowns: the quick route, for a line that touches nothing."""
    total = length.sum()
    h = 0.15 * force * span / total
    v = 0.3 * force * rise / total - np.sum(carried * length) / total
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


@_compiled
def _hang(
    length: Array, stretch: Array, carried: Array, h: float, rise: float, v: float, tolerance: float
) -> tuple[float, float, float]:
    """The v that gives a free span its rise at this h, then its span and the derivative of that in h."""
    bound = np.abs(carried).max() + abs(rise) / stretch.sum()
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


@_compiled
def _drape(
    length: Array, stretch: Array, carried: Array, h: float, rise: float, seabed: float, offset: Array
) -> tuple[float, float]:
    """Fill ``offset`` with the v of each element's free span at this h. Returns the span and its derivative."""
    count = length.size
    tolerance = 0.01 * _TOLERANCE * length.sum()
    span = slope = 0.0
    pending = [(0, count)]
    while pending:
        a, b = pending.pop()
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
            pending.append((a, cut))
            pending.append((cut, b))
        else:
            offset[a:b] = v
            span, slope = span + x, slope + dx
    return span, slope


@_compiled
def _bracketed(
    length: Array, stretch: Array, carried: Array, ends: tuple[float, float, float], force: float, offset: Array
) -> float:
    """The h at which the draped line reaches end B: the sure route. A slack line gets a token h."""
    span, rise, seabed = ends
    low = 1e-8 * force
    high = max(span / stretch.sum(), low)
    if _drape(length, stretch, carried, low, rise, seabed, offset)[0] >= span:
        return low
    h, last_miss = min(0.1 * force, high), np.inf
    for _ in range(200):
        x, slope = _drape(length, stretch, carried, h, rise, seabed, offset)
        miss = x - span
        low, high = (low, h) if miss > 0 else (h, high)
        if abs(miss) < 10 * _TOLERANCE * length.sum() or high - low <= 1e-14 * h:
            break
        h -= miss / slope
        if not low < h < high or abs(miss) > last_miss / 2:
            h = np.sqrt(low * high)
        last_miss = abs(miss)
    return h


@_compiled
def _place(length: Array, stretch: Array, h: float, vertical: Array, x: Array, z: Array) -> None:
    x[0] = z[0] = 0.0
    for i in range(length.size):
        compliance = length[i] / np.sqrt(h * h + vertical[i] ** 2) + stretch[i]
        x[i + 1] = x[i] + h * compliance
        z[i + 1] = z[i] + vertical[i] * compliance


@_compiled
def equilibrium(
    length: Array, ea: Array, weight: Array, span: float, rise: float, seabed: float
) -> tuple[float, Array, Array, Array, bool]:
    """Horizontal tension, vertical tension per element, x and z per node, and whether the line closes on B.

    ``seabed`` is the level of the bottom, m, at or below both ends; minus infinity for none.
    """
    count, total = length.size, length.sum()
    stretch = length / ea
    carried = np.cumsum(weight[:-1])
    force = np.abs(weight).sum() + 1e-9 * ea.min()
    x, z = np.empty(count + 1), np.empty(count + 1)
    h, v, found = _free_span(length, stretch, carried, span, rise, force) if span > 0 else (0.0, 0.0, False)
    if found:
        vertical = v + carried
        _place(length, stretch, h, vertical, x, z)
        if z.min() >= seabed:
            return h, vertical, x, z, True
    offset = np.full(count, v if found else 0.0)
    h = _bracketed(length, stretch, carried, (span, rise, seabed), force, offset)
    vertical = offset + carried
    _place(length, stretch, h, vertical, x, z)
    if h <= 1e-8 * force and x[-1] > span:  # slack: the surplus length lies in folds, without tension
        x *= span / x[-1]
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
    weight[first : first + int(row[5])] -= row[6]
    return np.full(count, row[1]), np.full(count, row[2]), weight


@_compiled
def solve_hoses(rows: Array) -> Array:
    """`HOSE_QUANTITIES` for each row: elements, their length, EA and weight, first buoyant node, buoyant nodes, lift
    per node, span, rise and seabed level."""
    out = np.full((len(rows), len(HOSE_QUANTITIES)), np.nan)
    for i in range(len(rows)):
        length, ea, weight = hose_mesh(rows[i])
        h, vertical, _, z, closed = equilibrium(length, ea, weight, rows[i, 7], rows[i, 8], rows[i, 9])
        if closed:
            z = np.where(z < rows[i, 9] + 1e-6, rows[i, 9], z)
            hog = np.argmax(z[: max(len(z) // 2, 1)])
            bare = min(max(int(rows[i, 4]) - 1, 0), len(length) - 1)
            pull_a, pull_b = vertical[0] - weight[0], -vertical[-1] - weight[-1]
            out[i] = (
                np.arctan2(vertical[0], h),
                z[1],
                np.hypot(h, vertical[0]),
                np.hypot(h, vertical[bare]),
                np.hypot(h, max(vertical.max(), -vertical.min())),
                z[hog:].min(),
                z[hog],
                z.min(),
                min(z[hog:].min(), z[1 : hog + 1].min() if hog and z[1] <= 0 else np.inf),
                h,
                np.hypot(h, max(pull_a, 0.0) if rows[i, 9] == 0 else pull_a),
                np.hypot(h, max(pull_b, 0.0) if rows[i, 9] == rows[i, 8] else pull_b),
            )
    return out
