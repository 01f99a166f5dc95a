"""The line in time against closed forms and conservation."""

import numpy as np
import pytest
from claims import claim
from compiled_flow import flow
from scipy.optimize import brentq
from seabook.errors import ConvergenceError
from seabook.physics import GRAVITY
from seabook.physics.dynamic_line import Attachment, End, Path, Section, Water, Winch, lump, paths, settle, simulate
from seabook.physics.dynamic_line.simulate import Solver
from seabook.physics.waves import Spectrum, particle_velocity

AIR, DEEP = Water(surface=-1e4), Water()
AREA = np.pi / 4 * 0.1**2


def neutral(length, **keys):
    return Section(length, 0.1, 1025 * AREA, drag=0, axial_drag=0, **keys)


def period_of(time, signal):
    up = np.flatnonzero((signal[:-1] < 0) & (signal[1:] >= 0))
    crossings = time[up] - signal[up] * np.diff(time)[up] / np.diff(signal)[up]
    return np.ptp(crossings) / (len(crossings) - 1)


def swung(line, a, b, mode, period):
    """The period of the line's middle, let go from a small sideways ``mode``."""
    start = a.position + np.outer(line.arc / line.arc[-1], b.position - a.position)
    start[:, 1] += 1e-3 * mode(line.arc / line.arc[-1])
    run = simulate(line, a, b, DEEP, 5 * period, period / 200, start=start, at_rest=False, frames=1001)
    return period_of(run.frame_times, run.frames[:, len(start) // 2, 1])


@claim("Period of a string, with and without flow", "A closed form", "Within {rel:%}", rel=0.003)
@pytest.mark.parametrize("speed", [0, 8])
def test_a_string_with_added_mass_and_flowing_contents(speed, rel):
    mass, tension, inner = 2 * 1025 * AREA, 2000, 5.0
    line = lump([neutral(100, ea=2e5, flux=inner * speed, speed=speed)], [], 2)
    # A travelling string's period, per unstretched length; Coriolis lengthens it.
    left = (tension - inner * speed**2) / 1.01
    period = 200 * np.sqrt(mass * left + (inner * speed) ** 2 / 1.01**2) / left
    found = swung(line, End(np.zeros(3)), End(np.array([101.0, 0, 0])), lambda s: np.sin(np.pi * s), period)
    assert found == pytest.approx(period, rel=rel)


@claim("Periods of pinned and clamped beams", "Closed forms", "Within {rel:%}", rel=0.003)
@pytest.mark.parametrize("clamped", [False, True])
def test_a_beam(clamped, rel):
    root = brentq(lambda x: np.cos(x) * np.cosh(x) - 1, 4, 5) if clamped else np.pi
    period, clamp = (
        2 * np.pi * (10 / root) ** 2 * np.sqrt(2 * 1025 * AREA / 1e4),
        np.array([1.0, 0, 0]) if clamped else None,
    )

    def mode(s):
        ratio = (np.cosh(root) - np.cos(root)) / (np.sinh(root) - np.sin(root))
        return (
            np.cosh(root * s) - np.cos(root * s) - ratio * (np.sinh(root * s) - np.sin(root * s))
            if clamped
            else np.sin(root * s)
        )

    line = lump([neutral(10, ea=1e6, ei=1e4, pushes=True)], [], 0.2)
    assert swung(
        line, End(np.zeros(3), clamp=clamp), End(np.array([10.0, 0, 0]), clamp=clamp), mode, period
    ) == pytest.approx(period, rel=rel)


def test_a_clamped_beam_carries_a_twelfth_of_its_weight_times_its_length():
    line, along = lump([Section(10, 0.1, 20, 1e6, 1e7, pushes=True)], [], 0.1), np.array([1.0, 0, 0])
    run = simulate(line, End(np.zeros(3), clamp=along), End(10 * along, clamp=along), DEEP, 0.1, 0.1)
    assert run.greatest["moment_a"] == pytest.approx((20 - 1025 * AREA) * GRAVITY * 100 / 12, rel=0.002)


@claim("Energy of a swinging chain", "Conservation", "Within {rel:%}", kind="consistency", rel=0.005)
def test_a_chain_that_swings_in_air_keeps_its_energy(rel):
    line = lump([Section(10, 0.01, 2, 1e4, pushes=True)], [Attachment(0, 5, 1e-6)], 0.5)
    start, mass = np.outer(10 - line.arc, [np.sin(0.8), 0, -np.cos(0.8)]), np.r_[5.5, np.ones(19), 0.5]
    run = simulate(line, None, End(np.zeros(3)), AIR, 8, 0.002, start=start, at_rest=False, radius=0.95)
    strain = np.linalg.norm(np.diff(run.frames[-1], axis=0), axis=1) / 0.5 - 1
    kinetic, elastic = mass @ np.sum(run.speeds**2, axis=1) / 2, 1e4 * 0.5 * np.sum(strain**2) / 2
    assert kinetic > 100
    assert kinetic + elastic == pytest.approx(GRAVITY * mass @ (start - run.frames[-1])[:, 2], rel=rel)


def test_the_error_falls_at_least_with_the_square_of_step_and_element():
    def pull(step, size):
        line = lump([Section(120, 0.1, 30, 1e6, relaxation=0.01)], [], size)
        heave = paths.harmonic(np.array([[1, 0.5, 1]]), np.array([0.7]), np.zeros((1, 3)), 10)
        return simulate(line, End(np.zeros(3)), End(np.array([80.0, 0, 40]), heave), DEEP, 16, step).history["pull_b"][
            -1
        ]

    for values in ([pull(step, 4) for step in (0.2, 0.1, 0.05)], [pull(0.1, size) for size in (4, 2, 1)]):
        assert abs(values[0] - values[1]) > 3 * abs(values[1] - values[2]) > 0


def test_a_winch_lifts_a_weight_within_its_limits():
    line = lump([Section(50, 0.005, 0.01, 1e8, relaxation=0.01)], [Attachment(0, 100, 0.01)], 5)
    winch = Winch(paths.straight([-20, 0, 0], 2, 0.1), speed=1.5, acceleration=0.5)
    run = simulate(line, None, End(np.zeros(3)), AIR, 25, 0.02, winch)
    speed = -np.diff(run.history["paid_out"]) / 0.02
    assert speed.max() == pytest.approx(1.5) and np.abs(np.diff(speed)).max() == pytest.approx(0.5 * 0.02)
    assert run.history["a_z"][-1] == pytest.approx(-30, abs=0.01)
    assert np.interp(2, run.time, run.history["pull_b"]) == pytest.approx(100.5 * (GRAVITY + 0.5), rel=0.001)
    with pytest.raises(ConvergenceError, match="hauled in all"):
        simulate(line, None, End(np.zeros(3)), AIR, 60, 0.05, Winch(paths.straight([-60, 0, 0], 2, 1)))


@pytest.mark.parametrize("point", ["waterline", "sheave"])
def test_compensation_holds_a_hanging_body_still(point):
    line = lump([Section(50, 0.01, 0.3, 1e8, relaxation=0.01)], [Attachment(0, 100, 0.01)], 5)
    top = End(np.zeros(3), paths.harmonic(np.array([[0, 0, 2]]), np.array([0.8]), np.zeros((1, 3)), 8))
    assert np.ptp(simulate(line, None, top, DEEP, 30, 0.02, Winch(compensation=point)).history["a_z"]) < 0.01


@pytest.mark.parametrize("seed", range(6))
def test_random_lines_on_the_seabed_turn_with_their_frame_and_end_at_rest(seed):
    rng = np.random.default_rng(seed)
    sections = [
        Section(rng.uniform(50, 70), 0.1, rng.uniform(20, 60), 1e7, seed % 2 * 1e3, relaxation=0.02) for _ in range(2)
    ]
    line, move, found = lump(sections, [Attachment(70, 200, rng.uniform(0, 0.4), 1)], 4), rng.uniform(-5, 5, 3), []
    for angle in (0, rng.uniform(0, 6)):
        turn = np.array([[np.cos(angle), -np.sin(angle), 0], [np.sin(angle), np.cos(angle), 0], [0, 0, 1]])
        water = Water(seabed=0, current=np.array([[0, *(turn @ [0.3, 0.2, 0])[:2]]]))
        a, b = End(np.zeros(3)), End(turn @ [0.72 * line.arc[-1], 0, 45], paths.straight(turn @ move, 0.5, 4))
        run = simulate(line, a, b, water, 600, 0.25)
        found.append([run.greatest["pull_b"], *run.frames[-1, 15] @ turn])
        assert run.height[0].min() > -0.05 and run.least["min_tension"] >= 0
    assert found[0] == pytest.approx(found[1], rel=0.005, abs=0.02)
    np.testing.assert_allclose(
        run.frames[-1], settle(line, a, End(run.frames[-1, -1]), water, run.frames[-1]), atol=0.3
    )


def test_waves_are_airys_and_a_sea_has_its_height():
    def sampled(water, z, times):
        rows = np.zeros((len(times), 1, 8))
        for time, row in zip(times, rows, strict=True):
            flow(np.array([[0, 0, z]], float), time, 1.0, 0.0, -20.0, water.current, water.waves, water.eddies, row)
        return rows[:, 0]

    rows = sampled(Water(0, -20).with_waves(0.02, 8, 0), -6, np.linspace(0, 8, 801))
    expected = 0.01 * np.abs(np.ravel(particle_velocity(np.pi / 4, 20, 0.0, np.array([[0, 0, -6.0]]))))[::2]
    assert rows[:, [0, 2]].max(axis=0) == pytest.approx(expected, rel=0.002)
    np.testing.assert_allclose(np.gradient(rows[:, :3], 0.01, axis=0)[1:-1], rows[1:-1, 3:6], atol=1e-5)
    rows = sampled(Water(0, -20).with_waves(2, 8, 0, Spectrum()), -1, np.arange(0, 8000, 1.3))
    assert 4 * rows[:, 6].std() == pytest.approx(2, rel=0.03)
    rows = sampled(Water(0, -20).with_turbulence(np.array([0.3, 0.2, 0.1]), 2), -1, np.arange(0, 4000, 0.7))
    assert rows[:, :3].std(axis=0) == pytest.approx([0.3, 0.2, 0.1], rel=0.03)


def test_a_hard_step_is_cut_and_an_impossible_one_raised():
    line, a = lump([Section(120, 0.1, 30, 1e8, relaxation=0.001)], [], 2), End(np.zeros(3))
    jerk = End(np.array([80.0, 0, 40]), paths.straight([25, 0, 0], 8, 0.5))
    coarse, fine = (simulate(line, a, jerk, DEEP, 40, step, rows=10) for step in (2, 0.02))
    assert coarse.cuts and coarse.history["pull_b"][-1] == pytest.approx(fine.history["pull_b"][-1], rel=0.03)
    assert len(fine.time) <= 11 and fine.greatest["pull_b"] > fine.history["pull_b"].max()
    broken = End(jerk.position, Path(lambda time: np.outer(np.where(time > 1, np.nan, 0), [1, 0, 0])))
    with pytest.raises(ConvergenceError, match="does not converge"):
        simulate(line, a, broken, DEEP, 5, 0.1)


def test_a_zigzag_keeps_its_speed_and_advances_four_radii_a_lap():
    path = paths.zigzag(100, 30, 2, np.pi / 2, 0.5, 4)
    places = path.at(np.arange(4, path.duration - 4, 0.1))
    assert np.linalg.norm(np.diff(places, axis=0), axis=1) == pytest.approx(0.05, rel=1e-5)
    assert path.at(np.array([1e4]))[0] == pytest.approx([0, 240, 0], abs=1e-9)


def test_the_flow_of_its_contents_deepens_the_sag_of_a_taut_hose():
    hose = lump([Section(100, 0.1, 1025 * AREA + 0.01, 2e5, flux=100, speed=10)], [], 25)
    sag = -settle(hose, End(np.zeros(3)), End(np.array([101.0, 0, 0])), DEEP)[2, 2]
    assert sag == pytest.approx(0.01 * GRAVITY * 100 * 101 / (8 * (2000 - 100 * 10)), rel=0.005)


def test_waves_push_on_a_taut_line_with_its_displaced_and_its_added_mass():
    line, water = lump([neutral(10, ea=1e8, added_mass=0.8)], [], 5), Water(0, ramp=4).with_waves(0.02, 4, 0)
    run = simulate(line, End(np.array([0, 0, -3.0])), End(np.array([0, 10.1, -3])), water, 8, 0.05)
    acceleration = 0.01 * (np.pi / 2) ** 2 * np.exp(-3 * (np.pi / 2) ** 2 / GRAVITY)
    force = (run.history["force_a_x"] + run.history["force_b_x"])[run.time > 4]
    assert force.max() == pytest.approx(1.8 * 1025 * AREA * 10 * acceleration, rel=0.005)


def test_a_weight_bounces_on_a_spring_without_gain_or_loss():
    line = lump([Section(10, 0.01, 1e-3, 1e3 * np.pi**2)], [Attachment(0, 100, 1e-6)], 5)  # at a period of 2 s
    start = settle(line, None, End(np.zeros(3)), AIR) * 1.01
    run = simulate(line, None, End(np.zeros(3)), AIR, 6, 0.04, start=start, at_rest=False)
    rise = run.history["a_z"] - start[0, 2] / 1.01
    assert period_of(run.time, rise) == pytest.approx(2, rel=0.005)
    assert rise[run.time > 4].max() == pytest.approx(-start[0, 2] / 101, rel=0.01)


def test_the_waterline_set_point_pays_out_the_heave_over_the_cosine_of_its_angle():
    line = lump([Section(50, 0.01, 0.3, 1e8, relaxation=0.01)], [Attachment(0, 100, 0.01)], 25)
    top, winch = End(np.zeros(3), paths.straight([0, 0, 1], 0.5, 2)), Winch(compensation="waterline", nominal_angle=1)
    assert simulate(line, None, top, DEEP, 6, 0.1, winch).history["paid_out"][-1] == pytest.approx(1 / np.cos(1), 1e-3)


def test_a_drive_gathers_its_speed_from_rest_and_loses_it_again():
    time = np.linspace(0, 24, 2401)
    speed = np.gradient(paths.straight([10, 0, 0], 0.5, 4).at(time)[:, 0], time)
    assert speed == pytest.approx(0.5 * np.sin(np.pi / 8 * np.minimum(np.minimum(time, 24 - time), 4)) ** 2, abs=1e-4)


def test_a_matrix_that_is_kept_from_step_to_step_changes_no_result(monkeypatch):
    line = lump([Section(120, 0.1, 30, ea=2e7, ei=2e3)], [], 2)
    a, b = (
        End(np.zeros(3)),
        End(np.array([80.0, 0, 40]), paths.harmonic(np.array([[2, 1, 2]]), np.array([0.3]), np.zeros((1, 3)), 20)),
    )
    whole_chunk, was_kept = Solver.__call__, []

    def step_by_step(solver, ends, clock, count):
        if not len(ends):
            return whole_chunk(solver, ends, clock, count)
        rows = []
        for n in range(count):
            was_kept.append(solver.state.matrix[0] > 0)
            solver.state.matrix[:] = 0
            rows.append(whole_chunk(solver, ends[n : n + 2], (clock[0] + n * clock[1], *clock[1:]), 1)[1])
        return count, np.vstack(rows)

    kept = simulate(line, a, b, Water(surface=100), 60, 0.02)
    monkeypatch.setattr(Solver, "__call__", step_by_step)
    renewed = simulate(line, a, b, Water(surface=100), 60, 0.02)
    assert np.mean(was_kept) > 0.5
    assert np.ptp(renewed.history["pull_b"]) > 0.03 * renewed.greatest["pull_b"]
    assert kept.history["pull_b"] == pytest.approx(renewed.history["pull_b"], rel=1e-5)
    assert kept.frames == pytest.approx(renewed.frames, abs=1e-5)
