"""Hull meshes as panels of four corners."""

import io
import logging
import re
import tempfile
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import numpy as np

from seabook.errors import InputError
from seabook.physics import Array
from seabook.physics.floating.panels import tidied

from ..text import detect_encoding, read_blocks, read_text
from .gdf import gdf_hull

MAX_FACES = 1_000_000
MAX_BYTES = 600 * 10**6

_OF_CAPYTAINE = {".mar": "nemoh", ".dat": "nemoh", ".pnl": "hams", ".hst": "hydrostar"}
_OF_CAD = {".stl": "stl", ".obj": "obj", ".ply": "ply", ".off": "off", ".msh": "gmsh", ".vtk": "vtk", ".vtu": "vtu"}
_TRIANGLE, _QUAD = [0, 1, 2, 2], [0, 1, 2, 3]
_CORNERS = {"triangle": _TRIANGLE, "triangle6": _TRIANGLE, "quad": _QUAD, "quad8": _QUAD, "quad9": _QUAD}
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("colour", "<u2")])
_VERTEX = re.compile(r"(?im)^[ \t]*vertex[ \t]+(.*)")
_COARSER = "Export it with a wider tolerance, or without its outfit and inner structure."


def is_from_cad(path: Path) -> bool:
    """Whether the file is of a general format, as against one of a panel code, which is in metres with z up."""
    return path.suffix.casefold() in _OF_CAD


def read_mesh(path: Path) -> Array:
    """The whole hull, in the file's own axes, with any symmetry that it declares unfolded."""
    suffix = path.suffix.casefold()
    if suffix not in {".gdf", *_OF_CAPYTAINE, *_OF_CAD}:
        known = ", ".join([".gdf", *_OF_CAD, *_OF_CAPYTAINE])
        raise InputError(f"{path.name}: is not a known kind of mesh. Save it as one of {known}.")
    if path.stat().st_size > MAX_BYTES:
        raise InputError(f"{path.name}: is larger than the limit of {MAX_BYTES // 10**6} MB. {_COARSER}")
    if suffix == ".gdf":
        return gdf_hull(path)
    kind = (_OF_CAPYTAINE | _OF_CAD)[suffix]
    read = _by_capytaine if suffix in _OF_CAPYTAINE else {"stl": _stl, "obj": _obj}.get(kind, _by_meshio)
    try:
        # meshio prints its errors and then exits.
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()), np.errstate(all="ignore"):
            panels = read(path, kind)
            _require_few(path, len(panels))
            if not np.isfinite(panels).all():
                raise InputError(f"{path.name}: has a corner that is not a finite number. Export it again.")
            if not len(panels := tidied(panels)):
                raise ValueError("no panels")
    except InputError:
        raise
    except (Exception, SystemExit) as error:
        raise InputError(
            f"{path.name}: cannot be read as a mesh of triangles or quadrilaterals in {kind} format. Export it again."
        ) from error
    return panels


def _require_few(path: Path, count: int) -> None:
    if count > MAX_FACES:
        raise InputError(f"{path.name}: has {count:,} faces, and the limit is {MAX_FACES:,}. {_COARSER}")


def _by_capytaine(path: Path, kind: str) -> Array:
    logging.getLogger("capytaine").addHandler(logging.NullHandler())
    from capytaine import load_mesh

    logging.getLogger("capytaine").setLevel(logging.ERROR)
    mesh = load_mesh(io.StringIO(read_text(path).strip()), kind).merged()
    return np.asarray(mesh.vertices[mesh.faces])


def _by_meshio(path: Path, kind: str) -> Array:
    import meshio

    with path.open("rb") as stream:
        start = stream.read(4)
    with tempfile.TemporaryDirectory() as folder:
        if start.startswith((b"\xff\xfe", b"\xfe\xff", b"\xef\xbb\xbf")) or b"\0" in start:  # meshio reads only ASCII
            text, path = read_text(path), Path(folder, path.name)
            path.write_text(text, "utf-8", newline="\n")
        mesh = meshio.read(path, kind)
    points = np.asarray(mesh.points, dtype=float)[:, :3]
    parts = [points[block.data[:, _CORNERS[block.type]]] for block in mesh.cells if block.type in _CORNERS]
    parts += [_panels_of(points[ring]) for block in mesh.cells if block.type == "polygon" for ring in block.data]
    return np.concatenate(parts)


