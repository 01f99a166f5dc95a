"""A lift against closed forms, the linear model and MoorDyn, and what it never calls allowable."""

import databases as made
import moordyn
import numpy as np
import pandas as pd
import pytest
from claims import claim
from distributed import LocalCluster
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.special import ellipk
from seabook.errors import ConvergenceError, InputError, SeabookWarning
from seabook.inputs import validate
from seabook.models import Lift, Limits, Sea, Vessel, lift_run
from seabook.models.base import as_written
from seabook.physics import GRAVITY
from seabook.physics import lift as kernel
from seabook.physics.waves import WaveTrain
from seabook.report.session import restart
from seabook.studies.lift.inputs import Inputs
from seabook.sweeps import allowable_hs, run_each

pytestmark = pytest.mark.filterwarnings("ignore:The frequencies from")
MASS, STEP = 1e4, 0.02
RIG = kernel.Rig(MASS, 20.0, 0.0, 2e7, 0.0, 5.0, 4e6, 0.0, 0.0, 0.0, 0.0, 1025.0)
STIFFNESS = 1 / (20 / RIG.wire_ea + 1 / RIG.sling_stiffness)  # on 20 m of wire


def hang(rig, seconds, tip=(0, 0, 100), lifted=0.0, angle=0.0, part=(), motion=None, paying=0.0, length=20.0):
    """The kernel in still water, from rest at an angle or ``lifted`` above equilibrium. ``motion`` moves the tip."""
    time = STEP * np.arange(round(seconds / STEP) + 1)
    parts = np.zeros((1, 11))
    parts[0, [kernel.HEIGHT, kernel.ENTRY_DEPTH]] = 1
    parts[0, list(dict(part))] = list(dict(part).values())
    drive = np.zeros((len(time), 5))
    drive[:, :3] = tip + (motion(time) if motion else np.zeros(3))
    drive[:, kernel.PAID_OUT] = length + paying * time
    drive[:, kernel.WANTED] = drive[:, kernel.TIP_Z] - tip[2]
    weight = GRAVITY * (rig.load_mass - (tip[2] < 20) * parts[0, kernel.DISPLACED]) * np.cos(angle)
    hook = length * (1 + (weight + GRAVITY * (rig.hook_mass + rig.wire_mass * length / 2)) / rig.wire_ea) - lifted
    drops = [hook, hook + rig.sling_length + (lifted < 0.1) * weight / rig.sling_stiffness]
    start = tip + np.outer(drops, [np.sin(angle), 0, -np.cos(angle)])
    flow = kernel.flow_under(WaveTrain.calm(), np.zeros(2), 10.0, STEP, len(time))
    cuts = int(np.ceil(STEP / kernel.longest_step(rig, length)))
    rates = np.gradient(drive, STEP, axis=0)
    record = kernel.lower(rig, parts, drive, rates, flow, np.zeros(len(time)), start, STEP, cuts)
    return dict(zip(kernel.CHANNELS, record.T, strict=True)) | {"time_s": time}


def period_of(run, key):
    swing = run[key][1:] - (run[key].max() + run[key].min()) / 2
    before = np.flatnonzero((swing[:-1] < 0) & (swing[1:] >= 0))
    return STEP * np.diff(before + swing[before] / (swing[before] - swing[before + 1])).mean()


@claim("Period of a lifted load's swing, at 2° and at 40°", "The pendulum's closed form", "Within {rel:%}", rel=2e-3)
@pytest.mark.parametrize("degrees", [2, 40])
def test_the_load_swings_as_a_pendulum(degrees, rel):
    length = 25 + MASS * GRAVITY / STIFFNESS
    exact = 4 * np.sqrt(length / GRAVITY) * ellipk(np.sin(np.radians(degrees) / 2) ** 2)
    assert period_of(hang(RIG, 40, angle=np.radians(degrees)), "x_m") == pytest.approx(exact, rel=rel)


