import json
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from claims import claim
from desk import wait_for
from seabook.decision import sweep
from seabook.errors import InputError, SeabookWarning
from seabook.inputs import validate
from seabook.models import Limits
from seabook.physics.line import Hose, solve_shape
from seabook.studies.parameter_sweep.inputs import Inputs
from seabook.studies.parameter_sweep.ranking import rank
from seabook.sweeps.engine import run_points
from seabook.sweeps.models import load_model
from seabook.sweeps.points import fixed_inputs, lay_out
from support import ROOT

MODELS = """
import os, time
import numpy as np

def ishigami(x1, x2, x3, a=7, b=0.1):
    return np.sin(x1) + a * np.sin(x2) ** 2 + b * x3**4 * np.sin(x1)

def beam(depth_m, grade, load_n):
    if depth_m == 3 and grade == "S235":
        os._exit(1)
    return {"stress_pa": load_n / depth_m**2, "cost": depth_m * {"S235": 1, "S355": 1.5}[grade]}

def slow(x, folder):
    with open(os.path.join(folder, "calls"), "a") as file:
        file.write(f"{os.getpid()} {x}\\n")
    while x >= 20 and os.path.exists(os.path.join(folder, "hold")):
        time.sleep(0.05)
    return {"root": x**0.5}

def doubtful(x):
    from seabook.errors import warn
    warn(f"x is {x}.", f"Kind {'abcdefghijklmnopqrst'[x % 20]}.")
    return x

def idle(x):
    time.sleep(0.25)
    return x
"""
HTML = "--format", "html"
MOORING = "params/line_statics/mooring_line.yaml"
HOSE = {"model": "hose", "base": "params/line_statics/jumper_hose.yaml"}


@pytest.fixture
def sweeping(desk):
    desk.write("own_models.py", MODELS)
    return desk


def swept(desk, case, *options, jobs=1):
    """Each job is a process of its own, which takes seconds to start."""
    desk.write("case.yaml", case)
    desk.seabook("run", "parameter_sweep", "case.yaml", "--jobs", str(jobs), *options)
    return desk.results("parameter_sweep/case"), pd.read_csv(desk / "reports/parameter_sweep/case/tables/runs.csv")


def calls(desk):
    return [line.split() for line in (desk / "calls").read_text().splitlines()] if (desk / "calls").exists() else []


@claim("Sobol indices", "The Ishigami function in closed form", "Within {gap}", gap=0.02)
def test_sobol_indices_of_the_ishigami_function(sweeping, gap):
    case = {"model": "own_models:ishigami", "vectorised": True, "sampling": "latin_hypercube", "samples": 5000}
    case |= {"vary": {key: {"from": -np.pi, "to": np.pi} for key in ("x1", "x2", "x3")}, "sobol_samples": 4096}
    results, _ = swept(sweeping, case)
    indices = pd.DataFrame(results["sobol"]["value"]).T
    assert list(indices["first_order"]) == pytest.approx([0.3139, 0.4424, 0], abs=gap)
    assert list(indices["total"]) == pytest.approx([0.5576, 0.4424, 0.2437], abs=gap)
    assert list(results["main_effect_shares"]["value"].values()) == pytest.approx([0.3139, 0.4424, 0], abs=0.04)


def test_failed_points_are_recorded_and_the_rest_are_ranked(sweeping):
    case = {
        "model": "own_models.py:beam",
        "base": {"load_n": 100},
        "vary": {"depth_m": {"from": 0, "to": 4}, "grade": ["S235", "S355"]},
    }
    case |= {"constraints": [{"quantity": "stress_pa", "at_most": 25}]}
    case |= {"objectives": [{"quantity": "cost", "goal": "min", "weight": 2}, {"quantity": "stress_pa", "goal": "min"}]}
    results, runs = swept(sweeping, case)
    assert (results["runs"], results["failed_runs"], results["feasible_runs"], results["front_runs"]) == (10, 3, 5, 2)
    assert list(runs["error"].dropna()) == ["ZeroDivisionError: division by zero"] * 2 + [
        "the process that ran this point died"
    ]
    assert results["best"] == {"depth_m": 2, "grade": "S235", "stress_pa": 25, "cost": 2, "score": pytest.approx(2 / 3)}


def test_a_list_of_points_and_a_change_in_the_users_module(sweeping):
    points = [{"x1": 1, "x2": 0, "x3": 0}, {"x1": 0, "x2": 1, "x3": 0}]
    sweeping.write("params/parameter_sweep/two.yaml", {"model": "own_models:ishigami", "vary": points})
    sweeping.seabook("build", "--jobs", "1")
    runs = pd.read_csv(sweeping / "reports/parameter_sweep/two/tables/runs.csv")
    assert list(runs["value"]) == pytest.approx([np.sin(1), 7 * np.sin(1) ** 2])
    assert "current" in sweeping.seabook("list", "parameter_sweep")
    sweeping.write("own_models.py", MODELS.replace("a=7", "a=8"))
    assert "code changed (own_models.py)" in sweeping.seabook("list")


