"""The compiled loads on a line's nodes, and their derivatives.

The stiffness is gathered per element, against the vector from its first node to its second, and then spread over the
band. Loads whose derivative is not symmetric, such as the turning of drag with the line, are left to the iteration.
What every node has is worked out `abreast`, so a turn of those loops writes only the rows of its own node.
"""

from typing import NamedTuple

import numpy as np

from seabook.compiled import abreast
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
from .water import FAST, SURFACE, inner

# Columns of what is worked out by node: the share of the length paid out that slides through it, its mass with the
# added mass, its tangent, its bending stiffness k, the k cos θ and the damping of that, and k times its bend.
SLID, _MOVED, _TANGENT, _HINGE, _TURNED, _DAMPED, _BEND, NODAL_COLUMNS = 0, 1, 2, 5, 6, 7, 8, 11

_abreast = abreast(fastmath=FAST, forceinline=True)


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
    nodal: Array  #: by node: what one loop hands on to the next


@_abreast
def stretch(elements: Array, x: Array, v: Array, reel: Array, rate: float, work: Work) -> None:
    """Tension, less the momentum of the contents. ``rate`` is the change of a velocity with its position, 1/s."""
    edges, paid_out, paying = work.edges, reel[0], reel[1]
    for e in range(len(elements)):
        dx, dy, dz = x[e + 1, 0] - x[e, 0], x[e + 1, 1] - x[e, 1], x[e + 1, 2] - x[e, 2]
        rest = elements[e, LENGTH] + elements[e, REEL] * paid_out
        length = max(np.sqrt(dx * dx + dy * dy + dz * dz), 1e-9 * rest)
        t = (dx / length, dy / length, dz / length)
        du = (v[e + 1, 0] - v[e, 0], v[e + 1, 1] - v[e, 1], v[e + 1, 2] - v[e, 2])
        along, ea, relaxation = du[0] * t[0] + du[1] * t[1] + du[2] * t[2], elements[e, EA], elements[e, RELAXATION]
        tension = ea * (length - rest + relaxation * (along - length / rest * elements[e, REEL] * paying)) / rest
        axial = ea / rest * (1 + relaxation * rate)
        if not elements[e, PUSHES] and tension < 0:
            tension = axial = 0.0
        work.tension[e], edges[e + 1, 3], edges[e + 1, 4] = tension, length, rest
        net = tension - elements[e, THRUST]
        for j in range(3):
            turning = du[j] - along * t[j]
            edges[e + 1, j], edges[e + 1, 5 + j], work.pulls[e, j] = t[j], turning / length, net * t[j]
            for k in range(3):
                work.own[e + 1, j, k] = (axial - net / length) * t[j] * t[k] + (net / length if j == k else 0.0)


@inner
def _direction(rows: Array, i: int, column: int) -> tuple[float, float, float]:
    return rows[i, column], rows[i, column + 1], rows[i, column + 2]


@_abreast
def bend(elements: Array, rate: float, derive: bool, work: Work) -> None:
    """Each node stores EI (1 − cos θ) over its length. A clamp is an element of no length in a fixed direction."""
    edges, nodal, count = work.edges, work.nodal, len(elements)
    for i in range(count + 1):
        before, after = max(i - 1, 0), min(i, count - 1)
        k = 2 / (edges[i, 4] / max(elements[before, EI], 1e-300) + edges[i + 1, 4] / max(elements[after, EI], 1e-300))
        k = k if min(edges[i, 3], edges[i + 1, 3]) else 0.0  # a pinned end
        p, q, lag = _direction(edges, i, 0), _direction(edges, i + 1, 0), elements[after, RELAXATION]
        nodal[i, _HINGE], nodal[i, _DAMPED] = k, k * lag * rate
        nodal[i, _TURNED] = k * (p[0] * q[0] + p[1] * q[1] + p[2] * q[2])
        for j in range(3):
            nodal[i, _BEND + j] = k * (q[j] - p[j] + lag * (edges[i + 1, 5 + j] - edges[i, 5 + j]))
    for e in range(count):
        t, back, front = _direction(edges, e + 1, 0), _direction(nodal, e, _BEND), _direction(nodal, e + 1, _BEND)
        d, length = (back[0] - front[0], back[1] - front[1], back[2] - front[2]), edges[e + 1, 3]
        for j in range(3):
            work.pulls[e, j] += (d[j] - (d[0] * t[0] + d[1] * t[1] + d[2] * t[2]) * t[j]) / length
    for e in range(count if derive else 0):
        p, t, q = _direction(edges, e, 0), _direction(edges, e + 1, 0), _direction(edges, e + 2, 0)
        behind, ahead, length = nodal[e, _HINGE], nodal[e + 1, _HINGE], edges[e + 1, 3]
        turned, damped = nodal[e, _TURNED] + nodal[e + 1, _TURNED], nodal[e, _DAMPED] + nodal[e + 1, _DAMPED]
        for j in range(3):
            for m in range(3):
                mixed = (behind * p[j] + ahead * q[j]) * t[m] + t[j] * (behind * p[m] + ahead * q[m])
                across, along = (turned + damped) * (1.0 * (j == m) - t[j] * t[m]), 2 * turned * t[j] * t[m]
                work.own[e + 1, j, m] += (across + mixed - along) / length**2
    for i in range(count + 1 if derive else 0):
        p, q = _direction(edges, i, 0), _direction(edges, i + 1, 0)
        cos, lengths = p[0] * q[0] + p[1] * q[1] + p[2] * q[2], edges[i, 3] * edges[i + 1, 3]  # infinite at a clamp
        k = (nodal[i, _HINGE] + nodal[i, _DAMPED]) / max(lengths, 1e-300)
        for j in range(3):
            for m in range(3):
                work.cross[i, j, m] = -k * (1.0 * (j == m) - p[j] * p[m] - q[j] * q[m] + cos * p[j] * q[m])


