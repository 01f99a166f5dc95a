"""A moored hull and its lines in the frequency domain, about their mean position.

The waves' own frequencies and the slow drift are solved together, since the drag on hull and lines is linearised for
the sum of both motions and the current. Motions are those of the centre of gravity, in level axes that turn with the
mean yaw.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seabook.errors import ConvergenceError
from seabook.physics import Array, ComplexArray
from seabook.physics.floating import Response, System
from seabook.physics.floating.mass import lever
from seabook.physics.floating.response import spectral_moments
from seabook.physics.waves import Moments, particle_velocity
from seabook.physics.waves.statistics import ORDERS

from .flow_load import FlowLoad
from .lumped import Lumped, line_drag, mean_speed

_TOLERANCE = 5e-3  # on the linearised drag
_MOST_STEPS = 60
_NARROWEST = 3e-3  # the damping ratio of the sharpest slow resonance that the frequencies resolve


@dataclass(frozen=True, eq=False)
class Seaway:
    """The sea about a hull in its mean position."""

    omega: Array  #: rad/s
    headings: Array  #: in the sea's axes, rad
    energy: Array  #: the variance of the waves by heading and frequency, m²
    depth: float  #: m
    current: Array  #: rows of a rising z, m, and its x and y in the sea's axes, m/s
    centre: Array  #: the mean place of the centre of gravity, at which the waves have their phase, m
    yaw: float  #: rad
    drag_gain: float = 1.0  #: on the speeds for which the drag is linearised, where they are not Gaussian

    @cached_property
    def turn(self) -> Array:
        """The matrix from the hull's level axes to the sea's."""
        cos, sin = np.cos(self.yaw), np.sin(self.yaw)
        return np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])

    def current_on_hull(self, z: Array) -> Array:
        """The x, y and z of the current at these levels, in the hull's axes, m/s."""
        levels, *speeds = self.current.T
        return np.asarray(np.column_stack([np.interp(z, levels, speed) for speed in speeds]) @ self.turn[:2])

    def variance(self, amplitudes: ComplexArray) -> Array:
        """Of responses by heading and frequency, and then by anything."""
        squares = (amplitudes.real**2 + amplitudes.imag**2).reshape(self.energy.size, -1)
        return np.asarray((self.energy.ravel() @ squares).reshape(amplitudes.shape[2:]))


class LineInSea:
    """A line with the waves and the current at its nodes, and its linearised drag."""

    def __init__(self, lumped: Lumped, sea: Seaway) -> None:
        self.lumped, self.sea = lumped, sea
        self.carried = lumped.hanging.axes @ sea.turn @ lever((lumped.hanging.fairlead - sea.centre) @ sea.turn)[:3]
        places = np.minimum(lumped.places - sea.centre * [1, 1, 0], [np.inf, np.inf, 0])
        velocity = particle_velocity(sea.omega, sea.depth, sea.headings, places)
        self.flow = np.ascontiguousarray(sum(velocity[..., j, None] * lumped.axes[..., j] for j in range(3)))
        self.current = lumped.in_current(sea.current)

    def drag_for(self, variance: Array, gain: float) -> Array:
        """The linear drag by node and axis in a flow of this variance, whose speeds count ``gain`` times."""
        return line_drag(self.lumped.quadratic, gain**2 * variance, self.current)

    def respond(self, drag: Array, ends: ComplexArray) -> tuple[ComplexArray, ComplexArray, Array, ComplexArray]:
        """As `Lumped.respond`, with the variance of the flow past each node."""
        impedance, held, passing, tension = self.lumped.respond(drag, self.sea.omega, self.flow, ends)
        return impedance, held, self.sea.variance(passing), tension

    def tension_under(self, ends: ComplexArray, gain: float, variance: Array) -> Moments:
        """The tensions under a given motion of the fairlead, from the ``variance`` of the flow past a like line."""
        alike = np.linspace(0, len(variance) - 1, len(self.current)).round().astype(int)
        drag = self.drag_for(variance[alike], gain)
        for step in range(_MOST_STEPS):
            _, _, variance, tension = self.respond(drag, ends)
            wanted = self.drag_for(variance, gain)
            if _is_settled(drag, wanted):
                return moments_of(tension, self.sea)
            drag = _relaxed(drag, wanted, step + 1)
        raise ConvergenceError("the drag on a line does not settle. Check its drag coefficients and its diameter.")


