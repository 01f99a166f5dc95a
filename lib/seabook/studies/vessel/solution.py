"""A vessel's coefficients: from the cache, the panel method or the user's database."""

import shutil
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any, get_args

import numpy as np

from seabook.cache import locked, remember
from seabook.errors import InputError
from seabook.markup import listing, number
from seabook.physics import Array
from seabook.physics.floating import Box, Coefficients, System, green, modes, panel_method, viscous
from seabook.physics.floating.panel_method import Problem, Radiation
from seabook.physics.floating.panels import areas, below
from seabook.physics.waves.spectra import wrap
from seabook.tracking import file_digest

from .afloat import Vessel
from .inputs import Motion, VesselKeys

_LARGEST_COST = 2.5e7  # about 1.5 GB
_WIDEST_GAP = np.radians(45.01)  # between the headings of a database


@dataclass(frozen=True, eq=False)
class Solution:
    """Of one vessel at one depth."""

    vessel: Vessel
    depth: float
    solved: Sequence[tuple[Problem, Radiation]]  #: empty for a database
    read: Coefficients | None = None
    symmetry: str = "none"

    def coefficients(self, headings: Array) -> Coefficients:
        """About the centre of gravity, at these headings, rad."""
        if self.read is None:
            found = panel_method.assemble(self.solved, headings, self.vessel.density)
        else:
            found = self.read.turned(headings) if self.symmetry == "axial" else self.read.towards(headings)
        return found.about(self.vessel.body.centre)

    def covers(self, headings: Array) -> bool:
        return self.read is None or self.symmetry == "axial" or self.read.gaps(headings).max() <= _WIDEST_GAP


def check(case: VesselKeys, vessel: Vessel, depth: float | None, headings: Array, key: str = "depth_m") -> None:
    """Raise `InputError` for what would stop `solve`, without solving."""
    if depth is not None and depth <= 1.02 * vessel.draft:
        raise InputError(f"`{key}` is {depth:g} m, which leaves no water under a draft of {number(vessel.draft)} m.")
    if not vessel.database:
        _problems(case, vessel, depth, frequencies(case, vessel))
        return
    own, name = vessel.database.coefficients, case.database.file.path.name if case.database else ""
    if depth is not None and not np.isclose(depth, own.depth, rtol=0.01):
        water = "deep water" if np.isinf(own.depth) else f"a depth of {own.depth:g} m"
        raise InputError(f"`{key}` is {depth:g} m, but {name} was solved for {water}. Correct it.")
    omega = frequencies(case, vessel)
    if omega[0] < 0.999 * own.omega[0] or omega[-1] > 1.001 * own.omega[-1]:
        reach = f"{number(own.omega[0])} to {number(own.omega[-1])} rad/s"
        raise InputError(
            f"`frequencies_rad_s` goes beyond {name}, which has {reach}. Keep within that, or leave it out."
        )
    if not solve(case, vessel, depth).covers(headings):
        known = listing(f"{angle:g}°" for angle in np.degrees(np.unique(wrap(own.headings))).round(2))
        raise InputError(
            f"{name} has only the headings {known}, too few for those asked for and any spreading. Ask for those, or "
            "set `database.symmetry` to port_starboard or axial if the hull has it."
        )


def check_spectral(case: VesselKeys, vessel: Vessel) -> None:
    if len(frequencies(case, vessel)) < 4:
        raise InputError("`frequencies_rad_s` needs at least four values that span the wave spectra. Add more.")


def frequencies(case: VesselKeys, vessel: Vessel) -> Array:
    if case.frequencies_rad_s or not vessel.database:
        return np.unique(np.array(case.frequencies_rad_s, dtype=float))
    return vessel.database.coefficients.omega


