"""The bodies, links and members that the keys of a rigging draw."""

from dataclasses import dataclass

import numpy as np

from seabook.inputs.rigging import BeamKeys, BodyKeys, Joint, MemberKeys, RiggingKeys, SpringKeys
from seabook.physics import Array
from seabook.physics.floating import Beam, Body, Member, Point, Spring, Wire
from seabook.physics.floating.elements import Bar, LoadedJoint
from seabook.physics.floating.immersed import Lump
from seabook.physics.floating.posed import Assembly

_SPHERE = 0.5  # its added mass over the mass of water that it displaces


def is_mooring(link: Joint) -> bool:
    """Whether a link ties the hull to the ground."""
    return link.body == "hull" and link.to_body is None


def assumes_added_mass(keys: RiggingKeys, name: str) -> bool:
    """Whether a body has a volume, and nothing that tells its added mass."""
    body = keys.bodies[name]
    return bool(body.volume_m3) and body.added_mass_kg is None and all(m.body != name for m in keys.members)


@dataclass(frozen=True)
class Drawing:
    """Turns keys, whose z starts at the keel, into the parts of a system, whose z starts at still water."""

    keys: RiggingKeys
    draft: float  #: m

    def _number(self, body: str | None) -> int | None:
        return None if body is None else ["hull", *self.keys.bodies].index(body)

    def _place(self, at_m: list[float]) -> Array:
        return np.array(at_m, dtype=float) - [0, 0, self.draft]

    def point(self, body: str | None, at_m: list[float]) -> Point:
        """A point on a body, or on the ground."""
        return Point(self._number(body), self._place(at_m))

    def moorings(self) -> list[Spring | Beam]:
        """The springs and the beams between the hull and the ground, which bear nothing at rest."""
        springs = [Spring(self.point(s.body, s.at_m), _rates(s)) for s in self.keys.springs if is_mooring(s)]
        return [*springs, *(self._beam(beam) for beam in self.keys.beams if is_mooring(beam))]

    def assembly(self, density: float) -> Assembly:
        """All but the `moorings`. The wires are its first bars, and the springs its first joints."""
        keys = self.keys
        bodies = [Body(1.0, np.zeros(3), np.eye(3))]  # the hull is held, so its mass plays no part
        for body in keys.bodies.values():
            inertia = body.mass_kg * np.diag(np.square(body.radii_of_gyration_m))
            bodies.append(Body(body.mass_kg, self._place(body.centre_m), inertia))
        bars: list[Bar] = [
            Wire(self.point(w.body, w.from_m), self.point(w.to_body, w.to_m), w.ea_n, w.tension_n or 0.0)
            for w in keys.wires
        ]
        joints = [
            LoadedJoint(self.point(s.body, s.at_m), self._number(s.to_body), np.diag(_rates(s)), np.zeros(6))
            for s in keys.springs
            if not is_mooring(s)
        ]
        for beam in (self._beam(beam) for beam in keys.beams if not is_mooring(beam)):
            bars.append(Bar(beam.a, beam.b, beam.axial * beam.length))
            joints.append(LoadedJoint(beam.a, beam.b.body, beam.bending_rates(), np.zeros(6)))
        parts: list[Member | Lump] = [self._member(member) for member in keys.members]
        parts += [self._lump(name, body, density) for name, body in keys.bodies.items() if body.feels_water]
        winched = frozenset(i for i, wire in enumerate(keys.wires) if wire.tension_n is not None)
        return Assembly(bodies, bars, joints, parts, density, winched)

    def _beam(self, beam: BeamKeys) -> Beam:
        first, last = (np.inf if end == "clamped" else 0.0 for end in beam.ends)
        ends = self.point(beam.body, beam.from_m), self.point(beam.to_body, beam.to_m)
        return Beam(*ends, [(1.0, beam.ei_n_m2)], (first, last), beam.axial_stiffness_n_per_m)

    def _member(self, member: MemberKeys) -> Member:
        body, ends = self._number(member.body) or 0, (self._place(member.from_m), self._place(member.to_m))
        coefficients = member.drag_coefficient, member.added_mass_coefficient
        is_buoyant = body > 0 and not member.flooded and not member.drag_only
        return Member(body, *ends, member.diameter_m, *coefficients, is_buoyant, member.flooded, member.drag_only)

    def _lump(self, name: str, body: BodyKeys, density: float) -> Lump:
        volume, centre = body.volume_m3 or 0.0, self._place(body.buoyancy_centre_m or body.centre_m)
        assumed = _SPHERE * density * volume * assumes_added_mass(self.keys, name)
        added = np.array(body.added_mass_kg or [assumed] * 3, dtype=float)
        return Lump(self._number(name) or 0, centre, volume, added, np.array(body.drag_areas_m2), np.eye(3))


def _rates(spring: SpringKeys) -> Array:
    return np.array(spring.stiffness_n_per_m + spring.stiffness_n_m_per_rad, dtype=float)
