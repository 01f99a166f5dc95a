"""The checks and warnings that every study of a vessel's motions makes."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from seabook import report
from seabook.markup import listing, number
from seabook.physics import GRAVITY, Array
from seabook.physics.floating import Coefficients, System, hydrostatics, panel_method, raos
from seabook.physics.waves import Spectrum, wavenumber

from .inputs import VesselKeys
from .solution import Solution, refined, solve

_ROUND = np.radians(np.arange(0, 360, 5.0))
MISSED_ENERGY = 0.05
"""Share of a sea's energy that may lie outside the solved frequencies without a warning."""


def _difference(values: Array, reference: Array, size: float, floor: Array | float = 0.0) -> float:
    """The largest difference in any motion, in percent of that motion's peak, for values by frequency and motion."""
    scale = np.maximum(np.abs(reference), floor).max(axis=0) / np.repeat([1, size**2], 3)
    scale = np.maximum(scale, 1e-3 * scale.max()) * np.repeat([1, size**2], 3)  # a round hull has nothing in yaw
    return float(100 * (np.abs(values - reference) / scale).max())


def _own(matrices: Array) -> Array:
    return np.asarray(np.einsum("wii->wi", matrices))


def mesh_error(case: VesselKeys, solution: Solution) -> float | None:
    """How much added mass, damping and wave load change on a finer mesh at three frequencies, percent."""
    omega = np.array([problem.omega for problem, _ in solution.solved])
    picked = np.unique((np.array([0.1, 0.35, 0.6]) * len(omega)).astype(int))
    depth = None if np.isinf(solution.depth) else solution.depth
    if not len(omega) or not (fine := refined(case, solution.vessel, depth, omega[picked])):
        return None

    def measures(own: Coefficients) -> tuple[Array, Array]:
        reaction = _own(own.added_mass) - 1j * _own(own.damping) / own.omega[:, None]
        return reaction, np.mean(np.abs(own.excitation) ** 2, axis=0)

    coarse, finer = measures(solution.coefficients(_ROUND).only(picked)), measures(fine.coefficients(_ROUND))
    size = solution.vessel.size
    return max(_difference(coarse[0], finer[0], size), _difference(coarse[1], finer[1], size) / 2)


def check_coefficients(case: VesselKeys, solutions: Sequence[Solution]) -> dict[str, float | None]:
    """Of the panel method or the database. The mesh is refined at the first depth."""
    vessel, error, imbalance = solutions[0].vessel, mesh_error(case, solutions[0]), None
    if error is not None:
        note = "Largest change of added mass, damping or wave load at three frequencies."
        report.verify("Mesh error (%)", "Panels two thirds the size", 0.0, error, 5.0, note)
    elif not vessel.database:
        report.note("The mesh was not refined for a check, since it is given as a file or is already large.")
    if all(solution.covers(_ROUND) for solution in solutions):
        imbalance = max(
            _difference(
                own.radiated_damping(vessel.density),
                _own(own.damping),
                vessel.size,
                0.1 * own.omega[:, None] * _own(own.added_mass),
            )
            for own in (solution.coefficients(_ROUND) for solution in solutions)
        )
        note = "Of each motion's largest damping, or of a tenth of ωA if that is more."
        report.verify("Damping against wave loads (%)", "Energy of the radiated waves", 0.0, imbalance, 10.0, note)
    coarse = [problem.omega for solution in solutions for problem, _ in solution.solved if not problem.is_resolved]
    if coarse:
        report.warn(
            f"The mesh is too coarse for waves of {number(min(coarse), 3)} rad/s and above: they are shorter than "
            f"{panel_method.RADII_PER_WAVE} radii of its largest panel. Lower hull.panel_size_m, or leave them out."
        )
    if vessel.database:
        report.note(*vessel.database.notes)
    return {"mesh_error_percent": error, "energy_imbalance_percent": imbalance}


def check_long_waves(case: VesselKeys, solution: Solution) -> None:
    """A free hull follows a long wave as the water does. A database is checked on its longest wave, if that is long."""
    vessel, depth = solution.vessel, solution.depth
    if vessel.restoring[2, 2] <= 0:
        return
    if vessel.database and solution.read:
        own = vessel.database.coefficients
        if wavenumber(own.omega[0], depth) * vessel.size < 0.2:
            load = abs(own.about(vessel.body.centre).excitation[0, 0, 2])
            report.verify(
                "Heave load over stiffness in the longest wave", "Hydrostatics", 1.0, load / vessel.restoring[2, 2], 0.1
            )
        return
    k = 0.01 / vessel.size
    omega = np.sqrt([GRAVITY * k * np.tanh(k * depth)])
    hull = solve(case, vessel, None if np.isinf(depth) else depth, omega).coefficients(np.zeros(1))
    assert vessel.hull and vessel.buoyancy_centre is not None
    centre = np.append(vessel.buoyancy_centre[:2], vessel.body.centre[2])
    level = replace(vessel.body, mass=vessel.displacement, centre=centre)
    restoring = hydrostatics(vessel.hull, vessel.draft).restoring(centre, vessel.density)
    motion = np.abs(raos(System([level], hull.about(centre), restoring))[0, 0])
    source = "Free hull in a very long wave"
    report.verify("Heave over wave amplitude", source, 1.0, motion[2], 0.02)
    report.verify("Surge over the water's excursion", source, 1.0, motion[0] * np.tanh(k * depth), 0.02)
    if vessel.gm.min() > 0.01 * vessel.size:
        report.verify("Pitch over wave slope", source, 1.0, motion[4] / k, 0.02)


def thinned(system: System) -> System | None:
    """With every other frequency, to show what interpolating between them costs; None if there are few."""
    count = len(system.hull.omega)
    return replace(system, hull=system.hull.only(np.unique(np.r_[0:count:2, count - 1]))) if count > 6 else None


def check_frequency_step(quantity: str, thin: float, full: float) -> None:
    """Splines converge so fast that a tenth at twice the spacing is about a hundredth at the case's own."""
    note = "Solve more frequencies." if abs(thin - full) > 0.1 * thin else ""
    report.verify(quantity, "Every other frequency", thin, full, 0.1 * thin, note)


def missed_energy(sea: Spectrum, omega: Array, periods: ArrayLike, treatment: str) -> list[str]:
    """A warning if the solved frequencies miss more than a little of any of these seas."""
    periods = np.unique(periods)
    missed = sea.share_missed(omega, periods)
    if missed.max() <= MISSED_ENERGY:
        return []
    shares = listing(
        f"{m:.0%} at Tp\xa0{number(p, 3)}\xa0s" for p, m in zip(periods, missed, strict=True) if m > MISSED_ENERGY
    )
    return [
        f"The frequencies from {number(omega.min(), 3)} to {number(omega.max(), 3)} rad/s miss part of the wave "
        "energy: "
        f"{shares}. {treatment}"
    ]
