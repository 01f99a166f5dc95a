"""The flow that OpenFOAM has saved, at the size given in the case."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.collections import PolyCollection

from seabook.physics import GRAVITY
from seabook.readers import openfoam

from .drop_runs import DropRun
from .runs import Run


class Flow:
    """The flow at a saved time, from 1: in a decay, each half period. Each plot returns its colour scale."""

    def __init__(self, run: Run | DropRun, saved: int) -> None:
        time, self.folder = list(openfoam.saved_times(run.folder).items())[saved - 1]
        self.afloat = run.afloat
        self.time_s = time * run.afloat.shrink**0.5
        self.mesh = openfoam.read_mesh(run.folder)
        self.corners = run.afloat.shrink * openfoam.read_points(self.folder)[self.mesh.faces]
        self.water = openfoam.read_scalars(self.folder / "alpha.water")

    def plot_water(self, ax: Any) -> Any:
        """The mesh in the centre plane, coloured by its share of water."""
        faces, length = self.mesh.patches["mirror"], self.afloat.length
        cells = PolyCollection(list(self.corners[faces][..., ::2]), cmap="Blues", clim=(0, 1), ec="0.45", lw=0.15)
        cells.set_array(self.water[self.mesh.owner[faces]])
        ax.set(xlim=(-length, length), ylim=(-self.afloat.draft - 0.3 * length, 0.35 * length), facecolor="0.75")
        ax.set(title=f"At {self.time_s:.3g} s", xlabel="x (m)", ylabel="z (m)", aspect="equal")
        return ax.add_collection(cells)

    def plot_surface(self, ax: Any) -> Any:
        """The height of the water, m, wherever a flat face parts a wet cell from a dry one, keeping their volume."""
        mesh, water, length = self.mesh, self.water, self.afloat.length
        inner, centres = len(mesh.neighbour), (self.corners.min(axis=1) + self.corners.max(axis=1)) / 2
        heights = pd.Series(np.r_[centres[:, 2], centres[:inner, 2]]).groupby(np.r_[mesh.owner, mesh.neighbour])
        spare = (water - (water > 0.5)) * (heights.max() - heights.min()).to_numpy()
        sides, spans = np.array([mesh.owner[:inner], mesh.neighbour]), np.ptp(self.corners[:inner], axis=1)
        crossed = ((water[sides] > 0.5).sum(axis=0) == 1) & (spans[:, 2] < 0.7 * spans[:, :2].min(axis=1))
        crossed &= np.abs(centres[:inner, :2]).max(axis=1) < 4 * length
        x, y, z = centres[:inner][crossed].T
        drawn = ax.tripcolor(x, y, z + spare[sides[:, crossed]].sum(axis=0), shading="gouraud", rasterized=True)
        ax.add_collection(PolyCollection(list(self.corners[mesh.patches["hull"]][..., :2]), color="0.6", lw=0.3))
        ax.set(xlim=(-2 * length, 2 * length), ylim=(0, 2 * length), xlabel="x (m)", ylabel="y (m)", aspect="equal")
        return drawn

    def plot_pressure(self, ax: Any) -> Any:
        """The pressure on the wetted hull less the hydrostatic, kPa, seen from the side and from below."""
        faces = self.mesh.patches["hull"]
        corners, wet = self.corners[faces], np.flatnonzero(self.water[self.mesh.owner[faces]] > 0.9)
        air = 1.2 * GRAVITY * np.maximum(corners[:, :4, 2].mean(axis=1), 0)
        pressure = self.afloat.shrink * openfoam.read_scalars(self.folder / "p_rgh", "hull") - air
        wet = wet[np.argsort(corners[wet, :, 1].mean(axis=1))]
        seen = list(corners[wet] @ np.array([[1, 0, 0], [0, 0.5, 0.85]]).T)
        drawn = ax.add_collection(PolyCollection(seen, array=pressure[wet] / 1000, ec="0.5", lw=0.1))
        ax.autoscale_view()
        ax.set(xlabel="x (m)", yticks=[], aspect="equal")
        return drawn
