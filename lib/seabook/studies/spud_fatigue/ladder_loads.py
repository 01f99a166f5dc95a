"""The forces on a ladder: in its links from their strain, and at any section from Newton's law."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
from numpy.polynomial import Legendre

from seabook.physics import Array, ComplexArray

from .ladder import Ladder
from .waves import AT_REST, Waves

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(3)

Resultant = tuple[ComplexArray, ComplexArray]
"""A force, N, and a moment, N m, each as `Waves` holds a quantity."""


class LadderLoads:
    """What acts on a ladder. Vectors are in axes that turn with the ladder, unless they are said to be otherwise."""

    def __init__(self, ladder: Ladder, waves: Waves) -> None:
        self.parts, self.waves, self.bodies = ladder, waves, waves.system.bodies
        self.hinge, self.turn = ladder.member.start, waves.turn(ladder.member.body)
        self.length = float(np.linalg.norm(ladder.member.end - self.hinge))
        self.axis = (ladder.member.end - self.hinge) / self.length
        wire = ladder.wire
        self.tension = waves.steady([wire.tension]) + waves.of(wire.pull(self.bodies)[None])
        self.cutter = -waves.of(ladder.cutter.loads(self.bodies))
        swung = wire.tension * np.cross(waves.of(wire.swing(self.bodies)), wire.axis)
        self.pull = self.tension * wire.axis + swung  #: of the wire, in fixed axes

    @cached_property
    def pins(self) -> list[ComplexArray]:
        """The force of each pin on the ladder, N, in axes that turn with the barge."""
        force, moment = np.split(self.parts.hinge.load, 2)
        arms = [pin.at.position - self.hinge for pin in self.parts.pins]
        return [
            self.waves.steady((force + np.cross(moment, arm) / (arm @ arm)) / 2) - self.waves.of(pin.loads(self.bodies))
            for pin, arm in zip(self.parts.pins, arms, strict=True)
        ]

    @cached_property
    def _spread(self) -> tuple[Legendre, Array]:
        """The share of the mass in each metre, and the inertia, kg m², that a line of that mass lacks.

        The share is the parabola that gives the ladder its centre of gravity and its inertia in pitch.
        """
        body, half = self.parts.body, self.length / 2
        mean = (body.centre - self.hinge) @ self.axis / half - 1
        square = mean**2 + body.inertia[1, 1] / body.mass / half**2
        share = Legendre(np.array([1, 3 * mean, 2.5 * (3 * square - 1)]) / self.length, [0, self.length])
        return share, body.inertia - body.inertia[1, 1] * (np.eye(3) - np.outer(self.axis, self.axis))

    @property
    def is_spread_well(self) -> bool:
        """Whether the mass along the ladder is nowhere far below zero."""
        return bool(self._spread[0].linspace()[1].min() * self.length > -0.25)

    def _forces(self, cut: float) -> Iterator[tuple[Array, ComplexArray]]:
        """The place and the size of each force on the part beyond ``cut`` m from the hinge, with those of inertia."""
        ladder, waves, index = self.parts, self.waves, self.parts.member.body
        half, weight = (self.length - cut) / 2, _turned(waves.steady(ladder.weight), -self.turn)
        for distance, span in zip(cut + half * (1 + _NODES), half * _WEIGHTS, strict=True):
            place = self.hinge + distance * self.axis
            inertia = ladder.body.mass * waves.omega**2 * waves.shift(index, place)
            yield place, span * self._spread[0](distance) * (weight + inertia)
        outer = [(ladder.wire.a.position, _turned(self.pull, -self.turn)), (ladder.member.end, self.cutter)]
        yield from (item for item in outer + self._morison if (item[0] - self.hinge) @ self.axis > cut - 1e-9)

    @cached_property
    def _morison(self) -> list[tuple[Array, ComplexArray]]:
        waves, drags, index, strips = self.waves, self.waves.system.drags, self.parts.member.body, []
        rate = 1j * waves.omega[:, 0]
        for i in np.flatnonzero(drags.rows[:, 6 * index :].any(axis=1)):
            relative = waves.flow[:, i] - rate * (waves.shift(index, drags.places[i]) @ drags.directions[i])
            size = (
                rate * drags.displaced[i] * waves.flow[:, i] + (rate * drags.added[i] + waves.linear_drag[i]) * relative
            )
            strips.append((drags.places[i], np.outer(size, drags.directions[i])))
        return strips

    def beyond(self, cut: float) -> Resultant:
        """By Newton's law, what the part beyond ``cut`` m from the hinge puts on the section there."""
        share, rotary = self._spread
        force, moment = summed(list(self._forces(cut)), self.hinge + cut * self.axis)
        return force, moment + share.integ(lbnd=cut)(self.length) * self.waves.omega**2 * self.turn @ rotary

    def bending(self, cut: float) -> ComplexArray:
        """The bending moment, N m, in both planes at ``cut`` m from the hinge."""
        moment = self.beyond(cut)[1]
        return np.asarray(moment - np.outer(moment @ self.axis, self.axis))

    def on_the_pins(self) -> Resultant:
        """What the ladder puts on its hinge, from the strain of the pins."""
        turn = self.waves.turn(0) - self.turn
        places = (pin.at.position for pin in self.parts.pins)
        return summed([(at, -_turned(force, turn)) for at, force in zip(places, self.pins, strict=True)], self.hinge)

    def on_the_barge(self) -> list[tuple[Array, ComplexArray]]:
        """The place and the size, in axes that turn with the barge, of the ladder's forces on it and of its trim."""
        forces = [(pin.at.position, -force) for pin, force in zip(self.parts.pins, self.pins, strict=True)]
        trim = self.parts.trim
        in_fixed_axes = (self.parts.wire.b.position, -self.pull), (trim.at.position, self.waves.steady(trim.force))
        return forces + [(place, _turned(force, -self.waves.turn(0))) for place, force in in_fixed_axes]


def _turned(vector: ComplexArray, turn: ComplexArray) -> ComplexArray:
    """A vector after a small turn, rad, which to first order moves only its part at rest."""
    return np.asarray(vector + np.cross(turn, vector[AT_REST]))


def summed(forces: list[tuple[Array, ComplexArray]], about: Array) -> Resultant:
    """The resultant of forces at their places."""
    places, sizes = (np.array(column) for column in zip(*forces, strict=True))
    return sizes.sum(axis=0), np.cross((places - about)[:, None], sizes).sum(axis=0)
