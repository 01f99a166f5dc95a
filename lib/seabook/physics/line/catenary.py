"""A line without bending as exact elastic catenaries, piece by piece, above a flat seabed.

The horizontal tension h is the same all along, and the vertical tension grows by the weight that the line passes. At a
given h the line is laid out from end A, one free span after another. Each has one unknown, the vertical tension at its
start, which is the least that keeps the rest of the line above the seabed and brings it up to end B. Where a span
starts on the seabed, a negative value stands for the weight that lies there before the line lifts off. The reach of
all spans grows with h. So both searches are for the root of a rising function, by Newton's method in a bracket.
"""

from typing import NamedTuple

import numpy as np

from seabook.compiled import helper, njit
from seabook.physics import Array

# Columns of the pieces: m unstretched; N/m in water; N; and a point load at the piece's start, N downward.
LENGTH, WEIGHT, EA, LOAD = range(4)
# Columns of a trace, each at the start of a curve. The last three are the growth of the two tensions, N/m, and 1/EA.
ARC, X, Z, HORIZONTAL, VERTICAL, GROUNDED, RUBBING, HANGING, COMPLIANCE = range(9)

_TOLERANCE = 1e-12  # of the line's length
_CLOSED = 1e-6  # of the line's length, where round-off keeps a slack line from the tolerance
_TOKEN = 1e-8  # of the line's weight: the horizontal tension that gives a slack line its shape

_compiled = njit(cache=True, error_model="numpy", nogil=True)
_inlined = helper(forceinline=True)


class Catenary(NamedTuple):
    """The forces of a line in equilibrium, N. It pulls end A by (horizontal_a, vertical_a), and end B by minus
    (horizontal, vertical_b). The stiffness, N/m, is the change of those last two with the span and the rise."""

    horizontal: float
    vertical_b: float
    horizontal_a: float  #: less than ``horizontal`` by the friction
    vertical_a: float
    horizontal_by_span: float
    horizontal_by_rise: float
    vertical_by_span: float
    vertical_by_rise: float  #: given as zero where the line lies on the seabed at end B
    laid_length: float  #: unstretched, m
    converged: bool


@_inlined
def _curve(length: float, weight: float, compliance: float, h: float, start: float) -> tuple[float, ...]:
    """Of a hanging piece with a vertical tension v at its ``start``: x, z, dx/dh, dx/dv = dz/dh and dz/dv.

    The usual formulas are rearranged so that they lose no digits as the weight goes to zero.
    """
    end, stretch = start + weight * length, length * compliance
    first, last = np.sqrt(h * h + start * start), np.sqrt(h * h + end * end)
    if start * end > 0:
        turn = length * (start + end) / (end * first + start * last)
    else:
        turn = (end * first - start * last) / (weight * h * h) if end != start else length / h
    flexibility = np.arcsinh(weight * turn) / weight if weight else turn  # the integral of 1 / tension
    climb, swing = length * (start + end) / (first + last), h / (first * last)
    x, z = h * (flexibility + stretch), climb + stretch * (start + end) / 2
    return x, z, flexibility - h * swing * turn + stretch, -swing * climb, h * swing * turn + stretch


@_inlined
def _lying(length: float, compliance: float, tension: float, rubbing: float) -> tuple[float, float]:
    """The reach of a piece on the seabed, and its taut length. A ``tension`` below zero at its start counts as none."""
    end = tension + rubbing * length
    taut = length if tension >= 0 else end / rubbing if end > 0 else 0.0
    return length + compliance * taut * (max(tension, 0.0) + end) / 2, taut


@_inlined
def _laid(length: float, weight: float, vertical: float) -> float:
    """The length of a piece that lies on the seabed before its vertical tension has grown to zero."""
    return length if vertical + weight * length <= 0 else -vertical / weight if vertical < 0 else 0.0


