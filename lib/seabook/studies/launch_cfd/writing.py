"""Writes an OpenFOAM case from the templates in ``case``, and lays out the mesh that bends with a decay."""

from itertools import pairwise
from math import prod
from pathlib import Path
from string import Template
from typing import Any

import numpy as np

from seabook.physics import GRAVITY, Array
from seabook.physics.waves import group_velocity

from .floating import Floating, Potential, State

_TEMPLATES = Path(__file__).with_name("case")
_GROWTH = 1.35  # of the cells beyond the hull, on a mesh of twenty along it
_CLASSES = {
    "U": "volVectorField",
    "p_rgh": "volScalarField",
    "alpha.water": "volScalarField",
    "zoneID": "volScalarField",
    "pointDisplacement": "pointVectorField",
    "g": "uniformDimensionedVectorField",
}

Stretch = tuple[float, int, float]
"""Length, cells, and the last cell over the first."""


class _Template(Template):
    delimiter = "@"


def _foam(value: Any) -> str:
    if isinstance(value, str):
        return value
    return f"{value:.10g}" if isinstance(value, int | float | np.number) else f"({' '.join(map(_foam, value))})"


def _stl(triangles: np.ndarray) -> str:
    loops = ("".join(f"vertex {x:.9g} {y:.9g} {z:.9g}\n" for x, y, z in corners) for corners in triangles.round(12) + 0)
    facets = "".join(f"facet normal 0 0 0\nouter loop\n{loop}endloop\nendfacet\n" for loop in loops)
    return f"solid hull\n{facets}endsolid hull\n"


def graded(length: float, first: float, growth: float, is_reversed: bool = False) -> Stretch:
    count = max(round(np.log(1 + length / first * (growth - 1) / growth) / np.log(growth)), 2)
    return length, count, growth ** ((1 - count) if is_reversed else (count - 1))


def even(marks: Any, size: float) -> list[Stretch]:
    return [(b - a, max(round((b - a) / size), 1), 1.0) for a, b in pairwise(marks)]


def _beyond(afloat: Floating, first: float, reach: float, growth: float) -> list[Stretch]:
    """Outward from the hull. Long, flat cells warp where the mesh bends far, so there they grow only slowly."""
    if not afloat.is_large:
        return [graded(reach, first, growth)]
    count = max(round(afloat.bending / first / 1.6), 2)
    near = afloat.bending, count, 2.0
    return [near, graded(reach - afloat.bending, afloat.bending / count * 1.4, 1.7)]


def tank(afloat: Floating, cells: int, period: float) -> tuple[np.ndarray, list[list[Stretch]]]:
    """The lowest corner and the stretches along x, y and z of a tank so wide that no wave comes back in the run."""
    travel = float(group_velocity(2 * np.pi / period, afloat.depth)) * (afloat.case.periods * period)
    reach = max(3 * afloat.length, travel / 2)
    corners = afloat.surface().reshape(-1, 3)
    low, high, size, growth = corners.min(axis=0), corners.max(axis=0), afloat.length / cells, _GROWTH ** (20 / cells)
    growth, thin = min(growth, 1.7), min(size / 2.5, afloat.draft / 4)
    across, ahead = min(size, high[1] / 3), _beyond(afloat, size, reach, growth)
    x = [(length, count, 1 / ratio) for length, count, ratio in ahead[::-1]]
    x += [*even([low[0] - size, low[0], high[0], high[0] + size], size), *ahead]
    y = [*even([0, high[1], high[1] + across], across), *_beyond(afloat, across, reach, growth)]
    corner = np.array([low[0] - size - reach, 0, -afloat.depth])
    if afloat.is_large:  # the surface crosses many layers, so all of them are alike
        step = min(0.7 * size, afloat.draft / 3)
        marks = [low[2] - step, low[2], 0, high[2], high[2] + step]
        z = [graded(afloat.depth - afloat.draft - step, step, growth, True), *even(marks, step)]
        return corner, [x, y, [*z, graded(1.5 * afloat.length, step, growth)]]
    band = min(max(3 * thin, 1.2 * afloat.rise), 0.6 * afloat.draft)
    knuckles = sorted({z for z in corners[:, 2] if thin / 3 < z < band - thin / 3})[:1]
    crest, step = high[2] if thin / 3 < high[2] < band + thin else band, min(0.6 * size, afloat.draft / 3)
    z = [graded(afloat.depth - afloat.draft - step, step, growth, True), *even([low[2] - step, low[2], -band], step)]
    z += even(np.unique([-band, 0, *knuckles, crest]), thin)
    z += even([crest, high[2]], size) if high[2] > crest else []
    z.append(graded(1.5 * afloat.length, size if high[2] > crest else thin, growth))
    return corner, [x, y, z]


