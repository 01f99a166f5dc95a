"""A body in a steady tow, by integrating the cable's equilibrium up from the body."""

import numpy as np
from scipy.integrate import solve_ivp

from seabook.errors import ConvergenceError
from seabook.physics import GRAVITY, Array

from .model import Attachment, Section
from .water import Water


def steady_tow(cable: Section, body: Attachment, water: Water, height: float, top: float, density: float) -> Array:
    """Rows of length from the body, x, z and tension, in m and N, for a cable without stretch or bending.

    The current runs along x. The body is under water at ``height``, and x is zero where the cable reaches ``top``.
    """

    def speed(z: float) -> float:
        return float(np.interp(z, water.current[:, 0], water.current[:, 1]))

    def slope(_: float, state: Array, wet: bool) -> list[float]:
        tangent, flow = state[2:] / np.hypot(*state[2:]), np.array([speed(state[1]), 0.0])
        along = flow @ tangent
        across = flow - along * tangent
        drag = cable.drag * np.linalg.norm(across) * across + cable.axial_drag * np.pi * abs(along) * along * tangent
        weight = GRAVITY * (cable.mass - wet * density * np.pi / 4 * cable.diameter**2)
        return [*tangent, *(np.array([0, weight]) - wet * density / 2 * cable.diameter * drag)]

    pull = (
        -density / 2 * body.drag_area * abs(speed(height)) * speed(height),
        GRAVITY * (body.mass - density * body.volume),
    )
    state, rows, length = np.array([0, height, *pull]), [], 0.0
    for wet, level in ((True, min(water.surface, top)), (False, top)):

        def arrives(_: float, state: Array, wet: bool, level: float = level) -> float:
            return float(state[1] - level)

        arrives.terminal = True  # type: ignore[attr-defined]
        if state[1] < level - 1e-9 * (top - height):
            span = length, length + 100 * (top - height)
            part = solve_ivp(
                slope, span, state, events=arrives, args=(wet,), rtol=1e-8, atol=1e-12, max_step=(top - height) / 40
            )
            if part.status != 1 or pull[1] <= 0:
                raise ConvergenceError(
                    "the body cannot be towed at that depth: it streams out behind. Make it heavier."
                )
            state, length = part.y[:, -1], part.t[-1]
            rows.append(np.column_stack([part.t, part.y[0], part.y[1], np.hypot(*part.y[2:])]))
    return np.concatenate(rows) - [0, state[0], 0, 0]
