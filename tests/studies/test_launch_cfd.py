"""A caisson in OpenFOAM, for real and on a very coarse mesh."""

import shutil

import numpy as np
import pandas as pd
import psutil
import pytest
from claims import claim
from seabook.errors import ConvergenceError, InputError, SeabookError
from seabook.inputs import validate
from seabook.inputs.scale import doubts_about
from seabook.models import Vessel
from seabook.physics import decay
from seabook.physics.floating.panels import below
from seabook.readers.openfoam import read_motion_log
from seabook.studies.launch_cfd import runs, solver, writing
from seabook.studies.launch_cfd.floating import Potential, floating, potential_flow
from seabook.studies.launch_cfd.inputs import Inputs

CAISSON = {
    "hull": {"section_m": [[0, 0], [12, 0], [12, 7], [0, 7]], "width_m": 10},
    "mass_kg": 4.9e5,
    "inertia_kg_m2": 6e6,
    "kg_m": 2.6,
    "release": {"heave_m": 0.4},
    "cells_along": 7,
    "second_cells_along": 0,
    "periods": 2,
    "steps_per_period": 40,
}
MODEL = {"hull": {"section_m": [[0, 0], [0.48, 0], [0.48, 0.28], [0, 0.28]], "width_m": 0.4}, "kg_m": 0.104}
MODEL |= {"mass_kg": 31.36, "inertia_kg_m2": 0.6144, "release": {"heave_m": 0.016, "heave_m_s": -0.04}}
FOUNDATION = {"hull": {"profile_m": [[15.25, 0], [15.25, 10.1], [3.5, 16.75], [3.5, 60]]}, "kg_m": 6.54}
FOUNDATION |= {"mass_kg": 7e6, "inertia_kg_m2": 1.5e9, "water_density_kg_m3": 1000}
needs_openfoam = pytest.mark.skipif(not shutil.which("interFoam"), reason="OpenFOAM is not installed")


def floated(keys):
    case = validate(Inputs, keys, "case")
    return floating(Vessel.from_case(case), case)


def written(folder, **changes):
    made = floated(CAISSON | changes)
    writing.write_case(made, Potential(5.5, 0.1, 1.0), made.case.cells_along, folder)
    return folder


@pytest.mark.cfd
@needs_openfoam
@claim(
    "The period of a model caisson in OpenFOAM, on seven cells along it and two cores",
    "Potential flow",
    "Within {within:%}",
    needs="openfoam",
    within=0.08,
)
def test_a_model_of_a_caisson_on_two_cores(desk, monkeypatch, within):
    desk.write("my cases/own.yaml", CAISSON | MODEL | {"cores": 2})
    for name in ("OMPI_MCA_rmaps_base_oversubscribe", "OMPI_MCA_mpi_yield_when_idle"):  # beside other tests
        monkeypatch.setenv(name, "1")
    desk.seabook("run", "launch_cfd", "my cases/own.yaml")
    results, folder = desk.results("launch_cfd/own"), desk / "reports/launch_cfd/own"
    assert results["natural_period_s"] == pytest.approx(results["potential_flow"]["natural_period_s"], rel=within)
    start, later = pd.read_csv(folder / "tables/motion.csv").iloc[[0, 4]].itertuples()
    assert (start.heave_m - 0.016) / start.time_s == pytest.approx(-0.04, abs=0.004)
    # Water that started at rest would by now have taken half of the speed.
    omega = 2 * np.pi / results["potential_flow"]["natural_period_s"]
    by_speed = later.heave_m - 0.016 * np.cos(omega * later.time_s)
    assert by_speed == pytest.approx(-0.04 / omega * np.sin(omega * later.time_s), rel=0.2)
    assert "nProcs : 2" in (folder / "openfoam/cells_7/log.interFoam").read_text()


@pytest.mark.cfd
@needs_openfoam
def test_a_run_that_is_stopped_or_diverges_names_its_log(tmp_path):
    folder = written(tmp_path / "slow", periods=30, release={"pitch_deg": 10, "pitch_deg_s": 3})
    with pytest.raises(SeabookError, match=r"stopped at \d+%.*`time_limit_s`.*log\."):
        solver.run(folder, 6, lambda share: None, str(tmp_path))
    left = [p.info for p in psutil.process_iter(["cwd", "status"]) if str(tmp_path) in (p.info["cwd"] or "")]
    assert all(own["status"] == psutil.STATUS_ZOMBIE for own in left)
    if (folder / "log.interFoam").exists() and len(
        pitch := np.degrees(read_motion_log(folder / "log.interFoam")["pitch"])
    ):
        assert 10 < pitch[0] < 10.2
    folder = written(tmp_path / "light")
    motion = folder / "constant/dynamicMeshDict"
    motion.write_text(motion.read_text().replace("mass 245000", "mass 500"))
    with pytest.raises(ConvergenceError, match=r"diverged.*log\.interFoam"):
        solver.run(folder, 60, lambda share: None)


@pytest.mark.cfd
@needs_openfoam
@claim(
    "The period of the foundation from 29° in OpenFOAM, on six cells along it",
    "Potential flow at that amplitude",
    "Within {within:%}",
    needs="openfoam",
    within=0.08,
)
def test_the_foundation_from_29_degrees(desk, within):
    changes = {"release": {"pitch_deg": 29}, "steps_per_period": 30, "cells_along": 6}
    desk.write("large.yaml", CAISSON | FOUNDATION | changes)
    desk.seabook("run", "launch_cfd", "large.yaml")
    results = desk.results("launch_cfd/large")
    assert results["potential_flow"]["natural_period_s"] == pytest.approx(14.95, abs=0.01)
    assert results["natural_period_s"] > 1.1 * 14.95
    assert results["natural_period_s"] == pytest.approx(results["potential_flow"]["period_at_amplitude_s"], rel=within)
    assert results["damping_ratio"] > 0.03
    assert "Potential flow at this amplitude" in list(
        pd.read_csv(desk / "reports/launch_cfd/large/tables/comparison.csv")["Source"]
    )