def cell_count(stretches: list[list[Stretch]]) -> int:
    return prod(sum(count for _, count, _ in axis) for axis in stretches)


def block(low: Array, stretches: list[list[Stretch]], scale: float) -> dict[str, Any]:
    """A box from its lowest corner, as blockMesh takes it, with a point near a corner that is on no face of a cell."""
    extent = np.array([sum(length for length, _, _ in axis) for axis in stretches])
    unit = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]])
    return {
        "vertices": (low + extent * np.vstack([unit, unit + np.array([0, 0, 1])])) / scale,
        "counts": [sum(count for _, count, _ in axis) for axis in stretches],
        "grading": [[(length / scale, count, ratio) for length, count, ratio in axis] for axis in stretches],
        "outside": (low + extent * [0.0123, 0.9871, 0.0117]) / scale,
    }


def turning(pitch: float) -> Array:
    """The matrix that turns a point of the hull by a pitch, rad."""
    cos, sin = np.cos(pitch), np.sin(pitch)
    return np.array([[cos, 0, sin], [0, 1, 0], [-sin, 0, cos]])


def shared_values(afloat: Floating, start: State, duration: float, step: float) -> dict[str, Any]:
    """The fluids, half of the body with its state at the start, and the times, s, all at the size in OpenFOAM."""
    case, scale = afloat.case, afloat.shrink
    inertia, step = afloat.body.inertia / 2 / scale**5, step / scale**0.5
    return {
        "enlargement": 1 / scale,
        "duration": duration / scale**0.5,
        "step": step,
        "first_step": step / 4,
        "impulse_step": step / 50,
        "cores": case.cores,
        "gravity": GRAVITY,
        "water_viscosity": 1e-6 * (case.scale / scale) ** 1.5,
        "air_viscosity": 1.5e-5 * (case.scale / scale) ** 1.5,
        "density": afloat.density,
        "mass": afloat.body.mass / 2 / scale**3,
        "inertia": inertia,
        "centre": np.array([start.x, 0, start.z]) / scale,
        "orientation": turning(start.rotation).ravel(),
        "velocity": np.array([start.vx, 0, start.vz]) / scale**0.5,
        "momentum": [0, inertia * start.spin * scale**0.5, 0],
    }


def write_files(folder: Path, kind: str, values: dict[str, Any], surface: Array) -> None:
    """Fill in the shared templates and those of a kind of mesh, and write the hull's triangles."""
    words = {key: _foam(value) for key, value in values.items()}
    for templates in (_TEMPLATES / "shared", _TEMPLATES / kind):
        for source in filter(Path.is_file, templates.rglob("*")):
            target, text = folder / source.relative_to(templates), source.read_text("utf-8")
            target.parent.mkdir(parents=True, exist_ok=True)
            foam_class = _CLASSES.get(source.name, "dictionary")
            head = f"FoamFile {{ version 2.0; format ascii; class {foam_class}; object {source.name}; }}\n\n"
            is_script = text.startswith("#!")
            target.write_text(("" if is_script else head) + _Template(text).substitute(words), "utf-8")
            target.chmod(0o755 if is_script else 0o644)
    if not np.any([values["velocity"], values["momentum"]]):
        (folder / "system/impulseDict").unlink()
    (folder / "mesh/constant/triSurface").mkdir(parents=True, exist_ok=True)
    (folder / "mesh/constant/triSurface/hull.stl").write_text(_stl(surface), "ascii")
    (folder / "case.foam").touch()  # ParaView opens this


def write_case(afloat: Floating, potential: Potential, cells: int, folder: Path) -> None:
    """Write the decay on a mesh with so many cells along the hull."""
    case, scale = afloat.case, afloat.shrink
    step = potential.period / case.steps_per_period * case.cells_along / cells
    values = shared_values(afloat, afloat.released, case.periods * potential.period, step)
    values |= block(*tank(afloat, cells, potential.period), scale)
    values |= {
        "solver": "interFoam",
        "libraries": "",
        "write_interval": potential.period / scale**0.5 / 2,
        "inner": 0.05 * afloat.length / scale,
        "outer": afloat.bending / scale,
        "upright": np.array([0, 0, afloat.body.centre[1] - afloat.draft]) / scale,
        "relaxation": min(1 / (1 + potential.added_share), 0.8),  # with which the outer iterations converge fastest
    }
    write_files(folder, "bending", values, afloat.surface() / scale)
