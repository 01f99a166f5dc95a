"""The two meshes of a drop: a box that moves with the hull, laid over a tank that stays still."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd

from seabook.errors import InputError
from seabook.physics import GRAVITY, Array, launch
from seabook.physics.waves import group_velocity

from .drop import Drop
from .writing import Stretch, block, cell_count, even, graded, shared_values, turning, write_files

SOLVER = "overInterDyMFoam"
LAYERS = 4  # of cells between the hull and the sides of its box, which the two meshes need to overlap
_FRAMES = 12  # times at which the flow is saved
_GROWTH = 1.4  # of the tank's cells away from the hull's path


@dataclass(frozen=True, eq=False)
class Overset:
    """The layout with so many cells along the hull, at the size given in the case."""

    drop: Drop
    cells: int

    @property
    def size(self) -> float:
        """Of a cell near the hull, m."""
        return self.drop.afloat.length / self.cells

    @cached_property
    def bounds(self) -> tuple[Array, Array]:
        """The lowest and highest corners of the upright half hull, from its centre of gravity, m."""
        corners = self.drop.surface.reshape(-1, 3)
        return corners.min(axis=0) * [1, 0, 1], corners.max(axis=0)

    def reach(self, track: pd.DataFrame, layers: float) -> tuple[Array, Array]:
        """The lowest and highest corners of the space that the hull sweeps, with layers of cells round it, m."""
        x, z = self.drop.place(np.unique(self.drop.surface[..., ::2].reshape(-1, 2), axis=0), track)
        margin, half_width = layers * self.size, self.bounds[1][1]
        return np.array([x.min() - margin, 0, z.min() - margin]), np.array([x.max(), half_width, z.max()]) + margin

    @property
    def box(self) -> tuple[Array, list[list[Stretch]]]:
        """The lowest corner of the upright box, and its stretches along x, y and z."""
        (low, high), margin = self.bounds, LAYERS * self.size
        x, z = (even([low[axis] - margin, low[axis], high[axis], high[axis] + margin], self.size) for axis in (0, 2))
        y = [*even([0, high[1]], min(self.size, high[1] / 3)), *even([0, margin], self.size)]
        return low - [margin, 0, margin], [x, y, z]

    @cached_property
    def fine(self) -> tuple[Array, Array]:
        """The corners of the part of the tank that has even cells: the expected path, and the surface along it."""
        low, high = self.reach(self.drop.expected_track[self.drop.first :], LAYERS - 1)
        high[2] = max(high[2], 2 * self.size)
        return low, high

    @cached_property
    def tank(self) -> tuple[Array, list[list[Stretch]]]:
        """The lowest corner and the stretches of a tank so wide that the waves of heave do not come back in the run."""
        drop, size, (low, high) = self.drop, self.size, self.fine
        if drop.depth < (least := 3 * size - low[2]):
            mend = "Raise it, or raise `cells_along` and `second_cells_along`."
            raise InputError(f"`depth_m` must be at least {least:.3g}, to leave the mesh room under the hull. {mend}")
        travel = float(group_velocity(2 * np.pi / drop.set_up.periods[0], drop.depth)) * drop.duration
        beyond = max(2 * drop.afloat.length, travel / 2)
        ahead, behind = graded(beyond, size, _GROWTH), graded(beyond, size, _GROWTH, True)
        below, above = graded(drop.depth + low[2], size, _GROWTH, True), graded(6 * size, size, _GROWTH)
        x = [behind, *even([low[0], high[0]], size), ahead]
        y = [*even([0, high[1]], size), ahead]
        z = [below, *even([low[2], 0, high[2]], size), above]
        return np.array([low[0] - beyond, 0, -drop.depth]), [x, y, z]

    @property
    def step(self) -> float:
        """The longest time step, s, in which the hull's fastest point moves no more than a third of a cell."""
        drop, case, motion = self.drop, self.drop.afloat.case, self.drop.expected
        speed = np.hypot(motion.vx, motion.vz) + np.abs(motion.spin) * np.linalg.norm(drop.surface, axis=-1).max()
        by_period = min(drop.set_up.periods) / case.steps_per_period * case.cells_along / self.cells
        return float(min(by_period, self.size / 3 / speed[drop.first :].max()))

    @property
    def cell_steps(self) -> float:
        return (cell_count(self.box[1]) + cell_count(self.tank[1])) * self.drop.duration / self.step

    def write(self, folder: Path) -> None:
        """Write the case, with the hull and its box where CFD takes over."""
        drop, afloat, scale = self.drop, self.drop.afloat, self.drop.afloat.shrink
        values = shared_values(afloat, drop.start, drop.duration, self.step) | block(*self.box, scale)
        values |= {f"tank_{key}": value for key, value in block(*self.tank, scale).items()}

        def placed(points: Array) -> Array:
            return np.asarray(points @ turning(drop.start.rotation).T + values["centre"])

        added = np.diag(launch.body.added_mass(afloat.body, drop.set_up.water)[0])
        added_share = max(added / [afloat.body.mass, afloat.body.mass, afloat.body.inertia])
        buoyed = drop.expected.volume[drop.first] * afloat.density / afloat.body.mass
        diagonal = np.linalg.norm(np.ptp(values["vertices"], axis=0)) * scale
        values |= {
            "solver": SOLVER,
            "libraries": '"liboverset.so"',
            "write_interval": values["duration"] / _FRAMES,
            "vertices": placed(values["vertices"]),
            "outside": placed(values["outside"]),
            "voxels": [round(3 * diagonal / self.size)] * 3,  # in which the solver looks for the hull
            "inner": 1000 * afloat.length / scale,
            "outer": 1001 * afloat.length / scale,
            "acceleration": [0, 0, GRAVITY * (buoyed - 1) / (1 + buoyed * added_share)],
            "relaxation": min(1 / (1 + added_share), 0.8),
        }
        write_files(folder, "overset", values, placed(drop.surface / scale))
