"""The checks of a vessel's coefficients, as data that a notebook passes to `report.verify`."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from seabook.markup import number
from seabook.physics import GRAVITY, Array
from seabook.physics.floating import Coefficients, System, hydrostatics, panel_method, raos

from .base import Check
from .database_checks import audit
from .hull import check_mesh
from .hydrodynamics import Hydrodynamics
from .verdicts import Verdicts
from .vessel import Vessel

FINER_PANELS = "Panels two thirds the size"

_ROUND = np.radians(np.arange(0, 360, 5.0))
_CHECKED_HEADINGS_DEG = np.array([0.0, 45, 90, 135, 180])


class CoefficientChecks(NamedTuple):
    """What `check_coefficients` gives, for `report.result`, `report.verify`, `report.note` and `report.warn`."""

    values: dict[str, float | None]
    checks: list[Check]
    notes: list[str]
    warnings: list[str]


def check_coefficients(*flows: Hydrodynamics) -> CoefficientChecks:
    """Check the `Vessel.hydrodynamics` of one hull in one or more depths. The mesh is refined in the first."""
    of_file, checks, notes = check_mesh(flows[0].afloat.hull, flows[0].afloat.draft, flows[0].problems)
    if flows[0].afloat.database:
        # Its warnings are among the vessel's doubts, and each check that is not met gives its own.
        outcome = audit(flows[0].keys, flows[0].afloat)
        of_database = {"mesh_error_percent": None, "energy_imbalance_percent": outcome.energy_imbalance_percent}
        return CoefficientChecks(of_database, list(outcome.checks), [*notes, *outcome.notes], [])
    error, imbalance = mesh_error(flows[0]), max(_energy_imbalance(flow) for flow in flows)
    warnings = []
    if error is not None:
        note = "Largest change of added mass, damping or wave load at three frequencies."
        checks.append(Check("Mesh error (%)", FINER_PANELS, 0.0, error, 5.0, note))
    else:
        notes.append("The mesh was not refined for a check, since it is given as a file or is already large.")
    note = "Of each motion's largest damping, or of a tenth of ωA if that is more."
    checks.append(Check("Damping against wave loads (%)", "Energy of the radiated waves", 0, imbalance, 10, note))
    if coarse := [problem.omega for flow in flows for problem in flow.problems if not problem.is_resolved]:
        warnings.append(
            f"The mesh is too coarse for waves of {number(min(coarse), 3)} rad/s and above: they are shorter than "
            f"{panel_method.RADII_PER_WAVE} radii of its largest panel. Lower hull.panel_size_m, or leave them out."
        )
    values = {"mesh_error_percent": error, "energy_imbalance_percent": imbalance}
    return CoefficientChecks({**values, **of_file}, checks, notes, warnings)


def check_drift(vessel: Vessel) -> list[Check]:
    """The panel method's drift on the free hull against its balance of energy, and against a finer mesh."""
    drift, flow = vessel.drift, vessel.hydrodynamics
    solved = drift.solved(np.radians(_CHECKED_HEADINGS_DEG))
    is_solved = np.isin(solved.loads.omega, flow.omega)
    peaks = np.abs(solved.loads.diagonal[:, is_solved]).max(axis=(0, 1))
    size = vessel.hydrostatics.size
    force = max(*peaks[:2], 0.005 * vessel.hydrostatics.density * GRAVITY * size)
    imbalance = 100 * np.abs(solved.imbalance[:, is_solved]).max(axis=0) / force
    note = f"Of the largest drift force. It is worst at {flow.omega[imbalance.argmax()]:.3g} rad/s."
    checks = [Check("Imbalance of the drift (%)", "Energy of the scattered waves", 0, imbalance.max(), 10, note)]
    picks = (np.unique((np.array([0.35, 0.6, last]) * len(flow.omega)).astype(int)) for last in (0.85, 0.6))
    if finer := next(filter(None, (refined(flow, flow.omega[picked]) for picked in picks)), None):
        coarse, fine = (
            vessel.with_flow(mesh).drift.coefficients(_CHECKED_HEADINGS_DEG).sel(omega_rad_s=finer.omega)
            for mesh in (flow.at(finer.omega), finer)
        )
        change = abs(coarse - fine).sel(dof=["surge", "sway", "yaw"]) / [
            force,
            force,
            max(peaks[-1], force * size / 10),
        ]
        note = f"Largest change at {len(finer.omega)} frequencies, of the largest drift."
        error = 100 * float(change.max())
        checks.append(Check("Mesh error of the drift (%)", FINER_PANELS, 0, error, 10, note))
    return checks


