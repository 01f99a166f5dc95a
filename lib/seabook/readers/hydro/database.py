"""What every reader of a hydrodynamic database returns."""

import re
from dataclasses import dataclass

import numpy as np

from seabook.errors import InputError
from seabook.physics import GRAVITY, Array
from seabook.physics.floating.coefficients import Coefficients
from seabook.physics.floating.mass import lever

_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[EeDd][-+]?\d+)?")


@dataclass(frozen=True, eq=False)
class Database:
    """In SI and for the density asked for, with z from still water. What the files do not say is None."""

    source: str  #: the program
    coefficients: Coefficients
    restoring: Array | None  #: about the coefficients' origin, for a body that weighs what it displaces
    centre: Array  #: of gravity that ``restoring`` is for, m
    volume: float | None  #: m³
    draft: float | None  #: m
    notes: tuple[str, ...] = ()

    def restoring_about(self, centre: Array, buoyancy: float) -> Array | None:
        """The stiffness about another centre of gravity, m, given the buoyancy, N."""
        if self.restoring is None:
            return None
        own, arm = np.zeros((6, 6)), lever(self.coefficients.origin - centre)
        own[2:5, 2:5] = (self.restoring + self.restoring.T)[2:5, 2:5] / 2
        return np.asarray(arm.T @ own @ arm + np.diag([0, 0, 0, 1, 1, 0]) * buoyancy * (self.centre[2] - centre[2]))


def numbers_in(text: str) -> list[float]:
    """Every number in Fortran's output, where two may touch."""
    return [float(found.lower().replace("d", "e")) for found in _NUMBER.findall(text)]


def require_metres(name: str, gravity: float) -> None:
    if abs(gravity / GRAVITY - 1) > 0.01:
        raise InputError(
            f"{name}: has a gravity of {gravity:g}, so its lengths are not in metres. Solve it again in SI."
        )


def several_bodies(name: str) -> InputError:
    return InputError(f"{name}: holds more than the six motions of one body. Solve the one body by itself.")
