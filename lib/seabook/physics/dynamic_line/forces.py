"""The compiled loads on a line's nodes, and their derivatives.

The stiffness is gathered per element, against the vector from its first node to its second, and then spread over the
band. Loads whose derivative is not symmetric, such as the turning of drag with the line, are left to the iteration.
"""

from typing import NamedTuple

import numpy as np

from seabook.physics import GRAVITY, Array

from .model import (
    ADDED,
    BODY_ADDED,
    BODY_ADDED_ALONG,
    BODY_AXIAL,
    BODY_DRAG,
    BODY_MASS,
    BODY_WATER,
    DIAMETER,
    DRAG,
    EA,
    EI,
    EXIT,
    FLUX,
    FRICTION,
    LENGTH,
    MASS,
    PUSHES,
    RADIUS,
    REEL,
    RELAXATION,
    SLAM,
    THRUST,
    WATER,
)
from .seabed import release, rub, support
from .water import SURFACE, inner


class Work(NamedTuple):
    """Arrays that are filled in place."""

    water: Array  #: by node
    residual: Array  #: by node: inertia less load, N
    tension: Array  #: by element, N
    edges: Array  #: by element, with a clamp's direction before and after: unit vector, length, unstretched, turning
    pulls: Array  #: by element: its force on its first node, N
    own: Array  #: by element, with one before and after: 3×3 stiffness
    cross: Array  #: by node: 3×3 stiffness between its two elements
    inertia: Array  #: by node: 3×3 of mass, damping and contact
    factors: Array  #: by node, with two spare at each end: the matrix's L D Lᵀ
    grip: Array  #: by node: how the seabed holds it


@inner
def stretch(elements: Array, x: Array, v: Array, reel: Array, rate: float, derive: bool, work: Work) -> None:
    """Tension, and the momentum of the contents. ``rate`` is the change of a velocity with its position, 1/s."""
    edges, residual = work.edges, work.residual
    for e in range(len(elements)):
        dx, dy, dz = x[e + 1, 0] - x[e, 0], x[e + 1, 1] - x[e, 1], x[e + 1, 2] - x[e, 2]
        rest = elements[e, LENGTH] + elements[e, REEL] * reel[0]
        length = max(np.sqrt(dx * dx + dy * dy + dz * dz), 1e-9 * rest)
        t = (dx / length, dy / length, dz / length)
        du = (v[e + 1, 0] - v[e, 0], v[e + 1, 1] - v[e, 1], v[e + 1, 2] - v[e, 2])
        along, ea, relaxation = du[0] * t[0] + du[1] * t[1] + du[2] * t[2], elements[e, EA], elements[e, RELAXATION]
        tension = ea * (length - rest + relaxation * (along - length / rest * elements[e, REEL] * reel[1])) / rest
        axial = ea / rest * (1 + relaxation * rate)
        if tension < 0 and not elements[e, PUSHES]:
            tension = axial = 0.0
        work.tension[e], edges[e + 1, 3], edges[e + 1, 4] = tension, length, rest
        net = tension - elements[e, THRUST]
        for j in range(3):
            turning = du[j] - along * t[j]
            edges[e + 1, j], edges[e + 1, 5 + j], work.pulls[e, j] = t[j], turning / length, net * t[j]
            residual[e, j] += elements[e, FLUX] * turning  # Coriolis
            residual[e + 1, j] += elements[e, FLUX] * turning
        if derive:
            for j in range(3):
                for k in range(3):
                    work.own[e + 1, j, k] = (axial - net / length) * t[j] * t[k]
                work.own[e + 1, j, j] += net / length


