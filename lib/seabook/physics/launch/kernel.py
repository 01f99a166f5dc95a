"""The compiled time stepping of a panelled hull, with one-sided contact.

The equation is (M + A) q″ + ½ A′ q′ = F − D q′ + contact, with q = (x, z, rotation) of the centre of gravity. The
added mass A sums, over the wetted panels, area times the outer product of the panel's normal. The term ½ A′ q′ makes
its growth conserve energy; slamming then adds ½ |A′| to the damping D, which gives von Kármán's force on entry and
none on exit. The Munk moment, and the force that goes with it, do no work and enter at a chosen share of their
potential-flow value. Steps are leapfrog, and contact impulses keep the next position out of the slipway.

A rocker arm has no mass, so it lies against the keel and passes a force through its hinge. What the hull cannot enter
is then fixed: the ramp, an arc round the hinge, and the arm on its stop. A plain edge is an arm of no size.
"""

import numpy as np

from seabook.compiled import helper, njit
from seabook.physics import Array

from .wetting import ROWS, Numbers, by_depth, corner_depths, follow_waterline, greatest_pressure, loads, wet_part

_compiled = njit(cache=True, error_model="numpy", nogil=True, fastmath={"contract", "arcp"})
_inner = helper(fastmath={"contract", "arcp"}, forceinline=True)

COLUMNS = ("time", "x", "z", "rotation", "vx", "vz", "spin", "ramp_load", "edge_load", "volume", "pressure", "energy")
REAR_END, FRONT_END, HINGE, TIP = range(4)
"""The contacts: an end of the keel on the ramp or the arm, and the keel over the hinge or on the arm's tip."""
REAR, FRONT, KEEL_DEPTH, ANGLE, STOP_ANGLE, HINGE_X, HINGE_Z, HINGE_DEPTH, TIP_X, TIP_Z, REACH = range(11)
"""The items of ``way``. The keel is measured from the centre of gravity, and the reach from the hinge to the tip."""


@_compiled
def wetted(panels: Array, level: float, rotation: float, out: Array) -> None:
    """Per panel, the integrals over its part under water of 1, x, z, depth, depth·x, depth·z and depth²."""
    cos, sin = np.cos(rotation), np.sin(rotation)
    for i in range(len(panels)):
        part = wet_part(panels, i, corner_depths(panels, i, level, cos, sin))
        out[i, 0], out[i, 1], out[i, 2] = part[:3]
        out[i, 3], out[i, 4], out[i, 5], out[i, 6] = by_depth(part, level, cos, sin)


@_inner
def _turned(upper: Numbers, scale: Array, cos: float, sin: float, out: Array) -> None:
    """A body's matrix, scaled per motion, in the world's axes."""
    xx, xz, zz = upper[0] * scale[0] ** 2, upper[1] * scale[0] * scale[1], upper[3] * scale[1] ** 2
    xr, zr = upper[2] * scale[0] * scale[2], upper[4] * scale[1] * scale[2]
    out[0, 0] = cos * cos * xx + 2 * cos * sin * xz + sin * sin * zz
    out[1, 1] = sin * sin * xx - 2 * cos * sin * xz + cos * cos * zz
    out[0, 1] = out[1, 0] = cos * sin * (zz - xx) + (cos * cos - sin * sin) * xz
    out[0, 2] = out[2, 0] = cos * xr + sin * zr
    out[1, 2] = out[2, 1] = cos * zr - sin * xr
    out[2, 2] = upper[5] * scale[2] ** 2


@_inner
def _invert(m: Array, out: Array) -> None:
    for i in range(3):
        for j in range(3):
            a, b, c, d = (i + 1) % 3, (i + 2) % 3, (j + 1) % 3, (j + 2) % 3
            out[j, i] = m[a, c] * m[b, d] - m[a, d] * m[b, c]
    determinant = m[0, 0] * out[0, 0] + m[0, 1] * out[1, 0] + m[0, 2] * out[2, 0]
    for i in range(3):
        for j in range(3):
            out[i, j] /= determinant


