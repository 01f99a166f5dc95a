"""Radiation by Capytaine's boundary elements, and the wave loads that follow from it at any heading."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from scipy.fft import fftn

from seabook.errors import ConvergenceError
from seabook.physics import GRAVITY, Array, ComplexArray
from seabook.physics.waves import wavenumber
from seabook.physics.waves.linear import pressure_field

from . import panels
from .coefficients import Coefficients
from .green import Sources, influence
from .hulls import Hull, Sector

RADII_PER_WAVE = 8
"""A wave is resolved if it is this many times as long as the radius of the largest panel."""

_STEP = 1.25  # between the panel sizes that shorter waves get
_AFFORDABLE = 1.6e6  # a few seconds for each frequency
_LID_FROM = 0.8  # of the first irregular frequency; below it a lid adds more error than it removes


@dataclass(frozen=True, eq=False)
class Problem:
    """One frequency on one mesh."""

    omega: float  #: rad/s
    depth: float  #: m
    mesh: Sector
    middle: Array  #: of the hull at the waterline, m

    @property
    def is_resolved(self) -> bool:
        length = 2 * np.pi / wavenumber(self.omega, self.depth)
        return bool(length >= RADII_PER_WAVE * panels.radii(self.mesh.hull).max())


@dataclass(frozen=True, eq=False)
class Radiation:
    """The flow round a hull that moves at unit speed in each of its six motions, by panel."""

    centres: Array  #: m
    area_vectors: Array  #: m²
    spreads: Array  #: 3×3 covariance of the points of a panel, m²
    potentials: ComplexArray  #: by panel and motion


def irregular_frequency(wetted: Array) -> float:
    """A lower bound on the first irregular frequency, rad/s: that of the box round the hull."""
    length, beam, draft = np.ptp(wetted.reshape(-1, 3), axis=0)
    k = np.pi * np.hypot(1 / length, 1 / beam)
    return float(np.sqrt(GRAVITY * k / np.tanh(k * draft)))


def problems(
    hull: Hull, draft: float, depth: float, omega: Array, size: float | None = None, finer: float = 1.0
) -> list[Problem]:
    """A mesh for each frequency, rad/s.

    Parameters
    ----------
    size : of the panels, m; by default from the hull's area, and smaller for short waves while that stays affordable
    finer : divides the size, for a check of convergence
    """
    shell = panels.below(hull.surface(), draft)
    middle, lid_from = panels.middle(shell), _LID_FROM * irregular_frequency(shell)

    @cache
    def mesh(own_size: float, has_lid: bool) -> Sector:
        # A lid's panels must not be much wider than the hull is deep.
        return hull.sector(draft, own_size, min(own_size, max(draft, own_size / 2)) if has_lid else None)

    def problem(frequency: float, own_size: float) -> Problem:
        return Problem(frequency, depth, mesh(own_size, frequency >= lid_from), middle)

    made = []
    for frequency in map(float, omega):
        own_size = size or float(np.sqrt(panels.areas(shell).sum() / hull.panel_count))
        while not (size or problem(frequency, own_size).is_resolved):
            if problem(frequency, own_size / _STEP).mesh.cost > _AFFORDABLE:
                break
            own_size /= _STEP
        made.append(problem(frequency, own_size / finer))
    return made


def radiate(problem: Problem, green: Any) -> Radiation:
    """The flow of the six motions alone."""
    return solve(problem, green, np.zeros(0))[0]


def solve(problem: Problem, green: Any, headings: Array) -> tuple[Radiation, ComplexArray]:
    """Solve the direct boundary integral equation for the six motions, and for the hull held still in unit waves.

    The second result is the pressure head of the waves that it then scatters, by panel and each of ``headings``, rad.

    The influence of one copy of the sector on another depends only on how far apart they are in the group of
    symmetries, so a Fourier transform over the copies splits the system into one small system for each.
    """
    part, wet = problem.mesh, len(problem.mesh.hull)
    corners, images = np.concatenate([part.hull, part.lid]), part.images
    mesh = Sources(corners)
    centres, normals = (own @ images.swapaxes(-1, -2) for own in (mesh.faces_centers, mesh.faces_normals))
    speeds, copies = _motions(centres, normals), tuple(range(images.ndim - 2))
    if len(headings):  # Capytaine's time factor is exp(−iωt)
        gradient = pressure_field(problem.omega, problem.depth, headings, centres)[1].reshape(-1, *normals.shape)
        speeds = np.concatenate([speeds, -np.einsum("h...i,...i->...h", gradient.conj(), normals)], axis=-1)
    speeds[..., wet:, :] = 0
    k = float(wavenumber(problem.omega, problem.depth))
    depth = np.inf if k * problem.depth > 6 and problem.depth > 5 * np.abs(corners).max() else problem.depth
    matrices = influence(green, centres.reshape(-1, 3), mesh, depth, k)
    single, double = (fftn(own.reshape(*normals.shape[:-1], -1), axes=copies, overwrite_x=True) for own in matrices)
    del matrices
    with suppress(np.linalg.LinAlgError):
        potentials = np.fft.ifftn(np.linalg.solve(double, single @ np.fft.fftn(speeds, axes=copies)), axes=copies)
        if np.isfinite(potentials).all():
            spreads = images[..., None, :, :] @ panels.spread(part.hull)[1] @ images.swapaxes(-1, -2)[..., None, :, :]
            vectors = normals * mesh.faces_areas[:, None]
            centres, vectors = (own[..., :wet, :].reshape(-1, 3) for own in (centres, vectors))
            on_hull = potentials[..., :wet, :].reshape(len(centres), -1).conj()
            return Radiation(centres, vectors, spreads.reshape(-1, 3, 3), on_hull[:, :6]), on_hull[:, 6:]
    raise ConvergenceError(f"the panel method failed at {problem.omega:g} rad/s. Look for panels that overlap.")


def assemble(solved: Sequence[tuple[Problem, Radiation]], headings: Array, density: float) -> Coefficients:
    """The coefficients about the hull's middle at the waterline.

    The wave loads come from the Haskind relation, so a new heading needs no new solution.
    """
    added, damping, loads = [], [], []
    for problem, flow in solved:
        motions = _motions(flow.centres, flow.area_vectors)
        reaction = -density * motions.T @ flow.potentials
        reaction = (reaction + reaction.T) / 2  # symmetric in theory
        added.append(reaction.real)
        damping.append(-problem.omega * reaction.imag)
        head, gradient = pressure_field(problem.omega, problem.depth, headings, flow.centres)
        # The pressure's slope across a panel adds a moment, without which long waves would not match the hydrostatics.
        weights = -flow.area_vectors[..., None] * flow.potentials[:, None]
        weights[..., 3:] += np.cross(flow.spreads, flow.area_vectors[:, None])
        loads.append(-density * GRAVITY * (head[:, 0] @ motions + np.tensordot(gradient[:, 0], weights, 2)))
    omega, first = np.array([problem.omega for problem, _ in solved]), solved[0][0]
    return Coefficients(
        omega, headings, np.array(added), np.array(damping), np.stack(loads, 1), first.depth, first.middle
    )


def _motions(centres: Array, normals: Array) -> Array:
    return np.concatenate([normals, np.cross(centres, normals)], axis=-1)