@claim(
    "Period of a load's bounce: with its added mass; on a wire of a third of its mass",
    "A mass on a spring; on an elastic rod",
    "Within {light:%}; {heavy:%}",
    light=2e-3,
    heavy=5e-3,
)
def test_the_load_bounces_on_its_wire(light, heavy):
    wet = hang(RIG, 10, (0, 0, 10), lifted=0.02, part={kernel.ADDED_Z: 2 * MASS, kernel.DISPLACED: 3000})
    assert period_of(wet, "z_m") == pytest.approx(2 * np.pi * np.sqrt(3 * MASS / STIFFNESS), rel=light)
    rod = RIG._replace(wire_mass=MASS / 3 / 500, sling_stiffness=1e8)
    omega = brentq(lambda x: x * np.tan(x) - 1 / 3, 0, 1.5) / 500 * np.sqrt(rod.wire_ea / rod.wire_mass)
    run = hang(rod, 20, (0, 0, 600), lifted=0.5, length=500.0)
    assert period_of(run, "z_m") == pytest.approx(2 * np.pi / omega, rel=heavy)
    at_tip = hang(rod, 1, (0, 0, 600), length=500.0)["max_wire_tension_n"]
    assert at_tip == pytest.approx(GRAVITY * (MASS * 4 / 3 + rod.hook_mass))


@claim(
    "A load on a wire of half its mass, heaved below and above resonance: its motion, and the tension at the tip",
    "A mass on an elastic rod",
    "Within {rel:%}",
    rel=0.04,
)
@pytest.mark.parametrize("period", [2.0, 4.5])
def test_a_heavy_wire_passes_the_heave_on_as_a_rod_does(period, rel):
    def motion(time):
        return np.outer(0.05 * np.sin(np.pi / 2 * np.minimum(time / 60, 1)) ** 2 * np.sin(omega * time), [0, 0, 1])

    rod, omega = RIG._replace(wire_mass=MASS / 2 / 400, sling_stiffness=1e8, damping_ratio=0.005), 2 * np.pi / period
    run = hang(rod, 80, (0, 0, 600), motion=motion, length=400.0)
    wavenumber = omega * np.sqrt(rod.wire_mass / rod.wire_ea)
    phase, inertia, elastic = 400 * wavenumber, MASS * omega**2, rod.wire_ea * wavenumber
    load = 0.05 / abs(np.cos(phase) - inertia / elastic * np.sin(phase))
    assert np.ptp(run["z_m"][-500:]) / 2 == pytest.approx(load, rel=rel)
    tension = load * (inertia * np.cos(phase) + elastic * np.sin(phase))
    assert np.ptp(run["max_wire_tension_n"][-500:]) / 2 == pytest.approx(tension, rel=rel)


@claim("Snap load of a load that falls on slack rigging", "A mass on a spring", "Within {rel:%}", rel=0.01)
@pytest.mark.parametrize("fall_m", [0.05, 1.0])
def test_the_snap_after_a_fall(fall_m, rel):
    weight = MASS * GRAVITY
    rig = RIG._replace(damping_ratio=5e-4, hook_mass=2.0, sling_stiffness=1e8)
    stiffness = 1 / (20 / rig.wire_ea + 1 / rig.sling_stiffness)
    run = hang(rig, 0.9, lifted=fall_m + 20 * weight / rig.wire_ea)
    assert run["min_wire_tension_n"].min() == 0
    exact = weight + np.sqrt(weight**2 + 2 * weight * fall_m * stiffness)
    assert run["max_wire_tension_n"].max() == pytest.approx(exact, rel=rel)
    assert run["snap_n"].max() == pytest.approx(exact, rel=rel)
    assert not hang(rig, 0.9, lifted=0.02)["snap_n"].any()


@claim("Speed of a falling load after its slam", "Conservation of momentum", "Within {rel:%}", rel=0.005)
def test_a_slam_shares_the_momentum_with_the_added_mass(rel):
    part = {kernel.ADDED_Z: 2 * MASS, kernel.ENTRY_DEPTH: 0.5, kernel.EXIT: 1e6}
    run = hang(RIG, 1.3, (0, 0, 25.1), lifted=5, part=part, paying=30.0)
    depth, speed = -run["z_m"][-1], -run["velocity_z_m_s"][-1]
    entry = np.sqrt(2 * GRAVITY * (run["z_m"][0]))
    assert depth > 0.5
    assert 3 * MASS * speed == pytest.approx(MASS * GRAVITY * 1.3, rel=rel)  # gravity's impulse is all that there is
    gained = quad(lambda sunk: 2 * GRAVITY * (1 + 2 * min(sunk / 0.5, 1)), 0, depth)[0]
    assert (3 * speed) ** 2 == pytest.approx(entry**2 + gained, rel=2 * rel)


