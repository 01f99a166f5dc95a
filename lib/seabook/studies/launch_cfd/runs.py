"""Runs each mesh, and fits its motion as any other decay."""

import shutil
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from seabook import report
from seabook.errors import ConvergenceError, SeabookError, warn
from seabook.models.base import Result
from seabook.physics import decay
from seabook.readers import openfoam
from seabook.report.session import current

from . import solver
from .floating import Floating, Potential
from .keys import Keys
from .writing import write_case

R = TypeVar("R")

_SEEN = 0.02  # a smaller change of amplitude over a whole run is within the error of the scheme
_LINEAR = 0.05  # how far the restoring load may be from linear for potential flow to apply as it is


@dataclass(frozen=True, eq=False)
class Run(Result):
    """The decay on one mesh, at the size given in the case."""

    afloat: Floating
    folder: Path
    mesh: dict[str, float]
    log: pd.DataFrame  #: for each time step, the motions, the residuals of pressure and the share of water
    fit: decay.Fit

    @property
    def nonlinearity(self) -> float:
        """How far the restoring load at the greatest displacements is from linear, as a share of the linear one."""
        sizes = np.array([self.fit.measured.min(), self.fit.measured.max()])
        return float(np.abs(self.afloat.restoring(sizes) / sizes - 1).max())

    @cached_property
    def values(self) -> dict[str, Any]:
        """The period and the damping, which is zero where it is too small to see, and what they rest on."""
        fit, omega, afloat, share = self.fit, self.fit.oscillator.omega, self.afloat, 1.0
        if self.nonlinearity > _LINEAR:
            sizes = np.interp(np.linspace(fit.time[0], fit.time[-1], 200), fit.time, fit.measured)
            share = float(afloat.restoring(sizes) @ sizes / (sizes @ sizes))
        ratio = fit.oscillator.b1 / (2 * omega)
        least = max(fit.margin(b1=1) / (2 * omega), _SEEN / (omega * float(np.ptp(fit.time))))
        return {
            "natural_period_s": 2 * np.pi / omega,
            "damping_ratio": ratio if abs(ratio) > least else 0.0,
            "added_inertia_si": afloat.added_inertia(2 * np.pi / omega, share),
            "least_damping_ratio": least,
            "stiffness_share": share,
            "r2": fit.r2,
            "mesh": self.mesh,
            "steps": len(self.log),
        }

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """The motion that is analysed, in time. Returns the axes."""
        key = "heave_m" if self.afloat.case.analysed == "heave" else "pitch_deg"
        return report.lines(ax, self.log, "time_s", key, label=f"CFD, {self.mesh['cells']:,.0f} cells", **style)


def read_run(afloat: Floating, folder: Path) -> Run:
    """The decay in a folder in which OpenFOAM has run."""
    read, motion = openfoam.read_motion_log(folder / "log.interFoam"), afloat.case.analysed
    time, pitch = read.pop("time") * afloat.shrink**0.5, read.pop("pitch")
    heave = afloat.shrink * read.pop("z") + afloat.draft - afloat.body.centre[1]
    log = {"time_s": time, "surge_m": afloat.shrink * read.pop("x"), "heave_m": heave, "pitch_deg": np.degrees(pitch)}
    try:
        if not np.abs(heave).max() < afloat.length:
            raise ConvergenceError("the hull has left the water")
        fit = decay.fit_decay(time, heave if motion == "heave" else pitch, "linear")
    except SeabookError as error:
        mend = f"Raise `periods` or `cells_along`, or change `release`. See {folder / 'log.interFoam'}"
        raise ConvergenceError(f"the {motion} is no decay: {error}. {mend}") from None
    return Run(afloat, folder, openfoam.read_mesh_log(folder / "log.checkMesh"), pd.DataFrame(log | read), fit)


def run_meshes(case: Keys, write: Callable[[int, Path], None], read: Callable[[int, Path], R]) -> list[R]:
    """Write, run and read each mesh, and keep its folder with the report. In JupyterLab they are in ``openfoam``."""
    solver.require(case.cores)
    runs, work = [], np.cumsum([0, *np.power(case.meshes, 3.5)])
    for place, cells in enumerate(case.meshes):
        folder = Path(current().option("keep") or "openfoam", f"cells_{cells}").resolve()  # it outlives a failure
        shutil.rmtree(folder, ignore_errors=True)
        write(cells, folder)
        with report.progress(f"OpenFOAM, mesh {place + 1}", *work[place : place + 2] / work[-1]) as advance:
            solver.run(folder, case.time_limit_s, advance, current().option("scratch"))
        runs.append(read(cells, folder))
        if target := current().file("openfoam", folder.name):
            shutil.copytree(folder, target)
    return runs


def simulate(afloat: Floating, potential: Potential) -> list[Run]:
    """The decay on each mesh."""
    runs = run_meshes(afloat.case, partial(write_case, afloat, potential), lambda _, folder: read_run(afloat, folder))
    if any(run.values["damping_ratio"] < 0 for run in runs):
        warn("The motion grows, which is an error of the scheme. Raise `steps_per_period` or `cells_along`.")
    return runs


def results(afloat: Floating, potential: Potential, runs: list[Run]) -> dict[str, Any]:
    """The values of the first mesh, with those of potential flow and of any second mesh."""
    linear = {"natural_period_s": potential.period, "damping_ratio": potential.damping_ratio}
    return runs[0].values | {
        "motion": afloat.case.analysed,
        "draft_m": afloat.draft,
        "depth_m": afloat.depth,
        "potential_flow": linear
        | {"period_at_amplitude_s": potential.period / runs[0].values["stiffness_share"] ** 0.5},
        "enlargement": round(1 / afloat.shrink),
        "openfoam": openfoam.read_version(runs[0].folder / "log.interFoam"),
        "second_mesh": runs[1].values if runs[1:] else None,
    }
