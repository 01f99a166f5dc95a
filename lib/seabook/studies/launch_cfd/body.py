"""The hull afloat: its surface, and what potential flow says of it."""

import tempfile
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from seabook.errors import InputError
from seabook.inputs import validate
from seabook.physics import GRAVITY, Array, launch
from seabook.physics.floating import MOTIONS, modes
from seabook.physics.floating.panels import revolved
from seabook.studies.slipway_launch.analysis import body_of
from seabook.studies.vessel import solution as solver
from seabook.studies.vessel.afloat import afloat
from seabook.studies.vessel_response.inputs import Inputs as VesselInputs

from .inputs import MOST_PITCH_DEG, Inputs

_SIDES = 72  # of a round hull
_ROOM = 0.36  # how far the mesh follows the hull's ends up or down, in lengths of the hull
_SURGE = 0.6  # how much of that room a drift takes, per metre
_WET = 1.6  # a usual inertia in water over that in air, for estimates made before potential flow is solved


@dataclass(frozen=True, eq=False)
class Floating:
    case: Inputs
    body: launch.Body
    draft: float  #: m
    stiffness: dict[str, float]  #: hydrostatic, in heave and pitch

    @property
    def length(self) -> float:
        return float(np.ptp(self.body.hull.outline[:, 0]))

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

    def _amplitude(self, motion: str, offset: float, rate: float, inertia: float) -> float:
        return float(np.hypot(offset, rate * np.sqrt(_WET * inertia / self.stiffness[motion])))

    @property
    def rise(self) -> float:
        """The greatest heave that the release leads to, roughly, m."""
        start = self.case.release
        return self._amplitude("heave", start.heave_m, start.heave_m_s, self.case.mass_kg)

    @property
    def swing(self) -> float:
        """The greatest pitch that the release leads to, roughly, rad."""
        start = self.case.release
        return float(np.radians(self._amplitude("pitch", start.pitch_deg, start.pitch_deg_s, self.case.inertia_kg_m2)))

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

    @property
    def top(self) -> float:
        """Height at which the hull is cut off, m. A mast only costs cells, and its mass is counted anyway."""
        return float(min(self.body.hull.outline[:, 1].max(), self.draft + 0.45 * self.length + self.rise))

    @property
    def inertia(self) -> float:
        """In the motion that is analysed."""
        return self.case.mass_kg if self.case.analysed == "heave" else self.case.inertia_kg_m2

    def _slabs(self) -> list[Array]:
        """The section up to `top` as trapezoids, each with its corners anticlockwise from the lower left."""
        outline, found = self.body.hull.outline, []
        edges = [(a, b) for a, b in pairwise([*outline, outline[0]]) if a[1] != b[1]]
        for low, high in pairwise(np.unique(np.minimum(outline[:, 1], self.top))):
            crossing = [(a, b) for a, b in edges if min(a[1], b[1]) <= low and max(a[1], b[1]) >= high]
            x = sorted(
                ([a[0] + (z - a[1]) * (b[0] - a[0]) / (b[1] - a[1]) for z in (low, high)] for a, b in crossing), key=sum
            )
            found += [
                np.array([[a[0], low], [b[0], low], [b[1], high], [a[1], high]])
                for a, b in zip(x[::2], x[1::2], strict=True)
            ]
        return found

    def surface(self) -> Array:
        """Triangles that face outward, with x from the centre of gravity and z from still water, m."""
        hull, slabs = self.body.hull, self._slabs()
        if hull.is_round:
            quads = revolved(np.vstack([[0, 0], *(slab[1:3] for slab in slabs), [0, self.top]]), _SIDES, _SIDES)
        else:
            half, rim = hull.width / 2, _below(hull.outline, self.top)
            sides = [
                [[a[0], -half, a[1]], [a[0], half, a[1]], [b[0], half, b[1]], [b[0], -half, b[1]]]
                for a, b in pairwise([*rim, rim[0]])
            ]
            ends = [np.insert(slab[::way], 1, -way * half, axis=1) for slab in slabs for way in (1, -1)]
            quads = np.concatenate([sides, ends])
        triangles = np.concatenate([quads[:, [0, 1, 2]], quads[:, [0, 2, 3]]])
        sizes = np.linalg.norm(np.cross(*np.diff(triangles, axis=1).swapaxes(0, 1)), axis=1)
        return np.asarray(triangles[sizes > 1e-12 * self.length**2] - [self.body.centre[0], 0, self.draft])


def _below(outline: Array, top: float) -> Array:
    kept = []
    for a, b in pairwise([*outline, outline[0]]):
        kept += [a] * int(a[1] <= top)
        if (a[1] - top) * (b[1] - top) < 0:
            kept.append(a + (top - a[1]) / (b[1] - a[1]) * (b - a))
    return np.array(kept)