def test_a_part_that_is_hauled_out_drags_water_with_it():
    part = {kernel.ADDED_Z: 500, kernel.ENTRY_DEPTH: 6, kernel.HEIGHT: 0.1, kernel.EXIT: 2e4}
    run = hang(RIG._replace(damping_ratio=0.3), 15, (0, 0, 19.9), part=part, paying=-0.5)
    assert run["max_sling_pull_n"][round(8 / STEP)] - MASS * GRAVITY == pytest.approx(2e4 * 0.5**2, rel=0.02)
    assert run["max_sling_pull_n"][-1] == pytest.approx(MASS * GRAVITY, rel=1e-3)


def heave(time):
    return np.outer(np.minimum(time / 16, 1) ** 2 * np.sin(2 * np.pi * time / 8), [0, 0, 1])


@pytest.mark.parametrize(
    ("stroke", "speed", "left"), [(1.5, 2.0, (0, 0.01)), (0.6, 2.0, (0.38, 0.55)), (1.5, 0.3, (0.5, 0.9))]
)
def test_a_compensator_takes_out_the_heave_that_its_stroke_and_speed_allow(stroke, speed, left):
    run = hang(RIG._replace(half_stroke=stroke, compensator_speed=speed, damping_ratio=0.1), 40, motion=heave)
    assert left[0] <= np.ptp(run["z_m"][-800:]) / 2 <= left[1]
    assert np.abs(run["stroke_m"]).max() <= stroke
    assert np.abs(np.diff(run["stroke_m"][1:])).max() <= speed * STEP * (1 + 1e-9)


DECK = """--- MoorDyn input file ---
---------- LINE TYPES ----------
names
units
wire 0.02547 4 2e7 -0.5 0 0 0 0 0
sling 0.001 0.2 2e7 -0.5 0 0 0 0 0
---------- POINT PROPERTIES ----------
names
units
1 Coupled 0 0 -5 0 0 0 0
2 Free 0 0 {hook} 200 0.02548 0 0
3 Free 0 0 {load} 10000 4 30 3
---------- LINES ----------
names
units
1 wire 2 1 20 4 -
2 sling 3 2 5 1 -
---------- OPTIONS ----------
0.0001 dtM
100 WtrDpth
1025 rho
9.80665 g
0 TmaxIC
1 disableOutput
1 disableOutTime
---------- end ----------
"""


@claim(
    "A submerged load under a moving crane tip: its path and wire tension; its peak tension when the wire snaps",
    "MoorDyn",
    "Within {taut:%} of their ranges; {snap:%}",
    taut=0.02,
    snap=0.05,
)
@pytest.mark.parametrize("amplitude", [0.8, 2.0])
def test_a_submerged_load_against_moordyn(tmp_path, amplitude, taut, snap):
    def motion(time):
        grown = np.sin(np.pi / 2 * np.clip(time / 10, 0, 1)) ** 2
        return (amplitude * grown * np.sin(2 * np.pi * time / np.array([[11], [7], [5]]))).T

    part = {kernel.DISPLACED: 4100} | {kernel.ADDED_X + j: 3 * 4100 for j in range(3)}
    part |= {kernel.DRAG_X + j: 1025 / 2 * 30 for j in range(3)}
    rig = RIG._replace(hook_mass=200.0, wire_mass=4.0, damping_ratio=0.005)
    run = hang(rig, 25, (0, 0, -5), part=part, motion=motion)
    load = run["z_m"][0]
    (tmp_path / "lift.dat").write_text(DECK.format(load=load, hook=load + 5 + 5900 * GRAVITY / 4e6))
    system = moordyn.Create(str(tmp_path / "lift.dat"))
    moordyn.SetVerbosity(system, moordyn.LEVEL_ERR)
    moordyn.Init(system, [0, 0, -5], [0.0] * 3)
    time = STEP / 4 * np.arange(4 * len(run["time_s"]) - 3)
    tip, rows = motion(time) - [0, 0, 5], []
    for i, now in enumerate(time[:-1]):
        pull = moordyn.Step(system, tip[i].tolist(), ((tip[i + 1] - tip[i]) * 4 / STEP).tolist(), now, STEP / 4)
        rows.append([*moordyn.GetPointPos(moordyn.GetPoint(system, 3)), np.linalg.norm(pull)])
    moordyn.Close(system)
    *places, pulls = np.array(rows).T.reshape(4, -1, 4)
    peer = dict(zip(("x_m", "y_m", "z_m"), np.array(places)[..., -1], strict=True)) | {
        "max_wire_tension_n": pulls.max(axis=1)
    }
    assert run["snap_n"].any() == (amplitude > 1)
    assert run["max_wire_tension_n"].max() == pytest.approx(pulls.max(), rel=snap)
    for key, values in peer.items() if amplitude < 1 else ():
        assert np.abs(run[key][1:] - values).max() < taut * np.ptp(values), key


