"""Viscous roll damping of a barge without bilge keels or forward speed."""

import numpy as np

VISCOSITY = 1.19e-6
"""Of sea water at 15 °C, m²/s."""


def roll_friction(
    length: float, beam: float, draft: float, block: float, kg: float, omega: float, density: float
) -> float:
    """Kato's laminar skin friction at ``omega``, rad/s, as a linear damping, N m s. The amplitude cancels.

    Parameters
    ----------
    length, beam, draft : m
    block : block coefficient
    kg : height of the centre of gravity above the keel, m

    References
    ----------
    de Reus (2016), eqs. 3.17 to 3.20, with a wetted girth of 1.7 D + C_B·B.
    """
    girth = 1.7 * draft + block * beam
    radius = abs((0.887 + 0.145 * block) * girth - 2 * (draft - kg)) / np.pi
    factor = 4 / (3 * np.pi) * 1.328 * np.sqrt(2 * np.pi / 3.22)
    return float(factor * density * length * girth * radius**2 * np.sqrt(VISCOSITY * omega))


def roll_eddies(length: float, beam: float, draft: float, kg: float, density: float) -> float:
    """Ikeda's eddy damping of a sharp-cornered barge as a quadratic damping, N m s². Lengths are in m.

    References
    ----------
    de Reus (2016), eq. 3.21, over the (8/3π) R₀ ω that linearised it.
    """
    shape, height = (beam / (2 * draft)) ** 2, kg / draft
    return 0.75 * density * length * draft**4 * (shape + height) * (shape + height**2)
