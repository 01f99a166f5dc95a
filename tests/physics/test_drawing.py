"""The wetted surface of a drawing against areas that are counted by hand."""

import numpy as np
import pytest
from seabook.physics.floating import Box
from seabook.physics.floating.drawing.outer import Drawing
from seabook.physics.floating.hydrostatics import integrate


def test_two_cubes_that_overlap_hide_the_surface_of_the_block_that_they_share():
    cube = Box(4, 4, 4).surface()
    skin = Drawing(np.concatenate([cube, cube + np.array([0.9, 2.3, 2.6])])).skin()
    length, width, height = 3.1, 1.7, 1.4
    hidden = 2 * (length * width + width * height + height * length)
    assert (skin.dry_area, skin.area) == pytest.approx((hidden, 2 * 96 - hidden), rel=1e-4)
    assert skin.is_tight and integrate(skin.panels).volume == pytest.approx(2 * 64 - length * width * height, rel=1e-4)
