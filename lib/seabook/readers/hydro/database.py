"""What every reader of a hydrodynamic database returns."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

import numpy as np

from seabook.errors import InputError
from seabook.physics import GRAVITY, Array
from seabook.physics.floating.coefficients import Coefficients
from seabook.physics.floating.drift import DriftLoads
from seabook.physics.floating.mass import lever

_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[EeDd][-+]?\d+)?")


@dataclass(frozen=True)
class Stated:
    """What a case says about a database, in place of its files. What it leaves open is None."""

    depth: float | None = None  #: m
    length: float | None = None  #: WAMIT's ULEN, m
    first_column: str | None = None  #: one of the values of ``database.first_column``
    body: int | str | None = None  #: its number from 1, or its name
    rotation_centre: tuple[float, ...] | None = None  #: x, y and z from still water, m
    input_files: tuple[Path, ...] = ()  #: WAMIT's .pot, .gdf, .frc and .cfg
    has_kg: bool = False  #: whether it gives the centre of gravity of the hydrostatic stiffness


class DriftSource(Protocol):
    """Finds and reads the wave drift that goes with a database."""

    def beside(self) -> Path | None: ...

    def read(self, path: Path) -> tuple[DriftLoads, list[str]]: ...


@dataclass(frozen=True, eq=False)
class Database:
    """In SI and for the density asked for, with z from still water. What the files do not say is None."""

    source: str  #: the program
    coefficients: Coefficients
    restoring: Array | None  #: about the coefficients' origin, with the weight of ``mass`` at ``centre``
    centre: Array  #: of gravity that ``restoring`` is for, m
    volume: float | None  #: m³
    draft: float | None  #: m
    notes: tuple[str, ...] = ()
    mass: float | None = None  #: that ``restoring`` is for, kg; None for what the body displaces
    buoyancy_centre: Array | None = None  #: m
    panels: Array | None = None  #: of the whole wetted hull without lids, facing the water, by panel, corner and axis
    assumed: tuple[str, ...] = ()  #: the keys of ``database`` (or ``depth_m``) for which a default was taken
    warnings: tuple[str, ...] = ()
    has_neighbours: bool = False  #: whether other bodies were in the water with it
    planes: tuple[int, ...] = ()  #: the axes, 0 for x and 1 for y, across which the files mirror it at its origin
    drift: DriftSource | None = None

    def restoring_about(self, centre: Array, buoyancy: float) -> Array | None:
        """The stiffness about another centre of gravity, m, given the buoyancy, N."""
        if self.restoring is None:
            return None
        own, arm = np.zeros((6, 6)), lever(self.coefficients.origin - centre)
        own[2:5, 2:5] = (self.restoring + self.restoring.T)[2:5, 2:5] / 2
        weight, level = buoyancy if self.mass is None else GRAVITY * self.mass, self.coefficients.origin[2]
        righting = weight * (self.centre[2] - level) - buoyancy * (centre[2] - level)
        return np.asarray(arm.T @ own @ arm + np.diag([0, 0, 0, 1, 1, 0]) * righting)


def numbers_in(text: str) -> list[float]:
    """Every number in Fortran's output, where two may touch."""
    return [float(found.lower().replace("d", "e")) for found in _NUMBER.findall(text)]


def require_metres(name: str, gravity: float) -> None:
    if abs(gravity / GRAVITY - 1) > 0.01:
        raise InputError(
            f"{name}: has a gravity of {gravity:g}, so its lengths are not in metres. Solve it again in SI."
        )


def chosen_body(name: str, bodies: list[str], body: int | str | None) -> int:
    """The index of the body that the case names, among those of a file."""
    known = [label.casefold() for label in bodies]
    if body is None and len(bodies) == 1:
        return 0
    if str(body).casefold() in known:
        return known.index(str(body).casefold())
    if isinstance(body, int) and 1 <= body <= len(bodies):
        return body - 1
    holds = "one body" if len(bodies) == 1 else f"several bodies ({', '.join(bodies)})"
    if body is None:
        raise InputError(f"{name}: holds {holds}. Choose one with `database.body`.")
    raise InputError(f"`database.body` is {body}, but {name} holds {holds}. Correct it.")


def held_still(name: str, bodies: list[str], index: int) -> tuple[str, ...]:
    """The warning that goes with one body out of several."""
    text = (
        f"{name} holds {len(bodies)} bodies, and body {bodies[index]} is taken. The others are held still in the "
        "waves: their shelter and reflections are in its coefficients, and their motions are not."
    )
    return (text,) * (len(bodies) > 1)