def floating(case: Inputs) -> Floating:
    body, volume = body_of(case), case.mass_kg / case.water_density_kg_m3
    if volume >= 0.999 * body.hull.volume:
        raise InputError(f"the hull sinks: `mass_kg` must be below {body.hull.volume * case.water_density_kg_m3:.4g}.")
    still = body.hull.hydrostatics(volume)
    if still.km <= case.kg_m:
        raise InputError(f"the hull does not float upright: `kg_m` must be below its metacentre, at {still.km:.3g} m.")
    arm = body.hull.righting_arm(volume, body.centre, 0.0)
    if abs(arm) > np.radians(2) * (still.km - case.kg_m):
        raise InputError(
            f"the hull floats with a trim. Set `lcg_m` to {body.centre[0] + arm:.4g}, over its centre of buoyancy."
        )
    stiffness = {
        "heave": case.water_density_kg_m3 * still.waterplane_area,
        "pitch": case.mass_kg * (still.km - case.kg_m),
    }
    made = Floating(case, body, still.draft, {name: GRAVITY * value for name, value in stiffness.items()})
    _check_release(made)
    return made


def _check_release(made: Floating) -> None:
    """Refuse a motion that would fold the mesh, or capsize the hull."""
    case, room = made.case, _ROOM * made.length
    if (swing := np.degrees(made.swing)) > MOST_PITCH_DEG + 1e-9:
        raise InputError(
            f"`release` swings the hull to about {swing:.3g}°; the mesh can follow {MOST_PITCH_DEG}°. "
            "Lower `pitch_deg_s` or `pitch_deg`."
        )
    hull, volume = made.body.hull, case.mass_kg / case.water_density_kg_m3
    upright = hull.righting_arm(volume, made.body.centre, 0.0)
    for angle in (made.swing, -made.swing) if swing > 0.1 else ():
        if (hull.righting_arm(volume, made.body.centre, angle) - upright) * angle <= 0:
            raise InputError(f"the hull does not right itself from {swing:.3g}° of pitch. Lower `release` or `kg_m`.")
    if made.sweep > room:
        raise InputError(f"`release` moves the hull by {made.sweep:.3g} m; the mesh can follow {room:.3g} m. Lower it.")
    duration = case.periods * 2 * np.pi * np.sqrt(_WET * made.inertia / made.stiffness[case.analysed])
    reach = made.sweep + _SURGE * abs(case.release.surge_m_s) * duration
    if reach > room:
        raise InputError(
            "nothing holds the hull in surge, so it would drift further than the mesh can follow. With this release "
            f"and `periods`, keep `surge_m_s` below about {(room - made.sweep) / (_SURGE * duration):.2g}."
        )
    if made.depth < (least := made.draft + max(3 * reach, 0.2 * made.length)):
        raise InputError(f"`depth_m` must be at least {least:.3g}, to leave the mesh room to move under the hull.")


def write_stl(triangles: Array, path: Path) -> None:
    corners = ("".join(f"vertex {x:.9g} {y:.9g} {z:.9g}\n" for x, y, z in own.round(12) + 0) for own in triangles)
    facets = "".join(f"facet normal 0 0 0\nouter loop\n{own}endloop\nendfacet\n" for own in corners)
    path.write_text(f"solid hull\n{facets}endsolid hull\n", "ascii")


@dataclass(frozen=True)
class Potential:
    period: float  #: undamped, s
    damping_ratio: float
    added_share: float  #: the larger added inertia of heave and pitch, over the body's own


def potential_flow(made: Floating) -> Potential:
    """By the panel method of the vessel-response study, at the same depth."""
    case, radius = made.case, np.sqrt(made.case.inertia_kg_m2 / made.case.mass_kg)
    dry = np.sqrt(made.stiffness[case.analysed] / made.inertia)
    keys: dict[str, Any] = {"mass_kg": case.mass_kg, "kg_m": case.kg_m, "radii_of_gyration_m": [float(radius)] * 3}
    keys |= {
        "water_density_kg_m3": case.water_density_kg_m3,
        "frequencies_rad_s": (dry * np.linspace(0.3, 1, 6)).tolist(),
    }
    with tempfile.TemporaryDirectory() as folder:
        write_stl(made.surface(), Path(folder, "hull.stl"))
        hull = (
            {"shape": "revolution", "profile_m": case.hull.profile_m}
            if case.hull.profile_m
            else {"shape": "mesh", "file": "hull.stl"}
        )
        own = validate(VesselInputs, keys | {"hull": hull}, "the hull in potential flow", [Path(folder)])
        system = solver.floating(own, solver.solve(own, afloat(own, made.depth), made.depth), np.zeros(1))
    # Pitch and roll mix on a round hull, and then share one period.
    wanted = [case.analysed, "roll" if case.analysed == "pitch" else ""]
    mode = next(mode for name in wanted for mode in modes(system) if MOTIONS[mode.motion] == name)
    added = system.hull.added_mass.max(axis=0)
    return Potential(
        2 * np.pi / mode.omega,
        mode.damping_ratio,
        float(max(added[2, 2] / case.mass_kg, added[4, 4] / case.inertia_kg_m2)),
    )