@pytest.mark.cfd
@needs_openfoam
def test_water_above_the_air_is_refused(tmp_path):
    folder = written(tmp_path / "upside")
    plane = folder / "system/setAlphaFieldDict"
    plane.write_text(plane.read_text().replace("0 0 1", "0 0 -2").replace("0 0 -1", "0 0 1"))
    with pytest.raises(SeabookError, match="water above the air"):
        solver.run(folder, 60, lambda share: None)


@pytest.mark.parametrize(("ratio", "reported"), [(-0.0004, 0), (0.0004, 0), (0.01, 0.01), (-0.01, -0.01)])
def test_a_damping_too_small_to_see_is_none(tmp_path, ratio, reported):
    made, time = floated(CAISSON), np.linspace(0, 5 * np.pi, 250)
    heave = 0.4 * np.exp(-ratio * time) * np.cos(time)
    (tmp_path / "log.interFoam").touch()
    run = runs.Run(made, tmp_path, {}, pd.DataFrame({"time_s": time}), decay.fit_decay(time, heave, "linear"))
    results = runs.results(made, Potential(6.3, 0.0, 1.0), [run])
    assert results["damping_ratio"] == pytest.approx(reported, rel=0.01)
    assert (abs(ratio) < results["least_damping_ratio"]) == (not reported)


def test_a_missing_solver(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(SeabookError, match="apt-get install openfoam"):
        solver.require(1)


@pytest.mark.parametrize(
    "hull",
    [
        {"profile_m": [[7, 0], [7, 5], [2, 5], [2, 40]]},
        {"section_m": [[0, 0], [12, 0], [13, 30], [9, 30], [8, 5], [4, 5], [3, 6], [-1, 6]], "width_m": 10},
    ],
)
def test_the_surface_is_closed_and_floats_the_mass(hull):
    made = floated(CAISSON | {"hull": hull, "lcg_m": 5.87 if "width_m" in hull else None})
    corners = made.surface()
    assert np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]).sum(axis=0) == pytest.approx(
        [0] * 3, abs=1e-9
    )
    wet = below(corners[:, [0, 1, 2, 2]], 0.0)
    volume = sum(np.linalg.det(wet[:, part]).sum() for part in ([0, 1, 2], [0, 2, 3])) / 6
    assert 1025 * volume == pytest.approx(4.9e5, rel=0.002)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"kg_m": 6}, "metacentre"),
        ({"lcg_m": 7}, "`lcg_m` to 6"),
        ({"release": {}}, "no heave"),
        ({"depth_m": 5}, "`depth_m`"),
        ({"release": {"pitch_deg": 30, "pitch_deg_s": 30}}, "`pitch_deg_s`"),
        ({"release": {"heave_m_s": -6}}, "the mesh can follow.*`analysis: drop`"),
        ({"release": {"pitch_deg": 50}}, "the mesh can follow 35°"),
        ({"duration_s": 9}, "`duration_s` is for `analysis: drop`"),
        ({"release": {"heave_m": 0.4, "surge_m_s": 5}}, "`surge_m_s` below"),
        ({"release": {"pitch_deg": 35}, "mass_kg": 8e5, "kg_m": 4.6}, "does not right itself"),
    ],
)
def test_bad_cases(changes, message):
    with pytest.raises(InputError, match=message):
        validate(Inputs, CAISSON | changes, "case").check_data()


def test_a_box_is_written_as_the_prism_that_it_is(tmp_path):
    prism = written(tmp_path / "prism")
    box = written(tmp_path / "box", hull={"length_m": 12, "beam_m": 10, "height_m": 7})
    files = [path.relative_to(prism) for path in prism.rglob("*") if path.is_file()]
    assert len(files) > 20 and all((prism / name).read_text() == (box / name).read_text() for name in files)


def test_potential_flow_is_that_of_the_vessel():
    afloat = floated(CAISSON | {"hull": {"length_m": 12, "beam_m": 10, "height_m": 7}})
    vessel = afloat.vessel.changed(frequencies_rad_s=[0.8, 1, 1.2, 1.4], depth_m=afloat.depth)
    assert potential_flow(afloat).period == pytest.approx(vessel.natural_periods_s["heave"], rel=0.005)
    assert potential_flow(floated(CAISSON)).period == pytest.approx(vessel.natural_periods_s["heave"], rel=0.015)


def test_the_work_is_bounded_by_cells_and_steps():
    def work(**changes):
        return validate(Inputs, CAISSON | changes, "case").estimate_work()

    assert not work().is_long
    assert work(steps_per_period=400).seconds == pytest.approx(10 * work().seconds)
    for changes in ({"cells_along": 200}, {"cells_along": 18, "periods": 30, "steps_per_period": 10_000}):
        with pytest.raises(InputError, match=r"`cells_along`.*`work_limit_h`"):
            work(**changes).check()


def test_an_unlikely_size_is_named_by_its_key():
    slips = {"depth_m": 30_000, "measured": [{"source": "Test", "period_s": 5500, "damping_ratio": 8}]}
    named = [doubt.split("`")[1] for doubt in doubts_about(validate(Inputs, CAISSON | slips, "case"))]
    assert named == ["depth_m", "measured.0.period_s", "measured.0.damping_ratio"]
    assert doubts_about(validate(Inputs, CAISSON | MODEL, "case")) == []
