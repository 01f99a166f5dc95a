"""The exact shape of a line without bending, read at many points."""

from dataclasses import dataclass, replace

import numpy as np

from seabook.errors import ConvergenceError
from seabook.physics import Array

from .catenary import ARC, HANGING, VERTICAL, Catenary, X, Z, along, solve_catenary, trace_catenary
from .mesh import Line, PointLoad, mesh_line
from .shape import Shape, seabed_level

_POINTS = 1024


@dataclass(frozen=True)
class ExactShape(Shape):
    """Its nodes lie on the catenaries, and include every touchdown, sag and hog. No result depends on their number."""

    forces: Catenary
    hanging: Array  #: per element, its weight, N/m; zero where the seabed carries it

    @property
    def _vertical_at_ends(self) -> tuple[Array, Array]:
        half = self.hanging * self.mesh.length / 2
        return self.vertical - half, self.vertical + half

    @property
    def peak_tension(self) -> Array:
        return np.hypot(self.horizontal, np.abs(self._vertical_at_ends).max(axis=0))

    @property
    def grounded(self) -> np.ndarray:
        return self.z < self.seabed + 1e-10 * self.mesh.length.sum()

    @property
    def laid_length(self) -> float:
        return self.forces.laid_length

    @property
    def end_pulls(self) -> tuple[float, float]:
        return self.forces.vertical_a, -self.forces.vertical_b

    @property
    def resolution(self) -> float:
        return 0.0

    @property
    def turn(self) -> Array:
        starts, ends = np.arctan2(self._vertical_at_ends, self.horizontal)
        return np.pad(starts[1:] - ends[:-1], 1)

    @property
    def curvature(self) -> Array:
        """Per node, 1/m, on the side where it is greater; NaN in a slack line."""
        if not self.horizontal:
            return np.full(len(self.x), np.nan)
        tension = np.hypot(self.horizontal, self._vertical_at_ends)
        starts, ends = self.hanging * self.horizontal / tension**2 / (1 + tension / self.mesh.ea)
        after, before = np.append(starts, 0), np.append(0, ends)
        return np.where(np.abs(after) > np.abs(before), after, before)

    @property
    def imbalance(self) -> float:
        """Largest net force on a node, N, between the tensions on either side and the weight that it stands for."""
        lift = np.diff(self.vertical) - self.mesh.weight[1:-1]
        return float(np.abs(np.where(self.grounded[1:-1], np.maximum(lift, 0), lift)).max(initial=0.0))


def solve_exact(line: Line, span: float, rise: float, seabed_depth: float | None = None) -> ExactShape:
    """Equilibrium of a line without bending stiffness as elastic catenaries. The arguments are as in `solve_shape`."""
    problem = line.pieces, float(span), float(rise), seabed_level(span, rise, seabed_depth), 0.0
    forces = solve_catenary(*problem, 0.0, 0.0)
    if not forces.converged:
        raise ConvergenceError(f"no equilibrium found for a span of {span:g} m and a rise of {rise:g} m")
    trace = trace_catenary(*problem, forces)
    marks = tuple(PointLoad(arc, 0.0) for arc in trace[:, ARC])
    mesh = mesh_line(replace(line, point_loads=line.point_loads + marks), _POINTS)
    loaded = np.searchsorted(mesh.arc[1:] - mesh.length / 2, [load.at for load in line.point_loads])
    mesh = replace(mesh, kinked=np.isin(np.arange(len(mesh.arc)), loaded))
    nodes, middles = along(trace, mesh.arc), along(trace, mesh.arc[1:] - mesh.length / 2)
    nodes[-1, [X, Z]] = span, rise
    hanging, seabed = trace[np.searchsorted(trace[:, ARC], middles[:, ARC]) - 1, HANGING], problem[3]
    x, z = nodes[:, X], np.maximum(nodes[:, Z], seabed)
    return ExactShape(mesh, x, z, forces.horizontal, middles[:, VERTICAL], seabed, forces, hanging)