@_inner
def _gap(kind: int, x: float, z: float, rotation: float, way: Array) -> tuple[float, float, float, float, bool]:
    """The gap, the direction of its normal, the point from the centre of gravity, and whether both sides face."""
    cos, sin = np.cos(rotation), np.sin(rotation)
    if kind >= HINGE:
        if kind == HINGE:
            rx, rz, radius = way[HINGE_X] - x, way[HINGE_Z] - z, way[HINGE_DEPTH]
        else:
            rx, rz, radius = way[TIP_X] - x, way[TIP_Z] - z, 0.0
        along = rx * cos - rz * sin
        is_locked = kind == HINGE and way[REACH] > 0 and way[STOP_ANGLE] == way[ANGLE]  # its tip is then the edge
        facing = way[REAR] <= along <= way[FRONT] and not is_locked
        return -(rx * sin + rz * cos) - way[KEEL_DEPTH] - radius, rotation, rx, rz, facing
    end = way[REAR] if kind == REAR_END else way[FRONT]
    rx, rz = end * cos - way[KEEL_DEPTH] * sin, -end * sin - way[KEEL_DEPTH] * cos
    px, pz, angle = x + rx - way[HINGE_X], z + rz - way[HINGE_Z], way[ANGLE]
    facing = px * np.cos(angle) - pz * np.sin(angle) < 0
    if way[REACH] and not facing:  # past the hinge, the arm gives way as far as its stop
        past_hinge = px * np.cos(way[STOP_ANGLE]) - pz * np.sin(way[STOP_ANGLE])
        angle = way[STOP_ANGLE] if past_hinge >= 0 else np.arctan2(px, pz)
        facing = past_hinge < way[REACH]
    return px * np.sin(angle) + pz * np.cos(angle) - way[HINGE_DEPTH], angle, rx, rz, facing


@_inner
def _contact(
    q: Array, v: Array, h: float, mobility: Array, way: Array, friction: float, impulse: Array, rows: Array
) -> None:
    """Change ``v`` by the least impulses, normal and frictional, that leave no gap negative after the step.

    ``rows`` is room for the directions of those impulses.
    """
    size, kinds, active = way[FRONT] - way[REAR], 4 if way[REACH] else 3, 0  # a bit for each kind
    for kind in range(kinds):
        gap, angle, rx, rz, facing = _gap(kind, q[0], q[1], q[2], way)
        # The edge takes over from an end that is about to pass it, which the ramp's plane beyond must not kick.
        if abs(gap) < 0.02 * size and (
            (facing and kind >= HINGE) or _gap(kind, q[0] + h * v[0], q[1] + h * v[1], q[2] + h * v[2], way)[4]
        ):
            active |= 1 << kind
            for k in range(2):
                nx, nz = (np.cos(angle), -np.sin(angle)) if k else (np.sin(angle), np.cos(angle))
                rows[kind, k, 0], rows[kind, k, 1], rows[kind, k, 2] = nx, nz, nx * rz - nz * rx
                for i in range(3):  # start from the last step's impulses
                    v[i] += impulse[kind, k] * (
                        mobility[i, 0] * nx + mobility[i, 1] * nz + mobility[i, 2] * rows[kind, k, 2]
                    )
        else:
            impulse[kind, 0] = impulse[kind, 1] = 0.0
    for _ in range(200 if active else 0):
        largest = 0.0
        for kind in range(kinds):
            for k in range(2 if active >> kind & 1 else 0):
                a, b, c = rows[kind, k, 0], rows[kind, k, 1], rows[kind, k, 2]
                dx, dz, dr = (
                    mobility[0, 0] * a + mobility[0, 1] * b + mobility[0, 2] * c,
                    mobility[1, 0] * a + mobility[1, 1] * b + mobility[1, 2] * c,
                    mobility[2, 0] * a + mobility[2, 1] * b + mobility[2, 2] * c,
                )
                give = a * dx + b * dz + c * dr
                if k == 0:
                    closing = _gap(kind, q[0] + h * v[0], q[1] + h * v[1], q[2] + h * v[2], way)[0] / h
                    wanted = max(impulse[kind, 0] - closing / give, 0.0)
                else:
                    most = friction * impulse[kind, 0]
                    wanted = min(max(impulse[kind, 1] - (a * v[0] + b * v[1] + c * v[2]) / give, -most), most)
                change, impulse[kind, k] = wanted - impulse[kind, k], wanted
                v[0], v[1], v[2] = v[0] + change * dx, v[1] + change * dz, v[2] + change * dr
                largest = max(largest, abs(change) * give)
        if largest * h < 1e-11 * size:
            break


