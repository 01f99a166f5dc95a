"""Runs a drop on each mesh, and reads its extremes and what they rest on."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from seabook.errors import ConvergenceError
from seabook.models.base import Check, Result
from seabook.physics import GRAVITY, Array
from seabook.readers import openfoam

from .drop import Drop, extremes
from .floating import Floating
from .overset import LAYERS, SOLVER, Overset
from .runs import run_meshes
from .writing import turning

_LEVEL_DEG = 0.5  # a smaller pitch is noise on a hull that falls level


@dataclass(frozen=True, eq=False)
class DropRun(Result):
    """The drop on one mesh, at the size given in the case."""

    layout: Overset
    folder: Path
    mesh: dict[str, float]
    track: pd.DataFrame  #: from the release, with the fall before CFD takes over
    log: pd.DataFrame  #: the track in CFD, with the residuals of pressure

    @property
    def afloat(self) -> Floating:
        return self.layout.drop.afloat

    @cached_property
    def water_gain(self) -> Array:
        """The water gained by each saved time, over the volume that the hull displaces afloat.

        Where the two meshes overlap, the box counts near the hull and the tank further out, with a blend between.
        """
        drop, layout, scale = self.layout.drop, self.layout, self.afloat.shrink
        centres, volumes = openfoam.read_cells(self.folder)
        is_moving = openfoam.read_scalars(self.folder / "0/zoneID") > 0

        def nearness(x: float, z: float, pitch: float) -> Array:
            upright = (scale * centres - [x, 0, z]) @ turning(pitch)
            layers = np.maximum(layout.bounds[0] - upright, upright - layout.bounds[1]) / layout.size
            return np.asarray(np.clip((LAYERS - 0.5 - layers) / 2, 0, 1).prod(axis=1))

        in_box, water = nearness(drop.start.x, drop.start.z, drop.start.rotation), []
        for time, folder in ({0.0: self.folder / "0"} | openfoam.saved_times(self.folder)).items():
            now = drop.start_time + time * scale**0.5
            pose = (float(np.interp(now, self.track["time_s"], values)) for values in drop.poses(self.track))
            counted = np.where(is_moving, in_box, 1 - nearness(*pose))
            water.append(counted * volumes @ openfoam.read_scalars(folder / "alpha.water"))
        return np.asarray(2 * scale**3 * (np.array(water) - water[0]) * self.afloat.density / self.afloat.body.mass)

    @cached_property
    def values(self) -> dict[str, Any]:
        afloat, gain = self.afloat, max(self.water_gain, key=abs)
        length, half_width, _ = (sum(length for length, _, _ in axis) for axis in self.layout.tank[1])
        return extremes(self.track) | {
            "water_gain_share": gain,
            "level_change_m": gain * afloat.body.mass / afloat.density / (2 * length * half_width),
            "worst_residual": self.log["final_residual"].max(),
            "mesh": self.mesh,
            "steps": len(self.log),
        }

    @property
    def unfinished(self) -> int:
        """How many of the draft and the pitch either way are at their greatest when the run ends."""
        draft, pitch = self.track["draft_m"].to_numpy(), self.track["pitch_deg"].to_numpy()
        records = [draft, pitch, -pitch] if np.ptp(pitch) > _LEVEL_DEG else [draft]
        return sum(int(record[-1] == record.max()) for record in records)

    @property
    def strayed(self) -> float:
        """How far the hull went beyond the tank's even cells, m. Within them, its box is inside the tank."""
        (low, high), (fine_low, fine_high) = self.layout.reach(self.log, 0), self.layout.fine
        return float(max(0, *(fine_low - low), *(high - fine_high)))

    @property
    def cut_depth(self) -> float:
        """How far the face at which the hull is cut off went under still water, m."""
        drop = self.layout.drop
        if drop.top == self.afloat.body.hull.outline[:, 1].max():
            return 0.0
        corners = drop.surface[..., ::2].reshape(-1, 2)
        return float(max(0, -drop.place(corners[corners[:, 1] == corners[:, 1].max()], self.log)[1].min()))

    def free_fall(self) -> list[Check]:
        """The fall against its closed form, if CFD has some steps of it before the hull is two cells from the water."""
        drop, log = self.layout.drop, self.log
        is_clear = (log["draft_m"] < -2 * self.layout.size).cummin()
        if is_clear.sum() < 3:
            return []
        last = log[is_clear].iloc[-1]
        time, fallen = last["time_s"] - drop.start_time, drop.start.z - drop.poses(log[is_clear])[1][-1]
        by_gravity = GRAVITY * time**2 / 2
        quantity, computed = "Fall in the air, less that of the initial speed (m)", fallen + drop.start.vz * time
        return [Check(quantity, "½gt²", by_gravity, computed, 0.05 * by_gravity, kind="independent")]

    def plot_hull(self, ax: Any, time_s: float) -> None:
        """The whole outline of the hull at a time, and the tank's even cells as the view."""
        body, (low, high) = self.afloat.body, self.layout.fine
        now = self.track.iloc[[int(np.abs(self.track["time_s"] - time_s).argmin())]]
        x, z = self.layout.drop.place(body.hull.outline - body.centre, now)
        ax.fill(x.ravel(), z.ravel(), fc="0.7", ec="0.2", lw=0.6, zorder=3)
        ax.set(xlim=(low[0], high[0]), ylim=(low[2], high[2]), title=f"At {time_s:.3g} s")


def read_drop(layout: Overset, folder: Path) -> DropRun:
    """The drop in a folder in which OpenFOAM has run."""
    drop, scale, path = layout.drop, layout.drop.afloat.shrink, folder / f"log.{SOLVER}"
    read = openfoam.read_motion_log(path)
    time, x, z = drop.start_time + read["time"] * scale**0.5, scale * read["x"], scale * read["z"]
    log = drop.track(time, x, z, np.unwrap(np.r_[drop.start.rotation, read["pitch"]])[1:])
    if not log["draft_m"].max(skipna=False) < drop.depth:
        raise ConvergenceError(f"the hull has gone through the seabed. Raise `depth_m` or `cells_along`. See {path}")
    track = pd.concat([drop.fall_track, log], ignore_index=True)
    mesh = openfoam.read_mesh_log(folder / "log.checkMesh")
    return DropRun(layout, folder, mesh, track, log.assign(final_residual=read["final_residual"]))


def simulate_drop(drop: Drop) -> list[DropRun]:
    """Run each mesh, and keep its folder with the report."""
    return run_meshes(
        drop.afloat.case,
        lambda cells, folder: Overset(drop, cells).write(folder),
        lambda cells, folder: read_drop(Overset(drop, cells), folder),
    )


def drop_results(drop: Drop, runs: list[DropRun]) -> dict[str, Any]:
    """The values of the first mesh, with those of the launch model over the same time and of any second mesh."""
    return runs[0].values | {
        "draft_m": drop.afloat.draft,
        "depth_m": drop.depth,
        "duration_s": drop.start_time + drop.duration,
        "launch_model": extremes(drop.expected_track),
        "enlargement": round(1 / drop.afloat.shrink),
        "openfoam": openfoam.read_version(runs[0].folder / f"log.{SOLVER}"),
        "second_mesh": runs[1].values if runs[1:] else None,
    }
