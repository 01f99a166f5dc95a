"""The further bodies of a case, and what ties them and the hull together."""

from dataclasses import replace

import numpy as np

from seabook.physics import GRAVITY, Array
from seabook.physics.floating import Beam, Body, Member, Point, Spring, System, Wire
from seabook.physics.floating.elements import SteadyLoad
from seabook.physics.floating.system import Link
from seabook.studies.vessel.afloat import Vessel

from .inputs import Inputs, WireInputs


def _lift(wire: WireInputs, body: str) -> float:
    """The upward force on a body per unit of the wire's tension."""
    span = np.subtract(wire.to_m, wire.from_m)
    return float(((body == wire.body) - (body == wire.to_body)) * span[2] / np.linalg.norm(span))


def tensions(case: Inputs) -> list[float]:
    """Of each wire at rest, N."""
    found = [wire.tension_n or 0.0 for wire in case.wires]
    for name, body in case.bodies.items():
        lifts = np.array([_lift(wire, name) for wire in case.wires])
        is_held = any(name in (link.body, link.to_body) for link in (*case.springs, *case.beams))
        free = [i for i, wire in enumerate(case.wires) if wire.tension_n is None and lifts[i] > 0 and not is_held]
        share = max(GRAVITY * body.mass_kg - float(lifts @ found), 0) / lifts[free].sum() if free else 0
        found = [share if i in free else own for i, own in enumerate(found)]
    return found


def _propped(case: Inputs) -> list[tuple[float, list[float]]]:
    """The weight of each body that no wire takes, N, with its centre. The hull is taken to bear it."""
    pulls = list(zip(case.wires, tensions(case), strict=True))
    return [
        (GRAVITY * body.mass_kg - sum(tension * _lift(wire, name) for wire, tension in pulls), body.centre_m)
        for name, body in case.bodies.items()
    ]


def carried(case: Inputs) -> tuple[float, Array]:
    """What the hull bears through its wires and of further bodies, kg, and where that acts, m."""
    loads = _propped(case)
    for wire, tension in zip(case.wires, tensions(case), strict=True):
        loads.append((-tension * _lift(wire, "hull"), wire.from_m if wire.body == "hull" else wire.to_m))
    weight = sum(own for own, _ in loads)
    return weight / GRAVITY, np.sum([own * np.array(at) for own, at in loads], axis=0) / weight if weight else np.zeros(
        3
    )


def rigged(case: Inputs, vessel: Vessel, hull: System) -> System:
    number = {name: i for i, name in enumerate(["hull", *case.bodies])}

    def point(body: str | None, place: list[float]) -> Point:
        return Point(None if body is None else number[body], vessel.place(place))

    bodies = [
        Body(own.mass_kg, vessel.place(own.centre_m), own.mass_kg * np.diag(np.square(own.radii_of_gyration_m)))
        for own in case.bodies.values()
    ]
    links: list[Link] = [
        Spring(point(s.body, s.at_m), s.stiffness_n_per_m + s.stiffness_n_m_per_rad, number.get(s.to_body or ""))
        for s in case.springs
    ]
    links += [
        Wire(point(w.body, w.from_m), point(w.to_body, w.to_m), w.ea_n, tension)
        for w, tension in zip(case.wires, tensions(case), strict=True)
    ]
    for b in case.beams:
        first, last = (np.inf if end == "clamped" else 0.0 for end in b.ends)
        ends = point(b.body, b.from_m), point(b.to_body, b.to_m)
        links.append(Beam(*ends, [(1.0, b.ei_n_m2)], (first, last), b.axial_stiffness_n_per_m))
    members = [
        Member(
            number[m.body],
            vessel.place(m.from_m),
            vessel.place(m.to_m),
            m.diameter_m,
            m.drag_coefficient,
            m.added_mass_coefficient,
        )
        for m in case.members
    ]
    links += [SteadyLoad(point("hull", at), np.array([0, 0, -weight])) for weight, at in _propped(case)]
    mass, place = carried(case)
    # The buoyancy that bears all this acts beside the centre of gravity, which only couples roll and pitch to yaw.
    links.append(SteadyLoad(Point(0, np.append(place[:2], vessel.body.centre[2])), np.array([0, 0, GRAVITY * mass])))
    return replace(hull, bodies=[vessel.body, *bodies], links=links, members=members)