@_compiled
def integrate(
    panels: Array,
    radius: float,
    dry: Array,
    fluid: Array,
    way: Array,
    friction: float,
    start: Array,
    h: float,
    steps: int,
    to_peak: bool,
) -> Array:
    """A row of `COLUMNS` per step. With ``to_peak`` it stops once the body swings freely and less far than before.

    ``radius`` holds the whole hull, about its centre of gravity. ``dry`` is mass, mass and inertia. The rows of
    ``fluid`` are: density, gravity and floating volume; the scale of added mass per motion; linear damping per motion;
    the drag, slamming and impact coefficients; further quadratic damping per motion; and the share of the Munk moment.
    """
    density, gravity, floating, drag, slamming, impact = (
        fluid[0, 0],
        fluid[0, 1],
        fluid[0, 2],
        fluid[3, 0],
        fluid[3, 1],
        fluid[3, 2],
    )
    out, impulse = np.zeros((steps + 1, len(COLUMNS))), np.zeros((4, 2))
    wet = np.zeros((ROWS, len(panels)))
    q, v, last, force, mid, ones = np.zeros((6, 3))
    added, earlier, entry, resistance, left, mobility = np.zeros((6, 3, 3))
    directions = np.zeros((4, 2, 3))
    for i in range(3):
        q[i], v[i], last[i], ones[i] = start[i], start[3 + i], start[3 + i], 1.0
    reversals, count, greatest, travel = 0, 0, 0.0, 0.0
    for n in range(steps + 1):
        cos, sin = np.cos(q[2]), np.sin(q[2])
        for i in range(3):
            mid[i] = 1.5 * v[i] - 0.5 * last[i] if n > 1 else v[i]
        u, w = mid[0] * cos - mid[1] * sin, mid[0] * sin + mid[1] * cos
        count, entry_sum = follow_waterline(panels, q[1], cos, sin, travel, impact, wet, count)
        (volume, moment, potential), wet_sum, drag_sum = loads(
            wet, count, q[1], cos, sin, (u, w, mid[2]), density, gravity, drag
        )
        _turned(wet_sum, fluid[1], cos, sin, added)
        _turned(drag_sum, ones, cos, sin, resistance)
        _turned(entry_sum, fluid[1], cos, sin, entry)
        span = h if n else h / 2  # leapfrog starts with half a step
        force[0], force[1], force[2] = 0.0, gravity * (density * volume - dry[0]), density * gravity * moment
        # The Munk terms, from how the added mass changes as the body turns.
        _turned(wet_sum, fluid[1], np.cos(q[2] + 1e-6), np.sin(q[2] + 1e-6), left)
        for i in range(3):
            for j in range(3):
                slope = fluid[5, 0] * (left[i, j] - added[i, j]) * 1e6
                force[2] += mid[i] * slope * mid[j] / 2
                force[i] -= mid[2] * slope * mid[j] / 2
        for i in range(3):
            resistance[i, i] += (fluid[2, i] + fluid[4, i] * abs(mid[i])) * min(volume / floating, 1.0)
            force[i] *= span
            for j in range(3):
                growth = added[i, j] - earlier[i, j] if n else 0.0
                damping = span * resistance[i, j] + (growth + slamming * entry[i, j]) / 2
                left[i, j] = added[i, j] + dry[i] * (i == j) + damping / 2
                force[i] -= damping * v[j]
        _invert(left, mobility)
        for i in range(3):
            last[i] = v[i]
            v[i] += mobility[i, 0] * force[0] + mobility[i, 1] * force[1] + mobility[i, 2] * force[2]
        _contact(q, v, h, mobility, way, friction, impulse, directions)
        row, kinetic = out[n], 0.0
        for i in range(3):
            row[1 + i], row[4 + i] = q[i], (v[i] + last[i]) / 2 if n else last[i]
        for i in range(3):
            for j in range(3):
                kinetic += row[4 + i] * (added[i, j] + dry[i] * (i == j)) * row[4 + j] / 2
                earlier[i, j] = added[i, j]
        row[0], row[7] = n * h, (impulse[REAR_END, 0] + impulse[FRONT_END, 0]) / span
        row[8] = (impulse[HINGE, 0] + impulse[TIP, 0]) / span
        row[9], row[10] = volume, greatest_pressure(wet, count, density)
        row[11] = kinetic + gravity * (dry[0] * q[1] + density * potential)
        if v[2] * last[2] < 0 and volume > 0 and row[7] + row[8] == 0:
            reversals += 1
            if to_peak and reversals >= 2 and abs(q[2]) < 0.99 * greatest:
                return out[: n + 1]
        greatest = max(greatest, abs(q[2]))
        for i in range(3):
            q[i] += h * v[i]
        travel += h * (abs(v[1]) + radius * abs(v[2]))
    return out
