"""The single and the double layer of panels at points: Capytaine's sums over its table, in compiled code.

A source is a sum of images and waves. An image is 1/r from a point at another height, and a wave is the wave part of a
source in deep water. What the images and the waves of one pair have in common is worked out once.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seabook.compiled import helper, njit
from seabook.physics import Array, ComplexArray

SIGN, SHIFT, STRENGTH, SOURCE_SIGN = range(4)
"""The rows of the images and of the waves. A point at the height z is moved to ``SIGN`` · z + ``SHIFT``."""
NEAR = SOURCE_SIGN
"""An image has this row instead: within so many of its radii, a panel is not taken as a point."""

_WAVE, _SLOPE = range(2)  # in the table

Axis = tuple[Array, Array]  # of the table: its nodes, and the bounds between those that are nearest


class Panels(NamedTuple):
    corners: Array
    sides: Array  #: their lengths, each from its corner to the next
    inward: Array  #: the normals of the sides, in the panel's plane
    centres: Array
    normals: Array
    areas: Array
    radii: Array


@njit(cache=True, error_model="numpy", fastmath={"reassoc", "contract", "arcp"})
def fill(
    single: ComplexArray,
    double: ComplexArray,
    points: Array,
    order: NDArray[np.intp],
    panels: Panels,
    images: Array,
    waves: Array,
    k: float,
    table: ComplexArray,
    distances: Axis,
    depths: Axis,
) -> None:
    """By panel and point, the integral of the source and that of its slope along the panel's normal.

    The points are taken in the ``order`` of their heights, which many share. The ``table`` holds a wave and its slope
    with distance, by depth and distance, both times the wave number ``k``.
    """
    centres, normals, areas, radii = panels.centres, panels.normals, panels.areas, panels.radii
    rises, rows, row_weights = np.empty(images.shape[1]), np.empty(4), np.empty((4, 3))
    for j in range(len(centres)):
        height, normal, area, source_z = np.nan, normals[j], areas[j], centres[j, 2]
        for i in order:
            x, y, z = points[i, 0], points[i, 1], points[i, 2]
            if z != height:
                height = z
                for n in range(len(rises)):
                    rises[n] = images[SIGN, n] * z + images[SHIFT, n] - source_z
                for n in range(waves.shape[1]):
                    depth = -k * (waves[SIGN, n] * z + waves[SHIFT, n] + waves[SOURCE_SIGN, n] * source_z)
                    rows[n], row_weights[n, 0], row_weights[n, 1], row_weights[n, 2] = _stencil(depths, depth)
            dx, dy = x - centres[j, 0], y - centres[j, 1]
            squared, along = dx * dx + dy * dy, dx * normal[0] + dy * normal[1]
            value = slope = 0.0
            for n in range(len(rises)):
                apart, above = squared + rises[n] ** 2, along + rises[n] * normal[2]
                if apart > (images[NEAR, n] * radii[j]) ** 2:
                    inverse = 1 / np.sqrt(apart)
                    part, part_slope = area * inverse, area * above * inverse**3
                else:
                    part, part_slope = _over_panel(panels, j, x, y, source_z + rises[n], above)
                value += images[STRENGTH, n] * part
                slope += images[STRENGTH, n] * part_slope
            distance = k * np.sqrt(squared)
            column, before, middle, after = _stencil(distances, distance)
            across = k * along / distance if distance > 1e-14 else 0.0
            single[j, i], double[j, i] = value, slope
            for n in range(waves.shape[1]):
                depth = -k * (waves[SIGN, n] * z + waves[SHIFT, n] + waves[SOURCE_SIGN, n] * source_z)
                wave = outward = 0j
                if distance < 1e-10 and abs(depth) < 1e-10:  # a lid's panel on itself, taken as a disc
                    wave = 1 - np.log(k * k * area / np.pi) + 2 * (np.euler_gamma - np.log(2)) - 2j * np.pi
                    upward = wave + 4 * np.sqrt(np.pi / area) / k
                else:
                    for m in range(3):
                        row, weight = int(rows[n]) + m, row_weights[n, m]
                        for step in range(3):
                            share = (before, middle, after)[step]
                            wave += _scaled(table[row, column + step, _WAVE], weight * share)
                            outward += _scaled(table[row, column + step, _SLOPE], weight * share)
                    upward = wave + 2 / np.sqrt(distance**2 + depth**2)
                size = waves[STRENGTH, n] * area * k
                single[j, i] += _scaled(wave, size)
                double[j, i] += _scaled(upward, size * k * waves[SOURCE_SIGN, n] * normal[2])
                double[j, i] -= _scaled(outward, size * k * across)


@njit(cache=True, error_model="numpy", fastmath={"reassoc", "contract", "arcp"})
def add_tabled(
    single: ComplexArray, double: ComplexArray, table: ComplexArray, apart: Array, levels: Array, normal: Array
) -> None:
    """Add a smooth part of one panel's source at each point. They are so many rows ``apart`` in x and y.

    The table is by distance, level, and the value, its slope toward the point and upward. Each point has a weight for
    each of the ``levels``.
    """
    for i in range(len(apart)):
        distance = np.sqrt(apart[i, 0] ** 2 + apart[i, 1] ** 2)
        value = outward = upward = 0j
        for row in range(int(distance), int(distance) + 2):
            for level in range(levels.shape[1]):
                weight = levels[i, level] * (1 - abs(distance - row))
                value += _scaled(table[row, level, 0], weight)
                outward += _scaled(table[row, level, 1], weight)
                upward += _scaled(table[row, level, 2], weight)
        across = (apart[i, 0] * normal[0] + apart[i, 1] * normal[1]) / max(distance, 1e-9)
        single[i] += value
        double[i] += _scaled(outward, across) + _scaled(upward, normal[2])


@helper()
def _scaled(value: complex, factor: float) -> complex:
    """Numba would make the factor complex first, and take twice as long."""
    return complex(value.real * factor, value.imag * factor)


@helper()
def _stencil(axis: Axis, at: float) -> tuple[int, float, float, float]:
    """The first of the three nearest nodes, and their weights in the parabola through them."""
    nodes, bounds = axis
    first, count = 0, len(bounds) - 1
    while count > 1:
        first += count // 2 * (bounds[first + count // 2] <= at)
        count -= count // 2
    a, b, c = nodes[first], nodes[first + 1], nodes[first + 2]
    before, after = (at - b) * (at - c) / ((a - b) * (a - c)), (at - a) * (at - b) / ((c - a) * (c - b))
    return first, before, 1 - before - after, after


@helper(forceinline=True)
def _over_panel(panels: Panels, j: int, x: float, y: float, z: float, above: float) -> tuple[float, float]:
    """The integrals of 1/r and of its slope over panel ``j``, from a point that is so far ``above`` its plane."""
    corners, inward, normals, radius = panels.corners, panels.inward, panels.normals, panels.radii[j]
    value = warp = 0.0  # `warp` is the part of the slope that vanishes if the panel is flat
    turn, height = 1 + 0j, abs(above)  # the angle of `turn` is half the solid angle of the panel
    reach = lean = 0.0  # the distance from a corner, and its slope along the normal
    for corner in range(5):
        dx, dy, dz = x - corners[j, corner % 4, 0], y - corners[j, corner % 4, 1], z - corners[j, corner % 4, 2]
        last_reach, last_lean = reach, lean
        reach = np.sqrt(dx * dx + dy * dy + dz * dz)
        lean = (dx * normals[j, 0] + dy * normals[j, 1] + dz * normals[j, 2]) / reach
        side = panels.sides[j, corner - 1]
        if corner == 0 or side < 1e-3 * radius:
            continue
        inside = dx * inward[j, corner - 1, 0] + dy * inward[j, corner - 1, 1] + dz * inward[j, corner - 1, 2]
        both, leans = reach + last_reach, lean + last_lean
        real, imaginary = both**2 - side**2 + 2 * height * both, 2 * inside * side
        turn *= complex(real, imaginary)
        if abs(inside) >= 1e-5:
            value += inside * np.log((both + side) / (both - side))
        growth = 2 * (both + height) * leans + 2 * np.copysign(both, above)
        warp += imaginary * (leans / (both**2 - side**2) - 2 * height * growth / (real**2 + imaginary**2))
    angle = 2 * np.arctan2(turn.imag, turn.real) if height >= 1e-4 * radius else 0.0
    return value - height * angle, np.sign(above) * angle + warp
