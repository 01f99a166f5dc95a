"""Each chapter's drawing follows a case that is not the shipped one, and can be read."""

import numpy as np
import pytest
from scale_drawings import assert_legible, dimensions, drawn_by, extent, legend, texts

BARGE = {"hull": {"length_m": 12, "beam_m": 40, "height_m": 4}, "mass_kg": 5e5, "inertia_kg_m2": 8e6, "kg_m": 1.8}


def drawing_of(case, changes, label="drawing"):
    (fig,) = drawn_by(case, changes, label)
    assert_legible(fig)
    return fig


def test_a_line_far_above_the_seabed():
    fig = drawing_of("line_statics/jumper_hose", {"span_m": 130, "rise_m": -40, "seabed_below_a_m": 4000}, "shape")
    assert dimensions(fig) == {"Span": 130, "Rise": 40}
    assert extent(fig.axes[0], "Hose")[:, 0] == pytest.approx([0, 130])
    assert "Seabed at z = −4,000 m, not drawn" in legend(fig)


def test_the_winner_of_a_hose_sweep():
    design = {"length_m": 350, "height_m": 90, "modules": [28, 30], "modules_per_section": 5, "start_section": 2}
    changes = {"designs": [design], "conditions.span_m": [120, 180], "seabed_below_a_m": 12}
    fig = drawing_of("hose_sweep/published", changes, "winner")
    assert dimensions(fig) == {"Longest span": 180, "Height of B": 90, "To the seabed": 12}
    assert extent(fig.axes[0], "Span 120 m")[1, 0] == pytest.approx(120)


def test_a_barge_on_a_slipway():
    slipway = {"angle_deg": 8, "freeboard_m": 0.5, "release_distance_m": 15, "friction": 0.04}
    changes = BARGE | {"slipway": slipway, "hydrodynamics": None, "mast": None, "requirements": {"water_depth_m": 8}}
    fig = drawing_of("slipway_launch/gbf", changes, "strobe")
    assert dimensions(fig) == {"Base": 12, "Height": 4, "KG": 1.8, "Release": 15, "Freeboard": 0.5, "Depth": 8}
    cos, sin = np.cos(np.radians(8)), np.sin(np.radians(8))
    assert extent(fig.axes[0], "At the release")[0] == pytest.approx([-21 * cos, 0.5 + 9 * sin], abs=1e-3)
    assert "Slipway at 8°" in legend(fig)


def test_a_pontoon_with_a_point_whose_name_is_markup():
    changes = {"hull.beam_m": 19, "points": [{"name": "$a^$ <i>", "at_m": [3, 0, 9]}]}
    fig = drawing_of("vessel_response/pontoon", changes)
    assert dimensions(fig).items() >= {"Length": 36.1, "Beam": 19, "Depth": 10}.items()
    assert r"\$a^\$ <i>" in texts(fig)


def test_an_excavator_that_is_slewed_to_port():
    spuds = {"spuds_m": [[5, -9]], "ei_n_m2": 1e9, "guides_m": [0.1, 2.5], "penetration_m": 2}
    changes = {"excavator.slew_deg": 90, "excavator.boom_m": 11, "depths_m": [6], "moorings": {"one_spud": spuds}}
    fig = drawing_of("tool_workability/excavator_pontoon", changes)
    (side, plan), sizes = fig.axes, dimensions(fig)
    assert sizes.items() >= {"Boom": 11, "Stick": 8.2, "Depth": 6}.items()
    seabed = sizes["Draft"] - 6
    assert extent(side, "One spud") == pytest.approx(np.array([[5, seabed - 2], [5, 2.5]]), abs=1e-3)
    reach = np.sqrt(11**2 - (seabed + 0.5 + 8.2 - 4.2) ** 2)
    assert extent(plan, "Arm") == pytest.approx(np.array([[33.5, 0], [33.5, reach]]), abs=1e-3)


def test_a_wedge_in_a_long_basin():
    changes = {"depth_m": 5, "period_s": 2, "wedge_depth_m": 2, "wedge_width_m": 1.5, "test_distance_m": 40}
    fig = drawing_of("wavemaker/flume", changes | {"drive": None, "design": None})
    sizes = dimensions(fig)
    assert sizes.pop("Wavelength") == pytest.approx(9.81 * 2**2 / (2 * np.pi), rel=2e-3)
    assert sizes == {"Width": 1.5, "Draft": 2, "Depth": 5, "Travel": 0.2, "Test distance": 40}
    assert extent(fig.axes[0], legend(fig)[1]) == pytest.approx(np.array([[0, -2], [1.5, 0]]))


def test_a_platform_that_stands_on_splayed_legs():
    fig = drawing_of("motion_platform/flume", {"platform.hanging": False, "platform.base_radius_m": 0.25})
    radii = {"Radius of the pins": 0.25, "Radius of the joints": 0.1405}
    assert dimensions(fig) == radii | {"Retracted": 0.4183, "Stroke": 0.2, "Offset": 0.05082, "Gantry": 0.2}
    height = np.sqrt(0.5183**2 - (0.25 - 0.1405) ** 2) + 0.05082
    assert extent(fig.axes[0], "Platform") == pytest.approx(np.array([[-0.1405, height], [0.1405, height]]))


def test_a_drop_with_its_top_leaning_forward():
    fig = drawing_of("launch_cfd/gbf_drop", {"release.heave_m": 7, "release.pitch_deg": 30, "depth_m": 45})
    sizes = dimensions(fig)
    assert sizes.pop("Draft") == pytest.approx(7000 / (np.pi * 15.25**2), rel=1e-3)
    assert sizes == {"Length": 30.5, "Height": 60, "KG": 6.54, "Raised": 7, "Depth": 45}
    foremost = (60 - 6.54) / 2 + 3.5 * np.cos(np.pi / 6)
    assert extent(fig.axes[0], "Released at 30° of pitch")[1, 0] == pytest.approx(foremost, rel=2e-3)


def test_a_mooring_with_one_anchor_moved():
    changes = {"lines.0.anchor_m": [860, 0], "lines.0.name": "$Lee", "load_cases": {}, "method": "frequency"}
    vessel, plan, profiles = drawn_by("mooring/spar", changes | {"seeds": None}, "vessel", "plan", "profiles")
    for fig in (vessel, plan, profiles):
        assert_legible(fig)
    assert dimensions(vessel).items() >= {"Draft": 120, "Length": 9.4}.items()
    assert extent(vessel.axes[0], "Fairlead") == pytest.approx(np.array([[-2.6, 50], [5.2, 50]]))
    assert {r"\$Lee", "Port", "Over the anchors 1,287 m", "Over the anchors 1,479 m"} < set(texts(plan))
    assert dimensions(profiles)["Depth"] == 320