@_inlined
def _lowest(
    pieces: Array, first: int, offset: float, lifted: int, h: float, vertical: float, to_seabed: float, to_b: float
) -> tuple[float, float, int, float, float]:
    """Follow a span from ``offset`` m into piece ``first``, to where it is lowest over the seabed or under end B.

    The pieces before ``lifted`` may lie on the seabed. Returns that height, its derivative in ``vertical``, the piece
    and the offset of the place, and the vertical tension just after it. End B is the piece after the last.
    """
    z = slope = 0.0
    lowest = (np.inf, 0.0, 0, 0.0, 0.0)
    for i in range(first, len(pieces)):
        length, weight, compliance = pieces[i, LENGTH] - offset, pieces[i, WEIGHT], 1 / pieces[i, EA]
        if i > first:
            is_falling = vertical < 0 and i > lifted
            vertical += pieces[i, LOAD]
            if is_falling and vertical >= 0 and z - to_seabed < lowest[0]:
                lowest = (z - to_seabed, slope, i, 0.0, vertical)
        laid = _laid(length, weight, vertical) if i < lifted else 0.0
        if i >= lifted and vertical < 0 <= vertical + weight * length and to_seabed > -np.inf:
            _, drop, _, _, by_v = _curve(-vertical / weight, weight, compliance, h, vertical)
            if z + drop - to_seabed < lowest[0]:
                lowest = (z + drop - to_seabed, slope + by_v, i, offset - vertical / weight, 0.0)
        _, climb, _, _, by_v = _curve(length - laid, weight, compliance, h, 0.0 if laid else vertical)
        z, slope, vertical, offset = z + climb, slope + by_v, vertical + weight * length, 0.0
    return (z - to_b, slope, len(pieces), 0.0, vertical) if z - to_b <= lowest[0] else lowest


@_inlined
def _note(trace: Array, count: int, row: tuple[float, ...]) -> int:
    if len(trace):
        for column in range(len(row)):
            trace[count, column] = row[column]
    return count + 1


@helper()
def _drape(
    pieces: Array, h: float, rise: float, seabed: float, friction: float, guess: float, trace: Array
) -> tuple[float, ...]:
    """Lay the line out at this h, from a ``guess`` of the vertical tension at B, and fill ``trace`` if it has rows.

    Returns the reach and its derivative in h; dx/dv, dz/dh and dz/dv of the last span; the vertical tension of the
    first span at A and of the last at B; the laid length; the worst miss in height; and the rows of the trace.
    """
    total = stretch = high = 0.0
    for i in range(len(pieces)):
        total, stretch = total + pieces[i, LENGTH], stretch + pieces[i, LENGTH] / pieces[i, EA]
        high += abs(pieces[i, WEIGHT]) * pieces[i, LENGTH] + abs(pieces[i, LOAD])
    high += abs(rise) / stretch
    first, rows, offset, is_grounded, is_first = 0, 0, 0.0, seabed == 0, True
    arc = x = z = reach_by_h = laid_length = worst = at_a = x_by_v = z_by_h = z_by_v = vertical = 0.0
    while first < len(pieces):
        lifted, low, ahead = first, 0.0 if is_grounded else -high, 0.0
        for i in range(first, len(pieces)):
            load = pieces[i, LOAD] if i > first else 0.0
            weight = pieces[i, WEIGHT] * (pieces[i, LENGTH] - (0.0 if i > first else offset))
            ahead += load + weight
            if is_grounded and lifted == i and load >= 0 and weight >= 0:
                lifted, low = i + 1, -ahead
            elif is_grounded and lifted == i:
                low -= max(load, 0.0)  # a clump just before a buoyant piece
        lies_to_b = lifted == len(pieces) and rise == seabed
        start, last_miss = low if lies_to_b else min(max(guess - ahead, low), high), np.inf
        for _ in range(400):
            vertical = start
            miss, slope, last, stop, after = _lowest(pieces, first, offset, lifted, h, start, seabed - z, rise - z)
            low, high = (low, start) if miss > 0 else (start, high)
            if abs(miss) < 0.1 * _TOLERANCE * total or high - low <= 4e-16 * abs(start):
                break
            start -= miss / slope
            if not low < start < high or abs(miss) > last_miss / 2:
                start, miss = (low + high) / 2, np.inf
            last_miss = abs(miss)
        at_a, worst = vertical if is_first else at_a, max(worst, abs(miss))
        x_by_v = z_by_h = z_by_v = 0.0
        for i in range(first, min(last + 1, len(pieces))):
            length = (stop if i == last else pieces[i, LENGTH]) - offset
            weight, compliance = pieces[i, WEIGHT], 1 / pieces[i, EA]
            vertical += pieces[i, LOAD] if i > first else 0.0
            laid = (length if lies_to_b else _laid(length, weight, vertical)) if i < lifted else 0.0
            if laid > 0:
                tension, rubbing = h + friction * vertical, friction * weight
                rows = _note(trace, rows, (arc, x, z, tension, 0.0, 1.0, rubbing, 0.0, compliance))
                reach, taut = _lying(laid, compliance, tension, rubbing)
                arc, x, laid_length = arc + laid, x + reach, laid_length + laid
                reach_by_h, x_by_v = reach_by_h + taut * compliance, x_by_v + friction * taut * compliance
            if length > laid:
                hung = 0.0 if laid else vertical
                rows = _note(trace, rows, (arc, x, z, h, hung, 0.0, 0.0, weight, compliance))
                if len(trace) and i != last and hung * (vertical + weight * length) < 0:
                    reach, climb, _, _, _ = _curve(-hung / weight, weight, compliance, h, hung)
                    level = (arc - hung / weight, x + reach, z + climb, h, 0.0, 0.0, 0.0, weight, compliance)
                    rows = _note(trace, rows, level)
                reach, climb, by_h, mixed, by_v = _curve(length - laid, weight, compliance, h, hung)
                arc, x, z, reach_by_h = arc + length - laid, x + reach, z + climb, reach_by_h + by_h
                x_by_v, z_by_h, z_by_v = x_by_v + mixed, z_by_h + mixed, z_by_v + by_v
            vertical, offset = vertical + weight * length, 0.0
        if z_by_v:
            reach_by_h -= x_by_v * z_by_h / z_by_v
        first, offset, high, z = last, stop, after, seabed
        is_grounded, is_first, friction = True, False, 0.0
    rows = _note(trace, rows, (arc, x, rise, h, vertical, 0.0, 0.0, 0.0, 0.0))
    return x, reach_by_h, x_by_v, z_by_h, z_by_v, at_a, vertical, laid_length, worst, float(rows)