def _stl(path: Path, _: str) -> Array:
    """A binary file may start with "solid" too, so it is told by its length, or by bytes that are not text."""
    with path.open("rb") as stream:
        start = stream.read(1000)
    count = int.from_bytes(start[80:84], "little")
    room, spare = divmod(path.stat().st_size - 84, _FACET.itemsize)
    is_text = re.search(rb"(?i)\bfacet\s+normal|\bvertex\s", start.replace(b"\0", b"")) or b"\0" not in start
    if (count, 0) != (room, spare) and (is_text or start.startswith((b"\xff\xfe", b"\xfe\xff", b"\x1f\x8b"))):
        return _text_stl(path)[:, [0, 1, 2, 2]]
    if count > room:
        raise InputError(f"{path.name}: holds {max(room, 0):,} of its {count:,} triangles. Copy or export it again.")
    _require_few(path, count or room)  # a program that writes to a stream leaves the count at zero
    return np.fromfile(path, _FACET, count or room, offset=84)["corners"][:, [0, 1, 2, 2]].astype(float)


def _text_stl(path: Path) -> Array:
    """All its solids. Some programs write the decimal comma of their user's language."""
    blocks, count, is_ended = [], 0, False
    for text in read_blocks(path, detect_encoding(path)[0]):
        rows = [row.replace(",", ".").split() for row in _VERTEX.findall(text)]
        try:
            blocks.append(np.array(rows, dtype=float).reshape(len(rows), 3))
        except ValueError:
            bad = next(" ".join(row) for row in rows if not _is_point(row))
            raise InputError(f"{path.name}: the vertex '{bad[:80]}' is not three numbers. Export it again.") from None
        count += len(rows)
        if count > 3 * MAX_FACES:
            raise InputError(f"{path.name}: has more than the limit of {MAX_FACES:,} faces. {_COARSER}")
        if marks := re.findall(r"(?im)^[ \t]*(vertex|end ?solid)", text):
            is_ended = marks[-1].casefold() != "vertex"
    if count and (count % 3 or not is_ended):
        raise InputError(f"{path.name}: stops before its 'endsolid', so it is cut short. Copy or export it again.")
    return np.concatenate(blocks).reshape(-1, 3, 3)


def _is_point(words: list[str]) -> bool:
    try:
        return np.array(words, dtype=float).shape == (3,)
    except ValueError:
        return False


def _obj(path: Path, _: str) -> Array:
    """meshio refuses normals that are not one for each vertex. An index below zero counts back from its own line."""
    rows: list[list[str]] = []
    rings: list[list[int]] = []
    for line in read_text(path).replace("\\\n", " ").splitlines():
        key, *words = line.partition("#")[0].split() or [""]
        if key == "v":
            rows.append([word.replace(",", ".") for word in words[:3]])
        elif key == "f":
            indices = [int(word.partition("/")[0]) for word in words]
            rings.append([index - 1 if index > 0 else len(rows) + index for index in indices])
        elif key == "surf":
            raise InputError(f"{path.name}: holds NURBS surfaces. Export it again as a polygon mesh.")
    _require_few(path, len(rings))
    if any(min(ring) < 0 or max(ring) >= len(rows) for ring in rings):
        raise InputError(f"{path.name}: a face names a vertex beyond its {len(rows):,}. Copy or export it again.")
    points = np.array(rows, dtype=float)
    small = np.array([[*ring, ring[-1]][:4] for ring in rings if len(ring) in (3, 4)], dtype=int).reshape(-1, 4)
    return np.concatenate([points[small], *(_panels_of(points[ring]) for ring in rings if len(ring) > 4)])


def _panels_of(ring: Array) -> Array:
    """A polygon as a fan of panels, or as triangles where it has a hollow corner that a fan would cover."""
    blades = np.cross(ring[1:-1] - ring[0], ring[2:] - ring[0])
    normal = blades.sum(axis=0)
    if (blades @ normal >= -1e-9 * normal @ normal).all():
        return ring[[[0, i, i + 1, min(i + 2, len(ring) - 1)] for i in range(1, len(ring) - 1, 2)]]
    import shapely

    from seabook.physics.floating.drawing.crossings import plane_axes, triangles_in

    flat = ring @ plane_axes(normal / np.linalg.norm(normal)).T
    corners = triangles_in(np.array([shapely.make_valid(shapely.polygons(flat))]))
    return ring[np.linalg.norm(corners[:, :, None] - flat, axis=-1).argmin(axis=2)[:, [0, 1, 2, 2]]]
