"""The linear parts of a mooring against closed forms."""

from dataclasses import replace

import numpy as np
import pytest
from seabook.physics.dynamic_line import Section, lump
from seabook.physics.floating import Body, Coefficients, Member, System, raos, respond
from seabook.physics.mooring.flow_load import HEADINGS, FlowLoad
from seabook.physics.mooring.frequency import LineInSea, Seaway, solve
from seabook.physics.mooring.hanging import Hanging
from seabook.physics.mooring.linear_line import LinearLine, sweep
from seabook.physics.mooring.lumped import Lumped, Totals
from seabook.physics.mooring.spread import Spread, pull
from seabook.physics.waves import Spectrum


def test_the_end_of_a_taut_string_has_the_impedance_of_its_standing_waves():
    count, length, tension, ea, masses, omega = 100, 200.0, 1e5, 4e6, np.array([30.0, 45, 60]), 0.4
    shares, even = np.convolve(np.full(count, length / count), [0.5, 0.5]), np.full(count, count / length)
    level, mass = np.tile([1.0, 0], (count + 1, 1)), np.outer(shares, masses)
    line = LinearLine(level[1:], ea * even, 0 * even, tension * even, level, mass, 0 * mass, 0 * shares)
    still = np.zeros((1, 1, count + 1, 3), complex)
    impedance = sweep(line, 0 * mass, np.array([omega]), still, np.zeros((1, 1, 3), complex))[0][0]
    stiffness = np.array([ea, tension, tension])
    k = omega * np.sqrt(masses / stiffness)
    assert np.diag(impedance) == pytest.approx(stiffness * k / np.tan(k * length), rel=1e-3)


def test_a_current_damps_twice_as_much_along_it_as_across():
    drag = FlowLoad(700 * np.column_stack([np.cos(HEADINGS), np.sin(HEADINGS)]) @ np.eye(6)[:2], np.zeros(3))
    along = np.array([0.6, 0.8])
    assert drag.on(2 * along)[:2] == pytest.approx(700 * 4 * along, rel=1e-3)
    slopes = 700 * 2 * (np.eye(2) + np.outer(along, along))
    assert drag.linearised(2 * along, 0.01 * np.eye(2))[:2] == pytest.approx(slopes, rel=0.01)


CHAIN = Hanging(np.array([[300, 900, 5e8, 0]]), np.array([-200.0, 150, -100]), np.array([-8.0, 5, -3]), 100.0, 0.0)


def test_the_stiffness_of_a_chain_is_the_change_of_its_pull_along_each_axis():
    def pull_at(shift):
        moved = CHAIN.moved(shift)
        return CHAIN.axes @ (moved.force @ moved.axes)

    slopes = np.column_stack([pull_at(shift) - pull_at(-shift) for shift in 1e-3 * np.eye(3)]) / 2e-3
    assert CHAIN.stiffness == pytest.approx(slopes, rel=1e-4, abs=1e-3)


def test_a_chain_turns_the_hull_by_the_moment_of_its_pull():
    centre, load = np.array([1.0, 0, 2]), np.empty(6)
    arm, force = CHAIN.fairlead - centre, -CHAIN.force @ CHAIN.axes
    line = CHAIN.pieces, np.arange(2), CHAIN.anchor[None], arm[None]
    spread = Spread(*line, centre, CHAIN.depth, 0.0, np.zeros((6, 6)), np.zeros(6))
    pull(spread, np.zeros(6), np.zeros((1, 2)), load, np.empty((6, 6)))
    assert load == pytest.approx([*force, *np.cross(arm, force)])


def test_a_hull_with_drag_moves_on_a_weightless_tendon_as_on_its_springs():
    omega, mass, stretching, tension = np.linspace(0.3, 2, 60), 1e5, 1e5, 1e5
    added, loads = np.zeros((60, 6, 6)), np.full((1, 60, 6), 1e5 + 0j)
    hull = Coefficients(omega, np.zeros(1), added, added + 1e4 * np.eye(6), loads, 100.0, np.zeros(3))
    pontoon = Member(0, np.array([0, -5, -2.0]), np.array([0, 5, -2.0]), 2.0, is_drag_only=True)
    free = System([Body(mass, np.zeros(3), 100 * mass * np.eye(3))], hull, 1e5 * np.eye(6), members=[pontoon])
    on_springs = replace(free, restoring=free.restoring + np.diag([tension / 100, tension / 100, stretching, 0, 0, 0]))
    expected = raos(on_springs, respond(on_springs, Spectrum(), 2, 6, 0).linear_drag)

    section = Section(99, 1e-3, 1e-3, 99 * stretching, drag=0, axial_drag=0)
    tendon = Hanging(np.array([[99, 1e-3, section.ea, 0]]), np.array([0, 0, -100.0]), np.zeros(3), 100.0, 0.0)
    energy = 2**2 * Spectrum().variances(omega, 6)[None]
    sea = Seaway(omega, np.zeros(1), energy, 100.0, np.zeros((1, 3)), np.zeros(3), 0.0)
    line = LineInSea(Lumped.of(tendon, Totals.of(lump([section], [], 10)), 8), sea)
    assert solve(free, on_springs.stiffness, [line], sea).raos == pytest.approx(expected, rel=0.02)