def test_a_killed_sweep_resumes_unless_its_code_changed(sweeping, tmp_path):
    case = {"model": "own_models:slow", "base": {"folder": str(sweeping.root)}, "vary": {"x": {"from": 0, "to": 29}}}
    sweeping.write("case.yaml", case)
    sweeping.write("hold", "")
    with sweeping.start("run", "parameter_sweep", "case.yaml", "--jobs", "1") as process:
        wait_for(lambda: len(calls(sweeping)) > 20)
        process.kill()
    (sweeping / "hold").unlink()
    as_killed = shutil.copytree(sweeping / "reports", tmp_path / "as killed")
    assert list(swept(sweeping, case, *HTML)[1]["root"]) == pytest.approx(np.arange(30) ** 0.5)
    assert [x for _, x in calls(sweeping)].count("5") == 1

    shutil.rmtree(sweeping / "reports")
    as_killed.rename(sweeping / "reports")
    sweeping.write("own_models.py", MODELS.replace("x**0.5", "x**2.0 "))
    assert list(swept(sweeping, case, *HTML)[1]["root"]) == pytest.approx(np.arange(30) ** 2)
    assert [x for _, x in calls(sweeping)].count("5") == 2


def test_a_cluster_that_loses_a_worker_gives_the_local_results(sweeping, tmp_path):
    case = {"model": "own_models:slow", "base": {"folder": str(sweeping.root)}, "vary": {"x": {"from": 0, "to": 39}}}
    _, local = swept(sweeping, case, *HTML)
    (sweeping / "calls").unlink()
    sweeping.write("hold", "")
    # The workers start elsewhere, so the user's module has to travel with the work.
    quiet = {"cwd": tmp_path, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    quiet["env"] = os.environ | {"DASK_TEMPORARY_DIRECTORY": str(tmp_path)}
    common = [
        "--host",
        "127.0.0.1",
        "--no-dashboard",
        "--dashboard-address",
        "127.0.0.1:0",
        "--scheduler-file",
        "scheduler.json",
    ]
    cluster = [subprocess.Popen([sys.executable, "-m", "dask", "scheduler", "--port", "0", *common], **quiet)]
    try:
        for _ in range(2):
            cluster.append(
                subprocess.Popen(
                    [sys.executable, "-m", "dask", "worker", "--no-nanny", "--nthreads", "1", *common], **quiet
                )
            )
        wait_for(
            lambda: (
                (tmp_path / "scheduler.json").exists()
                and (tmp_path / "scheduler.json").read_text().rstrip().endswith("}")
            )
        )
        address = json.loads((tmp_path / "scheduler.json").read_text())["address"]
        with ThreadPoolExecutor() as pool:
            options = "--scheduler", address, "--out", "remote", *HTML
            run = pool.submit(sweeping.seabook, "run", "parameter_sweep", "case.yaml", *options)
            wait_for(lambda: len({pid for pid, x in calls(sweeping) if int(x) >= 20}) == 2 or run.done())
            cluster[1].kill()
            (sweeping / "hold").unlink()
            run.result()
    finally:
        for member in cluster:
            member.kill()
            member.wait()
    assert {int(pid) for pid, _ in calls(sweeping)} == {worker.pid for worker in cluster[1:]}
    pd.testing.assert_frame_equal(pd.read_csv(sweeping / "remote/tables/runs.csv"), local)


def test_the_hose_model_agrees_with_single_solutions_and_names_bad_points():
    case = validate(Inputs, HOSE | {"vary": {"hose.modules": [10, 32, 200, 2.5], "span_m": [100, -1]}}, "case", [ROOT])
    runs = run_points(load_model(case), lay_out(case))
    for row, modules in ((0, 10), (2, 32)):
        shape = solve_shape(
            Hose(300, 22.86, 0.3, 0.4733, 137, 2.0408e7, 1200, modules, 8, 3, 427).mesh(5), 100, 75, 7.5
        )
        assert tuple(runs.loc[row, ["end_a_tension_n", "end_b_tension_n"]]) == pytest.approx(shape.end_tensions)
    assert runs["lowest_height_m"][0] == -7.5
    assert runs["error"][1] == "`span_m` must be a number of at least 0."
    assert "do not fit" in runs["error"][4] and "whole number" in runs["error"][6]


def test_a_latin_hypercube_fills_every_slice():
    points = sweep.latin_hypercube({"a": sweep.Interval(10, 20), "b": ["x", "y"]}, 50, seed=3)
    assert sorted(((points["a"] - 10) * 5).astype(int)) == list(range(50))
    assert list(points["b"].value_counts()) == [25, 25]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"model": "hoes"}, "Did you mean 'hose'?"),
        ({"model": "launch_cfd"}, "cannot be swept"),
        ({"vary": {"hose.moduls": [1]}}, "unknown key `hose.moduls`. Did you mean 'modules'?"),
        ({"vary": {"span_m": []}}, "`vary.span_m` needs at least one value"),
        ({"vary": {key: {"from": 1, "to": 9999} for key in ("span_m", "rise_m")}}, "the limit is 10,000,000"),
        ({"sampling": "latin_hypercube"}, "`samples` and `sampling: latin_hypercube` go together"),
        ({"sobol_samples": 1000}, "power of two"),
        ({"base": "params/line_statics/jumper.yaml"}, "Did you mean 'jumper_hose.yaml'?"),
        ({"model": "no_such_module:f"}, "cannot import no_such_module"),
        (
            {
                "model": "textwrap:wrap",
                "base": {"text": "a"},
                "vary": {"width": [1]},
                "objectives": [{"quantity": "x"}],
            },
            "`objectives.0.goal` is missing",
        ),
        ({"model": "textwrap:indent", "base": {"text": "a"}, "vary": {"prefx": ["a"]}}, "Did you mean 'prefix'?"),
    ],
)
def test_a_bad_sweep_is_refused_at_once(changes, message):
    with pytest.raises(InputError) as error:
        validate(Inputs, HOSE | {"vary": {"span_m": [100]}} | changes, "case", [ROOT]).check_data()
    assert message in str(error.value)


