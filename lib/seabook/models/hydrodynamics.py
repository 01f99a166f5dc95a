"""A hull's added mass, damping and wave loads: from the cache, the panel method or the user's database."""

from dataclasses import dataclass, replace
from functools import cache, cached_property
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

from seabook.cache import remember
from seabook.errors import InputError
from seabook.inputs.vessel import WholeVessel
from seabook.markup import listing, number
from seabook.physics import Array
from seabook.physics.floating import Coefficients, far_field, green, panel_method
from seabook.physics.floating.far_field import FarField
from seabook.physics.floating.hulls import LARGEST_COST
from seabook.physics.floating.panel_method import Problem, Radiation
from seabook.physics.floating.panels import area_vectors, areas, below
from seabook.physics.waves.spectra import wrap
from seabook.tracking import file_digest

from . import plots
from .afloat import Afloat
from .database import completed

WIDEST_GAP = np.radians(45.01)  # between the headings of a database


@dataclass(frozen=True, eq=False)
class Hydrodynamics:
    """The flow round one hull in one depth. The panels are solved when they are first needed, and cached on disk."""

    keys: WholeVessel
    afloat: Afloat
    omega: Array  #: the frequencies to solve, rad/s
    finer: float = 1.0  #: divides the size of the panels

    @property
    def depth(self) -> float:
        """The depth of the water, m, which is infinite for deep water."""
        return self.afloat.database.coefficients.depth if self.afloat.database else self.keys.depth_m or np.inf

    @cached_property
    def problems(self) -> list[Problem]:
        """The mesh for each frequency. A database has none."""
        hull, draft = self.afloat.hull, self.afloat.draft
        if self.afloat.database or not hull or not self.keys.hull:
            return []
        size = self.keys.hull.panel_size_m
        too_many = (
            f"more panels than fit in 2 GB, and is {number(self.afloat.size)} m long. Check `hull.unit`, raise "
            "`hull.panel_size_m`, or for a mesh set `hull.remesh: true`."
        )
        if size and areas(below(hull.surface(), draft)).sum() / size**2 > 60_000:
            raise InputError(f"the hull would have {too_many}")
        problems = panel_method.problems(hull, draft, self.depth, self.omega, size, self.finer)
        if self.finer == 1 and max(problem.mesh.cost for problem in problems) > LARGEST_COST:
            raise InputError(f"the hull has {too_many}")
        return problems

    @cached_property
    def solved(self) -> list[tuple[Problem, Radiation]]:
        """Each of the `problems` with its solution."""
        return [(problem, _radiation(problem)) for problem in self.problems]

    @cached_property
    def far_fields(self) -> list[FarField]:
        """The Kochin functions of each of the `problems`, which only drift needs."""
        return [_far_field(problem) for problem in self.problems]

    @cached_property
    def _read(self) -> Coefficients | None:
        if not self.afloat.database or not self.keys.database:
            return None
        return completed(self.keys.database, self.afloat.database, self.afloat.upright).at(self.omega)

    @property
    def _is_axial(self) -> bool:
        return bool(self.keys.database and self.keys.database.symmetry == "axial")

    def at(self, omega: Array, finer: float = 1.0) -> "Hydrodynamics":
        """The same hull solved at other frequencies, rad/s, and perhaps on panels that are so many times finer."""
        return replace(self, omega=omega, finer=finer)

    def coefficients(self, headings: Array) -> Coefficients:
        """The coefficients about the centre of gravity, for these headings, rad."""
        if self._read is None:
            hull = panel_method.assemble(self.solved, headings, self.afloat.density)
        else:
            hull = self._read.turned(headings) if self._is_axial else self._read.towards(headings)
        return hull.about(self.afloat.body.centre)

    def covers(self, headings: Array) -> bool:
        """Whether the wave loads are known at or near all these headings, rad."""
        return self._read is None or self._is_axial or self._read.gaps(headings).max() <= WIDEST_GAP

    def check(self, headings: Array, key: str) -> None:
        """Raise `InputError` for what would stop a solution, without solving. ``key`` names the depth."""
        depth, draft = self.keys.depth_m, self.afloat.draft
        if depth is not None and depth <= 1.02 * draft:
            raise InputError(f"`{key}` is {depth:g} m, which leaves no water under a draft of {number(draft)} m.")
        if self.problems or not self.afloat.database or not self.keys.database:
            return
        read, name = self.afloat.database.coefficients, self.keys.database.file.path.name
        if depth is not None and not np.isclose(depth, read.depth, rtol=0.01):
            water = "deep water" if np.isinf(read.depth) else f"a depth of {read.depth:g} m"
            raise InputError(f"`{key}` is {depth:g} m, but {name} was solved for {water}. Correct it.")
        if self.omega[0] < 0.999 * read.omega[0] or self.omega[-1] > 1.001 * read.omega[-1]:
            raise InputError(
                f"`frequencies_rad_s` goes beyond {name}, which has {number(read.omega[0])} to "
                f"{number(read.omega[-1])} rad/s. Keep within that, or leave it out."
            )
        if len(headings) and not self.covers(headings):
            known = listing(f"{angle:g}°" for angle in np.degrees(np.unique(wrap(read.headings))).round(2))
            raise InputError(
                f"{name} has only the headings {known}, too few for those asked for and any spreading. Ask for those, "
                "or set `database.symmetry` to port_starboard or axial if the hull has it."
            )

    def plot(self, ax: Any = None) -> Any:
        """Draw the panels for the longest wave, seen from below, on flat or 3D axes, and return those."""
        from matplotlib.collections import PolyCollection  # slow to import
        from mpl_toolkits.mplot3d.art3d import Poly3DCollection  # type: ignore[import-untyped]

        if not self.problems:
            raise InputError("a database has no panels to draw.")
        ax, panels = plots.axes_or_new(ax), self.problems[0].mesh.whole()
        eye, right = np.array([0.5, -0.72, -0.48]), np.array([0.72, 0.5, 0]) / np.hypot(0.72, 0.5)
        facing = area_vectors(panels) @ eye / areas(panels)
        colours = 1 - np.outer(1.15 - np.abs(facing), [0.55, 0.35, 0.2])
        look: dict[str, Any] = {"edgecolors": "0.15", "lw": 0.2, "rasterized": True}
        if ax.name == "3d":
            ax.add_collection3d(Poly3DCollection(panels, facecolors=colours, clip_on=False, **look))
            ax.set(xlabel="Ahead of the middle (m)", ylabel="To port (m)", zlabel="Above water (m)", proj_type="ortho")
            sides = np.ptp([ax.get_xlim(), ax.get_ylim(), ax.get_zlim()], axis=1)
            ax.set_box_aspect(sides, zoom=1.5 - 0.55 * sides[2] / np.linalg.norm(sides))  # a flat hull may be wider
            ax.view_init(-29, -55)
        else:
            order = [i for i in np.argsort(panels.mean(axis=1) @ eye) if facing[i] > 0]
            drawn = list(panels[order] @ np.array([right, np.cross(eye, right)]).T)
            ax.add_collection(PolyCollection(drawn, facecolors=colours[order], **look))
            ax.autoscale_view()
            ax.set_aspect("equal")
        ax.set_axis_off()
        return ax

    def __str__(self) -> str:
        if database := self.afloat.database:
            count = len(database.coefficients.omega)
            return f"The coefficients are read from a database of {database.source}, with {count} frequencies."
        counts = sorted({problem.mesh.count for problem in self.problems})
        lidded = [problem.omega for problem in self.problems if len(problem.mesh.lid)]
        text = f"The panel method solved {len(self.omega)} frequencies on {counts[0]:,} panels"
        if len(counts) > 1:
            text += f" for long waves and up to {counts[-1]:,} for short ones"
        if lidded:
            return f"{text}, with a lid against irregular frequencies from {number(min(lidded), 3)}\xa0rad/s."
        return f"{text}, all well below the first irregular frequency."


def _content(problem: Problem) -> tuple[Any, ...]:
    mesh = problem.mesh
    content = (mesh.hull.round(7) + 0, mesh.lid.round(7) + 0, mesh.mirrors, mesh.turns)
    return *_software(), *content, round(problem.omega, 9), float(problem.depth)


def _radiation(problem: Problem) -> Radiation:
    return Radiation(
        **remember("radiation", _content(problem), lambda: vars(panel_method.radiate(problem, _green_function())))
    )


def _far_field(problem: Problem) -> FarField:
    def compute() -> dict[str, Any]:
        flow, scattered = panel_method.solve(problem, _green_function(), far_field.directions(problem))
        remember("radiation", _content(problem), lambda: vars(flow))  # which then needs no solution of its own
        return vars(FarField.of(problem, flow, scattered))

    return FarField(**remember("far_field", (file_digest(Path(far_field.__file__)), *_content(problem)), compute))


@cache
def _software() -> tuple[str, ...]:
    folder = Path(green.__file__).parent
    return version("capytaine"), *(file_digest(folder / f"{name}.py") for name in ("panel_method", "green", "layers"))


@cache
def _green_function() -> Any:
    return green.green_function(lambda make: remember("green", _software(), make))