def solve(
    case: VesselKeys, vessel: Vessel, depth: float | None, omega: Array | None = None, finer: float = 1.0
) -> Solution:
    """At the case's frequencies unless others are given. No depth means deep water, or that of the database."""
    omega = frequencies(case, vessel) if omega is None else omega
    if vessel.database and case.database:
        read, symmetry = vessel.database.coefficients.at(omega), case.database.symmetry
        return Solution(vessel, read.depth, [], read.mirrored() if symmetry == "port_starboard" else read, symmetry)
    solved = [(problem, _radiation(problem)) for problem in _problems(case, vessel, depth, omega, finer)]
    return Solution(vessel, depth or np.inf, solved)


def _problems(case: VesselKeys, vessel: Vessel, depth: float | None, omega: Array, finer: float = 1.0) -> list[Problem]:
    assert vessel.hull and case.hull
    size = case.hull.panel_size_m
    too_many = (
        f"more panels than fit in 2 GB, and is {number(vessel.size)} m long. Check `hull.unit`, raise "
        "`hull.panel_size_m`, or give a coarser mesh that is symmetric."
    )
    if size and areas(below(vessel.hull.surface(), vessel.draft)).sum() / size**2 > 60_000:
        raise InputError(f"the hull would have {too_many}")
    problems = panel_method.problems(vessel.hull, vessel.draft, depth or np.inf, omega, size, finer)
    if finer == 1 and max(problem.mesh.cost for problem in problems) > _LARGEST_COST:
        raise InputError(f"the hull has {too_many}")
    return problems


def refined(case: VesselKeys, vessel: Vessel, depth: float | None, omega: Array) -> Solution | None:
    """On panels two thirds the size; None if that gives no finer mesh, or one that is too slow to solve."""
    if vessel.database:
        return None
    before, after = (_problems(case, vessel, depth, omega, finer) for finer in (1.0, 1.5))
    if any(
        new.mesh.count < 1.3 * old.mesh.count or new.mesh.cost > 6e6 for old, new in zip(before, after, strict=True)
    ):
        return None
    return solve(case, vessel, depth, omega, 1.5)


def _radiation(problem: Problem) -> Radiation:
    mesh = problem.mesh
    content = (mesh.hull.round(7) + 0, mesh.lid.round(7) + 0, mesh.mirrors, mesh.turns)
    inputs = (*_software(), *content, round(problem.omega, 9), float(problem.depth))
    return Radiation(**remember("radiation", inputs, lambda: vars(panel_method.radiate(problem, _green_function()))))


@cache
def _software() -> tuple[str, ...]:
    return version("capytaine"), *(file_digest(Path(str(own.__file__))) for own in (panel_method, green))


@cache
def _green_function() -> Any:
    """Capytaine writes its table in place, so the folder counts only once it is marked as whole."""
    with locked(f"green/{version('capytaine')}") as folder:
        try:
            if folder and not (folder / "whole").exists():
                shutil.rmtree(folder, ignore_errors=True)
                folder.mkdir()
            made = green.green_function(str(folder) if folder else None)
            if folder:
                (folder / "whole").touch()
        except OSError:
            return green.green_function(None)
        return made


def floating(case: VesselKeys, solution: Solution, headings: Array) -> System:
    """The hull by itself, with its viscous damping."""
    vessel = solution.vessel
    linear, quadratic = (
        np.array([own.get(motion, 0.0) for motion in get_args(Motion)])
        for own in (case.linear_damping_si, case.quadratic_damping_si)
    )
    system = System([vessel.body], solution.coefficients(headings), vessel.restoring, density=vessel.density)
    if case.barge_roll_damping and isinstance(box := vessel.hull, Box):
        roll = next((mode.omega for mode in modes(system) if mode.motion == 3), float(system.hull.omega.mean()))
        sizes, kg = (box.length, box.beam, vessel.draft), vessel.body.centre[2] + vessel.draft
        linear[3] += viscous.roll_friction(*sizes, vessel.volume / np.prod(sizes), kg, roll, vessel.density)
        quadratic[3] += viscous.roll_eddies(*sizes, max(kg, 0), vessel.density)
    return replace(system, linear_damping=linear, quadratic_damping=quadratic)
