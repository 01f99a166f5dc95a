"""A cutter suction dredger's ladder, with all that holds it."""

from typing import NamedTuple, Self

import numpy as np

from seabook.errors import InputError
from seabook.models.afloat import Afloat
from seabook.physics import Array
from seabook.physics.floating import Body, Member, Point, Spring, Wire
from seabook.physics.floating.elements import LoadedJoint, SteadyLoad

from .keys import LadderKeys


class Ladder(NamedTuple):
    """The parts of a ladder in a dredger's equations of motion."""

    body: Body
    member: Member  #: from the hinge to the cutter
    weight: Array  #: in water, N
    pins: list[Spring]  #: starboard and port
    wire: Wire
    hinge: LoadedJoint  #: what the pins bear together at rest
    cutter: Spring
    trim: SteadyLoad  #: the buoyancy with which the barge is trimmed to bear its weight

    @classmethod
    def hung(cls, keys: LadderKeys, afloat: Afloat, angle: float, weight_n: float, index: int) -> Self:
        """The ladder as the body of that index, at an angle, rad, at which its cutter bears none of its weight."""
        hinge, weight = afloat.place(keys.hinge_m), np.array([0, 0, -weight_n])
        frame = np.array([[np.cos(angle), 0, -np.sin(angle)], [0, 1, 0], [np.sin(angle), 0, np.cos(angle)]])
        centre, hoist, cutter = hinge + np.outer([keys.centre_at_m, keys.hoist_at_m, keys.length_m], frame[0])
        pins = hinge + np.outer([-0.5, 0.5], keys.hinge_width_m * frame[1])
        wire = Wire(Point(index, hoist), Point(0, afloat.place(keys.hoist_top_m)), keys.hoist_ea_n)
        of_weight, of_wire = np.cross(centre - hinge, weight), np.cross(hoist - hinge, wire.axis)
        if of_wire[1] > -1e-6 * wire.length:
            raise InputError(
                "the hoisting wire cannot lift the ladder. Put `ladder.hoist_top_m` above the ladder's line."
            )
        tension = max(float(-of_weight[1] / of_wire[1]), 0.0)
        load = -np.concatenate([weight + tension * wire.axis, of_weight + tension * of_wire])
        return cls(
            Body(keys.mass_kg, centre, frame.T @ np.diag(keys.inertia_kg_m2) @ frame),
            Member(index, hinge, cutter, keys.diameter_m, keys.drag_coefficient, keys.added_mass_coefficient),
            weight,
            [Spring(Point(index, pin), [keys.hinge_stiffness_n_per_m] * 3, 0) for pin in pins],
            Wire(wire.a, wire.b, wire.ea, tension, None if tension else 0.0),
            LoadedJoint(Point(index, hinge), 0, np.zeros((6, 6)), load),
            Spring(Point(index, cutter), keys.cutter_stiffness_n_per_m),
            SteadyLoad(Point(0, np.append(centre[:2], afloat.body.centre[2])), -weight),
        )
