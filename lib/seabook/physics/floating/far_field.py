"""The waves that a hull sends out, and the mean drift that follows from their momentum, in any depth.

Far away, the pressure head of those waves is f(z) A(θ) √(2/πkr) exp(−i(kr − π/4)), where f is the incident wave's
decay with depth. Green's theorem with the travelling mode of a source gives the Kochin function

    A(θ) = i g k / (4 ω c_g) ∫ (ψ ∂p/∂n − p ∂ψ/∂n) dS,

over the hull, where ψ is a unit wave that comes from θ. With the incident wave of heading β, what travels outward is
A + π δ(θ − β). Its power by angle is the square of that times ρ g c_g / πk. A wave carries k/ω of momentum along its
path for each unit of energy, and the part that varies as exp(−imθ) carries m/ω of angular momentum. The depth enters
only through k and c_g.
"""

from dataclasses import dataclass

import numpy as np

from seabook.physics import GRAVITY, Array, ComplexArray
from seabook.physics.waves import group_velocity, wavenumber
from seabook.physics.waves.linear import pressure_field

from .coefficients import Coefficients
from .panel_method import Problem, Radiation, assemble

SURGE, SWAY, YAW, LOST = range(4)
"""The quadratic forms of `FarField.forms`."""

_MOST_HARMONICS = 200  # more than any mesh that fits in memory resolves


def directions(problem: Problem) -> Array:
    """Angles evenly round the circle, rad, that are enough to hold every harmonic of a Kochin function."""
    reach = float(wavenumber(problem.omega, problem.depth) * np.linalg.norm(problem.mesh.hull[..., :2], axis=-1).max())
    count = 2 * min(int(reach + 3 * np.cbrt(reach)) + 4, _MOST_HARMONICS) + 1
    return 2 * np.pi * np.arange(count) / count


@dataclass(frozen=True, eq=False)
class FarField:
    """The Kochin functions of one frequency at its `directions`, about the hull's middle at the waterline."""

    scattered: ComplexArray  #: by the hull held still in a unit wave, by direction and heading
    radiated: ComplexArray  #: by direction and unit motion

    @classmethod
    def of(cls, problem: Problem, flow: Radiation, scattered: ComplexArray) -> "FarField":
        """From the solution, with the pressure head of the ``scattered`` waves by panel and each of `directions`."""
        omega, depth, angles = problem.omega, problem.depth, directions(problem)
        k = wavenumber(omega, depth)
        factor = 1j * GRAVITY * k / (4 * omega * group_velocity(omega, depth))
        head, gradient = pressure_field(omega, depth, angles, flow.centres)
        flux = np.einsum("hpi,pi->hp", gradient[:, 0], flow.area_vectors)
        # Where it matters, in short waves, both products decay as exp(2kz). This is their mean over a panel's height.
        over_height = 1 + 2 * k**2 * flow.spreads[:, 2, 2]
        of_still_hull = -(head[:, 0].conj() * over_height) @ flux.T - (flux.conj() * over_height) @ scattered
        # For a motion, the same integral is the Haskind relation for the load of a wave from that direction.
        loads = assemble([(problem, flow)], angles + np.pi, 1.0).excitation[:, 0]
        return cls(factor * of_still_hull, -factor * (omega / GRAVITY) ** 2 * loads)

    def forms(self, omega: float, depth: float, headings: Array) -> ComplexArray:
        """By heading and quantity, the 7×7 matrix Q for which it is Re(ūQu), where u is 1 and then the six motions.

        The quantities are over ρg and the squared wave amplitude. `SURGE` and `SWAY` are the momentum that is turned
        aside, as if no energy were lost, and `YAW` is the moment. `LOST` is k/ω times the power that the waves lose.
        """
        count, k = len(self.radiated), wavenumber(omega, depth)
        angles, orders = 2 * np.pi * np.arange(count) / count, np.fft.fftfreq(count, 1 / count)
        at_heading = np.fft.fft(np.exp(1j * np.outer(headings, orders))) / count
        waves = np.empty((len(headings), count, 7), complex)
        waves[..., 0] = at_heading @ self.scattered.T
        waves[..., 1:] = self.radiated
        slopes = np.fft.ifft(1j * orders[:, None] * np.fft.fft(waves, axis=1), axis=1)
        mean_with = waves.conj().swapaxes(1, 2) / count
        forms = np.empty((len(headings), 4, 7, 7), complex)
        for load, along in ((SURGE, np.cos), (SWAY, np.sin)):
            forms[:, load] = mean_with @ (waves * (along(headings)[:, None] - along(angles))[..., None])
        forms[:, YAW] = -1j / k * mean_with @ slopes
        forms[:, YAW, 0] -= 1j / k * np.einsum("hd,hdj->hj", at_heading, slopes)
        forms[:, LOST] = -mean_with @ waves
        forms[:, LOST, 0] -= np.einsum("hd,hdj->hj", at_heading, waves)
        return np.asarray(2 * group_velocity(omega, depth) / omega * forms)


def mean_drift(
    forms: ComplexArray, hull: Coefficients, motions: ComplexArray, density: float
) -> tuple[Array, Array, Array]:
    """The mean drift per square metre of wave amplitude, and two measures of it, each by heading and frequency.

    ``hull`` and ``motions`` are about the origin of the ``forms``. The power that the waves lose is taken as the work
    that they do on the hull, since in the far field it is a small difference of large terms.

    Returns
    -------
    loads : the six loads, N/m² and N m/m². The force is taken to act at the origin, so only three are not zero.
    absorbed : the force along the waves that is due to that work, N/m²
    imbalance : what the far field would add to that force, N/m²; zero for an exact solution
    """
    state = np.concatenate([np.ones_like(motions[..., :1]), motions], axis=-1)
    values = density * GRAVITY * np.einsum("hwi,hwqi->qhw", state.conj(), (forms @ state[:, :, None, :, None])[..., 0])
    velocity = 1j * hull.omega[:, None] * motions
    force = hull.excitation - np.einsum("wij,hwj->hwi", hull.damping, velocity)
    absorbed = np.sum(force * velocity.conj(), axis=-1).real / 2 * wavenumber(hull.omega, hull.depth) / hull.omega
    loads = np.zeros(motions.shape)
    loads[..., 0] = values[SURGE].real + absorbed * np.cos(hull.headings)[:, None]
    loads[..., 1] = values[SWAY].real + absorbed * np.sin(hull.headings)[:, None]
    loads[..., 5] = values[YAW].real
    return loads, absorbed, values[LOST].real - absorbed