@_inlined
def _sizes(pieces: Array) -> tuple[float, float, float, float]:
    """The length, its stretch per N, the net weight, and a force that is typical of the line."""
    length = stretch = net = force = 0.0
    for i in range(len(pieces)):
        weight = pieces[i, WEIGHT] * pieces[i, LENGTH]
        length, stretch = length + pieces[i, LENGTH], stretch + pieces[i, LENGTH] / pieces[i, EA]
        net, force = net + weight + pieces[i, LOAD], force + abs(weight) + abs(pieces[i, LOAD])
    return length, stretch, net, force + 1e-9 * length / stretch


@njit(inline="always")
def _without_end_load(pieces: Array) -> tuple[Array, float]:
    return (pieces[:-1], pieces[-1, LOAD]) if pieces[-1, LENGTH] == 0 else (pieces[:], 0.0)


@_compiled
def solve_catenary(
    pieces: Array, span: float, rise: float, seabed: float, friction: float, horizontal: float, vertical_b: float
) -> Catenary:
    """The equilibrium of a line from end A, at the origin, to end B at (``span``, ``rise``), m.

    Parameters
    ----------
    pieces : a row of `LENGTH`, `WEIGHT`, `EA` and `LOAD` for each; a last row of no length holds a load at end B
    seabed : its level, m, at or below both ends: exactly 0 for an anchor on it, and minus infinity for none
    friction : coefficient on the stretch that lies on the seabed from end A, which is taken as drawn towards B
    horizontal, vertical_b : a first guess, N, such as the last solution; a ``horizontal`` of zero for none
    """
    pieces, end_load = _without_end_load(pieces)
    length, stretch, net, force = _sizes(pieces)
    h, vertical, token, chord = horizontal, vertical_b - end_load, _TOKEN * force, np.sqrt(span * span + rise * rise)
    if not h > 0:
        sag = np.sqrt(3 * max(length * length - chord * chord, 0.01 * length * length))
        h = span * (0.4 * force * span / (sag * length) + max(chord - length, 0.0) / (stretch * max(chord, length)))
        vertical = net / 2 + rise * (h / span if span else force / length)
    h, low, high, last_miss = max(h, token), 0.0, np.inf, np.inf
    for _ in range(200):
        draped = _drape(pieces, h, rise, seabed, friction, vertical, pieces[:0])
        reach, reach_by_h, x_by_v, z_by_h, z_by_v, at_a, vertical, laid, worst, _ = draped
        miss, tried = reach - span, h
        low, high = (low, h) if miss > 0 else (h, high)
        if not abs(miss) > _TOLERANCE * length or high == token or high - low <= 1e-15 * h:
            break
        step = -miss / reach_by_h
        h = h + step if step > -0.1 * h else max(h * np.exp(step / h), token)
        if low > 0 and high < np.inf and (not low < h < high or abs(miss) > last_miss / 2):
            h, last_miss = np.sqrt(low * high), np.inf
        else:
            last_miss = abs(miss)
        vertical -= (h - tried) * z_by_h / z_by_v if z_by_v else 0.0
    by_span, give = 1 / reach_by_h, 1 / z_by_v if z_by_v else 0.0
    if high == token:  # the line is vertical, or else slack with its surplus length in folds
        h, by_span = (h * span / reach, by_span) if reach < _CLOSED * length else (0.0, 0.0)
        miss = 0.0
    by_rise = -x_by_v * give * by_span
    stiffness = by_span, by_rise, -z_by_h * give * by_span, give * (1 - z_by_h * by_rise)
    at_b, pull_a, h_a = vertical + end_load, at_a - pieces[0, LOAD], h
    if seabed == 0:
        h_a = max(h + friction * min(pull_a, at_a if pieces[0, LOAD] < 0 else 0.0, 0.0), 0.0)
        pull_a = max(max(at_a, 0.0) - pieces[0, LOAD], 0.0)
    at_b = min(at_b, 0.0) if rise == seabed else at_b
    return Catenary(h, at_b, h_a, pull_a, *stiffness, laid, abs(miss) + worst < _CLOSED * length)


