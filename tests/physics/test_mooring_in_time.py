"""A hull in time on dynamic lines, with coefficients that are known in closed form."""

from dataclasses import replace

import numpy as np
import pytest
from claims import claim
from scipy.signal import detrend
from seabook.errors import ConvergenceError
from seabook.physics import GRAVITY
from seabook.physics.dynamic_line import Section, Water, lump
from seabook.physics.floating import Body, Coefficients, Member, System, raos
from seabook.physics.floating.memory import Memory, fit_memory
from seabook.physics.mooring.flow_load import HEADINGS, FlowLoad
from seabook.physics.mooring.sampled_flow import STRIDE, Flow, _interpolate
from seabook.physics.mooring.simulate import Leg, Loads, simulate
from seabook.physics.waves import Spectrum, WaveTrain

MASS, DEPTH = 1e6, 100.0
BODY = Body(MASS, np.array([2.0, -1, -1]), MASS * np.diag([25.0, 64, 81]))
SIZES = np.sqrt(np.diag(BODY.matrix))
AT_INFINITY = np.diag(SIZES**2 * [0.3, 0.3, 0.8, 0.2, 0.4, 0.3])
RESTORING = np.diag(SIZES**2 * [0, 0, 1.5, 0.5, 1.1, 0])
STILL = Water(0.0, -DEPTH)
CORNERS = np.array([[1, 1], [1, -1], [-1, 1], [-1, -1]])


def radiation(omega):
    """A − iB/ω of three coupled resonances, whose damping vanishes with the fourth power of the frequency."""
    shapes = np.array([[1, 0, 0, 0, 0.5, 0], [0, 1, 0, -0.4, 0, 0.6], [0, 0, 1, 0, 0.2, 0]]) * SIZES
    s = 1j * omega[:, None] / [1.3, 1.1, 0.8]
    loads = 0.7 * (1 + s) / (1 + s + s * s)
    return AT_INFINITY + np.einsum("wm,mi,mj->wij", loads, shapes, shapes)


def hull(omega):
    headings, loads = np.radians(np.arange(0, 360, 10)), radiation(omega)
    cos, sin = np.cos(headings)[:, None], np.sin(headings)[:, None]
    parts = 1j * cos * omega**2, 1j * sin * omega**2, 1.5 - omega / 3, 0.02j * sin, -0.05j * cos, 0.03 * sin * cos
    excitation = np.stack(np.broadcast_arrays(*parts), axis=-1) * np.exp(0.4j * omega**2)[:, None] * SIZES**2
    return Coefficients(omega, headings, loads.real, -omega[:, None, None] * loads.imag, excitation, DEPTH, BODY.centre)


SYSTEM = System([BODY], hull(np.arange(0.2, 2.01, 0.1)), RESTORING)


def without_memory(step):
    return Memory(step, AT_INFINITY, np.zeros((2, 6, 6)))


def legs(section, reach, height=0.0, elements=12):
    """A line from each corner, to an anchor so far out along each axis and so high above the seabed."""
    model = lump([section], [], section.length / elements)
    fairleads = BODY.centre + np.column_stack([CORNERS * [10, 5], np.full(4, -2)])
    anchors = np.column_stack([fairleads[:, :2] + reach * CORNERS, np.full(4, height - DEPTH)])
    return [Leg(str(n), model, *ends) for n, ends in enumerate(zip(anchors, fairleads, strict=True))]


THREAD = legs(Section(200, 1e-4, 1e-3, 1.0, drag=0), 100)[:1]


def storm(hs, heading, seed=1, duration=600):
    return WaveTrain.dense(Spectrum(), hs, 9, heading, np.random.default_rng(seed), duration, (0.3, 2))


@claim(
    "Added mass and damping of the hull's memory, from ten frequencies up to 1.2 rad/s: among them; in slow motions",
    "A closed form, as a share of the hull's inertia",
    "Within {within:%}; {slow:%}",
    within=0.005,
    slow=0.005,
)
def test_the_memory_from_a_few_frequencies(within, slow):
    few = hull(np.linspace(0.2, 1.2, 10))
    memory = fit_memory(few, BODY.matrix, 0.2, np.ones(10))
    sizes = np.sqrt(np.diag(BODY.matrix + few.added_mass[0]))
    for omega, bound in ((np.linspace(0.2, 1.2, 77), within), (np.array([0.03, 0.06, 0.12]), slow)):
        assert np.abs((memory.at(omega) - radiation(omega)) / np.outer(sizes, sizes)).max() < bound
    assert max(memory.errors(few, BODY.matrix, np.ones(10))) < 0.01


