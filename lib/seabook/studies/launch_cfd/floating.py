"""The hull afloat: how far it moves, its surface, and what potential flow says of it."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from seabook.errors import InputError
from seabook.models.launch import plane_body
from seabook.models.vessel import Vessel
from seabook.physics import GRAVITY, Array, launch
from seabook.physics.floating.panels import revolved
from seabook.physics.floating.prism import prism_surface, triangulated

from .keys import Keys

MOST_PITCH_DEG = 35
_SIDES = 72  # of a round hull
_ROOM = 0.36  # how far the mesh follows the hull's ends up or down, in lengths of the hull
_SURGE = 0.6  # how much of that room a drift takes, per metre
_WET = 1.6  # a usual inertia in water over that in air, for estimates made before potential flow is solved


class State(NamedTuple):
    """The centre of gravity, with z from still water, and the pitch, with their rates, in SI units."""

    x: float
    z: float
    rotation: float
    vx: float
    vz: float
    spin: float


@dataclass(frozen=True, eq=False)
class Floating:
    """A vessel that floats upright, and is about to be released as a case says."""

    vessel: Vessel
    case: Keys
    body: launch.Body
    density: float  #: of the water, kg/m³
    draft: float  #: m
    inertia: dict[str, float]  #: the body's own, in heave and pitch
    stiffness: dict[str, float]  #: hydrostatic, in heave and pitch

    @property
    def length(self) -> float:
        return float(np.ptp(self.body.hull.outline[:, 0]))

    @property
    def released(self) -> State:
        start = self.case.release
        height = self.body.centre[1] - self.draft + start.heave_m
        pitch, spin = np.radians([start.pitch_deg, start.pitch_deg_s])
        return State(0.0, height, pitch, start.surge_m_s, start.heave_m_s, spin)

    @property
    def shrink(self) -> float:
        """Given size over the size in OpenFOAM: a power of ten that makes the cells at the hull 10 m or more.

        From the same fluxes and pressure, v1912 gives a bent cell a velocity whose error goes as one over its area in
        square metres: some per cent on cells of 2 m, and enough to diverge on cells of 7 cm. With the viscosities
        changed to keep Reynolds's number, the enlarged flow is the same."""
        return min(10.0 ** float(np.floor(np.log10(self.length / max(self.case.meshes) / 10))), 1.0)

    @property
    def depth(self) -> float:
        return self.case.depth_m or self.draft + 2 * self.length

    def rough_period(self, motion: str) -> float:
        """The natural period in heave or pitch with a usual added inertia, s."""
        return float(2 * np.pi * np.sqrt(_WET * self.inertia[motion] / self.stiffness[motion]))

    @property
    def rise(self) -> float:
        """The greatest heave that the release leads to, roughly, m."""
        start = self.case.release
        return float(np.hypot(start.heave_m, start.heave_m_s * self.rough_period("heave") / (2 * np.pi)))

    @property
    def swing(self) -> float:
        """The greatest pitch that the release leads to, roughly, rad."""
        start = self.case.release
        return np.radians(np.hypot(start.pitch_deg, start.pitch_deg_s * self.rough_period("pitch") / (2 * np.pi)))

    @property
    def sweep(self) -> float:
        """How far the hull's ends move up or down, m."""
        return self.rise + self.length / 2 * self.swing

    @property
    def is_large(self) -> bool:
        """Whether the release bends the mesh too much for flat cells."""
        return self.sweep > 0.04 * self.length

    @property
    def bending(self) -> float:
        """Distance from the hull within which the mesh bends, m."""
        return 0.95 * min(self.depth - self.draft, (1.1 if self.is_large else 1.5) * self.length)

    def added_inertia(self, period: Any, stiffness_share: Any) -> Any:
        """The added inertia that gives the analysed motion this natural period, s, at a share of its stiffness."""
        motion = self.case.analysed
        return stiffness_share * self.stiffness[motion] * (period / (2 * np.pi)) ** 2 - self.inertia[motion]

    def righting_arm(self, pitch: float) -> float:
        """The righting arm at an angle, rad, less that when upright, m."""
        arms = [self.body.hull.righting_arm(self.body.mass / self.density, self.body.centre, at) for at in (pitch, 0)]
        return arms[0] - arms[1]

    def restoring(self, sizes: Array) -> Array:
        """The hydrostatic load at each displacement in the analysed motion, over the upright stiffness: m or rad."""
        if self.case.analysed == "heave":
            loads = [self.body.mass - self.density * self.body.hull.displaced(up - self.draft, 0)[0] for up in sizes]
        else:
            loads = [self.body.mass * self.righting_arm(angle) for angle in sizes]
        return GRAVITY * np.array(loads) / self.stiffness[self.case.analysed]

    def surface(self, top: float | None = None) -> Array:
        """Triangles that face outward, with x from the centre of gravity and z from still water, m.

        What stands high above the water, or above ``top``, m from the base, is cut off: a mast only costs cells, and
        its mass is counted anyway.
        """
        hull, kept = self.body.hull, []
        top = min(hull.outline[:, 1].max(), top or self.draft + 0.45 * self.length + self.rise)
        for a, b in pairwise([*hull.outline, hull.outline[0]]):
            if a[1] <= top:
                kept.append(a)
            if (a[1] - top) * (b[1] - top) < 0:
                kept.append([a[0] + (top - a[1]) / (b[1] - a[1]) * (b[0] - a[0]), top])
        if hull.is_round:
            panels = revolved(np.vstack([[0, 0], *kept[: len(kept) // 2], [0, top]]), _SIDES, _SIDES)
        else:
            panels = prism_surface(np.array(kept), hull.width)
        return np.asarray(triangulated(panels)[:, :3] - [self.body.centre[0], 0, self.draft])


def floating(vessel: Vessel, case: Keys) -> Floating:
    """Float a vessel. Raises `InputError` unless it is stable, and for a decay level and within the mesh's reach."""
    body, density = plane_body(vessel), vessel.keys.water_density_kg_m3
    if (volume := body.mass / density) >= 0.999 * body.hull.volume:
        raise InputError(f"the hull sinks: `mass_kg` must be below {body.hull.volume * density:.4g}.")
    still = body.hull.hydrostatics(volume)
    if (gm := still.km - body.centre[1]) <= 0:
        raise InputError(f"the hull does not float upright: `kg_m` must be below its metacentre, at {still.km:.3g} m.")
    arm = body.hull.righting_arm(volume, body.centre, 0.0)
    if case.analysis == "decay" and abs(arm) > np.radians(2) * gm:
        raise InputError(f"the hull floats with a trim. Set `lcg_m` to {body.centre[0] + arm:.4g}, over its buoyancy.")
    stiffness = {"heave": GRAVITY * density * still.waterplane_area, "pitch": GRAVITY * body.mass * gm}
    afloat = Floating(vessel, case, body, density, still.draft, {"heave": body.mass, "pitch": body.inertia}, stiffness)
    if case.analysis == "decay":
        _check_release(afloat)
    return afloat


def _check_release(afloat: Floating) -> None:
    """Refuse a motion that would fold the mesh, or capsize the hull."""
    case, room = afloat.case, _ROOM * afloat.length
    if (swing := np.degrees(afloat.swing)) > MOST_PITCH_DEG + 1e-9:
        mend = "Lower `pitch_deg_s` or `pitch_deg`, or set `analysis: drop`."
        raise InputError(f"`release` swings the hull to {swing:.3g}°; the mesh can follow {MOST_PITCH_DEG}°. {mend}")
    for angle in (afloat.swing, -afloat.swing) if swing > 0.1 else ():
        if afloat.righting_arm(angle) * angle <= 0:
            raise InputError(f"the hull does not right itself from {swing:.3g}° of pitch. Lower `release` or `kg_m`.")
    if afloat.sweep > room:
        mend = "Lower it, or set `analysis: drop`."
        raise InputError(f"`release` moves the hull {afloat.sweep:.3g} m; the mesh can follow {room:.3g} m. {mend}")
    duration = case.periods * afloat.rough_period(case.analysed)
    reach = afloat.sweep + _SURGE * abs(case.release.surge_m_s) * duration
    if reach > room:
        raise InputError(
            "nothing holds the hull in surge, so it would drift further than the mesh can follow. With this release "
            f"and `periods`, keep `surge_m_s` below about {(room - afloat.sweep) / (_SURGE * duration):.2g}."
        )
    if afloat.depth < (least := afloat.draft + max(3 * reach, 0.2 * afloat.length)):
        raise InputError(f"`depth_m` must be at least {least:.3g}, to leave the mesh room to move under the hull.")


@dataclass(frozen=True)
class Potential:
    """The analysed motion by linear potential flow."""

    period: float  #: undamped, s
    damping_ratio: float
    added_share: float  #: the larger added inertia of heave and pitch, over the body's own


def potential_flow(afloat: Floating) -> Potential:
    """Solve the vessel by the panel method, at the same draft and depth."""
    motion = afloat.case.analysed
    omega = np.sqrt(afloat.stiffness[motion] / afloat.inertia[motion]) * np.linspace(0.3, 1, 6)
    changes = {"frequencies_rad_s": omega, "depth_m": afloat.depth, "hull.draft_m": afloat.draft}
    vessel = Vessel.from_case(afloat.vessel.keys, **changes)
    modes, added = vessel.modes(), vessel.coefficients()["added_mass_si"]
    # Pitch and roll mix on a round hull, and then share one period.
    mode = modes[modes["mainly"] == (motion if motion in set(modes["mainly"]) else "roll")].iloc[0]
    share = max(float(added.sel(load=name, motion=name).max()) / dry for name, dry in afloat.inertia.items())
    return Potential(mode["period_s"], mode["damping_percent"] / 100, share)
