"""A line on a seabed with friction, against Coulomb's law."""

import numpy as np
import pytest
from claims import claim
from seabook.physics import GRAVITY
from seabook.physics.dynamic_line import End, Path, Section, Water, lump, settle, simulate

CABLE = Section(200, 0.161, 36.66, ea=4.69e8, ei=19_920, drag=1.2)
WET_WEIGHT = GRAVITY * (36.66 - 1025 * np.pi / 4 * 0.161**2)  # N/m
ANCHOR, TOP = End(np.zeros(3)), End(np.array([170.0, 0, 50]))


def across(share_of_friction):
    """Water whose current drags on the laid cable with this share of a friction of half its weight."""
    speed = np.sqrt(share_of_friction * 0.5 * WET_WEIGHT / (1025 / 2 * 1.2 * 0.161))
    return Water(50, 0, np.array([[0, 0, speed]]), friction=0.5)


@claim("A laid line in a current below its friction", "Coulomb's law", "It moves less than {most_m} m", most_m=1e-3)
def test_a_laid_line_stays_put_below_its_friction_and_does_not_creep(most_m):
    line = lump([CABLE], [], 2)
    run = simulate(line, ANCHOR, TOP, across(0.4), 1000, 0.5)
    assert np.abs(run.frames[:, line.arc < 60, 1]).max() < most_m
    assert np.abs(run.frames[-1] - run.frames[0]).max() < most_m


@claim("The bow of a laid line that slides", "A closed form", "Within {rel:%}", rel=0.02)
def test_above_its_friction_it_bows_under_the_drag_that_is_left(rel):
    rope = lump([Section(100, 0.161, 36.66, ea=1e7, drag=1.2, axial_drag=0)], [], 2)
    far, straight = End(np.array([101.0, 0, 0])), np.outer(np.linspace(0, 101, 51), [1, 0, 0])
    bows = [settle(rope, ANCHOR, far, across(share), straight)[25, 1] for share in (0.9, 1.5)]
    tension = 0.01 * 1e7
    assert abs(bows[0]) < 1e-3 and bows[1] == pytest.approx(0.25 * WET_WEIGHT * 100 * 101 / 8 / tension, rel=rel)


@claim("The pull of a line that is dragged over the seabed", "Coulomb's law", "Within {rel:%}", rel=0.03)
def test_a_line_that_is_dragged_along_pulls_with_its_friction_and_then_stays(rel):
    rope = lump([Section(50, 0.161, 36.66, ea=1e7, drag=0, axial_drag=0)], [], 2)
    haul = Path(lambda time: np.outer(0.1 * np.minimum(time, 60), [1, 0, 0]))
    start = np.outer(np.linspace(0, 50, 26), [1, 0, 0]) - [0, 0, 3e-4]
    run = simulate(rope, None, End(start[-1], haul), Water(50, 0, friction=0.5), 200, 0.1, start=start)
    sliding = (run.time > 20) & (run.time < 55)
    assert -run.history["force_b_x"][sliding].mean() == pytest.approx(0.5 * WET_WEIGHT * 50, rel=rel)
    assert np.ptp(run.history["a_x"][run.time > 100]) < 1e-4
