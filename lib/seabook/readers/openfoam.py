"""What OpenFOAM leaves in a case folder: its logs, and its mesh and fields in ASCII."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]

_NUMBER = r"([-+\d.e]+|-?nan|-?inf)"


def read_motion_log(path: Path) -> dict[str, Array]:
    """For each finished step, the body as its last iteration left it, and that step's residuals of pressure."""
    rows = []
    for step in path.read_text("utf-8", "replace").split("\nTime = ")[1:]:
        if "ExecutionTime" in step:
            centre, turn = (
                re.findall(rf"{name}: \((.*)\)", step)[-1].split() for name in ("Centre of mass", "Orientation")
            )
            residuals = re.findall(rf"p_rgh, Initial residual = {_NUMBER}, Final residual = {_NUMBER}", step)
            water = re.findall(rf"volume fraction = {_NUMBER}", step)[-1]
            rows.append(
                [step.split()[0], centre[0], centre[2], turn[2], turn[0], residuals[0][0], *residuals[-1], water]
            )
    time, x, z, sin, cos, *others = np.array(rows, dtype=float).reshape(-1, 9).T
    names = "first_residual", "last_residual", "final_residual", "water_share"
    return {"time": time, "x": x, "z": z, "pitch": np.arctan2(sin, cos)} | dict(zip(names, others, strict=True))


def read_version(path: Path) -> str:
    """From the head of any log, such as ``v1912``."""
    found = re.search(r"OPENFOAM=(\d+)", path.read_text("utf-8", "replace")[:3000])
    return f"v{found[1]}" if found else "of unknown version"


def read_mesh_log(path: Path) -> dict[str, float]:
    """From checkMesh."""
    text = path.read_text("utf-8", "replace")
    patterns = {
        "cells": r"\n\s*cells:\s*(\d+)",
        "max_non_orthogonality_deg": r"non-orthogonality Max: ([\d.e+-]+)",
        "max_skewness": r"Max skewness = ([\d.e+-]+\d)",
        "max_aspect_ratio": r"Max aspect ratio[ =:]+([\d.e+-]+\d)",
        "failed_checks": r"Failed (\d+) mesh checks",
    }
    return {name: float(found[1]) if (found := re.search(pattern, text)) else 0.0 for name, pattern in patterns.items()}


def _list(path: Path) -> str:
    return re.split(r"\n\d+\s*\(", path.read_text("ascii"), maxsplit=1)[1].rpartition(")")[0]


def _numbers(text: str) -> Array:
    return np.array(text.replace("(", " ").replace(")", " ").split(), dtype=float)


@dataclass(frozen=True, eq=False)
class Mesh:
    faces: Indices  #: the points of each, with the first repeated to fill the row
    owner: Indices
    neighbour: Indices  #: of the inner faces, which come first
    patches: dict[str, slice]  #: of the faces


def read_mesh(case: Path) -> Mesh:
    folder = case / "constant" / "polyMesh"
    faces = [own.split() for own in re.findall(r"\(([\d\s]+)\)", _list(folder / "faces"))]
    most = max(map(len, faces))
    owner, neighbour = (_numbers(_list(folder / name)).astype(np.intp) for name in ("owner", "neighbour"))
    found = re.findall(r"(\w+)\s*\{[^}]*nFaces\s+(\d+);\s*startFace\s+(\d+);", (folder / "boundary").read_text("ascii"))
    patches = {name: slice(int(start), int(start) + int(count)) for name, count, start in found}
    return Mesh(
        np.array([own + own[:1] * (most - len(own)) for own in faces], dtype=np.intp), owner, neighbour, patches
    )


def read_cells(case: Path) -> tuple[Array, Array]:
    """Each cell's centre, as the mean of its faces', and its volume, on the mesh as it was made."""
    mesh = read_mesh(case)
    corners, inner = read_points(case / "constant")[mesh.faces], len(mesh.neighbour)
    middles = (corners.min(axis=1) + corners.max(axis=1)) / 2
    areas = np.cross(corners, np.roll(corners, -1, axis=1)).sum(axis=1) / 2
    cones, cells = (corners.mean(axis=1) * areas).sum(axis=1) / 3, np.r_[mesh.owner, mesh.neighbour]
    centres = [np.bincount(cells, along) / np.bincount(cells) for along in np.r_[middles, middles[:inner]].T]
    return np.column_stack(centres), np.asarray(np.bincount(cells, np.r_[cones, -cones[:inner]]), dtype=float)


def saved_times(case: Path) -> dict[float, Path]:
    """The folders that the solver wrote, in order."""
    return dict(sorted((float(path.parent.name), path.parent) for path in case.glob("[0-9]*/p")))


def read_points(time: Path) -> Array:
    return _numbers(_list(time / "polyMesh" / "points")).reshape(-1, 3)


def read_scalars(path: Path, patch: str = "") -> Array:
    """A field in the cells, or on a patch. A uniform one has a single value."""
    text = path.read_text("ascii")
    start = rf"\b{patch}\s*\{{[^}}]*?value" if patch else "internalField"
    found = re.search(rf"{start}\s+(?:uniform ([^;]+);|nonuniform List<scalar>\s*\d+\s*\(([^)]*)\))", text)
    return _numbers(found[1] or found[2]) if found else np.full(1, np.nan)