@dataclass(frozen=True, eq=False)
class Motions:
    """What a moored hull does in one sea."""

    raos: ComplexArray  #: by heading, frequency and motion
    wave: Response  #: of the six motions at the waves' frequencies
    slow: Response  #: of the six motions in the slow drift
    slow_omega: Array  #: rad/s
    slow_density: Array  #: the spectrum of each motion, by frequency
    tensions: list[Moments]  #: by line, at the waves' frequencies, at the places of `Lumped.at_rest`
    passing: list[Array]  #: by line, the variance of the waves' flow past each node, m²/s²
    is_unstable: bool  #: whether a slow motion grows by itself, as when a hull fishtails


def moments_of(amplitudes: ComplexArray, sea: Seaway) -> Moments:
    """Of responses by heading, frequency and place."""
    return Moments.of(sea.omega, np.einsum("dw,dwn->nw", sea.energy, amplitudes.real**2 + amplitudes.imag**2))


def solve(
    system: System,
    stiffness: Array,
    lines: Sequence[LineInSea],
    sea: Seaway,
    flows: Sequence[tuple[FlowLoad, Array]] = (),
    drift: Callable[[Array], ComplexArray] | None = None,
) -> Motions:
    """The motions of a hull on its lines.

    Parameters
    ----------
    system : the free hull at the frequencies of the sea, with its headings as they come onto the hull
    stiffness : the whole static stiffness about the mean position, 6×6
    flows : the loads of wind and current, which damp the hull as it moves through them, each with the x and y of its
        velocity in the hull's axes, m/s
    drift : gives the cross-spectra of the slow drift loads at some frequencies, rad/s
    """
    drags, rate = system.drags, 1j * sea.omega[:, None, None]
    hanging = sum(line.carried.T @ line.lumped.hanging.stiffness @ line.carried for line in lines)
    free = system.impedance - system.stiffness + stiffness - hanging
    slow = _SlowDrift(system, stiffness, lines, sea, drift)
    past_hull = np.sum(sea.current_on_hull(drags.places[:, 2]) * drags.directions, axis=1) ** 2
    first_damping = 0.05 * sea.omega.mean() * system.mass
    raos = _solved(free + hanging + rate * first_damping, system.loads)
    velocities = (sea.variance(raos * rate[..., 0]) * np.eye(6), np.zeros((6, 6)))
    on_lines = [line.drag_for(sea.variance(line.flow) + 0.3 * np.trace(velocities[0][:3, :3]), 1) for line in lines]
    on_hull = np.zeros(len(drags.rows))
    in_flows = np.zeros((6, 6))
    for step in range(_MOST_STEPS):
        wanted = [_hull_drag(system, sea, raos, velocities[1], past_hull)]
        wanted.append(_through(flows, sea, velocities[0] + velocities[1]))
        impedance, loads, tensions, passing = free.copy(), system.loads.copy(), [], []
        for line, drag in zip(lines, on_lines, strict=True):
            at_fairlead, held, variance, tension = line.respond(drag, raos @ line.carried.T)
            impedance += line.carried.T @ at_fairlead @ line.carried
            loads += held @ line.carried
            shapes = np.tensordot(line.carried, line.lumped.follows, (0, 0))
            drifting = np.sum(shapes * np.tensordot(velocities[1], shapes, 1), axis=0)
            wanted.append(line.drag_for(variance + np.maximum(drifting, 0), sea.drag_gain))
            tensions.append(tension)
            passing.append(variance)
        used = [on_hull, in_flows, *on_lines]
        if step > 1 and all(map(_is_settled, used, wanted)):
            break
        on_hull, in_flows, *on_lines = (_relaxed(*pair, step) for pair in zip(used, wanted, strict=True))
        damping = drags.rows.T * on_hull @ drags.rows + in_flows
        loads += (system.flow * on_hull) @ drags.rows
        raos = _solved(impedance + rate * damping, loads)
        damping = slow.damping(damping, on_lines)
        density = slow.density(damping)
        wave = spectral_moments(sea.omega ** np.array(ORDERS)[:, None], raos, sea.energy)
        velocities = wave[ORDERS.index(2)], slow.moments(density)[ORDERS.index(2)]
    else:
        raise ConvergenceError("the drag does not settle. The vessel may swing on its lines. Use `method: time`.")
    bands = Response(wave, on_hull), Response(slow.moments(density), on_hull)
    spectra = slow.omega, np.einsum("wii->wi", density)
    return Motions(
        raos, *bands, *spectra, [moments_of(tension, sea) for tension in tensions], passing, slow.grows(damping)
    )