@_compiled
def trace_catenary(pieces: Array, span: float, rise: float, seabed: float, friction: float, solved: Catenary) -> Array:
    """The curves of a ``solved`` line, a row for the start of each and one for end B; `along` reads between them.

    A curve ends at every joint, touchdown and level point, so the rows hold the exact lowest and highest points.
    """
    pieces, end_load = _without_end_load(pieces)
    h, trace = max(solved.horizontal, _TOKEN * _sizes(pieces)[3]), np.empty((4 * len(pieces) + 1, COMPLIANCE + 1))
    rows = int(_drape(pieces, h, rise, seabed, friction, solved.vertical_b - end_load, trace)[-1])
    for i in range(rows):
        trace[i, X] *= span / trace[rows - 1, X]  # which gathers up a slack line
    return trace[:rows]


@_compiled
def along(trace: Array, arcs: Array) -> Array:
    """The columns `ARC` to `GROUNDED` at unstretched distances from end A, m. At a point load, those just after it."""
    points = np.empty((len(arcs), GROUNDED + 1))
    for k, arc in enumerate(arcs):
        i, after = 0, len(trace) - 1
        while after - i > 1:
            middle = (i + after) // 2
            i, after = (middle, after) if trace[middle, ARC] <= arc else (i, middle)
        start, x, z, h, vertical, grounded, rubbing, weight, compliance = trace[i]
        part, whole = arc - start, trace[i + 1, ARC] - start
        if grounded:
            reach, climb = _lying(part, compliance, h, rubbing)[0], 0.0
            full = _lying(whole, compliance, h, rubbing)[0]
        else:
            reach, climb, _, _, _ = _curve(part, weight, compliance, h, vertical)
            full = _curve(whole, weight, compliance, h, vertical)[0]
        x += (trace[i + 1, X] - x) * reach / full if full else 0.0
        _note(points, k, (arc, x, z + climb, max(h + rubbing * part, 0.0), vertical + weight * part, grounded))
    return points
