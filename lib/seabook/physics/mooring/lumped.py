"""A hanging line as lumped masses, linearised for small motions, with the water's drag on it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import erf

from seabook.physics import Array, ComplexArray
from seabook.physics.dynamic_line import LineModel
from seabook.physics.dynamic_line import model as columns
from seabook.physics.line.catenary import HORIZONTAL, VERTICAL, X, Z

from .hanging import Hanging
from .linear_line import LinearLine, sweep

_LEAST_TENSION = 1e-3  # of that at the fairlead, which keeps a slack stretch from having no stiffness at all
_SLACK = 0.01  # the horizontal tension, over that at the fairlead, below which a line is picked up freely
_GROUPS = np.array([[1.0, 0, 0], [0, 1, 1], [0, 1, 1]])  # which of a node's axes share their drag


@dataclass(frozen=True, eq=False)
class Totals:
    """What a line adds up to from its anchor to each of some places, so that any stretch of it can be lumped."""

    arc: Array  #: m
    stretch: Array  #: in columns: 1/EA and the relaxation time, each integrated along the line
    lumps: Array  #: by place, three kinds and a node's three axes: mass, the mass that the waves push, and drag

    @classmethod
    def of(cls, line: LineModel) -> "Totals":
        """From a finely meshed line."""
        parts, bodies = line.elements.T, line.nodes.T
        mass, water, added = parts[columns.MASS], parts[columns.WATER], parts[columns.ADDED]
        per_metre = [mass, mass + added], [water, water + added], [parts[columns.FRICTION], parts[columns.DRAG]]
        body_added = bodies[[columns.BODY_ADDED_ALONG, columns.BODY_ADDED]]
        attached = [bodies[columns.BODY_MASS] + body_added, bodies[columns.BODY_WATER] + body_added]
        attached.append(bodies[[columns.BODY_AXIAL, columns.BODY_DRAG]])
        shares = np.array(per_metre) * parts[columns.LENGTH] + np.array(attached)[..., 1:]
        springs = np.array([1 / parts[columns.EA], parts[columns.RELAXATION]]) * parts[columns.LENGTH]
        lumps, stretch = (np.insert(np.cumsum(values, axis=-1), 0, 0, axis=-1) for values in (shares, springs))
        return cls(line.arc, stretch.T, lumps.transpose(2, 0, 1)[..., [0, 1, 1]])

    def between(self, arcs: Array, totals: Array) -> Array:
        """What `stretch` or `lumps` gain from each of these distances to the next."""
        place = np.interp(arcs, self.arc, np.arange(len(self.arc)))
        below = np.minimum(place.astype(int), len(self.arc) - 2)
        return np.diff(totals[below] + ((place - below) * (totals[below + 1] - totals[below]).T).T, axis=0)


@dataclass(frozen=True, eq=False)
class Lumped:
    """A line at rest. Its stiffness in slow motions is that of the exact catenary, whatever its mesh."""

    hanging: Hanging
    arc: Array  #: of the nodes, m
    places: Array  #: of the nodes, m
    line: LinearLine
    quadratic: Array  #: drag over the speed squared, by node and axis, N s²/m²
    at_rest: Array  #: the tension by element, and last at the fairlead, N

    @classmethod
    def of(cls, hanging: Hanging, totals: Totals, elements: int) -> "Lumped":
        """The line in about so many elements."""
        arc = hanging.nodes(elements)
        middle = (arc[1:] + arc[:-1]) / 2
        points, forces = hanging.at(arc), hanging.at(middle)[:, [HORIZONTAL, VERTICAL]]
        places, tensions = hanging.places(points), np.hypot(*forces.T)
        slopes = _unit(np.diff(points[:, [X, Z]], axis=0))
        turns = _unit(np.vstack([slopes[:1], slopes[1:] + slopes[:-1], slopes[-1:]]))
        compliance, relaxation = totals.between(arc, totals.stretch).T
        mass, pushed, quadratic = totals.between(np.r_[0, middle, arc[-1]], totals.lumps).transpose(1, 0, 2).copy()
        is_dry = places[:, 2] > 0
        mass[is_dry], pushed[is_dry], quadratic[is_dry] = mass[is_dry, :1], 0, 0
        taut = np.maximum(tensions, _LEAST_TENSION * tensions.max() + 1e-12 / compliance.sum()) / np.diff(arc)
        support = (places[:, 2] < 1e-7 * arc[-1] - hanging.depth) / compliance.min()
        support *= hanging.solved.horizontal > _SLACK * hanging.tension  # or what hangs would stand on the seabed
        line = LinearLine(slopes, 1 / compliance, relaxation / np.diff(arc), taut, turns, mass, pushed, support)
        return cls(hanging, arc, places, line, quadratic, np.append(tensions, hanging.tension))

    @cached_property
    def axes(self) -> Array:
        """By node, its three axes as rows in those of the sea."""
        (cos, sin), (level, across, up) = self.line.turns.T[..., None], self.hanging.axes
        return np.stack([cos * level + sin * up, 0 * cos + across, cos * up - sin * level], axis=1)

    @cached_property
    def _static(self) -> tuple[Array, Array, Array]:
        still = np.zeros((3, 1, len(self.arc), 3), complex)
        stiffness, _, moved, tension = sweep(self.line, 0 * self.quadratic, np.zeros(1), still, np.eye(3)[:, None] + 0j)
        return stiffness[0].real, moved[:, 0].real, tension[:, 0].real

    @property
    def follows(self) -> Array:
        """How each node moves along its axes for a slow metre of the fairlead along each of the line's own."""
        return self._static[1]

    @cached_property
    def gradients(self) -> Array:
        """The change of `at_rest` for a slow metre of the fairlead along each of the line's own axes, N/m."""
        directions = np.vstack([np.insert(self.line.slopes, 1, 0, axis=1), self.hanging.direction])
        return np.asarray(directions @ self.hanging.stiffness)

    def at_fairlead(self, by_node: Array) -> Array:
        """The 3×3 mass or damping that the fairlead feels in slow motions, from those by node and axis."""
        return np.asarray(np.einsum("ank,nk,bnk->ab", self.follows, by_node, self.follows))

    def in_current(self, current: Array) -> Array:
        """The current along each node's axes, m/s, from rows of a rising z, m, and its x and y."""
        levels, *speeds = current.T
        flow = np.column_stack([np.interp(self.places[:, 2], levels, speed) for speed in speeds])
        return np.asarray(np.einsum("nkj,nj->nk", self.axes[..., :2], flow))

    def steady_drag(self, current: Array) -> Array:
        """What the drag of a current adds to its pull on the fairlead, in its own axes, N."""
        flow = self.in_current(current)
        return np.asarray(np.einsum("ank,nk->a", self.follows, self.quadratic * np.sqrt(grouped(flow**2)) * flow))

    def respond(
        self, drag: Array, omega: Array, flow: ComplexArray, ends: ComplexArray
    ) -> tuple[ComplexArray, ComplexArray, ComplexArray, ComplexArray]:
        """As `sweep`, but with the flow past each node for its motion, and with the tensions of `at_rest`."""
        impedance, held, moved, tension = sweep(self.line, drag, omega, flow, ends)
        stiffness, _, static_tension = self._static
        impedance += self.hanging.stiffness - stiffness
        tension += ends @ (self.gradients[:-1].T - static_tension)
        at_fairlead = (np.einsum("wab,dwb->dwa", impedance, ends) - held) @ self.hanging.direction
        moved *= -1j * omega[:, None, None]
        return impedance, held, flow + moved, np.concatenate([tension, at_fairlead[..., None]], axis=-1)


def grouped(squares: Array) -> Array:
    """Squares by node and axis, with the two axes across the line each given the sum of both."""
    return np.asarray(squares @ _GROUPS)


def mean_speed(variance: Array, steady_squared: Array) -> Array:
    """The mean size of a Gaussian velocity about a steady one, m/s."""
    steady, spread = np.sqrt(steady_squared), np.sqrt(2 * variance + 1e-30)
    return np.asarray(spread / np.sqrt(np.pi) * np.exp(-((steady / spread) ** 2)) + steady * erf(steady / spread))


def line_drag(quadratic: Array, variance: Array, steady: Array) -> Array:
    """The linear drag with the least mean square error, by node and axis, in a Gaussian flow about a ``steady`` one."""
    squares = variance + steady**2
    share = squares / (grouped(squares) + 1e-30)
    return np.asarray(quadratic * mean_speed(grouped(variance), grouped(steady**2)) * (1 + share))


def _unit(vectors: Array) -> Array:
    sizes = np.hypot(*vectors.T)[:, None]
    return np.where(sizes > 1e-12, vectors / np.maximum(sizes, 1e-12), [1.0, 0.0])
