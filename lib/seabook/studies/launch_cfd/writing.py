"""Writes an OpenFOAM case from the templates in ``case``."""

from itertools import pairwise
from pathlib import Path
from string import Template
from typing import Any

import numpy as np

from seabook.physics import GRAVITY
from seabook.physics.waves import group_velocity

from .body import Floating, Potential, write_stl

_GROWTH = 1.35  # of the cells beyond the hull, on a mesh of twenty along it
_CLASSES = {
    "U": "volVectorField",
    "p_rgh": "volScalarField",
    "alpha.water": "volScalarField",
    "pointDisplacement": "pointVectorField",
    "g": "uniformDimensionedVectorField",
}

Stretch = tuple[float, int, float]
"""Length, cells, and the last cell over the first."""


class _Template(Template):
    delimiter = "@"


def _foam(value: Any) -> str:
    return f"{value:.10g}" if isinstance(value, int | float | np.number) else f"({' '.join(map(_foam, value))})"


def _graded(length: float, first: float, growth: float, is_reversed: bool = False) -> Stretch:
    count = max(round(np.log(1 + length / first * (growth - 1) / growth) / np.log(growth)), 2)
    return length, count, growth ** ((1 - count) if is_reversed else (count - 1))


def _even(marks: Any, size: float) -> list[Stretch]:
    return [(b - a, max(round((b - a) / size), 1), 1.0) for a, b in pairwise(marks)]


def _beyond(made: Floating, first: float, reach: float, growth: float) -> list[Stretch]:
    """Outward from the hull. Long, flat cells warp where the mesh bends far, so there they grow only slowly."""
    if not made.is_large:
        return [_graded(reach, first, growth)]
    count = max(round(made.bending / first / 1.6), 2)
    near = made.bending, count, 2.0
    return [near, _graded(reach - made.bending, made.bending / count * 1.4, 1.7)]


def _box(made: Floating, cells: int, reach: float) -> tuple[np.ndarray, list[list[Stretch]]]:
    """The tank's lowest corner and its stretches along x, y and z. Planes pass through the base and the waterline."""
    corners = made.surface().reshape(-1, 3)
    low, high, size, growth = corners.min(axis=0), corners.max(axis=0), made.length / cells, _GROWTH ** (20 / cells)
    growth, thin = min(growth, 1.7), min(size / 2.5, made.draft / 4)
    across, ahead = min(size, high[1] / 3), _beyond(made, size, reach, growth)
    x = [(length, count, 1 / ratio) for length, count, ratio in ahead[::-1]]
    x += [*_even([low[0] - size, low[0], high[0], high[0] + size], size), *ahead]
    y = [*_even([0, high[1], high[1] + across], across), *_beyond(made, across, reach, growth)]
    corner = np.array([low[0] - size - reach, 0, -made.depth])
    if made.is_large:  # the surface crosses many layers, so all of them are alike
        step = min(0.7 * size, made.draft / 3)
        marks = [low[2] - step, low[2], 0, high[2], high[2] + step]
        z = [_graded(made.depth - made.draft - step, step, growth, True), *_even(marks, step)]
        return corner, [x, y, [*z, _graded(1.5 * made.length, step, growth)]]
    band = min(max(3 * thin, 1.2 * made.rise), 0.6 * made.draft)
    knuckles = sorted({z for z in corners[:, 2] if thin / 3 < z < band - thin / 3})[:1]
    crest, step = high[2] if thin / 3 < high[2] < band + thin else band, min(0.6 * size, made.draft / 3)
    z = [_graded(made.depth - made.draft - step, step, growth, True), *_even([low[2] - step, low[2], -band], step)]
    z += _even(np.unique([-band, 0, *knuckles, crest]), thin)
    z += _even([crest, high[2]], size) if high[2] > crest else []
    z.append(_graded(1.5 * made.length, size if high[2] > crest else thin, growth))
    return corner, [x, y, z]


def write_case(made: Floating, potential: Potential, cells: int, folder: Path) -> None:
    """The tank is so wide that no wave comes back within the run."""
    case, start, scale = made.case, made.case.release, made.shrink
    duration = case.periods * potential.period
    reach = max(3 * made.length, float(group_velocity(2 * np.pi / potential.period, made.depth)) * duration / 2)
    low, stretches = _box(made, cells, reach)
    extent = np.array([sum(own[0] for own in axis) for axis in stretches])
    unit = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]])
    step = potential.period / scale**0.5 / case.steps_per_period * case.cells_along / cells
    cos, sin, inertia = (
        np.cos(np.radians(start.pitch_deg)),
        np.sin(np.radians(start.pitch_deg)),
        case.inertia_kg_m2 / 2 / scale**5,
    )
    values = {
        "enlargement": 1 / scale,
        "duration": duration / scale**0.5,
        "step": step,
        "first_step": step / 4,
        "impulse_step": step / 50,
        "write_interval": potential.period / scale**0.5 / 2,
        "cores": case.cores,
        "gravity": GRAVITY,
        "water_viscosity": 1e-6 * (case.scale / scale) ** 1.5,
        "air_viscosity": 1.5e-5 * (case.scale / scale) ** 1.5,
        "density": case.water_density_kg_m3,
        "inner": 0.05 * made.length / scale,
        "outer": made.bending / scale,
        "mass": case.mass_kg / 2 / scale**3,
        "inertia": inertia,
        "upright": np.array([0, 0, case.kg_m - made.draft]) / scale,
        "centre": np.array([0, 0, case.kg_m - made.draft + start.heave_m]) / scale,
        "orientation": [cos, 0, sin, 0, 1, 0, -sin, 0, cos],
        "velocity": np.array([start.surge_m_s, 0, start.heave_m_s]) / scale**0.5,
        "momentum": [0, inertia * np.radians(start.pitch_deg_s) * scale**0.5, 0],
        "relaxation": min(1 / (1 + potential.added_share), 0.8),  # with which the outer iterations converge fastest
        "vertices": (low + extent * np.vstack([unit, unit + np.array([0, 0, 1])])) / scale,
        "counts": [sum(own[1] for own in axis) for axis in stretches],
        "grading": [[(length / scale, count, ratio) for length, count, ratio in axis] for axis in stretches],
        "outside": (low + extent * [0.0123, 0.9871, 0.0117]) / scale,
    }
    templates = Path(__file__).with_name("case")
    for source in filter(Path.is_file, templates.rglob("*")):
        target, text = folder / source.relative_to(templates), source.read_text("utf-8")
        target.parent.mkdir(parents=True, exist_ok=True)
        kind = _CLASSES.get(source.name, "dictionary")
        head = f"FoamFile {{ version 2.0; format ascii; class {kind}; object {source.name}; }}\n\n"
        is_script = text.startswith("#!")
        target.write_text(
            text
            if is_script
            else head + _Template(text).substitute({key: _foam(value) for key, value in values.items()}),
            "utf-8",
        )
        target.chmod(0o755 if is_script else 0o644)
    if not (start.surge_m_s or start.heave_m_s or start.pitch_deg_s):
        (folder / "system/impulseDict").unlink()
    (folder / "mesh/constant/triSurface").mkdir(exist_ok=True)
    write_stl(made.surface() / scale, folder / "mesh/constant/triSurface/hull.stl")
    (folder / "case.foam").touch()  # ParaView opens this