BARGE = {
    "hull": {"shape": "box", "length_m": 24, "beam_m": 8, "draft_m": 2, "panel_size_m": 3},
    "kg_m": 2,
    "radii_of_gyration_m": [3, 6, 6],
    "frequencies_rad_s": [0.3, 0.6, 0.9, 1.2, 1.6, 2.0],
    "depth_m": 20,
    "linear_damping_si": {"roll": 5e5},
    "quadratic_damping_si": {"roll": 2e7},
}
BLOCK = {"volume_m3": 0.1, "added_mass_kg": [100, 150, 400], "drag_areas_m2": [0, 0, 0]}
KEYS = {
    "crane": {"tip_m": [-5, 6, 10], "wire_ea_n": 1e5, "hook_mass_kg": 1, "damping_ratio": 0.01},
    "slings": {"count": 1, "length_m": 1, "angle_deg": 90, "ea_n": 1e5},
    "load": {"mass_kg": 400, "size_m": [1, 1, 0.4], "parts": [{"name": "Block", "z_m": [0, 0.4], **BLOCK}]},
    "lowering": {"start_height_m": 2, "air_hold_s": 0, "speed_m_s": 0.3, "clearance_m": 10, "seabed_hold_s": 400},
}


@pytest.fixture(scope="module")
def barge():
    return Vessel(**BARGE)


@claim(
    "A lift in a small regular wave: amplitude and phase of the load's three motions and of the wire's tension",
    "The linear `Vessel` with a body on a wire",
    "Within {rel:%}",
    kind="consistency",
    rel=0.03,
)
@pytest.mark.parametrize("omega", [0.9, 1.2])
def test_small_waves_give_the_linear_result(barge, omega, rel):
    block = {"volume_m3": 0.01, "added_mass_kg": [10, 15, 40]}  # too light to move the barge in the linear model
    light = {"load.mass_kg": 40, "crane.wire_ea_n": 1e4, "slings.ea_n": 1e4, "crane.hook_mass_kg": 0.1}
    lift = Lift(barge, **KEYS).changed(**light, **{f"load.parts.0.{key}": size for key, size in block.items()})
    sea = Sea(regular=True, height_m=0.02, period_s=2 * np.pi / omega, heading_deg=120)
    waves = sea.realise(lift.duration_s)
    history = lift.lower(waves).history
    held = history.sel(time_s=slice(history.time_s[-1] - 350, None))
    centre = [-5, 6, 2 - 10 + 0.2]
    body = {"mass_kg": 40, "centre_m": centre, "radii_of_gyration_m": [1, 1, 1], **block}
    stretch = 18 - 0.2 - lift.plan.last_length - 1.2
    wire = {
        "body": "load",
        "from_m": centre,
        "to_body": "hull",
        "to_m": [-5, 6, 10],
        "ea_n": 29.75 * GRAVITY / stretch * 17.8,
    }
    linear = barge.changed(bodies={"load": body}, wires=[wire]).in_seas(sea).raos([omega])[0, 0]
    crest = waves.train.amplitude[0] * np.exp(1j * omega * (held.time_s.values + lift_run.BUILD_UP_S))
    window = np.hanning(len(crest))
    tension = (held.max_sling_pull_n + held.min_sling_pull_n) / 2
    series = {"load surge": held.x_m, "load sway": held.y_m, "load heave": held.z_m, "wire 1, tension": tension}
    for name, values in series.items():
        rao = 2 * np.average((values.values - values.values.mean()) / crest, weights=window)
        rao *= np.exp(0.5j * omega * waves.time_step_s) if "tension" in name else 1  # of the interval before each time
        assert rao == pytest.approx(complex(linear.sel(dof=name)), rel=rel), name


