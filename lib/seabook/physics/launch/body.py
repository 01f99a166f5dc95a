"""A hull with its mass, and how the water acts on it."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from seabook.physics import GRAVITY, SEAWATER_DENSITY, Array

from .hull import Hull


@dataclass(frozen=True)
class Body:
    hull: Hull
    mass: float  #: kg
    inertia: float  #: in pitch about the centre of gravity, kg m²
    centre: tuple[float, float]  #: of gravity, in the hull's axes, m
    skid_height: float = 0.0  #: of the hull's base above the slipway, m


@dataclass(frozen=True)
class Water:
    """Added masses and linear damping hold for the body floating upright. An added mass of None is estimated."""

    density: float = SEAWATER_DENSITY  #: kg/m³
    added: tuple[float | None, float | None, float | None] = (None, None, None)  #: surge, heave, pitch; kg, kg m²
    damping: tuple[float, float, float] = (0.0, 0.0, 0.0)  #: N s/m, N m s/rad
    drag: float = 1.0  #: coefficient of a flat plate; each of its faces takes half
    slamming: float = 1.0  #: 1 for von Kármán's force, 0 for none
    impact: float = 5.0  #: peak pressure on a panel that enters the water, over ½ρv²
    quadratic: tuple[float, float, float] = (0.0, 0.0, 0.0)  #: in all, if above the panels' drag; N s²/m², N m s²
    munk: float = 0.5  #: share of the potential-flow Munk moment; separation lowers it


def floating_volume(body: Body, water: Water) -> float:
    """m³. For a body that sinks, nearly all of its hull."""
    return min(body.mass / water.density, 0.999 * body.hull.volume)


def _upright(body: Body, water: Water) -> tuple[float, Array, Array, Array]:
    """Floating upright: the hull's level, and per wetted panel its area, x, and normal in surge, heave and pitch."""
    level = body.hull.level_for(floating_volume(body, water))
    parts = body.hull.wet_parts(level, 0.0)
    wet = parts[:, 0] > 0
    area, (nx, nz) = parts[wet, 0], body.hull.panels[wet, 7:].T
    x, z = (parts[wet, 1:3] / area[:, None] - body.centre).T
    return level, area, x, np.array([nx, nz, nx * z - nz * x])


@lru_cache(maxsize=4)
def fluid_table(body: Body, water: Water) -> Array:
    """The water as `kernel.integrate` takes it."""
    _, area, _, normals = _upright(body, water)
    beyond_drag = np.maximum(water.quadratic - water.density / 4 * water.drag * np.abs(normals) ** 3 @ area, 0)
    rows = [(water.density, GRAVITY, floating_volume(body, water)), added_mass(body, water)[1], water.damping]
    return np.array([*rows, (water.drag, water.slamming, water.impact), beyond_drag, (water.munk, 0, 0)], dtype=float)


def added_mass(body: Body, water: Water) -> tuple[Array, Array]:
    """The 3 × 3 added mass when floating upright, and the factors that bring the panels' sums to it."""
    hull, volume = body.hull, floating_volume(body, water)
    level, area, x, normals = _upright(body, water)
    sums = (normals * area) @ normals.T

    beam = max(np.ptp(hull.keel), np.ptp(x))
    if hull.is_round:  # the displaced water, and a hemisphere under the base (Overkamp 2019, eqs. C.1 and C.2)
        surge, heave = volume, np.pi / 12 * beam**3
    else:  # half of a flat strip's, less for its finite length
        surge, heave = (np.pi / 8 * b**2 * hull.width / np.hypot(1, b / hull.width) for b in (-2 * level, beam))
    # The walls turn as strips of their surge; a tilting base has 0.53 (disc) to 0.38 (strip) of a piston's.
    z_lever, x_lever = normals[2] + normals[1] * x, normals[1] * x
    pitch = surge * (area @ z_lever**2) / sums[0, 0] + 0.45 * heave * (area @ x_lever**2) / sums[1, 1]
    wanted = [
        water.density * own if given is None else given
        for given, own in zip(water.added, (surge, heave, pitch), strict=True)
    ]
    scale = np.sqrt(np.array(wanted) / np.diag(sums))
    return sums * np.outer(scale, scale), scale


@lru_cache(maxsize=4)
def natural_periods(body: Body, water: Water) -> tuple[float, float]:
    """Of small heave and pitch about upright, s, with surge free. Infinite in pitch for an unstable body."""
    volume, mass = (
        floating_volume(body, water),
        added_mass(body, water)[0] + np.diag([body.mass, body.mass, body.inertia]),
    )
    still = body.hull.hydrostatics(volume)
    stiffness = water.density * GRAVITY * np.array([still.waterplane_area, volume * (still.km - body.centre[1])])
    inertia = np.array([mass[1, 1], mass[2, 2] - mass[0, 2] ** 2 / mass[0, 0]])
    heave, pitch = (2 * np.pi * np.sqrt(m / k) if k > 0 else np.inf for m, k in zip(inertia, stiffness, strict=True))
    return float(heave), float(pitch)