class _SlowDrift:
    """The slow motions, in which the lines keep the shapes that they have at rest."""

    def __init__(
        self,
        system: System,
        stiffness: Array,
        lines: Sequence[LineInSea],
        sea: Seaway,
        drift: Callable[[Array], ComplexArray] | None,
    ) -> None:
        self.lines, self.omega, self.linear_damping = lines, np.zeros(0), np.diag(system.linear_damping)
        if drift is None:
            return
        masses = [line.carried.T @ line.lumped.at_fairlead(line.lumped.line.mass) @ line.carried for line in lines]
        mass = system.mass + system.hull.added_mass[0] + sum(masses)
        top = 0.75 * sea.omega @ sea.energy.sum(axis=0) / sea.energy.sum()
        natural = np.sqrt(np.abs(np.linalg.eigvals(np.linalg.solve(mass, stiffness))))
        about = [omega * (1 + _NARROWEST * np.sinh(np.linspace(-5.5, 5.5, 37))) for omega in natural[natural < top]]
        coarse = top * np.linspace(0.02, 1, 14) ** 2
        self.omega = np.unique(np.clip(np.concatenate([top * np.linspace(0.02, 1, 40) ** 2, *about]), coarse[0], top))
        self.widths = np.diff(np.r_[0, (self.omega[1:] + self.omega[:-1]) / 2, top])
        weights = np.array([np.interp(self.omega, coarse, row) for row in np.eye(len(coarse))]).T
        self.loads = np.tensordot(weights, drift(coarse), 1)
        self.rate = 1j * self.omega[:, None, None]
        self.mass, self.stiffness = mass, stiffness

    def damping(self, of_hull: Array, on_lines: Sequence[Array]) -> Array:
        """The 6×6 damping with this drag of the hull and these of the lines."""
        pairs = zip(self.lines, on_lines, strict=True) if len(self.omega) else ()
        of_lines = sum(line.carried.T @ line.lumped.at_fairlead(drag) @ line.carried for line, drag in pairs)
        return np.asarray(self.linear_damping + of_hull + of_lines)

    def grows(self, damping: Array) -> bool:
        """Whether a slow mode gains energy from the steady loads faster than this damping takes it."""
        if not len(self.omega):
            return False
        forces = np.linalg.solve(self.mass, np.hstack([self.stiffness, damping]))
        roots = np.linalg.eigvals(np.vstack([np.eye(6, 12, 6), -forces]))
        return bool(np.any((roots.real > _NARROWEST * np.abs(roots)) & (np.abs(roots) < self.omega[-1])))

    def density(self, damping: Array) -> Array:
        """The real part of the motions' cross-spectra with this damping."""
        if not len(self.omega):
            return np.zeros((0, 6, 6))
        compliance = np.linalg.inv(self.stiffness + self.rate * damping + self.rate**2 * self.mass)
        return np.asarray((compliance @ self.loads @ compliance.conj().transpose(0, 2, 1)).real)

    def moments(self, density: Array) -> Array:
        """Its spectral moments by order and two motions."""
        if not len(self.omega):
            return np.zeros((len(ORDERS), 6, 6))
        return np.asarray(np.tensordot(self.widths * self.omega ** np.array(ORDERS)[:, None], density, 1))


def _solved(impedance: ComplexArray, loads: ComplexArray) -> ComplexArray:
    """The motions under loads by heading and frequency."""
    return np.asarray(np.linalg.solve(impedance, loads.transpose(1, 2, 0)).transpose(2, 0, 1), complex)


def _hull_drag(system: System, sea: Seaway, raos: ComplexArray, drifting: Array, current_squared: Array) -> Array:
    """The hull's linearised drags, for its RAOs and the covariance of its slow velocities."""
    rows = system.drags.rows
    variance = sea.variance(system.flow - (1j * sea.omega[:, None] * raos) @ rows.T)
    variance += np.maximum(np.sum(rows @ drifting * rows, axis=1), 0)
    return np.asarray(2 * system.drags.quadratic * mean_speed(sea.drag_gain**2 * variance, current_squared))


def _through(flows: Sequence[tuple[FlowLoad, Array]], sea: Seaway, velocities: Array) -> Array:
    """The 6×6 damping of a hull that moves through wind and current with this covariance of its velocities."""
    damping = np.zeros((6, 6))
    for load, velocity in flows:
        rows = lever(load.arm)[:2]
        damping += load.linearised(velocity, sea.drag_gain**2 * rows @ velocities @ rows.T) @ rows
    return damping


def _is_settled(used: Array, wanted: Array) -> bool:
    return bool(np.abs(wanted - used).sum() <= _TOLERANCE * np.abs(wanted).sum())


def _relaxed(used: Array, wanted: Array, step: int) -> Array:
    """More damping gives less motion, so at a resonance full steps would overshoot."""
    return wanted if step == 0 else used + (0.75 if step < 8 else 0.4) * (wanted - used)