def sweep_of(model, base, vary, folder=ROOT, **keys):
    return validate(Inputs, {"model": model, "base": base, "vary": vary, **keys}, "case", [folder])


def test_a_sweep_lists_nothing_that_varies_as_fixed():
    labels = {"x": "damage in three hours"}
    case = sweep_of("line_statics", MOORING, {"segments.0.length_m": [440, 460]}, labels=labels)
    fixed = set(fixed_inputs(case, load_model(case).base)["Input"])
    assert {"segments.0.ea_n", "segments.1"} <= fixed and not {"segments.0", "segments.0.length_m"} & fixed
    assert (case.named("x"), case.named("end_a_uplift_n")) == (("damage in three hours", ""), ("end A uplift", "N"))


@pytest.mark.filterwarnings("ignore::seabook.errors.SeabookWarning")
@pytest.mark.parametrize(
    ("least", "objective", "expected"),
    [
        (2, "x", [("met", 3), ("met", 9)]),
        (2, None, [("met", 2), ("met", 4)]),
        (4, "x", [("not met", 1), ("met", 1)]),
        (2, "partial", [("not evaluated", 2), ("not evaluated", 4)]),
    ],
)
def test_constraints_are_judged_at_the_best_point_and_never_met_without_a_feasible_one(least, objective, expected):
    runs = pd.DataFrame({"x": [1, 2, 3, 4], "square": [1, 4, 9, 16], "partial": [1] + [np.nan] * 3, "error": ""})
    constraints = [{"quantity": "x", "at_least": least}, {"quantity": "square", "below": 10}]
    objectives = [{"quantity": objective, "goal": "max"}] if objective else []
    case = sweep_of("own:f", {}, {"x": [1, 2, 3, 4]}, constraints=constraints, objectives=objectives)
    verdicts = rank(case, runs, Limits.from_case(case)).verdicts()
    assert [(verdict.verdict, verdict.value) for verdict in verdicts] == expected


@pytest.mark.parametrize(
    ("outputs", "verdict"),
    [
        ({}, "not evaluated"),
        ({"max_unity_check": 3.0}, "not met"),
        ({"max_tension_n": 3e5}, "not met"),
        ({"max_tension_n": 3e4}, "not evaluated"),
    ],
)
def test_a_limit_within_the_base_is_never_passed_over(outputs, verdict):
    base = {"extends": "params/line_statics/mooring_line.yaml", "limits": {"tension_n": 1e5}}
    case = sweep_of("line_statics", base, {"span_m": [400]}, constraints=[{"quantity": "span_m", "above": 0}])
    runs = pd.DataFrame({"span_m": [400], "error": "", **outputs})
    verdicts = rank(case, runs, Limits.from_case(case)).verdicts(load_model(case), case.vary)
    assert [own.verdict for own in verdicts] == ["met", verdict]