def test_the_tip_moves_as_the_vessel_does_in_the_same_spread_waves(barge):
    lift = Lift(barge, **KEYS)
    waves = Sea(hs_m=1, tp_s=9, heading_deg=60, spreading_exponent=4).realise(lift.duration_s, seed=3)
    history = lift.lower(waves).history
    times = history.time_s.values + lift_run.BUILD_UP_S
    tip = barge.motion(waves, at_m=[-5, 6, 10]).interp(time_s=times)
    for axis, rest in zip("xyz", (-5, 6, 8), strict=True):
        assert history[f"tip_{axis}_m"].values - rest == pytest.approx(tip[f"{axis}_m"].values, abs=0.01)
    surface = waves.in_depth(20, "the vessel").elevation_at([-5, 6]).interp(time_s=times)
    assert history.elevation_m.values == pytest.approx(surface.values, abs=1e-6)


@pytest.fixture
def lift(barge):
    part = {"load.parts.0.drag_areas_m2": [0.5, 0.5, 2], "load.parts.0.slam_area_m2": 1, "lowering.seabed_hold_s": 30}
    return Lift(barge, **KEYS).changed(**part, **{"crane.hook_mass_kg": 20})


SEA = {"tp_s": 9, "heading_deg": 150}


def test_a_sea_scaled_to_a_height_gives_the_results_of_that_sea(lift):
    rows = lift.in_rising_seas(Sea(hs_m=0.2, **SEA), [0.8], Limits(max_daf=9), seeds=4)
    direct = lift.in_sea(Sea(hs_m=0.8, **SEA), seeds=4)
    assert {key: rows[f"{key}_estimate"][0] for key in direct.values} == pytest.approx(direct.values, rel=1e-3)
    still = direct.still_water().by_stage()
    assert still.index.tolist() == list(lift_run.STAGES)
    assert still.max_daf["air"] == pytest.approx(1, abs=0.01)
    assert still.loc["near the seabed", ["min_tension_share", "min_clearance_m"]].tolist() == pytest.approx(
        [1, 10], rel=0.01
    )


def test_a_limit_is_met_only_by_the_whole_interval_of_many_lowerings(lift):
    lowerings = lift.in_sea(Sea(hs_m=0.8, **SEA), seeds=4)
    swing = lowerings.statistics["max_swing_deg"]
    bounds = 0.99 * swing["value"], 0.99 * swing["bound"], 1.01 * swing["bound"]
    verdicts = [Limits(max_swing_deg=bound).judge(lowerings).governing.verdict for bound in bounds]
    assert verdicts == ["not met", "not evaluated", "met"]
    assert not Limits(max_swing_deg=89).judge(lowerings.runs[0]).all_met
    grounded = lift.changed(**{"lowering.clearance_m": 0.01}).in_sea(Sea(hs_m=0.8, **SEA), seeds=4)
    assert "strike the seabed" in Limits(max_daf=9).judge(grounded).governing.note


def test_a_snap_that_the_seeds_may_have_missed_is_not_met(lift):
    lowerings = lift.changed(**{"load.parts.0.volume_m3": 0.3}).in_sea(Sea(hs_m=0.8, **SEA), seeds=3)
    assert lowerings.values["max_snap_n"] == lowerings.statistics["min_tension_share"]["bound"] == 0
    verdict = Limits(max_snap_n=1000).judge(lowerings).governing
    assert verdict.verdict == "not evaluated"
    assert verdict.note.startswith("Hs 0.8 m, Tp 9 s, heading 150°, descent. Its 95% interval")


