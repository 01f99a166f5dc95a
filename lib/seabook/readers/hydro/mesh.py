"""Hull meshes as panels of four corners."""

import io
import logging
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import numpy as np

from seabook.errors import InputError
from seabook.physics import Array
from seabook.physics.floating.panels import mirrored, tidied

from ..text import read_text
from .database import numbers_in

_OF_CAPYTAINE = {".mar": "nemoh", ".dat": "nemoh", ".pnl": "hams", ".hst": "hydrostar"}
_OF_MESHIO = {".stl": "stl", ".obj": "obj", ".ply": "ply", ".off": "off", ".msh": "gmsh", ".vtk": "vtk", ".vtu": "vtu"}


def read_mesh(path: Path) -> Array:
    """The whole hull, in the file's own axes, with any symmetry that it declares unfolded."""
    suffix = path.suffix.casefold()
    if suffix == ".gdf":
        return read_gdf(path)[0]
    if suffix not in _OF_CAPYTAINE | _OF_MESHIO:
        known = ", ".join([".gdf", *_OF_MESHIO, *_OF_CAPYTAINE])
        raise InputError(f"{path.name}: is not a known kind of mesh. Save it as one of {known}.")
    kind = (_OF_CAPYTAINE | _OF_MESHIO)[suffix]
    try:
        # meshio prints its errors and then exits.
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()), np.errstate(all="ignore"):
            panels = tidied(_by_capytaine(path, kind) if suffix in _OF_CAPYTAINE else _by_meshio(path, kind))
        if not len(panels) or not np.isfinite(panels).all():
            raise ValueError("no panels")
    except (Exception, SystemExit) as error:
        raise InputError(
            f"{path.name}: cannot be read as a {kind} mesh of triangles or quadrilaterals. Export it again."
        ) from error
    return panels


def _by_capytaine(path: Path, kind: str) -> Array:
    logging.getLogger("capytaine").addHandler(logging.NullHandler())
    from capytaine import load_mesh

    logging.getLogger("capytaine").setLevel(logging.ERROR)
    mesh = load_mesh(io.StringIO(read_text(path).strip()), kind).merged()
    return np.asarray(mesh.vertices[mesh.faces])


def _by_meshio(path: Path, kind: str) -> Array:
    import meshio

    if kind == "obj":  # meshio refuses normals that are not one for each vertex
        lines = [line.split() for line in read_text(path).splitlines()]
        points = np.array([line[1:4] for line in lines if line[:1] == ["v"]], dtype=float)
        rings = [[int(word.partition("/")[0]) for word in line[1:]] for line in lines if line[:1] == ["f"]]
        fans = [[ring[0], *ring[i : i + 3], ring[-1]][:4] for ring in rings for i in range(1, len(ring) - 1, 2)]
        return np.asarray(points[np.array(fans) - (np.array(fans) > 0)])
    mesh, corners = meshio.read(path, kind), {"triangle": [0, 1, 2, 2], "quad": [0, 1, 2, 3]}
    faces = [block.data[:, corners[block.type]] for block in mesh.cells if block.type in corners]
    return np.asarray(mesh.points[np.concatenate(faces)][..., :3], dtype=float)


def read_gdf(path: Path, flat_only: bool = True) -> tuple[Array, float, float]:
    """WAMIT's geometry: its panels and its length scale ULEN, both in m, and its unit of length, m.

    A file of curved patches is an error, or without ``flat_only`` has no panels.
    """
    lines = read_text(path).splitlines()
    head = [numbers_in(line) for line in lines[1:4]]
    if len(head) < 3 or min(len(head[0]), len(head[1]), 2 * len(head[2])) < 2 or min(head[0][:2]) <= 0:
        raise InputError(f"{path.name}: does not start with a title, ULEN and GRAV, ISX and ISY, and a count. Mend it.")
    unit, count = 0.3048 if abs(head[0][1] - 32.17) < 0.2 else 1.0, int(head[2][0])
    values = numbers_in(" ".join(lines[4:]))
    if len(values) < 12 * count or len(head[2]) > 1 or count < 1:
        if flat_only:
            raise InputError(f"{path.name}: does not hold {count:,} flat panels. Export the whole low-order mesh.")
        return np.zeros((0, 4, 3)), unit * head[0][0], unit
    panels = tidied(unit * np.reshape(values[: 12 * count], (-1, 4, 3)))
    for axis in np.flatnonzero(head[1][:2]):
        panels = mirrored(panels, int(axis))
    return panels, unit * head[0][0], unit