@pytest.mark.parametrize(("caveat", "verdict"), [("", "met"), ("The record is short.", "not evaluated")])
def test_no_constraint_is_met_at_a_point_that_the_study_doubts(caveat, verdict):
    case = sweep_of("line_statics", MOORING, {"span_m": [400]}, constraints=[{"quantity": "span_m", "above": 0}])
    runs = pd.DataFrame({"span_m": [400], "error": "", "caveat": caveat})
    (judged,) = rank(case, runs, Limits.from_case(case)).verdicts(load_model(case), case.vary)
    assert judged.verdict == verdict and caveat in judged.note


def test_a_constraint_names_a_unit_that_only_its_label_has():
    constraints = [{"name": "Roll", "quantity": "most_si.roll", "at_most": 0.1}, {"quantity": "span_m", "above": 0}]
    case = sweep_of("own:f", {}, {"span_m": [1]}, constraints=constraints, labels={"most_si.roll": "roll (rad)"})
    assert [rule.label for rule in Limits.from_case(case)] == ["Roll, in rad", "Span"]


def test_warnings_of_runs_in_other_processes_reach_the_report_once_and_bounded(sweeping):
    case = {"model": "own_models:doubtful", "vary": {"x": {"from": 0, "to": 39}}, "sobol_samples": 16}
    swept(sweeping, case | {"constraints": [{"quantity": "value", "above": 100}]}, jobs=2)
    document = sweeping.document("parameter_sweep/case")
    of_runs = [warning for warning in document["warnings"] if "runs" in warning]
    assert sum("x is" in warning for warning in of_runs) == 1
    assert len(of_runs) == 9 and "more than 8 kinds" in of_runs[-1]
    assert [limit["verdict"] for limit in document["limits"]] == ["not met"]


@pytest.mark.parametrize(
    ("model", "base", "key", "values"),
    [("hose", HOSE["base"], "hose.ea_n", [2e7, 2e4]), ("line_statics", MOORING, "segments.0.ea_n", [1e9, 1e3])],
)
def test_a_varied_value_that_is_out_of_scale_is_named(model, base, key, values):
    case = sweep_of(model, base, {key: values})
    with pytest.warns(SeabookWarning) as raised:
        run_points(load_model(case), lay_out(case))
    assert sum(f"`{key}`" in str(warning.message) for warning in raised) == 1


def test_the_work_counts_every_run_and_allows_a_million_hoses():
    keys = {"sampling": "latin_hypercube", "samples": 10**6}
    spans = {"span_m": {"from": 700, "to": 750}}
    assert not sweep_of("hose", HOSE["base"], {"span_m": {"from": 100, "to": 150}}, **keys).estimate_work().is_long
    plain, with_indices = (
        sweep_of("line_statics", MOORING, spans, **keys, **more).estimate_work()
        for more in ({}, {"sobol_samples": 2**20})
    )
    assert with_indices.seconds / plain.seconds == pytest.approx(1 + 3 * 2**20 / 10**6)
    with pytest.raises(InputError, match=r"4,145,728 runs.*`work_limit_h`"):
        with_indices.check()


def test_a_slow_function_is_refused_after_its_first_runs(sweeping):
    case = sweep_of("own_models.py:idle", {}, {"x": {"from": 1, "to": 100_000}}, sweeping.root)
    sweeping.write("case.yaml", case.model_dump(exclude_defaults=True))
    message = sweeping.seabook("run", "parameter_sweep", "case.yaml", "--jobs", "1", status=2, timeout=120)
    assert "100,000 runs" in message and "`work_limit_h`" in message


@pytest.mark.parametrize(
    ("name", "changes", "vary", "rising"),
    [
        ("line_dynamics/jumper_inline", {"element_m": 4, "hold_s": 5}, {"flow_m_s": [0, 4]}, "max_tension_n"),
        (
            "towed_recovery/flume",
            {"sea_states": [3], "waves": ["regular"], "controls": ["none"], "seeds": 2, "published_tensions": None},
            {"body.mass_kg": [0.0013, 0.002]},
            "max_tension_n",
        ),
        ("motion_forecast/ship_roll", {}, {"limit": [2, 4]}, "safe_share"),
        (
            "wavemaker/flume",
            {"drive": None, "design": None, "assumed": None},
            {"wedge_width_m": [0.05, 0.1]},
            "amplitude_to_stroke",
        ),
        ("motion_platform/flume", {}, {"tilt_deg": [10, 20]}, "max_origin_shift_m"),
    ],
)
def test_the_studies_of_lines_and_the_basin_can_be_swept(name, changes, vary, rising):
    keys = {"model": name.partition("/")[0], "base": {"extends": f"params/{name}.yaml", **changes}, "vary": vary}
    case = validate(Inputs, keys, "case", [ROOT])
    points = lay_out(case)
    rows = load_model(case).prepared(points).run(points)
    assert rows["error"].tolist() == ["", ""] and rows[rising][1] > rows[rising][0]
