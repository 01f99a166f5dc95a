"""The hose solver, the published sweep, and a sweep of a million."""

import time
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from seabook.inputs import validate
from seabook.inputs.case_file import read_case
from seabook.models import Limits
from seabook.physics.line import hose_line, mesh_line, solve_shape, survey
from seabook.studies.hose_sweep import search
from seabook.studies.hose_sweep.inputs import Inputs

from .timing import ROOT, peak_mb, seconds

_SAMPLE, _RUNS, _MOORPY_TOLERANCE = 200, 2, 1e-6
_REACTIONS = ["end_a_tension_n", "end_b_tension_n"]


def _published() -> Inputs:
    return validate(Inputs, read_case(ROOT / "params/hose_sweep/published.yaml"), "published")


def _moorpy(case: Inputs, run: dict[str, Any]) -> Any:
    """A hose as MoorPy's three catenaries, with its joints on the straight line between the ends."""
    from tests.peers import moorpy_system

    line = hose_line(case.hose.made_up(run))
    pieces = line.pieces[:, :3]
    shares = np.append(0, np.cumsum(pieces[:, 0])) / line.length
    return moorpy_system(pieces, [0, 0], np.outer(shares, [run["span_m"], run["height_m"]]))


def _errors(runs: pd.DataFrame, exact: pd.DataFrame) -> np.ndarray:
    return np.asarray((runs[_REACTIONS] / exact[_REACTIONS] - 1).abs())


def against_moorpy() -> dict[str, Any]:
    from tests.peers import moorpy_reactions

    case = _published()
    runs = search.solve(case, search.design_grid(case)).sample(_SAMPLE, random_state=0)
    hoses, ends = (
        case.hose.made_up({key: runs[key].to_numpy() for key in runs}),
        runs[["span_m", "height_m"]].to_numpy(),
    )
    solve = partial(survey, hoses, *ends.T, case.elements_per_section, exact=True)
    solved, ours, theirs = solve(), [], []
    moorpy_reactions(_moorpy(case, dict(runs.iloc[0])))
    for _ in range(_RUNS):
        systems = [_moorpy(case, run) for run in runs.to_dict("records")]
        start = time.process_time()
        expected = [moorpy_reactions(system, _MOORPY_TOLERANCE) for system in systems]
        between = time.process_time()
        solve()
        theirs.append(between - start)
        ours.append(time.process_time() - between)
    reactions = np.column_stack([solved[key] for key in ("end_a_tension", "end_b_tension", "horizontal_tension")])
    ratio, worst = min(theirs) / min(ours), float(np.abs(reactions / expected - 1).max())
    return {
        "ratio": ratio,
        "against": "MoorPy",
        "method": f"The same seeded {_SAMPLE} hoses of the published sweep, as three exact catenaries each; warm, in "
        f"CPU time, the better of {_RUNS} runs a side. Each side makes its own start: MoorPy's is a straight line, at "
        f"tol={_MOORPY_TOLERANCE:g}. The error is that of both reactions and the horizontal tension.",
        "left_out": "MoorPy's set-up and our compilation. No hose is left out, and none touches a seabed.",
        "microseconds_per_case": 1e6 * min(ours) / _SAMPLE,
        "moorpy_milliseconds_per_case": 1e3 * min(theirs) / _SAMPLE,
        "worst_error_percent": 100 * worst,
        "met": ratio >= 1000 and worst < 1e-4,
    }


def sweep() -> dict[str, Any]:
    meshed = _published()
    exact = search.exactly(meshed)
    on_mesh, exactly = search.search(meshed), search.search(exact)
    mesh_seconds, exact_seconds, memory = seconds(meshed.evaluate), seconds(exact.evaluate), peak_mb()
    some, worst = exactly.runs.sample(_SAMPLE, random_state=0), 0.0
    for run in some.to_dict("records"):
        string = solve_shape(mesh_line(hose_line(exact.hose.made_up(run)), 20_000), run["span_m"], run["height_m"])
        worst = max(worst, float(np.abs(np.divide([run[key] for key in _REACTIONS], string.end_tensions) - 1).max()))
    is_published = on_mesh.summary["feasible_designs"] == 559 and abs(on_mesh.summary["winner_score"] - 537.58) < 0.005
    return {
        "ratio": mesh_seconds / exact_seconds,
        "against": "the same sweep on the thesis's mesh, which must give the thesis's count and score",
        "method": "The published sweep from its grid to its winner, as exact catenaries; warm, one core, the best of 3 "
        "runs a side. The error is that of the reactions, against a string of 20,000 elements.",
        "left_out": f"The report and its tables. The error is that of a seeded {_SAMPLE} of the hoses.",
        "seconds": exact_seconds,
        "seconds_on_the_mesh": mesh_seconds,
        "peak_mb": memory,
        "worst_error_percent": 100 * worst,
        "worst_error_of_the_mesh_percent": 100 * float(_errors(on_mesh.runs, exactly.runs).max()),
        "met": bool(max(exact_seconds, mesh_seconds) < 1 and memory < 500 and worst < 1e-4 and is_published),
    }


def million() -> dict[str, Any]:
    from seabook.studies.parameter_sweep import inputs, ranking
    from seabook.sweeps import engine, models, points

    def run(samples: int, jobs: int, solution: str = "mesh") -> pd.DataFrame:
        swept = case.model_copy(update={"samples": samples, "base": case.base | {"solution": solution}})
        return engine.run_points(models.load_model(swept), points.lay_out(swept), jobs)

    case = validate(inputs.Inputs, read_case(ROOT / "params/parameter_sweep/hose.yaml"), "hose", [ROOT])
    run(1000, 1)
    tenth, one, two = (seconds(partial(run, *sizes)) for sizes in ((10**5, 1), (10**6, 1), (10**6, 2)))
    runs = run(10**6, 2)
    to_rank = seconds(lambda: ranking.rank(case, runs, Limits.from_case(case)), 1)
    memory, runs = peak_mb(), runs[_REACTIONS]
    worst = float(np.nanmax(_errors(runs, run(10**6, 1))))
    start, exact = time.perf_counter(), run(10**6, 1, "exact")
    exact_seconds, of_mesh = time.perf_counter() - start, _errors(runs, exact)
    solves_all = runs.isna().equals(exact[_REACTIONS].isna())
    return {
        "ratio": one / two,
        "against": "the same sweep on one core",
        "method": "A Latin hypercube of a million hoses on five elements a section, from laying out the points to the "
        "table of runs; warm, the best of 3 runs a side. The error is that of the reactions on two cores against one. "
        "The mesh and the exact solution must solve the same hoses, and agree within a median 2%.",
        "left_out": "The report and its tables, and the hoses whose modules do not fit.",
        "seconds_on_one_core": one,
        "seconds_on_two_cores": two,
        "seconds_of_one_exact_run": exact_seconds,
        "time_for_ten_times_the_cases": one / tenth,
        "seconds_to_rank": to_rank,
        "peak_mb": memory,
        "worst_error_percent": 100 * worst,
        "median_error_of_the_mesh_percent": 100 * float(np.nanmedian(of_mesh)),
        "worst_error_of_the_mesh_percent": 100 * float(np.nanmax(of_mesh)),
        "met": bool(
            one / two >= 1.6 and one / tenth < 12 and memory < 2000 and worst < 1e-9 and solves_all
            and np.nanmedian(of_mesh) < 0.02
        ),
    }  # fmt: skip
