"""A caisson that is thrown into the water: the layout of its meshes, and a short run in OpenFOAM."""

import json
import shutil
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from claims import claim
from seabook.errors import InputError
from seabook.inputs import validate
from seabook.models import Vessel
from seabook.physics import GRAVITY
from seabook.readers import openfoam
from seabook.studies.launch_cfd.drop import dropped, extremes
from seabook.studies.launch_cfd.drop_runs import DropRun
from seabook.studies.launch_cfd.floating import floating
from seabook.studies.launch_cfd.inputs import Inputs
from seabook.studies.launch_cfd.overset import Overset

THROWN = {
    "hull": {"length_m": 12, "beam_m": 10, "height_m": 7},
    "mass_kg": 4.92e5,  # a draft of 4 m
    "inertia_kg_m2": 6e6,
    "kg_m": 2.6,
    "analysis": "drop",
    "release": {"heave_m": 15, "pitch_deg": 20, "surge_m_s": 2, "heave_m_s": 1, "pitch_deg_s": -3},
    "cells_along": 6,
    "second_cells_along": 0,
}
MASTED = {"hull": {"profile_m": [[7, 0], [7, 5], [2, 8], [2, 60]]}, "release": {"heave_m": 3}}


def drop_of(**changes):
    case = validate(Inputs, THROWN | changes, "case")
    return dropped(floating(Vessel.from_case(case), case))


@pytest.mark.cfd
@pytest.mark.skipif(not shutil.which("overInterDyMFoam"), reason="OpenFOAM is not installed")
@claim(
    "A caisson thrown from 15 m, on an overset mesh of six cells along it: its fall, and its draft 0.6 s after entry",
    "½gt², and the launch model",
    "Within {fall:%} and {entry:%}",
    needs="openfoam",
    fall=0.01,
    entry=0.2,
)
def test_the_fall_and_the_entry(desk, fall, entry):
    desk.write("thrown.yaml", THROWN | {"duration_s": 2.1})
    desk.seabook("run", "launch_cfd", "thrown.yaml")
    folder = desk / "reports/launch_cfd/thrown"
    stored, motion = json.loads((folder / "results.json").read_text()), pd.read_csv(folder / "tables/motion.csv")
    results, checks = stored["results"], {row["quantity"].split()[0]: row for row in stored["verification"]}

    in_air = motion[motion["draft_m"] < -4].iloc[-1]
    time = in_air["time_s"]
    assert in_air["draft_m"] > -5  # so CFD, which takes over at 8 m, has had most of two cells of the fall
    assert in_air["heave_m"] == pytest.approx(15 + time - GRAVITY * time**2 / 2, abs=0.01)
    assert (in_air["surge_m"], in_air["pitch_deg"]) == pytest.approx((2 * time, 20 - 3 * time), abs=0.05)
    assert checks["Fall"]["computed"] == pytest.approx(checks["Fall"]["published"], rel=fall)

    assert results["max_draft_m"] == pytest.approx(results["launch_model"]["max_draft_m"], rel=entry)
    assert results["min_pitch_deg"] < 10  # the corner that enters first is pushed up; in the air it would be 13.7°
    assert results["max_rotation_deg"] == pytest.approx(20)
    assert abs(results["water_gain_share"]) < 0.3
    assert [name for name, row in checks.items() if not row["agrees"]] == ["Extremes"]

    layout = Overset(drop_of(duration_s=2.1), 6)
    tank, box = (np.prod([sum(part[0] for part in axis) for axis in mesh[1]]) for mesh in (layout.tank, layout.box))
    volumes = openfoam.read_cells(folder / "openfoam/cells_6")[1] / results["enlargement"] ** 3
    assert tank + box - volumes.sum() == pytest.approx(12 * 5 * 7, rel=0.01)


