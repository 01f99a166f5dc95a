"""The arm against the textbook's bent cantilever."""

import numpy as np
import pytest
from claims import claim
from seabook.physics import GRAVITY
from seabook.physics.excavator import Arm, ArmLoads, Tube, backlash, tip_bending
from seabook.physics.waves import wavenumber

TUBE = Tube(0.4, 0.5, 0.02, 2e11)
ARM = Arm(np.array([[0, 0, 2], [10, 0, 2], [10, 0, -6.0]]), TUBE)


def test_backlash_of_table_9_1():
    assert backlash(*np.radians([0.026 + 0.118, 0.119]), 10, 8.2) == pytest.approx(0.0628, abs=5e-5)


def test_an_l_frame_under_a_load_at_its_tip():
    twist, within, across = TUBE.rigidities
    assert within == pytest.approx(2e11 * (0.4 * 0.5**3 - 0.36 * 0.46**3) / 12)
    tip = ARM.flexibility(ARM.joints[2:], 1)[0]
    sideways = (8**3 + 10**3) / (3 * across) + 8**2 * 10 / twist
    assert np.diag(tip) == pytest.approx([(8**3 / 3 + 8**2 * 10) / within, sideways, 10**3 / (3 * within)])
    assert ARM.flexibility(np.array([[4, 0, 2.0]]), 0)[0, 2, 2] == pytest.approx(16 * (30 - 4) / (6 * within))


@claim(
    "The bending of an excavator's arm under the wave load on its tool",
    "The bent cantilever and the peak of Morison's load, in closed form",
    "Within {rel:%}",
    rel=2e-3,
)
def test_drag_and_inertia_on_the_tool_peak_as_morison_says(rel):
    k, omega, amplitude = wavenumber(1.0, 7), 1.0, 0.9
    speed = amplitude * GRAVITY * k / omega * np.cosh(k) / np.cosh(7 * k)
    drag, inertia = 1025 / 2 * 3 * 2 * speed**2, 1025 * 2 * 0.5 * omega * speed
    loads, beam_seas = ArmLoads(0, 0, 3, 2, 0.5, (0, 2, 0)), np.array([np.pi / 2])
    sideways = tip_bending(ARM, loads, 7, np.array([amplitude]), np.array([2 * np.pi]), beam_seas, 1025)[0, 0, 0]
    assert sideways == pytest.approx(
        ARM.flexibility(ARM.joints[2:], 1)[0, 1, 1] * (drag + inertia**2 / (4 * drag)), rel=rel
    )


def test_a_tube_twists_as_bredt_says():
    enclosed, perimeter = 0.38 * 0.48, 2 * (0.38 + 0.48)  # of the middle of its wall
    assert TUBE.rigidities[0] == pytest.approx(2e11 / (2 * 1.3) * 4 * enclosed**2 * 0.02 / perimeter)
