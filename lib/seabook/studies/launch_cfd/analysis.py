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

_SEEN = 0.02  # a smaller change of amplitude over a whole run is within the error of the scheme
_LINEAR = 0.05  # how far the restoring load may be from linear for potential flow to apply as it is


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
    def fitted_damping_ratio(self) -> float:
        return self.fit.oscillator.b1 / (2 * self.fit.oscillator.omega)

    @property
    def least_damping_ratio(self) -> float:
        """The smallest that this run can tell from zero."""
        omega = self.fit.oscillator.omega
        return max(self.fit.margin(b1=1) / (2 * omega), _SEEN / (omega * float(np.ptp(self.fit.time))))

    @property
    def damping_ratio(self) -> float:
        return self.fitted_damping_ratio if abs(self.fitted_damping_ratio) > self.least_damping_ratio else 0.0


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
        share = stiffness_share(made, run)
        added = share * made.stiffness[made.case.analysed] / run.fit.oscillator.omega**2 - made.inertia
        found = {"natural_period_s": run.period, "damping_ratio": run.damping_ratio, "added_inertia_si": added}
        found |= {"least_damping_ratio": run.least_damping_ratio, "stiffness_share": share}
        return found | {"r2": run.fit.r2, "mesh": run.mesh, "steps": len(run.log["time"])}

    found = summary(runs[0]) | {"motion": made.case.analysed, "draft_m": made.draft, "depth_m": made.depth}
    found["potential_flow"] = {
        "natural_period_s": potential.period,
        "damping_ratio": potential.damping_ratio,
        "period_at_amplitude_s": potential.period / stiffness_share(made, runs[0]) ** 0.5,
    }
    found |= {
        "enlargement": round(1 / made.shrink),
        "openfoam": openfoam.read_version(runs[0].folder / "log.interFoam"),
    }
    return found | {"second_mesh": summary(runs[1]) if runs[1:] else None}


def _restoring(made: Floating, sizes: Array) -> Array:
    """The hydrostatic load at each displacement, over the stiffness when upright: m or rad."""
    hull, case, volume = made.body.hull, made.case, made.case.mass_kg / made.case.water_density_kg_m3
    if case.analysed == "heave":
        loads = [case.water_density_kg_m3 * (volume - hull.displaced(size - made.draft, 0.0)[0]) for size in sizes]
    else:
        upright = hull.righting_arm(volume, made.body.centre, 0)
        loads = [case.mass_kg * (hull.righting_arm(volume, made.body.centre, size) - upright) for size in sizes]
    return GRAVITY * np.array(loads) / made.stiffness[case.analysed]


def leaves_its_walls(made: Floating, run: Run) -> float:
    """How far the restoring load at the greatest displacement is from linear, as a share of the linear one."""
    motion = run.motions[made.case.analysed]
    sizes = np.array([motion.min(), motion.max()])
    return float(np.abs(_restoring(made, sizes) / sizes - 1).max())


def stiffness_share(made: Floating, run: Run) -> float:
    """The linear stiffness that fits the restoring load over the run, over that when upright; 1 if it stays linear."""
    if leaves_its_walls(made, run) <= _LINEAR:
        return 1.0
    time = run.log["time"]
    sizes = np.interp(np.linspace(time[0], time[-1], 200), time, run.motions[made.case.analysed])
    return float(_restoring(made, sizes) @ sizes / (sizes @ sizes))


def check(made: Floating, potential: Potential, runs: list[Run]) -> None:
    first, share = runs[0], stiffness_share(made, runs[0])
    source, period, note = "Potential flow", potential.period / share**0.5, ""
    if share != 1:
        source += " at this amplitude"
        note = f"The restoring load is up to {leaves_its_walls(made, first):.0%} from linear, so this check is rough."
    report.verify("Natural period (s)", source, period, first.period, 0.05 * period, note)
    if any(run.damping_ratio < 0 for run in runs):
        report.warn("The motion grows, which is an error of the scheme. Raise `steps_per_period` or `cells_along`.")
    for other in runs[1:]:
        report.verify("Natural period (s)", "The second mesh", other.period, first.period, 0.03 * other.period)
    water = first.log["water_share"]
    report.verify("Water at the end (% of the start)", "Conservation of mass", 100, 100 * water[-1] / water[0], 0.01)
    report.verify("Failed checks of the mesh", "OpenFOAM's checkMesh", 0, first.mesh["failed_checks"], 0)