def test_cfd_takes_over_near_the_water_from_any_height():
    drop = drop_of(release={"heave_m": 60, "surge_m_s": 3, "heave_m_s": 5, "pitch_deg_s": 40})
    time = drop.start_time
    expected = 3 * time, 58.6 + 5 * time - GRAVITY * time**2 / 2, np.radians(40) * time, 3, 5 - GRAVITY * time
    assert drop.start == pytest.approx((*expected, np.radians(40)))
    assert -8 < drop.first_draft < -7.5
    assert drop_of(release={"heave_m": 2}).start_time == 0


@pytest.mark.parametrize("height", [3, 30])
def test_a_flat_slam_keeps_its_momentum_and_cfd_starts_level(height):
    drop = drop_of(release={"heave_m": height}, mass_kg=1e5, hydrodynamics={"heave_added_mass_kg": 4e5})
    motion = drop.expected
    wetted = np.argmax(motion.place(np.array([[-6, 0], [6, 0]]))[1].max(axis=1) < 0)
    assert motion.vz[wetted + 2] == pytest.approx(motion.vz.min() / 5, rel=0.3)
    assert drop.start.rotation == pytest.approx(0) and drop.fall_track["pitch_deg"].abs().max() < 1e-9


def test_the_draft_is_that_of_the_lowest_corner():
    track = drop_of().track(np.arange(3), np.zeros(3), np.zeros(3), np.radians([0, 90, -180]))
    assert list(track["draft_m"]) == pytest.approx([2.6, 6, 4.4])
    assert list(extremes(track).values()) == pytest.approx([180, 6, -180, 90])


@pytest.mark.parametrize("seed", range(5))
def test_the_box_stays_in_the_tank_and_the_step_within_a_cell(seed):
    heave, pitch, surge, up, spin = np.random.default_rng(seed).uniform([-3, -180, -9, -9, -40], [30, 180, 9, 9, 40])
    drop = drop_of(
        release={"heave_m": heave, "pitch_deg": pitch, "surge_m_s": surge, "heave_m_s": up, "pitch_deg_s": spin}
    )
    layout, track = Overset(drop, 6), drop.expected_track[drop.first :]
    box, tank = (
        np.array([low, low + np.array([sum(part[0] for part in axis) for axis in axes])])[:, ::2]
        for low, axes in (layout.box, layout.tank)
    )
    corners = np.array([[x, z] for x in box[:, 0] for z in box[:, 1]])
    for places, (least, most) in zip(drop.place(corners, track), tank.T, strict=True):
        assert least < places.min() and places.max() < most
    assert np.hypot(drop.start.vx, drop.start.vz) * layout.step < layout.size / 2


def test_a_run_that_leaves_its_mesh_or_ends_early_is_found(tmp_path):
    drop = drop_of(**MASTED)
    track = drop.expected_track
    run = DropRun(Overset(drop, 6), tmp_path, {}, track, track)
    assert 8 < drop.top < 20
    assert (run.unfinished, run.strayed, run.cut_depth) == (0, 0, 0)
    assert replace(run, track=track[:50]).unfinished == 1
    assert replace(run, log=track.assign(surge_m=10.0)).strayed == pytest.approx(10 - 3 * 14 / 6, abs=0.01)
    sunk = track.assign(heave_m=-20.0)
    assert replace(run, log=sunk).cut_depth == pytest.approx(20 + drop.afloat.draft - drop.top, abs=0.01)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"release": {}}, "at rest"),
        ({"duration_s": 1}, r"`duration_s` must be above.*meets the water at 1\.5"),
        ({"duration_s": 1e6}, "too long to follow"),
        ({"depth_m": 12}, "`depth_m` must be at least"),
        ({"periods": 4}, "`periods` is for `analysis: decay`"),
        ({"mass_kg": 9e5}, "sinks"),
        ({"cells_along": 60}, "`work_limit_h`"),
    ],
)
def test_bad_drops(changes, message):
    with pytest.raises(InputError, match=message):
        validate(Inputs, THROWN | changes, "case").estimate_work().check()