def check_databases(vessels: Mapping[str, Vessel]) -> CoefficientChecks:
    """The checks of those vessels that have a database, each under its name. No panels are solved for them."""
    checks, notes = [], []
    for name, vessel in vessels.items():
        outcome = audit(vessel.keys, vessel.hydrostatics)
        checks += [check._replace(source=f"{check.source}, {name}") for check in outcome.checks]
        notes += outcome.notes
    return CoefficientChecks({}, checks, list(dict.fromkeys(notes)), [])


def if_sound(verdicts: Verdicts, vessel: Vessel) -> Verdicts:
    """The verdicts, of which none is met if the vessel's database fails its physical checks."""
    faults = audit(vessel.keys, vessel.hydrostatics).faults
    return Verdicts(
        replace(verdict, verdict="not evaluated", note=faults[0]) if faults and verdict.verdict == "met" else verdict
        for verdict in verdicts
    )


def refined(flow: Hydrodynamics, omega: Array, finer: float = 1.5, least: float = 1.3) -> Hydrodynamics | None:
    """The hull on ``finer`` panels; None if their count changes by less than ``least`` times, or it is too slow."""
    other = flow.at(omega, finer)
    meshes = [(old.mesh, new.mesh) for old, new in zip(flow.at(omega).problems, other.problems, strict=True)]
    fits = [max(new.count / old.count, old.count / new.count) >= least and new.cost <= 6e6 for old, new in meshes]
    return other if fits and all(fits) else None


def mesh_error(flow: Hydrodynamics) -> float | None:
    """How much added mass, damping and wave load change on a finer mesh at three frequencies, percent."""
    picked = np.unique((np.array([0.1, 0.35, 0.6]) * len(flow.omega)).astype(int))
    if not (finer := refined(flow, flow.omega[picked])):
        return None

    def measures(hull: Coefficients) -> tuple[Array, Array]:
        reaction = _diagonal(hull.added_mass) - 1j * _diagonal(hull.damping) / hull.omega[:, None]
        return reaction, np.mean(np.abs(hull.excitation) ** 2, axis=0)

    coarse, fine = measures(flow.coefficients(_ROUND).only(picked)), measures(finer.coefficients(_ROUND))
    size = flow.afloat.size
    return max(_difference(coarse[0], fine[0], size), _difference(coarse[1], fine[1], size) / 2)


def check_long_waves(flow: Hydrodynamics) -> list[Check]:
    """A free hull follows a long wave as the water does. For a database, `check_coefficients` has this."""
    afloat, depth = flow.afloat, flow.depth
    if afloat.database or afloat.restoring[2, 2] <= 0:
        return []
    assert afloat.hull and afloat.buoyancy_centre is not None
    k = 0.01 / afloat.size
    hull = flow.at(np.sqrt([GRAVITY * k * np.tanh(k * depth)])).coefficients(np.zeros(1))
    centre = np.append(afloat.buoyancy_centre[:2], afloat.body.centre[2])
    level = replace(afloat.body, mass=afloat.displacement, centre=centre)
    restoring = hydrostatics(afloat.hull, afloat.draft).restoring(centre, afloat.density)
    motion = np.abs(raos(System([level], hull.about(centre), restoring))[0, 0])
    ratios = {
        "Heave over wave amplitude": motion[2],
        "Surge over the water's excursion": motion[0] * np.tanh(k * depth),
    }
    if afloat.gm.min() > 0.01 * afloat.size:
        ratios["Pitch over wave slope"] = motion[4] / k
    source = "Free hull in a very long wave"
    return [Check(name, source, 1.0, ratio, 0.02, kind="independent") for name, ratio in ratios.items()]


def check_frequency_step(quantity: str, thin: float, full: float) -> Check:
    """Splines converge so fast that a tenth at twice the spacing is about a hundredth at the case's own."""
    note = "Solve more frequencies." if abs(thin - full) > 0.1 * thin else ""
    return Check(quantity, "Every other frequency", thin, full, 0.1 * thin, note)


def _energy_imbalance(flow: Hydrodynamics) -> float:
    hull = flow.coefficients(_ROUND)
    floor = 0.1 * hull.omega[:, None] * _diagonal(hull.added_mass)
    return _difference(hull.radiated_damping(flow.afloat.density), _diagonal(hull.damping), flow.afloat.size, floor)


def _difference(values: Array, reference: Array, size: float, floor: Array | float = 0.0) -> float:
    """The largest difference in any motion, in percent of that motion's peak, for values by frequency and motion."""
    scale = np.maximum(np.abs(reference), floor).max(axis=0) / np.repeat([1, size**2], 3)
    scale = np.maximum(scale, 1e-3 * scale.max()) * np.repeat([1, size**2], 3)  # a round hull has nothing in yaw
    return float(100 * (np.abs(values - reference) / scale).max())


def _diagonal(matrices: Array) -> Array:
    return np.asarray(np.einsum("wii->wi", matrices))