@inner
def bend(elements: Array, rate: float, derive: bool, work: Work) -> None:
    """Each node stores EI (1 − cos θ) over its length. A clamp is an element of no length in a fixed direction."""
    edges, count = work.edges, len(elements)
    for i in range(count + 1):
        if edges[i, 3] == 0 or edges[i + 1, 3] == 0:  # a pinned end
            continue
        before, after = max(i - 1, 0), min(i, count - 1)
        k = 2 / (edges[i, 4] / max(elements[before, EI], 1e-300) + edges[i + 1, 4] / max(elements[after, EI], 1e-300))
        p, q = (edges[i, 0], edges[i, 1], edges[i, 2]), (edges[i + 1, 0], edges[i + 1, 1], edges[i + 1, 2])
        lag, cos = elements[after, RELAXATION], p[0] * q[0] + p[1] * q[1] + p[2] * q[2]
        d = (
            q[0] - p[0] + lag * (edges[i + 1, 5] - edges[i, 5]),
            q[1] - p[1] + lag * (edges[i + 1, 6] - edges[i, 6]),
            q[2] - p[2] + lag * (edges[i + 1, 7] - edges[i, 7]),
        )
        on_p, on_q = d[0] * p[0] + d[1] * p[1] + d[2] * p[2], d[0] * q[0] + d[1] * q[1] + d[2] * q[2]
        first, second = 1 / edges[i, 3], 1 / edges[i + 1, 3]  # a clamp's length is infinite here
        for j in range(3):
            work.pulls[before, j] -= k * first * (d[j] - on_p * p[j])
            work.pulls[after, j] += k * second * (d[j] - on_q * q[j])
        if derive:
            damped = lag * rate
            for j in range(3):
                for m in range(3):
                    unit, mixed = 1.0 * (j == m), p[j] * q[m] + q[j] * p[m]
                    pp, qq = p[j] * p[m], q[j] * q[m]
                    work.own[i, j, m] += k * first**2 * ((cos + damped) * (unit - pp) + mixed - 2 * cos * pp)
                    work.own[i + 1, j, m] += k * second**2 * ((cos + damped) * (unit - qq) + mixed - 2 * cos * qq)
                    work.cross[i, j, m] = -k * first * second * (1 + damped) * (unit - pp - qq + cos * p[j] * q[m])


@inner
def immerse(
    elements: Array,
    nodes: Array,
    motion: Array,
    reel: Array,
    soil: tuple[float, float, float],
    rates: tuple[float, float],
    derive: bool,
    work: Work,
) -> None:
    """Inertia, weight, buoyancy, Morison's load and the seabed, whose ``soil`` is its height, stiffness and friction.

    ``rates`` are the change of a velocity and of an acceleration with the position. On a winch the nodes keep their
    share of the length, so the line slides through them.
    """
    edges, water, residual, count, slid = work.edges, work.water, work.residual, len(elements), 0.0
    x, v, a = motion[0], motion[1], motion[2]
    for i in range(count + 1):
        b, f = max(i - 1, 0), min(i, count - 1)
        back, front = edges[i, 4] / 2, edges[i + 1, 4] / 2
        tx, ty, tz = (
            edges[b + 1, 0] + edges[f + 1, 0],
            edges[b + 1, 1] + edges[f + 1, 1],
            edges[b + 1, 2] + edges[f + 1, 2],
        )
        size = max(np.sqrt(tx * tx + ty * ty + tz * tz), 1e-9)
        t, slid = (tx / size, ty / size, tz / size), slid + (elements[b, REEL] if i else 0.0)
        depth = water[i, SURFACE] - x[i, 2]
        middle = depth - t[2] * (front - back) / 2  # of the node's own stretch
        span = max(abs(t[2]) * (back + front), elements[f, DIAMETER])
        wet = min(max(middle / span + 0.5, 0.0), 1.0)
        mass = back * elements[b, MASS] + front * elements[f, MASS]
        displaced = back * elements[b, WATER] + front * elements[f, WATER]
        lift, displaced = (GRAVITY * displaced / span if 0 < wet < 1 else 0.0), wet * displaced
        added = wet * (back * elements[b, ADDED] + front * elements[f, ADDED])
        r = (water[i, 0] - v[i, 0], water[i, 1] - v[i, 1], water[i, 2] - v[i, 2])
        axial = r[0] * t[0] + r[1] * t[1] + r[2] * t[2]
        n = (r[0] - axial * t[0], r[1] - axial * t[1], r[2] - axial * t[2])
        normal, sliding = np.sqrt(n[0] * n[0] + n[1] * n[1] + n[2] * n[2]), axial + slid * reel[1]
        drag = wet * (back * elements[b, DRAG] + front * elements[f, DRAG]) * normal
        skin = wet * (back * elements[b, FRICTION] + front * elements[f, FRICTION]) * abs(sliding)
        lagging = (a[i, 0] - water[i, 3]) * t[0] + (a[i, 1] - water[i, 4]) * t[1] + (a[i, 2] - water[i, 5]) * t[2]
        along = -added * lagging - skin * sliding - mass * slid * reel[2]
        for j in range(3):
            residual[i, j] += (
                (mass + added) * a[i, j] - (displaced + added) * water[i, 3 + j] + along * t[j] - drag * n[j]
            )
        residual[i, 2] += GRAVITY * (mass - displaced)
        if derive:
            across, sideways = rates[1] * added + rates[0] * drag, rates[0] * drag / max(normal * normal, 1e-30)
            for j in range(3):
                for k in range(3):
                    work.inertia[i, j, k] = (2 * rates[0] * skin - across) * t[j] * t[k] + sideways * n[j] * n[k]
                work.inertia[i, j, j] += rates[1] * mass + across
            work.inertia[i, 2, 2] += lift
        if nodes[i, BODY_MASS] + nodes[i, BODY_WATER] + nodes[i, BODY_DRAG] + nodes[i, BODY_AXIAL] > 0:
            _body(nodes, i, depth, r, t, a, rates, work)
        borne = spring = 0.0
        if x[i, 2] < soil[0]:
            spring, moved = soil[1] * elements[f, DIAMETER] * (back + front), mass + added + nodes[i, BODY_MASS]
            borne, firmness = support(soil[0] - x[i, 2], spring, moved, v[i, 2], rates[0])
            residual[i, 2] -= borne
            work.inertia[i, 2, 2] += firmness
        if soil[2] and borne:
            fed = slid * t[0], slid * t[1]
            fx, fy, xx, xy, yy = rub(work.grip, i, (x[i, 0], x[i, 1]), fed, reel[0], spring, soil[2] * borne)
            residual[i, 0] += fx
            residual[i, 1] += fy
            work.inertia[i, 0, 0] += xx
            work.inertia[i, 0, 1] += xy
            work.inertia[i, 1, 0] += xy
            work.inertia[i, 1, 1] += yy
        elif soil[2]:
            release(work.grip, i)