def test_coefficients_that_no_memory_can_give_show_in_its_error():
    wrong = replace(SYSTEM.hull, damping=2 * SYSTEM.hull.damping)
    energy = np.ones(len(wrong.omega))
    assert fit_memory(wrong, BODY.matrix, 0.2, energy).errors(wrong, BODY.matrix, energy)[0] > 0.05


@claim(
    "Six motions of a free hull, far from the origin and turned: their deviations at 40 steps to the peak period; "
    "time by time at 100",
    "Its RAOs in the same waves",
    "Within {deviations:%}; {in_time:%} RMS",
    kind="consistency",
    deviations=0.02,
    in_time=0.025,
)
def test_a_free_hull_follows_its_raos(deviations, in_time):
    system, heading = replace(SYSTEM, linear_damping=0.1 * SIZES**2), np.radians(165)
    pose, water = np.array([35, -20, 0, 0, 0, 0.7]), replace(STILL.with_train(storm(0.5, heading)), ramp=30.0)
    exact = replace(system, hull=hull(water.train.omega).towards(np.array([heading - 0.7])))
    transfer = raos(exact)[0] * water.train.shift(BODY.centre + pose[:3])[:, None]

    def simulated_and_wanted(per_period):
        step, count = 9 / per_period, 50 * per_period
        memory = fit_memory(system.hull, system.mass, step, Spectrum().density(system.hull.omega, 1, 9))
        moves = simulate(system, memory, THREAD, water, Loads(), pose, count).poses
        moves[:, :2] = moves[:, :2] @ np.array([[np.cos(0.7), -np.sin(0.7)], [np.sin(0.7), np.cos(0.7)]])
        return (
            detrend(each[count // 3 :], axis=0) for each in (moves, water.train.series(transfer, step, count, step))
        )

    moves, wanted = simulated_and_wanted(40)
    assert moves.std(axis=0) == pytest.approx(wanted.std(axis=0), rel=deviations)
    moves, wanted = simulated_and_wanted(100)
    assert ((moves - wanted).std(axis=0) / wanted.std(axis=0)).max() < in_time


def test_the_wave_loads_follow_a_hull_that_is_carried_away_and_turned():
    """Steady loads take it 120 m and 60° from its start, and it then moves as its RAOs there say."""
    stiffness, damping = 0.003 * SIZES**2 * [1, 1, 0, 0, 0, 1], 0.12 * SIZES**2
    system, heading = replace(SYSTEM, restoring=RESTORING + np.diag(stiffness), linear_damping=damping), 0.3
    pose = np.array([120, 0, 0, 0, 0, np.radians(60)])
    water = replace(STILL.with_train(storm(0.5, heading)), ramp=30.0)
    loads = Loads(stiffness * pose * np.eye(6)[5], (stiffness * pose)[:3])
    memory = fit_memory(system.hull, system.mass, 0.2, Spectrum().density(system.hull.omega, 1, 9))
    run = simulate(system, memory, THREAD, water, loads, np.zeros(6), 3000)
    exact = replace(system, hull=hull(water.train.omega).towards(np.array([heading - pose[5]])))
    wanted = water.train.series(raos(exact)[0] * water.train.shift(BODY.centre + pose[:3])[:, None], 0.2, 3000, 0.2)
    assert run.poses[2000:].mean(axis=0) == pytest.approx(pose, abs=0.1)
    assert ((run.poses - wanted)[2000:].std(axis=0) / wanted[2000:].std(axis=0))[2:].max() < 0.06


def energy(run, lines, lift):
    """Of the hull and its lines at the end of a run: that of motion, and that of position."""
    pose, kinetic = run.poses[-1], run.velocity @ (BODY.matrix + AT_INFINITY) @ run.velocity / 2
    potential = pose @ RESTORING @ pose / 2 - lift * pose[2]
    for line, (places, speeds) in zip(lines, run.shapes, strict=True):
        string = line.model.string
        stretch = np.maximum(np.linalg.norm(np.diff(places, axis=0), axis=1) - string.length, 0)
        kinetic += np.convolve(800 * string.length, [0.5, 0.5]) @ np.sum(speeds**2, axis=1) / 2
        potential += string.weight @ places[:, 2] + string.ea / string.length @ stretch**2 / 2
    return kinetic, potential


@claim(
    "Energy of a hull that swings in six motions on chains of a third of its mass, without damping",
    "Conservation",
    "Within {within:%} of the energy of its motion",
    within=0.005,
)
def test_energy_is_conserved(within):
    lines = legs(Section(110, 0.2, 800, 2e8, drag=0, axial_drag=0, added_mass=0), 70, height=70)
    lift, start = 1.9e6, np.array([2, -1.5, 0.5, 0.1, -0.05, 0.2])
    runs = [
        simulate(SYSTEM, without_memory(0.02), lines, STILL, Loads(lift * np.eye(6)[2]), start, steps, radius=0.9)
        for steps in (1, 400, 1500, 3000)
    ]
    kinetic, potential = np.array([energy(run, lines, lift) for run in runs]).T
    assert (np.ptp(runs[-1].poses, axis=0) > np.abs(start)).all()
    assert np.ptp(kinetic + potential) < within * kinetic.max()


def test_tendons_far_stiffer_than_the_step_can_follow_carry_the_waves_lift():
    """The hull heaves at 0.6 s, three steps. It swings as a pendulum."""
    tendons, lift = legs(Section(97, 0.1, 8.05, 5e9, drag=0, relaxation=0.002), 0), 8e6
    system, step = replace(SYSTEM, hull=replace(SYSTEM.hull, excitation=SYSTEM.hull.excitation * np.eye(6)[2])), 9 / 40
    water, start = replace(STILL.with_train(storm(1.0, 0.0)), ramp=30.0), np.array([1.0, 0, 0.034, 0, 0, 0])
    run = simulate(system, without_memory(step), tendons, water, Loads(lift * np.eye(6)[2]), start, 1500)
    heaving = hull(water.train.omega).excitation[0, :, 2] * water.train.shift(BODY.centre)
    carried = run.lines["tension"].sum(axis=0)[400:]
    assert carried.std() == pytest.approx(water.train.series(heaving, step, 1500, step)[400:].std(), rel=0.02)
    crossings = run.time[np.flatnonzero(np.diff(np.sign(run.poses[:, 0])))]
    assert 2 * np.diff(crossings).mean() == pytest.approx(
        2 * np.pi * np.sqrt(1.3 * MASS * 97 / carried.mean()), rel=0.01
    )
    assert run.cuts == 0


def test_chains_ten_times_as_heavy_as_the_hull_need_no_smaller_step():
    chains = legs(Section(150, 4.4, 17_000, 5e9, relaxation=0.01), 85, height=40)
    loads, water = Loads(5.3e6 * np.eye(6)[2]), replace(STILL.with_train(storm(3.0, 0.5)), ramp=30.0)
    coarse, fine = (
        simulate(SYSTEM, without_memory(9 / 40 / n), chains, water, loads, np.zeros(6), 800 * n) for n in (1, 4)
    )
    assert coarse.poses[300:].std(axis=0) == pytest.approx(fine.poses[1200:].std(axis=0), rel=0.03)
    assert coarse.lines["tension"][:, 300:].std(axis=1) == pytest.approx(
        fine.lines["tension"][:, 1200:].std(axis=1), rel=0.03
    )


@pytest.mark.parametrize("by", ["member", "table", "damping"])
def test_quadratic_drag_holds_a_pulled_hull_to_its_speed(by):
    """It gathers speed as tanh does, against a current of 0.5 m/s or in still water."""
    drag, force, direction = 4e4, 9e4, np.array([0.6, 0.8]) if by != "damping" else np.array([1.0, 0])
    current = -0.5 * direction * (by != "damping")
    system, flows = replace(SYSTEM, quadratic_damping=drag * np.eye(6)[0] * (by == "damping")), []
    if by == "member":
        ends = BODY.centre + np.array([[0, 0, -0.5], [0, 0, 0.5]])
        system = replace(system, members=[Member(0, *ends, 1.0, drag / 512.5, is_drag_only=True)])
    if by == "table":
        flows = [
            (
                FlowLoad(drag * np.column_stack([np.cos(HEADINGS), np.sin(HEADINGS)]) @ np.eye(6)[:2], np.zeros(3)),
                current,
            )
        ]
    loads, water = (
        Loads(force=np.append(force * direction, 0), flows=flows),
        replace(STILL, current=np.append(0, current)[None]),
    )
    start = np.array([0, 0, 0, 0, 0, 1.0 * (by != "damping")])
    run = simulate(system, without_memory(0.25), THREAD, water, loads, start, 120)
    top, flow = np.sqrt(force / drag), np.hypot(*current)
    speed = top * np.tanh(30 * force / top / (1.3 * MASS) + np.arctanh(flow / top)) - flow
    assert run.velocity[:2] == pytest.approx(speed * direction, abs=1e-3)


def test_a_force_aloft_heels_the_hull_and_a_drift_turns_with_its_first_heading():
    system = replace(SYSTEM, restoring=RESTORING + np.diag([1e5, 1e5, 0, 0, 0, 1e8]), linear_damping=SIZES**2)
    start = np.array([0, 0, 0, 0, 0, np.pi / 2])
    loads = Loads(
        1e8 * start, np.array([1e4, 0, 0]), np.array([0, 0, 20.0]), drift=np.tile(3e4 * np.eye(6)[0], (401, 1))
    )
    run = simulate(system, without_memory(0.25), THREAD, STILL, loads, start, 400)
    assert run.poses[-1] == pytest.approx([0.1, 0.3, 0, 2e5 / RESTORING[3, 3], 0, np.pi / 2], abs=2e-4)


def test_a_run_that_does_not_converge_names_its_time_and_its_line():
    drift = np.zeros((101, 6))
    drift[40:, 0] = np.nan
    with pytest.raises(ConvergenceError, match=r"at 7.8 s the motion of the hull and of line '0' does not converge"):
        simulate(SYSTEM, without_memory(0.2), THREAD, STILL, Loads(drift=drift), np.zeros(6), 100)


def test_a_memory_of_one_step_is_a_damper():
    weights = np.zeros((2, 6, 6))
    weights[1, 0, 0] = 0.5 * MASS
    loads = Loads(force=np.array([1e5, 0, 0]))
    run = simulate(SYSTEM, Memory(0.25, AT_INFINITY, weights), THREAD, STILL, loads, np.zeros(6), 80)
    assert run.velocity[0] == pytest.approx(1e5 / (0.5 * MASS), rel=0.002)


def test_a_fairlead_has_the_speed_of_its_place_on_the_hull():
    start = np.array([0, 0, 0.02, 0.002, -0.001, 0])
    run = simulate(SYSTEM, without_memory(0.1), THREAD, STILL, Loads(), start, 10)
    speed = run.velocity[:3] + np.cross(run.velocity[3:], THREAD[0].fairlead - BODY.centre)
    assert run.shapes[0][1][-1] == pytest.approx(speed, abs=1e-4) and abs(speed[2] - run.velocity[2]) > 1e-3


def test_a_tendon_lifts_its_anchor_with_its_tension_less_its_weight():
    tendons, weight = legs(Section(96, 0.1, 50, 1e7), 0, elements=3), 96 * GRAVITY * (50 - 1025 * np.pi / 400)
    middle = 1e7 / 96
    loads = Loads(4 * (middle + weight / 2) * np.eye(6)[2])
    run = simulate(SYSTEM, without_memory(0.1), tendons, STILL, loads, np.zeros(6), 3)
    assert run.lines["tension"] == pytest.approx(middle + weight / 2, rel=1e-3)
    assert run.lines["anchor_uplift"] == pytest.approx(middle - weight / 2, rel=1e-3)


def test_the_flow_between_its_samples_is_exact_for_a_cubic():
    cubic, samples = np.polynomial.Polynomial([2, -1, 0.5, 0.1]), np.zeros((4, 1, 8))
    for stride in (3, 4, 5, 6):
        samples[stride % 4] = cubic(stride * STRIDE)
    flow = Flow(np.zeros((1, 3)), np.zeros((1, 8)), samples, -DEPTH, np.inf)
    getattr(_interpolate, "py_func", _interpolate)(flow, 5 * STRIDE + 1, 0.5)  # as plain Python, with no compiling
    assert flow.water == pytest.approx(cubic(5 * STRIDE + 1.5))


def test_a_yawed_hull_sets_off_towards_the_anchor_of_its_only_line():
    line = legs(Section(150, 0.1, 8.05, 1e6, drag=0), 100, elements=3)[0]
    run = simulate(SYSTEM, without_memory(0.05), [line], STILL, Loads(), np.eye(6)[5], 2)
    chord = line.anchor - run.shapes[0][0][-1]
    pull = 1e6 * (1 / 150 - 1 / np.linalg.norm(chord)) * chord[:2]
    assert run.velocity[:2] == pytest.approx(0.1 * pull / (1.3 * MASS), rel=0.02)
