"""The panel method against Capytaine's own solver, on the same panels."""

import time
from itertools import product
from typing import Any

import numpy as np
from seabook.models.hydrodynamics import _green_function
from seabook.physics.floating import Coefficients, panel_method
from seabook.physics.floating.hulls import Box, Revolution, Sector
from seabook.physics.floating.panel_method import Problem

_DRAFT = 2.0  # m
_DEPTHS = {"deep water": np.inf, "20 m": 20.0, "4 m": 4.0}
_OMEGA = np.linspace(0.4, 1.3, 10)  # rad/s; below the first irregular frequency, so without a lid
_HEADINGS = np.radians(np.arange(0.0, 181.0, 30.0))
_DENSITY = 1025.0
_YAW = 5  # the last of the motions, in which a cylinder moves no water


def against_capytaine() -> dict[str, Any]:
    import capytaine

    refitted, plain = _green_function(), capytaine.Delhommeau()
    small = Box(36, 16).sector(_DRAFT, 8.0, None)
    _ours(small, np.inf, refitted)  # neither side is timed while it loads its code
    _theirs(small, np.inf, plain, _OMEGA[:1])
    ratios, errors, from_plain = {}, [], []
    for (name, mesh), (water, depth) in product(_meshes().items(), _DEPTHS.items()):
        start = time.process_time()
        ours = _ours(mesh, depth, refitted)
        between = time.process_time()
        theirs = _theirs(mesh, depth, plain, _OMEGA)
        ratios[f"{name}, {mesh.count} panels, in {water}"] = (time.process_time() - between) / (between - start)
        from_plain.append(_differences(ours, theirs))
        errors.append(_differences(ours, theirs if np.isinf(depth) else _theirs(mesh, depth, refitted, _OMEGA[::9])))
    median, worst = float(np.median(list(ratios.values()))), min(ratios.values())
    radiation, loads = np.max(errors, axis=0).tolist()
    return {
        "ratio": median,
        "worst_ratio": worst,
        "ratios": ratios,
        "against": "Capytaine's solver, by the direct method and with its own symmetry",
        "method": f"From the panels to added mass, damping and wave loads, at {len(_OMEGA)} frequencies and "
        f"{len(_HEADINGS)} headings; one run on each side, in turns, in CPU time. The ratio is the median of "
        f"{len(ratios)} cases. The errors are against Capytaine, in percent of the largest value for each motion. For "
        "those in a finite depth, it solves the first and the last frequency again with our closer fit of the seabed.",
        "worst_error_percent": radiation,
        "worst_wave_load_error_percent": loads,
        "worst_difference_from_its_own_fit_percent": float(np.max(from_plain)),
        "left_out": "Making the table of the Green function, compiling, lids, and Capytaine's use of several cores at "
        "once; and from the errors, yaw and the couplings. On the cylinder, most of Capytaine's time goes to its mesh. "
        "Our wave loads come from the Haskind relation and its own from diffraction, which differ on coarse panels.",
        "met": worst >= 3 and radiation < 0.1 and loads < 2,
    }


def _meshes() -> dict[str, Sector]:
    cylinder = Revolution(np.array([[8.0, 0.0], [8.0, 6.0]]))
    coarse = Box(36, 16).sector(_DRAFT, 2.0, None)
    return {
        "a barge with two planes of symmetry": Box(36, 16).sector(_DRAFT, 1.5, None),
        "a barge without symmetry": Sector(coarse.whole(), coarse.lid),
        "a cylinder": cylinder.sector(_DRAFT, 0.8, None),
    }


def _ours(mesh: Sector, depth: float, function: Any) -> Coefficients:
    problems = [Problem(omega, depth, mesh, np.zeros(3)) for omega in _OMEGA]
    solved = [(problem, panel_method.radiate(problem, function)) for problem in problems]
    return panel_method.assemble(solved, _HEADINGS, _DENSITY)


def _theirs(mesh: Sector, depth: float, function: Any, omega: np.ndarray) -> Any:
    import capytaine

    faces = np.arange(4 * len(mesh.hull)).reshape(-1, 4).tolist()
    whole = capytaine.Mesh(mesh.hull.reshape(-1, 3), faces)
    for axis in mesh.mirrors:
        whole = capytaine.ReflectionSymmetricMesh(whole, plane=("yOz", "xOz")[axis])
    if mesh.turns > 1:
        whole = capytaine.RotationSymmetricMesh(whole, n=mesh.turns)
    body = capytaine.FloatingBody(whole, capytaine.rigid_body_dofs(rotation_center=(0, 0, 0)))
    problems = []
    for frequency in omega:
        given = {"body": body, "omega": frequency, "water_depth": depth, "rho": _DENSITY}
        problems += [capytaine.RadiationProblem(radiating_dof=motion, **given) for motion in body.dofs]
        problems += [capytaine.DiffractionProblem(wave_direction=heading, **given) for heading in _HEADINGS]
    solver = capytaine.BEMSolver(green_function=function, method="direct")
    results = solver.solve_all(problems, keep_details=False, progress_bar=False)
    return capytaine.assemble_dataset(results, hydrostatics=False)


def _differences(ours: Coefficients, theirs: Any) -> tuple[float, float]:
    """The worst in added mass or damping, and the worst in a wave load, in percent."""

    def worst(our_values: np.ndarray, their_values: np.ndarray) -> float:
        errors = np.abs(our_values[np.searchsorted(ours.omega, theirs.omega.values)] - their_values)
        return 100 * float(np.max(errors[..., :_YAW] / np.abs(our_values).reshape(-1, 6).max(axis=0)[:_YAW]))

    matrices = (ours.added_mass, theirs.added_mass.values), (ours.damping, theirs.radiation_damping.values)
    radiation = max(worst(np.einsum("wii->wi", a), np.einsum("wii->wi", b)) for a, b in matrices)
    loads = theirs.excitation_force.transpose("omega", "wave_direction", "influenced_dof").values.conj()
    return radiation, worst(ours.excitation.swapaxes(0, 1), loads)
