"""The compiled support and friction of a flat seabed.

A node that lies on it is tied to an anchor in the soil, by a spring as stiff as the one that bears it. When that spring
would pull harder than Coulomb's friction, the node slides and drags its anchor along. So it never creeps.
"""

import numpy as np

from seabook.physics import GRAVITY, Array

from .water import inner

# Columns of the grip, by node. All but the last are pairs of x and y.
ANCHOR = 0  # where the soil holds the node
_SLIP = 2  # how far from there the last iterate put it
_PULL = 4  # its friction over the greatest, as the iteration predicts that
_REACH = 6  # the slip at which it slides; zero without contact
_REELED = 7  # the length that had been paid out when the anchor was set
COLUMNS = 8


@inner
def support(sunk: float, spring: float, mass: float, rise: float, rate: float) -> tuple[float, float]:
    """The force and the stiffness of a spring that only pushes, under a node that rises at ``rise``, m/s.

    Its damping grows from nothing to critical as the node sinks under its weight.
    """
    damping = 2 * np.sqrt(spring * mass) * min(sunk * spring / (GRAVITY * mass), 1.0)
    force = spring * sunk - damping * rise
    return (force, spring + rate * damping) if force > 0 else (0.0, 0.0)


@inner
def rub(
    grip: Array,
    i: int,
    place: tuple[float, float],
    fed: tuple[float, float],
    paid_out: float,
    spring: float,
    most: float,
) -> tuple[float, float, float, float, float]:
    """The x and y of the friction on a node, at ``most`` so many N, and the xx, xy and yy of its stiffness.

    ``fed`` is how far the line moves back through the node for each metre that a winch pays out. Newton's own tangent
    would jump to and fro across a node that stops. So the direction of the friction is an unknown of its own, which
    follows the linearised equations.
    """
    reach, reeled = most / spring, paid_out - grip[i, _REELED]
    sx, sy = place[0] - grip[i, ANCHOR] - fed[0] * reeled, place[1] - grip[i, ANCHOR + 1] - fed[1] * reeled
    ox, oy, px, py = grip[i, _SLIP], grip[i, _SLIP + 1], grip[i, _PULL], grip[i, _PULL + 1]
    if sx != ox or sy != oy:
        old = np.sqrt(ox * ox + oy * oy)
        growth = (ox * (sx - ox) + oy * (sy - oy)) / old if old > grip[i, _REACH] else 0.0
        px, py = sx - growth * px, sy - growth * py
        scale = 1 / max(old, reach, np.sqrt(px * px + py * py))
        px, py = px * scale, py * scale
    grip[i, _SLIP], grip[i, _SLIP + 1], grip[i, _PULL], grip[i, _PULL + 1], grip[i, _REACH] = sx, sy, px, py, reach
    size = np.sqrt(sx * sx + sy * sy)
    if size <= reach:
        return spring * sx, spring * sy, spring, 0.0, spring
    rate, nx, ny = most / size, sx / size, sy / size
    return rate * sx, rate * sy, rate * (1 - px * nx), -rate * (px * ny + py * nx) / 2, rate * (1 - py * ny)


@inner
def drag_anchors(grip: Array, x: Array, paid_out: float) -> None:
    """Once a step has converged, bring each anchor within reach of its node."""
    for i in range(len(grip)):
        size = np.sqrt(grip[i, _SLIP] ** 2 + grip[i, _SLIP + 1] ** 2)
        kept = grip[i, _REACH] / size if size > grip[i, _REACH] else 1.0
        for j in range(2):
            grip[i, _SLIP + j] *= kept
            grip[i, ANCHOR + j] = x[i, j] - grip[i, _SLIP + j]
        grip[i, _REELED] = paid_out


@inner
def release(grip: Array, i: int) -> None:
    """The soil lets go of a node that does not press on it."""
    grip[i, _REACH] = 0.0
