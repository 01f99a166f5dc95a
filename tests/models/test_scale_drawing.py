"""The drawing kit and `Vessel.draw`: what is drawn and written follows the inputs, and can be read."""

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
import pytest
import shapely
from databases import MASS, wamit
from drawings import box, cylinder, vessel_of, wigley
from scale_drawings import assert_legible, dimensions, extent, legend, texts
from seabook.errors import InputError
from seabook.models import Vessel
from seabook.report import Drawing
from seabook.report.figures import use_style

AWKWARD = ["$x^$ and $", "_hidden", "<b>&amp;</b> **bold**", "A name that goes on " * 9, "W" * 90, "Tip"]


@pytest.fixture(autouse=True)
def in_the_books_style():
    with mpl.rc_context():
        use_style()
        yield
    plt.close("all")


def area(ax, name):
    """Of a filled outline, less its holes."""
    (patch,) = (patch for patch in ax.patches if patch.get_label() == name)
    rings = [shapely.LinearRing(ring) for ring in patch.get_path().to_polygons()]
    return sum(shapely.Polygon(ring).area * (1 if ring.is_ccw else -1) for ring in rings)


@pytest.mark.parametrize("seed", [0, 1, 2, 3, 9, 12])
def test_any_scene_has_one_scale_true_dimensions_and_no_text_over_another(seed):
    rng = np.random.default_rng(seed)
    sizes = 10 ** rng.uniform(-2, 3) * 10 ** rng.uniform(-1, 1, 3)
    low = sizes * rng.uniform(-3, 3, 3)
    drawing = Drawing(*[(), ("side",), ("side", "plan"), ("front", "plan")][seed % 4])
    drawing.block(low, low + sizes, AWKWARD[seed % 6])
    for along in "xyz":
        drawing.dimension(low, low + sizes, along, f"Along {along}")
    for name in rng.choice(AWKWARD, 5):
        drawing.mark(low + sizes * rng.random(3), name, name)
    drawing.water(low[2] + sizes[2] / 2, sizes[2] * 10 ** rng.uniform(0, 2))
    drawing.heading(rng.uniform(0, 360), AWKWARD[seed % 5])
    fig = drawing.figure()
    assert_legible(fig)
    written = {name[-1]: length for name, length in dimensions(fig).items() if name.startswith("Along")}
    shown = {ax.get_xlabel()[0] for ax in fig.axes} | {ax.get_ylabel()[0] for ax in fig.axes}
    assert written == pytest.approx({along: sizes["xyz".index(along)] for along in shown}, rel=1e-3)


def test_a_vessel_is_drawn_with_its_sizes_its_load_and_its_water():
    load = {"mass_kg": 2e4, "centre_m": [-35, 2, -8], "radii_of_gyration_m": [1, 1, 1]}
    vessel = Vessel(
        hull={"length_m": 60, "beam_m": 18, "height_m": 5, "draft_m": 3, "well_length_m": 10, "well_width_m": 4},
        kg_m=4.5,
        radii_of_gyration_m=[6, 15, 16],
        depth_m=30,
        bodies={"$5 load$": load},
        wires=[{"from_m": [-35, 2, 25], "to_m": [-35, 2, -7], "to_body": "$5 load$", "ea_n": 1e10}],
        members=[{"from_m": [20, 5, 0], "to_m": [20, 5, -6], "diameter_m": 2}],
        points=[{"name": "Crane tip", "at_m": [-35, 2, 25]}],
    )
    fig = vessel.draw().figure()
    side, front, plan = fig.axes
    assert_legible(fig)
    assert dimensions(fig) == {"Length": 60, "Beam": 18, "Height": 5, "Draft": 3, "KG": 4.5, "Depth": 30}
    assert {"Crane tip", r"\$5 load\$"} < set(texts(fig))
    assert area(plan, "Hull") == pytest.approx(60 * 18 - 10 * 4)
    assert extent(side, "Wire") == pytest.approx(np.array([[-35, -7], [-35, 25]]), abs=0.01)
    assert extent(front, "Member") == pytest.approx(np.array([[4, -6], [6, 0]]))
    assert [extent(side, name)[0, 1] for name in ("Still water", "Seabed")] == [3, -27]

    side, plan = vessel.draw(Drawing("side", "plan"), origin_m=[100, 50], bow_deg=90).figure().axes
    assert extent(side, "Hull") == pytest.approx(np.array([[91, -3], [109, 2]]))
    assert extent(plan, "Wire")[0] == pytest.approx([98, 15], abs=0.01)
    assert "Length" not in dimensions(side.figure)


def test_a_mesh_keeps_the_gap_between_its_hulls_and_a_deep_seabed_is_only_stated(tmp_path):
    parts = [box((-20, 20), y, (0, 6)) for y in ((-9, -5), (5, 9))] + [box((-20, 20), (-9, 9), (5, 7))]
    fig = vessel_of(tmp_path, *parts, hull={"draft_m": 2}, depth_m=3000).draw().figure()
    assert dimensions(fig) == {"Length": 40, "Beam": 18, "Height": 7, "Draft": 2, "KG": 2}
    assert area(fig.axes[1], "Hull") == pytest.approx(18 * 7 - 10 * 5, rel=1e-3)
    assert "Seabed 3,000 m deep, not drawn" in legend(fig)
    assert fig.axes[0].get_ylim()[0] > -40


def test_an_outline_has_the_area_of_the_shadow_and_few_corners_however_fine_the_mesh():
    drawing = Drawing("plan")
    drawing.solid(wigley(100, 10, 6, 120, 40), "Wigley")
    ring = [box((-4, 4), y, (0, 1)) for y in ((-4, -3), (3, 4))] + [box(x, (-4, 4), (0, 1)) for x in ((-4, -3), (3, 4))]
    drawing.solid(np.concatenate([*ring, cylinder(1, 0, 1)]), "Frame")
    (ax,) = drawing.figure().axes
    assert area(ax, "Wigley") == pytest.approx(2 / 3 * 100 * 10, rel=3e-3)
    assert area(ax, "Frame") == pytest.approx(64 - 36 + np.pi, rel=1e-3)
    assert len(ax.patches[0].get_path().vertices) < 250


def test_a_database_without_panels_is_given_no_shape(tmp_path):
    fig = Vessel(database=wamit(tmp_path) | {"kg_m": 2, "length_scale_m": 1}, depth_m=12, **MASS).draw().figure()
    assert_legible(fig)
    assert dimensions(fig).items() >= {"Draft": 2, "KG": 2.4}.items()
    assert "Length" not in dimensions(fig)
    assert any("no hull form" in name for name in legend(fig))


def test_an_arrow_points_to_where_the_waves_go():
    drawing = Drawing("plan")
    drawing.block([0, 0, 0], [10, 4, 1])
    drawing.heading(135)
    arrow, words = drawing.figure().axes[0].texts
    assert np.angle(complex(*np.subtract(arrow.xy, arrow.xyann)), deg=True) == pytest.approx(135)
    assert words.get_text() == "Waves\n135°"


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: Drawing("top"), "no view called top"),
        (lambda: Drawing().line([[0, 0], [1, 1]], only="sid"), "no view called sid"),
        (lambda: Drawing().mark([0, np.nan]), "finite numbers"),
        (lambda: Drawing().dimension([0, 0], [1, 1], "up"), "runs along"),
        (lambda: Drawing().figure(), "is empty"),
    ],
)
def test_a_mistake_is_named(mistake, message):
    with pytest.raises(InputError, match=message):
        mistake()
