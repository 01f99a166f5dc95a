"""The separate hand models of Overkamp (2019), chapters 3 and 5: limits that the coupled model has to reach."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import least_squares

from seabook.physics import GRAVITY, Array

from .body import Body


def dry_sliding_speed(angle: float, friction: float, distance: float) -> float:
    """Speed, m/s, after sliding a distance, m, from rest; zero if friction holds the body (eq. 3.2)."""
    return float(np.sqrt(2 * distance * GRAVITY * max(np.sin(angle) - friction * np.cos(angle), 0)))


def submerged_sliding_speed(body: Body, density: float, angle: float, friction: float, drag: float) -> float:
    """Top speed, m/s, down an endless ramp from rest at first touch of the water until afloat (eqs. 3.3 to 3.8).

    The body keeps the ramp's angle and has no added mass. Drag acts on its width times the wet height of its front.
    """
    hull, front = body.hull, body.hull.keel[1]

    def load(travel: float) -> float:
        return GRAVITY * (body.mass - density * hull.displaced((front - travel) * np.sin(angle), angle)[0])

    def rates(_: float, y: Array) -> tuple[float, float]:
        resistance = density / 2 * drag * hull.width * y[0] * np.tan(angle) * y[1] ** 2
        return y[1], (load(y[0]) * (np.sin(angle) - friction * np.cos(angle)) - resistance) / body.mass

    def fastest(time: float, y: Array) -> float:
        return rates(time, y)[1]

    if not dry_sliding_speed(angle, friction, 1.0):
        return 0.0
    return float(solve_ivp(rates, (0, 1e4), (0, 0), events=_final(fastest), rtol=1e-7, atol=1e-9).y[1, -1])


def dry_tipping(
    body: Body, angle: float, friction: float, freeboard: float, speed: float = 0.0, past_edge: float | None = None
) -> tuple[float, float]:
    """Speed of the centre of gravity, m/s, and rotation, rad, when a body that tips over an edge meets the water.

    These are eqs. 3.11 to 3.16 in the keel's own axes, with the moment of his code in appendix B.3. It starts at
    ``speed`` along the slipway, ``past_edge`` m beyond the edge: by default where it begins to tip. Both results are
    NaN if the keel is wet at the start or leaves the edge first.
    """
    height, gyration2 = body.centre[1] + body.skid_height, body.inertia / body.mass
    rear, front = np.subtract(body.hull.keel, body.centre[0])

    def normal(y: Array) -> float:
        s, rotation, rate, spin = y
        return float(
            (GRAVITY * np.cos(rotation) - 2 * rate * spin - height * spin**2)
            / (1 + s * (s + friction * height) / gyration2)
        )

    def rates(_: float, y: Array) -> tuple[float, ...]:
        turning = normal(y) * (y[0] + friction * height) / gyration2
        return y[2], y[3], GRAVITY * np.sin(y[1]) - friction * normal(y) - height * turning + y[0] * y[3] ** 2, turning

    def above_water(_: float, y: Array) -> float:
        return float(freeboard - (y[0] + front) * np.sin(y[1]))

    start = np.array([-friction * height if past_edge is None else past_edge, angle, speed, 0.0])
    events = [_final(f) for f in (above_water, lambda _, y: normal(y), lambda _, y: y[0] + rear)]
    found = solve_ivp(rates, (0, 1e3), start, events=events, rtol=1e-9, atol=1e-11)
    if above_water(0, start) <= 0 or not len(found.t_events[0]):
        return np.nan, np.nan
    s, rotation, rate, spin = found.y[:, -1]
    return float(np.hypot(rate + height * spin, s * spin)), float(rotation)


def _final(event: Any) -> Any:
    event.terminal = True
    return event


def floating_cylinder(radius: float, mass: float, inertia: float, kg: float, density: float) -> dict[str, float]:
    """Analytic coefficients of an upright floating cylinder (appendix C) and its natural periods, under SI keys."""
    area = np.pi * radius**2
    draft = mass / density / area
    heave_added, pitch_added = (
        2 / 3 * density * area * radius,
        density * area / 2 * (draft**3 / 3 + kg**2 * draft + kg * draft**2),
    )
    heave_stiffness, pitch_stiffness = (
        density * GRAVITY * area,
        mass * GRAVITY * (draft / 2 + radius**2 / (4 * draft) - kg),
    )
    return {
        "heave_added_mass_kg": heave_added,
        "heave_stiffness_n_per_m": heave_stiffness,
        "heave_radiation_damping_n_s_per_m": 0.2 * density * radius**2 * np.sqrt(GRAVITY * radius),
        "heave_period_s": 2 * np.pi * np.sqrt((mass + heave_added) / heave_stiffness),
        "pitch_added_inertia_kg_m2": pitch_added,
        "pitch_stiffness_n_m": pitch_stiffness,
        "pitch_period_s": 2 * np.pi * np.sqrt((inertia + pitch_added) / pitch_stiffness)
        if pitch_stiffness > 0
        else np.nan,
        "surge_added_mass_kg": mass,
        "surge_drag_n_s2_per_m2": 0.6 * density * radius * draft,
    }


@dataclass(frozen=True)
class EmpiricalRotation:
    """Eq. 5.6: rotation = angle · (1 + a · reach^b1 / tan(angle)^b2), with reach = (freeboard + draft) / length."""

    a: float
    b1: float
    b2: float

    @classmethod
    def fit(cls, angle: Array, reach: Array, rotation: Array) -> "EmpiricalRotation":
        """By least squares on the rotation, all three coefficients together."""
        return cls(*least_squares(lambda p: cls(*p)(angle, reach) - rotation, (1.0, 1.0, 1.5)).x)

    def __call__(self, angle: Array, reach: Array) -> Array:
        return angle * (1 + self.a * np.maximum(reach, 1e-9) ** self.b1 / np.tan(angle) ** self.b2)
