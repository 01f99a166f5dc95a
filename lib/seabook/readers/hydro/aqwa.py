"""Ansys AQWA's hydrodynamic database (.AH1) and listing (.LIS).

Both are about the centre of gravity, per radian, with headings as here. A positive phase lags the wave at the centre
of gravity, so the loads are conjugated.
"""

import re
from pathlib import Path

import numpy as np

from seabook.errors import InputError
from seabook.physics import Array
from seabook.physics.floating.coefficients import Coefficients

from ..text import read_text
from .database import Database, numbers_in, require_metres, several_bodies

_FORCES = "FROUDE KRYLOV + DIFFRACTION FORCES-VARIATION WITH WAVE PERIOD/FREQUENCY"


def _lacks(path: Path, what: str) -> InputError:
    return InputError(f"{path.name}: has no complete {what}. Copy the whole output of a diffraction run.")


def _database(
    omega: Array, headings: Array, matrices: Array, forces: Array, water: tuple[float, float], body: dict[str, Array]
) -> Database:
    """``forces`` has amplitudes, then phases in degrees, on its last axis but one; ``water`` is depth and a factor."""
    (depth, factor), centre = water, body["COG"]
    loads = np.asarray(factor * forces[..., 0, :] * np.exp(-1j * np.radians(forces[..., 1, :])), complex)
    added, damping = factor * matrices
    coefficients = Coefficients(omega, np.radians(headings), added, damping, loads, depth, centre)
    restoring, volume, draft = factor * body["HYDSTIFFNESS"].reshape(6, 6), body["DISPLACEMENT"], body["DRAFT"]
    return Database("AQWA", coefficients.only(omega.argsort()), restoring, centre, float(volume[0]), float(draft[0]))


def read_ah1(path: Path, density: float) -> Database:
    text = re.sub(r"^\*.*\n", "", read_text(path), flags=re.M)
    head, *rest = re.split(r"^[ \t]*([A-Z][A-Z_0-9]{2,})[ \t]*$", text, flags=re.M)
    sections, top = dict(zip(rest[::2], rest[1::2], strict=True)), numbers_in(head)
    if len(top) < 5 or len(top) != 3 + top[1] + top[2]:
        raise _lacks(path, "list of directions and frequencies")
    if top[0] != 1:
        raise several_bodies(path.name)
    headings, omega = np.split(np.array(top[3:]), [int(top[1])])

    def section(name: str, rows: int, labels: int, width: int) -> Array:
        values = np.array(numbers_in(sections.get(name, "")))
        if len(values) != rows * (labels + width) and (rows > 1 or len(values) < labels + width):
            raise _lacks(path, f"{name} section")
        return values.reshape(rows, -1)[:, labels : labels + width]

    depth, own_density, gravity = section("GENERAL", 1, 1, 3)[0]
    require_metres(path.name, gravity)
    widths = {"COG": 3, "DRAFT": 1, "DISPLACEMENT": 1, "HYDSTIFFNESS": 36}
    body = {name: section(name, 1, 1, width)[0] for name, width in widths.items()}
    matrices = np.array([section(name, len(omega), 3, 36).reshape(-1, 6, 6) for name in ("ADDEDMASS", "DAMPING")])
    forces = section("FORCERAO", len(headings) * len(omega), 3, 12).reshape(len(headings), len(omega), 2, 6)
    return _database(omega, headings, matrices, forces, (depth, density / own_density), body)


def read_lis(path: Path, density: float) -> Database:
    text = read_text(path)
    if re.search(r"S T R U C T U R E +2", text):
        raise several_bodies(path.name)

    def after(label: str, count: int, within: str = text) -> Array:
        found = re.search(label.replace(" ", r"\s+"), within)
        values = numbers_in(within[found.end() : found.end() + 3000])[:count] if found else []
        if len(values) < count:
            raise _lacks(path, f"entry for {label}")
        return np.array(values)

    depth, own_density, gravity = (
        after(label, 1)[0] for label in ("WATER DEPTH", "DENSITY OF WATER", "ACCELERATION DUE TO GRAVITY")
    )
    require_metres(path.name, gravity)
    body = {
        "COG": after("THE CENTRE OF GRAVITY AT", 3),
        "DRAFT": after("DEPTH OF LOWEST POINT ON VESSEL", 1),
        "DISPLACEMENT": after("MESH BASED DISPLACEMENT", 1),
        "HYDSTIFFNESS": after("STIFFNESS MATRIX", 36, text[text.find("BUOYANCY FORCE") :]),
    }
    pages = re.split(r"WAVE PERIOD =\s*\S+\s+WAVE FREQUENCY =", text)[1:]
    if not pages:
        raise _lacks(path, "added mass and damping")
    omega = np.array([numbers_in(page[:20])[0] for page in pages])
    matrices = np.array([[after(name, 36, page).reshape(6, 6) for page in pages] for name in ("ADDED MASS", "DAMPING")])
    tables = _force_tables(text)
    if not tables or any(len(rows) != len(omega) for rows in tables.values()):
        raise _lacks(path, "table of Froude-Krylov and diffraction forces against frequency")
    forces = np.array(list(tables.values())).reshape(len(tables), len(omega), 6, 2).swapaxes(-1, -2)
    return _database(omega, np.array(list(tables)), matrices, forces, (depth, density / own_density), body)


def _force_tables(text: str) -> dict[float, list[list[float]]]:
    """Rows of six amplitudes and phases by direction, which only the first row of a table gives."""
    tables: dict[float, list[list[float]]] = {}
    reading, direction = False, 0.0
    for line in text.splitlines():
        if "VARIATION" in line:
            reading = _FORCES in " ".join(line.split())
        elif reading and len(row := numbers_in(line)) in (14, 15):
            direction = row[2] if len(row) == 15 else direction
            tables.setdefault(direction, []).append(row[-12:])
    return tables