def test_a_short_hold_meets_no_landing_speed(lift):
    hasty, sea = lift.changed(**{"lowering.seabed_hold_s": 2}), Sea(hs_m=0.3, **SEA)
    assert "seabed_hold_s" in hasty.in_rising_seas(sea, [0.3], Limits(max_landing_speed_m_s=9), 3).caveat[0]
    assert not hasty.in_rising_seas(sea, [0.3], Limits(max_swing_deg=89), 3).caveat[0]


def test_a_small_slamming_area_leaves_a_submerged_load_its_added_mass_and_drag(lift):
    waves = Sea(hs_m=0.8, **SEA).realise(lift.duration_s)
    blunt, sharp = (lift.changed(**{"load.parts.0.slam_area_m2": area}).lower(waves).by_stage() for area in (1, 1e-3))
    assert sharp.min_tension_share.iloc[-1] == pytest.approx(blunt.min_tension_share.iloc[-1], rel=1e-3)


def test_the_seeds_of_a_long_descent_overlap_and_still_differ(lift):
    slow = lift.changed(**{"lowering.speed_m_s": 0.02, "lowering.start_height_m": 4, "lowering.clearance_m": 1})
    slow = Lift(slow.vessel.changed(depth_m=30), **as_written(slow))
    exposure = lift_run.Exposure.of(slow.plan, Sea(hs_m=0.5, **SEA), 3)
    first, last = (exposure.lower(seed).history.elevation_m.values for seed in (0, 2))
    assert exposure._rows < 2.6 * len(exposure.time)
    assert abs(np.corrcoef(first, last)[0, 1]) < 0.3


@pytest.mark.parametrize("fault", ["fails", "moves at half the step"])
def test_a_lowering_that_fails_or_has_not_converged_is_never_allowable(lift, monkeypatch, fault):
    lower, limits = lift_run.Exposure.lower, Limits(max_swing_deg=89)

    def faulty(exposure, index, scale=1.0, finer=1):
        if scale > 1.5 and index == 2 and fault == "fails":
            raise ConvergenceError("it blew up.")
        return lower(exposure, index, scale * (2 if scale > 1.5 and finer > 1 else 1), finer)

    def seas(tp_s, heading_deg):
        return lift.in_rising_seas(Sea(hs_m=0.3, tp_s=tp_s, heading_deg=heading_deg), [0.3, 0.6, 0.9], limits, 3)

    monkeypatch.setattr(lift_run.Exposure, "lower", faulty)
    cell = allowable_hs(run_each(seas, {"tp_s": [9], "heading_deg": [150]}, jobs=1), limits).cells.iloc[0]
    assert (cell.hs_m, cell.bound_by, cell.stopped_at_hs_m) == (0.3, "not evaluated", 0.6)


def test_dask_gives_the_table_of_one_core(lift, monkeypatch, tmp_path):
    def seas(tp_s, heading_deg):
        return lift.in_rising_seas(Sea(hs_m=0.3, tp_s=tp_s, heading_deg=heading_deg), [0.3, 0.6], Limits(max_daf=9), 3)

    points = {"tp_s": [9], "heading_deg": [90, 150]}
    here = run_each(seas, points, jobs=1)
    local = {"host": "127.0.0.1", "protocol": "tcp", "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with LocalCluster(
        n_workers=1, threads_per_worker=2, processes=False, dashboard_address=None, local_directory=tmp_path, **local
    ) as dask:
        monkeypatch.setitem(restart().job, "scheduler", dask.scheduler_address)
        pd.testing.assert_frame_equal(run_each(seas, points), here, check_exact=True)
    assert here.max_daf.nunique() == 4


def test_a_case_gives_a_sweep_the_results_of_its_design_sea(lift):
    seas = {"design_sea": {"hs_m": 0.8, **SEA}, "hs_m": [1], "tp_s": [9], "headings_deg": [0], "seeds": 4}
    case = validate(Inputs, BARGE | as_written(lift) | seas | {"limits": {"max_daf": 2}}, "lift", [])
    assert case.evaluate() == lift.plan.values | lift.in_sea(Sea(hs_m=0.8, **SEA), seeds=4).values


