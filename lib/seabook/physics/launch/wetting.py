"""The compiled loads of the water on a panelled hull.

A panel is x and z of three corners, its area, and x and z of its outward normal, all in the body's axes. Their origin
is ``level`` above the water. A panel's wet part changes only at the waterline, so the others keep theirs from step to
step, in a table whose columns the processor takes four at once.
"""

from seabook.compiled import abreast, helper
from seabook.physics import Array

_inner = helper(fastmath={"contract", "arcp"}, forceinline=True)

Numbers = tuple[float, ...]

# Rows of that table. The first six are those of `_part`. The rest are the normal, its lever, one over the wet area, the
# factor on the dynamic pressure, the pressure over the density, and the travel that cannot bring it to the waterline.
_NX, _NZ, _LEVER, _PER_AREA, _IMPACT, _PRESSURE, _UNTIL, ROWS = range(6, 14)


@_inner
def _part(area: float, ax: float, az: float, bx: float, bz: float, cx: float, cz: float) -> Numbers:
    """Integrals over a triangle of 1, x, z, x², x·z and z²."""
    x, z, third, twelfth = ax + bx + cx, az + bz + cz, area / 3, area / 12
    return (
        area, third * x, third * z, twelfth * (ax * ax + bx * bx + cx * cx + x * x),
        twelfth * (ax * az + bx * bz + cx * cz + x * z), twelfth * (az * az + bz * bz + cz * cz + z * z),
    )  # fmt: skip


@_inner
def corner_depths(panels: Array, i: int, level: float, cos: float, sin: float) -> tuple[float, float, float]:
    return (
        panels[i, 0] * sin - panels[i, 1] * cos - level,
        panels[i, 2] * sin - panels[i, 3] * cos - level,
        panels[i, 4] * sin - panels[i, 5] * cos - level,
    )


@_inner
def wet_part(panels: Array, i: int, depths: tuple[float, float, float]) -> Numbers:
    """The integrals of `_part` over what is under water of one panel."""
    ax, az, bx, bz, cx, cz = panels[i, 0], panels[i, 1], panels[i, 2], panels[i, 3], panels[i, 4], panels[i, 5]
    (ad, bd, cd), area = depths, panels[i, 6]
    wet = int(ad > 0) + int(bd > 0) + int(cd > 0)
    a = _part(area if wet >= 2 else 0.0, ax, az, bx, bz, cx, cz)
    if wet == 0 or wet == 3:
        return a
    while (ad > 0) != (wet == 1):  # add the one wet corner, or take off the one dry corner
        ax, az, ad, bx, bz, bd, cx, cz, cd = bx, bz, bd, cx, cz, cd, ax, az, ad
    p, q = ad / (ad - bd), ad / (ad - cd)
    corner = area * p * q * (1 if wet == 1 else -1)
    b = _part(corner, ax, az, ax + p * (bx - ax), az + p * (bz - az), ax + q * (cx - ax), az + q * (cz - az))
    return a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3], a[4] + b[4], a[5] + b[5]


@_inner
def by_depth(part: Numbers, level: float, cos: float, sin: float) -> Numbers:
    """From the integrals of `_part`, those of depth, depth·x, depth·z and depth²."""
    area, x, z, xx, xz, zz = part
    depth, by_x, by_z = (
        x * sin - z * cos - level * area,
        xx * sin - xz * cos - level * x,
        xz * sin - zz * cos - level * z,
    )
    return depth, by_x, by_z, by_x * sin - by_z * cos - level * depth


@helper(fastmath={"contract", "reassoc", "nsz"}, forceinline=True)
def _plus_outer(upper: Numbers, factor: float, a: float, b: float, c: float) -> Numbers:
    """The upper triangle of a matrix, by rows, with an outer product added."""
    return (
        upper[0] + factor * a * a, upper[1] + factor * a * b, upper[2] + factor * a * c,
        upper[3] + factor * b * b, upper[4] + factor * b * c, upper[5] + factor * c * c,
    )  # fmt: skip


@_inner
def follow_waterline(
    panels: Array, level: float, cos: float, sin: float, travel: float, impact: float, wet: Array, count: int
) -> tuple[int, Numbers]:
    """Bring the table ``wet`` up to date. No corner has moved further up and down in all than ``travel``, m.

    Returns the new ``count`` of panels up to the last wet one, and the sum of the area that each has gained or lost
    times the outer product of its normal.
    """
    entry_sum = (0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
    for i in range(len(panels)):
        if travel < wet[_UNTIL, i]:
            continue
        a, b, c = depths = corner_depths(panels, i, level, cos, sin)
        part, nx, nz = wet_part(panels, i, depths), panels[i, 7], panels[i, 8]
        grown = part[0] - wet[0, i] if travel else 0.0
        per_area = 1 / part[0] if part[0] > 1e-9 * panels[i, 6] else 0.0
        lever = (nx * part[2] - nz * part[1]) * per_area
        wet[0, i], wet[1, i], wet[2, i], wet[3, i], wet[4, i], wet[5, i] = part
        wet[_NX, i], wet[_NZ, i] = (nx, nz) if per_area else (0.0, 0.0)  # so that a sliver takes no load
        wet[_LEVER, i], wet[_PER_AREA, i], wet[_IMPACT, i] = lever, per_area, impact if grown > 0 else 1.0
        count = max(count, i + 1) if part[0] else count
        if not grown:
            wet[_UNTIL, i] = travel + max(min(a, b, c), -max(a, b, c))
        elif per_area:
            entry_sum = _plus_outer(entry_sum, abs(grown), nx, nz, lever)
    while count and not wet[0, count - 1]:
        count -= 1
    return count, entry_sum


@abreast(fastmath={"contract", "reassoc", "nsz"})
def loads(
    wet: Array,
    count: int,
    level: float,
    cos: float,
    sin: float,
    velocity: tuple[float, float, float],
    density: float,
    gravity: float,
    drag: float,
) -> tuple[Numbers, Numbers, Numbers]:
    """Sums over the first ``count`` panels, which move with a ``velocity`` in x, z and rotation.

    They are the volume, its moment and its potential; and the outer product of the normal times the area, and times
    the drag.
    """
    wet_sum = drag_sum = (0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
    volume = moment = potential = 0.0
    for i in range(count):
        area, nx, nz, lever = wet[0, i], wet[_NX, i], wet[_NZ, i], wet[_LEVER, i]
        part = area, wet[1, i], wet[2, i], wet[3, i], wet[4, i], wet[5, i]
        depth, by_x, by_z, square = by_depth(part, level, cos, sin)
        speed, down = nx * velocity[0] + nz * velocity[1] + lever * velocity[2], nx * sin - nz * cos
        volume += down * depth
        moment += nz * by_x - nx * by_z
        potential += down * square / 2
        wet_sum = _plus_outer(wet_sum, area, nx, nz, lever)
        drag_sum = _plus_outer(drag_sum, density / 4 * drag * abs(speed) * area, nx, nz, lever)
        entering = max(speed, 0.0)
        wet[_PRESSURE, i] = wet[_IMPACT, i] * entering * entering / 2 + gravity * depth * wet[_PER_AREA, i]
    return (volume, moment, potential), wet_sum, drag_sum


@_inner
def greatest_pressure(wet: Array, count: int, density: float) -> float:
    """On any panel at the last call of `loads`, Pa."""
    greatest = 0.0
    for i in range(count):
        greatest = max(greatest, wet[_PRESSURE, i])
    return density * greatest
