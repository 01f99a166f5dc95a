import os

import numpy as np
import pandas as pd
import pytest
from distributed import LocalCluster
from seabook.errors import ConvergenceError, InputError, SeabookWarning
from seabook.inputs.site import Curves
from seabook.models import Limits, Sea
from seabook.report.session import restart
from seabook.sweeps import allowable_hs, engine, run_each

LIMITS = Limits(max_load_n=25, min_gap_m=1)


def test_one_core_two_cores_and_dask_give_the_same_runs_and_the_same_failure(monkeypatch, tmp_path):
    sea = Sea(hs_m=1, tp_s=8)

    def crest(hs_m, seed):
        if (hs_m, seed) == (2, 1):
            raise ConvergenceError("the step is too long.")
        elevation = sea.changed(hs_m=hs_m).realise(duration_s=200, seed=seed).elevation_m.values
        return {"crest_m": elevation.max(), "start_m": elevation[:3].tolist(), "process": os.getpid()}

    def runs(jobs):
        with pytest.warns(SeabookWarning, match="1 of 6 runs failed"):
            return run_each(crest, {"hs_m": [1, 2], "seed": range(3)}, jobs)

    monkeypatch.setattr(engine, "_WORTH_PROCESSES_S", 0)
    here, on_cores = runs(1), runs(2)
    on_loopback = {
        "host": "127.0.0.1",
        "protocol": "tcp",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
    }
    with LocalCluster(
        n_workers=1, threads_per_worker=2, processes=False, local_directory=tmp_path, **on_loopback
    ) as dask:
        monkeypatch.setitem(restart().job, "scheduler", dask.scheduler_address)
        on_dask = runs(None)
    assert here.process.nunique() == 1 < on_cores.process.nunique()
    assert here.error.tolist() == ["", "", "", "", "the step is too long.", ""]
    for others in (on_cores, on_dask):
        pd.testing.assert_frame_equal(others.drop(columns="process"), here.drop(columns="process"), check_exact=True)


def test_a_keyword_that_the_function_lacks_is_refused_before_any_run():
    with pytest.raises(InputError, match="takes no `seeds`"):
        run_each(lambda seed: seed, {"seeds": [1]})


def ladder(hs_m, tp_s, heading_deg, seed):
    row = {"max_load_n": 10.0 * hs_m - seed, "min_gap_m": 5.0, "stage": f"stage {seed}"}
    if (heading_deg, hs_m, seed) == (45, 2, 1):
        raise ConvergenceError("it blew up.")
    if (heading_deg, hs_m, seed) == (90, 2, 1):
        return row | {"min_gap_m": -3.0}
    if (heading_deg, hs_m) == (135, 1):
        return row | {"caveat": "A finer step moves it."}
    return row | {"max_load_n": 1.0} if heading_deg == 180 else row


@pytest.mark.parametrize(("interpolate", "heights"), [(False, [2, 1, 1, 0, 3]), (True, [2.5, 1, 1.5, 0, 3])])
def test_the_first_sea_that_breaks_a_limit_or_is_not_evaluated_ends_the_allowable_ones(interpolate, heights):
    grid = {"hs_m": [3, 1, 2], "tp_s": [8], "heading_deg": [0, 45, 90, 135, 180], "seed": [0, 1]}
    with pytest.warns(SeabookWarning, match="it blew up"):
        allowable = allowable_hs(run_each(ladder, grid), LIMITS, ["stage"], interpolate)
    assert allowable.cells.hs_m.tolist() == heights
    assert allowable.cells.bound_by.tolist() == ["limit", "not evaluated", "limit", "not evaluated", "highest tried"]
    assert allowable.cells.stage.tolist() == ["stage 0", "", "stage 1", "", ""]
    assert allowable.cells.governing[1] == "it blew up."
    assert allowable.table().iloc[0].tolist()[-2:] == ["0.00\xa0(?)", "≥ 3.00"]
    assert Curves(**allowable.curves(symmetric=True)).hs_m == [[height or None for height in heights]]


def test_runs_that_all_fail_or_lack_a_value_allow_nothing():
    with pytest.warns(SeabookWarning):
        failed = run_each(lambda hs_m, tp_s, heading_deg: 1 / 0, {"hs_m": [1], "tp_s": [8], "heading_deg": [0]})
    for runs in (failed, failed.assign(error="", max_load_n=1.0, min_gap_m=np.nan), failed.assign(hs_m=np.nan)):
        assert allowable_hs(runs, LIMITS).cells[["hs_m", "bound_by"]].values.tolist() == [[0, "not evaluated"]]
