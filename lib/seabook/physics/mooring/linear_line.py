"""Small harmonic motions of a line of lumped masses about its plane shape at rest.

Each node has three axes: along the line, level across its plane, and normal to it in that plane. The line's own axes
are x level towards the fairlead, y across and z up. Motions in the plane and across it are apart, so a sweep from the
anchor to the fairlead and back solves both with 2×2 matrices and with numbers.
"""

from typing import NamedTuple

import numpy as np

from seabook.compiled import njit
from seabook.physics import Array, ComplexArray

ALONG, ACROSS, NORMAL = range(3)

_Matrix = tuple[complex, complex, complex, complex]
_inlined = njit(inline="always", fastmath=True, error_model="numpy")


class LinearLine(NamedTuple):
    slopes: Array  #: by element: the cosine and the sine of its angle
    axial: Array  #: by element: EA over its length, N/m
    relaxation: Array  #: by element: internal damping over stiffness, s
    taut: Array  #: by element: tension over length, N/m
    turns: Array  #: by node: the cosine and the sine of the line's angle
    mass: Array  #: by node and axis, with the added mass, kg
    pushed: Array  #: by node and axis: the force of the water's acceleration on it, over that acceleration, kg
    support: Array  #: by node: the seabed's spring, N/m


@_inlined
def _turned(along: complex, normal: complex, cos: float, sin: float) -> _Matrix:
    """The matrix in x and z that has these values along and normal to a direction."""
    mixed = (along - normal) * (cos * sin)
    return along * (cos * cos) + normal * (sin * sin), mixed, mixed, along * (sin * sin) + normal * (cos * cos)


@_inlined
def _sum(a: _Matrix, b: _Matrix) -> _Matrix:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]


@_inlined
def _product(a: _Matrix, b: _Matrix) -> _Matrix:
    return a[0] * b[0] + a[1] * b[2], a[0] * b[1] + a[1] * b[3], a[2] * b[0] + a[3] * b[2], a[2] * b[1] + a[3] * b[3]


@_inlined
def _reciprocal(value: complex) -> complex:
    return value.conjugate() * (1 / (value.real * value.real + value.imag * value.imag))


@_inlined
def _inverse(a: _Matrix) -> _Matrix:
    scale = _reciprocal(a[0] * a[3] - a[1] * a[2])
    return a[3] * scale, -a[1] * scale, -a[2] * scale, a[0] * scale


@njit(cache=True, fastmath=True, error_model="numpy", nogil=True)
def sweep(
    line: LinearLine, drag: Array, omega: Array, flow: ComplexArray, ends: ComplexArray
) -> tuple[ComplexArray, ComplexArray, ComplexArray, ComplexArray]:
    """The response of a line whose fairlead moves by ``ends``, m, in the water's ``flow``, m/s.

    ``drag`` is linear, by node and axis, N s/m. ``flow`` is by wave, frequency, node and axis, and ``ends`` by wave,
    frequency and the line's own axis. It returns:

    - the force on the fairlead's side per metre of its motion, N/m, by frequency and two of the line's axes;
    - the force on a fairlead that is held still, N, shaped as ``ends``;
    - the motion of each node, m, shaped as ``flow``;
    - the change in tension, N, by wave, frequency and element.
    """
    waves, count = len(ends), len(line.axial)
    impedance, held = np.zeros((len(omega), 3, 3), np.complex128), np.zeros(ends.shape, np.complex128)
    moved, tension = np.zeros(flow.shape, np.complex128), np.zeros((waves, len(omega), count), np.complex128)
    # By node: its compliance with the next one held, and how it follows that one. The fifth values are those across.
    yields, follows = np.zeros((count, 5), np.complex128), np.zeros((count, 5), np.complex128)
    loads = np.zeros((count + 1, 3), np.complex128)
    for w in range(len(omega)):
        rate = 1j * omega[w]
        stretching = line.axial[0] * (1 + rate * line.relaxation[0])
        behind = _turned(stretching, line.taut[0] + 0j, line.slopes[0, 0], line.slopes[0, 1])
        behind_across = line.taut[0] + 0j
        for i in range(1, count + 1):
            along = rate * (drag[i, ALONG] + rate * line.mass[i, ALONG])
            normal = rate * (drag[i, NORMAL] + rate * line.mass[i, NORMAL])
            node = _sum(behind, _turned(along, normal, line.turns[i, 0], line.turns[i, 1]))
            node = node[0], node[1], node[2], node[3] + line.support[i]
            node_across = behind_across + rate * (drag[i, ACROSS] + rate * line.mass[i, ACROSS])
            if i == count:
                impedance[w, 0, 0], impedance[w, 0, 2], impedance[w, 2, 0], impedance[w, 2, 2] = node
                impedance[w, 1, 1] = node_across
                break
            stretching = line.axial[i] * (1 + rate * line.relaxation[i])
            ahead = _turned(stretching, line.taut[i] + 0j, line.slopes[i, 0], line.slopes[i, 1])
            compliance = _inverse(_sum(node, ahead))
            following = _product(compliance, ahead)
            for k in range(4):
                yields[i, k], follows[i, k] = compliance[k], following[k]
            yields[i, 4] = _reciprocal(node_across + line.taut[i])
            follows[i, 4] = yields[i, 4] * line.taut[i]
            behind, behind_across = _product(node, following), node_across * follows[i, 4]
        for d in range(waves):
            x = y = z = 0j
            for i in range(1, count + 1):
                cos, sin = line.turns[i, 0], line.turns[i, 1]
                along = (drag[i, ALONG] + rate * line.pushed[i, ALONG]) * flow[d, w, i, ALONG]
                normal = (drag[i, NORMAL] + rate * line.pushed[i, NORMAL]) * flow[d, w, i, NORMAL]
                x, z = x + along * cos - normal * sin, z + along * sin + normal * cos
                y += (drag[i, ACROSS] + rate * line.pushed[i, ACROSS]) * flow[d, w, i, ACROSS]
                loads[i, 0], loads[i, 1], loads[i, 2] = x, y, z
                if i < count:
                    x, z = follows[i, 0] * x + follows[i, 2] * z, follows[i, 1] * x + follows[i, 3] * z
                    y *= follows[i, 4]
            held[d, w, 0], held[d, w, 1], held[d, w, 2] = x, y, z
            x, y, z = ends[d, w, 0], ends[d, w, 1], ends[d, w, 2]
            for i in range(count, 0, -1):
                cos, sin = line.turns[i, 0], line.turns[i, 1]
                moved[d, w, i, ALONG], moved[d, w, i, NORMAL] = x * cos + z * sin, z * cos - x * sin
                moved[d, w, i, ACROSS], e = y, i - 1
                next_x = yields[e, 0] * loads[e, 0] + yields[e, 1] * loads[e, 2] + follows[e, 0] * x + follows[e, 1] * z
                next_z = yields[e, 2] * loads[e, 0] + yields[e, 3] * loads[e, 2] + follows[e, 2] * x + follows[e, 3] * z
                stretch = (x - next_x) * line.slopes[e, 0] + (z - next_z) * line.slopes[e, 1]
                tension[d, w, e] = line.axial[e] * (1 + rate * line.relaxation[e]) * stretch
                x, y, z = next_x, yields[e, 4] * loads[e, 1] + follows[e, 4] * y, next_z
    return impedance, held, moved, tension