@pytest.mark.parametrize(
    ("change", "words"),
    [({"headings_deg": [0, 60, 120, 180]}, "beam seas"), ({"limits": {"max_wire_tension_n": 8}}, "in kN")],
)
def test_a_case_doubts_its_headings_and_limits(lift, change, words):
    seas = {"design_sea": {"hs_m": 0.8, **SEA}, "hs_m": [1], "tp_s": [9], "headings_deg": [0], "limits": {"max_daf": 2}}
    case = validate(Inputs, BARGE | as_written(lift) | seas | change, "lift", [])
    assert words in dict(case.find_doubts()).popitem()[1]


def test_a_compensator_that_is_switched_on_at_depth_softens_only_the_landing(lift):
    waves = Sea(hs_m=0.8, **SEA).realise(lift.duration_s)
    keys = {"efficiency": 0.9, "stroke_m": 3, "speed_m_s": 2, "from_depth_m": 5}
    plain, compensated = (each.lower(waves).by_stage() for each in (lift, lift.changed(compensator=keys)))
    assert compensated.max_daf["splash zone"] == plain.max_daf["splash zone"]
    assert compensated.max_landing_speed_m_s.max() - 0.1 < 0.3 * (plain.max_landing_speed_m_s.max() - 0.1)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"load.parts.0.volume_m3": 0.5}, "floats"),
        ({"slings.length_m": 9}, "no room"),
        ({"lowering.clearance_m": 20}, "depth_m"),
        ({"load.parts.0.drag_areas_m2": [1, 1, 100]}, "sinks at only 0.24 m/s"),
        ({"compensator": {"efficiency": 1, "stroke_m": 1, "speed_m_s": 1, "from_depth_m": 11}}, "never reaches"),
    ],
)
def test_a_lift_that_cannot_be_made_is_refused(lift, change, words):
    with pytest.raises(InputError, match=words):
        lift.changed(**change)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"load.parts.0.added_mass_kg": [1, 1, 2e4]}, "does not act back"),
        ({"crane.tip_m": [0, 3, 10]}, "over the hull"),
        ({"crane.wire_mass_kg_per_m": 30}, "too much for one spring"),
    ],
)
def test_a_lift_beyond_the_model_is_warned_of(lift, change, words):
    with pytest.warns(SeabookWarning, match=words):
        lift.changed(**change)


@pytest.mark.parametrize(
    ("program", "depth_m", "verdict"),
    [("Capytaine", 100, "met"), ("WAMIT", 100, "met"), ("Capytaine", 15, "not evaluated")],
)
def test_a_database_for_deep_water_holds_where_the_waves_do_not_feel_the_seabed(
    tmp_path, monkeypatch, program, depth_m, verdict
):
    deep = Vessel(hull=made.HULL, frequencies_rad_s=made.OMEGA, **made.MASS)
    monkeypatch.setattr(made, "solved", lambda: deep)
    monkeypatch.setattr(made, "DEPTH", np.inf)
    made.capytaine((0, 0, 0)).to_netcdf(tmp_path / "barge.nc")
    # Capytaine's file states its depth, and these of WAMIT do not.
    database = made.wamit(tmp_path) | {"first_column": "period"} if program == "WAMIT" else {"file": "barge.nc"}
    sea = {"hs_m": 0.1, "tp_s": 9, "heading_deg": 180}
    keys = KEYS | made.MASS | {"database": database, "depth_m": depth_m}
    keys |= {"lowering": {"start_height_m": 2, "speed_m_s": 0.5, "clearance_m": 5}, "limits": {"max_swing_deg": 80}}
    case = validate(Inputs, keys | {"design_sea": sea, "hs_m": 1, "tp_s": 9, "headings_deg": 180}, "case", [tmp_path])
    lift = Lift.from_case(case)
    assert lift.plan.depth == depth_m and not lift.vessel.doubts()
    assert ["feel the seabed" in doubt for doubt in lift.doubts([9])] == [True] * (verdict != "met")
    lowerings = lift.in_sea(Sea.from_case(case, **sea), seeds=3)
    assert Limits.from_case(case).judge(lowerings).governing.verdict == verdict
    assert lowerings.still_water().history.base_m[-1] == pytest.approx(5 - depth_m, abs=0.1)
