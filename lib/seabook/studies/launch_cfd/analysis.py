"""Runs each mesh, and fits its motion as any other decay."""

import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from seabook import report
from seabook.errors import ConvergenceError, SeabookError
from seabook.physics import GRAVITY, Array, decay
from seabook.readers import openfoam
from seabook.report.session import current

from . import solver
from .body import Floating, Potential
from .writing import write_case


@dataclass(frozen=True, eq=False)
class Run:
    """At the size given in the case."""

    folder: Path
    mesh: dict[str, float]
    log: dict[str, Array]
    motions: dict[str, Array]  #: surge and heave, m, and pitch, rad
    fit: decay.Fit

    @property
    def period(self) -> float:
        return 2 * np.pi / self.fit.oscillator.omega

    @property
    def damping_ratio(self) -> float:
        return self.fit.oscillator.b1 / (2 * self.fit.oscillator.omega)


def read_run(made: Floating, folder: Path) -> Run:
    case, log = made.case, openfoam.read_motion_log(folder / "log.interFoam")
    time = log["time"] = log["time"] * made.shrink**0.5
    motions = {
        "surge": made.shrink * log["x"],
        "heave": made.shrink * log["z"] + made.draft - case.kg_m,
        "pitch": log["pitch"],
    }
    try:
        if not np.abs(motions["heave"]).max() < made.length:
            raise ConvergenceError("the hull has left the water")
        fit = decay.fit_decay(time, motions[case.analysed], "linear")
    except SeabookError as error:
        mend = f"Raise `periods` or `cells_along`, or change `release`. See {folder / 'log.interFoam'}"
        raise ConvergenceError(f"the {case.analysed} is no decay: {error}. {mend}") from None
    return Run(folder, openfoam.read_mesh_log(folder / "log.checkMesh"), log, motions, fit)


def simulate(made: Floating, potential: Potential) -> list[Run]:
    """The folders outlive a failure, for their logs. In JupyterLab they are made in ``openfoam``."""
    case, runs = made.case, list[Run]()
    solver.require(case.cores)
    root, work = Path(current().option("keep") or "openfoam").resolve(), np.array(case.meshes) ** 3.5
    for i, cells in enumerate(case.meshes):
        folder = root / f"cells_{cells}"
        shutil.rmtree(folder, ignore_errors=True)
        write_case(made, potential, cells, folder)
        with report.progress(
            f"OpenFOAM, mesh {i + 1} of {len(work)}", work[:i].sum() / work.sum(), work[: i + 1].sum() / work.sum()
        ) as advance:
            solver.run(folder, case.time_limit_s, advance, current().option("scratch"))
        runs.append(read_run(made, folder))
    return runs


def keep(runs: list[Run]) -> None:
    """Put the case folders among the report's files."""
    for run in runs:
        if target := current().file("openfoam", run.folder.name):
            shutil.copytree(run.folder, target)


def results(made: Floating, potential: Potential, runs: list[Run]) -> dict[str, Any]:
    def summary(run: Run) -> dict[str, Any]:
        added = made.stiffness[made.case.analysed] / run.fit.oscillator.omega**2 - made.inertia
        found = {"natural_period_s": run.period, "damping_ratio": run.damping_ratio, "added_inertia_si": added}
        return found | {"r2": run.fit.r2, "mesh": run.mesh, "steps": len(run.log["time"])}

    found = summary(runs[0]) | {"motion": made.case.analysed, "draft_m": made.draft, "depth_m": made.depth}
    found["potential_flow"] = {"natural_period_s": potential.period, "damping_ratio": potential.damping_ratio}
    return found | {"second_mesh": summary(runs[1]) if runs[1:] else None}


def leaves_its_walls(made: Floating, run: Run) -> float:
    """How far the restoring load at the greatest displacement is from linear, as a share of the linear one."""
    hull, case, volume = made.body.hull, made.case, made.case.mass_kg / made.case.water_density_kg_m3
    motion = run.motions[case.analysed]
    shares = []
    for size in (motion.min(), motion.max()):
        if case.analysed == "heave":
            load = case.water_density_kg_m3 * (volume - hull.displaced(size - made.draft, 0.0)[0])
        else:
            load = case.mass_kg * (
                hull.righting_arm(volume, made.body.centre, size) - hull.righting_arm(volume, made.body.centre, 0)
            )
        shares.append(abs(GRAVITY * load / (made.stiffness[case.analysed] * size) - 1))
    return float(max(shares))


def check(made: Floating, potential: Potential, runs: list[Run]) -> None:
    first, bent = runs[0], leaves_its_walls(made, runs[0])
    note = f"At this amplitude the restoring load is {bent:.0%} from linear." if bent > 0.05 else ""
    report.verify("Natural period (s)", "Potential flow", potential.period, first.period, 0.05 * potential.period, note)
    for other in runs[1:]:
        report.verify("Natural period (s)", "The second mesh", other.period, first.period, 0.03 * other.period)
    water = first.log["water_share"]
    report.verify("Water at the end (% of the start)", "Conservation of mass", 100, 100 * water[-1] / water[0], 0.01)
    report.verify("Failed checks of the mesh", "OpenFOAM's checkMesh", 0, first.mesh["failed_checks"], 0)
