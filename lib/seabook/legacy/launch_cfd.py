"""The calls of the released CFD notebook."""

from typing import Any

import pandas as pd

from seabook import report
from seabook.models import Vessel
from seabook.studies.launch_cfd import floating
from seabook.studies.launch_cfd.flow import Flow
from seabook.studies.launch_cfd.runs import results, simulate


def body_floating(case: Any) -> Any:
    return floating.floating(Vessel.from_case(case), case)


def body_potential_flow(made: Any) -> Any:
    return floating.potential_flow(made)


def analysis_simulate(made: Any, potential: Any) -> Any:
    return simulate(made, potential)


def analysis_results(made: Any, potential: Any, runs: Any) -> Any:
    return results(made, potential, runs)


def analysis_keep(runs: Any) -> None:
    """The folders are kept as each mesh is run."""


def analysis_check(made: Any, potential: Any, runs: Any) -> None:
    (period, *others), water = [run.values["natural_period_s"] for run in runs], runs[0].log["water_share"]
    linear = results(made, potential, runs)["potential_flow"]["period_at_amplitude_s"]
    source = "Potential flow at this amplitude"
    report.verify("Natural period (s)", source, linear, period, 0.05 * linear, kind="independent")
    for other in others:
        report.verify("Natural period (s)", "The second mesh", other, period, 0.03 * other)
    report.verify("Water at the end, over the start", "Conservation of mass", 1, water.iloc[-1] / water[0], 1e-4)
    report.verify("Failed checks of the mesh", "OpenFOAM's checkMesh", 0, runs[0].mesh["failed_checks"], 0)


def views_verdict(made: Any, results: Any) -> Any:
    return report.fill("The natural period in {motion} is **{natural_period_s:3} s**.", **results)


def views_motion(made: Any, potential: Any, runs: Any) -> Any:
    fig, (top, bottom) = report.subplots(2, 1, 4, sharex=True)
    for run in runs:
        run.plot(top)
    report.lines(bottom, runs[0].log, "time_s", "final_residual").set_yscale("log")
    return fig


def views_flow(made: Any, run: Any) -> Any:
    (fig, axes), flow = report.subplots(3, 1, 6.2), Flow(run, 1)
    plots = {"Share of water": flow.plot_water, "Surface (m)": flow.plot_surface, "Pressure (kPa)": flow.plot_pressure}
    for ax, (name, plot) in zip(axes, plots.items(), strict=True):
        fig.colorbar(plot(ax), label=name)
    return fig


def views_comparison(made: Any, results: Any) -> Any:
    sources = {"CFD": results, "Potential flow": results["potential_flow"]}
    sources |= {test.source: dict(test, natural_period_s=test.period_s) for test in made.case.measured}
    table = pd.DataFrame(sources).T.rename_axis("source")[["natural_period_s", "damping_ratio", "added_inertia_si"]]
    return report.readable(table.astype(float).where(table != 0))


def views_mesh_table(runs: Any) -> Any:
    return report.readable(pd.DataFrame([run.mesh for run in runs]))


def views_motion_table(run: Any) -> Any:
    return run.log.iloc[:, :4]