@inner
def _body(
    nodes: Array,
    i: int,
    depth: float,
    r: tuple[float, float, float],
    t: tuple[float, float, float],
    a: Array,
    rates: tuple[float, float],
    work: Work,
) -> None:
    """A sphere whose centre is ``depth`` under water, in the relative flow ``r`` (McPhee 2019, eqs. 3.8 to 3.14).

    Along the line's tangent ``t`` it has a drag and an added mass of its own. Each part of the drag grows with the
    whole speed, so equal areas give a sphere's.
    """
    radius = max(nodes[i, RADIUS], 1e-9)
    s = min(max(depth / radius, -1.0), 1.0)
    wet, waterplane = (1 + s) ** 2 * (2 - s) / 4, np.pi * radius**2 * (1 - s * s)
    # Shares of its area that are wet from the side and from below, which is whole once its centre is under water.
    side = 1.0 if s == 1 else (np.arccos(-s) + s * np.sqrt(1 - s * s)) / np.pi
    shares = (side, side, 1 - min(s, 0.0) ** 2)
    speed, axial = np.sqrt(r[0] * r[0] + r[1] * r[1] + r[2] * r[2]), r[0] * t[0] + r[1] * t[1] + r[2] * t[2]
    mass, added, displaced = nodes[i, BODY_MASS], wet * nodes[i, BODY_ADDED], wet * nodes[i, BODY_WATER]
    more_drag, more_added = nodes[i, BODY_AXIAL] - nodes[i, BODY_DRAG], wet * nodes[i, BODY_ADDED_ALONG] - added
    water = work.water
    lagging = (a[i, 0] - water[i, 3]) * t[0] + (a[i, 1] - water[i, 4]) * t[1] + (a[i, 2] - water[i, 5]) * t[2]
    more_inertia = rates[1] * more_added + rates[0] * 1.5 * side * speed * more_drag
    for j in range(3):
        drag = speed * (nodes[i, BODY_DRAG] * r[j] + more_drag * axial * t[j])
        work.residual[i, j] += (mass + added) * a[i, j] - (displaced + added) * water[i, 3 + j] - shares[j] * drag
        work.residual[i, j] += more_added * lagging * t[j]
        for k in range(3):
            work.inertia[i, j, k] += more_inertia * t[j] * t[k]
        work.inertia[i, j, j] += rates[1] * (mass + added) + rates[0] * 1.5 * shares[j] * speed * nodes[i, BODY_DRAG]
    crossing = waterplane * abs(r[2]) * (nodes[i, SLAM] if r[2] > 0 else nodes[i, EXIT])
    work.residual[i, 2] += GRAVITY * (mass - displaced) - crossing * r[2]
    work.inertia[i, 2, 2] += 0.75 * GRAVITY * nodes[i, BODY_WATER] * (1 - s * s) / radius + 2 * rates[0] * crossing