@_abreast
def immerse(elements: Array, motion: Array, reel: Array, rates: tuple[float, float], work: Work) -> None:
    """Inertia, weight, buoyancy and Morison's load, with which the residual starts.

    ``rates`` are the change of a velocity and of an acceleration with the position. On a winch the nodes keep their
    share of the length, so the line slides through them.
    """
    edges, water, residual, nodal, count = work.edges, work.water, work.residual, work.nodal, len(elements)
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
        t, slid = (tx / size, ty / size, tz / size), nodal[i, SLID]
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
        across, sideways = rates[1] * added + rates[0] * drag, rates[0] * drag / max(normal * normal, 1e-30)
        nodal[i, _MOVED], upward = mass + added, (0.0, 0.0, 1.0)
        for j in range(3):
            load = (mass + added) * a[i, j] - (displaced + added) * water[i, 3 + j] + along * t[j] - drag * n[j]
            residual[i, j], nodal[i, _TANGENT + j] = load + upward[j] * GRAVITY * (mass - displaced), t[j]
            diagonal = rates[1] * mass + across + upward[j] * lift
            for k in range(3):
                turned = (2 * rates[0] * skin - across) * t[j] * t[k] + sideways * n[j] * n[k]
                work.inertia[i, j, k] = turned + diagonal if j == k else turned


@inner
def add_local_loads(
    elements: Array,
    nodes: Array,
    motion: Array,
    reel: Array,
    soil: tuple[float, float, float],
    rates: tuple[float, float],
    work: Work,
) -> None:
    """What only some nodes feel: Coriolis's force of the contents, a body, and the seabed.

    ``soil`` is the seabed's height, stiffness and friction.
    """
    edges, water, residual, nodal, count = work.edges, work.water, work.residual, work.nodal, len(elements)
    x, v = motion[0], motion[1]
    for i in range(count + 1):
        if i < count and elements[i, FLUX]:
            for j in range(3):
                coriolis = elements[i, FLUX] * edges[i + 1, 3] * edges[i + 1, 5 + j]
                residual[i, j] += coriolis
                residual[i + 1, j] += coriolis
        if nodes[i, BODY_MASS] + nodes[i, BODY_WATER] + nodes[i, BODY_DRAG] + nodes[i, BODY_AXIAL] > 0:
            r = (water[i, 0] - v[i, 0], water[i, 1] - v[i, 1], water[i, 2] - v[i, 2])
            _body(nodes, i, water[i, SURFACE] - x[i, 2], r, _direction(nodal, i, _TANGENT), motion[2], rates, work)
        borne = spring = 0.0
        if x[i, 2] < soil[0]:
            spring = soil[1] * elements[min(i, count - 1), DIAMETER] * (edges[i, 4] + edges[i + 1, 4]) / 2
            moved = nodal[i, _MOVED] + nodes[i, BODY_MASS]
            borne, firmness = support(soil[0] - x[i, 2], spring, moved, v[i, 2], rates[0])
            residual[i, 2] -= borne
            work.inertia[i, 2, 2] += firmness
        if soil[2] and borne:
            fed = nodal[i, SLID] * nodal[i, _TANGENT], nodal[i, SLID] * nodal[i, _TANGENT + 1]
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
